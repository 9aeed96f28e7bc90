"""Two trees side by side, for the classifier: the evidence for their words, and the node pairs worth classifying."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools, Floats, or_last
from lfgalign.link_model.table import Evidence
from lfgalign.methods.classifier.tree_matrices import TreeMatrices
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Name, WordClass
from lfgalign.model.sides import Sides

MAX_NODE_PAIRS = 25_000  # of more plausible pairs than this, each node keeps only its most promising


class PairKind(Name):
    """Each kind of node pair has networks of its own."""

    WORDS = "words"
    PHRASES = "phrases"  # at least one of the two is a phrase


class NodeCells(NamedTuple):
    """Some pairs of nodes. `matrix[cells]` gives their values."""

    source: NDArray[np.intp]
    target: NDArray[np.intp]


class WordEvidence(NamedTuple):
    """Matrices of source words by target words."""

    probability: Floats  # by the link model
    links: Floats  # the share of the given aligners that links them; without any, what the link model is sure of
    links_are_given: bool


def word_evidence(analyses: Sides[Analysis], evidence: Evidence) -> WordEvidence:
    source, target = analyses
    table = evidence.table(source, target)
    padded = np.zeros((len(source.words) + 1, len(target.words) + 1), np.float32)
    np.maximum.at(padded, np.ix_(or_last(table.source.words), or_last(table.target.words)), table.probability)
    probability = padded[:-1, :-1]
    _pair_punctuation(probability, analyses)
    if evidence.word_links:
        given = evidence.given_links(range(len(source.words)), range(len(target.words)))
        return WordEvidence(probability, given, links_are_given=True)
    likely = np.where(probability > 0.8, 1, 0.5 * (probability > 0.4)).astype(np.float32)
    return WordEvidence(probability, likely, links_are_given=False)


def _pair_punctuation(probability: Floats, analyses: Sides[Analysis]) -> None:
    """The link model passes over punctuation. A mark pairs with its like: in order, if both sides have as many."""
    source_marks, target_marks = analyses.map(_punctuation_marks)
    for mark in source_marks.keys() & target_marks.keys():
        rows, columns = source_marks[mark], target_marks[mark]
        if len(rows) == len(columns):
            probability[rows, columns] = 0.9
        else:
            probability[np.ix_(rows, columns)] = 0.6 / max(len(rows), len(columns))


def _punctuation_marks(analysis: Analysis) -> dict[str, list[int]]:
    positions: dict[str, list[int]] = {}
    for position, word in enumerate(analysis.words):
        if word.word_class == WordClass.PUNCT:
            positions.setdefault(word.form, []).append(position)
    return positions


def ratio(source: Floats, target: Floats) -> Floats:
    """For each pair of nodes, the smaller of their two values divided by the larger."""
    smaller, larger = np.minimum.outer(source, target), np.maximum.outer(source, target)
    return np.asarray((smaller + 1e-3) / (larger + 1e-3), np.float32)


class NodePairs:
    """`cells` has the plausible pairs of each kind. No other pair is classified, or can be linked.

    `all_cells` has those of both kinds, and `part` says where each kind stands among them. `is_narrowed` says
    whether there were too many, so that some are left out.
    """

    def __init__(self, analyses: Sides[Analysis], words: WordEvidence) -> None:
        self.source, self.target = analyses.map(TreeMatrices)
        self.words = words
        self.shape = len(self.source), len(self.target)
        self.are_words = np.outer(self.source.is_word, self.target.is_word)
        shared = self.sum_inside_both(words.probability + words.links)
        plausible = self._plausible(shared)
        self.is_narrowed = np.count_nonzero(plausible) > MAX_NODE_PAIRS
        if self.is_narrowed:
            plausible &= self._most_promising(plausible, shared)
        self.cells = {
            PairKind.WORDS: NodeCells(*(plausible & self.are_words).nonzero()),
            PairKind.PHRASES: NodeCells(*(plausible & ~self.are_words).nonzero()),
        }
        self.all_cells = NodeCells(*map(np.concatenate, zip(*self.cells.values(), strict=True)))
        word_pairs = len(self.cells[PairKind.WORDS].source)
        self.part = {PairKind.WORDS: slice(word_pairs), PairKind.PHRASES: slice(word_pairs, None)}
        self.columns: dict[tuple[str, ...], dict[str, Floats | Bools]] = {}  # features, by the groups asked for

    @staticmethod
    def of(analyses: Sides[Analysis], evidence: Evidence) -> "NodePairs":
        return NodePairs(analyses, word_evidence(analyses, evidence))

    def sum_inside_both(self, of_words: Floats) -> Floats:
        """For each pair of nodes, the sum over the pairs of a word under the one and a word under the other."""
        return self.source.sum_inside(self.target.sum_inside(of_words.T).T)

    def _plausible(self, shared: Floats) -> Bools:
        """Pairs of like size that share a linked word, or are phrases in a like place; and words without a partner."""
        source, target, words = self.source, self.target, self.words
        share_a_word = shared > 0.02
        are_near = np.abs(source.middle[:, None] - target.middle) < 0.15
        are_phrases = np.outer(~source.is_word, ~target.is_word)
        plausible = (share_a_word | (are_phrases & are_near)) & (ratio(source.size, target.size) > 0.15)

        source_is_free = source.covers @ words.probability.max(axis=1) < 0.5
        target_is_free = target.covers @ words.probability.max(axis=0) < 0.5
        plausible |= self.are_words & np.outer(source_is_free, target_is_free)
        return np.asarray(plausible & np.outer(source.is_linkable, target.is_linkable))

    def _most_promising(self, plausible: Bools, shared: Floats) -> Bools:
        """Each node's few best partners: by the share of their words that is linked, and then by their places."""
        source, target = self.source, self.target
        promise = shared / (source.size[:, None] + target.size + 1)
        promise -= 0.01 * np.abs(source.middle[:, None] - target.middle)
        promise[~plausible] = -np.inf
        partners = max(1, MAX_NODE_PAIRS // (len(source) + len(target)))
        return np.asarray(_best_in_each_row(promise, partners) | _best_in_each_row(promise.T, partners).T)


def _best_in_each_row(values: Floats, count: int) -> Bools:
    is_best = np.zeros(values.shape, bool)
    for row, marks in zip(values, is_best, strict=True):
        marks[(-row).argpartition(min(count, len(row) - 1))[:count]] = True
    return is_best
