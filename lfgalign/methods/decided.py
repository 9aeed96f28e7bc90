"""How a method obeys what the user has decided in review: chosen readings, and pinned or forbidden links."""

from collections.abc import Sequence

from lfgalign.methods.groups import Ends
from lfgalign.methods.method import Task
from lfgalign.model.alignment import Group, Link
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Constraints, Ids
from lfgalign.model.discriminants import readings_with
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides


def open_readings(task: Task) -> Sides[Sequence[Analysis]]:
    """For each side, the readings that the user's decisions leave open, the most preferred first."""
    return Sides(*(readings_left_open(task.sentences.on(side), side, task.evidence.constraints) for side in Side))


def readings_left_open(sentence: Sentence, side: Side, constraints: Constraints) -> Sequence[Analysis]:
    """Those that the user chose, and that have all the pinned predicates. A demand that none meets is skipped."""
    readings: Sequence[Analysis] = sentence.readings
    chosen = constraints.readings.on(side)
    if chosen is not None:
        readings = [reading for reading in readings if reading.goes_by(chosen)] or readings
    readings = readings_with(readings, constraints.discriminants.on(side)) or readings
    pinned_ids: set[str] = set()
    for link in constraints.pinned:
        pinned_ids.update(link.on(side))
    if pinned_ids:
        readings = [reading for reading in readings if pinned_ids <= _positions_by_id(reading).keys()] or readings
    return readings


def pinned_ends(task: Task, readings: Sides[Analysis]) -> list[Ends]:
    """The pinned links whose predicates these readings have. Of two pins that share a predicate, the first counts."""
    if not task.evidence.constraints.pinned:
        return []
    free = readings.map(_positions_by_id)
    pinned = []
    for ids in task.evidence.constraints.pinned:
        if _are_free(ids.source, free.source) and _are_free(ids.target, free.target):
            source = _take_group(ids.source, free.source, readings.source)
            target = _take_group(ids.target, free.target, readings.target)
            pinned.append(Sides(source, target))
    return pinned


def pinned_links(task: Task, readings: Sides[Analysis]) -> list[Link]:
    """The same, as links that are certain."""
    return [Link(ends.source, ends.target, score=1.0) for ends in pinned_ends(task, readings)]


def _positions_by_id(reading: Analysis) -> dict[str, int]:
    return {predicate.id: position for position, predicate in enumerate(reading.predicates)}


def _are_free(ids: Ids, free: dict[str, int]) -> bool:
    return bool(ids) and set(ids) <= free.keys()


def _take_group(ids: Ids, free: dict[str, int], reading: Analysis) -> Group:
    """Take these predicates out of the free ones, and put the highest first."""
    members = [free.pop(id) for id in set(ids)]
    return tuple(sorted(members, key=graph_of(reading).order.index))
