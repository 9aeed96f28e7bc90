"""What the features of pairs are made from: two sentences' items, and all that was looked up for them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, best_in_column, best_in_row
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


class LookUps(NamedTuple):
    """What each source of evidence says of a sentence pair's items. One that the run lacks is None."""

    counts: Counts  # by the treebank's other pairs
    word_order: Sides[Floats]  # each language's lean
    matches: Matches | None = None  # by dictionaries and glosses
    text: TextCounts | None = None
    similarity: Similarity | None = None  # by an encoder


class ItemPairs:
    """The items of two sentences side by side, with the values that several features share."""

    def __init__(self, items: Sides[Items], look_ups: LookUps) -> None:
        self.source, self.target = items
        self.source_grammar, self.target_grammar = self.source.grammar, self.target.grammar
        self.counts, self.word_order, self.matches, self.text, self.similarity = look_ups
        counts = look_ups.counts
        self.spelling = SpellingComparison(self.source.spellings, self.target.spellings)
        # Half an occurrence is added, so that no share is divided by zero.
        self.source_count: Floats = counts.source[:, :, None] + np.float32(0.5)
        self.target_count: Floats = counts.target[:, None, :] + np.float32(0.5)
        self.together: Floats = counts.together[LEXICAL]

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
    def rearranged_distance(self) -> Floats:
        """The same, with the source put in the target language's order; and with the target in the source's."""
        place, lean = "place in the sentence", self.word_order
        source = rearranged(self.source, lean.source, lean.target)[:, None] - self.target.measure(place)
        target = self.source.measure(place)[:, None] - rearranged(self.target, lean.target, lean.source)
        return 2 * np.abs(np.stack([source, target]))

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
        assert self.similarity is not None
        sharp = np.exp(30 * (self.similarity.late - 1))
        return Sides(sharp / sharp.sum(axis=1, keepdims=True), sharp / sharp.sum(axis=0))


def behind_rivals(values: Floats) -> Floats:
    """How far each value is behind the source item's best, and behind the target item's best."""
    return np.stack([values - best_in_row(values), values - best_in_column(values)])


def share_among_rivals(values: Floats, slack: float) -> list[Floats]:
    """Each value's share of the source item's values, and of the target item's. `slack` is the weight of no partner."""
    return [values / (values.sum(axis=1, keepdims=True) + slack), values / (values.sum(axis=0) + slack)]
