"""Lists of sentence pairs: on each line the source's ids, the target's and perhaps more. `+` joins several ids."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.text.files import read_lines
from lfgalign.formats.text.tables import Row, parse_table, whole_rows
from lfgalign.model.errors import input_error, printable, some, warn

OF_TRANSLATION = "translation/"  # starts the `parallel_id` of a sentence that has the id of its original

_SCORE = re.compile(r"[01]([.,]\d+)?|[.,]\d+|\d+([.,]\d+)? ?%|\d([.,]\d+)?[Ee][+-]\d+")
_FORMULA = re.compile(r"'*[=+@-]")
_COMMENT = re.compile(r"\s*#( |#|$)|sep=.\s*$")


class NamedPair(NamedTuple):
    """The ids of a sentence and its translation. `place` is where the file names them, for messages."""

    place: str
    source: str
    target: str


def pair_line(source: str, target: str, score: float, texts: Iterable[str] = ()) -> str:
    """A line of the table. A sentence with no partner has an empty cell beside it."""
    return "\t".join([_as_cell(source), _as_cell(target), f"{score:.3f}", *map(_as_cell, texts)]) + "\n"


def _as_cell(ids: str) -> str:
    """Ids are written as they are, unless a spreadsheet would run them as a formula or a reader skip them."""
    cell = printable(ids)
    if _FORMULA.match(cell):
        cell = f"'{cell}"
    if cell.startswith("#") or '"' in cell or "\t" in cell:
        cell = '"' + cell.replace('"', '""') + '"'
    return cell


def read_pairs(path: Path, encoding: str | None = None) -> list[NamedPair]:
    """The pairs in a table of ids.

    The sentences that a table lists without a partner are left out.
    """
    lines = [(number, line) for number, line in read_lines(path, encoding) if line.strip()]
    try:
        scored_rows = _rows_with_scores(lines)
        pairs = _pairs_of_scored_rows(path, scored_rows) if scored_rows else _pairs_of_table(path, lines)
    except csv.Error as error:
        raise input_error(path, f"this is not a list of pairs: {error}") from None
    if not pairs:
        raise input_error(path, "no pair is named here; write a source id, a tab and a target id on each line")
    return pairs


def _rows_with_scores(lines: Sequence[tuple[int, str]]) -> list[Row]:
    """The rows of a table such as `pair_line` writes, also after a spreadsheet has saved it; none of any other.

    Such a table is read cell by cell, with no guessing: an id may look like a row number, and a score like an id.
    """
    for separator in "\t;,":
        rows = []
        for number, line in whole_rows(iter(lines), separator):
            if not _COMMENT.match(line):
                cells = next(csv.reader([line], delimiter=separator)) if separator in line else line.split()
                if any(map(str.strip, cells)):
                    rows.append(Row(number, [cell.strip() for cell in cells]))
        scored = [row for row in rows if len(row.cells) > 2 and _SCORE.fullmatch(row.cells[2])]
        has_separator = sum(separator in line for _, line in lines) >= len(scored)
        has_pair = any(all(row.cells[:2]) for row in scored)
        if has_separator and has_pair and 2 * len(scored) >= len(rows):
            return rows
    return []


def _pairs_of_scored_rows(path: Path, rows: Sequence[Row]) -> list[NamedPair]:
    is_swapped = [cell.casefold() for cell in rows[0].cells[:2]] == ["target", "source"]
    pairs: list[NamedPair] = []
    shifted_lines = []
    for row in rows:
        cells = [cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell for cell in row.cells[:2]]
        if len(cells) == 2 and all(cells):
            pairs.append(NamedPair(f"{path}:{row.line}", *(reversed(cells) if is_swapped else cells)))
        elif len(cells) < 2 and pairs:  # before the first pair it is a title
            raise input_error(path, "a line needs a source id, a tab and a target id", row.line)
        elif any(cells) and _has_text_for_score(row):
            shifted_lines.append(str(row.line))
    if shifted_lines:
        numbers = some(shifted_lines, 3)
        warn(f"{path}: line {numbers} gives no pair, as only the first two columns are read, and one of them is empty")
    return pairs


def _has_text_for_score(row: Row) -> bool:
    """Is there something else in the score's column? It may be a partner that has slipped a cell to the right."""
    return len(row.cells) > 2 and bool(row.cells[2]) and not _SCORE.fullmatch(row.cells[2])


def _pairs_of_table(path: Path, lines: Sequence[tuple[int, str]]) -> list[NamedPair]:
    table = parse_table(lines)
    pairs: list[NamedPair] = []
    longer_lines = []
    for row in table.rows:
        match row.cells:
            case [source, target, *rest] if source and target:
                pairs.append(NamedPair(f"{path}:{row.line}", source, target))
                if rest and not _SCORE.fullmatch(rest[0]):
                    longer_lines.append(str(row.line))
            case _ if row.has_separator and table.separator != " ":
                continue  # the other cell is empty: the sentence has no partner
            case _ if pairs:  # before the first pair it is a title
                raise input_error(path, "a line needs a source id, a tab and a target id", row.line)
    if longer_lines:
        numbers = some(longer_lines, 3)
        warn(f"{path}: only the first two columns are read; line {numbers} has more. Join several ids with +")
    return pairs
