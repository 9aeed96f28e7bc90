"""Counts as a paper gives them: with totals and shares, and with what they rest on."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from typing import Any

from lfgalign.findings.basis import Basis
from lfgalign.findings.counts import Count
from lfgalign.model.errors import counted, pair_name, some
from lfgalign.view.columns import columns, one_line

MOST_PAIRS_IN_A_CELL = 500  # a spreadsheet's cell holds only so much
_MOST_COLUMNS = 10  # a wider table is set as a list


def share(part: int, whole: int) -> float:
    return part / whole if whole else 0.0


def percent(part: int, whole: int) -> str:
    """A share as `12.5%`."""
    return f"{share(part, whole):.1%}"


def some_pairs(count: Count[Any], most: int) -> str:
    """The names of the first few sentence pairs behind a count."""
    return some(map(pair_name, count.pairs), most)


def count_json(count: Count[Any], total: int) -> dict[str, object]:
    return {"count": count.count, "total": total, "share": round(share(count.count, total), 4), "pairs": count.pairs}


def basis_json(basis: Basis) -> dict[str, object]:
    return asdict(basis)


def pairs_searched(basis: Basis) -> str:
    """As `13 sentence pairs`."""
    return counted(basis.pairs, "accepted sentence pair" if basis.accepted else "sentence pair")


def left_out(basis: Basis) -> str:
    """What `--min-score` has done, as a sentence with a space before it; or nothing."""
    if basis.min_score is None:
        return ""
    return f" Left out for a probability under {basis.min_score:g}: {basis.left_out:,}."


class CrossTable:
    """Counts by a source label (down) and a target label (across). A share is that of its row.

    Attributes:
        rows: The total of each source label, the commonest first.
        columns: The same for the target.
    """

    def __init__(self, counts: Mapping[tuple[str, str], Count[Any]]) -> None:
        self.counts = counts
        rows: Counter[str] = Counter()
        columns: Counter[str] = Counter()
        for (row, column), count in counts.items():
            rows[row] += count.count
            columns[column] += count.count
        self.rows = dict(rows.most_common())
        self.columns = dict(columns.most_common())
        self.total = rows.total()

    @property
    def is_wide(self) -> bool:
        return len(self.columns) > _MOST_COLUMNS

    def cell(self, row: str, column: str) -> str:
        """As `13 (93%)`; a dot for no case."""
        count = self.counts.get((row, column))
        return "." if count is None else f"{count.count} ({share(count.count, self.rows[row]):.0%})"

    def cells(self) -> list[list[str]]:
        """The whole table, with its headings and totals."""
        table = [["", *self.columns, "total"]]
        for row, total in self.rows.items():
            table.append([row, *(self.cell(row, column) for column in self.columns), str(total)])
        return [*table, ["total", *map(str, self.columns.values()), str(self.total)]]

    def lines(self) -> Iterable[str]:
        """The table as text; or if it is wide, a line for each row with its commonest cells."""
        if self.is_wide:
            return self._list()
        return columns(self.cells(), flush_right=range(1, len(self.columns) + 2))

    def _list(self) -> Iterator[str]:
        for row, total in self.rows.items():
            filled = [column for column in self.columns if (row, column) in self.counts]
            filled.sort(key=lambda column: -self.counts[row, column].count)
            listed = [f"{column} {self.cell(row, column)}" for column in filled]
            yield one_line(f"{row}, {total} in all: {some(listed, 6)}")

    def as_json(self) -> list[dict[str, object]]:
        cells = []
        for (row, column), count in self.counts.items():
            cells.append({"source": row, "target": column, **count_json(count, self.rows[row])})
        return cells
