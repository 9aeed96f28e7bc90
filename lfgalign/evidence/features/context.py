"""What the link model is told of an earlier guess: are a pair's neighbours linked, and has it rivals?"""

import numpy as np

from lfgalign.evidence.arrays import Floats, best_in_column, best_in_row, best_of_either, sigmoid
from lfgalign.evidence.features.neighbours import CLOSE_NEIGHBOURS, Neighbours
from lfgalign.evidence.features.table import Feature, FeatureGroup, FeatureTable
from lfgalign.model.sides import Sides

_CROWDED = 2  # more likely links than this for each item mean that many words are alike


class Guess:
    """The log-odds that the previous network gave to each pair of items, and the values that features share."""

    def __init__(self, log_odds: Floats, neighbours: Sides[Neighbours]) -> None:
        self.log_odds = log_odds
        self.source, self.target = neighbours
        self.probability = sigmoid(log_odds)
        if self.probability.sum() > _CROWDED * min(log_odds.shape):  # only the best of them stay in play
            self.probability *= np.exp(log_odds - best_of_either(log_odds))
        self.source_best, self.target_best = best_in_row(self.probability), best_in_column(self.probability)
        self.source_total: Floats = self.probability.sum(axis=1, keepdims=True)
        self.target_total: Floats = self.probability.sum(axis=0, keepdims=True)
        self.source_share = self.probability / (self.source_total + np.float32(0.02))
        self.target_share = self.probability / (self.target_total + np.float32(0.02))

    def links_between(self, source_kin: Floats, target_kin: Floats) -> Floats:
        """For each pair, how many links join these neighbours of its source item to those of its target item."""
        return source_kin @ self.probability @ target_kin.T

    def links_of(self, source_kin: Floats, target_kin: Floats) -> Sides[Floats]:
        """How many links those neighbours have at all."""
        return Sides(source_kin @ self.source_total, self.target_total @ target_kin.T)


def _links_of_neighbours(guess: Guess) -> Floats:
    """For each kind of neighbour of the source item, and each kind of the target item: how many are linked."""
    kinds = len(CLOSE_NEIGHBOURS)
    rows, columns = guess.probability.shape
    links = guess.source.close @ guess.probability @ guess.target.close.T
    np.minimum(links, 2, out=links)
    return links.reshape(kinds, rows, kinds, columns).transpose(0, 2, 1, 3).reshape(kinds * kinds, rows, columns)


def _links_higher_up(guess: Guess) -> Floats:
    """A translation often adds or drops one level, as in "a number of books" for "some books"."""
    source, target = guess.source, guess.target
    links = [
        guess.links_between(source.grandparent, target.governor),
        guess.links_between(source.governor, target.grandparent),
        guess.links_between(source.grandparent, target.grandparent),
        guess.links_between(source.governor, target.ancestors),
        guess.links_between(source.ancestors, target.governor),
    ]
    return np.minimum(links, 1)


_HIGHER_UP = (
    *("grandparent with governor", "governor with grandparent", "grandparent with grandparent"),
    *("governor with an ancestor", "an ancestor with governor"),
)


def _consistency(guess: Guess, source_kin: Floats, target_kin: Floats) -> list[Floats]:
    """Are these neighbours of the two items linked with each other, or elsewhere?"""
    inside = guess.links_between(source_kin, target_kin)
    of_source, of_target = guess.links_of(source_kin, target_kin)
    leaving, entering = np.maximum(of_source - inside, 0), np.maximum(of_target - inside, 0)
    return [2 * inside / (of_source + of_target + 0.3), np.log1p(inside), np.log1p(leaving), np.log1p(entering)]


_CONSISTENCY = ("share inside", "inside", "leaving", "entering")


def _share_of_ancestors(guess: Guess) -> Floats:
    source, target = guess.source.ancestors, guess.target.ancestors
    return np.asarray(2 * guess.links_between(source, target) / (np.add(*guess.links_of(source, target)) + 0.3))


def _near_in_tree(guess: Guess) -> list[Floats]:
    source, target = guess.source.near_in_tree, guess.target.near_in_tree
    inside = guess.links_between(source, target)
    return [4 * inside / (np.add(*guess.links_of(source, target)) + 0.3), inside]


def _order_of_words(guess: Guess) -> list[Floats]:
    """How many links of the words around the pair would run parallel to its own link, and how many would cross it."""
    source, target = guess.source, guess.target
    return [
        guess.links_between(source.earlier_words, target.earlier_words) / 2,
        guess.links_between(source.later_words, target.later_words) / 2,
        guess.links_between(source.earlier_words, target.later_words) / 2,
        guess.links_between(source.later_words, target.earlier_words) / 2,
    ]


_ORDERS = ("before with before", "after with after", "before with after", "after with before")


def _order_of_sisters(guess: Guess) -> Floats:
    source, target = guess.source, guess.target
    parallel = guess.links_between(source.earlier_sisters, target.earlier_sisters)
    parallel += guess.links_between(source.later_sisters, target.later_sisters)
    crossing = guess.links_between(source.earlier_sisters, target.later_sisters)
    crossing += guess.links_between(source.later_sisters, target.earlier_sisters)
    return np.minimum([parallel, crossing], 3)


def _amount_of_reordering(guess: Guess) -> float:
    """How far the sentence's links are from the diagonal."""
    distance = np.abs(guess.source.place[:, None] - guess.target.place)
    return float(4 * (guess.probability * distance).sum() / (guess.source_total.sum() + 1))


def _if_one_to_one(guess: Guess) -> list[Floats]:
    """The guess again, if each item could have only one partner: belief propagation (Williams and Lau 2014)."""
    odds = np.exp(np.minimum(guess.log_odds, 8))
    target_is_free = np.ones_like(odds)
    for _ in range(4):
        offered = odds * target_is_free
        wanted = odds / (1 + offered.sum(axis=1, keepdims=True) - offered)
        target_is_free = 1 / (1 + wanted.sum(axis=0) - wanted)
    odds = wanted * target_is_free
    return [odds / (1 + odds), np.log(odds + np.float32(5e-5)) / 4]


_NEIGHBOUR_PAIRS = [f"{source} with {target}" for source in CLOSE_NEIGHBOURS for target in CLOSE_NEIGHBOURS]

CONTEXT_FEATURES = FeatureTable(
    FeatureGroup[Guess]("neighbours", [Feature("linked neighbours", _links_of_neighbours, _NEIGHBOUR_PAIRS)]),
    FeatureGroup[Guess](
        "tree",
        [
            Feature("linked higher up", _links_higher_up, _HIGHER_UP),
            Feature(
                "descendants",
                lambda guess: _consistency(guess, guess.source.descendants, guess.target.descendants),
                _CONSISTENCY,
            ),
            Feature("ancestors linked inside", _share_of_ancestors),
            Feature("near in the tree", _near_in_tree, ("share inside", "inside")),
        ],
    ),
    FeatureGroup[Guess](
        "crossing",
        [
            Feature("linked words", _order_of_words, _ORDERS),
            Feature("linked sisters", _order_of_sisters, ("parallel", "crossing")),
            Feature("amount of reordering", _amount_of_reordering),
        ],
    ),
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
            Feature("if one to one", _if_one_to_one, ("probability", "log-odds")),
        ],
    ),
)
