"""What the five principles ask about: the ends of a link, and the other links of the same alignment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lfgalign.methods.groups import head_of
from lfgalign.model.alignment import Group
from lfgalign.model.graph import Graph
from lfgalign.model.sides import Side


@dataclass(slots=True)
class LinkedSentence:
    """One side of a finished alignment. "Here" is this side, and "there" the other."""

    side: Side
    graph: Graph
    lpt: Sequence[Sequence[bool]]  # `lpt[here][there]`: are the two linguistically predictable translations?
    end_here: Mapping[int, Group]  # for each linked predicate, the end of a link that it is in
    end_there: Mapping[int, Group]  # and the other end of that link

    def is_linked_to_lpt(self, predicate: int) -> bool:
        """Is it in a link with LPT-correspondence? In a merge, that of any one member will do."""
        for here in self.end_here.get(predicate, ()):
            for there in self.end_there[predicate]:
                if self.lpt[here][there]:
                    return True
        return False

    def partner(self, predicate: int) -> int | None:
        """What it is linked to, or the head of that if it is a merge; None if it is unlinked."""
        return head_of(self.end_there[predicate]) if predicate in self.end_there else None

    def is_inside(self, predicate: int, group: Group) -> bool:
        """Is the predicate a member of the group, or embedded in one at any depth?"""
        return any(self.graph.contains(member, predicate) for member in group)


class LinkEnd:
    """The p or the q of a link: a predicate or a merge, with its dependants."""

    __slots__ = ("adjuncts", "arguments", "head", "members", "sentence")

    def __init__(self, sentence: LinkedSentence, members: Group) -> None:
        self.sentence = sentence
        self.members = members
        self.head = head_of(members)
        self.arguments, self.adjuncts = sentence.graph.pooled(members)
