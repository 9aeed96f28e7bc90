"""A review in progress: the pairs, the file of decisions, and what can be undone."""

from collections import defaultdict

from lfgalign.model.decision import Decision
from lfgalign.pipeline.align import align_all
from lfgalign.pipeline.learn import Run
from lfgalign.review.actions import ACTIONS, Request, decide, version
from lfgalign.review.pair import Refused, ReviewedPair, State, summarise
from lfgalign.review.store import Change, Store
from lfgalign.review.views import ListedPair, PairView, listed_pair, pair_view

_PLACE_IN_THE_LIST = {State.STALE: 0, State.UNTOUCHED: 1, State.STARTED: 1, State.ACCEPTED: 2, State.FAILED: 3}


class Session:
    """Answers the page's three questions: list the pairs, show one, and act on one. A pair goes by its index.

    Making a session aligns the whole corpus once, to learn how certain each pair is.
    """

    def __init__(self, run: Run, store: Store) -> None:
        self._store = store
        store.use_ids_of(run.corpus.pairs)
        self._pairs = [ReviewedPair(run, index, summary) for index, summary in enumerate(align_all(run, summarise))]
        self._history: defaultdict[int, list[Change]] = defaultdict(list)  # each pair's changes, the latest last

    def __len__(self) -> int:
        return len(self._pairs)

    def overview(self) -> list[ListedPair]:
        """All pairs: those with stale decisions first, then the least certain, and last the accepted and the failed."""
        decisions = self._store.read()
        listed = [listed_pair(pair, decisions.get(pair.ids)) for pair in self._pairs]
        return sorted(listed, key=lambda pair: (_PLACE_IN_THE_LIST[pair["state"]], pair["confidence"]))

    def view(self, index: int, rank: int = 1, unfolded: bool = False) -> PairView:
        """A pair with its candidate of this rank. `unfolded` shows the attributes that the profile folds away."""
        decisions = self._store.read()
        states = [pair.state(decisions.get(pair.ids)) for pair in self._pairs]
        pair = self._pairs[index]
        return pair_view(
            pair,
            decisions.get(pair.ids),
            rank,
            unfolded=unfolded,
            can_undo=bool(self._history[index]),
            accepted_pairs=states.count(State.ACCEPTED),
        )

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

        confirmation = ACTIONS[request["action"]].confirmation
        change = self._store.change(pair.ids, lambda stored: decide(pair, stored, request))
        if change.before != change.after:
            history.append(change)
        return f"{confirmation}, and saved."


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
