"""A perceptron with one hidden layer of rectifiers, as plain arrays."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats


class Network(NamedTuple):
    weights: Floats  # hidden units by inputs
    bias: Floats  # of each hidden unit
    output: Floats  # the weight of each hidden unit
    output_bias: Floats

    @staticmethod
    def of(*parts: Any) -> "Network":
        return Network(*(np.array(part, np.float32) for part in parts))

    def log_odds(self, rows: Floats) -> Floats:
        """For each row of inputs, the log-odds of a yes."""
        hidden = np.maximum(rows @ self.weights.T + self.bias, 0)
        return np.asarray(hidden @ self.output + self.output_bias)

    def without_idle_units(self) -> "Network":
        """Fitting leaves some units with no say in the output, or with no weight that could make them fire."""
        counts = (self.output != 0) & (self.weights.any(axis=1) | (self.bias > 0))
        return Network(self.weights[counts], self.bias[counts], self.output[counts], self.output_bias)

    def to_data(self) -> dict[str, Any]:
        # Adding 0 turns -0.0 into 0.0.
        return {name: (np.round(part.astype(float), 3) + 0).tolist() for name, part in self._asdict().items()}

    @staticmethod
    def from_data(data: dict[str, Any], stored_inputs: Sequence[str], inputs: Sequence[str]) -> "Network":
        """A stored network that was fitted with `stored_inputs`, rearranged to take `inputs`.

        An input that it was not fitted with gets the weight 0. Raises `KeyError`, `TypeError` or `ValueError`
        for damaged data.
        """
        stored = Network.of(*(data[name] for name in Network._fields))
        width = len(stored.bias)
        if [part.shape for part in stored] != [(width, len(stored_inputs)), (width,), (width,), (1,)]:
            raise ValueError("a network has the wrong size")
        if not all(np.isfinite(part).all() for part in stored):
            raise ValueError("a weight is not a number")
        column_of = {name: column for column, name in enumerate(inputs)}
        for name in stored_inputs:
            if name not in column_of:
                raise ValueError(f"this lfgalign does not know the feature {name!r}")
        weights = np.zeros((width, len(inputs)), np.float32)
        weights[:, [column_of[name] for name in stored_inputs]] = stored.weights
        return stored._replace(weights=weights)
