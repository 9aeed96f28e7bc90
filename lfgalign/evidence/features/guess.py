"""A network's guess at the links of a sentence pair, with what the features of `context.py` need to know of it."""

import numpy as np

from lfgalign.evidence.arrays import Floats, best_in_column, best_in_row, best_of_either, row_blocks, sigmoid
from lfgalign.evidence.features.neighbours import CLOSE_NEIGHBOURS, KIND, Neighbours, sum_over, sum_over_each
from lfgalign.model.sides import Sides

_CROWDED = 2  # more likely links than this for each item mean that many words are alike


class Guess:
    """The log-odds that the previous network gave to each pair of items, and the values that depend on all of them.

    Args:
        log_odds: Of each source item with each target item.
        target_neighbours: Those of the target items.
        distance: How far each pair is from the diagonal, from 0 to 1.
    """

    def __init__(self, log_odds: Floats, target_neighbours: Neighbours, distance: Floats) -> None:
        self.log_odds = log_odds
        self.probability = sigmoid(log_odds)
        if self.probability.sum() > _CROWDED * min(log_odds.shape):  # only the best of them stay in play
            self.probability *= np.exp(log_odds - best_of_either(log_odds))
        self.source_best, self.target_best = best_in_row(self.probability), best_in_column(self.probability)
        self.source_total: Floats = self.probability.sum(axis=1, keepdims=True)
        self.target_total: Floats = self.probability.sum(axis=0)
        self.amount_of_reordering = 4 * (self.probability * distance).sum() / (self.source_total.sum() + 1)
        self.odds_if_one_to_one = _odds_if_one_to_one(log_odds)

        # For each kind of neighbour of each target item: how many are linked to each source item, and to any.
        rows, columns = log_odds.shape
        self.links_to_target_neighbours = np.empty((len(KIND), rows, columns), np.float32)
        self.links_of_target_neighbours = np.empty((len(KIND), columns), np.float32)
        by_target = self.probability.T.copy()
        for block in row_blocks(columns, columns):
            marks = target_neighbours.of_items(block)
            self.links_to_target_neighbours[:, :, block] = sum_over_each(marks, by_target).swapaxes(1, 2)
            self.links_of_target_neighbours[:, block] = marks @ self.target_total


def _odds_if_one_to_one(log_odds: Floats) -> Floats:
    """The guess again, if each item could have only one partner: belief propagation (Williams and Lau 2014)."""
    offered = odds = np.exp(np.minimum(log_odds, 8))
    for _ in range(4):
        wanted = odds / (1 + offered.sum(axis=1, keepdims=True) - offered)
        target_is_free = 1 / (1 + wanted.sum(axis=0) - wanted)
        offered = odds * target_is_free
    return np.asarray(wanted * target_is_free)


class GuessedRows:
    """The guess for a block of source items; as a rule, for all. `neighbours` are those of just these items."""

    def __init__(self, whole: Guess, rows: slice, neighbours: Floats) -> None:
        self.whole = whole
        self.log_odds, self.probability = whole.log_odds[rows], whole.probability[rows]
        self.source_best, self.source_total = whole.source_best[rows], whole.source_total[rows]
        self.odds_if_one_to_one = whole.odds_if_one_to_one[rows]
        self.source_share = self.probability / (self.source_total + np.float32(0.02))
        self.target_share = self.probability / (whole.target_total + np.float32(0.02))
        self._neighbours = neighbours

    def links_between(self, source_kind: str, target_kind: str) -> Floats:
        """For each pair, how many links join these neighbours of its source item to those of its target item."""
        return sum_over(self._neighbours[KIND[source_kind]], self.whole.links_to_target_neighbours[KIND[target_kind]])

    def links_between_close_neighbours(self) -> Floats:
        """The same for each of the `CLOSE_NEIGHBOURS` in the source with each in the target."""
        close = slice(len(CLOSE_NEIGHBOURS))
        return sum_over_each(self._neighbours[close], self.whole.links_to_target_neighbours[close])

    def links_of(self, kind: str) -> Sides[Floats]:
        """How many links such neighbours have at all."""
        of_source = self._neighbours[KIND[kind]] @ self.whole.source_total
        return Sides(of_source, self.whole.links_of_target_neighbours[KIND[kind]])
