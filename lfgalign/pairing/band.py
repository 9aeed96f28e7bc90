"""The part of the table of source and target sentences that is searched, so that time and memory grow linearly.

A point (i, j) of the table stands after i source sentences and j target sentences.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lfgalign.evidence.arrays import Ints
from lfgalign.model.sides import Sides
from lfgalign.pairing.text import Text

_ROWS_IN_BLOCK = 20
_MARGIN = 15  # sentences around an anchor, which may be wrong
_LEAST_REACH = 100  # how far the search goes from the straight line between two anchors that are far apart
_SPARE_POINTS = 1_500_000  # it goes further where that takes no more than these
_STRONG_MATCH = 0.8
_CLUES_PER_SENTENCE = 10
_DRIFT = 3  # by how many sentences the two sides may shift from one anchor to the next


class BandBlock(NamedTuple):
    """The points with one of these numbers of source sentences before them, and one of these of target sentences."""

    rows: Ints
    columns: Ints


def band_around(anchors: Sequence[Sides[int]], counts: Sides[int]) -> list[BandBlock]:
    """Blocks that cover the anchors, which are in text order, and the rectangles between them, up to a limit."""
    sources, targets = np.array([(0, 0), *anchors, counts]).T
    starts = np.arange(0, counts.source + 1, _ROWS_IN_BLOCK)
    stops = np.minimum(starts + _ROWS_IN_BLOCK, counts.source + 1)
    before = np.maximum(sources.searchsorted(starts - _MARGIN) - 1, 0)
    after = np.minimum(sources.searchsorted(stops + _MARGIN), len(sources) - 1)
    lows, highs = targets[before], targets[after]

    line_lows = np.interp(starts - _MARGIN, sources, targets, left=0).astype(int)
    line_highs = np.interp(stops + _MARGIN, sources, targets).astype(int)
    reach = counts.target
    while True:
        firsts = np.maximum(np.maximum(lows, line_lows - reach) - _MARGIN, 0)
        lasts = np.minimum(np.minimum(highs, line_highs + reach) + _MARGIN, counts.target)
        if reach <= _LEAST_REACH or (lasts - firsts) @ (stops - starts) <= _SPARE_POINTS:
            break
        reach = max(reach * 3 // 4, _LEAST_REACH)
    blocks = []
    for start, stop, first, last in zip(starts, stops, firsts, lasts, strict=True):
        blocks.append(BandBlock(np.arange(start, stop), np.arange(first, last + 1)))
    return blocks


def first_anchors(texts: Sides[Text], sources: Sequence[csr_array]) -> list[Sides[int]]:
    """Pairs of sentences that share a rare name or number, as far as they agree with each other on the order.

    Each of the `sources` has the strengths of the matches between source and target terms.
    """
    chain = _longest_chain(_clues(texts, sources))
    anchors = []
    for position in range(2, len(chain) - 2):
        shifts = [target - source for source, target in chain[position - 2 : position + 3]]
        if max(shifts) - min(shifts) <= _DRIFT:
            anchors.append(chain[position])
    return anchors


def _clues(texts: Sides[Text], sources: Sequence[csr_array]) -> list[Sides[int]]:
    """The pairs of sentences that have matching terms, for as many of the rarest terms as time allows."""
    matches = reduce(add, (strengths > _STRONG_MATCH for strengths in sources)).tocoo()
    pair_counts = texts.source.frequencies[matches.row] * texts.target.frequencies[matches.col]
    rarest_first = pair_counts.argsort(kind="stable")
    chosen = rarest_first[pair_counts[rarest_first].cumsum() <= _CLUES_PER_SENTENCE * len(texts.source)]
    clues = (texts.source.terms[:, matches.row[chosen]] @ texts.target.terms[:, matches.col[chosen]].T).tocoo()
    return list(map(Sides, clues.row.tolist(), clues.col.tolist()))


def _longest_chain(points: list[Sides[int]]) -> list[Sides[int]]:
    """The most points that rise on both sides, by patience sorting."""
    lowest_ends: list[int] = []  # of a chain of each length
    lengths = []
    points = sorted(points, key=lambda point: (point.source, -point.target))
    for point in points:
        length = bisect_left(lowest_ends, point.target)
        lowest_ends[length : length + 1] = [point.target]
        lengths.append(length)
    chain: list[Sides[int]] = []
    for point, length in zip(reversed(points), reversed(lengths), strict=True):
        if length == len(lowest_ends) - 1 - len(chain):
            chain.append(point)
    return chain[::-1]
