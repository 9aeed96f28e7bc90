"""Pharaoh word links: a line for each sentence pair, with `i-j` from 0. In gold, `i?j` or `ipj` is only possible."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.files import read_lines
from lfgalign.model.errors import input_error

_LINK = re.compile(r"([0-9]{1,9})([-–?p])([0-9]{1,9})(?:[-:/]([SP]|[01]?\.?[0-9]+))?[,;]?")


class WordLinks(NamedTuple):
    """One pair's links by word position. `place` is the file and line, for messages."""

    place: str
    sure: list[tuple[int, int]]
    possible: list[tuple[int, int]]


def read_pharaoh(path: Path, encoding: str | None = None) -> Iterator[WordLinks]:
    for number, line in read_lines(path, encoding):
        links = WordLinks(f"{path}:{number}", [], [])
        for item in re.finditer(r"\S+", line):
            link = _LINK.fullmatch(item[0])
            if link is None:
                cause = f"{item[0][:30]!r} is not a word link such as 0-2"
                raise input_error(path, cause, number, item.start() + 1, line)
            is_sure = link[2] in "-–" and link[4] != "P"
            (links.sure if is_sure else links.possible).append((int(link[1]), int(link[3])))
        yield links
