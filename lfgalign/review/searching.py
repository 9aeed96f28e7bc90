"""The page's search by pattern, in the links as they stand now. docs/query.md describes the language."""

import time
from collections.abc import Mapping, Sequence
from typing import TypedDict

from lfgalign.findings.query.matcher import Match, find_matches
from lfgalign.findings.query.parser import parse_pattern
from lfgalign.findings.query.values import PairValues
from lfgalign.findings.query.vocabulary import PatternVocabulary
from lfgalign.formats.stored.decisions import Key
from lfgalign.model.alignment import Alignment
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
    warnings: list[str]  # at the end: of each name or value in the pattern that no pair has


class Searcher:
    """A search takes many turns. Between them, this keeps what the latest pattern has not met in the pairs so far."""

    def __init__(self, pairs: Sequence[ReviewedPair]) -> None:
        self._pairs = pairs
        self._vocabularies: dict[str, PatternVocabulary] = {}

    def search(self, text: str, decisions: Mapping[Key, Decision], start: int, stop: int | None) -> Searched:
        """Search the pairs from the index `start` on and before `stop`, for as long as one turn lasts."""
        searched = Searched(pairs=[], next=None, mistake="", warnings=[])
        end = time.monotonic() + _TURN
        try:
            pattern = parse_pattern(text)
            if start == 0 and stop is None:
                self._vocabularies = {text: PatternVocabulary(pattern, count_by=())}
            vocabulary = self._vocabularies.get(text) if stop is None else None
            for pair in self._pairs[start:stop]:
                if pair.index > start and time.monotonic() > end:
                    searched["next"] = pair.index
                    return searched
                if values := _values_of(pair, decisions.get(pair.ids)):
                    if vocabulary:
                        vocabulary.add(vocabulary.look_at(values))
                    if matches := find_matches(pattern, values):
                        searched["pairs"].append(_matched(pair.index, values.alignment, matches))
            searched["warnings"] = vocabulary.warnings() if vocabulary else []
        except LfgalignError as error:
            searched["mistake"] = str(error)
        return searched


def _values_of(pair: ReviewedPair, stored: Decision | None) -> PairValues | None:
    if pair.level != Level.PREDICATES:
        raise LfgalignError("A pattern names predicates, and this method links phrases. Use lfgalign query.")
    best = pair.align(None if pair.is_stale(stored) else stored).best
    return PairValues(best) if best else None


def _matched(index: int, alignment: Alignment, matches: list[Match]) -> MatchedPair:
    ids: Sides[list[str]] = Sides([], [])
    for side in Side:
        positions = {position for match in matches for position in match.predicates.on(side)}
        ids.on(side).extend(alignment.analyses.on(side).predicates[position].id for position in sorted(positions))
    return MatchedPair(index=index, matches=len(matches), predicates=ids)
