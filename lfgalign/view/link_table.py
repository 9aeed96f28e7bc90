"""The links of a candidate as the rows of a table, and what sets one candidate apart from another."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.findings.written import WrittenSentence
from lfgalign.model.alignment import Alignment, Group, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Ids, NamedLink
from lfgalign.model.enums import LinkType, Status
from lfgalign.model.errors import counted
from lfgalign.model.wording import GOVERNORS_NOT_LINKED, LinksByPredicate, links_by_predicate, violations_in_words
from lfgalign.view import names
from lfgalign.view.marks import Mark, link_mark, phrase_mark


class LinkRow(NamedTuple):
    """A link as the report and the review page list it.

    Attributes:
        link: The link by the input's ids, as a decision names it.
        mark: Its mark in the picture.
        source: The source's predicates or phrase.
        target: The target's.
        score: From 0 to 1.
        remarks: What is unusual about it, in plain words.
        functions: The grammatical functions of its ends, as `SUBJ – OBJ`.
        reasons: With `explain`, what speaks for it, its rivals, and its score's parts.
    """

    link: NamedLink
    mark: Mark
    source: str
    target: str
    score: float
    remarks: tuple[str, ...]
    functions: str = ""
    reasons: str = ""


def as_written(analysis: Analysis) -> str:
    """The sentence as its author wrote it: `du pouvoir`, where the words are `de le pouvoir`."""
    return WrittenSentence.of(analysis).layout.text


def link_rows(alignment: Alignment) -> list[LinkRow]:
    """A row for each link that the method chose: of predicates, or for a classifier of phrases."""
    return [*_predicate_rows(alignment), *_phrase_rows(alignment)]


def _predicate_rows(alignment: Alignment) -> Iterator[LinkRow]:
    """A row for each predicate link, numbered as in the picture."""
    links = links_by_predicate(alignment)
    for number, link in enumerate(alignment.links):
        yield LinkRow(
            link=_named_link(alignment, link),
            mark=link_mark(number, link),
            source=names.predicate_name(alignment.source, link.source),
            target=names.predicate_name(alignment.target, link.target),
            score=link.score,
            remarks=_remarks(alignment, link, links),
            functions=" – ".join(filter(None, names.link_functions(alignment, link))),
            reasons=_reasons(alignment, link),
        )


def _remarks(alignment: Alignment, link: Link, links: LinksByPredicate) -> tuple[str, ...]:
    remarks = []
    if link.kind == LinkType.FUZZY:
        remarks.append("only possible")
    if link.is_merge:
        remarks.append("several predicates as one")
    if link.status in (Status.RELAXED, Status.LPT_ONLY):
        violations = violations_in_words(alignment, link, links)
        remarks.append(f"not parallel: {'; '.join(violations) or 'their arguments do not correspond'}")
    if not link.governors_linked and alignment.source.is_parsed and alignment.target.is_parsed:
        remarks.append("they depend on predicates that are not linked to each other")
    return tuple(remarks)


def _named_link(alignment: Alignment, link: Link) -> NamedLink:
    """A predicate link by ids and lemmas, in place of positions."""
    source_ids, source_lemmas = _ids_and_lemmas(alignment.source, link.source)
    target_ids, target_lemmas = _ids_and_lemmas(alignment.target, link.target)
    return NamedLink(source_ids, target_ids, source_lemmas, target_lemmas)


def _ids_and_lemmas(analysis: Analysis, group: Group) -> tuple[Ids, tuple[str, ...]]:
    ids = []
    lemmas = []
    for node in group:
        ids.append(analysis.predicates[node].id)
        lemmas.append(analysis.predicates[node].lemma)
    return tuple(ids), tuple(lemmas)


def _reasons(alignment: Alignment, link: Link) -> str:
    reasons = list(link.reasons)
    if reasons and link.rivals:
        reasons.append(f"rivals: {', '.join(names.rival_names(alignment, link))}")
    if link.parts:
        reasons.append(f"score parts: {names.score_parts(link)}")
    return "; ".join(reasons)


def _phrase_rows(alignment: Alignment) -> Iterator[LinkRow]:
    """The constituent links that have a score. The others only follow from predicate links, and get no row."""
    source_yields = alignment.source.yields()
    target_yields = alignment.target.yields()
    for number, link in enumerate(alignment.constituents):
        if link.score is None:
            continue
        source = names.phrase_name(alignment.source, link.source, source_yields)
        target = names.phrase_name(alignment.target, link.target, target_yields)
        source_id = alignment.source.tree[link.source[0]].id
        target_id = alignment.target.tree[link.target[0]].id
        named_link = NamedLink((source_id,), (target_id,), (source,), (target,))
        yield LinkRow(
            named_link,
            phrase_mark(number, link),
            source,
            target,
            link.score,
            ("only possible",) if link.kind == LinkType.FUZZY else (),
        )


def notes_on_links(alignment: Alignment) -> list[tuple[Mark, str]]:
    """What a picture that has no table says under it: each violation in words, with the mark of its link."""
    links = links_by_predicate(alignment)
    notes = []
    for number, link in enumerate(alignment.links):
        clauses = violations_in_words(alignment, link, links)
        if not link.governors_linked:
            clauses.append(GOVERNORS_NOT_LINKED)
        for clause in clauses:
            notes.append((link_mark(number, link), clause))
    return notes


def differences(alignment: Alignment, best: Alignment) -> list[str]:
    """What sets a candidate apart from the best one, as clauses whose subject is the candidate.

    For example `links dog – gato (10%)`, `does not link dog – perro (98%)` and `takes the readings source A2`.
    """
    rows = {row.link: row for row in link_rows(alignment)}
    best_rows = {row.link: row for row in link_rows(best)}
    clauses = []
    for link, row in rows.items():
        if link not in best_rows:
            clauses.append(f"links {_described(row)}")
    for link, row in best_rows.items():
        if link not in rows:
            clauses.append(f"does not link {_described(row)}")

    readings = names.readings_of(alignment)
    if readings != names.readings_of(best):
        clauses.append(f"takes the readings {names.readings_name(readings)}")
    if _break_count(alignment) != _break_count(best):
        clauses.append(f"is not parallel in {counted(_break_count(alignment), 'way')}, against {_break_count(best)}")
    return clauses


def _described(row: LinkRow) -> str:
    return f"{row.source} – {row.target} ({row.score:.0%})"


def _break_count(alignment: Alignment) -> int:
    return sum(len(link.breaks) for link in alignment.links)
