"""What a method finds for one reading of the source and one of the target."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.decided import pinned_links
from lfgalign.methods.groups import head_of
from lfgalign.methods.method import Task
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.sides import Sides


class Candidates(NamedTuple):
    """The alignments of one pair of readings, best first. They have links between predicates only, without labels."""

    table: EvidenceTable
    alignments: Iterator[Alignment]
    how_many: Callable[[], int | None]  # counting takes time, so it is done for the best pair of readings only
    failure: str = ""  # why there are none


def no_candidates(table: EvidenceTable, failure: str) -> Candidates:
    return Candidates(table, iter(()), lambda: 0, failure)


def only_candidate(task: Task, table: EvidenceTable, alignment: Alignment) -> Candidates:
    """For a method that finds one alignment: put the pinned links in, and take out those that may not stay."""
    links = pinned_links(task, alignment.analyses)
    links += [link for link in alignment.links if _may_stay(link, task, table)]
    if task.options["explain"]:
        for link in links:
            link.evidence = table.reasons(head_of(link.source), head_of(link.target))
    alignment.links = links
    return Candidates(table, iter([alignment]), lambda: 1)


def _may_stay(link: Link, task: Task, table: EvidenceTable) -> bool:
    """Does it reach `--min-score`, and has the user neither barred it nor pinned it already?"""
    is_decided = table.decided is not None and table.decided[head_of(link.source), head_of(link.target)] != 0
    return link.score >= (task.options["min_score"] or 0) and not is_decided


def accepted_candidate(task: Task, readings: Sides[Analysis]) -> Candidates:
    """Where the user has accepted an alignment, nothing is searched: the pinned links are the only candidate."""
    links = pinned_links(task, readings)
    alignment = Alignment(readings.source, readings.target, score=len(links), links=links)
    return Candidates(task.evidence.table(*readings), iter([alignment]), lambda: 1)
