"""The method `principles`: build the forest of a pair of readings, and read its candidates off in order."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools
from lfgalign.evidence.table import BARRED
from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.candidates import Candidates, no_candidates
from lfgalign.methods.decided import pinned_ends
from lfgalign.methods.diverse import solutions_for
from lfgalign.methods.finish import finish_strictly, finish_with_likely_words, finish_with_strict_labels
from lfgalign.methods.labels.unlinked_reasons import why_inadmissible
from lfgalign.methods.method import Search, Task
from lfgalign.methods.principles import PrinciplesOptions
from lfgalign.methods.principles.default.search import relaxed_forest
from lfgalign.methods.principles.merges import parts_of
from lfgalign.methods.principles.proposed_link import AlignmentForest, ProposedLink
from lfgalign.methods.principles.ranking import Ranker, rounded
from lfgalign.methods.principles.ranking_terms import PRICES, THRESHOLD, WITHOUT_STRUCTURE, Weights
from lfgalign.methods.principles.scores.confidence import Confidence
from lfgalign.methods.principles.strict.limits import CountedRules, Effort, TooManyPairings, strict_forest
from lfgalign.methods.readings.search import search_readings
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Status
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from lfgalign.search.k_best import Solution, solutions_in_order


def search(task: Task, options: PrinciplesOptions) -> Search:
    """The ranked alignments of a sentence pair: with `strict` the admissible ones, or else all that are plausible."""
    if not options["strict"]:
        return search_readings(task, _relaxed_candidates, finish_with_likely_words)
    if not (
        task.evidence.constraints.pinned or task.evidence.constraints.exact or any(task.evidence.constraints.alone)
    ):
        effort = Effort()
        answer = search_readings(task, partial(_strict_candidates, effort), finish_strictly)
        if not answer.failure:
            answer.notes += effort.notes()
        return answer
    # A user's correction may break a principle, and must be obeyed all the same.
    answer = search_readings(task, _relaxed_candidates, finish_with_strict_labels)
    answer.notes.append("links are pinned, so the search is not strict; each link names what it breaks")
    return answer


class _Scoring(NamedTuple):
    """What either search needs to judge the links between two readings."""

    table: EvidenceTable
    ranker: Ranker
    confidence: Confidence
    allowed: Bools  # the pairs of predicates that reach `--min-score`, and that no decision of the user's rules out
    least: float  # `--min-score`

    def allows_merge(self, merge: ProposedLink) -> bool:
        """A merge may score less than each of its pairs."""
        return not self.least or self.confidence.score(merge) >= self.least

    def fair_score(self, best: Solution[ProposedLink]) -> float:
        """By which these readings are compared with others, if this is their best alignment."""
        return self.ranker.base_score() + best.score + self.ranker.fairness(best.labels, self.table.lexical)


def _scoring(task: Task, readings: Sides[Analysis], weights: Weights, table: EvidenceTable | None = None) -> _Scoring:
    if not (readings.source.is_parsed and readings.target.is_parsed):
        weights = {**weights, **WITHOUT_STRUCTURE}
    table, graphs, least = table or task.evidence.table(*readings), readings.map(graph_of), task.options["min_score"]
    confidence = Confidence(graphs, table.probability, task.evidence.model.calibration)
    threshold = THRESHOLD if least is None else min(least, THRESHOLD)  # a low one lets weaker links pay for themselves
    ranker = Ranker(graphs, table.probability, threshold, weights, table.function_affinity)
    allowed = confidence.probability >= (least or 0)
    if table.decided is not None:
        rows, columns = allowed.shape
        allowed &= table.decided[:rows, :columns] != BARRED
    return _Scoring(table, ranker, confidence, allowed, least or 0)


def _relaxed_candidates(task: Task, readings: Sides[Analysis]) -> Candidates:
    """The default search, for one pair of readings."""
    scoring = _scoring(task, readings, task.evidence.model.ranking)
    forest = relaxed_forest(scoring.ranker, scoring.allowed, pinned_ends(task, readings), scoring.allows_merge)
    return Candidates(scoring.table, _alignments(forest, readings, scoring, task, scoring.fair_score), forest.count)


def _strict_candidates(effort: Effort, task: Task, readings: Sides[Analysis]) -> Candidates:
    """The published search, for one pair of readings. It lets no rule fail, so none has a price."""
    scoring = _scoring(task, readings, {**task.evidence.model.ranking, **dict.fromkeys(PRICES, 0.0)})
    table, ranker, allowed = scoring.table, scoring.ranker, scoring.allowed
    rows, columns = allowed.shape
    lpt = table.lpt[:rows, :columns] & allowed
    barred = _barred_pairs(table)

    def allows_merge(merge: ProposedLink) -> bool:
        return barred.isdisjoint(product(merge.source, merge.target)) and scoring.allows_merge(merge)

    rules = CountedRules(ranker.graphs, lpt.tolist(), allows_merge, effort)
    try:
        forest = strict_forest(rules, ranker.gain, ranker.probability)
    except TooManyPairings:
        cause = "its dependants can be paired in too many ways for --strict; give a dictionary, or leave it out"
        return no_candidates(table, cause)
    if forest is None:
        cause = why_inadmissible(readings, lpt)
        return no_candidates(table, cause if allowed.all() else f"{cause} (counting barred pairs as not LPT)")
    how_many = (lambda: None) if effort.is_narrow else forest.count

    def as_by_default(_: Solution[ProposedLink]) -> float:
        """What is admissible without a dictionary says little about a reading, so the default search judges that."""
        by_default = _scoring(task, readings, task.evidence.model.ranking, table)
        return by_default.fair_score(next(solutions_in_order(relaxed_forest(by_default.ranker, allowed))))

    return Candidates(table, _alignments(forest, readings, scoring, task, as_by_default), how_many)


def _barred_pairs(table: EvidenceTable) -> set[tuple[int, int]]:
    if table.decided is None:
        return set()
    return {(p, q) for p, q in np.argwhere(table.decided == BARRED).tolist()}


def _alignments(
    forest: AlignmentForest,
    readings: Sides[Analysis],
    scoring: _Scoring,
    task: Task,
    score_of_readings: Callable[[Solution[ProposedLink]], float],
) -> Iterator[Alignment]:
    """The forest's alignments, the best first. Each is unpacked only when it is asked for.

    Where readings compete, the best one gets the `score_of_readings`, and the others keep their distance from it.
    """
    base_score = scoring.ranker.base_score()
    for rank, solution in enumerate(solutions_for(forest, task.options)):
        if rank == 0 and any(len(sentence.readings) > 1 for sentence in task.sentences):
            base_score = score_of_readings(solution) - solution.score
        links = [_scored_link(proposed, scoring, task) for proposed in solution.labels]
        yield Alignment(readings.source, readings.target, base_score + solution.score, links)


def _scored_link(proposed: ProposedLink, scoring: _Scoring, task: Task) -> Link:
    """The checker will make it `relaxed` if it turns out to break a principle."""
    table, ranker, confidence = scoring.table, scoring.ranker, scoring.confidence
    status = Status.LPT_ONLY if proposed.is_lpt_only else Status.PRINCIPLED
    link = Link(proposed.source, proposed.target, confidence.score(proposed), status)
    link.rivals = confidence.rivals(proposed)
    if task.options["explain"]:
        link.parts = {name: rounded(value) for name, value in ranker.terms(proposed).items()}
        link.evidence = table.reasons(*parts_of(proposed, ranker.graphs, ranker.probability).cores)
    return link
