"""Fit the classifier to gold links between nodes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats, sigmoid
from lfgalign.learning.learners import Schedule, TrainingRows, average_of, fit_log_linear, fit_network, random_network
from lfgalign.learning.perceptron import Network
from lfgalign.methods.classifier.model import Classifier, PairNetworks, history_rows, input_rows
from lfgalign.methods.classifier.node_features import label_features
from lfgalign.methods.classifier.node_pairs import NodePairs, PairKind

NETWORKS_ALONE = "networks alone"  # the learner for several treebanks at once, which a log-linear model fits less well

_LEAST_LINKS_OF_LABEL = 3
_MOST_LABELS = 300
_AVERAGED_NETWORKS = 3
_HIDDEN_UNITS = 24
_PENALTY = 2  # on the weights of a log-linear model
_PLAINLY_NO_LINK = -6  # log-odds
_ONE_PLAIN_ROW_IN = 10


class NodeExample(NamedTuple):
    pairs: NodePairs
    links: Mapping[tuple[int, int], bool]  # the gold, by the positions of the nodes; True for a good link

    def gold(self, kind: PairKind) -> list[bool | None]:
        """For each plausible pair: True for a good link, False for a fuzzy one, and None for no link."""
        cells = self.pairs.cells[kind]
        return [self.links.get(cell) for cell in zip(cells.source.tolist(), cells.target.tolist(), strict=True)]


class _Rows(NamedTuple):
    """The plausible pairs of one kind, of all the examples."""

    inputs: Floats
    is_link: Bools
    is_good: Bools


def fit_classifier(examples: Sequence[NodeExample], groups: tuple[str, ...], learner: str, seed: int = 0) -> Classifier:
    """Fit a classifier with these groups of features. `learner` is `network`, `log-linear` or `NETWORKS_ALONE`.

    A kind of node pair of which the gold has no link gets no networks.
    """
    random = np.random.default_rng(seed)
    rows: dict[PairKind, _Rows] = {}
    networks: dict[PairKind, PairNetworks] = {}
    for kind in PairKind:
        gold = [judgement for example in examples for judgement in example.gold(kind)]
        is_link = np.array([judgement is not None for judgement in gold], bool)
        if not is_link.any():
            continue
        labels = _common_labels(examples, kind, groups) if "labels" in groups else []
        inputs = np.concatenate([input_rows(example.pairs, kind, groups, labels) for example in examples])
        rows[kind] = _Rows(inputs, is_link, np.array(list(map(bool, gold))))
        first_pass = _fit(inputs, is_link, learner, random)
        good = fit_log_linear(inputs[is_link], rows[kind].is_good[is_link], penalty=10)
        networks[kind] = PairNetworks(labels, first_pass, None, good)

    if "history" in groups:
        first_passes = _held_out_first_passes(examples, rows, learner, random)
        for kind, (inputs, is_link, _) in rows.items():
            history = []
            for example, probability in zip(examples, first_passes, strict=True):
                history.append(history_rows(example.pairs, kind, probability))
            second_pass = _fit(np.concatenate([inputs, np.concatenate(history)], axis=1), is_link, learner, random)
            networks[kind] = replace(networks[kind], second_pass=second_pass)
    return Classifier(groups, networks)


def _common_labels(examples: Sequence[NodeExample], kind: PairKind, groups: tuple[str, ...]) -> list[str]:
    """The binary features that the most gold links have."""
    counts: Counter[str] = Counter()
    for example in examples:
        for labels, judgement in zip(label_features(example.pairs, kind, groups), example.gold(kind), strict=True):
            if judgement is not None:
                counts.update(labels)
    return [label for label, count in counts.most_common(_MOST_LABELS) if count >= _LEAST_LINKS_OF_LABEL]


def _held_out_first_passes(
    examples: Sequence[NodeExample], rows: dict[PairKind, _Rows], learner: str, random: np.random.Generator
) -> list[Floats]:
    """Each example's first pass, by a model that has not seen it, so that the history errs as it will in use."""
    first_passes = [np.zeros(example.pairs.shape, np.float32) for example in examples]
    for kind, (inputs, is_link, _) in rows.items():
        sizes = [len(example.pairs.cells[kind].source) for example in examples]
        is_of_even_example = np.repeat(np.arange(len(examples)) % 2 == 0, sizes)
        guesses = np.zeros(len(inputs), np.float32)
        for held_out in (is_of_even_example, ~is_of_even_example):
            seen = ~held_out if (~held_out).any() else held_out
            network = _fit(inputs[seen], is_link[seen], learner, random, averaged=1)
            guesses[held_out] = sigmoid(network.log_odds(inputs[held_out]))
        of_each_example = np.split(guesses, np.cumsum(sizes)[:-1])
        for example, first_pass, probabilities in zip(examples, first_passes, of_each_example, strict=True):
            first_pass[example.pairs.cells[kind]] = probabilities
    return first_passes


def _fit(
    inputs: Floats, labels: Bools, learner: str, random: np.random.Generator, averaged: int = _AVERAGED_NETWORKS
) -> Network:
    """The learner `network` is half some networks and half a log-linear model, as the two kinds err differently.

    There the log-linear model sees only a sample of the rows that are plainly no links, which are nearly all rows.
    """
    if learner == "log-linear":
        return fit_log_linear(inputs, labels, _PENALTY)
    row_count, input_count = inputs.shape
    schedule = Schedule(epochs=6, rate=0.008, decay=15 / (row_count + 500), dropout=0.2, least_steps=500)
    rows = TrainingRows(inputs, labels, np.ones(row_count, np.float32))
    networks = []
    for _ in range(averaged):
        networks.append(fit_network(random_network(input_count, _HIDDEN_UNITS, random), rows, schedule, random))
    network = average_of(networks)
    if learner == NETWORKS_ALONE:
        return network

    is_kept = labels | (network.log_odds(inputs) > _PLAINLY_NO_LINK)
    is_kept[::_ONE_PLAIN_ROW_IN] = True
    return average_of([network, fit_log_linear(inputs[is_kept], labels[is_kept], _PENALTY)])
