"""The features of names and numbers, which a translation nearly always keeps: so they show if it is one."""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.cells import Cells
from lfgalign.evidence.items import LEMMA_VIEW
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.link_model.features.item_pairs import ItemPairs

_FEW_NAMES = 0.15  # as a share of a pair's items
_AGAINST_OTHER_NAMES = 8


def _likeness(pairs: ItemPairs) -> Floats:
    """0 for two words that are no more alike than by chance."""
    alike = np.maximum(np.maximum(pairs.spelling.similarity, pairs.spelling.sounds), pairs.spelling.same_value)
    return np.asarray((2.5 * alike - 1.25).clip(0, 1))


def _are_names_in_one_script(pairs: ItemPairs) -> Floats:
    """Only then can it be taken for granted that the same name looks the same."""
    source, target = (items.facts.script * items.facts.is_name for items in (pairs.source, pairs.target))
    return np.asarray((pairs.of_source(source) == pairs.of_target(target)) & (pairs.of_source(source) > 0), np.float32)


def _in_both_sentences(pairs: ItemPairs, source: Floats, target: Floats) -> Floats:
    count = pairs.source.sum_in_sentence(source) + pairs.target.sum_in_sentence(target)
    return pairs.of_sentences(np.log1p(count))


def _found_and_missed(pairs: ItemPairs, source_counts: Floats, target_counts: Floats) -> list[Floats]:
    """Of the items that count, how many have their like in the other sentence, and how many have not."""
    source, target = pairs.summary(Cells.best_in_row, _likeness), pairs.summary(Cells.best_in_column, _likeness)
    return [
        _in_both_sentences(pairs, source_counts * source, target_counts * target),
        _in_both_sentences(pairs, source_counts * (1 - source), target_counts * (1 - target)),
    ]


def _names_in_the_sentences(pairs: ItemPairs) -> list[Floats]:
    source = pairs.summary(Cells.best_in_row, _are_names_in_one_script)
    return _found_and_missed(pairs, source, pairs.summary(Cells.best_in_column, _are_names_in_one_script))


def _numbers_in_the_sentences(pairs: ItemPairs) -> list[Floats]:
    return _found_and_missed(pairs, pairs.source.measure("has digits"), pairs.target.measure("has digits"))


def _letter_sets(items: JoinedItems) -> Floats:
    """For each item, which letters from a to z it has if it is an abbreviation; and which it begins with if a name."""
    letters = np.zeros((2, 26, len(items)), np.float32)
    forms = [form for sentence in items.sentences for form in sentence.spellings.forms]
    for item in np.flatnonzero(items.facts.has_capital).tolist():
        places = [ord(letter) - ord("a") for letter in forms[item] if "a" <= letter <= "z"]
        if items.facts.is_abbreviation[item]:
            letters[0, places, item] = 1
        else:
            letters[1, places[:1], item] = 1
    return letters


def _initial_in_abbreviation(pairs: ItemPairs) -> Floats | float:
    """As *United* has in *UN*."""
    if not (pairs.source.facts.is_abbreviation.any() or pairs.target.facts.is_abbreviation.any()):
        return 0.0
    bits = 1 << np.arange(26)
    source, target = ((bits @ _letter_sets(items)).astype(np.int32) for items in (pairs.source, pairs.target))
    return np.asarray((pairs.of_source(source) & pairs.of_target(target[::-1])).any(axis=0))


def _explained(pairs: ItemPairs) -> Floats:
    """Is there any sign that the two are the same name?"""
    signs = _likeness(pairs) + pairs.counts.together[LEMMA_VIEW]
    if pairs.matches is not None:
        signs += pairs.listed
    if pairs.text is not None:
        signs += pairs.linked_in_text.max(axis=0)
    return np.asarray(np.minimum(signs, 1))


def against_other_names(pairs: ItemPairs) -> Floats:
    """The log-odds that a short pair loses if it is about other people or places, as *Bruno sleeps* and *Lena trinkt*.

    The networks have seen too few such pairs to learn it. In a longer pair the other words outweigh the names.
    """
    unexplained = []
    for items, best in ((pairs.source, Cells.best_in_row), (pairs.target, Cells.best_in_column)):
        names = pairs.summary(best, _are_names_in_one_script) * (1 - pairs.summary(best, _explained))
        unexplained.append(items.sum_in_sentence(names))
    share = 2 * np.minimum(*unexplained) / np.add(pairs.source.lengths, pairs.target.lengths, dtype=np.float32)
    against = _AGAINST_OTHER_NAMES * pairs.of_sentences((share - _FEW_NAMES).clip(0, 0.3))
    return np.asarray(against * (1 + _are_names_in_one_script(pairs)), np.float32)


_FOUND = ("found", "missed")

NAMES = FeatureGroup[ItemPairs](
    "names",
    [
        Feature("names that differ", lambda pairs: _are_names_in_one_script(pairs) * (1 - _likeness(pairs))),
        Feature("names in the sentences", _names_in_the_sentences, _FOUND),
        Feature("numbers in the sentences", _numbers_in_the_sentences, _FOUND),
        Feature("initial in an abbreviation", _initial_in_abbreviation),
    ],
)
