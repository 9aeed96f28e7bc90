"""What keeps the strict search short. Its work grows with the square of a predicate's dependants, and with shared
dependants much faster, so it is counted; and a very large pair gets a *narrow* search, which tries fewer pairs.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.methods.principles.argalign import most_pairings
from lfgalign.methods.principles.default.side import PLAUSIBLE
from lfgalign.methods.principles.five_principles import Variables
from lfgalign.methods.principles.proposed_link import AlignmentForest, LinkTest, ProposedLink
from lfgalign.methods.principles.strict.links import NO_PARTNERS, Dependants, Partners, StrictRules
from lfgalign.methods.principles.strict.search import (
    DependantPool,
    PartialAlignment,
    StrictSearch,
    places_that_matter_elsewhere,
)
from lfgalign.model.graph import Graph
from lfgalign.model.sides import Sides
from lfgalign.search.forest import Hyperedge
from lfgalign.search.trampoline import Call, run

MAX_SHARED_PAIRINGS = 60_000  # ways to pair dependants that are not independent, in all, for one pair of readings
MAX_TABLE_ENTRIES = 10_000  # a search that needs more starts again as a narrow one
_RIVALS = 3  # partners that a narrow search tries for a dependant, until its table is half full
_STEPS_FOR_A_PARTIAL = 30  # the work of making and judging one, apart from its links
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


class CountedRules(StrictRules):
    """The same rules, with their work counted."""

    def __init__(
        self, graphs: Sides[Graph], lpt: Sequence[Sequence[bool]], allows_merge: LinkTest, effort: Effort
    ) -> None:
        super().__init__(graphs, lpt, allows_merge)
        self.effort = effort

    def pairable(self, source: Dependants, target: Dependants, partners: Partners) -> list[list[bool]]:
        self.effort.spend(len(source.predicates) * len(target.predicates))
        return super().pairable(source, target, partners)

    def can_pair_arguments(self, link: ProposedLink, partners: Partners = NO_PARTNERS) -> bool:
        source, target = self.source.dependants(link.source), self.target.dependants(link.target)
        self.effort.spend(len(source.predicates) + len(target.predicates))
        return super().can_pair_arguments(link, partners)

    def _can_assign(self, source: Dependants, target: Dependants, partners: Partners) -> bool:
        needed = max(source.argument_count, target.argument_count)
        self.effort.spend(3 * needed * max(len(source.predicates), len(target.predicates)))
        return super()._can_assign(source, target, partners)


def strict_forest(
    rules: CountedRules, gain: Callable[[ProposedLink], float], probability: Floats
) -> AlignmentForest | None:
    """All the admissible alignments of two readings, packed; None if there are none.

    If there are too many pairs to try, only those are tried that have a high `probability`, and `rules.effort` says
    so. Raises `TooManyPairings` past the limits.
    """
    if not rules.effort.is_narrow:
        with suppress(_TableIsFull):
            return run(_BoundedSearch(rules, gain).align_sentences())
    rules.effort.is_narrow = True
    forest = run(_BoundedSearch(rules, gain, probability).align_sentences())
    if forest is None:  # which proves nothing, as pairs were left out
        raise TooManyPairings
    return forest


class _TableIsFull(Exception):
    pass


class _BoundedSearch(StrictSearch):
    """Algorithm 1 with the work of each step counted. With `probability` it is narrow."""

    def __init__(
        self, rules: CountedRules, gain: Callable[[ProposedLink], float], probability: Floats | None = None
    ) -> None:
        super().__init__(rules, gain)
        self._spend = rules.effort.spend
        self._probability = probability
        self._shared_pairings = 0

    def _need_entries(self, count: int) -> None:
        if count > MAX_TABLE_ENTRIES and self._probability is None:
            raise _TableIsFull

    def _align_predicates(self, p: int, q: int) -> Call[None]:
        self._need_entries(len(self._table) + 1)
        return super()._align_predicates(p, q)

    def _extend(self, partial: PartialAlignment) -> Call[list[PartialAlignment]]:
        self._spend(_STEPS_FOR_A_PARTIAL + len(partial.partners.source) // 4)
        return super()._extend(partial)

    def _hyperedge(self, complete: PartialAlignment) -> Hyperedge[ProposedLink] | None:
        self._spend(_STEPS_FOR_A_PARTIAL * (1 + len(complete.links)) + len(complete.partners.source) // 4)
        return super()._hyperedge(complete)

    def _choose_variables(self, pool: DependantPool, partners: Partners) -> Variables:
        variables = super()._choose_variables(pool, partners)
        source_shared = places_that_matter_elsewhere(pool.source, self._rules.source, partners.source)
        if source_shared or places_that_matter_elsewhere(pool.target, self._rules.target, partners.target):
            self._shared_pairings += most_pairings(variables)
            if self._shared_pairings > MAX_SHARED_PAIRINGS:
                raise TooManyPairings
        self._spend(_STEPS_FOR_A_PARTIAL * len(variables.source) * len(variables.target) // 4)
        return variables

    def _are_too_many_to_list(self, variables: Variables) -> bool:
        """Always in a narrow search, since it is the matching node that leaves pairs out."""
        return self._probability is not None or super()._are_too_many_to_list(variables)

    def _columns_to_try(self, pool: DependantPool, rows: list[int], columns: list[int]) -> list[list[int]]:
        """In a narrow search, only the promising ones."""
        if self._probability is None or len(rows) * len(columns) <= 1:
            self._need_entries(sum(pool.may_pair[row].count(True) for row in rows))
            self._spend(_STEPS_FOR_A_PARTIAL + len(rows) * len(columns))
            return super()._columns_to_try(pool, rows, columns)
        self._spend(5 * _STEPS_FOR_A_PARTIAL + len(rows) * len(columns))
        sources, targets = np.take(pool.source.predicates, rows), np.take(pool.target.predicates, columns)
        promising = promising_pairs(
            self._probability[np.ix_(sources, targets)],
            np.array(pool.may_pair)[np.ix_(rows, columns)],
            bisect_left(rows, pool.source.argument_count),
            bisect_left(columns, pool.target.argument_count),
            rivals=_RIVALS if 2 * len(self._table) < MAX_TABLE_ENTRIES else 0,
        )
        return [[columns[place] for place in marks.nonzero()[0]] for marks in promising]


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
