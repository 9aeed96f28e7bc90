"""Names, numbers and similar spelling, compared in Latin letters so that scripts do not matter."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray
from rapidfuzz.distance import Indel, JaroWinkler
from rapidfuzz.process import cdist

Floats = NDArray[np.float32]

FEATURES = 7

# Consonants that borrowing and transliteration confuse share a letter; vowels go.
_SOUNDS = str.maketrans("bdgqcvwzjxr", "ptkkkffsssl", "aeiouyh")
_DIGRAPHS = re.compile("ph|[cszk]h|t[sz]|c(?=[eiy])")
_DOUBLED = re.compile(r"(\D)(?=\1)")
_LONGEST = 40


Spelling = tuple[str, str, str, str]  # in Latin letters: form, lemma, consonant sounds and digits


def spelling_of(form: str, lemma: str, alias: str = "") -> Spelling:
    latin = _latin(form)
    sounds = _DIGRAPHS.sub(lambda match: "f" if match[0] == "ph" else "k" if match[0] == "kh" else "s", latin)
    digits = next((found for text in (alias, lemma, form) if (found := _digits(text))), "")
    return latin, _latin(lemma), _DOUBLED.sub("", sounds.translate(_SOUNDS)), digits


def _latin(text: str) -> str:
    latin = (text if text.isascii() else anyascii(text)).lower()
    return (latin if latin.isalnum() else re.sub("[^a-z0-9]", "", latin) or latin)[:_LONGEST]


def _digits(text: str) -> str:
    return "" if text.isalpha() else "".join(str(unicodedata.decimal(c)) for c in text if c.isdecimal())


def compare(source: Sequence[Spelling], target: Sequence[Spelling]) -> Floats:
    """`FEATURES` matrices. The first is the plain similarity from 0 to 1, as `--explain` shows it."""
    forms, lemmas, sounds, digits = zip(*source, strict=True)
    other_forms, other_lemmas, other_sounds, other_digits = zip(*target, strict=True)
    ratio = Indel.normalized_similarity
    out = np.zeros((FEATURES, len(source), len(target)), np.float32)
    written = _shortest(forms, other_forms)
    out[0] = np.maximum(cdist(forms, other_forms, scorer=ratio), cdist(lemmas, other_lemmas, scorer=ratio))
    out[0] *= written > 0
    out[1] = out[0] == 1
    out[2] = cdist(forms, other_forms, scorer=JaroWinkler.normalized_similarity) * (written > 0)
    out[3] = cdist(sounds, other_sounds, scorer=ratio) * np.minimum(_shortest(sounds, other_sounds), 4) / 4
    out[4] = out[0] ** 3 * np.minimum(written, 8) / 4
    if any(digits) and any(other_digits):
        both = _shortest(digits, other_digits) > 0
        same = both & (np.array(digits)[:, None] == np.array(other_digits))
        out[5], out[6] = same, both & ~same
        out[0][same] = out[1][same] = 1
    return out


def _shortest(source: Sequence[str], target: Sequence[str]) -> Floats:
    lengths = np.array([*map(len, source), *map(len, target)], np.float32)
    return np.minimum(lengths[: len(source), None], lengths[len(source) :])
