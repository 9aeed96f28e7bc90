"""Counts of divergences over a corpus, each with the pairs behind it: what `lfgalign.divergences` returns."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.basis import Basis, Count
from lfgalign.findings.cases import Case
from lfgalign.findings.grammar_differences import GrammarDifference
from lfgalign.findings.kinds import KINDS
from lfgalign.findings.labels import UNDECIDED, lemma_labels
from lfgalign.model.errors import unknown_name
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import JOINER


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
        source_function: Its function in the source, in any letter case; perhaps with its adposition, as `OBL:for`.
        target_function: Its function in the target.
        kind: A kind of divergence that it shows.
        lemma: A lemma at either end. A grammar's marks may be left off, so that `qePa` finds `*-qePa`.
            Or those of a merge, as `will + sing`; or either as `align` prints it, with the words: `sleep (slept)`.
    """

    source_function: str | None = None
    target_function: str | None = None
    kind: str | None = None
    lemma: str | None = None

    def __post_init__(self) -> None:
        if self.kind is not None and self.kind not in (*KINDS, UNDECIDED):
            raise unknown_name("kind", self.kind, KINDS)

    def __bool__(self) -> bool:
        conditions = (self.source_function, self.target_function, self.kind, self.lemma)
        return any(condition is not None for condition in conditions)

    def admits(self, case: Case) -> bool:
        """Does the case meet every condition?"""
        if not all(self.admits_function(case, side) for side in Side):
            return False
        if self.kind is not None and self.kind not in case.kinds:
            return False
        if self.lemma is None:
            return True
        names = (self.lemma, self.lemma.rpartition(" (")[0] or self.lemma)
        return any(name in lemma_labels(lemmas) for lemmas in case.example.lemmas for name in names)

    def function(self, side: Side) -> str | None:
        return self.source_function if side == Side.SOURCE else self.target_function

    def admits_function(self, case: Case, side: Side) -> bool:
        """Does the case meet the condition on one side's function?"""
        function = self.function(side)
        return not function or function.casefold() in map(str.casefold, case.labels.on(side))


@dataclass
class Divergences:
    """Where the two sides of a treebank differ. With a filter, all counts are of the cases that pass it.

    Attributes:
        filter: The conditions that were asked for.
        functions: A `Count` for each pair of a source function and a target function that occurs. Opposite an
            unlinked predicate stands `(none)`.
        kinds: A `Count` for each kind of divergence, also for those that do not occur: `argument-swap`,
            `argument-adjunct`, `merge`, `head-switch`, `word-class`, `dropped-pronoun`, `addition`, `omission` and
            `analysis`. The cases whose kind differs between tied readings are under `(undecided)`, if there are any.
        frames: With a `lemma`, a `Count` for each `Frame` that it has as a verb; else empty.
        examples: With a filter, every `Case` that passes it; else empty.
        basis: How many pairs were searched, and what was left out.
        total: The number of cases, whether they pass the filter or not.
        with_function: For the source and the target, how many of those have the function that the filter names.
        differences: The kind `analysis` by its patterns: a `Count` for each `GrammarDifference`.

    Example:
        >>> import lfgalign
        >>> divergences = lfgalign.divergences("samples/en", "samples/es")
        >>> divergences.functions["SUBJ", "OBJ-TH"].pairs
        [('02-swap', '02-swap')]
        >>> divergences.kinds["dropped-pronoun"].count
        1
    """

    filter: Filter = field(default_factory=Filter)
    functions: dict[tuple[str, str], Count[Case]] = field(default_factory=dict)
    kinds: dict[str, Count[Case]] = field(default_factory=lambda: {kind: Count() for kind in KINDS})
    frames: dict[Frame, Count[Case]] = field(default_factory=dict)
    examples: list[Case] = field(default_factory=list)
    basis: Basis = field(default_factory=Basis)
    total: int = 0
    with_function: Counter[Side] = field(default_factory=Counter)
    differences: dict[GrammarDifference, Count[Case]] = field(default_factory=dict)

    @property
    def count(self) -> int:
        """The number of cases that pass the filter."""
        return sum(count.count for count in self.functions.values())

    def add(self, case: Case) -> None:
        """Count a case under its functions, its kinds and its frame, if it passes the filter."""
        self.total += 1
        for side in Side:
            if self.filter.function(side) and self.filter.admits_function(case, side):
                self.with_function[side] += 1
        if not self.filter.admits(case):
            return
        self.functions.setdefault(case.functions, Count()).add(case)
        for kind in case.kinds:
            self.kinds.setdefault(kind, Count()).add(case)
        for difference in dict.fromkeys(case.differences):
            self.differences.setdefault(difference, Count()).add(case)
        if self.filter.lemma and case.frame is not None:
            lemmas = case.example.lemmas.map(JOINER.join)
            self.frames.setdefault(Frame(lemmas.source, lemmas.target, case.frame), Count()).add(case)
        if self.filter:
            self.examples.append(case)
