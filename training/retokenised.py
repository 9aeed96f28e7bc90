"""The same gold with the target's words cut otherwise, which gives it many more one-to-many links.

Which words are joined or split goes by their lemmas, so a made-up language is consistent in it, as a real one is.
"""

from dataclasses import replace
from zlib import crc32

from lfgalign.model.analysis import Dependant, Predicate, Word
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, graph_of
from training.clauses import with_only
from training.gold import GoldPair

_JOINED_KINDS = (FunctionKind.COMPOUND, FunctionKind.NAME, FunctionKind.NUMBER, FunctionKind.MODIFIER)
_SPLIT_CLASSES = (WordClass.NOUN, WordClass.PROPN, WordClass.VERB, WordClass.ADJ)
_FIRST_IDEOGRAPH = "\u2e80"


def lot_of(text: str) -> float:
    """A number from 0 to 1 that is always the same for this text."""
    return crc32(text.encode()) % 1000 / 1000


def joined_up(pair: GoldPair, share: float) -> GoldPair:
    """This share of the words that modify the noun beside them is written together with it, as in a compound."""
    target, graph = pair.target, graph_of(pair.target)
    words, predicates = list(target.words), list(target.predicates)
    joined_to: dict[int, int] = {}
    for node, predicate in enumerate(target.predicates):
        if graph.governor[node] == SENTENCE or predicate.dependants or graph.attachment[node].kind not in _JOINED_KINDS:
            continue
        head = predicates[graph.governor[node]]
        part, whole = predicate.word or 0, head.word or 0
        is_alone = sum(word.owner == node for word in words) == 1
        is_noun = head.word_class in (WordClass.NOUN, WordClass.PROPN)
        if abs(part - whole) == 1 and is_alone and is_noun and lot_of(f"join {predicate.lemma}") < share:
            first, second = words[min(part, whole)], words[max(part, whole)]
            form, lemma = first.form + second.form.lower(), first.lemma + second.lemma.lower()
            words[whole], joined_to[part] = words[whole]._replace(form=form, lemma=lemma), whole
            predicates[graph.governor[node]] = head._replace(lemma=lemma)
    kept = [node for node, predicate in enumerate(predicates) if predicate.word not in joined_to]
    shorter, places = with_only(replace(target, words=tuple(words), predicates=tuple(predicates)), kept)
    return pair.with_target(shorter, places | {part: places[whole] for part, whole in joined_to.items()})


def split_up(pair: GoldPair, share: float) -> GoldPair:
    """This share of the long content words is written as two, of which the second is the head."""
    target = pair.target
    words: list[Word] = []
    predicates, places = list(target.predicates), {}
    for old, word in enumerate(target.words):
        places[old] = [len(words)]
        if word.owner is not None and target.predicates[word.owner].word == old:
            own, cut = predicates[word.owner], len(word.form) // 2
            is_long = cut >= (1 if word.form >= _FIRST_IDEOGRAPH else 3)
            if is_long and word.word_class in _SPLIT_CLASSES and lot_of(f"split {word.lemma}") < share:
                part = Dependant(len(predicates), "compound", FunctionKind.COMPOUND)
                words.append(word._replace(form=word.form[:cut], lemma=word.form[:cut], owner=part.node))
                predicates.append(Predicate(f"part {old}", word.form[:cut], word.word_class, len(words) - 1))
                word = word._replace(form=word.form[cut:], lemma=word.lemma[cut:] or word.form[cut:])
                own = own._replace(lemma=word.lemma, adjuncts=(*own.adjuncts, part))
                places[old].append(len(words))
            predicates[target.words[old].owner or 0] = own._replace(word=len(words))
        words.append(word)
    return pair.with_target(replace(target, words=tuple(words), predicates=tuple(predicates), contractions=()), places)
