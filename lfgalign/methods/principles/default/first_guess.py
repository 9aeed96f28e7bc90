"""A greedy first guess at the links, to learn which of them a top-down search would never reach.

In "Marta usually sings" and "Marta suele cantar", *sings* is the main predicate and *cantar* a dependant of *suele*.
A search that pairs only dependants of linked predicates never tries the two together. The guess does, and so tells
the search which predicates are linked *out of scope*. Its links are not kept.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.methods.groups import WHOLE_SENTENCE, Ends
from lfgalign.methods.principles.default.soft_principles import PAIRED
from lfgalign.methods.principles.five_principles import OUTSIDE
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.methods.principles.ranking_terms import (
    LinkGrammar,
    empty_pronoun,
    is_auxiliary_with_non_verb,
    member_amounts,
    worth,
)
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.light_predicates import is_light
from lfgalign.model.sides import Side, Sides

_NOT_ALLOWED = -9.0  # the promise of a pair that may not be linked


@dataclass(eq=False, slots=True)
class _GuessedLink:
    source: Group  # each end has its members in the order in which it took them in
    target: Group
    is_pinned: bool = False
    merged_on: Side | None = None  # the side on which it has taken in further members; only one side may

    def take_in(self, member: int, side: Side) -> None:
        self.merged_on = side
        if side is Side.SOURCE:
            self.source += (member,)
        else:
            self.target += (member,)


_Guess: TypeAlias = Sides[dict[int, _GuessedLink]]  # for each side, the link of each predicate that has one


def linked_out_of_scope(ranker: Ranker, allowed: Bools, pinned: Sequence[Ends]) -> Sides[dict[int, Group]]:
    """For each side, the heads of the likely links whose two governors are not likely to be linked with each other.

    With each comes the likely partner of its governor, which is empty if that is likely to stay unlinked.

    `allowed` marks the pairs of predicates that may be linked. Pinned links and roots are not in the result,
    since the search starts from those anyway.
    """
    guess = _guess_of_pins(pinned)
    _add_one_to_one_links(guess, ranker, allowed)
    _add_merges(guess, Side.SOURCE, ranker, allowed)
    _add_merges(guess, Side.TARGET, ranker, allowed.T)

    source, target = ranker.graphs
    target_heads = _heads(target, guess.target)
    out_of_scope: Sides[dict[int, Group]] = Sides({}, {})
    for link, p in _heads(source, guess.source).items():
        q = target_heads[link]
        link_above_p, link_above_q = guess.source.get(source.governor[p]), guess.target.get(target.governor[q])
        if link.is_pinned or (link_above_p is not None and link_above_p is link_above_q):
            continue
        if source.governor[p] != SENTENCE:
            out_of_scope.source[p] = link_above_p.target if link_above_p else ()
        if target.governor[q] != SENTENCE:
            out_of_scope.target[q] = link_above_q.source if link_above_q else ()
    return out_of_scope


def _guess_of_pins(pinned: Sequence[Ends]) -> _Guess:
    """What is known beforehand: the two sentences are linked, and so are the pinned predicates."""
    sentences = _GuessedLink(WHOLE_SENTENCE, WHOLE_SENTENCE)
    guess: _Guess = Sides({SENTENCE: sentences}, {SENTENCE: sentences})
    for ends in pinned:
        link = _GuessedLink(ends.source, ends.target, is_pinned=True)
        guess.source.update(dict.fromkeys(ends.source, link))
        guess.target.update(dict.fromkeys(ends.target, link))
    return guess


def _add_one_to_one_links(guess: _Guess, ranker: Ranker, allowed: Bools) -> None:
    """Link the most promising pair of free predicates, again and again, as long as it promises a gain."""
    promise = np.where(allowed, ranker.probability - ranker.threshold + ranker.weights["any link"], _NOT_ALLOWED)
    promise += _support_of_neighbours(ranker, _pairs_above_zero(promise))
    sources, targets = ranker.predicates

    def turn(pair: tuple[int, int]) -> tuple[bool, float]:
        """Empty pronouns come last, as they follow their governors."""
        p, q = pair
        return sources[p].grammar.is_empty_pronoun or targets[q].grammar.is_empty_pronoun, -promise.item(pair)

    for p, q in sorted(_pairs_above_zero(promise), key=turn):
        if p in guess.source or q in guess.target:
            continue
        above = guess.source.get(ranker.graphs.source.governor[p])
        in_scope = above is not None and ranker.graphs.target.governor[q] in above.target
        amounts = empty_pronoun(LinkGrammar(sources[p].grammar, targets[q].grammar, in_scope, is_lpt_only=False))
        amounts["auxiliary with a non-verb"] = is_auxiliary_with_non_verb(sources[p].grammar, targets[q].grammar)
        if promise.item(p, q) + worth(amounts, ranker.weights) > 0:
            guess.source[p] = guess.target[q] = _GuessedLink((p,), (q,))


def _pairs_above_zero(matrix: Floats) -> list[tuple[int, int]]:
    rows, columns = (matrix > 0).nonzero()
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


def _support_of_neighbours(ranker: Ranker, likely_pairs: list[tuple[int, int]]) -> Floats:
    """For each pair, what the search would gain by keeping in scope: as a likely pair's governors, or dependants."""
    source, target = ranker.graphs
    source_saves, target_saves = (_saved_in_scope(ranker, side) for side in Side)
    reward = ranker.weights["in scope"]

    support = np.zeros((len(source_saves) + 1, len(target_saves) + 1))  # the last row and column are for `SENTENCE`
    for p, q in [(SENTENCE, SENTENCE), *likely_pairs]:
        if p != SENTENCE:
            support[source.governor[p], target.governor[q]] += reward + source_saves[p] + target_saves[q]
        for source_child in source.children[p]:
            for target_child in target.children[q]:
                support[source_child, target_child] += reward + source_saves[source_child] + target_saves[target_child]
    return support[:-1, :-1]


def _saved_in_scope(ranker: Ranker, side: Side) -> list[float]:
    return [ranker.price(each, OUTSIDE) - ranker.price(each, PAIRED) for each in ranker.predicates.on(side)]


def _add_merges(guess: _Guess, side: Side, ranker: Ranker, allowed: Bools) -> None:
    """Let each link take in the free governor and dependants of its members on one side, where that is a gain.

    `allowed` has this side's predicates as its rows.
    """
    graph, link_of, predicates = ranker.graphs.on(side), guess.on(side), ranker.predicates.on(side)
    members = [predicate for predicate in graph.order if predicate in link_of]
    for member in members:  # the list grows, so that a new member can bring in its own neighbours
        link = link_of[member]
        if link.is_pinned or link.merged_on not in (None, side):
            continue
        for neighbour in [graph.governor[member], *graph.children[member]]:
            if neighbour in link_of:
                continue
            (partner,) = link.target if side is Side.SOURCE else link.source
            if not allowed[neighbour, partner]:
                continue
            merge = (member, neighbour) if graph.governor[neighbour] == member else (neighbour, member)
            amounts = member_amounts(graph, predicates[neighbour], merge, partner, ranker.threshold)
            if worth(amounts, ranker.weights) > 0 or is_light(graph, member, merge):
                link_of[neighbour] = link
                link.take_in(neighbour, side)
                members.append(neighbour)


def _heads(graph: Graph, link_of: dict[int, _GuessedLink]) -> dict[_GuessedLink, int]:
    """The highest member that each link has on one side."""
    heads: dict[_GuessedLink, int] = {}
    for predicate in graph.order:
        if predicate in link_of:
            heads.setdefault(link_of[predicate], predicate)
    return heads
