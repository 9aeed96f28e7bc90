"""Fit the weights of `calibration.py`, and those with which `confidence.py` scores a merge, to held-out gold.

A link between two content words that the gold leaves unlinked counts as wrong, though the benchmarks' scorer passes
over most such links. Otherwise a weak link without rivals would score high, as between unrelated sentences.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from lfgalign.learning.learners import fit_log_linear
from lfgalign.methods.principles.default.search import relaxed_forest
from lfgalign.methods.principles.fit_ranking import JudgedPair
from lfgalign.methods.principles.merges import parts_of
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.methods.principles.ranking_terms import THRESHOLD, Weights
from lfgalign.methods.principles.scores.calibration import FEATURES, Guesses, calibrated
from lfgalign.methods.principles.scores.confidence import SOME_CHANCE, merge_features
from lfgalign.model.graph import graph_of
from lfgalign.search.k_best import solutions_in_order


def fit_calibration(pairs: Sequence[JudgedPair]) -> dict[str, float]:
    """The weights for pairs of predicates, from all those that count and have some chance."""
    columns: dict[str, list[float]] = {name: [] for name in FEATURES}
    labels: list[bool] = []
    for pair in pairs:
        guesses = Guesses(pair.readings.map(graph_of), pair.table.probability)
        sources, targets = shape = guesses.probability.shape
        is_used = pair.judged[:sources, :targets] & (guesses.probability >= SOME_CHANCE / 2)
        for name, feature in FEATURES.items():
            columns[name] += np.broadcast_to(feature(guesses), shape)[is_used].tolist()
        labels += pair.gold[:sources, :targets][is_used].tolist()
    return _fitted(columns, labels, constant="constant")


def fit_merge_scores(pairs: Sequence[JudgedPair], ranking: Weights, calibration: Weights) -> dict[str, float]:
    """The weights for merges, from those that the search chooses with this ranking."""
    columns: dict[str, list[float]] = {}
    labels: list[bool] = []
    for pair in pairs:
        graphs, table = pair.readings.map(graph_of), pair.table
        probability = calibrated(graphs, table.probability, calibration)
        ranker = Ranker(graphs, table.probability, THRESHOLD, ranking, table.function_affinity)
        for link in next(solutions_in_order(relaxed_forest(ranker, np.ones(probability.shape, bool)))).labels:
            if len(link.source) + len(link.target) > 2 and (cells := pair.judged_in(link)):
                for name, amount in merge_features(parts_of(link, graphs, probability)).items():
                    columns.setdefault(name, []).append(amount)
                labels.append(all(map(pair.gold.item, cells)))
    return _fitted(columns, labels, constant="whole merge") if labels else {}


def _fitted(columns: Mapping[str, list[float]], labels: list[bool], constant: str) -> dict[str, float]:
    """A logistic regression. The feature that is always 1 gets the bias."""
    names = [name for name in columns if name != constant]
    inputs = np.array([columns[name] for name in names], np.float32).T
    fitted = fit_log_linear(inputs, np.array(labels), penalty=1.0)
    weights = {constant: fitted.bias[0], **dict(zip(names, fitted.weights[0], strict=True))}
    return {name: round(float(weight), 3) for name, weight in weights.items()}
