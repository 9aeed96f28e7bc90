"""Two ways to fit a `Network` to rows of inputs that are labelled yes or no."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools, Floats, sigmoid
from lfgalign.learning.perceptron import Network


class TrainingRows(NamedTuple):
    inputs: NDArray[np.float16] | Floats
    labels: Bools
    weights: Floats  # how many rows each stands for


class Schedule(NamedTuple):
    epochs: int
    rate: float
    decay: float
    dropout: float = 0.0
    batch: int = 512  # rows for each step
    least_steps: int = 0  # few rows get more epochs
    toward_start: bool = False  # weights decay toward those they started from, not toward zero


def random_network(inputs: int, width: int, random: np.random.Generator) -> Network:
    """A network to start from. It says no to nearly everything, as most pairs are no links."""
    return Network.of(random.normal(0, 0.05, (width, inputs)), np.zeros(width), random.normal(0, 0.2, width), [-3])


def fit_network(start: Network, rows: TrainingRows, schedule: Schedule, random: np.random.Generator) -> Network:
    """Minimise the weighted log loss by Adam (Kingma and Ba 2015). The rate first rises, and then falls."""
    network = Network.of(*start)
    anchor = start if schedule.toward_start else _zeros_like(start)
    means, squares = _zeros_like(start), _zeros_like(start)  # running averages of the gradients
    row_count = len(rows.labels)
    batches = max(1, -(-row_count // schedule.batch))
    epochs = max(schedule.epochs, schedule.least_steps // batches)
    steps = epochs * batches
    step = 0
    for _ in range(epochs):
        order = random.permutation(row_count)
        for first in range(0, row_count, schedule.batch):
            gradient = _gradient(network, rows, order[first : first + schedule.batch], schedule, random)
            gradient.weights[:] += schedule.decay * (network.weights - anchor.weights)
            gradient.output[:] += schedule.decay * (network.output - anchor.output)
            step += 1
            pace = schedule.rate * min(step / min(50, steps / 5), 1) * (1 - step / (steps + 1))
            for part, slope, mean, square in zip(network, gradient, means, squares, strict=True):
                mean += 0.1 * (slope - mean)
                square += 0.01 * (slope * slope - square)
                part -= pace * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-7)
                part[np.abs(part) < 1e-8] = 0  # vanishing numbers are slow
    return network


def _zeros_like(network: Network) -> Network:
    return Network(*map(np.zeros_like, network))


def _gradient(
    network: Network, rows: TrainingRows, batch: NDArray[np.int64], schedule: Schedule, random: np.random.Generator
) -> Network:
    """The slope of the loss on one batch, for each weight of the network."""
    inputs = rows.inputs[batch].astype(np.float32, copy=False)
    hidden = inputs @ network.weights.T + network.bias
    is_kept = random.random(hidden.shape, np.float32) >= schedule.dropout
    gate = ((hidden > 0) & is_kept) / np.float32(1 - schedule.dropout)
    hidden *= gate
    probability = sigmoid(hidden @ network.output + network.output_bias)
    full_batch = np.float32(min(schedule.batch, len(rows.labels)))
    error = (probability - rows.labels[batch]) * rows.weights[batch] / full_batch
    hidden_error = error[:, None] * network.output * gate
    return Network(hidden_error.T @ inputs, hidden_error.sum(axis=0), error @ hidden, error.sum(keepdims=True))


def average_of(networks: list[Network]) -> Network:
    """One wider network whose log-odds are the average of these networks'."""
    joined = Network(*(np.concatenate(parts) for parts in zip(*networks, strict=True)))
    return joined._replace(output=joined.output / len(networks), output_bias=joined.output_bias.mean(keepdims=True))


def fit_log_linear(inputs: Floats, labels: Bools, penalty: float) -> Network:
    """Maximum entropy with a Gaussian prior, by L-BFGS.

    It comes in the form of a network: one hidden unit passes what is above zero, and one what is below.
    """
    from scipy.optimize import minimize

    def loss_and_slope(point: NDArray[Any]) -> tuple[float, NDArray[Any]]:
        bias, weights = point[0], point[1:]
        log_odds = inputs @ weights.astype(np.float32) + np.float32(bias)
        error = sigmoid(log_odds) - labels
        loss = np.logaddexp(0, np.where(labels, -log_odds, log_odds)).sum(dtype=float) + penalty / 2 * weights @ weights
        return float(loss), np.concatenate([[error.sum()], error @ inputs + penalty * weights])

    _, input_count = inputs.shape
    best = minimize(loss_and_slope, np.zeros(1 + input_count), jac=True, method="L-BFGS-B", options={"maxiter": 120}).x
    bias, weights = best[0], best[1:]
    return Network.of([weights, -weights], [bias, -bias], [1, -1], [0])
