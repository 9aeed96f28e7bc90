"""What follows from the links between predicates: their labels, constituent links, word links and explanations.

There are three ways to finish a candidate, and a method hands one of them to `search_readings`.
"""

from collections.abc import Callable
from typing import TypeAlias

from lfgalign.evidence.table import EvidenceTable
from lfgalign.methods.groups import Ends, head_of
from lfgalign.methods.method import Task
from lfgalign.methods.principles.check import Checker
from lfgalign.methods.principles.ranking_terms import THRESHOLD
from lfgalign.methods.principles.reasons import why_unlinked, why_unlinked_if_strict
from lfgalign.model.alignment import Alignment
from lfgalign.model.enums import Principle, Status
from lfgalign.model.graph import graph_of
from lfgalign.projection.constituents import link_constituents
from lfgalign.projection.words import likely_pairs, link_words

Finish: TypeAlias = Callable[[Alignment, EvidenceTable, Task], None]


def finish(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """Complete a candidate with what follows from its links between predicates, and with nothing else."""
    _label_links(alignment, table, Checker.broken_here_or_above)
    alignment.constituents = link_constituents(alignment, task.options["unexpressed"])
    alignment.word_links = link_words(alignment, table)
    if task.options["explain"]:
        alignment.unlinked = why_unlinked(alignment, table)


def finish_with_likely_words(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """For the default method: as `finish`, but the link model adds the word links that it finds likely."""
    least = THRESHOLD if task.options["min_score"] is None else task.options["min_score"]
    _label_links(alignment, table, Checker.broken_here_or_above)
    alignment.constituents = link_constituents(alignment, task.options["unexpressed"])
    alignment.word_links = link_words(alignment, table, likely_pairs(alignment, table, least))
    if task.options["explain"]:
        alignment.unlinked = why_unlinked(alignment, table)


def finish_strictly(alignment: Alignment, table: EvidenceTable, task: Task) -> None:
    """For `--strict`: as `finish`, but labels and explanations go by the letter of the paper."""
    _label_links(alignment, table, Checker.broken_here)
    alignment.constituents = link_constituents(alignment, task.options["unexpressed"])
    alignment.word_links = link_words(alignment, table)
    if task.options["explain"]:
        alignment.unlinked = why_unlinked_if_strict(alignment, table)


def _label_links(
    alignment: Alignment, table: EvidenceTable, broken: Callable[[Checker, Ends], tuple[Principle, ...]]
) -> None:
    """Put the links in top-down order, and give each the principles that it breaks and its status."""
    graphs = alignment.analyses.map(graph_of)
    place_from_top = {predicate: place for place, predicate in enumerate(graphs.source.order)}
    alignment.links.sort(key=lambda link: place_from_top[head_of(link.source)])

    all_ends = [link.ends for link in alignment.links]
    checker = Checker(graphs, table.lpt, all_ends)
    for link, ends in zip(alignment.links, all_ends, strict=True):
        link.breaks = broken(checker, ends)
        if link.breaks and link.status == Status.PRINCIPLED:
            link.status = Status.RELAXED
