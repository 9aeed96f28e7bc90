"""Reasons in words: why a predicate is unlinked, and why a pair has no admissible alignment."""

from collections.abc import Callable

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.table import BARRED
from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.groups import head_of
from lfgalign.methods.principles.scores.calibration import calibrated
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis, Predicate
from lfgalign.model.enums import Status
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import name_of

_ENOUGH_EVIDENCE = 0.5


def why_unlinked(alignment: Alignment, table: EvidenceTable, least: float | None) -> Sides[dict[int, str]]:
    """For each side, a reason for each predicate that has no link: its likeliest partner, and why that lost.

    `least` is the value of `--min-score`.
    """
    return _reasons(alignment, table, least, _Explainer.reason)


def why_unlinked_if_strict(alignment: Alignment, table: EvidenceTable, least: float | None) -> Sides[dict[int, str]]:
    """The same for the strict search, where a principle may be what stands in the way."""
    return _reasons(alignment, table, least, _Explainer.strict_reason)


def _reasons(
    alignment: Alignment, table: EvidenceTable, least: float | None, reason: Callable[["_Explainer", int], str]
) -> Sides[dict[int, str]]:
    reasons: Sides[dict[int, str]] = Sides({}, {})
    probability = calibrated(alignment.analyses.map(graph_of), table.probability, table.evidence.model.calibration)
    for side in Side:
        explainer = _Explainer(alignment, table, probability, side, least or 0.0)
        for predicate in explainer.unlinked_predicates():
            reasons.on(side)[predicate] = reason(explainer, predicate)
    return reasons


class _Explainer:
    """An alignment and its evidence, seen from one side. "Here" is that side; its predicates are the matrices' rows."""

    def __init__(
        self, alignment: Alignment, table: EvidenceTable, probability: Floats, side: Side, least: float
    ) -> None:
        self._side, self._least = side, least
        self._here, self._there = alignment.analyses.seen_from(side)
        self._probability = probability
        self._lpt, self._decided = table.lpt, table.decided
        if side is Side.TARGET:
            self._probability, self._lpt = self._probability.T, table.lpt.T
            self._decided = None if table.decided is None else table.decided.T

        self._link_of: dict[int, Link] = {}  # for the predicates here
        self._taken_by: dict[int, int] = {}  # for those there, their partner here
        for link in alignment.links:
            end_here, end_there = link.ends.seen_from(side)
            self._link_of.update(dict.fromkeys(end_here, link))
            self._taken_by.update(dict.fromkeys(end_there, head_of(end_here)))

    def unlinked_predicates(self) -> list[int]:
        return [predicate for predicate in range(len(self._here.predicates)) if predicate not in self._link_of]

    def strict_reason(self, predicate: int) -> str:
        governor = graph_of(self._here).governor[predicate]
        if governor != SENTENCE:
            name = name_of(self._here, (governor,))
            if governor not in self._link_of:
                return f"its governor {name} is unlinked"
            if self._link_of[governor].status == Status.LPT_ONLY:
                return f"its governor {name} is lpt-only"
        if not self._lpt[predicate, : len(self._there.predicates)].any():
            return "nothing on the other side is its LPT"
        return self.reason(predicate, needs_lpt=True)

    def reason(self, predicate: int, needs_lpt: bool = False) -> str:
        likeliest = int(self._probability[predicate, : len(self._there.predicates)].argmax())
        probability = self._probability[predicate, likeliest]
        partner = f"its likeliest partner, {name_of(self._there, (likeliest,))} ({probability:.2f}),"
        if self._decided is not None and self._decided[predicate, likeliest] == BARRED:
            return f"{partner} is ruled out by a decision"
        if likeliest in self._taken_by:
            winner = self._link_of[self._taken_by[likeliest]]
            return f"{partner} is linked to {name_of(self._here, winner.ends.on(self._side))} ({winner.score:.2f})"
        if needs_lpt and not self._lpt[predicate, likeliest]:
            return f"{partner} is not its LPT"
        if probability < self._least:
            return f"{partner} is under --min-score"
        if probability < _ENOUGH_EVIDENCE:
            return f"{partner} has too little evidence"
        if not self._are_governors_linked(predicate, likeliest):
            return f"{partner} is free, but their governors are not linked"
        return f"{partner} is left out of this candidate"

    def _are_governors_linked(self, predicate: int, partner: int) -> bool:
        here, there = graph_of(self._here).governor[predicate], graph_of(self._there).governor[partner]
        if here not in self._link_of:
            return here == there == SENTENCE
        return there in self._link_of[here].ends.on(self._side.other)


def why_inadmissible(readings: Sides[Analysis], lpt: Bools) -> str:
    """The first principle that fails for the two main predicates, and for which argument."""
    source_main, target_main = readings.map(lambda reading: reading.roots[0].node)
    p, q = readings.source.predicates[source_main], readings.target.predicates[target_main]
    verdict = f"no admissible alignment of {p.lemma} with {q.lemma}"
    if not lpt[source_main, target_main]:
        return f"{verdict}: lpt fails, as the dictionary has one of them, but not this pair"
    if cause := _why_arguments_fail(readings.source, p, q, lpt):
        return f"{verdict}: source-arguments fails, as {cause}"
    if cause := _why_arguments_fail(readings.target, q, p, lpt.T):
        return f"{verdict}: target-arguments fails, as {cause}"
    lemmas = [readings.source.predicates[argument.node].lemma for argument in p.arguments]
    lemmas += [readings.target.predicates[argument.node].lemma for argument in q.arguments]
    return f"{verdict}: one-to-one fails, as the arguments ({', '.join(lemmas)}) cannot each keep one partner"


def _why_arguments_fail(reading: Analysis, here: Predicate, there: Predicate, lpt: Bools) -> str | None:
    """Why the arguments here cannot all be paired, if that is plain to see. `lpt` has a row for each predicate here."""
    names = []
    for argument in here.arguments:
        name = f"{argument.function} {reading.predicates[argument.node].lemma}"
        if not any(lpt[argument.node, dependant.node] for dependant in there.dependants):
            return f"{name} has no LPT among the dependants of {there.lemma}"
        names.append(name)
    if len(here.arguments) > len(there.dependants):
        surplus = f"{here.lemma} has more arguments ({', '.join(names)}) than {there.lemma} has dependants"
        return f"{surplus}, and no merge mends that"
    return None
