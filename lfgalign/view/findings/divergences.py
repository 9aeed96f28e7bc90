"""The divergences of a treebank as text, TSV and JSON."""

from collections.abc import Iterator
from typing import TextIO

from lfgalign.findings.cases import Case
from lfgalign.findings.divergences import Count, Divergences, Frame
from lfgalign.formats.results import dump
from lfgalign.formats.tables import write_row
from lfgalign.model.errors import counted, pair_name, some
from lfgalign.model.sides import Sides
from lfgalign.view.columns import columns, indented, one_line
from lfgalign.view.findings.parts import example_json, heaviest_first, marked_text

_MOST_COLUMNS = 16  # a wider table is set as a list
_MOST_PAIRS_IN_A_CELL = 500  # a spreadsheet's cell holds only so much


def functions_by_frequency(divergences: Divergences) -> Sides[list[str]]:
    """The source's functions and the target's, the commonest first: the rows and columns of the table."""
    source_weights = []
    target_weights = []
    for (source, target), count in divergences.functions.items():
        source_weights.append((source, count.count))
        target_weights.append((target, count.count))
    return Sides(heaviest_first(source_weights), heaviest_first(target_weights))


def frames_by_frequency(divergences: Divergences) -> dict[Frame, Count]:
    """The frames with their counts, the commonest first."""
    frames = divergences.frames
    return {frame: frames[frame] for frame in sorted(frames, key=lambda frame: -frames[frame].count)}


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


def _some_pairs(count: Count, most: int) -> str:
    """The names of the first few sentence pairs behind a count."""
    return some(map(pair_name, count.pairs), most)


def write_text(divergences: Divergences, out: TextIO) -> None:
    """Write the table of functions, the counts by kind and by frame, and a filter's examples."""
    for line in _text_lines(divergences):
        out.write(f"{line}\n")


def _text_lines(divergences: Divergences) -> Iterator[str]:
    if not divergences.functions:
        yield "No link passes this filter." if divergences.filter else "There are no links."
        return

    functions = functions_by_frequency(divergences)
    if len(functions.target) <= _MOST_COLUMNS:
        yield "Source function (down) against target function (across)"
        yield from indented(_function_table(divergences, functions))
    else:
        yield "Source function, and its target functions"
        yield from indented(_function_list(divergences, functions))

    yield ""
    yield "Kinds"
    yield from indented(_kind_lines(divergences) or ["none"])

    if divergences.frames:
        yield ""
        yield "Frames"
        yield from indented(_frame_lines(divergences))

    yield ""
    if divergences.filter:
        yield counted(len(divergences.examples), "example")
        yield from indented(_example_lines(divergences.examples))
    else:
        yield "For examples, add --kind, --source-function, --target-function or --lemma."


def _function_table(divergences: Divergences, functions: Sides[list[str]]) -> list[str]:
    """A row for each source function and a column for each target function, with a dot for no case."""
    header = ["", *functions.target]
    rows = [header]
    for source in functions.source:
        row = [source]
        for target in functions.target:
            count = divergences.functions.get((source, target))
            row.append("." if count is None else str(count.count))
        rows.append(row)
    return columns(rows, flush_right=range(1, len(header)))


def _function_list(divergences: Divergences, functions: Sides[list[str]]) -> Iterator[str]:
    """A line for each source function, with its commonest target functions."""
    for source in functions.source:
        cases = {}
        for target in functions.target:
            if count := divergences.functions.get((source, target)):
                cases[target] = count.count
        listed = [f"{target} {cases[target]}" for target in heaviest_first(cases.items())]
        yield one_line(f"{source}: {some(listed, 7)}")


def _kind_lines(divergences: Divergences) -> list[str]:
    """A line for each kind. Under a filter, those without a case are left out."""
    rows = []
    for kind, count in divergences.kinds.items():
        if count.count > 0 or not divergences.filter:
            rows.append((kind, str(count.count), _some_pairs(count, 3)))
    return columns(rows, flush_right=[1])


def _frame_lines(divergences: Divergences) -> list[str]:
    rows = []
    for frame, count in frames_by_frequency(divergences).items():
        rows.append((frame.source, "↔", frame.target, describe_frame(frame), str(count.count), _some_pairs(count, 2)))
    return columns(rows, flush_right=[4])


def _example_lines(cases: list[Case]) -> Iterator[str]:
    for case in cases:
        yield one_line(f"{pair_name(case.example.ids)}: {describe_case(case)}")
        for sentence in case.example.sentences():
            yield one_line(f"  {marked_text(sentence)}")


def write_tsv(divergences: Divergences, out: TextIO) -> None:
    """Write one table. Its first column says what a row is: `functions`, `kind`, `frame` or `example`."""

    def write_count(row: str, source: str, target: str, detail: str, count: Count) -> None:
        write_row(out, [row, source, target, detail, count.count, _some_pairs(count, _MOST_PAIRS_IN_A_CELL)])

    write_row(out, ["row", "source", "target", "detail", "count", "pairs", "source sentence", "target sentence"])
    for (source, target), count in divergences.functions.items():
        write_count("functions", source, target, "", count)
    for kind, count in divergences.kinds.items():
        write_count("kind", "", "", kind, count)
    for frame, count in frames_by_frequency(divergences).items():
        write_count("frame", frame.source, frame.target, describe_frame(frame), count)
    for case in divergences.examples:
        sentences = case.example.sentences().map(marked_text)
        write_row(out, ["example", *case.functions, describe_case(case), 1, pair_name(case.example.ids), *sentences])


def write_json(divergences: Divergences, out: TextIO) -> None:
    """Write one line of JSON, in which each count lists all its sentence pairs."""
    functions = []
    for (source, target), count in divergences.functions.items():
        functions.append({"source": source, "target": target, **_count_json(count)})
    kinds = {kind: _count_json(count) for kind, count in divergences.kinds.items()}
    frames = []
    for frame, count in frames_by_frequency(divergences).items():
        frames.append({**frame._asdict(), **_count_json(count)})
    examples = []
    for case in divergences.examples:
        examples.append({"functions": case.functions, "kinds": case.kinds, **example_json(case.example)})
    record = {"format": 1, "functions": functions, "kinds": kinds, "frames": frames, "examples": examples}
    out.write(dump(record) + "\n")


def _count_json(count: Count) -> dict[str, object]:
    return {"count": count.count, "pairs": count.pairs}
