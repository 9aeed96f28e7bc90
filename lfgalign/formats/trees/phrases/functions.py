"""The grammatical function of each daughter: by its edge label, or else by its place."""

from itertools import pairwise

from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees.phrases.phrase import Phrase, listed
from lfgalign.model.enums import FunctionKind, WordClass


def unlabelled_conjuncts(category: str, daughters: list[Phrase], profile: Profile) -> list[Phrase]:
    """The conjuncts of a coordination whose edges do not name them.

    Unless the category says that it is a coordination, they are the like sisters on either side of a conjunction.
    """
    is_coordination = category in listed("coordinations", profile)
    if not is_coordination and all(daughter.kind != FunctionKind.CONJUNCTION for daughter in daughters):
        return []
    unlabelled = [daughter for daughter in daughters if not daughter.is_function_word and not daughter.label.name]
    if is_coordination:
        return unlabelled
    for before, after in pairwise(unlabelled):
        between = daughters[daughters.index(before) : daughters.index(after)]
        is_joined = any(daughter.kind == FunctionKind.CONJUNCTION for daughter in between)
        if is_joined and _are_alike(before, after):
            return [daughter for daughter in unlabelled if _are_alike(daughter, after)]
    return []


def _are_alike(one: Phrase, other: Phrase) -> bool:
    if one.is_word or other.is_word:
        return one.is_word and other.is_word and one.word_class == other.word_class
    return one.category == other.category or (one.is_clause and other.is_clause)


def assign_functions(category: str, dependants: list[Phrase], head: Phrase, profile: Profile) -> None:
    """Set the `kind` of each of these sisters of the head."""
    nominals = []  # of a clause, that nothing but their order tells apart
    for dependant in dependants:
        dependant.kind = _labelled_kind(dependant, head, profile)
        if dependant.kind:
            continue
        if category in listed("names", profile):
            dependant.kind = FunctionKind.NAME
        elif dependant.has_conjunction and dependant.word > head.word:
            dependant.kind = FunctionKind.CONJUNCT
        elif dependant.is_shared:  # its secondary edge says what it is
            dependant.kind = FunctionKind.OTHER
        elif not head.is_clause:
            dependant.kind = _kind_in_phrase(dependant, head, profile)
        elif dependant.is_bare_nominal:
            nominals.append(dependant)
        else:
            dependant.kind = _kind_in_clause(dependant, head, profile)
    if nominals:
        taken = {dependant.kind for dependant in dependants}
        if head.has_subject or category in listed("verb-phrases", profile):
            taken.add(FunctionKind.SUBJECT)
        _assign_subject_and_objects(nominals, head, taken)


def _labelled_kind(dependant: Phrase, head: Phrase, profile: Profile) -> FunctionKind | None:
    """The kind of its label, made exact where treebanks have one label for several kinds."""
    kind = dependant.label.kind
    if kind == FunctionKind.DETERMINER and dependant.word_class == WordClass.NUM:
        return FunctionKind.NUMBER
    if kind == FunctionKind.DETERMINER and dependant.word_class != WordClass.DET:
        return FunctionKind.POSSESSOR if dependant.is_nominal else FunctionKind.MODIFIER
    if kind == FunctionKind.OPEN_CLAUSE and head.is_nominal:
        return FunctionKind.MODIFIER
    if kind == FunctionKind.OPEN_CLAUSE and dependant.has_subject:
        return FunctionKind.CLAUSE
    if kind == FunctionKind.MODIFIER and dependant.category in listed("relative-clauses", profile):
        return FunctionKind.RELATIVE
    return kind


def _kind_in_phrase(dependant: Phrase, head: Phrase, profile: Profile) -> FunctionKind:
    """For the sister of a head that is no verb."""
    if not head.is_nominal or (dependant.introducer and not dependant.is_possessive):
        return FunctionKind.MODIFIER
    if dependant.is_possessive:
        return FunctionKind.POSSESSOR
    if dependant.word_class == WordClass.NUM:
        return FunctionKind.NUMBER
    if dependant.is_clause and not dependant.is_word and dependant.category not in listed("verb-phrases", profile):
        return FunctionKind.RELATIVE
    if not dependant.is_nominal:
        return FunctionKind.MODIFIER
    return FunctionKind.COMPOUND if dependant.word < head.word else FunctionKind.APPOSITION


def _kind_in_clause(dependant: Phrase, head: Phrase, profile: Profile) -> FunctionKind:
    """For the sister of a verb that is no bare nominal."""
    if dependant.word < head.word:
        return FunctionKind.MODIFIER
    if dependant.is_clause and (not dependant.introducer or dependant.introducer in listed("complementizers", profile)):
        return FunctionKind.CLAUSE if dependant.has_subject else FunctionKind.OPEN_CLAUSE
    if dependant.word_class == WordClass.ADJ and not dependant.introducer and not dependant.is_word:
        return FunctionKind.PREDICATIVE
    return FunctionKind.MODIFIER


def _assign_subject_and_objects(nominals: list[Phrase], head: Phrase, taken: set[FunctionKind | None]) -> None:
    """The first is the subject, the last the object, and the one before that the indirect object.

    A kind that is `taken` is not given again. Of several nominals before a verb phrase, the nearest is the subject.
    """
    if FunctionKind.SUBJECT not in taken:
        before = [nominal for nominal in nominals if nominal.word < head.word]
        subject = before[-1] if before and not head.is_word else nominals[0]
        subject.kind = FunctionKind.SUBJECT
        nominals = [nominal for nominal in nominals if nominal is not subject]
        if not head.is_word and nominals and nominals[-1].word < head.word:  # the objects are inside the verb phrase
            taken = taken | {FunctionKind.OBJECT, FunctionKind.INDIRECT}
    free = [kind for kind in (FunctionKind.OBJECT, FunctionKind.INDIRECT) if kind not in taken]
    for nominal in reversed(nominals):
        nominal.kind = free.pop(0) if free else FunctionKind.MODIFIER
