"""Move the links of a file to today's words, predicates and constituents, and keep account of how that went."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import product

from lfgalign.model.decision import Layer, LostLink, NamedLink, Verdict
from lfgalign.model.errors import counted, pair_name, some
from lfgalign.model.saved import End, LinkSet, PairLinks
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found
from lfgalign.refinding.changes import changes_in_pair

NOT_FOUND = "not found for certain"
KEY_OF_LAYER = {Layer.PREDICATES: "link", Layer.CONSTITUENTS: "node", Layer.WORDS: "word"}  # in a file of decisions


def moved_link(link: NamedLink, layer: Layer, found: Sides[Found]) -> NamedLink | None:
    """A link with today's ids and names; None unless all that it joins is found."""
    ends, names = [], []
    for side in Side:
        here = found.on(side)
        if here.is_as_it_was:
            ends.append(link.ends.on(side))
            names.append(link.names.on(side))
            continue
        members = [here.ids(layer, id) for id in link.ends.on(side)]
        if not all(members):
            return None
        ends.append(tuple(dict.fromkeys(id for ids in members for id in ids)))
        names_today = here.today.names_in(layer)
        names.append(tuple(names_today.get(id, "") for id in ends[-1]))
    return NamedLink(ends[0], ends[1], names[0], names[1], link.verdict, link.attributes)


def moved_pairs(ends: tuple[End, End], layer: Layer, found: Sides[Found]) -> list[tuple[End, End]]:
    """What a link between two things is today: none, one, or several for a word that was split."""
    source, target = ends
    if layer == Layer.WORDS:
        return list(product(found.source.positions(source), found.target.positions(target)))
    return list(product(found.source.ids(layer, source), found.target.ids(layer, target)))


def lost_link(ends: tuple[End, End], layer: Layer, found: Sides[Found], verdict: Verdict | None = None) -> LostLink:
    """A link between two things that is not found, with the names that they had."""
    source, target = map(str, ends)
    names = Sides(found.source.saved.names_in(layer).get(source), found.target.saved.names_in(layer).get(target))
    link = NamedLink((source,), (target,), (names.source or source,), (names.target or target,), verdict)
    return LostLink(KEY_OF_LAYER[layer], link)


def cannot_follow_nodes(found: Sides[Found]) -> bool:
    """Were constituents saved by their ids alone, which mean nothing today?"""
    for side in found:
        has_names = all(side.saved.names_in(Layer.CONSTITUENTS).values()) and (
            side.today.analysis or not side.saved.analysis
        )
        if Layer.CONSTITUENTS not in side.kept and not has_names:
            return True
    return False


def followed_links(saved: PairLinks, found: Sides[Found]) -> PairLinks:
    """The links in today's terms, with the `changes`, and those that are `lost`.

    Where `cannot_follow_nodes`, the constituent links of predicates are left out, as they can be derived again.
    """
    today = replace(saved, snapshots=found.map(lambda side: side.today))
    if found.source.is_as_it_was and found.target.is_as_it_was:
        return today
    today.levels, today.attributes, today.checksum = dict(saved.levels), {}, None
    today.changes = (*saved.changes, *changes_in_pair(found))
    lost = list(saved.lost)
    for layer in Layer:
        if layer not in saved.levels:
            continue
        if layer == Layer.CONSTITUENTS and saved.whole_links and cannot_follow_nodes(found):
            del today.levels[layer]
            continue
        links = saved.levels[layer]
        moved = {ends: moved_pairs(ends, layer, found) for ends in sorted(links.all)}
        sure = {pair for ends in links.sure for pair in moved[ends]}
        today.levels[layer] = LinkSet(sure, frozenset(pair for ends in links.possible for pair in moved[ends]) - sure)
        for ends, pairs in moved.items():
            if not pairs:
                lost.append(lost_link(ends, layer, found, None if ends in links.sure else Verdict.POSSIBLE))
            elif (layer, ends) in saved.attributes:
                today.attributes |= {(layer, pair): saved.attributes[layer, ends] for pair in pairs}
    today.whole_links = tuple(filter(None, (moved_link(link, Layer.PREDICATES, found) for link in saved.whole_links)))
    today.lost = tuple(lost)
    if today.lost and not today.changes:
        today.changes = (not_found(today.lost),)
    today.is_accepted = saved.is_accepted and not today.changes
    return today


def not_found(lost: Iterable[LostLink]) -> str:
    """What is said in the place of a change, where the file has too little to tell what has changed."""
    return f"{NOT_FOUND}: {some(dict.fromkeys(map(str, lost)), 4)}"


@dataclass
class Tally:
    """How the pairs of one file have fared, for the one summary that a run gives."""

    followed: int = 0
    changed: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    def add(self, ids: Iterable[str], has_moved: bool, changes: tuple[str, ...]) -> None:
        """Count a pair that was found. It `has_moved` if it, or anything in it, has another id today."""
        if changes:
            self.changed.append(pair_name(ids))
        elif has_moved:
            self.followed += 1

    def leave_out(self, ids: Iterable[str]) -> None:
        """Count a pair that is not used, in the place of having changed."""
        self.left_out.append(pair_name(ids))
        self.changed = [name for name in self.changed if name != self.left_out[-1]]

    def add_missing(self, ids: Iterable[str]) -> None:
        self.missing.append(pair_name(ids))

    @property
    def needs_attention(self) -> bool:
        return bool(self.changed or self.left_out or self.missing)

    def summary(self, of_changed: str) -> str:
        """One line; or none, if all is as it was. `of_changed` says what becomes of a pair that has changed."""
        parts = (
            [f"{counted(self.followed, 'pair')} found again under other ids, with all links"] if self.followed else []
        )
        for names, outcome in (
            (self.changed, f"changed, {of_changed}"),
            (self.left_out, "left out, with links that cannot be found for certain"),
            (self.missing, "not in this run"),
        ):
            if names:
                parts.append(f"{counted(len(names), 'pair')} {outcome} ({some(names)})")
        return "; ".join(parts)
