"""What a predicate is called, and how a link fails the principles, in words. Every view takes them from here."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

from lfgalign.model.alignment import Alignment, Group, Link, Violation
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Cause, FunctionKind, Principle, WordClass
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Side, Sides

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

FRAGMENT_PARSE = "a fragment parse: the parser found only pieces, so its functions are not to be trusted"

LinksByPredicate: TypeAlias = Sides[dict[int, Link]]


def notes_on_fragments(analyses: Sides[Analysis]) -> list[str]:
    """A clause for each side that is a fragment parse."""
    return [f"the {side} is {FRAGMENT_PARSE}" for side in Side if analyses.on(side).is_fragments]


def name_of(analysis: Analysis, group: Group) -> str:
    """A predicate or a merge, by a name that nothing else in its sentence has.

    As a rule that is its lemma. Others are `hun` for a `pro` with a word, `the null object of see`,
    `the coordination of Ana and Pablo`, and `be (word 7)` for one of several.
    """
    if len(group) > 1:
        return JOINER.join(_short_name(analysis, member) for member in group)
    (node,) = group
    predicate = analysis.predicates[node]
    if conjuncts := conjunct_names(analysis, node):
        return f"the coordination of {_listed(conjuncts)}"
    if predicate.word is None and predicate.word_class == WordClass.PRON:
        return _null_pronoun_name(analysis, node)
    return _name_with_place(analysis, node)


def conjunct_names(analysis: Analysis, node: int) -> list[str]:
    """The conjuncts of a coordination that is a set, as in an f-structure; none for any other predicate."""
    return [_short_name(analysis, _voice_of(analysis, conjunct)) for conjunct in _conjuncts(analysis, node)]


def _conjuncts(analysis: Analysis, node: int) -> list[int]:
    predicate = analysis.predicates[node]
    if predicate.word_class != WordClass.CCONJ:
        return []
    conjuncts = [adjunct.node for adjunct in predicate.adjuncts if adjunct.kind == FunctionKind.CONJUNCT]
    return sorted(conjuncts, key=lambda conjunct: analysis.predicates[_voice_of(analysis, conjunct)].word or 0)


def _voice_of(analysis: Analysis, node: int) -> int:
    """The predicate itself; or for an empty head, as in "these", its first dependant that has a word."""
    predicate = analysis.predicates[node]
    if predicate.word is None and predicate.word_class == WordClass.PRON:
        for dependant in predicate.dependants:
            if analysis.predicates[dependant.node].word is not None:
                return dependant.node
    return node


def _short_name(analysis: Analysis, node: int) -> str:
    """The lemma; or a pronoun's word, where the lemma is only `pro`."""
    predicate = analysis.predicates[node]
    if predicate.word_class == WordClass.PRON and predicate.lemma.lower().endswith("pro"):
        return analysis.form(node) or predicate.lemma
    return predicate.lemma


def _name_with_place(analysis: Analysis, node: int) -> str:
    name, word = _short_name(analysis, node), analysis.predicates[node].word
    if word is not None and _short_names(analysis)[name] > 1:
        return f"{name} (word {word + 1})"
    return name


@lru_cache(maxsize=4)
def _short_names(analysis: Analysis) -> Counter[str]:
    return Counter(_short_name(analysis, node) for node in range(len(analysis.predicates)))


def _null_pronoun_name(analysis: Analysis, node: int) -> str:
    """By its function and its governor; an empty head, by what it has in the place of a word."""
    if (voice := _voice_of(analysis, node)) != node:
        return f"the empty head of {_name_with_place(analysis, voice)}"
    graph = graph_of(analysis)
    governor, attachment = graph.governor[node], graph.attachment[node]
    function = function_term(attachment.kind)
    sisters = [sister for sister in graph.children[governor] if analysis.predicates[sister].word is None]
    if sum(graph.attachment[sister].kind == attachment.kind for sister in sisters) > 1:
        function = attachment.function
    if sum(graph.attachment[sister].function == attachment.function for sister in sisters) > 1:
        function += f" #{analysis.predicates[node].id}"
    return f"the null {function}" + ("" if governor == SENTENCE else f" of {_name_with_place(analysis, governor)}")


def _listed(names: Sequence[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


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
        source, target = map(name_of, alignment.analyses, link.ends)
        return f"by the dictionary, {target} does not translate {source}"

    here, there = alignment.analyses.seen_from(side)
    end_here, end_there = link.ends.seen_from(side)
    subject = _with_function(here, dependant, functions.on(side).get(dependant, "predicate"))
    other_end, functions_there = name_of(there, end_there), functions.on(side.other)
    if dependant in end_here:
        return f"{subject} is part of the merge, so {other_end} has several partners"
    own_link = links.on(side).get(dependant)
    if own_link is None:
        for conjunct in _members_of_conjuncts(here, dependant):
            partners = links.on(side)[conjunct].ends.on(side.other) if conjunct in links.on(side) else ()
            for argument in functions_there.keys() & partners:
                name = _short_name(here, _voice_of(here, conjunct))
                partner = _with_function(there, argument, functions_there[argument]).removesuffix(",")
                return f"{subject} has no partner as a whole, but its conjunct {name} is linked to {partner}"
        return f"{subject} has no partner"

    merge, partners = own_link.ends.seen_from(side)
    partner = name_of(there, partners)
    if violation.cause == Cause.LINKED_OUTSIDE:
        for coordination, function in functions_there.items():
            if not set(partners).isdisjoint(_members_of_conjuncts(there, coordination)):
                name = _short_name(there, _voice_of(there, partners[0]))
                return f"{subject} is linked to {name}, one conjunct of the {function} of {other_end}"
    if violation.cause == Cause.NOT_LPT:
        return f"{subject} is linked to {partner}, against the dictionary"
    if violation.cause == Cause.HEAD_SWITCH:
        return f"{subject} is linked to {partner}, which governs {other_end} (a head switch)"
    if violation.cause == Cause.PART_OF_MERGE:
        return f"{subject} is part of the merge {name_of(here, merge)}, which is linked to {partner}"
    if violation.principle == Principle.ADJUNCT_SCOPE:
        return f"{subject} is linked to {partner}, outside {other_end}"
    return f"{subject} is linked to {partner}, which is no dependant of {other_end}"


def _with_function(analysis: Analysis, node: int, function: str) -> str:
    """As `the object cake`, `the null object of eat`, or `the subject, the coordination of Ana and Pablo,`."""
    name = name_of(analysis, (node,))
    if name.startswith(f"the null {function} "):
        return name
    is_described = name != _name_with_place(analysis, node)
    return f"the {function}, {name}," if is_described else f"the {function} {name}"


def _members_of_conjuncts(analysis: Analysis, node: int) -> list[int]:
    """The predicates by which a coordination's conjuncts may be linked: each itself, or what is in an empty head."""
    conjuncts = _conjuncts(analysis, node)
    return [*conjuncts, *(_voice_of(analysis, conjunct) for conjunct in conjuncts)]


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
