"""What a method finds for a sentence pair. Links refer to positions in the two analyses' tuples."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.model.analysis import Analysis

PRINCIPLES = ("lpt", "source-arguments", "target-arguments", "one-to-one", "adjunct-scope")

Group = tuple[int, ...]  # a predicate, or a merge with its highest member first


@dataclass
class Link:
    """A link between predicates.

    `score` runs from 0 to 1. `parts` add up to what the link gives to its alignment's score,
    and `evidence` holds the lexical evidence behind it.
    """

    source: Group
    target: Group
    score: float = 0.0
    status: str = "principled"
    breaks: tuple[str, ...] = ()
    parts: Mapping[str, float] = field(default_factory=dict)
    evidence: Mapping[str, float] = field(default_factory=dict)

    @property
    def is_merge(self) -> bool:
        return len(self.source) > 1 or len(self.target) > 1


class ConstituentLink(NamedTuple):
    """Tree nodes linked many to many. Only a classifier gives a score, or the kind `fuzzy`."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    score: float | None = None
    kind: str = "good"


@dataclass
class Alignment:
    """One candidate, between one reading of each side.

    A classifier gives each word link a score and a kind, in `word_scores`.
    With `explain`, `unlinked` says for the source and for the target why each unlinked predicate is so.
    """

    source: Analysis
    target: Analysis
    score: float
    links: list[Link] = field(default_factory=list)
    constituents: list[ConstituentLink] = field(default_factory=list)
    word_links: list[tuple[int, int]] = field(default_factory=list)
    rank: int = 1
    word_scores: Mapping[tuple[int, int], tuple[float, str]] = field(default_factory=dict)
    unlinked: tuple[Mapping[int, str], Mapping[int, str]] = ({}, {})


@dataclass(frozen=True)
class Constraints:
    """What a user has decided about a pair, by the input's own predicate ids and reading names.

    For the method `classifier` the ids are those of tree nodes. With `exact`, the pinned links are the
    whole alignment.
    """

    pinned: tuple[tuple[tuple[str, ...], tuple[str, ...]], ...] = ()
    forbidden: frozenset[tuple[str, str]] = frozenset()
    source_reading: tuple[str, ...] | None = None
    target_reading: tuple[str, ...] | None = None
    exact: bool = False


@dataclass
class Result:
    """The outcome for one sentence pair: candidates in rank order, or an error.

    `source` and `target` are the readings of the best candidate, or None for a side that could not be read.
    `count` is the number of candidates for those readings, if it is known. `ties` are other pairs of
    readings that score as well as the best. `confidence` is the share of the predicates that is linked,
    each weighed by its link's score, and `doubtful` says that the pair may be no translation.
    """

    source_id: str
    target_id: str
    signature: str = ""
    source: Analysis | None = None
    target: Analysis | None = None
    alignments: list[Alignment] = field(default_factory=list)
    error: str | None = None
    count: int | None = None
    ties: list[tuple[tuple[str, ...], tuple[str, ...]]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    confidence: float = 0.0
    doubtful: bool = False
    _rest: Iterator[Alignment] | None = field(default=None, repr=False)

    @property
    def best(self) -> Alignment | None:
        return self.alignments[0] if self.alignments else None

    def ranked(self) -> Iterator[Alignment]:
        """All candidates asked for. With `top=None`, those after the first are found one by one, and not kept."""
        yield from self.alignments
        yield from self._rest or ()
