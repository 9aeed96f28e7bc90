"""Names, numbers and similar spelling, compared in Latin letters so that scripts do not matter."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz.distance import Indel, JaroWinkler
from rapidfuzz.process import cdist

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.numerals import significant_digits

# Consonants that borrowing and transliteration confuse share a letter; vowels go.
_SOUNDS = str.maketrans("bdgqcvwzjxr", "ptkkkffsssl", "aeiouyh")
_DIGRAPHS = re.compile("ph|[cszk]h|t[sz]|c(?=[eiy])")
_DIGRAPH_SOUNDS = {"ph": "f", "kh": "k"}  # the others sound like s
_DOUBLED = re.compile(r"(\D)(?=\1)")
_LONGEST = 40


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
    latin = _in_latin_letters(form)
    sounds = _DIGRAPHS.sub(lambda digraph: _DIGRAPH_SOUNDS.get(digraph.group(), "s"), latin).translate(_SOUNDS)
    digits = _digits(alias) or _digits(lemma) or _digits(form)
    return Spelling(
        latin, _in_latin_letters(lemma), _DOUBLED.sub("", sounds), digits, significant_digits(digits or lemma)
    )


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
    """How alike each source item and each target item are written. Every attribute is a matrix.

    Attributes:
        letters: The share of the letters that the two forms, or the two lemmas, have in common.
        similarity: The same, but 1 for equal numbers. This is what `--explain` shows.
        beginnings: The Jaro-Winkler similarity of the forms, which favours a common beginning.
        sounds: The share of the consonant sounds in common; less if there are under four.
        shorter: The length of the shorter form.
        same_number, other_number: Both have digits, and these are the same, or are not.
    """

    def __init__(self, source: Spellings, target: Spellings) -> None:
        self.shorter = _shorter_length(source.forms, target.forms)
        have_forms = self.shorter > 0
        forms = cdist(source.forms, target.forms, scorer=Indel.normalized_similarity)
        lemmas = cdist(source.lemmas, target.lemmas, scorer=Indel.normalized_similarity)
        self.letters: Floats = np.maximum(forms, lemmas) * have_forms
        beginnings = cdist(source.forms, target.forms, scorer=JaroWinkler.normalized_similarity)
        self.beginnings: Floats = beginnings * have_forms
        sounds = cdist(source.sounds, target.sounds, scorer=Indel.normalized_similarity)
        enough_sounds = np.minimum(_shorter_length(source.sounds, target.sounds), 4) / 4
        self.sounds: Floats = sounds * enough_sounds
        sound_beginnings = cdist(source.sounds, target.sounds, scorer=JaroWinkler.normalized_similarity)
        self.sound_beginnings: Floats = sound_beginnings**2 * enough_sounds

        self.same_value: Floats = np.zeros(self.letters.shape, np.float32)
        if any(source.values) and any(target.values):
            is_same = np.array(source.values)[:, None] == np.array(target.values)
            are_numerals = _shorter_length(source.values, target.values) > 0
            self.same_value = np.where(is_same, np.float32(1), np.float32(-1)) * are_numerals
        self.similarity = self.letters
        self.same_number: Bools = np.zeros(self.letters.shape, bool)
        self.other_number = self.same_number
        if any(source.digits) and any(target.digits):
            are_numbers = _shorter_length(source.digits, target.digits) > 0
            self.same_number = are_numbers & (np.array(source.digits)[:, None] == np.array(target.digits))
            self.other_number = are_numbers & ~self.same_number
            self.similarity = np.where(self.same_number, 1, self.letters)
        self.is_identical: Floats = (self.similarity == 1).astype(np.float32)

    def of_rows(self, rows: slice) -> "SpellingComparison":
        """For some of the source items only."""
        block = copy(self)
        vars(block).update({name: matrix[rows] for name, matrix in vars(self).items()})
        return block


def _shorter_length(source: Sequence[str], target: Sequence[str]) -> Floats:
    source_lengths = np.array(list(map(len, source)), np.float32)
    target_lengths = np.array(list(map(len, target)), np.float32)
    return np.minimum(source_lengths[:, None], target_lengths)
