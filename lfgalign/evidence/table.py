"""All the evidence for one sentence pair, as the methods get it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.encoder import item_similarity
from lfgalign.evidence.features import PAIR_GROUPS, Features, features
from lfgalign.evidence.items import Items, items_of
from lfgalign.evidence.lexicon import Counts, Lexicon, Share
from lfgalign.evidence.spelling import Floats
from lfgalign.learning.link_model import LinkModel
from lfgalign.learning.perceptron import sigmoid
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Constraints
from lfgalign.model.enums import WordClass

Bools = NDArray[np.bool_]
Pairs = Sequence[tuple[int, int]]

# What the user supplies moves the model's log-odds by these amounts.
_LISTED = 5.0
_RIVAL = -2.0  # a word whose listed translation is in the sentence, with another word
_UNLISTED = -0.3  # two words that the dictionary has, but not together
_WORD_LINK, _NO_WORD_LINK = 2.0, -0.7
_DECIDED = 12.0

_PRONOUN = tuple(WordClass).index("PRON")
_NOMINAL = np.array([name in ("NOUN", "PROPN", "PRON") for name in tuple(WordClass)])


@dataclass(frozen=True)
class Evidence:
    """`word_links` and `similarity` count the words of `words`, which are those of each side's first reading."""

    model: LinkModel
    lexicon: Lexicon
    dictionary: Dictionary | None = None
    share: Share | None = None
    word_links: Sequence[tuple[Pairs, Pairs]] = ()  # for each file, its sure links and its others
    similarity: Floats | None = None
    words: tuple[Sequence[str], Sequence[str]] = ((), ())
    constraints: Constraints = field(default_factory=Constraints)
    items: dict[Analysis, Items] = field(default_factory=dict)  # of the readings met so far

    def given_links(self, rows: Sequence[int], columns: Sequence[int]) -> Floats:
        """The share of the given files that link two words; a link that is not sure counts half."""
        linked = np.zeros((len(self.words[0]) + 1, len(self.words[1]) + 1), np.float32)
        for sure, others in self.word_links:
            for link, weight in (dict.fromkeys(others, 0.5) | dict.fromkeys(sure, 1.0)).items():
                linked[link] += weight / len(self.word_links)
        return linked[np.ix_(rows, columns)]

    def table(self, source: Analysis, target: Analysis) -> "Table":
        for analysis in (source, target):
            if analysis not in self.items:
                self.items[analysis] = items_of(analysis)
        return Table(self, self.items[source], self.items[target])


@dataclass(frozen=True)
class Table:
    """The evidence for two readings, as matrices over their items. The predicates are the first items."""

    evidence: Evidence
    source: Items
    target: Items
    phase: str = "final"

    @cached_property
    def counts(self) -> Counts:
        return self.evidence.lexicon.counts(self.source, self.target, self.evidence.share)

    @cached_property
    def features(self) -> Features:
        similarity = self.evidence.similarity
        if similarity is not None:
            similarity = item_similarity(*self._word_positions, similarity)
        return features(self.source, self.target, self.counts, similarity)

    @cached_property
    def probability(self) -> Floats:
        """The link model's probability, with the dictionary, word links and decisions taken into account."""
        offsets = []
        if self.evidence.dictionary:
            weights, known_source, known_target = self._looked_up
            listed = np.maximum(weights, 0)
            rival = np.maximum(listed.max(axis=1, keepdims=True), listed.max(axis=0))
            unlisted = _RIVAL * rival + _UNLISTED * known_source[:, None] * known_target
            offsets.append(np.where(weights < 0, unlisted, np.where(weights > 0, _LISTED * listed, -_LISTED)))
        if self.evidence.word_links:
            linked = self.word_links
            elsewhere = np.maximum(linked.max(axis=1, keepdims=True), linked.max(axis=0)) - linked
            offsets.append(_WORD_LINK * linked + _NO_WORD_LINK * elsewhere)
        if self.decided is not None:
            offsets.append(_DECIDED * self.decided)
        offset = np.asarray(sum(offsets), np.float32) if offsets else None
        phase = self.phase if self.evidence.similarity is None else "encoder"
        return sigmoid(self.evidence.model.logit(phase, self.features, offset))

    @property
    def spelling(self) -> Floats:
        return np.asarray(self.features.pair[PAIR_GROUPS["spelling"].start])

    @cached_property
    def corpus(self) -> Floats:
        """How regularly the rest of the corpus links the two lemmas, from 0 to 1."""
        counts = self.counts
        return np.asarray(np.minimum(2 * counts.linked[0] / (counts.source[0][:, None] + counts.target[0] + 1), 1))

    @cached_property
    def dictionary(self) -> Floats:
        """The dictionary's weights, with 0 for a pair that it does not list."""
        return np.maximum(self._looked_up[0], 0)

    @cached_property
    def word_links(self) -> Floats:
        return self.evidence.given_links(*self._word_positions)

    @cached_property
    def lexical(self) -> Floats:
        """The strongest evidence of the words alone, from 0 to 1. It does not depend on the reading."""
        spelt = np.where(self.spelling >= 0.5, self.spelling, 0)
        lexical = np.maximum(np.maximum(spelt, self.corpus), np.maximum(self.dictionary, self.word_links))
        return np.asarray(lexical if self.decided is None else np.clip(lexical + self.decided, 0, 1), np.float32)

    @cached_property
    def lpt(self) -> Bools:
        """The hard test: listed, or neither word in the dictionary, or a pronoun with a noun or pronoun."""
        if not self.evidence.dictionary:
            return np.ones((len(self.source), len(self.target)), bool)
        weights, known_source, known_target = self._looked_up
        left, right = self.source.codes[0][:, None], self.target.codes[0]
        pronoun = (left == _PRONOUN) & _NOMINAL[right] | _NOMINAL[left] & (right == _PRONOUN)
        return np.asarray((weights > 0) | (known_source[:, None] + known_target == 0) | pronoun)

    @cached_property
    def decided(self) -> Floats | None:
        """1 for a pair that the user pinned, -1 for one that is forbidden or that a pin rules out."""
        constraints = self.evidence.constraints
        if not (constraints.pinned or constraints.forbidden):
            return None
        rows, columns = ({id: index for index, id in enumerate(items.ids)} for items in (self.source, self.target))
        decided = np.zeros((len(self.source), len(self.target)), np.float32)
        for source, target in constraints.forbidden:
            if source in rows and target in columns:
                decided[rows[source], columns[target]] = -1
        for sources, targets in constraints.pinned:
            left, right = [rows[id] for id in sources if id in rows], [columns[id] for id in targets if id in columns]
            decided[left, : len(columns)] = decided[: len(rows), right] = -1
            decided[np.ix_(left, right)] = 1
        return decided

    def reasons(self, source: int, target: int) -> dict[str, float]:
        """The lexical evidence for one pair, by its origin."""
        found = {"spelling": self.spelling, "corpus": self.corpus}
        if self.evidence.dictionary:
            found = {"dictionary": self.dictionary, **found}
        if self.evidence.word_links:
            found["word links"] = self.word_links
        if self.evidence.similarity is not None:
            found["encoder"] = (self.features.pair[PAIR_GROUPS["encoder"].start] + 2) / 4
        return {name: matrix.item(source, target) for name, matrix in found.items()}

    @cached_property
    def _looked_up(self) -> tuple[Floats, Floats, Floats]:
        return (self.evidence.dictionary or Dictionary(())).look_up(self.source.names, self.target.names)

    @cached_property
    def _word_positions(self) -> tuple[list[int], list[int]]:
        """Each item's word among the first reading's, or -1. Readings may differ in their tokens."""
        left, right = ({id: index for index, id in enumerate(ids)} for ids in self.evidence.words)
        return [left.get(id, -1) for id in self.source.word_ids], [right.get(id, -1) for id in self.target.word_ids]
