"""A hyperedge of the strict search's forest, while it is being built."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from lfgalign.methods.groups import head_of
from lfgalign.methods.principles.proposed_link import AlignmentForest, ProposedLink
from lfgalign.methods.principles.strict_links import NO_PARTNERS, Partners
from lfgalign.model.sides import Sides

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
