"""Predicates that are there for the grammar only, and that a translation need not have a word for."""

from lfgalign.model.alignment import Group
from lfgalign.model.analysis import Dependant, Predicate
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, Graph

_SPECIFIERS = (FunctionKind.DETERMINER, FunctionKind.NUMBER)
_UNDER_LIGHT_HEADS = (FunctionKind.OPEN_CLAUSE, *_SPECIFIERS)


def is_auxiliary(predicate: Predicate) -> bool:
    """Is it an auxiliary, a modal or a raising verb, with the verb that it governs?"""
    for argument in predicate.arguments:
        if argument.kind == FunctionKind.OPEN_CLAUSE:
            return predicate.word_class == WordClass.AUX or any(map(_is_non_thematic_subject, predicate.arguments))
    return False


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
    """Does this member bring no lexical content to the merge? There are three such cases.

    An auxiliary with its verb ("will sing"); an empty head with its determiner or number ("these", "two"); and an
    inherent reflexive with its verb ("se souvenir").
    """
    predicate = graph.predicates[member]
    kinds_below = []
    for dependant in predicate.dependants:
        if dependant.node in merge and graph.governor[dependant.node] == member:
            kinds_below.append(dependant.kind)
    if kinds_below:
        if FunctionKind.OPEN_CLAUSE in kinds_below:
            return is_auxiliary(predicate)
        if any(kind in _SPECIFIERS for kind in kinds_below):
            return predicate.word is None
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
