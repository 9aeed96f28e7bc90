"""GIZA++'s A3 files: three lines for each pair, of which the third gives each word its partners' positions."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.files import read_lines
from lfgalign.model.errors import input_error

SIGN = "# Sentence pair"

_WORD = re.compile(r"\s*(\S+) \(\{((?: +[0-9]{1,9})*) *\}\)")


class GizaPair(NamedTuple):
    """`links` count from 0, from the words of the third line to those of the second."""

    place: str
    words: tuple[list[str], list[str]]
    links: list[tuple[int, int]]


def read_giza(path: Path, encoding: str | None = None) -> Iterator[GizaPair]:
    lines = read_lines(path, encoding)
    for number, heading in lines:
        if not heading.strip():
            continue
        plain, annotated = next(lines, None), next(lines, None)
        if not heading.startswith(SIGN) or plain is None or annotated is None:
            raise input_error(path, f"a pair in an A3 file has three lines, and the first starts with {SIGN!r}", number)
        number, line = annotated
        words: list[str] = []
        links, at = [], 0
        while word := _WORD.match(line, at):
            if at:  # the first is NULL
                links += [(len(words), int(position) - 1) for position in word[2].split()]
                words.append(word[1])
            at = word.end()
        if line[at:].strip() or not at or any(position < 0 for _, position in links):
            raise input_error(
                path, "this should be a word and its partners, such as: word ({ 1 2 })", number, at + 1, line
            )
        yield GizaPair(f"{path}:{number}", (words, plain[1].split()), links)
