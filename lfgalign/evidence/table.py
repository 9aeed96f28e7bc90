"""All the evidence for one sentence pair, as the methods get it.

`Evidence` holds what is known of the pair. For any two of its readings it gives an `EvidenceTable`, whose
matrices say how likely each source item and each target item are to translate each other, and why.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats, best_of_either, or_last, sigmoid
from lfgalign.evidence.dictionary import Dictionary, LookUp
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.features.aids import DICTIONARY
from lfgalign.evidence.features.grammar import same_word_class
from lfgalign.evidence.features.item_pairs import ItemPairs, LookUps
from lfgalign.evidence.features.link_features import LinkFeatures
from lfgalign.evidence.features.table import FeatureGroup
from lfgalign.evidence.items import FUNCTION_VIEW, LEMMA_VIEW, Items, items_of
from lfgalign.evidence.lexicon import Counts, Draft, Lexicon, OwnCounts
from lfgalign.evidence.loose_matches import match_glosses
from lfgalign.evidence.spelling import SpellingComparison
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Constraints
from lfgalign.model.enums import Name, WordClass
from lfgalign.model.sides import Sides

# What the user supplies moves the model's log-odds by these amounts.
_LISTED = 5.0
_RIVAL_IS_LISTED = -2.0  # a word whose listed translation is in the sentence, with another word
_WORD_LINK = 2.0
_RIVAL_HAS_WORD_LINK = -0.7
_DECIDED = 12.0

PINNED, BARRED = 1, -1  # in `EvidenceTable.decided`

_IS_PRONOUN = np.array([word_class == WordClass.PRON for word_class in WordClass])
_IS_NOMINAL = np.array([word_class in (WordClass.NOUN, WordClass.PROPN, WordClass.PRON) for word_class in WordClass])
_NO_WORDS: Sides[Sequence[str]] = Sides((), ())


class Phase(Name):
    """The link model has a stack of networks for each state of the evidence."""

    DRAFT = "draft"  # only co-occurrence has been counted; this phase's links teach the lexicon
    FINAL = "final"  # the lexicon is complete
    ENCODER = "encoder"  # and there are an encoder's similarities besides


class LinkScorer(Protocol):
    """What is needed here of the link model, which is in `learning/link_model.py`."""

    @property
    def ranking(self) -> Mapping[str, float]: ...

    @property
    def calibration(self) -> Mapping[str, float]: ...

    def log_odds(self, phase: Phase, features: LinkFeatures, offset: Floats | None = None) -> Floats: ...

    def weighs(self, group: FeatureGroup[ItemPairs]) -> bool: ...


class GivenLinks(NamedTuple):
    """The word links that one file of another aligner has for the pair."""

    sure: Sequence[WordLink]
    possible: Sequence[WordLink]


@dataclass(frozen=True)
class Evidence:
    """`word_links` and `similarity` count the words of each side's first reading, whose ids are `word_ids`."""

    model: LinkScorer
    lexicon: Lexicon
    own_counts: OwnCounts | None = None
    dictionary: Dictionary | None = None
    word_list: Dictionary | None = None  # the part of the dictionary that is the user's own short lists
    text: TextLexicon | None = None
    word_links: Sequence[GivenLinks] = ()
    similarity: Similarity | None = None
    word_ids: Sides[Sequence[str]] = _NO_WORDS
    constraints: Constraints = field(default_factory=Constraints)
    known_items: dict[Analysis, Items] = field(default_factory=dict)  # of the readings met so far
    taught: Callable[[Sides[Items]], Floats] | None = None  # the log-odds that other pairs' decisions add

    def table(self, source: Analysis, target: Analysis) -> "EvidenceTable":
        """The evidence for one reading of each side."""
        for analysis in (source, target):
            if analysis not in self.known_items:
                self.known_items[analysis] = items_of(analysis)
        phase = Phase.FINAL if self.similarity is None else Phase.ENCODER
        return EvidenceTable(self, self.known_items[source], self.known_items[target], phase)

    def draft(self, items: Sides[Items]) -> Draft:
        """The pair's links as they seem before the lexicon has counted any."""
        table = EvidenceTable(self, items.source, items.target, Phase.DRAFT)
        return self.lexicon.draft(items, table.probability)

    def item_pairs(self, items: Sides[Items], similarity: Similarity | None) -> ItemPairs:
        """Look the items up in the lexicon, the dictionary and the text. `similarity` is that of the items."""
        names = Sides(items.source.names, items.target.names)
        matches = self.dictionary.loose.match(*names) if self.dictionary else None
        if any(items.source.glosses) or any(items.target.glosses):
            by_gloss = match_glosses(names, Sides(items.source.glosses, items.target.glosses))
            matches = matches.joined(by_gloss) if matches else by_gloss
        spelling = SpellingComparison(items.source.spellings, items.target.spellings)
        counts = self.lexicon.counts(items, self.own_counts)
        text = self.text.look_up(items) if self.text else None
        return ItemPairs(items, LookUps(spelling, counts, self.lexicon.word_order(items), matches, text, similarity))

    def given_links(self, source_words: Sequence[int | None], target_words: Sequence[int | None]) -> Floats:
        """For each two of these words, the share of the given files that links them. A possible link counts half."""
        share = np.zeros((len(self.word_ids.source) + 1, len(self.word_ids.target) + 1), np.float32)
        for file in self.word_links:
            weights = dict.fromkeys(file.possible, 0.5) | dict.fromkeys(file.sure, 1.0)
            for link, weight in weights.items():
                share[link] += weight / len(self.word_links)
        return share[np.ix_(or_last(source_words), or_last(target_words))]


@dataclass(frozen=True)
class EvidenceTable:
    """Matrices of source items by target items. A predicate's position is its item's too."""

    evidence: Evidence
    source: Items
    target: Items
    phase: Phase

    @cached_property
    def probability(self) -> Floats:
        """The link model's probability, with the dictionary, word links and decisions taken into account."""
        offsets = []
        if self._pairs.matches is not None:
            offsets.append(self._offset_by_dictionary())
        if self.evidence.word_links:
            elsewhere = best_of_either(self.word_links) - self.word_links
            offsets.append(_WORD_LINK * self.word_links + _RIVAL_HAS_WORD_LINK * elsewhere)
        if self.evidence.taught:
            offsets.append(self.evidence.taught(Sides(self.source, self.target)))
        if self.decided is not None:
            offsets.append(_DECIDED * self.decided)
        offset = np.asarray(sum(offsets), np.float32) if offsets else None
        return sigmoid(self.evidence.model.log_odds(self.phase, LinkFeatures(self._pairs), offset))

    def _offset_by_dictionary(self) -> Floats:
        """What a dictionary adds to the model's own judgement of it.

        A short list is taken to be the user's own, and decides the predicates in it. A published dictionary is
        left to the model, unless that was fitted without one. The weight 0 marks a wrong pair in either.
        """
        evidence = self.evidence
        decisive = np.zeros_like(self._pairs.listed)
        if not evidence.model.weighs(DICTIONARY):
            decisive = self._pairs.listed
        elif evidence.word_list:
            decisive = np.maximum(evidence.word_list.look_up(self.source.names, self.target.names).weights, 0)
            if self.source.predicate_count and self.target.predicate_count:
                decisive[self.source.predicate_count :, self.target.predicate_count :] = 0
        # A word that is listed with several words of the sentence is left to the model to place among them.
        is_listed = decisive > 0
        rivals = is_listed.sum(axis=1, keepdims=True) * is_listed.sum(axis=0)
        offset = np.where(
            is_listed, _LISTED * decisive / np.maximum(rivals, 1), _RIVAL_IS_LISTED * best_of_either(decisive)
        )
        return np.where(self._look_up.weights == 0, -_LISTED, offset)

    @cached_property
    def lpt(self) -> Bools:
        """Which pairs are linguistically predictable translations, by the hard test of the published method.

        A pair passes if the dictionary lists it, if the dictionary has neither word, or if it is a
        pronoun with a noun or pronoun. With no dictionary every pair passes.
        """
        if not self.evidence.dictionary:
            return np.ones((len(self.source), len(self.target)), bool)
        weights, source_is_known, target_is_known = self._look_up
        are_unknown = source_is_known[:, None] + target_is_known == 0
        source_class, target_class = self.source.grammar.word_class[:, None], self.target.grammar.word_class
        pronominal = _IS_PRONOUN[source_class] & _IS_NOMINAL[target_class]
        pronominal |= _IS_NOMINAL[source_class] & _IS_PRONOUN[target_class]
        return np.asarray((weights > 0) | are_unknown | pronominal)

    @cached_property
    def decided(self) -> Floats | None:
        """`PINNED` for a pair that the user pinned, `BARRED` for one that is forbidden or that a pin rules out.

        0 for the others; None if the user has decided nothing.
        """
        constraints = self.evidence.constraints
        if not (constraints.pinned or constraints.forbidden):
            return None
        row_of = {id: row for row, id in enumerate(self.source.predicate_ids)}
        column_of = {id: column for column, id in enumerate(self.target.predicate_ids)}
        decided = np.zeros((len(self.source), len(self.target)), np.float32)
        for source, target in constraints.forbidden:
            if source in row_of and target in column_of:
                decided[row_of[source], column_of[target]] = BARRED
        for sources, targets in constraints.pinned:
            rows = [row_of[id] for id in sources if id in row_of]
            columns = [column_of[id] for id in targets if id in column_of]
            decided[rows, : len(column_of)] = BARRED
            decided[: len(row_of), columns] = BARRED
            decided[np.ix_(rows, columns)] = PINNED
        return decided

    @cached_property
    def lexical(self) -> Floats:
        """The strongest evidence of the words alone, from 0 to 1. It does not depend on the reading."""
        spelt_alike = np.where(self.spelling >= 0.5, self.spelling, 0)
        lexical = np.maximum(np.maximum(spelt_alike, self.corpus), np.maximum(self.dictionary, self.word_links))
        if self._pairs.matches is not None:
            lexical = np.maximum(lexical, self._pairs.matches.whole)
        if self._pairs.text is not None:
            lexical = np.maximum(lexical, self.text)
        if self.decided is not None:
            lexical = np.clip(lexical + self.decided, 0, 1)
        return np.asarray(lexical, np.float32)

    def reasons(self, source: int, target: int) -> dict[str, float]:
        """The lexical evidence for one pair of items, by its origin."""
        origins: dict[str, Floats] = {}
        if self._pairs.matches is not None:  # it also has the matches by stem, and those of glosses
            origins = {"dictionary": np.maximum(self.dictionary, self._pairs.listed)}
        origins |= {"spelling": self.spelling, "corpus": self.corpus}
        if self._pairs.text is not None:
            origins["text"] = self.text
        if self.evidence.word_links:
            origins["word links"] = self.word_links
        if self._pairs.similarity is not None:
            origins["encoder"] = self._pairs.similarity.late
        return {origin: matrix.item(source, target) for origin, matrix in origins.items()}

    @cached_property
    def counts(self) -> Counts:
        """What the rest of the corpus says of these items."""
        return self._pairs.counts

    @cached_property
    def corpus(self) -> Floats:
        """How regularly the rest of the corpus links the two lemmas, from 0 to 1."""
        counts = self.counts
        either = counts.source[LEMMA_VIEW][:, None] + counts.target[LEMMA_VIEW]
        return np.asarray(np.minimum(2 * counts.linked[LEMMA_VIEW] / (either + 1), 1))

    @cached_property
    def function_affinity(self) -> Floats:
        """How regularly the rest of the corpus links items with these two kinds of function, from 0 to 1."""
        counts = self.counts
        either = counts.source[FUNCTION_VIEW][:, None] + counts.target[FUNCTION_VIEW]
        return np.asarray(np.minimum(2 * counts.linked[FUNCTION_VIEW] / (either + 4), 1))

    @cached_property
    def text(self) -> Floats:
        """How regularly the parallel text links the two words, or their stems, from 0 to 1."""
        return np.asarray(np.minimum(self._pairs.linked_in_text**2, 1).mean(axis=0))

    @property
    def spelling(self) -> Floats:
        """How alike the two are spelt, from 0 to 1."""
        return np.asarray(self._pairs.spelling.similarity)

    @property
    def same_word_class(self) -> Bools:
        return same_word_class(self._pairs)

    @cached_property
    def dictionary(self) -> Floats:
        """The dictionary's weights, with 0 for a pair that it does not list."""
        return np.maximum(self._look_up.weights, 0)

    @cached_property
    def word_links(self) -> Floats:
        """The share of the given files of word links that links the two items' words."""
        return self.evidence.given_links(*self._words_in_first_reading)

    @cached_property
    def _pairs(self) -> ItemPairs:
        similarity = self.evidence.similarity
        if similarity is not None:
            similarity = similarity.of_items(*self._words_in_first_reading)
        return self.evidence.item_pairs(Sides(self.source, self.target), similarity)

    @cached_property
    def _look_up(self) -> LookUp:
        return (self.evidence.dictionary or Dictionary(())).look_up(self.source.names, self.target.names)

    @cached_property
    def _words_in_first_reading(self) -> Sides[list[int | None]]:
        """Each item's word among the first reading's, or None. Readings may differ in their tokens."""
        source, target = self.evidence.word_ids.map(lambda ids: {id: position for position, id in enumerate(ids)})
        return Sides(list(map(source.get, self.source.word_ids)), list(map(target.get, self.target.word_ids)))
