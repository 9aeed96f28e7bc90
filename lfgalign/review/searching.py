"""The page's search by pattern, in the links as they stand now. docs/query.md describes the language."""

import time
from collections.abc import Mapping, Sequence
from typing import TypedDict

from lfgalign.findings.query import matches_in, parse_pattern
from lfgalign.formats.decisions import Key
from lfgalign.model.decision import Decision
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Side, Sides
from lfgalign.review.pair import ReviewedPair

_TURN = 0.1  # seconds that one call may take, so that no correction has to wait for long


class MatchedPair(TypedDict):
    """A pair that fits the pattern."""

    index: int
    matches: int
    predicates: Sides[list[str]]  # the ids of those that the matches name


class Searched(TypedDict):
    """What a search of some of the pairs has found. A mistake in the pattern is an ordinary answer, to be shown."""

    pairs: list[MatchedPair]
    next: int | None  # the index to go on from; None at the end
    mistake: str


def search(pattern: str, pairs: Sequence[ReviewedPair], decisions: Mapping[Key, Decision], start: int) -> Searched:
    """Search the pairs from the index `start` on, for as long as one turn lasts."""
    searched = Searched(pairs=[], next=None, mistake="")
    end = time.monotonic() + _TURN
    try:
        parse_pattern(pattern)
        for pair in pairs[start:]:
            if pair.index > start and time.monotonic() > end:
                searched["next"] = pair.index
                break
            if matched := _matched(pattern, pair, decisions.get(pair.ids)):
                searched["pairs"].append(matched)
    except LfgalignError as error:
        searched["mistake"] = str(error)
    return searched


def _matched(pattern: str, pair: ReviewedPair, stored: Decision | None) -> MatchedPair | None:
    if pair.level != Level.PREDICATES:
        raise LfgalignError("A pattern names predicates, and this method links phrases. Use lfgalign query.")
    best = pair.align(None if pair.is_stale(stored) else stored).best
    matches = matches_in(pattern, best) if best else []
    if not best or not matches:
        return None
    ids: Sides[list[str]] = Sides([], [])
    for side in Side:
        positions = {position for match in matches for position in match.predicates.on(side)}
        ids.on(side).extend(best.analyses.on(side).predicates[position].id for position in sorted(positions))
    return MatchedPair(index=pair.index, matches=len(matches), predicates=ids)
