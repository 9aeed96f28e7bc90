"""One end of a link in a finished alignment, as the principles see it: its dependants, and where their partners are."""

from collections.abc import Mapping

from lfgalign.methods.groups import head_of, merged_into
from lfgalign.methods.principles.five_principles import FURTHER_DOWN, OUTSIDE, UNLINKED
from lfgalign.model.alignment import Group
from lfgalign.model.enums import Cause
from lfgalign.model.graph import SENTENCE, Graph


class LinkedSentence:
    """One side of a finished alignment. "Here" is this side, and "there" the other.

    Attributes:
        graph: This side's predicates.
        end_here: For each linked predicate, the end of the link that it is in.
        end_there: And the other end of that link.
        governors: For each predicate, all that have it as a dependant; `SENTENCE` for a root.
    """

    def __init__(self, graph: Graph, links: Mapping[Group, Group]) -> None:
        self.graph = graph
        self.end_here: dict[int, Group] = {}
        self.end_there: dict[int, Group] = {}
        for here, there in links.items():
            for predicate in here:
                self.end_here[predicate] = here
                self.end_there[predicate] = there

        self.governors = [[governor] for governor in graph.governor] if graph.is_tree else _all_governors(graph)


def _all_governors(graph: Graph) -> list[list[int]]:
    governors: list[list[int]] = [[] for _ in graph.predicates]
    for root in graph.roots:
        governors[root.node].append(SENTENCE)
    for governor, entry in enumerate(graph.predicates):
        for dependant in entry.dependants:
            governors[dependant.node].append(governor)
    return governors


class LinkEnd:
    """The p or the q of a link: a predicate or a merge. A dependant's *place* is its position in `dependants`."""

    __slots__ = ("argument_count", "dependants", "members", "sentence")

    def __init__(self, sentence: LinkedSentence, members: Group) -> None:
        self.sentence = sentence
        self.members = members
        graph, head = sentence.graph, head_of(members)
        if len(members) == 1 and len(graph.children[head]) == len(graph.predicates[head].dependants):  # none is shared
            self.dependants, self.argument_count = graph.children[head], len(graph.predicates[head].arguments)
        else:
            pooled = graph.pooled(members)
            self.dependants, self.argument_count = pooled.all, len(pooled.arguments)

    def value_of(self, place: int, there: "LinkEnd") -> int:
        """Where a dependant's partner is, seen from the link's other end: the value of its variable."""
        partners = self.sentence.end_there.get(self.dependants[place])
        if partners is None:
            return UNLINKED
        if self.sentence.graph.is_tree or not self._goes_with_its_sister(place):
            for partner in partners:
                if partner in there.dependants:
                    return there.dependants.index(partner)
        for member in there.members:
            if any(there.sentence.graph.contains(member, partner) for partner in partners):
                return FURTHER_DOWN
        return OUTSIDE

    def _goes_with_its_sister(self, place: int) -> bool:
        """Is it a shared adjunct, merged with a sister whose dependant it is too? Then the two count as one."""
        dependant = self.dependants[place]
        head = head_of(self.sentence.end_here[dependant])
        is_adjunct = place >= self.argument_count
        return is_adjunct and head in self.sentence.governors[dependant] and head in self.dependants

    def what_became_of(self, dependant: int, there: "LinkEnd") -> Cause:
        """Why a dependant is not where a principle asks it to be."""
        partners = self.sentence.end_there.get(dependant)
        if partners is None:
            return Cause.NO_PARTNER
        if any(partner in there.dependants for partner in partners):
            return Cause.NOT_LPT
        if any(partner in there.sentence.governors[head_of(there.members)] for partner in partners):
            return Cause.HEAD_SWITCH
        if dependant in merged_into(self.sentence.end_here[dependant]):
            return Cause.PART_OF_MERGE
        return Cause.LINKED_OUTSIDE
