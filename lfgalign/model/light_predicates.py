"""Predicates that are there for the grammar only, and that a translation need not have a word for."""

from lfgalign.model.alignment import Group
from lfgalign.model.analysis import Dependant, Predicate
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, Graph

_SPECIFIERS = (FunctionKind.DETERMINER, FunctionKind.NUMBER, FunctionKind.POSSESSOR)
_UNDER_LIGHT_HEADS = (FunctionKind.OPEN_CLAUSE, FunctionKind.PREDICATIVE, *_SPECIFIERS)


def is_auxiliary(predicate: Predicate) -> bool:
    """Is it an auxiliary, a modal or a raising verb, with the verb that it governs?"""
    for argument in predicate.arguments:
        if argument.kind == FunctionKind.OPEN_CLAUSE:
            return predicate.word_class == WordClass.AUX or any(map(_is_non_thematic_subject, predicate.arguments))
    return False


def is_copula(predicate: Predicate) -> bool:
    """Has it a predicative, and no other argument but a subject?"""
    kinds = {argument.kind for argument in predicate.arguments}
    return kinds - {FunctionKind.SUBJECT} == {FunctionKind.PREDICATIVE}


def is_light_head(predicate: Predicate, kind: FunctionKind) -> bool:
    """Does it leave its meaning to a dependant of this kind?

    So does an auxiliary with its verb ("will sing"), a copula with its predicative ("is sure"), and an empty head with
    its specifier ("these", "two", "mine").
    """
    if kind == FunctionKind.OPEN_CLAUSE:
        return is_auxiliary(predicate)
    if kind == FunctionKind.PREDICATIVE:
        return is_copula(predicate)
    return kind in _SPECIFIERS and predicate.word is None


def content_under(graph: Graph, head: int) -> int | None:
    """The dependant that has the meaning of a light head, or the first conjunct of a coordination; or else None."""
    predicate, found = graph.predicates[head], []
    for child in graph.children[head]:
        kind = graph.attachment[child].kind
        is_conjunct = kind == FunctionKind.CONJUNCT and predicate.word_class == WordClass.CCONJ
        if is_conjunct or (kind in _UNDER_LIGHT_HEADS and is_light_head(predicate, kind)):
            found.append(child)
    return min(found, key=lambda child: graph.predicates[child].word or 0) if found else None


def is_empty_head(graph: Graph, node: int) -> bool:
    """Is it a head without a word, for which a specifier stands, as the `pro` over "three"?"""
    if graph.predicates[node].word is not None:
        return False
    return any(graph.attachment[child].kind in _SPECIFIERS for child in graph.children[node])


def is_null_pronoun(graph: Graph, node: int) -> bool:
    """Is it a pronoun that has no word, not even that of a specifier?"""
    predicate = graph.predicates[node]
    return predicate.word is None and predicate.word_class == WordClass.PRON and not is_empty_head(graph, node)


def _is_non_thematic_subject(dependant: Dependant) -> bool:
    return not dependant.thematic and dependant.kind == FunctionKind.SUBJECT


def expletives(graph: Graph) -> set[int]:
    """The pronoun subjects that no predicate has as a thematic argument, as in "it rains"."""
    subjects = {attachment.node for attachment in graph.attachment if _is_non_thematic_subject(attachment)}
    if subjects:
        for predicate in graph.predicates:
            subjects -= {argument.node for argument in predicate.arguments if argument.thematic}
    return {subject for subject in subjects if graph.predicates[subject].word_class == WordClass.PRON}


def is_light(graph: Graph, member: int, merge: Group) -> bool:
    """Does this member bring no lexical content to the merge?

    It is then a light head over another member, or an inherent reflexive with its verb ("se souvenir").
    """
    predicate = graph.predicates[member]
    for child in graph.children[member]:
        if child in merge and is_light_head(predicate, graph.attachment[child].kind):
            return True
    return graph.governor[member] in merge and _is_inherent_reflexive(predicate, graph.attachment[member])


def _is_inherent_reflexive(predicate: Predicate, attachment: Dependant) -> bool:
    """Is it a pronoun without a semantic role that is not the subject?"""
    if attachment.thematic:
        return False
    return attachment.kind != FunctionKind.SUBJECT and predicate.word_class == WordClass.PRON


def light_merges(graph: Graph) -> dict[int, list[int]]:
    """For each governor that has any, the dependants with which it forms a merge in which one of the two is light."""
    dependants_of: dict[int, list[int]] = {}
    for dependant, governor in enumerate(graph.governor):
        attachment = graph.attachment[dependant]
        if governor == SENTENCE or (attachment.thematic and attachment.kind not in _UNDER_LIGHT_HEADS):
            continue
        merge = governor, dependant
        if is_light(graph, dependant, merge) or is_light(graph, governor, merge):
            dependants_of.setdefault(governor, []).append(dependant)
    return dependants_of
