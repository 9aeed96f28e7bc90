"""The classifier's basic features, in the groups of Tiedemann (2010): lexical, tree and alignment.

Each function gives a matrix of source nodes by target nodes; or, for a family, one matrix for each variant.
"""

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.features.table import Feature, FeatureGroup
from lfgalign.evidence.node_pairs import NodePairs, ratio
from lfgalign.evidence.tree_matrices import ROOT, TreeMatrices
from lfgalign.model.sides import Side

_NO_TRANSLATION = 0.01  # the probability of a word that has no translation in a span

_MEANS = ("geometric mean", "mean")


def _translated(pairs: NodePairs, side: Side, inside: bool) -> list[Floats]:
    """How well one side's words inside its node are translated inside the other's node; or outside, outside.

    The paper has products of probabilities. Means let spans of different sizes be compared.
    """
    here, there = (pairs.source, pairs.target) if side == Side.SOURCE else (pairs.target, pairs.source)
    probability = pairs.words.probability if side == Side.SOURCE else pairs.words.probability.T
    words = here.covers_content if inside else here.covers_content[ROOT] - here.covers_content
    spans = there.covers if inside else 1 - there.covers
    best_in_span = np.stack([(probability * span).max(axis=1) for span in spans], axis=1)
    count = np.maximum(words.sum(axis=1, keepdims=True), 1)
    means = [np.exp(words @ np.log(best_in_span + _NO_TRANSLATION) / count), words @ best_in_span / count]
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


def _daughter_count(tree: TreeMatrices) -> Floats:
    return np.asarray(tree.daughters.sum(axis=1))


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
            lambda pairs: ratio(_daughter_count(pairs.source) + 1, _daughter_count(pairs.target) + 1),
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
    rows = source.covers_content if content_only else source.covers
    columns = target.covers_content if content_only else target.covers
    weights = links.astype(np.float32, copy=False)
    inside = rows @ weights @ columns.T
    leaving = np.maximum((rows @ weights.sum(axis=1))[:, None] - inside, 0)
    entering = np.maximum(columns @ weights.sum(axis=0) - inside, 0)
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
    return [
        links[np.ix_(source.first_word, target.first_word)],
        links[np.ix_(source.last_word, target.last_word)],
        np.minimum(links[source.first_word] @ target.covers.T, 1),
        np.minimum(links[source.last_word] @ target.covers.T, 1),
        np.minimum(source.covers @ links[:, target.first_word], 1),
        np.minimum(source.covers @ links[:, target.last_word], 1),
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


def matrices_of(group: FeatureGroup[NodePairs], pairs: NodePairs) -> dict[str, Floats]:
    """A group's features by name. They are computed once for a pair of trees."""
    if group.name not in pairs.matrices:
        matrices: dict[str, Floats] = {}
        for feature in group.features:
            values = feature.values(pairs)
            matrices.update(zip(feature.names, values if feature.variants else [values], strict=True))
        pairs.matrices[group.name] = matrices
    return pairs.matrices[group.name]
