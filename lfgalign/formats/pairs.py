"""Lists of sentence pairs: a source id and a target id on each line."""

import csv
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.files import read_lines, read_opening
from lfgalign.formats.results import read_results
from lfgalign.formats.tables import parse_table
from lfgalign.model.errors import input_error, some, warn


class NamedPair(NamedTuple):
    """The ids of a sentence and its translation. `place` is where the file names them, for messages."""

    place: str
    source: str
    target: str


def read_pairs(path: Path, encoding: str | None = None) -> list[NamedPair]:
    """The pairs in a table of ids, or those that a file of JSON results is about."""
    if read_opening(path).startswith("{"):
        return _pairs_of_results(path, encoding)
    return _pairs_of_table(path, encoding)


def _pairs_of_results(path: Path, encoding: str | None) -> list[NamedPair]:
    pairs = []
    for number, record in enumerate(read_results(path, encoding), 1):
        pairs.append(NamedPair(f"{path}, pair {number}", record["source"]["id"], record["target"]["id"]))
    return pairs


def _pairs_of_table(path: Path, encoding: str | None) -> list[NamedPair]:
    lines = [(number, line) for number, line in read_lines(path, encoding) if line.strip()]
    try:
        rows = list(parse_table(lines).rows)
    except csv.Error as error:
        raise input_error(path, f"this is not a list of pairs: {error}") from None
    pairs: list[NamedPair] = []
    longer_lines = []
    for row in rows:
        if len(row.cells) > 2:
            longer_lines.append(str(row.line))
        match row.cells:
            case [source, target, *_] if source and target:
                pairs.append(NamedPair(f"{path}:{row.line}", source, target))
            case _ if pairs:  # before the first pair it is a title
                raise input_error(path, "a line needs a source id, a tab and a target id", row.line)
    if longer_lines:
        numbers = some(longer_lines, 3)
        warn(f"{path}: only the first two columns are read; line {numbers} has more. Give each pair a line")
    if not pairs:
        raise input_error(path, "no pair is named here; write a source id, a tab and a target id on each line")
    return pairs
