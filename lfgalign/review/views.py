"""What the review page is told about a pair. The records are the JSON that its scripts read."""

from collections.abc import Collection
from functools import partial
from typing import NamedTuple, TypedDict

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import NO_DISCRIMINANTS, OPEN_READINGS, Decision, Layer, Verdict
from lfgalign.model.discriminants import readings_with
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.review import candidate
from lfgalign.review.actions import version
from lfgalign.review.candidate import Acceptance, BanView, EndOption, Ends, LinkView, Thing, ends_of
from lfgalign.review.carrying import notice_of_changes
from lfgalign.review.comparing import Opinion
from lfgalign.review.edits import describe_all
from lfgalign.review.pair import ReviewedPair, State
from lfgalign.review.questions import QuestionView, ReadingMenu, questions, reading_menu
from lfgalign.review.rows import ReviewRow
from lfgalign.view import page
from lfgalign.view.picture.surroundings import Focus

MAX_RANK = 200  # how far the page can step through the candidates


class Look(NamedTuple):
    """How the page wants to see a pair.

    Attributes:
        rank: Which candidate, from 1. If there are fewer, the last is shown.
        unfolded: Whether the picture has all features.
        around: The id of a row, if the picture is to have only its surroundings.
    """

    rank: int = 1
    unfolded: bool = False
    around: str = ""


class ListedPair(TypedDict):
    """An entry in the list of pairs."""

    index: int
    ids: Sides[str]
    texts: Sides[str]
    written: Sides[str]
    confidence: float | None  # None while it waits to be aligned
    state: State
    differs_from: list[str]  # the other alignments with which it has a difference to settle
    differs: bool  # whether there is any


class DisagreementView(Ends):
    """What another alignment says of a link."""

    id: str
    key: str  # what the page sends back to settle it
    text: str
    verdict: Verdict


class OpinionView(TypedDict):
    """Where another alignment differs from the one on show."""

    who: str
    remark: str
    links: list[DisagreementView]  # those that are not settled
    keys: list[str]  # of all that is still to be settled, the readings included
    settled: int


class CandidateView(TypedDict):
    """One candidate; or, with rank 0, the two analyses of a pair that has none."""

    picture: str  # as HTML
    links: list[LinkView]  # those at the method's level
    other_rows: list[LinkView]  # the unlinked predicates, and the links of the other layers
    unlinked: list[str]
    differences: list[str]  # from the best candidate
    ends: Sides[list[EndOption]]  # at the method's level
    ends_by_layer: dict[Layer, Sides[list[EndOption]]]  # for each layer that the pair has
    things: Sides[dict[Layer, dict[str, Thing]]]
    questions: Sides[list[QuestionView]]
    readings: list[ReadingMenu]
    opinions: list[OpinionView]
    candidate: Acceptance | None


class PairView(CandidateView):
    """The pair on show, with one of its candidates."""

    index: int
    ids: Sides[str]
    texts: Sides[str]
    written: Sides[str]
    level: Level
    state: State
    rank: int
    has_next: bool
    title: str
    forbidden: list[BanView]
    note: str
    fixed_reading: str | None  # what holds a reading that the user's answers leave open: `links` or `choice`
    notices: list[str]  # its error, and what else the user should know
    stale: str | None  # why its decision is stale, and what that was
    pair: list[str]  # its identity, which the page sends back with each action
    version: str  # of its decision, likewise


def pair_view(pair: ReviewedPair, stored: Decision | None, look: Look) -> PairView:
    """Align a pair under its decision, and gather all that the page shows of it.

    Args:
        pair: The pair to show. Its summary is brought up to date.
        stored: Its decision in the file, if it has one. A stale one is shown, but not obeyed.
        look: Which candidate to show, and how.
    """
    is_stale = pair.is_stale(stored)
    decision = None if is_stale else stored
    rank = max(1, min(look.rank, MAX_RANK))
    top = min(rank + 1, MAX_RANK)  # one more, to know whether there is a next
    result = pair.explain(decision, top)
    rank = min(rank, len(result.alignments))
    return {
        **_candidate_view(pair, result, decision, look._replace(rank=rank)),
        "index": pair.index,
        "ids": pair.ids,
        "texts": pair.texts,
        "written": pair.written,
        "level": pair.level,
        "state": pair.state(stored),
        "rank": rank,
        "has_next": rank < len(result.alignments),
        "title": _title(rank, _reachable(pair, result, top, decision), decision),
        "forbidden": candidate.bans(decision),
        "note": stored.note if stored else "",
        "fixed_reading": _fixed_reading(pair, decision),
        "notices": [notice for notice in (result.error, *result.notes, notice_of_changes(decision)) if notice],
        "stale": _stale_notice(pair, stored) if stored and is_stale and pair.is_readable else None,
        "pair": pair.identity(),
        "version": version(stored),
    }


def _candidate_view(pair: ReviewedPair, result: Result, decision: Decision | None, look: Look) -> CandidateView:
    if result.source is None or result.target is None:  # it could not be read, so there is nothing to draw
        return CandidateView(
            picture="",
            links=[],
            other_rows=[],
            unlinked=[],
            differences=[],
            ends=Sides([], []),
            ends_by_layer={},
            things=Sides({}, {}),
            questions=Sides([], []),
            readings=[ReadingMenu(options=[]), ReadingMenu(options=[])],
            opinions=[],
            candidate=None,
        )

    sentences = pair.sentences()
    fixed = decision.readings if decision else OPEN_READINGS
    if look.rank:
        shown = result.alignments[look.rank - 1]
    else:
        shown = Alignment(sentences.source.reading(fixed.source), sentences.target.reading(fixed.target), score=0)
    examined = pair.examine(shown, pair.constraints(decision))
    if look.rank == 1:
        pair.keep_summary(result, examined)
    numbers = pair.number_links(examined.rows)
    views = candidate.link_views(shown, examined.rows, examined.doubts, decision, pair.level, numbers)
    figure = page.figure_in_panes(shown, look.unfolded, _focus(examined.rows, look.around), numbers)
    at_level = [view for view in views if view["layer"] == Layer(pair.level) and view["source"] and view["target"]]
    ends = {layer: shown.analyses.map(partial(candidate.end_options, layer=layer)) for layer in _layers(pair, shown)}
    affirmed = decision.discriminants if decision else NO_DISCRIMINANTS
    return CandidateView(
        picture=page.render("review/picture.html", figure=figure),
        links=at_level,
        other_rows=[view for view in views if view not in at_level],
        unlinked=candidate.unlinked_lines(shown),
        differences=candidate.difference_lines(shown, result.alignments[0]) if look.rank > 1 else [],
        ends=ends[Layer(pair.level)],
        ends_by_layer=ends,
        things=candidate.things(shown.analyses, list(ends)),
        questions=Sides(*map(questions, sentences, shown.analyses, affirmed)),
        readings=list(map(reading_menu, sentences, shown.analyses, fixed)),
        opinions=[_opinion_view(opinion, decision.settled if decision else ()) for opinion in examined.opinions],
        candidate=candidate.acceptance(shown, examined.rows, pair.level),
    )


def _layers(pair: ReviewedPair, shown: Alignment) -> list[Layer]:
    layers = [Layer(pair.level), Layer.WORDS]
    if pair.level == Level.PREDICATES and shown.source.tree and shown.target.tree:
        layers.append(Layer.CONSTITUENTS)
    return layers


def _focus(rows: list[ReviewRow], id: str) -> Sides[Focus] | None:
    for row in rows:
        if row.id == id:
            return Sides(*(Focus(row.layer, row.places.on(side)) for side in Side))
    return None


def _reachable(pair: ReviewedPair, result: Result, top: int, decision: Decision | None) -> int | None:
    """How many candidates the page can step through, if that is known.

    A result counts those of the best readings only. Where there are other readings, they add some, and a candidate
    that repeats another's links is passed over.
    """
    if len(result.alignments) < top:
        return len(result.alignments)
    fixed = decision.readings if decision else OPEN_READINGS
    for sentence, choices in zip(pair.sentences(), fixed, strict=True):
        if len(sentence.readings) > 1 and choices is None:
            return None
    return result.count


def _title(rank: int, reachable: int | None, decision: Decision | None) -> str:
    if rank == 0:
        return "No candidate"
    if decision and decision.accepted:
        return "Accepted"
    if decision and decision.closed:
        return f"From {decision.origin}"
    if reachable is None or reachable < rank:
        return f"Candidate {rank}"
    if reachable > MAX_RANK:
        return f"Candidate {rank} of the best {MAX_RANK}"
    return f"Candidate {rank} of {reachable}"


def _opinion_view(opinion: Opinion, settled: Collection[str]) -> OpinionView:
    links = []
    for link in opinion.links:
        if (key := opinion.key(link)) not in settled:
            row, text = link.row, link.clause
            links.append(DisagreementView(**ends_of(row), id=row.id, key=key, text=text, verdict=link.verdict))
    keys = [link["key"] for link in links]
    remarks = [f"notes: {opinion.note}"] if opinion.note else []
    if opinion.readings and opinion.key() not in settled:
        remarks.append(f"takes other readings: {opinion.readings}")
        keys.append(opinion.key())
    count = len(opinion.links) - len(links)
    return OpinionView(who=opinion.who, remark="; ".join(remarks), links=links, keys=keys, settled=count)


def _fixed_reading(pair: ReviewedPair, decision: Decision | None) -> str | None:
    if decision is None or decision.accepted or not pair.is_readable:
        return None
    for sentence, fixed, affirmed in zip(pair.sentences(), decision.readings, decision.discriminants, strict=True):
        if fixed is not None and len(readings_with(sentence.readings, affirmed)) > 1:
            return "links" if decision.names_links else "choice"
    return None


def _stale_notice(pair: ReviewedPair, stale: Decision) -> str:
    """Why a decision is not obeyed, and what it said."""
    cause = stale.why_stale(pair.sentences(), pair.level)
    decided = "; ".join(describe_all(stale)) or "a reading"
    return f"Your decision is stale and not applied, as {cause}. It was: {decided}."
