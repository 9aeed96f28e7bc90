"""What makes an f-structure a predicate, and which predicates are the arguments and adjuncts of one.

An f-structure is a predicate if it has a PRED, or is a coordination, or is an argument without a PRED (`pro`).
An adposition is none: it is skipped in favour of its object (Unhammer 2010, section 2.1). Sets, and other f-structures
without a PRED such as SPEC, are looked through. So, unlike in the paper, a determiner or a possessor is an adjunct.

A complex predicate, such as `cause<SUBJ, write<OBJ-TH, OBJ>>`, is two predicates in one f-structure, their *host*. The
inner one is an argument of the outer. Each has the arguments that it lists, and the outer has the adjuncts.

F-structures go by their numbers here, and so does the `node` of a `Dependant`. Begin with `HeadFinder.head`.
"""

from collections.abc import Collection
from typing import NamedTuple

from msgspec import Struct

from lfgalign.formats.xle.meaning import Meaning
from lfgalign.formats.xle.steps import Steps
from lfgalign.model.analysis import Dependant
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.fstructure import FStructures, SemanticForm

# The names of functions for which the grammar has no attribute.
FRAGMENT = "FRAGMENT"
_CONJUNCT = "CONJUNCT"
_UNNAMED_ARGUMENT = "ARG"
_INNER_PRED = "PRED"


class Head(Struct, gc=False):
    """A predicate before it is numbered and tied to a word. `form` is the value of its PRED, if it has one."""

    form: SemanticForm | None
    lemma: str
    arguments: list[Dependant]
    adjuncts: list[Dependant]
    is_coordination: bool = False


class Embedded(Struct, gc=False):
    """An f-structure inside another, with its function there. `via` has the adpositions skipped on the way to it."""

    number: int
    function: str = ""
    via: str = ""


class _Pointer(NamedTuple):
    """A function such as TOPIC, whose value as a rule has another function too."""

    governor: int
    function: str
    value: int


class HeadFinder:
    """Finds predicates in the f-structures of one reading.

    Attributes:
        forms: The semantic form of each f-structure that has a PRED.
        stands_for: For each f-structure that has been skipped, the one that takes its place.
        discourse_functions: Those that have been met, and not followed.
        hosts: For each inner predicate that has been met, its host.
    """

    def __init__(self, structures: FStructures, inner_forms: Collection[int], meaning: Meaning, steps: Steps) -> None:
        self._inner_forms = set(inner_forms)
        self.hosts: dict[int, int] = {}
        self._steps = steps
        self._attributes = structures.attributes
        self._members = structures.members
        self._meaning = meaning
        self.forms: dict[int, SemanticForm] = {}
        self.stands_for: dict[int, int] = {}
        self.discourse_functions: list[_Pointer] = []
        self._object_of: dict[int, int] = {}  # for each adposition
        for number, attributes in self._attributes.items():
            form = attributes.get("PRED")
            if isinstance(form, SemanticForm):
                self.forms[number] = form
                adposition_object = self._object_if_adposition(number, form)
                if adposition_object is not None:
                    self._object_of[number] = adposition_object

    def _object_if_adposition(self, number: int, form: SemanticForm) -> int | None:
        """The object of an f-structure that is an adposition; None for any other."""
        arguments = form.thematic + form.non_thematic
        if not arguments or self._meaning.adposition.find(self._attributes, number) is None:
            return None
        first, *others = arguments
        named_object = self._meaning.adposition_object.find(self._attributes, number)
        if named_object is None:
            # A sole argument is the object, unless it has some function, as the subject of an intransitive verb has.
            if isinstance(first, int) and not others and first not in self._attributes[number].values():
                return first
            return None
        if not isinstance(named_object, int) or named_object not in arguments or named_object == number:
            return None
        if named_object == first:
            return named_object
        # A predicative adposition has a subject before its object; but so has a verb that records its preposition.
        word_class = self._meaning.class_of_structure(self._attributes, number)
        return named_object if word_class in (None, WordClass.ADP) else None

    def embedded_in(self, number: int, function: str = "", via: str = "") -> list[Embedded]:
        """The f-structures directly inside one. The members of a set get the set's own `function`."""
        attributes, members = self._attributes.get(number, {}), self._members.get(number, ())
        self._steps.take(1 + len(attributes) + len(members))
        embedded = []
        for name, value in attributes.items():
            if isinstance(value, int) and name not in self._meaning.bookkeeping:
                embedded.append(Embedded(value, FRAGMENT if name in self._meaning.fragments else name, via))
        for member in members:
            if isinstance(member, int):
                embedded.append(Embedded(member, function, via))
        return embedded

    def nearest_predicates(self, starts: list[Embedded], governor: int | None = None) -> list[Dependant]:
        """The outermost predicates at or inside these f-structures, as dependants of the `governor`.

        Each has the function of the last attribute on the way to it: a determiner in SPEC DET has the function DET.
        """
        dependants = []
        seen = {governor}
        stack = starts[::-1]
        while stack:
            embedded = stack.pop()
            number, function, via = embedded.number, embedded.function, embedded.via
            if function in self._meaning.discourse:
                if governor is not None:
                    self.discourse_functions.append(_Pointer(governor, function, number))
                continue
            if number in seen:
                continue
            seen.add(number)
            if number in self._object_of:
                stack.extend(reversed(self._skip_adposition(embedded)))
            elif number in self.forms or self._conjunction(number):
                dependants.append(Dependant(number, function, self._meaning.kind(function), via=via))
            else:
                stack.extend(reversed(self.embedded_in(number, function, via)))
        return dependants

    def _skip_adposition(self, adposition: Embedded) -> list[Embedded]:
        """What takes an adposition's place: its object, with the adposition's function, and whatever else is in it."""
        adposition_object = self._object_of[adposition.number]
        self.stands_for[adposition.number] = adposition_object
        via = f"{adposition.via} {self.forms[adposition.number].lemma}".lstrip()
        self._steps.take(len(via) // 10)  # which grows along a chain of adpositions
        in_its_place = [Embedded(adposition_object, adposition.function, via)]
        for embedded in self.embedded_in(adposition.number, adposition.function):
            if embedded.number != adposition_object:
                in_its_place.append(embedded)
        return in_its_place

    def _conjunction(self, number: int) -> str | None:
        """The conjunction of a coordinated set, or `coord` if it has only a mark such as `+`. None for any other."""
        if number not in self._members:
            return None
        value = self._meaning.coordination.find(self._attributes, number)
        if value is None:
            return None
        return value if isinstance(value, str) and value.strip("+-_") else "coord"

    def head(self, number: int) -> Head:
        """The predicate of an f-structure. Its arguments are those of its PRED; all else inside it are adjuncts."""
        host = self.hosts.get(number, number)
        embedded = self.embedded_in(host, _CONJUNCT)
        form = self.forms.get(number)
        if form is None:
            return self._head_without_pred(number, embedded)
        arity = len(form.thematic) + len(form.non_thematic)
        self._steps.take(arity * (arity + len(embedded)) // 10)  # each slot is compared with all of those
        arguments = []
        adjuncts = []
        slots = []  # the f-structures that the PRED lists, each once, and without NULL
        for slot in form.thematic + form.non_thematic:
            if isinstance(slot, int) and slot not in slots:
                slots.append(slot)
                argument, inside_adposition = self._argument(slot, number, embedded)
                arguments.append(argument)
                adjuncts += inside_adposition
        if host != number:
            return Head(form, form.lemma, arguments, adjuncts)
        if slots:
            embedded = [inner for inner in embedded if inner.number not in slots]
        if embedded:
            adjuncts += self.nearest_predicates(embedded, number)
        if not self._inner_forms.isdisjoint(slots):
            of_inner_forms = self._inner_arguments(slots)
            adjuncts = [adjunct for adjunct in adjuncts if adjunct.node not in of_inner_forms]
        return Head(form, form.lemma, arguments, adjuncts)

    def _inner_arguments(self, slots: list[int]) -> set[int]:
        """The arguments of the inner predicates in these slots, at any depth."""
        arguments = set()
        stack = list(self._inner_forms.intersection(slots))
        while stack:
            form = self.forms[stack.pop()]
            self._steps.take(len(form.thematic) + len(form.non_thematic))
            for slot in form.thematic + form.non_thematic:
                if isinstance(slot, int) and slot not in arguments:
                    arguments.add(slot)
                    if slot in self._inner_forms:
                        stack.append(slot)
        return set(map(self._past_adpositions, arguments))

    def _head_without_pred(self, number: int, embedded: list[Embedded]) -> Head:
        """A coordination, whose conjuncts are its adjuncts; or else an unexpressed pronoun."""
        adjuncts = []
        for dependant in self.nearest_predicates(embedded, number):
            if dependant.function == _CONJUNCT:
                dependant = dependant._replace(kind=FunctionKind.CONJUNCT)
            adjuncts.append(dependant)
        if any(adjunct.kind == FunctionKind.CONJUNCT for adjunct in adjuncts):
            return Head(None, self._conjunction(number) or "coord", [], adjuncts, is_coordination=True)
        return Head(None, "pro", [], adjuncts)

    def _argument(self, slot: int, governor: int, embedded: list[Embedded]) -> tuple[Dependant, list[Dependant]]:
        """The argument in one slot of a PRED; and, if the slot holds an adposition, all the predicates inside that.

        The latter are the argument again, and the likes of "right" in "put it right on the table".
        """
        is_thematic = slot in self.forms[governor].thematic
        if slot in self._inner_forms:
            self.hosts.setdefault(slot, self.hosts.get(governor, governor))
            return Dependant(slot, _INNER_PRED, FunctionKind.OPEN_CLAUSE, is_thematic), []
        filler = self._filler(slot, embedded)
        inside_adposition = self.nearest_predicates([filler], governor) if slot in self._object_of else []
        node = self._past_adpositions(slot)
        via = filler.via
        for dependant in inside_adposition:
            if dependant.node == node:
                via = dependant.via
        argument = Dependant(node, filler.function, self._meaning.kind(filler.function), is_thematic, via)
        return argument, inside_adposition

    def _filler(self, slot: int, embedded: list[Embedded]) -> Embedded:
        """An argument with its function, and with its adposition if the PRED lists that adposition's object."""
        for inner in embedded:
            if inner.function in self._meaning.discourse:
                continue
            if inner.number == slot:
                return inner
            if self._object_of.get(inner.number) == slot:
                return Embedded(slot, inner.function, self.forms[inner.number].lemma)
        return Embedded(slot, _UNNAMED_ARGUMENT)

    def _past_adpositions(self, number: int) -> int:
        """The f-structure itself if it is no adposition, or else the object at the end of a chain of them."""
        passed = set()
        while number in self._object_of:
            if number in passed:  # the adpositions form a ring, so this one must count as a predicate
                del self._object_of[number]
                self.stands_for.pop(number, None)
                break
            passed.add(number)
            number = self._object_of[number]
        return number
