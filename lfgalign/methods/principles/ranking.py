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
    STARTING_WEIGHTS,
    TERMS,
    THRESHOLD,
    Amounts,
    RankedEnd,
    RankedLink,
    RankedPredicate,
    Weights,
    add_to,
    worth,
)
from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Sides

# No reading is to win just by having more to link. So an unexpressed pronoun costs over half of the most
# that its link can bring, and an auxiliary is credited with what it would bring if it were read as a full verb.
_OF_A_PERFECT_LINK = dict.fromkeys(
    (
        "any link",
        "same word class",
        "same function",
        "functions linked elsewhere",
        "same argument position",
        "in scope",
    ),
    1.0,
) | {"margin": 1 - THRESHOLD}
_OVER_HALF = 0.1
AUXILIARY = 0.45

_PAIRINGS = {FunctionKind.SUBJECT: "paired subject", FunctionKind.OBJECT: "paired object"}
_OTHER_PAIRING = "paired other argument"
WITHOUT_PRICES = dict.fromkeys((*_PAIRINGS.values(), _OTHER_PAIRING), 0.0)  # for unpaired arguments

_STEPS_IN_ONE = 4096


def rounded(score: float) -> float:
    """The nearest multiple of 1/4096. Such numbers add up without error, in any order, so a tie is a real tie."""
    return round(score * _STEPS_IN_ONE) / _STEPS_IN_ONE


class Ranker:
    """Scores links between the predicates of two readings.

    Args:
        graphs: The readings' predicate graphs.
        probability: The link model's, for each source item with each target item.
        threshold: The probability at which evidence starts to count for a link.
        weights: Of the features. One that is missing has its starting weight.
        function_affinity: For the same items, how regularly the run's other pairs link their two functions.

    Attributes:
        probability: The same for the predicates only, and rounded.
        predicates: For each side, what the ranking knows of each predicate.
    """

    def __init__(
        self,
        graphs: Sides[Graph],
        probability: Floats,
        threshold: float = THRESHOLD,
        weights: Weights | None = None,
        function_affinity: Floats | None = None,
    ) -> None:
        self.graphs = graphs
        self.threshold = threshold
        self.weights = {**STARTING_WEIGHTS, **(weights or {})}
        self._function_affinity = np.zeros_like(probability) if function_affinity is None else function_affinity
        of_predicates = probability[: len(graphs.source.predicates), : len(graphs.target.predicates)]
        self.probability = np.round(of_predicates * _STEPS_IN_ONE) / _STEPS_IN_ONE
        self.predicates = Sides(
            _ranked_predicates(graphs.source, self.probability, self.weights),
            _ranked_predicates(graphs.target, self.probability.T, self.weights),
        )

    def base_score(self) -> float:
        """The score of the alignment without links, in which every argument is unpaired."""
        score = 0.0
        unexpressed = rounded(worth(_OF_A_PERFECT_LINK, self.weights) / 2 + _OVER_HALF)
        for graph, predicates in zip(self.graphs, self.predicates, strict=True):
            score -= unexpressed * graph.dropped_pronouns
            for predicate in predicates:
                score -= predicate.unpaired_price
                if predicate.is_auxiliary:
                    score += rounded(AUXILIARY)
        return score

    def gain(self, link: ProposedLink) -> float:
        """What a link adds to the score: its terms, and the prices of the arguments that it pairs or merges."""
        ranked = self._ranked(link)
        gain = 0.0
        for term in TERMS.values():
            gain += worth(term(ranked), self.weights)
        gain = rounded(gain)
        for argument in self._paired_by(link):
            gain += argument.unpaired_price
        return gain

    def terms(self, link: ProposedLink) -> dict[str, float]:
        """What each term is worth to a link, by the term's name. A term that adds nothing is left out."""
        ranked = self._ranked(link)
        values = {name: worth(term(ranked), self.weights) for name, term in TERMS.items()}
        return {name: value for name, value in values.items() if value or name == "evidence"}

    def amounts(self, link: ProposedLink) -> Amounts:
        """All the features of a link. Its gain is what they are worth."""
        ranked = self._ranked(link)
        amounts: Amounts = {}
        for term in TERMS.values():
            add_to(amounts, term(ranked))
        for argument in self._paired_by(link):
            if argument.pairing:
                add_to(amounts, {argument.pairing: 1})
        return amounts

    def _paired_by(self, link: ProposedLink) -> list[RankedPredicate]:
        """The predicates that this link pairs under linked governors, or merges with their own."""
        source, target = link.source, link.target
        if not link.in_scope:
            source, target = merged_into(source), merged_into(target)
        return [self.predicates.source[p] for p in source] + [self.predicates.target[q] for q in target]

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
        affinity = self._function_affinity.item(source.head.position, target.head.position)
        return RankedLink(source, target, link.in_scope, link.is_lpt_only, self.threshold, affinity)


def _members_with_content(graph: Graph, members: Group) -> Group:
    """Those that are not light; or all, if all are light."""
    if len(members) == 1:
        return members
    return tuple([member for member in members if not is_light(graph, member, members)]) or members


def _end_of_merge(graph: Graph, predicates: list[RankedPredicate], members: Group, core: int) -> RankedEnd:
    others = [predicates[member] for member in members if member != core]
    return RankedEnd(graph, members, predicates[head_of(members)], predicates[core], tuple(others))


def _ranked_predicates(graph: Graph, probability: Floats, weights: Weights) -> list[RankedPredicate]:
    """`probability` has this side's predicates as its rows. An expletive needs no partner, and so has no price."""
    expletive_subjects = expletives(graph)
    ranked = []
    for position, row in enumerate(probability.tolist()):
        predicate = graph.predicates[position]
        is_argument, is_expletive = graph.is_argument(position), position in expletive_subjects
        kind = graph.attachment[position].kind
        pairing = _PAIRINGS.get(kind, _OTHER_PAIRING) if is_argument and not is_expletive else None
        ranked.append(
            RankedPredicate(
                position=position,
                probability=row,
                word_class=predicate.word_class,
                kind=kind,
                frame=tuple([argument.kind for argument in predicate.arguments]),
                is_argument=is_argument,
                argument_place=_argument_place(graph, position),
                is_auxiliary=is_auxiliary(predicate),
                is_expletive=is_expletive,
                pairing=pairing,
                unpaired_price=rounded(weights[pairing]) if pairing else 0.0,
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
