"""The best alignment as a figure in SVG that fits the width of a page. Several pairs are set one under another."""

import re
import textwrap
from collections.abc import Iterable
from typing import TextIO

from lfgalign.formats.text.xml import escape
from lfgalign.model.alignment import Result
from lfgalign.model.wording import notes_on_fragments
from lfgalign.view import picture
from lfgalign.view.figure import NOTHING_TO_DRAW, FigureOptions
from lfgalign.view.link_table import notes_on_links
from lfgalign.view.picture.boxes import STYLE, Box, badge, column, row, svg_element, text

_TEXT_WIDTH = 572  # pixels; with the margins, 16 cm
_ON_PAPER = picture.Room(900, 900, 1150)  # so that, as a rule, no letter is scaled to less than 6 points
_LETTERS_ON_A_LINE = 95
_SIZE = re.compile(r'width="(?P<width>\d+)" height="(?P<height>\d+)"')


def write_svg(result: Result, out: TextIO, options: FigureOptions) -> None:
    """Write one pair as an `<svg>` element: the panels of its picture, the violations in words, and the legend."""
    title = f"{result.source_id} – {result.target_id}"
    if result.best is None:
        boxes = [text(f"{title}: not aligned", "title")]
    else:
        panels = picture.panels(options.respelled(result.best), parts=options.parts, room=_ON_PAPER)
        boxes = [panel.box for panel in panels] or [text(NOTHING_TO_DRAW)]
        notes = [_wrapped(note.capitalize()) for note in notes_on_fragments(result.best.analyses)]
        notes += [row([badge(mark), _wrapped(note)], gap=4) for mark, note in notes_on_links(result.best)]
        if notes:
            boxes.append(column(notes, gap=2))
        boxes.append(picture.legend(result.best))
    out.write(svg_element(column(list(map(_fitted, boxes)), gap=26), title))


def _fitted(box: Box) -> Box:
    """The box, scaled down to the width of a page's text if it is wider."""
    if box.width <= _TEXT_WIDTH:
        return box
    scale = _TEXT_WIDTH / box.width
    return Box(_TEXT_WIDTH, box.height * scale, f'<g transform="scale({scale:.3f})">{box.svg}</g>')


def _wrapped(note: str) -> Box:
    return column(list(map(_flush_left, textwrap.wrap(note, _LETTERS_ON_A_LINE))), gap=-4)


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
