"""The divergences of a treebank as an HTML page, on which each count opens its examples."""

import math
from typing import NamedTuple, TextIO

from lfgalign.findings.divergences import Count, Divergences
from lfgalign.model.errors import counted
from lfgalign.view import page
from lfgalign.view.findings.divergences import (
    describe_case,
    describe_frame,
    frames_by_frequency,
    functions_by_frequency,
)
from lfgalign.view.findings.parts import Cell, HeatMap, Panel, panel_id, stretches


class _CountRow(NamedTuple):
    """A row of the table of kinds or of frames. One without cases has no panel."""

    cells: list[str]
    cases: int
    panel_id: str | None


def write_html(divergences: Divergences, out: TextIO) -> None:
    """Write a heat map of the functions, tables of the kinds and frames, and a filter's examples."""
    panels: list[Panel] = []
    functions = _heat_map(divergences, panels)

    kinds = []
    for kind, count in divergences.kinds.items():
        opens = _add_panel(panels, kind, count) if count.count > 0 else None
        kinds.append(_CountRow([kind], count.count, opens))

    frames = []
    for frame, count in frames_by_frequency(divergences).items():
        mapping = describe_frame(frame)
        opens = _add_panel(panels, mapping, count)
        frames.append(_CountRow([frame.source, frame.target, mapping], count.count, opens))

    html = page.render(
        "findings/divergences.html",
        title="Divergences",
        functions=functions,
        kinds=kinds,
        frames=frames,
        examples=divergences.examples,
        panels=panels,
        describe=describe_case,
        stretches=stretches,
    )
    out.write(html)


def _heat_map(divergences: Divergences, panels: list[Panel]) -> HeatMap:
    """Source functions against target functions. The shades are logarithmic, so that rare cases still show."""
    highest = max((count.count for count in divergences.functions.values()), default=1)
    cells = {}
    for (source, target), count in divergences.functions.items():
        heat = math.log1p(count.count) / math.log1p(highest)
        cells[source, target] = Cell(str(count.count), heat, _add_panel(panels, f"{source} – {target}", count))
    functions = functions_by_frequency(divergences)
    return HeatMap(functions.source, functions.target, cells)


def _add_panel(panels: list[Panel], name: str, count: Count) -> str:
    """Add a panel with a count's examples to the page's panels, and return its id."""
    unlisted = count.count - len(count.examples)
    footer = f"And {unlisted:,} more. The filters of lfgalign divergences list them all." if unlisted else ""
    panel = Panel(panel_id(len(panels)), f"{name}: {counted(count.count, 'case')}", count.examples, footer)
    panels.append(panel)
    return panel.id
