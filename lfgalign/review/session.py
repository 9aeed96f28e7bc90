"""A review in progress: the corpus, its decisions, and the actions on them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Accepted, Constraints, Decision, NamedLink, fingerprint
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Sides
from lfgalign.pipeline.align import align_all, align_pair
from lfgalign.pipeline.learn import Run
from lfgalign.review import edits, views
from lfgalign.review.store import Store

MAX_RANK = 200

Request = dict[str, Any]

_LINK_ACTIONS = {
    "pin": (edits.pin, "Pinned"),
    "unpin": (edits.unpin, "Unpinned"),
    "forbid": (edits.forbid, "Forbidden"),
    "allow": (edits.allow, "Allowed again"),
}


class Refused(LfgalignError):
    """An action that cannot be taken as things stand."""


def _entry(result: Result) -> dict[str, Any]:
    texts = [analysis.text if analysis else "" for analysis in (result.source, result.target)]
    ids = [result.source_id, result.target_id]
    return {
        "ids": ids,
        "texts": texts,
        "confidence": round(result.confidence, 3),
        "state": "failed" * bool(result.error),
    }


class Session:
    def __init__(self, run: Run, store: Store) -> None:
        self._run, self._corpus, self._store = run, run.corpus, store
        self._entries = list(align_all(run, _entry))
        self._history: dict[int, list[tuple[Decision | None, Decision | None]]] = {}
        self._parses: dict[int, tuple[str, str]] = {}

    def __len__(self) -> int:
        return len(self._entries)

    def _key(self, index: int) -> tuple[str, str]:
        source, target = self._corpus.pairs[index]
        return source.id, target.id

    def _sentences(self, index: int) -> list[Sentence]:
        pair = self._corpus.pairs[index]
        if pair.error:
            raise Refused(f"This pair cannot be read: {pair.error}")
        return [entry.sentence() for entry in pair]

    def _fresh(self, index: int) -> Decision:
        if index not in self._parses:
            source, target = self._sentences(index)
            self._parses[index] = Sides(fingerprint(source), fingerprint(target))
        return Decision(self._parses[index], tuple(self._entries[index]["texts"]), self._corpus.method.level)

    def _identity(self, index: int) -> list[str]:
        """What a page must have been looking at for its ids to mean anything."""
        return [*self._key(index), *(() if self._corpus.pairs[index].error else self._fresh(index).parses)]

    def _is_stale(self, index: int, decision: Decision | None) -> bool:
        if decision is None or not decision.binds:
            return False
        return bool(self._corpus.pairs[index].error) or (decision.parses, decision.level) != (
            self._fresh(index).parses,
            self._corpus.method.level,
        )

    def _state(self, index: int, decision: Decision | None) -> str:
        if decision is None:
            return str(self._entries[index]["state"])
        return "stale" if self._is_stale(index, decision) else "accepted" if decision.accepted else "started"

    def overview(self) -> list[dict[str, Any]]:
        """Stale decisions first, then the least certain; last what is accepted or could not be aligned."""
        decisions = self._store.read()
        listed = [
            {**entry, "index": index, "state": self._state(index, decisions.get(self._key(index)))}
            for index, entry in enumerate(self._entries)
        ]
        places = {"stale": 0, "accepted": 2, "failed": 3}
        return sorted(listed, key=lambda entry: (places.get(entry["state"], 1), entry["confidence"]))

    def view(self, index: int, rank: int = 1, unfolded: bool = False) -> dict[str, Any]:
        decisions = self._store.read()
        stored = decisions.get(self._key(index))
        is_stale = self._is_stale(index, stored)
        decision = None if is_stale else stored
        rank = max(1, min(rank, MAX_RANK))
        constraints = decision.constraints() if decision else Constraints()
        result = align_pair(self._run, index, constraints, {"top": min(rank + 1, MAX_RANK), "explain": True})
        view = views.candidate(result, rank, decision, self._corpus.method.level, unfolded)
        view |= {"index": index, "ids": self._key(index), "texts": self._entries[index]["texts"], "stale": None}
        view |= {
            "state": self._state(index, stored),
            "note": stored.note if stored else "",
            "version": views.version(stored),
        }
        view |= {
            "notices": list(filter(None, [result.error, *result.notes])),
            "can_undo": bool(self._history.get(index)),
        }
        view["pair"] = self._identity(index)
        view["accepted_pairs"] = sum(
            self._state(other, decisions.get(self._key(other))) == "accepted" for other in range(len(self))
        )
        view["readings"] = [{"options": []}] * 2
        if not self._corpus.pairs[index].error:
            sentences = self._sentences(index)
            shown = result.alignments[view["rank"] - 1] if view["rank"] else result
            chosen = decision.readings if decision else (None, None)
            sides = zip(sentences, (shown.source, shown.target), chosen, strict=True)
            view["readings"] = [
                views.readings(sentence, analysis, names) for sentence, analysis, names in sides if analysis
            ]
            if stored and is_stale:
                links = [*(stored.accepted.links if stored.accepted else ()), *stored.pinned]
                decided = [edits.describe(link) for link in dict.fromkeys(links)] + [
                    f"not {edits.describe(f)}" for f in stored.forbidden
                ]
                cause = stored.why_stale(Sides(*sentences), self._corpus.method.level)
                view["stale"] = (
                    f"Your decision is stale and not applied, as {cause}. It was: {'; '.join(decided) or 'a reading'}."
                )
        return view

    def act(self, index: int, request: Request) -> str:
        """Take an action, save it, and say what was done."""
        if request.get("pair", self._identity(index)) != self._identity(index):
            raise Refused("The page was showing another pair, or an older parse. Reload it, and look again.")
        history = self._history.setdefault(index, [])
        if request["action"] == "undo":
            self._store.change(self._key(index), lambda current: self._undone(index, current, request))
            history.pop()
            return "Undone, and saved."
        edit, message = self._edit(index, request)

        def apply(stored: Decision | None) -> Decision | None:
            is_stale = self._is_stale(index, stored)
            if is_stale != (request["action"] == "carry") and request["action"] != "note":
                raise Refused("Carry the stale decision over first." if is_stale else "Nothing is stale here.")
            decision = edit(
                stored if stored and stored.binds else replace(self._fresh(index), note=stored.note if stored else "")
            )
            if request["action"] != "note":
                decision = self._completed(index, decision)
            return decision if decision.binds or decision.note else None

        before, after = self._store.change(self._key(index), apply)
        if before != after:
            history.append((before, after))
        return f"{message}, and saved."

    def _undone(self, index: int, current: Decision | None, request: Request) -> Decision | None:
        if not self._history[index]:
            raise Refused("There is nothing to undo in this pair.")
        if request.get("version", views.version(current)) != views.version(current):
            raise Refused("This pair was changed in another tab, so nothing was undone. Look again.")
        before, after = self._history[index][-1]
        if current != after:
            self._history[index].clear()
            raise Refused("This pair was changed elsewhere since, so nothing was undone.")
        return before

    def _edit(self, index: int, request: Request) -> tuple[Callable[[Decision], Decision], str]:
        action = request["action"]
        if action == "note":
            if not isinstance(request["text"], str):
                raise TypeError(action)
            return lambda decision: edits.note(decision, request["text"], request.get("previous", "")), "Noted"
        if action == "reopen":
            return lambda decision: replace(decision, accepted=None), "Reopened"
        if action == "accept":
            return lambda decision: self._accepted(index, decision, request), "Accepted"
        if action == "reading":
            return lambda decision: self._read_as(index, decision, request["side"], request["choice"]), "Reading chosen"
        if action == "carry":
            return lambda decision: self._moved(index, decision, self._fresh(index)), "Carried over as pins"
        change, message = _LINK_ACTIONS[action]

        def edit(decision: Decision) -> Decision:
            if action == "allow":
                return change(decision, NamedLink(tuple(request["source"]), tuple(request["target"])))
            shown = self._readings(index, decision, request.get("readings"))
            link = self._named(shown, request["source"], request["target"])
            # An id may stand for another predicate in another reading, so a pin or a ban settles the readings too.
            return change(self._settled(index, decision, shown), link)

        return edit, message

    def _readings(self, index: int, decision: Decision, shown: list[list[str]] | None = None) -> list[Analysis]:
        """The readings that the page shows; or else those of the best candidate."""
        if shown is None:
            result = align_pair(self._run, index, decision.constraints(), {"top": 1})
            shown = [list(side.reading) if side else [] for side in (result.source, result.target)]
        found = []
        for sentence, names, chosen in zip(self._sentences(index), shown, decision.readings, strict=True):
            reading = next((r for r in sentence.readings if r.reading == tuple(names)), None)
            if reading is None or chosen not in (None, reading.reading, *reading.alike):
                raise Refused("Another reading was chosen elsewhere. Look again.")
            found.append(reading)
        return found

    def _settled(self, index: int, decision: Decision, shown: list[Analysis]) -> Decision:
        source, target = (
            analysis.reading if len(sentence.readings) > 1 else None
            for sentence, analysis in zip(self._sentences(index), shown, strict=True)
        )
        return replace(decision, readings=Sides(source, target))

    def _named(self, shown: list[Analysis], source: list[str], target: list[str], known: edits.Names = ()) -> NamedLink:
        known = known or [views.ends(analysis, self._corpus.method.level) for analysis in shown]
        ids = [tuple(dict.fromkeys(own)) for own in (source, target)]
        if not all(own and set(own) <= names.keys() for own, names in zip(ids, known, strict=True)):
            raise Refused(f"A link needs {self._corpus.method.level} of this pair on both sides.")
        return NamedLink(*ids, *(tuple(names[id] for id in own) for own, names in zip(ids, known, strict=True)))

    def _accepted(self, index: int, decision: Decision, request: Request) -> Decision:
        if request.get("version") != views.version(decision):
            raise Refused("This pair was changed elsewhere, so nothing was accepted. Look again.")
        if "links" not in request:
            raise Refused("There is no candidate to accept.")
        shown = self._readings(index, decision, request["readings"])
        known = [views.ends(analysis, self._corpus.method.level) for analysis in shown]
        links = tuple(self._named(shown, source, target, known) for source, target in request["links"])
        return replace(self._settled(index, decision, shown), accepted=Accepted(links))

    def _read_as(self, index: int, decision: Decision, side: int, choice: int) -> Decision:
        names = self._sentences(index)[side].readings[choice - 1].reading if choice else None
        readings = (decision.readings[0], names) if side else (names, decision.readings[1])
        return self._moved(index, decision, replace(self._fresh(index), readings=Sides(*readings)))

    def _moved(self, index: int, old: Decision, fresh: Decision) -> Decision:
        shown = self._readings(index, fresh)
        moved = edits.carried_over(old, fresh, [views.ends(analysis, self._corpus.method.level) for analysis in shown])
        return self._settled(index, moved, shown) if moved.pinned or moved.forbidden else moved

    def _completed(self, index: int, decision: Decision) -> Decision:
        """With the word and constituent links that follow from an accepted alignment."""
        best = align_pair(self._run, index, decision.constraints(), {"top": 1}).best if decision.accepted else None
        if best is None or decision.accepted is None:
            return decision
        nodes = [
            (best.source.tree[a].id, best.target.tree[b].id)
            for link in best.constituents
            for a in link.source
            for b in link.target
        ]
        return replace(decision, accepted=Accepted(decision.accepted.links, tuple(best.word_links), tuple(nodes)))
