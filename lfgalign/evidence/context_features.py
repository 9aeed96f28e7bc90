"""What the link model is told of an earlier guess: are a pair's neighbours linked, and has it rivals?"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats, best_in_column, best_in_row, best_of_either, sigmoid
from lfgalign.evidence.feature_table import Feature, FeatureGroup, FeatureTable
from lfgalign.evidence.items import Items
from lfgalign.model.sides import Sides

_CROWDED = 2  # more likely links than this for each item mean that many words are alike


class _Layout(NamedTuple):
    """Matrices of a sentence's items by its items."""

    is_governor: Floats  # the column's item governs the row's
    distance: Floats  # how many places the row's item stands after the column's
    is_other: Bools


# The neighbours of an item. Each function gives a matrix with a row for each item, which marks its neighbours.
NEIGHBOURS: dict[str, Callable[[_Layout], Floats | Bools]] = {
    "itself": lambda layout: ~layout.is_other,
    "governor": lambda layout: layout.is_governor,
    "dependants": lambda layout: layout.is_governor.T,
    "sisters": lambda layout: layout.is_governor @ layout.is_governor.T * layout.is_other,
    "word before": lambda layout: layout.distance == 1,
    "word after": lambda layout: layout.distance == -1,
    "words nearby": lambda layout: np.exp(np.abs(layout.distance) * np.float32(-0.3)) * layout.is_other / 2,
}


def neighbours_of(items: Items) -> Floats:
    """The matrices of all the `NEIGHBOURS`, one under the other."""
    grammar = items.grammar
    distance = np.subtract.outer(grammar.place, grammar.place).astype(np.float32)
    is_governor = np.equal.outer(grammar.governor, np.arange(len(items))).astype(np.float32)
    layout = _Layout(is_governor, distance, distance != 0)
    return np.concatenate([neighbours(layout) for neighbours in NEIGHBOURS.values()], dtype=np.float32)


class Guess:
    """The log-odds that the previous network gave to each pair of items, and the values that features share."""

    def __init__(self, log_odds: Floats, neighbours: Sides[Floats]) -> None:
        self.log_odds = log_odds
        self.neighbours = neighbours
        self.probability = sigmoid(log_odds)
        if self.probability.sum() > _CROWDED * min(log_odds.shape):  # only the best of them stay in play
            self.probability *= np.exp(log_odds - best_of_either(log_odds))
        self.source_best, self.target_best = best_in_row(self.probability), best_in_column(self.probability)
        self.source_total: Floats = self.probability.sum(axis=1, keepdims=True)
        self.target_total: Floats = self.probability.sum(axis=0, keepdims=True)
        self.source_share = self.probability / (self.source_total + np.float32(0.02))
        self.target_share = self.probability / (self.target_total + np.float32(0.02))


def _links_of_neighbours(guess: Guess) -> Floats:
    """For each kind of neighbour of the source item, and each kind of the target item: how many are linked."""
    kinds = len(NEIGHBOURS)
    rows, columns = guess.probability.shape
    links = guess.neighbours.source @ guess.probability @ guess.neighbours.target.T
    np.minimum(links, 2, out=links)
    return links.reshape(kinds, rows, kinds, columns).transpose(0, 2, 1, 3).reshape(kinds * kinds, rows, columns)


_NEIGHBOUR_PAIRS = [f"{source} with {target}" for source in NEIGHBOURS for target in NEIGHBOURS]

CONTEXT_FEATURES = FeatureTable(
    FeatureGroup[Guess]("neighbours", [Feature("linked neighbours", _links_of_neighbours, _NEIGHBOUR_PAIRS)]),
    FeatureGroup[Guess](
        "rivals",
        [
            Feature("earlier guess", lambda guess: np.maximum(np.minimum(guess.log_odds, 8), -10) / 4),
            Feature("target's other links", lambda guess: np.minimum(guess.target_total - guess.probability, 2)),
            Feature("source's other links", lambda guess: np.minimum(guess.source_total - guess.probability, 2)),
            Feature("behind the target's best", lambda guess: guess.target_best - guess.probability),
            Feature("behind the source's best", lambda guess: guess.source_best - guess.probability),
            Feature("share of the target's links", lambda guess: guess.target_share),
            Feature("share of the source's links", lambda guess: guess.source_share),
            Feature("how well the target is linked", lambda guess: guess.target_best.sum() / guess.target_best.size),
            Feature("how well the source is linked", lambda guess: guess.source_best.sum() / guess.source_best.size),
            Feature("mutual share", lambda guess: 2 * np.sqrt(guess.target_share * guess.source_share)),
        ],
    ),
)
