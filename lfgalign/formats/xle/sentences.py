"""Each `fstructure` term of a file becomes a `Sentence`, with an `Analysis` for each of its distinct readings."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.files import named_after_file, read_blocks
from lfgalign.formats.profiles import Profile
from lfgalign.formats.xle.choices import ChoiceSpace
from lfgalign.formats.xle.collect import collect
from lfgalign.formats.xle.contexts import Context, holds
from lfgalign.formats.xle.facts import Facts
from lfgalign.formats.xle.meaning import Meaning, meaning_of
from lfgalign.formats.xle.prolog import Parsed, Passage, parse, passages
from lfgalign.formats.xle.reading import Reading
from lfgalign.formats.xle.terms import Malformed, Term
from lfgalign.model.analysis import Analysis, Choices, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_READING_FACTS, MAX_READING_SIZE, MAX_READINGS

_LONG_READING = 400  # words and predicates; a longer one counts several times, as its search needs the time


class _TermInFile(NamedTuple):
    term: Parsed
    passage: Passage


def read_sentences(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The sentences of a file, with an `Unreadable` for each term that has a fault."""
    meaning = meaning_of(profile)
    has_term = False
    for id, outcome in named_after_file(path, _terms(path, encoding)):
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


def _terms(path: Path, encoding: str | None) -> Iterator[_TermInFile | LfgalignError]:
    """The terms of a file, with its syntax error in the place of a passage that cannot be parsed."""
    for passage in passages(read_blocks(path, encoding), path):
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
    """The sentence in the arguments of an `fstructure` term. Of too many readings, it gets the most preferred."""
    match arguments:
        case [str(text), list(_properties), list(choices), list(equivalences), list(constraints), list(c_structure)]:
            space = ChoiceSpace(choices, equivalences)
            facts = collect(constraints + c_structure)
        case _:
            raise Malformed(
                "fstructure(...) should hold a sentence and five lists: "
                "properties, choices, equivalences, constraints and c-structure"
            )
    all_facts = facts.all()
    contexts = {fact.context for fact in all_facts}
    formulas = {context: space.contexts.formula(context) for context in sorted(contexts)}

    # Here a reading is just the set of its alternatives. One more than the limit is asked for, to see if any is lost.
    limit = max(1, min(MAX_READINGS, MAX_READING_FACTS // (len(all_facts) + 1)))
    readings = list(islice(space.readings(), limit + 1))
    if not readings:
        raise Malformed("no reading was found that agrees with all of the file's select(...) facts")
    is_complete = len(readings) <= limit and not space.gave_up
    readings = readings[:limit]

    if len(readings) == 1 and contexts <= {"1"}:  # nothing is packed: every fact has the context "always"
        distinct = [Reading(facts, text, meaning).analysis(id, space.names(readings[0]))]
    else:
        unpacked = _DistinctReadings(id, text, facts, meaning)
        for count, reading in enumerate(readings):
            if unpacked.size > MAX_READING_SIZE:
                readings, is_complete = readings[:count], False
                break
            holding = frozenset(context for context, formula in formulas.items() if holds(formula, reading))
            unpacked.add(space.names(reading), holding)
        distinct = unpacked.analyses()
    analyses = tuple(analysis for analysis in distinct if analysis.predicates)
    if not analyses:
        raise Malformed("the analysis has no PRED, so there is nothing to link")
    return Sentence(id, analyses, space.open_choices(readings), is_complete)


class _Group(NamedTuple):
    """Readings that are alike: the analysis of the first, and the names of the others."""

    analysis: Analysis
    others: list[Choices]


class _DistinctReadings:
    """Gathers the readings of a packed sentence into groups that have the same words and predicate graph.

    Readings often differ only in what no link depends on, such as a feature. One of each group is enough to search.
    """

    def __init__(self, id: str, text: str, facts: Facts, meaning: Meaning) -> None:
        self.size = 0  # the words and predicates of all the readings that were built
        self._id = id
        self._text = text
        self._facts = facts
        self._meaning = meaning
        self._by_contexts: dict[frozenset[Context], _Group] = {}
        self._by_graph: dict[Hashable, _Group] = {}

    def add(self, choices: Choices, holding: frozenset[Context]) -> None:
        """Add the reading that these choices give, in which just the contexts in `holding` hold."""
        if holding in self._by_contexts:  # it has the very facts of an earlier one, and need not be built
            self._by_contexts[holding].others.append(choices)
            return
        analysis = Reading(self._facts.in_contexts(holding), self._text, self._meaning).analysis(self._id, choices)
        size = len(analysis.words) + len(analysis.predicates)
        self.size += size * (1 + size // _LONG_READING)
        forms = tuple(word.form for word in analysis.words)
        group = self._by_graph.setdefault((forms, analysis.predicates, analysis.roots), _Group(analysis, []))
        if group.analysis is not analysis:
            group.others.append(choices)
        self._by_contexts[holding] = group

    def analyses(self) -> list[Analysis]:
        """An analysis for each group, in the order in which they were added."""
        return [replace(group.analysis, alike=tuple(group.others)) for group in self._by_graph.values()]
