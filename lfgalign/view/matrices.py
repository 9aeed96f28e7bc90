"""An f-structure laid out as nested attribute-value matrices, for SVG or LaTeX to draw.

An f-structure is a graph, and a picture of it is a tree. So a value that is shared is drawn once, at its highest
place, and everywhere else it is a boxed index. The index is XLE's number for the f-structure.
"""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from lfgalign.model.analysis import Analysis
from lfgalign.model.fstructure import FStructures, SemanticForm, Value

_DEEPEST = 7  # a matrix nested this deep is set on its own, and referred to by its index
_POINTERS = ("TOPIC", "FOCUS", "PRON-", "REL-")  # these get the index, so that the grammatical function gets the value


class Index(NamedTuple):
    """A boxed index: the value is drawn elsewhere."""

    number: int


class MatrixRow(NamedTuple):
    """One row of a matrix."""

    name: str
    value: "Entry"


@dataclass
class Matrix:
    """One f-structure, as it is drawn.

    Attributes:
        number: XLE's number for it.
        predicate: Its position among the analysis's predicates, if it is one.
        shows_index: Whether something refers to it by its number.
        attributes: Its rows, with PRED first.
        members: Those of a set, which may have attributes too.
        folded: The names of the attributes that are left out.
    """

    number: int
    predicate: int | None = None
    shows_index: bool = False
    attributes: list[MatrixRow] = field(default_factory=list)
    members: list["Entry"] = field(default_factory=list)
    folded: list[str] = field(default_factory=list)


Entry: TypeAlias = str | SemanticForm | Index | Matrix


def matrices(analysis: Analysis, unfolded: bool = False) -> list[Matrix]:
    """Lay out the f-structure of an analysis.

    Args:
        analysis: A reading of a sentence.
        unfolded: Whether to show the attributes that the profile folds away.

    Returns:
        The outermost matrices: the sentence's, those that lie too deep to be drawn inside it, and those of the
        predicates that it does not reach. Input without f-structures has none.
    """
    if analysis.structures is None:
        return []
    number_of = analysis.structures.number_of
    predicate_of = {number_of(predicate.id): position for position, predicate in enumerate(analysis.predicates)}
    layout = _Layout(analysis.structures, _with_copies(predicate_of, analysis.structures), unfolded)
    for number in (analysis.structures.root, *predicate_of):
        layout.add(number)
    return layout.finish()


def _with_copies(predicate_of: dict[int, int], structures: FStructures) -> dict[int, int]:
    """Extend a table from f-structures to predicates with the f-structures that have a copy of a predicate's PRED.

    XLE copies a PRED that is distributed over conjuncts. The copy stands for the same predicate.
    """
    form_of = {}
    for number, attributes in structures.attributes.items():
        if "PRED" in attributes:
            form_of[number] = attributes["PRED"]

    predicate_with_form = {}
    for number, predicate in predicate_of.items():
        if number in form_of:
            predicate_with_form[form_of[number]] = predicate

    extended = dict(predicate_of)
    for number, form in form_of.items():
        if form in predicate_with_form:
            extended.setdefault(number, predicate_with_form[form])
    return extended


def _argument_numbers(attributes: Mapping[str, Value]) -> list[int]:
    """The f-structures that the PRED among these attributes has as arguments, in order."""
    form = attributes.get("PRED")
    if not isinstance(form, SemanticForm):
        return []
    return [argument for argument in form.thematic + form.non_thematic if isinstance(argument, int)]


def _in_reading_order(attributes: Mapping[str, Value], arguments: list[int]) -> list[str]:
    """The attributes' names: PRED, the arguments, other f-structures, atomic values, and last the pointers."""

    def place(name: str) -> tuple[bool, bool, int, bool]:
        value = attributes[name]
        argument_position = arguments.index(value) if value in arguments else len(arguments)
        is_atomic = not isinstance(value, int)
        return name != "PRED", name.startswith(_POINTERS), argument_position, is_atomic

    return sorted(attributes, key=place)


class _Layout:
    """Gives each f-structure one matrix. It goes breadth first, so that a shared value gets its highest place."""

    def __init__(self, structures: FStructures, predicate_of: dict[int, int], unfolded: bool) -> None:
        self._structures = structures
        self._predicate_of = predicate_of
        self._unfolded = unfolded
        self._outermost: list[Matrix] = []
        self._placed: dict[int, Matrix] = {}
        self._referred_to: set[int] = set()
        self._unfilled: deque[tuple[Matrix, int]] = deque()  # each with its depth

    def add(self, number: int) -> None:
        """Lay an f-structure out as an outermost matrix, with all that it reaches, unless it has a place already."""
        if number in self._placed:
            return
        self._outermost.append(self._place(number, depth=0))
        while self._unfilled:
            matrix, depth = self._unfilled.popleft()
            self._fill(matrix, depth)

    def finish(self) -> list[Matrix]:
        """Give an index to each matrix that needs one, and return the outermost matrices."""
        for number, matrix in self._placed.items():
            matrix.shows_index = number in self._referred_to
        return self._outermost

    def _place(self, number: int, depth: int) -> Matrix:
        """A new, empty matrix, which is filled when its turn comes."""
        matrix = Matrix(number, self._predicate_of.get(number))
        self._placed[number] = matrix
        self._unfilled.append((matrix, depth))
        return matrix

    def _fill(self, matrix: Matrix, depth: int) -> None:
        """Give a matrix its rows and members. An empty f-structure gets a row only if it is an argument."""
        attributes = self._structures.attributes.get(matrix.number, {})
        arguments = _argument_numbers(attributes)
        self._referred_to.update(arguments)
        for name in _in_reading_order(attributes, arguments):
            value = attributes[name]
            if self._is_folded(name):
                matrix.folded.append(name)
            elif value in arguments or not self._is_empty(value):
                matrix.attributes.append(MatrixRow(name, self._entry(value, depth + 1)))
        for member in self._structures.members.get(matrix.number, ()):
            matrix.members.append(self._entry(member, depth + 1))

    def _is_folded(self, name: str) -> bool:
        if self._unfolded:
            return False
        return name in self._structures.bookkeeping or name in self._structures.folded or name.startswith("_")

    def _is_empty(self, value: Value) -> bool:
        """Is it an f-structure that has no attributes, and is no set?"""
        if not isinstance(value, int):
            return False
        return not self._structures.attributes.get(value) and value not in self._structures.members

    def _entry(self, value: Value, depth: int) -> Entry:
        """What is drawn for a value: an f-structure's matrix where it is first met, and its index elsewhere."""
        if not isinstance(value, int):
            return value
        if value not in self._placed:
            if depth < _DEEPEST:
                return self._place(value, depth)
            self._outermost.append(self._place(value, depth=0))
        self._referred_to.add(value)
        return Index(value)
