"""An f-structure laid out as nested attribute-value matrices, for any medium to draw."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from lfgalign.model.analysis import Analysis
from lfgalign.model.fstructure import FStructures, SemanticForm, Value

_DEEPEST = 7  # a matrix nested deeper than this is set on its own, and referred to by its index


class Index(NamedTuple):
    """A boxed index: the value is drawn elsewhere."""

    number: int


@dataclass
class Matrix:
    """`index` is set if something refers to it. `members` are those of a set, which may have attributes too."""

    number: int
    index: bool = False
    predicate: int | None = None
    rows: list[tuple[str, "Entry"]] = field(default_factory=list)
    members: list["Entry"] = field(default_factory=list)
    folded: list[str] = field(default_factory=list)


Entry: TypeAlias = str | SemanticForm | Index | Matrix

_POINTERS = ("TOPIC", "FOCUS", "PRON-", "REL-")  # these get the index, so that the grammatical function gets the value


def matrices(analysis: Analysis, unfolded: bool = False) -> list[Matrix]:
    """The sentence's matrix, and then those of the predicates that it does not reach."""
    return _Layout(analysis, analysis.structures, unfolded).tops if analysis.structures else []


class _Layout:
    def __init__(self, analysis: Analysis, structures: FStructures, unfolded: bool) -> None:
        self._structures, self._unfolded = structures, unfolded
        self._predicates = {int(predicate.id): index for index, predicate in enumerate(analysis.predicates)}
        self._placed: dict[int, Matrix] = {}
        # XLE copies a PRED that is distributed over conjuncts; the copy stands for the same predicate.
        forms = {number: own["PRED"] for number, own in structures.attributes.items() if "PRED" in own}
        by_form = {forms[number]: index for number, index in self._predicates.items() if number in forms}
        self._copies = {number: by_form[form] for number, form in forms.items() if form in by_form}
        self._mentions: Counter[int] = Counter()
        self.tops: list[Matrix] = []
        # Breadth first, so that a shared value is drawn at its highest place.
        for top in (structures.root, *self._predicates):
            if top not in self._placed:
                self.tops.append(self._place(top))
                self._queue = [(self.tops[-1], 0)]
                for matrix, depth in self._queue:
                    self._fill(matrix, depth)
        for number, matrix in self._placed.items():
            matrix.index = number in self._mentions

    def _place(self, number: int) -> Matrix:
        return self._placed.setdefault(
            number, Matrix(number, predicate=self._predicates.get(number, self._copies.get(number)))
        )

    def _fill(self, matrix: Matrix, depth: int) -> None:
        structures = self._structures
        attributes = structures.attributes.get(matrix.number, {})
        form = attributes.get("PRED")
        slots = (
            [s for s in form.thematic + form.non_thematic if isinstance(s, int)]
            if isinstance(form, SemanticForm)
            else []
        )
        self._mentions.update(slots)

        def place(name: str) -> tuple[bool, bool, int, bool]:
            value = attributes[name]
            slot = slots.index(value) if value in slots else len(slots)
            return name != "PRED", name.startswith(_POINTERS), slot, not isinstance(value, int)

        for name in sorted(attributes, key=place):
            value = attributes[name]
            is_hidden = name in structures.bookkeeping or name in structures.folded or name.startswith("_")
            if is_hidden and not self._unfolded:
                matrix.folded.append(name)
            elif (
                not isinstance(value, int)
                or value in slots
                or structures.attributes.get(value)
                or value in structures.members
            ):
                matrix.rows.append((name, self._entry(value, depth + 1)))
        matrix.members = [self._entry(member, depth + 1) for member in structures.members.get(matrix.number, ())]

    def _entry(self, value: Value, depth: int) -> Entry:
        if not isinstance(value, int):
            return value
        if value not in self._placed:
            matrix = self._place(value)
            self._queue.append((matrix, depth % _DEEPEST))
            if depth < _DEEPEST:
                return matrix
            self.tops.append(matrix)
        self._mentions[value] += 1
        return Index(value)
