"""What a measure gives: a score for each pair of features, and the pairs that it chooses. Features go by number."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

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
