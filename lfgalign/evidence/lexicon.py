"""The lexicon that the treebank itself teaches: which words occur together, and which get linked.

A pair is judged by the other pairs only. Its own share is taken out of every count, or each
word that occurs once would seem a perfect translation of all its neighbours.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.items import LEXICAL_VIEWS, VIEWS, Ints, Items
from lfgalign.evidence.spelling import Floats

_MAX_PAIRS = 4_000_000  # past this many word pairs, those seen once so far are forgotten
_LAST = np.iinfo(np.int64).max


class Tally(NamedTuple):
    """Sorted keys and their counts. The last key is above all others, so that every search lands."""

    keys: Ints
    counts: Floats

    @staticmethod
    def of(keys: Iterable[Ints]) -> "Tally":
        found, counts = np.unique(np.concatenate([*keys, np.array([_LAST])]), return_counts=True)
        counts[-1] = 0
        return Tally(found, counts.astype(np.float32))

    def find(self, keys: Ints) -> Ints:
        """Where the keys stand; a missing one gets the last place, whose count is 0."""
        places = self.keys.searchsorted(keys)
        places[self.keys[places] != keys] = len(self.keys) - 1
        return places

    def plus(self, others: list["Tally"]) -> "Tally":
        keys = np.concatenate([tally.keys for tally in (self, *others)])
        order = keys.argsort(kind="stable")
        keys = keys[order]
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        counts = np.concatenate([tally.counts for tally in (self, *others)])
        return Tally(keys[starts], np.add.reduceat(counts[order], starts))

    def above(self, least: float) -> "Tally":
        kept = self.counts > least
        kept[-1] = True
        return Tally(self.keys[kept], self.counts[kept])


class Cooccurrence(NamedTuple):
    """In how many sentence pairs each source key, each target key and each pair of keys occurs."""

    sentences: int
    source: Tally
    target: Tally
    pairs: Tally

    @staticmethod
    def of(pairs: Iterable[tuple[Items, Items]]) -> "Cooccurrence":
        sources, targets, both = [], [], []
        count = 0
        for source, target in pairs:
            count += 1
            for own, other in zip(source.keys.tolist(), target.keys.tolist(), strict=True):
                sources.append(np.array(list(set(own)), np.int64))
                targets.append(np.array(list(set(other)), np.int64))
                both.append((sources[-1][:, None] << 31 | targets[-1]).ravel())
        return Cooccurrence(count, Tally.of(sources), Tally.of(targets), Tally.of(both))

    def plus(self, others: list["Cooccurrence"]) -> "Cooccurrence":
        pairs = self.pairs.plus([other.pairs for other in others])
        least = 0
        while len(pairs.keys) > _MAX_PAIRS:
            least += 1
            pairs = pairs.above(least)
        return Cooccurrence(
            self.sentences + sum(other.sentences for other in others),
            self.source.plus([other.source for other in others]),
            self.target.plus([other.target for other in others]),
            pairs,
        )


class Share(NamedTuple):
    """What one sentence pair gave to the lexicon: its keys and, once it is aligned, its links' probabilities."""

    source: Ints
    target: Ints
    links: NDArray[np.float16] | None = None


class Counts(NamedTuple):
    """The other pairs' counts for one pair's items, by view. `places` say where its links are to be added."""

    sentences: int
    source: Floats
    target: Floats
    together: Floats
    linked: Floats
    places: Ints

    def dice(self) -> Floats:
        both = self.source[:LEXICAL_VIEWS, :, None] + self.target[:LEXICAL_VIEWS, None, :]
        return np.asarray(2 * self.together[:LEXICAL_VIEWS] / (both + 1), np.float32)


@dataclass
class Lexicon:
    cooccurrence: Cooccurrence
    linked: Floats  # for each pair of keys, the expected number of links

    @staticmethod
    def gather(parts: Iterable[Cooccurrence] = ()) -> "Lexicon":
        """Add up the parts of a corpus, holding little more than the sum at any time."""
        total = Cooccurrence.of(())
        waiting: list[Cooccurrence] = []
        for part in parts:
            waiting.append(part)
            if sum(len(other.pairs.keys) for other in waiting) > _MAX_PAIRS // 2:
                total, waiting = total.plus(waiting), []
        total = total.plus(waiting)
        total = total._replace(pairs=total.pairs.above(1))
        return Lexicon(total, np.zeros(len(total.pairs.keys), np.float32))

    def counts(self, source: Items, target: Items, own: Share | None) -> Counts:
        sentences, sources, targets, pairs = self.cooccurrence
        places = pairs.find(source.keys[:, :, None] << 31 | target.keys[:, None, :])
        left, right = sources.counts[sources.find(source.keys)], targets.counts[targets.find(target.keys)]
        together, linked = pairs.counts[places], self.linked[places]
        if own is not None and sentences:
            same_left = (source.keys[:, :, None] == own.source[:, None, :]).astype(np.float32)
            same_right = (own.target[:, :, None] == target.keys[:, None, :]).astype(np.float32)
            in_left, in_right = same_left.max(axis=2), same_right.max(axis=1)
            sentences, left, right = sentences - 1, left - in_left, right - in_right
            together = np.maximum(together - in_left[:, :, None] * in_right[:, None, :], 0)
            if own.links is not None:
                linked = np.maximum(linked - same_left @ own.links.astype(np.float32) @ same_right, 0)
        return Counts(sentences, left, right, together, linked, places)

    def learn(self, places: Ints, links: Floats) -> None:
        np.add.at(self.linked, places, links)
        self.linked[-1] = 0


def lesson(counts: Counts, probability: Floats) -> tuple[NDArray[np.float16], Ints, Floats]:
    """What an aligned pair teaches: its links as it must keep them, and their places and weights for `learn`."""
    links = np.where(probability > 0.02, probability, 0).astype(np.float16)
    rows, columns = links.nonzero()
    return links, counts.places[:, rows, columns].ravel(), np.tile(links[rows, columns].astype(np.float32), VIEWS)
