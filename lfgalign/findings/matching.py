"""From aligned predicates to the features that correspond (Bryl and van Genabith 2010).

`node_pairs` takes the features from each alignment, a `Grouper` gathers them, and `match_features` applies the
measures of covariation.py and predictability.py.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lfgalign.findings.counting import Choice, Ints, Scores, ValueTable, value_table
from lfgalign.findings.covariation import covariation
from lfgalign.findings.examples import Example, ExampleMaker
from lfgalign.findings.features import COVARIATION, MEASURES, THIN, FeatureMatch, FeatureMatches, Values
from lfgalign.findings.predictability import predictability
from lfgalign.findings.signatures import ABSENT, Groups, Signature, signature


class NodePair(NamedTuple):
    """The features of two linked predicates, and where they occur."""

    source: Signature
    target: Signature
    example: Example


def node_pairs(examples: ExampleMaker, whole: bool) -> Iterator[NodePair]:
    """A node pair for each one-to-one link. A merge has no single set of features, and is left out.

    With `whole`, a sub-structure such as TNS-ASP is one feature.
    """
    alignment = examples.alignment
    for link in alignment.links:
        if link.is_merge:
            continue
        (source,), (target,) = link.source, link.target
        yield NodePair(
            signature(alignment.source.features(source), whole),
            signature(alignment.target.features(target), whole),
            examples.marking(link.source, link.target, link.score),
        )


def match_features(
    groups: Groups,
    measures: tuple[str, ...] = MEASURES,
    *,
    reverse: bool = False,
    reuse: bool = False,
    iterations: int = 2,
    by_score: bool = False,
    examples: Mapping[int, Example] | None = None,
) -> FeatureMatches:
    """Find the features that correspond.

    Args:
        groups: The node pairs of a corpus.
        measures: Those of `MEASURES` to apply.
        reverse: Match from the target's side.
        reuse: Let covariation choose a target feature more than once.
        iterations: The most rounds of covariation.
        by_score: Let predictability match by its score alone.
        examples: An example for each of the first groups, by the group's number.

    Returns:
        Each measure's matches and scores, with the values and examples behind them.
    """
    if reverse:
        groups = groups.reversed()
    evidence = _Evidence(groups, examples or {})
    findings = FeatureMatches(groups.node_pair_count, reverse)
    for measure in measures:
        if measure == COVARIATION:
            measured = covariation(groups, iterations, reuse)
        else:
            measured = predictability(groups, by_score)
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

    def __init__(self, groups: Groups, examples: Mapping[int, Example]) -> None:
        self._groups = groups
        self._examples = examples
        self._groups_with_examples = slice(max(examples, default=0) + 1)

    def match(self, choice: Choice, measure: str) -> FeatureMatch:
        """A choice as the user sees it."""
        groups = self._groups
        source_values = groups.source.values_in_groups(choice.source)
        if choice.target is None:  # NONE is as a feature that every node has, with one value
            target_name = None
            target_values = np.ones_like(source_values)
        else:
            target_name = groups.target.names[choice.target]
            target_values = groups.target.values_in_groups(choice.target)

        table = value_table(source_values, target_values, groups.sizes)
        with_source = table.where(table.source != ABSENT)
        with_both = with_source.where(with_source.target != ABSENT)
        listed = with_both if measure == COVARIATION else with_source  # absence is a value to predictability only
        cases = int(with_both.counts.sum())
        has_few_comparisons = choice.comparisons is not None and choice.comparisons < THIN
        return FeatureMatch(
            measure=measure,
            source=groups.source.names[choice.source],
            target=target_name,
            score=choice.score,
            cases=cases,
            thin=cases < THIN or has_few_comparisons,
            values=self._values(choice, listed, source_values, target_values),
            iteration=choice.iteration,
            comparisons=choice.comparisons,
        )

    def _values(self, choice: Choice, table: ValueTable, source_values: Ints, target_values: Ints) -> list[Values]:
        """Each source value in the table with its commonest target value, those most often together first.

        `source_values` and `target_values` are those of each group.
        """
        source_names = self._groups.source.value_names[choice.source]
        target_names = None if choice.target is None else self._groups.target.value_names[choice.target]
        source_values = source_values[self._groups_with_examples]
        target_values = target_values[self._groups_with_examples]
        rows = []
        for source_value in np.unique(table.source).tolist():
            entries = table.where(table.source == source_value)
            target_value = entries.target[entries.counts.argmax()]
            has_both_values = (source_values == source_value) & (target_values == target_value)
            first_group = int(has_both_values.argmax())
            row = Values(
                source=source_names[source_value],
                target="" if target_names is None else target_names[target_value],
                together=int(entries.counts.max()),
                total=int(entries.counts.sum()),
                example=self._examples.get(first_group) if has_both_values[first_group] else None,
            )
            rows.append(row)
        rows.sort(key=lambda row: -row.together)
        return rows
