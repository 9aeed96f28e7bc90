"""Which grammatical features correspond, with their values and the evidence behind each match."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from lfgalign.findings import matching
from lfgalign.findings.examples import Example, Examples
from lfgalign.findings.signatures import Groups, Signature, signature
from lfgalign.model.alignment import Alignment

MEASURES = ("covariation", "predictability")
THIN = 30  # fewer cases than this are thin evidence


class Values(NamedTuple):
    """A source value, the target value that it goes with most, how often it does, and how often it occurs."""

    source: str
    target: str
    together: int
    total: int
    example: Example | None = None


@dataclass(frozen=True)
class Match:
    """`target` is None for the paper's NONE. `cases` are node pairs with both features (for NONE: the one)."""

    measure: str
    source: str
    target: str | None
    score: float
    cases: int
    thin: bool
    values: list[Values]
    iteration: int = 1
    comparisons: int | None = None


@dataclass
class FeatureMatches:
    """`scores` has, for each measure, every pair of features that scores above zero. `reverse` swaps the languages."""

    nodes: int
    reverse: bool
    matches: list[Match] = field(default_factory=list)
    scores: dict[str, list[Match]] = field(default_factory=dict)


def node_pairs(alignment: Alignment, whole: bool) -> Iterator[tuple[Signature, Signature, Example]]:
    """The one-to-one links. A merge has no single set of features."""
    examples = Examples(alignment)
    for link in alignment.links:
        if not link.is_merge:
            source, target = alignment.source.features(link.source[0]), alignment.target.features(link.target[0])
            yield signature(source, whole), signature(target, whole), examples.of(link.source, link.target)


def match_features(
    groups: Groups,
    measures: tuple[str, ...] = MEASURES,
    *,
    reverse: bool = False,
    reuse: bool = False,
    iterations: int = 2,
    by_score: bool = False,
    examples: dict[int, Example] | None = None,
) -> FeatureMatches:
    """`examples` has one for some of the groups, by number."""
    groups = groups.reversed() if reverse else groups
    found = FeatureMatches(int(groups.sizes.sum()), reverse)
    for measure in measures:
        is_covariation = measure == "covariation"
        chosen, scores = (
            matching.covariation(groups, iterations, reuse)
            if is_covariation
            else matching.predictability(groups, by_score)
        )
        cells = [
            matching.Choice(a, b if b < len(groups.target.names) else matching.NONE, scores.item(a, b))
            for a, b in np.argwhere(scores > 0).tolist()
        ]
        found.matches += [_match(groups, measure, choice, examples or {}) for choice in chosen]
        found.scores[measure] = [_match(groups, measure, choice, examples or {}) for choice in cells]
    return found


def _match(groups: Groups, measure: str, choice: matching.Choice, examples: dict[int, Example]) -> Match:
    is_none = choice.target == matching.NONE
    source = groups.source.column(choice.source)
    target = np.ones_like(source) if is_none else groups.target.column(choice.target)
    left, right, counts = matching.value_table(groups, source, target)
    both = (left > 0) & (right > 0)
    cases = int(counts[both].sum())
    kept = both if measure == "covariation" else left > 0  # absence is a value to predictability only
    shown = slice(max(examples, default=0) + 1)
    values = []
    for value in np.unique(left[kept]).tolist():
        own = np.flatnonzero(kept & (left == value))
        best = own[counts[own].argmax()]
        group = int(((source[shown] == value) & (target[shown] == right[best])).argmax())
        example = examples.get(group) if source[group] == value and target[group] == right[best] else None
        name = "" if is_none else groups.target.values[choice.target][right[best]]
        values.append(
            Values(groups.source.values[choice.source][value], name, int(counts[best]), int(counts[own].sum()), example)
        )
    values.sort(key=lambda row: -row.together)
    is_thin = cases < THIN or (choice.comparisons is not None and choice.comparisons < THIN)
    names = groups.source.names[choice.source], None if is_none else groups.target.names[choice.target]
    return Match(measure, *names, choice.score, cases, is_thin, values, choice.iteration, choice.comparisons)
