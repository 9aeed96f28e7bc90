"""Apply the link model to many sentence pairs at once, which is much quicker than one by one.

The tables of one call must be of one run and one phase.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, sigmoid
from lfgalign.evidence.cells import Cells, joined
from lfgalign.evidence.features.item_pairs import ItemPairs
from lfgalign.evidence.features.link_features import LinkFeatures
from lfgalign.evidence.features.look_ups import LookUps, joined_matches, joined_similarity, joined_text
from lfgalign.evidence.items import FUNCTION_VIEW
from lfgalign.evidence.joined_items import JoinedItems, in_batches
from lfgalign.evidence.lexicon import Draft
from lfgalign.evidence.offsets import offset_of
from lfgalign.evidence.spelling import SpellingComparison
from lfgalign.model.sides import Sides

if TYPE_CHECKING:
    from lfgalign.evidence.table import EvidenceTable


class Weighed(NamedTuple):
    """The two matrices of an `EvidenceTable` that the default method needs for every pair."""

    probability: Floats
    function_affinity: Floats


def weigh_all(tables: Iterable["EvidenceTable"]) -> Iterator[Weighed]:
    """For each table in turn."""
    for _, alike in groupby(tables, key=_what_it_has):
        for batch in in_batches(alike, lambda table: table.items):
            yield from weigh(batch, item_pairs(batch))


def _what_it_has(table: "EvidenceTable") -> tuple[bool, bool]:
    """The pairs of a batch must be alike in this. In one run, only some may have glosses, or have been counted."""
    return table.matches is not None, table.evidence.own_counts is not None


def draft_all(tables: Sequence["EvidenceTable"]) -> Iterator[Draft]:
    """For each table of the phase `DRAFT` in turn, the links that it teaches the lexicon."""
    for table, weighed in zip(tables, weigh_all(tables), strict=True):
        yield table.evidence.lexicon.draft(table.items, weighed.probability)


def item_pairs(batch: Sequence["EvidenceTable"]) -> ItemPairs:
    """Join the tables' items, and compare them in spelling and by the lexicon, the dictionary and the text."""
    lexicon = batch[0].evidence.lexicon
    sources, targets = [table.source for table in batch], [table.target for table in batch]
    items = Sides(JoinedItems(sources), JoinedItems(targets))
    cells = Cells(items.source.lengths, items.target.lengths)
    own_counts = [table.evidence.own_counts for table in batch if table.evidence.own_counts]
    look_ups = LookUps(
        SpellingComparison([side.spellings for side in sources], [side.spellings for side in targets], cells),
        lexicon.counts(items, cells, own_counts, links=not batch[0].is_draft),
        lexicon.word_order(items),
        joined_matches([table.matches for table in batch if table.matches]),
        joined_text([table.evidence.text.look_up(table.items) for table in batch if table.evidence.text]),
        joined_similarity([table.similarity for table in batch if table.similarity]),
    )
    return ItemPairs(items, cells, look_ups)


def weigh(batch: Sequence["EvidenceTable"], pairs: ItemPairs) -> list[Weighed]:
    """`pairs` are the batch's `item_pairs`."""
    offsets = [offset_of(table) for table in batch]
    log_odds = batch[0].evidence.model.log_odds(batch[0].phase, LinkFeatures(pairs), joined(offsets))
    matrices = pairs.cells.matrices
    return list(map(Weighed, matrices(sigmoid(log_odds)), matrices(_function_affinity(pairs))))


def _function_affinity(pairs: ItemPairs) -> Floats:
    counts = pairs.counts
    either = pairs.of_source(counts.source[FUNCTION_VIEW]) + pairs.of_target(counts.target[FUNCTION_VIEW])
    return np.asarray(np.minimum(2 * counts.linked[FUNCTION_VIEW] / (either + 4), 1))
