"""Moving a decision to other readings of its sentences, or to a method that links other things."""

from dataclasses import replace

from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Decision, Layer, LostLink
from lfgalign.model.saved import Snapshot
from lfgalign.model.sides import Sides
from lfgalign.refinding.analyses import find_in_reading
from lfgalign.refinding.decisions import as_pins, moved_edits, moved_links
from lfgalign.refinding.links import NOT_FOUND


def carried_over(old: Decision, fresh: Decision, readings: Sides[Analysis]) -> Decision:
    """Move a decision.

    Args:
        old: The decision as it was made.
        fresh: A decision without links, for the new readings or level.
        readings: The readings that it is to hold for.

    Returns:
        `fresh`, with the accepted and pinned links that are found there as pins, and with the bans and edits that are.
        The rest is kept as `lost`.
    """
    found = Sides(*map(find_in_reading, (old.analyses or readings).map(Snapshot.of), readings.map(Snapshot.of)))
    lost = list(old.lost)
    if old.level != fresh.level:
        lost += [LostLink(key, link) for key, _, link in old.all_links() if key != "word"]
        old = replace(old, accepted=None, pinned=(), forbidden=(), alone=(), nodes=())
    links = moved_links("link", old.accepted.links if old.accepted else (), Layer(old.level), found, lost)
    moved = as_pins(moved_edits(old, found, lost), links, {}, found)
    return replace(
        moved,
        parses=fresh.parses,
        texts=fresh.texts,
        level=fresh.level,
        readings=fresh.readings,
        discriminants=fresh.discriminants,
        closed=frozenset(),
        lost=tuple(dict.fromkeys(lost)),
    )


def notice_of_changes(decision: Decision | None) -> str:
    """What has changed since a pair was decided, and what was not found again. Empty once the pair is accepted."""
    if decision is None or decision.accepted:
        return ""
    lines = []
    if decision.changes:
        lines.append("This pair has changed since you worked on it. Your links are kept where they were found again.")
        lines += [f"• {change}" for change in decision.changes if not change.startswith(NOT_FOUND)]
    if decision.lost:
        lines.append(
            f"Decided for another analysis, and not applied: {'; '.join(dict.fromkeys(map(str, decision.lost)))}."
        )
    if decision.changes:
        lines.append("Check it, and accept it.")
    return "\n".join(lines)
