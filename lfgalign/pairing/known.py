"""What is known of the terms before any pair is, from their spelling or a dictionary, and how far it holds here.

Similar spelling means much between Dutch and English, and next to nothing between English and Chinese. So each
kind of match is trusted as far as the sure pairs bear it out.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from lfgalign.evidence.scripts import CUTS
from lfgalign.evidence.tally import Tally
from lfgalign.evidence.text_lexicon import TextLexicon, key_of, split_keys
from lfgalign.model.sides import Sides
from lfgalign.pairing.text import Text, terms_of

_GRADES = (0.1, 0.35, 0.55, 0.8, 1.0)  # the bounds of the kinds, by the strength of a match
_MOST_TRUST = 0.7
_WEIGHT_OF_FIRST_TRUST = 10  # in terms
_LEAST_SHARE = 0.05


class _Kind(NamedTuple):
    shares: csr_array  # a term's row divides 1 among its matches
    first_trust: float


class KnownMatches:
    """The matches of one side's terms with the other's."""

    def __init__(self, texts: Sides[Text], sources: Sequence[csr_array]) -> None:
        """Each of the `sources` has the strength of each match, from 0 to 1."""
        self._texts = texts
        self._kinds = []
        for strengths, (low, high) in product(sources, pairwise(_GRADES)):
            matches = csr_array((strengths > low) > (strengths > high), dtype=np.float32)
            shares = csr_array(diags_array(1 / np.maximum(matches.sum(axis=1), 1)) @ matches)
            self._kinds.append(_Kind(shares, _MOST_TRUST * high**3))

    def translations(self, pairs: Sides[csr_array]) -> csr_array:
        """How likely each term is to be translated by each of its matches. `pairs` has the terms of each sure pair."""
        here, there = self._texts
        evenly = pairs.source @ diags_array(1 / here.frequencies)  # so that a frequent term counts no more than others
        by_chance = there.frequencies / len(there)
        translations = csr_array((here.terms.shape[1], there.terms.shape[1]), dtype=np.float32)
        for shares, first_trust in self._kinds:
            expected = evenly @ shares
            chance = float((expected @ by_chance).sum())
            found, most = expected.multiply(pairs.target).sum() - chance, expected.sum() - chance
            trust = (max(found, 0) + _WEIGHT_OF_FIRST_TRUST * first_trust) / (most + _WEIGHT_OF_FIRST_TRUST)
            translations = translations + shares * np.float32(trust)
        return csr_array(diags_array(1 / np.maximum(translations.sum(axis=1), 1)) @ translations)


def listed_matches(texts: Sides[Text], entries: Iterable[tuple[str, str, float]]) -> csr_array:
    """The strength of each match of two terms, from words with their translations and weights. The best counts."""
    strengths: dict[tuple[int, int], float] = {}
    for source_word, target_word, weight in entries:
        sources = _known_terms(source_word, texts.source)
        for match in product(sources, _known_terms(target_word, texts.target)) if sources else ():
            strengths[match] = max(weight, strengths.get(match, 0))
    rows, columns = np.array(list(strengths), np.int32).reshape(-1, 2).T
    shape = len(texts.source.vocabulary), len(texts.target.vocabulary)
    return csr_array((np.array(list(strengths.values()), np.float32), (rows, columns)), shape)


def _known_terms(word: str, text: Text) -> list[int]:
    """None for a phrase, whose first word would pass for it."""
    return [text.vocabulary[term] for term in terms_of(word) if term in text.vocabulary and " " not in word]


def matches_in_text(texts: Sides[Text], lexicon: TextLexicon) -> list[csr_array]:
    """The strength of each match of two terms in a parallel text: the share of their occurrences that are linked.

    There is a matrix for each length of stem that the text was counted by.
    """
    matches = []
    for cut in ("long stem", "short stem"):
        source, target, together, linked = lexicon.counts[cut]
        source_keys, target_keys = split_keys(together.keys)
        shares = linked / np.sqrt((source.counts_of(source_keys) + 1) * (target.counts_of(target_keys) + 1))
        places = source.find(source_keys) % len(source.keys), target.find(target_keys) % len(target.keys)
        of_units = csr_array((np.sqrt(shares) * (shares > _LEAST_SHARE), places), (len(source.keys), len(target.keys)))
        matches.append(_units(texts.source, cut, source) @ of_units @ _units(texts.target, cut, target).T)
    return matches


def _units(text: Text, cut: str, counted: Tally) -> csr_array:
    """A row for each term, with 1 at the place that its stem has among the `counted` ones, if it has any."""
    keys = np.array([key_of(CUTS[cut](term)[0]) if term else 0 for term in text.vocabulary], np.int64)
    is_counted = (counted.counts_of(keys) > 0).astype(np.float32)
    places = np.arange(len(keys)), counted.find(keys) % len(counted.keys)
    return csr_array((is_counted, places), (len(keys), len(counted.keys)))
