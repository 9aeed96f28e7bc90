"""The words of two texts that look alike: names, numbers, punctuation marks, loans and cognates."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist
from scipy.sparse import coo_array, csr_array

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.spelling import Spelling, spelling_of
from lfgalign.model.sides import Sides
from lfgalign.pairing.text import Headword, Text

_LEAST_LIKENESS = 0.6  # the share of letters in common at which a match begins to count
_LEAST_LETTERS = 4  # shorter words must be the same
_LEAST_SOUNDS = 3
_SAME_SOUNDS = 0.4  # the strength of a match of the consonants alone
_ROWS_AT_ONCE = 500


def alike_terms(texts: Sides[Text]) -> csr_array:
    """For each source term and each target term, from 0 to 1, how alike the words are that have them."""
    return _between_terms(texts, _alike_names(texts))


def _alike_names(texts: Sides[Text]) -> coo_array:
    spellings = texts.map(lambda text: [_spelling(name) for name in text.names])
    rows, columns, strengths = [np.zeros(0, int)], [np.zeros(0, int)], [np.zeros(0, np.float32)]
    for sources, targets in _groups(spellings, _beginning):
        target_spellings = [spellings.target[target] for target in targets]
        for start in range(0, len(sources), _ROWS_AT_ONCE):
            part = sources[start : start + _ROWS_AT_ONCE]
            strength = _strengths([spellings.source[source] for source in part], target_spellings)
            matched_rows, matched_columns = strength.nonzero()
            rows.append(part[matched_rows])
            columns.append(targets[matched_columns])
            strengths.append(strength[matched_rows, matched_columns])
    places = np.concatenate(rows), np.concatenate(columns)
    return coo_array((np.concatenate(strengths), places), (len(spellings.source), len(spellings.target)))


def _spelling(name: Headword) -> Spelling:
    """A syllable of Chinese or Korean is spelt like some short word of any language, so it keeps its own signs."""
    spelling = spelling_of(name.form, name.lemma)
    if name.form.isalpha() and len(name.form) < min(len(spelling.form), _LEAST_LETTERS - 1):
        return spelling._replace(form=name.form, lemma=name.form)
    return spelling


def _beginning(spelling: Spelling) -> str:
    """Only words with the same beginning are compared, or the time would grow with the square of the vocabulary."""
    if spelling.digits or len(spelling.lemma) < _LEAST_LETTERS:
        return f"={spelling.digits or spelling.lemma}"
    return spelling.sounds[:2]


def _groups(spellings: Sides[list[Spelling]], key: Callable[[Spelling], str]) -> Iterator[Sides[Ints]]:
    groups: dict[str, Sides[list[int]]] = {}
    for position, spelling in enumerate(spellings.source):
        groups.setdefault(key(spelling), Sides([], [])).source.append(position)
    for position, spelling in enumerate(spellings.target):
        if group := groups.get(key(spelling)):
            group.target.append(position)
    for group in groups.values():
        if group.target:
            yield group.map(np.array)


def _strengths(sources: Sequence[Spelling], targets: Sequence[Spelling]) -> Floats:
    if _beginning(sources[0]).startswith("="):
        return np.ones((len(sources), len(targets)), np.float32)
    forms = Sides(sources, targets).map(lambda side: [spelling.form for spelling in side])
    likeness = cdist(forms.source, forms.target, scorer=Indel.normalized_similarity)
    by_letters = np.maximum(likeness - _LEAST_LIKENESS, 0) / (1 - _LEAST_LIKENESS)
    sounds = Sides(sources, targets).map(lambda side: np.array([spelling.sounds for spelling in side]))
    same_sounds = (sounds.source[:, None] == sounds.target) & (np.strings.str_len(sounds.target) >= _LEAST_SOUNDS)
    return np.asarray(np.maximum(by_letters, same_sounds * _SAME_SOUNDS), np.float32)


def _between_terms(texts: Sides[Text], matches: coo_array) -> csr_array:
    """Matches of names as matches of their terms. Of several for two terms, the strongest counts."""
    strongest_first = np.argsort(-matches.data, kind="stable")
    sources = texts.source.terms_of_names[matches.row[strongest_first]].tocoo()  # a row for each match
    match = strongest_first[sources.row]
    targets = texts.target.terms_of_names[matches.col[match]].tocoo()  # a row for each source term of each match
    rows, columns, strengths = sources.col[targets.row], targets.col, matches.data[match[targets.row]]
    shape = len(texts.source.vocabulary), len(texts.target.vocabulary)
    _, firsts = np.unique(rows.astype(np.int64) * shape[1] + columns, return_index=True)
    return csr_array((strengths[firsts], (rows[firsts], columns[firsts])), shape)
