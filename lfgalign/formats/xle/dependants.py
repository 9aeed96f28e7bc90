"""Which f-structures are predicates, and which depend on which."""

from typing import NamedTuple

from lfgalign.formats.xle.facts import Malformed
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.model.analysis import Dependant
from lfgalign.model.fstructure import FStructures, SemanticForm, Value
from lfgalign.model.limits import MAX_PREDICATES


class Head(NamedTuple):
    """A predicate before it is numbered: its edges' nodes are still numbers of f-structures."""

    form: SemanticForm | None
    lemma: str
    is_coordination: bool
    arguments: list[Dependant]
    adjuncts: list[Dependant]


class Dependants:
    """`heads` has the predicates by f-structure, and `roots` those that hang under the sentence.

    `stands_for` leads from a skipped adposition to its object, and from a copy of a PRED to the first.
    """

    def __init__(self, structures: FStructures, meaning: Meaning, projected: list[Value]) -> None:
        self._attributes, self._members, self._meaning = structures.attributes, structures.members, meaning
        self.forms = {
            number: form
            for number, own in self._attributes.items()
            if isinstance(form := own.get("PRED"), SemanticForm)
        }
        self.heads: dict[int, Head] = {}
        self.stands_for: dict[int, int] = {}
        self.roots: list[Dependant] = []
        self._instances: dict[str, int] = {}
        self._pointed_at: list[tuple[int, Dependant]] = []
        self._adpositions = self._find_adpositions()

        top = self._collect([(structures.root, "", "")], None)
        if len(top) == 1 and not top[0].function:
            top = [top[0]._replace(function="ROOT", kind="root")]
        for edge in top:
            self._hang(edge._replace(function=edge.function or "FRAGMENT"), self.roots)
        self._hang_pointed_at()
        self._hang_unreachable(projected)

    def _find_adpositions(self) -> dict[int, int]:
        found = {}
        for number, form in self.forms.items():
            slots = form.thematic + form.non_thematic
            if slots and self._meaning.adposition.find(self._attributes, number) is not None:
                target = self._meaning.adposition_object.find(self._attributes, number)
                if isinstance(target, int) and target in slots and target != number:
                    # A verb may record the preposition that it selects. A predicative adposition has a subject too.
                    if target == slots[0] or self._meaning.structure_class(self._attributes, number) in (None, "ADP"):
                        found[number] = target
                elif target is None and isinstance(only := slots[0], int) and len(slots) == 1:
                    has_function = only in self._attributes[number].values()  # as an intransitive verb's subject has
                    found |= {} if has_function else {number: only}
        return found

    def _is_head(self, number: int) -> bool:
        return number in self.forms or (number in self._members and self._conjunction(number) is not None)

    def _conjunction(self, number: int) -> str | None:
        name = self._meaning.coordination.find(self._attributes, number)
        return None if name is None else name if isinstance(name, str) and name.strip("+-_") else "coord"

    def _below(self, number: int, function: str, via: str) -> list[tuple[int, str, str]]:
        """The f-structures directly in one, each with its function. A set passes its own to its members."""
        meaning = self._meaning
        below = [
            (value, "FRAGMENT" if name in meaning.fragments else name, via)
            for name, value in self._attributes.get(number, {}).items()
            if isinstance(value, int) and name not in meaning.bookkeeping
        ]
        if number in self._members:
            below += [(member, function, via) for member in self._members[number] if isinstance(member, int)]
        return below

    def _collect(self, start: list[tuple[int, str, str]], governor: int | None) -> list[Dependant]:
        """The nearest predicates, looking through sets, adpositions and f-structures without a PRED."""
        edges = []
        seen = {governor}
        stack = start[::-1]
        while stack:
            number, function, via = stack.pop()
            if function in self._meaning.discourse:
                if governor is not None:
                    self._pointed_at.append((governor, Dependant(number, function, "other")))
                continue
            if number in seen:
                continue
            seen.add(number)
            if number in self._adpositions:
                target = self.stands_for[number] = self._adpositions[number]
                stack += [item for item in self._below(number, function, "") if item[0] != target][::-1]
                stack.append((target, function, f"{via} {self.forms[number].lemma}".lstrip()))
            elif self._is_head(number):
                edges.append(Dependant(number, function, self._meaning.kind(function), True, via))
            else:
                stack += self._below(number, function, via)[::-1]
        return edges

    def _hang(self, edge: Dependant, among: list[Dependant]) -> None:
        """Add an edge, and every predicate that it leads to."""
        among.append(edge)
        queue = [edge.node]
        for number in queue:
            if number in self.heads or number in self.stands_for:
                continue
            head = self._head(number)
            queue += [edge.node for edge in head.arguments + head.adjuncts]
            first = number
            if head.form and not head.arguments and head.lemma not in self._meaning.pronouns:
                first = self._instances.setdefault(f"{head.form.instance} {head.lemma}", number)
            if first == number:
                self.heads[number] = head
            else:  # XLE copies what is distributed over conjuncts
                self.stands_for[number] = first
                self.heads[first].adjuncts.extend(head.adjuncts)
            if len(self.heads) > MAX_PREDICATES:
                raise Malformed(f"the sentence has more than the limit of {MAX_PREDICATES:,} predicates")

    def _head(self, number: int) -> Head:
        form = self.forms.get(number)
        below = self._below(number, "CONJUNCT", "")
        arguments: list[Dependant] = []
        extra: list[Dependant] = []
        if form and (form.thematic or form.non_thematic):
            slots = [slot for slot in form.thematic + form.non_thematic if isinstance(slot, int)]
            for slot in dict.fromkeys(slots):
                function, via = self._function(slot, below)
                inside = self._collect([(slot, function, via)], number) if slot in self._adpositions else []
                kind = self._meaning.kind(function)
                node = self._object(slot)
                extra += inside
                via = next((edge.via for edge in inside if edge.node == node), via)
                arguments.append(Dependant(node, function, kind, slot in form.thematic, via))
            below = [item for item in below if item[0] not in slots]
        adjuncts = extra + self._collect(below, number) if below else extra
        if form:
            return Head(form, form.lemma, False, arguments, adjuncts)
        conjuncts = [edge._replace(kind="conjunct") if edge.function == "CONJUNCT" else edge for edge in adjuncts]
        if any(edge.kind == "conjunct" for edge in conjuncts):
            return Head(None, self._conjunction(number) or "coord", True, [], conjuncts)
        return Head(None, "pro", False, [], adjuncts)

    def _object(self, number: int) -> int:
        seen = set()
        while number in self._adpositions and number not in seen:
            seen.add(number)
            number = self._adpositions[number]
        if number in seen:  # adpositions in a ring: keep one
            del self._adpositions[number]
            self.stands_for.pop(number, None)
        return number

    def _function(self, slot: int, below: list[tuple[int, str, str]]) -> tuple[str, str]:
        """An argument's function, and its adposition if the semantic form names the object itself."""
        for number, function, _ in below:
            if function not in self._meaning.discourse:
                if number == slot:
                    return function, ""
                if self._adpositions.get(number) == slot:
                    return function, self.forms[number].lemma
        return "ARG", ""

    def _hang_pointed_at(self) -> None:
        for governor, edge in self._pointed_at:
            for found in self._collect([(edge.node, "", "")], None):
                if self.resolve(found.node) not in self.heads:
                    head = self.heads[self.resolve(governor)]
                    self._hang(found._replace(function=edge.function), head.adjuncts)
        self._pointed_at.clear()

    def _hang_unreachable(self, projected: list[Value]) -> None:
        used = {head.form[:2]: number for number, head in self.heads.items() if head.form}
        left = [number for number in self.forms if number not in self.heads and number not in self.stands_for]
        elsewhere: set[int] = set()  # the semantic forms of other projections are no PREDs
        while left and projected:
            if isinstance(top := projected.pop(), int) and top not in elsewhere:
                elsewhere.add(top)
                projected += [number for number, _, _ in self._below(top, "", "")]
        left = [number for number in left if number not in elsewhere]
        inner = {edge.node for number in left for edge in self._collect(self._below(number, "", ""), number)}
        for number in sorted(left, key=inner.__contains__):
            if number in self.heads or number in self.stands_for:
                continue
            if (instance := self.forms[number][:2]) in used:
                self.stands_for[number] = used[instance]
                continue
            for edge in self._collect([(number, "UNATTACHED", "")], None):
                if self.resolve(edge.node) not in self.heads:
                    self._hang(edge, self.roots)

    def resolve(self, number: int) -> int:
        for _ in range(len(self.stands_for)):
            if number not in self.stands_for or number in self.heads:
                break
            number = self.stands_for[number]
        return number
