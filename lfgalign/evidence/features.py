"""The link model's features for every pair of items. A stored model depends on their number and order."""

from typing import NamedTuple

import numpy as np

from lfgalign.evidence import spelling
from lfgalign.evidence.items import LEXICAL_VIEWS, RELATIONS, TRAITS, VIEWS, Items
from lfgalign.evidence.lexicon import Counts
from lfgalign.evidence.spelling import Floats
from lfgalign.learning.perceptron import sigmoid


def _slices(**sizes: int) -> dict[str, slice]:
    ends = np.cumsum(list(sizes.values())).tolist()
    return {name: slice(end - size, end) for (name, size), end in zip(sizes.items(), ends, strict=True)}


PAIR_GROUPS = _slices(
    spelling=spelling.FEATURES + 3, cooccurrence=7 * LEXICAL_VIEWS, links=4 * VIEWS, grammar=4, position=2, encoder=7
)
PAIR_FEATURES: int = PAIR_GROUPS["encoder"].stop
ITEM_FEATURES = TRAITS + 2 * LEXICAL_VIEWS + 1
CONTEXT_FEATURES = RELATIONS**2 + 10

_CROWDED = 2


class Features(NamedTuple):
    """`pair` is features by source items by target items; `source` and `target` are features by items."""

    pair: Floats
    source: Floats
    target: Floats
    source_relations: Floats
    target_relations: Floats


def features(source: Items, target: Items, counts: Counts, similarity: Floats | None = None) -> Features:
    """The features that need no earlier guess. `similarity` is an encoder's."""
    out = np.zeros((PAIR_FEATURES, len(source), len(target)), np.float32)

    spelt = out[PAIR_GROUPS["spelling"]]
    spelt[:-3] = spelling.compare(source.spellings, target.spellings)
    spelt[-3:-2], spelt[-2:-1] = _behind(spelt[:1])
    spelt[-1:] = -np.minimum(*_behind(spelt[1:2]))  # another word is spelt exactly like one of the two

    if counts.sentences:
        _corpus(out, counts)

    grammar = out[PAIR_GROUPS["grammar"]]
    grammar[:3] = source.codes[:3, :, None] == target.codes[:3, None, :]
    grammar[3] = source.measures[1][:, None] * target.measures[1]

    position = out[PAIR_GROUPS["position"]]
    position[0] = 2 * np.abs(source.measures[0][:, None] - target.measures[0])
    position[1] = np.exp(position[0] * np.float32(-(len(source) + len(target)) / 12))

    if similarity is not None:
        encoder = out[PAIR_GROUPS["encoder"]]
        encoder[0] = 4 * similarity - 2
        encoder[1:2], encoder[2:3] = _behind(encoder[:1])
        sharp = np.exp(30 * (similarity - 1))
        encoder[3], encoder[4] = sharp / sharp.sum(axis=1, keepdims=True), sharp / sharp.sum(axis=0)
        encoder[5] = 2 * np.sqrt(encoder[3] * encoder[4])
        encoder[6] = encoder[0] - (encoder[0].mean(axis=1, keepdims=True) + encoder[0].mean(axis=0)) / 2

    return Features(
        out,
        _item_features(source, counts.source, counts.sentences),
        _item_features(target, counts.target, counts.sentences),
        source.relations().reshape(-1, len(source)),
        target.relations().reshape(-1, len(target)),
    )


def _corpus(out: Floats, counts: Counts) -> None:
    left, right = counts.source[:, :, None] + np.float32(0.5), counts.target[:, None, :] + np.float32(0.5)
    lexical = slice(LEXICAL_VIEWS)
    together = counts.together[lexical]
    rows = out[PAIR_GROUPS["cooccurrence"]].reshape(7, *together.shape)
    expected = left[lexical] * right[lexical] / np.float32(counts.sentences + 1)
    surprise = np.log((together + np.float32(0.1)) / (expected + np.float32(0.1)))
    rows[0] = 2 * counts.dice()
    rows[1], rows[2] = _behind(rows[0])
    rows[3], rows[4] = together / left[lexical], together / right[lexical]
    rows[5] = surprise / 2
    rows[6] = np.log1p(np.maximum(surprise, 0) * together) / 2

    linked = counts.linked
    rows = out[PAIR_GROUPS["links"]].reshape(4, *linked.shape)
    rows[0], rows[1] = np.sqrt(np.minimum(linked / left, 4)), np.sqrt(np.minimum(linked / right, 4))
    rows[2] = np.minimum(linked / (counts.together + np.float32(0.5)), 2)
    rows[3, lexical] = np.minimum(np.log1p(linked[lexical]), 3)
    for view in range(LEXICAL_VIEWS, VIEWS):
        rows[3, view] = rows[0, view] * rows[1, view]


def _item_features(items: Items, frequency: Floats, sentences: int) -> Floats:
    frequency = frequency[:LEXICAL_VIEWS]
    size = np.full((1, len(items)), min(np.log1p(sentences), 7) / 4, np.float32)
    return np.concatenate([items.traits(), np.minimum(np.log1p(frequency), 6) / 3, frequency == 0, size])


def _behind(values: Floats) -> tuple[Floats, Floats]:
    """How far each value is behind the best of its row, and of its column."""
    return values - values.max(axis=2, keepdims=True), values - values.max(axis=1, keepdims=True)


def context(found: Features, logit: Floats) -> Floats:
    """The features of an earlier guess: are this pair's neighbours linked, and has it rivals?"""
    rows, columns = logit.shape
    probability = sigmoid(logit)
    if probability.sum() > _CROWDED * min(rows, columns):  # many words alike: only the best of them stay in play
        probability *= np.exp(logit - np.maximum(logit.max(axis=0), logit.max(axis=1, keepdims=True)))
    out = np.empty((CONTEXT_FEATURES, rows, columns), np.float32)
    around = (found.source_relations @ probability @ found.target_relations.T).reshape(RELATIONS, rows, RELATIONS, -1)
    np.minimum(around.transpose(0, 2, 1, 3), 2, out=out[: RELATIONS**2].reshape(RELATIONS, RELATIONS, rows, columns))
    rest = out[RELATIONS**2 :]
    rest[0] = np.maximum(np.minimum(logit, 8), -10) / 4
    for axis in (0, 1):
        best = probability.max(axis=axis, keepdims=True)
        total = probability.sum(axis=axis, keepdims=True)
        rest[1 + axis] = np.minimum(total - probability, 2)
        rest[3 + axis] = best - probability
        rest[5 + axis] = probability / (total + np.float32(0.02))
        rest[7 + axis] = best.sum() / best.size
    rest[9] = 2 * np.sqrt(rest[5] * rest[6])
    return out
