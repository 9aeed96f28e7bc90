"""The names under which a function or a lemma is printed. Filters and patterns accept every one of them."""

from collections.abc import Sequence

from lfgalign.model.analysis import Dependant
from lfgalign.model.wording import JOINER

ABSENT_NAME = "(absent)"  # the value of a feature that a predicate lacks

_GRAMMAR_MARKS = "*-_"  # what some grammars put before a lemma


def with_adposition(dependant: Dependant) -> str:
    """A function with the adposition that was skipped to reach it, if any: `ADJUNCT:-ze`, `obl:with`."""
    return f"{dependant.function}:{dependant.via.lower()}" if dependant.via else dependant.function


def function_labels(dependant: Dependant) -> tuple[str, ...]:
    """A function alone, and with its adposition: in small letters, and as the sentence has it."""
    if not dependant.via:
        return (dependant.function,)
    return dependant.function, with_adposition(dependant), f"{dependant.function}:{dependant.via}"


def lemma_labels(lemmas: Sequence[str]) -> list[str]:
    """The lemmas at one end of a link, with a grammar's marks and without; and those of a merge together.

    >>> lemma_labels(["will", "*-sing"])
    ['will', 'will', '*-sing', 'sing', 'will + *-sing', 'will+*-sing']
    """
    labels = []
    for lemma in lemmas:
        labels += [lemma, lemma.lstrip(_GRAMMAR_MARKS)]
    if len(lemmas) > 1:
        labels += [JOINER.join(lemmas), "+".join(lemmas)]
    return labels
