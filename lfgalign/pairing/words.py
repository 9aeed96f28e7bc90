"""A sentence's translation has the translations of its words: IBM model 1 (Brown et al. 1993), against chance.

A bead is judged by a lexicon that has not seen it. Otherwise any wrong pair would teach that its rare words
translate each other, and so prove itself right.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.model.sides import Sides
from lfgalign.pairing.band import BandBlock
from lfgalign.pairing.beads import LONGEST, PAIR_SHAPES, Bead
from lfgalign.pairing.known import KnownMatches
from lfgalign.pairing.lexicon import FoundPairs
from lfgalign.pairing.text import Text, sums_before

_FOLDS = 6
_BY_CHANCE = 0.2  # the share of a translation's terms that no lexicon could foresee


class _Predictions(NamedTuple):
    """What the terms of one side say of those of the other."""

    lift: csr_array  # the probability of each translation, divided by that of the same term in any sentence
    certainty: Floats  # the sum of those probabilities, for each term


class WordModel:
    def __init__(
        self, texts: Sides[Text], known: Sides[KnownMatches], pairs: Sequence[Bead], band: Sequence[BandBlock]
    ) -> None:
        """Learn from the `pairs`. The blocks of the band are dealt into folds, each with a lexicon from the others."""
        self._texts = texts
        lessons = FoundPairs(texts, pairs, known)
        fold_count = min(_FOLDS, len(band)) if pairs else 1
        self._predictions_of_row: dict[int, Sides[_Predictions]] = {}
        for fold in range(fold_count):
            blocks = band[fold::fold_count]
            is_judged = np.zeros(len(texts.source), bool)
            for block in blocks:
                is_judged[_sentences_before(block.rows)] = True
            lexicon = lessons.lexicon(np.array([not is_judged[pair.source].any() for pair in lessons.pairs], bool))
            predictions = Sides(_predictions(lexicon.source, texts.target), _predictions(lexicon.target, texts.source))
            for block in blocks:
                self._predictions_of_row[block.rows[0]] = predictions

    def evidence(self, block: BandBlock) -> Floats:
        predictions = self._predictions_of_row[block.rows[0]]
        sources, targets = _sentences_before(block.rows), _sentences_before(block.columns)
        source_terms, target_terms = self._texts.source.terms[sources], self._texts.target.terms[targets]
        rows, columns = block.rows - sources.start, block.columns - targets.start
        forward = _explained(predictions.source, source_terms, rows, target_terms)
        backward = _explained(predictions.target, target_terms, columns, source_terms)
        evidence = []
        for shape in PAIR_SHAPES:
            of_target = sums_before(forward[shape.source], columns, shape.target).T
            of_source = sums_before(backward[shape.target], rows, shape.source)
            evidence.append((of_target + of_source) / 2)
        return np.array(evidence, np.float32)


def _sentences_before(ends: Ints) -> slice:
    """Those that a bead may have which ends at one of these points."""
    return slice(max(ends[0] - LONGEST, 0), ends[-1])


def _predictions(translations: csr_array, other: Text) -> _Predictions:
    by_chance = other.frequencies / max(other.terms.nnz, 1)
    lift = csr_array(translations @ diags_array(1 / by_chance), dtype=np.float32)
    return _Predictions(lift, np.minimum(translations.sum(axis=1), 1).astype(np.float32))


def _explained(predictions: _Predictions, given: csr_array, ends: Ints, other: csr_array) -> dict[int, Floats]:
    """How much likelier each `other` sentence is after the `given` sentences before each end, by how many they are."""
    terms, columns = np.unique(other.indices, return_inverse=True)
    other = csr_array((other.data, columns, other.indptr), (other.shape[0], len(terms)))
    sizes = np.diff(given.indptr).astype(np.float32)
    lift = (given @ predictions.lift)[:, terms].toarray() - (given @ predictions.certainty)[:, None]
    explained = {}
    for count in range(1, LONGEST + 1):
        mean_lift = sums_before(lift, ends, count) / np.maximum(sums_before(sizes, ends, count), 1)[:, None]
        explained[count] = other @ np.log1p((1 - _BY_CHANCE) * mean_lift).T
    return explained
