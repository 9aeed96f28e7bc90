"""The five principles: what must hold to link two predicates p and q (Unhammer 2010, section 2.1).

They are stated here once, as a constraint problem. Each dependant of p or q is a variable, and its value says where
its partner is. `argalign.py` solves the problem: as it stands for `--strict`, and for the default with the rules that
`soft_principles.py` makes soft and gives a price. `check.py` fills in the partners of a finished alignment, whichever
method or user made it, and labels each link with the rules that fail.

Selectional prepositions were skipped when the input was read. An end may be a merge, whose members' dependants are
pooled (section 2.3). A dependant is known only by its place among them, so the same problem comes up again and again.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple, TypeAlias

from lfgalign.methods.groups import Ends, head_of, merged_into
from lfgalign.model.alignment import Group
from lfgalign.model.enums import Principle
from lfgalign.model.graph import Graph
from lfgalign.model.light_predicates import content_under, is_empty_head
from lfgalign.model.sides import Side, Sides

# A variable's value is the place of its partner among the other end's dependants, from 0; or one of these.
UNLINKED = -1
FURTHER_DOWN = -2  # the partner is inside the other end, but is no dependant of it
OUTSIDE = -3

_PRINCIPLE_FOR_ARGUMENTS = Sides(Principle.SOURCE_ARGUMENTS, Principle.TARGET_ARGUMENTS)


class Variable(NamedTuple):
    """A dependant of p or q."""

    place: int
    is_argument: bool
    partners: tuple[int, ...]  # the places of the other end's dependants that it is LPT with, and may be paired with


Variables: TypeAlias = Sides[tuple[Variable, ...]]


class Rule(NamedTuple):
    """What a principle asks of one or two dependants on one side. `holds` takes their values."""

    principle: Principle
    side: Side
    places: tuple[int, ...]
    holds: Callable[..., bool]


def is_lpt(link: Ends, lpt: Sequence[Sequence[bool]]) -> bool:
    """(3a) p and q are linguistically predictable translations (LPT). In a merge, any one member will do."""
    return any(lpt[p][q] for p in link.source for q in link.target)


def has_lpt_partner(argument: Variable, partner: int) -> bool:
    """(3b), (3c) An argument of one end has LPT-correspondence with an argument or adjunct of the other."""
    return partner in argument.partners


def have_different_partners(partner_of_one: int, partner_of_other: int) -> bool:
    """(3d) The correspondences are one to one: no two dependants are paired with the same one."""
    return partner_of_one != partner_of_other or partner_of_one < 0


def is_in_scope(partner: int) -> bool:
    """(3e) An adjunct of one end is not linked to anything outside the other. It may be unlinked."""
    return partner != OUTSIDE


def rules(variables: Variables) -> Iterator[Rule]:
    """(3b) to (3e), for these dependants."""
    for side in Side:
        for variable in variables.on(side):
            if variable.is_argument:
                principle = _PRINCIPLE_FOR_ARGUMENTS.on(side)
                yield Rule(principle, side, (variable.place,), partial(has_lpt_partner, variable))
            else:
                yield Rule(Principle.ADJUNCT_SCOPE, side, (variable.place,), is_in_scope)
        for one, other in combinations(variables.on(side), 2):
            yield Rule(Principle.ONE_TO_ONE, side, (one.place, other.place), have_different_partners)


def failing_rules(side: Side, variables: tuple[Variable, ...], values: Sequence[int]) -> Iterator[Rule]:
    """The rules that fail for the dependants of one end, if they have these values."""
    for rule in rules(Sides(variables, ()).seen_from(side)):
        if not rule.holds(*[values[place] for place in rule.places]):
            yield rule


def surplus_members(graphs: Sides[Graph], link: Ends) -> Group:
    """(3d), for the link itself: the members of its source that give its target more than one partner.

    There are none in the one merge that section 2.3 allows: a predicate and one of its arguments, with one predicate.
    An empty head and its specifier are one expression, so the specifier does not count as a member.
    """
    here, there = _without_specifiers(graphs.source, link.source), _without_specifiers(graphs.target, link.target)
    if len(here) == 2 and len(there) == 1:
        arguments = graphs.source.predicates[head_of(here)].arguments
        if any(argument.node in merged_into(here) for argument in arguments):
            return ()
    return merged_into(here)


def _without_specifiers(graph: Graph, members: Group) -> Group:
    empty_heads = [member for member in members if is_empty_head(graph, member)]
    specifiers = [content_under(graph, head) for head in empty_heads]
    return tuple([member for member in members if member not in specifiers])
