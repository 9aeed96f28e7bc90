"""Links as a table for a spreadsheet: a row for each link between predicates, and one for each pair that failed."""

from collections.abc import Iterator
from typing import NamedTuple, TextIO, TypeAlias

from lfgalign.formats.text.tables import write_row
from lfgalign.model.alignment import Alignment, Group, Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of
from lfgalign.model.wording import lemmas_of, links_by_predicate, violations_in_words

HEADER = [
    *("source", "target", "rank"),
    *("source id", "source lemma", "source word", "source function"),
    *("target id", "target lemma", "target word", "target function"),
    *("score", "status", "breaks", "violations", "governors linked"),
    *("type", "review", "note"),
]

_Cells: TypeAlias = list[str | int | float]


class _End(NamedTuple):
    """The cells for one end of a link."""

    id: str | int
    lemma: str
    word: str
    function: str


_NO_END = _End("", "", "", "")


def open_tsv(out: TextIO, *_: object) -> None:
    """The header."""
    write_row(out, HEADER)


def write_tsv(result: Result, out: TextIO) -> None:
    """The rows of one pair. Where there are no predicates to link, the links between constituents take their place."""
    review = ["accepted" if result.accepted else "", result.user_note]
    if result.error:
        write_row(out, [*result.ids, "", *_NO_END, *_NO_END, "", "failed", result.error, "", "", "", *review])
    for alignment in result.ranked():
        rows = list(_predicate_rows(alignment))
        if not (alignment.source.predicates and alignment.target.predicates):
            rows += _constituent_rows(alignment)
        if not rows and any(review):  # or else what the user said of the pair would have no row
            rows.append([*_NO_END, *_NO_END, "", "", "", "", "", ""])
        for cells in rows:
            write_row(out, [*result.ids, alignment.rank, *cells, *review])


def _predicate_rows(alignment: Alignment) -> Iterator[_Cells]:
    links = links_by_predicate(alignment)
    for link in alignment.links:
        source = _predicate_end(alignment.source, link.source)
        target = _predicate_end(alignment.target, link.target)
        violations = "; ".join(violations_in_words(alignment, link, links))
        governors = "yes" if link.governors_linked else "no"
        labels = [link.status, " ".join(link.breaks), violations, governors, link.kind or ""]
        yield [*source, *target, float(link.score), *labels]


def _predicate_end(analysis: Analysis, group: Group) -> _End:
    """The members of a merge share each cell; the function is that of the highest."""
    ids = " ".join(analysis.predicates[member].id for member in group)
    return _End(
        id=int(ids) if ids.isdecimal() else ids,  # as text, a number would get a `'` before it
        lemma=lemmas_of(analysis, group),
        word=" ".join(filter(None, map(analysis.form, group))),
        function=graph_of(analysis).attachment[group[0]].function,
    )


def _constituent_rows(alignment: Alignment) -> Iterator[_Cells]:
    yields = alignment.analyses.map(Analysis.yields)
    for link in alignment.constituents:
        source = _constituent_end(alignment.source, link.source, yields.source)
        target = _constituent_end(alignment.target, link.target, yields.target)
        score = "" if link.score is None else float(link.score)
        yield [*source, *target, score, link.kind, "", "", "", link.kind]


def _constituent_end(analysis: Analysis, nodes: tuple[int, ...], yields: list[list[int]]) -> _End:
    """The category of the highest node stands as the lemma, and its words as the word."""
    highest = nodes[0]
    return _End(
        id=" ".join(analysis.tree[node].id for node in nodes),
        lemma=analysis.tree[highest].category,
        word=" ".join(analysis.words[word].form for word in yields[highest]),
        function=analysis.tree[highest].function,
    )
