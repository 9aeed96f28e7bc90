"""The neighbours of each item in its own sentence, as matrices with a row for each item that marks them."""

from functools import cache

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.items import Items
from lfgalign.model.graph import SENTENCE

# The kinds of close neighbour. Each kind in the source is tried with each kind in the target.
CLOSE_NEIGHBOURS = ("itself", "governor", "dependants", "sisters", "word before", "word after", "words nearby")
_BY_PLACE = ("word before", "word after", "words nearby", "earlier words", "later words")
_KINDS = (
    *("itself", "governor", "dependants", "sisters", *_BY_PLACE),
    *("earlier sisters", "later sisters", "grandparent", "ancestors", "descendants", "near in the tree"),
)
KIND = {kind: position for position, kind in enumerate(_KINDS)}  # the close ones come first
_ROWS_BY_PLACE = slice(KIND["word before"], KIND["later words"] + 1)

# Weights that are far too small to count are left out, as arithmetic near the smallest floats is very slow.
_NEGLIGIBLE = 1e-12
_FAR = 200  # places; no weight reaches this far
_FAR_IN_TREE = 50


class Neighbours:
    """Where a kind of neighbour is graded, its weight falls off with the distance."""

    def __init__(self, items: Items) -> None:
        grammar = items.grammar
        self._governor_of, self._place_of = grammar.governor, grammar.place
        self._itself = np.eye(len(items), dtype=np.float32)
        self._governor = np.equal.outer(grammar.governor, np.arange(len(items))).astype(np.float32)
        self._path_up = _transitive(self._itself + self._governor)
        self._depth = self._path_up.sum(axis=1)

    def of_items(self, rows: slice) -> Floats:
        """For each `KIND`, a matrix of these items by all the items of the sentence."""
        itself, governor, path_up = self._itself[rows], self._governor[rows], self._path_up[rows]
        governor_of = self._governor_of[rows, None]
        steps_back = self._place_of[rows, None] - self._place_of
        sisters = (governor_of == self._governor_of) & (governor_of != SENTENCE) & (steps_back != 0)
        tree_distance = self._depth[rows, None] + self._depth - 2 * (path_up @ self._path_up.T)

        marks = np.empty((len(KIND), *itself.shape), np.float32)
        marks[KIND["itself"]] = itself
        marks[KIND["governor"]] = governor
        marks[KIND["dependants"]] = self._governor.T[rows]
        marks[KIND["sisters"]] = sisters
        _weights_by_steps_back().take(steps_back + _FAR, axis=1, mode="clip", out=marks[_ROWS_BY_PLACE])
        marks[KIND["earlier sisters"]] = sisters & (steps_back > 0)
        marks[KIND["later sisters"]] = sisters & (steps_back < 0)
        marks[KIND["grandparent"]] = governor @ self._governor
        marks[KIND["ancestors"]] = path_up - itself
        marks[KIND["descendants"]] = self._path_up.T[rows] - itself
        marks[KIND["near in the tree"]] = np.exp(np.minimum(tree_distance, _FAR_IN_TREE) * -0.6) - itself
        return marks


@cache
def _weights_by_steps_back() -> Floats:
    """For each of `_BY_PLACE`, the weight of an item that stands so many places before another, from `-_FAR` on."""
    steps_back = np.arange(-_FAR, _FAR + 1, dtype=np.float32)
    in_reach = np.exp(np.abs(steps_back) * np.float32(-0.15))
    weights = {
        "word before": steps_back == 1,
        "word after": steps_back == -1,
        "words nearby": in_reach * in_reach * (steps_back != 0) / 2,
        "earlier words": in_reach * (steps_back > 0),
        "later words": in_reach * (steps_back < 0),
    }
    table = np.array([weights[kind] for kind in _BY_PLACE], np.float32)
    table[table < _NEGLIGIBLE] = 0
    return table


def _transitive(relation: Floats) -> Floats:
    """All that is reached in any number of steps. Each round doubles the number of steps taken."""
    size = np.count_nonzero(relation)
    while True:
        relation = np.sign(relation @ relation)
        size_before, size = size, np.count_nonzero(relation)
        if size == size_before:
            return relation
