"""A sentence and its translation have similar vectors in a multilingual encoder (Thompson and Koehn 2019)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.model.sides import Sides
from lfgalign.pairing.band import BandBlock
from lfgalign.pairing.beads import PAIR_SHAPES, Bead
from lfgalign.pairing.text import sums_before

_USUAL_COSINE = 0.5  # of a sentence and its translation
_USUAL_SPREAD = 0.15
_WEIGHT_OF_USUAL = 5  # in pairs
_MOST_EVIDENCE_AGAINST = 6


class MeaningModel(NamedTuple):
    """The cosines of translations lie around `cosine`, and those of other sentences around 0.

    Attributes:
        vectors: A row for each sentence: the sum of its words' vectors, less what all words of its language share.
    """

    vectors: Sides[Floats]
    cosine: float = _USUAL_COSINE

    def fitted(self, pairs: Sequence[Bead]) -> "MeaningModel":
        total = _WEIGHT_OF_USUAL * _USUAL_COSINE
        for pair in pairs:
            source, target = self.vectors.source[pair.source].sum(axis=0), self.vectors.target[pair.target].sum(axis=0)
            total += float(_unit(source) @ _unit(target))
        return self._replace(cosine=max(total / (len(pairs) + _WEIGHT_OF_USUAL), 0))

    def evidence(self, block: BandBlock) -> Floats:
        evidence = []
        for shape in PAIR_SHAPES:
            sources = _unit(sums_before(self.vectors.source, block.rows, shape.source))
            targets = _unit(sums_before(self.vectors.target, block.columns, shape.target))
            # The ratio of two normal densities with the same spread.
            evidence.append((sources @ targets.T - self.cosine / 2) * self.cosine / _USUAL_SPREAD**2)
        return np.maximum(np.array(evidence, np.float32), -_MOST_EVIDENCE_AGAINST)


def without_language(sums: Floats, word_counts: Sequence[int]) -> Floats:
    """Take the text's average word out of each sentence's sum of word vectors."""
    average = sums.sum(axis=0) / max(sum(word_counts), 1)
    return np.asarray(sums - np.array(word_counts, np.float32)[:, None] * average, np.float32)


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9))
