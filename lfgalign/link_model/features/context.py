"""What the link model is told of an earlier guess: are a pair's neighbours linked, and has it rivals?"""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.learning.feature_table import Feature, FeatureGroup, FeatureTable
from lfgalign.link_model.features.guess import GuessedCells
from lfgalign.link_model.features.item_pairs import OF_EACH_ITEM
from lfgalign.link_model.features.neighbours import CLOSE_PAIRS

_MOST_NEARBY = 6  # links; hundreds of sisters would give a number that no network has met


def _links_of_neighbours(guess: GuessedCells) -> Floats:
    """For each kind of neighbour of the source item, and each kind of the target item: how many are linked."""
    return guess.links_between_close_neighbours().clip(0, 2)


def _links_higher_up(guess: GuessedCells) -> Floats:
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


def _consistency_of_descendants(guess: GuessedCells) -> list[Floats]:
    """Are the descendants of the two items linked with each other, or elsewhere?"""
    inside = guess.links_between("descendants", "descendants")
    of_source, of_target = guess.links_of("descendants")
    leaving, entering = np.maximum(of_source - inside, 0), np.maximum(of_target - inside, 0)
    return [2 * inside / (of_source + of_target + 0.3), np.log1p(inside), np.log1p(leaving), np.log1p(entering)]


_CONSISTENCY = ("share inside", "inside", "leaving", "entering")


def _share_of_ancestors(guess: GuessedCells) -> Floats:
    return np.asarray(2 * guess.links_between("ancestors", "ancestors") / (np.add(*guess.links_of("ancestors")) + 0.3))


def _near_in_tree(guess: GuessedCells) -> list[Floats]:
    inside = guess.links_between("near in the tree", "near in the tree")
    return [4 * inside / (np.add(*guess.links_of("near in the tree")) + 0.3), np.minimum(inside, _MOST_NEARBY)]


def _order_of_words(guess: GuessedCells) -> Floats:
    """How many links of the words around the pair would run parallel to its own link, and how many would cross it."""
    links = [
        guess.links_between("earlier words", "earlier words"),
        guess.links_between("later words", "later words"),
        guess.links_between("earlier words", "later words"),
        guess.links_between("later words", "earlier words"),
    ]
    return np.array(links) / 2


_ORDERS = ("before with before", "after with after", "before with after", "after with before")


def _order_of_sisters(guess: GuessedCells) -> Floats:
    parallel = guess.links_between("earlier sisters", "earlier sisters")
    parallel += guess.links_between("later sisters", "later sisters")
    crossing = guess.links_between("earlier sisters", "later sisters")
    crossing += guess.links_between("later sisters", "earlier sisters")
    return np.minimum([parallel, crossing], 3)


def _if_one_to_one(guess: GuessedCells) -> list[Floats]:
    odds = guess.odds_if_one_to_one
    return [odds / (1 + odds), np.log(odds + np.float32(5e-5)) / 4]


def _behind_the_sources_best(guess: GuessedCells) -> Floats:
    return guess.of_source(guess.whole.source_best) - guess.probability


def _behind_the_targets_best(guess: GuessedCells) -> Floats:
    return guess.of_target(guess.whole.target_best) - guess.probability


def _room_for_the_other(guess: GuessedCells) -> list[Floats]:
    """Is each of the two long enough to translate the other, besides its other partners? A compound is."""
    source, target = guess.whole.neighbours.map(lambda neighbours: neighbours.items.measure("relative length"))
    return [
        (guess.of_source(guess.whole.length_left.source) - (1 - guess.probability) * guess.of_target(target)).clip(
            -2, 2
        ),
        (guess.of_target(guess.whole.length_left.target) - (1 - guess.probability) * guess.of_source(source)).clip(
            -2, 2
        ),
    ]


_NEXT_TO_IT = ("governor", "dependants", "word before", "word after")


def _links_next_to_it(guess: GuessedCells) -> Floats:
    """A neighbour that has no partner of its own may be part of the same expression."""
    return np.minimum([links for kind in _NEXT_TO_IT for links in guess.links_of(kind)], 2)


_NEIGHBOUR_PAIRS = [f"{source} with {target}" for source, target in CLOSE_PAIRS]

CONTEXT_FEATURES = FeatureTable(
    FeatureGroup[GuessedCells]("neighbours", [Feature("linked neighbours", _links_of_neighbours, _NEIGHBOUR_PAIRS)]),
    FeatureGroup[GuessedCells](
        "tree",
        [
            Feature("linked higher up", _links_higher_up, _HIGHER_UP),
            Feature("descendants", _consistency_of_descendants, _CONSISTENCY),
            Feature("ancestors linked inside", _share_of_ancestors),
            Feature("near in the tree", _near_in_tree, ("share inside", "inside")),
        ],
    ),
    FeatureGroup[GuessedCells](
        "crossing",
        [
            Feature("linked words", _order_of_words, _ORDERS),
            Feature("linked sisters", _order_of_sisters, ("parallel", "crossing")),
            Feature("amount of reordering", lambda guess: guess.of_sentences(guess.whole.amount_of_reordering)),
        ],
    ),
    FeatureGroup[GuessedCells](
        "one to many",
        [
            Feature("room for the other", _room_for_the_other, OF_EACH_ITEM),
            Feature(
                "links of", _links_next_to_it, [f"{side}'s {kind}" for kind in _NEXT_TO_IT for side in OF_EACH_ITEM]
            ),
        ],
    ),
    FeatureGroup[GuessedCells](
        "rivals",
        [
            Feature("earlier guess", lambda guess: np.maximum(np.minimum(guess.log_odds, 8), -10) / 4),
            Feature("target's other links", lambda guess: np.minimum(guess.target_total - guess.probability, 2)),
            Feature("source's other links", lambda guess: np.minimum(guess.source_total - guess.probability, 2)),
            Feature("behind the target's best", _behind_the_targets_best),
            Feature("behind the source's best", _behind_the_sources_best),
            Feature("share of the target's links", lambda guess: guess.target_share),
            Feature("share of the source's links", lambda guess: guess.source_share),
            Feature(
                "how well the target is linked", lambda guess: guess.of_sentences(guess.whole.how_well_linked.target)
            ),
            Feature(
                "how well the source is linked", lambda guess: guess.of_sentences(guess.whole.how_well_linked.source)
            ),
            Feature("mutual share", lambda guess: 2 * np.sqrt(guess.target_share * guess.source_share)),
            Feature("if one to one", _if_one_to_one, ("probability", "log-odds")),
        ],
    ),
)
