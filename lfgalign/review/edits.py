"""Changes to a decision. Each function gives a new decision, and needs neither the corpus nor the file.

A link at the decision's own level is pinned or forbidden, and the rest is searched anew around it. A link of another
layer is set or removed, and nothing else changes.
"""

from dataclasses import replace

from lfgalign.model.decision import Decision, Layer, Links, NamedLink, Verdict
from lfgalign.model.enums import Level


def pin(decision: Decision, layer: Layer, link: NamedLink, displaces: bool = True) -> Decision:
    """Require a link. At the decision's level it `displaces` those that share an end with it, accepted ones too."""
    if layer != Layer(decision.level):
        return with_edit(decision, layer, link._replace(verdict=link.verdict or Verdict.SURE))
    new_links = _one_by_one(link) if decision.level == Level.CONSTITUENTS else (link,)
    is_pinned_again = decision.level == Level.CONSTITUENTS and _has_just(required_links(decision), new_links)
    keeps_others = is_pinned_again or not displaces

    def with_link(links: Links) -> Links:
        """A node may be in several links, and to pin or mark one of those again leaves the others alone."""
        return (*(_without(links, link) if keeps_others else _apart_from(links, link)), *new_links)

    accepted = decision.accepted
    if accepted is not None:
        accepted = accepted._replace(links=with_link(accepted.links))
    return replace(
        decision,
        pinned=with_link(decision.pinned),
        forbidden=_without(decision.forbidden, link),
        alone=_apart_from(decision.alone, link),
        accepted=accepted,
    )


def unpin(decision: Decision, layer: Layer, link: NamedLink) -> Decision:
    """Leave a link to the aligner again."""
    if layer != Layer(decision.level):
        return with_edit(decision, layer, link._replace(verdict=None))
    return replace(decision, pinned=_without(decision.pinned, link))


def forbid(decision: Decision, layer: Layer, link: NamedLink) -> Decision:
    """Ban a link. It is taken out of the pins and out of an accepted alignment, and so is a merge that holds it."""
    if layer != Layer(decision.level):
        return with_edit(decision, layer, link._replace(verdict=Verdict.WRONG))
    accepted = decision.accepted
    if accepted is not None:
        accepted = accepted._replace(links=_without(accepted.links, link))
    forbidden = (*allow(decision, layer, link).forbidden, link._replace(verdict=None))  # so that it is listed once
    return replace(unpin(decision, layer, link), forbidden=forbidden, accepted=accepted)


def allow(decision: Decision, layer: Layer, link: NamedLink) -> Decision:
    """Lift the ban on a link with just these ends; or, if one end is empty, let the other have a partner again."""
    if layer != Layer(decision.level):
        return unpin(decision, layer, link)
    forbidden = tuple(other for other in decision.forbidden if other.ends != link.ends)
    alone = tuple(other for other in decision.alone if other.ends != link.ends)
    return replace(decision, forbidden=forbidden, alone=alone)


def leave_alone(decision: Decision, end: NamedLink) -> Decision:
    """Say that what is at the one end of this link has no partner. It leaves its link; the rest of a merge stays."""
    accepted = decision.accepted
    if accepted is not None:
        accepted = accepted._replace(links=_less(accepted.links, end))
    alone = list(_apart_from(decision.alone, end))
    alone += [NamedLink((id,), (), (name,), ()) for id, name in zip(end.source, end.source_names, strict=True)]
    alone += [NamedLink((), (id,), (), (name,)) for id, name in zip(end.target, end.target_names, strict=True)]
    return replace(decision, pinned=_less(decision.pinned, end), alone=tuple(alone), accepted=accepted)


def note(decision: Decision, text: str, previous: str) -> Decision:
    """Replace the note that the page had, `previous`. If someone else changed it meanwhile, both texts are kept."""
    if decision.note in (previous, text):
        return replace(decision, note=text)
    return replace(decision, note=f"{decision.note}\n{text}".strip())


def edits_of(decision: Decision, layer: Layer) -> Links:
    """The links that the user set or removed in a layer that is not the decision's level."""
    return decision.words if layer == Layer.WORDS else decision.nodes


def with_edit(decision: Decision, layer: Layer, link: NamedLink) -> Decision:
    """Give the link's verdict to each of its pairs of ends. Without one, they are derived again."""
    links = _without(edits_of(decision, layer), link)
    if link.verdict is not None:
        links += _one_by_one(link)
    return replace(decision, words=links) if layer == Layer.WORDS else replace(decision, nodes=links)


def _one_by_one(link: NamedLink) -> Links:
    """A link for each source id with each target id."""
    links = []
    for source, source_name in zip(link.source, link.source_names, strict=True):
        for target, target_name in zip(link.target, link.target_names, strict=True):
            links.append(NamedLink((source,), (target,), (source_name,), (target_name,), link.verdict, link.attributes))
    return tuple(links)


def _has_just(links: Links, wanted: Links) -> bool:
    return {link.ends for link in wanted} <= {link.ends for link in links}


def _without(links: Links, link: NamedLink) -> Links:
    """The links that join no source id and target id that this link joins."""
    return tuple(other for other in links if other.pairs().isdisjoint(link.pairs()))


def _apart_from(links: Links, link: NamedLink) -> Links:
    """The links that share no end with this link."""
    return tuple(other for other in links if not other.overlaps(link))


def _less(links: Links, end: NamedLink) -> Links:
    """The links without the ids that `end` has. One that is left with an empty end is dropped."""
    kept = []
    for link in links:
        if link.overlaps(end):
            source = [place for place, id in enumerate(link.source) if id not in end.source]
            target = [place for place, id in enumerate(link.target) if id not in end.target]
            link = link._replace(
                source=_chosen(link.source, source),
                target=_chosen(link.target, target),
                source_names=_chosen(link.source_names, source),
                target_names=_chosen(link.target_names, target),
            )
        if link.source and link.target:
            kept.append(link)
    return tuple(kept)


def _chosen(texts: tuple[str, ...], places: list[int]) -> tuple[str, ...]:
    return tuple(text for place, text in enumerate(texts) if place in places)


def required_links(decision: Decision) -> Links:
    """The accepted links, and then the pinned ones. A link may be among both."""
    accepted = decision.accepted.links if decision.accepted else ()
    return accepted + decision.pinned


def describe(link: NamedLink) -> str:
    """A link by its names, or else by its ids, as `will + sing – cantar`. An empty end is `no partner`."""
    source = " + ".join(link.source_names or link.source) or "no partner"
    target = " + ".join(link.target_names or link.target) or "no partner"
    return f"{source} – {target}"


def describe_all(decision: Decision) -> list[str]:
    """Each thing that a decision says of a link."""
    lines = [describe(link) for link in (*required_links(decision), *decision.alone)]
    lines += [f"not {describe(link)}" for link in decision.forbidden]
    lines += [describe_edit(link) for link in (*decision.words, *decision.nodes)]
    return list(dict.fromkeys(lines))


def describe_edit(link: NamedLink) -> str:
    """A link that was set or removed."""
    return f"not {describe(link)}" if link.verdict == Verdict.WRONG else describe(link)
