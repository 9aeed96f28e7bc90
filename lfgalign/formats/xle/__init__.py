"""XLE's Prolog output: text becomes terms, terms become facts, and each reading's facts an `Analysis`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from lfgalign.formats.files import read_blocks
from lfgalign.formats.profiles import Profile, default_profile
from lfgalign.formats.xle.choices import ChoiceSpace, holds
from lfgalign.formats.xle.facts import Context, Malformed, collect
from lfgalign.formats.xle.meaning import Meaning, meaning_of
from lfgalign.formats.xle.reading import Reading
from lfgalign.formats.xle.terms import Term, parse, split_terms
from lfgalign.model.analysis import Analysis, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_READING_FACTS, MAX_READINGS


def read(path: Path, profile: Profile | None = None, encoding: str | None = None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. A single one has the file's name as its id; several have `name:1`, `name:2`, …"""
    meaning = meaning_of(profile or default_profile("xle"))
    terms = _terms(path, encoding)
    first = list(islice(terms, 2))
    if not first:
        raise input_error(path, "there is no fstructure(...) in this file")
    for number, term in enumerate(chain(first, terms), 1):
        id = f"{path.stem}:{number}" if len(first) > 1 else path.stem
        if isinstance(term, LfgalignError):
            yield Unreadable(id, str(term))
            continue
        arguments, line, text, before = term
        try:
            yield _sentence(id, arguments, meaning)
        except Malformed as error:
            cause, *fact = error.args
            if fact and fact[0] in text:
                line = before + text.count("\n", 0, text.index(fact[0])) + 1
            yield Unreadable(id, str(input_error(path, cause, line)))


def _terms(path: Path, encoding: str | None) -> Iterator[tuple[list[Term], int, str, int] | LfgalignError]:
    for before, text in split_terms(read_blocks(path, encoding), path):
        try:
            yield from [(term.arguments, term.line, text, before) for term in parse(text, path, before)]
        except LfgalignError as error:
            yield error


def _sentence(id: str, arguments: list[Term], meaning: Meaning) -> Sentence:
    if len(arguments) != 6 or not isinstance(arguments[0], str) or not all(isinstance(a, list) for a in arguments[1:]):
        raise Malformed(
            "fstructure(...) should hold a sentence and five lists: "
            "properties, choices, equivalences, constraints and c-structure"
        )
    text, _, choices, equivalences, constraints, tree = arguments
    space = ChoiceSpace(choices, equivalences)
    facts = collect(constraints + tree)
    formulas = {where: space.formula(where) for where in facts.contexts()}
    limit = max(1, min(MAX_READINGS, MAX_READING_FACTS // (len(facts) + 1)))
    readings = list(islice(space.readings(), limit + 1))
    if not readings:
        raise Malformed("no reading was found that agrees with all of the file's select(...) facts")
    complete = space.exhausted and len(readings) <= limit

    # Readings often differ only in what no link depends on. Those are built and searched once.
    graphs: dict[frozenset[Context], object] = {}
    distinct: dict[object, tuple[Analysis, list[tuple[str, ...]]]] = {}
    for reading in readings[:limit]:
        holding = frozenset(where for where, formula in formulas.items() if holds(formula, reading))
        if holding not in graphs:
            own = facts if len(holding) == len(formulas) else facts.where(holding)
            analysis = Reading(own, text, meaning).analysis(id, space.names(reading))
            graphs[holding] = _outline(analysis) if len(readings) > 1 else None
            distinct.setdefault(graphs[holding], (analysis, []))
        distinct[graphs[holding]][1].append(space.names(reading))
    analyses = [replace(first, alike=tuple(names[1:])) for first, names in distinct.values() if first.predicates]
    if not analyses:
        raise Malformed("the analysis has no PRED, so there is nothing to link")
    return Sentence(id, tuple(analyses), space.open_choices(readings[:limit]), complete)


def _outline(analysis: Analysis) -> object:
    return tuple(word.form for word in analysis.words), analysis.predicates, analysis.roots
