"""The words of one side of a corpus, to tell which entries of a large dictionary can bear on it."""

import re
from collections.abc import Iterable

_WORD = re.compile(r"[^\s*_+#-]+")  # without grammars' marks, as in `*-qePa`
_LETTERS = 3
_FIRST_SYLLABIC_SIGN = "\u2e80"  # Chinese, Japanese and Korean start here


class Vocabulary:
    def __init__(self, names: Iterable[str]) -> None:
        """`names` are the lemmas, word forms and aliases of the items."""
        self._beginnings: set[str] = set()
        for name in names:
            for spelling in (name, name.replace("#", "")):
                self._beginnings.update(map(_beginning, _words(spelling.casefold())))

    def may_match(self, headword: str) -> bool:
        """Does a word of the headword begin like a word of the corpus? False only if it can match no item."""
        folded = headword.casefold()
        if folded.isalpha():
            return folded[: 1 if folded >= _FIRST_SYLLABIC_SIGN else _LETTERS] in self._beginnings
        return not self._beginnings.isdisjoint(map(_beginning, _words(folded)))


def _words(text: str) -> list[str]:
    return _WORD.findall(text) or [text]


def _beginning(word: str) -> str:
    return word[:1] if word >= _FIRST_SYLLABIC_SIGN else word[:_LETTERS]
