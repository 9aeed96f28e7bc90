"""A review in progress: the pairs, the file of decisions, what has been learned from it, and what can be undone."""

import heapq
import time
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypedDict

from lfgalign.formats.stored.decisions import Key, read_decisions
from lfgalign.model.decision import Decision
from lfgalign.model.errors import counted, input_error, pair_name, some, warn
from lfgalign.pipeline.imported.release_0_1 import decisions_under_present_ids
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.teach import Teacher
from lfgalign.review.actions import confirmation, decide, version
from lfgalign.review.comparing import differ
from lfgalign.review.pair import Refused, ReviewedPair, State, reviewed_pairs
from lfgalign.review.request import Request
from lfgalign.review.searching import Searched, Searcher
from lfgalign.review.store import Change, Store
from lfgalign.review.views import ListedPair, Look, pair_view

_PLACE_IN_THE_LIST = {State.STALE: 0, State.ACCEPTED: 2, State.FAILED: 3}
_PLACE_OF_OPEN_PAIRS = 1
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

    Making a session aligns the whole corpus once, to learn how certain each pair is. After that, each decision is
    taught to the run before the next pair is shown, unless `learns` is off. `compare` is another person's decisions.
    """

    def __init__(self, run: Run, store: Store, compare: Path | None = None, learns: bool = True) -> None:
        self._store = store
        self._teacher = Teacher(run)
        self._learns = learns
        store.use_ids_of(run.corpus.pairs)
        self._pairs = reviewed_pairs(self._teacher.run)
        self._searcher = Searcher(self._pairs)
        self._other_name = compare.name if compare else ""
        self._others = _accepted_by_other(compare, run, self._pairs) if compare else {}
        store.start_from(run.corpus.aids.starts)
        self._history: defaultdict[int, list[Change]] = defaultdict(list)  # each pair's changes, the latest last
        self._known: dict[int, Decision | None] = {}  # the decisions that the run has been told of
        self._outdated: dict[int, None] = {}  # the pairs whose summaries are, the most urgent first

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

    def _listed(self, pair: ReviewedPair, stored: Decision | None) -> ListedPair:
        state = pair.state(stored)
        differs = state == State.ACCEPTED and differ(stored, self._others.get(pair.index))
        return ListedPair(
            index=pair.index,
            ids=pair.ids,
            texts=pair.summary.texts,
            confidence=pair.summary.confidence,
            state=state,
            differs=differs or pair.summary.we_differ,
        )

    def overview(self) -> list[ListedPair]:
        """All pairs: those with stale decisions first, then the least certain, and last the accepted and the failed."""
        decisions = self._decisions()
        listed = [self._listed(pair, decisions.get(pair.ids)) for pair in self._pairs]
        return sorted(
            listed, key=lambda pair: (_PLACE_IN_THE_LIST.get(pair["state"], _PLACE_OF_OPEN_PAIRS), pair["confidence"])
        )

    def view(self, index: int, look: Look) -> dict[str, Any]:
        """A `PairView`, with what the session knows besides: undo, the progress, and the pairs that wait to learn."""
        decisions = self._decisions()
        pair = self._pairs[index]
        others = {self._other_name: self._others[index]} if index in self._others else {}
        view = pair_view(pair, decisions.get(pair.ids), look, others)
        if view["rank"] <= 1:
            self._outdated.pop(index, None)
        states = [other.state(decisions.get(other.ids)) for other in self._pairs]
        return {
            **view,
            "confidence": pair.summary.confidence,
            "differs": self._listed(pair, decisions.get(pair.ids))["differs"],
            "can_undo": bool(self._history[index]),
            "accepted_pairs": states.count(State.ACCEPTED),
            "remaining": len(self._outdated),
        }

    def doubts(self, limit: int) -> list[ListedDoubt]:
        """The least certain open rows of the whole treebank, as far as `catch_up` has come."""
        decisions = self._decisions()
        found = []
        for pair in self._pairs:
            if pair.state(decisions.get(pair.ids)) not in (State.ACCEPTED, State.STALE):
                found += [(certainty, pair.index, id) for certainty, id in pair.summary.doubts[:limit]]
        least = heapq.nsmallest(limit, found)
        return [ListedDoubt(index=index, id=id, certainty=round(certainty, 3)) for certainty, index, id in least]

    def search(self, pattern: str, start: int) -> Searched:
        """Some of the pairs that fit a pattern, from the index `start` on."""
        return self._searcher.search(pattern, self._decisions(), start)

    def catch_up(self) -> CaughtUp:
        """Align some of the open pairs anew that the latest decisions bear on, and say how they have changed."""
        decisions = self._decisions()
        outcome = CaughtUp(pairs=[], changes={}, remaining=0)
        end = time.monotonic() + _TURN
        while self._outdated and not (outcome["pairs"] and time.monotonic() > end):
            pair = self._pairs[next(iter(self._outdated))]
            del self._outdated[pair.index]
            stored = decisions.get(pair.ids)
            if pair.state(stored) == State.ACCEPTED and pair.summary.constraints.word_links is not None:
                continue
            before = pair.summary.links
            pair.refresh(None if pair.is_stale(stored) else stored)
            after = pair.summary.links
            changes = [f"+ {name}" for id, name in after.items() if id not in before]
            changes += [f"− {name}" for id, name in before.items() if id not in after]
            outcome["pairs"].append(self._listed(pair, stored))
            if changes:
                outcome["changes"][pair.index] = changes
        outcome["remaining"] = len(self._outdated)
        return outcome

    def act(self, index: int, request: Request) -> str:
        """Take an action on a pair, save the outcome, and say what was done. Raises `Refused` if nothing was."""
        pair = self._pairs[index]
        if request.get("pair", pair.identity()) != pair.identity():
            raise Refused("The page was showing another pair, or an older parse. Reload it, and look again.")

        history = self._history[index]
        if request["action"] == "undo":
            self._store.change(pair.ids, lambda stored: _undone(history, stored, request))
            history.pop()
            return "Undone, and saved."

        done = confirmation(pair, request)
        change = self._store.change(pair.ids, lambda stored: decide(pair, stored, request))
        if change.before != change.after:
            history.append(change)
        return f"{done}, and saved."


def _accepted_by_other(path: Path, run: Run, pairs: list[ReviewedPair]) -> dict[int, Decision]:
    """The decisions of another person's file that are accepted and hold for these parses, by the pairs' indexes."""
    decisions = decisions_under_present_ids(read_decisions(path), run.corpus.pairs)
    accepted = {}
    stale = []
    for pair in pairs:
        state = pair.state(decisions.get(pair.ids))
        if state == State.ACCEPTED:
            accepted[pair.index] = decisions[pair.ids]
        elif state == State.STALE:
            stale.append(pair_name(pair.ids))
    if stale:
        warn(f"{path}: {counted(len(stale), 'stale decision')} cannot be compared: {some(stale)}")
    if not accepted:
        raise input_error(path, "no pair of these treebanks is accepted here, so there is nothing to compare")
    return accepted


def _undone(history: list[Change], stored: Decision | None, request: Request) -> Decision | None:
    """A pair's decision as it was before the latest change, provided that nobody has changed it since.

    If another server has, none of the history can be undone any more, and it is cleared.
    """
    if not history:
        raise Refused("There is nothing to undo in this pair.")
    if request.get("version", version(stored)) != version(stored):
        raise Refused("This pair was changed in another tab, so nothing was undone. Look again.")
    latest = history[-1]
    if stored != latest.after:
        history.clear()
        raise Refused("This pair was changed elsewhere since, so nothing was undone.")
    return latest.before
