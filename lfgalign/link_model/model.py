"""The trained link model: for every pair of items, how likely it is that they translate each other.

For each `Phase` it has a stack of small perceptrons. Each after the first also sees its predecessor's guesses
for the pair's rivals and neighbours. The features are listed in `link_model/features/link_features.py`.
"""

import math
from collections import UserDict
from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
import numpy as np

from lfgalign.evidence.adapters import Adapters
from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.learning.feature_table import FeatureGroup, FeatureTable
from lfgalign.learning.perceptron import Network
from lfgalign.learning.stored_features import stored_features
from lfgalign.link_model.features.context import CONTEXT_FEATURES
from lfgalign.link_model.features.each_item import ITEM_FEATURES
from lfgalign.link_model.features.item_pairs import ItemPairs
from lfgalign.link_model.features.link_features import (
    ALL_INPUTS,
    FIRST_INPUTS,
    PAIR_FEATURES,
    LinkFeatures,
    input_positions,
)
from lfgalign.model.enums import Name
from lfgalign.model.errors import input_error

SHIPPED = Path(__file__).with_name("link-model.json")

# Where the inputs of each table stand among a network's.
_SOURCE = slice(len(PAIR_FEATURES), len(PAIR_FEATURES) + len(ITEM_FEATURES))
_TARGET = slice(_SOURCE.stop, _SOURCE.stop + len(ITEM_FEATURES))
_CONTEXT = slice(_TARGET.stop, None)

# The log-odds under which later networks pass a pair over. Most pairs are under them, and hardly one in 1,000 links.
HOPELESS = -6


class Phase(Name):
    """The link model has a stack of networks for each state of the evidence."""

    DRAFT = "draft"  # only co-occurrence has been counted; this phase's links teach the lexicon
    FINAL = "final"  # the lexicon is complete
    ENCODER = "encoder"  # and there are an encoder's similarities besides


class _Arranged(NamedTuple):
    stack: list[Network]
    scorers: list["_Scorer"]


@dataclass(frozen=True)
class LinkModel:
    """It also keeps the weights, by name, that the method `principles` ranks candidates and scores links with."""

    phases: MutableMapping[Phase, list[Network]]
    features: frozenset[str] = frozenset(ALL_INPUTS)  # those that it was fitted with
    ranking: Mapping[str, float] = field(default_factory=dict)
    calibration: Mapping[str, float] = field(default_factory=dict)
    adapters: Mapping[str, Adapters] = field(default_factory=dict)  # by the name of their encoder, without its owner
    _arranged: dict[tuple[str, ...], _Arranged] = field(default_factory=dict, init=False, repr=False, compare=False)

    def adapters_for(self, encoder: str) -> Adapters | None:
        """Those that this model was fitted with. The encoder may also be a folder of the same name."""
        return self.adapters.get(Path(encoder).name)

    def weighs(self, group: FeatureGroup[ItemPairs]) -> bool:
        """Was it fitted with this kind of evidence? A model of an earlier release may not have been."""
        return not self.features.isdisjoint(group.names)

    def log_odds(self, phase: Phase, features: LinkFeatures, offset: Floats | None = None) -> Floats:
        """The log-odds of a link, for each of the features' cells.

        `offset` is outside evidence, in log-odds. It is added after every network, so that neighbours profit too.
        """
        guess = None
        for scorer in self._scorers(phase, features.pair_table):
            guess = scorer.log_odds(features, guess, offset)
        assert guess is not None
        return guess

    def _scorers(self, phase: Phase, pair_table: FeatureTable[ItemPairs]) -> list["_Scorer"]:
        stack = self.phases[phase]
        key = phase, *pair_table.groups
        if key not in self._arranged or self._arranged[key].stack is not stack:  # fitting replaces stacks
            self._arranged[key] = _Arranged(stack, [_Scorer(network, pair_table) for network in stack])
        return self._arranged[key].scorers

    def to_data(self) -> dict[str, Any]:
        is_weighed = np.array([name in self.features for name in ALL_INPUTS])
        phases: dict[Phase, list[dict[str, Any]]] = {phase: [] for phase in self.phases}
        for phase, stack in self.phases.items():
            for network in stack:
                _, input_count = network.weights.shape
                phases[phase].append(network._replace(weights=network.weights[:, is_weighed[:input_count]]).to_data())
        features = [name for name in ALL_INPUTS if name in self.features]
        weights = {"ranking": self.ranking, "calibration": self.calibration, "features": features, "phases": phases}
        return weights | {"adapters": self.adapters}

    @staticmethod
    def from_data(data: dict[str, Any], path: Path) -> "LinkModel":
        try:
            names = stored_features(data, "link-model")
            phases = {Phase(phase): _read_stack(stack, names) for phase, stack in data["phases"].items()}
            if not (phases[Phase.DRAFT] and phases[Phase.FINAL] and all(phases.values())):
                raise ValueError("a phase has no network")
            ranking, calibration = _read_weights(data.get("ranking", {})), _read_weights(data.get("calibration", {}))
            adapters = msgspec.convert(data.get("adapters", {}), dict[str, Adapters])
            for of_encoder in adapters.values():
                of_encoder.matrices()
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise input_error(path, f"the model is damaged ({error}); train it again") from None
        return LinkModel(phases, frozenset(names), ranking, calibration, adapters)


def _read_weights(stored: dict[str, Any]) -> dict[str, float]:
    weights = {name: float(weight) for name, weight in stored.items()}
    if not all(map(math.isfinite, weights.values())):
        raise ValueError("a weight is not a number")
    return weights


def _read_stack(stack: list[dict[str, Any]], names: list[str]) -> list[Network]:
    without_context = [name for name in names if name not in CONTEXT_FEATURES.names]
    networks: list[Network] = []
    for data in stack:
        stored_inputs, inputs = (names, ALL_INPUTS) if networks else (without_context, FIRST_INPUTS)
        networks.append(Network.from_data(data, stored_inputs, inputs))
    return networks


class _Scorer:
    """A network, arranged to judge the pairs of items of a batch that has certain evidence.

    It gives `network.log_odds` of a row for each pair. But an item's own features are the same in all its pairs, so
    their share is computed once; and inputs that are 0 for want of evidence, and units without effect, are left out.
    """

    def __init__(self, network: Network, pair_table: FeatureTable[ItemPairs]) -> None:
        self._network = network = network.without_idle_units()
        self._pair = network.weights[:, input_positions(pair_table)].T.copy()
        self._source, self._target, self._context = (
            network.weights[:, inputs].T.copy() for inputs in (_SOURCE, _TARGET, _CONTEXT)
        )

    def log_odds(self, features: LinkFeatures, earlier: Floats | None, offset: Floats | None = None) -> Floats:
        """A pair that the `earlier` guess finds hopeless keeps that guess. The others get the `offset` added."""
        network, cells = self._network, features.cells
        of_source = features.source.T @ self._source + network.bias
        of_target = features.target.T @ self._target
        guess = None if earlier is None else features.guess(earlier)
        log_odds = np.empty(len(cells), np.float32) if earlier is None else earlier.copy()
        for block in features.blocks:
            judged: slice | Ints
            if guess is None:
                judged = block.cells
                hidden = features.pair(block).T @ self._pair
            else:
                in_doubt = np.flatnonzero(guess.log_odds[block.cells] > HOPELESS)
                judged = in_doubt + block.cells.start
                hidden = features.pair(block).take(in_doubt, axis=1, mode="wrap").T @ self._pair
                hidden += features.context(guess, block, in_doubt).T @ self._context
            hidden += of_source.take(cells.row[judged], axis=0)
            hidden += of_target.take(cells.column[judged], axis=0)
            hidden.clip(0, np.inf, out=hidden)  # several times as fast as `np.maximum`
            log_odds[judged] = hidden @ network.output + network.output_bias
            if offset is not None:
                log_odds[judged] += offset[judged]
        return log_odds


def next_guess(network: Network, features: LinkFeatures, earlier: Floats | None) -> Floats:
    """One network's log-odds for all the cells, given its predecessor's."""
    return _Scorer(network, features.pair_table).log_odds(features, earlier)


class _ShippedFile(msgspec.Struct):
    features: list[str]
    phases: dict[Phase, msgspec.Raw]  # still as JSON
    ranking: dict[str, float] = {}
    calibration: dict[str, float] = {}
    adapters: dict[str, Adapters] = {}


class _StacksOnDemand(UserDict[Phase, Any]):
    """Reads a phase's networks when they are first asked for. Few runs need all the phases."""

    features: list[str]

    def __getitem__(self, phase: Phase) -> Any:
        if isinstance(self.data[phase], msgspec.Raw):
            self.data[phase] = _read_stack(msgspec.json.decode(self.data[phase]), self.features)
        return self.data[phase]


@cache
def shipped_model() -> LinkModel:
    stored = msgspec.json.decode(SHIPPED.read_bytes(), type=_ShippedFile)
    phases = _StacksOnDemand(stored.phases)
    phases.features = stored.features
    return LinkModel(phases, frozenset(stored.features), stored.ranking, stored.calibration, stored.adapters)
