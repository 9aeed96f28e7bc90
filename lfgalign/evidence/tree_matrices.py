"""A tree as matrices over its nodes, for the classifier's features and its inference."""

import numpy as np

from lfgalign.evidence.spelling import Floats
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import WordClass


class Tree:
    def __init__(self, analysis: Analysis) -> None:
        nodes, words = analysis.tree, analysis.words
        size = len(nodes)
        self.analysis = analysis
        self.parent = np.arange(size)  # the root is its own
        self.depth = np.zeros(size, np.float32)
        self.height = np.zeros(size, np.float32)
        self.children = np.zeros((size, size), np.float32)
        self.below = np.zeros((size, size), bool)  # proper descendants
        self.covers = np.zeros((size, len(words)), np.float32)
        for index, node in enumerate(nodes):
            daughters = list(node.children)
            self.parent[daughters], self.depth[daughters], self.children[index, daughters] = (
                index,
                self.depth[index] + 1,
                1,
            )
        for index, under in reversed(list(enumerate(analysis.yields()))):
            self.covers[index, under] = 1
            for child in nodes[index].children:
                self.below[index] |= self.below[child]
                self.below[index, child] = True
                self.height[index] = max(self.height[index], self.height[child] + 1)
        self.sisters = self.children[self.parent] * (1 - np.eye(size, dtype=np.float32))
        self.sisters[0] = 0

        self.is_word = np.array([node.word is not None for node in nodes])
        self.is_real = np.array([bool(node.id) for node in nodes]) & self.covers.any(axis=1)
        classes = np.array([tuple(WordClass).index(word.word_class) for word in words])
        self.content = self.covers * (classes != tuple(WordClass).index("PUNCT"))
        self.size, self.content_size = self.covers.sum(axis=1), self.content.sum(axis=1)
        self.letters = self.content @ np.array([len(word.form) for word in words], np.float32)
        inner = np.where(self.content_size[:, None] > 0, self.content, self.covers)
        self.first, self.last = inner.argmax(axis=1), len(words) - 1 - inner[:, ::-1].argmax(axis=1)
        self.first_class, self.last_class = classes[self.first], classes[self.last]
        self.classes = self.covers @ np.eye(len(tuple(WordClass)), dtype=np.float32)[classes]
        self.middle = self.covers @ np.arange(0.5, len(words), dtype=np.float32) / np.maximum(self.size, 1) / len(words)

    def shape(self) -> Floats:
        """Features by nodes: what each is like, without its label."""
        is_top = np.arange(len(self.parent)) == 0
        same_as_parent = (self.content_size[self.parent] == self.content_size) & ~is_top
        rows = (
            *(self.is_word, is_top, self.parent == 0, same_as_parent, self.size[self.parent] == self.size),
            self.children @ (same_as_parent & ~self.is_word) > 0,
            *(self.content_size == 0, self.content_size == 1, self.size > self.content_size),
            self.content_size[self.parent] - self.content_size == 1,
            self.content_size == self.content_size[0],
            self.last - self.first + 1 > self.size,
            *(self.first == self.first[self.parent], self.last == self.last[self.parent]),
            *(np.log1p(self.size) / 2, np.log1p(self.height), np.log1p(self.children.sum(axis=1))),
        )
        return np.array(rows, np.float32)

    def labels(self) -> list[tuple[str, ...]]:
        """For each node: its category, its function, its mother's category, and its first daughter's."""
        nodes = self.analysis.tree
        return [
            (
                node.category,
                node.function,
                nodes[parent].category,
                nodes[node.children[0]].category if node.children else "",
            )
            for node, parent in zip(nodes, self.parent.tolist(), strict=True)
        ]
