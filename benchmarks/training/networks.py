"""Fit the link model's networks from random weights.

The widths and schedules were chosen on a held-out third of the `train` gold, both of languages that the networks had
seen and of ones that they had not. With less decay and dropout the former gain a little, and the latter lose more.
"""

from typing import NamedTuple

import numpy as np

from lfgalign.learning.learners import Schedule, fit_network, random_network
from lfgalign.link_model.fit import joined_rows, samples_of
from lfgalign.link_model.model import LinkModel, Phase, next_guess

FOLDS = 3

# The hidden units of each network in a phase's stack.
_WIDTHS = {Phase.DRAFT: (32, 32), Phase.FINAL: (72, 84, 84), Phase.ENCODER: (84, 84, 84, 84)}
_SCHEDULE = Schedule(epochs=10, rate=0.006, decay=5e-4, dropout=0.3, batch=2048, least_steps=3000)
_LEAST_SPREAD = 0.25  # an input that is nearly always 0 is not blown up


class Fitted(NamedTuple):
    model: LinkModel
    without_fold: list[LinkModel]  # for each fold of the gold, a model that has not seen it


def fit_afresh(corpora, seed=0):
    """A phase for which no example has the evidence is missing."""
    random = np.random.default_rng(seed)
    fitted = Fitted(LinkModel({}), [LinkModel({}) for _ in range(FOLDS)])
    for phase in Phase:
        examples = [example for corpus in corpora for example in corpus.labelled(phase, fitted.model)]
        if examples:
            _fit_stack(fitted, phase, examples, random)
        del examples
        if phase == Phase.DRAFT:
            for corpus in corpora:
                corpus.draft_links(fitted.model)
    return fitted


def _fit_stack(fitted, phase, examples, random):
    """Fit a phase's networks one after the other, each to the guesses of the one before.

    An example's guess is made by the network that has not seen its fold, so that the next one learns to trust guesses
    only as far as they hold in use.
    """
    guesses = [None] * len(examples)
    for stage, width in enumerate(_WIDTHS[phase], 1):
        samples = samples_of(examples, guesses, fitted.model.features, random)
        fitted.model.phases.setdefault(phase, []).append(_network(samples, width, random))
        for fold, model in enumerate(fitted.without_fold):
            seen = [rows for rows, example in zip(samples, examples, strict=True) if example.fold % FOLDS != fold]
            model.phases.setdefault(phase, []).append(_network(seen, width, random))
        if stage < len(_WIDTHS[phase]):
            for index, example in enumerate(examples):
                network = fitted.without_fold[example.fold % FOLDS].phases[phase][-1]
                guesses[index] = next_guess(network, example.features, guesses[index])


def _network(samples, width, random):
    """It learns much better from inputs that are centred and of one scale. Its weights then take that in."""
    rows = joined_rows(samples)
    inputs = rows.inputs.astype(np.float32)
    mean, spread = inputs[::10].mean(axis=0), np.maximum(inputs[::10].std(axis=0), _LEAST_SPREAD)
    inputs -= mean
    inputs /= spread
    start = random_network(len(mean), width, random)
    start.weights[:] /= 2
    network = fit_network(start, rows._replace(inputs=inputs), _SCHEDULE, random)
    weights = network.weights / spread
    return network._replace(weights=weights, bias=network.bias - weights @ mean)
