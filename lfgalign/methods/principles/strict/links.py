"""Which links the strict search may make, and which dependants it may pair (Unhammer 2010, sections 2.1 and 2.3)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from lfgalign.methods.groups import WHOLE_SENTENCE, head_of, merged_into
from lfgalign.methods.principles.five_principles import is_lpt
from lfgalign.methods.principles.proposed_link import LinkTest, ProposedLink
from lfgalign.methods.principles.strict.sharing import sharing_in
from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import Graph
from lfgalign.model.sides import Sides
from lfgalign.search.assignment import UNMATCHED, best_matching

# For each side, the predicates that have a partner so far, and that partner. A merge is given by its head.
Partners: TypeAlias = Sides[dict[int, int]]

NO_PARTNERS: Partners = Sides({}, {})


class Dependants(NamedTuple):
    """The dependants of one end of a link, with the arguments first. A dependant's *place* is its position here."""

    predicates: list[int]
    argument_count: int

    @property
    def adjuncts(self) -> list[int]:
        return self.predicates[self.argument_count :]


class StrictSide:
    """One sentence as the strict search sees it. `Sharing` explains `is_self_contained` and `is_independent`."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.is_self_contained, self.is_independent = sharing_in(graph)
        self._dependants = {WHOLE_SENTENCE: Dependants([root.node for root in graph.roots], argument_count=0)}

    def main_predicate(self) -> int | None:
        """None for a sentence that has only fragments."""
        for root in self.graph.roots:
            if root.kind == FunctionKind.ROOT:
                return root.node
        return None

    def dependants(self, group: Group) -> Dependants:
        """Those of a predicate, or the pooled ones of a merge. The roots count as adjuncts of the sentence."""
        if group not in self._dependants:
            pooled = self.graph.pooled(group)
            self._dependants[group] = Dependants(pooled.all, len(pooled.arguments))
        return self._dependants[group]

    def merges(self, head: int) -> list[Group]:
        """The predicate together with each one of its arguments."""
        return [(head, argument.node) for argument in self.graph.predicates[head].arguments]


class StrictRules:
    """Says what is allowed between two readings.

    Args:
        graphs: Their predicate graphs.
        lpt: `lpt[p][q]` says whether a source and a target predicate are linguistically predictable translations.
        allows_merge: False for one that the user has ruled out, by a decision or by `--min-score`.
    """

    def __init__(
        self,
        graphs: Sides[Graph],
        lpt: Sequence[Sequence[bool]],
        allows_merge: LinkTest = lambda merge: True,
    ) -> None:
        self.source, self.target = graphs.map(StrictSide)
        self._lpt = lpt
        self._allows_merge = allows_merge
        self._links: dict[tuple[int, int], list[ProposedLink]] = {}

    def links_between(self, p: int, q: int) -> list[ProposedLink]:
        """The link of p with q, if it meets (3a) to (3d); only otherwise, the two-to-one merges that do."""
        if (p, q) not in self._links:
            one_to_one = ProposedLink((p,), (q,))
            if self._lpt[p][q] and self.can_pair_arguments(one_to_one):
                self._links[p, q] = [one_to_one]
            else:
                self._links[p, q] = [merge for merge in self._lpt_merges(p, q) if self.can_pair_arguments(merge)]
        return self._links[p, q]

    def _lpt_merges(self, p: int, q: int) -> Iterator[ProposedLink]:
        """The merges in which at least one member is an LPT of the other end."""
        merges = [ProposedLink(group, (q,)) for group in self.source.merges(p)]
        merges += [ProposedLink((p,), group) for group in self.target.merges(q)]
        for merge in merges:
            if is_lpt(Sides(merge.source, merge.target), self._lpt) and self._allows_merge(merge):
                yield merge

    def may_pair(self, p: int, q: int, partners: Partners) -> bool:
        """Are two dependants LPTs, and either both free, or each other's partner already?"""
        if p in partners.source or q in partners.target:
            return self._lpt[p][q] and partners.source.get(p) == q and partners.target.get(q) == p
        return self._lpt[p][q]

    def pairable(self, source: Dependants, target: Dependants, partners: Partners) -> list[list[bool]]:
        """For each source dependant, a row that marks the target dependants that it may be paired with."""
        targets_are_free = partners.target.keys().isdisjoint(target.predicates)
        rows = []
        for p in source.predicates:
            if targets_are_free and p not in partners.source:  # the common case, which is quicker
                rows.append(list(map(self._lpt[p].__getitem__, target.predicates)))
            else:
                rows.append([self.may_pair(p, q, partners) for q in target.predicates])
        return rows

    def can_pair_arguments(self, link: ProposedLink, partners: Partners = NO_PARTNERS) -> bool:
        """(3b) to (3d): can each argument, at both ends, get a partner of its own among the other end's dependants?

        Unless pairing them in their order will do, it is asked as an assignment problem. Every weight is 0,
        since any solution serves.
        """
        source, target = self.source.dependants(link.source), self.target.dependants(link.target)
        needed = max(source.argument_count, target.argument_count)
        if needed > min(len(source.predicates), len(target.predicates)):
            return False
        if all(self.may_pair(source.predicates[place], target.predicates[place], partners) for place in range(needed)):
            return True
        return self._can_assign(source, target, partners)

    def _can_assign(self, source: Dependants, target: Dependants, partners: Partners) -> bool:
        target_arguments = target.predicates[: target.argument_count]
        rows = []
        for place, p in enumerate(source.predicates):
            is_argument = place < source.argument_count
            candidates = target.predicates if is_argument else target_arguments  # two adjuncts need not be paired
            row = {q: 0.0 for q in candidates if self.may_pair(p, q, partners)}
            if not is_argument:
                row[UNMATCHED] = 0.0
            rows.append(row)
        return best_matching(rows, required=target_arguments) is not None

    def is_admissible(self, links: Sequence[ProposedLink], partners: Partners) -> bool:
        """Judge what can be judged only when all the shared dependants have their partners.

        A pair may be left as `lpt-only` only if it cannot be linked. And (3e): a shared adjunct may have got its
        partner under its other governor, and that partner may lie outside this link.
        """
        for link in links:
            if link.is_lpt_only:
                if self._could_be_linked(head_of(link.source), head_of(link.target), partners):
                    return False
            elif not self._keeps_adjuncts_in_scope(link, partners):
                return False
        return True

    def _could_be_linked(self, p: int, q: int, partners: Partners) -> bool:
        """Is some link of the two possible, given the partners that their dependants have got elsewhere?"""
        for link in self.links_between(p, q):
            if are_members_free(link, partners) and self.can_pair_arguments(link, partners):
                return True
        return False

    def _keeps_adjuncts_in_scope(self, link: ProposedLink, partners: Partners) -> bool:
        source_adjuncts = self.source.dependants(link.source).adjuncts
        target_adjuncts = self.target.dependants(link.target).adjuncts
        if _is_any_linked_outside(source_adjuncts, partners.source, link.target, self.target.graph):
            return False
        return not _is_any_linked_outside(target_adjuncts, partners.target, link.source, self.source.graph)


def _is_any_linked_outside(adjuncts: list[int], partner_of: Mapping[int, int], end: Group, graph: Graph) -> bool:
    """(3e): has one of these adjuncts a partner outside `end`, the link's other end? `graph` is that end's."""
    partners = [partner_of[adjunct] for adjunct in adjuncts if adjunct in partner_of]
    return not all(graph.contains(head_of(end), partner) for partner in partners)


def are_members_free(link: ProposedLink, partners: Partners) -> bool:
    """Is the argument that a merge takes in still without a partner? True for a link that is no merge."""
    is_free_in_source = partners.source.keys().isdisjoint(merged_into(link.source))
    return is_free_in_source and partners.target.keys().isdisjoint(merged_into(link.target))
