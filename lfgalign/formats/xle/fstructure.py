"""Step two of reading XLE: the facts of one reading become f-structures, with variables unified."""

from lfgalign.formats.xle.facts import Facts
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.model.fstructure import FStructures, SemanticForm, Value


class Unifier:
    """Union-find over variables. A class is named by its constant if it has one, else by its lowest number."""

    def __init__(self, facts: Facts) -> None:
        self._bound: dict[int, Value] = {}
        self._attributes: dict[int, dict[str, Value]] = {}
        pending = [(left, right) for _, left, right in facts.equations]
        for _, owner, name, value in facts.attributes:
            attributes = self._attributes.get(owner)
            if attributes is None:
                self._attributes[owner] = {name: value}
            elif name in attributes:
                pending.append((attributes[name], value))
            else:
                attributes[name] = value
        while pending:
            pending += self._unify(*pending.pop())
        self._facts = facts

    def find(self, value: Value) -> Value:
        path = []
        while isinstance(value, int) and value in self._bound:
            path.append(value)
            value = self._bound[value]
        for variable in path:
            self._bound[variable] = value
        return value

    def _unify(self, left: Value, right: Value) -> list[tuple[Value, Value]]:
        """Join two classes, and give the pairs of values that must be joined in turn."""
        left, right = self.find(left), self.find(right)
        if not isinstance(left, int) or (isinstance(right, int) and right > left):
            left, right = right, left
        if left == right or not isinstance(left, int):
            return []
        self._bound[left] = right
        if not isinstance(right, int):
            return []
        kept = self._attributes.setdefault(right, {})
        return [(kept.setdefault(name, value), value) for name, value in self._attributes.pop(left, {}).items()]

    def structures(self, meaning: Meaning) -> FStructures:
        attributes = self._attributes
        if self._bound:
            for own in attributes.values():
                for name, value in own.items():
                    if not isinstance(value, str):
                        own[name] = self._resolve(value)
        members: dict[int, list[Value]] = {}
        for _, member, owner in self._facts.members:
            if isinstance(number := self.find(owner), int):
                members.setdefault(number, []).append(self._resolve(member))
        self._inherit(members)
        root = self.find(0)
        distinct = {number: list(dict.fromkeys(listed)) for number, listed in members.items()}
        return FStructures(
            root if isinstance(root, int) else 0, attributes, distinct, meaning.bookkeeping, meaning.folded
        )

    def _inherit(self, members: dict[int, list[Value]]) -> None:
        """What an f-structure has, those that it subsumes have too."""
        heirs: dict[Value, list[Value]] = {}
        for _, general, specific in self._facts.subsumptions:
            heirs.setdefault(self.find(general), []).append(self.find(specific))
        waiting = list(heirs)
        while waiting:
            general = waiting.pop()
            for specific in heirs.get(general, ()):
                if isinstance(general, int) and isinstance(specific, int):
                    own = self._attributes.setdefault(specific, {})
                    new = {name: value for name, value in self._attributes.get(general, {}).items() if name not in own}
                    own.update(new)
                    if new or (general in members and specific not in members):
                        waiting.append(specific)
                    if general in members:
                        members.setdefault(specific, members[general])

    def projected(self) -> list[Value]:
        """The tops of the other projections."""
        return [self.find(number) for _, number in self._facts.projections]

    def _resolve(self, value: Value) -> Value:
        value = self.find(value)
        if not isinstance(value, SemanticForm) or not (value.thematic or value.non_thematic):
            return value
        thematic, other = (tuple(map(self._slot, part)) for part in (value.thematic, value.non_thematic))
        return SemanticForm(value.lemma, value.instance, thematic, other)

    def _slot(self, slot: int | str) -> int | str:
        found = self.find(slot)
        return found.lemma if isinstance(found, SemanticForm) else found
