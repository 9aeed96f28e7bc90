"""Several matrices as one long list of cells, so that a single array operation serves many sentence pairs.

The matrices of short sentences are so small that starting an operation takes longer than doing it. So the link model
works on a *batch* of sentence pairs. Each has a matrix of its source items by its target items, and a *cell* is one
source item with one target item. The cells are listed matrix by matrix, and in each row by row.

>>> cells = Cells([1, 2], [3, 2])  # a matrix of 1 by 3, and one of 2 by 2
>>> cells.row.tolist(), cells.column.tolist()
([0, 0, 0, 1, 1, 2, 2], [0, 1, 2, 3, 4, 3, 4])
>>> values = np.array([1, 2, 3, 4, 5, 6, 7])
>>> cells.sum_in_row(values).tolist(), cells.best_in_column(values).tolist()
([6, 9, 13], [1, 2, 3, 6, 7])
>>> [matrix.tolist() for matrix in cells.matrices(values)]
[[[1, 2, 3]], [[4, 5], [6, 7]]]
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Floats, Ints, row_blocks

Values = TypeVar("Values", bound=NDArray[Any])  # the last axis goes through the cells


class RowBlock(NamedTuple):
    """Some whole rows: where their cells stand among all, and the shapes of the matrices that they make."""

    rows: slice
    cells: slice
    shapes: list[tuple[int, int]]

    @property
    def size(self) -> int:
        return int(self.cells.stop - self.cells.start)


class Cells:
    """The cells of matrices with these numbers of rows and columns. Rows and columns are numbered through them all."""

    def __init__(self, heights: Sequence[int], widths: Sequence[int]) -> None:
        self.heights = heights
        self.shapes = list(zip(heights, widths, strict=True))
        self._row_lengths, self._column_lengths = np.repeat(widths, heights), np.repeat(heights, widths)
        self._row_starts = starts_of(self._row_lengths)
        self._cell_less_column = self._row_starts - np.repeat(starts_of(widths), heights)  # the same along a row
        self._count = int(self._row_lengths.sum())
        self.all = RowBlock(slice(0, sum(heights)), slice(0, self._count), self.shapes)

    def __len__(self) -> int:
        return self._count

    @cached_property
    def row(self) -> Ints:
        """That of each cell."""
        return self.rows_in(self.all)

    @cached_property
    def column(self) -> Ints:
        return self.columns_in(self.all)

    def rows_in(self, block: RowBlock) -> Ints:
        return np.arange(block.rows.start, block.rows.stop).repeat(self._row_lengths[block.rows])

    def columns_in(self, block: RowBlock) -> Ints:
        cell_less_column = self._cell_less_column[block.rows].repeat(self._row_lengths[block.rows])
        return np.asarray(np.arange(block.cells.start, block.cells.stop) - cell_less_column)

    def at(self, rows: Ints, columns: Ints) -> Ints:
        """The cells with these rows and columns."""
        return self._cell_less_column[rows] + columns

    def matrices(self, values: Values) -> list[Values]:
        """The values as one matrix for each sentence pair. These are no copies: to change them changes `values`."""
        return as_matrices(values, self.shapes)

    def blocks(self) -> list[RowBlock]:
        """One block with all the cells; or, of a very long pair, parts whose features take little memory.

        Such a pair must be a batch by itself.
        """
        if len(self.shapes) > 1:
            return [self.all]
        ((height, width),) = self.shapes
        return [self.block(rows) for rows in row_blocks(height, max(height, width))]

    def block(self, rows: slice) -> RowBlock:
        """Of several matrices, the rows must be all."""
        if len(self.shapes) > 1:
            return self.all
        ((_, width),) = self.shapes
        return RowBlock(rows, slice(rows.start * width, rows.stop * width), [(rows.stop - rows.start, width)])

    def best_in_row(self, values: Floats) -> Floats:
        """For each row, its highest value."""
        return np.maximum.reduceat(values, self._row_starts, axis=-1)

    def sum_in_row(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self._row_starts, axis=-1)

    def best_in_column(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values.take(self._by_column, axis=-1), self._column_starts, axis=-1)

    def sum_in_column(self, values: Floats) -> Floats:
        return np.add.reduceat(values.take(self._by_column, axis=-1), self._column_starts, axis=-1)

    @cached_property
    def _by_column(self) -> Ints:
        return joined([matrix.T for matrix in self.matrices(np.arange(len(self)))])

    @cached_property
    def _column_starts(self) -> Ints:
        return starts_of(self._column_lengths)


class SomeCells:
    """The `chosen` cells: a stretch of them, or those with these numbers."""

    def __init__(self, cells: Cells, chosen: slice | Ints) -> None:
        self.cells = cells
        self._row, self._column = cells.row[chosen], cells.column[chosen]

    def of_source(self, values: Values) -> Values:
        """For each cell, the value that its source item has."""
        return cast(Values, values.take(self._row, axis=-1, mode="wrap"))  # the quickest mode; nothing wraps

    def of_target(self, values: Values) -> Values:
        """For each cell, the value that its target item has."""
        return cast(Values, values.take(self._column, axis=-1, mode="wrap"))

    def of_sentences(self, values: Values) -> Values:
        """For each cell, the value that its sentence pair has."""
        return self.of_source(cast(Values, values.repeat(self.cells.heights)))


def starts_of(lengths: Sequence[int] | Ints) -> Ints:
    """Where lists of these lengths begin, if they are put one after the other."""
    return np.asarray(np.cumsum(lengths) - lengths)


def joined(matrices: Iterable[Values]) -> Values:
    """The cells of these matrices as one list. Any axes before the rows and columns stay."""
    parts = [matrix.reshape(*matrix.shape[:-2], -1) for matrix in matrices]
    return cast(Values, parts[0] if len(parts) == 1 else np.concatenate(parts, axis=-1))


def as_matrices(values: Values, shapes: Iterable[tuple[int, int]]) -> list[Values]:
    """The reverse of `joined`."""
    matrices: list[Any] = []
    start = 0
    for height, width in shapes:
        matrices.append(values[..., start : start + height * width].reshape(*values.shape[:-1], height, width))
        start += height * width
    return matrices
