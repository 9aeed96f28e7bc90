"""The array types in which evidence is kept. A matrix has a row for each source item and a column for each target's."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]  # in single precision, which is twice as fast
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]

CELLS_IN_BLOCK = 40_000


def sigmoid(log_odds: Floats) -> Floats:
    """The probabilities that these log-odds stand for."""
    return np.asarray(0.5 + 0.5 * np.tanh(log_odds * np.float32(0.5)), np.float32)


def best_of_either(values: Floats) -> Floats:
    """For each pair, the best value that either of its items has with any partner."""
    return np.asarray(np.maximum(values.max(axis=1, keepdims=True), values.max(axis=0)))


def or_last(words: Sequence[int | None]) -> list[int]:
    """Positions in a matrix of words that has one more row or column at its end, for the items without a word."""
    return [-1 if word is None else word for word in words]


def row_blocks(rows: int, columns: int) -> list[slice]:
    """Cut a matrix into blocks of whole rows, so that the features of one block take little memory.

    Two sentences of up to about 200 items are a single block.
    """
    height = max(1, CELLS_IN_BLOCK // max(columns, 1))
    return [slice(start, min(start + height, rows)) for start in range(0, rows, height)]
