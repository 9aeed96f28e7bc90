"""What the link model is told of each pair of a source item and a target item.

Each function gives a matrix of source items by target items; or, for a family, one matrix for each variant.
The constants only bring the values to about the range from -1 to 2, where a perceptron learns best.
"""

from functools import cached_property

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats, best_in_column, best_in_row, best_of_either
from lfgalign.evidence.feature_table import Feature, FeatureGroup, FeatureTable
from lfgalign.evidence.items import LEXICAL_VIEWS, VIEWS, Items
from lfgalign.evidence.lexicon import Counts
from lfgalign.evidence.spelling import SpellingComparison
from lfgalign.model.sides import Sides

_LEXICAL = slice(len(LEXICAL_VIEWS))


class ItemPairs:
    """The items of two sentences side by side, with the values that several features share."""

    def __init__(self, items: Sides[Items], counts: Counts, similarity: Floats | None = None) -> None:
        self.source, self.target = items
        self.source_grammar, self.target_grammar = self.source.grammar, self.target.grammar
        self.counts = counts
        self.similarity = similarity  # by an encoder, from -1 to 1
        self.spelling = SpellingComparison(self.source.spellings, self.target.spellings)
        # Half an occurrence is added, so that no share is divided by zero.
        self.source_count: Floats = counts.source[:, :, None] + np.float32(0.5)
        self.target_count: Floats = counts.target[:, None, :] + np.float32(0.5)
        self.together: Floats = counts.together[_LEXICAL]

    @cached_property
    def dice(self) -> Floats:
        """Dice's coefficient of the sentences in which the two occur, doubled."""
        either = self.counts.source[_LEXICAL, :, None] + self.counts.target[_LEXICAL, None, :]
        return np.asarray(2 * (2 * self.together / (either + 1)), np.float32)

    @cached_property
    def surprise(self) -> Floats:
        """Pointwise mutual information: the logarithm of how much more often than by chance the two occur together."""
        by_chance = self.source_count[_LEXICAL] * self.target_count[_LEXICAL] / np.float32(self.counts.sentences + 1)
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
    def encoded(self) -> Floats:
        """The encoder's similarity, which mostly lies between 0.25 and 1, stretched."""
        assert self.similarity is not None
        return 4 * self.similarity - 2

    @cached_property
    def encoder_choice(self) -> Sides[Floats]:
        """How strongly the source item prefers this partner to all others, and the target item (a softmax)."""
        assert self.similarity is not None
        sharp = np.exp(30 * (self.similarity - 1))
        return Sides(sharp / sharp.sum(axis=1, keepdims=True), sharp / sharp.sum(axis=0))


def behind_rivals(values: Floats) -> Floats:
    """How far each value is behind the source item's best, and behind the target item's best."""
    return np.stack([values - best_in_row(values), values - best_in_column(values)])


_OF_EACH_ITEM = ("source", "target")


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
        Feature("spelling behind the best", lambda pairs: behind_rivals(pairs.spelling.similarity), _OF_EACH_ITEM),
        Feature("a rival is spelt the same", _has_identical_rival),
    ],
)


def _weight_of_surprise(pairs: ItemPairs) -> Floats:
    """A surprise counts for more if it has happened often."""
    return np.log1p(np.maximum(pairs.surprise, 0) * pairs.together) / 2


COOCCURRENCE = FeatureGroup[ItemPairs](
    "co-occurrence",
    [
        Feature("Dice", lambda pairs: pairs.dice, LEXICAL_VIEWS),
        Feature("Dice behind the source's best", lambda pairs: pairs.dice - best_in_row(pairs.dice), LEXICAL_VIEWS),
        Feature("Dice behind the target's best", lambda pairs: pairs.dice - best_in_column(pairs.dice), LEXICAL_VIEWS),
        Feature("together, of source", lambda pairs: pairs.together / pairs.source_count[_LEXICAL], LEXICAL_VIEWS),
        Feature("together, of target", lambda pairs: pairs.together / pairs.target_count[_LEXICAL], LEXICAL_VIEWS),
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
    strength[_LEXICAL] = np.minimum(np.log1p(pairs.counts.linked[_LEXICAL]), 3)
    return strength


LINKS = FeatureGroup[ItemPairs](
    "links elsewhere",
    [
        Feature("linked, of source", lambda pairs: pairs.source_links, VIEWS),
        Feature("linked, of target", lambda pairs: pairs.target_links, VIEWS),
        Feature("linked when together", _linked_when_together, VIEWS),
        Feature("strength of the links", _strength_of_links, VIEWS),
    ],
    applies=lambda pairs: pairs.counts.sentences,
)


def same_word_class(pairs: ItemPairs) -> Bools:
    return np.equal.outer(pairs.source_grammar.word_class, pairs.target_grammar.word_class)


def _same_function(pairs: ItemPairs) -> Bools:
    return np.equal.outer(pairs.source_grammar.kind, pairs.target_grammar.kind)


def _same_governor_class(pairs: ItemPairs) -> Bools:
    return np.equal.outer(pairs.source_grammar.governor_class, pairs.target_grammar.governor_class)


def _same_side_of_governor(pairs: ItemPairs) -> Floats:
    """1 if both stand before their governors or both after them, and -1 if they differ."""
    side = "side of its governor"
    return pairs.source.measure(side)[:, None] * pairs.target.measure(side)


GRAMMAR = FeatureGroup[ItemPairs](
    "grammar",
    [
        Feature("same word class", same_word_class),
        Feature("same kind of function", _same_function),
        Feature("same class of governor", _same_governor_class),
        Feature("same side of the governor", _same_side_of_governor),
    ],
)


def _nearness(pairs: ItemPairs) -> Floats:
    """1 for the same place, falling off with the distance in words."""
    return np.asarray(np.exp(pairs.distance * np.float32(-(len(pairs.source) + len(pairs.target)) / 12)))


POSITION = FeatureGroup[ItemPairs](
    "position",
    [
        Feature("distance", lambda pairs: pairs.distance),
        Feature("nearness", _nearness),
    ],
)


def _mutual_choice(pairs: ItemPairs) -> Floats:
    return 2 * np.sqrt(pairs.encoder_choice.source * pairs.encoder_choice.target)


def _above_average(pairs: ItemPairs) -> Floats:
    """Some words are similar to everything."""
    average = (pairs.encoded.mean(axis=1, keepdims=True) + pairs.encoded.mean(axis=0)) / 2
    return np.asarray(pairs.encoded - average)


ENCODER = FeatureGroup[ItemPairs](
    "encoder",
    [
        Feature("encoder's similarity", lambda pairs: pairs.encoded),
        Feature("encoder behind the best", lambda pairs: behind_rivals(pairs.encoded), _OF_EACH_ITEM),
        Feature("encoder's choice", lambda pairs: pairs.encoder_choice, _OF_EACH_ITEM),
        Feature("encoder's mutual choice", _mutual_choice),
        Feature("encoder above the average", _above_average),
    ],
    applies=lambda pairs: pairs.similarity is not None,
)

PAIR_FEATURES = FeatureTable(SPELLING, COOCCURRENCE, LINKS, GRAMMAR, POSITION, ENCODER)
