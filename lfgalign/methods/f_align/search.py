"""The method `f-align`: lexical, parent and child scores; greedy, then 2-opt (Bryl and van Genabith 2010)."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.table import EvidenceTable
from lfgalign.methods.f_align import FAlignOptions
from lfgalign.methods.method import Search, Task
from lfgalign.methods.readings import Outcome, over_readings, single
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of

Scores = NDArray[np.float64]

_FLOOR = 1e-9  # the product of the scores is maximised, and a zero would hide all the other factors
_DROPPED = 0.51  # the price of an unexpressed pronoun in the choice of readings: over half a perfect link


def search(task: Task, options: FAlignOptions) -> Search:
    return over_readings(task, partial(_search_readings, options))


def _search_readings(options: FAlignOptions, task: Task, source: Analysis, target: Analysis) -> Outcome:
    table = task.evidence.table(source, target)
    lexical = lexical_scores(table, source, target)
    children = _children(source), _children(target)
    parts = {
        "lexical": (1 - options["child_weight"] - options["parent_weight"]) * lexical,
        "children": options["child_weight"] * neighbour_scores(lexical, *children, options["extended"]),
        "parents": options["parent_weight"]
        * neighbour_scores(lexical, children[0].T, children[1].T, options["extended"]),
    }
    scores = parts["lexical"] + parts["children"] + parts["parents"]
    links = [Link((p,), (q,), scores.item(p, q)) for p, q in match(scores)]
    for link in links if task.options["explain"] else ():
        link.parts = {name: part.item(link.source[0], link.target[0]) for name, part in parts.items()}
    total = sum(link.score for link in links) - _DROPPED * (
        graph_of(source).dropped_pronouns + graph_of(target).dropped_pronouns
    )
    return single(task, table, Alignment(source, target, round(total, 6), links))


def lexical_scores(table: EvidenceTable, source: Analysis, target: Analysis) -> Scores:
    """The paper's co-occurrence score, 1 for equal numbers, and at least what the user's own evidence gives."""
    rows, columns = len(source.predicates), len(target.predicates)
    counts = table.counts  # of the other pairs; the paper counts this one too
    together = counts.together[0, :rows, :columns].astype(float) + 1
    lexical = (together / (counts.source[0, :rows, None] + 2) + together / (counts.target[0, :columns] + 2)) / 2
    numbers = {q.lemma for q in target.predicates if q.lemma.isdigit()}
    for row, p in enumerate(source.predicates):
        if p.lemma in numbers:
            lexical[row, [q.lemma == p.lemma for q in target.predicates]] = 1
    if table.evidence.dictionary or table.evidence.word_links:
        lexical = np.maximum(lexical, np.maximum(table.dictionary, table.word_links)[:rows, :columns])
    return np.asarray(lexical if table.decided is None else np.clip(lexical + table.decided[:rows, :columns], 0, 1))


def _children(analysis: Analysis) -> NDArray[np.bool_]:
    children = np.zeros((len(analysis.predicates),) * 2, bool)
    for node, predicate in enumerate(analysis.predicates):
        children[node, [edge.node for edge in predicate.dependants]] = True
    return children


def neighbour_scores(lexical: Scores, left: NDArray[np.bool_], right: NDArray[np.bool_], extended: bool) -> Scores:
    """The best lexical score among two nodes' neighbours; 1 if neither has any. Extended, one side may go two steps."""

    def best(own: NDArray[np.bool_], other: NDArray[np.bool_]) -> Scores:
        rows = np.stack([lexical[near].max(axis=0, initial=0) for near in own])
        return np.stack([rows[:, near].max(axis=1, initial=0) for near in other], axis=1)

    scores = best(left, right)
    if extended:
        scores = np.maximum(scores, np.maximum(best(left @ left, right), best(left, right @ right)))
    scores[np.ix_(~left.any(axis=1), ~right.any(axis=1))] = 1
    return scores


def match(scores: Scores) -> list[tuple[int, int]]:
    """As many one-to-one links as the smaller side has nodes: greedy, then improved until no exchange helps."""
    rows, columns = scores.shape
    size = max(rows, columns)
    partner = np.full(size, -1)
    free = set(range(size))
    for flat in (-scores).argsort(axis=None, kind="stable").tolist():
        row, column = divmod(flat, columns)
        if partner[row] < 0 and column in free:
            partner[row] = column
            free.remove(column)
    partner[partner < 0] = sorted(free)
    # With stand-ins for the missing nodes, replacing a node by an unlinked one is an exchange like any other.
    weights = np.zeros((size, size))
    weights[:rows, :columns] = np.log(np.maximum(scores, _FLOOR))
    while True:
        crossed = weights[:, partner]
        gain = crossed + crossed.T - crossed.diagonal() - crossed.diagonal()[:, None]
        first, second = divmod(int(gain.argmax()), size)
        if gain[first, second] <= 1e-9:
            return [(row, column) for row, column in enumerate(partner[:rows].tolist()) if column < columns]
        partner[[first, second]] = partner[[second, first]]
