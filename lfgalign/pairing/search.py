"""Pair the sentences of two texts in passes, each of which learns from the sure pairs of the one before.

The first pass has only lengths, words that look alike, and what the user supplies. Each later one also has a
lexicon, and knows how long translations are here and how often sentences are split or left out.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit

from lfgalign.evidence.arrays import Floats
from lfgalign.model.sides import Sides
from lfgalign.pairing.band import BandBlock, band_around, first_anchors
from lfgalign.pairing.beads import USUAL_SHARES, Bead, Shape, likely_beads, shares_of_shapes, shares_with_splits
from lfgalign.pairing.known import KnownMatches
from lfgalign.pairing.lattice import Evidence, gap_weight, weigh_beads
from lfgalign.pairing.lengths import LengthModel
from lfgalign.pairing.likeness import alike_terms
from lfgalign.pairing.meanings import MeaningModel
from lfgalign.pairing.text import Text
from lfgalign.pairing.words import WordModel

_MOST_PASSES = 8
_SETTLED = 0.02  # the share of the pairs that may still change in the last pass
_SAME_RATIO = 0.15
_TRUST_IN_USER = 3  # the log-odds that two texts are related, before a word of them is read
_HOPELESS = 0.01
_GROWTH = 1.2  # while the pairs grow by this factor, a hopeless search goes on


class _Guess(NamedTuple):
    """How the translator went about it."""

    lengths: LengthModel
    shares: dict[Shape, float]


def find_beads(
    texts: Sides[Text], listed: Sequence[csr_array] = (), vectors: Sides[Floats] | None = None
) -> list[Bead]:
    """Every sentence of both texts once, in order, with its partners.

    Args:
        texts: The two sides.
        listed: For each dictionary or parallel text, how strongly it matches each source and each target term.
        vectors: For each sentence, its meaning in a multilingual encoder.
    """
    counts = texts.map(len)
    matches = [alike_terms(texts), *listed]
    turned = [strengths.T.tocsr() for strengths in matches]
    known = Sides(KnownMatches(texts, matches), KnownMatches(texts.swapped(), turned))
    band = band_around(first_anchors(texts, matches), counts)
    guesses = _first_guesses(texts)
    meanings = [MeaningModel(vectors)] if vectors else []
    pairs: list[Bead] = []
    for number in range(_MOST_PASSES):
        content = [WordModel(texts, known, pairs, band).evidence, *(model.evidence for model in meanings)]
        lattices = []
        for lengths, shares in guesses:
            lattices.append(weigh_beads(band, partial(_sum, [lengths.evidence, *content]), shares))
        best = int(np.argmax([lattice.weight for lattice in lattices]))
        beads = likely_beads(lattices[best].candidates, *counts)
        before, pairs = pairs, [bead for bead in beads if bead.is_pair]
        belief = _belief_in_translation(lattices[best].weight, counts)
        is_hopeless = belief < _HOPELESS and len(pairs) < _GROWTH * len(before)
        if number > 0 and (is_hopeless or _has_settled(before, pairs)):  # the first anchors may all have been wrong
            break
        guesses = [_Guess(guesses[best].lengths.fitted(pairs), shares_of_shapes(beads))]
        meanings = [model.fitted(pairs) for model in meanings]
        band = band_around([Sides(pair.source.start, pair.target.start) for pair in pairs if pair.is_sure], counts)
    if belief < _HOPELESS:
        return likely_beads([], *counts)
    return [bead._replace(probability=bead.probability * belief) if bead.is_pair else bead for bead in beads]


def _belief_in_translation(weight: float, counts: Sides[int]) -> float:
    """How likely it is that the texts are related at all, given the weight of all the ways to pair them.

    In any two texts a few sentences suit each other by chance. That one text is longer is not held against them.
    """
    return float(expit(_TRUST_IN_USER + weight - gap_weight(abs(counts.source - counts.target))))


def _first_guesses(texts: Sides[Text]) -> list[_Guess]:
    """If one side has many more sentences, it either says more, or says the same in shorter ones."""
    lengths = texts.map(lambda text: text.lengths)
    of_sentences = float(lengths.target.mean() / lengths.source.mean())
    of_texts = float(lengths.target.sum() / lengths.source.sum())
    if abs(np.log(of_texts / of_sentences)) < _SAME_RATIO:
        return [_Guess(LengthModel(lengths, (of_sentences + of_texts) / 2), USUAL_SHARES)]
    says_more = _Guess(LengthModel(lengths, of_sentences), USUAL_SHARES)
    return [says_more, _Guess(LengthModel(lengths, of_texts), shares_with_splits(*texts.map(len)))]


def _sum(kinds: Sequence[Evidence], block: BandBlock) -> Floats:
    return np.asarray(np.sum([evidence(block) for evidence in kinds], axis=0))


def _has_settled(before: Sequence[Bead], after: Sequence[Bead]) -> bool:
    changed = {(bead.source, bead.target) for bead in before} ^ {(bead.source, bead.target) for bead in after}
    return len(changed) <= _SETTLED * len(after)
