"""What each of the user's actions does to a decision."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lfgalign.model.decision import Decision, NamedLink

Names = Sequence[Mapping[str, str]]  # for each side, the lemma or phrase of each id


def _without(links: tuple[NamedLink, ...], link: NamedLink) -> tuple[NamedLink, ...]:
    return tuple(other for other in links if not other.pairs() & link.pairs())


def _displacing(links: tuple[NamedLink, ...], link: NamedLink) -> tuple[NamedLink, ...]:
    return (*(other for other in links if not other.overlaps(link)), link)


def pin(decision: Decision, link: NamedLink) -> Decision:
    """A pin displaces the links that share an end with it, also in an accepted alignment."""
    accepted = decision.accepted and decision.accepted._replace(links=_displacing(decision.accepted.links, link))
    pinned = _displacing(decision.pinned, link)
    return replace(decision, pinned=pinned, forbidden=_without(decision.forbidden, link), accepted=accepted)


def unpin(decision: Decision, link: NamedLink) -> Decision:
    return replace(decision, pinned=_without(decision.pinned, link))


def forbid(decision: Decision, link: NamedLink) -> Decision:
    accepted = decision.accepted and decision.accepted._replace(links=_without(decision.accepted.links, link))
    forbidden = (*(other for other in decision.forbidden if other[:2] != link[:2]), link)
    return replace(unpin(decision, link), forbidden=forbidden, accepted=accepted)


def allow(decision: Decision, link: NamedLink) -> Decision:
    return replace(decision, forbidden=tuple(other for other in decision.forbidden if other[:2] != link[:2]))


def note(decision: Decision, text: str, previous: str) -> Decision:
    """If someone else changed the note meanwhile, both texts are kept."""
    return replace(decision, note=text if decision.note in (previous, text) else f"{decision.note}\n{text}".strip())


def describe(link: NamedLink) -> str:
    return f"{' + '.join(link.source_names or link.source)} – {' + '.join(link.target_names or link.target)}"


def _refit(link: NamedLink, names: Names, same_parse: bool) -> NamedLink | None:
    """The link in another reading or parse: each end is the only one with its name, or within a parse keeps its id."""
    ends = []
    for ids, own, known in zip(link[:2], link[2:], names, strict=True):
        found = [
            [id] if same_parse and known.get(id) == name else [i for i in known if known[i] == name]
            for id, name in zip(ids, own, strict=False)
        ]
        if len(found) != len(ids) or any(len(matches) != 1 for matches in found):
            return None
        ends.append(tuple(matches[0] for matches in found))
    return link._replace(source=ends[0], target=ends[1])


def carried_over(old: Decision, fresh: Decision, names: Names) -> Decision:
    """Accepted and pinned links become pins in the new parse. What does not fit is kept in the note."""
    same_parse = old.parses == fresh.parses
    lost = [] if same_parse else [f"the reading {' '.join(names)}" for names in old.readings if names]
    kept = replace(fresh, note=old.note)
    for action, links in ((pin, (*(old.accepted.links if old.accepted else ()), *old.pinned)), (forbid, old.forbidden)):
        for link in links:
            if fitted := _refit(link, names, same_parse):
                kept = action(kept, fitted)
            else:
                lost.append(f"{'not ' * (action is forbid)}{describe(link)}")
    if lost:
        kept = replace(kept, note=f"{old.note}\nDecided for another analysis: {'; '.join(dict.fromkeys(lost))}".strip())
    return kept
