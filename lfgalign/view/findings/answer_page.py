"""The answer to a query as an HTML page, on which each count opens its matches, and each match its picture."""

from typing import TextIO

from lfgalign.findings.query.answer import Answer
from lfgalign.view.findings.answer import describe_match, group_rows, headline, matches_by_group
from lfgalign.view.findings.pages import CountRow, ExamplePanel, panel_id, write_page
from lfgalign.view.findings.tables import percent


def write_html(answer: Answer, out: TextIO) -> None:
    """Write the pattern and the totals; and then the table of `count_by`, or else every match."""
    rows = []
    panels: list[ExamplePanel] = []
    if answer.count_by:
        for values, matches in matches_by_group(answer).items():
            title = f"{', '.join(values)}: {len(matches):,} of {answer.count:,}"
            panels.append(ExamplePanel(panel_id(len(panels)), title, matches, ""))
            rows.append(CountRow(values, len(matches), percent(len(matches), answer.count), panels[-1].id))
    write_page(
        "findings/answer.html",
        out,
        answer.basis,
        title="Query",
        pattern=answer.pattern,
        headline=headline(answer),
        header=group_rows(answer)[0],
        rows=rows,
        matches=[] if answer.count_by else answer.matches,
        panels=panels,
        describe=describe_match,
    )
