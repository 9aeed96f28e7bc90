"""Good solutions from all over a packed forest, where the k best are mostly one solution with one small change each.

Each round adds noise to every label's gain, and takes the solution that is then best (perturb-and-MAP). So the choices
that were close flip first, and several at once. The noise is seeded, and the result the same on every run.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from random import Random

from lfgalign.search.forest import ForestNode, Label
from lfgalign.search.k_best import Solution, solutions_in_order
from lfgalign.search.trampoline import run

_LEAST_NOISE, _MOST_NOISE = 0.15, 0.75  # either way, in the first round and the last; a sure link gains about 0.7
_STEPS_IN_ONE = 4096  # noise in such steps can be taken off a score again without error


def varied_solutions(root: ForestNode[Label], rounds: int) -> Iterator[Solution[Label]]:
    """The best solution; then those of the rounds and as many of the next best, by their true scores, each once.

    >>> from lfgalign.search.forest import Hyperedge
    >>> drink = ForestNode([Hyperedge(0.25, ("tea",)), Hyperedge(0.5, ("milk",))])
    >>> [tuple(solution) for solution in varied_solutions(drink, rounds=5)]
    [(0.5, ['milk']), (0.25, ['tea'])]
    """
    in_order = solutions_in_order(root)
    best = next(in_order)
    yield best

    found = {frozenset(solution.labels): solution for solution in islice(in_order, rounds)}
    if len(found) == rounds:  # or else the forest has no more
        chance = Random(0)
        for round in range(rounds):
            solution = _best_under_noise(root, chance, _LEAST_NOISE + (_MOST_NOISE - _LEAST_NOISE) * round / rounds)
            found.setdefault(frozenset(solution.labels), solution)
        found.pop(frozenset(best.labels), None)
    yield from sorted(found.values(), key=lambda solution: -solution.score)


def _best_under_noise(root: ForestNode[Label], chance: Random, most: float) -> Solution[Label]:
    def draw() -> float:
        return round((2 * chance.random() - 1) * most * _STEPS_IN_ONE) / _STEPS_IN_ONE

    noise: dict[Label, float] = defaultdict(draw)
    score, labels = next(solutions_in_order(run(root.with_added_gains(noise, {}))))
    return Solution(score - sum(noise[label] for label in labels), labels)
