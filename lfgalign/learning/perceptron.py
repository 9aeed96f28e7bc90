"""A perceptron with one hidden layer of rectifiers, as plain arrays, and how it is fitted."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.spelling import Floats

_BATCH = 512


def sigmoid(logit: Floats) -> Floats:
    return np.asarray(0.5 + 0.5 * np.tanh(logit * np.float32(0.5)), np.float32)


class Network(NamedTuple):
    weights: Floats  # hidden units by inputs
    bias: Floats
    output: Floats
    output_bias: Floats

    def logit(self, rows: Floats) -> Floats:
        return np.asarray(np.maximum(rows @ self.weights.T + self.bias, 0) @ self.output + self.output_bias)

    def to_data(self) -> dict[str, Any]:
        return {name: (np.round(part.astype(float), 3) + 0).tolist() for name, part in self._asdict().items()}

    @staticmethod
    def from_data(data: dict[str, Any], inputs: int) -> "Network":
        """Raises `KeyError`, `TypeError` or `ValueError` for damaged data."""
        network = Network(*(np.array(data[name], np.float32) for name in Network._fields))
        width = len(network.bias)
        if [part.shape for part in network] != [(width, inputs), (width,), (width,), (1,)]:
            raise ValueError("a network has the wrong size")
        if not all(np.isfinite(part).all() for part in network):
            raise ValueError("a weight is not a number")
        return network


class Schedule(NamedTuple):
    epochs: int
    rate: float
    decay: float
    dropout: float = 0.0
    least_steps: int = 0  # few rows get more epochs
    toward_start: bool = False  # weights decay toward those they started from, not toward zero


def initial(inputs: int, width: int, random: np.random.Generator) -> Network:
    parts = random.normal(0, 0.05, (width, inputs)), np.zeros(width), random.normal(0, 0.2, width), np.full(1, -3)
    return Network(*(part.astype(np.float32) for part in parts))


def linear(weights: NDArray[Any], bias: float) -> Network:
    """A log-linear model in the same form: one unit passes what is above zero, and one what is below."""
    parts = [weights, -weights], [bias, -bias], [1, -1], [0]
    return Network(*(np.array(part, np.float32) for part in parts))


def descend(
    start: Network,
    rows: NDArray[np.float16] | Floats,
    labels: NDArray[np.bool_],
    weights: Floats,
    schedule: Schedule,
    random: np.random.Generator,
) -> Network:
    """Minimise the weighted log loss by Adam (Kingma and Ba 2015)."""
    parts = [part.copy() for part in start]
    anchors = [part if schedule.toward_start else np.zeros_like(part) for part in start]
    means, squares = ([np.zeros_like(part) for part in parts] for _ in range(2))
    batches = max(1, -(-len(rows) // _BATCH))
    epochs = max(schedule.epochs, schedule.least_steps // batches)
    steps = epochs * batches
    step = 0
    for _ in range(epochs):
        order = random.permutation(len(rows))
        for first in range(0, len(rows), _BATCH):
            batch = order[first : first + _BATCH]
            x = rows[batch].astype(np.float32, copy=False)
            hidden = x @ parts[0].T + parts[1]
            kept = random.random(hidden.shape, np.float32) >= schedule.dropout
            gate = ((hidden > 0) & kept) / np.float32(1 - schedule.dropout)
            hidden *= gate
            error = (
                (sigmoid(hidden @ parts[2] + parts[3]) - labels[batch])
                * weights[batch]
                / np.float32(min(_BATCH, len(rows)))
            )
            back = error[:, None] * parts[2] * gate
            gradients = [back.T @ x, back.sum(axis=0), error @ hidden, error.sum(keepdims=True)]
            for index in (0, 2):
                gradients[index] += schedule.decay * (parts[index] - anchors[index])
            step += 1
            pace = schedule.rate * min(step / min(50, steps / 5), 1) * (1 - step / (steps + 1))
            for part, gradient, mean, square in zip(parts, gradients, means, squares, strict=True):
                mean += 0.1 * (gradient - mean)
                square += 0.01 * (gradient * gradient - square)
                part -= pace * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-7)
                part[np.abs(part) < 1e-8] = 0  # vanishing numbers are slow
    return Network(*parts)
