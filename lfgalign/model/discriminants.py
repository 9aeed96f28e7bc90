"""Discriminants: the simple facts in which the readings of a packed sentence differ, as INESS has them.

In "saw the man with a telescope", one is that *telescope* is an ADJUNCT of *saw*, and its rival that it is one of
*man*. A user who affirms one rules out all the readings that have a rival, without ever seeing them whole.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Name
from lfgalign.model.graph import SENTENCE, graph_of


class Aspect(Name):
    """What a discriminant is about, in the order in which a user is asked."""

    ATTACHMENT = "attachment"  # a word's functions and governors
    PREDICATE = "predicate"  # its lemma, word class and argument frame
    READING = "reading"  # the whole reading by its choices, for those that nothing else tells apart


class Question(NamedTuple):
    """One aspect of one word, which goes by its id. For `Aspect.READING` there is no word."""

    aspect: Aspect
    word: str = ""


class Discriminant(NamedTuple):
    """A question with an answer. The answer is empty in a reading where the word introduces no predicate."""

    question: Question
    answer: str


@lru_cache(maxsize=2048)  # review asks all readings again after each step
def answers_of(analysis: Analysis) -> Mapping[Question, str]:
    """What a reading says to each question. Stored decisions hold these texts, so their recipe must not change."""
    facts: dict[Question, set[str]] = {Question(Aspect.READING): {" ".join(analysis.reading)}}
    for node, predicate in enumerate(analysis.predicates):
        if predicate.word is None:
            continue
        word = analysis.words[predicate.word].id
        frame = ", ".join(argument.function for argument in predicate.arguments)
        facts.setdefault(Question(Aspect.PREDICATE, word), set()).add(
            f"{predicate.lemma} {predicate.word_class}<{frame}>"
        )
        places = facts.setdefault(Question(Aspect.ATTACHMENT, word), set())
        for function, governor in attachments(analysis, node):
            places.add(f"{function} of {_governor_name(analysis, governor)}")
    return {question: "; ".join(sorted(answers)) for question, answers in facts.items()}


def attachments(analysis: Analysis, node: int) -> list[tuple[str, int]]:
    """Each function that a predicate has, with its governor there. That of a root is `SENTENCE`."""
    graph = graph_of(analysis)
    found = [(graph.attachment[node].function, graph.governor[node])]
    if not graph.is_tree:
        for governor, predicate in enumerate(analysis.predicates):
            found += [(below.function, governor) for below in predicate.dependants if below.node == node]
    return list(dict.fromkeys(found))


def _governor_name(analysis: Analysis, governor: int) -> str:
    """Its word's id, which is the same in every reading; or its lemma, if it has no word."""
    if governor == SENTENCE:
        return "the sentence"
    predicate = analysis.predicates[governor]
    return predicate.lemma if predicate.word is None else analysis.words[predicate.word].id


def readings_with(readings: Iterable[Analysis], discriminants: Sequence[Discriminant]) -> list[Analysis]:
    """The readings that give all of these answers."""
    if not discriminants:
        return list(readings)
    fitting = []
    for analysis in readings:
        answers = answers_of(analysis)
        if all(answers.get(question, "") == answer for question, answer in discriminants):
            fitting.append(analysis)
    return fitting
