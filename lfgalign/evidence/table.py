"""What each source of evidence says of one sentence pair, before the link model weighs it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats, or_last
from lfgalign.evidence.dictionary import Dictionary, LookUp
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.items import Items
from lfgalign.evidence.lexicon import Lexicon, OwnCounts
from lfgalign.evidence.loose_matches import Matches, match_glosses
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.model.alignment import WordLink
from lfgalign.model.decision import Constraints
from lfgalign.model.enums import WordClass
from lfgalign.model.sides import Sides

PINNED, BARRED = 1, -1  # in `ItemEvidence.decided`

_IS_PRONOUN = np.array([word_class == WordClass.PRON for word_class in WordClass])
_IS_NOMINAL = np.array([word_class in (WordClass.NOUN, WordClass.PROPN, WordClass.PRON) for word_class in WordClass])
_NO_WORDS: Sides[Sequence[str]] = Sides((), ())


class GivenLinks(NamedTuple):
    """The word links that one file of another aligner has for the pair."""

    sure: Sequence[WordLink]
    possible: Sequence[WordLink]


@dataclass(frozen=True)
class PairEvidence:
    """`word_links` and `similarity` count the words of each side's first reading, whose ids are `word_ids`."""

    lexicon: Lexicon
    own_counts: OwnCounts | None = None
    dictionary: Dictionary | None = None
    word_list: Dictionary | None = None  # the part of the dictionary that is the user's own short lists
    text: TextLexicon | None = None
    word_links: Sequence[GivenLinks] = ()
    similarity: Similarity | None = None
    word_ids: Sides[Sequence[str]] = _NO_WORDS
    constraints: Constraints = field(default_factory=Constraints)
    taught: Callable[[Sides[Items]], Floats] | None = None  # the log-odds that other pairs' decisions add

    def given_links(self, source_words: Sequence[int | None], target_words: Sequence[int | None]) -> Floats:
        """For each two of these words, the share of the given files that links them. A possible link counts half."""
        share = np.zeros((len(self.word_ids.source) + 1, len(self.word_ids.target) + 1), np.float32)
        for file in self.word_links:
            weights = dict.fromkeys(file.possible, 0.5) | dict.fromkeys(file.sure, 1.0)
            for link, weight in weights.items():
                share[link] += weight / len(self.word_links)
        return share[np.ix_(or_last(source_words), or_last(target_words))]


@dataclass(frozen=True)
class ItemEvidence:
    """For one reading of each side: matrices of source items by target items. A predicate's position is its item's."""

    evidence: PairEvidence
    source: Items
    target: Items
    similarity_of_items: Similarity | None = field(default=None, kw_only=True)  # in the place of that of the words

    @property
    def items(self) -> Sides[Items]:
        return Sides(self.source, self.target)

    @cached_property
    def lpt(self) -> Bools:
        """Which pairs are linguistically predictable translations, by the hard test of the published method.

        A pair passes if the dictionary lists it, if the dictionary has neither word, or if it is a
        pronoun with a noun or pronoun. With no dictionary every pair passes.
        """
        if not self.evidence.dictionary:
            return np.ones((len(self.source), len(self.target)), bool)
        weights, source_is_known, target_is_known = self.look_up
        are_unknown = source_is_known[:, None] + target_is_known == 0
        source_class, target_class = self.source.facts.word_class[:, None], self.target.facts.word_class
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

    @property
    def same_word_class(self) -> Bools:
        return np.equal.outer(self.source.facts.word_class, self.target.facts.word_class)

    @cached_property
    def dictionary(self) -> Floats:
        """The dictionary's weights, with 0 for a pair that it does not list."""
        return np.maximum(self.look_up.weights, 0)

    @cached_property
    def word_links(self) -> Floats:
        """The share of the given files of word links that links the two items' words."""
        return self.evidence.given_links(*self._words_in_first_reading)

    @cached_property
    def matches(self) -> Matches | None:
        """What the dictionary and the glosses say, by stems and parts too; None without either."""
        if self._dictionary_matches and self._gloss_matches:
            return self._dictionary_matches.joined(self._gloss_matches)
        return self._dictionary_matches or self._gloss_matches

    @cached_property
    def _dictionary_matches(self) -> Matches | None:
        dictionary = self.evidence.dictionary
        return dictionary.loose.match(self.source.names, self.target.names) if dictionary else None

    @cached_property
    def _gloss_matches(self) -> Matches | None:
        if not (any(self.source.glosses) or any(self.target.glosses)):
            return None
        return match_glosses(
            Sides(self.source.names, self.target.names), Sides(self.source.glosses, self.target.glosses)
        )

    @cached_property
    def similarity(self) -> Similarity | None:
        """The encoder's, of the items."""
        if self.similarity_of_items or self.evidence.similarity is None:
            return self.similarity_of_items
        return self.evidence.similarity.of_items(*self._words_in_first_reading)

    @cached_property
    def look_up(self) -> LookUp:
        """What the dictionary lists for the items as they are."""
        return (self.evidence.dictionary or Dictionary(())).look_up(self.source.names, self.target.names)

    @cached_property
    def _words_in_first_reading(self) -> Sides[list[int | None]]:
        """Each item's word among the first reading's, or None. Readings may differ in their tokens."""
        source, target = self.evidence.word_ids.map(lambda ids: {id: position for position, id in enumerate(ids)})
        return Sides(list(map(source.get, self.source.word_ids)), list(map(target.get, self.target.word_ids)))
