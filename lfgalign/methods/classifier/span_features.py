"""The classifier's basic features, in the groups of Tiedemann (2010): lexical, tree and alignment.

Each function gives a matrix of source nodes by target nodes; or, for a family, one matrix for each variant.
"""

from collections.abc import Iterator

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.methods.classifier.node_pairs import NodePairs, ratio
from lfgalign.methods.classifier.tree_matrices import ROOT, TreeMatrices
from lfgalign.model.sides import Side

_NO_TRANSLATION = 0.01  # the probability of a word that has no translation in a span

_MEANS = ("geometric mean", "mean")


def _translated(pairs: NodePairs, side: Side, inside: bool) -> list[Floats]:
    """How well one side's words inside its node are translated inside the other's node; or outside, outside.

    The paper has products of probabilities. Means let spans of different sizes be compared.
    """
    here, there = (pairs.source, pairs.target) if side == Side.SOURCE else (pairs.target, pairs.source)
    probability = pairs.words.probability if side == Side.SOURCE else pairs.words.probability.T
    best_in_span = there.best_inside(probability.T) if inside else there.best_outside(probability.T)
    count = here.content_size if inside else here.content_size[ROOT] - here.content_size

    def mean(of_words: Floats) -> Floats:
        total = here.sum_inside(of_words * here.is_content[:, None])
        return np.asarray((total if inside else total[ROOT] - total) / np.maximum(count, 1)[:, None])

    means = [np.exp(mean(np.log(best_in_span.T + _NO_TRANSLATION))), mean(best_in_span.T)]
    return means if side == Side.SOURCE else [mean.T for mean in means]


LEXICAL = FeatureGroup[NodePairs](
    "lexical",
    [
        Feature("source inside", lambda pairs: _translated(pairs, Side.SOURCE, inside=True), _MEANS),
        Feature("source outside", lambda pairs: _translated(pairs, Side.SOURCE, inside=False), _MEANS),
        Feature("target inside", lambda pairs: _translated(pairs, Side.TARGET, inside=True), _MEANS),
        Feature("target outside", lambda pairs: _translated(pairs, Side.TARGET, inside=False), _MEANS),
    ],
)


def _closeness(source: Floats, target: Floats) -> Floats:
    return 1 - np.abs(source[:, None] - target)


def _level(tree: TreeMatrices) -> Floats:
    return np.asarray(tree.depth / max(tree.depth.max(), 1))


def _like_word_classes(pairs: NodePairs) -> Floats:
    """The cosine of the two nodes' numbers of words in each class."""

    def direction(tree: TreeMatrices) -> Floats:
        return np.asarray(tree.class_counts / np.maximum(np.linalg.norm(tree.class_counts, axis=1, keepdims=True), 1))

    return direction(pairs.source) @ direction(pairs.target).T


def _as_much_punctuation(pairs: NodePairs) -> Bools:
    source, target = pairs.source, pairs.target
    return np.asarray(np.equal.outer(source.size - source.content_size, target.size - target.content_size))


def _longer(pairs: NodePairs) -> list[Floats]:
    excess = np.log1p(pairs.source.content_size)[:, None] - np.log1p(pairs.target.content_size)
    return [np.maximum(excess, 0), np.maximum(-excess, 0)]


TREE = FeatureGroup[NodePairs](
    "tree",
    [
        Feature("like level", lambda pairs: _closeness(_level(pairs.source), _level(pairs.target))),
        Feature("like place", lambda pairs: _closeness(pairs.source.middle, pairs.target.middle)),
        Feature("like size", lambda pairs: ratio(pairs.source.size, pairs.target.size)),
        Feature("like length in letters", lambda pairs: ratio(pairs.source.letters, pairs.target.letters)),
        Feature("like height", lambda pairs: ratio(pairs.source.height + 1, pairs.target.height + 1)),
        Feature(
            "like number of daughters",
            lambda pairs: ratio(pairs.source.daughter_count + 1, pairs.target.daughter_count + 1),
        ),
        Feature("like word classes", _like_word_classes),
        Feature("same first class", lambda pairs: np.equal.outer(pairs.source.first_class, pairs.target.first_class)),
        Feature("same last class", lambda pairs: np.equal.outer(pairs.source.last_class, pairs.target.last_class)),
        Feature("as many words", lambda pairs: np.equal.outer(pairs.source.content_size, pairs.target.content_size)),
        Feature("as much punctuation", _as_much_punctuation),
        Feature("longer", _longer, ("source", "target")),
    ],
)

_CONSISTENCY = ("share inside", "inside", "leaving", "entering", "none crosses", "density")


def _consistency(pairs: NodePairs, links: Floats | Bools, content_only: bool = False) -> list[Floats]:
    """How many word links stay inside the two spans, leave the source's, or enter the target's from elsewhere."""
    source, target = pairs.source, pairs.target
    counted_rows = source.is_content if content_only else np.ones_like(source.is_content)
    counted_columns = target.is_content if content_only else np.ones_like(target.is_content)
    weights = links.astype(np.float32, copy=False)
    inside = pairs.sum_inside_both(weights * np.outer(counted_rows, counted_columns))
    leaving = np.maximum((source.covers @ (weights.sum(axis=1) * counted_rows))[:, None] - inside, 0)
    entering = np.maximum(target.covers @ (weights.sum(axis=0) * counted_columns) - inside, 0)
    return [
        inside / (inside + leaving + entering + 0.01),
        np.log1p(inside),
        np.log1p(leaving),
        np.log1p(entering),
        np.exp(-leaving - entering),
        2 * inside / (source.size[:, None] + target.size + 0.01),
    ]


_EDGES = (
    *("first with first", "last with last"),
    *("source's first inside", "source's last inside", "target's first inside", "target's last inside"),
)


def _edges(pairs: NodePairs, links: Floats) -> list[Floats]:
    """Are the outermost words of the two spans linked to each other, or at least into the other span?"""
    source, target = pairs.source, pairs.target
    into_target = np.ascontiguousarray(np.minimum(target.sum_inside(links.T), 1).T)
    into_source = np.minimum(source.sum_inside(links), 1)
    return [
        links.take(target.first_word, axis=1)[source.first_word],
        links.take(target.last_word, axis=1)[source.last_word],
        into_target[source.first_word],
        into_target[source.last_word],
        into_source.take(target.first_word, axis=1),
        into_source.take(target.last_word, axis=1),
    ]


ALIGNMENT = FeatureGroup[NodePairs](
    "alignment",
    [
        Feature("all links", lambda pairs: _consistency(pairs, pairs.words.links > 0), _CONSISTENCY),
        Feature("sure links", lambda pairs: _consistency(pairs, pairs.words.links > 0.75), _CONSISTENCY),
        Feature(
            "probable links",
            lambda pairs: _consistency(pairs, pairs.words.probability, content_only=True),
            _CONSISTENCY,
        ),
        Feature("links at the edges", lambda pairs: _edges(pairs, pairs.words.links), _EDGES),
        Feature("probable links at the edges", lambda pairs: _edges(pairs, pairs.words.probability), _EDGES),
        Feature("links are given", lambda pairs: np.full(pairs.shape, pairs.words.links_are_given, np.float32)),
    ],
)


def matrices_of(group: FeatureGroup[NodePairs], pairs: NodePairs) -> Iterator[tuple[str, Floats]]:
    """A group's features with their names. They come one by one, since all those of two long trees fill gigabytes."""
    for feature in group.features:
        values = feature.values(pairs) if feature.variants else [feature.values(pairs)]
        for name in feature.names:
            yield name, values.pop(0)
