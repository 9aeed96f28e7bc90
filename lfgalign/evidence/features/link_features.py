"""All that the link model sees of one sentence pair. Features of pairs, of each item, and of an earlier guess."""

from functools import cache

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints, row_blocks
from lfgalign.evidence.features import aids, corpus, grammar, order, spelling
from lfgalign.evidence.features.context import CONTEXT_FEATURES
from lfgalign.evidence.features.each_item import ITEM_FEATURES, CountedItems
from lfgalign.evidence.features.guess import Guess, GuessedRows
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


class LinkFeatures:
    """A pair's features. Those of a very long pair would fill the memory, so they are computed for a block at a time.

    Attributes:
        blocks: The source items of each block. As a rule there is one, whose features are computed once.
        pair_table: Those of the `PAIR_FEATURES` that this pair has evidence for.
        source, target: The `ITEM_FEATURES` of each item.
    """

    def __init__(self, pairs: ItemPairs, for_fitting: bool = False) -> None:
        """Fitting keeps the features of all its examples, so it has them in half precision and in one block."""
        source, target, counts = pairs.source, pairs.target, pairs.counts
        longer = max(len(source), len(target))
        self.blocks = [slice(0, len(source))] if for_fitting else row_blocks(len(source), longer)
        self.pair_table = PAIR_FEATURES.applying_to(pairs)
        self.source = _item_features(source, counts.source, counts.sentences)
        self.target = _item_features(target, counts.target, counts.sentences)
        self._distance = pairs.distance / 2
        self._neighbours = Sides(Neighbours(source), Neighbours(target))
        self._pairs: ItemPairs | Floats = pairs  # or their features
        if len(self.blocks) == 1:
            values = self.pair_table.compute(pairs, len(source), len(target))
            self._pairs = values.astype(np.float16) if for_fitting else values

    def pair(self, rows: slice) -> Floats:
        """The features of `pair_table` for one of the `blocks`, by source items by target items."""
        if not isinstance(self._pairs, ItemPairs):
            return self._pairs
        block = self._pairs.of_rows(rows)
        return self.pair_table.compute(block, len(block.source), len(block.target))

    def guess(self, log_odds: Floats) -> Guess:
        return Guess(log_odds, self._neighbours.target, self._distance)

    def context(self, guess: Guess, rows: slice) -> Floats:
        """The `CONTEXT_FEATURES` of a network's guess for one of the `blocks`, by source items by target items."""
        block = GuessedRows(guess, rows, self._neighbours.source.of_items(rows))
        return CONTEXT_FEATURES.compute(block, *block.log_odds.shape)

    def inputs(self, rows: Ints, columns: Ints, earlier: Floats | None) -> Floats:
        """For fitting: the `FIRST_INPUTS` of these pairs of items, or with an earlier guess `ALL_INPUTS`."""
        (block,) = self.blocks
        pair = np.zeros((len(PAIR_FEATURES), len(rows)), np.float32)
        pair[input_positions(self.pair_table)] = self.pair(block)[:, rows, columns]
        inputs = [pair, self.source[:, rows], self.target[:, columns]]
        if earlier is not None:
            inputs.append(self.context(self.guess(earlier), block)[:, rows, columns])
        return np.concatenate(inputs)


@cache
def input_positions(pair_table: FeatureTable[ItemPairs]) -> Ints:
    """Where the features of a part of `PAIR_FEATURES` stand among a network's inputs."""
    return np.array([ALL_INPUTS.index(name) for name in pair_table.names])


def _item_features(items: Items, frequency: Floats, other_sentences: int) -> Floats:
    counted = CountedItems(items, items.grammar, frequency[: len(LEXICAL_VIEWS)], other_sentences)
    return ITEM_FEATURES.compute(counted, len(items))
