"""Pharaoh word links: a line for each sentence pair, such as `0-0 1-2 2?1`, with words counted from 0.

In gold, a link that is written `i?j`, `ipj` or `i-j-P` is only possible. A score after a link is passed over.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.files import read_lines
from lfgalign.model.alignment import WordLink
from lfgalign.model.errors import input_error

_ITEM = re.compile(r"\S+")
_LINK = re.compile(
    r"""
    (?P<source>[0-9]{1,9}) (?P<sign>[-–?p]) (?P<target>[0-9]{1,9})
    (?: [-:/] (?P<mark> [SP] | [01]?\.?[0-9]+ ) )?  # sure, possible, or a score
    [,;]?
    """,
    re.VERBOSE,
)


class WordLinks(NamedTuple):
    """One pair's links. `place` is the file and line, for messages."""

    place: str
    sure: list[WordLink]
    possible: list[WordLink]


def read_pharaoh(path: Path, encoding: str | None = None) -> Iterator[WordLinks]:
    """The links of each line, an empty one too. Raises `LfgalignError` at anything that is no link."""
    for number, line in read_lines(path, encoding):
        links = WordLinks(f"{path}:{number}", [], [])
        for item in _ITEM.finditer(line):
            link = _LINK.fullmatch(item.group())
            if link is None:
                cause = f"{item.group()[:30]!r} is not a word link such as 0-2"
                raise input_error(path, cause, number, item.start() + 1, line)
            source, sign, target, mark = link.groups()
            if sign in "?p" or mark == "P":
                links.possible.append((int(source), int(target)))
            else:
                links.sure.append((int(source), int(target)))
        yield links
