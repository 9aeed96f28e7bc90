"""A pattern, once it has been read: named predicates, and what must hold of them and between them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import NamedTuple

from lfgalign.findings.labels import ABSENT_NAME, NOTHING
from lfgalign.model.enums import Name
from lfgalign.model.sides import Side

# What the tables print for no value. A test may ask for either.
NO_VALUE = frozenset({NOTHING, ABSENT_NAME})

# The properties of a predicate that depend on its governor, and so on which of them a pattern names.
OF_ROLE = ("argument", "thematic")


class Thing(Name):
    """What a name in a pattern can stand for."""

    PREDICATE = "predicate"
    FUNCTION = "function"
    LINK = "link"


class Test(NamedTuple):
    """A condition on one property of a predicate, function or link, as `upos=VERB|AUX`.

    Attributes:
        key: The property, as `upos` or `Tense`.
        values: The values that are asked for, letter by letter.
        wildcards: Those in which `*` stands for any letters, as `fnmatch` takes them.
        is_negated: The property must have a value, but none of these.
        is_absent: It must have no value at all.
    """

    key: str
    values: frozenset[str] = frozenset()
    wildcards: tuple[str, ...] = ()
    is_negated: bool = False
    is_absent: bool = False

    def holds(self, given: Collection[str]) -> bool:
        """Does something with these values for the property pass?"""
        if not given:
            return self.is_absent or not (self.is_negated or NO_VALUE.isdisjoint(self.values))
        return not self.is_absent and self.names_any(given) != self.is_negated

    def names_any(self, given: Collection[str]) -> bool:
        """Is any of these among the values that the test names?"""
        if not self.values.isdisjoint(given):
            return True
        return any(fnmatchcase(value, wildcard) for wildcard in self.wildcards for value in given)


class Relation(NamedTuple):
    """A function from a governor to a dependant, or a link from the source to the target.

    Attributes:
        thing: Which of the two it is.
        left: The name of the governor, or of the source's predicate. None is `*`: any predicate.
        right: The name at the other end.
        tests: What must hold of the function or the link itself.
        is_deep: Whether the governor may be any predicate inside `left`, as well as `left` itself.
    """

    thing: Thing
    left: str | None
    right: str | None
    tests: tuple[Test, ...] = ()
    is_deep: bool = False

    @property
    def names(self) -> list[str]:
        return [name for name in (self.left, self.right) if name is not None]


class Reference(NamedTuple):
    """A property of something that the pattern names, as `V.lemma`."""

    name: str
    key: str


class Comparison(NamedTuple):
    """`N.Number <> M.Number`, or `N.Number = Plur`. Without `other`, the reference must pass the `test`."""

    reference: Reference
    test: Test
    other: Reference | None = None


class Order(NamedTuple):
    """`A << B`: A's word comes before B's; or with `A < B`, just before it."""

    first: str
    second: str
    is_adjacent: bool


@dataclass
class Conjunction:
    """Clauses that must hold together.

    Attributes:
        predicates: Each predicate that the clauses name, with its tests.
        named: The functions and links that have a name, with those of the main block.
    """

    predicates: dict[str, list[Test]] = field(default_factory=dict)
    relations: list[Relation] = field(default_factory=list)
    named: dict[str, Relation] = field(default_factory=dict)
    comparisons: list[Comparison] = field(default_factory=list)
    orders: list[Order] = field(default_factory=list)

    def thing(self, name: str) -> Thing:
        return self.named[name].thing if name in self.named else Thing.PREDICATE

    def governing(self, name: str) -> Relation | None:
        """The first function by which a predicate depends directly on another that has a name."""
        for relation in self.relations:
            if relation.thing == Thing.FUNCTION and relation.right == name and relation.left and not relation.is_deep:
                return relation
        return None

    def is_linked(self, name: str) -> bool:
        """Is this name at an end of a link? It then stands for all of that end, also if it is a merge."""
        return any(relation.thing == Thing.LINK and name in relation.names for relation in self.relations)

    def relation_behind(self, reference: Reference) -> Relation | None:
        """The function or link that has a reference's value; None if a predicate has it."""
        if reference.name in self.named:
            return self.named[reference.name]
        return self.governing(reference.name) if reference.key in OF_ROLE else None

    def predicates_behind(self, reference: Reference) -> list[str]:
        """The predicates on which a reference's value depends: itself, or the ends of its function or link."""
        relation = self.relation_behind(reference)
        return relation.names if relation else [reference.name]


@dataclass
class Pattern:
    """A match is a choice of predicates for `main` that extends to all `required` blocks, and to no `forbidden`."""

    text: str
    main: Conjunction = field(default_factory=Conjunction)
    required: list[Conjunction] = field(default_factory=list)
    forbidden: list[Conjunction] = field(default_factory=list)

    def tests(self) -> Iterator[tuple[Thing, Test]]:
        """Every test in the pattern, with what it is a test of. A comparison asks that its properties have a value."""
        for block in (self.main, *self.required, *self.forbidden):
            for tests in block.predicates.values():
                yield from ((Thing.PREDICATE, test) for test in tests)
            for relation in block.relations:
                yield from ((relation.thing, test) for test in relation.tests)
            for comparison in block.comparisons:
                yield block.thing(comparison.reference.name), comparison.test
                if comparison.other:
                    yield block.thing(comparison.other.name), has_value(comparison.other.key)


def has_value(key: str) -> Test:
    """The test that a property has any value at all."""
    return Test(key, wildcards=("*",))


def take_sides_from_forbidden_links(pattern: Pattern) -> None:
    """In `X [upos=VERB] without { X <-> * }`, X is meant to be in the source, though only the forbidden link says so.

    Otherwise every verb of the target would match, as none of them is the left end of a link.
    """
    known = _sides(pattern.main)
    of_blocks = [_sides(block) for block in pattern.forbidden]
    for name, tests in pattern.main.predicates.items():
        meant = {side for sides in of_blocks for side in sides.get(name, ())}
        if len(meant) == 1 and not known[name] and not _has_side_test(pattern.main, name):
            tests.append(Test("side", frozenset(meant)))


def _sides(block: Conjunction) -> dict[str, set[Side]]:
    """The ends of a link have their sides, and a function joins two predicates of the same side."""
    sides: dict[str, set[Side]] = {name: set() for name in block.predicates}
    for relation in block.relations:
        for name, side in zip((relation.left, relation.right), Side, strict=True):
            if relation.thing == Thing.LINK and name is not None:
                for member in _of_same_sentence(block, name):
                    sides[member].add(side)
    return sides


def _has_side_test(block: Conjunction, name: str) -> bool:
    members = _of_same_sentence(block, name)
    tested = [test for member in members for test in block.predicates[member]]
    tested += [comparison.test for comparison in block.comparisons if comparison.reference.name in members]
    return any(test.key == "side" for test in tested)


def _of_same_sentence(block: Conjunction, name: str) -> list[str]:
    """The name, and all that functions join it with."""
    members = [name]
    for member in members:  # the list grows on the way
        for relation in block.relations:
            if relation.thing == Thing.FUNCTION and member in relation.names:
                members += [other for other in relation.names if other not in members]
    return members
