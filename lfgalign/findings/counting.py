"""What both measures use: counting with arrays, and the records of what they choose. Features go by number.

An array of *keys* sorts groups into classes: equal keys, one class.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]

_MOST_BINS = 1 << 20  # with more possible pairs of values than this, sorting takes less room than a bin for each


def renumbered(keys: Ints) -> Ints:
    """The same classes, with keys from 0 up and no gaps.

    >>> renumbered(np.array([70, 5, 70])).tolist()
    [1, 0, 1]
    """
    _, numbers = np.unique(keys, return_inverse=True)
    return np.asarray(numbers, np.int64)


def combined(keys: Ints, more_keys: NDArray[np.integer]) -> Ints:
    """Keys that are equal just where both of the given ones are."""
    return keys * (int(more_keys.max()) + 1) + more_keys


def class_sizes(keys: Ints, sizes: Ints) -> Ints:
    """The total size of the groups in each class. Among the totals may be zeros, for keys that no group has."""
    is_sparse = keys.max(initial=0) >= 4 * len(keys) + 1024
    if is_sparse:
        keys = renumbered(keys)
    return np.bincount(keys, sizes).astype(np.int64)


class ValueTable(NamedTuple):
    """How often the values of two features occur together.

    The three arrays have an entry for each pair of values that occurs, sorted by source value and then target value.
    """

    source: Ints
    target: Ints
    counts: Ints

    def where(self, is_kept: NDArray[np.bool_]) -> "ValueTable":
        """The entries that a mask keeps."""
        return ValueTable(self.source[is_kept], self.target[is_kept], self.counts[is_kept])


def value_table(source_values: Ints, target_values: Ints, sizes: Ints) -> ValueTable:
    """Count the pairs of values, given each group's source value, target value and size."""
    target_range = int(target_values.max()) + 1
    keys = source_values * target_range + target_values
    if keys.max() < _MOST_BINS:
        bins = np.bincount(keys, sizes).astype(np.int64)
        occurring = np.flatnonzero(bins)
        counts = bins[occurring]
    else:
        occurring, numbers = np.unique(keys, return_inverse=True)
        counts = np.bincount(numbers, sizes).astype(np.int64)
    return ValueTable(occurring // target_range, occurring % target_range, counts)


Scores: TypeAlias = NDArray[np.float64]  # a row for each source feature, and a column for each target feature


class Choice(NamedTuple):
    """A `Match` before it has names and values. `target` is None for the paper's NONE, and `comparisons` is C(A)."""

    source: int
    target: int | None
    score: float
    iteration: int = 1
    comparisons: int | None = None


class Measured(NamedTuple):
    """The chosen pairs of features, and the scores of all. A further, last column of `scores` is for NONE."""

    choices: list[Choice]
    scores: Scores


def best_cell(scores: Scores) -> tuple[int, int]:
    """The row and column of the highest score; of the first, if several are as high."""
    row, column = np.unravel_index(scores.argmax(), scores.shape)
    return int(row), int(column)
