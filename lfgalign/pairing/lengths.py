"""A long sentence has a long translation (Gale and Church 1993).

The variance of a translation's length grows with the length, so that of its square root is constant.
"""

from collections.abc import Sequence
from math import lgamma, log, pi, sqrt
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.model.sides import Sides
from lfgalign.pairing.band import BandBlock
from lfgalign.pairing.beads import PAIR_SHAPES, Bead
from lfgalign.pairing.text import sums_before

_FREEDOM = 4  # of Student's distribution, whose heavy tails allow for free translations
_USUAL_SPREAD = 0.08
_WEIGHT_OF_USUAL = 5  # in pairs
_USUAL_VARIANCE = 0.3  # of a text's sentence lengths, where their mean is 1


class LengthModel(NamedTuple):
    """Lengths are measured in the source's average sentence.

    Attributes:
        lengths: Of each sentence, in signs.
        ratio: How many signs of the target there are to one of the source.
        spread: By how much the roots of the two lengths of a pair typically differ.
    """

    lengths: Sides[Floats]
    ratio: float
    spread: float = _USUAL_SPREAD

    def _scaled(self) -> Sides[Floats]:
        source, target = self.lengths
        return Sides(source / source.mean(), target / source.mean() / self.ratio)

    def fitted(self, pairs: Sequence[Bead]) -> "LengthModel":
        """The model that suits these pairs. A few pairs change it only a little."""
        if not pairs:
            return self
        lengths = self._scaled()
        sources = np.sqrt([lengths.source[pair.source].sum() for pair in pairs])
        targets = np.sqrt([lengths.target[pair.target].sum() for pair in pairs])
        trust = len(pairs) / (len(pairs) + _WEIGHT_OF_USUAL)
        stretch = float(targets.sum() / sources.sum()) ** trust
        spread = float(np.abs(targets / stretch - sources).mean())  # at 4 degrees of freedom, this is the scale
        return LengthModel(self.lengths, self.ratio * stretch**2, trust * spread + (1 - trust) * _USUAL_SPREAD)

    def evidence(self, block: BandBlock) -> Floats:
        lengths = self._scaled()
        evidence = []
        for shape in PAIR_SHAPES:
            source = np.maximum(sums_before(lengths.source, block.rows, shape.source), 1e-3)[:, None]
            target = np.maximum(sums_before(lengths.target, block.columns, shape.target), 1e-3)
            as_translation = _student(np.sqrt(target) - np.sqrt(source), self.spread)
            # One side is taken as given, and the other is explained by it: the one that was split, or else half each.
            source_share = 0.5 if shape.source == shape.target else float(shape.source > shape.target)
            by_chance = source_share * _by_chance(source, shape.source, lengths.source)
            by_chance = by_chance + (1 - source_share) * _by_chance(target, shape.target, lengths.target)
            evidence.append(as_translation - by_chance)
        return np.array(evidence, np.float32)


def _student(difference: Floats, spread: float) -> Floats:
    """The logarithm of the density of Student's distribution."""
    constant = lgamma((_FREEDOM + 1) / 2) - lgamma(_FREEDOM / 2) - log(sqrt(_FREEDOM * pi) * spread)
    return np.asarray(constant - (_FREEDOM + 1) / 2 * np.log1p((difference / spread) ** 2 / _FREEDOM))


def _by_chance(length: Floats, count: int, text: Floats) -> Floats:
    """The logarithm of the density of the root of the length of any `count` sentences, by a gamma distribution."""
    mean = float(text.mean())
    variance = (len(text) * float(text.var()) / mean**2 + _WEIGHT_OF_USUAL * _USUAL_VARIANCE) / (
        len(text) + _WEIGHT_OF_USUAL
    )
    shape, scale = count / variance, mean * variance
    density = log(2) + (shape - 0.5) * np.log(length) - length / scale - lgamma(shape) - shape * log(scale)
    return np.asarray(np.maximum(density, -6))  # real texts have more odd lengths than the distribution allows
