"""How a link fails the principles, in words. Text, tables, pictures and the review page all take them from here."""

from typing import TypeAlias

from lfgalign.model.alignment import Alignment, Group, Link, Violation
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Cause, FunctionKind, Principle, WordClass
from lfgalign.model.sides import Sides

_FUNCTIONS = {
    FunctionKind.ROOT: "main predicate",
    FunctionKind.INDIRECT: "indirect object",
    FunctionKind.CLAUSE: "complement clause",
    FunctionKind.OPEN_CLAUSE: "open complement",
    FunctionKind.RELATIVE: "relative clause",
    FunctionKind.COMPOUND: "compound part",
    FunctionKind.NAME: "name part",
    FunctionKind.AUXILIARY: "auxiliary verb",
    FunctionKind.OTHER: "dependant",
}
_WORD_CLASSES = {
    WordClass.NOUN: "noun",
    WordClass.PROPN: "name",
    WordClass.PRON: "pronoun",
    WordClass.VERB: "verb",
    WordClass.AUX: "auxiliary verb",
    WordClass.ADJ: "adjective",
    WordClass.ADV: "adverb",
    WordClass.NUM: "numeral",
    WordClass.DET: "determiner",
    WordClass.ADP: "adposition",
    WordClass.CCONJ: "conjunction",
}


def function_term(kind: FunctionKind) -> str:
    """As `subject`, or `indirect object`."""
    return _FUNCTIONS.get(kind, str(kind))


def word_class_term(word_class: WordClass) -> str:
    """As `verb`; `predicate` for a class that has no everyday name."""
    return _WORD_CLASSES.get(word_class, "predicate")


GOVERNORS_NOT_LINKED = "governors not linked"
JOINER = " + "  # between the members of a merge, or several values; filters and patterns take it as it is printed

LinksByPredicate: TypeAlias = Sides[dict[int, Link]]


def links_by_predicate(alignment: Alignment) -> LinksByPredicate:
    """For each side, the link of each linked predicate."""
    links: LinksByPredicate = Sides({}, {})
    for link in alignment.links:
        for predicate in link.source:
            links.source.setdefault(predicate, link)
        for predicate in link.target:
            links.target.setdefault(predicate, link)
    return links


def violations_in_words(alignment: Alignment, link: Link, links: LinksByPredicate | None = None) -> list[str]:
    """A clause for each of a link's violations, such as `the object cake has no partner`.

    `links` is `links_by_predicate(alignment)`, which a caller that goes through all the links works out once.
    """
    if not link.violations:
        return []
    links = links or links_by_predicate(alignment)
    functions = Sides(_functions(alignment.source, link.source), _functions(alignment.target, link.target))
    return [_in_words(alignment, link, violation, links, functions) for violation in link.violations]


def _in_words(
    alignment: Alignment, link: Link, violation: Violation, links: LinksByPredicate, functions: Sides[dict[int, str]]
) -> str:
    side, dependant = violation.side, violation.dependant
    if side is None or dependant is None:
        source, target = lemmas_of(alignment.source, link.source), lemmas_of(alignment.target, link.target)
        return f"by the dictionary, {target} does not translate {source}"

    here, there = alignment.analyses.seen_from(side)
    end_here, end_there = link.ends.seen_from(side)
    subject = f"the {functions.on(side).get(dependant, 'predicate')} {here.predicates[dependant].lemma}"
    if dependant in end_here:
        return f"{subject} is part of the merge, so {lemmas_of(there, end_there)} has several partners"
    own_link = links.on(side).get(dependant)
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
    return JOINER.join(analysis.predicates[member].lemma for member in group)


def _functions(analysis: Analysis, end: Group) -> dict[int, str]:
    """What each dependant is to this end of a link. A shared one may be something else to its other governors."""
    functions: dict[int, str] = {}
    for member in end:
        for argument in analysis.predicates[member].arguments:
            functions.setdefault(argument.node, _term(argument.kind, "argument"))
    for member in end:
        for adjunct in analysis.predicates[member].adjuncts:
            functions.setdefault(adjunct.node, _term(adjunct.kind, "adjunct"))
    return functions


def _term(kind: FunctionKind, general_term: str) -> str:
    return general_term if kind == FunctionKind.OTHER else function_term(kind)
