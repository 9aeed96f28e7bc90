"""A network's guess at the links of a sentence pair, with what the features of `context.py` need to know of it."""

import numpy as np

from lfgalign.evidence.arrays import Floats, best_in_column, best_in_row, best_of_either, sigmoid
from lfgalign.evidence.features.neighbours import CLOSE_NEIGHBOURS, KIND
from lfgalign.model.sides import Sides

_CROWDED = 2  # more likely links than this for each item mean that many words are alike


class Guess:
    """The log-odds that the previous network gave to each pair of items, and the values that depend on all of them.

    Args:
        log_odds: Of each source item with each target item.
        target_neighbours: `Neighbours.of_items`, for all the target items.
        distance: How far each pair is from the diagonal, from 0 to 1.
    """

    def __init__(self, log_odds: Floats, target_neighbours: Floats, distance: Floats) -> None:
        self.log_odds = log_odds
        self.probability = sigmoid(log_odds)
        if self.probability.sum() > _CROWDED * min(log_odds.shape):  # only the best of them stay in play
            self.probability *= np.exp(log_odds - best_of_either(log_odds))
        self.source_best, self.target_best = best_in_row(self.probability), best_in_column(self.probability)
        self.source_total: Floats = self.probability.sum(axis=1, keepdims=True)
        self.target_total: Floats = self.probability.sum(axis=0)
        self.target_neighbours = target_neighbours.transpose(0, 2, 1)  # a column for each item
        self.links_of_target_neighbours = self.target_total @ self.target_neighbours
        self.amount_of_reordering = 4 * (self.probability * distance).sum() / (self.source_total.sum() + 1)
        self.odds_if_one_to_one = _odds_if_one_to_one(log_odds)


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

        kinds, height, items = neighbours.shape
        all_neighbours = neighbours.reshape(kinds * height, items)
        # For each kind of neighbour of each source item: how many are linked to each target item, and to any.
        self._links_to_item = (all_neighbours @ whole.probability).reshape(kinds, height, -1)
        self._links_to_any = (all_neighbours @ whole.source_total).reshape(kinds, height, 1)

    def links_between(self, source_kind: str, target_kind: str) -> Floats:
        """For each pair, how many links join these neighbours of its source item to those of its target item."""
        links: Floats = self._links_to_item[KIND[source_kind]].dot(self.whole.target_neighbours[KIND[target_kind]])
        return links

    def links_between_close_neighbours(self) -> Floats:
        """The same for each of the `CLOSE_NEIGHBOURS` in the source with each in the target."""
        kinds = len(CLOSE_NEIGHBOURS)
        rows, columns = self.probability.shape
        links = self._links_to_item[:kinds].reshape(kinds * rows, columns) @ self.whole.target_neighbours[:kinds]
        return links.reshape(kinds, kinds, rows, columns).swapaxes(0, 1)

    def links_of(self, kind: str) -> Sides[Floats]:
        """How many links such neighbours have at all."""
        return Sides(self._links_to_any[KIND[kind]], self.whole.links_of_target_neighbours[KIND[kind]])
