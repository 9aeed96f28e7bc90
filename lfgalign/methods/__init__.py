"""The methods. Each is one module with a `search` function, and one line in `METHODS`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING

from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Sentence
from lfgalign.model.settings import Settings

if TYPE_CHECKING:
    from lfgalign.evidence.table import Evidence
    from lfgalign.learning.classifier import Classifier

METHODS = {"principles": "principles.search", "lca": "lca", "f-align": "f_align", "classifier": "classifier.search"}
INFERENCES = ("threshold", "greedy", "assignment", "well-formed")  # of the classifier


@dataclass(frozen=True)
class Task:
    """One sentence pair to align. `classifier` is the user's own model for that method."""

    source: Sentence
    target: Sentence
    evidence: "Evidence"
    settings: Settings
    classifier: "Classifier | None" = None

    @property
    def is_strict(self) -> bool:
        """A user's correction may break a principle, so pinned links turn the walls into prices."""
        return self.settings.strict and not (self.evidence.constraints.pinned or self.evidence.constraints.exact)


@dataclass
class Search:
    """A method's answer: finished candidates, best first, or the reason why there is none."""

    candidates: Iterator[Alignment]
    failure: str = ""
    count: int | None = None
    ties: list[tuple[tuple[str, ...], tuple[str, ...]]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def method(name: str) -> Callable[[Task], Search]:
    search: Callable[[Task], Search] = import_module(f"{__name__}.{METHODS[name]}").search
    return search
