"""How a link fails the principles, in words. Text, tables, pictures and the review page all take them from here."""

from lfgalign.model.alignment import Alignment, Group, Link, Violation
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Cause, FunctionKind, Principle
from lfgalign.model.sides import Side
from lfgalign.model.terms import function_term


def violations_in_words(alignment: Alignment, link: Link) -> list[str]:
    """A clause for each of a link's violations, such as `the object cake has no partner`."""
    return [_in_words(alignment, link, violation) for violation in link.violations]


def _in_words(alignment: Alignment, link: Link, violation: Violation) -> str:
    side, dependant = violation.side, violation.dependant
    if side is None or dependant is None:
        source, target = lemmas_of(alignment.source, link.source), lemmas_of(alignment.target, link.target)
        return f"by the dictionary, {target} does not translate {source}"

    here, there = alignment.analyses.seen_from(side)
    end_here, end_there = link.ends.seen_from(side)
    subject = f"the {_function(here, end_here, dependant)} {here.predicates[dependant].lemma}"
    if dependant in end_here:
        return f"{subject} is part of the merge, so {lemmas_of(there, end_there)} has several partners"
    own_link = _link_of(alignment, side, dependant)
    if own_link is None:
        return f"{subject} has no partner"

    merge, partners = own_link.ends.seen_from(side)
    partner, other_end = lemmas_of(there, partners), lemmas_of(there, end_there)
    if violation.cause == Cause.NOT_LPT:
        return f"{subject} is linked to {partner}, against the dictionary"
    if violation.cause == Cause.HEAD_SWITCH:
        return f"{subject} is linked to {partner}, which governs {other_end} (a head switch)"
    if violation.cause == Cause.PART_OF_MERGE:
        return f"{subject} is part of the merge {lemmas_of(here, merge)}, which is linked to {partner}"
    if violation.principle == Principle.ADJUNCT_SCOPE:
        return f"{subject} is linked to {partner}, outside {other_end}"
    return f"{subject} is linked to {partner}, which is no dependant of {other_end}"


def lemmas_of(analysis: Analysis, group: Group) -> str:
    """As `dog`, or `will + sing` for a merge."""
    return " + ".join(analysis.predicates[member].lemma for member in group)


def _function(analysis: Analysis, end: Group, node: int) -> str:
    """What a dependant is to this end of a link. A shared one may be something else to its other governors."""
    predicates = [analysis.predicates[member] for member in end]
    for noun, dependants in (
        ("argument", [argument for predicate in predicates for argument in predicate.arguments]),
        ("adjunct", [adjunct for predicate in predicates for adjunct in predicate.adjuncts]),
    ):
        for dependant in dependants:
            if dependant.node == node:
                return noun if dependant.kind == FunctionKind.OTHER else function_term(dependant.kind)
    return "predicate"


def _link_of(alignment: Alignment, side: Side, predicate: int) -> Link | None:
    for link in alignment.links:
        if predicate in link.ends.on(side):
            return link
    return None
