"""The kinds of divergence. To add one that a link can have, write its test, and list it in the two tables."""

from collections.abc import Callable

from lfgalign.findings.context import LinkedGroup, LinkInContext, Role
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE
from lfgalign.model.sides import Sides

_HIERARCHY = (FunctionKind.SUBJECT, FunctionKind.OBJECT, FunctionKind.INDIRECT, FunctionKind.OBLIQUE)


def is_argument_swap(link: LinkInContext) -> bool:
    """Does a subject become another nominal argument, or do two arguments change places in the hierarchy of functions?

    In "Pablo likes music" and "A Pablo le gusta la música", this holds for both Pablo and music.
    """
    ranks = _ranks(link.roles)
    if not link.sisters or ranks is None or ranks.source == ranks.target:
        return False
    if _HIERARCHY.index(FunctionKind.SUBJECT) in ranks:
        return True
    for sister in link.sisters:
        sister_ranks = _ranks(sister)
        if sister_ranks is not None and _cross(ranks, sister_ranks):
            return True
    return False


def _ranks(roles: Sides[Role]) -> Sides[int] | None:
    """The places of a link's two functions in the hierarchy; None unless both ends are nominal arguments."""
    for role in roles:
        if not role.is_argument or role.dependant.kind not in _HIERARCHY:
            return None
    return Sides(_HIERARCHY.index(roles.source.dependant.kind), _HIERARCHY.index(roles.target.dependant.kind))


def _cross(one: Sides[int], other: Sides[int]) -> bool:
    """Is one link above the other in the source, and below it in the target, or the reverse?"""
    sinks = one.source < other.source and one.target > other.target
    rises = one.source > other.source and one.target < other.target
    return sinks or rises


def is_argument_with_adjunct(link: LinkInContext) -> bool:
    """Is one end an argument and the other an adjunct? A root is neither."""
    if SENTENCE in (link.source.governor, link.target.governor):
        return False
    return link.roles.source.is_argument != link.roles.target.is_argument


def is_merge(link: LinkInContext) -> bool:
    """Does either end have several predicates, as "take a walk" has, besides any that are a matter of analysis?

    The words of unparsed text are not known to be predicates.
    """
    ends = link.source, link.target
    return any(end.analysis.is_parsed and len(end.group) - len(end.differences) > 1 for end in ends)


def differs_in_analysis(link: LinkInContext) -> bool:
    """Does either end have a predicate that the other grammar would not make one, as "will" in "will sing"?"""
    return bool(link.source.differences or link.target.differences)


def is_head_switch(link: LinkInContext) -> bool:
    """Does the partner of a dependant govern the partner of its governor?

    This holds for "usually", which depends on its verb, and "soler", which governs that verb's translation.
    """
    partner_of_governor = link.partners.get(link.source.governor)
    return partner_of_governor is not None and partner_of_governor.governor in link.target.group


def changes_word_class(link: LinkInContext) -> bool:
    """Do both ends have a word class, and none in common?"""
    if not link.source.word_classes.isdisjoint(link.target.word_classes):
        return False
    return _has_word_class(link.source) and _has_word_class(link.target)


def _has_word_class(end: LinkedGroup) -> bool:
    """Is it expressed by a word, and is the class of each of its predicates known?"""
    is_expressed = any(predicate.word is not None for predicate in end.predicates)
    return is_expressed and WordClass.X not in end.word_classes


def drops_a_pronoun(link: LinkInContext) -> bool:
    """Is one end an unexpressed pronoun, and the other not?"""
    return _is_dropped_pronoun(link.source) != _is_dropped_pronoun(link.target)


def _is_dropped_pronoun(end: LinkedGroup) -> bool:
    if len(end.predicates) > 1:
        return False
    (predicate,) = end.predicates
    return predicate.word is None and predicate.word_class == WordClass.PRON and not predicate.dependants


ADDITION = "addition"
OMISSION = "omission"
ANALYSIS = "analysis"

LINK_KINDS: dict[str, Callable[[LinkInContext], bool]] = {
    "argument-swap": is_argument_swap,
    "argument-adjunct": is_argument_with_adjunct,
    "merge": is_merge,
    "head-switch": is_head_switch,
    "word-class": changes_word_class,
    "dropped-pronoun": drops_a_pronoun,
    ANALYSIS: differs_in_analysis,
}

KINDS = {  # with what the tables say of each
    "argument-swap": "a subject becomes another argument, or two arguments change places",
    "argument-adjunct": "an argument becomes an adjunct, or the reverse",
    "merge": "several predicates are translated by one",
    "head-switch": "a dependant becomes the head of its governor",
    "word-class": "the word class changes",
    "dropped-pronoun": "a pronoun is unexpressed on one side only",
    ADDITION: "a word of the target has no partner",
    OMISSION: "a word of the source has no partner",
    ANALYSIS: "the two grammars differ, and not the two texts",
}
