"""The best alignment as a figure in SVG. Several pairs are set one under another."""

import re
from collections.abc import Iterable
from typing import TextIO

from lfgalign.formats.text.xml import escape
from lfgalign.model.alignment import Result
from lfgalign.view import picture
from lfgalign.view.link_table import notes_on_links
from lfgalign.view.picture.boxes import STYLE, Box, badge, column, row, svg_element, text

_SIZE = re.compile(r'width="(?P<width>\d+)" height="(?P<height>\d+)"')


def write_svg(result: Result, out: TextIO) -> None:
    """Write one pair as an `<svg>` element: the panels of its picture, the violations in words, and the legend."""
    title = f"{result.source_id} – {result.target_id}"
    if result.best is None:
        figure = text(f"{title}: not aligned", "title")
    else:
        boxes = [panel.box for panel in picture.panels(result.best)]
        notes = [row([badge(mark), _flush_left(note)], gap=4) for mark, note in notes_on_links(result.best)]
        if notes:
            boxes.append(column(notes, gap=2))
        figure = column([*boxes, picture.legend(result.best)], gap=26)
    out.write(svg_element(figure, title))


def _flush_left(note: str) -> Box:
    """A long line, which would stray from its mark if it were centred in its estimated width, as `text` is."""
    room = text(note, "small")
    return Box(room.width, room.height, f'<text y="13.5" class="small">{escape(note)}</text>')


def write_svg_file(pieces: Iterable[str], out: TextIO, *_: object) -> None:
    """Write one SVG file with the pairs' elements inside it.

    The file begins with its size, so nothing is written until the last pair has come.
    """
    figures = []
    for piece in pieces:
        if size := _SIZE.search(piece):
            figures.append(Box(int(size["width"]), int(size["height"]), piece))
    background = f'<style>{STYLE}</style><rect class="back" x="-8" y="-6" width="100%" height="100%"/>'
    out.write('<?xml version="1.0" encoding="UTF-8"?>\n')
    out.write(svg_element(column(figures, gap=40), "Alignment", background))
    out.write("\n")
