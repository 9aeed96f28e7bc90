"""Order the pairs of readings of packed input by how well they align, within a bound on the work.

Two sentences with 100 readings each have 10,000 pairs of them, which is too many for a method to search. So each pair
gets a quick guess (`_estimate`), and in that order a score by the algorithm of `score_matrix.py`. That is cheap,
because a `SharedForest` has each subtree once, however many readings share it. In such a forest, a *label* is a
predicate apart from its place in any reading, and an *arc* leads from a predicate to one of its dependants.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.link_model.table import Evidence
from lfgalign.methods.lca.score_matrix import ScoreMatrix, Scoring
from lfgalign.methods.readings.shared_forest import SharedForest
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides

MAX_SUBTREE_PAIRS = 50_000  # once this many are scored, no further pair of readings is begun
_MAX_PAIRS_OF_CHILDREN = 400_000  # likewise: the work for a pair of subtrees grows with their children
_LONG = 50_000  # pairs of predicates in one pair of readings
_MAX_ATTACHMENTS = 1_500  # different predicates, and different arcs between them, in the readings that are compared

_KIND_NUMBER = {kind: number for number, kind in enumerate(FunctionKind)}


def most_alike_first(readings: Sides[Sequence[Analysis]], evidence: Evidence) -> list[Sides[Analysis]]:
    """Pairs of readings in an order that suits any method: by lexical evidence, word class and kind of function."""
    forests = _forests(readings.map(tuple))
    if len(forests.source.readings) == len(forests.target.readings) == 1:
        return [forests.map(lambda forest: forest.readings[0])]
    table = evidence.table(forests.source.labels, forests.target.labels)
    # A link scores from 0.2 to 1 for its words, and 0.2 more for like functions. A dropped pronoun costs just over
    # half of that 1.2, so that linking two of them gains nothing.
    node_scores = 0.2 + 0.6 * table.lexical + 0.2 * table.same_word_class
    return list(_in_order(forests, tuple(map(tuple, node_scores.tolist()))))


@lru_cache(maxsize=1)  # review aligns the pair on show again and again
def _forests(readings: Sides[tuple[Analysis, ...]]) -> Sides[SharedForest]:
    return readings.map(comparable).map(SharedForest)


@lru_cache(maxsize=1)
def _in_order(forests: Sides[SharedForest], node_scores: tuple[tuple[float, ...], ...]) -> list[Sides[Analysis]]:
    matrix = ScoreMatrix(forests, Scoring(node_scores, arc=0.2, penalty=0.05))
    if are_long(forests.map(lambda forest: forest.readings)):
        return [pair for pair, _ in islice(_by_estimate(matrix, dropped_pronoun_price=0.65), 2)]
    return list(shortlist(matrix, dropped_pronoun_price=0.65))


def are_long(readings: Sides[Sequence[Analysis]]) -> bool:
    """Are they so long that a `ScoreMatrix` would be slow for even one pair of them?"""
    source, target = readings.map(lambda analyses: max(len(analysis.predicates) for analysis in analyses))
    return source * target > _LONG


def comparable(readings: Sequence[Analysis]) -> Sequence[Analysis]:
    """The readings; or the most preferred ones, if they have so little in common that their forest would be huge."""
    attachments: set[Hashable] = set()
    for count, reading in enumerate(readings):
        names = [(predicate.id, predicate.lemma, predicate.word) for predicate in reading.predicates]
        attachments.update(names)
        for name, predicate in zip(names, reading.predicates, strict=True):
            attachments.update((name, dependant.kind, names[dependant.node]) for dependant in predicate.dependants)
        if count and len(attachments) > _MAX_ATTACHMENTS:
            return readings[:count]
    return readings


def shortlist(matrix: ScoreMatrix, dropped_pronoun_price: float) -> dict[Sides[Analysis], float]:
    """Pairs of the two forests' readings with their scores, the best first; of equals, those that the parser prefers.

    The pairs that look best are scored first, and the rest are left out once the bound is reached. Each unexpressed
    pronoun is charged for, so that no reading wins by having more of them to link.
    """
    scores = {}
    for pair, price in _by_estimate(matrix, dropped_pronoun_price):
        scores[pair] = round(matrix.score(pair) - price, 6)
        if len(matrix.scores) > MAX_SUBTREE_PAIRS or matrix.pairs_of_children > _MAX_PAIRS_OF_CHILDREN:
            break
    places = matrix.forests.map(lambda forest: {reading: place for place, reading in enumerate(forest.readings)})

    def rank(pair: Sides[Analysis]) -> tuple[float, int, int]:
        source, target = places.source[pair.source], places.target[pair.target]
        return -scores[pair], source + target, source

    return {pair: scores[pair] for pair in sorted(scores, key=rank)}


def _by_estimate(matrix: ScoreMatrix, dropped_pronoun_price: float) -> Iterator[tuple[Sides[Analysis], float]]:
    """All the pairs of readings, each with the price of its unexpressed pronouns. Those that look best come first."""
    sources, targets = matrix.forests.source.readings, matrix.forests.target.readings
    source_prices = [dropped_pronoun_price * graph_of(reading).dropped_pronouns for reading in sources]
    target_prices = [dropped_pronoun_price * graph_of(reading).dropped_pronouns for reading in targets]
    prices = np.add.outer(source_prices, target_prices)
    expected = -prices
    if prices.size > 1:  # a single pair needs no guess
        expected += _estimate(matrix.forests, matrix.scoring)

    for cell in (-expected).argsort(axis=None, kind="stable"):  # highest first; cells are numbered row by row
        source, target = divmod(int(cell), len(targets))
        yield Sides(sources[source], targets[target]), prices.item(source, target)


class _DistinctArcs(NamedTuple):
    """A forest's arcs, known only by the labels at their two ends and their kind. Each array has an entry for each."""

    mother_label: Ints
    kind: Ints
    child_label: Ints
    of_reading: list[list[int]]  # for each reading, the arcs that it has


def _distinct_arcs(forest: SharedForest) -> _DistinctArcs:
    numbers: dict[tuple[int, int, int], int] = {}
    of_reading = []
    for reading in forest.readings:
        arcs = []
        for subtree in forest.subtree_of[reading]:
            mother = forest.subtrees[subtree]
            for arc in mother.arcs:
                description = mother.label, _KIND_NUMBER[arc.kind], forest.subtrees[arc.child].label
                arcs.append(numbers.setdefault(description, len(numbers)))
        of_reading.append(arcs)
    mother_label, kind, child_label = np.array(list(numbers)).T
    return _DistinctArcs(mother_label, kind, child_label, of_reading)


def _estimate(forests: Sides[SharedForest], scoring: Scoring) -> Floats:
    """A quick guess at the score of each source reading with each target reading.

    Each arc of one reading is credited with the most similar arc of the other. The lower of the two directions counts.
    """
    source, target = forests.map(_distinct_arcs)
    similarity = _arc_similarity(source, target, scoring)
    forward = _sums_of_best(similarity, source, target)
    backward = _sums_of_best(similarity.T, target, source)
    return np.asarray(np.round(np.minimum(forward, backward.T), 3), np.float32)


def _arc_similarity(source: _DistinctArcs, target: _DistinctArcs, scoring: Scoring) -> Floats:
    """What two arcs would score for their children and their kind; down to half of that if their mothers differ."""
    node = np.pad(np.array(scoring.node, np.float32), (0, 1))  # a last row and column for the label `SENTENCE`
    node[-1, -1] = node.max()
    children = node[np.ix_(source.child_label, target.child_label)]
    mothers = node[np.ix_(source.mother_label, target.mother_label)]
    kinds = scoring.arc * np.equal.outer(source.kind, target.kind)
    return np.asarray((children + kinds) * (0.5 + 0.5 * mothers / max(node.max(), 1e-9)))


def _sums_of_best(similarity: Floats, here: _DistinctArcs, there: _DistinctArcs) -> Floats:
    """For each reading here and each there, the sum over the arcs here of their best similarity with an arc there."""
    best = np.stack([similarity[:, arcs].max(axis=1) for arcs in there.of_reading], axis=1)
    return np.stack([best[arcs].sum(axis=0) for arcs in here.of_reading])
