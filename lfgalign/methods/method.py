"""What every method is given, what it gives back, and how it describes itself."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any, TypedDict

from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Choices, Sentence
from lfgalign.model.enums import Level
from lfgalign.model.options import Option
from lfgalign.model.sides import Sides

if TYPE_CHECKING:
    from lfgalign.link_model.table import Evidence
    from lfgalign.methods.classifier.model import Classifier


class SearchOptions(TypedDict, total=False):
    """The options that all methods obey."""

    top: Annotated[int | None, Option(1, least=1)]  # how many candidates; None is all
    diverse: Annotated[bool, Option(False)]  # whether those are to differ in several links each
    explain: Annotated[bool, Option(False)]
    min_score: Annotated[float | None, Option(None, "leave out links that score under P (0 to 1)", "P", 0, 1)]
    unexpressed: Annotated[bool, Option(False, "count dropped arguments in constituent links")]


@dataclass(frozen=True)
class Task:
    """One sentence pair to align. For any two of its readings, `evidence.table` says which links are likely."""

    sentences: Sides[Sentence]
    evidence: "Evidence"
    options: SearchOptions
    classifier: "Classifier | None" = None  # the user's own model for that method


@dataclass
class Search:
    """A method's answer for one sentence pair.

    Attributes:
        candidates: Alignments with their constituent and word links, best first. Each is made when it is asked for.
        failure: Why there is no candidate, for the user.
        count: How many candidates the best pair of readings has, if that is known.
        ties: The other pairs of readings that align as well as the best.
        notes: What else the user should be told, such as that a limit was reached.
    """

    candidates: Iterator[Alignment]
    failure: str = ""
    count: int | None = None
    ties: list[Sides[Choices]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Method:
    """A way to align a sentence pair."""

    name: str  # as in --method
    options: type  # the `TypedDict` of its own options
    search: Callable[[Task, Any], Search]  # takes a task and those options
    level: Level = Level.PREDICATES  # what it links first, and so what the input must have
    check: Callable[[Any], None] | None = None  # raises `LfgalignError` for options that do not go together
