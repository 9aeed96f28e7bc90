"""Whether a word form may belong to a headword, told without a stemmer for any one language."""

from rapidfuzz.distance import Prefix

from lfgalign.evidence.scripts import is_ideographic, is_syllabic

_LONGEST_ENDING = 5


def beginning(word: str) -> str:
    """What all the forms of a word have in common at the least."""
    return word[:1] if is_syllabic(word) else word[:3]


def stem_likeness(form: str, headword: str) -> float:
    """1 for the same word, less if they differ only by an ending, and else 0.

    >>> [round(stem_likeness(form, "chanter"), 1) for form in ("chanter", "chantaient", "chat")]
    [1.0, 0.5, 0.0]
    """
    if form == headword:
        return 1.0
    stem = Prefix.similarity(form, headword)
    lost, added = len(headword) - stem, len(form) - stem
    if is_syllabic(form):
        is_inflected = not is_ideographic(form) and stem >= 1 and lost <= 1
    else:
        is_inflected = stem >= 3 and lost <= min(3, stem - 2) and added <= min(_LONGEST_ENDING, stem)
    return stem / max(len(form), len(headword)) if is_inflected else 0.0


def parts_of(word: str) -> list[str]:
    """The stretches of a word that could be words themselves, as in a compound or after a prefix."""
    shortest = 1 if is_ideographic(word) else 2 if is_syllabic(word) else 4
    word = word[:40]
    parts = []
    for length in range(shortest, len(word)):
        parts += [word[start : start + length] for start in range(len(word) - length + 1)]
    return parts
