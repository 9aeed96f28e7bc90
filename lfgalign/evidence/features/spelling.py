"""The features that compare how two items are written."""

import numpy as np

from lfgalign.evidence.arrays import Floats, best_of_either
from lfgalign.evidence.features.item_pairs import OF_EACH_ITEM, ItemPairs, behind_rivals
from lfgalign.evidence.features.table import Feature, FeatureGroup


def _long_and_alike(pairs: ItemPairs) -> Floats:
    """Long words are seldom alike by chance."""
    return pairs.spelling.letters**3 * np.minimum(pairs.spelling.shorter, 8) / 4


def _has_identical_rival(pairs: ItemPairs) -> Floats:
    """The two are spelt differently, but another word is spelt exactly like one of them."""
    return best_of_either(pairs.spelling.is_identical) - pairs.spelling.is_identical


SPELLING = FeatureGroup[ItemPairs](
    "spelling",
    [
        Feature("spelt alike", lambda pairs: pairs.spelling.similarity),
        Feature("spelt the same", lambda pairs: pairs.spelling.is_identical),
        Feature("begin alike", lambda pairs: pairs.spelling.beginnings),
        Feature("sound alike", lambda pairs: pairs.spelling.sounds),
        Feature("long and spelt alike", _long_and_alike),
        Feature("same number", lambda pairs: pairs.spelling.same_number),
        Feature("different numbers", lambda pairs: pairs.spelling.other_number),
        Feature("spelling behind the best", lambda pairs: behind_rivals(pairs.spelling.similarity), OF_EACH_ITEM),
        Feature("a rival is spelt the same", _has_identical_rival),
        Feature("sounds begin alike", lambda pairs: pairs.spelling.sound_beginnings),
        Feature("sounds behind the best", lambda pairs: behind_rivals(pairs.spelling.sound_beginnings), OF_EACH_ITEM),
        Feature("numerals agree", lambda pairs: pairs.spelling.same_value),
    ],
)
