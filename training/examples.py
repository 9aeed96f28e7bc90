"""Gold word links become examples for the link model, with the links that they imply for predicates without a word."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools, or_last
from lfgalign.evidence.content_tree import content_tree
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.inflection import Trait, traits_of_predicate
from lfgalign.evidence.items import items_of
from lfgalign.link_model.fit import TrainingPair
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from training.gold import GoldPair

Forms = Sides[tuple[str, ...]]

_NOMINAL = (WordClass.NOUN, WordClass.PROPN, WordClass.PRON)


def forms_of(pair: GoldPair) -> Forms:
    """All that an encoder sees of a pair, however it is analysed."""
    return pair.analyses.map(lambda analysis: tuple(word.form for word in analysis.words))


def example_of(pair: GoldPair, encoded: Mapping[Forms, Similarity]) -> TrainingPair:
    """It has the encoder's similarities if its words are among the `encoded`."""
    items = pair.analyses.map(items_of)
    if pair.links is None:
        return TrainingPair(items)
    cells = np.ix_(or_last(items.source.words), or_last(items.target.words))
    linked, judged = (np.pad(matrix, (0, 1))[cells] for matrix in pair.matrices())
    source, target = pair.analyses.map(_Roles.of)
    of_words = linked.copy()
    _judge_wordless(source, target, of_words, linked, judged)
    _judge_wordless(target, source, of_words.T, linked.T, judged.T)
    similarity = encoded.get(forms_of(pair))
    of_items = similarity and similarity.of_items(items.source.words, items.target.words)
    return TrainingPair(items, linked, judged, of_items, pair.analyses)


class _Role(NamedTuple):
    verb: int
    kind: FunctionKind
    is_passive: bool


class _Roles(NamedTuple):
    """For each predicate, the content word that it stands for, and what that is an argument of."""

    analysis: Analysis
    core: list[int]
    roles: list[list[_Role]]

    @staticmethod
    def of(analysis: Analysis) -> "_Roles":
        core = content_tree(graph_of(analysis)).core
        roles: list[list[_Role]] = [[] for _ in core]
        for verb, predicate in enumerate(analysis.predicates):
            is_passive = Trait.PASSIVE in traits_of_predicate(analysis, verb)
            is_passive |= any(argument.function.endswith(":pass") for argument in predicate.arguments)
            for argument in predicate.arguments:
                roles[core[argument.node]].append(_Role(core[verb], argument.kind, is_passive))
        return _Roles(analysis, core, roles)


def _judge_wordless(here: _Roles, there: _Roles, of_words: Bools, linked: Bools, judged: Bools) -> None:
    """Fill in the rows of this side's predicates without a word. The word gold is `of_words`.

    An empty head goes with a light head over its specifier's partner. A null pronoun goes with the argument that has
    its function under its verb's partner, if that argument has no partner of its own.
    """
    others = range(len(there.core))
    is_free = of_words[: len(here.core)].sum(axis=0) == 0
    for node, predicate in enumerate(here.analysis.predicates):
        if predicate.word is not None:
            continue
        judged[node] = True
        if here.core[node] != node:
            judged[node] = ~of_words[here.core[node]]
            for other in others:
                is_like = there.analysis.predicates[other].word_class == predicate.word_class
                if is_like and there.core[other] != other and of_words[here.core[node], there.core[other]]:
                    linked[node, other] = True
            continue
        for other in others:
            for own, its in product(here.roles[node], there.roles[other] if is_free[other] else ()):
                if not of_words[own.verb, its.verb]:
                    continue
                is_plain = of_words[own.verb].sum() == of_words[:, its.verb].sum() == 1
                is_nominal = there.analysis.predicates[other].word_class in _NOMINAL
                if own.kind == its.kind and own.is_passive == its.is_passive and is_plain and is_nominal:
                    linked[node, other] = True
                elif own.kind == its.kind or own.is_passive != its.is_passive:
                    judged[node, other] = False
        judged[node] |= linked[node]


def without_gold(example: TrainingPair) -> TrainingPair:
    return replace(example, gold=None)
