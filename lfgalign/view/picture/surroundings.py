"""The surroundings of one link: the part of a long pair that a picture keeps, when the user asks for only that."""

from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Layer
from lfgalign.model.enums import WordClass
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Side, Sides

_NEIGHBOURS = 2  # words on each side of a word or a phrase


class Focus(NamedTuple):
    """One end of a link: positions among the predicates, nodes or words. An unlinked predicate has one empty end."""

    layer: Layer
    places: Group


class Surroundings(NamedTuple):
    """The positions of what is drawn of one side."""

    predicates: set[int]
    words: set[int]


def surroundings(alignment: Alignment, focus: Sides[Focus]) -> Sides[Surroundings | None]:
    """What is near each end of a link, and the partners of that. None is for a side that is to be drawn whole."""
    near = Sides(*map(_near, alignment.analyses, focus))
    found = near.map(lambda side: Surroundings(set(side.predicates), set(side.words)))
    for side in Side:
        for link in alignment.links:
            if near.on(side).predicates.intersection(link.ends.on(side)):
                found.on(side.other).predicates.update(link.ends.on(side.other))
        for word_link in alignment.word_links:
            word, partner = Sides(*word_link).seen_from(side)
            if word in near.on(side).words:
                found.on(side.other).words.add(partner)
    return found.map(lambda side: side if side.words or side.predicates else None)


def _near(analysis: Analysis, focus: Focus) -> Surroundings:
    """A predicate has its governor and its dependants around it; a word or a phrase, the next words too."""
    words: set[int] = set()
    if focus.layer == Layer.PREDICATES:
        centre = set(focus.places)
    else:
        own_words = set(focus.places)
        if focus.layer == Layer.CONSTITUENTS:
            yields = analysis.yields()
            own_words = {word for node in focus.places for word in yields[node]}
        for word in own_words:
            words.update(range(max(0, word - _NEIGHBOURS), min(len(analysis.words), word + _NEIGHBOURS + 1)))
        centre = {owner for word in own_words if (owner := analysis.words[word].owner) is not None}

    predicates = set(centre)
    for node in centre:
        predicates.add(graph_of(analysis).governor[node])
        if focus.layer == Layer.PREDICATES:
            predicates.update(dependant.node for dependant in analysis.predicates[node].dependants)
    predicates.discard(SENTENCE)
    heads = {analysis.predicates[node].word for node in predicates}
    for position, word_here in enumerate(analysis.words):
        if position in heads or (word_here.owner in predicates and word_here.word_class != WordClass.PUNCT):
            words.add(position)
    return Surroundings(predicates, words)
