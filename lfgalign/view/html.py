"""One HTML file that needs no network: an overview of the pairs, each of which opens to its picture and candidates."""

from collections.abc import Sequence
from pathlib import Path
from typing import TextIO

from lfgalign.formats.xml import escape
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.errors import counted
from lfgalign.view import names, page


def open_html(out: TextIO, pairs: int, treebanks: Sequence[str | Path]) -> None:
    out.write(page.opening(" – ".join(Path(path).name for path in treebanks), "light.js", "report.js"))
    out.write(f"<p>{counted(pairs, 'sentence pair')}. Open one; point at anything to light up its partners.</p>\n")
    out.write('<p><label>Find <input type="search" id="find"></label></p>\n')


def close_html(out: TextIO) -> None:
    out.write(page.CLOSING)


def write_html(result: Result, out: TextIO) -> None:
    best = result.best
    is_relaxed = best is not None and any(link.breaks for link in best.links)
    state = (
        "failed"
        if not best
        else "doubtful"
        if result.doubtful
        else "relaxed"
        if is_relaxed
        else "principled" * bool(best.links)
    )
    lines = "".join(
        f"<div><span class=id>{escape(id)}</span> {page.isolated(analysis.text if analysis else '')}</div>"
        for id, analysis in ((result.source_id, result.source), (result.target_id, result.target))
    )
    confidence = f" {result.confidence:.2f}" if best else ""
    out.write(f'<details class="pair"><summary><div class=sentences>{lines}</div>')
    out.write(f'<span class="state {state}">{state}{confidence}</span></summary>\n')
    out.writelines(f"<p class=notice>{escape(note)}</p>" for note in filter(None, [result.error, *result.notes]))
    for alignment in result.ranked() if best else ():
        assert best
        readings = names.readings_name(alignment.source.reading, alignment.target.reading)
        title = f"Candidate {alignment.rank}, score {alignment.score:.2f}" + f", readings: {readings}" * bool(readings)
        if alignment is best:
            out.write(f"<section class=lit-area><h2>{escape(title)}</h2>{page.figure(best)}{_table(best)}</section>\n")
        else:
            changes = escape("; ".join(page.differences(alignment, best)))
            out.write(
                f"<details class=candidate><summary><b>{escape(title)}</b>: {changes}</summary>"
                f"{_table(alignment)}</details>\n"
            )
    out.write("</details>\n")


def _table(alignment: Alignment) -> str:
    rows = "".join(f'<tr data-k="{row.mark.keys[0]}">{row.cells()}</tr>' for row in page.rows(alignment))
    return f"<table class=links>{rows}</table>"
