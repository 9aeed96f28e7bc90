"""The word order of each language, as the run shows it, and a sentence rearranged in the order of the other.

If the target language puts objects before verbs, a source object is moved before its verb. Words that
translate each other then stand in about the same place, however different the two orders are.
"""

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.items import GOVERNOR_CLASSES, KIND_CODE, Codes
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE

_CLEAR = 0.4  # a lean from here on is the language's rule
_BEFORE, _AFTER = 0, 1


def count_orders(items: JoinedItems) -> Floats:
    """Counts by sentence, kind of function, class of the governor, and whether the dependant stands before or after."""
    counts = np.zeros((len(items.sentences), *no_orders().shape), np.float32)
    facts = items.facts
    sides = np.where(facts.side_of_governor > 0, _AFTER, _BEFORE)
    np.add.at(counts, (items.sentence, facts.kind, facts.governor_class, sides), facts.governor != SENTENCE)
    return counts


def no_orders() -> Floats:
    """The counts of a sentence without dependants."""
    return np.zeros((len(FunctionKind), len(GOVERNOR_CLASSES), 2), np.float32)


def lean_of(counts: Floats) -> Floats:
    """For each kind of function and class of governor: from -1 if it always stands before, to 1 if always after.

    Where there are few cases, the governor's other dependants decide.
    """
    excess, total = counts[..., _AFTER] - counts[..., _BEFORE], counts.sum(axis=-1)
    of_governor = excess.sum(axis=-2, keepdims=True) / (total.sum(axis=-2, keepdims=True) + 2)
    return np.asarray((excess + of_governor) / (total + 1.5))


def expected_side(items: JoinedItems, lean: Floats) -> Floats:
    """For each item, the side of its governor on which a language has such a dependant, by its sentence's `lean`."""
    return np.asarray(lean[items.sentence, items.facts.kind, items.facts.governor_class])


def rearranged(items: JoinedItems, own_lean: Floats, other_lean: Floats) -> Floats:
    """Each item's place, from 0 to 1, if its sentence had the other language's order.

    A dependant that changes sides keeps its distance from its governor, so that the order is mirrored.
    """
    place, is_root = items.facts.place, items.governor == SENTENCE
    offset = np.where(is_root, place + 1.0, place - place[items.governor])
    wanted, usual = expected_side(items, other_lean), expected_side(items, own_lean)
    rules_differ = np.minimum(np.abs(wanted), np.abs(wanted - usual)) > _CLEAR
    moves = rules_differ & (wanted * offset < 0) & ~is_root
    offset[moves] *= -1

    # A subject stays ahead of what has come before its governor.
    is_rearranged = items.sum_in_sentence(moves)[items.sentence] > 0
    stays_ahead = is_rearranged & (items.facts.kind == KIND_CODE[FunctionKind.SUBJECT]) & (offset < 0)
    offset -= stays_ahead * items.sentence_length / 2
    return np.asarray((_linearised(items, offset) + 0.5) / items.sentence_length, np.float32)


def _linearised(items: JoinedItems, offset: Floats) -> Floats:
    """The places of the items if each one's dependants stand around it in the order of their offsets."""
    size, has_governor = items.facts.phrase_size, items.governor != SENTENCE
    family = np.where(has_governor, items.governor, len(items) + items.sentence)  # a sentence's roots are sisters
    follows_governor = has_governor & (offset >= 0)
    start_in_governors_phrase = _sum_of_earlier_sisters(size, family, offset) + follows_governor
    lower, upper = items.ancestry
    start_of_phrase = np.bincount(lower, start_in_governors_phrase[upper])
    place_in_phrase = np.bincount(family, size * (offset < 0))[: len(items)]
    return np.asarray(start_of_phrase + place_in_phrase)


def _sum_of_earlier_sisters(size: Codes, family: Ints, offset: Floats) -> Ints:
    """For each item, the sizes of those of its family that have a lower offset."""
    order = np.lexsort((offset, family))
    before = np.cumsum(size[order]) - size[order]
    sums = np.empty_like(before)
    sums[order] = before - before[np.searchsorted(family[order], family[order])]
    return sums
