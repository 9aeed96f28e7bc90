"""The scores of `score_matrix.py` for two very long sentences, which have up to a million pairs of subtrees.

Here they are all computed, in arrays. S(v, w) needs only pairs whose two heights add up to less, so the pairs are taken
by that sum, and all those that also have the same numbers of children are one *batch*.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from lfgalign.evidence.arrays import Ints
from lfgalign.methods.lca.score_matrix import ScoreMatrix, Scoring
from lfgalign.methods.readings.shared_forest import SharedForest
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE
from lfgalign.model.sides import Sides
from lfgalign.search.assignment import UNMATCHED, Matching

Scores: TypeAlias = NDArray[np.float64]

_KIND_NUMBER = {kind: number for number, kind in enumerate(FunctionKind)}


class _Subtrees:
    """A forest as arrays, with an entry for each subtree. `children` and `kinds` have a row, filled up with zeros."""

    def __init__(self, forest: SharedForest) -> None:
        self.label = np.array([subtree.label for subtree in forest.subtrees])
        self.width = np.array([len(subtree.arcs) for subtree in forest.subtrees])
        self.height = np.zeros_like(self.width)
        self.children = np.zeros((len(self.width), self.width.max()), np.int32)
        self.kinds = np.zeros(self.children.shape, np.int8)
        for number, subtree in enumerate(forest.subtrees):  # children come before their mother
            for place, arc in enumerate(subtree.arcs):
                self.children[number, place], self.kinds[number, place] = arc.child, _KIND_NUMBER[arc.kind]
                self.height[number] = max(self.height[number], self.height[arc.child] + 1)


class WholeScoreMatrix(ScoreMatrix):
    """It gives the same scores as a `ScoreMatrix`."""

    def __init__(self, forests: Sides[SharedForest], scoring: Scoring) -> None:
        super().__init__(forests, scoring)
        self._source, self._target = forests.map(_Subtrees)
        labels = np.ix_(self._source.label, self._target.label)
        self._matches = np.pad(np.array(scoring.node, float), (0, 1))[labels]  # `SENTENCE` is the last label
        self._scores = np.zeros_like(self._matches)
        is_ruled_out = np.zeros(self._scores.shape, bool)
        if scoring.lexical_matches is not None:
            is_ruled_out = self._ruled_out(np.pad(np.array(scoring.lexical_matches), (0, 1)))
        for v, w in self._batches():
            self._fill_batch(v, w)
            self._scores[v, w] *= ~is_ruled_out[v, w]

    def score(self, readings: Sides[Analysis]) -> float:
        v = self.forests.source.subtree_of[readings.source][SENTENCE]
        return self._score_of(v, self.forests.target.subtree_of[readings.target][SENTENCE])

    def _score_of(self, v: int, w: int) -> float:
        return float(self._scores[v, w])

    def _match(self, v: int, w: int) -> float:
        return float(self._matches[v, w])

    def _matching(self, v: int, w: int) -> Matching:
        weights = self._weights(np.array([v]), np.array([w]))
        (rows,), (columns,) = self._pairings(weights)
        matching = [UNMATCHED] * int(self._source.width[v])
        for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
            if weights[0, row, column] > 0:
                matching[row] = column
        return matching

    def _ruled_out(self, labels_match: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """`_is_ruled_out` for all pairs."""
        source, target = self._source, self._target
        tops_match = labels_match[np.ix_(source.label, target.label)]
        is_allowed = np.outer(~labels_match[source.label].any(axis=1), ~labels_match[:, target.label].any(axis=0))
        is_allowed |= tops_match
        for v, width in enumerate(source.width):
            is_allowed[v] |= tops_match[source.children[v, :width]].any(axis=0)
        for w, width in enumerate(target.width):
            is_allowed[:, w] |= tops_match[:, target.children[w, :width]].any(axis=1)
        return np.asarray(~is_allowed)

    def _batches(self) -> Iterator[tuple[Ints, Ints]]:
        source, target = self._source, self._target
        base = 1 + max(source.width.max(), target.width.max())
        keys = np.add.outer((source.height * base + source.width) * base, target.height * base * base + target.width)
        cells = keys.argsort(axis=None)
        for batch in np.split(cells, np.flatnonzero(np.diff(keys.ravel()[cells])) + 1):
            yield np.divmod(batch, len(target.width))

    def _fill_batch(self, v: Ints, w: Ints) -> None:
        """Formulas (1) and (2)."""
        source_children = self._source.children[v, : self._source.width[v[0]]]
        target_children = self._target.children[w, : self._target.width[w[0]]]
        if source_children.size and target_children.size:
            weights = self._weights(v, w)
            rows, columns = self._pairings(weights)
            self._matches[v, w] += weights[np.arange(len(v))[:, None], rows, columns].sum(axis=1)
        collapsed = np.maximum(
            self._scores[source_children, w[:, None]].max(axis=1, initial=-np.inf),
            self._scores[v[:, None], target_children].max(axis=1, initial=-np.inf),
        )
        collapsed[self._source.label[v] == SENTENCE] = -np.inf
        self._scores[v, w] = np.maximum(self._matches[v, w], collapsed - self.scoring.penalty)

    def _weights(self, v: Ints, w: Ints) -> Scores:
        """The paper's matrix M for each pair of a batch. A pair that is worth less than 0 will not be made."""
        rows, columns = np.s_[v, : self._source.width[v[0]], None], np.s_[w, None, : self._target.width[w[0]]]
        weights = self._scores[self._source.children[rows], self._target.children[columns]]
        weights += self.scoring.arc * (self._source.kinds[rows] == self._target.kinds[columns])
        return np.asarray(np.maximum(weights, 0))

    def _pairings(self, weights: Scores) -> tuple[Ints, Ints]:
        """For each matrix of a batch, the rows and the columns of the pairs of children."""
        count, height, width = weights.shape
        if min(height, width) > 1 and not self.scoring.greedy:
            rows, columns = np.array([linear_sum_assignment(costs) for costs in -weights]).transpose(1, 0, 2)
            return rows, columns
        free, each = weights.copy(), np.arange(count)
        rows, columns = np.zeros((2, count, min(height, width)), np.int64)
        for turn in range(min(height, width)):
            rows[:, turn], columns[:, turn] = np.divmod(free.reshape(count, -1).argmax(axis=1), width)
            free[each, rows[:, turn], :] = free[each, :, columns[:, turn]] = -1
        return rows, columns
