"""The divergences of a treebank as text, TSV, JSON, HTML and LaTeX."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import TextIO, TypeVar

from lfgalign.findings.basis import DOUBT_COLUMNS, Count
from lfgalign.findings.cases import Case
from lfgalign.findings.divergences import Divergences, Frame
from lfgalign.findings.examples import EXAMPLE_COLUMNS
from lfgalign.findings.kinds import KINDS
from lfgalign.formats.stored.results import dump
from lfgalign.model.errors import counted, pair_name
from lfgalign.model.sides import Side
from lfgalign.view.columns import indented, one_line
from lfgalign.view.findings import latex
from lfgalign.view.findings.pages import ExamplePanel, heat_map_of_counts, page_table, write_page
from lfgalign.view.findings.parts import example_json, example_lines
from lfgalign.view.findings.tables import (
    CountTable,
    CrossTable,
    basis_json,
    caveats,
    count_json,
    pairs_searched,
    percent,
    share,
)

Key = TypeVar("Key")

_FUNCTIONS = "Source function (down) against target function (across)"
_ADVICE = "The filters of lfgalign divergences list them all."
_OF_UNDECIDED_KIND = "the kind differs between tied readings"
_MOST_PATTERNS = 12  # in the text, without a filter


def headlines(divergences: Divergences) -> list[str]:
    """How many cases there are; what share of them a filter lets pass; and what those rest on."""
    basis, total, passing = divergences.basis, divergences.total, divergences.count
    lines = [f"{counted(total, 'case')} (links and unlinked predicates) in {pairs_searched(basis)}."]
    if divergences.filter and passing:
        shares = [f"{percent(passing, total)} of all"]
        for side in Side:
            if (whole := divergences.with_function[side]) > passing:
                function = divergences.filter.function(side)
                shares.append(f"{percent(passing, whole)} of the {whole:,} with {function} in the {side}")
        lines.append(f"The filter leaves {passing:,}: {', '.join(shares)}.")
    return lines + caveats(basis, divergences.functions.values() if passing else None)


def _commonest_first(counts: Mapping[Key, Count[Case]]) -> dict[Key, Count[Case]]:
    return dict(sorted(counts.items(), key=lambda row: -row[1].count))


def _kinds(divergences: Divergences, with_meanings: bool = False) -> CountTable:
    """Under a filter, the kinds without a case are left out."""
    counts: dict[tuple[str, ...], Count[Case]] = {}
    for kind, count in divergences.kinds.items():
        if count.count > 0 or not divergences.filter:
            counts[(kind, KINDS.get(kind, _OF_UNDECIDED_KIND)) if with_meanings else (kind,)] = count
    title = f"Kinds, out of {counted(divergences.count, 'case')}"
    return CountTable(title, ["kind", "meaning"] if with_meanings else ["kind"], counts, divergences.count)


def _differences(divergences: Divergences) -> CountTable:
    total = divergences.kinds["analysis"].count
    counts = {tuple(map(str, key)): count for key, count in _commonest_first(divergences.differences).items()}
    title = f"Where the grammars differ, out of {counted(total, 'case')} of the kind analysis"
    return CountTable(title, ["only in", "pattern", "detail"], counts, total)


def _frames(divergences: Divergences) -> CountTable:
    counts: dict[tuple[str, ...], Count[Case]] = {}
    for frame, count in _commonest_first(divergences.frames).items():
        counts[frame.source, frame.target, describe_frame(frame)] = count
    total = sum(count.count for count in counts.values())
    return CountTable(
        f"Frames, out of {counted(total, 'link')} of verbs", ["source", "target", "functions"], counts, total
    )


def _tables(divergences: Divergences, with_meanings: bool = False) -> list[CountTable]:
    tables = _kinds(divergences, with_meanings), _differences(divergences), _frames(divergences)
    return [table for table in tables if table.counts]


def describe_frame(frame: Frame) -> str:
    """As `SUBJ → OBJ-TH, OBJ → SUBJ`."""
    return ", ".join(f"{source} → {target}" for source, target in frame.functions)


def describe_case(case: Case) -> str:
    """As `Pablo SUBJ ↔ Pablo OBJ-TH (argument-swap)`."""
    ends = []
    for lemmas, function in zip(case.example.lemmas, case.functions, strict=True):
        ends.append(f"{' + '.join(lemmas)} {function}".strip())
    description = " ↔ ".join(ends)
    if case.kinds:
        description += f" ({', '.join(case.kinds)})"
    return description


def write_text(divergences: Divergences, out: TextIO) -> None:
    """Write the totals, the counts by kind, pattern and frame, the table of functions, and a filter's examples."""
    for line in _text_lines(divergences):
        out.write(f"{line}\n")


def _text_lines(divergences: Divergences) -> Iterator[str]:
    yield from map(one_line, headlines(divergences))
    if not divergences.functions:
        yield "No link passes this filter." if divergences.filter else "There are no links."
        return

    for table in _tables(divergences):
        rows = dict(islice(table.counts.items(), None if divergences.filter else _MOST_PATTERNS))
        yield from ["", table.title, *indented(table._replace(counts=rows).lines())]
        if len(rows) < len(table.counts):
            yield f"  and {len(table.counts) - len(rows)} more; --kind analysis lists them all"

    functions = CrossTable(divergences.functions)
    yield ""
    yield "Source function, and its target functions" if functions.is_wide else _FUNCTIONS
    yield from indented(functions.lines())

    yield ""
    if not divergences.filter:
        yield "For examples, add --kind, --source-function, --target-function or --lemma."
        return
    yield counted(len(divergences.examples), "example")
    for case in divergences.examples:
        yield from indented(example_lines(case.example, describe_case(case)))


def write_tsv(divergences: Divergences, out: TextIO) -> None:
    """Write one table. Its first column says what a row is: `functions`, `kind`, `analysis`, `frame` or `example`."""
    rows: list[list[str | float]] = []

    def add(row: str, source: str, target: str, detail: str, count: Count[Case], total: int) -> None:
        numbers = total, share(count.count, total), count.unsure, count.undecided
        rows.append([row, source, target, detail, count.count, count.some_pairs(), "", "", "", *numbers])

    functions, differences, frames = CrossTable(divergences.functions), _differences(divergences), _frames(divergences)
    for (source, target), count in divergences.functions.items():
        add("functions", source, target, "", count, functions.rows[source])
    for kind, count in divergences.kinds.items():
        add("kind", "", "", kind, count, functions.total)
    for (side, pattern, detail), count in differences.counts.items():
        source, target = (pattern, "") if side == Side.SOURCE else ("", pattern)
        add("analysis", source, target, detail, count, differences.total)
    for (source, target, mapping), count in frames.counts.items():
        add("frame", source, target, mapping, count, frames.total)
    for case in divergences.examples:
        example, doubts = case.example, (int(case.example.is_unsure), int(case.example.is_undecided))
        rows.append(
            [
                "example",
                *case.functions,
                describe_case(case),
                1,
                pair_name(example.ids),
                *example.cells(),
                "",
                "",
                *doubts,
            ]
        )
    header = ["row", "source", "target", "detail", "count", "pairs", *EXAMPLE_COLUMNS, "total", "share", *DOUBT_COLUMNS]
    divergences.basis.write_table(out, header, rows)


def write_json(divergences: Divergences, out: TextIO) -> None:
    """Write one line of JSON, in which each count lists all its sentence pairs."""
    frames, total = [], _frames(divergences).total
    for frame, count in _commonest_first(divergences.frames).items():
        frames.append({**frame._asdict(), **count_json(count, total)})
    differences = []
    for difference, count in _commonest_first(divergences.differences).items():
        differences.append({**difference._asdict(), **count_json(count, divergences.kinds["analysis"].count)})
    examples = []
    for case in divergences.examples:
        examples.append({"functions": case.functions, "kinds": case.kinds, **example_json(case.example)})
    record = {
        "format": 1,
        "basis": basis_json(divergences.basis),
        "total": divergences.total,
        "count": divergences.count,
        "functions": CrossTable(divergences.functions).as_json(),
        "kinds": {kind: count_json(count, divergences.count) for kind, count in divergences.kinds.items()},
        "differences": differences,
        "frames": frames,
        "examples": examples,
    }
    out.write(dump(record) + "\n")


def write_latex(divergences: Divergences, out: TextIO) -> None:
    """Write the tables, and a filter's cases as numbered examples; without a filter, the likeliest of each kind's."""
    parts = [latex.paragraph(" ".join(headlines(divergences)))]
    for table in _tables(divergences):
        parts += [latex.heading(table.title), latex.table(table.cells(), text_columns=len(table.header))]
    if divergences.functions:
        parts += [
            latex.heading("Source function against target function"),
            latex.table(*CrossTable(divergences.functions).on_paper()),
        ]
    if divergences.examples:
        parts.append(latex.heading("Examples"))
        parts += [latex.numbered_example(case.example, describe_case(case)) for case in divergences.examples]
    for kind, count in divergences.kinds.items():
        if count.examples and not divergences.filter:
            parts += [
                latex.heading(kind),
                latex.numbered_example(count.likeliest.example, describe_case(count.likeliest)),
            ]
    latex.write_document(parts, divergences.basis, out)


def write_html(divergences: Divergences, out: TextIO) -> None:
    """Write the tables of kinds, patterns and frames, a heat map of the functions, and a filter's examples."""
    panels: list[ExamplePanel] = []
    write_page(
        "findings/divergences.html",
        out,
        divergences.basis,
        title="Divergences",
        headlines=headlines(divergences),
        tables=[page_table(table, panels, _ADVICE) for table in _tables(divergences, with_meanings=True)],
        functions=heat_map_of_counts(CrossTable(divergences.functions), panels, _ADVICE),
        examples=divergences.examples,
        panels=panels,
        describe=describe_case,
    )
