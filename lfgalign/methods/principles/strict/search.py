"""The published method: exactly the admissible alignments, by algorithm 1 of Unhammer (2010).

    in the paper                       here
    the two outermost f-structures     `align_sentences`
    f-align                            `_align_predicates`
    argalign and adjalign              `_pair_dependants`
    atab                               `_table`
    "only LPT-correspondence"          a link that `is_lpt_only`, made in `_link_in_every_way`
    a merge, if nothing else works     `StrictRules.links_between`

`limits.py` wraps these steps in a bound on the work. Two things differ from the paper.

The paper lists the alignments, of which there may be billions. Here they are packed in a forest (`search/forest.py`):
a node is a set of alignments, and a hyperedge is some links together with nodes, its tails, for what is below them.
Where dependants can be paired in many ways, as by the paper's adjalign, one `matching_node` stands for them all.

And a shared dependant must get one partner, and be counted once. So only a pair of self-contained predicates (see
`sharing.py`) has an entry in the table. Any other pair is linked within the entry of the nearest such pair above it,
by extending a `PartialAlignment`. Without shared dependants, that is just one link and a way to pair its arguments.

Dependants are first *paired*, for which they need only be LPTs, as (3b) and (3c) ask. A pair is then *pending* until
it is *linked*, which asks all of (3) of the two in turn, or is left as `lpt-only`.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from lfgalign.methods.groups import WHOLE_SENTENCE, head_of
from lfgalign.methods.principles.argalign import Pairing, argalign, most_pairings
from lfgalign.methods.principles.five_principles import Variable, Variables
from lfgalign.methods.principles.proposed_link import AlignmentForest, ProposedLink
from lfgalign.methods.principles.strict.links import (
    NO_PARTNERS,
    Dependants,
    Partners,
    StrictRules,
    StrictSide,
    are_members_free,
)
from lfgalign.model.alignment import Group
from lfgalign.model.sides import Sides
from lfgalign.search.forest import ForestNode, Hyperedge, matching_node
from lfgalign.search.trampoline import Call

Pair: TypeAlias = tuple[int, int]  # a source predicate and a target predicate


@dataclass(slots=True)
class PartialAlignment:
    """It is never changed, since it may be extended in several ways. It is complete when nothing is pending."""

    partners: Partners = NO_PARTNERS
    pending: tuple[Pair, ...] = ()  # dependants that are paired, but not yet linked
    links: tuple[ProposedLink, ...] = ()
    from_table: tuple[Pair, ...] = ()  # paired dependants whose alignments are among the tails
    tails: tuple[AlignmentForest, ...] = ()

    @property
    def first_pending(self) -> Pair:
        return self.pending[0]

    def with_pairs(self, pairs: Sequence[Pair], tails: tuple[AlignmentForest, ...] = ()) -> "PartialAlignment":
        """With these dependants paired. A pair that has been made before, under another governor, is not repeated."""
        source, target = self.partners.source.copy(), self.partners.target.copy()
        pending = self.pending
        for p, q in pairs:
            if p not in source:
                source[p], target[q] = q, p
                pending += ((p, q),)
        return PartialAlignment(Sides(source, target), pending, self.links, self.from_table, self.tails + tails)

    def with_link(self, link: ProposedLink) -> "PartialAlignment":
        """With the first pending pair linked in this way."""
        source = self.partners.source | dict.fromkeys(link.source, head_of(link.target))
        target = self.partners.target | dict.fromkeys(link.target, head_of(link.source))
        links = (*self.links, link)
        return PartialAlignment(Sides(source, target), self.pending[1:], links, self.from_table, self.tails)

    def with_table_entry(self, entry: AlignmentForest) -> "PartialAlignment":
        """With the first pending pair aligned in any of the ways that the table has for it."""
        from_table = (*self.from_table, self.first_pending)
        return PartialAlignment(self.partners, self.pending[1:], self.links, from_table, (*self.tails, entry))


_FEW_PAIRINGS = 24  # with more ways than this, the arguments are left to a matching node too


class DependantPool(NamedTuple):
    """The dependants of the two ends of a link."""

    source: Dependants
    target: Dependants
    may_pair: list[list[bool]]  # by their places, with a row for each source dependant


class StrictSearch:
    """Its methods call each other with `yield`; see `search/trampoline.py`. An alignment scores its links' `gain`."""

    def __init__(self, rules: StrictRules, gain: Callable[[ProposedLink], float]) -> None:
        self._rules = rules
        self._gain = gain
        self._table: dict[Pair, AlignmentForest | None] = {}
        p, q = rules.source.main_predicate(), rules.target.main_predicate()
        self._main_pair = None if p is None or q is None else (p, q)

    def align_sentences(self) -> Call[AlignmentForest | None]:
        """The main predicates must be linked with each other. Other roots, such as fragments, pair as adjuncts do."""
        partial = PartialAlignment().with_pairs([self._main_pair] if self._main_pair else [])
        partials = yield self._pair_dependants(partial, WHOLE_SENTENCE, WHOLE_SENTENCE)
        forest: AlignmentForest | None = yield self._complete(partials)
        return forest

    def _align_predicates(self, p: int, q: int) -> Call[None]:
        """Enter in the table all the alignments of two self-contained predicates that have been paired."""
        partials = yield self._link_in_every_way(PartialAlignment(Sides({p: q}, {q: p}), pending=((p, q),)), p, q)
        self._table[p, q] = yield self._complete(partials)

    def _complete(self, partials: list[PartialAlignment]) -> Call[AlignmentForest | None]:
        """Link all the pending pairs of these in every way, and make a node of the results that are admissible.

        This is the paper's inner loop. The result is None if nothing is admissible.
        """
        hyperedges: dict[Hashable, Hyperedge[ProposedLink]] = {}
        while partials:
            partial = partials.pop()
            if partial.pending:
                partials += yield self._extend(partial)
            elif hyperedge := self._hyperedge(partial):
                content = frozenset(partial.links), frozenset(partial.from_table)  # in whatever order it was built
                hyperedges.setdefault(content, hyperedge)
        return ForestNode(list(hyperedges.values())) if hyperedges else None

    def _extend(self, partial: PartialAlignment) -> Call[list[PartialAlignment]]:
        """Align its first pending pair. A self-contained one is taken from the table, and entered there if new."""
        p, q = partial.first_pending
        if (p, q) == self._main_pair or not self._are_self_contained(p, q):  # the main pair is met only once
            partials: list[PartialAlignment] = yield self._link_in_every_way(partial, p, q)
            return partials
        if (p, q) not in self._table:
            yield self._align_predicates(p, q)
        entry = self._table[p, q]
        return [] if entry is None else [partial.with_table_entry(entry)]

    def _hyperedge(self, complete: PartialAlignment) -> Hyperedge[ProposedLink] | None:
        """None if it is not admissible."""
        if not self._rules.is_admissible(complete.links, complete.partners):
            return None
        return Hyperedge(sum(map(self._gain, complete.links)), complete.links, complete.tails)

    def _are_self_contained(self, p: int, q: int) -> bool:
        return self._rules.source.is_self_contained[p] and self._rules.target.is_self_contained[q]

    def _link_in_every_way(self, partial: PartialAlignment, p: int, q: int) -> Call[list[PartialAlignment]]:
        """Extend it by each way to treat its first pending pair, p and q: as `lpt-only`, as a link, or in a merge.

        Whether a pair with shared dependants can be linked depends on the partners that these get in the end. So it
        is tried as `lpt-only` in any case, and `is_admissible` drops that alignment if it could have been linked.
        """
        links = self._rules.links_between(p, q)
        partials = []
        is_sure_to_be_linked = bool(links) and self._are_self_contained(p, q)
        if not is_sure_to_be_linked and (p, q) != self._main_pair:
            partials.append(partial.with_link(ProposedLink((p,), (q,), is_lpt_only=True)))
        for link in links:
            if are_members_free(link, partial.partners):
                partials += yield self._pair_dependants(partial.with_link(link), link.source, link.target)
        return partials

    def _pair_dependants(self, partial: PartialAlignment, source: Group, target: Group) -> Call[list[PartialAlignment]]:
        """Extend it by pairing the dependants of a link's two ends.

        There is a result for each way in which `argalign` pairs some of them. Its new tail is a matching node, which
        has all the ways to pair the rest.
        """
        sources, targets = self._rules.source.dependants(source), self._rules.target.dependants(target)
        if not (sources.predicates and targets.predicates):
            return [partial]
        pool = DependantPool(sources, targets, self._rules.pairable(sources, targets, partial.partners))
        variables = self._choose_variables(pool, partial.partners)
        partials = []
        for pairing in argalign(variables):
            rest = yield self._match_the_rest(pool, variables, pairing)
            if rest is not None:
                pairs = [(sources.predicates[row], targets.predicates[column]) for row, column in pairing]
                partials.append(partial.with_pairs(pairs, tails=(rest,)))
        return partials

    def _choose_variables(self, pool: DependantPool, partners: Partners) -> Variables:
        """The dependants for `argalign` to pair: those whose partner matters to other links, and the arguments.

        The arguments are left out if they can be paired in so many ways that listing these would be slow.
        """
        rows, columns = pool.may_pair, list(zip(*pool.may_pair, strict=True))
        source_shared = places_that_matter_elsewhere(pool.source, self._rules.source, partners.source)
        target_shared = places_that_matter_elsewhere(pool.target, self._rules.target, partners.target)
        variables = Sides(
            _variables(source_shared.union(range(pool.source.argument_count)), pool.source, rows),
            _variables(target_shared.union(range(pool.target.argument_count)), pool.target, columns),
        )
        if self._are_too_many_to_list(variables):
            variables = Sides(
                _variables(source_shared, pool.source, rows), _variables(target_shared, pool.target, columns)
            )
        return variables

    def _are_too_many_to_list(self, variables: Variables) -> bool:
        return most_pairings(variables) > _FEW_PAIRINGS

    def _match_the_rest(
        self, pool: DependantPool, variables: Variables, pairing: Pairing
    ) -> Call[AlignmentForest | None]:
        """All the ways to pair the dependants that this pairing leaves open; None if an argument gets no partner.

        As a rule these are the adjuncts, so this is the paper's adjalign. Rows are the places of source dependants,
        and columns those of target dependants. A cell of the grid has all the alignments of its two dependants.
        """
        done_rows = {variable.place for variable in variables.source}
        done_columns = {variable.place for variable in variables.target}
        for row, column in pairing:
            done_rows.add(row)
            done_columns.add(column)
        rows = [row for row in range(len(pool.source.predicates)) if row not in done_rows]
        columns = [column for column in range(len(pool.target.predicates)) if column not in done_columns]

        grid: list[dict[int, AlignmentForest]] = []
        required_rows = set()
        for row, columns_to_try in zip(rows, self._columns_to_try(pool, rows, columns), strict=True):
            alignments_with = {}
            for column in columns_to_try:
                p, q = pool.source.predicates[row], pool.target.predicates[column]
                if (p, q) not in self._table:
                    yield self._align_predicates(p, q)
                if (entry := self._table[p, q]) is not None:
                    alignments_with[column] = entry
            if row < pool.source.argument_count:
                required_rows.add(len(grid))
            grid.append(alignments_with)
        required_columns = {column for column in columns if column < pool.target.argument_count}
        return matching_node(grid, required_rows, required_columns)

    def _columns_to_try(self, pool: DependantPool, rows: list[int], columns: list[int]) -> list[list[int]]:
        """For each of these rows, the columns that it may be paired with."""
        return [[column for column in columns if pool.may_pair[row][column]] for row in rows]


def places_that_matter_elsewhere(dependants: Dependants, side: StrictSide, partner_of: Mapping[int, int]) -> set[int]:
    """The places of the dependants that are not independent, or that have a partner already."""
    places = set()
    for place, predicate in enumerate(dependants.predicates):
        if not side.is_independent[predicate] or predicate in partner_of:
            places.add(place)
    return places


def _variables(places: set[int], dependants: Dependants, may_pair: Sequence[Sequence[bool]]) -> tuple[Variable, ...]:
    """The dependants at these places, each with its possible partners. `may_pair` has a row for every dependant."""
    variables = []
    for place in sorted(places):
        partners = [other for other, is_possible in enumerate(may_pair[place]) if is_possible]
        variables.append(Variable(place, place < dependants.argument_count, tuple(partners)))
    return tuple(variables)
