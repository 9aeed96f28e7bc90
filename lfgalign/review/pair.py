"""One sentence pair under review: its sentences, its candidates, and how a stored decision stands to it."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.analysis import Sentence
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Decision, Layer, fingerprint, has_fingerprints
from lfgalign.model.enums import Level, Name
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Sides
from lfgalign.pipeline.align import align_all, align_pair
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.teach import chances_in_pair
from lfgalign.review.comparing import WE, Opinion, disagreements
from lfgalign.review.doubt import Doubt, doubts
from lfgalign.review.questions import on_one_line
from lfgalign.review.rows import ReviewRow, rows_of
from lfgalign.view.link_table import as_written
from lfgalign.view.marks import LinkNumbers
from lfgalign.view.names import readings_of


class Refused(LfgalignError):
    """An action that cannot be taken as things stand."""


class State(Name):
    """How far the review of a pair has come. The page shows it, and uses it as a class of its style sheet."""

    UNTOUCHED = ""
    FAILED = "failed"  # untouched, and it could not be aligned
    STARTED = "started"
    IMPORTED = "imported"  # its links came from a file, and the aligner adds none
    ACCEPTED = "accepted"
    CHANGED = "changed"  # its analysis has changed since the decision, which is to be checked again
    STALE = "stale"  # its decision is for a sentence that cannot be read now, or for a method that links other things


class Difference(NamedTuple):
    """What is kept of a disagreement: who with, what a decision calls it, and the id of its link."""

    who: str
    key: str
    row_id: str


class PairSummary(NamedTuple):
    """What is kept of a pair's best candidate, for the list of pairs and the way to the doubts.

    Attributes:
        confidence: None until the pair has been aligned.
        constraints: What it obeyed.
        links: The names of its links at the method's level, by their rows' ids.
        doubts: The certainty and the id of each open row, the least certain first.
        differences: From other alignments, settled or not.
    """

    confidence: float | None = None
    has_failed: bool = False
    constraints: Constraints = NO_CONSTRAINTS
    links: Mapping[str, str] = {}
    doubts: tuple[tuple[float, str], ...] = ()
    differences: tuple[Difference, ...] = ()


class Examined(NamedTuple):
    """A candidate under some constraints."""

    constraints: Constraints
    rows: list[ReviewRow]
    doubts: list[Doubt]
    opinions: list[Opinion]


class ReviewedPair:
    """A pair of the corpus. It knows no decision of its own, as another server may change that at any time.

    Attributes:
        index: Its place in the corpus.
        ids: The two sentences' ids, which are its key in the decisions file.
        summary: How its latest alignment went.
        others: Other alignments to compare it with, by the names of their files.
        level: Whether its links are between predicates or between constituents.
    """

    def __init__(self, run: Run, index: int) -> None:
        self._run = run
        self._stored = run.corpus.pairs[index]
        self.index = index
        self.ids = self._stored.ids
        self.summary = PairSummary()
        self.others: dict[str, Decision] = {}
        self.level = run.corpus.method.level
        self._numbers: dict[str, int] = {}  # of the links that have been on show, by their rows' ids

    @property
    def is_readable(self) -> bool:
        return not self._stored.error

    def sentences(self) -> Sides[Sentence]:
        """The two sentences with all their readings. Raises `Refused` if one could not be read."""
        if not self.is_readable:
            raise Refused(f"This pair cannot be read: {self._stored.error}")
        return self._stored.sentences()

    @cached_property
    def texts(self) -> Sides[str]:
        """The words of each sentence that can be read, with spaces between them."""
        return self._stored.sides.map(lambda stored: "" if stored.error else stored.sentence().first.text)

    @cached_property
    def written(self) -> Sides[str]:
        """The same as they were written."""
        return self._stored.sides.map(lambda stored: "" if stored.error else as_written(stored.sentence().first))

    @cached_property
    def parses(self) -> Sides[str]:
        """The fingerprints of the two sentences."""
        return self.sentences().map(fingerprint)

    def identity(self) -> list[str]:
        """The ids and fingerprints. A page must have been showing these, for the ids that it sends to mean anything."""
        return [*self.ids, *self.parses] if self.is_readable else [*self.ids]

    def empty_decision(self) -> Decision:
        """A decision for this parse that says nothing yet."""
        return Decision(self.parses, self.texts, self.level)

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
        if decision.changes:
            return State.CHANGED
        if decision.accepted:
            return State.ACCEPTED
        return State.IMPORTED if decision.closed else State.STARTED

    def constraints(self, decision: Decision | None) -> Constraints:
        """What a decision that is not stale asks of the pair's alignment."""
        return decision.constraints(self.sentences()) if decision and decision.binds else NO_CONSTRAINTS

    def align(self, decision: Decision | None) -> Result:
        """The best candidate that obeys a decision."""
        return align_pair(self._run, self.index, self.constraints(decision), {"top": 1})

    def explain(self, decision: Decision | None, top: int) -> Result:
        """The `top` best candidates that obey a decision, with the reasons for their links."""
        return align_pair(self._run, self.index, self.constraints(decision), {"top": top, "explain": True})

    def examine(self, alignment: Alignment, constraints: Constraints, with_rivals: bool = True) -> Examined:
        """List a candidate's rows and doubts. The certainty of an unlinked predicate needs its rivals in any case."""
        chances = None
        if not constraints.exact and self._can_be_linked() and (with_rivals or self.level == Level.PREDICATES):
            chances = chances_in_pair(self._run, self.index, alignment.analyses, constraints)
        rows = rows_of(alignment, self.level)
        open_rows = doubts(alignment, rows, constraints, self.level, chances)
        return Examined(constraints, rows, open_rows, self._opinions(alignment, constraints))

    def number_links(self, rows: Sequence[ReviewRow]) -> LinkNumbers:
        """A link keeps the number with which it was first shown, so that an edit renumbers no other link."""
        numbers = {}
        for row in rows:
            if row.is_link and row.layer == Layer(self.level):
                numbers[row.key] = self._numbers.setdefault(row.id, len(self._numbers))
        return numbers

    def _opinions(self, shown: Alignment, constraints: Constraints) -> list[Opinion]:
        opinions = []
        if constraints.closed and constraints.word_links is None:
            free = align_pair(self._run, self.index, Constraints(readings=constraints.readings), {"top": 1}).best
            if free and (own := disagreements(shown, free, self.level, constraints.closed, by_kind=False)):
                opinions.append(Opinion(WE, own))
        for who, decision in self.others.items():
            if theirs := self.align(decision).best:
                layers = list(Layer) if decision.accepted else decision.closed
                found = disagreements(shown, theirs, self.level, layers, by_kind=True)
                is_alike = readings_of(theirs) == readings_of(shown)
                readings = "" if is_alike else " – ".join(theirs.analyses.map(on_one_line))
                opinions.append(Opinion(who, found, decision.note, readings))
        return opinions

    def _can_be_linked(self) -> bool:
        return self._stored.has_predicates if self.level == Level.PREDICATES else self._stored.has_trees

    def refresh(self, decision: Decision | None) -> None:
        """Align the pair anew, for its summary."""
        self.summarise(self.align(decision), self.constraints(decision))

    def summarise(self, result: Result, constraints: Constraints) -> PairSummary:
        """Keep the summary of a result that obeyed these constraints, and give it."""
        best = result.best
        examined = self.examine(best, constraints, with_rivals=False) if best else Examined(constraints, [], [], [])
        self.keep_summary(result, examined)
        return self.summary

    def keep_summary(self, result: Result, best: Examined) -> None:
        """The same, where the best candidate has been examined already."""
        differences = []
        for opinion in best.opinions:
            differences += [Difference(opinion.who, opinion.key(link), link.row.id) for link in opinion.links]
            differences += [Difference(opinion.who, opinion.key(), "")] if opinion.readings else []
        self.summary = PairSummary(
            confidence=round(result.confidence, 3),
            has_failed=bool(result.error),
            constraints=best.constraints,
            links={row.id: row.name for row in best.rows if row.is_link and row.layer == Layer(self.level)},
            doubts=tuple((doubt.certainty, doubt.row.id) for doubt in best.doubts),
            differences=tuple(differences),
        )


def summarise_all(run: Run, pairs: Sequence[ReviewedPair]) -> None:
    """Give all the pairs of a run the summary of their first alignment."""
    by_ids = {pair.ids: pair for pair in pairs}
    for pair, summary in zip(pairs, align_all(run, partial(_first_summary, run, by_ids)), strict=True):
        pair.summary = summary


def _first_summary(run: Run, pairs: Mapping[Sides[str], ReviewedPair], result: Result) -> PairSummary:
    """It is called in the worker process that aligned the pair."""
    pair = pairs[result.ids]
    return pair.summarise(result, run.corpus.aids.decision(pair.index).constraints)
