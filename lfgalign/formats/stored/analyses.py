"""What results and decisions keep of a reading, so that its words, predicates and nodes can be found again.

    {"predicates": [["0", "bark", "VERB", 1, [["SUBJ", 1]], []], ["3", "dog", "NOUN", 0, [], []]],
     "roots": [["ROOT", 0]],
     "tree": [["7", "S", null, [1, 2]], ["4", "N", 0, []], ["6", "V", 1, []]],
     "word_ids": ["1", "5"]}

A predicate has its id, lemma, word class, word, arguments and adjuncts; a node its id, category, word and daughters.
Numbers are positions, from 0. `word_ids` is left out where the words are numbered from 1.
"""

from collections.abc import Sequence
from typing import Any

import msgspec

from lfgalign.model.analysis import Analysis, Choices, Constituent, Dependant, Predicate, Word
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.saved import outline_of

_Dependants = list[tuple[str, int]]


class _Stored(msgspec.Struct):
    predicates: list[tuple[str, str, WordClass, int | None, _Dependants, _Dependants]]
    roots: _Dependants
    tree: list[tuple[str, str, int | None, tuple[int, ...]]]
    word_ids: list[str] | None = None


def analysis_record(analysis: Analysis) -> dict[str, Any]:
    """All but the words, which each kind of file has in its own place."""
    record: dict[str, Any] = outline_of(analysis)._asdict()
    if record["word_ids"] == _numbers(len(analysis.words)):
        del record["word_ids"]
    return record


def _numbers(count: int) -> list[str]:
    return [str(number) for number in range(1, count + 1)]


def read_analysis(record: Any, id: str, forms: Sequence[str], reading: Choices) -> Analysis:
    """The reading as far as it was kept. Raises `ValueError` if the record is not as `analysis_record` writes it."""
    try:
        stored = msgspec.convert(record, _Stored)
    except msgspec.ValidationError as error:
        raise ValueError(f"an analysis is damaged ({error})") from None
    word_ids = stored.word_ids or _numbers(len(forms))
    if len(word_ids) != len(forms) or not _is_sound(stored, len(forms)):
        raise ValueError("an analysis names a word, predicate or node that it does not have")

    def dependants(listed: _Dependants) -> tuple[Dependant, ...]:
        return tuple([Dependant(node, function, FunctionKind.OTHER) for function, node in listed])

    predicates = []
    for predicate_id, lemma, word_class, word, arguments, adjuncts in stored.predicates:
        predicates.append(Predicate(predicate_id, lemma, word_class, word, dependants(arguments), dependants(adjuncts)))
    words = tuple([Word(word_id, form, lemma="") for word_id, form in zip(word_ids, forms, strict=True)])
    tree = tuple(
        [Constituent(node_id, category, daughters, word) for node_id, category, word, daughters in stored.tree]
    )
    return Analysis(id, words, tuple(predicates), dependants(stored.roots), tree, reading=reading)


def _is_sound(stored: _Stored, word_count: int) -> bool:
    """Does each position exist, has each predicate an id of its own, and do daughters come after their mothers?"""
    words, below = [], list(stored.roots)
    for _id, _lemma, _word_class, word, arguments, adjuncts in stored.predicates:
        words.append(word)
        below += arguments + adjuncts
    for position, (_id, _category, word, daughters) in enumerate(stored.tree):
        words.append(word)
        if daughters and not position < min(daughters) <= max(daughters) < len(stored.tree):
            return False
    has_words = all(word is None or 0 <= word < word_count for word in words)
    count = len(stored.predicates)
    return (
        has_words
        and all(0 <= node < count for _, node in below)
        and len({row[0] for row in stored.predicates}) == count
    )
