"""The one record for the links of a sentence pair, whatever file they come from."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from lfgalign.model.analysis import Choices
from lfgalign.model.decision import Links
from lfgalign.model.sides import Sides

End: TypeAlias = Any  # a lemma, an id or a word's position
Attributes: TypeAlias = tuple[tuple[str, str], ...]  # of an XML element


class LinkSet(NamedTuple):
    """One pair's links at one level, each as a source end and a target end.

    Attributes:
        sure: The links of an aligner; of gold, those that an aligner should find.
        possible: The links that gold allows besides.
        judged: The words that the annotators looked at, where they did not look at all.
    """

    sure: set[tuple[End, End]]
    possible: frozenset[tuple[End, End]] = frozenset()
    judged: Sides[set[Hashable]] | None = None

    @staticmethod
    def of(links: Iterable[Sequence[End]], possible: Iterable[Sequence[End]] = ()) -> "LinkSet":
        """The links, of which some are only possible."""
        only_possible = frozenset((source, target) for source, target in possible)
        return LinkSet({(source, target) for source, target in links} - only_possible, only_possible)

    @property
    def all(self) -> set[tuple[End, End]]:
        return self.sure | self.possible


NO_LINKS = LinkSet(set())


@dataclass
class PairLinks:
    """What a file of links says of one sentence pair. Whatever it does not say is None, or empty.

    Attributes:
        place: Where it says so, for messages.
        ids: The sentences' ids. A file without them goes by the position of the pair.
        levels: The links between `predicates` and between `constituents` by id, between predicates by their
            `lemmas`, and between `words` by position. A pair without gold, or one that failed, has none of these.
        whole_links: The links between predicates once more, with each merge as one link.
        forms: The words of each sentence.
        readings: The readings that the links are between.
        parses: The sentences' fingerprints when the links were made.
        members: For a side that is a unit, the number of words in each of its sentences, by id.
        attributes: What TreeAligner says of a link that is not our own, by its level and ends.
        unplaced: A message for each link that has no place in these sentences.
        is_accepted: Whether the user has accepted the links in review.
        note: What the user wrote about the pair there.
        result: The whole line, with scores and labels, if it is one of JSON results.
    """

    place: str
    ids: tuple[str, str] | None = None
    levels: dict[str, LinkSet] = field(default_factory=dict)
    whole_links: Links = ()
    forms: Sides[Sequence[str]] = field(default=Sides((), ()), kw_only=True)
    readings: Sides[Choices] = field(default=Sides((), ()), kw_only=True)
    parses: Sides[str] | None = None
    members: Sides[dict[str, int]] = field(default_factory=lambda: Sides({}, {}))
    attributes: dict[tuple[str, tuple[End, End]], Attributes] = field(default_factory=dict)
    unplaced: list[str] = field(default_factory=list)
    is_accepted: bool = False
    note: str = ""
    result: dict[str, Any] | None = None

    def at(self, level: str) -> LinkSet:
        """The links of a level; none if the file lacks it."""
        return self.levels.get(level, NO_LINKS)
