"""One side as the pairing sees it: for each sentence its length, and the terms that it consists of."""

import unicodedata
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.spelling import without_sense_number
from lfgalign.model.analysis import Word

STEM = 5  # letters


class Headword(NamedTuple):
    """What a dictionary may list a word as."""

    lemma: str
    form: str


@dataclass(frozen=True)
class Text:
    """A term is a stem, a number, a punctuation mark or an ideograph. Terms go by their numbers.

    Attributes:
        lengths: Of each sentence, in signs.
        terms: A row for each sentence, with 1 for each term that it has.
        vocabulary: The number of each term.
        names: The different words of the text.
        terms_of_names: A row for each of these, with 1 for each of its terms.
    """

    lengths: Floats
    terms: csr_array
    vocabulary: dict[str, int]
    names: list[Headword]
    terms_of_names: csr_array

    def __len__(self) -> int:
        return len(self.lengths)

    @property
    def frequencies(self) -> Floats:
        """The number of sentences that each term is in."""
        return np.bincount(self.terms.indices, minlength=self.terms.shape[1]).astype(np.float32)

    @staticmethod
    def of(sentences: Iterable[Sequence[Word]]) -> "Text":
        names: dict[Headword, int] = {}
        lengths, names_in_sentences = [], _Rows()
        for words in sentences:
            lengths.append(sum(len(word.form) + 1 for word in words))
            headwords = [name for word in words for name in _headwords(word.lemma, word.form)]
            names_in_sentences.add(names.setdefault(name, len(names)) for name in headwords)
        terms: dict[str, int] = {}
        rows = _Rows()
        for name in names:
            rows.add(terms.setdefault(term, len(terms)) for term in terms_of(name.lemma))
        terms_of_names = rows.matrix(len(terms))
        in_sentences = (names_in_sentences.matrix(len(names)) @ terms_of_names).sign()
        usual = np.median(list(filter(None, lengths)) or [1])  # for a sentence whose words are not known
        return Text(
            np.array([length or usual for length in lengths], np.float32),
            in_sentences,
            terms,
            list(names),
            terms_of_names,
        )


@lru_cache(maxsize=1 << 16)
def _headwords(lemma: str, form: str) -> tuple[Headword, ...]:
    """A form counts besides its lemma where the two start differently, as when lemmas have a notation of their own."""
    name = Headword(without_sense_number(lemma, form) or form, form)
    return (name,) if name.lemma[:1].casefold() == form[:1].casefold() else (name, Headword(form, form))


def terms_of(word: str) -> list[str]:
    """A word's stem, so that a rare word profits from its kin. Each ideograph is a stem by itself.

    >>> terms_of("Publications"), terms_of("1.250.000"), terms_of("政权")
    (['publi'], ['1250000'], ['政', '权'])
    """
    word = unicodedata.normalize("NFKC", word).casefold()
    if digits := "".join(filter(str.isdecimal, word)):
        return [digits]
    word = word.strip("*-_+^") or word
    script = unicodedata.name(word[0], "") if word else ""
    if script.startswith("CJK"):
        return list(word)
    return [word[:2] if script.startswith("HANGUL") else word[:STEM]]


class _Rows:
    """Gathers a sparse matrix of ones, row by row."""

    def __init__(self) -> None:
        self._columns = array("i")
        self._starts = [0]

    def add(self, columns: Iterable[int]) -> None:
        self._columns.extend(sorted(set(columns)))
        self._starts.append(len(self._columns))

    def matrix(self, width: int) -> csr_array:
        ones = np.ones(len(self._columns), np.float32)
        columns, starts = np.array(self._columns, np.int32), np.array(self._starts, np.int32)
        return csr_array((ones, columns, starts), (len(self._starts) - 1, width))


def sums_before(values: Floats, ends: Ints, count: int) -> Floats:
    """For each end, the sum of the `count` rows of `values` before it; or of as many as there are.

    >>> sums_before(np.array([1, 2, 4]), np.array([1, 2, 3]), 2).tolist()
    [1, 3, 6]
    """
    sums = np.zeros((len(ends), *values.shape[1:]), values.dtype)
    for back in range(1, count + 1):
        exists = ends >= back
        sums[exists] += values[ends[exists] - back]
    return sums
