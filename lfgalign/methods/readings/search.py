"""Let the translation choose the readings: search pairs of them, and rank their candidates together.

Only packed XLE input has several readings of a sentence. For any other input there is one pair to search, as
in the paper, and `search_readings` comes down to this: call `find_candidates`, and `finish` each candidate in turn.

A reading is *open* unless the user has decided on another.
"""

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.candidates import Candidates, accepted_candidate
from lfgalign.methods.decided import open_readings
from lfgalign.methods.diverse import really_differs
from lfgalign.methods.finish import Finish
from lfgalign.methods.method import Search, Task
from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.errors import counted
from lfgalign.model.sides import Side, Sides

MAX_SEARCHED = 64  # pairs of readings whose candidates are ranked together
_MAX_PREDICATE_PAIRS = 60_000  # in all of those, so that long sentences get fewer
_TRIES_FOR_EACH = 8  # a pair of readings may have no candidate, so up to this many times as many are tried
_MAX_TRIED_PREDICATE_PAIRS = 240_000  # in all those tries
_TIE = 0.001  # scores that are closer than this count as the same

FindCandidates: TypeAlias = Callable[[Task, Sides[Analysis]], Candidates]


class _Searched(NamedTuple):
    """A pair of readings that has candidates. The best has been taken out of `others`, though it is still counted."""

    best: Alignment
    others: Candidates


class _Unfinished(NamedTuple):
    """A candidate, with the evidence for its pair of readings."""

    alignment: Alignment
    table: EvidenceTable


def search_readings(
    task: Task, find_candidates: FindCandidates, finish: Finish, in_order: Sequence[Sides[Analysis]] | None = None
) -> Search:
    """Align a sentence pair by a method that can align one pair of readings.

    Args:
        task: The sentence pair.
        find_candidates: The method's search.
        finish: One of the functions of `finish.py`, which add the labels, the constituent links and the word links.
            It is applied to each candidate when that is asked for.
        in_order: The pairs of open readings, best first, if the method has compared them itself.

    Returns:
        The candidates of all the searched pairs of readings, in one ranking.
    """
    readings = open_readings(task)
    most = _most_to_search(readings)
    tries = min(_TRIES_FOR_EACH * most, max(most, _MAX_TRIED_PREDICATE_PAIRS // _predicate_pairs(readings)))
    if in_order is None:
        in_order = _promising_first(task, readings, most)
    if task.evidence.constraints.exact:  # the user has accepted an alignment
        find_candidates = accepted_candidate
    notes = _notes_on_limits(task, len(in_order), len(readings.source) * len(readings.target))

    searched: list[_Searched] = []
    first_failure = ""
    for pair in in_order[:tries]:
        candidates = find_candidates(task, pair)
        first_failure = first_failure or candidates.failure
        best = next(candidates.alignments, None)
        if best is not None:
            searched.append(_Searched(best, candidates))
        if len(searched) == most:
            break
    if not searched:
        return Search(iter(()), first_failure, notes=notes)

    if len(searched) == most < len(in_order) and task.options["top"] is None:
        notes.append(f"only the candidates of the best {most} pairs of readings are listed")
    _level_ties(searched)
    winner = max(searched, key=lambda pair: pair.best.score)
    ranking = _one_ranking(searched, task, finish)
    return Search(ranking, count=winner.others.how_many(), ties=_tied_readings(winner.best, searched), notes=notes)


def _most_to_search(readings: Sides[Sequence[Analysis]]) -> int:
    """How many pairs of readings get the method's search: two at least, unless even those would take long."""
    size = _predicate_pairs(readings)
    least = 2 if 2 * size <= _MAX_TRIED_PREDICATE_PAIRS else 1
    return max(least, min(MAX_SEARCHED, _MAX_PREDICATE_PAIRS // size))


def _predicate_pairs(readings: Sides[Sequence[Analysis]]) -> int:
    """In one pair of readings, to judge by the size of each side's first."""
    source, target = readings.map(lambda analyses: analyses[0])
    return len(source.predicates) * len(target.predicates)


def _promising_first(task: Task, readings: Sides[Sequence[Analysis]], most: int) -> list[Sides[Analysis]]:
    """The pairs of readings: by the parser's preference if all can be searched, or else the most alike first."""
    sources, targets = readings
    if len(sources) * len(targets) > most:
        from lfgalign.methods.readings.shortlist import most_alike_first

        return most_alike_first(readings, task.evidence)
    ranks = sorted(product(range(len(sources)), range(len(targets))), key=sum)  # 0 is the parser's first choice
    return [Sides(sources[source], targets[target]) for source, target in ranks]


def _notes_on_limits(task: Task, compared_pairs: int, open_pairs: int) -> list[str]:
    """Tell the user of readings that were left out, in reading the file or in comparing the two sides."""
    notes = []
    for side in Side:
        sentence = task.sentences.on(side)
        if not sentence.complete:
            kept = sentence.reading_count
            notes.append(f"the {side} has more readings than the limit; the {kept:,} likeliest were searched")
    if compared_pairs < open_pairs:
        notes.append(f"of {counted(open_pairs, 'pair')} of readings, the {compared_pairs:,} most alike were searched")
    return notes


def _level_ties(searched: Sequence[_Searched]) -> None:
    """Give the readings that tie the same score, so that their order decides between them, and not a trifle."""
    highest = max(pair.best.score for pair in searched)
    for pair in searched:
        if highest - pair.best.score < _TIE:
            pair.best.score = highest


def _tied_readings(winner: Alignment, searched: Sequence[_Searched]) -> list[Sides[Choices]]:
    """The other pairs of readings that score as well, and those that differ from the winner's in features only."""
    ties = []
    for rival, _ in searched:
        if rival is not winner and rival.score == winner.score:
            ties.append(Sides(rival.source.reading, rival.target.reading))
    for choices in winner.source.alike:
        ties.append(Sides(choices, winner.target.reading))
    for choices in winner.target.alike:
        ties.append(Sides(winner.source.reading, choices))
    return ties


def _one_ranking(searched: Sequence[_Searched], task: Task, finish: Finish) -> Iterator[Alignment]:
    """All the candidates by their score, numbered and finished."""
    rankings = [_candidates_of(pair) for pair in searched]
    ranking: Iterable[_Unfinished] = heapq.merge(*rankings, key=lambda candidate: -candidate.alignment.score)
    if len(searched) > 1:
        ranking = _without_repeats(ranking)
    if task.options.get("diverse"):
        ranking = _without_near_copies(ranking)
    for rank, (alignment, table) in enumerate(ranking, start=1):
        alignment.rank = rank
        finish(alignment, table, task)
        yield alignment


def _candidates_of(searched: _Searched) -> Iterator[_Unfinished]:
    yield _Unfinished(searched.best, searched.others.table)
    for alignment in searched.others.alignments:
        yield _Unfinished(alignment, searched.others.table)


def _without_repeats(ranking: Iterable[_Unfinished]) -> Iterator[_Unfinished]:
    """The same links in another pair of readings are not another candidate."""
    seen = set()
    for candidate in ranking:
        source, target = candidate.alignment.analyses
        links = frozenset(
            (_identity(source, link.source), _identity(target, link.target), link.status)
            for link in candidate.alignment.links
        )
        if links not in seen:
            seen.add(links)
            yield candidate


def _without_near_copies(ranking: Iterable[_Unfinished]) -> Iterator[_Unfinished]:
    kept: list[frozenset[Hashable]] = []
    for candidate in ranking:
        source, target = candidate.alignment.analyses
        links = frozenset(
            (_identity(source, link.source), _identity(target, link.target)) for link in candidate.alignment.links
        )
        if really_differs(links, kept):
            kept.append(links)
            yield candidate


def _identity(reading: Analysis, group: Group) -> Hashable:
    """What an end of a link is known by in any reading. Its predicates' positions and dependants may differ."""
    predicates = [reading.predicates[member] for member in group]
    return tuple((predicate.id, predicate.lemma, predicate.word_class, predicate.word) for predicate in predicates)
