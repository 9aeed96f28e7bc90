"""A treebank made to look like a more distant language, so that the link model does not count on kinship."""

from collections.abc import Mapping
from dataclasses import replace
from random import Random
from zlib import crc32

from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.graph import SENTENCE, graph_of
from training.gold import GoldPair
from training.retokenised import lot_of, split_up

RECLASSED = 0.15  # of the lemmas get another word class
SYNONYMS = 0.3  # of the words are a lemma's other translation
SPLIT = 0.08  # of the content words are written as two
MOVED = 0.1  # of the adjuncts hang one level higher

_OTHER_CLASS = {"NOUN": "VERB", "VERB": "NOUN", "ADJ": "NOUN", "ADV": "ADJ", "PROPN": "NOUN"}
_SIGNS = 1200


def _respelt(word: Word, chance: Random) -> Word:
    """Two ideographs for a stem. Numbers, and some names, stay as they are."""
    stem = word.lemma.lower()[:6]
    if not stem.isalpha() or (word.word_class == "PROPN" and lot_of(stem) < 0.4):
        return word
    variant = str(chance.randrange(1, 4)) if chance.random() < SYNONYMS else ""
    parts = stem[:4] + "1" * (variant == "1"), variant + stem
    form = "".join(chr(0x4E00 + crc32(part.encode()) % _SIGNS) for part in parts)
    changes = lot_of(f"class {stem}") < RECLASSED
    word_class = WordClass(_OTHER_CLASS.get(word.word_class, word.word_class)) if changes else word.word_class
    return word._replace(form=form, lemma=form, word_class=word_class, features={})


def _reattached(analysis: Analysis, chance: Random) -> Analysis:
    graph = graph_of(analysis)
    adjuncts = [list(p.adjuncts) for p in analysis.predicates]
    for node, parent in enumerate(graph.governor):
        is_deep = parent != SENTENCE and graph.governor[parent] != SENTENCE
        if is_deep and graph.argument_position[node] is None and chance.random() < MOVED:
            adjuncts[parent].remove(graph.attachment[node])
            adjuncts[graph.governor[parent]].append(graph.attachment[node])
    predicates = (p._replace(adjuncts=tuple(own)) for p, own in zip(analysis.predicates, adjuncts, strict=True))
    return replace(analysis, predicates=tuple(predicates))


def _order(analysis: Analysis, chance: Random, fronted: Mapping[str, float]) -> list[int]:
    """The words, with a share of the dependants moved before their heads, and without articles."""
    graph = graph_of(analysis)

    def words_of(node: int) -> list[int]:
        head = analysis.predicates[node]
        own = [
            i for i, w in enumerate(analysis.words) if w.owner == node and (w.kind != "determiner" or i == head.word)
        ]
        before: list[int] = []
        after: list[int] = []
        for child in sorted(graph.children[node]):
            may_move = graph.attachment[child].kind not in ("conjunct", "name", "apposition", "clause", "other")
            if (analysis.predicates[child].word or 0) < (head.word or 0):
                before.append(child)
            elif may_move and chance.random() < fronted.get(head.word_class, 0):
                before.insert(chance.randint(0, len(before)), child)
            else:
                after.append(child)
        return [word for child in before for word in words_of(child)] + own + [w for c in after for w in words_of(c)]

    return [word for root in sorted(graph.children[SENTENCE]) for word in words_of(root)]


def disguised(pair: GoldPair, chance: Random, fronted: Mapping[str, float]) -> GoldPair:
    """The pair with another target: reordered, respelt, split into words and parsed a little differently.

    `fronted` gives, by the word class of a head, the share of its later dependants that move before it.
    """
    target = _reattached(pair.target, chance)
    words, places, predicates = [], {}, list(target.predicates)
    for new, old in enumerate(_order(target, chance, fronted)):
        word = _respelt(target.words[old], chance)
        if word.owner is not None and target.predicates[word.owner].word == old:
            predicates[word.owner] = predicates[word.owner]._replace(
                word=new, lemma=word.lemma, word_class=word.word_class
            )
        words.append(word)
        places[old] = [new]
    return split_up(pair.with_target(Analysis(target.id, tuple(words), tuple(predicates), target.roots), places), SPLIT)
