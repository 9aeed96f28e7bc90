"""A review in progress: the pairs, the file of decisions, what has been learned from it, and what can be undone."""

import heapq
import time
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypedDict

from lfgalign.formats.stored.decisions import Key
from lfgalign.model.decision import Decision
from lfgalign.model.errors import counted, input_error, pair_name, some, warn
from lfgalign.pipeline.imported.decisions import find_decisions
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.teach import Teacher
from lfgalign.review.actions import check_version, confirmation, decide
from lfgalign.review.history import History
from lfgalign.review.pair import Difference, ReviewedPair, State, summarise_all
from lfgalign.review.request import Request
from lfgalign.review.searching import Searched, Searcher
from lfgalign.review.store import Store
from lfgalign.review.views import ListedPair, Look, pair_view

_PLACE_IN_THE_LIST = {State.STALE: 0, State.CHANGED: 0, State.ACCEPTED: 2, State.FAILED: 3}
_PLACE_OF_OPEN_PAIRS = 1
_ALIGNED_AT_ONCE = 200  # pairs. A larger treebank is aligned by `catch_up`, while the page is in use already
_TURN = 0.05  # seconds that one call of `catch_up` may take, so that no correction has to wait for long


class ListedDoubt(TypedDict):
    """An open row of some pair."""

    index: int
    id: str
    certainty: float


class CaughtUp(TypedDict):
    """What came of aligning some pairs anew."""

    pairs: list[ListedPair]  # those that were
    changes: dict[int, list[str]]  # for those whose links have changed, how
    remaining: int


class Session:
    """Answers the page: lists the pairs, shows one, acts on one, and finds the doubts. A pair goes by its index.

    The whole corpus is aligned once, to learn how certain each pair is. Each decision is taught to the run before
    the next pair is shown, unless `learns` is off. `compare` is another person's decisions.
    """

    def __init__(self, run: Run, store: Store, compare: Path | None = None, learns: bool = True) -> None:
        self._store = store
        self._teacher = Teacher(run)
        self._learns = learns
        store.use_ids_of(run.corpus.pairs, run.corpus.options["unexpressed"])
        self._pairs = [ReviewedPair(self._teacher.run, index) for index in range(len(run.corpus.pairs))]
        self._searcher = Searcher(self._pairs)
        self._other_person = compare.name if compare else ""
        for index, decision in _accepted_by_other(compare, run, self._pairs).items() if compare else ():
            self._pairs[index].others[self._other_person] = decision
        _compare_with_unused(run.corpus.aids.starts, store.read(), self._pairs)
        store.start_from(run.corpus.aids.starts)
        self._history: defaultdict[tuple[str, int], History] = defaultdict(History)  # by tab and pair
        self._known: dict[int, Decision | None] = {}  # the decisions that the run has been told of
        self._outdated: dict[int, None] = {}  # the pairs whose summaries are, the most urgent first
        if len(self._pairs) <= _ALIGNED_AT_ONCE:
            summarise_all(self._teacher.run, self._pairs)
        else:
            self._outdated = dict.fromkeys(range(len(self._pairs)))

    def __len__(self) -> int:
        return len(self._pairs)

    def _decisions(self) -> Mapping[Key, Decision]:
        """What the file has now. The run learns from whatever is new there, whichever server wrote it."""
        decisions = self._store.read()
        for pair in self._pairs:
            decision = decisions.get(pair.ids)
            if decision is self._known.get(pair.index) or not pair.is_readable:
                continue
            is_new = decision != self._known.get(pair.index)
            self._known[pair.index] = decision
            if not is_new:
                continue
            constraints = pair.constraints(None if pair.is_stale(decision) else decision)
            urgent = [pair.index] if constraints != pair.summary.constraints else []
            if self._learns:
                urgent += self._teacher.teach(pair.index, constraints)
            self._outdated = dict.fromkeys(urgent) | self._outdated
        return decisions

    def _unsettled(self, pair: ReviewedPair, stored: Decision | None) -> list[Difference]:
        """Another person's links count once the user has accepted the pair too, and any others until then."""
        if stored is None or not pair.summary.differences or pair.is_stale(stored):
            return []
        return [
            difference
            for difference in pair.summary.differences
            if difference.key not in stored.settled and (difference.who == self._other_person) == bool(stored.accepted)
        ]

    def _listed(self, pair: ReviewedPair, stored: Decision | None) -> ListedPair:
        others = sorted({difference.who for difference in self._unsettled(pair, stored)})
        return ListedPair(
            index=pair.index,
            ids=pair.ids,
            texts=pair.texts,
            written=pair.written,
            confidence=pair.summary.confidence,
            state=pair.state(stored),
            differs_from=others,
            differs=bool(others),
        )

    def align_the_rest(self) -> None:
        """Do not leave it to `catch_up` to align the pairs for the first time."""
        while self._outdated and any(pair.summary.confidence is None for pair in self._pairs):
            self.catch_up()

    def overview(self) -> list[ListedPair]:
        """All pairs: those to check again first, then the least certain, and last the accepted and the failed."""

        def place(pair: ListedPair) -> tuple[int, float]:
            confidence = 1 if pair["confidence"] is None else pair["confidence"]
            return _PLACE_IN_THE_LIST.get(pair["state"], _PLACE_OF_OPEN_PAIRS), confidence

        decisions = self._decisions()
        return sorted((self._listed(pair, decisions.get(pair.ids)) for pair in self._pairs), key=place)

    def view(self, index: int, look: Look, tab: str = "") -> dict[str, Any]:
        """A `PairView`, with what the session knows besides: undo, the progress, and the pairs that wait to learn."""
        decisions = self._decisions()
        pair = self._pairs[index]
        view = pair_view(pair, decisions.get(pair.ids), look)
        if view["rank"] <= 1:
            self._outdated.pop(index, None)
        states = [other.state(decisions.get(other.ids)) for other in self._pairs]
        return {
            **view,
            **self._listed(pair, decisions.get(pair.ids)),
            "can_undo": bool(self._history[tab, index]),
            "accepted_pairs": states.count(State.ACCEPTED),
            "remaining": len(self._outdated),
        }

    def doubts(self, limit: int) -> list[ListedDoubt]:
        """The differences to settle, and then the least certain open rows, as far as `catch_up` has come."""
        decisions = self._decisions()
        found = []
        for pair in self._pairs:
            stored = decisions.get(pair.ids)
            found += [(0.0, pair.index, own.row_id) for own in self._unsettled(pair, stored) if own.row_id]
            if pair.state(stored) not in (State.ACCEPTED, State.STALE):
                found += [(certainty, pair.index, id) for certainty, id in pair.summary.doubts[:limit]]
        least = heapq.nsmallest(limit, found)
        return [ListedDoubt(index=index, id=id, certainty=round(certainty, 3)) for certainty, index, id in least]

    def search(self, pattern: str, start: int, stop: int | None = None) -> Searched:
        """Some of the pairs that fit a pattern, from the index `start` on, and before `stop`."""
        return self._searcher.search(pattern, self._decisions(), start, stop)

    def catch_up(self) -> CaughtUp:
        """Align some of the open pairs anew that the latest decisions bear on, and say how they have changed."""
        decisions = self._decisions()
        outcome = CaughtUp(pairs=[], changes={}, remaining=0)
        end = time.monotonic() + _TURN
        while self._outdated and not (outcome["pairs"] and time.monotonic() > end):
            pair = self._pairs[next(iter(self._outdated))]
            del self._outdated[pair.index]
            stored = decisions.get(pair.ids)
            is_accepted = pair.state(stored) == State.ACCEPTED
            if is_accepted and pair.summary.constraints == pair.constraints(stored):
                continue
            before, is_new = pair.summary.links, pair.summary.confidence is None
            pair.refresh(None if pair.is_stale(stored) else stored)
            after = pair.summary.links
            changes = [f"+ {name}" for id, name in after.items() if id not in before]
            changes += [f"− {name}" for id, name in before.items() if id not in after]
            outcome["pairs"].append(self._listed(pair, stored))
            if changes and not is_new and not is_accepted:
                outcome["changes"][pair.index] = changes
        outcome["remaining"] = len(self._outdated)
        return outcome

    def act(self, index: int, request: Request) -> str:
        """Take an action on a pair, save the outcome, and say what was done. Raises `Refused` if nothing was."""
        pair = self._pairs[index]
        history = self._history[str(request.get("tab", "")), index]
        is_undo = request["action"] == "undo"

        def edit(stored: Decision | None) -> Decision | None:
            check_version(pair, stored, request)
            return history.undone(stored) if is_undo else decide(pair, stored, request)

        change = self._store.change(pair.ids, edit)
        if is_undo:
            history.drop_latest()
            return "Undone, and saved."
        history.add(change)
        return confirmation(pair, request, change)


def _compare_with_unused(
    starts: Mapping[Key, Decision], decisions: Mapping[Key, Decision], pairs: list[ReviewedPair]
) -> None:
    """The links of `--start-from` replace no decision. Where there is one from elsewhere, they are set beside it."""
    unused = []
    for pair in pairs:
        start, stored = starts.get(pair.ids), decisions.get(pair.ids)
        if start and stored and stored.binds and stored.origin != start.origin:
            pair.others[start.origin] = start
            unused.append(start)
    if unused:
        have = f"{counted(len(unused), 'pair')} {'has' if len(unused) == 1 else 'have'}"
        warn(f"{unused[0].origin}: {have} decisions already, which stay; the page shows where this file differs")


def _accepted_by_other(path: Path, run: Run, pairs: list[ReviewedPair]) -> dict[int, Decision]:
    """The decisions of another person's file that are accepted and hold for these parses, by the pairs' indexes."""
    decisions = find_decisions(path, run.corpus.pairs).decisions
    accepted = {}
    stale = []
    for pair in pairs:
        state = pair.state(decisions.get(pair.ids))
        if state == State.ACCEPTED:
            accepted[pair.index] = decisions[pair.ids]
        elif state in (State.STALE, State.CHANGED):
            stale.append(pair_name(pair.ids))
    if stale:
        warn(f"{path}: {counted(len(stale), 'stale decision')} cannot be compared: {some(stale)}")
    if not accepted:
        raise input_error(path, "no pair of these treebanks is accepted here, so there is nothing to compare")
    return accepted
