"""The two ways to match features of Bryl and van Genabith (2010): covariation and predictability."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.findings.signatures import Groups, Ints, Side, dense, sums

NONE = -1

# Values predict each other if, where both features are there, they mend this share of the baseline's errors,
# and that is at least this share of the whole gain.
_VALUES_SHARE, _VALUES_LEAST = 0.25, 0.05

Scores = NDArray[np.float64]


class Choice(NamedTuple):
    """A source feature with its target feature or `NONE`. `comparisons` is the paper's C(A)."""

    source: int
    target: int
    score: float
    iteration: int = 1
    comparisons: int | None = None


def covariation_counts(groups: Groups) -> Ints:
    """The paper's counters C(A, B), with C(A, NONE) as the last column.

    Two node pairs count if their sources differ only in the value of A, and their targets only in that
    of B. No two are ever compared: among those that agree in all the rest, the twos that differ in both
    are all twos, less those equal in A, less those equal in B, plus those equal in both.
    """
    source, target = groups.source, groups.target
    rests, wholes = _rests(target)
    counts = np.zeros((len(source.names), len(target.names) + 1), np.int64)
    for feature, rest in enumerate(_rests(source)[0]):
        own = source.column(feature)
        rows = np.flatnonzero(own)
        own, others, sizes, of = own[rows], rest[source.of[rows]].astype(np.int64), groups.sizes[rows], target.of[rows]
        if not len(rows) or own.min() == own.max():
            continue
        classes = dense(others * len(wholes) + wholes[of])
        counts[feature, NONE] = _twos(classes, sizes) - _twos(classes * (own.max() + 1) + own, sizes)
        for other, other_rest in enumerate(rests):
            has = np.flatnonzero(target.codes[other][of])
            if len(has) > 1:
                a, b, n = own[has], target.codes[other][of[has]].astype(np.int64), sizes[has]
                classes = dense(others[has] * len(wholes) + other_rest[of[has]])
                with_a = classes * (a.max() + 1) + a
                counts[feature, other] = _twos(classes, n) - _twos(with_a, n) - _twos(classes * (b.max() + 1) + b, n)
                counts[feature, other] += _twos(with_a * (b.max() + 1) + b, n)
    return counts


def _twos(keys: Ints, sizes: Ints) -> int:
    totals = sums(keys, sizes)
    return int((totals * (totals - 1)).sum()) // 2


def _rests(side: Side) -> tuple[list[NDArray[np.int32]], Ints]:
    """For each feature, numbers for the signatures that are equal where they differ in no other; and in none."""

    def running(columns: NDArray[np.int32]) -> Iterator[NDArray[np.int32]]:
        numbers = np.zeros(side.codes.shape[1], np.int64)
        yield numbers.astype(np.int32)
        for column in columns:
            numbers = dense(numbers * (int(column.max()) + 1) + column) if column.any() else numbers
            yield numbers.astype(np.int32)

    before, after = list(running(side.codes)), list(running(side.codes[::-1]))[::-1]
    size = side.codes.shape[1]
    rests = [dense(before[k].astype(np.int64) * size + after[k + 1]).astype(np.int32) for k in range(len(side.codes))]
    return rests, before[-1].astype(np.int64)


def covariation(groups: Groups, iterations: int, reuse: bool) -> tuple[list[Choice], Scores]:
    """The matches, and each feature's scores in the round that settled it. A round removes the features matched."""
    chosen: dict[int, Choice] = {}
    shown = np.zeros((len(groups.source.names), len(groups.target.names) + 1))
    for iteration in range(1, iterations + 1):
        counts = covariation_counts(groups)
        totals = counts.sum(axis=1)
        scores = counts / np.maximum(totals, 1)[:, None]
        shown[totals > 0] = scores[totals > 0]
        waiting = set(np.flatnonzero(totals).tolist())
        matched = []
        while waiting:
            a, b = divmod(int(scores.argmax()), scores.shape[1])
            if scores[a, b] == 0:  # all that went with it has been taken
                a, b = min(waiting), NONE
            b = NONE if b == scores.shape[1] - 1 else b
            chosen[a] = Choice(a, b, float(scores[a, b]), iteration, int(totals[a]))
            waiting.remove(a)
            scores[a] = 0
            if b != NONE:
                matched.append((a, b))
                scores[:, b] *= reuse
        if not matched:
            break
        source, target = zip(*matched, strict=True)
        groups = Groups(groups.source.without(source), groups.target.without(target), groups.sizes)
    return sorted(chosen.values(), key=lambda c: (c.target == NONE, c.iteration, -c.score)), shown


def value_table(groups: Groups, source: Ints, target: Ints) -> tuple[Ints, Ints, Ints]:
    """The pairs of values that occur, sorted, with their counts."""
    width = int(target.max()) + 1
    keys = source * width + target
    if keys.max() < 1 << 20:
        counts = np.bincount(keys, groups.sizes).astype(np.int64)
        found = np.flatnonzero(counts)
        return found // width, found % width, counts[found]
    found, numbers = np.unique(keys, return_inverse=True)
    return found // width, found % width, np.bincount(numbers, groups.sizes).astype(np.int64)


def predictability(groups: Groups, by_score: bool) -> tuple[list[Choice], Scores]:
    """How much better than by its commonest value B is predicted from A; then a greedy one-to-one match.

    With absence as a value, two features score highly just by marking the same word class. So, unless
    `by_score` asks for the paper's order, the pairs whose values also predict each other are matched first.
    """
    gains = np.zeros((len(groups.source.names), len(groups.target.names)), np.int64)
    by_values = np.zeros(gains.shape, bool)
    for b in range(gains.shape[1]):
        target = groups.target.column(b)
        for a in range(gains.shape[0]):
            left, right, counts = value_table(groups, groups.source.column(a), target)
            gains[a, b] = _gain(left, right, counts)[0]
            both = (left > 0) & (right > 0)
            if both.any() and not by_score:
                gain, errors = _gain(left[both], right[both], counts[both])
                by_values[a, b] = gain >= max(_VALUES_SHARE * errors, _VALUES_LEAST * gains[a, b], 1)
    scores = gains / max(int(groups.sizes.sum()), 1)
    ranks = np.where(gains > 0, scores + by_values, 0)
    chosen = []
    while ranks.any():
        a, b = divmod(int(ranks.argmax()), ranks.shape[1])
        chosen.append(Choice(a, b, float(scores[a, b])))
        ranks[a] = ranks[:, b] = 0
    return sorted(chosen, key=lambda choice: -choice.score), scores


def _gain(left: Ints, right: Ints, counts: Ints) -> tuple[int, int]:
    """How many more cases the best prediction gets right than the baseline, and how many the baseline gets wrong."""
    baseline = int(sums(right, counts).max())
    best = np.maximum.reduceat(counts, np.flatnonzero(np.diff(left, prepend=-1))).sum()
    return int(best) - baseline, int(counts.sum()) - baseline
