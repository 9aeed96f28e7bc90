"""What a finding rests on, and a count with the sentence pairs and the examples behind it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic, Protocol, TextIO, TypeVar

from lfgalign.findings.examples import UNSURE, Example
from lfgalign.formats.text.tables import write_row
from lfgalign.model.errors import pair_name, some, warn
from lfgalign.model.sides import Sides

MAX_EXAMPLES = 30  # for each count; a filter or a pattern lists them all
DOUBT_COLUMNS = (f"under {UNSURE}", "undecided")  # the headings of a count's `unsure` and `undecided`
_MOST_PAIRS_IN_A_CELL = 500  # a spreadsheet's cell holds only so much


@dataclass
class Basis:
    """What a finding rests on: all that a paper needs to say of it besides the counts.

    Attributes:
        pairs: The number of sentence pairs that are counted.
        accepted: Whether these are only the pairs that were accepted in review.
        min_score: The probability under which a case was left out, or None.
        left_out: The number of such cases.
        signature: The version, method, model and options that made the links.
        treebanks: The names of the source and the target.
        cases: The number of cases that are counted: matches, links, or unlinked predicates.
        unsure: How many of these rest on a link whose probability is under 0.7. A checked link has 1.
        undecided: How many have a value that differs between tied readings.
        in_some_readings: The number of cases that were left out, as only some of the tied readings have them.
        fragment_pairs: The ids of the sentence pairs that were left out, as a side is a fragment parse.
        in_fragments: The number of cases in those.
        unaligned: The number of sentence pairs that could not be aligned.
        warnings: What makes the counts doubtful, such as a misspelt name in a pattern.

    Example:
        >>> import lfgalign
        >>> basis = lfgalign.divergences("samples/en", "samples/es").basis
        >>> basis.pairs, basis.accepted, basis.left_out
        (13, False, 0)
    """

    pairs: int = 0
    accepted: bool = False
    min_score: float | None = None
    left_out: int = 0
    signature: str = ""
    treebanks: Sides[str] = field(default=Sides("source", "target"))
    cases: int = 0
    unsure: int = 0
    undecided: int = 0
    in_some_readings: int = 0
    fragment_pairs: list[Sides[str]] = field(default_factory=list)
    in_fragments: int = 0
    unaligned: int = 0
    warnings: list[str] = field(default_factory=list)

    def keeps(self, example: Example) -> bool:
        """Is the example likely enough to count? It is counted here as a case, or as left out."""
        if self.min_score is not None and example.probability is not None and example.probability < self.min_score:
            self.left_out += 1
            return False
        self.cases += 1
        self.unsure += example.is_unsure
        self.undecided += example.is_undecided
        return True

    def warn(self, message: str) -> None:
        """Tell the user now, and in every output of the finding."""
        self.warnings.append(message)
        warn(message)

    def write_table(self, out: TextIO, header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
        """Write TSV, with a last column for the number of cases that were left out, for any reason.

        Each warning is the heading of a further, empty column. So it is there even without rows, and is no row itself.
        """
        left_out = self.left_out + self.in_some_readings + self.in_fragments
        write_row(out, [*header, "left out", *(f"warning: {message}" for message in self.warnings)])
        for row in rows:
            write_row(out, [*row, left_out, *[""] * len(self.warnings)])


class HasExample(Protocol):
    @property
    def example(self) -> Example: ...


Counted = TypeVar("Counted", bound=HasExample)


@dataclass
class Count(Generic[Counted]):
    """How often something occurs in a corpus, and where.

    Attributes:
        count: The number of cases.
        pairs: The source and target id of each sentence pair that has one, in the corpus's order.
        examples: The first 30 cases.
        unsure: How many of the cases rest on a link whose probability is under 0.7.
        undecided: How many have a value that differs between tied readings.

    Example:
        >>> import lfgalign
        >>> swaps = lfgalign.divergences("samples/en", "samples/es").kinds["argument-swap"]
        >>> swaps.count, swaps.pairs
        (4, [('02-swap', '02-swap'), ('13-ditransitive', '13-ditransitive')])
    """

    count: int = 0
    pairs: list[Sides[str]] = field(default_factory=list)
    examples: list[Counted] = field(default_factory=list)
    unsure: int = 0
    undecided: int = 0

    @property
    def likeliest(self) -> Counted:
        """The best of its examples to cite: a decided one, with the highest probability."""
        return max(self.examples, key=lambda case: (not case.example.is_undecided, case.example.probability or 0))

    def some_pairs(self, most: int = _MOST_PAIRS_IN_A_CELL) -> str:
        """The names of its first few sentence pairs."""
        return some(map(pair_name, self.pairs), most)

    def add(self, case: Counted) -> None:
        """Count a case. Those of one sentence pair must come one after another."""
        self.count += 1
        self.unsure += case.example.is_unsure
        self.undecided += case.example.is_undecided
        if not self.pairs or self.pairs[-1] != case.example.ids:
            self.pairs.append(case.example.ids)
        if len(self.examples) < MAX_EXAMPLES:
            self.examples.append(case)
