"""The neighbours of each item in its own sentence, as matrices with a row for each item that marks them."""

from functools import cache

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints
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
_FAR_IN_TREE = 46

_LONG = 200  # items


class Neighbours:
    """Where a kind of neighbour is graded, its weight falls off with the distance."""

    def __init__(self, items: Items) -> None:
        self._governor = np.append(items.grammar.governor, SENTENCE)  # the last is that of `SENTENCE` itself
        self._place = items.grammar.place
        self._path_up = _paths_up(self._governor)
        self._depth = self._path_up.sum(axis=1)
        self._of_all_items = None if len(items) > _LONG else self._marks(slice(len(items)))

    def of_items(self, rows: slice) -> Floats:
        """For each `KIND`, a matrix of these items by all the items of the sentence."""
        return self._marks(rows) if self._of_all_items is None else self._of_all_items[:, rows]

    def _marks(self, rows: slice) -> Floats:
        all_items, path_up = np.arange(len(self._place)), self._path_up[rows]
        governor, all_governors = self._governor[rows, None], self._governor[:-1]
        steps_back = self._place[rows, None] - self._place
        sisters = (governor == all_governors) & (governor != SENTENCE) & (steps_back != 0)
        common_ancestors = sum_over(path_up, self._path_up.T)
        tree_distance = self._depth[rows, None] + self._depth - 2 * common_ancestors

        marks = np.empty((len(KIND), *path_up.shape), np.float32)
        itself = marks[KIND["itself"]]
        itself[:] = steps_back == 0
        marks[KIND["governor"]] = governor == all_items
        marks[KIND["dependants"]] = all_items[rows, None] == all_governors
        marks[KIND["sisters"]] = sisters
        _weights_by_steps_back().take(steps_back + _FAR, axis=1, mode="clip", out=marks[_ROWS_BY_PLACE])
        marks[KIND["earlier sisters"]] = sisters & (steps_back > 0)
        marks[KIND["later sisters"]] = sisters & (steps_back < 0)
        marks[KIND["grandparent"]] = self._governor[governor] == all_items
        marks[KIND["ancestors"]] = path_up - itself
        marks[KIND["descendants"]] = self._path_up.T[rows] - itself
        marks[KIND["near in the tree"]] = np.exp(tree_distance * -0.6) * (tree_distance < _FAR_IN_TREE) - itself
        return marks


def sum_over(marks: Floats, values: Floats) -> Floats:
    """For each row of `marks`, the sum of the values of the items that it marks: the product `marks @ values`.

    In a long sentence a block of rows marks few of the items, so only those are multiplied.
    """
    if marks.shape[-1] <= _LONG:
        return marks @ values
    marked = np.flatnonzero(marks.any(axis=0))
    if len(marked) and marked[-1] - marked[0] < 2 * len(marked):  # a stretch need not be copied
        stretch = slice(marked[0], marked[-1] + 1)
        return marks[:, stretch] @ values[..., stretch, :]
    return marks[:, marked] @ values[..., marked, :]


def sum_over_each(kinds: Floats, values: Floats) -> Floats:
    """`sum_over`, for each kind of neighbour in turn."""
    if kinds.shape[-1] <= _LONG:
        return (kinds[:, None] if values.ndim > 2 else kinds) @ values
    return np.stack([sum_over(marks, values) for marks in kinds])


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


def _paths_up(governor: Ints) -> Floats:
    """A row for each item, which marks itself and its ancestors. Each round doubles the number of steps taken."""
    reached = np.eye(len(governor), dtype=bool)
    further_up = governor
    for _ in range(len(governor).bit_length()):
        reached |= reached[further_up]
        further_up = further_up[further_up]
        if further_up.max() == SENTENCE:
            break
    return reached[:-1, :-1].astype(np.float32)
