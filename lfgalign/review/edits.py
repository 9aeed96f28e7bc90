"""Changes to a decision. Each function gives a new decision, and needs neither the corpus nor the file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

from lfgalign.model.decision import Decision, Ids, NamedLink
from lfgalign.model.sides import Sides

Links: TypeAlias = tuple[NamedLink, ...]
NamesOfIds: TypeAlias = Mapping[str, str]  # the lemma or phrase of each id that can be linked in a reading


def pin(decision: Decision, link: NamedLink) -> Decision:
    """Require a link. It displaces the links that share an end with it, also in an accepted alignment."""
    accepted = decision.accepted
    if accepted is not None:
        accepted = accepted._replace(links=_displacing(accepted.links, link))
    pinned = _displacing(decision.pinned, link)
    return replace(decision, pinned=pinned, forbidden=_without(decision.forbidden, link), accepted=accepted)


def unpin(decision: Decision, link: NamedLink) -> Decision:
    """Leave a link to the aligner again."""
    return replace(decision, pinned=_without(decision.pinned, link))


def forbid(decision: Decision, link: NamedLink) -> Decision:
    """Ban a link. It is taken out of the pins and out of an accepted alignment, and so is a merge that holds it."""
    accepted = decision.accepted
    if accepted is not None:
        accepted = accepted._replace(links=_without(accepted.links, link))
    forbidden = (*allow(decision, link).forbidden, link)  # so that it is listed once
    return replace(unpin(decision, link), forbidden=forbidden, accepted=accepted)


def allow(decision: Decision, link: NamedLink) -> Decision:
    """Lift the ban on a link with just these ends."""
    return replace(decision, forbidden=tuple(other for other in decision.forbidden if other.ends != link.ends))


def note(decision: Decision, text: str, previous: str) -> Decision:
    """Replace the note that the page had, `previous`. If someone else changed it meanwhile, both texts are kept."""
    if decision.note in (previous, text):
        return replace(decision, note=text)
    return replace(decision, note=f"{decision.note}\n{text}".strip())


def _without(links: Links, link: NamedLink) -> Links:
    """The links that join no source id and target id that this link joins."""
    return tuple(other for other in links if other.pairs().isdisjoint(link.pairs()))


def _displacing(links: Links, link: NamedLink) -> Links:
    """The links that share no end with this link, and then the link itself."""
    kept = [other for other in links if not other.overlaps(link)]
    return (*kept, link)


def required_links(decision: Decision) -> Links:
    """The accepted links, and then the pinned ones. A link may be among both."""
    accepted = decision.accepted.links if decision.accepted else ()
    return accepted + decision.pinned


def describe(link: NamedLink) -> str:
    """A link by its names, or else by its ids, as `will + sing – cantar`."""
    source = " + ".join(link.source_names or link.source)
    target = " + ".join(link.target_names or link.target)
    return f"{source} – {target}"


def carried_over(old: Decision, fresh: Decision, names: Sides[NamesOfIds]) -> Decision:
    """Move a decision to another parse, or to other readings of the same parse.

    Args:
        old: The decision as it was made.
        fresh: A decision without links, for the new parse or readings.
        names: What can be linked there.

    Returns:
        `fresh`, with the accepted and pinned links that still fit as pins, and with the bans that still fit. Whatever
        does not fit is written at the end of the note, so that nothing is lost.
    """
    is_same_parse = old.parses == fresh.parses
    decision = replace(fresh, note=old.note)
    lost = []
    for choices in old.readings:
        if choices and not is_same_parse:
            lost.append(f"the reading {' '.join(choices)}")
    for link in required_links(old):
        if refitted := _refitted(link, names, is_same_parse):
            decision = pin(decision, refitted)
        else:
            lost.append(describe(link))
    for link in old.forbidden:
        if refitted := _refitted(link, names, is_same_parse):
            decision = forbid(decision, refitted)
        else:
            lost.append(f"not {describe(link)}")

    if lost:
        remark = f"Decided for another analysis: {'; '.join(dict.fromkeys(lost))}"
        decision = replace(decision, note=f"{old.note}\n{remark}".strip())
    return decision


def _refitted(link: NamedLink, names: Sides[NamesOfIds], is_same_parse: bool) -> NamedLink | None:
    """The link with the ids that it has in another reading or parse; None if either end cannot be found there."""
    source = _refitted_end(link.source, link.source_names, names.source, is_same_parse)
    target = _refitted_end(link.target, link.target_names, names.target, is_same_parse)
    if source is None or target is None:
        return None
    return link._replace(source=source, target=target)


def _refitted_end(ids: Ids, old_names: tuple[str, ...], names: NamesOfIds, is_same_parse: bool) -> Ids | None:
    """Find one end of a link in another reading or parse.

    Args:
        ids: The ids that it had.
        old_names: The lemmas or phrases that they stood for.
        names: What can be linked in the new reading.
        is_same_parse: If so, an id that still has its name is kept. Else its name must belong to just one id.

    Returns:
        Its new ids; None if one of them is missing, or has a rival of the same name.
    """
    if len(old_names) < len(ids):  # a file that was written by hand may have no names
        return None
    new_ids = []
    for id, name in zip(ids, old_names, strict=False):
        if is_same_parse and names.get(id) == name:
            new_ids.append(id)
            continue
        with_that_name = [other for other in names if names[other] == name]
        if len(with_that_name) != 1:
            return None
        new_ids += with_that_name
    return tuple(new_ids)
