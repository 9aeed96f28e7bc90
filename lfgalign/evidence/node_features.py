"""The features of node pairs, in the paper's groups. A stored model depends on their number and order."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.spelling import Floats
from lfgalign.evidence.table import Evidence
from lfgalign.evidence.tree_matrices import Tree
from lfgalign.model.analysis import Analysis

GROUPS = ("lexical", "tree", "alignment", "labels", "context", "products", "history")

Cells = tuple[NDArray[np.intp], NDArray[np.intp]]

_FLOOR = 0.01  # the probability of a word that has no translation in a span


class Words(NamedTuple):
    """Source words by target words: the link model's probabilities, and the share of aligners that link them."""

    probability: Floats
    links: Floats
    is_given: bool


def word_evidence(source: Analysis, target: Analysis, evidence: Evidence) -> Words:
    """Without given word links, the link model's own stand in. Punctuation pairs with its like, in order."""
    table = evidence.table(source, target)
    padded = np.zeros((len(source.words) + 1, len(target.words) + 1), np.float32)
    rows, columns = (np.array([-1 if w is None else w for w in items.words]) for items in (table.source, table.target))
    np.maximum.at(padded, (rows[:, None], columns), table.probability)
    probability = padded[:-1, :-1]
    marks: dict[str, tuple[list[int], list[int]]] = {}
    for side, analysis in enumerate((source, target)):
        for index, word in enumerate(analysis.words):
            if word.word_class == "PUNCT":
                marks.setdefault(word.form, ([], []))[side].append(index)
    for left, right in marks.values():
        if len(left) == len(right):
            probability[left, right] = 0.9
        else:
            probability[np.ix_(left, right)] = 0.6 / max(len(left), len(right))
    if evidence.word_links:
        return Words(probability, evidence.given_links(range(len(source.words)), range(len(target.words))), True)
    return Words(probability, np.where(probability > 0.8, 1, 0.5 * (probability > 0.4)).astype(np.float32), False)


class PairFeatures:
    def __init__(self, source: Analysis, target: Analysis, words: Words) -> None:
        self.source, self.target = left, right = Tree(source), Tree(target)
        self._words = words
        self._base = {"lexical": self._lexical(), "tree": self._tree(), "alignment": self._alignment()}
        mass = left.covers @ (words.probability + words.links) @ right.covers.T
        near = np.abs(left.middle[:, None] - right.middle) < 0.15
        ratio = self._base["tree"][2]
        both_words = left.is_word[:, None] & right.is_word
        either_word = left.is_word[:, None] | right.is_word
        # Pairs with no shared word and no likeness of place or size are not worth classifying.
        plausible = np.where(either_word, (mass > 0.02) & (ratio > 0.15), ((mass > 0.02) | near) & (ratio > 0.15))
        # A word without a likely partner may have any other such word.
        is_free = [tree.covers @ words.probability.max(axis=axis) < 0.5 for tree, axis in ((left, 1), (right, 0))]
        plausible |= both_words & is_free[0][:, None] & is_free[1]
        plausible &= left.is_real[:, None] & right.is_real
        self.cells = {"words": (plausible & both_words).nonzero(), "phrases": (plausible & ~both_words).nonzero()}

    def _lexical(self) -> list[Floats]:
        """Inside and outside scores in both directions, as geometric and as plain means, so that sizes compare."""
        found = []
        for own, other, probability in (
            (self.source, self.target, self._words.probability),
            (self.target, self.source, self._words.probability.T),
        ):
            for mine, theirs in ((own.content, other.covers), (own.content[0] - own.content, 1 - other.covers)):
                best = np.stack([(probability * span).max(axis=1) for span in theirs], axis=1)
                count = mine.sum(axis=1, keepdims=True)
                scores = np.exp(mine @ np.log(best + _FLOOR) / np.maximum(count, 1)), mine @ best / np.maximum(count, 1)
                found += [score if own is self.source else score.T for score in scores]
        return found

    def _tree(self) -> list[Floats]:
        left, right = self.source, self.target

        def ratio(a: Floats, b: Floats) -> Floats:
            return np.asarray((np.minimum(a[:, None], b) + 1e-3) / (np.maximum(a[:, None], b) + 1e-3), np.float32)

        levels = [tree.depth / max(tree.depth.max(), 1) for tree in (left, right)]
        classes = [
            tree.classes / np.maximum(np.linalg.norm(tree.classes, axis=1, keepdims=True), 1) for tree in (left, right)
        ]
        longer = np.log1p(left.content_size)[:, None] - np.log1p(right.content_size)
        return [
            1 - np.abs(levels[0][:, None] - levels[1]),
            1 - np.abs(left.middle[:, None] - right.middle),
            ratio(left.size, right.size),
            ratio(left.letters, right.letters),
            ratio(left.height + 1, right.height + 1),
            ratio(left.children.sum(axis=1) + 1, right.children.sum(axis=1) + 1),
            classes[0] @ classes[1].T,
            left.first_class[:, None] == right.first_class,
            left.last_class[:, None] == right.last_class,
            left.content_size[:, None] == right.content_size,
            (left.size - left.content_size)[:, None] == right.size - right.content_size,
            np.maximum(longer, 0),
            np.maximum(-longer, 0),
        ]

    def _alignment(self) -> list[Floats]:
        """For all links, the sure ones and the probabilities: how consistent the two spans are with them."""
        left, right, links = self.source, self.target, self._words.links
        found = []
        for matrix, rows, columns in (
            ((links > 0).astype(np.float32), left.covers, right.covers),
            ((links > 0.75).astype(np.float32), left.covers, right.covers),
            (self._words.probability, left.content, right.content),
        ):
            inside = rows @ matrix @ columns.T
            leaving = np.maximum((rows @ matrix.sum(axis=1))[:, None] - inside, 0)
            entering = np.maximum(columns @ matrix.sum(axis=0) - inside, 0)
            found += [
                inside / (inside + leaving + entering + 0.01),
                np.log1p(inside),
                np.log1p(leaving),
                np.log1p(entering),
            ]
            found += [np.exp(-leaving - entering), 2 * inside / (left.size[:, None] + right.size + 0.01)]
        for matrix in (links, self._words.probability):
            found += [matrix[np.ix_(left.first, right.first)], matrix[np.ix_(left.last, right.last)]]
            found += [np.minimum(matrix[ends] @ right.covers.T, 1) for ends in (left.first, left.last)]
            found += [np.minimum(left.covers @ matrix[:, ends], 1) for ends in (right.first, right.last)]
        found.append(np.full(found[0].shape, self._words.is_given, np.float32))
        return found

    def _key(self, groups: Collection[str]) -> list[Floats]:
        """The few features of the chosen groups that are also taken from neighbours, and multiplied."""
        chosen = {"lexical": (1, 5), "tree": (1, 2, 3), "alignment": (0, 6, 12, 16)}
        return [self._base[group][index] for group, indexes in chosen.items() if group in groups for index in indexes]

    def _around(self, matrix: Floats, cells: Cells) -> Iterator[Floats]:
        """A feature at the parents, children and sisters of the pair, on one side or both; and against rivals."""
        left, right = self.source, self.target
        i, j = cells
        own = matrix[i, j]
        yield matrix[left.parent[i], right.parent[j]] * ((i > 0) & (j > 0))
        yield (matrix[left.parent[i], j] - own) * (i > 0)
        yield (matrix[i, right.parent[j]] - own) * (j > 0)
        for rows, columns in ((left.children, right.children), (left.sisters, right.sisters)):
            moved = _best_of(rows, matrix)
            yield moved[i, j] - own
            yield _best_of(columns, matrix.T)[j, i] - own
            yield (moved @ columns.T / np.maximum(columns.sum(axis=1), 1))[i, j]
        yield own - matrix.max(axis=1)[i]
        yield own - matrix.max(axis=0)[j]

    def rows(self, kind: str, groups: Collection[str]) -> Floats:
        """The numeric features of the plausible pairs of `words`, or of those with a phrase."""
        i, j = cells = self.cells[kind]
        columns = [matrix[i, j] for group, own in self._base.items() if group in groups for matrix in own]
        columns += [self.source.is_word[i], self.target.is_word[j]]
        key = self._key(groups)
        if "tree" in groups:
            left, right = self.source.shape()[:, i], self.target.shape()[:, j]
            columns += [*left, *right, *(left * right)]
        if "context" in groups:
            columns += [column for matrix in key for column in self._around(matrix, cells)]
        if "products" in groups:
            columns += [a[i, j] * b[i, j] for index, a in enumerate(key) for b in key[index:]]
        return np.array(columns, np.float32).T

    def labels(self, kind: str, groups: Collection[str]) -> list[list[str]]:
        """The names of each pair's binary features."""
        i, j = self.cells[kind]
        if "labels" not in groups:
            return [[] for _ in i]
        left, right = self.source.labels(), self.target.labels()
        names = ("category", "function", "mother", "daughter")[: 4 if "context" in groups else 2]
        return [
            [
                label
                for name, a, b in zip(names, left[source], right[target], strict=False)
                for label in (f"{name} {a} {b}", f"{name} {a} *", f"{name} * {b}")
            ]
            for source, target in zip(i.tolist(), j.tolist(), strict=True)
        ]

    def history(self, kind: str, probability: Floats) -> Floats:
        """Soft counts of the links under each pair, as the first pass has them; and its neighbours' and rivals'."""
        left, right = self.source, self.target
        i, j = cells = self.cells[kind]
        columns = [probability[i, j], *self._around(probability, cells)]
        phrases = probability * np.outer(~left.is_word, ~right.is_word)
        for rows, others, links in (
            (left.children, right.children, probability),
            (left.below.astype(np.float32), right.below.astype(np.float32), probability),
            (left.below.astype(np.float32), right.below.astype(np.float32), phrases),
        ):
            inside = (rows @ links @ others.T)[i, j]
            columns.append(inside / np.maximum(np.maximum(rows.sum(axis=1)[i], others.sum(axis=1)[j]), 1))
            columns.append(np.log1p(np.maximum((rows @ links.sum(axis=1))[i] - inside, 0)))
            columns.append(np.log1p(np.maximum((others @ links.sum(axis=0))[j] - inside, 0)))
        columns += [probability.sum(axis=1)[i] - columns[0], probability.sum(axis=0)[j] - columns[0]]
        return np.array(columns, np.float32).T


def _best_of(related: Floats, matrix: Floats) -> Floats:
    """For each node, the best of the rows of its related nodes."""
    best = np.zeros_like(matrix, np.float32)
    nodes, others = related.nonzero()
    if len(nodes):
        starts = np.flatnonzero(np.diff(nodes, prepend=-1))
        best[nodes[starts]] = np.maximum.reduceat(matrix[others], starts)
    return best
