"""The table of principles, applied to one link by brute force. It shares no code with lfgalign.

A link is a pair of tuples of predicates, the source's first. A violation is (principle, side, dependant, cause).
"""

from itertools import product

SIDES = "source", "target"


def arguments(reading, end):
    return {edge.node for member in end for edge in reading.predicates[member].arguments} - set(end)


def dependants(reading, end):
    return {edge.node for member in end for edge in reading.predicates[member].dependants} - set(end)


def inside(reading, end):
    reached = set(end)
    while dependants(reading, reached):
        reached |= dependants(reading, reached)
    return reached


def without_specifiers(reading, end):
    """An empty head is one expression with its first specifier."""
    left = list(end)
    for head in (reading.predicates[member] for member in end if reading.predicates[member].word is None):
        specifiers = [edge.node for edge in head.adjuncts if edge.kind in ("determiner", "number", "possessor")]
        first = min(specifiers, key=lambda node: reading.predicates[node].word or 0, default=None)
        left = [member for member in left if member != first]
    return left


def violations(readings, links, link, not_lpt=()):
    """All that is wrong with one of the links, as a set. `not_lpt` are the links whose ends are no LPTs."""
    found = {("lpt", None, None, "not-lpt")} if link in not_lpt else set()
    for here, there in ((0, 1), (1, 0)):
        side, reading, other_reading = SIDES[here], readings[here], readings[there]
        own, opposite = dependants(reading, link[here]), dependants(other_reading, link[there])
        own_arguments = arguments(reading, link[here])

        for dependant in own:
            its_link = next((other for other in links if dependant in other[here]), None)
            is_argument = dependant in own_arguments
            principle = f"{side}-arguments" if is_argument else "adjunct-scope"
            if its_link is None:
                if is_argument:
                    found.add((principle, side, dependant, "no-partner"))
                continue
            merge, partners = its_link[here], set(its_link[there])
            if partners & opposite:
                if is_argument and its_link in not_lpt:
                    found.add((principle, side, dependant, "not-lpt"))
            elif is_argument or not partners & inside(other_reading, link[there]):
                if any(link[there][0] in dependants(other_reading, [partner]) for partner in partners):
                    cause = "head-switch"
                else:
                    cause = "linked-outside" if dependant == merge[0] else "part-of-merge"
                found.add((principle, side, dependant, cause))

        for other in links:  # a dependant of the other end is in two pairs if two of ours are merged as its partner
            if set(other[there]) & opposite:
                head = other[here][0]
                with_head = dependants(reading, [head]) - own_arguments if head in own else set()
                paired = [member for member in other[here] if member in own and member not in with_head]
                found |= {("one-to-one", side, member, "part-of-merge") for member in paired[1:]}

        head, *members = without_specifiers(reading, link[here])
        partners = without_specifiers(other_reading, link[there])
        if not (len(members) == len(partners) == 1 and members[0] in arguments(reading, [head])):
            found |= {("one-to-one", side, member, "part-of-merge") for member in members}
    return found


def are_governors_linked(readings, links, link):
    if all(end[0] in [root.node for root in reading.roots] for reading, end in zip(readings, link, strict=True)):
        return True
    for other in links:
        for governors in product(*other) if other != link else ():
            if all(link[side][0] in dependants(readings[side], [governors[side]]) for side in (0, 1)):
                return True
    return False
