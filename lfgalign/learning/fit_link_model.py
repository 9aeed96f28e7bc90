"""Fit the link model's networks to gold links."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.features import Features, context, features
from lfgalign.evidence.items import Items
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, Share, lesson
from lfgalign.evidence.spelling import Floats
from lfgalign.learning.link_model import PHASES, LinkModel, inputs, network_logit
from lfgalign.learning.perceptron import Network, Schedule, descend, initial, sigmoid
from lfgalign.model.enums import WordClass

_WIDTH = 48
_FRESH = Schedule(epochs=10, rate=0.004, decay=1e-4, dropout=0.15)
_ADAPTING = Schedule(epochs=4, rate=0.004, decay=0, dropout=0.1, least_steps=200, toward_start=True)
_PRIOR = 60  # how strongly an adapted model is held to its start: the more gold, the less
_EASY = -5.5  # of the non-links that are guessed below these log-odds, a sample stands for all
_SAMPLE = 0.08
_OPEN = np.array([name in ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X") for name in tuple(WordClass)])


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
    without: Sequence[int] = (),
    seed: int = 0,
) -> LinkModel:
    """Fit a model to corpora, each with a lexicon of its own. With `start`, adapt that model instead.

    The inputs numbered in `without` are left out, to measure what they add.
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
                    lessons.append((e, features(e.source, e.target, counts, similarity)))
        if lessons:
            model.phases[phase] = _fit_stack(lessons, PHASES[phase], model.phases.get(phase), without, random)
        if phase == "draft":
            for corpus, lexicon, owns in zip(corpora, lexicons, shares, strict=True):
                taught = []
                for index, e in enumerate(corpus):
                    counts = lexicon.counts(e.source, e.target, owns[index])
                    logit = model.logit(phase, features(e.source, e.target, counts))
                    links, places, weights = lesson(counts, sigmoid(logit))
                    owns[index] = owns[index]._replace(links=links)
                    taught.append((places, weights))
                for places, weights in taught:
                    lexicon.learn(places, weights)
    return model


def _fit_stack(
    lessons: list[tuple[Example, Features]],
    stages: int,
    start: list[Network] | None,
    without: Sequence[int],
    random: np.random.Generator,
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
        network = start[stage] if start else initial(inputs(stage), _WIDTH, random)
        data = np.concatenate(rows), np.concatenate(labels), np.concatenate(weights).astype(np.float32)
        unused = [column for column in without if column < inputs(stage)]
        if unused:
            data[0][:, unused] = network.weights[:, unused] = 0
        schedule = _ADAPTING._replace(decay=_PRIOR / (len(data[0]) + 200)) if start else _FRESH
        network = descend(network, *data, schedule, random)
        networks.append(network)
        logits = [
            network_logit(network, found, None if logit is None else context(found, logit))
            for (_, found), logit in zip(lessons, logits, strict=True)
        ]
    return networks
