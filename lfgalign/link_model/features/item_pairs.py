"""What the features of pairs are made from: the items of a batch, and all that was looked up for them."""

from collections.abc import Callable
from functools import cached_property
from typing import TypeAlias

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.cells import Cells, SomeCells
from lfgalign.evidence.items import LEXICAL_VIEWS
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.evidence.word_order import rearranged
from lfgalign.link_model.features.look_ups import LookUps
from lfgalign.model.sides import Sides

LEXICAL = slice(len(LEXICAL_VIEWS))
OF_EACH_ITEM = ("source", "target")  # the variants of a feature that is taken from each side in turn
PLACE = "place in the sentence"
_ALL = slice(None)

PairValues: TypeAlias = Callable[["ItemPairs"], Floats]  # a named function, as results are remembered under it
_Summary: TypeAlias = Callable[[Cells, Floats], Floats]


class ItemPairs(SomeCells):
    """Pairs of a source and a target item, with the values that several features share. Each has one for each cell.

    A feature may be given only some of the cells. So one that looks beyond a pair, as at an item's best partner,
    must use `summary` or `whole`.
    """

    def __init__(self, items: Sides[JoinedItems], cells: Cells, look_ups: LookUps, stretch: slice = _ALL) -> None:
        super().__init__(cells, stretch)
        self.source, self.target = items
        self.spelling, self.counts, self.word_order, self.matches, self.text, self.similarity = look_ups
        self._look_ups = look_ups
        self._whole: ItemPairs | None = None
        self._summaries: dict[tuple[_Summary, PairValues], Floats] = {}

    def of_cells(self, stretch: slice) -> "ItemPairs":
        """Some of the pairs."""
        part = ItemPairs(Sides(self.source, self.target), self.cells, self._look_ups.of_cells(stretch), stretch)
        part._whole = self
        return part

    @property
    def whole(self) -> "ItemPairs":
        """All the pairs of the batch."""
        return self if self._whole is None else self._whole

    @cached_property
    def source_count(self) -> Floats:
        """In how many other sentences the source item occurs. Half is added, so that no share is divided by zero."""
        return self.of_source(self.counts.source + np.float32(0.5))

    @cached_property
    def target_count(self) -> Floats:
        return self.of_target(self.counts.target + np.float32(0.5))

    @property
    def together(self) -> Floats:
        return self.counts.together[LEXICAL]

    @cached_property
    def dice(self) -> Floats:
        """Dice's coefficient of the sentences in which the two occur, doubled."""
        either = self.of_source(self.counts.source[LEXICAL] + 1) + self.of_target(self.counts.target[LEXICAL])
        return np.asarray(4 * self.together / either, np.float32)

    @cached_property
    def surprise(self) -> Floats:
        """Pointwise mutual information: the logarithm of how much more often than by chance the two occur together."""
        by_chance = self.source_count[LEXICAL] * self.target_count[LEXICAL] / np.float32(self.counts.sentences + 1)
        return np.log((self.together + np.float32(0.1)) / (by_chance + np.float32(0.1)))

    @cached_property
    def source_links(self) -> Floats:
        """The root of the share of the source item's occurrences that is linked to this target item."""
        return np.sqrt(np.minimum(self.counts.linked / self.source_count, 4))

    @cached_property
    def target_links(self) -> Floats:
        return np.sqrt(np.minimum(self.counts.linked / self.target_count, 4))

    @cached_property
    def distance(self) -> Floats:
        """How far apart the two stand, if both sentences are stretched to the length 2."""
        return 2 * np.abs(self.of_source(self.source.measure(PLACE)) - self.of_target(self.target.measure(PLACE)))

    @cached_property
    def rearranged_places(self) -> Sides[Floats]:
        """The places of the source items in the target language's order, and of the target items in the source's."""
        lean = self.word_order
        return Sides(rearranged(self.source, *lean), rearranged(self.target, *lean.swapped()))

    @cached_property
    def rearranged_distance(self) -> Floats:
        """As `distance`, with the source rearranged; and with the target."""
        source, target = self.whole.rearranged_places
        sources, targets = (
            np.array([source, self.source.measure(PLACE)]),
            np.array([self.target.measure(PLACE), target]),
        )
        return np.asarray(2 * np.abs(self.of_source(sources) - self.of_target(targets)))

    @cached_property
    def listed(self) -> Floats:
        assert self.matches is not None
        return self.matches.listed

    @cached_property
    def linked_in_text(self) -> Floats:
        """For each of the `CUTS`, how regularly the parallel text links the two, from 0 to 1."""
        assert self.text is not None
        return np.sqrt(np.sqrt(self.text.of_source * self.text.of_target))

    @cached_property
    def encoded(self) -> Floats:
        """The encoder's similarity, which mostly lies between 0.25 and 1, stretched."""
        assert self.similarity is not None
        return 4 * self.similarity.late - 2

    @cached_property
    def encoder_choice(self) -> Sides[Floats]:
        """How strongly the source item prefers this partner to all others, and the target item (a softmax)."""
        return Sides(*self.share_among_rivals(_sharpened_similarity, 0))

    def summary(self, summarise: _Summary, values: PairValues) -> Floats:
        """Such as `Cells.best_in_row` of these values: one value for each item, from all its pairs."""
        whole = self.whole
        if (summarise, values) not in whole._summaries:
            whole._summaries[summarise, values] = summarise(self.cells, values(whole))
        return whole._summaries[summarise, values]

    def best_of_source(self, values: PairValues) -> Floats:
        """For each pair, the best value that its source item has with any target item."""
        return self.of_source(self.summary(Cells.best_in_row, values))

    def best_of_target(self, values: PairValues) -> Floats:
        return self.of_target(self.summary(Cells.best_in_column, values))

    def behind_rivals(self, values: PairValues) -> list[Floats]:
        """How far each value is behind the source item's best, and behind the target item's best."""
        own = values(self)
        return [own - self.best_of_source(values), own - self.best_of_target(values)]

    def share_among_rivals(self, values: PairValues, slack: float) -> list[Floats]:
        """Each value's share of the source item's values, and of the target item's. No partner weighs `slack`."""
        source_total, target_total = self.summary(Cells.sum_in_row, values), self.summary(Cells.sum_in_column, values)
        own = values(self)
        return [own / self.of_source(source_total + slack), own / self.of_target(target_total + slack)]


def _sharpened_similarity(pairs: ItemPairs) -> Floats:
    assert pairs.similarity is not None
    return np.exp(30 * (pairs.similarity.late - 1))
