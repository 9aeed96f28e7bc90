"""Moving a decision to another parse of its sentences, or to other readings of the same parse."""

from collections.abc import Mapping
from dataclasses import replace

from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Decision, Ids, Layer, NamedLink, Verdict, names_in
from lfgalign.model.sides import Sides
from lfgalign.review import edits
from lfgalign.review.edits import describe, describe_edit, edits_of, required_links


def carried_over(old: Decision, fresh: Decision, readings: Sides[Analysis]) -> Decision:
    """Move a decision.

    Args:
        old: The decision as it was made.
        fresh: A decision without links, for the new parse or readings.
        readings: The readings that it is to hold for.

    Returns:
        `fresh`, with the accepted and pinned links that still fit as pins, and with the bans and edits that still fit.
        Whatever does not fit is written at the end of the note, so that nothing is lost.
    """
    is_same_parse = old.parses == fresh.parses
    level = Layer(fresh.level)
    names = {layer: Sides(names_in(readings.source, layer), names_in(readings.target, layer)) for layer in Layer}
    decision = replace(fresh, note=old.note, origin=old.origin, settled=old.settled)
    lost = []

    def refitted(link: NamedLink, layer: Layer, description: str) -> NamedLink | None:
        moved = _refitted(link, names[layer], keeps_ids=is_same_parse or _has_same_words(old, fresh, layer))
        if moved is None:
            lost.append(description)
        return moved

    if not is_same_parse:
        lost += [f"the reading {' '.join(choices)}" for choices in old.readings if choices]
        lost += [answer for _, answer in (*old.discriminants.source, *old.discriminants.target) if answer]
    for link in required_links(old):
        if moved := refitted(link, level, describe(link)):
            decision = edits.pin(decision, level, moved)
    for link in old.forbidden:
        if moved := refitted(link, level, f"not {describe(link)}"):
            decision = edits.forbid(decision, level, moved)
    for link in old.alone:
        if moved := refitted(link, level, describe(link)):
            decision = edits.leave_alone(decision, moved)
    for layer in (Layer.WORDS, Layer.CONSTITUENTS):
        for link in edits_of(old, layer):
            if moved := refitted(link, layer, describe_edit(link)):
                edit = edits.forbid if link.verdict == Verdict.WRONG else edits.pin
                decision = edit(decision, layer, moved)

    if lost:
        remark = f"Decided for another analysis: {'; '.join(dict.fromkeys(lost))}"
        decision = replace(decision, note=f"{old.note}\n{remark}".strip())
    return decision


def _has_same_words(old: Decision, fresh: Decision, layer: Layer) -> bool:
    """A new parse of the same words leaves their positions as they were."""
    return layer == Layer.WORDS and old.texts == fresh.texts


def _refitted(link: NamedLink, names: Sides[dict[str, str]], keeps_ids: bool) -> NamedLink | None:
    """The link with the ids that it has in another reading or parse; None if either end cannot be found there."""
    source = _refitted_end(link.source, link.source_names, names.source, keeps_ids)
    target = _refitted_end(link.target, link.target_names, names.target, keeps_ids)
    if source is None or target is None:
        return None
    return NamedLink(
        source,
        target,
        link.source_names[: len(source)],
        link.target_names[: len(target)],
        link.verdict,
        link.attributes,
    )


def _refitted_end(ids: Ids, old_names: tuple[str, ...], names: Mapping[str, str], keeps_ids: bool) -> Ids | None:
    """Find one end of a link in another reading or parse.

    Args:
        ids: The ids that it had.
        old_names: The lemmas, phrases or words that they stood for.
        names: What can be linked in the new reading.
        keeps_ids: If so, an id that still has its name is kept. Else its name must belong to just one id.

    Returns:
        Its new ids; None if one of them is missing, or has a rival of the same name.
    """
    if len(old_names) < len(ids):  # a file that was written by hand may have no names
        return None
    new_ids = []
    for id, name in zip(ids, old_names, strict=False):
        if keeps_ids and names.get(id) == name:
            new_ids.append(id)
            continue
        with_that_name = [other for other in names if names[other] == name]
        if len(with_that_name) != 1:
            return None
        new_ids += with_that_name
    return tuple(new_ids)
