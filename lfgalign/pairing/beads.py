"""A bead is a run of source sentences with the run of target sentences that translates it (Brown et al. 1991)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

SURE = 0.8


class Shape(NamedTuple):
    """How many sentences a bead has on each side."""

    source: int
    target: int


class Bead(NamedTuple):
    """The sentences by their positions. For a sentence with no partner, one range is empty."""

    source: range
    target: range
    probability: float

    @property
    def shape(self) -> Shape:
        return Shape(len(self.source), len(self.target))

    @property
    def is_pair(self) -> bool:
        return bool(self.source and self.target)

    @property
    def is_sure(self) -> bool:
        return self.probability > SURE


SOURCE_ONLY, TARGET_ONLY = Shape(1, 0), Shape(0, 1)

# How common each shape is, before anything is known of the two texts.
USUAL_SHARES = {
    Shape(1, 1): 0.85,
    Shape(1, 2): 0.04,
    Shape(2, 1): 0.04,
    Shape(2, 2): 0.002,
    Shape(1, 3): 0.005,
    Shape(3, 1): 0.005,
    Shape(1, 4): 0.001,
    Shape(4, 1): 0.001,
    SOURCE_ONLY: 0.028,
    TARGET_ONLY: 0.028,
}
PAIR_SHAPES = [shape for shape in USUAL_SHARES if shape.source and shape.target]
LONGEST = max(shape.source for shape in PAIR_SHAPES)

_WEIGHT_OF_USUAL = 30  # in beads
_MOST_SPLIT = 0.7


def shares_of_shapes(beads: Sequence[Bead]) -> dict[Shape, float]:
    """How common each shape is in this pairing. A whole passage without a partner does not count."""
    counts: Counter[Shape] = Counter()
    for shape, run in groupby(bead.shape for bead in beads):
        length = len(list(run))
        if shape in PAIR_SHAPES or (shape in USUAL_SHARES and length <= LONGEST):
            counts[shape] += length
    total = counts.total() + _WEIGHT_OF_USUAL
    return {shape: (counts[shape] + _WEIGHT_OF_USUAL * usual) / total for shape, usual in USUAL_SHARES.items()}


def shares_with_splits(source_count: int, target_count: int) -> dict[Shape, float]:
    """The usual shares, but with as many sentences split in two as would explain the one side's having more."""
    fewer, more = sorted((source_count, target_count))
    split = min(more / fewer - 1, _MOST_SPLIT)
    shares = {shape: usual * (1 - split) for shape, usual in USUAL_SHARES.items()}
    shares[Shape(1, 2) if source_count < target_count else Shape(2, 1)] += split
    return shares


def likely_beads(candidates: Sequence[Bead], source_count: int, target_count: int) -> list[Bead]:
    """The pairing in which two sentences are together if that is more likely than not. It has every sentence once.

    `candidates` are the pairs that are possible at all. They overlap, and so two sentences may be likely
    partners although no single bead that has them is likely.
    """
    together: dict[tuple[int, int], float] = {}
    source_alone, target_alone = [1.0] * source_count, [1.0] * target_count
    for bead in candidates:
        for target in bead.target:
            target_alone[target] -= bead.probability
        for source in bead.source:
            source_alone[source] -= bead.probability
            for target in bead.target:
                together[source, target] = together.get((source, target), 0) + bead.probability
    probability_of = {(bead.source, bead.target): bead.probability for bead in candidates}

    beads = []
    next_source = next_target = 0
    end = (range(source_count, source_count), range(target_count, target_count))
    for sources, targets in [*_runs_of_partners(together), end]:
        for source in range(next_source, sources.start):
            beads.append(Bead(range(source, source + 1), range(0), max(source_alone[source], 0)))
        for target in range(next_target, targets.start):
            beads.append(Bead(range(0), range(target, target + 1), max(target_alone[target], 0)))
        if sources:
            beads.append(Bead(sources, targets, min(probability_of.get((sources, targets), 0), 1)))
        next_source, next_target = sources.stop, targets.stop
    return beads


def _runs_of_partners(together: Mapping[tuple[int, int], float]) -> list[tuple[range, range]]:
    """The likely pairs of sentences, joined where they share a sentence or cross."""
    runs: list[tuple[range, range]] = []
    for source, target in sorted(pair for pair, probability in together.items() if probability > 0.5):
        sources, targets = range(source, source + 1), range(target, target + 1)
        while runs:
            last_sources, last_targets = runs[-1]
            if last_sources.stop <= sources.start and last_targets.stop <= targets.start:
                break
            runs.pop()
            sources = range(last_sources.start, sources.stop)
            targets = range(min(last_targets.start, targets.start), max(last_targets.stop, targets.stop))
        runs.append((sources, targets))
    return runs
