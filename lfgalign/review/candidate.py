"""What the review page is told about the candidate on show. The records are the JSON that its scripts read."""

from typing import NamedTuple, NotRequired, TypedDict

from lfgalign.model.alignment import Alignment, WordLink
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.decision import Decision, Ids, Layer, NamedLink, Verdict, names_in
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.review.doubt import Doubt
from lfgalign.review.edits import describe, edits_of
from lfgalign.review.rows import ReviewRow
from lfgalign.view import names, page
from lfgalign.view.link_table import differences, link_rows


class Ends(TypedDict):
    """What the page sends back to act on a link."""

    layer: Layer
    source: Ids
    target: Ids


class RivalView(Ends):
    """A link that could take the place of another."""

    name: str
    score: float


class LinkView(Ends):
    """A row of a table of links. It has `cells` if the method chose the link, and else the page makes them."""

    id: str
    name: str
    names: Sides[str]
    key: str  # what lights up with it in the picture
    pinned: bool
    possible: bool
    certainty: float | None  # None if it is decided or derived
    rivals: list[RivalView]
    cells: NotRequired[str]  # as HTML
    remark: NotRequired[str]


class BanView(Ends):
    """A link that was forbidden or removed; or, with one end empty, what has no partner."""

    name: str


class EndOption(NamedTuple):
    """A predicate, phrase or word that the dialogue for a new link offers."""

    id: str
    label: str


class Acceptance(TypedDict):
    """What the page sends back to accept the candidate."""

    links: list[Sides[Ids]]
    words: list[WordLink]
    readings: Sides[Choices]


def link_views(
    alignment: Alignment, rows: list[ReviewRow], doubts: list[Doubt], decision: Decision | None, level: Level
) -> list[LinkView]:
    """Each row, with what the user has decided of it, or else with its rivals."""
    cells = {row.mark.key: page.render("review/link_cells.html", row=row) for row in link_rows(alignment)}
    doubt_of = {doubt.row.id: doubt for doubt in doubts}
    views = []
    for row in rows:
        doubt = doubt_of.get(row.id)
        view = LinkView(
            layer=row.layer,
            source=row.ends.source,
            target=row.ends.target,
            id=row.id,
            name=row.name,
            names=row.names,
            key=row.key,
            pinned=_is_pinned(row, decision),
            possible=row.is_possible,
            certainty=round(doubt.certainty, 3) if doubt else None,
            rivals=[_rival_view(rival) for rival in doubt.rivals] if doubt else [],
        )
        if row.layer == Layer(level) and row.key in cells:
            view["cells"] = cells[row.key]
        elif not row.is_link:
            side = Side.SOURCE if row.ends.source else Side.TARGET
            view["remark"] = alignment.unlinked.on(side).get(row.places.on(side)[0], "")
        views.append(view)
    return views


def ends_of(row: ReviewRow) -> Ends:
    return Ends(layer=row.layer, source=row.ends.source, target=row.ends.target)


def _rival_view(rival: ReviewRow) -> RivalView:
    return RivalView(**ends_of(rival), name=rival.name, score=round(rival.score or 0, 3))


def _is_pinned(row: ReviewRow, decision: Decision | None) -> bool:
    """Did the user set this link, or say that this predicate has none? A link from a file cannot be unpinned."""
    if decision is None:
        return False
    if not row.is_link:
        return any(link.ends == row.ends for link in decision.alone)
    if row.layer in decision.closed:
        return False
    pairs = NamedLink(*row.ends).pairs()
    if row.layer == Layer(decision.level):
        return any(pin.pairs() == pairs for pin in decision.pinned)
    return any(link.pairs() <= pairs for link in edits_of(decision, row.layer))


def bans(decision: Decision | None) -> list[BanView]:
    """What the user has ruled out, and can allow again. Predicates without a partner have their rows instead."""
    if decision is None:
        return []
    links = [(Layer(decision.level), link) for link in decision.forbidden]
    if decision.level == Level.CONSTITUENTS:
        links += [(Layer.CONSTITUENTS, link) for link in decision.alone]
    for layer in (Layer.CONSTITUENTS, Layer.WORDS):
        links += [(layer, link) for link in edits_of(decision, layer) if link.verdict == Verdict.WRONG]
    return [BanView(layer=layer, source=link.source, target=link.target, name=describe(link)) for layer, link in links]


def unlinked_lines(alignment: Alignment) -> list[str]:
    """A line for each unlinked predicate, with the reason."""
    lines = []
    for analysis, reasons in zip(alignment.analyses, alignment.unlinked, strict=True):
        for node, reason in reasons.items():
            lines.append(f"Unlinked: {names.predicate_name(analysis, (node,))}: {reason}")
    return lines


def difference_lines(alignment: Alignment, best: Alignment) -> list[str]:
    """How a candidate differs from the best."""
    lines = [f"This scores {best.score - alignment.score:.2f} less than candidate 1. It"]
    for clause in differences(alignment, best):
        lines.append(f"• {clause}")
    return lines


def end_options(analysis: Analysis, layer: Layer) -> list[EndOption]:
    """All that can be linked in one layer of one side. Predicates are in the order of their words."""
    if layer == Layer.WORDS:
        return [EndOption(id, f"{int(id) + 1}  {form}") for id, form in names_in(analysis, layer).items()]
    if layer == Layer.CONSTITUENTS:
        return [EndOption(id, phrase) for id, phrase in names_in(analysis, layer).items()]

    def place(node: int) -> int:
        word = analysis.predicates[node].word
        return len(analysis.words) if word is None else word  # the unexpressed ones come last

    options = []
    for node in sorted(range(len(analysis.predicates)), key=place):
        label = f"{names.predicate_name(analysis, (node,))}  {names.function_name(analysis, node)}"
        options.append(EndOption(analysis.predicates[node].id, label))
    return options


def acceptance(alignment: Alignment, rows: list[ReviewRow], level: Level) -> Acceptance:
    """The links and readings that accepting a candidate fixes. A classifier's word links count as links of leaves."""
    links = [row.ends for row in rows if row.layer == Layer(level) and row.is_link]
    if level == Level.CONSTITUENTS:
        leaves = alignment.analyses.map(lambda analysis: {node.word: node.id for node in analysis.tree})
        for source, target in alignment.word_links:
            if source in leaves.source and target in leaves.target:
                links.append(Sides((leaves.source[source],), (leaves.target[target],)))
    return Acceptance(links=links, words=alignment.word_links, readings=names.readings_of(alignment))
