"""Dictionaries in another script than the lemmas: noticing them, and respelling them by a table of letters."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from lfgalign.evidence.vocabulary import without_marks
from lfgalign.formats.dictionaries import DictionaryFile, WordPair, word_pairs
from lfgalign.formats.dictionaries.letters import Letters
from lfgalign.model.sides import Side, Sides

_SCRIPT_NAMES = dict.fromkeys(("CJK", "HIRAGANA", "KATAKANA"), "Chinese or Japanese")
_ENOUGH_WORDS = 5000


def main_script(words: Iterable[str]) -> str | None:
    """The script that most of the words begin in, such as `Latin`; None if they have no letters."""
    counts: Counter[str] = Counter()
    for word in islice(words, _ENOUGH_WORDS):
        if letter := next(filter(str.isalpha, word), None):
            script, _, _ = unicodedata.name(letter, "unknown").partition(" ")
            counts[_SCRIPT_NAMES.get(script, script.title())] += 1
    return max(sorted(counts), key=counts.__getitem__, default=None)


class Respelling:
    """A table of letters, as it suits one dictionary and one corpus.

    The table may be for either column of the dictionary, and may itself run either way. So the dictionary is read
    once beforehand, to see what makes most of each column's words into names of the corpus.
    """

    def __init__(self, letters: Letters, file: DictionaryFile, names: Collection[str]) -> None:
        self._names = names
        self._name_by_letters = {without_marks(name): name for name in sorted(names)}
        self._folded_names = {name.casefold() for name in self._name_by_letters}
        choices = [letters, letters.reversed(), None]
        matches: Sides[Counter[Letters | None]] = Sides(Counter(), Counter())
        for source, target, _weight in word_pairs(file):
            for choice in choices:
                for side, word in zip(Side, (source, target), strict=True):
                    spelling = choice.respell(word) if choice else word
                    matches.on(side)[choice] += without_marks(spelling) in self._name_by_letters
        self._letters = matches.map(lambda counts: max(choices, key=counts.__getitem__))
        self._case_counts = self._letters.map(lambda chosen: bool(chosen and chosen.tells_letters_by_case))

    def of(self, pairs: Iterable[WordPair]) -> Iterator[WordPair]:
        for pair in pairs:
            source, target = self._respelt(pair.source, Side.SOURCE), self._respelt(pair.target, Side.TARGET)
            if source and target:
                yield WordPair(source, target, pair.weight)

    def _respelt(self, word: str, side: Side) -> str:
        """The word as the corpus writes it. One that would be mistaken for a lemma in other case stays as it is."""
        letters = self._letters.on(side)
        spelling = letters.respell(word) if letters else word
        if spelling == word or spelling in self._names:
            return spelling
        if name := self._name_by_letters.get(without_marks(spelling)):
            return name
        if self._case_counts.on(side) and without_marks(spelling).casefold() in self._folded_names:
            return word
        return spelling
