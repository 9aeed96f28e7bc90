"""A treebank made to look like a more distant language, so that the link model does not count on kinship."""

from dataclasses import replace
from zlib import crc32

from lfgalign.model.analysis import Analysis, Dependant, Predicate
from lfgalign.model.graph import SENTENCE, graph_of
from training.gold import GoldPair

RECLASSED = 0.15  # of the lemmas get another word class
SYNONYMS = 0.3  # of the words are a lemma's other translation
SPLIT = 0.08  # of the nouns and verbs are written as two words
MOVED = 0.1  # of the adjuncts hang one level higher

_OTHER_CLASS = {"NOUN": "VERB", "VERB": "NOUN", "ADJ": "NOUN", "ADV": "ADJ", "PROPN": "NOUN"}
_SIGNS = 1200


def _share(text):
    return crc32(text.encode()) % 1000 / 1000


def _respelt(word, chance):
    """Two ideographs for a stem. Numbers, and some names, stay as they are."""
    stem = word.lemma.lower()[:6]
    if not stem.isalpha() or (word.word_class == "PROPN" and _share(stem) < 0.4):
        return word
    variant = str(chance.randrange(1, 4)) if chance.random() < SYNONYMS else ""
    form = "".join(
        chr(0x4E00 + crc32(part.encode()) % _SIGNS)
        for part in (stem[:4] + variant[:1] * (variant == "1"), variant + stem)
    )
    changes = _share(f"class {stem}") < RECLASSED
    word_class = _OTHER_CLASS.get(word.word_class, word.word_class) if changes else word.word_class
    return word._replace(form=form, lemma=form, word_class=word_class, features={})


def _reattached(analysis, chance):
    graph = graph_of(analysis)
    adjuncts = [list(p.adjuncts) for p in analysis.predicates]
    for node, parent in enumerate(graph.governor):
        is_deep = parent != SENTENCE and graph.governor[parent] != SENTENCE
        if is_deep and graph.argument_position[node] is None and chance.random() < MOVED:
            adjuncts[parent].remove(graph.attachment[node])
            adjuncts[graph.governor[parent]].append(graph.attachment[node])
    predicates = (p._replace(adjuncts=tuple(own)) for p, own in zip(analysis.predicates, adjuncts, strict=True))
    return replace(analysis, predicates=tuple(predicates))


def _order(analysis, chance, fronted):
    """The words, with a share of the dependants moved before their heads, and without articles."""
    graph = graph_of(analysis)

    def words_of(node):
        own = [i for i, w in enumerate(analysis.words) if w.owner == node and w.kind != "determiner"]
        head = None if node == SENTENCE else analysis.predicates[node]
        own += [head.word] if head and head.word not in own else []
        before, after = [], []
        for child in sorted(graph.children[node]):
            may_move = graph.attachment[child].kind not in ("conjunct", "name", "apposition", "clause", "other")
            if head is None or analysis.predicates[child].word < head.word:
                before.append(child)
            elif may_move and chance.random() < fronted.get(head.word_class, 0):
                before.insert(chance.randint(0, len(before)), child)
            else:
                after.append(child)
        return [word for child in before for word in words_of(child)] + own + [w for c in after for w in words_of(c)]

    return words_of(SENTENCE)


def disguised(pairs, chance, fronted):
    """The pairs with another target: reordered, respelt, split into words and parsed a little differently.

    `fronted` gives, by the word class of a head, the share of its later dependants that move before it.
    """
    for source, target, links, _ in pairs:
        target = _reattached(target, chance)
        words, places, predicates = [], {}, list(target.predicates)
        for old in _order(target, chance, fronted):
            word = _respelt(target.words[old], chance)
            own = predicates[word.owner]
            places[old] = [len(words)]
            if target.predicates[word.owner].word == old:
                if word.word_class in ("NOUN", "VERB") and _share(f"split {word.form}") < SPLIT and len(word.form) == 2:
                    own = own._replace(adjuncts=(*own.adjuncts, Dependant(len(predicates), "compound", "compound")))
                    words.append(word._replace(form=word.form[0], lemma=word.form[0], owner=len(predicates)))
                    predicates.append(Predicate("part", word.form[0], word.word_class, len(words) - 1))
                    word = word._replace(form=word.form[1], lemma=word.form[1])
                    places[old].append(len(words))
                predicates[word.owner] = own._replace(word=len(words), lemma=word.lemma, word_class=word.word_class)
            words.append(word)
        moved = [(i, place) for i, j in links for place in places.get(j, ())]
        yield GoldPair(source, Analysis(target.id, tuple(words), tuple(predicates), target.roots), moved)
