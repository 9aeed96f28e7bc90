"""A count, with the sentence pairs and the examples behind it."""

from dataclasses import dataclass, field
from typing import Generic, Protocol, TypeVar

from lfgalign.findings.examples import Example
from lfgalign.model.sides import Sides

MAX_EXAMPLES = 30  # for each count; a filter or a pattern lists them all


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

    Example:
        >>> import lfgalign
        >>> swaps = lfgalign.divergences("samples/en", "samples/es").kinds["argument-swap"]
        >>> swaps.count, swaps.pairs
        (4, [('02-swap', '02-swap'), ('13-ditransitive', '13-ditransitive')])
    """

    count: int = 0
    pairs: list[Sides[str]] = field(default_factory=list)
    examples: list[Counted] = field(default_factory=list)

    def add(self, case: Counted) -> None:
        """Count a case. Those of one sentence pair must come one after another."""
        self.count += 1
        if not self.pairs or self.pairs[-1] != case.example.ids:
            self.pairs.append(case.example.ids)
        if len(self.examples) < MAX_EXAMPLES:
            self.examples.append(case)
