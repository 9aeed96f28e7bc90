"""The features that compare the grammar of two items: their categories, inflection and phrases."""

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats, Ints
from lfgalign.evidence.inflection import Trait
from lfgalign.evidence.items import TRAITS
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.link_model.features.item_pairs import ItemPairs


def _same_word_class(pairs: ItemPairs) -> Bools:
    return np.equal(pairs.of_source(pairs.source.facts.word_class), pairs.of_target(pairs.target.facts.word_class))


def _same_function(pairs: ItemPairs) -> Bools:
    return np.equal(pairs.of_source(pairs.source.facts.kind), pairs.of_target(pairs.target.facts.kind))


def _same_governor_class(pairs: ItemPairs) -> Bools:
    source, target = pairs.source.facts.governor_class, pairs.target.facts.governor_class
    return np.equal(pairs.of_source(source), pairs.of_target(target))


def _same_side_of_governor(pairs: ItemPairs) -> Floats:
    """1 if both stand before their governors or both after them, and -1 if they differ."""
    side = "side of its governor"
    return pairs.of_source(pairs.source.measure(side)) * pairs.of_target(pairs.target.measure(side))


def _same_argument_position(pairs: ItemPairs) -> Bools:
    source = pairs.of_source(pairs.source.facts.argument_position)
    return np.asarray((source == pairs.of_target(pairs.target.facts.argument_position)) & (source > 0))


GRAMMAR = FeatureGroup[ItemPairs](
    "grammar",
    [
        Feature("same word class", _same_word_class),
        Feature("same kind of function", _same_function),
        Feature("same class of governor", _same_governor_class),
        Feature("same side of the governor", _same_side_of_governor),
        Feature("same argument position", _same_argument_position),
    ],
)


_NUMBER = [TRAITS.index(Trait.SINGULAR), TRAITS.index(Trait.PLURAL)]
_PERSON = [TRAITS.index(trait) for trait in (Trait.FIRST_PERSON, Trait.SECOND_PERSON, Trait.THIRD_PERSON)]
_OTHER_TRAITS = [row for row in range(len(Trait)) if row not in (*_NUMBER, TRAITS.index(Trait.THIRD_PERSON))]
_DEPENDANTS = list(range(len(Trait), len(TRAITS)))


def _trait_sets(pairs: ItemPairs, source_rows: list[int], target_rows: list[int]) -> tuple[Ints, Ints]:
    """Which of these traits the source item has, and which of those the target item, each as a bit set."""
    bits = 1 << np.arange(len(source_rows))
    source, target = bits @ pairs.source.traits[source_rows], bits @ pairs.target.traits[target_rows]
    return pairs.of_source(source), pairs.of_target(target)


def _in_common(pairs: ItemPairs, source_rows: list[int], target_rows: list[int]) -> Floats:
    """How many of these traits of the source item go with those of the target item."""
    source, target = _trait_sets(pairs, source_rows, target_rows)
    return np.asarray(np.bitwise_count(source & target), np.float32)


def _unlike_dependants(pairs: ItemPairs) -> Floats:
    """Half the number of the kinds of dependant that only one of the two has."""
    source, target = _trait_sets(pairs, _DEPENDANTS, _DEPENDANTS)
    return np.asarray(np.bitwise_count(source ^ target), np.float32) / 2


def _other_person(pairs: ItemPairs) -> Bools:
    source, target = _trait_sets(pairs, _PERSON, _PERSON)
    return np.asarray((source != target) & (source * target > 0))


AGREEMENT = FeatureGroup[ItemPairs](
    "agreement",
    [
        Feature("same grammatical number", lambda pairs: _in_common(pairs, _NUMBER, _NUMBER)),
        Feature("opposite grammatical number", lambda pairs: _in_common(pairs, _NUMBER, _NUMBER[::-1])),
        Feature("other person", _other_person),
        Feature("other traits in common", lambda pairs: _in_common(pairs, _OTHER_TRAITS, _OTHER_TRAITS)),
        Feature("like dependants", lambda pairs: _in_common(pairs, _DEPENDANTS, _DEPENDANTS)),
        Feature("unlike dependants", _unlike_dependants),
    ],
)

_COMPARED_MEASURES = (
    *("size of its phrase", "share of its phrase", "start of its phrase", "end of its phrase"),
    *("place in its word class", "place among its repeats", "is repeated", "relative length"),
    *("depth", "number of dependants", "has an adposition"),
    *("is quoted", "is in brackets", "follows punctuation", "precedes punctuation"),
)


def _differences(pairs: ItemPairs) -> Floats:
    source, target = pairs.source.measures_named(_COMPARED_MEASURES), pairs.target.measures_named(_COMPARED_MEASURES)
    return np.abs(pairs.of_source(source) - pairs.of_target(target))


PHRASES = FeatureGroup[ItemPairs]("phrases", [Feature("difference", _differences, _COMPARED_MEASURES)])
