"""What follows from predicate links, whichever method found them: labels, constituent links and word links."""

from lfgalign.evidence.table import Table
from lfgalign.methods import Task
from lfgalign.methods.principles.check import Checker
from lfgalign.methods.principles.reasons import why_unlinked
from lfgalign.model.alignment import Alignment
from lfgalign.model.graph import graph_of
from lfgalign.projection.constituents import link_constituents
from lfgalign.projection.words import link_words


def finish(alignment: Alignment, table: Table, task: Task) -> Alignment:
    settings = task.settings
    source, target = graph_of(alignment.source), graph_of(alignment.target)
    places = {node: place for place, node in enumerate(source.order)}
    alignment.links.sort(key=lambda link: places[link.source[0]])
    checker = Checker(source, target, table.lpt.tolist(), [(link.source, link.target) for link in alignment.links])
    for link in alignment.links:
        link.breaks = (checker.unmet if task.is_strict else checker.breaks)((link.source, link.target))
        if link.breaks and link.status == "principled":
            link.status = "relaxed"
    alignment.constituents = link_constituents(alignment, settings.unexpressed)
    by_model = settings.method == "principles" and not settings.strict
    alignment.word_links = link_words(alignment, table, settings.min_score, by_model, task.evidence.constraints.exact)
    if settings.explain:
        alignment.unlinked = (
            why_unlinked(alignment, table, 0, task.is_strict),
            why_unlinked(alignment, table, 1, task.is_strict),
        )
    return alignment
