"""Order the pairs of readings of packed input by the shared search, within a bound on the work."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.table import Evidence
from lfgalign.methods.shared import Programme, Scoring, SharedForest
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of

MAX_CELLS = 50_000  # pairs of sub-structures, after which no further pair of readings is begun


class Shortlist(NamedTuple):
    """Pairs of readings, by number and with their scores, best first. Fewer than all if the bound was reached."""

    pairs: list[tuple[float, int, int]]
    programme: Programme


def shortlist(
    readings: tuple[Sequence[Analysis], Sequence[Analysis]],
    forests: tuple[SharedForest, SharedForest],
    scoring: Scoring,
    dropped_price: float,
) -> Shortlist:
    """`dropped_price` is charged for each unexpressed pronoun, so that no reading wins by having more of them."""
    left, right = (np.array([dropped_price * graph_of(r).dropped_pronouns for r in side]) for side in readings)
    price = left[:, None] + right
    programme = Programme(*forests, scoring)
    order = (price - _estimate(forests, scoring)).argsort(axis=None, kind="stable") if price.size > 1 else [0]
    scored = []
    for flat in order:
        i, j = divmod(int(flat), len(right))
        scored.append((round(programme.score(i, j) - price.item(i, j), 6), i, j))
        if len(programme.table) > MAX_CELLS:
            break
    return Shortlist(sorted(scored, key=lambda entry: (-entry[0], entry[1] + entry[2], entry[1])), programme)


def for_any_method(readings: tuple[Sequence[Analysis], Sequence[Analysis]], evidence: Evidence) -> Shortlist:
    """The order by scores that need no reading: lexical evidence, word class and function."""
    forests = SharedForest(readings[0]), SharedForest(readings[1])
    table = evidence.table(forests[0].labels, forests[1].labels)
    node = 0.2 + 0.6 * table.lexical + 0.2 * table.same_word_class
    return shortlist(readings, forests, Scoring(node.tolist(), arc=0.2, penalty=0.05), dropped_price=0.65)


def _estimate(forests: tuple[SharedForest, SharedForest], scoring: Scoring) -> NDArray[np.float32]:
    """How well each pair of readings will do, if each arc gets the most similar arc of the other reading."""
    node = np.pad(np.array(scoring.node, np.float32), (0, 1))
    node[-1, -1] = node.max()
    kinds: dict[str, int] = {}
    described, members = [], []
    for forest in forests:
        arcs: dict[tuple[int, int, int], int] = {}
        members.append(
            [
                [
                    arcs.setdefault((forest.label[v], kinds.setdefault(kind, len(kinds)), forest.label[a]), len(arcs))
                    for v in nodes
                    for kind, a in forest.arcs[v]
                ]
                for nodes in forest.nodes_of
            ]
        )
        described.append(np.array(list(arcs)).T)
    (mothers, kind, labels), (other_mothers, other_kind, other_labels) = described
    similar = node[np.ix_(labels, other_labels)] + scoring.arc * (kind[:, None] == other_kind)
    similar = similar * (0.5 + 0.5 * node[np.ix_(mothers, other_mothers)] / max(node.max(), 1e-9))
    best_in_target = np.stack([similar[:, arcs_of].max(axis=1) for arcs_of in members[1]], axis=1)
    best_in_source = np.stack([similar[arcs_of].max(axis=0) for arcs_of in members[0]], axis=1)
    forward = np.stack([best_in_target[arcs_of].sum(axis=0) for arcs_of in members[0]])
    backward = np.stack([best_in_source[arcs_of].sum(axis=0) for arcs_of in members[1]])
    return np.asarray(np.round(np.minimum(forward, backward.T), 3), np.float32)
