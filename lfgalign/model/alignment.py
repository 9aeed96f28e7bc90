"""What a method finds for a sentence pair. Links refer to positions in the two analyses' tuples."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.enums import Cause, LinkType, Principle, Status
from lfgalign.model.sides import Side, Sides

Group: TypeAlias = tuple[int, ...]  # one end of a link: a predicate, or a merge with its highest member first
WordLink: TypeAlias = tuple[int, int]  # the positions of a source word and a target word


class Violation(NamedTuple):
    """One way in which a link fails a principle.

    Attributes:
        principle: The principle.
        side: The side of the dependant that is at fault; None if no dependant is.
        dependant: That dependant's position among the side's predicates.
        cause: What is wrong with it.
    """

    principle: Principle
    side: Side | None
    dependant: int | None
    cause: Cause


class Rival(NamedTuple):
    """Another link that one of a link's ends has some chance of being in, with its probability."""

    source: Group
    target: Group
    score: float

    @property
    def ends(self) -> Sides[Group]:
        return Sides(self.source, self.target)


@dataclass
class Link:
    """A link between predicates.

    Attributes:
        source: The position of a source predicate; or of several, if they are merged.
        target: The same for the target.
        score: How likely the link is, from 0 to 1.
        status: `principled`, `lpt-only` or `relaxed`.
        breaks: The principles that it does not meet.
        parts: With `explain`, the terms that it adds to its alignment's score.
        evidence: With `explain`, the lexical evidence behind it.
        violations: How it fails those principles, dependant by dependant.
        rivals: The other partners that its ends have some chance of, the likeliest first.
        governors_linked: Whether its ends depend on predicates that are linked with each other, or are both roots.
            It is also true where a side has no whole parse to tell by.
        reasons: With `explain`, what speaks for it, in words.
        kind: `good` or `fuzzy`, if the user has marked it as sure or as possible in review.

    Example:
        >>> import lfgalign
        >>> (result,) = lfgalign.align("samples/en/05-auxiliary.pl", "samples/es/05-auxiliary.pl")
        >>> link = result.best.links[0]
        >>> [result.best.source.predicates[position].lemma for position in link.source], link.status
        (['will', 'sing'], 'principled')
    """

    source: Group
    target: Group
    score: float = 0.0
    status: Status = Status.PRINCIPLED
    breaks: tuple[Principle, ...] = ()
    parts: Mapping[str, float] = field(default_factory=dict)
    evidence: Mapping[str, float] = field(default_factory=dict)
    violations: tuple[Violation, ...] = ()
    rivals: tuple[Rival, ...] = ()
    governors_linked: bool = True
    reasons: tuple[str, ...] = ()
    kind: LinkType | None = None

    @property
    def ends(self) -> Sides[Group]:
        return Sides(self.source, self.target)

    @property
    def is_merge(self) -> bool:
        return len(self.source) > 1 or len(self.target) > 1


class ConstituentLink(NamedTuple):
    """Constituents linked many to many. Only a classifier or the user gives a score, or the kind `fuzzy`."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    score: float | None = None
    kind: LinkType = LinkType.GOOD

    @property
    def ends(self) -> Sides[tuple[int, ...]]:
        return Sides(self.source, self.target)


class WordScore(NamedTuple):
    """What a classifier says of a link between two words."""

    score: float
    kind: LinkType


@dataclass
class Alignment:
    """One candidate: a way to link one reading of the source with one reading of the target.

    Attributes:
        source: The source's reading, an `Analysis`.
        target: The target's.
        score: What the candidates of a pair are ranked by. It is no probability.
        links: The links between predicates.
        constituents: The links between the nodes of the two trees.
        word_links: Pairs of positions in the two lists of words.
        rank: From 1, the best first.
        word_scores: From a classifier or the user, the score and kind of a word link.
        unlinked: With `explain`, for the source and for the target, why each unlinked predicate is so.
        possible_word_links: Those of the word links that the user holds to be only possible.
        given_attributes: For a link that came from TreeAligner, what the file said of it, such as its author. It goes
            by `words` or `constituents` and the positions of its ends.

    Example:
        >>> import lfgalign
        >>> (result,) = lfgalign.align("samples/en/06-dropped.pl", "samples/es/06-dropped.pl")
        >>> best = result.best
        >>> [(best.source.words[i].form, best.target.words[j].form) for i, j in best.word_links]
        [('read', 'Leemos'), ('books', 'libros'), ('.', '.')]
    """

    source: Analysis
    target: Analysis
    score: float
    links: list[Link] = field(default_factory=list)
    constituents: list[ConstituentLink] = field(default_factory=list)
    word_links: list[WordLink] = field(default_factory=list)
    rank: int = 1
    word_scores: Mapping[WordLink, WordScore] = field(default_factory=dict)
    unlinked: Sides[Mapping[int, str]] = field(default_factory=lambda: Sides({}, {}))
    possible_word_links: frozenset[WordLink] = frozenset()
    given_attributes: Mapping[tuple[str, int, int], tuple[tuple[str, str], ...]] = field(default_factory=dict)

    @property
    def analyses(self) -> Sides[Analysis]:
        return Sides(self.source, self.target)


@dataclass
class Result:
    """The outcome for one sentence pair: candidates in rank order, or an error.

    Attributes:
        source_id: The id of the source sentence.
        target_id: The id of its translation.
        signature: The version, method, options and files that gave this result.
        source: The best candidate's reading of the source; None if the sentence could not be read.
        target: The same for the target.
        alignments: The candidates that were asked for, the best first.
        error: Why there is no candidate, or None.
        count: How many candidates the best readings have, if that is known.
        ties: Other pairs of readings that score as well as the best.
        notes: What the user should know about this pair, such as a limit that was reached.
        confidence: The share of the predicates that is linked, each weighed by its link's score.
        doubtful: Whether so little is linked that the pair may be no translation.
        member_ids: For a side that is a unit of several sentences, their ids; for any other, none.
        accepted: Whether the user has accepted this alignment in review.
        user_note: What the user has written about the pair in review.
        to_check: How its analyses have changed since its links were saved, if they are to be checked again.

    Example:
        >>> import lfgalign
        >>> (result,) = lfgalign.align("samples/en/06-dropped.pl", "samples/es/06-dropped.pl", strict=True, top=None)
        >>> result.source_id, result.count, [alignment.rank for alignment in result.ranked()]
        ('06-dropped', 2, [1, 2])
    """

    source_id: str
    target_id: str
    signature: str = ""
    source: Analysis | None = None
    target: Analysis | None = None
    alignments: list[Alignment] = field(default_factory=list)
    error: str | None = None
    count: int | None = None
    ties: list[Sides[Choices]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    confidence: float = 0.0
    doubtful: bool = False
    member_ids: Sides[tuple[str, ...]] = field(default=Sides((), ()), kw_only=True)
    _rest: Iterator[Alignment] | None = field(default=None, repr=False)  # the candidates not yet found
    accepted: bool = False
    user_note: str = ""
    to_check: tuple[str, ...] = ()

    @property
    def ids(self) -> Sides[str]:
        return Sides(self.source_id, self.target_id)

    @property
    def analyses(self) -> Sides[Analysis | None]:
        return Sides(self.source, self.target)

    @property
    def best(self) -> Alignment | None:
        """The first candidate; None if the pair failed."""
        return self.alignments[0] if self.alignments else None

    def ranked(self) -> Iterator[Alignment]:
        """All candidates asked for. With `top=None`, those after the first are found one by one, and not kept."""
        yield from self.alignments
        yield from self._rest or ()
