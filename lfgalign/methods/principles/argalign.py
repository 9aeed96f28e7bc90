"""The paper's helper argalign: all the ways to pair the dependants of two predicates that meet the principles.

They are the solutions of the constraint problem that `five_principles.py` states, and python-constraint finds them.
The same problem comes up in sentence after sentence, and is solved once.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias

from lfgalign.methods.principles.five_principles import UNLINKED, Variable, Variables, rules
from lfgalign.model.enums import Principle
from lfgalign.model.sides import Side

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
def argalign(variables: Variables, waived: frozenset[Principle] = frozenset()) -> tuple[Pairing, ...]:
    """Every way to give each of these arguments a partner, and each of these adjuncts one or none, in sorted order.

    The rules of the `waived` principles need not hold. A partner need not be a variable itself. Here one argument has
    the choice of two adjuncts:

    >>> from lfgalign.model.sides import Sides
    >>> argalign(Sides((Variable(0, is_argument=True, partners=(0, 1)),), ()))
    (((0, 0),), ((0, 1),))
    """
    from constraint import FunctionConstraint, Problem

    if not (variables.source or variables.target):
        return ((),)
    problem = Problem()
    for side in Side:
        for variable in variables.on(side):
            problem.addVariable(_name(side, variable.place), [*variable.partners, UNLINKED])
    for rule in rules(variables):
        if rule.principle not in waived:
            problem.addConstraint(FunctionConstraint(rule.holds), [_name(rule.side, place) for place in rule.places])
    for source in variables.source:
        for target in variables.target:
            names = [_name(Side.SOURCE, source.place), _name(Side.TARGET, target.place)]
            problem.addConstraint(FunctionConstraint(_choose_each_other_or_neither(source, target)), names)
    return tuple(sorted(_pairing(solution, variables) for solution in problem.getSolutions()))


def _name(side: Side, place: int) -> str:
    return f"{side} {place}"


def _choose_each_other_or_neither(source: Variable, target: Variable) -> Callable[[int, int], bool]:
    """What it means to be a pair."""

    def holds(partner_of_source: int, partner_of_target: int) -> bool:
        return (partner_of_source == target.place) == (partner_of_target == source.place)

    return holds


def _pairing(solution: dict[str, int], variables: Variables) -> Pairing:
    pairs = set()
    for variable in variables.source:
        pairs.add((variable.place, solution[_name(Side.SOURCE, variable.place)]))
    for variable in variables.target:
        pairs.add((solution[_name(Side.TARGET, variable.place)], variable.place))
    return tuple(sorted((source, target) for source, target in pairs if source >= 0 and target >= 0))
