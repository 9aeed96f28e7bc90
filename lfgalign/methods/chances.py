"""How likely each link is that a user could make in a pair, whether or not a candidate has it."""

from collections.abc import Collection

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.methods.method import Task
from lfgalign.model.alignment import Group, Rival
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Level
from lfgalign.model.sides import Sides


class Chances:
    """The probabilities of links between predicates, nodes or words.

    `places` has the position in its analysis of what each row stands for, and of each column. Not all need be there.
    """

    def __init__(self, probability: Floats, places: Sides[Collection[int]]) -> None:
        self._probability = probability
        self._places = places.map(list)
        self._row_of, self._column_of = places.map(lambda own: {place: index for index, place in enumerate(own)})

    def links_of(self, ends: Sides[Group], least: float) -> list[Rival]:
        """Each link of a member of these ends with any one partner that is likely enough, in the order of places."""
        cells: set[tuple[int, int]] = set()
        for source in self._row_of.keys() & ends.source:
            row = self._row_of[source]
            cells.update((row, column) for column in np.flatnonzero(self._probability[row] >= least).tolist())
        for target in self._column_of.keys() & ends.target:
            column = self._column_of[target]
            cells.update((row, column) for row in np.flatnonzero(self._probability[:, column] >= least).tolist())
        sources, targets = self._places
        links = [
            Rival((sources[row],), (targets[column],), self._probability.item(row, column)) for row, column in cells
        ]
        return sorted(links)

    def of_words(self, readings: Sides[Analysis]) -> "Chances":
        """From the chances of nodes, those of the words at the leaves."""
        rows, columns = _leaves(readings.source, self._row_of), _leaves(readings.target, self._column_of)
        return Chances(self._probability[list(rows.values())][:, list(columns.values())], Sides(rows, columns))


def _leaves(reading: Analysis, index_of: dict[int, int]) -> dict[int, int]:
    """For each word of the tree, the row or column of its leaf."""
    leaves = {}
    for node, index in index_of.items():
        if (word := reading.tree[node].word) is not None:
            leaves[word] = index
    return leaves


def link_chances(task: Task, readings: Sides[Analysis], level: Level) -> Chances:
    """Those of the predicates; or at the other level, of the nodes that the classifier looks at."""
    if level == Level.PREDICATES:
        sources, targets = readings.map(lambda reading: len(reading.predicates))
        probability = task.evidence.table(*readings).probability
        return Chances(probability[:sources, :targets], Sides(range(sources), range(targets)))

    from lfgalign.methods.classifier.search import classify

    trees, _pairs, prediction = classify(task, readings)
    return Chances(prediction.link, trees.map(lambda tree: tree.positions))
