"""Short pairs, like those of a grammar's test suite, cut from long ones and given the traits of LFG analyses."""

from dataclasses import replace
from typing import NamedTuple

from lfgalign.model.analysis import Analysis, Dependant, Predicate
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from training.gold import GoldPair

_NOMINAL = (FunctionKind.SUBJECT, FunctionKind.OBJECT, FunctionKind.INDIRECT)
_MOST_PREDICATES = 8


class Clause(NamedTuple):
    """The gold is that of `pair`. The model is shown `shown`, where a noun may have become a pronoun."""

    pair: GoldPair
    shown: Sides[Analysis]


def clauses_of(pair, chance):
    """The clauses under linked verbs that translate each other well; and again, with an adjunct of one side cut."""
    for source_word, target_word in pair.links:
        words = Sides(pair.source.words[source_word], pair.target.words[target_word])
        if WordClass.VERB not in (words.source.word_class, words.target.word_class):
            continue
        tops, depth = words.map(lambda word: word.owner), chance.choice((1, 2, 2))
        clause = _cut(pair, tops, depth, Sides(None, None))
        size = max(len(clause.source.predicates), len(clause.target.predicates))
        if len(clause.links) < max(2, 0.6 * size) or size > _MOST_PREDICATES:
            continue
        yield _varied(clause, chance)
        side = chance.choice(list(Side))
        if adjuncts := pair.analyses.on(side).predicates[tops.on(side)].adjuncts:
            omitted = Sides(chance.choice(adjuncts).node, None).seen_from(side)
            yield _varied(_cut(pair, tops, depth, omitted), chance)


def additions_in(pair, chance):
    """Heads with their dependants, all linked, less an adjunct of one side: as where a translator adds a word."""
    for source_word, target_word in pair.links:
        words = Sides(pair.source.words[source_word], pair.target.words[target_word])
        tops = words.map(lambda word: word.owner)
        if None in tops or not all(word.word_class in (WordClass.VERB, WordClass.NOUN) for word in words):
            continue
        clause = _cut(pair, tops, 1, Sides(None, None))
        if max(len(side.predicates) for side in clause.analyses) > min(len(clause.links), _MOST_PREDICATES):
            continue
        side = chance.choice(list(Side))
        if adjuncts := pair.analyses.on(side).predicates[tops.on(side)].adjuncts:
            shorter = _cut(pair, tops, 1, Sides(chance.choice(adjuncts).node, None).seen_from(side))
            if words.source.word_class == WordClass.VERB or chance.random() < 0.2:
                yield Clause(shorter, shorter.analyses)


def _cut(pair, tops, depth, omitted):
    source, source_words = _excerpt(pair.source, tops.source, depth, omitted.source)
    target, target_words = _excerpt(pair.target, tops.target, depth, omitted.target)
    links = [(source_words[i], target_words[j]) for i, j in pair.links if i in source_words and j in target_words]
    return GoldPair(source, target, links)


def _excerpt(analysis, top, depth, omitted):
    """The clause under a predicate, down to a depth; and the new position of each of its words."""
    graph = graph_of(analysis)
    kept = [top]
    for node in kept:
        if graph.depth[node] < graph.depth[top] + depth:
            for child in graph.children[node]:
                if graph.attachment[child].kind != FunctionKind.CONJUNCT and child != omitted:
                    kept.append(child)
    new_node = {old: new for new, old in enumerate(sorted(kept))}
    new_word, words = {}, []
    for position, word in enumerate(analysis.words):
        if word.owner in new_node:
            new_word[position] = len(words)
            words.append(word._replace(owner=new_node[word.owner]))

    def renumbered(dependants):
        return tuple(each._replace(node=new_node[each.node]) for each in dependants if each.node in new_node)

    predicates = []
    for old in new_node:
        predicate = analysis.predicates[old]
        arguments, adjuncts = renumbered(predicate.arguments), renumbered(predicate.adjuncts)
        predicates.append(predicate._replace(word=new_word[predicate.word], arguments=arguments, adjuncts=adjuncts))
    root = Dependant(new_node[top], "root", FunctionKind.ROOT)
    return Analysis(analysis.id, tuple(words), tuple(predicates), (root,)), new_word


def _varied(pair, chance):
    pair = _with_auxiliaries(pair, chance)
    side = chance.choice(list(Side))
    changed = _with_pronoun(pair.analyses.on(side), chance)
    return Clause(pair, Sides(changed, pair.analyses.on(side.other)).seen_from(side))


class _Raised(NamedTuple):
    analysis: Analysis
    auxiliary: int  # the position of its word
    verb: int


def _raised(analysis, word_class):
    """The clause as LFG has it, with its auxiliary as a predicate over the verb; None if it has no auxiliary."""
    (root,) = analysis.roots
    verb, words = analysis.predicates[root.node], list(analysis.words)
    for position, word in enumerate(words):
        if word.owner == root.node and word.function.startswith("aux"):
            node = len(analysis.predicates)
            arguments = [Dependant(root.node, "xcomp", FunctionKind.OPEN_CLAUSE)]
            arguments += [each._replace(thematic=False) for each in verb.arguments if each.kind == FunctionKind.SUBJECT]
            predicates = (*analysis.predicates, Predicate("aux", word.lemma, word_class, position, tuple(arguments)))
            words[position] = word._replace(owner=node, word_class=word_class)
            return _Raised(
                Analysis(analysis.id, tuple(words), predicates, (root._replace(node=node),)), position, verb.word
            )
    return None


def _with_auxiliaries(pair, chance):
    """An auxiliary goes with the other side's, which may be a full verb there; or else with its own verb's partner."""
    source = _raised(pair.source, WordClass.AUX)
    target = _raised(pair.target, chance.choice((WordClass.AUX, WordClass.VERB)))
    if source and target and chance.random() < 0.7:
        return GoldPair(source.analysis, target.analysis, [*pair.links, (source.auxiliary, target.auxiliary)])
    if source and chance.random() < 0.8:
        with_verb = [(source.auxiliary, j) for i, j in pair.links if i == source.verb]
        return GoldPair(source.analysis, pair.target, pair.links + with_verb)
    return pair


def _with_pronoun(analysis, chance):
    """Now and then an argument becomes a pronoun, dropped or overt: the gold has no links of dropped ones."""
    simple = []
    for predicate in analysis.predicates:
        for argument in predicate.arguments:
            if argument.kind in _NOMINAL and not analysis.predicates[argument.node].dependants:
                simple.append(argument.node)
    if not simple or chance.random() < 0.5:
        return analysis
    node, is_dropped = chance.choice(simple), chance.random() < 0.7
    words, predicates = list(analysis.words), list(analysis.predicates)
    word = predicates[node].word
    words[word] = words[word]._replace(form="x", word_class=WordClass.PUNCT if is_dropped else WordClass.PRON)
    pronoun = predicates[node]._replace(lemma="pro", word_class=WordClass.PRON)
    predicates[node] = pronoun._replace(word=None) if is_dropped else pronoun
    return replace(analysis, words=tuple(words), predicates=tuple(predicates))
