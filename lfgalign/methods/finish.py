"""What follows from the links between predicates: their labels, constituent links, word links and explanations.

There are four ways to finish a candidate, and a method hands one of them to `search_readings`.
"""

from collections.abc import Callable, Collection, Iterable
from typing import TypeAlias

from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.groups import Ends, head_of
from lfgalign.methods.labels.check import label_links
from lfgalign.methods.labels.contradictions import contradicted_links, unlisted_links
from lfgalign.methods.labels.link_reasons import give_reasons
from lfgalign.methods.labels.unlinked_reasons import why_unlinked, why_unlinked_if_strict
from lfgalign.methods.method import Task
from lfgalign.methods.principles.ranking_terms import THRESHOLD
from lfgalign.model.alignment import Alignment
from lfgalign.model.graph import graph_of
from lfgalign.projection.constituents import link_constituents
from lfgalign.projection.words import ItemPair, likely_pairs, link_words

Finish: TypeAlias = Callable[[Alignment, EvidenceTable, Task], None]


def finish(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """Complete a candidate with what follows from its links between predicates, and with nothing else."""
    _complete(alignment, table, task, contradicted_links(alignment, table))


def finish_with_likely_words(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """For the default method: as `finish`, but the link model adds the word links that it finds likely."""
    least = THRESHOLD if task.options["min_score"] is None else task.options["min_score"]
    _complete(alignment, table, task, contradicted_links(alignment, table), likely_pairs(alignment, table, least))


def finish_with_strict_labels(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """For `--strict` with pinned links: as `finish`, but a pair that the dictionary lacks breaks `lpt`."""
    _complete(alignment, table, task, unlisted_links(alignment, table))


def finish_strictly(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """For the strict search: with those labels, and a principle may be why a predicate is unlinked."""
    finish_with_strict_labels(alignment, table, task)
    if task.options["explain"]:
        alignment.unlinked = why_unlinked_if_strict(alignment, table, task.options["min_score"])


def _complete(
    alignment: Alignment,
    table: EvidenceTable,
    task: Task,
    not_lpt: Collection[Ends],
    further_pairs: Iterable[ItemPair] = (),
) -> None:
    """Put the links in top-down order, label them, and add what follows. `further_pairs` get word links too."""
    place_from_top = {predicate: place for place, predicate in enumerate(graph_of(alignment.source).order)}
    alignment.links.sort(key=lambda link: place_from_top[head_of(link.source)])
    label_links(alignment, not_lpt)
    alignment.constituents = link_constituents(alignment, task.options["unexpressed"])
    alignment.word_links = link_words(alignment, table, further_pairs)
    if task.options["explain"]:
        give_reasons(alignment, table)
        alignment.unlinked = why_unlinked(alignment, table, task.options["min_score"])
