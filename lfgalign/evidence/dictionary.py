"""A user's dictionary of linguistically predictable translations."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from lfgalign.evidence.spelling import Floats

Names = tuple[str, ...]  # a predicate's lemma, word form and alias

_DECORATION = re.compile(r"^[*_+-]+|[+]$|#")  # grammars' marks, as in `*-qePa`, `_nå` and `ein#beziehen`


class _Side:
    """One language's words. Exact case wins; other case counts only for a word that is not there as written."""

    def __init__(self, words: Iterable[str]) -> None:
        self._exact = set(words)
        self._folded: dict[str, list[str]] = {}
        for word in sorted(self._exact):
            self._folded.setdefault(word.casefold(), []).append(word)

    def entries(self, names: Names, sentence: frozenset[str]) -> list[str]:
        """The entries that a predicate goes by. One that another word of the sentence has exactly is not borrowed."""
        spellings = [s for name in names if name for s in dict.fromkeys((name, _DECORATION.sub("", name)))]
        exact = [name for name in spellings if name in self._exact]
        if exact:
            return exact
        return [word for name in spellings for word in self._folded.get(name.casefold(), ()) if word not in sentence]


class Dictionary:
    def __init__(self, entries: Iterable[tuple[str, str, float]]) -> None:
        self._weights: dict[str, dict[str, float]] = {}
        for source, target, weight in entries:
            row = self._weights.setdefault(source, {})
            row[target] = max(weight, row.get(target, 0.0))
        self._source = _Side(self._weights)
        self._target = _Side(target for row in self._weights.values() for target in row)

    def look_up(self, source: Sequence[Names], target: Sequence[Names]) -> tuple[Floats, Floats, Floats]:
        """Each pair's weight, or -1 if it is not listed; and for each side's words, 1 if the dictionary has them."""
        left, right = (
            [side.entries(names, sentence) for names in items]
            for side, items in ((self._source, source), (self._target, target))
            for sentence in [frozenset(name for names in items for name in names)]
        )
        columns: dict[str, list[int]] = {}
        for column, entries in enumerate(right):
            for entry in entries:
                columns.setdefault(entry, []).append(column)
        weights = np.full((len(source), len(target)), -1, np.float32)
        for row, entries in enumerate(left):
            for entry in entries:
                for word in self._weights[entry].keys() & columns.keys():
                    weights[row, columns[word]] = np.maximum(weights[row, columns[word]], self._weights[entry][word])
        return weights, np.array([bool(e) for e in left], np.float32), np.array([bool(e) for e in right], np.float32)

    def matches(self, source: Sequence[Names], target: Sequence[Names]) -> int:
        return int((self.look_up(source, target)[0] >= 0).sum())
