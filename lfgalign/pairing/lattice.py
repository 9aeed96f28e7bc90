"""The probability of each bead, over all the ways to pair two texts in order: the forward-backward algorithm.

A way is a path from the point (0, 0) to the end of both texts. Its steps are beads, and gaps: passages that only
one side has. A gap is dear to open and cheap to prolong. Weights are logarithms.
"""

from collections.abc import Callable, Mapping, Sequence
from math import log
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Floats
from lfgalign.pairing.band import BandBlock
from lfgalign.pairing.beads import LONGEST, PAIR_SHAPES, SOURCE_ONLY, TARGET_ONLY, Bead, Shape

Weights: TypeAlias = NDArray[np.float64]

# For each of the PAIR_SHAPES and each point of a block: how much likelier the sentences of the bead that
# ends there are as translations than as strangers.
Evidence: TypeAlias = Callable[[BandBlock], Floats]

_OPEN_GAP = log(0.002)
_PROLONG_GAP = log(0.9)
_IMPOSSIBLE = -1e9
_NOTHING = -30
_NEGLIGIBLE = 0.005

_STEPS = [*PAIR_SHAPES, SOURCE_ONLY]  # those that lead down from an earlier row
_ROWS_BACK, _COLUMNS_BACK = np.array(_STEPS).T[:, :, None]
_KEPT_ROWS = LONGEST + 1


class Lattice(NamedTuple):
    """The beads that are possible, and the weight of all paths together."""

    candidates: list[Bead]
    weight: float


class _Row(NamedTuple):
    """What the forward pass leaves of a row of points."""

    first_column: int
    entered: Weights  # of the paths that come down to each point
    reached: Weights  # of those, and of the paths that go on to it along the row, past target sentences
    by_step: NDArray[np.float16]  # the share of `entered` that comes by each of the _STEPS
    by_gap: Floats  # and in a gap
    just_opened: Floats  # the share of the paths in a gap for which it has one sentence so far


def gap_weight(length: int) -> float:
    """The weight of so many sentences in a row without a partner."""
    return _OPEN_GAP + (length - 1) * _PROLONG_GAP if length else 0


def weigh_beads(band: Sequence[BandBlock], evidence: Evidence, shares: Mapping[Shape, float]) -> Lattice:
    """`shares` says how common each shape is."""
    rows = _forward(band, evidence, shares)
    return Lattice(_backward(rows, log(shares[TARGET_ONLY])), float(rows[-1].reached[-1]))


def _forward(band: Sequence[BandBlock], evidence: Evidence, shares: Mapping[Shape, float]) -> list[_Row]:
    width = band[-1].columns[-1] + 1
    # The last few rows at full width. A step from before the first column lands in the spare ones at the end.
    recent = np.full((_KEPT_ROWS, width + LONGEST), _IMPOSSIBLE)
    in_gap = np.full(width, _IMPOSSIBLE)
    priors = np.log([shares[shape] for shape in _STEPS])[:, None, None]
    rows: list[_Row] = []
    for block in band:
        weights = priors + np.pad(evidence(block), ((0, 1), (0, 0), (0, 0)))
        first = int(block.columns[0])
        columns, origins = slice(first, first + len(block.columns)), block.columns - _COLUMNS_BACK
        for position, number in enumerate(block.rows):
            by_step = recent[(number - _ROWS_BACK) % _KEPT_ROWS, origins] + weights[:, position]
            opened = recent[(number - 1) % _KEPT_ROWS, columns] + _OPEN_GAP
            in_gap[columns] = np.logaddexp(opened, in_gap[columns] + _PROLONG_GAP)
            best = np.maximum(by_step.max(axis=0), in_gap[columns])
            step_shares = np.exp(np.maximum(by_step - best, _NOTHING), dtype=np.float32)
            total = step_shares.sum(axis=0) + np.exp(in_gap[columns] - best)
            entered = best + np.log(total)
            if number == 0:
                entered[0] = step_shares[:, 0] = 0  # where all paths start
            reached = _along_row(entered, log(shares[TARGET_ONLY]))
            if number >= _KEPT_ROWS:
                recent[number % _KEPT_ROWS, _columns_of(rows[number - _KEPT_ROWS])] = _IMPOSSIBLE
            recent[number % _KEPT_ROWS, columns] = reached
            step_shares /= total
            gap_shares = np.exp([in_gap[columns] - entered, opened - in_gap[columns]]).astype(np.float32)
            rows.append(_Row(first, entered, reached, step_shares.astype(np.float16), *gap_shares))
    return rows


def _backward(rows: Sequence[_Row], target_only: float) -> list[Bead]:
    """Let the probability 1 flow back from the last point, dividing it at each as the forward pass found."""
    width = _columns_of(rows[-1]).stop
    flow = np.zeros((_KEPT_ROWS, width + LONGEST))
    flow[(len(rows) - 1) % _KEPT_ROWS, width - 1] = 1
    in_gap = np.zeros(width)
    beads = []
    for number in reversed(range(len(rows))):
        row = rows[number]
        columns = _columns_of(row)
        with np.errstate(divide="ignore"):
            onward = np.log(flow[number % _KEPT_ROWS, columns]) - row.reached
        flow[number % _KEPT_ROWS, columns] = 0
        entered = np.exp(row.entered + _along_row(onward[::-1], target_only)[::-1])

        by_step = row.by_step * entered
        by_step *= entered / np.maximum(by_step.sum(axis=0) + row.by_gap * entered, 1e-300)  # undoes the rounding
        origins = np.arange(columns.start, columns.stop) - _COLUMNS_BACK
        np.add.at(flow, ((number - _ROWS_BACK) % _KEPT_ROWS, origins), by_step)
        in_gap[columns] += row.by_gap * entered
        flow[(number - 1) % _KEPT_ROWS, columns] += in_gap[columns] * row.just_opened
        in_gap[columns] *= 1 - row.just_opened

        for step, column in np.argwhere(by_step[: len(PAIR_SHAPES)] > _NEGLIGIBLE).tolist():
            shape, end = PAIR_SHAPES[step], columns.start + column
            sources, targets = range(number - shape.source, number), range(end - shape.target, end)
            beads.append(Bead(sources, targets, float(by_step[step, column])))
    return beads


def _columns_of(row: _Row) -> slice:
    return slice(row.first_column, row.first_column + len(row.entered))


def _along_row(entered: Weights, target_only: float) -> Weights:
    """Add the paths that go on past target sentences without a partner, one by one or in a gap."""
    steps = np.arange(len(entered))
    reached: Weights = np.logaddexp.accumulate(entered - steps * target_only) + steps * target_only
    in_gap = np.logaddexp.accumulate(entered - steps * _PROLONG_GAP) + steps * _PROLONG_GAP
    reached[1:] = np.logaddexp(reached[1:], in_gap[:-1] + _OPEN_GAP)
    return reached
