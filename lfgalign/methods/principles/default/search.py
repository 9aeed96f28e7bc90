"""The default search. It goes top-down as the paper's algorithm 1 does, but a principle may be broken at a price.

- The dependants of linked predicates are paired in each way that `soft_principles.py` allows, so that an argument may
  stay unpaired.
- Merges compete with one-to-one links everywhere, and may have up to four members.
- A link may leave its governors' scope, as where a head switches. `first_guess.py` says which predicates are likely
  to, and those are searched among the roots.
- A shared dependant is searched once, under its highest governor.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from lfgalign.evidence.arrays import Bools
from lfgalign.methods.groups import WHOLE_SENTENCE, Ends, head_of
from lfgalign.methods.principles.default.first_guess import linked_out_of_scope
from lfgalign.methods.principles.default.side import PLAUSIBLE, RelaxedSide
from lfgalign.methods.principles.default.soft_principles import pairings
from lfgalign.methods.principles.proposed_link import AlignmentForest, LinkTest, ProposedLink
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE
from lfgalign.model.sides import Side
from lfgalign.search.forest import ForestNode, Hyperedge, matching_node
from lfgalign.search.trampoline import Call, run

MAX_TABLE_ENTRIES = 10_000  # past this many pairs, a predicate is tried only with its likeliest partners
_FEW_PARTNERS = 3
_NEITHER: tuple[Side, ...] = ()
_LIKELY = 0.5  # a pinned link is taken to be in scope if its two governors are more likely than this to be linked

_Row: TypeAlias = dict[int, AlignmentForest]  # for a source dependant, its alignments with each target dependant


def relaxed_forest(
    ranker: Ranker, allowed: Bools, pinned: Sequence[Ends] = (), allows_merge: LinkTest = lambda merge: True
) -> AlignmentForest:
    """All the alignments of two readings that are worth ranking, packed. Each scores its links' gains.

    Args:
        ranker: Has the two predicate graphs, and scores links between them.
        allowed: Marks the pairs of a source and a target predicate that may be linked.
        pinned: Links that every alignment is to have.
        allows_merge: Says which merges of such pairs may be made.
    """
    return run(_RelaxedSearch(ranker, allowed, pinned, allows_merge).align_sentences())


class _RelaxedSearch:
    """Its methods call each other with `yield`; see `search/trampoline.py`."""

    def __init__(self, ranker: Ranker, allowed: Bools, pinned: Sequence[Ends], allows_merge: LinkTest) -> None:
        self._allows_merge = allows_merge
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
        return RelaxedSide(side, graph, predicates, allowed, self._out_of_scope.on(side), pinned)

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
        """The tails of a link's hyperedge: nodes for all the ways to pair its dependants, or none if none can be."""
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
        return _nodes_of_pairings(grid) if grid else ()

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
        in_scope, further_down = True, _NEITHER
        if p in self._source.out_of_scope or q in self._target.out_of_scope:
            in_scope, further_down = self._scope_among_roots(p, q)
        merges = []
        if self._source.children[p]:
            for merge in self._source.merges(p, partner=q):
                merges.append(ProposedLink(merge, (q,), in_scope, False, further_down))
        if self._target.children[q]:
            for merge in self._target.merges(q, partner=p):
                merges.append(ProposedLink((p,), merge, in_scope, False, further_down))
        return [ProposedLink((p,), (q,), in_scope, False, further_down), *filter(self._allows_merge, merges)]

    def _scope_among_roots(self, p: int, q: int) -> tuple[bool, tuple[Side, ...]]:
        """The `in_scope` and `further_down` of a link, if the governors are linked as the first guess has them."""
        around_q, around_p = self._source.out_of_scope.get(p, ()), self._target.out_of_scope.get(q, ())
        if self._target.graph.governor[q] in around_q:
            return True, _NEITHER
        further_down = []
        if any(self._target.graph.contains(member, q) for member in around_q):
            further_down.append(Side.SOURCE)
        if any(self._source.graph.contains(member, p) for member in around_p):
            further_down.append(Side.TARGET)
        return False, tuple(further_down)


def _nodes_of_pairings(grid: list[_Row]) -> tuple[AlignmentForest, ...]:
    """All the pairings of a link's dependants, as one node or as several that do not bear on each other.

    Where there are too many to list, it matters that the only hard rule is one-to-one. A dependant that competes with
    no sister for a partner is then a problem by itself, and the rest is an assignment problem, which is solved lazily.
    """
    listed = _listed_pairings(grid)
    if listed is not None:
        return (listed,)
    demand = Counter(chain.from_iterable(grid))
    problems, competing = [], []
    for row in grid:
        if max(map(demand.__getitem__, row)) == 1:
            problems.append([row])
        else:
            competing.append(row)
    if competing:
        problems.append(competing)
    nodes = [_listed_pairings(problem) or matching_node(problem) for problem in problems]
    return tuple([node for node in nodes if node is not None])


def _listed_pairings(grid: list[_Row]) -> AlignmentForest | None:
    """A node with a hyperedge for each pairing that the principles allow; None if there are too many."""
    place_of: dict[int, int] = {}  # the target dependants are numbered anew, so that the same problem comes up again
    listed = pairings(tuple([tuple([place_of.setdefault(q, len(place_of)) for q in row]) for row in grid]))
    if listed is None:
        return None
    targets = list(place_of)
    hyperedges = []
    for pairing in listed:
        hyperedges.append(Hyperedge(0.0, (), tuple([grid[row][targets[place]] for row, place in pairing])))
    return ForestNode(hyperedges)
