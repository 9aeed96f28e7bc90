"""What the features of pairs are made from: two sentences' items, and all that was looked up for them."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from lfgalign.evidence.arrays import Floats, best_in_column, best_in_row, sum_of_column
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.items import LEXICAL_VIEWS, Items
from lfgalign.evidence.lexicon import Counts
from lfgalign.evidence.loose_matches import Matches
from lfgalign.evidence.spelling import SpellingComparison
from lfgalign.evidence.text_lexicon import TextCounts
from lfgalign.evidence.word_order import rearranged
from lfgalign.model.sides import Sides

LEXICAL = slice(len(LEXICAL_VIEWS))
OF_EACH_ITEM = ("source", "target")  # the variants of a feature that is taken from each side in turn

PairValues: TypeAlias = Callable[["ItemPairs"], Floats]  # a named function, as results are remembered under it
_Summary: TypeAlias = Callable[[Floats], Floats]


class LookUps(NamedTuple):
    """What each source of evidence says of a sentence pair's items. One that the run lacks is None."""

    spelling: SpellingComparison
    counts: Counts  # by the treebank's other pairs
    word_order: Sides[Floats]  # each language's lean
    matches: Matches | None = None  # by dictionaries and glosses
    text: TextCounts | None = None
    similarity: Similarity | None = None  # by an encoder

    def of_rows(self, rows: slice) -> "LookUps":
        """For some of the source items only."""
        return LookUps(
            self.spelling.of_rows(rows),
            self.counts.of_rows(rows),
            self.word_order,
            self.matches and self.matches.of_rows(rows),
            self.text and self.text.of_rows(rows),
            self.similarity and self.similarity.of_rows(rows),
        )


class ItemPairs:
    """The items of two sentences side by side, with the values that several features share.

    Of a very long pair, features get one block of the source items at a time. So a feature that looks at other source
    items than the pair's own, as at a target item's best partner, must look at `whole`.
    """

    def __init__(self, items: Sides[Items], look_ups: LookUps) -> None:
        self.source, self.target = items
        self.source_grammar, self.target_grammar = self.source.grammar, self.target.grammar
        self.spelling, self.counts, self.word_order, self.matches, self.text, self.similarity = look_ups
        self._look_ups = look_ups
        self._whole: ItemPairs | None = None
        self._summaries: dict[tuple[_Summary, PairValues], Floats] = {}
        self.rows = slice(None)  # where its source items stand in `whole`
        counts = look_ups.counts
        # Half an occurrence is added, so that no share is divided by zero.
        self.source_count: Floats = counts.source[:, :, None] + np.float32(0.5)
        self.target_count: Floats = counts.target[:, None, :] + np.float32(0.5)
        self.together: Floats = counts.together[LEXICAL]

    def of_rows(self, rows: slice) -> "ItemPairs":
        """A block of the source items, with all the target items."""
        block = ItemPairs(Sides(self.source.part(rows), self.target), self._look_ups.of_rows(rows))
        block._whole, block.rows = self, rows
        return block

    @property
    def whole(self) -> "ItemPairs":
        """All the pairs of the two sentences."""
        return self._whole or self

    @cached_property
    def dice(self) -> Floats:
        """Dice's coefficient of the sentences in which the two occur, doubled."""
        either = self.counts.source[LEXICAL, :, None] + self.counts.target[LEXICAL, None, :]
        return np.asarray(2 * (2 * self.together / (either + 1)), np.float32)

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
        place = "place in the sentence"
        return 2 * np.abs(self.source.measure(place)[:, None] - self.target.measure(place))

    @cached_property
    def rearranged_places(self) -> Sides[Floats]:
        """The places of the source items in the target language's order, and of the target items in the source's."""
        lean = self.word_order
        return Sides(rearranged(self.source, *lean), rearranged(self.target, *lean.swapped()))

    @cached_property
    def rearranged_distance(self) -> Floats:
        """As `distance`, with the source rearranged; and with the target."""
        place, rearranged_places = "place in the sentence", self.whole.rearranged_places
        source = rearranged_places.source[self.rows, None] - self.target.measure(place)
        target = self.source.measure(place)[:, None] - rearranged_places.target
        return 2 * np.abs([source, target])

    @cached_property
    def listed(self) -> Floats:
        """How strongly a dictionary or a gloss speaks for the two, by a whole match or a partial one."""
        assert self.matches is not None
        return np.asarray(np.maximum(self.matches.whole, 0.6 * self.matches.partial))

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

    def for_each_target(self, summary: _Summary, values: PairValues) -> Floats:
        """Such as the best or the sum of the values that each target item has with all the source items."""
        whole = self.whole
        if (summary, values) not in whole._summaries:
            whole._summaries[summary, values] = summary(values(whole))
        return whole._summaries[summary, values]

    def behind_rivals(self, values: PairValues) -> list[Floats]:
        """How far each value is behind the source item's best, and behind the target item's best."""
        own = values(self)
        return [own - best_in_row(own), own - self.for_each_target(best_in_column, values)]

    def share_among_rivals(self, values: PairValues, slack: float) -> list[Floats]:
        """Each value's share of the source item's values, and of the target item's. No partner weighs `slack`."""
        own = values(self)
        source_total, target_total = own.sum(axis=1, keepdims=True), self.for_each_target(sum_of_column, values)
        return [own / (source_total + slack), own / (target_total + slack)]


def _sharpened_similarity(pairs: ItemPairs) -> Floats:
    assert pairs.similarity is not None
    return np.exp(30 * (pairs.similarity.late - 1))
