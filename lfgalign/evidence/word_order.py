"""The word order of each language, as the run shows it, and a sentence rearranged in the order of the other.

If the target language puts objects before verbs, a source object is moved before its verb. Words that
translate each other then stand in about the same place, however different the two orders are.
"""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.items import GOVERNOR_CLASSES, Items
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE

_CLEAR = 0.4  # a lean from here on is the language's rule
_SUBJECT = list(FunctionKind).index(FunctionKind.SUBJECT)
_BEFORE, _AFTER = 0, 1


def no_orders() -> Floats:
    """Counts by kind of function, by class of the governor, and by whether the dependant stands before or after it."""
    return np.zeros((len(FunctionKind), len(GOVERNOR_CLASSES), 2), np.float32)


def count_orders(items: Items, counts: Floats) -> None:
    """Add the dependants of one sentence to the counts."""
    grammar = items.grammar
    sides = np.where(items.measure("side of its governor") > 0, _AFTER, _BEFORE)
    np.add.at(counts, (grammar.kind, grammar.governor_class, sides), grammar.governor != SENTENCE)


def lean_of(counts: Floats) -> Floats:
    """For each kind of function and class of governor: from -1 if it always stands before, to 1 if always after.

    Where there are few cases, the governor's other dependants decide.
    """
    excess, total = counts[..., _AFTER] - counts[..., _BEFORE], counts.sum(axis=-1)
    of_governor = excess.sum(axis=0) / (total.sum(axis=0) + 2)
    return np.asarray((excess + of_governor) / (total + 1.5))


def expected_side(items: Items, lean: Floats) -> Floats:
    """For each item, the side of its governor on which a language with this lean has such a dependant."""
    grammar = items.grammar
    return np.asarray(lean[grammar.kind, grammar.governor_class])


def rearranged(items: Items, own_lean: Floats, other_lean: Floats) -> Floats:
    """Each item's place, from 0 to 1, if the sentence had the other language's order.

    A dependant that changes sides keeps its distance from its governor, so that the order is mirrored.
    """
    grammar = items.grammar
    offsets = (grammar.place - grammar.place[grammar.governor]).astype(np.float32)
    wanted, usual = expected_side(items, other_lean), expected_side(items, own_lean)
    moves = (wanted * np.sign(offsets) < -_CLEAR) & (np.abs(wanted - usual) > _CLEAR)
    offsets[moves] *= -1
    offsets[(grammar.kind == _SUBJECT) & (offsets < 0) & (offsets.min() < 0) & moves.any()] -= len(items) / 2
    offsets = np.where(grammar.governor == SENTENCE, grammar.place + 1, offsets)
    return _linearised(grammar.governor.tolist(), offsets)


def _linearised(governors: list[int], offsets: Floats) -> Floats:
    """The places of the items if each one's dependants stand around it in the order of their offsets."""
    before: list[list[int]] = [[] for _ in range(len(governors) + 1)]  # the last is SENTENCE's
    after: list[list[int]] = [[] for _ in range(len(governors) + 1)]
    is_before = (offsets < 0).tolist()
    for item in offsets.argsort(kind="stable").tolist():
        (before if is_before[item] else after)[governors[item]].append(item)
    order = []
    stack = [(item, False) for item in reversed(after[SENTENCE])]
    while stack:
        item, is_expanded = stack.pop()
        if is_expanded or not (before[item] or after[item]):
            order.append(item)
        else:
            stack += [(dependant, False) for dependant in reversed(after[item])]
            stack.append((item, True))
            stack += [(dependant, False) for dependant in reversed(before[item])]
    places = np.zeros(len(governors), np.float32)
    places[order] = (np.arange(len(order)) + 0.5) / len(order)
    return places
