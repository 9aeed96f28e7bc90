"""Features that change together: the first method of Bryl and van Genabith (2010), in section 3 and figure 3.

If two nouns differ in nothing but NUM, and their translations in nothing but Number, that speaks for NUM and Number.
As in the paper, A is a source feature and B a target feature.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.findings.counting import Choice, Ints, Measured, Scores, best_cell, class_sizes, combined, renumbered
from lfgalign.findings.signatures import Groups, LanguageFeatures


def covariation(groups: Groups, iterations: int, reuse: bool) -> Measured:
    """Match features in rounds. After each, the matched features are removed, and all is counted again.

    Args:
        groups: The node pairs.
        iterations: The most rounds to take.
        reuse: Whether a round may choose a target feature more than once.

    Returns:
        The choices, by round and then by score, with those of NONE last; and each source feature's scores,
        C(A, B) / C(A), in the last round that could compare it.
    """
    choice_for: dict[int, Choice] = {}
    last_scores = np.zeros((len(groups.source.names), len(groups.target.names) + 1))
    for iteration in range(1, iterations + 1):
        counts = covariation_counts(groups)
        comparisons = counts.sum(axis=1)
        scores = counts / np.maximum(comparisons, 1)[:, np.newaxis]
        last_scores[comparisons > 0] = scores[comparisons > 0]

        matched_sources = []
        matched_targets = []
        for choice in _choose_greedily(scores, comparisons, iteration, reuse):
            choice_for[choice.source] = choice
            if choice.target is not None:
                matched_sources.append(choice.source)
                matched_targets.append(choice.target)
        if not matched_sources:
            break
        groups = replace(
            groups, source=groups.source.without(matched_sources), target=groups.target.without(matched_targets)
        )

    choices = sorted(choice_for.values(), key=lambda choice: (choice.target is None, choice.iteration, -choice.score))
    return Measured(choices, last_scores)


def _choose_greedily(scores: Scores, comparisons: Ints, iteration: int, reuse: bool) -> list[Choice]:
    """Step 4: take the best pair of features that is left, again and again.

    Args:
        scores: C(A, B) / C(A), with a last column for NONE.
        comparisons: C(A) for each source feature.
        iteration: The number of this round.
        reuse: Whether a target feature stays available once it is chosen.

    Returns:
        A choice for each source feature whose C(A) is above zero.
    """
    scores = scores.copy()
    _, column_count = scores.shape
    none_column = column_count - 1
    waiting = set(np.flatnonzero(comparisons).tolist())
    choices = []
    while waiting:
        source, column = best_cell(scores)
        if scores[source, column] == 0:  # all that went with the waiting features has been taken
            source, column = min(waiting), none_column
        target = None if column == none_column else column
        choices.append(Choice(source, target, float(scores[source, column]), iteration, int(comparisons[source])))
        waiting.remove(source)
        scores[source, :] = 0
        if target is not None and not reuse:
            scores[:, target] = 0
    return choices


class _SignatureKeys(NamedTuple):
    """Keys for the signatures of one language.

    Attributes:
        whole: Equal for signatures that agree in every feature.
        apart_from: For each feature, keys that are equal for signatures that agree in all the others.
    """

    whole: Ints
    apart_from: list[NDArray[np.int32]]


def covariation_counts(groups: Groups) -> Ints:
    """Step 3: the counters C(A, B), with a row for each A, a column for each B, and a last column for NONE.

    C(A, B) counts the couples of node pairs whose sources differ only in the value of A, and whose targets only in
    that of B; for NONE, in nothing. The paper goes through all couples. Here the node pairs are sorted into classes
    that agree in everything else, and the couples within a class are counted by a formula.
    """
    source, target = groups.source, groups.target
    source_keys = _signature_keys(source)
    target_keys = _signature_keys(target)
    none_column = len(target.names)
    counts = np.zeros((len(source.names), none_column + 1), np.int64)

    for a in range(len(source.names)):
        a_values = source.values_in_groups(a)
        with_a = np.flatnonzero(a_values)  # only these groups count, from here on
        a_values = a_values[with_a]
        if len(with_a) == 0 or a_values.min() == a_values.max():
            continue
        sizes = groups.sizes[with_a]
        rest_of_source = source_keys.apart_from[a][source.signature_of[with_a]].astype(np.int64)
        target_signatures = target.signature_of[with_a]

        classes = renumbered(combined(rest_of_source, target_keys.whole[target_signatures]))
        counts[a, none_column] = _couples_differing(classes, a_values, sizes)

        for b in range(len(target.names)):
            b_values = target.values[b][target_signatures]
            with_b = np.flatnonzero(b_values)
            if len(with_b) > 1:
                rest_of_target = target_keys.apart_from[b][target_signatures[with_b]]
                classes = renumbered(combined(rest_of_source[with_b], rest_of_target))
                counts[a, b] = _couples_differing_in_both(classes, a_values[with_b], b_values[with_b], sizes[with_b])
    return counts


def _couples(classes: Ints, sizes: Ints) -> int:
    """The number of ways to take two node pairs from the same class."""
    members = class_sizes(classes, sizes)
    return int((members * (members - 1)).sum()) // 2


def _couples_differing(classes: Ints, values: Ints, sizes: Ints) -> int:
    """The couples within a class that differ in a feature: all couples, less those that agree in it."""
    return _couples(classes, sizes) - _couples(combined(classes, values), sizes)


def _couples_differing_in_both(classes: Ints, a_values: Ints, b_values: NDArray[np.int32], sizes: Ints) -> int:
    """The couples within a class that differ in both A and B: those that differ in A, less those that agree in B."""
    same_b = combined(classes, b_values)
    return _couples_differing(classes, a_values, sizes) - _couples_differing(same_b, a_values, sizes)


def _signature_keys(table: LanguageFeatures) -> _SignatureKeys:
    """Two signatures agree apart from a feature if they agree in the features before it, and in those after it."""
    before = _running_keys(table.values, table.signature_count)
    from_here_on = _running_keys(reversed(table.values), table.signature_count)
    from_here_on.reverse()
    apart_from = []
    for feature in range(len(table.names)):
        keys = combined(before[feature].astype(np.int64), from_here_on[feature + 1])
        apart_from.append(renumbered(keys).astype(np.int32))
    return _SignatureKeys(before[-1].astype(np.int64), apart_from)


def _running_keys(features: Iterable[NDArray[np.int32]], signature_count: int) -> list[NDArray[np.int32]]:
    """Keys for the signatures by none of these features, by the first, by the first two, and so on up to all.

    Each feature is given as its row of values. The keys are kept in 32 bits, as there may be millions for each.
    """
    keys = np.zeros(signature_count, np.int64)
    running = [keys.astype(np.int32)]
    for values in features:
        if values.any():
            keys = renumbered(combined(keys, values))
        running.append(keys.astype(np.int32))
    return running
