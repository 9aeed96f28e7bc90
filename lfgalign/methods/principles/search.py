"""The method `principles`: build the forest for a pair of readings, and read its candidates off in order."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from lfgalign.evidence.table import EvidenceTable
from lfgalign.methods.method import Search, Task
from lfgalign.methods.principles import PrinciplesOptions
from lfgalign.methods.principles.ranking import THRESHOLD, Ranker, exact
from lfgalign.methods.principles.reasons import why_inadmissible
from lfgalign.methods.principles.relaxed import RelaxedSearch
from lfgalign.methods.readings import Outcome, over_readings, pins
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of
from lfgalign.search.forest import Node, Step


def search(task: Task, options: PrinciplesOptions) -> Search:
    # A user's correction may break a principle, so pinned links turn the walls into prices.
    is_strict = options["strict"] and not (task.evidence.constraints.pinned or task.evidence.constraints.exact)
    found = over_readings(
        task, partial(_search_readings, is_strict), is_strict=is_strict, by_model=not options["strict"]
    )
    if options["strict"] and not is_strict:
        found.notes.append("links are pinned, so the search is not strict; each link names what it breaks")
    return found


def _search_readings(is_strict: bool, task: Task, source: Analysis, target: Analysis) -> Outcome:
    table = task.evidence.table(source, target)
    least = task.options["min_score"]
    graphs = graph_of(source), graph_of(target)
    threshold = THRESHOLD if least is None else min(least, THRESHOLD)
    ranker = Ranker(*graphs, table.probability, threshold, pays_for_arguments=not is_strict)
    predicates = np.s_[: len(source.predicates), : len(target.predicates)]
    allowed = np.ones(ranker.matrix.shape, bool) if least is None else ranker.matrix >= least
    if table.decided is not None:
        allowed &= table.decided[predicates] >= 0

    if not is_strict:
        forest = RelaxedSearch(ranker, allowed, pins(task, source, target)).forest()
        return Outcome(table, _alignments(forest, 0.0, ranker, table, source, target, task), forest.count)

    from lfgalign.methods.principles.strict import StrictSearch, TooTangled

    lpt = (table.lpt[predicates] & allowed).tolist()
    barred = set() if table.decided is None else {(p, q) for p, q in np.argwhere(table.decided < 0).tolist()}
    try:
        admissible = StrictSearch(*graphs, lpt, ranker.gain, barred).forest()
    except TooTangled:
        cause = "its shared dependants can be paired in too many ways for --strict; give a dictionary, or leave it out"
        return Outcome(table, iter(()), failure=cause)
    if admissible is None:
        cause = why_inadmissible(source, target, lpt)
        return Outcome(
            table, iter(()), failure=cause if allowed.all() else f"{cause} (counting barred pairs as not LPT)"
        )
    return Outcome(table, _alignments(admissible, ranker.base(), ranker, table, source, target, task), admissible.count)


def _alignments(
    forest: Node, base: float, ranker: Ranker, table: EvidenceTable, source: Analysis, target: Analysis, task: Task
) -> Iterator[Alignment]:
    def link(step: Step) -> Link:
        found = Link(step.source, step.target, ranker.score(step), "lpt-only" if step.lpt_only else "principled")
        if task.options["explain"]:
            found.parts = {name: exact(value) for name, value in ranker.parts(step).items()}
            found.evidence = table.reasons(*ranker.core(step))
        return found

    for score, steps in forest.ranked():
        yield Alignment(source, target, score + base, [link(step) for step in steps])
