"""Rows of cells: read as people type them and spreadsheets save them, and written so that they stay text."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple, TextIO

from lfgalign.model.errors import printable

SAMPLE_ROWS = 5000  # the layout of a table is told from so many

_SEPARATORS = ("\t", ";", ",", "|", " = ", " - ", " – ")  # in order of preference
_SPACES = " "  # the separator of a table that has none of those
_COMMENT = re.compile(r"\s*#( |#|$)|sep=.\s*$")  # Excel's `sep=;` counts as one
_QUOTED = re.compile(r'"[^"]*"')
_WIDE_SPACE = re.compile(r"\s{2,}|\t")
_SIGN_BETWEEN_SPACES = re.compile(r"(?<=\S) ([^\w\s]{1,4}) (?=\S)")
_INVISIBLE = "\u200b\u200e\u200f"
_DECIMAL_WEIGHT = re.compile(r"[01][.,]\d+")
_MAX_LINES_IN_CELL = 5

_FORMULA_STARTS = ("=", "+", "-", "@", "'")
_NUMBER_OR_DATE = re.compile(r"(?i)true|false|[\d.,:/ %eE-]*\d[\d.,:/ %-]*|\d+-[a-z]{3,9}|[a-z]{3,9}-\d{4}")


@dataclass(slots=True)
class Row:
    """The cells of a row, and the number of the line where it starts."""

    line: int
    cells: list[str]
    has_separator: bool = True  # the table's; a title has none
    is_irregular: bool = False  # it was divided at another separator


class Table(NamedTuple):
    """The rows that have text, and what stands between their cells."""

    rows: Iterator[Row]
    separator: str


def parse_table(lines: Iterable[tuple[int, str]], signs: Sequence[str] = ()) -> Table:
    """The table in these numbered lines, whatever its separator. Its rows are read as they are asked for.

    Comments and empty rows are left out, and the columns are those of `in_columns`. The header and a title stay as
    rows, since only the caller can tell them from data. With `signs`, which are further separators, a single row may
    also have another separator than the rest. Raises `csv.Error` if a quoted cell is malformed.

    >>> table = parse_table([(1, "# pets"), (2, ";dog;perro;0,8"), (3, ";;;"), (4, ";cat;gato;")])
    >>> [(row.line, row.cells) for row in table.rows]
    [(2, ['dog', 'perro', '0,8']), (4, ['cat', 'gato'])]
    """
    lines = iter(lines)
    first_lines = list(islice(((number, text) for number, text in lines if not _COMMENT.match(text)), 500))
    sample = [_QUOTED.sub("", text).strip(" ") for _, text in first_lines]
    separator = _separator(sample, signs)
    if signs and separator == _SPACES:
        separator = _unlisted_sign(sample) or separator
    rows = _rows(chain(first_lines, lines), separator, signs)
    if separator == "\t" and not any(map(_has_remark, sample)):
        are_unusual = 5 * sum("\t\t" in line.strip() for line in sample) < len(sample)
        rows = (_without_doubled_tabs(row, are_unusual) for row in rows)
    return Table(in_columns(rows), separator)


def _has_remark(line: str) -> bool:
    """Has it text after its second column? Then the table has a column of remarks, and an empty cell is meant."""
    cells = [cell.strip() for cell in line.split("\t")]
    return all(cells[:2]) and any(cell and not _NUMBER_OR_DATE.fullmatch(cell) for cell in cells[2:])


def in_columns(rows: Iterator[Row]) -> Iterator[Row]:
    """The rows without empty columns, a column of row numbers, and empty cells at the end.

    If a header has the words `source` and `target`, those columns come first.
    """
    sample = list(islice(rows, SAMPLE_ROWS))
    columns = _columns(sample)
    if len(sample) == SAMPLE_ROWS:  # a later row may have a cell more
        columns.append(max(columns) + 1)
    in_order = columns == list(range(len(columns)))
    for row in chain(sample, rows):
        cells = row.cells
        if not in_order or len(cells) > len(columns) or not cells[-1] or "'" in "".join(cells):
            row.cells = _cells_in(columns, cells)
        yield row


def _separator(sample: list[str], signs: Sequence[str]) -> str:
    """The first separator that is in at least half as many lines as the commonest, if that is in a third of them.

    One of the `signs` wins over any but the tab if it is in more lines, as in `dog -> can, perro`.
    """
    lines_with = {separator: sum(separator in line for line in sample) for separator in (*_SEPARATORS, *signs)}
    most = max(lines_with[separator] for separator in _SEPARATORS)
    usual = _SPACES
    if most > 0 and most >= len(sample) / 3:
        usual = next(separator for separator in _SEPARATORS if lines_with[separator] >= most / 2)
    most_with_sign = max((lines_with[sign] for sign in signs), default=0)
    if usual == "\t" or most_with_sign <= len(sample) / 2:
        return usual
    sign = next(sign for sign in signs if lines_with[sign] >= 0.9 * most_with_sign)
    if usual == _SPACES or usual in sign or lines_with[sign] > lines_with[usual]:
        return sign
    is_between_synonyms = all(0 <= line.find(sign) < line.find(f"{usual} ") for line in sample if usual in line)
    return sign if is_between_synonyms else usual


def _unlisted_sign(sample: list[str]) -> str | None:
    """Whatever stands between spaces in most lines and is no word, as in `dog ⇨ perro`."""
    counts = Counter(match[1] for match in map(_SIGN_BETWEEN_SPACES.search, sample) if match)
    return next((f" {sign} " for sign, count in counts.items() if count > len(sample) / 2), None)


def _rows(lines: Iterator[tuple[int, str]], separator: str, signs: Sequence[str]) -> Iterator[Row]:
    """The rows that have text. Most need only be split, which is several times as fast as the rest."""
    plain_cell = f'[^\\s"#{re.escape(separator)}{_INVISIBLE}]++'
    is_plain = re.compile(f"(?!sep=){plain_cell}(?:{re.escape(separator)}{plain_cell})++").fullmatch
    for number, text in whole_rows(lines, separator):
        if is_plain(text):
            yield Row(number, text.split(separator))
        elif not _COMMENT.match(text):
            row = _row(number, text, separator, signs)
            if any(row.cells):
                yield row


def _row(number: int, text: str, separator: str, signs: Sequence[str]) -> Row:
    if separator == _SPACES or separator in text:
        return Row(number, _cells(text, separator))
    if signs and not _WIDE_SPACE.search(text.strip()):
        for other in (*signs, *_SEPARATORS):
            cells = _cells(text, other) if other in text else []
            if len(cells) > 1 and all(cells):
                return Row(number, cells, has_separator=False, is_irregular=True)
    return Row(number, _cells(text, separator), has_separator=False)


def whole_rows(lines: Iterator[tuple[int, str]], separator: str) -> Iterator[tuple[int, str]]:
    """Join the lines of a row that has a line break in a cell, which a spreadsheet puts between quotation marks."""
    unfinished_cell = re.compile(rf'(?:^|{re.escape(separator)})"[^"{re.escape(separator)}]+$')
    ahead: list[tuple[int, str]] = []  # lines that were read to find the end of a cell
    while line := ahead.pop(0) if ahead else next(lines, None):
        number, text = line
        if '"' in text and _has_odd_quotes(text) and unfinished_cell.search(text) and not _COMMENT.match(text):
            ahead += islice(lines, _MAX_LINES_IN_CELL - 1 - len(ahead))
            rest = _rest_of_cell(ahead)
            del ahead[: len(rest)]
            line = number, " ".join([text, *rest])
        yield line


def _rest_of_cell(following: Sequence[tuple[int, str]]) -> list[str]:
    """The lines up to the one that closes a quotation; none if it is not closed among them."""
    rest = []
    for _, text in following:
        rest.append(text)
        if _has_odd_quotes(text):
            return rest
    return []


def _has_odd_quotes(text: str) -> bool:
    return text.count('"') % 2 == 1


def _cells(text: str, separator: str) -> list[str]:
    """The trimmed cells of a row."""
    if separator not in text and _QUOTED.fullmatch(text.strip()):
        return [text.strip()[1:-1]]
    if separator == _SPACES or separator not in text:
        return _cells_between_spaces(text, separator)
    if len(separator) == 1 and '"' in text and not _has_odd_quotes(text):
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    else:
        cells = text.split(separator)
    return list(map(trimmed, cells))


def trimmed(cell: str) -> str:
    return cell.strip().strip(_INVISIBLE)


def _cells_between_spaces(text: str, separator: str) -> list[str]:
    """Split at runs of spaces; or, if there are none, at each space.

    In a table with another separator, single spaces divide only two words. More are one cell, such as a title.
    """
    cells = _WIDE_SPACE.split(text.strip())
    if len(cells) == 1 and (separator == _SPACES or len(text.split()) == 2):
        return text.split()
    return cells


def _without_doubled_tabs(row: Row, are_unusual: bool) -> Row:
    """Drop the empty cells that come of typing several tabs to line the columns up.

    An empty first cell is meant, and so is an empty second one that only a weight follows.
    """
    if "" in row.cells and row.cells[0]:
        first, *filled = filter(None, row.cells)
        if not row.cells[1] and len(filled) == 1 and _DECIMAL_WEIGHT.fullmatch(filled[0]):
            row.cells = [first, "", *filled]
        else:
            row.is_irregular |= are_unusual and not row.cells[1] and bool(filled)  # it may be a remark
            row.cells = [first, *filled]
    return row


def _columns(rows: list[Row]) -> list[int]:
    """The columns to keep, in order. Rows with one cell of text, such as a title, have no say in this."""
    full_rows = []
    used = set()
    for row in rows:
        if len(row.cells) - row.cells.count("") > 1:
            full_rows.append(row)
            for column, cell in enumerate(row.cells):
                if cell:
                    used.add(column)
    columns = sorted(used) or [0]
    first, *others = columns
    if len(others) >= 2 and _has_row_numbers(full_rows, first):
        columns = others
    for row in full_rows[:3]:
        named = _columns_named_by(row)
        columns = named + [column for column in columns if column not in named]
    return columns


def _has_row_numbers(rows: list[Row], column: int) -> bool:
    """Does this column count the rows? The first row may be a header, so the second has the number 1 or 2."""
    cells = [row.cells[column] for row in rows[1:] if column < len(row.cells)]
    if len(cells) < 2 or cells[0] not in ("1", "2"):
        return False
    return all(cell == str(number) for number, cell in enumerate(cells, int(cells[0])))


def _columns_named_by(header: Row) -> list[int]:
    """The columns that a header calls source, target and weight; none if the row is no such header."""
    names = list(map(str.casefold, header.cells))
    if "source" not in names or "target" not in names:
        return []
    return [names.index(name) for name in ("source", "target", "weight") if name in names]


def _cells_in(columns: list[int], cells: list[str]) -> list[str]:
    """A row's cells in these columns, without the empty ones at the end, and without the `'` of `write_row`."""
    kept = []
    for column in columns:
        cell = cells[column] if column < len(cells) else ""
        if cell.startswith("'") and _needs_guard(cell[1:]):
            cell = cell[1:]
        kept.append(cell)
    while len(kept) > 1 and not kept[-1]:
        kept.pop()
    return kept


def write_row(out: TextIO, cells: Iterable[str | int | float]) -> None:
    """One row with tabs. Text that a spreadsheet would take for a formula, number or date gets a `'` before it."""
    out.write("\t".join(map(_written, cells)) + "\n")


def _written(cell: str | int | float) -> str:
    if isinstance(cell, float):
        return f"{cell:.3f}"
    if not isinstance(cell, str):
        return str(cell)
    text = printable(cell.replace("\t", " ").replace("\n", " "))
    if _needs_guard(text):
        text = f"'{text}"
    if '"' in text or text.startswith("#"):
        text = '"' + text.replace('"', '""') + '"'
    return text


def _needs_guard(text: str) -> bool:
    return text.lstrip().startswith(_FORMULA_STARTS) or bool(_NUMBER_OR_DATE.fullmatch(text))
