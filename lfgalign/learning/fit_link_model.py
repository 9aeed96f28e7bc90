"""Fit the link model's networks to gold links, phase by phase, in the order in which a run uses them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.items import Items
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, LinkCounts, OwnCounts
from lfgalign.evidence.link_features import ALL_INPUTS, FIRST_INPUTS, LinkFeatures
from lfgalign.evidence.pair_features import ItemPairs
from lfgalign.evidence.table import Evidence, Phase
from lfgalign.learning.learners import Schedule, TrainingRows, fit_network, random_network
from lfgalign.learning.link_model import LinkModel, next_guess
from lfgalign.learning.perceptron import Network
from lfgalign.model.alignment import WordLink
from lfgalign.model.enums import WordClass
from lfgalign.model.sides import Sides

_NETWORKS_IN_STACK = {Phase.DRAFT: 2, Phase.FINAL: 3, Phase.ENCODER: 3}
_HIDDEN_UNITS = 48
_AFRESH = Schedule(epochs=10, rate=0.004, decay=1e-4, dropout=0.15)
_ADAPTING = Schedule(epochs=4, rate=0.004, decay=0, dropout=0.1, least_steps=200, toward_start=True)
_PRIOR = 60  # how strongly an adapted model is held to its start: the more gold, the less

# Most pairs are no links, and plainly so. A sample of them stands for all.
_PLAINLY_NO_LINK = -5.5  # log-odds
_SAMPLE_WITHOUT_GUESS = 0.16
_SAMPLE_OF_PLAIN = 0.04

_OPEN_CLASSES = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")
_IS_OPEN = np.array([word_class in _OPEN_CLASSES for word_class in WordClass])


@dataclass(frozen=True)
class Example:
    """A sentence pair. Without gold it only adds to the lexicon. The matrices are over its items."""

    items: Sides[Items]
    gold: Bools | None = None
    judged: Bools | None = None  # the pairs of which the gold says anything
    similarity: Floats | None = None  # by an encoder

    def mirrored(self) -> "Example":
        """With the target as the source."""
        return Example(
            self.items.swapped(),
            None if self.gold is None else self.gold.T,
            None if self.judged is None else self.judged.T,
            None if self.similarity is None else self.similarity.T,
        )


def word_gold(items: Sides[Items], links: Collection[WordLink]) -> Bools:
    """Gold word links as a matrix over items."""
    wanted = set(links)
    gold = np.zeros((len(items.source), len(items.target)), bool)
    for row, source_word in enumerate(items.source.words):
        gold[row] = [(source_word, target_word) in wanted for target_word in items.target.words]
    return gold


def gold_example(items: Sides[Items], gold: Bools, similarity: Floats | None = None) -> Example:
    """Gold often covers content words only, so it is taken to say nothing of two unlinked words of closed classes."""
    source_is_judged = gold.any(axis=1) | _IS_OPEN[items.source.grammar.word_class]
    target_is_judged = gold.any(axis=0) | _IS_OPEN[items.target.grammar.word_class]
    return Example(items, gold, source_is_judged[:, None] | target_is_judged, similarity)


class _Labelled(NamedTuple):
    features: LinkFeatures
    gold: Bools
    judged: Bools


class _TrainingCorpus:
    """Examples with the lexicon that they teach each other, as in a run."""

    def __init__(self, examples: Sequence[Example]) -> None:
        self._examples = examples
        self._lexicon = Lexicon.gather([Cooccurrence.of(example.items for example in examples)])
        self._own_counts = [OwnCounts.of(example.items) for example in examples]

    def labelled(self, phase: Phase) -> list[_Labelled]:
        """The examples that this phase can learn from, with their features as the lexicon now has them."""
        labelled = []
        for example, own_counts in zip(self._examples, self._own_counts, strict=True):
            if example.gold is None or example.judged is None:
                continue
            if phase == Phase.ENCODER and example.similarity is None:
                continue
            similarity = example.similarity if phase == Phase.ENCODER else None
            pairs = ItemPairs(example.items, self._lexicon.counts(example.items, own_counts), similarity)
            labelled.append(_Labelled(LinkFeatures.of(pairs), example.gold, example.judged))
        return labelled

    def draft_links(self, model: LinkModel) -> None:
        """Let the model's draft teach the lexicon."""
        link_counts = []
        for index, example in enumerate(self._examples):
            draft = Evidence(model, self._lexicon, self._own_counts[index]).draft(example.items)
            self._own_counts[index] = OwnCounts.of(example.items, draft.links)
            link_counts.append(draft.link_counts)
        self._lexicon.add_links(LinkCounts.joined(link_counts))


def fit_link_model(
    corpora: Sequence[Sequence[Example]], start: LinkModel | None = None, without: Collection[str] = (), seed: int = 0
) -> LinkModel:
    """Fit a link model to gold links.

    Args:
        corpora: Lists of examples, each of which teaches a lexicon of its own.
        start: A model to adapt. Without one, fitting starts from random weights.
        without: The names of features to leave out, to measure what they add.
        seed: Of the random numbers.

    Returns:
        The model. A phase for which no example has the evidence is that of `start`, or is missing.
    """
    random = np.random.default_rng(seed)
    training = [_TrainingCorpus(examples) for examples in corpora]
    model = LinkModel(dict(start.phases) if start else {})
    for phase in Phase:
        labelled = [example for corpus in training for example in corpus.labelled(phase)]
        if labelled:
            model.phases[phase] = _fit_stack(labelled, phase, model.phases.get(phase), without, random)
        if phase == Phase.DRAFT:
            for corpus in training:
                corpus.draft_links(model)
    return model


def _fit_stack(
    examples: list[_Labelled],
    phase: Phase,
    start: list[Network] | None,
    without: Collection[str],
    random: np.random.Generator,
) -> list[Network]:
    """Fit a phase's networks one after the other, each to the guesses of the one before."""
    stack = []
    guesses: list[Floats | None] = [None] * len(examples)
    for stage in range(len(start) if start else _NETWORKS_IN_STACK[phase]):
        inputs = ALL_INPUTS if stage else FIRST_INPUTS
        samples = [_sample(example, guess, random) for example, guess in zip(examples, guesses, strict=True)]
        rows = TrainingRows(*(np.concatenate(parts) for parts in zip(*samples, strict=True)))
        network = start[stage] if start else random_network(len(inputs), _HIDDEN_UNITS, random)
        if left_out := [column for column, name in enumerate(inputs) if name in without]:
            rows.inputs[:, left_out] = network.weights[:, left_out] = 0
        schedule = _ADAPTING._replace(decay=_PRIOR / (len(rows.labels) + 200)) if start else _AFRESH
        network = fit_network(network, rows, schedule, random)
        stack.append(network)
        guesses = [
            next_guess(network, example.features, guess) for example, guess in zip(examples, guesses, strict=True)
        ]
    return stack


def _sample(example: _Labelled, guess: Floats | None, random: np.random.Generator) -> TrainingRows:
    """A row for each link and each doubtful pair, and for a sample of the other pairs that the gold judges."""
    features, gold, judged = example
    if guess is None:
        chance = np.where(gold, 1, _SAMPLE_WITHOUT_GUESS)
    else:
        chance = np.where(gold | (guess > _PLAINLY_NO_LINK), 1, _SAMPLE_OF_PLAIN)
    rows, columns = (judged & (random.random(gold.shape) < chance)).nonzero()
    inputs = [features.pair[:, rows, columns], features.source[:, rows], features.target[:, columns]]
    if guess is not None:
        inputs.append(features.context(guess)[:, rows, columns])
    weights = (1 / chance[rows, columns]).astype(np.float32)
    return TrainingRows(np.concatenate(inputs).T.astype(np.float16), gold[rows, columns], weights)
