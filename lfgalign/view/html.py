"""The report: one HTML file that needs no network. It lists the pairs, and each opens to its candidates."""

import base64
import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.model.alignment import Result
from lfgalign.model.enums import Status
from lfgalign.view import names, page
from lfgalign.view.figure import FigureOptions
from lfgalign.view.link_table import LinkRow, as_written, differences, link_rows

_MOST_PICTURES = 10  # of one pair; further candidates have only their table
_MOST_PLAIN = 50  # pairs. A longer report has what is under each pair's sentences compressed, for report.js to unpack
_NUMBER = re.compile(r"([0-9]+(?:\.[0-9]+)?)")
_END_OF_SUMMARY = "</summary>"
_END_OF_PAIR = "</details>\n"


class _Candidate(NamedTuple):
    """`differences` are from the best candidate."""

    rank: int
    readings: str
    rows: list[LinkRow]
    figure: page.Figure | None
    differences: Sequence[str]


def write_html(result: Result, out: TextIO, options: FigureOptions) -> None:
    """Write one pair's entry in the report."""
    entry = page.render(
        "report_pair.html",
        sentences=zip(result.ids, [as_written(own) if own else "" for own in result.analyses], strict=True),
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
    entries = pieces if pair_count <= _MOST_PLAIN else map(_packed, pieces)
    for part in page.render_in_parts("report.html", title=title, pair_count=pair_count, entries=entries):
        out.write(part)


def _packed(entry: str) -> str:
    """Compress all of an entry but its summary. Its numbers are taken out, with a 0 in the place of each.

    The candidates' pictures differ in little but their numbers, so apart the two take a third less room.
    """
    summary, _, body = entry.removesuffix(_END_OF_PAIR).partition(_END_OF_SUMMARY)
    parts = _NUMBER.split(body)
    text, numbers = _compressed("0".join(parts[::2])), _compressed(" ".join(parts[1::2]))
    return f'{summary}{_END_OF_SUMMARY}<div data-text="{text}" data-numbers="{numbers}"></div>{_END_OF_PAIR}'


def _compressed(text: str) -> str:
    return base64.b64encode(zlib.compress(text.encode(errors="replace"), level=9)).decode()


def _state(result: Result) -> str:
    """A word for how the pair fared, which is also its class in page.css. It is empty if nothing was judged."""
    if result.best is None:
        return "failed"
    if result.accepted:
        return "accepted"
    if result.doubtful:
        return "doubtful"
    if any(link.breaks for link in result.best.links):
        return "relaxed"
    return "principled" if {link.status for link in result.best.links} == {Status.PRINCIPLED} else ""


def _candidates(result: Result, options: FigureOptions) -> Iterator[_Candidate]:
    """The candidates in rank order; none, if the pair failed."""
    best = result.best
    if best is None:
        return
    for number, alignment in enumerate(result.ranked()):
        yield _Candidate(
            rank=alignment.rank,
            readings=names.readings_name(names.readings_of(alignment)),
            rows=link_rows(alignment),
            figure=page.figure(options.respelled(alignment), parts=options.parts) if number < _MOST_PICTURES else None,
            differences=differences(alignment, best) if number else (),
        )
