"""Cut text into the units that a parallel text is counted by, with no tokeniser for any one language.

The same cut is made in a raw sentence and in a treebank's single word, so the two match however each was
split into tokens. A script without spaces is cut into overlapping runs of signs.
"""

import unicodedata
from collections.abc import Callable
from functools import lru_cache

import regex

_IDEOGRAPHIC = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Yi}ー"
_UNSPACED = r"\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_WORD = regex.compile(
    rf"(?V1)[{_IDEOGRAPHIC}]+|[{_UNSPACED}]+|\d+(?:[.,]\d+)*|[[\p{{L}}\p{{M}}\u200c\u200d]--[{_IDEOGRAPHIC}{_UNSPACED}]]+|[%\p{{Sc}}]"
)
_IS_IDEOGRAPHIC = regex.compile(f"[{_IDEOGRAPHIC}]").match
_IS_UNSPACED = regex.compile(f"[{_UNSPACED}]").match
_IS_HANGUL = regex.compile(r"\p{Hangul}").match
_LETTER_WITH_MARKS = regex.compile(r"\X")


def words_of(text: str) -> list[str]:
    """The words of a text, in small letters and without punctuation. An unspaced stretch counts as one."""
    return list(_WORD.findall(unicodedata.normalize("NFKC", text).casefold()))


def is_syllabic(word: str) -> bool:
    """Is each of its signs a syllable, so that one or two make a stem?"""
    return bool(_IS_IDEOGRAPHIC(word) or _IS_HANGUL(word))


def is_ideographic(word: str) -> bool:
    return bool(_IS_IDEOGRAPHIC(word))


def _runs(signs: str | list[str], length: int) -> list[str]:
    return ["".join(signs[start : start + length]) for start in range(max(1, len(signs) - length + 1))]


def _whole(word: str) -> list[str]:
    if _IS_IDEOGRAPHIC(word) and len(word) > 4:
        return _runs(word, 2)
    if _IS_UNSPACED(word) and len(word) > 12:
        return _runs(_LETTER_WITH_MARKS.findall(word), 4)
    return [word]


def _long_stem(word: str) -> list[str]:
    if _IS_IDEOGRAPHIC(word):
        return _runs(word, 2)
    if _IS_UNSPACED(word):
        return _runs(_LETTER_WITH_MARKS.findall(word), 3)
    return [word[:2] if _IS_HANGUL(word) else word[:5]]


def _short_stem(word: str) -> list[str]:
    if _IS_IDEOGRAPHIC(word):
        return list(word)
    if _IS_UNSPACED(word):
        return _runs(_LETTER_WITH_MARKS.findall(word), 2)
    return list(word[:2]) if _IS_HANGUL(word) else [word[:4]]


# The ways to cut a word into units, from the most exact to the most general.
CUTS: dict[str, Callable[[str], list[str]]] = {
    "word": lru_cache(maxsize=1 << 17)(_whole),
    "long stem": lru_cache(maxsize=1 << 17)(_long_stem),
    "short stem": lru_cache(maxsize=1 << 17)(_short_stem),
}
