"""All that the link model sees of one sentence pair. Features of pairs, of each item, and of an earlier guess."""

from typing import NamedTuple

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.features import aids, corpus, grammar, order, spelling
from lfgalign.evidence.features.context import CONTEXT_FEATURES, Guess
from lfgalign.evidence.features.each_item import ITEM_FEATURES, CountedItems
from lfgalign.evidence.features.item_pairs import ItemPairs
from lfgalign.evidence.features.neighbours import Neighbours
from lfgalign.evidence.features.table import FeatureTable
from lfgalign.evidence.items import LEXICAL_VIEWS, Items
from lfgalign.model.sides import Sides

PAIR_FEATURES = FeatureTable(
    spelling.SPELLING,
    corpus.COOCCURRENCE,
    corpus.LINKS,
    grammar.GRAMMAR,
    grammar.AGREEMENT,
    grammar.PHRASES,
    order.POSITION,
    order.WORD_ORDER,
    aids.DICTIONARY,
    aids.TEXT,
    aids.ENCODER,
)

# The inputs of the first network of a phase; and of the later ones, which also see their predecessor's guess.
FIRST_INPUTS = [
    *PAIR_FEATURES.names,
    *(f"source's {name}" for name in ITEM_FEATURES.names),
    *(f"target's {name}" for name in ITEM_FEATURES.names),
]
ALL_INPUTS = FIRST_INPUTS + CONTEXT_FEATURES.names


class LinkFeatures(NamedTuple):
    pair: Floats  # PAIR_FEATURES by source items by target items
    source: Floats  # ITEM_FEATURES by source items
    target: Floats
    neighbours: Sides[Neighbours]

    @staticmethod
    def of(pairs: ItemPairs) -> "LinkFeatures":
        source, target, counts = pairs.source, pairs.target, pairs.counts
        return LinkFeatures(
            pair=PAIR_FEATURES.compute(pairs, len(source), len(target)),
            source=_item_features(source, counts.source, counts.sentences),
            target=_item_features(target, counts.target, counts.sentences),
            neighbours=Sides(Neighbours(source), Neighbours(target)),
        )

    def context(self, log_odds: Floats) -> Floats:
        """The `CONTEXT_FEATURES` of a network's guess, by source items by target items."""
        return CONTEXT_FEATURES.compute(Guess(log_odds, self.neighbours), *log_odds.shape)


def _item_features(items: Items, frequency: Floats, other_sentences: int) -> Floats:
    counted = CountedItems(items, items.grammar, frequency[: len(LEXICAL_VIEWS)], other_sentences)
    return ITEM_FEATURES.compute(counted, len(items))
