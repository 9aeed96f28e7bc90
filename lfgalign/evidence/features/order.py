"""The features that compare where two items stand, given each language's word order."""

import math

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.features.item_pairs import OF_EACH_ITEM, ItemPairs
from lfgalign.evidence.features.table import Feature, FeatureGroup
from lfgalign.evidence.items import Items
from lfgalign.evidence.word_order import expected_side


def _nearness(pairs: ItemPairs, distance: Floats) -> Floats:
    """1 for the same place, falling off with the distance in words."""
    return np.asarray(np.exp(distance * np.float32(-(len(pairs.whole.source) + len(pairs.target)) / 12)))


def _ratio_of_lengths(pairs: ItemPairs) -> float:
    return max(-1, min(1, math.log(len(pairs.whole.source) / len(pairs.target))))


POSITION = FeatureGroup[ItemPairs](
    "position",
    [
        Feature("distance", lambda pairs: pairs.distance),
        Feature("nearness", lambda pairs: _nearness(pairs, pairs.distance)),
        Feature("ratio of the sentences' lengths", _ratio_of_lengths),
    ],
)


def _side(items: Items) -> Floats:
    return items.measure("side of its governor")


def _on_the_expected_side(pairs: ItemPairs) -> list[Floats]:
    """Does the target item stand where its language would put the source item; and the reverse?"""
    lean = pairs.word_order
    return [
        np.outer(expected_side(pairs.source, lean.target), _side(pairs.target)),
        np.outer(_side(pairs.source), expected_side(pairs.target, lean.source)),
    ]


def _both_out_of_place(pairs: ItemPairs) -> Floats:
    """A fronted object, say, is often fronted in the translation too."""
    source = _side(pairs.source) - expected_side(pairs.source, pairs.word_order.source)
    target = _side(pairs.target) - expected_side(pairs.target, pairs.word_order.target)
    return np.outer(source, target)


def _difference_of_orders(pairs: ItemPairs) -> float:
    """How differently the two languages place the dependants that these sentences have."""
    difference = np.abs(pairs.word_order.source - pairs.word_order.target)
    source, target = expected_side(pairs.whole.source, difference), expected_side(pairs.target, difference)
    return float(source.sum() / len(source) + target.sum() / len(target))


WORD_ORDER = FeatureGroup[ItemPairs](
    "word order",
    [
        Feature("distance when rearranged", lambda pairs: pairs.rearranged_distance, OF_EACH_ITEM),
        Feature("nearness when rearranged", lambda pairs: _nearness(pairs, pairs.rearranged_distance), OF_EACH_ITEM),
        Feature("on the expected side", _on_the_expected_side, OF_EACH_ITEM),
        Feature("both out of place", _both_out_of_place),
        Feature("difference of the word orders", _difference_of_orders),
    ],
)
