"""All the evidence for one sentence pair, as the methods get it.

`Evidence` holds what is known of the pair. For any two of its readings it gives an `EvidenceTable`, whose
matrices say how likely each source item and each target item are to translate each other, and why.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.items import LEMMA_VIEW, Items, items_of
from lfgalign.evidence.lexicon import Counts
from lfgalign.evidence.table import ItemEvidence, PairEvidence
from lfgalign.link_model.batch import Weighed, item_pairs, weigh
from lfgalign.link_model.features.item_pairs import ItemPairs
from lfgalign.link_model.model import LinkModel, Phase
from lfgalign.model.analysis import Analysis
from lfgalign.model.sides import Sides


@dataclass(frozen=True, kw_only=True)
class Evidence(PairEvidence):
    """What is known of a sentence pair, with the link model that weighs it."""

    model: LinkModel
    known_items: dict[Analysis, Items] = field(default_factory=dict)  # of the readings met so far
    weighed: dict[Sides[Analysis], Weighed] = field(default_factory=dict)  # readings that were weighed in a batch

    def table(self, source: Analysis, target: Analysis) -> "EvidenceTable":
        """The evidence for one reading of each side."""
        for analysis in (source, target):
            if analysis not in self.known_items:
                self.known_items[analysis] = items_of(analysis)
        items = Sides(self.known_items[source], self.known_items[target])
        return EvidenceTable(self, *items, self.phase, self.weighed.get(Sides(source, target)))

    @property
    def phase(self) -> Phase:
        """That of the link model which judges the pair for good."""
        return Phase.FINAL if self.similarity is None else Phase.ENCODER


@dataclass(frozen=True)
class EvidenceTable(ItemEvidence):
    """Adds the link model's judgement to what each source of evidence says."""

    evidence: Evidence
    phase: Phase
    weighed_before: Weighed | None = None

    @cached_property
    def probability(self) -> Floats:
        """The link model's probability, with the dictionary, word links and decisions taken into account."""
        return self._weighed.probability

    @cached_property
    def function_affinity(self) -> Floats:
        """How regularly the rest of the corpus links items with these two kinds of function, from 0 to 1."""
        return self._weighed.function_affinity

    @cached_property
    def _weighed(self) -> Weighed:
        return self.weighed_before or weigh(self.evidence.model, self.phase, [self], self._pairs)[0]

    @cached_property
    def lexical(self) -> Floats:
        """The strongest evidence of the words alone, from 0 to 1. It does not depend on the reading."""
        spelt_alike = np.where(self.spelling >= 0.5, self.spelling, 0)
        lexical = np.maximum(np.maximum(spelt_alike, self.corpus), np.maximum(self.dictionary, self.word_links))
        if self.matches:
            lexical = np.maximum(lexical, self.matches.whole)
        if self.evidence.text:
            lexical = np.maximum(lexical, self.text)
        if self.decided is not None:
            lexical = np.clip(lexical + self.decided, 0, 1)
        return np.asarray(lexical, np.float32)

    def reasons(self, source: int, target: int) -> dict[str, float]:
        """The lexical evidence for one pair of items, by its origin."""
        origins: dict[str, Floats] = {}
        if self._dictionary_matches:  # it also has the matches by stem
            origins["dictionary"] = np.maximum(self.dictionary, self._dictionary_matches.listed)
        if self._gloss_matches:
            origins["gloss"] = self._gloss_matches.listed
        origins |= {"spelling": self.spelling, "corpus": self.corpus}
        if self.evidence.text:
            origins["text"] = self.text
        if self.evidence.word_links:
            origins["word links"] = self.word_links
        if self.similarity:
            origins["encoder"] = self.similarity.late
        return {origin: matrix.item(source, target) for origin, matrix in origins.items()}

    @cached_property
    def counts(self) -> Counts:
        """What the rest of the corpus says of these items."""
        counts = self._pairs.counts
        return counts._replace(together=self._as_matrix(counts.together), linked=self._as_matrix(counts.linked))

    @cached_property
    def corpus(self) -> Floats:
        """How regularly the rest of the corpus links the two lemmas, from 0 to 1."""
        counts = self.counts
        either = counts.source[LEMMA_VIEW][:, None] + counts.target[LEMMA_VIEW]
        return np.asarray(np.minimum(2 * counts.linked[LEMMA_VIEW] / (either + 1), 1))

    @cached_property
    def text(self) -> Floats:
        """How regularly the parallel text links the two words, or their stems, from 0 to 1."""
        return self._as_matrix(np.minimum(self._pairs.linked_in_text**2, 1).mean(axis=0))

    @cached_property
    def spelling(self) -> Floats:
        """How alike the two are spelt, from 0 to 1."""
        return self._as_matrix(self._pairs.spelling.similarity)

    @cached_property
    def _pairs(self) -> ItemPairs:
        return item_pairs([self], self.phase)

    def _as_matrix(self, of_cells: Floats) -> Floats:
        (matrix,) = self._pairs.cells.matrices(of_cells)
        return matrix
