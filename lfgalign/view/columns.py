"""Text for a terminal: columns that line up in any script, and colour only where it is wanted."""

import os
import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import TextIO

from lfgalign.model.errors import printable

_ANSI_CODES = {"bold": 1, "faint": 2, "red": 31, "green": 32, "yellow": 33}

# All characters but those known to take one cell: Latin but for the soft hyphen, Cyrillic, and our own two signs.
_MAY_BE_WIDE_OR_COMBINING = re.compile("[^\x00-\xac\xae-\u02ff\u0400-\u047f…↔]")


@lru_cache(maxsize=8192)
def cells_taken(character: str) -> int:
    """The width of a character in a terminal: 0 for a combining or invisible one, 2 for a wide one, such as 犬."""
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in ("W", "F"):
        return 2
    return 1


def width(text: str) -> int:
    """The number of terminal cells that a text takes."""
    if not _MAY_BE_WIDE_OR_COMBINING.search(text):
        return len(text)
    return sum(map(cells_taken, text))


def one_line(text: str) -> str:
    """The text with spaces for its line breaks and tabs, and with other control characters spelled out."""
    if text.isprintable():
        return text
    return printable(text.replace("\n", " ").replace("\t", " "))


def indented(lines: Iterable[str]) -> list[str]:
    """The lines, set in by one step."""
    return [f"  {line}" for line in lines]


def columns(rows: Sequence[Sequence[str]], flush_right: Collection[int] = (), widest: int = 48) -> list[str]:
    """Pad the cells of a table so that they line up. A column that is empty in every row is left out.

    Args:
        rows: The cells of each row. Rows may differ in length.
        flush_right: The numbers of the columns, from 0, that are padded on the left.
        widest: No column is made wider than this. A longer cell runs over, and is not cut.

    Returns:
        A line for each row.

    >>> columns([("dog", "", "7"), ("horse", "", "12")], flush_right=[2])
    ['dog     7', 'horse  12']
    """
    padded_columns = []
    for number, cells in enumerate(zip_longest(*rows, fillvalue="")):
        if padded := _padded(cells, number in flush_right, widest):
            padded_columns.append(padded)
    if not padded_columns:
        return [""] * len(rows)
    return ["  ".join(row).rstrip() for row in zip(*padded_columns, strict=True)]


def _padded(cells: Sequence[str], is_flush_right: bool, widest: int) -> list[str]:
    """The cells of one column, each as wide as the widest; or none, if nothing in it takes any room."""
    pad = str.rjust if is_flush_right else str.ljust
    whole_column = "".join(cells)
    if whole_column.isprintable() and not _MAY_BE_WIDE_OR_COMBINING.search(whole_column):
        room = min(max(map(len, cells)), widest)
        return [pad(cell, room) for cell in cells] if room else []
    cells = list(map(one_line, cells))
    widths = list(map(width, cells))
    room = min(max(widths), widest)
    return [pad(cell, room - taken + len(cell)) for cell, taken in zip(cells, widths, strict=True)] if room else []


def wants_colour(out: TextIO) -> bool:
    """Is this a terminal that shows colour, and has the user not turned colour off?"""
    return out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def paint(text: str, style: str, colour: bool) -> str:
    """The text as `bold`, `faint`, `red`, `green` or `yellow`; or as it is, if `colour` is off."""
    if not colour:
        return text
    return f"\x1b[{_ANSI_CODES[style]}m{text}\x1b[0m"
