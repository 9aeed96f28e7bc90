"""The divergences of a treebank as text, TSV, JSON, HTML and LaTeX."""

from collections.abc import Iterator
from typing import TextIO

from lfgalign.findings.cases import Case
from lfgalign.findings.counts import Count
from lfgalign.findings.divergences import Divergences, Frame
from lfgalign.formats.stored.results import dump
from lfgalign.formats.text.tables import write_row
from lfgalign.model.errors import counted, pair_name
from lfgalign.model.sides import Side
from lfgalign.view.columns import columns, indented, one_line
from lfgalign.view.findings import latex
from lfgalign.view.findings.pages import CountRow, ExamplePanel, add_panel, heat_map_of_counts, write_page
from lfgalign.view.findings.parts import example_cells, example_json, example_lines
from lfgalign.view.findings.tables import (
    MOST_PAIRS_IN_A_CELL,
    CrossTable,
    basis_json,
    count_json,
    left_out,
    pairs_searched,
    percent,
    share,
    some_pairs,
)

_FUNCTIONS = "Source function (down) against target function (across)"


def headlines(divergences: Divergences) -> list[str]:
    """How many cases there are; and what share of them, and of those with its functions, a filter lets pass."""
    basis, total, passing = divergences.basis, divergences.total, divergences.count
    lines = [f"{counted(total, 'case')} (links and unlinked predicates) in {pairs_searched(basis)}.{left_out(basis)}"]
    if divergences.filter and passing:
        shares = [f"{percent(passing, total)} of all"]
        for side in Side:
            if (whole := divergences.with_function[side]) > passing:
                function = divergences.filter.function(side)
                shares.append(f"{percent(passing, whole)} of the {whole:,} with {function} in the {side}")
        lines.append(f"The filter leaves {passing:,}: {', '.join(shares)}.")
    return lines


def frames_by_frequency(divergences: Divergences) -> dict[Frame, Count[Case]]:
    """The frames with their counts, the commonest first."""
    frames = divergences.frames
    return {frame: frames[frame] for frame in sorted(frames, key=lambda frame: -frames[frame].count)}


def frame_total(divergences: Divergences) -> int:
    return sum(count.count for count in divergences.frames.values())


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
    """Write the totals, the table of functions, the counts by kind and by frame, and a filter's examples."""
    for line in _text_lines(divergences):
        out.write(f"{line}\n")


def _text_lines(divergences: Divergences) -> Iterator[str]:
    yield from map(one_line, headlines(divergences))
    if not divergences.functions:
        yield "No link passes this filter." if divergences.filter else "There are no links."
        return

    functions = CrossTable(divergences.functions)
    yield ""
    yield "Source function, and its target functions" if functions.is_wide else _FUNCTIONS
    yield from indented(functions.lines())

    yield ""
    yield "Kinds"
    kinds = [[*row, some_pairs(count, 3)] for row, count in _kind_rows(divergences)]
    yield from indented(columns(kinds, flush_right=[1, 2]) or ["none"])

    if divergences.frames:
        yield ""
        yield "Frames"
        frames = [[source, "↔", *rest, some_pairs(count, 2)] for (source, *rest), count in _frame_rows(divergences)]
        yield from indented(columns(frames, flush_right=[4, 5]))

    yield ""
    if not divergences.filter:
        yield "For examples, add --kind, --source-function, --target-function or --lemma."
        return
    yield counted(len(divergences.examples), "example")
    for case in divergences.examples:
        yield from indented(example_lines(case.example, describe_case(case)))


def _kind_rows(divergences: Divergences) -> Iterator[tuple[list[str], Count[Case]]]:
    """The cells for each kind, with its count. Under a filter, those without a case are left out."""
    for kind, count in divergences.kinds.items():
        if count.count > 0 or not divergences.filter:
            yield [kind, str(count.count), percent(count.count, divergences.count)], count


def _frame_rows(divergences: Divergences) -> Iterator[tuple[list[str], Count[Case]]]:
    total = frame_total(divergences)
    for frame, count in frames_by_frequency(divergences).items():
        yield [frame.source, frame.target, describe_frame(frame), str(count.count), percent(count.count, total)], count


def write_tsv(divergences: Divergences, out: TextIO) -> None:
    """Write one table. Its first column says what a row is: `functions`, `kind`, `frame` or `example`."""

    def write_count(row: str, source: str, target: str, detail: str, count: Count[Case], total: int) -> None:
        pairs = some_pairs(count, MOST_PAIRS_IN_A_CELL)
        write_row(out, [row, source, target, detail, count.count, pairs, "", "", "", total, share(count.count, total)])

    example_columns = ["source sentence", "target sentence", "probability"]
    write_row(out, ["row", "source", "target", "detail", "count", "pairs", *example_columns, "total", "share"])
    functions, frames = CrossTable(divergences.functions), frame_total(divergences)
    for (source, target), count in divergences.functions.items():
        write_count("functions", source, target, "", count, functions.rows[source])
    for kind, count in divergences.kinds.items():
        write_count("kind", "", "", kind, count, functions.total)
    for frame, count in frames_by_frequency(divergences).items():
        write_count("frame", frame.source, frame.target, describe_frame(frame), count, frames)
    for case in divergences.examples:
        pair = pair_name(case.example.ids)
        write_row(out, ["example", *case.functions, describe_case(case), 1, pair, *example_cells(case.example), "", ""])


def write_json(divergences: Divergences, out: TextIO) -> None:
    """Write one line of JSON, in which each count lists all its sentence pairs."""
    frames, total = [], frame_total(divergences)
    for frame, count in frames_by_frequency(divergences).items():
        frames.append({**frame._asdict(), **count_json(count, total)})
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
        "frames": frames,
        "examples": examples,
    }
    out.write(dump(record) + "\n")


def write_latex(divergences: Divergences, out: TextIO) -> None:
    """Write the tables, and a filter's cases as numbered examples; without a filter, the likeliest of each kind's."""
    parts = [latex.paragraph(" ".join(headlines(divergences)))]
    if divergences.functions:
        parts += [latex.heading(_FUNCTIONS), latex.table(CrossTable(divergences.functions).cells())]
    if kinds := [row for row, _count in _kind_rows(divergences)]:
        parts += [latex.heading("Kinds"), latex.table([["kind", "cases", "share"], *kinds])]
    if frames := [row for row, _count in _frame_rows(divergences)]:
        header = ["source", "target", "functions", "cases", "share"]
        parts += [latex.heading("Frames"), latex.table([header, *frames], text_columns=3)]
    if divergences.examples:
        parts.append(latex.heading("Examples"))
        parts += [latex.numbered_example(case.example, describe_case(case)) for case in divergences.examples]
    for kind, count in divergences.kinds.items():
        if count.examples and not divergences.filter:
            case = max(count.examples, key=lambda case: case.example.probability or 0)
            parts += [latex.heading(kind), latex.numbered_example(case.example, describe_case(case))]
    latex.write_document(parts, divergences.basis, out)


_ADVICE = "The filters of lfgalign divergences list them all."


def write_html(divergences: Divergences, out: TextIO) -> None:
    """Write a heat map of the functions, tables of the kinds and frames, and a filter's examples."""
    panels: list[ExamplePanel] = []
    functions = heat_map_of_counts(CrossTable(divergences.functions), panels, _ADVICE)

    kinds = []
    for kind, count in divergences.kinds.items():
        opens = add_panel(panels, kind, count, _ADVICE) if count.count > 0 else None
        kinds.append(CountRow([kind], count.count, percent(count.count, divergences.count), opens))

    frames, total = [], frame_total(divergences)
    for frame, count in frames_by_frequency(divergences).items():
        mapping = describe_frame(frame)
        opens = add_panel(panels, mapping, count, _ADVICE)
        frames.append(CountRow([frame.source, frame.target, mapping], count.count, percent(count.count, total), opens))

    write_page(
        "findings/divergences.html",
        out,
        divergences.basis,
        title="Divergences",
        headline=" ".join(headlines(divergences)),
        functions=functions,
        kinds=kinds,
        frames=frames,
        examples=divergences.examples,
        panels=panels,
        describe=describe_case,
    )
