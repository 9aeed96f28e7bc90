"""An analysis as the link model sees it: a list of items, described in terms that no format owns.

The items are the predicates, in their own order, and then the other words that are not punctuation.
"""

from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.spelling import Floats, Spelling, spelling_of
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, graph_of

Ints = NDArray[np.int64]

LEXICAL_VIEWS = 3  # lemma, long stem, short stem
VIEWS = 5  # and word class, and function with its side of the head
RELATIONS = 7

_CLASS = {name: index for index, name in enumerate(tuple(WordClass))}
_KIND = {name: index for index, name in enumerate(tuple(FunctionKind))}
_HEADS = {"NOUN": 0, "PROPN": 1, "VERB": 2, "AUX": 2, "ADJ": 3}
_IDEOGRAPHS = "\u2e80"  # from here on, a single sign is a morpheme or a syllable
_ONE_HOT = (len(tuple(WordClass)), len(tuple(FunctionKind)), 6)
_MEASURES = 13
TRAITS = sum(_ONE_HOT) + _MEASURES


@dataclass(frozen=True)
class Items:
    ids: list[str]  # of the predicates
    words: list[int | None]  # each item's word
    word_ids: list[str]
    names: list[tuple[str, str, str]]  # what a dictionary may list it as: lemma, form and alias
    spellings: list[Spelling]
    keys: Ints  # VIEWS by items: 31-bit hashes under which the corpus is counted
    codes: NDArray[np.int16]  # word class, kind of function, parent's class, parent, place in the word order
    measures: Floats

    @property
    def predicates(self) -> int:
        return len(self.ids)

    def __len__(self) -> int:
        return len(self.words)

    def traits(self) -> Floats:
        """`TRAITS` by items."""
        out = np.zeros((TRAITS, len(self)), np.float32)
        out[self.codes[:3] + _OFFSETS, np.arange(len(self))] = 1
        out[-_MEASURES:] = self.measures
        return out

    def relations(self) -> Floats:
        """`RELATIONS` matrices: self, parent, children, sisters, word before, word after, and words nearby."""
        parents, places = self.codes[3], self.codes[4]
        out = np.empty((RELATIONS, len(self), len(self)), np.float32)
        distance = places[:, None] - places
        out[0] = distance == 0
        out[1] = parents[:, None] == np.arange(len(self))
        out[2] = out[1].T
        out[3] = out[1] @ out[2] * (1 - out[0])
        out[4] = distance == 1
        out[5] = out[4].T
        out[6] = np.exp(np.abs(distance) * np.float32(-0.3)) * (1 - out[0]) / 2
        return out


_OFFSETS = np.array([[0], [_ONE_HOT[0]], [_ONE_HOT[0] + _ONE_HOT[1]]], np.int16)


@lru_cache(maxsize=1 << 16)
def _describe(form: str, lemma: str, alias: str) -> tuple[tuple[int, ...], Spelling, tuple[float, ...]]:
    name = (alias or lemma).lower()
    name = name.strip("*-_+^") or name
    stems = (name[0], name[-1]) if name[:1] >= _IDEOGRAPHS else (name[:5], name[:3])
    spelling = latin, _, _, digits = spelling_of(form, lemma, alias)
    keys = tuple(_key(view, text) for view, text in enumerate((name, *stems)))
    return keys, spelling, (form[:1].isupper(), bool(digits), min(len(latin), 12) / 6, not form)


def _key(view: int, text: str) -> int:
    return crc32(text.encode("utf-8", "replace"), view) >> 1


@cache
def _grammar_keys(word_class: str, kind: str, side: int) -> tuple[int, int]:
    return _key(3, word_class), _key(4, f"{kind} {word_class} {side}")


def items_of(analysis: Analysis) -> Items:
    graph, words = graph_of(analysis), analysis.words
    introduced = {predicate.word for predicate in analysis.predicates}
    rows = []  # word, lemma, alias, class, kind, parent, argument position, has adposition, depth
    for index, p in enumerate(analysis.predicates):
        edge = graph.attachment[index]
        position = graph.argument_position[index]
        rows.append(
            (
                p.word,
                p.lemma,
                p.alias,
                p.word_class,
                edge.kind,
                graph.governor[index],
                position,
                edge.via,
                graph.depth[index],
            )
        )
    others = [index for index, word in enumerate(words) if index not in introduced and word.word_class != "PUNCT"]
    for index in others if others or rows else range(len(words)):
        word = words[index]
        owner = SENTENCE if word.owner is None else word.owner
        rows.append((index, word.lemma, "", word.word_class, word.kind, owner, None, "", 0))

    spots: dict[int, float] = {index: row[0] for index, row in enumerate(rows) if row[0] is not None}
    for index in graph.order:  # an unexpressed predicate stands just before its governor
        spots.setdefault(index, spots.get(graph.governor[index], 0) - 0.5)
    places = {index: place for place, index in enumerate(sorted(spots, key=spots.__getitem__))}
    repeats = Counter(row[1] for row in rows)
    names, spellings, keys, codes, measures = [], [], [], [], []
    count = len(analysis.predicates)
    for index, (word_index, lemma, alias, word_class, kind, parent, position, via, depth) in enumerate(rows):
        form = "" if word_index is None else words[word_index].form
        lexical, spelling, shape = _describe(form, lemma, alias)
        place = places[index]
        side = 0 if parent == SENTENCE else 1 if place > places[parent] else -1
        names.append((lemma, form, alias))
        spellings.append(spelling)
        keys.append((*lexical, *_grammar_keys(word_class, kind, side)))
        head = 5 if parent == SENTENCE else _HEADS.get(rows[parent][3], 4)
        codes.append((_CLASS[word_class], _KIND[kind], head, parent, place))
        children = min(len(graph.children[index]), 4) / 2 if index < count else 0
        measures.append(
            (
                *((place + 0.5) / len(rows), side, index < count, *shape, bool(via), repeats[lemma] > 1),
                *(position is not None, children, min(depth, 6) / 3, min(len(rows), 40) / 20),
            )
        )
    return Items(
        [predicate.id for predicate in analysis.predicates],
        [row[0] for row in rows],
        ["" if row[0] is None else words[row[0]].id for row in rows],
        names,
        spellings,
        np.array(keys, np.int64).T,
        np.array(codes, np.int16).T,
        np.array(measures, np.float32).T,
    )
