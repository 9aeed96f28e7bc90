"""The facts of one reading become f-structures, with variables unified."""

from lfgalign.formats.xle.facts import Facts
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.formats.xle.steps import Steps
from lfgalign.model.fstructure import FStructures, SemanticForm, Value

_ROOT = 0  # XLE's variable for the whole sentence


class Unifier:
    """Finds out which variables are the same, by union-find.

    Variables are the same if an equation says so, or if they are values of the same attribute of one f-structure.
    They then all go by one value: an atom or a semantic form if they are equal to one, else the lowest of their
    numbers. XLE has already found the reading consistent, so a clash between two atoms is not looked for.

    Attributes:
        inner_forms: In a complex predicate, one semantic form is an argument of another. `structures` gives each such
            form an f-structure of its own, with only a PRED. These are their numbers.
    """

    def __init__(self, facts: Facts, steps: Steps) -> None:
        self._steps = steps
        self._facts = facts
        self.inner_forms: dict[SemanticForm, int] = {}
        self._unresolved: list[SemanticForm] = []  # of the inner forms
        self._bound_to: dict[int, Value] = {}
        self._attributes: dict[int, dict[str, Value]] = {}
        self._to_unify = [(equation.one, equation.other) for equation in facts.equations]
        for fact in facts.attributes:
            attributes = self._attributes.get(fact.owner)
            if attributes is None:
                self._attributes[fact.owner] = {fact.name: fact.value}
            elif fact.name in attributes:
                self._to_unify.append((attributes[fact.name], fact.value))
            else:
                attributes[fact.name] = fact.value
        while self._to_unify:
            self._unify(*self._to_unify.pop())

    def find(self, value: Value) -> Value:
        """What a variable goes by. Any other value is itself."""
        on_the_way = []
        while isinstance(value, int) and value in self._bound_to:
            on_the_way.append(value)
            value = self._bound_to[value]
        for variable in on_the_way:  # so that the next search is short
            self._bound_to[variable] = value
        return value

    def _unify(self, one: Value, other: Value) -> None:
        one, other = self.find(one), self.find(other)
        if isinstance(one, int) and isinstance(other, int):
            if one != other:
                self._merge(kept=min(one, other), dropped=max(one, other))
        elif isinstance(one, int):
            self._bound_to[one] = other
        elif isinstance(other, int):
            self._bound_to[other] = one

    def _merge(self, kept: int, dropped: int) -> None:
        """Make two f-structures one. The values of an attribute that both have must be unified in turn."""
        self._bound_to[dropped] = kept
        self._steps.take(2 + len(self._attributes.get(dropped, ())))
        attributes = self._attributes.setdefault(kept, {})
        for name, value in self._attributes.pop(dropped, {}).items():
            if name in attributes:
                self._to_unify.append((attributes[name], value))
            else:
                attributes[name] = value

    def structures(self, meaning: Meaning) -> FStructures:
        """The f-structures, with each variable in them replaced by what it goes by."""
        if self._bound_to:
            for attributes in self._attributes.values():
                for name, value in attributes.items():
                    if not isinstance(value, str):
                        attributes[name] = self._resolve(value)
        members = self._members()
        while self._unresolved:
            form = self._unresolved.pop()
            self._attributes[self.inner_forms[form]] = {"PRED": self._resolve(form)}
        self._inherit(members)
        root = self.find(_ROOT)
        if not isinstance(root, int):
            root = _ROOT
        return FStructures(root, self._attributes, members, meaning.bookkeeping, meaning.folded)

    def other_projections(self) -> list[Value]:
        """The tops of the structures that are no f-structures, such as morphological and semantic ones."""
        return [self.find(projection.top) for projection in self._facts.projections]

    def _members(self) -> dict[int, list[Value]]:
        """The members of each set, each of them once."""
        members: dict[int, list[Value]] = {}
        for fact in self._facts.memberships:
            owner = self.find(fact.owner)
            if isinstance(owner, int):
                members.setdefault(owner, []).append(self._resolve(fact.member))
        for owner, listed in members.items():
            members[owner] = list(dict.fromkeys(listed))
        return members

    def _inherit(self, members: dict[int, list[Value]]) -> None:
        """Give each f-structure what those that subsume it have, along chains of subsumption too."""
        heirs: dict[Value, list[Value]] = {}
        for fact in self._facts.subsumptions:
            heirs.setdefault(self.find(fact.general), []).append(self.find(fact.specific))
        to_pass_on = list(heirs)
        while to_pass_on:
            general = to_pass_on.pop()
            for specific in heirs.get(general, ()):
                if isinstance(general, int) and isinstance(specific, int) and self._pass_on(general, specific, members):
                    to_pass_on.append(specific)

    def _pass_on(self, general: int, specific: int, members: dict[int, list[Value]]) -> bool:
        """Copy the attributes and members that the specific f-structure lacks, and say whether there were any."""
        self._steps.take(1 + len(self._attributes.get(general, ())) + len(members.get(general, ())))
        has_changed = False
        attributes = self._attributes.setdefault(specific, {})
        for name, value in self._attributes.get(general, {}).items():
            if name not in attributes:
                attributes[name] = value
                has_changed = True
        if general in members and specific not in members:
            members[specific] = list(members[general])
            has_changed = True
        return has_changed

    def _resolve(self, value: Value) -> Value:
        """As `find`, and inside a semantic form too."""
        value = self.find(value)
        if isinstance(value, SemanticForm) and (value.thematic or value.non_thematic):
            self._steps.take(len(value.thematic) + len(value.non_thematic))
            thematic = tuple(map(self._resolve_argument, value.thematic))
            non_thematic = tuple(map(self._resolve_argument, value.non_thematic))
            return SemanticForm(value.lemma, value.instance, thematic, non_thematic)
        return value

    def _resolve_argument(self, argument: int | str) -> int | str:
        value = self.find(argument)
        if not isinstance(value, SemanticForm):
            return value
        if value not in self.inner_forms:
            self.inner_forms[value] = int(argument)
            self._unresolved.append(value)
        return self.inner_forms[value]
