"""Apply the link model to many sentence pairs at once, which is much quicker than one by one.

The tables of one call must be of one run.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, best_of_either, sigmoid
from lfgalign.evidence.cells import Cells, joined
from lfgalign.evidence.items import FUNCTION_VIEW
from lfgalign.evidence.joined_items import JoinedItems, in_batches
from lfgalign.evidence.lexicon import Draft
from lfgalign.evidence.loose_matches import Matches
from lfgalign.evidence.spelling import SpellingComparison
from lfgalign.evidence.table import ItemEvidence
from lfgalign.link_model.features.aids import DICTIONARY
from lfgalign.link_model.features.item_pairs import ItemPairs
from lfgalign.link_model.features.link_features import LinkFeatures
from lfgalign.link_model.features.look_ups import LookUps, joined_matches, joined_similarity, joined_text
from lfgalign.link_model.features.names import NAMES, against_other_names
from lfgalign.link_model.model import LinkModel, Phase
from lfgalign.model.sides import Sides


class Weighed(NamedTuple):
    """The two matrices of an `EvidenceTable` that the default method needs for every pair."""

    probability: Floats
    function_affinity: Floats


def weigh_all(model: LinkModel, phase: Phase, tables: Iterable[ItemEvidence]) -> Iterator[Weighed]:
    """For each table in turn."""
    for batch in batches_of(tables):
        yield from weigh(model, phase, batch, item_pairs(batch, phase))


def batches_of(tables: Iterable[ItemEvidence]) -> Iterator[list[ItemEvidence]]:
    """The tables in their order, as many at a time as can be joined."""
    for _, alike in groupby(tables, key=_what_it_has):
        yield from in_batches(alike, lambda table: table.items)


def _what_it_has(table: ItemEvidence) -> tuple[bool, bool]:
    """The pairs of a batch must be alike in this. In one run, only some may have glosses, or have been counted."""
    return table.matches is not None, table.evidence.own_counts is not None


def draft_all(model: LinkModel, tables: Sequence[ItemEvidence]) -> Iterator[Draft]:
    """For each table in turn, the links that it teaches the lexicon."""
    for table, weighed in zip(tables, weigh_all(model, Phase.DRAFT, tables), strict=True):
        yield table.evidence.lexicon.draft(table.items, weighed.probability)


def item_pairs(batch: Sequence[ItemEvidence], phase: Phase) -> ItemPairs:
    """Join the tables' items, and compare them in spelling and by the lexicon, the dictionary and the text."""
    lexicon = batch[0].evidence.lexicon
    sources, targets = [table.source for table in batch], [table.target for table in batch]
    items = Sides(JoinedItems(sources), JoinedItems(targets))
    cells = Cells(items.source.lengths, items.target.lengths)
    own_counts = [table.evidence.own_counts for table in batch if table.evidence.own_counts]
    look_ups = LookUps(
        SpellingComparison([side.spellings for side in sources], [side.spellings for side in targets], cells),
        lexicon.counts(items, cells, own_counts, links=phase != Phase.DRAFT),
        lexicon.word_order(items),
        joined_matches([table.matches for table in batch if table.matches]),
        joined_text([table.evidence.text.look_up(table.items) for table in batch if table.evidence.text]),
        joined_similarity([table.similarity for table in batch if table.similarity]),
    )
    return ItemPairs(items, cells, look_ups)


def weigh(model: LinkModel, phase: Phase, batch: Sequence[ItemEvidence], pairs: ItemPairs) -> list[Weighed]:
    """`pairs` are the batch's `item_pairs`."""
    offset = joined([offset_of(table, model) for table in batch])
    if phase != Phase.ENCODER and model.weighs(NAMES):  # an encoder knows that Germany is Allemagne
        offset -= against_other_names(pairs)
    log_odds = model.log_odds(phase, LinkFeatures(pairs), offset)
    matrices = pairs.cells.matrices
    return list(map(Weighed, matrices(sigmoid(log_odds)), matrices(_function_affinity(pairs))))


def _function_affinity(pairs: ItemPairs) -> Floats:
    counts = pairs.counts
    either = pairs.of_source(counts.source[FUNCTION_VIEW]) + pairs.of_target(counts.target[FUNCTION_VIEW])
    return np.asarray(np.minimum(2 * counts.linked[FUNCTION_VIEW] / (either + 4), 1))


_LISTED = 5.0
_RIVAL_IS_LISTED = -2.0  # a word whose listed translation is in the sentence, with another word
_WORD_LINK = 2.0
_RIVAL_HAS_WORD_LINK = -0.7
_DECIDED = 12.0


def offset_of(table: ItemEvidence, model: LinkModel) -> Floats:
    """For each source item with each target item, the log-odds that the dictionary, word links and decisions add.

    What the user supplies is thus not left to the link model's judgement alone.
    """
    offset = np.zeros((len(table.source), len(table.target)), np.float32)
    if table.matches:
        offset += _by_dictionary(table, table.matches, model)
    if table.evidence.word_links:
        elsewhere = best_of_either(table.word_links) - table.word_links
        offset += _WORD_LINK * table.word_links + _RIVAL_HAS_WORD_LINK * elsewhere
    if table.evidence.taught:
        offset += table.evidence.taught(table.items)
    if table.decided is not None:
        offset += _DECIDED * table.decided
    return offset


def _by_dictionary(table: ItemEvidence, matches: Matches, model: LinkModel) -> Floats:
    """What a dictionary adds to the model's own judgement of it.

    A short list is taken to be the user's own, and decides the predicates in it. A published dictionary is
    left to the model, unless that was fitted without one. The weight 0 marks a wrong pair in either.
    """
    evidence, (source, target) = table.evidence, table.items
    decisive = np.zeros_like(matches.whole)
    if not model.weighs(DICTIONARY):
        decisive = matches.listed
    elif evidence.word_list:
        decisive = np.maximum(evidence.word_list.look_up(source.names, target.names).weights, 0)
        if source.predicate_count and target.predicate_count:
            decisive[source.predicate_count :, target.predicate_count :] = 0
    # A word that is listed with several words of the sentence is left to the model to place among them.
    is_listed = decisive > 0
    rivals = is_listed.sum(axis=1, keepdims=True) * is_listed.sum(axis=0)
    offset = np.where(
        is_listed, _LISTED * decisive / np.maximum(rivals, 1), _RIVAL_IS_LISTED * best_of_either(decisive)
    )
    return np.where(table.look_up.weights == 0, -_LISTED, offset)
