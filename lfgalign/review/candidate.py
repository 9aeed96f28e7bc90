"""What the review page is told about the candidate on show. The records are the JSON that its scripts read."""

from itertools import product
from typing import NamedTuple, NotRequired, TypedDict

from lfgalign.model.alignment import Alignment, Group, WordLink
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.decision import Decision, Ids, Layer, Links, NamedLink, Verdict, names_in
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.review.doubt import Doubt
from lfgalign.review.edits import describe, edits_of
from lfgalign.review.rows import ReviewRow, RowMaker, mismatches
from lfgalign.view import names, page
from lfgalign.view.link_table import differences, link_rows
from lfgalign.view.marks import LinkNumbers, marks_by_key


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
    """A row of the table of links."""

    id: str
    name: str
    names: Sides[str]
    key: str  # what lights up with it in the picture
    pinned: bool
    possible: bool
    certainty: float | None  # None if it is decided or derived
    rivals: list[RivalView]
    cells: str  # as HTML
    reasons: str
    mismatch: str  # how the predicates and the words contradict each other in it, if they do
    remark: NotRequired[str]  # why a predicate is unlinked


class Thing(TypedDict):
    """Something that can be selected."""

    name: str
    word: str | None  # the position of a predicate's word, or of a leaf's
    predicate: str | None  # the id of a word's predicate, for which the word stands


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
    alignment: Alignment,
    rows: list[ReviewRow],
    doubts: list[Doubt],
    decision: Decision | None,
    level: Level,
    numbers: LinkNumbers,
) -> list[LinkView]:
    """Each row, with what the user has decided of it, or else with its rivals."""
    chosen = {row.mark.key: row for row in link_rows(alignment)}
    marks = marks_by_key(alignment, numbers)
    doubt_of = {doubt.row.id: doubt for doubt in doubts}
    mismatch_of = mismatches(alignment, rows) if level == Level.PREDICATES else {}
    cells = page.macro("alignment.html", "link_cells")
    views = []
    for row in rows:
        doubt, own = doubt_of.get(row.id), chosen.get(row.key)
        is_pinned = _is_pinned(row, decision)
        remarks = list(own.remarks) if own else ["only possible"] * row.is_possible
        remarks += [mismatch_of[row.id]] if row.id in mismatch_of else []
        if not row.is_link and _has_word_link(alignment, row):
            remarks.append("has only a word link")
        certainty = round(doubt.certainty, 3) if doubt else None
        is_yours = is_pinned or bool(decision and decision.accepted)
        view = LinkView(
            layer=row.layer,
            source=row.ends.source,
            target=row.ends.target,
            id=row.id,
            name=row.name,
            names=row.names,
            key=row.key,
            pinned=is_pinned,
            possible=row.is_possible,
            certainty=certainty,
            rivals=[_rival_view(rival) for rival in doubt.rivals] if doubt else [],
            cells=cells(marks.get(row.key), *row.names, own.functions if own else "", certainty, remarks, is_yours),
            reasons=own.reasons if own else "",
            mismatch=mismatch_of.get(row.id, ""),
        )
        if not row.is_link:
            side = Side.SOURCE if row.ends.source else Side.TARGET
            view["reasons"] = view["remark"] = alignment.unlinked.on(side).get(row.places.on(side)[0], "")
        views.append(view)
    return views


def _has_word_link(alignment: Alignment, unlinked: ReviewRow) -> bool:
    side = Side.SOURCE if unlinked.ends.source else Side.TARGET
    word = alignment.analyses.on(side).predicates[unlinked.places.on(side)[0]].word
    return any(Sides(*link).on(side) == word for link in alignment.word_links)


def things(readings: Sides[Analysis], layers: list[Layer]) -> Sides[dict[Layer, dict[str, Thing]]]:
    """All that can be selected on each side, by layer and id."""
    maker = RowMaker(readings)
    found: Sides[dict[Layer, dict[str, Thing]]] = Sides({}, {})
    for side, layer in product(Side, layers):
        analysis = readings.on(side)
        words: list[int | None] = list(range(len(analysis.words)))
        if layer != Layer.WORDS:
            words = [one.word for one in (analysis.predicates if layer == Layer.PREDICATES else analysis.tree)]
        predicates = analysis.predicates if layer == Layer.WORDS and Layer.PREDICATES in layers else ()
        predicate_of = {predicate.word: predicate.id for predicate in reversed(predicates)}
        own = found.on(side)[layer] = {}
        for place, word in enumerate(words):
            ends: Sides[Group] = Sides((place,), ())
            row = maker.row(layer, *ends.seen_from(side))
            if id := row.ends.on(side)[0]:
                own[id] = Thing(
                    name=row.name, word=None if word is None else str(word), predicate=predicate_of.get(word)
                )
    return found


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
    links += [(Layer.WORDS, link) for link in decision.words if link.verdict == Verdict.WRONG]
    links += [(Layer.CONSTITUENTS, link) for link in _joined(decision.nodes)]
    return [BanView(layer=layer, source=link.source, target=link.target, name=describe(link)) for layer, link in links]


def _joined(edits: Links) -> list[NamedLink]:
    """The removed pairs of nodes as links of many to many: source nodes with the same partners share one."""
    partners: dict[tuple[str, str], dict[str, str]] = {}
    for link in edits:
        if link.verdict == Verdict.WRONG:
            source, target = (names or ids for names, ids in zip(link.names, link.ends, strict=True))
            partners.setdefault((link.source[0], source[0]), {})[link.target[0]] = target[0]
    joined: dict[frozenset[str], NamedLink] = {}
    for (id, name), targets in partners.items():
        link = joined.get(frozenset(targets), NamedLink((), tuple(targets), (), tuple(targets.values())))
        joined[frozenset(targets)] = link._replace(source=(*link.source, id), source_names=(*link.source_names, name))
    return list(joined.values())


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
