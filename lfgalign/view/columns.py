"""Text for a terminal: columns that line up in any script, and colour only where it is wanted."""

import os
import unicodedata
from collections.abc import Sequence
from typing import TextIO

from lfgalign.model.errors import printable

_CODES = {"bold": 1, "faint": 2, "red": 31, "green": 32, "yellow": 33}


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.category(c) in ("Mn", "Me", "Cf") else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )


def one_line(text: str) -> str:
    return text if text.isprintable() else printable(text.replace("\n", " ").replace("\t", " "))


def columns(rows: Sequence[Sequence[str]], right: Sequence[int] = (), widest: int = 48) -> list[str]:
    """Rows padded into columns; those numbered in `right` are set flush right. A very long cell just runs over."""
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths: dict[int, int] = {}
    for row in cells:
        for at, cell in enumerate(row):
            widths[at] = max(widths.get(at, 0), min(width(cell), widest))
    lines = []
    for row in cells:
        padded = [(cell, " " * (widths[at] - width(cell)), at in right) for at, cell in enumerate(row) if widths[at]]
        lines.append("  ".join(pad + cell if is_right else cell + pad for cell, pad, is_right in padded).rstrip())
    return lines


def wants_colour(out: TextIO) -> bool:
    return out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def paint(text: str, style: str, colour: bool) -> str:
    return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if colour else text
