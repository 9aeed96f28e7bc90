"""Adapt the link model's networks to gold links, phase by phase, in the order in which a run uses them.

The shipped model is fitted afresh, to the same kind of rows, by `training/networks.py`.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.cells import joined
from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.items import Items
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, LinkCounts, OwnCounts
from lfgalign.evidence.table import ItemEvidence
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.learning.learners import Schedule, TrainingRows, fit_network
from lfgalign.learning.perceptron import Network
from lfgalign.link_model.batch import batches_of, draft_all, item_pairs
from lfgalign.link_model.features.link_features import ALL_INPUTS, FIRST_INPUTS, LinkFeatures
from lfgalign.link_model.model import HOPELESS, LinkModel, Phase, next_guess
from lfgalign.link_model.table import Evidence, EvidenceTable
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import WordClass
from lfgalign.model.sides import Sides

_ADAPTING = Schedule(epochs=4, rate=0.004, decay=0, dropout=0.1, least_steps=200, toward_start=True)
_PRIOR = 60  # how strongly an adapted model is held to its start: the more gold, the less

# Most pairs are no links, and plainly so. A sample of them stands for all.
_PLAINLY_NO_LINK = -4.5  # log-odds
_SAMPLE_WITHOUT_GUESS = 0.1
_SAMPLE_OF_PLAIN = 0.04

_OPEN_CLASSES = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")
_IS_OPEN = np.array([word_class in _OPEN_CLASSES for word_class in WordClass])


@dataclass(frozen=True)
class TrainingPair:
    """A sentence pair. Without gold it only adds to the lexicon. The matrices are over its items."""

    items: Sides[Items]
    gold: Bools | None = None
    judged: Bools | None = None  # the pairs of which the gold says anything
    similarity: Similarity | None = None  # by an encoder
    analyses: Sides[Analysis] | None = None  # the ranking is fitted only to examples that keep them

    def mirrored(self) -> "TrainingPair":
        """With the target as the source."""
        return TrainingPair(
            self.items.swapped(),
            None if self.gold is None else self.gold.T,
            None if self.judged is None else self.judged.T,
            None if self.similarity is None else self.similarity.transposed(),
            self.analyses and self.analyses.swapped(),
        )


def word_gold(items: Sides[Items], links: Collection[WordLink]) -> Bools:
    """Gold word links as a matrix over items."""
    wanted = set(links)
    gold = np.zeros((len(items.source), len(items.target)), bool)
    for row, source_word in enumerate(items.source.words):
        gold[row] = [(source_word, target_word) in wanted for target_word in items.target.words]
    return gold


def gold_example(items: Sides[Items], gold: Bools, similarity: Similarity | None = None) -> TrainingPair:
    """Gold often covers content words only.

    So it is taken to say nothing of two unlinked words of closed classes, nor of an unlinked predicate without a word.
    """
    source_is_judged = gold.any(axis=1) | _IS_OPEN[items.source.facts.word_class]
    target_is_judged = gold.any(axis=0) | _IS_OPEN[items.target.facts.word_class]
    has_words = ~np.logical_or.outer(items.source.facts.is_unexpressed, items.target.facts.is_unexpressed)
    return TrainingPair(items, gold, gold | (has_words & (source_is_judged[:, None] | target_is_judged)), similarity)


class _Labelled(NamedTuple):
    """A batch of examples as one phase sees it."""

    features: LinkFeatures
    gold: Bools  # of each cell
    judged: Bools


class TrainingCorpus:
    """Examples with their aids, and with the lexicon that they teach each other, as in a run."""

    def __init__(
        self, examples: Sequence[TrainingPair], dictionary: Dictionary | None = None, text: TextLexicon | None = None
    ) -> None:
        self._examples = examples
        self._dictionary, self._text = dictionary, text
        self._lexicon = Lexicon.gather([Cooccurrence.of(example.items for example in examples)])
        self._own_counts = [OwnCounts.of(example.items) for example in examples]
        self._guesses: dict[int, Floats] = {}  # of the latest network, by the number of the batch

    def _evidence(self, index: int, model: LinkModel) -> Evidence:
        return Evidence(self._lexicon, self._own_counts[index], self._dictionary, text=self._text, model=model)

    def training_rows(
        self, phase: Phase, model: LinkModel, before: Network | None, random: np.random.Generator
    ) -> Iterator[TrainingRows]:
        """The rows for a network of this phase, with 0 for the inputs that are not among the model's features.

        `before` is the network that comes before it, so this is called for each network of a stack in turn.
        The features are computed anew each time, as they would fill the memory.
        """
        is_left_out = np.array([name not in model.features for name in (ALL_INPUTS if before else FIRST_INPUTS)])
        if before is None:
            self._guesses.clear()
        for number, batch in enumerate(self._labelled(phase, model)):
            if before:
                self._guesses[number] = next_guess(before, batch.features, self._guesses.get(number))
            rows = _sample(batch, self._guesses.get(number), random)
            rows.inputs[:, is_left_out] = 0
            yield rows

    def _labelled(self, phase: Phase, model: LinkModel) -> Iterator[_Labelled]:
        """The examples that this phase can learn from, with their features as the lexicon now has them."""
        if phase == Phase.DRAFT and len(self._examples) == 1 and Phase.FINAL not in model.phases:
            return  # a run of one pair has no draft
        tables, labels = [], []
        for index, example in enumerate(self._examples):
            similarity = example.similarity if phase == Phase.ENCODER else None
            if example.gold is not None and example.judged is not None and (similarity or phase != Phase.ENCODER):
                tables.append(
                    ItemEvidence(self._evidence(index, model), *example.items, similarity_of_items=similarity)
                )
                labels.append(np.array([example.gold, example.judged]))
        waiting = iter(labels)
        for batch in batches_of(tables):
            gold, judged = joined(islice(waiting, len(batch)))
            yield _Labelled(LinkFeatures(item_pairs(batch, phase), for_fitting=True), gold, judged)

    def tables(self, model: LinkModel, phase: Phase = Phase.FINAL) -> Iterator[tuple[TrainingPair, EvidenceTable]]:
        """Each example with its evidence, as a run with this model has it after `draft_links`."""
        for index, example in enumerate(self._examples):
            similarity = example.similarity if phase == Phase.ENCODER else None
            evidence = self._evidence(index, model)
            yield example, EvidenceTable(evidence, *example.items, phase, similarity_of_items=similarity)

    def draft_links(self, model: LinkModel) -> None:
        """Let the model's draft teach the lexicon."""
        if len(self._examples) == 1:
            return
        tables = [
            EvidenceTable(self._evidence(index, model), *example.items, Phase.DRAFT)
            for index, example in enumerate(self._examples)
        ]
        drafts = list(draft_all(model, tables))
        self._own_counts = [OwnCounts.of(table.items, draft.links) for table, draft in zip(tables, drafts, strict=True)]
        self._lexicon = self._lexicon.without_links()
        self._lexicon.add_links(LinkCounts.joined([draft.link_counts for draft in drafts]))


def adapt_link_model(corpus: TrainingCorpus, start: LinkModel, seed: int = 0) -> LinkModel:
    """A model that has moved from `start` toward this gold. A phase for which no example has the evidence stays."""
    random = np.random.default_rng(seed)
    model = replace(start, phases=dict(start.phases))
    for phase in Phase:
        stack: list[Network] = []
        for network in start.phases.get(phase, ()):
            if samples := list(corpus.training_rows(phase, model, stack[-1] if stack else None, random)):
                rows = joined_rows(samples)
                schedule = _ADAPTING._replace(decay=_PRIOR / (len(rows.labels) + 200))
                stack.append(fit_network(network, rows, schedule, random))
        if stack:
            model.phases[phase] = stack
        if phase == Phase.DRAFT:
            corpus.draft_links(model)
    return model


def joined_rows(samples: list[TrainingRows]) -> TrainingRows:
    return TrainingRows(*(np.concatenate(parts) for parts in zip(*samples, strict=True)))


def _sample(batch: _Labelled, guess: Floats | None, random: np.random.Generator) -> TrainingRows:
    """A row for each link and each doubtful pair, and for a sample of the other pairs that the gold judges.

    What the guess finds hopeless gets none, as no later network is asked about it.
    """
    features, gold, judged = batch
    if guess is None:
        chance = np.where(gold, 1, _SAMPLE_WITHOUT_GUESS)
    else:
        chance = np.where(gold | (guess > _PLAINLY_NO_LINK), 1, _SAMPLE_OF_PLAIN) * (guess > HOPELESS)
    chosen = np.flatnonzero(judged & (random.random(gold.shape) < chance))
    inputs = features.inputs(chosen, guess)
    weights = (1 / chance[chosen]).astype(np.float32)
    return TrainingRows(inputs.T.astype(np.float16, order="C"), gold[chosen], weights)
