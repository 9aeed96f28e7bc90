"""Notice where two sides that are paired by position have slipped against each other: a stretch of doubtful pairs."""

from collections.abc import Sequence
from typing import NamedTuple

from lfgalign.pipeline.options import AlignOptions

# Any two sentences have something to link, so a pair is weak if it has under about half the confidence of a good one.
_SHARE_OF_GOOD = 0.55
_LEAST_BAR = 0.25
_MOST_AGAINST = 0.3  # what a good pair counts against a stretch
_LEAST_WEIGHT = 0.7
_LEAST_PAIRS = 4


class Judged(NamedTuple):
    """A pair that was aligned, by its name."""

    name: str
    confidence: float


def shows_shifts(options: AlignOptions) -> bool:
    """Would a shift show in this run, and be news?

    `--strict` and lca link little even in true pairs, and stored results were judged by the run that wrote them.
    """
    if options.get("find_pairs") or options.get("results"):
        return False
    return not (options.get("strict") or options.get("method") == "lca")


def weak_stretch(pairs: Sequence[Judged]) -> Sequence[Judged]:
    """The first stretch of pairs that together fall clearly short of the run's good ones; empty if there is none.

    >>> confidences = [0.9, 0.1, 0.8, 0.9, 0.2, 0.1, 0.5, 0.1, 0.2, 0.9]
    >>> [pair.name for pair in weak_stretch(list(map(Judged, "abcdefghij", confidences)))]
    ['e', 'f', 'g', 'h', 'i']
    """
    if not pairs:
        return []
    good = sorted(pair.confidence for pair in pairs)[len(pairs) * 9 // 10]
    bar = max(_SHARE_OF_GOOD * good, _LEAST_BAR)
    stretch: Sequence[Judged] = []
    start = 0
    weight = most = 0.0
    for end, pair in enumerate(pairs, 1):
        weight += max(bar - pair.confidence, -_MOST_AGAINST)
        if weight > max(most, _LEAST_WEIGHT) and end - start >= _LEAST_PAIRS:
            most, stretch = weight, pairs[start:end]
        if weight <= 0:
            if stretch:
                break
            start, weight = end, 0
    return stretch


def describe_shift(pairs: Sequence[Judged]) -> str:
    """A line for the summary; empty if the sides do not look shifted."""
    stretch = weak_stretch(pairs)
    if not stretch:
        return ""
    return (
        f"The sides look shifted from {stretch[0].name} on: the {len(stretch):,} pairs from there to "
        f"{stretch[-1].name} have little to link. If a sentence is missing or split on one side, use --find-pairs."
    )
