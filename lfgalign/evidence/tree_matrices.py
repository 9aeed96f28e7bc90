"""A constituent tree as arrays over its nodes, for the classifier's features and its inference."""

import numpy as np

from lfgalign.evidence.items import WORD_CLASS_CODE
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import WordClass

ROOT = 0


class TreeMatrices:
    """Each attribute has an entry, or a row, for every node. "Content" is all the words but punctuation.

    Attributes:
        mother: Its mother; the root is its own.
        depth, height: The number of edges up to the root, and down to its deepest leaf.
        daughters, sisters, descendants: A row that marks those nodes.
        covers, covers_content: A row that marks the words under it.
        size, content_size, letters: How many words, content words and letters it has.
        first_word, last_word: Its outermost content words; `first_class` and `last_class` are their word classes.
        class_counts: A row with the number of its words of each word class.
        middle: Where in the sentence its words lie on average, from 0 to 1.
        is_word, is_root: Whether it is a leaf, or the root.
        is_linkable: Whether it has an id and words.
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

    def _read_dominance(self) -> None:
        tree, size = self.analysis.tree, len(self)
        self.mother = np.arange(size)
        self.depth = np.zeros(size, np.float32)
        self.daughters = np.zeros((size, size), np.float32)
        for position, node in enumerate(tree):
            daughters = list(node.children)
            self.mother[daughters] = position
            self.depth[daughters] = self.depth[position] + 1
            self.daughters[position, daughters] = 1
        self.sisters = self.daughters[self.mother] * (1 - np.eye(size, dtype=np.float32))
        self.sisters[ROOT] = 0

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
        self.covers_content = self.covers * (classes != WORD_CLASS_CODE[WordClass.PUNCT])
        self.size = self.covers.sum(axis=1)
        self.content_size = self.covers_content.sum(axis=1)
        self.letters = self.covers_content @ np.array([len(word.form) for word in words], np.float32)

        edges_of = np.where(self.content_size[:, None] > 0, self.covers_content, self.covers)
        self.first_word = edges_of.argmax(axis=1)
        self.last_word = len(words) - 1 - edges_of[:, ::-1].argmax(axis=1)
        self.first_class, self.last_class = classes[self.first_word], classes[self.last_word]
        self.class_counts = self.covers @ np.eye(len(WordClass), dtype=np.float32)[classes]
        places = np.arange(0.5, len(words), dtype=np.float32)
        self.middle = self.covers @ places / np.maximum(self.size, 1) / len(words)
