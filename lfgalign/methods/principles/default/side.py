"""One sentence as the default search sees it: a tree to go down through, and the merges worth trying in it."""

from lfgalign.evidence.arrays import Bools
from lfgalign.methods.groups import head_of, merged_into
from lfgalign.methods.principles.default.soft_principles import charges
from lfgalign.methods.principles.five_principles import UNLINKED
from lfgalign.methods.principles.ranking_terms import RankedPredicate
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.light_predicates import light_merges
from lfgalign.model.sides import Side

PLAUSIBLE = 0.02  # the probability that a pair needs to be tried, unless the grammar speaks for it
MERGEABLE_ADJUNCT = 0.1  # and that an adjunct needs, with the other end, to be tried as a member of a merge
MAX_MEMBERS = 4  # of one merge
MAX_MERGES = 12  # with one head, for one partner


class RelaxedSide:
    """The spanning tree of a predicate graph, rearranged for the search.

    Args:
        side: Which of the two sentences it is.
        graph: The predicate graph.
        predicates: What the ranking knows of each predicate.
        allowed: For each predicate, a row that marks those on the other side that it may be linked to.
        out_of_scope: Predicates that are taken from their governors, and searched among the roots; each with the
            likely partner of its governor.
        pinned: This side's ends of the pinned links. They have their partners, so they are nobody's children.
    """

    def __init__(
        self,
        side: Side,
        graph: Graph,
        predicates: list[RankedPredicate],
        allowed: Bools,
        out_of_scope: dict[int, Group],
        pinned: list[Group],
    ) -> None:
        self.graph = graph
        self.predicates = predicates
        self.allowed: list[list[bool]] = allowed.tolist()
        self.out_of_scope = out_of_scope
        self.light_merges = light_merges(graph)

        self.children = [children.copy() for children in graph.children]
        for moved in set(out_of_scope).union(*pinned):
            self.children[graph.governor[moved]].remove(moved)
        self.children[SENTENCE] += sorted(out_of_scope)

        self.wanting_partner = set(graph.children[SENTENCE])  # the roots, and those that break a rule if unlinked
        for predicate in predicates:
            grammar = predicate.grammar
            if predicate.position not in out_of_scope and charges(side, grammar.is_argument, grammar.kind, UNLINKED):
                self.wanting_partner.add(predicate.position)

    def dependants(self, group: Group) -> list[int]:
        """The children of a predicate, or of all the members of a merge."""
        if len(group) == 1:
            return self.children[head_of(group)]
        dependants = []
        for member in group:
            for child in self.children[member]:
                if child not in group:
                    dependants.append(child)
        return dependants

    def merges(self, head: int, partner: int) -> list[Group]:
        """The connected groups of predicates under this head that could all belong with the partner, smallest first."""
        groups: list[Group] = [(head,)]
        for group in groups:  # the list grows, so that a merge can be extended in its turn
            if len(group) == MAX_MEMBERS:
                break
            for dependant in self.dependants(group):
                if self._may_join(dependant, partner):
                    larger = head_of(group), *sorted((*merged_into(group), dependant))
                    if larger not in groups and len(groups) <= MAX_MERGES:
                        groups.append(larger)
        return groups[1:]

    def _may_join(self, dependant: int, partner: int) -> bool:
        """Is it worth trying to merge this with its governor? Where one of the two is light, that needs no evidence."""
        if not self.allowed[dependant][partner]:
            return False
        predicate = self.predicates[dependant]
        if predicate.probability[partner] >= (PLAUSIBLE if predicate.grammar.is_argument else MERGEABLE_ADJUNCT):
            return True
        return dependant in self.light_merges.get(self.graph.governor[dependant], ())
