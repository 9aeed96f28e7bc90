"""What the review page is told about a pair. The records are the JSON that its scripts read."""

from functools import partial
from typing import NamedTuple, TypedDict

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import NO_DISCRIMINANTS, OPEN_READINGS, Decision, Layer, Verdict
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.review import candidate
from lfgalign.review.actions import version
from lfgalign.review.candidate import Acceptance, BanView, EndOption, Ends, LinkView, ends_of
from lfgalign.review.comparing import Disagreement, disagreements
from lfgalign.review.edits import describe_all
from lfgalign.review.pair import ReviewedPair, State
from lfgalign.review.questions import QuestionView, ReadingMenu, on_one_line, questions, reading_menu
from lfgalign.review.rows import ReviewRow
from lfgalign.view import names, page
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
    confidence: float
    state: State
    differs: bool  # from the other person's decision, or from what we would make of links that came from a file


class DisagreementView(Ends):
    """What another alignment says of a link."""

    text: str
    verdict: Verdict


class Opinion(TypedDict):
    """Where another alignment differs from the one on show."""

    who: str
    remark: str
    links: list[DisagreementView]


class CandidateView(TypedDict):
    """One candidate; or, with rank 0, the two analyses of a pair that has none."""

    picture: str  # as HTML
    links: list[LinkView]  # those at the method's level
    other_rows: list[LinkView]  # the unlinked predicates, and the links of the other layers
    unlinked: list[str]
    differences: list[str]  # from the best candidate
    ends: Sides[list[EndOption]]  # at the method's level
    ends_by_layer: dict[Layer, Sides[list[EndOption]]]  # for each layer that the pair has
    questions: Sides[list[QuestionView]]
    readings: list[ReadingMenu]
    opinions: list[Opinion]
    candidate: Acceptance | None


class PairView(CandidateView):
    """The pair on show, with one of its candidates."""

    index: int
    ids: Sides[str]
    texts: Sides[str]
    level: Level
    state: State
    rank: int
    has_next: bool
    title: str
    forbidden: list[BanView]
    note: str
    notices: list[str]  # its error, and what else the user should know
    stale: str | None  # why its decision is stale, and what that was
    pair: list[str]  # its identity, which the page sends back with each action
    version: str  # of its decision, likewise


def pair_view(pair: ReviewedPair, stored: Decision | None, look: Look, others: dict[str, Decision]) -> PairView:
    """Align a pair under its decision, and gather all that the page shows of it.

    Args:
        pair: The pair to show. Its summary is brought up to date.
        stored: Its decision in the file, if it has one. A stale one is shown, but not obeyed.
        look: Which candidate to show, and how.
        others: Another person's accepted decision on it, by the name of their file.
    """
    is_stale = pair.is_stale(stored)
    decision = None if is_stale else stored
    rank = max(1, min(look.rank, MAX_RANK))
    top = min(rank + 1, MAX_RANK)  # one more, to know whether there is a next
    result = pair.explain(decision, top)
    rank = min(rank, len(result.alignments))
    return {
        **_candidate_view(pair, result, decision, look._replace(rank=rank), others),
        "index": pair.index,
        "ids": pair.ids,
        "texts": pair.summary.texts,
        "level": pair.level,
        "state": pair.state(stored),
        "rank": rank,
        "has_next": rank < len(result.alignments),
        "title": _title(rank, _reachable(pair, result, top, decision), decision),
        "forbidden": candidate.bans(decision),
        "note": stored.note if stored else "",
        "notices": [notice for notice in (result.error, *result.notes) if notice],
        "stale": _stale_notice(pair, stored) if stored and is_stale and pair.is_readable else None,
        "pair": pair.identity(),
        "version": version(stored),
    }


def _candidate_view(
    pair: ReviewedPair, result: Result, decision: Decision | None, look: Look, others: dict[str, Decision]
) -> CandidateView:
    if result.source is None or result.target is None:  # it could not be read, so there is nothing to draw
        return CandidateView(
            picture="",
            links=[],
            other_rows=[],
            unlinked=[],
            differences=[],
            ends=Sides([], []),
            ends_by_layer={},
            questions=Sides([], []),
            readings=[ReadingMenu(options=[]), ReadingMenu(options=[])],
            opinions=[],
            candidate=None,
        )

    shown = result.alignments[look.rank - 1] if look.rank else Alignment(result.source, result.target, score=0)
    examined = pair.examine(shown, pair.constraints(decision))
    if look.rank == 1:
        pair.keep_summary(result, examined)
    views = candidate.link_views(shown, examined.rows, examined.doubts, decision, pair.level)
    figure = page.figure(shown, look.unfolded, _focus(examined.rows, look.around))
    ends = {layer: shown.analyses.map(partial(candidate.end_options, layer=layer)) for layer in _layers(pair, shown)}
    sentences = pair.sentences()
    affirmed = decision.discriminants if decision else NO_DISCRIMINANTS
    fixed = decision.readings if decision else OPEN_READINGS
    return CandidateView(
        picture=page.render("review/picture.html", figure=figure),
        links=[view for view in views if "cells" in view],
        other_rows=[view for view in views if "cells" not in view],
        unlinked=candidate.unlinked_lines(shown),
        differences=candidate.difference_lines(shown, result.alignments[0]) if look.rank > 1 else [],
        ends=ends[Layer(pair.level)],
        ends_by_layer=ends,
        questions=Sides(*map(questions, sentences, shown.analyses, affirmed)),
        readings=list(map(reading_menu, sentences, shown.analyses, fixed)),
        opinions=_opinions(pair, shown, examined.own_disagreements, others),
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


def _opinions(
    pair: ReviewedPair, shown: Alignment, own: list[Disagreement], others: dict[str, Decision]
) -> list[Opinion]:
    opinions = [Opinion(who="lfgalign", remark="", links=list(map(_disagreement_view, own)))] if own else []
    for who, decision in others.items():
        theirs = pair.align(decision).best
        if theirs is None:
            continue
        found = disagreements(shown, theirs, pair.level, list(Layer), by_kind=True)
        remarks = [f"notes: {decision.note}"] if decision.note else []
        if names.readings_of(theirs) != names.readings_of(shown):
            remarks.append(f"takes other readings: {' – '.join(theirs.analyses.map(on_one_line))}")
        opinions.append(Opinion(who=who, remark="; ".join(remarks), links=list(map(_disagreement_view, found))))
    return opinions


def _disagreement_view(disagreement: Disagreement) -> DisagreementView:
    return DisagreementView(**ends_of(disagreement.row), text=disagreement.clause, verdict=disagreement.verdict)


def _stale_notice(pair: ReviewedPair, stale: Decision) -> str:
    """Why a decision is not obeyed, and what it said."""
    cause = stale.why_stale(pair.sentences(), pair.level)
    decided = "; ".join(describe_all(stale)) or "a reading"
    return f"Your decision is stale and not applied, as {cause}. It was: {decided}."
