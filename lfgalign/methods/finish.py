"""What follows from predicate links, whichever method found them: labels, constituent links and word links."""

from lfgalign.evidence.table import EvidenceTable
from lfgalign.methods.method import Task
from lfgalign.methods.principles.check import Checker
from lfgalign.methods.principles.reasons import why_unlinked
from lfgalign.model.alignment import Alignment
from lfgalign.model.graph import graph_of
from lfgalign.projection.constituents import link_constituents
from lfgalign.projection.words import link_words


def finish(alignment: Alignment, table: EvidenceTable, task: Task, is_strict: bool, by_model: bool) -> Alignment:
    source, target = graph_of(alignment.source), graph_of(alignment.target)
    places = {node: place for place, node in enumerate(source.order)}
    alignment.links.sort(key=lambda link: places[link.source[0]])
    checker = Checker(source, target, table.lpt.tolist(), [(link.source, link.target) for link in alignment.links])
    for link in alignment.links:
        link.breaks = (checker.unmet if is_strict else checker.breaks)((link.source, link.target))
        if link.breaks and link.status == "principled":
            link.status = "relaxed"
    alignment.constituents = link_constituents(alignment, task.options["unexpressed"])
    alignment.word_links = link_words(
        alignment, table, task.options["min_score"], by_model, task.evidence.constraints.exact
    )
    if task.options["explain"]:
        alignment.unlinked = (
            why_unlinked(alignment, table, 0, is_strict),
            why_unlinked(alignment, table, 1, is_strict),
        )
    return alignment
