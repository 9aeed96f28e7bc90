"""Fit the link model's networks to gold links."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.features import Features, context, features, sigmoid
from lfgalign.evidence.items import Items
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, Share, lesson
from lfgalign.evidence.linkmodel import PHASES, LinkModel, Network, inputs
from lfgalign.evidence.spelling import Floats
from lfgalign.model.analysis import WORD_CLASSES

_WIDTH = 48
_BATCH = 512
_EASY = -5.5  # of the non-links that are guessed below these log-odds, a sample stands for all
_SAMPLE = 0.08
_OPEN = np.array([name in ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X") for name in WORD_CLASSES])


@dataclass(frozen=True)
class Example:
    """A sentence pair. Without gold it only adds to the lexicon. `judged` marks the cells that the gold speaks of."""

    source: Items
    target: Items
    gold: NDArray[np.bool_] | None = None
    judged: NDArray[np.bool_] | None = None
    similarity: Floats | None = None

    def mirrored(self) -> "Example":
        gold, judged, similarity = (None if m is None else m.T for m in (self.gold, self.judged, self.similarity))
        return Example(self.target, self.source, gold, judged, similarity)  # type: ignore[arg-type]


def word_gold(source: Items, target: Items, links: Collection[tuple[int, int]]) -> NDArray[np.bool_]:
    """Gold word links as a matrix over items."""
    wanted = set(links)
    return np.array([[(i, j) in wanted for j in target.words] for i in source.words], bool)


def example(source: Items, target: Items, gold: NDArray[np.bool_], similarity: Floats | None = None) -> Example:
    """Gold often covers content words only, so it is taken to say nothing of two unlinked words of closed classes."""
    rows, columns = gold.any(axis=1) | _OPEN[source.codes[0]], gold.any(axis=0) | _OPEN[target.codes[0]]
    return Example(source, target, gold, rows[:, None] | columns, similarity)


def fit(
    corpora: Sequence[Sequence[Example]],
    start: LinkModel | None = None,
    mask: Callable[[Features], Features] = lambda found: found,
    seed: int = 0,
) -> LinkModel:
    """Fit a model to corpora, each with a lexicon of its own. With `start`, adapt that model instead.

    `mask` may blank out features, to measure what they add.
    """
    random = np.random.default_rng(seed)
    lexicons = [Lexicon.gather([Cooccurrence.of((e.source, e.target) for e in corpus)]) for corpus in corpora]
    shares = [[Share(e.source.keys, e.target.keys) for e in corpus] for corpus in corpora]
    model = LinkModel(dict(start.phases) if start else {})
    for phase in PHASES:
        lessons = []
        for corpus, lexicon, owns in zip(corpora, lexicons, shares, strict=True):
            for e, own in zip(corpus, owns, strict=True):
                similarity = e.similarity if phase == "encoder" else None
                if e.gold is not None and (similarity is not None or phase != "encoder"):
                    counts = lexicon.counts(e.source, e.target, own)
                    lessons.append((e, mask(features(e.source, e.target, counts, similarity))))
        if lessons:
            model.phases[phase] = _fit_stack(lessons, PHASES[phase], model.phases.get(phase), random)
        if phase == "draft":
            for corpus, lexicon, owns in zip(corpora, lexicons, shares, strict=True):
                taught = []
                for index, e in enumerate(corpus):
                    counts = lexicon.counts(e.source, e.target, owns[index])
                    logit = model.logit(phase, mask(features(e.source, e.target, counts)))
                    links, places, weights = lesson(counts, sigmoid(logit))
                    owns[index] = owns[index]._replace(links=links)
                    taught.append((places, weights))
                for places, weights in taught:
                    lexicon.learn(places, weights)
    return model


def _fit_stack(
    lessons: list[tuple[Example, Features]], stages: int, start: list[Network] | None, random: np.random.Generator
) -> list[Network]:
    networks = []
    logits: list[Floats | None] = [None] * len(lessons)
    for stage in range(len(start) if start else stages):
        rows, labels, weights = [], [], []
        for (e, found), logit in zip(lessons, logits, strict=True):
            assert e.gold is not None and e.judged is not None
            chance = np.where(e.gold, 1, 2 * _SAMPLE if logit is None else np.where(logit > _EASY, 1, _SAMPLE / 2))
            i, j = (e.judged & (random.random(e.gold.shape) < chance)).nonzero()
            parts = [found.pair[:, i, j], found.source[:, i], found.target[:, j]]
            parts += [] if logit is None else [context(found, logit)[:, i, j]]
            rows.append(np.concatenate(parts).T.astype(np.float16))
            labels.append(e.gold[i, j])
            weights.append(1 / chance[i, j])
        network = start[stage] if start else _initial(inputs(stage), random)
        data = np.concatenate(rows), np.concatenate(labels), np.concatenate(weights).astype(np.float32)
        network = _descend(network, *data, random, adapt=start is not None)
        networks.append(network)
        logits = [
            network.logit(found, None if logit is None else context(found, logit))
            for (_, found), logit in zip(lessons, logits, strict=True)
        ]
    return networks


def _initial(size: int, random: np.random.Generator) -> Network:
    parts = random.normal(0, 0.05, (_WIDTH, size)), np.zeros(_WIDTH), random.normal(0, 0.2, _WIDTH), np.full(1, -3)
    return Network(*(part.astype(np.float32) for part in parts))


def _descend(
    start: Network,
    rows: NDArray[np.float16],
    labels: NDArray[np.bool_],
    weights: Floats,
    random: np.random.Generator,
    *,
    adapt: bool,
) -> Network:
    """Minimise the log loss by Adam, with dropout. Weights decay toward zero, or toward the model being adapted."""
    epochs, rate, decay, dropout = (6, 0.001, 3e-3, 0.0) if adapt else (5, 0.006, 3e-4, 0.1)
    parts = [part.copy() for part in start]
    anchors = [part if adapt else np.zeros_like(part) for part in start]
    means, squares = ([np.zeros_like(part) for part in parts] for _ in range(2))
    steps = epochs * -(-len(rows) // _BATCH)
    step = 0
    for _ in range(epochs):
        order = random.permutation(len(rows))
        for first in range(0, len(rows), _BATCH):
            batch = order[first : first + _BATCH]
            x = rows[batch].astype(np.float32)
            hidden = x @ parts[0].T + parts[1]
            gate = (hidden > 0) * (random.random(hidden.shape, np.float32) >= dropout) / np.float32(1 - dropout)
            hidden *= gate
            error = (sigmoid(hidden @ parts[2] + parts[3]) - labels[batch]) * weights[batch] / np.float32(_BATCH)
            back = error[:, None] * parts[2] * gate
            gradients = [back.T @ x, back.sum(axis=0), error @ hidden, error.sum(keepdims=True)]
            for index in (0, 2):
                gradients[index] += decay * (parts[index] - anchors[index])
            step += 1
            pace = rate * min(step / 50, 1) * (1 - step / (steps + 1))
            for part, gradient, mean, square in zip(parts, gradients, means, squares, strict=True):
                mean += 0.1 * (gradient - mean)
                square += 0.01 * (gradient * gradient - square)
                part -= pace * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-7)
                part[np.abs(part) < 1e-8] = 0  # vanishing numbers are slow
    return Network(*parts)
