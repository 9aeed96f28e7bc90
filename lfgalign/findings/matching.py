"""From aligned predicates to the features that correspond (Bryl and van Genabith 2010).

`node_pairs` takes the features from each alignment, a `Grouper` gathers them, and `match_features` applies the
measures of covariation.py and predictability.py.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lfgalign.findings.basis import MAX_EXAMPLES
from lfgalign.findings.counting import Choice, Ints, Measured, Scores, ValueTable, value_table
from lfgalign.findings.covariation import covariation
from lfgalign.findings.examples import Example, ExampleMaker
from lfgalign.findings.features import COVARIATION, MEASURES, THIN, FeatureMatch, FeatureMatches, Values
from lfgalign.findings.labels import agreed
from lfgalign.findings.predictability import predictability
from lfgalign.findings.signatures import ABSENT, Groups, Signature, pooled_signature, signature


class NodePair(NamedTuple):
    """The features of the two ends of a link, and where they occur."""

    source: Signature
    target: Signature
    example: Example

    def agreed_with(self, other: "NodePair") -> "NodePair":
        """With `(undecided)` for each feature that is different, or missing, in the same link in a tied reading."""
        return NodePair(_agreed(self.source, other.source), _agreed(self.target, other.target), self.example)


def _agreed(one: Signature, other: Signature) -> Signature:
    values, other_values = dict(one), dict(other)
    return tuple((name, agreed(values.get(name, ""), other_values.get(name, ""))) for name in values | other_values)


def node_pairs(examples: ExampleMaker, whole: bool) -> Iterator[NodePair]:
    """A node pair for each link. With `whole`, a sub-structure such as TNS-ASP is one feature."""
    alignment = examples.alignment
    for link in alignment.links:
        source, target = (
            pooled_signature([signature(analysis.features(member), whole) for member in end])
            for analysis, end in zip(alignment.analyses, link.ends, strict=True)
        )
        yield NodePair(source, target, examples.marking(link.source, link.target, link.score))


def match_features(
    groups: Groups,
    measures: tuple[str, ...] = MEASURES,
    *,
    reverse: bool = False,
    reuse: bool = False,
    iterations: int = 2,
    by_score: bool = False,
    examples: Sequence[tuple[int, Example]] = (),
) -> FeatureMatches:
    """Find the features that correspond.

    Args:
        groups: The node pairs of a corpus.
        measures: Those of `MEASURES` to apply.
        reverse: Match from the target's side.
        reuse: Let covariation choose a target feature more than once.
        iterations: The most rounds of covariation.
        by_score: Let predictability match by its score alone.
        examples: Those of the first node pairs, each with the number of its group.

    Returns:
        Each measure's matches and scores, with the values and examples behind them. A node pair with an
        undecided value has no part in the scores.
    """
    if reverse:
        groups = groups.reversed()
    evidence = _Evidence(groups, examples)
    findings = FeatureMatches(groups.node_pair_count, reverse)
    decided = groups.decided()
    for measure in measures:
        if not decided.node_pair_count:
            measured = Measured([], np.zeros((0, 0)))
        elif measure == COVARIATION:
            measured = covariation(decided, iterations, reuse)
        else:
            measured = predictability(decided, by_score)
        scored = _scored_pairs(measured.scores, groups)
        findings.matches += [evidence.match(choice, measure) for choice in measured.choices]
        findings.scores[measure] = [evidence.match(choice, measure) for choice in scored]
    return findings


def _scored_pairs(scores: Scores, groups: Groups) -> Iterator[Choice]:
    """Every pair of features that scores above zero."""
    for source, column in np.argwhere(scores > 0).tolist():
        target = column if column < len(groups.target.names) else None
        yield Choice(source, target, scores.item(source, column))


class _Evidence:
    """Finds the names, counts, values and examples behind a choice."""

    def __init__(self, groups: Groups, examples: Sequence[tuple[int, Example]]) -> None:
        self._groups = groups
        self._examples = [example for _group, example in examples]
        self._group_of_example = np.array([group for group, _example in examples], np.int64)

    def match(self, choice: Choice, measure: str) -> FeatureMatch:
        """A choice as the user sees it."""
        groups = self._groups
        source_values = groups.source.values_in_groups(choice.source)
        is_undecided = groups.source.undecided_in_groups(choice.source)
        if choice.target is None:  # NONE is as a feature that every node has, with one value
            target_name = None
            target_values = np.ones_like(source_values)
        else:
            target_name = groups.target.names[choice.target]
            target_values = groups.target.values_in_groups(choice.target)
            is_undecided |= groups.target.undecided_in_groups(choice.target)

        table = value_table(source_values, target_values, groups.sizes)
        with_source = table.where(table.source != ABSENT)
        has_both = (source_values != ABSENT) & (target_values != ABSENT)
        cases = int(groups.sizes[has_both].sum())
        undecided = int(groups.sizes[has_both & is_undecided].sum())
        has_few_comparisons = choice.comparisons is not None and choice.comparisons < THIN
        return FeatureMatch(
            measure=measure,
            source=groups.source.names[choice.source],
            target=target_name,
            score=choice.score,
            cases=cases,
            thin=cases - undecided < THIN or has_few_comparisons,
            values=self._values(choice, with_source, source_values, target_values),
            iteration=choice.iteration,
            comparisons=choice.comparisons,
            total=int(with_source.counts.sum()),
            unsure=int(groups.unsure[has_both].sum()),
            undecided=undecided,
        )

    def _values(self, choice: Choice, table: ValueTable, source_values: Ints, target_values: Ints) -> list[Values]:
        """Each source value in the table with its commonest target value, those most often together first.

        `source_values` and `target_values` are those of each group.
        """
        source_names = self._groups.source.value_names[choice.source]
        target_names = None if choice.target is None else self._groups.target.value_names[choice.target]
        source_values = source_values[self._group_of_example]
        target_values = target_values[self._group_of_example]
        rows = []
        for source_value in np.unique(table.source).tolist():
            entries = table.where(table.source == source_value)
            target_value = entries.target[entries.counts.argmax()]
            with_both_values = np.flatnonzero((source_values == source_value) & (target_values == target_value))
            examples = [self._examples[number] for number in with_both_values[:MAX_EXAMPLES].tolist()]
            row = Values(
                source=source_names[source_value],
                target="" if target_names is None else target_names[target_value],
                together=int(entries.counts.max()),
                total=int(entries.counts.sum()),
                example=examples[0] if examples else None,
                examples=examples,
            )
            rows.append(row)
        rows.sort(key=lambda row: -row.together)
        return rows
