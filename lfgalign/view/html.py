"""The report: one HTML file that needs no network. It lists the pairs, and each opens to its picture and candidates."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.model.alignment import Result
from lfgalign.view import names, page
from lfgalign.view.figure import FigureOptions
from lfgalign.view.link_table import LinkRow, differences, link_rows


class _Candidate(NamedTuple):
    """The best candidate has a `figure`. Each other one has its `differences` from the best instead."""

    title: str
    rows: list[LinkRow]
    figure: page.Figure | None = None
    differences: Sequence[str] = ()


def write_html(result: Result, out: TextIO, options: FigureOptions) -> None:
    """Write one pair's entry in the report."""
    entry = page.render(
        "report_pair.html",
        sentences=zip(result.ids, result.analyses, strict=True),
        state=_state(result),
        confidence=result.confidence if result.best and not result.accepted else None,
        user_note=result.user_note,
        notices=[notice for notice in (result.error, *result.notes) if notice],
        candidates=_candidates(result, options),
    )
    out.write(entry)


def write_report(pieces: Iterable[str], out: TextIO, pair_count: int, treebanks: Sequence[str | Path]) -> None:
    """Write the page around the pairs' entries, each of which is written as soon as it comes.

    Args:
        pieces: The HTML of each pair, from `write_html`.
        out: Where the page goes.
        pair_count: How many pairs will come.
        treebanks: The paths of the source and the target, whose names make the title.
    """
    title = " – ".join(Path(path).name for path in treebanks)
    for part in page.render_in_parts("report.html", title=title, pair_count=pair_count, entries=pieces):
        out.write(part)


def _state(result: Result) -> str:
    """A word for how the pair fared, which is also its class in page.css. It is empty if no predicates are linked."""
    if result.best is None:
        return "failed"
    if result.accepted:
        return "accepted"
    if result.doubtful:
        return "doubtful"
    if any(link.breaks for link in result.best.links):
        return "relaxed"
    return "principled" if result.best.links else ""


def _candidates(result: Result, options: FigureOptions) -> Iterator[_Candidate]:
    """The candidates in rank order; none, if the pair failed."""
    best = result.best
    if best is None:
        return
    for alignment in result.ranked():
        title = names.candidate_title(alignment)
        if alignment is best:
            yield _Candidate(
                title, link_rows(alignment), figure=page.figure(options.respelled(alignment), parts=options.parts)
            )
        else:
            yield _Candidate(title, link_rows(alignment), differences=differences(alignment, best))
