"""The predicate graph of one reading: every predicate that `heads` finds, hung under another or under the sentence."""

from lfgalign.formats.xle.fstructure import Unifier
from lfgalign.formats.xle.heads import FRAGMENT, Embedded, Head, HeadFinder
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.formats.xle.steps import Steps
from lfgalign.formats.xle.terms import Malformed
from lfgalign.model.analysis import Dependant
from lfgalign.model.enums import FunctionKind
from lfgalign.model.fstructure import FStructures, Value
from lfgalign.model.limits import MAX_PREDICATES


class HeadGraph:
    """The predicates of a reading, by the numbers of their f-structures.

    They are gathered in three rounds: those that the root leads to; then those that only a discourse function such as
    TOPIC leads to; then those that nothing leads to, which hang under the sentence as UNATTACHED.

    Attributes:
        heads: The predicates, in the order in which they are reached.
        roots: Those that hang directly under the sentence.
        hosts: For the inner predicate of each complex one, the f-structure that the two share.
    """

    def __init__(self, structures: FStructures, unifier: Unifier, meaning: Meaning, steps: Steps) -> None:
        self._attributes = structures.attributes
        self.heads: dict[int, Head] = {}
        self.roots: list[Dependant] = []
        self._meaning = meaning
        self._finder = HeadFinder(structures, unifier.inner_forms.values(), meaning, steps)
        self.hosts = self._finder.hosts
        self._stands_for = self._finder.stands_for  # the finder adds the adpositions, and this class the copies
        self._first_with_form: dict[tuple[str, str], int] = {}  # by lemma and instance
        self._hang_root(structures.root)
        self._hang_discourse_functions()
        self._hang_unreachable(unifier.other_projections())

    def resolve(self, number: int) -> int:
        """The f-structure that takes this one's place: an adposition's object, a copy's original, or else itself."""
        steps_left = len(self._stands_for)  # adpositions may form a ring
        while number in self._stands_for and number not in self.heads and steps_left:
            number = self._stands_for[number]
            steps_left -= 1
        return number

    def discourse_functions(self, number: int) -> list[Dependant]:
        """What a predicate has as its topic, its focus and the like, whether or not that has another function too."""
        dependants = []
        for name, value in self._attributes.get(number, {}).items():
            if name in self._meaning.discourse and isinstance(value, int):
                nodes = [self.resolve(value)]
                if nodes[0] not in self.heads:  # it is a set
                    nodes = [member.node for member in self._finder.nearest_predicates([Embedded(value)])]
                dependants += [Dependant(node, name, self._meaning.kind(name)) for node in nodes]
        return dependants

    def _is_placed(self, number: int) -> bool:
        """Is this f-structure a predicate already, or has another taken its place?"""
        return number in self.heads or number in self._stands_for

    def _hang_root(self, root: int) -> None:
        """Hang the main predicate under the sentence; or, if the root has no PRED, the fragments in it."""
        tops = self._finder.nearest_predicates([Embedded(root)])
        for top in tops:
            if top.function:
                self._hang(top, self.roots)
            elif len(tops) == 1:
                self._hang(top._replace(function="ROOT", kind=FunctionKind.ROOT), self.roots)
            else:
                self._hang(top._replace(function=FRAGMENT), self.roots)

    def _hang(self, dependant: Dependant, sisters: list[Dependant]) -> None:
        """Add a dependant to its sisters, and every new predicate that it leads to, breadth first, to `heads`."""
        sisters.append(dependant)
        queue = [dependant.node]
        for number in queue:  # the list grows on the way
            if self._is_placed(number):
                continue
            head = self._finder.head(number)
            for below in head.arguments + head.adjuncts:
                queue.append(below.node)
            original = self._original(number, head)
            if original == number:
                self.heads[number] = head
            else:
                self._stands_for[number] = original
                self.heads[original].adjuncts.extend(head.adjuncts)
            if len(self.heads) > MAX_PREDICATES:
                raise Malformed(f"the sentence has more than the limit of {MAX_PREDICATES:,} predicates")

    def _original(self, number: int, head: Head) -> int:
        """The first f-structure with the same instance of a PRED, as XLE copies what is distributed over conjuncts.

        A predicate with arguments, or a pronoun, is never taken for a copy.
        """
        if head.form is None or head.arguments or head.lemma in self._meaning.pronouns:
            return number
        return self._first_with_form.setdefault((head.lemma, head.form.instance), number)

    def _hang_discourse_functions(self) -> None:
        """Make an adjunct of each topic or focus that has no other function."""
        for governor, function, value in self._finder.discourse_functions:  # the list grows on the way
            for dependant in self._finder.nearest_predicates([Embedded(value)]):
                if self.resolve(dependant.node) not in self.heads:
                    adjuncts = self.heads[self.resolve(governor)].adjuncts
                    self._hang(dependant._replace(function=function), adjuncts)

    def _hang_unreachable(self, other_projections: list[Value]) -> None:
        """Hang the PREDs that are left under the sentence, unless they are copies of those that have a place."""
        unreached = [number for number in self._finder.forms if not self._is_placed(number)]
        if not unreached:
            return
        in_other_projections = self._all_inside(other_projections)  # their semantic forms are no predicates
        unreached = [number for number in unreached if number not in in_other_projections]
        reached_with_form = {}
        for number, head in self.heads.items():
            if head.form is not None:
                reached_with_form[head.form.lemma, head.form.instance] = number

        for number in self._outermost_first(unreached):
            if self._is_placed(number):
                continue
            form = self._finder.forms[number]
            if (form.lemma, form.instance) in reached_with_form:
                self._stands_for[number] = reached_with_form[form.lemma, form.instance]
                continue
            for dependant in self._finder.nearest_predicates([Embedded(number, "UNATTACHED")]):
                if self.resolve(dependant.node) not in self.heads:
                    self._hang(dependant, self.roots)

    def _all_inside(self, tops: list[Value]) -> set[int]:
        """These structures, and all that are embedded in them at any depth."""
        inside = set()
        stack = list(tops)
        while stack:
            number = stack.pop()
            if isinstance(number, int) and number not in inside:
                inside.add(number)
                for embedded in self._finder.embedded_in(number):
                    stack.append(embedded.number)
        return inside

    def _outermost_first(self, numbers: list[int]) -> list[int]:
        """Put those f-structures last that depend on another of them, so that they come to hang under that one."""
        dependent = set()
        for number in numbers:
            for dependant in self._finder.nearest_predicates(self._finder.embedded_in(number), number):
                dependent.add(dependant.node)
        return sorted(numbers, key=lambda number: number in dependent)
