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
    governors, places = grammar.governor.tolist(), grammar.place.tolist()
    wanted, usual = expected_side(items, other_lean), expected_side(items, own_lean)
    new_sides = wanted * (np.minimum(np.abs(wanted), np.abs(wanted - usual)) > _CLEAR)  # 0 where no rule differs
    offsets: list[float] = []
    has_moved = False
    for place, governor, new_side in zip(places, governors, new_sides.tolist(), strict=True):
        offset = place - places[governor]
        if new_side * offset < 0:
            offset, has_moved = -offset, True
        offsets.append(place + 1 if governor == SENTENCE else offset)
    if has_moved:  # a subject stays ahead of what has come before its governor
        for item, kind in enumerate(grammar.kind.tolist()):
            if kind == _SUBJECT and offsets[item] < 0:
                offsets[item] -= len(items) / 2
    return _linearised(governors, offsets)


def _linearised(governors: list[int], offsets: list[float]) -> Floats:
    """The places of the items if each one's dependants stand around it in the order of their offsets."""
    before: dict[int, list[int]] = {}  # for each governor, from the last to the first
    after: dict[int, list[int]] = {}
    for item in sorted(range(len(offsets)), key=offsets.__getitem__)[::-1]:
        (before if offsets[item] < 0 else after).setdefault(governors[item], []).append(item)
    order = []
    stack = after.pop(SENTENCE, [])
    while stack:
        item = stack.pop()
        if item in before or item in after:  # it comes round again, between its dependants
            stack += [*after.pop(item, ()), item, *before.pop(item, ())]
        else:
            order.append(item)
    places = np.zeros(len(governors), np.float32)
    places[order] = (np.arange(len(order)) + 0.5) / len(order)
    return places
