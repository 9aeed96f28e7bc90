"""The classifier of node pairs, as it is stored and applied. Its features are in `node_features.py`."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, sigmoid
from lfgalign.learning.perceptron import Network
from lfgalign.learning.stored_features import stored_features
from lfgalign.methods.classifier.node_features import (
    GROUPS,
    Columns,
    history_features,
    label_features,
    numeric_features,
)
from lfgalign.methods.classifier.node_pairs import NodePairs, PairKind, WordEvidence
from lfgalign.model.analysis import Analysis, Constituent, Word
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

SHIPPED = Path(__file__).with_name("classifier.json")


class Prediction(NamedTuple):
    """Matrices of source nodes by target nodes; 0 for a pair that is not plausible."""

    link: Floats  # the probability that the two are linked
    good: Floats  # and that such a link is good, not fuzzy


@dataclass(frozen=True)
class PairNetworks:
    """The networks for one kind of node pair."""

    labels: list[str]  # the binary features that they know
    first_pass: Network
    second_pass: Network | None  # sees the history too: the first pass's links
    good: Network  # tells good links from fuzzy ones


@dataclass(frozen=True)
class Classifier:
    groups: tuple[str, ...]
    networks: dict[PairKind, PairNetworks]  # only for the kinds that the gold had links of

    def predict(self, pairs: NodePairs) -> Prediction:
        first_pass, good = np.zeros(pairs.shape, np.float32), np.zeros(pairs.shape, np.float32)
        inputs = {}
        for kind, networks in self.networks.items():
            inputs[kind] = input_rows(pairs, kind, self.groups, networks.labels)
            first_pass[pairs.cells[kind]] = sigmoid(networks.first_pass.log_odds(inputs[kind]))
            good[pairs.cells[kind]] = sigmoid(networks.good.log_odds(inputs[kind]))
        link = first_pass.copy()
        history = _as_rows(history_features(pairs, first_pass)) if "history" in self.groups else None
        for kind, networks in self.networks.items():
            if networks.second_pass and history is not None:
                rows = np.concatenate([inputs.pop(kind), history[pairs.part[kind]]], axis=1)
                link[pairs.cells[kind]] = sigmoid(networks.second_pass.log_odds(rows))
        return Prediction(link, good)

    def to_data(self) -> dict[str, Any]:
        parts = {}
        for kind, networks in self.networks.items():
            passes = [network.to_data() for network in (networks.first_pass, networks.second_pass) if network]
            parts[kind] = {"labels": networks.labels, "passes": passes, "good": networks.good.to_data()}
        names = feature_names(self.groups)
        return {"features": names.numeric + names.history, "groups": self.groups, "parts": parts}

    @staticmethod
    def from_data(data: dict[str, Any], path: Path) -> "Classifier":
        try:
            groups = tuple(data["groups"])
            if not set(groups) <= set(GROUPS) or not set(data["parts"]) <= set(PairKind):
                raise ValueError("a feature group is unknown")
            names = feature_names(groups)
            stored = stored_features(data, "classifier")  # for a model of release 0.1, those of all groups
            stored_names = FeatureNames(
                numeric=[name for name in stored if name in names.numeric],
                history=[name for name in stored if name in names.history],
            )
            networks = {PairKind(kind): _read_part(part, stored_names, names) for kind, part in data["parts"].items()}
        except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
            raise input_error(path, f"the model is damaged ({error}); train it again") from None
        return Classifier(groups, networks)


class FeatureNames(NamedTuple):
    numeric: list[str]
    history: list[str]


def feature_names(groups: tuple[str, ...]) -> FeatureNames:
    """The names of the features of these groups, in the order of their columns, as any two trees give them."""
    tree = Analysis("", (Word("1", "a", "a"),), tree=(Constituent("1", "", word=0),))
    one = np.ones((1, 1), np.float32)
    pairs = NodePairs(Sides(tree, tree), WordEvidence(one, one, links_are_given=True))
    history = history_features(pairs, one) if "history" in groups else {}
    return FeatureNames(list(numeric_features(pairs, PairKind.WORDS, groups)), list(history))


def _read_part(part: dict[str, Any], stored: FeatureNames, names: FeatureNames) -> PairNetworks:
    labels = list(part["labels"])
    stored_inputs, inputs = stored.numeric + labels, names.numeric + labels
    passes = iter(part["passes"])
    first_pass = Network.from_data(next(passes, {}), stored_inputs, inputs)
    second_pass = None
    if names.history:
        second_pass = Network.from_data(next(passes, {}), stored_inputs + stored.history, inputs + names.history)
    return PairNetworks(labels, first_pass, second_pass, Network.from_data(part["good"], stored_inputs, inputs))


def input_rows(pairs: NodePairs, kind: PairKind, groups: tuple[str, ...], labels: Sequence[str]) -> Floats:
    """A row for each plausible pair: the numeric features, and then a column for each of these labels."""
    numeric = _as_rows(numeric_features(pairs, kind, groups))
    binary = np.zeros((len(numeric), len(labels)), np.float32)
    if labels:
        column_of = {label: column for column, label in enumerate(labels)}
        for row, names in enumerate(label_features(pairs, kind, groups)):
            binary[row, [column_of[name] for name in names if name in column_of]] = 1
    return np.concatenate([numeric, binary], axis=1)


def history_rows(pairs: NodePairs, kind: PairKind, first_pass: Floats) -> Floats:
    return _as_rows(history_features(pairs, first_pass))[pairs.part[kind]]


def _as_rows(columns: Columns) -> Floats:
    return np.array(list(columns.values()), np.float32).T


@cache
def shipped_classifier() -> Classifier:
    return Classifier.from_data(json.loads(SHIPPED.read_bytes()), SHIPPED)
