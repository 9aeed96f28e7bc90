"""All the readings of a sentence as one structure-sharing forest (Meyers, Yangarber and Grishman 1996, section 3).

A predicate graph is taken as its spanning tree. Subtrees that are equal in several readings are one node of the
forest, so that they are scored only once. This forest packs readings; that of `search/forest.py` packs alignments.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from lfgalign.model.analysis import Analysis, Dependant, Predicate, Word
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE, graph_of


class SharedArc(NamedTuple):
    """From a subtree's top to one of its children."""

    kind: FunctionKind
    child: int  # the number of a subtree


class SharedSubtree(NamedTuple):
    """A predicate with all that is below it."""

    label: int  # the number of the top's label; `SENTENCE` for a whole reading
    arcs: tuple[SharedArc, ...]


class SharedForest:
    """The distinct subtrees of some readings. A *label* is a predicate apart from its place in any reading.

    With `keep_ids_apart`, predicates that differ only in their ids get different labels, as a user's decisions need.

    Attributes:
        readings: Those that it was made from.
        subtrees: Each distinct subtree; its position here is its number.
        subtree_of: For each reading, the number of the subtree under each predicate, and last that under `SENTENCE`.
        labels: A flat analysis with a predicate for each label, from which the lexical evidence is taken.
    """

    def __init__(self, readings: Sequence[Analysis], keep_ids_apart: bool = False) -> None:
        self.readings = readings
        self._labels = _Labels(keep_ids_apart)
        self._numbers: dict[SharedSubtree, int] = {}
        self.subtree_of = {reading: self._add(reading) for reading in readings}
        self.subtrees = list(self._numbers)
        self.labels = self._labels.as_analysis()

    def _add(self, reading: Analysis) -> list[int]:
        """Number a reading's subtrees from the bottom up. One that has been met before keeps its number."""
        graph = graph_of(reading)
        subtree_of = [0] * (len(reading.predicates) + 1)
        for top in [*reversed(graph.order), SENTENCE]:
            label = SENTENCE if top == SENTENCE else self._labels.number(reading, top)
            arcs = [SharedArc(graph.attachment[child].kind, subtree_of[child]) for child in graph.children[top]]
            subtree_of[top] = self._numbers.setdefault(SharedSubtree(label, tuple(arcs)), len(self._numbers))
        return subtree_of


class _Labels:
    """Numbers the labels in the order in which they are met."""

    def __init__(self, keep_ids_apart: bool) -> None:
        self._keep_ids_apart = keep_ids_apart
        self._numbers: dict[Hashable, int] = {}
        self._predicates: list[Predicate] = []
        self._words: list[Word] = []

    def number(self, reading: Analysis, position: int) -> int:
        predicate = reading.predicates[position]
        bare_word = None
        if predicate.word is not None:
            word = reading.words[predicate.word]
            bare_word = word.id, word.form, word.lemma
        id = predicate.id if self._keep_ids_apart else None
        label = predicate.lemma, predicate.word_class, predicate.alias, bare_word, id
        if label not in self._numbers:
            self._numbers[label] = len(self._predicates)
            self._add(predicate, None if bare_word is None else Word(*bare_word))
        return self._numbers[label]

    def _add(self, predicate: Predicate, word: Word | None) -> None:
        word_position = None
        if word is not None:
            word_position = len(self._words)
            self._words.append(word)
        self._predicates.append(
            Predicate(predicate.id, predicate.lemma, predicate.word_class, word_position, alias=predicate.alias)
        )

    def as_analysis(self) -> Analysis:
        roots = [Dependant(label, "", FunctionKind.OTHER) for label in range(len(self._predicates))]
        return Analysis("", tuple(self._words), tuple(self._predicates), tuple(roots))
