"""Names, numbers and similar spelling, compared in Latin letters so that scripts do not matter."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz.distance import Indel, JaroWinkler
from rapidfuzz.process import cdist

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.cells import Cells, joined
from lfgalign.model.sides import Sides

# Consonants that borrowing and transliteration confuse share a letter; vowels go.
_SOUNDS = str.maketrans("bdgqcvwzjxr", "ptkkkffsssl", "aeiouyh")
_DIGRAPHS = re.compile("ph|[cszk]h|t[sz]|c(?=[eiy])")
_DIGRAPH_SOUNDS = {"ph": "f", "kh": "k"}  # the others sound like s
_DOUBLED = re.compile(r"(\D)(?=\1)")
_SENSE_NUMBER = re.compile(r"(?:[-_#]\d\d?(?:_[;:,^].*)?|_[;:,^].+)$")
_LONGEST = 40
_IN_COMMON = Indel.normalized_similarity
_FROM_THE_BEGINNING = JaroWinkler.normalized_similarity


class Spelling(NamedTuple):
    """A word in small Latin letters. `Philippa` has the form `philippa` and the sounds `flp`."""

    form: str
    lemma: str
    sounds: str
    digits: str
    value: str  # the significant digits of a numeral in any script


class Spellings(NamedTuple):
    """The spellings of all the items of a sentence, as one list for each part of a `Spelling`."""

    forms: Sequence[str]
    lemmas: Sequence[str]
    sounds: Sequence[str]
    digits: Sequence[str]
    values: Sequence[str]

    @staticmethod
    def of(spellings: Iterable[Spelling]) -> "Spellings":
        return Spellings(*zip(*spellings, strict=True))


def spelling_of(form: str, lemma: str, alias: str = "") -> Spelling:
    lemma = without_sense_number(lemma, form)
    latin = _in_latin_letters(form)
    digits = _digits(alias) or _digits(lemma) or _digits(form)
    return Spelling(latin, _in_latin_letters(lemma), _sounds(latin), digits, significant_digits(digits or lemma))


@lru_cache(maxsize=1 << 16)
def _sounds(latin: str) -> str:
    sounds = _DIGRAPHS.sub(lambda digraph: _DIGRAPH_SOUNDS.get(digraph.group(), "s"), latin).translate(_SOUNDS)
    return _DOUBLED.sub("", sounds)


def without_sense_number(lemma: str, form: str) -> str:
    """Arabic and Prague treebanks number a lemma's senses, and may add a remark.

    >>> [without_sense_number(*names) for names in [("5000_1", "5000"), ("stát-2_^(něco)", "stál"), ("F-16", "F-16s")]]
    ['5000', 'stát', 'F-16']
    """
    number = _SENSE_NUMBER.search(lemma, 1)
    return lemma[: number.start()] if number and number[0] not in form else lemma


@lru_cache(maxsize=1 << 16)
def _in_latin_letters(text: str) -> str:
    latin = (text if text.isascii() else anyascii(text)).lower()
    if not latin.isalnum():
        latin = re.sub("[^a-z0-9]", "", latin) or latin
    return latin[:_LONGEST]


def _digits(text: str) -> str:
    if text.isalpha():
        return ""
    return "".join(str(unicodedata.decimal(sign)) for sign in text if sign.isdecimal())


class SpellingComparison:
    """How alike each source item and each target item are written. Every attribute has a value for each of the cells.

    Attributes:
        letters: The share of the letters that the two forms, or the two lemmas, have in common.
        similarity: The same, but 1 for equal numbers. This is what `--explain` shows.
        beginnings: The Jaro-Winkler similarity of the forms, which favours a common beginning.
        sounds: The share of the consonant sounds in common; less if there are under four.
        contained, sounds_contained: Near 1 if the shorter is a part of the longer, as of a compound, and not tiny.
        shorter: The length of the shorter form.
        same_number, other_number: Both have digits, and these are the same, or are not.
    """

    def __init__(self, sources: Sequence[Spellings], targets: Sequence[Spellings], cells: Cells) -> None:
        forms, lemmas, sounds, digits, values = (
            _Strings(Sides(*part), cells)
            for part in zip(zip(*sources, strict=True), zip(*targets, strict=True), strict=True)
        )
        self.shorter = forms.shorter_length()
        have_forms = self.shorter > 0
        in_common = forms.compared(_IN_COMMON)
        self.letters: Floats = np.maximum(in_common, lemmas.compared(_IN_COMMON)) * have_forms
        self.beginnings: Floats = forms.compared(_FROM_THE_BEGINNING) * have_forms
        self.contained: Floats = forms.share_of_the_shorter(in_common) ** 4 * np.minimum(self.shorter, 6) / 6
        enough_sounds, in_common = np.minimum(sounds.shorter_length(), 4) / 4, sounds.compared(_IN_COMMON)
        self.sounds: Floats = in_common * enough_sounds
        self.sounds_contained: Floats = sounds.share_of_the_shorter(in_common) ** 4 * enough_sounds**2
        self.sound_beginnings: Floats = sounds.compared(_FROM_THE_BEGINNING) ** 2 * enough_sounds

        self.same_value = values.agreement()
        digits_agree = digits.agreement()
        self.same_number: Bools = digits_agree > 0
        self.other_number: Bools = digits_agree < 0
        self.similarity: Floats = np.maximum(self.letters, self.same_number)
        self.is_identical: Floats = (self.similarity == 1).astype(np.float32)

    def of_cells(self, stretch: slice) -> "SpellingComparison":
        """For some of the cells only."""
        part = copy(self)
        vars(part).update({name: values[stretch] for name, values in vars(self).items()})
        return part


@dataclass
class _Strings:
    """One part of the `Spellings` of a batch, such as the forms. The methods give a value for each cell."""

    of_sentences: Sides[Sequence[Sequence[str]]]
    cells: Cells

    def compared(self, scorer: Callable[..., Any]) -> Floats:
        return joined([cdist(source, target, scorer=scorer) for source, target in zip(*self.of_sentences, strict=True)])

    @cached_property
    def _lengths(self) -> tuple[Floats, Floats]:
        source, target = (np.fromiter(map(len, chain(*side)), np.float32) for side in self.of_sentences)
        return source.take(self.cells.row), target.take(self.cells.column)

    def shorter_length(self) -> Floats:
        return np.minimum(*self._lengths)

    def share_of_the_shorter(self, in_common: Floats) -> Floats:
        """From the share of both strings' letters that they have in common."""
        return np.asarray(in_common * np.add(*self._lengths) / (2 * np.maximum(self.shorter_length(), 1)))

    def agreement(self) -> Floats:
        """1 if the two are the same, -1 if they differ, and 0 if either is empty."""
        numbers = {"": 0}
        source, target = (
            np.array([numbers.setdefault(string, len(numbers)) for string in chain(*side)], np.float32)
            for side in self.of_sentences
        )
        source, target = source.take(self.cells.row), target.take(self.cells.column)
        return np.asarray(np.where(source == target, np.float32(1), np.float32(-1)) * (source * target > 0))


def significant_digits(text: str) -> str:
    """The digits of the numeral in a word, without the zeros at its ends; empty if it has no numeral.

    Languages cut large numbers differently: "12 million" is "1200万", and both give `12`. So does "十二".
    """
    if text.isalpha() and not any(map(str.isnumeric, text)):
        return ""
    values = [unicodedata.numeric(sign, -1) for sign in text]
    if any(sign.isdecimal() for sign in text):
        digits = "".join(str(unicodedata.decimal(sign)) for sign in text if sign.isdecimal())
    elif sum(value >= 0 for value in values) * 2 >= len(values) > 0:
        digits = str(_composed([int(value) for value in values if value >= 0]))
    else:
        return ""
    return digits.strip("0") or "0"


def _composed(values: list[int]) -> int:
    """Read numerals of the Chinese and Ethiopic kind, in which 3, 10, 2 is 32, and 1, 9, 8, 4 is 1984."""
    total = below_myriad = digits = 0
    for value in values[:20]:
        if value < 10:
            digits = 10 * digits + value
        elif value < 10_000:
            below_myriad, digits = below_myriad + max(digits, 1) * value, 0
        else:
            total, below_myriad, digits = total + max(below_myriad + digits, 1) * value, 0, 0
    return total + below_myriad + digits
