"""Features that predict each other: the second method of Bryl and van Genabith (2010), in section 4.

As in the paper, A is a source feature and B a target feature, and a feature's absence counts as one of its values.
"""

from typing import NamedTuple

import numpy as np

from lfgalign.findings.counting import Choice, Measured, ValueTable, best_cell, class_sizes, value_table
from lfgalign.findings.signatures import ABSENT, Groups

_LEAST_SHARE_OF_ERRORS = 0.25  # see `_values_predict`
_LEAST_SHARE_OF_GAIN = 0.05


def predictability(groups: Groups, by_score: bool) -> Measured:
    """Score how much better B is guessed from A than by its commonest value, and match features one to one, greedily.

    With absence as a value, two features score highly just by marking the same word class. So the pairs whose values
    also predict each other are matched first, which the paper does not do.

    Args:
        groups: The node pairs.
        by_score: Match by the score alone, as the paper does.

    Returns:
        The choices, the highest score first; and all scores, as shares of the node pairs.
    """
    gains = np.zeros((len(groups.source.names), len(groups.target.names)), np.int64)
    goes_first = np.zeros(gains.shape, bool)
    for b in range(len(groups.target.names)):
        b_values = groups.target.values_in_groups(b)
        for a in range(len(groups.source.names)):
            table = value_table(groups.source.values_in_groups(a), b_values, groups.sizes)
            gain = _prediction(table).gain
            gains[a, b] = gain
            goes_first[a, b] = not by_score and _values_predict(table, gain)
    scores = gains / max(groups.node_pair_count, 1)

    priorities = np.where(gains > 0, scores + goes_first, 0)  # every score is below 1, so 1 more puts a pair first
    choices = []
    while priorities.any():
        a, b = best_cell(priorities)
        choices.append(Choice(a, b, float(scores[a, b])))
        priorities[a, :] = 0
        priorities[:, b] = 0
    choices.sort(key=lambda choice: -choice.score)
    return Measured(choices, scores)


class _Prediction(NamedTuple):
    """How many more node pairs the best guess from A gets right than the baseline; and how many that gets wrong."""

    gain: int
    baseline_errors: int


def _prediction(table: ValueTable) -> _Prediction:
    """Formula 1 guesses, for each value of A, the commonest value of B with it. The baseline ignores A."""
    right_by_baseline = int(class_sizes(table.target, table.counts).max())
    first_entry_of_each_value = np.flatnonzero(np.diff(table.source, prepend=-1))
    right_from_a = int(np.maximum.reduceat(table.counts, first_entry_of_each_value).sum())
    return _Prediction(right_from_a - right_by_baseline, int(table.counts.sum()) - right_by_baseline)


def _values_predict(table: ValueTable, whole_gain: int) -> bool:
    """Does A predict B by its values, and not just by being there?

    It does if, among the node pairs that have both features, it mends a good share of the baseline's errors, and
    that is more than a trifle of the whole gain.
    """
    has_both = (table.source != ABSENT) & (table.target != ABSENT)
    if not has_both.any():
        return False
    gain, baseline_errors = _prediction(table.where(has_both))
    return gain >= max(_LEAST_SHARE_OF_ERRORS * baseline_errors, _LEAST_SHARE_OF_GAIN * whole_gain, 1)
