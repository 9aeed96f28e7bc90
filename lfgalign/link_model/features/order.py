"""The features that compare where two items stand, given each language's word order."""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.evidence.word_order import expected_side
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.link_model.features.item_pairs import OF_EACH_ITEM, ItemPairs


def _nearness(pairs: ItemPairs, distance: Floats) -> Floats:
    """1 for the same place, falling off with the distance in words."""
    lengths = np.add(pairs.source.lengths, pairs.target.lengths, dtype=np.float32)
    return np.asarray(np.exp(distance * pairs.of_sentences(lengths / -12)))


def _ratio_of_lengths(pairs: ItemPairs) -> Floats:
    ratio = np.divide(pairs.source.lengths, pairs.target.lengths, dtype=np.float32)
    return pairs.of_sentences(np.log(ratio).clip(-1, 1))


POSITION = FeatureGroup[ItemPairs](
    "position",
    [
        Feature("distance", lambda pairs: pairs.distance),
        Feature("nearness", lambda pairs: _nearness(pairs, pairs.distance)),
        Feature("ratio of the sentences' lengths", _ratio_of_lengths),
    ],
)


def _side(items: JoinedItems) -> Floats:
    return items.measure("side of its governor")


def _on_the_expected_side(pairs: ItemPairs) -> list[Floats]:
    """Does the target item stand where its language would put the source item; and the reverse?"""
    lean = pairs.word_order
    return [
        pairs.of_source(expected_side(pairs.source, lean.target)) * pairs.of_target(_side(pairs.target)),
        pairs.of_source(_side(pairs.source)) * pairs.of_target(expected_side(pairs.target, lean.source)),
    ]


def _both_out_of_place(pairs: ItemPairs) -> Floats:
    """A fronted object, say, is often fronted in the translation too."""
    source = _side(pairs.source) - expected_side(pairs.source, pairs.word_order.source)
    target = _side(pairs.target) - expected_side(pairs.target, pairs.word_order.target)
    return pairs.of_source(source) * pairs.of_target(target)


def _difference_of_orders(pairs: ItemPairs) -> Floats:
    """How differently the two languages place the dependants that these sentences have."""
    difference = np.abs(pairs.word_order.source - pairs.word_order.target)
    source, target = expected_side(pairs.source, difference), expected_side(pairs.target, difference)
    return pairs.of_sentences(pairs.source.mean_in_sentence(source) + pairs.target.mean_in_sentence(target))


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
