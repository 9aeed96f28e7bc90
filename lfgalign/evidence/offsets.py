"""What the user supplies is not left to the link model's judgement alone: it moves the model's log-odds."""

from typing import TYPE_CHECKING

import numpy as np

from lfgalign.evidence.arrays import Floats, best_of_either
from lfgalign.evidence.features.aids import DICTIONARY
from lfgalign.evidence.loose_matches import Matches

if TYPE_CHECKING:
    from lfgalign.evidence.table import EvidenceTable

_LISTED = 5.0
_RIVAL_IS_LISTED = -2.0  # a word whose listed translation is in the sentence, with another word
_WORD_LINK = 2.0
_RIVAL_HAS_WORD_LINK = -0.7
_DECIDED = 12.0


def offset_of(table: "EvidenceTable") -> Floats:
    """For each source item with each target item, what the dictionary, word links and decisions add."""
    offset = np.zeros((len(table.source), len(table.target)), np.float32)
    if table.matches:
        offset += _by_dictionary(table, table.matches)
    if table.evidence.word_links:
        elsewhere = best_of_either(table.word_links) - table.word_links
        offset += _WORD_LINK * table.word_links + _RIVAL_HAS_WORD_LINK * elsewhere
    if table.evidence.taught:
        offset += table.evidence.taught(table.items)
    if table.decided is not None:
        offset += _DECIDED * table.decided
    return offset


def _by_dictionary(table: "EvidenceTable", matches: Matches) -> Floats:
    """What a dictionary adds to the model's own judgement of it.

    A short list is taken to be the user's own, and decides the predicates in it. A published dictionary is
    left to the model, unless that was fitted without one. The weight 0 marks a wrong pair in either.
    """
    evidence, (source, target) = table.evidence, table.items
    decisive = np.zeros_like(matches.whole)
    if not evidence.model.weighs(DICTIONARY):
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
