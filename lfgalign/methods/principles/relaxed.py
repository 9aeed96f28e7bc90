"""The default search. It goes top-down as the paper's algorithm 1 does, but a principle may be broken at a price.

- Any dependants of linked predicates may be paired, and an argument may stay unpaired.
- Merges compete with one-to-one links everywhere, and may have up to four members.
- A link may leave its governors' scope, as where a head switches. `first_guess.py` says which predicates are likely
  to, and those are searched among the roots.
- A shared dependant is searched once, under its highest governor.
"""

from collections.abc import Sequence
from functools import cached_property

from lfgalign.evidence.arrays import Bools
from lfgalign.methods.groups import WHOLE_SENTENCE, Ends, head_of
from lfgalign.methods.principles.first_guess import linked_out_of_scope
from lfgalign.methods.principles.proposed_link import AlignmentForest, ProposedLink
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.methods.principles.relaxed_side import PLAUSIBLE, RelaxedSide
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE
from lfgalign.model.sides import Side
from lfgalign.search.forest import ForestNode, Hyperedge, matching_node
from lfgalign.search.trampoline import Call, run

MAX_TABLE_ENTRIES = 10_000  # past this many pairs, a predicate is tried only with its likeliest partners
_FEW_PARTNERS = 3
_LIKELY = 0.5  # a pinned link is taken to be in scope if its two governors are more likely than this to be linked


def relaxed_forest(ranker: Ranker, allowed: Bools, pinned: Sequence[Ends] = ()) -> AlignmentForest:
    """All the alignments of two readings that are worth ranking, packed. Each scores its links' gains.

    Args:
        ranker: Has the two predicate graphs, and scores links between them.
        allowed: Marks the pairs of a source and a target predicate that may be linked.
        pinned: Links that every alignment is to have.
    """
    return run(_RelaxedSearch(ranker, allowed, pinned).align_sentences())


class _RelaxedSearch:
    """Its methods call each other with `yield`; see `search/trampoline.py`."""

    def __init__(self, ranker: Ranker, allowed: Bools, pinned: Sequence[Ends]) -> None:
        self._ranker = ranker
        self._pinned = pinned
        allowed = allowed.copy()
        for ends in pinned:
            allowed[list(ends.source), :] = False
            allowed[:, list(ends.target)] = False
        self._out_of_scope = linked_out_of_scope(ranker, allowed, pinned)
        self._source = self._side(Side.SOURCE, allowed)
        self._target = self._side(Side.TARGET, allowed.T)
        self._table: dict[tuple[int, int], AlignmentForest] = {}  # the paper's atab: each pair is aligned once

    def _side(self, side: Side, allowed: Bools) -> RelaxedSide:
        graph, predicates = self._ranker.graphs.on(side), self._ranker.predicates.on(side)
        pinned = [ends.on(side) for ends in self._pinned]
        return RelaxedSide(graph, predicates, allowed, self._out_of_scope.on(side), pinned)

    def align_sentences(self) -> Call[AlignmentForest]:
        """An alignment has the pinned links, some pairing of the roots, and one of each pinned link's dependants."""
        links = tuple(ProposedLink(*ends, in_scope=self._is_pin_in_scope(ends)) for ends in self._pinned)
        tails = yield self._pair_dependants(WHOLE_SENTENCE, WHOLE_SENTENCE)
        for link in links:
            tails += yield self._pair_dependants(link.source, link.target)
        return ForestNode([Hyperedge(sum(map(self._ranker.gain, links)), links, tails)])

    def _is_pin_in_scope(self, ends: Ends) -> bool:
        source_governor = self._source.graph.governor[head_of(ends.source)]
        target_governor = self._target.graph.governor[head_of(ends.target)]
        if SENTENCE in (source_governor, target_governor):
            return source_governor == target_governor
        return self._source.predicates[source_governor].probability[target_governor] > _LIKELY

    def _pair_dependants(self, source: Group, target: Group) -> Call[tuple[AlignmentForest, ...]]:
        """The tails of a link's hyperedge: one node for all the ways to pair its dependants, or none if none can be."""
        target_dependants = self._target.dependants(target)
        grid = []
        for p in self._source.dependants(source):
            alignments_with = {}
            for q in target_dependants:
                if self._is_worth_trying(p, q):
                    if (p, q) not in self._table:
                        self._table[p, q] = yield self._align_predicates(p, q)
                    alignments_with[q] = self._table[p, q]
            if alignments_with:
                grid.append(alignments_with)
        pairings = matching_node(grid) if grid else None
        return () if pairings is None else (pairings,)

    def _is_worth_trying(self, p: int, q: int) -> bool:
        """A pair needs some evidence; or both need a partner; or one is the head of a merge with a light member."""
        source, target = self._source, self._target
        if len(self._table) > MAX_TABLE_ENTRIES and q not in self._likeliest_partners[p]:
            return False
        return source.allowed[p][q] and (
            source.predicates[p].probability[q] >= PLAUSIBLE
            or (p in source.wanting_partner and q in target.wanting_partner)
            or p in source.light_merges
            or q in target.light_merges
        )

    @cached_property
    def _likeliest_partners(self) -> list[list[int]]:
        return list((-self._ranker.probability).argsort(axis=1, kind="stable")[:, :_FEW_PARTNERS].tolist())

    def _align_predicates(self, p: int, q: int) -> Call[AlignmentForest]:
        """The paper's f-align: each way to link p with q, alone or in a merge, and then to pair their dependants."""
        hyperedges = []
        for link in self._links_between(p, q):
            tails = ()
            if self._source.dependants(link.source) and self._target.dependants(link.target):
                tails = yield self._pair_dependants(link.source, link.target)
            hyperedges.append(Hyperedge(self._ranker.gain(link), (link,), tails))
        return ForestNode(hyperedges)

    def _links_between(self, p: int, q: int) -> list[ProposedLink]:
        """The one-to-one link, the merges under p, and the merges under q."""
        in_scope = p not in self._source.out_of_scope and q not in self._target.out_of_scope
        links = [ProposedLink((p,), (q,), in_scope)]
        if self._source.children[p]:
            for merge in self._source.merges(p, partner=q):
                links.append(ProposedLink(merge, (q,), in_scope))
        if self._target.children[q]:
            for merge in self._target.merges(q, partner=p):
                links.append(ProposedLink((p,), merge, in_scope))
        return links
