"""The features that the treebank's other pairs give: which items occur together there, and which are linked."""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.items import LEXICAL_VIEWS, VIEWS
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.link_model.features.item_pairs import LEXICAL, ItemPairs


def _dice(pairs: ItemPairs) -> Floats:
    return pairs.dice


def _weight_of_surprise(pairs: ItemPairs) -> Floats:
    """A surprise counts for more if it has happened often."""
    return np.log1p(np.maximum(pairs.surprise, 0) * pairs.together) / 2


COOCCURRENCE = FeatureGroup[ItemPairs](
    "co-occurrence",
    [
        Feature("Dice", _dice, LEXICAL_VIEWS),
        Feature("Dice behind the source's best", lambda pairs: pairs.dice - pairs.best_of_source(_dice), LEXICAL_VIEWS),
        Feature("Dice behind the target's best", lambda pairs: pairs.dice - pairs.best_of_target(_dice), LEXICAL_VIEWS),
        Feature("together, of source", lambda pairs: pairs.together / pairs.source_count[LEXICAL], LEXICAL_VIEWS),
        Feature("together, of target", lambda pairs: pairs.together / pairs.target_count[LEXICAL], LEXICAL_VIEWS),
        Feature("surprise", lambda pairs: pairs.surprise / 2, LEXICAL_VIEWS),
        Feature("weight of the surprise", _weight_of_surprise, LEXICAL_VIEWS),
    ],
    applies=lambda pairs: pairs.counts.sentences,
)


def _linked_when_together(pairs: ItemPairs) -> Floats:
    return np.minimum(pairs.counts.linked / (pairs.counts.together + np.float32(0.5)), 2)


def _strength_of_links(pairs: ItemPairs) -> Floats:
    """For words, how often they are linked. Word classes and functions always are, so for them, how exclusively."""
    strength = pairs.source_links * pairs.target_links
    strength[LEXICAL] = np.minimum(np.log1p(pairs.counts.linked[LEXICAL]), 3)
    return strength


LINKS = FeatureGroup[ItemPairs](
    "links elsewhere",
    [
        Feature("linked, of source", lambda pairs: pairs.source_links, VIEWS),
        Feature("linked, of target", lambda pairs: pairs.target_links, VIEWS),
        Feature("linked when together", _linked_when_together, VIEWS),
        Feature("strength of the links", _strength_of_links, VIEWS),
    ],
    applies=lambda pairs: pairs.counts.sentences and pairs.counts.linked.any(),
)
