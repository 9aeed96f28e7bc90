"""Let the translation choose the readings: search pairs of them, and rank their candidates together."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from lfgalign.evidence.table import EvidenceTable
from lfgalign.methods.finish import finish
from lfgalign.methods.method import Search, Task
from lfgalign.model.alignment import Alignment, Group, Link
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.errors import counted
from lfgalign.model.graph import graph_of

MAX_FULL = 64  # pairs of readings that get the method's own search; the shared search chooses them
_FULL_WORK = 60_000  # and fewer for long sentences: pairs of predicates in all
_TIE = 0.001

Readings = tuple[Sequence[Analysis], Sequence[Analysis]]


class Outcome(NamedTuple):
    """A method's candidates for one pair of readings, best first, with predicate links only."""

    table: EvidenceTable
    alignments: Iterator[Alignment]
    counting: Callable[[], int | None] = lambda: None
    failure: str = ""


def open_readings(task: Task) -> Readings:
    """The readings that the user's decisions leave open."""
    constraints = task.evidence.constraints
    return (
        _open(task.sentences.source, constraints.readings.source, {id for ids, _ in constraints.pinned for id in ids}),
        _open(task.sentences.target, constraints.readings.target, {id for _, ids in constraints.pinned for id in ids}),
    )


def _open(sentence: Sentence, chosen: tuple[str, ...] | None, pinned: set[str]) -> Sequence[Analysis]:
    readings = sentence.readings
    if chosen is not None:
        readings = tuple(r for r in readings if chosen == r.reading or chosen in r.alike) or readings
    if pinned:
        readings = tuple(r for r in readings if pinned <= {p.id for p in r.predicates}) or readings
    return readings


def pins(task: Task, source: Analysis, target: Analysis) -> list[tuple[Group, Group]]:
    """The pinned links whose predicates these readings have, each merge with its highest member first."""
    found: list[tuple[Group, Group]] = []
    if task.evidence.constraints.pinned:
        places = [{p.id: index for index, p in enumerate(analysis.predicates)} for analysis in (source, target)]
        for link in task.evidence.constraints.pinned:
            if all(ids and set(ids) <= own.keys() for ids, own in zip(link, places, strict=True)):
                left, right = (
                    tuple(sorted({own.pop(id) for id in set(ids)}, key=graph_of(analysis).order.index))
                    for ids, own, analysis in zip(link, places, (source, target), strict=True)
                )
                found.append((left, right))
    return found


def over_readings(
    task: Task,
    search: Callable[[Task, Analysis, Analysis], Outcome],
    ordered: list[tuple[int, int]] | None = None,
    is_strict: bool = False,
    by_model: bool = False,
) -> Search:
    """`ordered` has pairs of open readings, best first, from a method that has searched them together itself."""
    sources, targets = open_readings(task)
    total = len(sources) * len(targets)
    most = max(2, min(MAX_FULL, _FULL_WORK // (len(sources[0].predicates) * len(targets[0].predicates))))
    if ordered is None and total <= most:
        ordered = sorted(((i, j) for i in range(len(sources)) for j in range(len(targets))), key=sum)
    elif ordered is None:
        from lfgalign.methods.shortlist import for_any_method

        ordered = [(i, j) for _, i, j in for_any_method((sources, targets), task.evidence).pairs]
    notes = [
        f"the {side} has more readings than the limit; the {sentence.reading_count:,} likeliest were searched"
        for side, sentence in (("source", task.sentences.source), ("target", task.sentences.target))
        if not sentence.complete
    ]
    if len(ordered) < total:
        notes.append(f"of {counted(total, 'pair')} of readings, the {len(ordered):,} most alike were searched")

    failure = ""
    found: list[tuple[Alignment, Outcome]] = []
    for i, j in ordered[: 8 * most]:  # more are tried only while few have a candidate
        outcome = (_as_decided if task.evidence.constraints.exact else search)(task, sources[i], targets[j])
        failure = failure or outcome.failure
        found += [(first, outcome) for first in islice(outcome.alignments, 1)]
        if len(found) == most:
            break
    if len(found) == most < len(ordered) and task.options["top"] is None:
        notes.append(f"only the candidates of the best {most} pairs of readings are listed")
    if not found:
        return Search(iter(()), failure, notes=notes)
    best, outcome = max(found, key=lambda entry: entry[0].score)
    ties = [(a.source.reading, a.target.reading) for a, _ in found if a is not best and best.score - a.score < _TIE]
    ties += [(names, best.target.reading) for names in best.source.alike]
    ties += [(best.source.reading, names) for names in best.target.alike]
    return Search(_ranked(found, task, is_strict, by_model), "", outcome.counting(), ties, notes)


def _as_decided(task: Task, source: Analysis, target: Analysis) -> Outcome:
    links = [Link(left, right, 1.0) for left, right in pins(task, source, target)]
    return Outcome(task.evidence.table(source, target), iter([Alignment(source, target, len(links), links)]), lambda: 1)


def _ranked(found: list[tuple[Alignment, Outcome]], task: Task, is_strict: bool, by_model: bool) -> Iterator[Alignment]:
    """All readings' candidates in one order. The same links in another reading are not another candidate."""

    def stream(first: Alignment, outcome: Outcome) -> Iterator[tuple[Alignment, EvidenceTable]]:
        return ((alignment, outcome.table) for alignment in chain([first], outcome.alignments))

    seen = set()
    rank = 0
    for alignment, table in heapq.merge(*(stream(*entry) for entry in found), key=lambda entry: -entry[0].score):
        if len(found) > 1:
            left, right = alignment.source.predicates, alignment.target.predicates
            key = frozenset(
                (tuple(left[p][:4] for p in link.source), tuple(right[q][:4] for q in link.target), link.status)
                for link in alignment.links
            )
            if key in seen:
                continue
            seen.add(key)
        alignment.rank = rank = rank + 1
        yield finish(alignment, table, task, is_strict, by_model)


def single(task: Task, table: EvidenceTable, alignment: Alignment) -> Outcome:
    """The outcome of a method that finds one alignment, bent to the user's decisions and `--min-score`."""
    pinned = pins(task, alignment.source, alignment.target)
    alignment.links = [Link(left, right, 1.0) for left, right in pinned] + [
        link
        for link in alignment.links
        if link.score >= (task.options["min_score"] or 0)
        and (table.decided is None or table.decided[link.source[0], link.target[0]] == 0)
    ]
    if task.options["explain"]:
        for link in alignment.links:
            link.evidence = table.reasons(link.source[0], link.target[0])
    return Outcome(table, iter([alignment]), lambda: 1)
