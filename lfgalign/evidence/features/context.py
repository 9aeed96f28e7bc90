"""What the link model is told of an earlier guess: are a pair's neighbours linked, and has it rivals?"""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.features.guess import GuessedRows
from lfgalign.evidence.features.neighbours import CLOSE_NEIGHBOURS
from lfgalign.evidence.features.table import Feature, FeatureGroup, FeatureTable


def _links_of_neighbours(guess: GuessedRows) -> Floats:
    """For each kind of neighbour of the source item, and each kind of the target item: how many are linked."""
    links = guess.links_between_close_neighbours()
    return links.clip(0, 2, out=links).reshape(-1, *guess.probability.shape)


def _links_higher_up(guess: GuessedRows) -> Floats:
    """A translation often adds or drops one level, as in "a number of books" for "some books"."""
    links = [
        guess.links_between("grandparent", "governor"),
        guess.links_between("governor", "grandparent"),
        guess.links_between("grandparent", "grandparent"),
        guess.links_between("governor", "ancestors"),
        guess.links_between("ancestors", "governor"),
    ]
    return np.minimum(links, 1)


_HIGHER_UP = (
    *("grandparent with governor", "governor with grandparent", "grandparent with grandparent"),
    *("governor with an ancestor", "an ancestor with governor"),
)


def _consistency_of_descendants(guess: GuessedRows) -> list[Floats]:
    """Are the descendants of the two items linked with each other, or elsewhere?"""
    inside = guess.links_between("descendants", "descendants")
    of_source, of_target = guess.links_of("descendants")
    leaving, entering = np.maximum(of_source - inside, 0), np.maximum(of_target - inside, 0)
    return [2 * inside / (of_source + of_target + 0.3), np.log1p(inside), np.log1p(leaving), np.log1p(entering)]


_CONSISTENCY = ("share inside", "inside", "leaving", "entering")


def _share_of_ancestors(guess: GuessedRows) -> Floats:
    return np.asarray(2 * guess.links_between("ancestors", "ancestors") / (np.add(*guess.links_of("ancestors")) + 0.3))


def _near_in_tree(guess: GuessedRows) -> list[Floats]:
    inside = guess.links_between("near in the tree", "near in the tree")
    return [4 * inside / (np.add(*guess.links_of("near in the tree")) + 0.3), inside]


def _order_of_words(guess: GuessedRows) -> Floats:
    """How many links of the words around the pair would run parallel to its own link, and how many would cross it."""
    links = [
        guess.links_between("earlier words", "earlier words"),
        guess.links_between("later words", "later words"),
        guess.links_between("earlier words", "later words"),
        guess.links_between("later words", "earlier words"),
    ]
    return np.array(links) / 2


_ORDERS = ("before with before", "after with after", "before with after", "after with before")


def _order_of_sisters(guess: GuessedRows) -> Floats:
    parallel = guess.links_between("earlier sisters", "earlier sisters")
    parallel += guess.links_between("later sisters", "later sisters")
    crossing = guess.links_between("earlier sisters", "later sisters")
    crossing += guess.links_between("later sisters", "earlier sisters")
    return np.minimum([parallel, crossing], 3)


def _if_one_to_one(guess: GuessedRows) -> list[Floats]:
    odds = guess.odds_if_one_to_one
    return [odds / (1 + odds), np.log(odds + np.float32(5e-5)) / 4]


def _mean(values: Floats) -> float:
    return float(values.sum() / values.size)


_NEIGHBOUR_PAIRS = [f"{source} with {target}" for source in CLOSE_NEIGHBOURS for target in CLOSE_NEIGHBOURS]

CONTEXT_FEATURES = FeatureTable(
    FeatureGroup[GuessedRows]("neighbours", [Feature("linked neighbours", _links_of_neighbours, _NEIGHBOUR_PAIRS)]),
    FeatureGroup[GuessedRows](
        "tree",
        [
            Feature("linked higher up", _links_higher_up, _HIGHER_UP),
            Feature("descendants", _consistency_of_descendants, _CONSISTENCY),
            Feature("ancestors linked inside", _share_of_ancestors),
            Feature("near in the tree", _near_in_tree, ("share inside", "inside")),
        ],
    ),
    FeatureGroup[GuessedRows](
        "crossing",
        [
            Feature("linked words", _order_of_words, _ORDERS),
            Feature("linked sisters", _order_of_sisters, ("parallel", "crossing")),
            Feature("amount of reordering", lambda guess: guess.whole.amount_of_reordering),
        ],
    ),
    FeatureGroup[GuessedRows](
        "rivals",
        [
            Feature("earlier guess", lambda guess: np.maximum(np.minimum(guess.log_odds, 8), -10) / 4),
            Feature("target's other links", lambda guess: np.minimum(guess.whole.target_total - guess.probability, 2)),
            Feature("source's other links", lambda guess: np.minimum(guess.source_total - guess.probability, 2)),
            Feature("behind the target's best", lambda guess: guess.whole.target_best - guess.probability),
            Feature("behind the source's best", lambda guess: guess.source_best - guess.probability),
            Feature("share of the target's links", lambda guess: guess.target_share),
            Feature("share of the source's links", lambda guess: guess.source_share),
            Feature("how well the target is linked", lambda guess: _mean(guess.whole.target_best)),
            Feature("how well the source is linked", lambda guess: _mean(guess.whole.source_best)),
            Feature("mutual share", lambda guess: 2 * np.sqrt(guess.target_share * guess.source_share)),
            Feature("if one to one", _if_one_to_one, ("probability", "log-odds")),
        ],
    ),
)
