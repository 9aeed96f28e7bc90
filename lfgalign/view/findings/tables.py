"""Counts as a paper gives them: with totals and shares, and with what they rest on."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from lfgalign.findings.basis import DOUBT_COLUMNS, Basis, Count
from lfgalign.findings.examples import UNSURE
from lfgalign.model.errors import counted, pair_name, some
from lfgalign.view.columns import columns, one_line

_PAIRS_IN_A_LINE = 3
_MOST_COLUMNS = 10  # a wider table is set as a list


def share(part: int, whole: int) -> float:
    return part / whole if whole else 0.0


def percent(part: int, whole: int) -> str:
    """A share as `12.5%`."""
    return f"{share(part, whole):.1%}"


def count_json(count: Count[Any], total: int) -> dict[str, object]:
    numbers = {"count": count.count, "total": total, "share": round(share(count.count, total), 4)}
    return {**numbers, "pairs": count.pairs, "unsure": count.unsure, "undecided": count.undecided}


def basis_json(basis: Basis) -> dict[str, object]:
    return asdict(basis)


def pairs_searched(basis: Basis) -> str:
    """As `13 sentence pairs`."""
    return counted(basis.pairs, "accepted sentence pair" if basis.accepted else "sentence pair")


def caveats(basis: Basis, counts: Collection[Count[Any]] | None = None) -> list[str]:
    """What a reader must know of a table's numbers, a sentence on each line. `counts` are those in it, if not all."""
    cases, unsure, undecided = basis.cases, basis.unsure, basis.undecided
    if counts is not None:
        cases = sum(count.count for count in counts)
        unsure, undecided = sum(count.unsure for count in counts), sum(count.undecided for count in counts)
    lines = []
    if cases:
        lines.append(
            f"On unchecked links under {UNSURE}: {unsure:,} of {cases:,}. On undecided readings: {undecided:,}."
        )
    if basis.min_score is not None:
        lines.append(f"Left out for a probability under {basis.min_score:g}: {basis.left_out:,}.")
    if basis.in_some_readings:
        lines.append(f"Left out as only some of the tied readings have them: {basis.in_some_readings:,}.")
    if basis.fragment_pairs:
        pairs = (
            f"{counted(len(basis.fragment_pairs), 'further pair')} ({some(map(pair_name, basis.fragment_pairs), 3)})"
        )
        lines.append(f"Left out for a fragment parse: {basis.in_fragments:,} in {pairs}.")
    if basis.unaligned:
        lines.append(f"Not aligned: {counted(basis.unaligned, 'further pair')}.")
    return lines + [f"Warning: {message}" for message in basis.warnings]


class CountTable(NamedTuple):
    """Counts, each under the names in its first columns, and as a share of one total.

    Attributes:
        title: What the table shows.
        header: The headings of the names.
        counts: The rows.
        total: What the counts are out of.
        unit: The heading of the counts.
    """

    title: str
    header: Sequence[str]
    counts: Mapping[tuple[str, ...], Count[Any]]
    total: int
    unit: str = "cases"

    def cells(self) -> list[list[str]]:
        """With its heading. It has the columns of unsure and undecided cases, if there are any."""
        has_doubts = any(count.unsure or count.undecided for count in self.counts.values())
        rows = [[*self.header, self.unit, "share", *(DOUBT_COLUMNS if has_doubts else ())]]
        for names, count in self.counts.items():
            doubts = (str(count.unsure), str(count.undecided)) if has_doubts else ()
            rows.append([*names, str(count.count), percent(count.count, self.total), *doubts])
        return rows

    def lines(self, last_row: Sequence[str] = ()) -> list[str]:
        """As text, with the first pairs of each count."""
        pairs = ["pairs", *(count.some_pairs(_PAIRS_IN_A_LINE) for count in self.counts.values())]
        rows = [[*row, cell] for row, cell in zip(self.cells(), pairs, strict=True)]
        numbers = range(len(self.header), len(rows[0]) - 1)
        return columns([*rows, last_row] if last_row else rows, flush_right=numbers)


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

    def on_paper(self) -> tuple[list[list[str]], int]:
        """Its cells, and the number of columns with names. A wide one has a row for each count, to stay legible."""
        if not self.is_wide:
            return self.cells(), 1
        rows = [["source", "target", "cases", "out of", "share"]]
        for row, total in self.rows.items():
            for column in self._filled(row):
                count = self.counts[row, column].count
                rows.append([row, column, str(count), str(total), percent(count, total)])
        return rows, 2

    def _filled(self, row: str) -> list[str]:
        """The columns in which a row has cases, those with the most first."""
        filled = [column for column in self.columns if (row, column) in self.counts]
        return sorted(filled, key=lambda column: -self.counts[row, column].count)

    def lines(self) -> Iterable[str]:
        """The table as text; or if it is wide, a line for each row with its commonest cells."""
        if self.is_wide:
            return self._list()
        return columns(self.cells(), flush_right=range(1, len(self.columns) + 2))

    def _list(self) -> Iterator[str]:
        for row, total in self.rows.items():
            listed = [f"{column} {self.cell(row, column)}" for column in self._filled(row)]
            yield one_line(f"{row}, {total} in all: {some(listed, 6)}")

    def as_json(self) -> list[dict[str, object]]:
        cells = []
        for (row, column), count in self.counts.items():
            cells.append({"source": row, "target": column, **count_json(count, self.rows[row])})
        return cells
