"""The words of a corpus, to tell which entries of a large dictionary can bear on it, and where they occur."""

import re
from collections.abc import Iterable
from functools import lru_cache
from unicodedata import is_normalized

from lfgalign.evidence.scripts import words_of
from lfgalign.evidence.stems import beginning, parts_of, stem_likeness

_MARKS = re.compile(r"[*_+#-]")  # grammars' own, as in `*-qePa` and `mi-svla`, which a dictionary does not write
_IN_SCRIPTS_WITH_SPACES = re.compile("[A-\u0dff\u10a0-\u10ff\u1200-\u177f\u1c90-\u1fff]+")
_CHINESE = re.compile("[\u4e00-\u9fff]+")
_NUMBER = re.compile(r"\d+")
_SHORTEST_STEM = 3
_LONGEST_ENDING_OF_HEADWORD = 3
_LONGEST_WORD = 100
_REMEMBERED_WORDS = 50_000


class Vocabulary:
    """Has every spelling by which a headword can be matched with an item, so that any other is ruled out at once.

    >>> words = Vocabulary(["chantaient", "Hundehütte"])
    >>> [words.may_match(headword) for headword in ("chanter", "chanter faux", "Hütte", "chameau")]
    [True, True, True, False]
    """

    def __init__(self, names: Iterable[str]) -> None:
        """`names` are the lemmas, word forms and aliases of the items."""
        self._spellings: set[str] = set()  # whole, or as part of a compound
        self._stems: set[str] = set()
        self._may_match_word_of_phrase = lru_cache(_REMEMBERED_WORDS)(self.may_match)
        for name in names:
            self._spellings.update(spelling_key(name).split())
            self._spellings.add(name.casefold())
            self._spellings.update(_NUMBER.findall(name))
            for word in words_of(name):
                self._spellings.update([word, *parts_of(word)])
                lengths = range(len(beginning(word)), min(len(word), _LONGEST_WORD) + 1)
                self._stems.update(word[:length] for length in lengths)

    def may_match(self, headword: str) -> bool:
        """False only if the headword can match no item: as it is, by its stem, or by one of its words."""
        folded = headword.casefold()
        if folded in self._spellings:
            return True
        if _is_one_word(folded):
            return folded[: max(_SHORTEST_STEM, len(folded) - _LONGEST_ENDING_OF_HEADWORD)] in self._stems
        if _CHINESE.fullmatch(folded):
            return False  # it has no other forms
        if " " in headword:
            return any(map(self._may_match_word_of_phrase, headword.split()))
        if folded.isalnum() and not self._spellings.issuperset(_NUMBER.findall(folded)):
            return False  # `A320` is no form of `A380`
        if spelling_key(headword) in self._spellings:
            return True
        return any(word in self._spellings or _stem(word) in self._stems for word in words_of(headword))


class Occurrences:
    """In which sentences of one side each word stands. Sentences go by their position."""

    def __init__(self) -> None:
        self._sentences: dict[str, set[int]] = {}
        self._by_beginning: dict[str, list[str]] = {}

    def add(self, names: Iterable[str], sentence: int) -> None:
        for key in map(spelling_key, names):
            if key not in self._sentences:
                self._sentences[key] = set()
                self._by_beginning.setdefault(beginning(key), []).append(key)
            self._sentences[key].add(sentence)

    def of_word(self, headword: str) -> set[int]:
        return self._sentences.get(spelling_key(headword), set())

    def of_any_form(self, headword: str) -> set[int]:
        """The sentences that have the headword, or a word with its stem."""
        key = spelling_key(headword)
        stem = _stem(key)
        sentences: set[int] = set()
        for form in self._by_beginning.get(beginning(key), ()):
            if form.startswith(stem) and stem_likeness(form, key):
                sentences |= self._sentences[form]
        return sentences


def without_marks(name: str) -> str:
    return name if name.isalpha() else _MARKS.sub("", name) or name


def spelling_key(word: str) -> str:
    return without_marks(word).casefold()


def _is_one_word(text: str) -> bool:
    """Would `words_of` leave it as it is? This is told several times as fast, for most words."""
    if not text.isalpha():
        return False
    return text.isascii() or (bool(_IN_SCRIPTS_WITH_SPACES.fullmatch(text)) and is_normalized("NFKC", text))


def _stem(headword: str) -> str:
    """What every form of a headword begins with."""
    return headword[: max(len(beginning(headword)), len(headword) - _LONGEST_ENDING_OF_HEADWORD)]
