"""One sentence pair under review: its sentences, its candidates, and how a stored decision stands to it."""

from functools import cached_property
from typing import NamedTuple

from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Constraints, Decision, fingerprint, has_fingerprints
from lfgalign.model.enums import Level, Name
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Sides
from lfgalign.pipeline.align import align_pair
from lfgalign.pipeline.learn import Run
from lfgalign.view.names import phrase_name


class Refused(LfgalignError):
    """An action that cannot be taken as things stand."""


class State(Name):
    """How far the review of a pair has come. The page shows it, and uses it as a class of its style sheet."""

    UNTOUCHED = ""
    FAILED = "failed"  # untouched, and it could not be aligned
    STARTED = "started"
    ACCEPTED = "accepted"
    STALE = "stale"  # its decision was made for another parse, or for a method that links other things


class PairSummary(NamedTuple):
    """What is kept of a pair's first alignment, for the list of pairs."""

    texts: Sides[str]
    confidence: float
    has_failed: bool


def summarise(result: Result) -> PairSummary:
    """What to keep of a result. It is called in the worker process that aligned the pair."""
    texts = result.analyses.map(lambda analysis: analysis.text if analysis else "")
    return PairSummary(texts, round(result.confidence, 3), has_failed=bool(result.error))


class ReviewedPair:
    """A pair of the corpus. It knows no decision of its own, as another server may change that at any time.

    Attributes:
        index: Its place in the corpus.
        ids: The two sentences' ids, which are its key in the decisions file.
        summary: Its words, and how its first alignment went.
        level: Whether its links are between predicates or between constituents.
    """

    def __init__(self, run: Run, index: int, summary: PairSummary) -> None:
        self._run = run
        self._stored = run.corpus.pairs[index]
        self.index = index
        self.ids = self._stored.ids
        self.summary = summary
        self.level = run.corpus.method.level

    @property
    def is_readable(self) -> bool:
        return not self._stored.error

    def sentences(self) -> Sides[Sentence]:
        """The two sentences with all their readings. Raises `Refused` if one could not be read."""
        if not self.is_readable:
            raise Refused(f"This pair cannot be read: {self._stored.error}")
        return self._stored.sentences()

    @cached_property
    def parses(self) -> Sides[str]:
        """The fingerprints of the two sentences."""
        return self.sentences().map(fingerprint)

    def identity(self) -> list[str]:
        """The ids and fingerprints. A page must have been showing these, for the ids that it sends to mean anything."""
        return [*self.ids, *self.parses] if self.is_readable else [*self.ids]

    def empty_decision(self) -> Decision:
        """A decision for this parse that says nothing yet."""
        return Decision(self.parses, self.summary.texts, self.level)

    def is_stale(self, decision: Decision | None) -> bool:
        """Does the decision name links or readings by ids that no longer mean what they did?"""
        if decision is None or not decision.binds:
            return False
        if not self.is_readable or decision.level != self.level:
            return True
        return decision.parses != self.parses and not has_fingerprints(self.sentences(), decision.parses)

    def state(self, decision: Decision | None) -> State:
        """How far its review has come, given its stored decision."""
        if decision is None:
            return State.FAILED if self.summary.has_failed else State.UNTOUCHED
        if self.is_stale(decision):
            return State.STALE
        return State.ACCEPTED if decision.accepted else State.STARTED

    def align(self, decision: Decision) -> Result:
        """The best candidate that obeys a decision."""
        return align_pair(self._run, self.index, decision.constraints(), {"top": 1})

    def explain(self, decision: Decision | None, top: int) -> Result:
        """The `top` best candidates that obey a decision, with the reasons for their links."""
        constraints = decision.constraints(self.sentences()) if decision and decision.binds else Constraints()
        return align_pair(self._run, self.index, constraints, {"top": top, "explain": True})

    def linkable(self, analysis: Analysis) -> dict[str, str]:
        """The ids that a link may name in one of the pair's readings, each with its lemma or its phrase."""
        if self.level == Level.PREDICATES:
            return {predicate.id: predicate.lemma for predicate in analysis.predicates}
        yields = analysis.yields()
        phrases = {}
        for position, node in enumerate(analysis.tree):
            if node.id:
                phrases[node.id] = phrase_name(analysis, [position], yields)
        return phrases
