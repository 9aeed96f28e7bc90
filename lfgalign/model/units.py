"""A unit: several sentences of one side that are aligned together, as if they were one.

Its id is theirs, joined by `+`. The id of each of its words, predicates and nodes starts with that of its sentence.
"""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, product
from math import prod

from lfgalign.model.analysis import (
    Analysis,
    Choices,
    Constituent,
    Dependant,
    DiscourseFunction,
    Predicate,
    SecondaryEdge,
    Sentence,
    Word,
)
from lfgalign.model.fstructure import FStructures, SemanticForm, Value
from lfgalign.model.limits import MAX_READINGS

_ROOT_CATEGORY = "VROOT"


def unit_id(ids: Sequence[str], taken: Container[str] = ()) -> str:
    """The ids joined by `+`; with spaces around it, if that is `taken` by a single sentence.

    >>> unit_id(["s1", "s2"]), unit_id(["a", "b"], taken={"a+b"})
    ('s1+s2', 'a + b')
    """
    joined = "+".join(ids)
    return " + ".join(ids) if len(ids) > 1 and joined in taken else joined


def id_in_unit(sentence_id: str, id: str) -> str:
    """The id that a word, predicate or node has in a unit. A root without an id gets none.

    >>> id_in_unit("s7", "3"), id_in_unit("s7", "s7_500")
    ('s7_3', 's7_500')
    """
    return id if not id or id.startswith(f"{sentence_id}_") else f"{sentence_id}_{id}"


def sentence_of_id(id: str, sentence_ids: Sequence[str]) -> str:
    """Which of a unit's sentences the word, predicate or node with this id is in."""
    return max(sentence_ids, key=lambda sentence_id: (id.startswith(f"{sentence_id}_"), len(sentence_id)))


def join_sentences(id: str, sentences: Sequence[Sentence]) -> Sentence:
    """The unit of these sentences. It has a reading for each combination of theirs, up to the limit."""
    counts = [len(sentence.readings) for sentence in sentences]
    readings = []
    for ranks in islice(_best_combinations(counts), MAX_READINGS):
        readings.append(join_analyses(id, [each.readings[rank] for each, rank in zip(sentences, ranks, strict=True)]))
    choices = []
    for sentence in sentences:
        choices += [_choices_in_unit(sentence.id, alternatives) for alternatives in sentence.choices]
    is_complete = prod(counts) <= MAX_READINGS and all(sentence.complete for sentence in sentences)
    return Sentence(id, tuple(readings), tuple(choices), is_complete)


def _best_combinations(counts: Sequence[int]) -> list[tuple[int, ...]]:
    """A rank among the readings of each sentence, with the lowest sums of ranks first."""
    combinations: list[tuple[int, ...]] = [()]
    for count in counts:
        longer = []
        for place, ranks in enumerate(combinations, 1):  # each one before it gives a better combination than it does
            longer += [(*ranks, rank) for rank in range(min(count, MAX_READINGS // place))]
        combinations = sorted(longer, key=sum)[:MAX_READINGS]
    return combinations


def _choices_in_unit(sentence_id: str, choices: Choices) -> Choices:
    return tuple(id_in_unit(sentence_id, choice) for choice in choices)


def join_analyses(id: str, parts: Sequence[Analysis]) -> Analysis:
    """One reading of a unit. The sentences' roots all hang under it, and their trees under a root without an id."""
    words: list[Word] = []
    predicates: list[Predicate] = []
    roots: list[Dependant] = []
    tree = [Constituent("", _ROOT_CATEGORY)]
    tree_roots = []
    discourse: list[DiscourseFunction] = []
    for part in parts:
        shift = _Shift(part.id, len(words), len(predicates), len(tree))
        tree_roots.append(len(tree))
        words += map(shift.word, part.words)
        predicates += map(shift.predicate, part.predicates)
        roots += shift.dependants(part.roots)
        tree += map(shift.constituent, part.tree)
        discourse += map(shift.discourse_function, part.discourse)
    tree[0] = tree[0]._replace(children=tuple(tree_roots))
    reading, *alike = islice(_names_of_reading(parts), MAX_READINGS)
    return replace(
        parts[0],
        id=id,
        words=tuple(words),
        predicates=tuple(predicates),
        roots=tuple(roots),
        tree=tuple(tree) if all(part.tree for part in parts) else (),
        structures=_joined_structures(parts),
        reading=reading,
        alike=tuple(alike),
        node_prefix="",
        written=" ".join(part.written or part.text for part in parts) if any(part.written for part in parts) else "",
        parts=tuple(parts),
        is_parsed=all(part.is_parsed for part in parts),
        is_fragments=any(part.is_fragments for part in parts),
        discourse=tuple(discourse),
        variants=(),
    )


def _names_of_reading(parts: Sequence[Analysis]) -> Iterator[Choices]:
    """The choices that give this reading of the unit, and then those that give one alike."""
    names = [[_choices_in_unit(part.id, choices) for choices in (part.reading, *part.alike)] for part in parts]
    for combination in product(*names):
        yield tuple(chain.from_iterable(combination))


class _Shift:
    """Moves what one sentence has to its place in the unit, after so many words, predicates and constituents."""

    def __init__(self, sentence_id: str, words: int, predicates: int, constituents: int) -> None:
        self._sentence_id = sentence_id
        self._words, self._predicates, self._constituents = words, predicates, constituents

    def word(self, word: Word) -> Word:
        return word._replace(id=id_in_unit(self._sentence_id, word.id), owner=_plus(word.owner, self._predicates))

    def dependants(self, dependants: Iterable[Dependant]) -> tuple[Dependant, ...]:
        return tuple(dependant._replace(node=dependant.node + self._predicates) for dependant in dependants)

    def discourse_function(self, function: DiscourseFunction) -> DiscourseFunction:
        return DiscourseFunction(function.governor + self._predicates, *self.dependants([function.dependant]))

    def predicate(self, predicate: Predicate) -> Predicate:
        return predicate._replace(
            id=id_in_unit(self._sentence_id, predicate.id),
            word=_plus(predicate.word, self._words),
            arguments=self.dependants(predicate.arguments),
            adjuncts=self.dependants(predicate.adjuncts),
        )

    def constituent(self, node: Constituent) -> Constituent:
        return node._replace(
            id=id_in_unit(self._sentence_id, node.id),
            children=tuple(daughter + self._constituents for daughter in node.children),
            word=_plus(node.word, self._words),
            predicate=_plus(node.predicate, self._predicates),
            secondary=tuple(SecondaryEdge(edge.function, edge.node + self._constituents) for edge in node.secondary),
        )


def _plus(position: int | None, shift: int) -> int | None:
    return None if position is None else position + shift


def _joined_structures(parts: Sequence[Analysis]) -> FStructures | None:
    """A set of the sentences' f-structures. The number 3 of the first becomes 1003, and that of the second 2003."""
    each = [part.structures for part in parts if part.structures]
    if len(each) < len(parts):
        return None
    highest = max(max([structures.root, *structures.attributes, *structures.members]) for structures in each)
    step = 10 ** max(3, len(str(highest)))
    attributes: dict[int, dict[str, Value]] = {}
    members: dict[int, list[Value]] = {0: []}
    numbers = {}
    for place, (part, structures) in enumerate(zip(parts, each, strict=True), 1):
        shift = place * step
        members[0].append(structures.root + shift)
        for number, values in structures.attributes.items():
            attributes[number + shift] = {name: _moved(value, shift) for name, value in values.items()}
        for number, listed in structures.members.items():
            members[number + shift] = [_moved(value, shift) for value in listed]
        for predicate in part.predicates:
            numbers[id_in_unit(part.id, predicate.id)] = structures.number_of(predicate.id) + shift
    return replace(each[0], root=0, attributes=attributes, members=members, numbers=numbers)


def _moved(value: Value, shift: int) -> Value:
    if not isinstance(value, SemanticForm):
        return value + shift if isinstance(value, int) else value
    thematic, non_thematic = (
        tuple(argument + shift if isinstance(argument, int) else argument for argument in arguments)
        for arguments in (value.thematic, value.non_thematic)
    )
    return SemanticForm(value.lemma, f"{shift}:{value.instance}", thematic, non_thematic)
