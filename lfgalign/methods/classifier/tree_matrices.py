"""A constituent tree as arrays over its nodes, for the classifier's features and its inference."""

from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.items import WORD_CLASS_CODE
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import WordClass

ROOT = 0

_SMALL_TREE = 200  # up to this many nodes, a product of matrices is quicker than a walk through the tree


class _Daughters(NamedTuple):
    """All the first daughters, or all the second ones, and so on. So no two have the same mother."""

    nodes: Ints
    mothers: Ints


class TreeMatrices:
    """Each attribute has an entry, or a row, for every node. "Content" is all the words but punctuation.

    The methods take an array with a row of values for each node, or each word, and give a row for each node. No value
    may be negative. They take time in proportion to that array, whatever the shape of the tree.

    Attributes:
        mother: Its mother; the root is its own.
        depth, height: The number of edges up to the root, and down to its deepest leaf.
        daughter_count: How many daughters it has.
        descendants: A row that marks the nodes below it.
        covers: A row that marks the words under it.
        size, content_size, letters: How many words, content words and letters it has.
        first_word, last_word: Its outermost content words; `first_class` and `last_class` are their word classes.
        class_counts: A row with the number of its words of each word class.
        middle: Where in the sentence its words lie on average, from 0 to 1.
        is_word, is_root: Whether it is a leaf, or the root.
        is_linkable: Whether it has an id and words.
        is_content: For each word, not each node, whether it is content.
    """

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self._read_dominance()
        self._read_words()
        self.is_word = np.array([node.word is not None for node in analysis.tree])
        self.is_root = np.arange(len(self)) == ROOT
        self.is_linkable = np.array([bool(node.id) for node in analysis.tree]) & self.covers.any(axis=1)

    def __len__(self) -> int:
        return len(self.analysis.tree)

    def sum_of_daughters(self, values: Floats) -> Floats:
        return self._over_daughters(np.add, values)

    def best_of_daughters(self, values: Floats) -> Floats:
        return self._over_daughters(np.maximum, values)

    def best_of_sisters(self, values: Floats) -> Floats:
        """That is the best among the mother's daughters; or the second best, where the node's own value is the best."""
        values = np.ascontiguousarray(values)
        best, second = np.zeros_like(values), np.zeros_like(values)
        for nodes, mothers in self._daughters:
            own, best_so_far = values[nodes], best[mothers]
            second[mothers] = np.maximum(second[mothers], np.minimum(own, best_so_far))
            best[mothers] = np.maximum(own, best_so_far)
        of_sisters = best[self.mother]
        np.copyto(of_sisters, second[self.mother], where=values == of_sisters)
        of_sisters[ROOT] = 0
        return of_sisters

    def sum_of_descendants(self, values: Floats) -> Floats:
        if len(self) <= _SMALL_TREE:
            return self.descendants.astype(np.float32) @ values
        return self.sum_of_daughters(self._gathered_upward(np.add, np.array(values, order="C")))

    def sum_inside(self, of_words: Floats) -> Floats:
        """The sum of the rows of the words under each node."""
        if len(self) <= _SMALL_TREE:
            return self.covers @ of_words
        return self._gathered_upward(np.add, self._at_leaves(of_words))

    def best_inside(self, of_words: Floats) -> Floats:
        """The best values among the words under each node."""
        return self._gathered_upward(np.maximum, self._at_leaves(of_words))

    def best_outside(self, of_words: Floats) -> Floats:
        """The best values among all other words: those under its sisters, and those outside its mother."""
        best = self.best_of_sisters(self.best_inside(of_words))
        best[ROOT] = of_words[self.covers[ROOT] == 0].max(axis=0, initial=0)
        for node, mother in enumerate(self.mother.tolist()):
            np.maximum(best[node], best[mother], out=best[node])
        return best

    def _over_daughters(self, combine: np.ufunc, values: Floats) -> Floats:
        values = np.ascontiguousarray(values, np.float32)
        combined = np.zeros_like(values)
        for nodes, mothers in self._daughters:
            combined[mothers] = combine(combined[mothers], values[nodes])
        return combined

    def _at_leaves(self, of_words: Floats) -> Floats:
        values = np.zeros((len(self), of_words.shape[1]), np.float32)
        values[self.is_word] = of_words[self.first_word[self.is_word]]
        return values

    def _gathered_upward(self, combine: np.ufunc, values: Floats) -> Floats:
        """Combine each node's row with all those below it, in place."""
        rows, mothers = list(values), self.mother.tolist()
        for node in range(len(self) - 1, ROOT, -1):
            combine(rows[mothers[node]], rows[node], out=rows[mothers[node]])
        return values

    def _read_dominance(self) -> None:
        tree, size = self.analysis.tree, len(self)
        self.mother = np.arange(size)
        self.depth = np.zeros(size, np.float32)
        self.daughter_count = np.array([len(node.children) for node in tree], np.float32)
        in_place: dict[int, list[int]] = {}
        for position, node in enumerate(tree):
            for place, daughter in enumerate(node.children):
                self.mother[daughter] = position
                self.depth[daughter] = self.depth[position] + 1
                in_place.setdefault(place, []).append(daughter)
        self._daughters = [_Daughters(np.array(nodes), self.mother[nodes]) for nodes in in_place.values()]

        self.height = np.zeros(size, np.float32)
        self.descendants = np.zeros((size, size), bool)
        for position in reversed(range(size)):  # daughters come after their mother
            for daughter in tree[position].children:
                self.descendants[position] |= self.descendants[daughter]
                self.descendants[position, daughter] = True
                self.height[position] = max(self.height[position], self.height[daughter] + 1)

    def _read_words(self) -> None:
        words = self.analysis.words
        self.covers = np.zeros((len(self), len(words)), np.float32)
        for position, covered in enumerate(self.analysis.yields()):
            self.covers[position, covered] = 1
        classes = np.array([WORD_CLASS_CODE[word.word_class] for word in words])
        self.is_content = classes != WORD_CLASS_CODE[WordClass.PUNCT]
        covers_content = self.covers * self.is_content
        self.size = self.covers.sum(axis=1)
        self.content_size = covers_content.sum(axis=1)
        self.letters = covers_content @ np.array([len(word.form) for word in words], np.float32)

        edges_of = np.where(self.content_size[:, None] > 0, covers_content, self.covers)
        self.first_word = edges_of.argmax(axis=1)
        self.last_word = len(words) - 1 - edges_of[:, ::-1].argmax(axis=1)
        self.first_class, self.last_class = classes[self.first_word], classes[self.last_word]
        self.class_counts = self.covers @ np.eye(len(WordClass), dtype=np.float32)[classes]
        places = np.arange(0.5, len(words), dtype=np.float32)
        self.middle = self.covers @ places / np.maximum(self.size, 1) / len(words)
