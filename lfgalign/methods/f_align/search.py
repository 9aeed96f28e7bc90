"""The method `f-align`: lexical, parent and child scores; greedy, then 2-opt (Bryl and van Genabith 2010).

A matrix of scores has a row for each source predicate, and a column for each target predicate.
"""

from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools, Ints
from lfgalign.evidence.items import LEMMA_VIEW
from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.candidates import Candidates, only_candidate
from lfgalign.methods.f_align import FAlignOptions
from lfgalign.methods.finish import finish
from lfgalign.methods.method import Search, Task
from lfgalign.methods.readings.search import search_readings
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from lfgalign.search.assignment import UNMATCHED

Scores: TypeAlias = NDArray[np.float64]

_LEAST_SCORE = 1e-9  # the product of the scores is maximised, and a zero would hide all the other factors
_LEAST_GAIN = 1e-9  # an exchange that gains less is a rounding error
_DROPPED_PRONOUN_PRICE = 0.51  # over half a perfect link, so that no reading wins by having more of them


def search(task: Task, options: FAlignOptions) -> Search:
    """Give one alignment for each pair of readings, with a link for every predicate of the shorter one."""
    return search_readings(task, partial(_find_candidates, options), finish)


def _find_candidates(options: FAlignOptions, task: Task, readings: Sides[Analysis]) -> Candidates:
    table = task.evidence.table(*readings)
    parts = _weighted_scores(lexical_scores(table, readings), readings, options)
    composite = parts["lexical"] + parts["children"] + parts["parents"]

    links = []
    for source, target in match(composite):
        link = Link((source,), (target,), composite.item(source, target))
        if task.options["explain"]:
            link.parts = {name: scores.item(source, target) for name, scores in parts.items()}
        links.append(link)
    dropped_pronouns = sum(graph_of(reading).dropped_pronouns for reading in readings)
    total = sum(link.score for link in links) - _DROPPED_PRONOUN_PRICE * dropped_pronouns
    return only_candidate(task, table, Alignment(readings.source, readings.target, round(total, 6), links))


def _weighted_scores(lexical: Scores, readings: Sides[Analysis], options: FAlignOptions) -> dict[str, Scores]:
    """The three terms of the composite score, the paper's formula (3)."""
    children = readings.map(_children)
    parents = children.map(np.transpose)
    return {
        "lexical": (1 - options["child_weight"] - options["parent_weight"]) * lexical,
        "children": options["child_weight"] * neighbour_scores(lexical, children, options["extended"]),
        "parents": options["parent_weight"] * neighbour_scores(lexical, parents, options["extended"]),
    }


def lexical_scores(table: EvidenceTable, readings: Sides[Analysis]) -> Scores:
    """Lex of section 2.3: how often two lemmas occur together, and 1 for equal numbers.

    The user's dictionary and word links raise a score to their own weight, and a decision sets it to 0 or 1.
    """
    rows, columns = len(readings.source.predicates), len(readings.target.predicates)
    this_pair = 1  # the table counts the other sentence pairs only
    together = table.counts.together[LEMMA_VIEW, :rows, :columns].astype(float) + this_pair
    in_source = table.counts.source[LEMMA_VIEW, :rows, np.newaxis] + this_pair
    in_target = table.counts.target[LEMMA_VIEW, :columns] + this_pair
    lexical: Scores = (together / (in_source + 1) + together / (in_target + 1)) / 2

    for row, predicate in enumerate(readings.source.predicates):
        if predicate.lemma.isdigit():
            lexical[row, [other.lemma == predicate.lemma for other in readings.target.predicates]] = 1
    if table.evidence.dictionary or table.evidence.word_links:
        lexical = np.maximum(lexical, np.maximum(table.dictionary, table.word_links)[:rows, :columns])
    if table.decided is not None:
        lexical = np.clip(lexical + table.decided[:rows, :columns], 0, 1)
    return lexical


def _children(reading: Analysis) -> Bools:
    """For each predicate, a row that marks its dependants."""
    size = len(reading.predicates)
    children = np.zeros((size, size), bool)
    for position, predicate in enumerate(reading.predicates):
        children[position, [dependant.node for dependant in predicate.dependants]] = True
    return children


def neighbour_scores(lexical: Scores, neighbours: Sides[Bools], extended: bool) -> Scores:
    """Formulas (1) and (2): the best lexical score among two predicates' neighbours; 1 if neither has any.

    `neighbours` marks each predicate's children, or its parents. If `extended`, one of the sides may go two steps.
    """
    source, target = neighbours
    scores = _best_among(lexical, source, target)
    if extended:
        scores = np.maximum(scores, _best_among(lexical, _two_steps(source), target))
        scores = np.maximum(scores, _best_among(lexical, source, _two_steps(target)))
    scores[np.ix_(~source.any(axis=1), ~target.any(axis=1))] = 1
    return scores


def _two_steps(neighbours: Bools) -> Bools:
    steps = neighbours.astype(np.float32)  # a product of truth values takes far longer
    return np.asarray(steps @ steps > 0)


def _best_among(lexical: Scores, source_neighbours: Bools, target_neighbours: Bools) -> Scores:
    best_with_target = np.stack([lexical[marked].max(axis=0, initial=0) for marked in source_neighbours])
    return np.stack([best_with_target[:, marked].max(axis=1, initial=0) for marked in target_neighbours], axis=1)


def match(scores: Scores) -> list[tuple[int, int]]:
    """Section 2.2: as many one-to-one pairs of a row and a column as there can be, with a high product of scores.

    The matrix is made square with stand-ins, so that replacing a predicate by an unlinked one is an exchange too.
    """
    rows, columns = scores.shape
    size = max(rows, columns)
    log_scores = np.zeros((size, size))
    log_scores[:rows, :columns] = np.log(np.maximum(scores, _LEAST_SCORE))
    column_of = _greedy_matching(scores, size)
    _exchange_while_it_helps(column_of, log_scores)
    return [(row, column) for row, column in enumerate(column_of[:rows].tolist()) if column < columns]


def _greedy_matching(scores: Scores, size: int) -> Ints:
    """Each row's column: the best free pair is taken again and again, and stand-ins get what is left."""
    _, columns = scores.shape
    column_of = np.full(size, UNMATCHED)
    free_columns = set(range(size))
    for cell in (-scores).argsort(axis=None, kind="stable").tolist():
        row, column = divmod(cell, columns)
        if column in free_columns and column_of[row] == UNMATCHED:
            column_of[row] = column
            free_columns.remove(column)
    column_of[column_of == UNMATCHED] = sorted(free_columns)
    return column_of


def _exchange_while_it_helps(column_of: Ints, log_scores: Scores) -> None:
    """2-opt: let the two rows that gain most by it exchange their columns, until no two gain."""
    with_column_of = log_scores[:, column_of]  # each row's score with each row's present column
    present = with_column_of.diagonal()  # a view, which follows the exchanges
    gains = with_column_of + with_column_of.T - present - present[:, np.newaxis]
    while True:
        first, second = divmod(int(gains.argmax()), len(column_of))
        if gains[first, second] <= _LEAST_GAIN:
            return
        both = [first, second]
        column_of[both] = column_of[[second, first]]
        with_column_of[:, both] = with_column_of[:, [second, first]]
        for row in both:  # only the gains of these two have changed
            exchanged = with_column_of[row] + with_column_of[:, row]
            gains[row] = exchanged - present - present[row]
            gains[:, row] = exchanged - present[row] - present
