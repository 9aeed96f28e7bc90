"""The divergences of a treebank as an HTML page, on which each count opens its examples."""

from typing import TextIO

from lfgalign.findings.divergences import Divergences
from lfgalign.view.findings.divergences import (
    describe_case,
    describe_frame,
    frame_total,
    frames_by_frequency,
    headlines,
)
from lfgalign.view.findings.pages import CountRow, ExamplePanel, add_panel, heat_map_of_counts, write_page
from lfgalign.view.findings.tables import CrossTable, percent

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
