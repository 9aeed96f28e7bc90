"""The method `classifier`: classify the node pairs of two trees, and infer the links (Tiedemann 2010)."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.methods.classifier import ClassifierOptions
from lfgalign.methods.classifier.inference import INFERENCES, NodePair, ScoredPairs, threshold
from lfgalign.methods.classifier.model import Classifier, Prediction, shipped_classifier
from lfgalign.methods.classifier.node_pairs import NodePairs, PairKind, word_evidence
from lfgalign.methods.method import Search, Task
from lfgalign.model.alignment import Alignment, ConstituentLink, WordScore
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints
from lfgalign.model.enums import LinkType
from lfgalign.model.limits import MAX_WORDS
from lfgalign.model.sides import Sides

THRESHOLD = 0.4  # the probability that a link needs, unless `--min-score` gives another
DEFAULT_INFERENCE = "well-formed"


class Thinned(NamedTuple):
    analysis: Analysis
    positions: Sequence[int]  # where each node of its tree stands in the whole tree


class Classified(NamedTuple):
    """`pairs` and `prediction` are of the `trees`, which lack some nodes if they are very large."""

    trees: Sides[Thinned]
    pairs: NodePairs
    prediction: Prediction


def search(task: Task, options: ClassifierOptions) -> Search:
    """Give one alignment of the first readings' trees, with links between phrases and between words."""
    whole = task.sentences.map(lambda sentence: sentence.first)
    if not (whole.source.tree and whole.target.tree):
        return Search(iter(()), "the method classifier needs a constituent tree on both sides")

    trees, pairs, prediction = classify(task, whole)
    readings = trees.map(lambda tree: tree.analysis)
    pinned = _pinned_pairs(readings, task.evidence.constraints)
    _rule_out_decided(prediction.link, readings, task.evidence.constraints, pinned)

    least = THRESHOLD if task.options["min_score"] is None else task.options["min_score"]
    links = _infer_links(pairs, prediction.link, least, pinned, options["inference"] or DEFAULT_INFERENCE)

    notes = []
    if any(sentence.reading_count > 1 for sentence in task.sentences):
        notes.append("the classifier takes the first of the open readings")
    if any(len(thin.tree) < len(reading.tree) for thin, reading in zip(readings, whole, strict=True)):
        notes.append(f"in a tree of over {MAX_NODES:,} nodes, only words and the phrases that branch are linked")
    if pairs.is_narrowed:
        notes.append("the trees are large, so each node was compared with its most promising partners only")
    return Search(iter([_alignment(whole, trees, links, prediction, pinned)]), count=1, notes=notes)


def classify(task: Task, whole: Sides[Analysis]) -> Classified:
    """Judge the node pairs of two readings, whatever the user has decided of them."""
    pinned_ids = {id for link in task.evidence.constraints.pinned for id in (*link.source, *link.target)}
    trees = whole.map(lambda reading: thinned(reading, pinned_ids))
    # The user's decisions name constituents here, and the evidence would take their ids for those of predicates.
    words = word_evidence(whole, replace(task.evidence, constraints=NO_CONSTRAINTS))
    pairs = NodePairs(trees.map(lambda tree: tree.analysis), words)
    return Classified(trees, pairs, _predict(pairs, task.classifier))


def _by_shipped_models(pairs: NodePairs) -> Prediction:
    """The shipped classifier has learned its word links from another aligner's, so the link model has a say too."""
    prediction = shipped_classifier().predict(pairs)
    cells = pairs.cells[PairKind.WORDS]
    prediction.link[cells] = np.maximum(prediction.link[cells], pairs.sum_inside_both(pairs.words.probability)[cells])
    return prediction


def _predict(pairs: NodePairs, model: Classifier | None) -> Prediction:
    """Where the user's gold had no links of words, or none of phrases, the shipped model judges that kind of pair."""
    if model is None:
        return _by_shipped_models(pairs)
    prediction = model.predict(pairs)
    for kind, cells in pairs.cells.items():
        if kind not in model.networks:
            shipped = _by_shipped_models(pairs)
            prediction.link[cells] = shipped.link[cells]
            prediction.good[cells] = shipped.good[cells]
    return prediction


def _pinned_pairs(readings: Sides[Analysis], constraints: Constraints) -> list[NodePair]:
    pairs_of_ids: list[tuple[str, str]] = []
    for link in constraints.pinned:
        pairs_of_ids += product(link.source, link.target)
    return _positions(readings, pairs_of_ids)


def _positions(readings: Sides[Analysis], pairs_of_ids: Iterable[tuple[str, str]]) -> list[NodePair]:
    """The pairs of nodes that have these ids. A pair with an id that its tree lacks is passed over."""
    source_nodes = {node.id: position for position, node in enumerate(readings.source.tree)}
    target_nodes = {node.id: position for position, node in enumerate(readings.target.tree)}
    pairs = []
    for source_id, target_id in pairs_of_ids:
        if source_id in source_nodes and target_id in target_nodes:
            pairs.append((source_nodes[source_id], target_nodes[target_id]))
    return pairs


def _rule_out_decided(
    probability: Floats, readings: Sides[Analysis], constraints: Constraints, pinned: Sequence[NodePair]
) -> None:
    """Set the probability to 0 for forbidden pairs and for pinned nodes; in an accepted alignment, everywhere."""
    for source, target in _positions(readings, constraints.forbidden):
        probability[source, target] = 0
    for source, target in pinned:
        probability[source, :] = 0
        probability[:, target] = 0
    if constraints.exact:
        probability[:] = 0


def _infer_links(
    pairs: NodePairs, probability: Floats, least: float, pinned: Sequence[NodePair], inference: str
) -> list[NodePair]:
    """A word may have several partners, so the chosen inference is for the links of phrases only."""
    descendants = Sides(pairs.source.descendants, pairs.target.descendants)
    pinned_words = [pair for pair in pinned if pairs.are_words[pair]]
    pinned_phrases = [pair for pair in pinned if not pairs.are_words[pair]]
    words = ScoredPairs(probability * pairs.are_words, least, descendants, pinned_words)
    phrases = ScoredPairs(probability * ~pairs.are_words, least, descendants, pinned_phrases)
    return sorted(threshold(words) + INFERENCES[inference](phrases))


def _alignment(
    readings: Sides[Analysis],
    trees: Sides[Thinned],
    links: Sequence[NodePair],
    prediction: Prediction,
    pinned: Sequence[NodePair],
) -> Alignment:
    """A link of two leaves is a word link, and any other a constituent link. The score is the sum of the links'."""
    alignment = Alignment(readings.source, readings.target, score=0.0)
    word_scores = {}
    for link in links:
        if link in pinned:
            score, kind = 1.0, LinkType.GOOD
        else:
            score = prediction.link.item(link)
            kind = LinkType.GOOD if prediction.good[link] >= 0.5 else LinkType.FUZZY
        alignment.score += score
        row, column = link
        source, target = trees.source.positions[row], trees.target.positions[column]
        source_word, target_word = readings.source.tree[source].word, readings.target.tree[target].word
        if source_word is None or target_word is None:
            alignment.constituents.append(ConstituentLink((source,), (target,), score, kind))
        else:
            word_scores[source_word, target_word] = WordScore(score, kind)
    alignment.word_links = sorted(word_scores)
    alignment.word_scores = word_scores
    return alignment


MAX_NODES = 2 * MAX_WORDS  # which a tree cannot exceed if all its phrases branch


def thinned(analysis: Analysis, kept_ids: Collection[str]) -> Thinned:
    """The analysis as it is; or, if its tree is too large, without the phrases that do not branch.

    The root stays in any case, and so do the nodes with the `kept_ids`.
    """
    tree = analysis.tree
    if len(tree) <= MAX_NODES:
        return Thinned(analysis, range(len(tree)))

    daughters: dict[int, list[int]] = {}  # of the nodes that stay
    stand_ins: list[list[int]] = [[] for _ in tree]  # the node itself, or what takes its place
    for position in reversed(range(len(tree))):  # daughters come after their mother
        node = tree[position]
        below = [stand_in for daughter in node.children for stand_in in stand_ins[daughter]]
        if len(below) > 1 or node.word is not None or position == 0 or node.id in kept_ids:
            daughters[position] = below
            stand_ins[position] = [position]
        else:
            stand_ins[position] = below

    positions = sorted(daughters)
    new_position = {old: new for new, old in enumerate(positions)}
    nodes = []
    for position in positions:
        children = tuple(new_position[daughter] for daughter in daughters[position])
        nodes.append(tree[position]._replace(children=children, secondary=()))
    return Thinned(replace(analysis, tree=tuple(nodes)), positions)
