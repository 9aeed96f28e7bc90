"""The features that compare how two items are written."""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.link_model.features.item_pairs import OF_EACH_ITEM, ItemPairs


def _long_and_alike(pairs: ItemPairs) -> Floats:
    """Long words are seldom alike by chance."""
    letters = pairs.spelling.letters
    return letters * letters * letters * np.minimum(pairs.spelling.shorter, 8) / 4


def _similarity(pairs: ItemPairs) -> Floats:
    return pairs.spelling.similarity


def _identity(pairs: ItemPairs) -> Floats:
    return pairs.spelling.is_identical


def _sound_beginnings(pairs: ItemPairs) -> Floats:
    return pairs.spelling.sound_beginnings


def _has_identical_rival(pairs: ItemPairs) -> Floats:
    """The two are spelt differently, but another word is spelt exactly like one of them."""
    either = np.maximum(pairs.best_of_source(_identity), pairs.best_of_target(_identity))
    return np.asarray(either - _identity(pairs))


SPELLING = FeatureGroup[ItemPairs](
    "spelling",
    [
        Feature("spelt alike", _similarity),
        Feature("spelt the same", _identity),
        Feature("begin alike", lambda pairs: pairs.spelling.beginnings),
        Feature("sound alike", lambda pairs: pairs.spelling.sounds),
        Feature("long and spelt alike", _long_and_alike),
        Feature("same number", lambda pairs: pairs.spelling.same_number),
        Feature("different numbers", lambda pairs: pairs.spelling.other_number),
        Feature("spelling behind the best", lambda pairs: pairs.behind_rivals(_similarity), OF_EACH_ITEM),
        Feature("a rival is spelt the same", _has_identical_rival),
        Feature("sounds begin alike", _sound_beginnings),
        Feature("sounds behind the best", lambda pairs: pairs.behind_rivals(_sound_beginnings), OF_EACH_ITEM),
        Feature("part of the other", lambda pairs: pairs.spelling.contained),
        Feature("sounds like part of the other", lambda pairs: pairs.spelling.sounds_contained),
        Feature("numerals agree", lambda pairs: pairs.spelling.same_value),
    ],
)
