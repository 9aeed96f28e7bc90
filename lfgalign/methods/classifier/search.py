"""The method `classifier`: classify the node pairs of two trees, and infer the links."""

from dataclasses import replace

import numpy as np

from lfgalign.evidence.node_pairs import NodePairs
from lfgalign.learning.classifier import shipped_classifier
from lfgalign.methods.classifier import ClassifierOptions
from lfgalign.methods.classifier.inference import infer
from lfgalign.methods.method import Search, Task
from lfgalign.model.alignment import Alignment, ConstituentLink
from lfgalign.model.decision import Constraints
from lfgalign.model.sides import Sides

THRESHOLD = 0.4
INFERENCE = "well-formed"


def search(task: Task, options: ClassifierOptions) -> Search:
    source, target = task.sentences.source.readings[0], task.sentences.target.readings[0]
    if not (source.tree and target.tree):
        return Search(iter(()), "the method classifier needs a constituent tree on both sides")
    found = NodePairs.of(Sides(source, target), replace(task.evidence, constraints=Constraints()))
    model = task.classifier or shipped_classifier()
    probability, good = model.predict(found)
    for kind in found.cells.keys() - model.networks.keys():  # the user's gold had no such links
        cells = found.cells[kind]
        probability[cells], good[cells] = (matrix[cells] for matrix in shipped_classifier().predict(found))

    constraints = task.evidence.constraints
    left, right = ({node.id: index for index, node in enumerate(side.tree)} for side in (source, target))
    pinned = [
        (left[a], right[b])
        for ids, others in constraints.pinned
        for a in ids
        for b in others
        if a in left and b in right
    ]
    for a, b in constraints.forbidden:
        if a in left and b in right:
            probability[left[a], right[b]] = 0
    for i, j in pinned:
        probability[i, :] = probability[:, j] = 0
    probability *= not constraints.exact

    # A word may have several partners, so inference is for the links of phrases.
    is_words = np.outer(found.source.is_word, found.target.is_word)
    least = THRESHOLD if task.options["min_score"] is None else task.options["min_score"]
    below = found.source.descendants, found.target.descendants
    links = infer("threshold", probability * is_words, least, below, [link for link in pinned if is_words[link]])
    inference = options["inference"] or INFERENCE
    links += infer(inference, probability * ~is_words, least, below, [link for link in pinned if not is_words[link]])

    alignment = Alignment(source, target, 0.0)
    word_scores = {}
    for i, j in sorted(links):
        score, kind = (
            (1.0, "good") if (i, j) in pinned else (probability.item(i, j), "good" if good[i, j] >= 0.5 else "fuzzy")
        )
        alignment.score += score
        word, other = source.tree[i].word, target.tree[j].word
        if word is None or other is None:
            alignment.constituents.append(ConstituentLink((i,), (j,), score, kind))
        else:
            word_scores[word, other] = score, kind
    alignment.word_links, alignment.word_scores = sorted(word_scores), word_scores
    packed = task.sentences.source.reading_count > 1 or task.sentences.target.reading_count > 1
    return Search(iter([alignment]), count=1, notes=["the classifier takes the first of the open readings"] * packed)
