"""Refit the shipped link model from the `train` files of pud/.

usage: fit_model.py [--encoder]

Without --encoder nothing is downloaded, and the networks that use an encoder stay as they are.

The treebanks have 1,000 long, parsed pairs each, and users' often do not. So the same gold is also
shown as small corpora, as short clauses, as a more distant language, without syntax, as copies,
and beside pairs that are no translations.
"""

import random
import sys
from dataclasses import replace
from functools import cache
from itertools import pairwise

from common import DATA, ENCODER, LANGUAGES, pud  # isort: skip
from disguise import disguised  # isort: skip

import lfgalign
from lfgalign.evidence.encoder import Encoder, item_similarity
from lfgalign.evidence.items import items_of
from lfgalign.formats.models import model_text
from lfgalign.formats.pharaoh import read_pharaoh
from lfgalign.learning.fit_link_model import Example, fit_link_model, gold_example, word_gold
from lfgalign.learning.link_model import SHIPPED, shipped_model
from lfgalign.model.analysis import Analysis, Dependant, Predicate, Word
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides

NOMINAL = ("subject", "object", "indirect")


@cache
def treebank(language):
    """The pairs, each with its gold word links."""
    sources, targets = ([sentence.readings[0] for sentence in lfgalign.read(path)] for path in pud(language))
    gold = [links.sure for links in read_pharaoh(DATA / "pud" / f"en-{language}" / "train.txt")]
    return list(zip(sources, targets, gold, strict=True))


def similarities(language, encoder):
    pairs = {index: Sides(source, target) for index, (source, target, gold) in enumerate(treebank(language)) if gold}
    return dict(zip(pairs, encoder.similarities(list(pairs.values())), strict=True))


def example_of(source, target, links, similarity=None):
    items = Sides(source, target).map(items_of)
    if links is None:
        return Example(items)
    similar = None if similarity is None else item_similarity(items.source.words, items.target.words, similarity)
    return gold_example(items, word_gold(items, links), similar)


def excerpt(analysis, top, depth, omitted=None):
    """The clause under a predicate, down to a depth, and its words' old positions."""
    graph = graph_of(analysis)
    kept = [top]
    for node in kept:
        if graph.depth[node] < graph.depth[top] + depth:
            kept += [
                child
                for child in graph.children[node]
                if graph.attachment[child].kind != "conjunct" and child != omitted
            ]
    nodes = {old: new for new, old in enumerate(sorted(kept))}
    places = [index for index, word in enumerate(analysis.words) if word.owner in nodes]

    def edges(own):
        return tuple(edge._replace(node=nodes[edge.node]) for edge in own if edge.node in nodes)

    predicates = tuple(
        p._replace(word=places.index(p.word), arguments=edges(p.arguments), adjuncts=edges(p.adjuncts))
        for p in (analysis.predicates[old] for old in nodes)
    )
    words = tuple(analysis.words[index]._replace(owner=nodes[analysis.words[index].owner]) for index in places)
    return Analysis(analysis.id, words, predicates, (Dependant(nodes[top], "root", "root"),)), places


def clauses(source, target, links, chance):
    """Short pairs, like a test suite's: the clauses under linked verbs, and again with an adjunct of one side cut."""

    def cut(tops, depth, omitted=(None, None)):
        (left, rows), (right, columns) = map(excerpt, (source, target), tops, (depth, depth), omitted)
        return left, right, [(rows.index(a), columns.index(b)) for a, b in links if a in rows and b in columns]

    def varied(left, right, inside):
        sides, inside = with_auxiliaries(left, right, inside, chance)
        whole = example_of(*sides, inside)
        side = chance.randrange(2)
        sides[side] = with_pronoun(sides[side], chance)
        return replace(whole, items=Sides(*sides).map(items_of))

    for i, j in links:
        if "VERB" in (source.words[i].word_class, target.words[j].word_class):
            tops, depth = (source.words[i].owner, target.words[j].owner), chance.choice((1, 2, 2))
            left, right, inside = cut(tops, depth)
            size = max(len(left.predicates), len(right.predicates))
            if len(inside) >= max(2, 0.6 * size) and size <= 8:
                yield varied(left, right, inside)
                side = chance.randrange(2)
                if adjuncts := (source, target)[side].predicates[tops[side]].adjuncts:
                    node = chance.choice(adjuncts).node
                    yield varied(*cut(tops, depth, (None, node) if side else (node, None)))


def raised(analysis, word_class):
    """The clause as LFG has it, with its auxiliary as a predicate over the verb; and the two words. Or None."""
    top = analysis.roots[0].node
    verb, words = analysis.predicates[top], list(analysis.words)
    word = next((index for index, w in enumerate(words) if w.owner == top and w.function.startswith("aux")), None)
    if word is None:
        return None
    subjects = [edge._replace(thematic=False) for edge in verb.arguments if edge.kind == "subject"]
    new = len(analysis.predicates)
    own = Predicate("aux", words[word].lemma, word_class, word, (Dependant(top, "xcomp", "open-clause"), *subjects))
    words[word] = words[word]._replace(owner=new, word_class=word_class)
    return (
        Analysis(analysis.id, tuple(words), (*analysis.predicates, own), (Dependant(new, "root", "root"),)),
        word,
        verb.word,
    )


def with_auxiliaries(left, right, links, chance):
    """An auxiliary goes with the other side's, which may be a full verb there; or else with its own verb's partner."""
    source, target = raised(left, "AUX"), raised(right, chance.choice(("AUX", "VERB")))
    if source and target and chance.random() < 0.7:
        return [source[0], target[0]], [*links, (source[1], target[1])]
    if source and chance.random() < 0.8:
        return [source[0], right], links + [(source[1], j) for i, j in links if i == source[2]]
    return [left, right], links


def with_pronoun(analysis, chance):
    """Now and then an argument becomes a pronoun, dropped or overt: the gold has no links of dropped ones."""
    arguments = [edge.node for p in analysis.predicates for edge in p.arguments if edge.kind in NOMINAL]
    simple = [node for node in arguments if not analysis.predicates[node].dependants]
    if not simple or chance.random() < 0.5:
        return analysis
    node, is_dropped = chance.choice(simple), chance.random() < 0.7
    words, predicates = list(analysis.words), list(analysis.predicates)
    word = predicates[node].word
    words[word] = words[word]._replace(form="x", word_class="PUNCT" if is_dropped else "PRON")
    predicates[node] = predicates[node]._replace(lemma="pro", word_class="PRON", word=None if is_dropped else word)
    return replace(analysis, words=tuple(words), predicates=tuple(predicates))


def bare(analysis):
    return Analysis(analysis.id, tuple(Word(*word[:4]) for word in analysis.words))


def corpora_of(pairs, similar, chance):
    """Each kind of corpus once in each direction."""
    originals = pairs
    gold = [index for index, pair in enumerate(pairs) if pair[2]]
    whole = [example_of(s, t, links or None, similar.get(index)) for index, (s, t, links) in enumerate(pairs)]
    others = [example for example in whole if example.gold is None]
    for direction, fronted in enumerate(({"NOUN": 0.9, "VERB": 0.3}, {"NOUN": 0.7, "VERB": 0.9, "ADJ": 0.7})):
        distant = [example_of(s, t, links or None) for s, t, links in disguised(originals, chance, fronted)]
        yield [example.mirrored() for example in distant] if direction else distant
        chance.shuffle(gold)
        strangers = [example_of(pairs[a][0], pairs[b][1], []) for a, b in pairwise(gold[:21])]
        yield whole + strangers
        third = len(gold) // 3
        yield [whole[index] for index in gold[:third]] + chance.sample(others, 80)
        yield from ([whole[index] for index in gold[at : at + 20]] for at in range(third, 2 * third - 10, 20))
        yield from ([whole[index]] for index in gold[2 * third :])
        short = [clause for index in gold for clause in clauses(*pairs[index], chance)]
        chance.shuffle(short)
        yield short[::2]
        copies = [side for index in gold[:8] for side in pairs[index][:2]]
        yield from ([example_of(side, side, [(word, word) for word in range(len(side.words))])] for side in copies)
        yield from ([clause] for clause in short[1::2])
        yield [
            example_of(bare(pairs[index][0]), bare(pairs[index][1]), pairs[index][2]) for index in gold[:third]
        ] + chance.sample(others, 200)
        whole = [example.mirrored() for example in whole]
        others = [example.mirrored() for example in others]
        pairs = [(target, source, [(j, i) for i, j in links]) for source, target, links in pairs]


def fit_on(languages, encoder=None, **options):
    chance = random.Random(0)
    similar = {language: similarities(language, encoder) if encoder else {} for language in languages}
    corpora = [corpus for name in languages for corpus in corpora_of(treebank(name), similar[name], chance)]
    return fit_link_model(corpora, **options)


def save(model, path):
    path.write_text(model_text("link-model", model.to_data()), encoding="utf-8")


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--encoder"]):
        sys.exit(__doc__)
    fitted = fit_on(LANGUAGES, Encoder(ENCODER) if sys.argv[1:] else None)
    if "encoder" not in fitted.phases:
        fitted.phases["encoder"] = shipped_model().phases["encoder"]
    save(fitted, SHIPPED)
