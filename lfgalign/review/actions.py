"""The actions that the page can ask for, and what each makes of a pair's decision. Undo is in history.py."""

import hashlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

from lfgalign.model.decision import Decision, Layer, NamedLink, Verdict, names_in
from lfgalign.model.discriminants import Discriminant, readings_with
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.release_0_1 import links_of_function_words
from lfgalign.review import accepting, edits
from lfgalign.review.carrying import carried_over
from lfgalign.review.correcting import Correction
from lfgalign.review.pair import Refused, ReviewedPair
from lfgalign.review.request import (
    Request,
    discriminant_of,
    layer_of,
    link_among,
    named_link,
    readings_on_show,
    with_readings_fixed,
    with_readings_freed,
    word_links_among,
    words_of_leaves,
)
from lfgalign.review.store import Change

T = TypeVar("T")


def version(decision: Decision | None) -> str:
    """A digest of all in a decision but its note. By sending it back, a page shows that it is not out of date."""
    content = ""
    if decision and decision.binds:
        content = repr((replace(decision, note="", closed=frozenset()), sorted(decision.closed)))
    return hashlib.sha256(content.encode(errors="replace")).hexdigest()[:12]


def check_version(pair: ReviewedPair, stored: Decision | None, request: Request) -> None:
    """Refuse an action that was chosen on an outdated view. The page always says what it saw; a program need not.

    A note needs no version: it comes with the text that it replaces, and if that is outdated both are kept.
    """
    if request.get("pair", pair.identity()) != pair.identity():
        raise Refused("The page was showing another pair, or an older parse. Reload it, and look again.")
    seen = request.get("version", None if request["action"] == "accept" else version(stored))
    if seen != version(stored) and request["action"] != "note":
        raise Refused("This pair was changed elsewhere, perhaps in another tab. Here it is as it is now: look again.")


def _correct(step: Callable[[Correction], None], pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    correction = Correction(pair, decision, request)
    step(correction)
    return with_readings_freed(correction.decision)


def _edit_link(
    edit: Callable[[Decision, Layer, NamedLink], Decision], pair: ReviewedPair, decision: Decision, request: Request
) -> Decision:
    """Pin, unpin or forbid a link of one layer. An id may mean something else in another reading, so that is fixed."""
    layer = layer_of(pair, request)
    shown = readings_on_show(pair, decision, request.get("readings"))
    ends = Sides(request["source"], request["target"])
    if (
        "layer" in request
        and layer == Layer(pair.level) == Layer.CONSTITUENTS
        and (words := words_of_leaves(ends, shown))
    ):
        layer, ends = Layer.WORDS, words  # among phrases, a link of two leaves is a word link
    link = named_link(ends.source, ends.target, shown, layer)
    if not (link.source and link.target):
        raise Refused(f"A link needs {layer} of this pair on both sides.")
    if "verdict" in request:
        link = link._replace(verdict={"sure": Verdict.SURE, "possible": Verdict.POSSIBLE}[request["verdict"]])
    elif layer == Layer(pair.level):
        may_be_fuzzy = pair.level == Level.CONSTITUENTS and edit is edits.pin and not decision.accepted
        best = pair.align(decision).best if may_be_fuzzy else None
        link = accepting.with_verdict_on_show(link, decision, best)
    return with_readings_freed(edit(with_readings_fixed(pair, decision, shown), layer, link))


def _allow(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    link = NamedLink(tuple(request["source"]), tuple(request["target"]))
    return with_readings_freed(edits.allow(decision, layer_of(pair, request), link))


def _leave_alone(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    shown = readings_on_show(pair, decision, request.get("readings"))
    end = named_link(request.get("source", []), request.get("target", []), shown, Layer(pair.level))
    if not (end.source or end.target):
        raise Refused("Choose what has no partner first.")
    return edits.leave_alone(with_readings_fixed(pair, decision, shown), end)


def _accept(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Make the links and readings that the page shows the whole alignment."""
    if "links" not in request:
        raise Refused("There is no candidate to accept.")
    shown = readings_on_show(pair, decision, request["readings"])
    names = shown.map(partial(names_in, layer=Layer(pair.level)))
    links = tuple(link_among(source, target, names, Layer(pair.level)) for source, target in request["links"])
    if not all(link.source and link.target for link in links):
        raise Refused(f"A link needs {pair.level} of this pair on both sides.")
    links += links_of_function_words(decision, pair.sentences())
    words = word_links_among(request["words"], shown) if "words" in request else None
    return accepting.accepted(pair, with_readings_fixed(pair, decision, shown), links, words)


def _reopen(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Take the acceptance back; or else let the aligner add to links that came from a file. All edits stay."""
    if not decision.accepted:
        return replace(decision, closed=frozenset())
    correction = Correction(pair, decision, request)
    correction.reopen()
    return correction.decision


def _settle(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Keep to one's own links where another alignment differs, so that those differences are no longer listed."""
    return replace(decision, settled=tuple(sorted({*decision.settled, *map(str, request["differences"])})))


def _choose_reading(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Fix one side's reading, or leave it open again. The links that were decided move along where they fit."""
    side = list(Side)[request["side"]]
    choices = None
    if request["choice"]:
        choices = pair.sentences().on(side).readings[request["choice"] - 1].reading
    readings, discriminants = _with_side(decision.readings, side, choices), _with_side(decision.discriminants, side, ())
    return _moved(pair, decision, replace(pair.empty_decision(), readings=readings, discriminants=discriminants))


def _affirm(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Keep only the readings that have a discriminant. If the links were decided for another, they move along."""
    side, discriminant = discriminant_of(request)
    affirmed = (*_other_discriminants(decision, side, discriminant), discriminant)
    fitting = readings_with(pair.sentences().on(side).readings, affirmed)
    if not fitting:
        raise Refused("No reading has that, with what else you have chosen.")
    discriminants = _with_side(decision.discriminants, side, affirmed)
    fixed = decision.readings.on(side)
    if fixed is not None and any(analysis.goes_by(fixed) for analysis in fitting):
        return replace(decision, discriminants=discriminants)
    readings = _with_side(decision.readings, side, None)
    return _moved(pair, decision, replace(pair.empty_decision(), readings=readings, discriminants=discriminants))


def _withdraw(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    side, discriminant = discriminant_of(request)
    others = _other_discriminants(decision, side, discriminant)
    return replace(decision, discriminants=_with_side(decision.discriminants, side, others))


def _other_discriminants(decision: Decision, side: Side, discriminant: Discriminant) -> tuple[Discriminant, ...]:
    return tuple(other for other in decision.discriminants.on(side) if other.question != discriminant.question)


def _with_side(values: Sides[T], side: Side, value: T) -> Sides[T]:
    return Sides(value, values.target) if side == Side.SOURCE else Sides(values.source, value)


def _carry(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Move what still fits of a stale decision to the present parse."""
    return _moved(pair, decision, pair.empty_decision())


def _note(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    if not isinstance(request["text"], str):
        raise TypeError("a note must be text")
    return edits.note(decision, request["text"], request.get("previous", ""))


class Action(NamedTuple):
    """`edit` gives the new decision, or raises `Refused`. `confirmation` is what the user is told when it is done."""

    edit: Callable[[ReviewedPair, Decision, Request], Decision]
    confirmation: str


ACTIONS = {
    "link": Action(partial(_correct, Correction.link), "Linked"),
    "remove": Action(partial(_correct, Correction.remove), "Removed"),
    "unlink": Action(partial(_correct, Correction.unlink), "Left without a partner"),
    "keep": Action(partial(_correct, Correction.keep), "Confirmed"),
    "release": Action(partial(_correct, Correction.release), "Left to lfgalign again"),
    "settle": Action(_settle, "Yours is kept"),
    # These five change one layer and no more. They are for programs; the page sends the ones above.
    "pin": Action(partial(_edit_link, edits.pin), "Pinned"),
    "unpin": Action(partial(_edit_link, edits.unpin), "Unpinned"),
    "forbid": Action(partial(_edit_link, edits.forbid), "Forbidden"),
    "allow": Action(_allow, "Allowed again"),
    "alone": Action(_leave_alone, "Left without a partner"),
    # The pair as a whole
    "accept": Action(_accept, "Accepted"),
    "reopen": Action(_reopen, "Reopened"),
    "reading": Action(_choose_reading, "Reading chosen"),
    "affirm": Action(_affirm, "Reading chosen"),
    "withdraw": Action(_withdraw, "Choice withdrawn"),
    "free": Action(lambda pair, decision, request: with_readings_freed(decision), "The reading is open again"),
    "carry": Action(_carry, "Carried over as pins"),
    "note": Action(_note, "Noted"),
}


def confirmation(pair: ReviewedPair, request: Request, change: Change) -> str:
    """What the user is told after an action, in the words of the button that took it."""
    action = request["action"]
    done = ACTIONS[action].confirmation
    if action in ("pin", "keep") and "verdict" in request:
        done = f"Marked as {request['verdict']}"
    elif action == "forbid" and layer_of(pair, request) != Layer(pair.level):
        done = "Removed"
    was_accepted, is_accepted = (bool(decision and decision.accepted) for decision in change)
    if was_accepted and not is_accepted and action != "reopen":
        return f"{done}, and saved. The pair is no longer accepted: check its links, and accept it again."
    return f"{done}, and saved."


def decide(pair: ReviewedPair, stored: Decision | None, request: Request) -> Decision | None:
    """Take one of the `ACTIONS`.

    Args:
        pair: The pair that it is for.
        stored: That pair's decision as the file has it, if it has one.
        request: The action, with its details.

    Returns:
        The decision to store in its place; None if nothing is left of it.

    Raises:
        Refused: If the action does not fit. A stale decision can only be carried over, or get a note.
    """
    action = request["action"]
    is_stale = pair.is_stale(stored)
    if is_stale and action not in ("carry", "note"):
        raise Refused("Carry the stale decision over first.")
    if action == "carry" and not is_stale:
        raise Refused("Nothing is stale here.")

    if stored is not None and stored.binds:
        before = stored
    else:  # a mere note holds for any parse, and so moves to the present one
        before = replace(pair.empty_decision(), note=stored.note if stored else "")
    decision = ACTIONS[action].edit(pair, before, request)
    if action != "note":
        decision = replace(decision, parses=pair.parses)
    if action not in ("note", "accept"):
        decision = accepting.corrected(pair, before, decision)
    return decision if decision.binds or decision.note else None


def _moved(pair: ReviewedPair, old: Decision, fresh: Decision) -> Decision:
    """Carry the links of `old` over to the readings that the best candidate has under `fresh`."""
    shown = readings_on_show(pair, fresh)
    moved = carried_over(old, fresh, shown)
    return with_readings_fixed(pair, moved, shown) if moved.names_links else moved
