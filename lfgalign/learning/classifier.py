"""The classifier as it is stored and applied. Pairs of words and pairs with a phrase each have their own networks."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from lfgalign.evidence.node_features import GROUPS, PairFeatures, Words
from lfgalign.evidence.spelling import Floats
from lfgalign.learning.perceptron import Network, sigmoid
from lfgalign.model.analysis import Analysis, Constituent, Word
from lfgalign.model.errors import input_error

SHIPPED = Path(__file__).with_name("classifier.json")
KINDS = ("words", "phrases")


def inputs(found: PairFeatures, kind: str, groups: tuple[str, ...], labels: Mapping[str, int]) -> Floats:
    """The numeric features, and then a column for each label that the model knows."""
    numeric = found.rows(kind, groups)
    binary = np.zeros((len(numeric), len(labels)), np.float32)
    for row, names in enumerate(found.labels(kind, groups) if labels else ()):
        binary[row, [labels[name] for name in names if name in labels]] = 1
    return np.concatenate([numeric, binary], axis=1)


@dataclass(frozen=True)
class Part:
    """`passes` decide on a link, the second with the first's history. `good` tells good links from fuzzy ones."""

    labels: dict[str, int]
    passes: list[Network]
    good: Network


@dataclass(frozen=True)
class Classifier:
    groups: tuple[str, ...]
    parts: dict[str, Part]

    def predict(self, found: PairFeatures) -> tuple[Floats, Floats]:
        """For all node pairs, the probability of a link, and that such a link is good."""
        shape = len(found.source.parent), len(found.target.parent)
        rows = {kind: inputs(found, kind, self.groups, part.labels) for kind, part in self.parts.items()}
        link, good = np.zeros(shape, np.float32), np.zeros(shape, np.float32)
        for number in range(1 + ("history" in self.groups)):
            earlier, link = link, np.zeros(shape, np.float32)
            for kind, part in self.parts.items():
                own = np.concatenate([rows[kind], found.history(kind, earlier)], axis=1) if number else rows[kind]
                link[found.cells[kind]] = sigmoid(part.passes[number].logit(own))
        for kind, part in self.parts.items():
            good[found.cells[kind]] = sigmoid(part.good.logit(rows[kind]))
        return link, good

    def to_data(self) -> dict[str, Any]:
        parts = {
            kind: {
                "labels": list(part.labels),
                "passes": [n.to_data() for n in part.passes],
                "good": part.good.to_data(),
            }
            for kind, part in self.parts.items()
        }
        return {"groups": self.groups, "parts": parts}

    @staticmethod
    def from_data(data: dict[str, Any], path: Path) -> "Classifier":
        try:
            groups = tuple(data["groups"])
            if not set(groups) <= set(GROUPS) or not set(data["parts"]) <= set(KINDS):
                raise ValueError("a feature group is unknown")
            parts = {}
            for kind, stored in data["parts"].items():
                labels = {name: index for index, name in enumerate(stored["labels"])}
                size, extra = _sizes(groups)
                size += len(stored["labels"])
                passes = [
                    Network.from_data(stored["passes"][n], size + n * extra) for n in range(1 + ("history" in groups))
                ]
                parts[kind] = Part(labels, passes, Network.from_data(stored["good"], size))
        except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
            raise input_error(path, f"the model is damaged ({error}); train it again") from None
        return Classifier(groups, parts)


def _sizes(groups: tuple[str, ...]) -> tuple[int, int]:
    """The number of numeric features, and of history features, as the smallest of trees has them."""
    one, analysis = (
        np.ones((1, 1), np.float32),
        Analysis("", (Word("1", "a", "a"),), tree=(Constituent("1", "", word=0),)),
    )
    found = PairFeatures(analysis, analysis, Words(one, one, True))
    return found.rows("words", groups).shape[1], found.history("words", one).shape[1]


@cache
def shipped_classifier() -> Classifier:
    return Classifier.from_data(json.loads(SHIPPED.read_bytes()), SHIPPED)
