"""Readings that tie: the translation does not decide between them, so a count may not rest on one alone.

The links of a pair's best alignment are carried over to each tied reading, and a finding is worked out in all of them.
A value that differs is then `(undecided)`, and a case that only some readings have is left out.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol, Self, TypeVar

from lfgalign.findings.examples import Example
from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import join_analyses
from lfgalign.projection.constituents import link_constituents


class TiedAlignment(NamedTuple):
    """The best links in one pair of readings.

    Attributes:
        alignment: The readings, with those of the links whose ends they have.
        numbers: For each side, a number for each predicate that is the same in all the readings. In the best one, it
            is the predicate's position.
    """

    alignment: Alignment
    numbers: Sides[Sequence[int]]


def tied_alignments(
    best: Alignment, ties: Sequence[Sides[Choices]], sentences: Sides[Sentence] | None
) -> list[TiedAlignment]:
    """The best alignment itself, and then its links in each pair of readings that ties with it."""
    tied = [TiedAlignment(best, best.analyses.map(lambda analysis: range(len(analysis.predicates))))]
    others = list(_other_readings(best, ties, sentences))
    if not others:
        return tied
    number_of = best.analyses.map(lambda analysis: {key: n for n, key in enumerate(_identities(analysis))})
    for readings in others:
        numbers: Sides[list[int]] = Sides([], [])
        for side in Side:
            known = number_of.on(side)
            numbers.on(side).extend(known.setdefault(key, len(known)) for key in _identities(readings.on(side)))
        tied.append(TiedAlignment(_carried_over(best, readings, numbers), numbers))
    return tied


def _other_readings(
    best: Alignment, ties: Sequence[Sides[Choices]], sentences: Sides[Sentence] | None
) -> Iterator[Sides[Analysis]]:
    """The tied pairs with other predicate graphs; and each reading's variants, which have other features or trees."""
    pairs = {best.analyses.map(lambda analysis: analysis.reading): best.analyses}
    for tie in ties:
        if sentences:
            readings = Sides(sentences.source.reading(tie.source), sentences.target.reading(tie.target))
            name = readings.map(lambda analysis: analysis.reading)
            if name not in pairs and all(map(Analysis.goes_by, readings, tie)):
                pairs[name] = readings
                yield readings
    for side in Side:
        with_partner = {readings.on(side).reading: readings.seen_from(side) for readings in pairs.values()}
        for reading, partner in with_partner.values():
            for variant in _variants(reading):
                yield Sides(variant, partner).seen_from(side)


def _variants(analysis: Analysis) -> Iterator[Analysis]:
    yield from analysis.variants
    for place, part in enumerate(analysis.parts):
        for variant in part.variants:
            parts = list(analysis.parts)
            parts[place] = replace(variant, id=part.id)
            yield join_analyses(analysis.id, parts)


def _identities(analysis: Analysis) -> list[Hashable]:
    """What each predicate is known by in any reading: its word; or if it has none, its governor and its function."""
    graph = graph_of(analysis)
    seen: Counter[Hashable] = Counter()

    def numbered(key: Hashable) -> Hashable:
        seen[key] += 1
        return key, seen[key]

    words = [numbered(word.form.casefold()) for word in analysis.words]
    identities: list[Hashable] = list(range(len(analysis.predicates)))
    for node in graph.order:
        word, governor = analysis.predicates[node].word, graph.governor[node]
        if word is not None:
            identities[node] = numbered(words[word])
        else:
            above = None if governor == SENTENCE else hash(identities[governor])  # which keeps a deep one flat
            identities[node] = numbered((above, graph.attachment[node].function))
    return identities


def _carried_over(best: Alignment, readings: Sides[Analysis], numbers: Sides[list[int]]) -> Alignment:
    positions = numbers.map(lambda side: {number: position for position, number in enumerate(side)})

    def end_in(side: Side, end: Group) -> Group:
        if not all(member in positions.on(side) for member in end):
            return ()
        members = [positions.on(side)[member] for member in end]
        return tuple(sorted(members, key=graph_of(readings.on(side)).depth.__getitem__))

    alignment = Alignment(readings.source, readings.target, best.score)
    for link in best.links:
        source, target = map(end_in, Side, link.ends)
        if source and target:
            alignment.links.append(replace(link, source=source, target=target))
    if all(one.text == other.text for one, other in zip(readings, best.analyses, strict=True)):
        alignment.word_links = best.word_links
    has_same_trees = all(one.tree == other.tree for one, other in zip(readings, best.analyses, strict=True))
    alignment.constituents = best.constituents if has_same_trees else link_constituents(alignment)
    return alignment


class Countable(Protocol):
    """What a finding counts: a match, a case, or a pair of nodes."""

    @property
    def example(self) -> Example: ...

    def agreed_with(self, other: Self) -> Self:
        """With `(undecided)` for each value that is different in `other`, which is the same case in a tied reading."""

    def _replace(self, *, example: Example) -> Self: ...


Counted = TypeVar("Counted", bound=Countable)


def settled(in_each_reading: Sequence[list[Counted]]) -> tuple[list[Counted], int]:
    """The cases that all the readings have, with what they agree on; and the number that only some of them have."""
    if len(in_each_reading) == 1:
        return in_each_reading[0], 0
    first, *others = map(_by_predicates, in_each_reading)
    cases = []
    for key, case in first.items():
        if all(key in other for other in others):
            agreed = case
            for other in others:
                agreed = agreed.agreed_with(other[key])
            cases.append(case if agreed == case else agreed._replace(example=case.example._replace(is_undecided=True)))
    return cases, len(set(first).union(*others)) - len(cases)


def _by_predicates(cases: list[Counted]) -> dict[Hashable, Counted]:
    seen: Counter[Hashable] = Counter()
    by_predicates: dict[Hashable, Counted] = {}
    for case in cases:
        seen[case.example.predicates] += 1
        by_predicates[case.example.predicates, seen[case.example.predicates]] = case
    return by_predicates
