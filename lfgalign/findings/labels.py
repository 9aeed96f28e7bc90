"""The names under which a function or a lemma is printed. Filters and patterns accept every one of them."""

from collections.abc import Sequence

from lfgalign.model.analysis import Dependant
from lfgalign.model.wording import JOINER

NOTHING = "(none)"  # stands for no value, and for the function opposite a predicate that has no partner
ABSENT_NAME = "(absent)"  # the value of a feature that a predicate lacks
UNDECIDED = "(undecided)"  # a value that differs between tied readings
UNPARSED = "(unparsed)"  # the function or the frame of a word in unparsed text

_GRAMMAR_MARKS = "*-_"  # what some grammars put before a lemma


def agreed(value: str, other: str) -> str:
    """A value that two tied readings give."""
    return value if value == other else UNDECIDED


def bare_lemma(lemma: str) -> str:
    """Without a grammar's marks: `qePa` for `*-qePa`."""
    return lemma.lstrip(_GRAMMAR_MARKS) or lemma


def function_labels(dependant: Dependant) -> tuple[str, ...]:
    """A function alone, and with its adposition: in small letters, and as the sentence has it."""
    if not dependant.via:
        return (dependant.function,)
    return dependant.function, f"{dependant.function}:{dependant.via.lower()}", f"{dependant.function}:{dependant.via}"


def lemma_labels(lemmas: Sequence[str]) -> list[str]:
    """The lemmas at one end of a link, with a grammar's marks and without; and those of a merge together.

    >>> lemma_labels(["will", "*-sing"])
    ['will', 'will', '*-sing', 'sing', 'will + *-sing', 'will+*-sing']
    """
    labels = []
    for lemma in lemmas:
        labels += [lemma, bare_lemma(lemma)]
    if len(lemmas) > 1:
        labels += [JOINER.join(lemmas), "+".join(lemmas)]
    return labels
