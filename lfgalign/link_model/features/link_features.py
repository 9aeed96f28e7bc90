"""All that the link model sees of a batch. Features of pairs, of each item, and of an earlier guess."""

from functools import cache

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.cells import RowBlock
from lfgalign.evidence.items import LEXICAL_VIEWS
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.learning.feature_table import FeatureTable
from lfgalign.link_model.features import aids, corpus, grammar, names, order, spelling
from lfgalign.link_model.features.context import CONTEXT_FEATURES
from lfgalign.link_model.features.each_item import ITEM_FEATURES, CountedItems
from lfgalign.link_model.features.guess import Guess, GuessedCells
from lfgalign.link_model.features.item_pairs import ItemPairs
from lfgalign.link_model.features.neighbours import Neighbours
from lfgalign.model.sides import Sides

PAIR_FEATURES = FeatureTable(
    spelling.SPELLING,
    names.NAMES,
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
    """A batch's features. Those of a very long pair would fill the memory, so they are computed for a block at a time.

    Attributes:
        cells: The pairs of items.
        blocks: As a rule there is one, whose features are computed once.
        pair_table: Those of the `PAIR_FEATURES` that this batch has evidence for.
        source, target: The `ITEM_FEATURES` of each item.
    """

    def __init__(self, pairs: ItemPairs, for_fitting: bool = False) -> None:
        """Fitting has them in one block, however long a pair is."""
        source, target, counts = pairs.source, pairs.target, pairs.counts
        self.cells = pairs.cells
        self.blocks = [self.cells.all] if for_fitting else self.cells.blocks()
        self.pair_table = PAIR_FEATURES.applying_to(pairs)
        self.source = _item_features(source, counts.source, counts.sentences)
        self.target = _item_features(target, counts.target, counts.sentences)
        self._distance = pairs.distance / 2
        self._neighbours = Sides(Neighbours(source), Neighbours(target))
        self._pairs: ItemPairs | Floats = pairs  # or their features
        if len(self.blocks) == 1:
            self._pairs = self.pair_table.compute(pairs, len(self.cells))

    def pair(self, block: RowBlock) -> Floats:
        """The features of `pair_table`, for the cells of one of the `blocks`."""
        if not isinstance(self._pairs, ItemPairs):
            return self._pairs
        return self.pair_table.compute(self._pairs.of_cells(block.cells), block.size)

    def guess(self, log_odds: Floats) -> Guess:
        return Guess(log_odds, self.cells, self._neighbours, self._distance)

    def context(self, guess: Guess, block: RowBlock, chosen: Ints) -> Floats:
        """The `CONTEXT_FEATURES` of a network's guess, for the cells at these positions in one of the `blocks`."""
        return CONTEXT_FEATURES.compute(GuessedCells(guess, block, chosen), len(chosen))

    def inputs(self, chosen: Ints, earlier: Floats | None) -> Floats:
        """For fitting: the `FIRST_INPUTS` of some cells, or with an earlier guess `ALL_INPUTS`."""
        (block,) = self.blocks
        pair = np.zeros((len(PAIR_FEATURES), len(chosen)), np.float32)
        pair[input_positions(self.pair_table)] = self.pair(block)[:, chosen]
        inputs = [pair, self.source[:, self.cells.row[chosen]], self.target[:, self.cells.column[chosen]]]
        if earlier is not None:
            inputs.append(self.context(self.guess(earlier), block, chosen))
        return np.concatenate(inputs)


@cache
def input_positions(pair_table: FeatureTable[ItemPairs]) -> Ints:
    """Where the features of a part of `PAIR_FEATURES` stand among a network's inputs."""
    return np.array([ALL_INPUTS.index(name) for name in pair_table.names])


def _item_features(items: JoinedItems, frequency: Floats, other_sentences: int) -> Floats:
    counted = CountedItems(items, frequency[: len(LEXICAL_VIEWS)], other_sentences)
    return ITEM_FEATURES.compute(counted, len(items))
