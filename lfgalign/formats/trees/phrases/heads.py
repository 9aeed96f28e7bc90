"""The head of a phrase: by edge labels, or else by the profile's head rules, or else by word class."""

from functools import cache
from typing import NamedTuple

from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees.phrases.phrase import Phrase, listed
from lfgalign.model.enums import FunctionKind, WordClass


class _Step(NamedTuple):
    """One step of a head rule, such as `last NN NNS`."""

    from_the_end: bool
    names: frozenset[str]


def head_of(category: str, daughters: list[Phrase], profile: Profile) -> Phrase:
    """The daughter that has the phrase's lexical head. It is a function word only if all the daughters are."""
    candidates = _candidates(category, daughters, profile)
    if len(candidates) == 1:
        return candidates[0]
    for step in _head_rules(profile).get(category, ()):
        for daughter in reversed(candidates) if step.from_the_end else candidates:
            is_named = daughter.category in step.names or (daughter.is_word and daughter.word_class in step.names)
            if is_named and not (daughter.is_possessive and daughter.is_word):
                return daughter
    return min(candidates, key=_rank_as_head)


def _candidates(category: str, daughters: list[Phrase], profile: Profile) -> list[Phrase]:
    """Those that the labels leave to choose from. A determiner is among them, for phrases such as "all of us"."""
    content = [daughter for daughter in daughters if not daughter.is_function_word]
    if not content:
        return daughters
    if labelled := [daughter for daughter in content if daughter.label.is_head]:
        return labelled
    is_adposition_phrase = category in listed("adposition-phrases", profile)
    for daughter in content:
        kind = daughter.label.kind
        if kind == FunctionKind.CONJUNCT or (kind == FunctionKind.OBJECT and is_adposition_phrase):
            return [daughter]
    unlabelled = []
    for daughter in daughters:
        if daughter.kind == FunctionKind.DETERMINER or not (daughter.is_function_word or daughter.label.kind):
            unlabelled.append(daughter)
    return unlabelled or content


@cache
def _head_rules(profile: Profile) -> dict[str, list[_Step]]:
    """The steps for each category. Of two rules for one category, the later counts, which is the user's."""
    rules = {}
    for categories, texts in profile.heads.items():
        steps = []
        for text in texts:
            direction, *names = text.split()
            steps.append(_Step(direction == "last", frozenset(names)))
        for category in categories.split():
            rules[category] = steps
    return rules


def is_phrase_category(category: str, profile: Profile) -> bool:
    """Does the profile know it as the category of a phrase?"""
    return category in _head_rules(profile)


def _rank_as_head(daughter: Phrase) -> tuple[bool, ...]:
    """For any category: what has no adposition comes first; then a verb, a noun, a clause and a noun phrase."""
    merits = (
        daughter.word_class != WordClass.PUNCT,
        not daughter.is_function_word,
        not daughter.introducer,
        daughter.is_word and daughter.is_clause,
        daughter.is_word and daughter.word_class in (WordClass.NOUN, WordClass.PROPN),
        daughter.is_clause,
        daughter.is_nominal,
        daughter.word_class == WordClass.ADJ and not daughter.is_clause,
    )
    return tuple(not merit for merit in merits)
