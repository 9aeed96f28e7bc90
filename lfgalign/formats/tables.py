"""Rows of cells: read as people type them and spreadsheets save them, and written so that they stay text."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

from lfgalign.model.errors import printable

_SEPARATORS = ("\t", ";", ",", "|", " = ", " - ", " – ")
_FORMULA = tuple("=+-@'")
_CONVERTED = re.compile(r"(?i)true|false|[\d.,:/ %eE-]*\d[\d.,:/ %-]*|\d+-[a-z]{3,9}|[a-z]{3,9}-\d{4}")
_QUOTED = re.compile(r'"[^"]*"')


def rows_of(lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, list[str], str]]:
    """The line number, trimmed cells and separator of each row that has text. `# ` starts a comment."""
    lines = [(n, line) for n, line in lines if not re.match(r"\s*#( |#|$)|sep=.\s*$", line)]
    sample = [_QUOTED.sub("", line) for _, line in lines[:500]]
    shares = {separator: sum(separator in line.strip(" ") for line in sample) for separator in _SEPARATORS}
    most = max(shares.values())
    separator = next((s for s in _SEPARATORS if 2 * shares[s] >= most > 0), " ") if 3 * most >= len(sample) else " "
    rows = [(number, _cells(line, separator)) for number, line in _whole_rows(lines, separator)]
    full = [cells for _, cells in rows if sum(map(bool, cells)) > 1]
    used = sorted({at for cells in full for at, cell in enumerate(cells) if cell}) or [0]
    numbers = [cells[used[0]] for cells in full[1:] if len(cells) > used[0]]
    if (
        len(used) > 2
        and len(numbers) > 1
        and numbers in ([str(n + start) for n in range(len(numbers))] for start in (1, 2))
    ):
        del used[0]  # the rows' own numbers
    for cells in full[:3]:  # a header may put the columns in another order
        names = [cell.casefold() for cell in cells]
        if "source" in names and "target" in names:
            first = [names.index(name) for name in ("source", "target", "weight") if name in names]
            used = first + [at for at in used if at not in first]
    for number, cells in rows:
        if any(cells):
            own = [_unguard(cells[at]) if at < len(cells) else "" for at in used]
            while len(own) > 1 and not own[-1]:
                own.pop()
            yield number, own, separator


def _whole_rows(lines: Sequence[tuple[int, str]], separator: str) -> Iterator[tuple[int, str]]:
    """A spreadsheet puts a cell with a line break between quotation marks."""
    opens = re.compile(rf'(?:^|{re.escape(separator)})"[^"{re.escape(separator)}]+$')
    at = 0
    while at < len(lines):
        number, line = lines[at]
        following = [text for _, text in lines[at + 1 : at + 5]] if line.count('"') % 2 and opens.search(line) else []
        extra = next((count for count, text in enumerate(following, 1) if text.count('"') % 2), 0)
        yield number, " ".join([line, *following[:extra]])
        at += 1 + extra


def _cells(line: str, separator: str) -> list[str]:
    if separator == " " or separator not in line:
        wide = re.split(r"\s{2,}|\t", line.strip())
        return wide if len(wide) > 1 or (separator != " " and len(line.split()) != 2) else line.split()
    if len(separator) == 1 and '"' in line and line.count('"') % 2 == 0:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    cells = [cell.strip().strip("\u200b\u200e\u200f") for cell in cells]
    if separator == "\t" and cells[0]:  # tabs typed twice to line the columns up
        cells = [cell for index, cell in enumerate(cells) if cell or (index == 1 and _weight_follows(cells))]
    return cells


def _weight_follows(cells: list[str]) -> bool:
    rest = [cell for cell in cells[2:] if cell]
    return len(rest) == 1 and bool(re.fullmatch(r"[01][.,]\d+", rest[0]))


def _needs_guard(text: str) -> bool:
    return text.lstrip().startswith(_FORMULA) or bool(_CONVERTED.fullmatch(text))


def _unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _needs_guard(cell[1:]) else cell


def write_row(out: TextIO, cells: Iterable[str | int | float]) -> None:
    """One row with tabs. Text that a spreadsheet would take for a formula, number or date gets a `'` before it."""
    written = []
    for cell in cells:
        if isinstance(cell, str):
            text = printable(re.sub("[\t\n]", " ", cell))
            text = f"'{text}" if _needs_guard(text) else text
            written.append('"' + text.replace('"', '""') + '"' if '"' in text or text.startswith("#") else text)
        else:
            written.append(f"{cell:.3f}" if isinstance(cell, float) else str(cell))
    out.write("\t".join(written) + "\n")
