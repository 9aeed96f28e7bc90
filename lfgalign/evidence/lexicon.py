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

from lfgalign.evidence.arrays import Bools, Floats, Ints
from lfgalign.evidence.cells import Cells
from lfgalign.evidence.items import LEXICAL_VIEWS, VIEWS, Items
from lfgalign.evidence.joined_items import JoinedItems, in_batches
from lfgalign.evidence.tally import ABSENT, QuickFinder, Tally
from lfgalign.evidence.word_order import count_orders, lean_of, no_orders
from lfgalign.model.sides import Sides

DraftLinks: TypeAlias = NDArray[np.float16]  # a pair's link probabilities after the draft; 0 for the unlikely

_MAX_WORD_PAIRS = 4_000_000  # past this many, the rarest are forgotten
_LEAST_DRAFT_LINK = 0.02  # a less likely link teaches nothing


def _pair_keys(source_keys: Ints, target_keys: Ints) -> Ints:
    """One key for a source key and a target key together."""
    return source_keys << 31 | target_keys


def _keys_of_cells(items: Sides[JoinedItems], cells: Cells, view: int) -> Ints:
    return _pair_keys(items.source.keys[view].take(cells.row), items.target.keys[view].take(cells.column))


def _first_of_their_sentence(items: JoinedItems) -> Bools:
    """Marks each key where it first occurs in a sentence, as a sentence counts only once for it."""
    is_first = np.zeros(items.keys.shape, bool)
    _, firsts = np.unique(_pair_keys(items.sentence, items.keys), return_index=True)
    is_first.put(firsts, True)
    return is_first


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
        source_orders, target_orders = no_orders(), no_orders()
        for batch in in_batches(sentence_pairs, lambda items: items):
            sentences += len(batch)
            source, target = (JoinedItems(side) for side in zip(*batch, strict=True))
            source_orders += count_orders(source).sum(axis=0)
            target_orders += count_orders(target).sum(axis=0)
            source_is_counted, target_is_counted = _first_of_their_sentence(source), _first_of_their_sentence(target)
            sources.append(source.keys[source_is_counted])
            targets.append(target.keys[target_is_counted])
            cells = Cells(source.lengths, target.lengths)
            for view in range(len(VIEWS)):
                is_counted = source_is_counted[view].take(cells.row) & target_is_counted[view].take(cells.column)
                pairs.append(_keys_of_cells(Sides(source, target), cells, view).compress(is_counted))
        orders = Sides(source_orders, target_orders)
        return Cooccurrence(sentences, Tally.of(sources), Tally.of(targets), Tally.of(pairs), orders)

    @staticmethod
    def sum(parts: Sequence["Cooccurrence"]) -> "Cooccurrence":
        pairs = Tally.sum([part.pairs for part in parts]).without_the_rarest(_MAX_WORD_PAIRS)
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
    """What the other sentence pairs say of a batch. Each array has a row for each of the `VIEWS`."""

    sentences: int  # how many other pairs there are
    source: Floats  # in how many of them each source item occurs
    target: Floats
    together: Floats  # in how many a source item occurs with a target item
    linked: Floats  # how often the two are linked there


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

    def word_order(self, items: Sides[JoinedItems]) -> Sides[Floats]:
        """For each sentence, its language's lean (see `word_order.py`); its own, if no corpus has been counted."""
        if not self.cooccurrence.sentences:
            return items.map(count_orders).map(lean_of)
        return self._word_order.map(lambda lean: lean[None].repeat(len(items.source.sentences), axis=0))

    @cached_property
    def _word_order(self) -> Sides[Floats]:
        return self.cooccurrence.orders.map(lean_of)

    @cached_property
    def _finder(self) -> QuickFinder:
        return QuickFinder(self.cooccurrence.pairs)

    @cached_property
    def _item_finders(self) -> Sides[QuickFinder]:
        return Sides(QuickFinder(self.cooccurrence.source), QuickFinder(self.cooccurrence.target))

    def without_links(self) -> "Lexicon":
        return Lexicon(self.cooccurrence, np.zeros_like(self.linked))

    def add_links(self, link_counts: LinkCounts) -> None:
        np.add.at(self.linked, link_counts.positions, link_counts.weights)
        self.linked[ABSENT] = 0

    def draft(self, items: Sides[Items], probability: Floats) -> Draft:
        """What a pair teaches, if its items are linked with these probabilities."""
        links = np.where(probability > _LEAST_DRAFT_LINK, probability, 0).astype(np.float16)
        rows, columns = links.nonzero()
        positions = self._finder.find(_pair_keys(items.source.keys.take(rows, 1), items.target.keys.take(columns, 1)))
        weights = np.tile(links[rows, columns].astype(np.float32), len(VIEWS))
        return Draft(links, LinkCounts(positions.ravel(), weights))

    def counts(self, items: Sides[JoinedItems], cells: Cells, own_counts: Sequence[OwnCounts], links: bool) -> Counts:
        """The counts for the items of a batch, less what each pair gave to the lexicon itself.

        `own_counts` has those of each pair, or is empty if the pairs have not been counted. Without `links`, as in the
        draft, `linked` stays 0; and so does `together` in the grammatical views, which is only weighed against that.
        """
        source, target = items
        cooccurrence = self.cooccurrence
        together, linked = np.zeros((2, len(VIEWS), len(cells)), np.float32)
        counts = Counts(
            sentences=cooccurrence.sentences,
            source=self._item_finders.source.counts_of(source.keys),
            target=self._item_finders.target.counts_of(target.keys),
            together=together,
            linked=linked,
        )
        if not counts.sentences:
            return counts
        for view in range(len(VIEWS if links else LEXICAL_VIEWS)):
            positions = self._finder.find(_keys_of_cells(items, cells, view))
            together[view] = cooccurrence.pairs.counts.take(positions)
            if links:
                linked[view] = self.linked.take(positions)
        if not own_counts:
            return counts
        _take_out_occurrences(counts, own_counts, items, cells)
        if links:
            for pair, linked_in_pair in enumerate(cells.matrices(linked)):
                _take_out_links(own_counts[pair], source.sentences[pair], target.sentences[pair], linked_in_pair)
            linked.clip(0, np.inf, out=linked)
        return counts._replace(sentences=counts.sentences - 1)


def _take_out_occurrences(
    counts: Counts, own_counts: Sequence[OwnCounts], items: Sides[JoinedItems], cells: Cells
) -> None:
    _, source, target, together, _ = counts
    source_was_counted = _were_counted(items.source, [own.source_keys for own in own_counts])
    target_was_counted = _were_counted(items.target, [own.target_keys for own in own_counts])
    source -= source_was_counted
    target -= target_was_counted
    together -= source_was_counted.take(cells.row, axis=1) & target_was_counted.take(cells.column, axis=1)
    together.clip(0, np.inf, out=together)


def _were_counted(items: JoinedItems, counted_keys: Sequence[Ints]) -> Bools:
    """Marks the keys that their own sentence gave to the lexicon: all, unless the items are of another reading."""
    were_counted = np.ones(items.keys.shape, bool)
    for start, sentence, counted in zip(items.starts, items.sentences, counted_keys, strict=True):
        if sentence.keys is not counted:
            were_counted[:, start : start + len(sentence)] = _same_keys(sentence.keys, counted).any(axis=2)
    return were_counted


def _take_out_links(own: OwnCounts, source: Items, target: Items, linked: Floats) -> None:
    """A link was counted under its items' keys, and so for any other items of the sentence that have them too."""
    if own.links is None:
        return
    same_source, same_target = _same_keys(source.keys, own.source_keys), _same_keys(own.target_keys, target.keys)
    linked -= same_source.astype(np.float32) @ own.links.astype(np.float32) @ same_target.astype(np.float32)


def _same_keys(keys: Ints, others: Ints) -> Bools:
    """For each view, a matrix of some items by others."""
    return np.asarray(keys[:, :, None] == others[:, None, :])
