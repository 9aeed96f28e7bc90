"""Lists of sentence pairs: a source id and a target id on each line."""

import csv
import warnings
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.files import read_lines, read_opening
from lfgalign.formats.results import read_results
from lfgalign.formats.tables import rows_of
from lfgalign.model.errors import LfgalignWarning, input_error, some


class NamedPair(NamedTuple):
    place: str  # file and line, for messages
    source: str
    target: str


def read_pairs(path: Path, encoding: str | None = None) -> list[NamedPair]:
    """Stored results name their pairs too."""
    if read_opening(path).startswith("{"):
        records = read_results(path, encoding)
        return [NamedPair(f"{path}, pair {n}", r["source"]["id"], r["target"]["id"]) for n, r in enumerate(records, 1)]
    lines = [(number, line) for number, line in read_lines(path, encoding) if line.strip()]
    pairs: list[NamedPair] = []
    longer = []
    try:
        for number, cells, _ in rows_of(lines):
            longer += [str(number)] * (len(cells) > 2)
            if len(cells) >= 2 and cells[0] and cells[1]:
                pairs.append(NamedPair(f"{path}:{number}", cells[0], cells[1]))
            elif pairs:  # before the first pair it is a title
                raise input_error(path, "a line needs a source id, a tab and a target id", number)
    except csv.Error as error:
        raise input_error(path, f"this is not a list of pairs: {error}") from None
    if longer:
        message = f"{path}: only the first two columns are read; line {some(longer, 3)} has more. Give each pair a line"
        warnings.warn(message, LfgalignWarning, stacklevel=1)
    if not pairs:
        raise input_error(path, "no pair is named here; write a source id, a tab and a target id on each line")
    return pairs
