"""Which links fail the principle `lpt`. `--strict` asks the dictionary to list a pair; the default, not to deny it."""

from itertools import product

import numpy as np

from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.groups import Ends
from lfgalign.methods.principles.five_principles import is_lpt
from lfgalign.model.alignment import Alignment

_SPELT_ALIKE = 0.5


def unlisted_links(alignment: Alignment, table: EvidenceTable) -> list[Ends]:
    """The links that fail the hard test of the published method, `EvidenceTable.lpt`."""
    if table.lpt.all():
        return []
    lpt = table.lpt.tolist()
    return [link.ends for link in alignment.links if not is_lpt(link.ends, lpt)]


def contradicted_links(alignment: Alignment, table: EvidenceTable) -> list[Ends]:
    """The links that the dictionary speaks against. That it lacks the pair is not enough, as no dictionary is complete.

    Either it marks the pair as wrong, by the weight 0. Or it translates one of the two by another predicate of the
    sentence, and the alignment passes over that one: it is in no link that the dictionary lists. Words that are spelt
    alike, or that the dictionary has in another inflection, are contradicted only by the weight 0.
    """
    if not (table.evidence.dictionary and (unlisted := unlisted_links(alignment, table))):
        return []
    weights = table.evidence.dictionary.look_up(table.source.names, table.target.names).weights
    is_listed = weights[: len(alignment.source.predicates), : len(alignment.target.predicates)] > 0

    source_is_free, target_is_free = (np.ones(size, bool) for size in is_listed.shape)
    for link in alignment.links:
        if any(is_listed[pair] for pair in product(link.source, link.target)):
            source_is_free[list(link.source)] = target_is_free[list(link.target)] = False
    source_has_other = np.asarray(is_listed[:, target_is_free].any(axis=1))
    target_has_other = np.asarray(is_listed[source_is_free].any(axis=0))

    contradicted = []
    for ends in unlisted:
        pairs = list(product(ends.source, ends.target))
        is_marked_wrong = any(weights[pair] == 0 for pair in pairs)
        has_other = any(source_has_other[p] or target_has_other[q] for p, q in pairs)
        if is_marked_wrong or (has_other and not any(_are_alike(table, p, q) for p, q in pairs)):
            contradicted.append(ends)
    return contradicted


def _are_alike(table: EvidenceTable, p: int, q: int) -> bool:
    evidence = table.reasons(p, q)
    return evidence["dictionary"] > 0 or evidence["spelling"] >= _SPELT_ALIKE
