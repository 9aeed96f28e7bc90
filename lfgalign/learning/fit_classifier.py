"""Fit the classifier to gold links between nodes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.node_features import PairFeatures
from lfgalign.evidence.spelling import Floats
from lfgalign.learning.classifier import KINDS, Classifier, Part, inputs
from lfgalign.learning.perceptron import Network, Schedule, descend, initial, linear, sigmoid

LEARNERS = ("network", "log-linear")

_LEAST, _MOST = 3, 300  # a label must be on this many links, and so many labels are kept
_MEMBERS, _WIDTH = 3, 24  # networks are fitted apart and averaged


class Lesson(NamedTuple):
    """`links` has the gold by node positions, with True for a good link."""

    found: PairFeatures
    links: Mapping[tuple[int, int], bool]


def fit(lessons: Sequence[Lesson], groups: tuple[str, ...], learner: str) -> Classifier:
    """A kind of pair of which the gold has no link gets no part."""
    random = np.random.default_rng(0)
    marks = {kind: [_marks(lesson, kind) for lesson in lessons] for kind in KINDS}
    gold = {kind: np.concatenate(own) for kind, own in marks.items() if any(mark.any() for mark in own)}
    parts, rows = {}, {}
    for kind, own in gold.items():
        labels = _labels(lessons, marks[kind], kind, groups)
        rows[kind] = np.concatenate([inputs(lesson.found, kind, groups, labels) for lesson in lessons])
        first = _learn(rows[kind], own > 0, learner, random)
        parts[kind] = Part(labels, [first], _log_linear(rows[kind][own > 0], own[own > 0] == 2, penalty=10))
    if "history" in groups:
        earlier = [np.zeros((len(e.found.source.parent), len(e.found.target.parent)), np.float32) for e in lessons]
        for kind in parts:
            guesses = _held_out(rows[kind], gold[kind] > 0, [len(mark) for mark in marks[kind]], learner, random)
            for lesson, matrix, guess in zip(lessons, earlier, guesses, strict=True):
                matrix[lesson.found.cells[kind]] = guess
        for kind, part in parts.items():
            history = np.concatenate(
                [e.found.history(kind, matrix) for e, matrix in zip(lessons, earlier, strict=True)]
            )
            part.passes.append(_learn(np.concatenate([rows[kind], history], axis=1), gold[kind] > 0, learner, random))
    return Classifier(groups, parts)


def _marks(lesson: Lesson, kind: str) -> NDArray[np.int8]:
    """For each plausible pair: 0 for no link, 1 for a fuzzy one, 2 for a good one."""
    cells = zip(*(axis.tolist() for axis in lesson.found.cells[kind]), strict=True)
    return np.array([1 + lesson.links[cell] if cell in lesson.links else 0 for cell in cells], np.int8)


def _labels(
    lessons: Sequence[Lesson], marks: list[NDArray[np.int8]], kind: str, groups: tuple[str, ...]
) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for lesson, own in zip(lessons, marks, strict=True):
        for names, mark in zip(lesson.found.labels(kind, groups), own.tolist(), strict=True):
            counts.update(names if mark else ())
    return {name: index for index, (name, count) in enumerate(counts.most_common(_MOST)) if count >= _LEAST}


def _held_out(
    rows: Floats, labels: NDArray[np.bool_], sizes: list[int], learner: str, random: np.random.Generator
) -> list[Floats]:
    """The first pass's guesses for each sentence, by a model that has not seen it, so they err as they will in use."""
    half = np.repeat(np.arange(len(sizes)) % 2 == 0, sizes)
    guesses = np.zeros(len(rows), np.float32)
    for held in (half, ~half):
        seen = ~held if (~held).any() else held
        guesses[held] = sigmoid(_learn(rows[seen], labels[seen], learner, random, members=1).logit(rows[held]))
    return np.split(guesses, np.cumsum(sizes)[:-1])


def _learn(
    rows: Floats, labels: NDArray[np.bool_], learner: str, random: np.random.Generator, members: int = _MEMBERS
) -> Network:
    if learner == "log-linear":
        return _log_linear(rows, labels, penalty=2)
    schedule = Schedule(epochs=6, rate=0.008, decay=15 / (len(rows) + 500), dropout=0.2, least_steps=500)
    weights = np.ones(len(rows), np.float32)
    fitted = [
        descend(initial(rows.shape[1], _WIDTH, random), rows, labels, weights, schedule, random) for _ in range(members)
    ]
    weights, bias, output, output_bias = (np.concatenate(parts) for parts in zip(*fitted, strict=True))
    return Network(weights, bias, output / members, output_bias.mean(keepdims=True))


def _log_linear(rows: Floats, labels: NDArray[np.bool_], penalty: float) -> Network:
    """Maximum entropy with a Gaussian prior."""
    from scipy.optimize import minimize

    def loss(point: NDArray[Any]) -> tuple[float, NDArray[Any]]:
        logit = rows @ point[1:].astype(np.float32) + np.float32(point[0])
        error = sigmoid(logit) - labels
        total = np.logaddexp(0, np.where(labels, -logit, logit)).sum(dtype=float) + penalty / 2 * point[1:] @ point[1:]
        return float(total), np.concatenate([[error.sum()], error @ rows + penalty * point[1:]])

    best = minimize(loss, np.zeros(rows.shape[1] + 1), jac=True, method="L-BFGS-B", options={"maxiter": 120}).x
    return linear(best[1:], best[0])
