"""What keeps the strict search short. Its work grows with the square of a predicate's dependants, and with shared
dependants much faster, so it is counted; and a very large pair gets a *narrow* search, which tries fewer pairs.
"""

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.methods.principles.default.side import PLAUSIBLE

MAX_STEPS = 8_000_000  # for a sentence pair. A step is about as much work as asking if two dependants may be paired.


class TooManyPairings(Exception):
    """The dependants can be paired in more ways than the limits allow."""


class Effort:
    """The work done on one sentence pair, in all its readings.

    Attributes:
        is_narrow: Whether the search has had to leave pairs out, so that it lacks some admissible alignments.
    """

    def __init__(self) -> None:
        self.is_narrow = False
        self._steps = 0

    @property
    def is_spent(self) -> bool:
        return self._steps > MAX_STEPS

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self.is_spent:
            raise TooManyPairings

    def notes(self) -> list[str]:
        """What the user should know of the candidates."""
        notes = []
        if self.is_narrow:
            notes.append("the pair is large, so each dependant was tried with its likeliest partners only")
        if self.is_spent:
            notes.append("the strict search reached its limit, so some pairs of readings were not searched")
        return notes


def promising_pairs(
    probability: Floats, may_pair: Bools, source_arguments: int, target_arguments: int, rivals: int
) -> Bools:
    """Of the pairs of two predicates' dependants, those for a narrow search. The arguments come first on each side.

    They are the likeliest way to give every argument a partner, so that the two predicates can still be linked; and
    for each source dependant, up to `rivals` of its likeliest partners.
    """
    from scipy.optimize import linear_sum_assignment

    promising = np.zeros_like(may_pair)
    likeliest = np.argsort(-probability * may_pair, axis=1, kind="stable")[:, :rivals]
    np.put_along_axis(promising, likeliest, True, axis=1)
    promising &= probability >= PLAUSIBLE

    weights = probability.astype(float)
    weights[:source_arguments] += len(weights) + 1  # more than all the probabilities of a matching
    weights[:, :target_arguments] += len(weights) + 1
    promising[linear_sum_assignment(weights * may_pair, maximize=True)] = True
    return promising & may_pair
