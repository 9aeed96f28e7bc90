"""Counts of divergences over a corpus, each with the pairs behind it: what `lfgalign.divergences` returns."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.cases import Case
from lfgalign.findings.kinds import KINDS
from lfgalign.model.errors import unknown_name
from lfgalign.model.sides import Sides

MAX_EXAMPLES = 30  # for each count; a filter lists them all
_GRAMMAR_MARKS = "*-_"  # what some grammars put before a lemma


@dataclass
class Count:
    """How often something occurs in a corpus, and where.

    Attributes:
        count: The number of cases.
        pairs: The source and target id of each sentence pair that has one, in the corpus's order.
        examples: The first 30 cases.

    Example:
        >>> import lfgalign
        >>> swaps = lfgalign.divergences("samples/en", "samples/es").kinds["argument-swap"]
        >>> swaps.count, swaps.pairs
        (4, [('02-swap', '02-swap'), ('13-ditransitive', '13-ditransitive')])
    """

    count: int = 0
    pairs: list[Sides[str]] = field(default_factory=list)
    examples: list[Case] = field(default_factory=list)

    def add(self, case: Case) -> None:
        """Count a case. Those of one sentence pair must come one after another."""
        self.count += 1
        if not self.pairs or self.pairs[-1] != case.example.ids:
            self.pairs.append(case.example.ids)
        if len(self.examples) < MAX_EXAMPLES:
            self.examples.append(case)


class Frame(NamedTuple):
    """One way in which a verb's dependants map onto those of its translation.

    Attributes:
        source: The source's lemma; for a merge, the lemmas joined by ` + `.
        target: The same for the target.
        functions: The source and target function of each argument. Where it has no partner, that is `(none)`.

    Example:
        >>> import lfgalign
        >>> (frame,) = lfgalign.divergences("samples/en", "samples/es", lemma="like").frames
        >>> frame
        Frame(source='like', target='gustar', functions=(('SUBJ', 'OBJ-TH'), ('OBJ', 'SUBJ')))
    """

    source: str
    target: str
    functions: tuple[Sides[str], ...]


@dataclass(frozen=True)
class Filter:
    """Which cases to count. A case must meet every condition that is given, and a filter with none is false.

    Attributes:
        source_function: Its function in the source, in any letter case.
        target_function: Its function in the target.
        kind: A kind of divergence that it shows.
        lemma: A lemma at either end. A grammar's marks may be left off, so that `qePa` finds `*-qePa`.
    """

    source_function: str | None = None
    target_function: str | None = None
    kind: str | None = None
    lemma: str | None = None

    def __post_init__(self) -> None:
        if self.kind is not None and self.kind not in KINDS:
            raise unknown_name("kind", self.kind, KINDS)

    def __bool__(self) -> bool:
        conditions = (self.source_function, self.target_function, self.kind, self.lemma)
        return any(condition is not None for condition in conditions)

    def admits(self, case: Case) -> bool:
        """Does the case meet every condition?"""
        if self.source_function and self.source_function.casefold() != case.functions.source.casefold():
            return False
        if self.target_function and self.target_function.casefold() != case.functions.target.casefold():
            return False
        if self.kind is not None and self.kind not in case.kinds:
            return False
        if self.lemma is None:
            return True
        lemmas = case.example.lemmas.source + case.example.lemmas.target
        return any(self.lemma in (lemma, lemma.lstrip(_GRAMMAR_MARKS)) for lemma in lemmas)


@dataclass
class Divergences:
    """Where the two sides of a treebank differ. With a filter, all counts are of the cases that pass it.

    Attributes:
        filter: The conditions that were asked for.
        functions: A `Count` for each pair of a source function and a target function that occurs. Opposite an
            unlinked predicate stands `(none)`.
        kinds: A `Count` for each kind of divergence, also for those that do not occur: `argument-swap`,
            `argument-adjunct`, `merge`, `head-switch`, `word-class`, `dropped-pronoun`, `addition` and `omission`.
        frames: With a `lemma`, a `Count` for each `Frame` that it has as a verb; else empty.
        examples: With a filter, every `Case` that passes it; else empty.

    Example:
        >>> import lfgalign
        >>> divergences = lfgalign.divergences("samples/en", "samples/es")
        >>> divergences.functions["SUBJ", "OBJ-TH"].pairs
        [('02-swap', '02-swap')]
        >>> divergences.kinds["dropped-pronoun"].count
        1
    """

    filter: Filter = field(default_factory=Filter)
    functions: dict[tuple[str, str], Count] = field(default_factory=dict)
    kinds: dict[str, Count] = field(default_factory=lambda: {kind: Count() for kind in KINDS})
    frames: dict[Frame, Count] = field(default_factory=dict)
    examples: list[Case] = field(default_factory=list)

    def add(self, case: Case) -> None:
        """Count a case under its functions, its kinds and its frame, if it passes the filter."""
        if not self.filter.admits(case):
            return
        self.functions.setdefault(case.functions, Count()).add(case)
        for kind in case.kinds:
            self.kinds[kind].add(case)
        if self.filter.lemma and case.frame is not None:
            lemmas = case.example.lemmas.map(" + ".join)
            self.frames.setdefault(Frame(lemmas.source, lemmas.target, case.frame), Count()).add(case)
        if self.filter:
            self.examples.append(case)
