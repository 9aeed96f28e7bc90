"""The best alignment as a figure in SVG. Several pairs are set one under another."""

import re
from collections.abc import Iterable
from typing import TextIO

from lfgalign.model.alignment import Result
from lfgalign.view import picture
from lfgalign.view.picture.boxes import STYLE, Box, column, element, text

_SIZE = re.compile(r'width="(\d+)" height="(\d+)"')


def write_svg(result: Result, out: TextIO) -> None:
    title = f"{result.source_id} – {result.target_id}"
    if best := result.best:
        box = column([*(box for _, box in picture.panels(best)), picture.legend(best)], 26)
    else:
        box = text(f"{title}: not aligned", "title")
    out.write(element(box, title))


def join_svg(pieces: Iterable[str]) -> Iterable[str]:
    boxes = [Box(int(size[1]), int(size[2]), piece) for piece in pieces if (size := _SIZE.search(piece))]
    whole = column(boxes, 40)
    paper = f'<style>{STYLE}</style><rect class="back" x="-8" y="-6" width="100%" height="100%"/>'
    return ['<?xml version="1.0" encoding="UTF-8"?>\n', element(whole, "Alignment", paper), "\n"]
