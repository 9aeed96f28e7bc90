"""A network's guess at the links of a batch, with what the features of `context.py` need to know of it."""

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints, sigmoid
from lfgalign.evidence.cells import Cells, RowBlock, SomeCells, as_matrices
from lfgalign.link_model.features.neighbours import (
    CLOSE_PAIRS,
    KIND,
    PAIR_OF_KINDS,
    Neighbours,
    sum_over_pairs_of_kinds,
)
from lfgalign.model.sides import Sides

_CROWDED = 2  # more likely links than this for each item mean that many words are alike


class Guess:
    """The log-odds that the previous network gave to each pair of items, and the values that depend on all of them.

    Args:
        log_odds: Of each cell.
        cells: Those of the batch.
        neighbours: Those of the items on each side.
        distance: How far each cell is from the diagonal, from 0 to 1.

    Attributes:
        source_best, source_total, target_best, target_total: Of each item's probabilities.
        length_left: By how much each item is longer than its partners together, in words of average length.
        amount_of_reordering, how_well_linked: For each sentence pair; the latter for each side.
    """

    def __init__(self, log_odds: Floats, cells: Cells, neighbours: Sides[Neighbours], distance: Floats) -> None:
        self.log_odds, self.cells, self.neighbours = log_odds, cells, neighbours
        source, target = neighbours.source.items, neighbours.target.items
        self.probability = probability = sigmoid(log_odds)
        links = source.sum_in_sentence(cells.sum_in_row(probability))
        is_crowded = links > _CROWDED * np.minimum(source.lengths, target.lengths)
        if is_crowded.any():  # only the best of them stay in play
            best = np.maximum(cells.best_in_row(log_odds)[cells.row], cells.best_in_column(log_odds)[cells.column])
            probability *= np.exp((log_odds - best) * is_crowded[source.sentence][cells.row])
        self.source_best, self.target_best = cells.best_in_row(probability), cells.best_in_column(probability)
        self.source_total, self.target_total = cells.sum_in_row(probability), cells.sum_in_column(probability)
        self.how_well_linked = Sides(
            source.mean_in_sentence(self.source_best), target.mean_in_sentence(self.target_best)
        )
        reordering = source.sum_in_sentence(cells.sum_in_row(probability * distance))
        self.amount_of_reordering = 4 * reordering / (source.sum_in_sentence(self.source_total) + 1)
        lengths = Sides(source, target).map(lambda items: items.measure("relative length"))
        self.length_left = Sides(
            lengths.source - cells.sum_in_row(probability * lengths.target.take(cells.column)),
            lengths.target - cells.sum_in_column(probability * lengths.source.take(cells.row)),
        )
        self.odds_if_one_to_one = _odds_if_one_to_one(log_odds, cells)
        self.links_to_target_neighbours = neighbours.target.links_to_each_kind(cells.matrices(probability))
        self.links_of_neighbours = Sides(
            neighbours.source.sum_over_each_kind(self.source_total),
            neighbours.target.sum_over_each_kind(self.target_total),
        )


def _odds_if_one_to_one(log_odds: Floats, cells: Cells) -> Floats:
    """The guess again, if each item could have only one partner: belief propagation (Williams and Lau 2014)."""
    offered = odds = np.exp(np.minimum(log_odds, 8))
    for _ in range(4):
        wanted = odds / ((1 + cells.sum_in_row(offered)).take(cells.row) - offered)
        target_is_free = 1 / ((1 + cells.sum_in_column(wanted)).take(cells.column) - wanted)
        offered = odds * target_is_free
    return np.asarray(wanted * target_is_free)


class GuessedCells(SomeCells):
    """The guess for some cells of one block. They are `chosen` by their positions in the block."""

    def __init__(self, whole: Guess, block: RowBlock, chosen: Ints) -> None:
        in_batch = chosen + block.cells.start
        super().__init__(whole.cells, in_batch)
        self.whole = whole
        self.log_odds: Floats = whole.log_odds[in_batch]
        self.probability: Floats = whole.probability[in_batch]
        self.odds_if_one_to_one = whole.odds_if_one_to_one[in_batch]
        self.source_total, self.target_total = self.of_source(whole.source_total), self.of_target(whole.target_total)
        self.source_share = self.probability / (self.source_total + np.float32(0.02))
        self.target_share = self.probability / (self.target_total + np.float32(0.02))

        links = np.empty((len(PAIR_OF_KINDS), block.size), np.float32)
        marks, sums = whole.neighbours.source.marks(block.rows), as_matrices(links, block.shapes)
        for of_pair in zip(marks, whole.links_to_target_neighbours, sums, strict=True):
            sum_over_pairs_of_kinds(*of_pair)
        self._links: Floats = links.take(chosen, axis=1, mode="wrap")

    def links_between(self, source_kind: str, target_kind: str) -> Floats:
        """For each pair, how many links join these neighbours of its source item to those of its target item."""
        links: Floats = self._links[PAIR_OF_KINDS[source_kind, target_kind]]
        return links

    def links_between_close_neighbours(self) -> Floats:
        """The same for each of the `CLOSE_PAIRS`."""
        return self._links[: len(CLOSE_PAIRS)]

    def links_of(self, kind: str) -> Sides[Floats]:
        """How many links such neighbours have at all."""
        source, target = self.whole.links_of_neighbours
        return Sides(self.of_source(source[KIND[kind]]), self.of_target(target[KIND[kind]]))
