"""The links of a candidate as the rows of a table, and what sets one candidate apart from another."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Ids, NamedLink
from lfgalign.model.wording import GOVERNORS_NOT_LINKED, links_by_predicate, violations_in_words
from lfgalign.view import names
from lfgalign.view.marks import Mark, link_mark, phrase_mark
from lfgalign.view.picture.boxes import badge, svg_element


class LinkRow(NamedTuple):
    """A link as the report and the review page list it.

    Attributes:
        link: The link by the input's ids, as a decision names it.
        mark: Its mark in the picture.
        source: The source's predicates or phrase.
        target: The target's.
        score: From 0 to 1.
        status: What is unusual about a predicate link; or the kind of a link of phrases.
        functions: The grammatical functions of its ends, as `SUBJ – OBJ`.
        reasons: With `explain`, what speaks for it, its rivals, and its score's parts.
        violations: How it fails the principles, a clause for each dependant at fault.
    """

    link: NamedLink
    mark: Mark
    source: str
    target: str
    score: float
    status: str
    functions: str = ""
    reasons: str = ""
    violations: tuple[str, ...] = ()

    @property
    def badge_svg(self) -> str:
        """Its mark, as an `<svg>` element."""
        return svg_element(badge(self.mark), f"link {self.mark.text}")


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
            status=names.status_name(link),
            functions=" – ".join(names.link_functions(alignment, link)),
            reasons=_reasons(alignment, link),
            violations=tuple(violations_in_words(alignment, link, links)),
        )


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
        yield LinkRow(named_link, phrase_mark(number, link), source, target, link.score, status=link.kind)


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

    For example `links dog – gato (0.10)`, `does not link dog – perro (0.98)` and `takes the readings source A2`.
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
        clauses.append(f"breaks principles {_break_count(alignment)} times, against {_break_count(best)}")
    return clauses


def _described(row: LinkRow) -> str:
    return f"{row.source} – {row.target} ({row.score:.2f})"


def _break_count(alignment: Alignment) -> int:
    return sum(len(link.breaks) for link in alignment.links)
