"""The trained link model: for every pair of items, the probability that they translate each other.

It is a stack of small perceptrons. Each after the first also sees its predecessor's guesses for the
pair's rivals and neighbours. The phase `draft` works from co-occurrence, and its links teach the
lexicon; `final` works with that lexicon, and `encoder` with an encoder's similarities besides.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from lfgalign.evidence.features import CONTEXT_FEATURES, ITEM_FEATURES, PAIR_FEATURES, Features, context
from lfgalign.evidence.spelling import Floats
from lfgalign.learning.perceptron import Network
from lfgalign.model.errors import input_error

SHIPPED = Path(__file__).with_name("link-model.json")
PHASES = {"draft": 2, "final": 3, "encoder": 3}  # and the number of networks in each

_SOURCE = slice(PAIR_FEATURES, PAIR_FEATURES + ITEM_FEATURES)
_TARGET = slice(_SOURCE.stop, _SOURCE.stop + ITEM_FEATURES)


def network_logit(network: Network, found: Features, guessed: Floats | None) -> Floats:
    """The inputs are the pair's, the source's, the target's and the context's. An item's share is computed once."""
    weights = network.weights
    _, rows, columns = found.pair.shape
    hidden = weights[:, :PAIR_FEATURES] @ found.pair.reshape(PAIR_FEATURES, -1)
    if guessed is not None:
        hidden += weights[:, _TARGET.stop :] @ guessed.reshape(CONTEXT_FEATURES, -1)
    cells = hidden.reshape(-1, rows, columns)
    cells += (weights[:, _SOURCE] @ found.source + network.bias[:, None])[:, :, None]
    cells += (weights[:, _TARGET] @ found.target)[:, None, :]
    np.maximum(hidden, 0, out=hidden)
    return np.asarray((network.output @ hidden + network.output_bias).reshape(rows, columns), np.float32)


def inputs(stage: int) -> int:
    return PAIR_FEATURES + 2 * ITEM_FEATURES + (CONTEXT_FEATURES if stage else 0)


@dataclass(frozen=True)
class LinkModel:
    phases: dict[str, list[Network]]

    def logit(self, phase: str, found: Features, offset: Floats | None = None) -> Floats:
        """Log-odds for each pair. `offset` is outside evidence in log-odds, which neighbours profit from too."""
        logit = None
        for network in self.phases[phase]:
            logit = network_logit(network, found, None if logit is None else context(found, logit))
            if offset is not None:
                logit += offset
        assert logit is not None
        return logit

    def to_data(self) -> dict[str, Any]:
        return {"phases": {phase: [network.to_data() for network in own] for phase, own in self.phases.items()}}

    @staticmethod
    def from_data(data: dict[str, Any], path: Path) -> "LinkModel":
        try:
            phases = {
                phase: [Network.from_data(stored, inputs(stage)) for stage, stored in enumerate(stages)]
                for phase, stages in data["phases"].items()
            }
            if not (phases["draft"] and phases["final"] and all(phases.values())):
                raise ValueError("a phase has no network")
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise input_error(path, f"the model is damaged ({error}); train it again") from None
        return LinkModel(phases)


@cache
def shipped_model() -> LinkModel:
    return LinkModel.from_data(json.loads(SHIPPED.read_bytes()), SHIPPED)
