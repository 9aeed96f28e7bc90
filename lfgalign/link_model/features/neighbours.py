"""The neighbours of each item in its own sentence, as matrices with a row for each item that marks them."""

from functools import cache
from itertools import product

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.cells import Cells, RowBlock, as_matrices, joined
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.model.graph import SENTENCE

_CLOSE = ("itself", "governor", "dependants", "sisters", "word before", "word after", "words nearby")
_BY_PLACE = ("word before", "word after", "words nearby", "earlier words", "later words")
_KINDS = (
    *("itself", "governor", "dependants", "sisters", *_BY_PLACE),
    *("earlier sisters", "later sisters", "grandparent", "ancestors", "descendants", "near in the tree"),
)
KIND = {kind: position for position, kind in enumerate(_KINDS)}  # the close ones come first
_ROWS_BY_PLACE = slice(KIND["word before"], KIND["later words"] + 1)

# The kinds of neighbour in the source and in the target between which links are counted.
CLOSE_PAIRS = list(product(_CLOSE, _CLOSE))
_FURTHER_PAIRS = [
    *(("grandparent", "governor"), ("governor", "grandparent"), ("grandparent", "grandparent")),
    *(("governor", "ancestors"), ("ancestors", "governor"), ("ancestors", "ancestors")),
    *(("descendants", "descendants"), ("near in the tree", "near in the tree")),
    *product(("earlier words", "later words"), repeat=2),
    *product(("earlier sisters", "later sisters"), repeat=2),
]
PAIR_OF_KINDS = {kinds: position for position, kinds in enumerate(CLOSE_PAIRS + _FURTHER_PAIRS)}
_FURTHER_IN_SOURCE = np.array([KIND[source] for source, _ in _FURTHER_PAIRS])
_FURTHER_IN_TARGET = np.array([KIND[target] for _, target in _FURTHER_PAIRS])

# Weights that are far too small to count are left out, as arithmetic near the smallest floats is very slow.
_NEGLIGIBLE = 1e-12
_FAR = 200  # places; no weight reaches this far
_FAR_IN_TREE = 46

_LONG = 200  # items


class Neighbours:
    """Where a kind of neighbour is graded, its weight falls off with the distance."""

    def __init__(self, items: JoinedItems) -> None:
        self.items = items
        self.cells = cells = Cells(items.lengths, items.lengths)  # each item with each one of its own sentence
        lower, upper = items.ancestry
        self._path_up, self._path_down = np.zeros((2, len(cells)), np.float32)  # both mark the item itself
        self._path_up[cells.at(lower, upper)] = self._path_down[cells.at(upper, lower)] = 1
        self._depth = cells.sum_in_row(self._path_up)
        self._of_all_items = None if max(items.lengths) > _LONG else self._marks(slice(0, len(items)))

    def marks(self, rows: slice) -> list[Floats]:
        """For each sentence and each `KIND`, a matrix of its items among these `rows` by all its items."""
        if self._of_all_items is None:
            return self._marks(rows)
        return self._of_all_items if len(self.items.sentences) > 1 else [self._of_all_items[0][:, rows]]

    def sum_over_each_kind(self, values: Floats) -> Floats:
        """For each `KIND` and each item, the sum of the values of such neighbours."""
        of_sentences = self.items.by_sentence(values)
        sums: list[Floats] = []
        for block in self.cells.blocks():
            sums += map(np.matmul, self.marks(block.rows), of_sentences)
        return np.concatenate(sums, axis=1)

    def links_to_each_kind(self, probabilities: list[Floats]) -> list[Floats]:
        """For each pair and each `KIND`: to how many such neighbours of an item here each source item is linked."""
        if self._of_all_items is not None:
            return [
                links @ marks.swapaxes(1, 2) for links, marks in zip(probabilities, self._of_all_items, strict=True)
            ]
        (probability,) = probabilities
        by_item = probability.T.copy()
        links = np.empty((len(KIND), *probability.shape), np.float32)
        for block in self.cells.blocks():
            (marks,) = self.marks(block.rows)
            for kind in KIND.values():
                links[kind, :, block.rows] = sum_over(marks[kind], by_item).T
        return [links]

    def _marks(self, rows: slice) -> list[Floats]:
        block = self.cells.block(rows)
        item, other = self.cells.rows_in(block), self.cells.columns_in(block)
        governors, places = self.items.governor, self.items.facts.place
        governor, others_governor = governors.take(item), governors.take(other)
        steps_back = places.take(item) - places.take(other)
        sisters = (governor == others_governor) & (governor != SENTENCE) & (steps_back != 0)
        tree_distance = self._depth.take(item) + self._depth.take(other) - 2 * self._common_ancestors(block)

        marks = np.empty((len(KIND), len(item)), np.float32)
        itself = marks[KIND["itself"]]
        itself[:] = steps_back == 0
        marks[KIND["governor"]] = governor == other
        marks[KIND["dependants"]] = item == others_governor
        marks[KIND["sisters"]] = sisters
        _weights_by_steps_back().take(steps_back + _FAR, axis=1, mode="clip", out=marks[_ROWS_BY_PLACE])
        marks[KIND["earlier sisters"]] = sisters & (steps_back > 0)
        marks[KIND["later sisters"]] = sisters & (steps_back < 0)
        marks[KIND["grandparent"]] = np.append(governors, SENTENCE).take(governor) == other
        marks[KIND["ancestors"]] = self._path_up[block.cells] - itself
        marks[KIND["descendants"]] = self._path_down[block.cells] - itself
        marks[KIND["near in the tree"]] = np.exp(tree_distance * -0.6) * (tree_distance < _FAR_IN_TREE) - itself
        return as_matrices(marks, block.shapes)

    def _common_ancestors(self, block: RowBlock) -> Floats:
        paths_up = as_matrices(self._path_up[block.cells], block.shapes)
        return joined(map(sum_over, paths_up, self.cells.matrices(self._path_down)))


def sum_over(marks: Floats, values: Floats) -> Floats:
    """For each row of `marks`, the sum of the values of the items that it marks: the product `marks @ values`.

    In a long sentence a block of rows marks few of the items, so only those are multiplied.
    """
    if marks.shape[-1] <= _LONG:
        return marks @ values
    marked = np.flatnonzero(marks.any(axis=0))
    if len(marked) and marked[-1] - marked[0] < 2 * len(marked):  # a stretch need not be copied
        stretch = slice(marked[0], marked[-1] + 1)
        return marks[:, stretch] @ values[stretch]
    return marks[:, marked] @ values[marked]


def sum_over_pairs_of_kinds(kinds: Floats, values: Floats, sums: Floats) -> None:
    """For each `PAIR_OF_KINDS`, put into `sums` the `sum_over` the first kind's marks of the second kind's values."""
    if kinds.shape[-1] > _LONG:
        for (source, target), position in PAIR_OF_KINDS.items():
            sums[position] = sum_over(kinds[KIND[source]], values[KIND[target]])
        return
    close, of_close_pairs = len(_CLOSE), sums[: len(CLOSE_PAIRS)]
    np.matmul(kinds[:close, None], values[:close], out=of_close_pairs.reshape(close, close, *sums.shape[1:]))
    np.matmul(kinds[_FURTHER_IN_SOURCE], values[_FURTHER_IN_TARGET], out=sums[len(CLOSE_PAIRS) :])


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
