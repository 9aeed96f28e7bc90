"""The divergences of a treebank, in each format."""

import math
from collections.abc import Iterator
from typing import Any, TextIO

from lfgalign.findings.cases import Case
from lfgalign.findings.divergences import Count, Divergences, Frame
from lfgalign.formats.results import dump
from lfgalign.formats.tables import write_row
from lfgalign.formats.xml import escape
from lfgalign.model.errors import counted, pair_name, some
from lfgalign.view import page
from lfgalign.view.columns import columns, one_line
from lfgalign.view.findings import parts

_MOST_COLUMNS = 16  # a wider table is set as a list


def _axes(found: Divergences) -> tuple[list[str], list[str]]:
    rows, others = (parts.by_weight((key[side], own.count) for key, own in found.functions.items()) for side in (0, 1))
    return rows, others


def _mapping(frame: Frame) -> str:
    return ", ".join(f"{source} → {target}" for source, target in frame.functions)


def _frames(found: Divergences) -> list[tuple[Frame, Count]]:
    return sorted(found.frames.items(), key=lambda item: -item[1].count)


def _described(case: Case) -> str:
    ends = (
        f"{' + '.join(lemmas)} {function}".strip()
        for lemmas, function in zip(case.example.lemmas, case.functions, strict=True)
    )
    return " ↔ ".join(ends) + (f" ({', '.join(case.kinds)})" if case.kinds else "")


def as_text(found: Divergences, out: TextIO) -> None:
    out.writelines(f"{line}\n" for line in _lines(found))


def _lines(found: Divergences) -> Iterator[str]:
    if not found.functions:
        yield "No link passes this filter." if found.filter else "There are no links."
        return
    rows, others = _axes(found)
    yield (
        "Source function (down) against target function (across)"
        if len(others) <= _MOST_COLUMNS
        else "Source function, and its target functions"
    )
    if len(others) <= _MOST_COLUMNS:
        table = [
            [row, *(str(found.functions[row, c].count) if (row, c) in found.functions else "." for c in others)]
            for row in rows
        ]
        yield from (f"  {line}" for line in columns([["", *others], *table], right=range(1, len(others) + 1)))
    else:
        for row in rows:
            own = sorted(
                ((c, found.functions[row, c].count) for c in others if (row, c) in found.functions), key=lambda x: -x[1]
            )
            yield one_line(f"  {row}: {some((f'{name} {count}' for name, count in own), 7)}")
    yield from ("", "Kinds")
    kinds = [
        (kind, str(own.count), some(map(pair_name, own.pairs), 3))
        for kind, own in found.kinds.items()
        if own.count or not found.filter
    ]
    yield from (f"  {line}" for line in columns(kinds, right=[1]) or ["none"])
    if found.frames:
        yield from ("", "Frames")
        frames = [
            (f.source, "↔", f.target, _mapping(f), str(own.count), some(map(pair_name, own.pairs), 2))
            for f, own in _frames(found)
        ]
        yield from (f"  {line}" for line in columns(frames, right=[4]))
    if not found.filter:
        yield from ("", "For examples, add --kind, --source-function, --target-function or --lemma.")
        return
    yield from ("", counted(len(found.examples), "example"))
    for case in found.examples:
        yield one_line(f"  {pair_name(case.example.ids)}: {_described(case)}")
        yield from (one_line(f"    {parts.marked_text(case.example, side)}") for side in (0, 1))


def as_tsv(found: Divergences, out: TextIO) -> None:
    write_row(out, ["row", "source", "target", "detail", "count", "pairs", "source sentence", "target sentence"])
    counts = [("functions", *key, "", own) for key, own in found.functions.items()]
    counts += [("kind", "", "", kind, own) for kind, own in found.kinds.items()]
    counts += [("frame", frame.source, frame.target, _mapping(frame), own) for frame, own in _frames(found)]
    for *cells, own in counts:
        write_row(out, [*cells, own.count, some(map(pair_name, own.pairs), 500)])  # a cell holds only so much
    for case in found.examples:
        sentences = [parts.marked_text(case.example, side) for side in (0, 1)]
        write_row(out, ["example", *case.functions, _described(case), 1, pair_name(case.example.ids), *sentences])


def as_json(found: Divergences, out: TextIO) -> None:
    def count(own: Count) -> dict[str, Any]:
        return {"count": own.count, "pairs": own.pairs}

    record = {
        "format": 1,
        "functions": [
            {"source": source, "target": target, **count(own)} for (source, target), own in found.functions.items()
        ],
        "kinds": {kind: count(own) for kind, own in found.kinds.items()},
        "frames": [{**frame._asdict(), **count(own)} for frame, own in _frames(found)],
        "examples": [
            {"functions": c.functions, "kinds": c.kinds, **parts.example_json(c.example)} for c in found.examples
        ],
    }
    out.write(dump(record) + "\n")


def as_html(found: Divergences, out: TextIO) -> None:
    panels: list[str] = []

    def opens(title: str, own: Count) -> str:
        rest = own.count - len(own.examples)
        footer = f"And {rest:,} more. The filters of lfgalign divergences list them all." * bool(rest)
        panels.append(
            parts.panel(
                f"e{len(panels)}", f"{title}: {counted(own.count, 'case')}", map(_case_html, own.examples), footer
            )
        )
        return f"e{len(panels) - 1}"

    def count_row(title: str, own: Count, *cells: str) -> str:
        count = f'<a href="#{opens(title, own)}">{own.count:,}</a>' if own.count else "0"
        return f"<tr>{''.join(f'<td>{page.isolated(cell)}</td>' for cell in cells)}<td class=number>{count}</td></tr>\n"

    most = math.log1p(max((own.count for own in found.functions.values()), default=1))
    cells = {
        key: parts.Cell(str(own.count), math.log1p(own.count) / most, opens(" – ".join(key), own))
        for key, own in found.functions.items()
    }
    out.write(page.opening("Divergences") + "<p>Click a count to see its examples.</p>\n")
    out.write(
        "<h2>Source function (down) against target function (across)</h2>\n" + parts.heat_map(cells, *_axes(found))
    )
    kinds = "".join(count_row(kind, own, kind) for kind, own in found.kinds.items())
    out.write(f"<h2>Kinds</h2><table class=plain>{kinds}</table>\n")
    if found.frames:
        rows = "".join(count_row(_mapping(f), own, f.source, f.target, _mapping(f)) for f, own in _frames(found))
        out.write(f"<h2>Frames</h2><table class=plain>{rows}</table>\n")
    if found.examples:
        out.write(f"<h2>Examples</h2><ol>{''.join(f'<li>{_case_html(case)}</li>' for case in found.examples)}</ol>\n")
    out.write("".join(panels) + page.CLOSING)


def _case_html(case: Case) -> str:
    return f"<div class=why>{escape(_described(case))}</div>{parts.example_html(case.example)}"
