"""The paper's helper argalign: all the ways to pair the dependants of two predicates, as a constraint problem.

A dependant is a variable, and its value is its partner. The principles come in as follows.

- (3a): a domain has only the dependant's LPTs.
- (3b), (3c): an adjunct's domain has a value for "unpaired" too, and an argument's has not.
- (3d): the partners on one side all differ, and two dependants choose each other or neither does.
- (3e): a domain has nothing but dependants of the other predicate.

A dependant is known only by its place among its predicate's dependants. So the same problem comes up in sentence
after sentence, and is solved once.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from lfgalign.model.sides import Side, Sides


class Variable(NamedTuple):
    """A dependant whose partner is to be chosen."""

    place: int
    is_argument: bool
    partners: tuple[int, ...]  # the places of the other side's dependants that it may be paired with


Variables: TypeAlias = Sides[tuple[Variable, ...]]
Pairing: TypeAlias = tuple[tuple[int, int], ...]  # each pair has the place of a source and of a target dependant


def most_pairings(variables: Variables) -> int:
    """An upper bound on the number of pairings, which is quick to find."""
    bound = 1
    for variable in variables.source:
        bound *= len(variable.partners) if variable.is_argument else len(variable.partners) + 1
    counted = {variable.place for variable in variables.source}  # a pair with one of these is counted above
    for variable in variables.target:
        bound *= len(set(variable.partners) - counted) + 1
    return bound


@lru_cache(maxsize=20_000)
def argalign(variables: Variables) -> tuple[Pairing, ...]:
    """Every way to give each of these arguments a partner, and each of these adjuncts one or none, in sorted order.

    A partner need not be a variable itself. Here one argument has the choice of two adjuncts:

    >>> argalign(Sides((Variable(0, is_argument=True, partners=(0, 1)),), ()))
    (((0, 0),), ((0, 1),))
    """
    from constraint import AllDifferentConstraint, FunctionConstraint, Problem

    if not (variables.source or variables.target):
        return ((),)
    problem = Problem()
    for side in Side:
        for variable in variables.on(side):
            domain = _domain(variable)
            if not domain:
                return ()
            problem.addVariable(_name(side, variable), domain)
        if len(variables.on(side)) > 1:
            problem.addConstraint(AllDifferentConstraint(), [_name(side, variable) for variable in variables.on(side)])
    for source in variables.source:
        for target in variables.target:
            names = [_name(Side.SOURCE, source), _name(Side.TARGET, target)]
            problem.addConstraint(FunctionConstraint(_choose_each_other_or_neither(source, target)), names)
    return tuple(sorted(_pairing(solution, variables) for solution in problem.getSolutions()))


def _name(side: Side, variable: Variable) -> str:
    return f"{side} {variable.place}"


def _domain(variable: Variable) -> list[int]:
    """A negative value means "unpaired". Each adjunct has its own, since the values must all differ."""
    if variable.is_argument:
        return list(variable.partners)
    return [*variable.partners, -1 - variable.place]


def _choose_each_other_or_neither(source: Variable, target: Variable) -> Callable[[int, int], bool]:
    def holds(partner_of_source: int, partner_of_target: int) -> bool:
        return (partner_of_source == target.place) == (partner_of_target == source.place)

    return holds


def _pairing(solution: dict[str, int], variables: Variables) -> Pairing:
    pairs = set()
    for variable in variables.source:
        pairs.add((variable.place, solution[_name(Side.SOURCE, variable)]))
    for variable in variables.target:
        pairs.add((solution[_name(Side.TARGET, variable)], variable.place))
    return tuple(sorted((source, target) for source, target in pairs if source >= 0 and target >= 0))
