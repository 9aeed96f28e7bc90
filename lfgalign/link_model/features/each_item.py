"""What the link model is told of each item by itself, whichever partner it is tried with."""

from collections.abc import Sized
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.items import GOVERNOR_CLASSES, LEXICAL_VIEWS, TRAITS, Codes
from lfgalign.evidence.joined_items import ITEM_MEASURES, JoinedItems
from lfgalign.learning.feature_table import Feature, FeatureGroup, FeatureTable
from lfgalign.model.enums import FunctionKind, WordClass


class CountedItems(NamedTuple):
    """The items of one side, and how well the rest of the corpus knows them."""

    items: JoinedItems
    frequency: Floats  # for each of the LEXICAL_VIEWS, in how many other sentences each item occurs
    other_sentences: int


def _one_of(categories: Sized, codes: Codes) -> Bools:
    """A row for each category, which marks the items that have it."""
    return np.asarray(np.arange(len(categories), dtype=codes.dtype)[:, None] == codes)


CATEGORIES = FeatureGroup[CountedItems](
    "categories",
    [
        Feature("word class", lambda side: _one_of(WordClass, side.items.facts.word_class), list(WordClass)),
        Feature("kind of function", lambda side: _one_of(FunctionKind, side.items.facts.kind), list(FunctionKind)),
        Feature("governor", lambda side: _one_of(GOVERNOR_CLASSES, side.items.facts.governor_class), GOVERNOR_CLASSES),
    ],
)

MEASURES = FeatureGroup[CountedItems](
    "measures", [Feature("measure", lambda side: side.items.measures, list(ITEM_MEASURES))]
)

FREQUENCY = FeatureGroup[CountedItems](
    "frequency",
    [
        Feature("frequency", lambda side: np.minimum(np.log1p(side.frequency), 6) / 3, LEXICAL_VIEWS),
        Feature("occurs nowhere else", lambda side: side.frequency == 0, LEXICAL_VIEWS),
        Feature("size of the corpus", lambda side: min(np.log1p(side.other_sentences), 7) / 4),
    ],
)

TRAIT = FeatureGroup[CountedItems]("traits", [Feature("trait", lambda side: side.items.traits, TRAITS)])

ITEM_FEATURES = FeatureTable(CATEGORIES, MEASURES, FREQUENCY, TRAIT)
