"""The score by which the candidates of a sentence pair are ranked.

It is a base score for the two readings, plus a gain for each link. No gain depends on the other links, which is what
lets the searches pack their candidates in a forest. The terms of a gain are in `ranking_terms.py`.
"""

from itertools import product

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.methods.groups import head_of, merged_into
from lfgalign.methods.principles.light_predicates import expletives, is_auxiliary, is_light
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking_terms import (
    ARGUMENT_ORDER,
    DEPTH,
    FUNCTION,
    TERMS,
    THRESHOLD,
    WORD_CLASS,
    RankedEnd,
    RankedLink,
    RankedPredicate,
    link_probability,
)
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Sides

UNPAIRED = 0.14  # the price of an argument that has no partner among the dependants of its governor's partner

# No reading is to win just by having more to link. So an unexpressed pronoun costs over half of the most
# that a link can bring, and an auxiliary is credited with what it would bring if it were read as a full verb.
UNEXPRESSED = (1 - THRESHOLD + FUNCTION + ARGUMENT_ORDER + WORD_CLASS + DEPTH) / 2 + 0.02
AUXILIARY = 0.45

_STEPS_IN_ONE = 4096


def rounded(score: float) -> float:
    """The nearest multiple of 1/4096. Such numbers add up without error, in any order, so a tie is a real tie."""
    return round(score * _STEPS_IN_ONE) / _STEPS_IN_ONE


class Ranker:
    """Scores links between the predicates of two readings.

    Args:
        graphs: The readings' predicate graphs.
        probability: The link model's, for each source item with each target item.
        threshold: The probability at which a link pays for itself.
        unpaired_price: For each argument that stays unpaired.

    Attributes:
        probability: The same for the predicates only, and rounded.
        predicates: For each side, what the ranking knows of each predicate.
    """

    def __init__(
        self, graphs: Sides[Graph], probability: Floats, threshold: float = THRESHOLD, unpaired_price: float = UNPAIRED
    ) -> None:
        self.graphs = graphs
        self.threshold = threshold
        of_predicates = probability[: len(graphs.source.predicates), : len(graphs.target.predicates)]
        self.probability = np.round(of_predicates * _STEPS_IN_ONE) / _STEPS_IN_ONE
        self.predicates = Sides(
            _ranked_predicates(graphs.source, self.probability, rounded(unpaired_price)),
            _ranked_predicates(graphs.target, self.probability.T, rounded(unpaired_price)),
        )

    def base_score(self) -> float:
        """The score of the alignment without links, in which every argument is unpaired."""
        score = 0.0
        for graph, predicates in zip(self.graphs, self.predicates, strict=True):
            score -= rounded(UNEXPRESSED) * graph.dropped_pronouns
            for predicate in predicates:
                score -= predicate.unpaired_price
                if predicate.is_auxiliary:
                    score += rounded(AUXILIARY)
        return score

    def gain(self, link: ProposedLink) -> float:
        """What a link adds to the score: its terms, and the prices of the arguments that it pairs or merges."""
        ranked = self._ranked(link)
        gain = rounded(sum(_terms_of(ranked).values()))
        if link.in_scope:
            gain += ranked.source.head.unpaired_price + ranked.target.head.unpaired_price
        if ranked.source.others or ranked.target.others:
            gain += sum(self.predicates.source[member].unpaired_price for member in merged_into(link.source))
            gain += sum(self.predicates.target[member].unpaired_price for member in merged_into(link.target))
        return gain

    def terms(self, link: ProposedLink) -> dict[str, float]:
        """The terms that apply to a link, by their names."""
        return _terms_of(self._ranked(link))

    def probability_of(self, link: ProposedLink) -> float:
        """How likely the link is, from 0 to 1."""
        return link_probability(self._ranked(link))

    def cores(self, link: ProposedLink) -> Sides[int]:
        """The pair that carries a link's meaning: the likeliest pair of members that are not light."""
        sources = _members_with_content(self.graphs.source, link.source)
        targets = _members_with_content(self.graphs.target, link.target)
        return Sides(*max(product(sources, targets), key=self.probability.item))

    def _ranked(self, link: ProposedLink) -> RankedLink:
        graphs, predicates = self.graphs, self.predicates
        if len(link.source) == len(link.target) == 1:
            p, q = predicates.source[head_of(link.source)], predicates.target[head_of(link.target)]
            source, target = RankedEnd(graphs.source, link.source, p, p), RankedEnd(graphs.target, link.target, q, q)
        else:
            cores = self.cores(link)
            source = _end_of_merge(graphs.source, predicates.source, link.source, cores.source)
            target = _end_of_merge(graphs.target, predicates.target, link.target, cores.target)
        return RankedLink(source, target, link.in_scope, link.is_lpt_only, self.threshold)


def _terms_of(link: RankedLink) -> dict[str, float]:
    values = {}
    for name, term in TERMS.items():
        value = term(link)
        if value is not None:
            values[name] = value
    return values


def _members_with_content(graph: Graph, members: Group) -> Group:
    """Those that are not light; or all, if all are light."""
    if len(members) == 1:
        return members
    return tuple([member for member in members if not is_light(graph, member, members)]) or members


def _end_of_merge(graph: Graph, predicates: list[RankedPredicate], members: Group, core: int) -> RankedEnd:
    others = [predicates[member] for member in members if member != core]
    return RankedEnd(graph, members, predicates[head_of(members)], predicates[core], tuple(others))


def _ranked_predicates(graph: Graph, probability: Floats, unpaired_price: float) -> list[RankedPredicate]:
    """`probability` has this side's predicates as its rows. An expletive needs no partner, and so has no price."""
    expletive_subjects = expletives(graph)
    ranked = []
    for position, row in enumerate(probability.tolist()):
        predicate = graph.predicates[position]
        is_argument, is_expletive = graph.is_argument(position), position in expletive_subjects
        ranked.append(
            RankedPredicate(
                position=position,
                probability=row,
                word_class=predicate.word_class,
                kind=graph.attachment[position].kind,
                is_argument=is_argument,
                argument_place=_argument_place(graph, position),
                is_auxiliary=is_auxiliary(predicate),
                is_expletive=is_expletive,
                unpaired_price=unpaired_price if is_argument and not is_expletive else 0.0,
            )
        )
    return ranked


def _argument_place(graph: Graph, predicate: int) -> int | None:
    """Its place in the order of arguments. In "Ana seems to sing", Ana has the place that "sing" gives her."""
    governor = graph.governor[predicate]
    if governor != SENTENCE and not graph.attachment[predicate].thematic:
        for sister in graph.children[governor]:
            for place, argument in enumerate(graph.predicates[sister].arguments):
                if argument.node == predicate:
                    return place
    return graph.argument_position[predicate]
