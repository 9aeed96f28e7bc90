"""What the review page is told about the candidate on show. The records are the JSON that review.js reads."""

from typing import NamedTuple, TypedDict

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.decision import Decision, Ids
from lfgalign.model.enums import Level
from lfgalign.model.sides import Sides
from lfgalign.review.edits import describe
from lfgalign.review.pair import ReviewedPair
from lfgalign.view import names, page
from lfgalign.view.link_table import LinkRow, differences, link_rows


class LinkView(TypedDict):
    """A row of the table of links."""

    cells: str  # as HTML
    key: str  # what lights up with it in the picture
    source: Ids
    target: Ids
    pinned: bool


class BanView(TypedDict):
    """A forbidden link."""

    name: str
    source: Ids
    target: Ids


class EndOption(NamedTuple):
    """A predicate or phrase that the dialogue for a new link offers."""

    id: str
    label: str


class Acceptance(TypedDict):
    """What the page sends back to accept the candidate."""

    links: list[Sides[Ids]]
    readings: Sides[Choices]


class CandidateView(TypedDict):
    """One candidate; or, with rank 0, the two analyses of a pair that has none."""

    rank: int
    has_next: bool
    title: str
    picture: str  # as HTML
    links: list[LinkView]
    forbidden: list[BanView]
    unlinked: list[str]  # a line for each unlinked predicate, with the reason
    differences: list[str]  # the lines that say how it differs from the best
    ends: Sides[list[EndOption]]
    candidate: Acceptance | None


def candidate_view(
    pair: ReviewedPair, result: Result, rank: int, decision: Decision | None, unfolded: bool
) -> CandidateView:
    """Describe one candidate.

    Args:
        pair: The pair on show.
        result: Its candidates.
        rank: Which of them, from 1; 0 if there is none.
        decision: The decision that they obey, if any.
        unfolded: Whether the picture has the attributes that the profile folds away.
    """
    view = CandidateView(
        rank=rank,
        has_next=rank < len(result.alignments),
        title=_title(result, rank, decision),
        picture="",
        links=[],
        forbidden=_bans(decision),
        unlinked=[],
        differences=[],
        ends=Sides([], []),
        candidate=None,
    )
    if result.source is None or result.target is None:  # it could not be read, so there is nothing to draw
        return view

    shown = result.alignments[rank - 1] if rank else Alignment(result.source, result.target, score=0)
    rows = link_rows(shown)
    view["picture"] = page.render("review/picture.html", figure=page.figure(shown, unfolded))
    view["links"] = [_link_view(row, decision) for row in rows]
    view["unlinked"] = _unlinked_lines(shown)
    view["ends"] = shown.analyses.map(lambda analysis: _end_options(pair, analysis))
    view["candidate"] = _acceptance(shown, rows)
    if rank > 1 and result.best:
        view["differences"] = _difference_lines(shown, result.best)
    return view


def _title(result: Result, rank: int, decision: Decision | None) -> str:
    if rank == 0:
        return "No candidate"
    if decision and decision.accepted:
        return "Accepted"
    if result.count and result.count >= len(result.alignments):
        return f"Candidate {rank} of {names.large_number(result.count)}"
    return f"Candidate {rank}"


def _bans(decision: Decision | None) -> list[BanView]:
    if decision is None:
        return []
    return [BanView(name=describe(link), source=link.source, target=link.target) for link in decision.forbidden]


def _link_view(row: LinkRow, decision: Decision | None) -> LinkView:
    pins = decision.pinned if decision else ()
    return LinkView(
        cells=page.render("review/link_cells.html", row=row),
        key=row.mark.key,
        source=row.link.source,
        target=row.link.target,
        pinned=any(pin.pairs() == row.link.pairs() for pin in pins),
    )


def _unlinked_lines(alignment: Alignment) -> list[str]:
    lines = []
    for analysis, reasons in zip(alignment.analyses, alignment.unlinked, strict=True):
        for node, reason in reasons.items():
            lines.append(f"Unlinked: {names.predicate_name(analysis, (node,))}: {reason}")
    return lines


def _difference_lines(alignment: Alignment, best: Alignment) -> list[str]:
    lines = [f"This scores {best.score - alignment.score:.2f} less than candidate 1. It"]
    for clause in differences(alignment, best):
        lines.append(f"• {clause}")
    return lines


def _end_options(pair: ReviewedPair, analysis: Analysis) -> list[EndOption]:
    """All that can be linked on one side: the predicates in the order of their words, or else the tree's nodes."""
    if pair.level == Level.CONSTITUENTS:
        return [EndOption(id, phrase) for id, phrase in pair.linkable(analysis).items()]

    def place(node: int) -> int:
        word = analysis.predicates[node].word
        return len(analysis.words) if word is None else word  # the unexpressed ones come last

    options = []
    for node in sorted(range(len(analysis.predicates)), key=place):
        label = f"{names.predicate_name(analysis, (node,))}  {names.function_name(analysis, node)}"
        options.append(EndOption(analysis.predicates[node].id, label))
    return options


def _acceptance(alignment: Alignment, rows: list[LinkRow]) -> Acceptance:
    """The links and readings that accepting a candidate fixes. A classifier's word links count as links of leaves."""
    links = [row.link.ends for row in rows]
    source_leaves = {node.word: node.id for node in alignment.source.tree}
    target_leaves = {node.word: node.id for node in alignment.target.tree}
    for source_word, target_word in alignment.word_scores:
        links.append(Sides((source_leaves[source_word],), (target_leaves[target_word],)))
    return Acceptance(links=links, readings=names.readings_of(alignment))
