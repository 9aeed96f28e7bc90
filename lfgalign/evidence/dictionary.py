"""A user's dictionary of linguistically predictable translations."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.loose_matches import LooseDictionary, Names

UNLISTED = -1.0

_DECORATION = re.compile(r"^[*_+-]+|[+]$|#")  # grammars' marks, as in `*-qePa`, `_nå` and `ein#beziehen`


class LookUp(NamedTuple):
    """What a dictionary says of the items of a sentence pair."""

    weights: Floats  # for each pair, from 0 to 1, or UNLISTED
    source_is_known: Floats  # 1 for an item that the dictionary has at all
    target_is_known: Floats


class _Headwords:
    """One language's words. Exact case wins; other case counts only for a word that is not there as written."""

    def __init__(self, words: Iterable[str]) -> None:
        self._exact = set(words)
        self._by_folded_case: dict[str, list[str]] = {}
        for word in sorted(self._exact):
            self._by_folded_case.setdefault(word.casefold(), []).append(word)

    def of_each_item(self, items: Sequence[Names]) -> list[list[str]]:
        """For each item of a sentence, the headwords that it goes by."""
        in_sentence = frozenset(name for names in items for name in names)
        return [self._of_item(names, in_sentence) for names in items]

    def _of_item(self, names: Names, in_sentence: frozenset[str]) -> list[str]:
        spellings: list[str] = []
        for name in filter(None, names):
            undecorated = _DECORATION.sub("", name)
            spellings += dict.fromkeys((name, undecorated, undecorated.replace("-", "")))
        headwords = [spelling for spelling in spellings if spelling in self._exact]
        if not headwords:
            for spelling in spellings:
                # A headword that another word of the sentence has exactly is not borrowed.
                in_other_case = self._by_folded_case.get(spelling.casefold(), ())
                headwords += [word for word in in_other_case if word not in in_sentence]
        return headwords


class Dictionary:
    def __init__(self, entries: Iterable[tuple[str, str, float]]) -> None:
        """Each entry is a source word, a target word and a weight. Of a pair that is listed twice, the best counts."""
        self._translations: dict[str, dict[str, float]] = {}
        for source, target, weight in entries:
            translations = self._translations.setdefault(source, {})
            translations[target] = max(weight, translations.get(target, 0.0))
        self._source = _Headwords(self._translations)
        self._target = _Headwords(target for targets in self._translations.values() for target in targets)

    def __len__(self) -> int:
        """The number of source headwords."""
        return len(self._translations)

    def __bool__(self) -> bool:
        return True

    def entries(self) -> Iterator[tuple[str, str, float]]:
        """Each source word with each of its translations, and the weight."""
        for source, translations in self._translations.items():
            for target, weight in translations.items():
                yield source, target, weight

    @cached_property
    def loose(self) -> LooseDictionary:
        return LooseDictionary(self._translations)

    def look_up(self, source: Sequence[Names], target: Sequence[Names]) -> LookUp:
        """Look up every source item with every target item."""
        source_headwords, target_headwords = self._source.of_each_item(source), self._target.of_each_item(target)
        columns_of: dict[str, list[int]] = {}
        for column, headwords in enumerate(target_headwords):
            for headword in headwords:
                columns_of.setdefault(headword, []).append(column)

        weights = np.full((len(source), len(target)), UNLISTED, np.float32)
        for row, headwords in enumerate(source_headwords):
            for headword in headwords:
                translations = self._translations[headword]
                for translation in translations.keys() & columns_of.keys():
                    columns = columns_of[translation]
                    weights[row, columns] = np.maximum(weights[row, columns], translations[translation])
        return LookUp(weights, _is_known(source_headwords), _is_known(target_headwords))


def _is_known(headwords_of_items: list[list[str]]) -> Floats:
    return np.array([bool(headwords) for headwords in headwords_of_items], np.float32)
