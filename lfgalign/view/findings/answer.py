"""The answer to a query as text, TSV, JSON, HTML and LaTeX."""

from collections.abc import Iterator
from typing import TextIO

from lfgalign.findings.query.answer import Answer, QueryMatch
from lfgalign.formats.stored.results import dump
from lfgalign.formats.text.tables import write_row
from lfgalign.model.errors import pair_name
from lfgalign.view.columns import columns, indented
from lfgalign.view.findings import latex
from lfgalign.view.findings.pages import CountRow, ExamplePanel, panel_id, write_page
from lfgalign.view.findings.parts import example_cells, example_json, example_lines
from lfgalign.view.findings.tables import (
    MOST_PAIRS_IN_A_CELL,
    basis_json,
    count_json,
    left_out,
    pairs_searched,
    percent,
    share,
    some_pairs,
)


def headline(answer: Answer) -> str:
    """As `3 matches in 2 of 13 sentence pairs (15.4%).`"""
    matches = f"{answer.count:,} {'match' if answer.count == 1 else 'matches'}"
    pairs, basis = len(answer.pairs), answer.basis
    return f"{matches} in {pairs:,} of {pairs_searched(basis)} ({percent(pairs, basis.pairs)}).{left_out(basis)}"


def describe_match(match: QueryMatch) -> str:
    """As `V like, W gustar`."""
    return ", ".join(f"{name} {predicate.lemma}" for name, predicate in match.predicates.items())


def group_rows(answer: Answer) -> list[list[str]]:
    """The table of `count_by`, with its heading and its total."""
    rows = [[*answer.count_by, "matches", "share"]]
    for values, count in answer.groups.items():
        rows.append([*values, str(count.count), percent(count.count, answer.count)])
    return [*rows, ["total", *[""] * (len(answer.count_by) - 1), str(answer.count), percent(1, 1)]]


def write_text(answer: Answer, out: TextIO) -> None:
    """Write the totals; and then the table of `count_by`, or else every match."""
    out.write(f"{headline(answer)}\n")
    if answer.matches:
        out.write("\n")
        for line in indented(_group_lines(answer) if answer.count_by else _match_lines(answer)):
            out.write(f"{line}\n")


def _group_lines(answer: Answer) -> list[str]:
    pairs = ["pairs", *(some_pairs(count, 3) for count in answer.groups.values()), ""]
    rows = [[*row, cell] for row, cell in zip(group_rows(answer), pairs, strict=True)]
    return columns(rows, flush_right=[len(answer.count_by), len(answer.count_by) + 1])


def _match_lines(answer: Answer) -> Iterator[str]:
    for match in answer.matches:
        yield from example_lines(match.example, describe_match(match))


def write_tsv(answer: Answer, out: TextIO) -> None:
    """Write a row for each group of `count_by`, or else for each match."""
    if answer.count_by:
        write_row(out, [*answer.count_by, "count", "total", "share", "pairs"])
        for values, count in answer.groups.items():
            pairs = some_pairs(count, MOST_PAIRS_IN_A_CELL)
            write_row(out, [*values, count.count, answer.count, share(count.count, answer.count), pairs])
        return
    names = answer.matches[0].predicates if answer.matches else ()
    write_row(out, ["pair", *names, "source sentence", "target sentence", "probability"])
    for match in answer.matches:
        lemmas = [predicate.lemma for predicate in match.predicates.values()]
        write_row(out, [pair_name(match.example.ids), *lemmas, *example_cells(match.example)])


def write_json(answer: Answer, out: TextIO) -> None:
    """Write one line of JSON, with all the groups and all the matches."""
    groups = [{"values": values, **count_json(count, answer.count)} for values, count in answer.groups.items()]
    matches = []
    for match in answer.matches:
        predicates = {name: predicate._asdict() for name, predicate in match.predicates.items()}
        matches.append({"predicates": predicates, "values": match.values, **example_json(match.example)})
    record = {
        "format": 1,
        "pattern": answer.pattern,
        "basis": basis_json(answer.basis),
        "count": answer.count,
        "pairs": answer.pairs,
        "count_by": answer.count_by,
        "groups": groups,
        "matches": matches,
    }
    out.write(dump(record) + "\n")


def write_latex(answer: Answer, out: TextIO) -> None:
    """Write the totals and every match as a numbered example; with `count_by`, under its table and by its groups."""
    parts = [f"\\texttt{{{latex.text(answer.pattern)}}}\\par\n", latex.paragraph(headline(answer))]
    if answer.groups:
        parts.append(latex.table(group_rows(answer), text_columns=len(answer.count_by)))
    for values, matches in matches_by_group(answer).items():
        if values:
            parts.append(latex.heading(", ".join(values)))
        parts += [latex.numbered_example(match.example, describe_match(match)) for match in matches]
    latex.write_document(parts, answer.basis, out)


def matches_by_group(answer: Answer) -> dict[tuple[str, ...], list[QueryMatch]]:
    """All the matches of each group, the commonest group first. Without `count_by` there is one, with no values."""
    by_group: dict[tuple[str, ...], list[QueryMatch]] = {values: [] for values in answer.groups}
    for match in answer.matches:
        by_group.setdefault(match.values, []).append(match)
    return by_group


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
