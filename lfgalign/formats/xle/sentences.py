"""Each `fstructure` term of a file becomes a `Sentence`, with an `Analysis` for each of its distinct readings."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.files import named_after_file, read_blocks
from lfgalign.formats.xle.choices import ChoiceSpace
from lfgalign.formats.xle.collect import collect, is_packed
from lfgalign.formats.xle.contexts import Bits, Context, Formula, holds, length
from lfgalign.formats.xle.facts import Facts
from lfgalign.formats.xle.meaning import Meaning, meaning_of
from lfgalign.formats.xle.prolog import Parsed, Passage, parse, passages
from lfgalign.formats.xle.reading import Reading
from lfgalign.formats.xle.terms import Malformed, Term
from lfgalign.formats.xle.xml_terms import xml_terms
from lfgalign.model.analysis import Analysis, Choices, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import (
    MAX_READING_FACTS,
    MAX_READING_PARTS,
    MAX_READING_SIZE,
    MAX_READINGS,
    MAX_XLE_STEPS,
)

_LONG_READING = 400  # words and predicates; a longer one counts several times, as its search needs the time


class _TermInFile(NamedTuple):
    term: Parsed
    passage: Passage = Passage("")


def read_sentences(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The sentences of a file, with an `Unreadable` for each term that has a fault."""
    return _sentences(_terms(read_blocks(path, encoding), path), path, meaning_of(profile))


def read_xml_sentences(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The same for a file in XML."""
    terms = (_TermInFile(term) if isinstance(term, Parsed) else term for term in xml_terms(path, encoding))
    return _sentences(terms, path, meaning_of(profile))


def _sentences(
    terms: Iterator[_TermInFile | LfgalignError], path: Path, meaning: Meaning
) -> Iterator[Sentence | Unreadable]:
    has_term = False
    for id, outcome in named_after_file(path, terms):
        has_term = True
        if isinstance(outcome, LfgalignError):
            yield Unreadable(id, str(outcome))
            continue
        try:
            yield _sentence(id, outcome.term.arguments, meaning)
        except Malformed as error:
            yield Unreadable(id, str(input_error(path, error.cause, _line_of(error, outcome))))
    if not has_term:
        raise input_error(path, "there is no fstructure(...) in this file")


def _terms(blocks: Iterable[str], path: Path) -> Iterator[_TermInFile | LfgalignError]:
    """The terms of a file, with its syntax error in the place of a passage that cannot be parsed."""
    for passage in passages(blocks, path):
        try:
            for term in parse(passage, path):
                yield _TermInFile(term, passage)
        except LfgalignError as error:
            yield error


def _line_of(error: Malformed, place: _TermInFile) -> int:
    """The line of the fact at fault if it can be found, or else of the start of its term."""
    if error.fact_start is not None and error.fact_start in place.passage.text:
        return place.passage.line_at(place.passage.text.index(error.fact_start))
    return place.term.line


def _sentence(id: str, arguments: list[Term], meaning: Meaning) -> Sentence:
    """The sentence in the arguments of an `fstructure` term."""
    match arguments:
        case [str(text), list(_properties), list(choices), list(equivalences), list(constraints), list(c_structure)]:
            terms = constraints + c_structure
        case _:
            raise Malformed(
                "fstructure(...) should hold a sentence and five lists: "
                "properties, choices, equivalences, constraints and c-structure"
            )
    if choices or equivalences or any(map(is_packed, terms)):
        return _packed_sentence(id, text, ChoiceSpace(choices, equivalences), collect(terms), meaning)
    return Sentence(id, _with_predicates([Reading(collect(terms), text, meaning).analysis(id, choices=())]))


def _packed_sentence(id: str, text: str, space: ChoiceSpace, facts: Facts, meaning: Meaning) -> Sentence:
    """Of too many readings, it gets the most preferred."""
    all_facts = facts.all()
    contexts = {fact.context for fact in all_facts}
    formulas = {context: space.contexts.formula(context) for context in sorted(contexts)}
    work_for_a_reading = max(len(all_facts), sum(map(length, formulas.values())))
    limit = max(1, min(MAX_READINGS, MAX_READING_FACTS // (work_for_a_reading + 1)))

    unpacked = _DistinctReadings(id, text, facts, formulas, meaning)
    unpacked.steps += space.contexts.steps.taken
    readings: list[Bits] = []  # here a reading is just the set of its alternatives
    is_cut_short = False
    for reading in space.readings():
        if len(readings) == limit or unpacked.is_full:
            is_cut_short = True
            break
        readings.append(reading)
        unpacked.add(space.names(reading), reading)
    if not readings:
        raise Malformed("no reading was found that agrees with all of the file's select(...) facts")
    analyses = _with_predicates(unpacked.analyses())
    return Sentence(id, analyses, space.open_choices(readings), complete=not (is_cut_short or space.gave_up))


def _with_predicates(analyses: list[Analysis]) -> tuple[Analysis, ...]:
    kept = tuple(analysis for analysis in analyses if analysis.predicates)
    if not kept:
        raise Malformed("the analysis has no PRED, so there is nothing to link")
    return kept


@dataclass
class _Group:
    """Readings that are alike.

    Attributes:
        analysis: That of the first.
        in_some: The contexts that hold in any of them.
        in_all: Those that hold in all.
        others: The names of those after the first.
        variants: The analyses of enough of these that each fact which differs is there once, and missing once.
    """

    analysis: Analysis
    in_some: frozenset[Context]
    in_all: frozenset[Context]
    others: list[Choices] = field(default_factory=list)
    variants: list[Analysis] = field(default_factory=list)


class _DistinctReadings:
    """Gathers the readings of a packed sentence into groups that have the same words and predicate graph.

    Readings often differ only in what no link depends on, such as a feature. One of each group is enough to search.
    """

    def __init__(self, id: str, text: str, facts: Facts, formulas: dict[Context, Formula], meaning: Meaning) -> None:
        self._size = 0  # the words and predicates of all the readings that were built
        self.steps = 0  # that they have taken; a fact is one
        self._parts = 0  # the f-structures and tree nodes of those that are kept
        self._id = id
        self._text = text
        self._facts = facts
        self._formulas = formulas
        self._meaning = meaning
        self._by_contexts: dict[frozenset[Context], _Group] = {}
        self._by_graph: dict[Hashable, _Group] = {}

    @property
    def is_full(self) -> bool:
        """Have the readings so far used up the time or the memory that a sentence gets?"""
        return self._size > MAX_READING_SIZE or self.steps > MAX_XLE_STEPS or self._parts > MAX_READING_PARTS

    def add(self, choices: Choices, reading: Bits) -> None:
        """Add a reading, which has these `choices` as its name."""
        holding = frozenset([context for context, formula in self._formulas.items() if holds(formula, reading)])
        self.steps += len(self._formulas) // 2
        if holding in self._by_contexts:  # it has the very facts of an earlier one, and need not be built
            self._by_contexts[holding].others.append(choices)
            return
        facts = self._facts if len(holding) == len(self._formulas) else self._facts.in_contexts(holding)
        built = Reading(facts, self._text, self._meaning)
        analysis = built.analysis(self._id, choices)
        size = len(analysis.words) + len(analysis.predicates)
        self._size += size * (1 + size // _LONG_READING)
        self.steps += len(facts.all()) + built.steps.taken
        forms = tuple(word.form for word in analysis.words)
        graph = forms, analysis.predicates, analysis.roots
        group = self._by_contexts[holding] = self._by_graph.setdefault(graph, _Group(analysis, holding, holding))
        if group.analysis is not analysis:
            group.others.append(choices)
            if group.in_all <= holding <= group.in_some:
                return
            group.in_some |= holding
            group.in_all &= holding
            group.variants.append(analysis)
        self._parts += len(analysis.tree) + built.structure_count

    def analyses(self) -> list[Analysis]:
        """An analysis for each group, in the order in which they were added."""
        analyses = []
        for group in self._by_graph.values():
            analyses.append(replace(group.analysis, alike=tuple(group.others), variants=tuple(group.variants)))
        return analyses
