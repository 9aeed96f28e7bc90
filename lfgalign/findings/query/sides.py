"""Which sentence a name of a pattern is in, as far as the pattern says."""

from lfgalign.findings.query.pattern import Conjunction, Pattern, Test, Thing
from lfgalign.model.sides import Side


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
