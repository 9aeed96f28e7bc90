"""The principles as a constraint problem over the dependants of two predicates.

`lpt` limits the domains. `source-arguments` and `target-arguments` take "unpaired" out of the
arguments' domains. `one-to-one` makes the partners differ and agree. `adjunct-scope` holds because
no domain has anything but the other predicate's dependants. The solutions depend only on the
problem's shape, so they are cached by it.
"""

from functools import lru_cache
from typing import NamedTuple

Pairing = tuple[tuple[int, int], ...]


class Shape(NamedTuple):
    """Dependants are numbered on each side, arguments first. Only the `settled` ones get a variable."""

    arguments: tuple[int, int]
    lpt: tuple[tuple[bool, ...], ...]  # source by target
    targets: int
    settled: tuple[tuple[int, ...], tuple[int, ...]]

    def size(self) -> int:
        """An upper bound on the number of solutions."""
        size = 1
        for side in (0, 1):
            for index in self.settled[side]:
                partners = self.partners(side, index)
                if side:  # a pairing with a settled source dependant is counted there
                    size *= 1 + sum(partner not in self.settled[0] for partner in partners)
                else:
                    size *= len(partners) + (index >= self.arguments[0])
        return size

    def partners(self, side: int, index: int) -> list[int]:
        return [
            other for other, fits in enumerate([row[index] for row in self.lpt] if side else self.lpt[index]) if fits
        ]


@lru_cache(maxsize=20_000)
def pairings(shape: Shape) -> tuple[Pairing, ...]:
    """Every way to give each settled argument a partner, and each settled adjunct one or none."""
    from constraint import AllDifferentConstraint, FunctionConstraint, Problem

    if not any(shape.settled):
        return ((),)
    problem = Problem()
    names = [{index: f"{'st'[side]}{index}" for index in shape.settled[side]} for side in (0, 1)]
    for side in (0, 1):
        for index, name in names[side].items():
            unpaired = [-1 - index] if index >= shape.arguments[side] else []
            domain = shape.partners(side, index) + unpaired
            if not domain:
                return ()
            problem.addVariable(name, domain)
        if len(names[side]) > 1:
            problem.addConstraint(AllDifferentConstraint(), list(names[side].values()))
    for source, source_name in names[0].items():
        for target, target_name in names[1].items():
            agree = FunctionConstraint(lambda a, b, source=source, target=target: (a == target) == (b == source))
            problem.addConstraint(agree, [source_name, target_name])
    found = []
    for solution in problem.getSolutions():
        pairs = {(index, solution[name]) for index, name in names[0].items()}
        pairs |= {(solution[name], index) for index, name in names[1].items()}
        found.append(tuple(sorted(pair for pair in pairs if min(pair) >= 0)))
    return tuple(sorted(found))
