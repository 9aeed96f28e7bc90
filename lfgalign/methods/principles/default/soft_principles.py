"""The five principles as the default search has them: the problem of `five_principles.py`, with some rules made soft.

A rule of a `PRICED` principle may fail, and the alignment then pays for it. The other rules hold in every pairing of a
link's dependants. No dependant is kept from a partner for not being its LPT, as the evidence for a link is graded.
"""

from functools import cache, lru_cache
from math import prod
from typing import TypeAlias

from lfgalign.methods.principles.argalign import Pairing, argalign
from lfgalign.methods.principles.five_principles import FURTHER_DOWN, OUTSIDE, UNLINKED, Variable, failing_rules
from lfgalign.model.enums import FunctionKind, Principle
from lfgalign.model.sides import Side, Sides

PRICED = frozenset({Principle.SOURCE_ARGUMENTS, Principle.TARGET_ARGUMENTS, Principle.ADJUNCT_SCOPE})

PAIRED = 0  # as a variable's value: with some dependant of the other end
VALUES = (PAIRED, UNLINKED, FURTHER_DOWN, OUTSIDE)

# The weights of the ranking that are the prices. Each is named after what spares an alignment that price.
_OF_ARGUMENTS = {FunctionKind.SUBJECT: "paired subject", FunctionKind.OBJECT: "paired object"}
_OF_OTHER_ARGUMENT = "paired other argument"
_OF_NULL_PRONOUN = "paired null pronoun"
_OF_ADJUNCT = "adjunct in scope"

_FEW_PAIRINGS = 16

Choices: TypeAlias = tuple[tuple[int, ...], ...]  # for each source dependant, the target dependants that it may take


@cache
def charges(side: Side, is_argument: bool, kind: FunctionKind, value: int, is_null: bool = False) -> tuple[str, ...]:
    """The prices that are paid for a dependant whose variable has this value: one for each soft rule that then fails.

    >>> charges(Side.SOURCE, True, FunctionKind.OBJECT, UNLINKED), charges(Side.SOURCE, False, "modifier", UNLINKED)
    (('paired object',), ())
    """
    prices = []
    for rule in failing_rules(side, (Variable(0, is_argument, partners=(PAIRED,)),), (value,)):
        if rule.principle == Principle.ADJUNCT_SCOPE:
            prices.append(_OF_ADJUNCT)
        elif rule.principle in PRICED:
            prices.append(_OF_NULL_PRONOUN if is_null else _OF_ARGUMENTS.get(kind, _OF_OTHER_ARGUMENT))
    return tuple(prices)


@lru_cache(maxsize=2_000)
def pairings(choices: Choices) -> tuple[Pairing, ...] | None:
    """Every pairing of a link's dependants that meets the hard rules; None if there may be too many to list.

    Here two source dependants would both have the one target dependant:

    >>> pairings(((0,), (0,)))
    ((), ((0, 0),), ((1, 0),))
    """
    if prod(len(partners) + 1 for partners in choices) > _FEW_PAIRINGS:
        return None
    # Only the soft rules tell an argument from an adjunct. The target's values follow from the source's.
    variables = tuple(Variable(place, False, partners) for place, partners in enumerate(choices))
    return argalign(Sides(variables, ()), waived=PRICED)
