"""Counts of divergences over a corpus, each with the pairs behind it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.cases import DIVERGENCES, Case
from lfgalign.model.errors import unknown_name

MAX_EXAMPLES = 30  # for each count; a filter lists them all


@dataclass
class Count:
    """`pairs` has the ids of all the sentence pairs in which it occurs, and `examples` the first cases."""

    count: int = 0
    pairs: list[tuple[str, str]] = field(default_factory=list)
    examples: list[Case] = field(default_factory=list)

    def add(self, case: Case) -> None:
        self.count += 1
        if self.pairs[-1:] != [case.example.ids]:
            self.pairs.append(case.example.ids)
        if len(self.examples) < MAX_EXAMPLES:
            self.examples.append(case)


class Frame(NamedTuple):
    """How a verb's dependants map onto its translation's: pairs of a source and a target function."""

    source: str
    target: str
    functions: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Filter:
    source_function: str | None = None
    target_function: str | None = None
    kind: str | None = None
    lemma: str | None = None

    def __post_init__(self) -> None:
        if self.kind is not None and self.kind not in DIVERGENCES:
            raise unknown_name("kind", self.kind, DIVERGENCES)

    def __bool__(self) -> bool:
        return self != Filter()

    def admits(self, case: Case) -> bool:
        """Functions match in any letter case. A lemma matches without a grammar's marks, as `qePa` does `*-qePa`."""
        wanted = self.source_function, self.target_function
        if any(name and name.casefold() != own.casefold() for name, own in zip(wanted, case.functions, strict=True)):
            return False
        lemmas = case.example.lemmas[0] + case.example.lemmas[1]
        has_lemma = self.lemma is None or any(self.lemma in (lemma, lemma.lstrip("*-_")) for lemma in lemmas)
        return has_lemma and (self.kind is None or self.kind in case.kinds)


@dataclass
class Divergences:
    """With a filter, all counts are of the cases that pass it, and `examples` lists those. `frames` needs a lemma."""

    filter: Filter = field(default_factory=Filter)
    functions: dict[tuple[str, str], Count] = field(default_factory=dict)
    kinds: dict[str, Count] = field(default_factory=lambda: {kind: Count() for kind in DIVERGENCES})
    frames: dict[Frame, Count] = field(default_factory=dict)
    examples: list[Case] = field(default_factory=list)

    def add(self, case: Case) -> None:
        if not self.filter.admits(case):
            return
        self.functions.setdefault(case.functions, Count()).add(case)
        for kind in case.kinds:
            self.kinds[kind].add(case)
        if self.filter.lemma and case.frame is not None:
            source, target = (" + ".join(lemmas) for lemmas in case.example.lemmas)
            self.frames.setdefault(Frame(source, target, case.frame), Count()).add(case)
        if self.filter:
            self.examples.append(case)
