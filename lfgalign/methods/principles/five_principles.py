"""The five principles: what must hold to link two predicates p and q (Unhammer 2010, section 2.1).

Each principle is a function of the two ends of one link in a finished alignment. It yields the predicates that are
at fault, and so nothing if it holds. Selectional prepositions were skipped when the input was read. An end may be a
merge, whose members' dependants are pooled (section 2.3).

The searches are built to obey these principles, but do not call them: they are checked against them.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from lfgalign.methods.groups import merged_into
from lfgalign.methods.principles.link_end import LinkEnd
from lfgalign.model.enums import Principle
from lfgalign.model.sides import Side


class Fault(NamedTuple):
    """A predicate that keeps a principle from holding."""

    side: Side
    predicate: int


def lpt(p: LinkEnd, q: LinkEnd) -> Iterator[Fault]:
    """(3a) The words of p and q are linguistically predictable translations (LPT) of each other."""
    if not p.sentence.is_linked_to_lpt(p.head):
        yield Fault(p.sentence.side, p.head)
        yield Fault(q.sentence.side, q.head)


def source_arguments(p: LinkEnd, q: LinkEnd) -> Iterator[Fault]:
    """(3b) Every argument of p has LPT-correspondence with an argument or adjunct of q."""
    return _unpaired_arguments(p, q)


def target_arguments(p: LinkEnd, q: LinkEnd) -> Iterator[Fault]:
    """(3c) Every argument of q has LPT-correspondence with an argument or adjunct of p."""
    return _unpaired_arguments(q, p)


def one_to_one(p: LinkEnd, q: LinkEnd) -> Iterator[Fault]:
    """(3d) The correspondences are one to one.

    So no argument shares its partner by being merged into another predicate. And the link itself is one to one,
    or else the one kind of merge that section 2.3 allows.
    """
    for here, there in ((p, q), (q, p)):
        for argument in here.arguments:
            is_merged_in = argument in merged_into(here.sentence.end_here.get(argument, ()))
            if is_merged_in and _is_paired(argument, here, there):
                yield Fault(here.sentence.side, argument)
        if len(here.members) > 1 and not _is_two_to_one_merge(here, there):
            for member in merged_into(here.members):
                yield Fault(here.sentence.side, member)


def adjunct_scope(p: LinkEnd, q: LinkEnd) -> Iterator[Fault]:
    """(3e) No adjunct of p is linked to anything outside q, nor one of q outside p. It may be unlinked."""
    for here, there in ((p, q), (q, p)):
        for adjunct in here.adjuncts:
            partner = here.sentence.partner(adjunct)
            if partner is not None and not there.sentence.is_inside(partner, there.members):
                yield Fault(here.sentence.side, adjunct)


PRINCIPLES: dict[Principle, Callable[[LinkEnd, LinkEnd], Iterator[Fault]]] = {
    Principle.LPT: lpt,
    Principle.SOURCE_ARGUMENTS: source_arguments,
    Principle.TARGET_ARGUMENTS: target_arguments,
    Principle.ONE_TO_ONE: one_to_one,
    Principle.ADJUNCT_SCOPE: adjunct_scope,
}


def _unpaired_arguments(here: LinkEnd, there: LinkEnd) -> Iterator[Fault]:
    for argument in here.arguments:
        if not _is_paired(argument, here, there):
            yield Fault(here.sentence.side, argument)


def _is_paired(argument: int, here: LinkEnd, there: LinkEnd) -> bool:
    """Is this argument of one end linked to an LPT among the dependants of the other end?"""
    partner = here.sentence.partner(argument)
    return (partner in there.arguments or partner in there.adjuncts) and here.sentence.is_linked_to_lpt(argument)


def _is_two_to_one_merge(here: LinkEnd, there: LinkEnd) -> bool:
    """Is it a predicate and one of its arguments here, against a single predicate there?"""
    if len(here.members) != 2 or len(there.members) != 1:
        return False
    head, member = here.members
    return any(argument.node == member for argument in here.sentence.graph.predicates[head].arguments)
