"""Short pairs, like those of a grammar's test suite, cut from long ones."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from random import Random

from lfgalign.model.analysis import Analysis, Dependant, Word
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from training.gold import GoldPair

_NOMINAL = (FunctionKind.SUBJECT, FunctionKind.OBJECT, FunctionKind.INDIRECT)
_MOST_PREDICATES = 8
_NOTHING: Sides[int | None] = Sides(None, None)


def clauses_of(pair: GoldPair, chance: Random) -> Iterator[GoldPair]:
    """The clauses under linked verbs that translate each other well; and again, with a dependant of one side cut.

    That is an adjunct, or an argument, which an f-structure may then have as a null pronoun.
    """
    for tops, classes in _linked_heads(pair):
        if WordClass.VERB not in classes:
            continue
        depth = chance.choice((1, 2, 2))
        clause = _cut(pair, tops, depth, _NOTHING)
        size = max(len(clause.source.predicates), len(clause.target.predicates))
        if _content_links(clause) < max(2, 0.6 * size) or size > _MOST_PREDICATES:
            continue
        yield _with_pronoun(clause, chance)
        side = chance.choice(list(Side))
        top = pair.analyses.on(side).predicates[tops.on(side)]
        if dependants := [each for each in top.arguments if each.kind in _NOMINAL] + list(top.adjuncts):
            yield _cut(pair, tops, depth, _only(chance.choice(dependants), side))


def additions_in(pair: GoldPair, chance: Random) -> Iterator[GoldPair]:
    """Heads with their dependants, all linked, less an adjunct of one side: as where a translator adds a word."""
    for tops, classes in _linked_heads(pair):
        if not all(word_class in (WordClass.VERB, WordClass.NOUN) for word_class in classes):
            continue
        clause = _cut(pair, tops, 1, _NOTHING)
        if max(len(side.predicates) for side in clause.analyses) > min(_content_links(clause), _MOST_PREDICATES):
            continue
        side = chance.choice(list(Side))
        adjuncts = pair.analyses.on(side).predicates[tops.on(side)].adjuncts
        if adjuncts and (classes.source == WordClass.VERB or chance.random() < 0.2):
            yield _cut(pair, tops, 1, _only(chance.choice(adjuncts), side))


def _only(dependant: Dependant, side: Side) -> Sides[int | None]:
    return Sides[int | None](dependant.node, None).seen_from(side)


def _linked_heads(pair: GoldPair) -> Iterator[tuple[Sides[int], Sides[WordClass]]]:
    for i, j in pair.links or ():
        source, target = pair.source.words[i], pair.target.words[j]
        if source.owner is not None and target.owner is not None:
            yield Sides(source.owner, target.owner), Sides(source.word_class, target.word_class)


def _content_links(pair: GoldPair) -> int:
    heads = {predicate.word for predicate in pair.source.predicates}
    return sum(i in heads for i, _ in pair.links or ())


def _cut(pair: GoldPair, tops: Sides[int], depth: int, omitted: Sides[int | None]) -> GoldPair:
    source, source_words = _excerpt(pair.source, tops.source, depth, omitted.source)
    target, target_words = _excerpt(pair.target, tops.target, depth, omitted.target)
    return pair.with_words(Sides(source, target), Sides(source_words, target_words))


def _excerpt(analysis: Analysis, top: int, depth: int, omitted: int | None) -> tuple[Analysis, Mapping[int, list[int]]]:
    """The clause under a predicate, down to a depth."""
    graph = graph_of(analysis)
    kept = [top]
    for node in kept:
        if graph.depth[node] < graph.depth[top] + depth:
            for child in graph.children[node]:
                if graph.attachment[child].kind != FunctionKind.CONJUNCT and child != omitted:
                    kept.append(child)
    return with_only(replace(analysis, roots=(Dependant(top, "root", FunctionKind.ROOT),)), kept)


def with_only(analysis: Analysis, kept: Collection[int]) -> tuple[Analysis, dict[int, list[int]]]:
    """The analysis with only these predicates and their words; and the new position of each of those words."""
    new_node = {old: new for new, old in enumerate(sorted(kept))}
    words: list[Word] = []
    new_word = {}
    for position, word in enumerate(analysis.words):
        if word.owner is not None and word.owner in new_node:
            new_word[position] = len(words)
            words.append(word._replace(owner=new_node[word.owner]))

    def renumbered(dependants: tuple[Dependant, ...]) -> tuple[Dependant, ...]:
        return tuple(each._replace(node=new_node[each.node]) for each in dependants if each.node in new_node)

    predicates = []
    for old in new_node:
        predicate = analysis.predicates[old]
        arguments, adjuncts = renumbered(predicate.arguments), renumbered(predicate.adjuncts)
        predicates.append(
            predicate._replace(word=new_word[predicate.word or 0], arguments=arguments, adjuncts=adjuncts)
        )
    shorter = Analysis(analysis.id, tuple(words), tuple(predicates), renumbered(analysis.roots))
    return shorter, {old: [new] for old, new in new_word.items()}


def _with_pronoun(pair: GoldPair, chance: Random) -> GoldPair:
    """Now and then an argument of one side becomes a pronoun, and keeps its link."""
    side = chance.choice(list(Side))
    analysis, simple = pair.analyses.on(side), []
    for predicate in analysis.predicates:
        for argument in predicate.arguments:
            if argument.kind in _NOMINAL and not analysis.predicates[argument.node].dependants:
                simple.append(argument.node)
    if not simple or chance.random() < 0.7:
        return pair
    node, words, predicates = chance.choice(simple), list(analysis.words), list(analysis.predicates)
    word = predicates[node].word or 0
    words[word] = words[word]._replace(form="xe", lemma="xe", word_class=WordClass.PRON)
    predicates[node] = predicates[node]._replace(lemma="xe", word_class=WordClass.PRON)
    changed = replace(analysis, words=tuple(words), predicates=tuple(predicates))
    return pair._replace(source=changed) if side is Side.SOURCE else pair._replace(target=changed)
