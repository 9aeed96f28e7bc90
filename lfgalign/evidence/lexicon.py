"""The lexicon that the treebank itself teaches: which words occur together, and which get linked.

A pair is judged by the other pairs only. Its own counts are taken out again, or each
word that occurs once would seem a perfect translation of all its neighbours.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Floats, Ints, row_blocks
from lfgalign.evidence.items import VIEWS, Items
from lfgalign.evidence.tally import ABSENT, Tally
from lfgalign.evidence.word_order import count_orders, lean_of, no_orders
from lfgalign.model.sides import Sides

DraftLinks: TypeAlias = NDArray[np.float16]  # a pair's link probabilities after the draft; 0 for the unlikely

_MAX_WORD_PAIRS = 4_000_000  # past this many, the rarest are forgotten
_LEAST_DRAFT_LINK = 0.02  # a less likely link teaches nothing


def _pair_keys(source_keys: Ints, target_keys: Ints) -> Ints:
    """One key for each source key with each target key."""
    return source_keys[..., :, None] << 31 | target_keys[..., None, :]


class Cooccurrence(NamedTuple):
    """In how many sentence pairs each source key, each target key and each pair of keys occurs."""

    sentences: int
    source: Tally
    target: Tally
    pairs: Tally
    orders: Sides[Floats]  # on which side of its governor each kind of dependant stands

    @staticmethod
    def of(sentence_pairs: Iterable[Sides[Items]]) -> "Cooccurrence":
        sources, targets, pairs = [], [], []
        sentences = 0
        orders = Sides(no_orders(), no_orders())
        for source, target in sentence_pairs:
            sentences += 1
            count_orders(source, orders.source)
            count_orders(target, orders.target)
            for source_view, target_view in zip(source.keys.tolist(), target.keys.tolist(), strict=True):
                source_keys = np.array(list(set(source_view)), np.int64)
                target_keys = np.array(list(set(target_view)), np.int64)
                sources.append(source_keys)
                targets.append(target_keys)
                pairs.append(_pair_keys(source_keys, target_keys).ravel())
        return Cooccurrence(sentences, Tally.of(sources), Tally.of(targets), Tally.of(pairs), orders)

    @staticmethod
    def sum(parts: Sequence["Cooccurrence"]) -> "Cooccurrence":
        pairs = Tally.sum([part.pairs for part in parts])
        forgotten = 0
        while len(pairs.keys) > _MAX_WORD_PAIRS:
            forgotten += 1
            pairs = pairs.above(forgotten)
        return Cooccurrence(
            sum(part.sentences for part in parts),
            Tally.sum([part.source for part in parts]),
            Tally.sum([part.target for part in parts]),
            pairs,
            Sides(*np.sum([part.orders for part in parts], axis=0)),
        )


class OwnCounts(NamedTuple):
    """What one sentence pair gave to the lexicon: its items' keys and, once it is drafted, its links."""

    source_keys: Ints
    target_keys: Ints
    links: DraftLinks | None = None

    @staticmethod
    def of(items: Sides[Items], links: DraftLinks | None = None) -> "OwnCounts":
        return OwnCounts(items.source.keys, items.target.keys, links)


class Counts(NamedTuple):
    """What the other sentence pairs say of one pair's items. Each array has a row for each of the `VIEWS`."""

    sentences: int  # how many other pairs there are
    source: Floats  # in how many of them each source item occurs
    target: Floats
    together: Floats  # in how many each source item occurs with each target item
    linked: Floats  # how often the two are linked there

    def of_rows(self, rows: slice) -> "Counts":
        return Counts(self.sentences, self.source[:, rows], self.target, self.together[:, rows], self.linked[:, rows])


class LinkCounts(NamedTuple):
    """Links to be added to a lexicon: where their pairs of keys stand in it, and their probabilities."""

    positions: Ints
    weights: Floats

    @staticmethod
    def joined(parts: Sequence["LinkCounts"]) -> "LinkCounts":
        positions = [np.zeros(0, np.int64), *(part.positions for part in parts)]
        weights = [np.zeros(0, np.float32), *(part.weights for part in parts)]
        return LinkCounts(np.concatenate(positions), np.concatenate(weights))


class Draft(NamedTuple):
    """A pair's links as co-occurrence alone suggests them. The pair keeps `links`; the lexicon gets `link_counts`."""

    links: DraftLinks
    link_counts: LinkCounts


@dataclass
class Lexicon:
    cooccurrence: Cooccurrence
    linked: Floats  # for each pair of keys that occurs together, the expected number of its links

    @staticmethod
    def gather(parts: Iterable[Cooccurrence] = ()) -> "Lexicon":
        """Add up the counts of the parts of a corpus, holding little more than the sum at any time."""
        waiting = [Cooccurrence.of(())]
        unsummed = 0
        for part in parts:
            waiting.append(part)
            unsummed += len(part.pairs.keys)
            if unsummed > _MAX_WORD_PAIRS // 2:
                waiting, unsummed = [Cooccurrence.sum(waiting)], 0
        total = Cooccurrence.sum(waiting)
        total = total._replace(pairs=total.pairs.above(1))  # what only one pair has can teach no other
        return Lexicon(total, np.zeros(len(total.pairs.keys), np.float32))

    def word_order(self, items: Sides[Items]) -> Sides[Floats]:
        """Each language's lean (see `word_order.py`); by these items alone, if no corpus has been counted."""
        if self.cooccurrence.sentences:
            return self._word_order
        orders = Sides(no_orders(), no_orders())
        count_orders(items.source, orders.source)
        count_orders(items.target, orders.target)
        return orders.map(lean_of)

    @cached_property
    def _word_order(self) -> Sides[Floats]:
        return self.cooccurrence.orders.map(lean_of)

    def without_links(self) -> "Lexicon":
        return Lexicon(self.cooccurrence, np.zeros_like(self.linked))

    def add_links(self, link_counts: LinkCounts) -> None:
        np.add.at(self.linked, link_counts.positions, link_counts.weights)
        self.linked[ABSENT] = 0

    def draft(self, items: Sides[Items], probability: Floats) -> Draft:
        """What a pair teaches, if its items are linked with these probabilities."""
        links = np.where(probability > _LEAST_DRAFT_LINK, probability, 0).astype(np.float16)
        rows, columns = links.nonzero()
        positions = self.cooccurrence.pairs.find(items.source.keys[:, rows] << 31 | items.target.keys[:, columns])
        weights = np.tile(links[rows, columns].astype(np.float32), len(VIEWS))
        return Draft(links, LinkCounts(positions.ravel(), weights))

    def counts(self, items: Sides[Items], own_counts: OwnCounts | None) -> Counts:
        """The counts for the items of one sentence pair, less what that pair gave to the lexicon itself."""
        source, target = items
        cooccurrence = self.cooccurrence
        together, linked = np.zeros((2, len(VIEWS), len(source), len(target)), np.float32)
        counts = Counts(
            sentences=cooccurrence.sentences,
            source=cooccurrence.source.counts_of(source.keys),
            target=cooccurrence.target.counts_of(target.keys),
            together=together,
            linked=linked,
        )
        if not counts.sentences:
            return counts
        for rows in row_blocks(len(source), len(target)):
            positions = cooccurrence.pairs.find(_pair_keys(source.keys[:, rows], target.keys))
            together[:, rows] = cooccurrence.pairs.counts.take(positions)
            linked[:, rows] = self.linked.take(positions)
        if own_counts is None:
            return counts
        _take_out(counts, own_counts, items)
        return counts._replace(sentences=counts.sentences - 1)


def _take_out(counts: Counts, own_counts: OwnCounts, items: Sides[Items]) -> None:
    """Take a pair's own counts out. They are matched by key, as `items` may be those of another reading."""
    _, source, target, together, linked = counts
    same_source = items.source.keys[:, :, None] == own_counts.source_keys[:, None, :]
    same_target = own_counts.target_keys[:, :, None] == items.target.keys[:, None, :]
    source_was_counted, target_was_counted = same_source.any(axis=2), same_target.any(axis=1)
    source -= source_was_counted
    target -= target_was_counted
    together -= source_was_counted[:, :, None] & target_was_counted[:, None, :]
    together.clip(0, np.inf, out=together)
    if own_counts.links is not None:
        links = own_counts.links.astype(np.float32)
        for views in row_blocks(len(VIEWS), links.size):  # all at once, unless the sentences are long
            linked[views] -= same_source[views].astype(np.float32) @ links @ same_target[views].astype(np.float32)
        linked.clip(0, np.inf, out=linked)
