"""The answer to a query as text, TSV, JSON, HTML and LaTeX."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TextIO

from lfgalign.findings.basis import DOUBT_COLUMNS
from lfgalign.findings.examples import EXAMPLE_COLUMNS
from lfgalign.findings.query.answer import Answer, QueryMatch
from lfgalign.formats.stored.results import dump
from lfgalign.model.errors import pair_name
from lfgalign.view.columns import indented, one_line
from lfgalign.view.findings import latex
from lfgalign.view.findings.pages import ExamplePanel, page_table, write_page
from lfgalign.view.findings.parts import example_json, example_lines
from lfgalign.view.findings.tables import CountTable, basis_json, caveats, count_json, pairs_searched, percent, share


def headlines(answer: Answer) -> list[str]:
    """As `3 matches in 2 of 13 sentence pairs (15.4%).`; and then what they rest on."""
    matches = f"{answer.count:,} {'match' if answer.count == 1 else 'matches'}"
    pairs, basis = len(answer.pairs), answer.basis
    return [f"{matches} in {pairs:,} of {pairs_searched(basis)} ({percent(pairs, basis.pairs)}).", *caveats(basis)]


def describe_match(match: QueryMatch) -> str:
    """As `V like, W gustar`."""
    return ", ".join(f"{name} {predicate.lemma}" for name, predicate in match.predicates.items())


def _groups(answer: Answer) -> CountTable:
    return CountTable("", answer.count_by, answer.groups, answer.count, "matches")


def _total_row(answer: Answer) -> list[str]:
    return ["total", *[""] * (len(answer.count_by) - 1), str(answer.count), percent(1, 1)]


def _matches_by_group(answer: Answer) -> dict[tuple[str, ...], list[QueryMatch]]:
    """All the matches of each group, the commonest group first. Without `count_by` there is one, with no values."""
    by_group: dict[tuple[str, ...], list[QueryMatch]] = {values: [] for values in answer.groups}
    for match in answer.matches:
        by_group.setdefault(match.values, []).append(match)
    return by_group


def write_text(answer: Answer, out: TextIO) -> None:
    """Write the totals; and then the table of `count_by`, or else every match."""
    out.writelines(f"{one_line(line)}\n" for line in headlines(answer))
    if answer.matches:
        out.write("\n")
        for line in indented(_groups(answer).lines(_total_row(answer)) if answer.count_by else _match_lines(answer)):
            out.write(f"{line}\n")


def _match_lines(answer: Answer) -> Iterator[str]:
    for match in answer.matches:
        yield from example_lines(match.example, describe_match(match))


def write_tsv(answer: Answer, out: TextIO) -> None:
    """Write a row for each group of `count_by`, or else for each match."""
    rows: list[list[str | float]] = []
    if answer.count_by:
        header = [*answer.count_by, "count", "total", "share", "pairs", *DOUBT_COLUMNS]
        for values, count in answer.groups.items():
            numbers = count.count, answer.count, share(count.count, answer.count)
            rows.append([*values, *numbers, count.some_pairs(), count.unsure, count.undecided])
    else:
        header = ["pair", *(answer.matches[0].predicates if answer.matches else ()), *EXAMPLE_COLUMNS]
        for match in answer.matches:
            lemmas = [predicate.lemma for predicate in match.predicates.values()]
            rows.append([pair_name(match.example.ids), *lemmas, *match.example.cells()])
    answer.basis.write_table(out, header, rows)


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
    parts = [f"\\texttt{{{latex.text(answer.pattern)}}}\\par\n", latex.paragraph(" ".join(headlines(answer)))]
    if answer.groups:
        parts.append(latex.table([*_groups(answer).cells(), _total_row(answer)], text_columns=len(answer.count_by)))
    for values, matches in _matches_by_group(answer).items():
        if values:
            parts.append(latex.heading(", ".join(values)))
        parts += [latex.numbered_example(match.example, describe_match(match)) for match in matches]
    latex.write_document(parts, answer.basis, out)


def write_html(answer: Answer, out: TextIO) -> None:
    """Write the pattern and the totals; and then the table of `count_by`, or else every match."""
    panels: list[ExamplePanel] = []
    matches = _matches_by_group(answer)
    groups = {values: replace(count, examples=matches[values]) for values, count in answer.groups.items()}
    write_page(
        "findings/answer.html",
        out,
        answer.basis,
        title="Query",
        headlines=headlines(answer),
        pattern=answer.pattern,
        table=page_table(_groups(answer)._replace(counts=groups), panels, advice=""),
        matches=[] if answer.count_by else answer.matches,
        panels=panels,
        describe=describe_match,
    )
