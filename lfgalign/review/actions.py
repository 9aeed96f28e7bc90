"""The actions that the page can ask for, and what each makes of a pair's decision. Undo is in session.py."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, Required, TypedDict

from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.decision import Accepted, Decision, NamedLink
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.former import links_of_function_words
from lfgalign.review import edits
from lfgalign.review.edits import NamesOfIds
from lfgalign.review.pair import Refused, ReviewedPair


class Request(TypedDict, total=False):
    """What review.js sends for an action. Nothing has checked that it has this shape."""

    action: Required[str]
    pair: list[str]  # the identity of the pair that the page was showing
    version: str  # and the version of its decision
    readings: list[list[str]]  # the choices of the source's and the target's reading on show
    source: list[str]  # for pin, unpin, forbid and allow: the ids at each end of the link
    target: list[str]
    links: list[list[list[str]]]  # for accept: the source ids and the target ids of each link
    side: int  # for reading: 0 for the source and 1 for the target
    choice: int  # and which of its readings, from 1; 0 leaves that to the aligner
    text: str  # for note
    previous: str  # and the note that it replaces


def version(decision: Decision | None) -> str:
    """A digest of all in a decision but its note. By sending it back, a page shows that it is not out of date."""
    content = repr(replace(decision, note="")) if decision and decision.binds else ""
    return hashlib.sha256(content.encode(errors="replace")).hexdigest()[:12]


def _edit_link(
    edit: Callable[[Decision, NamedLink], Decision], pair: ReviewedPair, decision: Decision, request: Request
) -> Decision:
    """Pin, unpin or forbid a link. An id may mean something else in another reading, so this fixes the readings too."""
    shown = _readings_on_show(pair, decision, request.get("readings"))
    link = _named_link(pair, request["source"], request["target"], shown.map(pair.linkable))
    return edit(_with_readings_fixed(pair, decision, shown), link)


def _allow(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    return edits.allow(decision, NamedLink(tuple(request["source"]), tuple(request["target"])))


def _accept(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Make the links and readings that the page shows the whole alignment."""
    if request.get("version") != version(decision):
        raise Refused("This pair was changed elsewhere, so nothing was accepted. Look again.")
    if "links" not in request:
        raise Refused("There is no candidate to accept.")
    shown = _readings_on_show(pair, decision, request["readings"])
    names = shown.map(pair.linkable)
    links = tuple(_named_link(pair, source, target, names) for source, target in request["links"])
    links += links_of_function_words(decision, pair.sentences())
    return replace(_with_readings_fixed(pair, decision, shown), accepted=Accepted(links))


def _reopen(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Take the acceptance back. Pins, bans and readings stay."""
    return replace(decision, accepted=None)


def _choose_reading(pair: ReviewedPair, decision: Decision, request: Request) -> Decision:
    """Fix one side's reading, or leave it open again. The links that were decided move along where they fit."""
    side = list(Side)[request["side"]]
    choices = None
    if request["choice"]:
        choices = pair.sentences().on(side).readings[request["choice"] - 1].reading
    if side == Side.SOURCE:
        readings = Sides(choices, decision.readings.target)
    else:
        readings = Sides(decision.readings.source, choices)
    return _moved(pair, decision, replace(pair.empty_decision(), readings=readings))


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
    "pin": Action(partial(_edit_link, edits.pin), "Pinned"),
    "unpin": Action(partial(_edit_link, edits.unpin), "Unpinned"),
    "forbid": Action(partial(_edit_link, edits.forbid), "Forbidden"),
    "allow": Action(_allow, "Allowed again"),
    "accept": Action(_accept, "Accepted"),
    "reopen": Action(_reopen, "Reopened"),
    "reading": Action(_choose_reading, "Reading chosen"),
    "carry": Action(_carry, "Carried over as pins"),
    "note": Action(_note, "Noted"),
}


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
        decision = stored
    else:  # a mere note holds for any parse, and so moves to the present one
        decision = replace(pair.empty_decision(), note=stored.note if stored else "")
    decision = ACTIONS[action].edit(pair, decision, request)
    if action != "note":
        decision = _with_projected_links(pair, replace(decision, parses=pair.parses))
    return decision if decision.binds or decision.note else None


def _readings_on_show(
    pair: ReviewedPair, decision: Decision, shown: Sequence[Sequence[str]] | None = None
) -> Sides[Analysis]:
    """The two readings whose choices the page has sent; or, if it sent none, those of the best candidate."""
    if shown is None:
        shown = [analysis.reading if analysis else () for analysis in pair.align(decision).analyses]
    sentences = pair.sentences()
    source_choices, target_choices = shown
    return Sides(
        _reading_named(sentences.source, tuple(source_choices), decision.readings.source),
        _reading_named(sentences.target, tuple(target_choices), decision.readings.target),
    )


def _reading_named(sentence: Sentence, choices: Choices, decided: Choices | None) -> Analysis:
    """The reading that has these choices. It must be the one that was decided on, if any was."""
    for analysis in sentence.readings:
        if analysis.reading == choices and (decided is None or analysis.goes_by(decided)):
            return analysis
    raise Refused("Another reading was chosen elsewhere. Look again.")


def _with_readings_fixed(pair: ReviewedPair, decision: Decision, shown: Sides[Analysis]) -> Decision:
    """The decision, held to these readings. A sentence with only one needs no such choice."""
    sentences = pair.sentences()
    source = shown.source.reading if len(sentences.source.readings) > 1 else None
    target = shown.target.reading if len(sentences.target.readings) > 1 else None
    return replace(decision, readings=Sides(source, target))


def _named_link(pair: ReviewedPair, source: list[str], target: list[str], names: Sides[NamesOfIds]) -> NamedLink:
    """A link between ids that the page has sent, each once, with the lemmas or phrases that they stand for."""
    ends = Sides(tuple(dict.fromkeys(source)), tuple(dict.fromkeys(target)))
    for ids, known in zip(ends, names, strict=True):
        if not ids or any(id not in known for id in ids):
            raise Refused(f"A link needs {pair.level} of this pair on both sides.")
    source_names = tuple(names.source[id] for id in ends.source)
    target_names = tuple(names.target[id] for id in ends.target)
    return NamedLink(ends.source, ends.target, source_names, target_names)


def _moved(pair: ReviewedPair, old: Decision, fresh: Decision) -> Decision:
    """Carry the links of `old` over to the readings that the best candidate has under `fresh`."""
    shown = _readings_on_show(pair, fresh)
    moved = edits.carried_over(old, fresh, shown.map(pair.linkable))
    if moved.pinned or moved.forbidden:
        return _with_readings_fixed(pair, moved, shown)
    return moved


def _with_projected_links(pair: ReviewedPair, decision: Decision) -> Decision:
    """Add to an accepted alignment the word and constituent links that follow from it, so that it can serve as gold."""
    if decision.accepted is None:
        return decision
    best = pair.align(decision).best
    if best is None:
        return decision
    node_links = []
    for link in best.constituents:
        for source_node in link.source:
            for target_node in link.target:
                node_links.append(Sides(best.source.tree[source_node].id, best.target.tree[target_node].id))
    return replace(decision, accepted=Accepted(decision.accepted.links, tuple(best.word_links), tuple(node_links)))
