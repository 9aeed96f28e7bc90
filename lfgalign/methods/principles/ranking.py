"""The score by which the candidates of a sentence pair are ranked.

It is a base score for the two readings, plus a gain for each link. No gain depends on the other links, which is what
lets the searches pack their candidates in a forest. The terms of a gain are in `ranking_terms.py`.

The prices come from `soft_principles.py`. The base score pays them for every dependant as if it were unlinked, and a
link's gain makes up the difference to what its ends pay where they then stand.
"""

from functools import cache, lru_cache

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.methods.groups import head_of, merged_into
from lfgalign.methods.principles.default.soft_principles import PAIRED, VALUES, charges
from lfgalign.methods.principles.five_principles import FURTHER_DOWN, OUTSIDE, UNLINKED
from lfgalign.methods.principles.light_predicates import expletives, is_auxiliary
from lfgalign.methods.principles.merges import parts_of
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking_terms import (
    STARTING_WEIGHTS,
    TERMS_OF_GRAMMAR,
    THRESHOLD,
    Amounts,
    Grammar,
    LinkGrammar,
    RankedEnd,
    RankedPredicate,
    Weights,
    add_to,
    evidence,
    merge,
    worth,
)
from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Side, Sides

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

_FREE = dict.fromkeys(VALUES, 0.0)
_STEPS_IN_ONE = 4096


def rounded(score: float) -> float:
    """The nearest multiple of 1/4096. Such numbers add up without error, in any order, so a tie is a real tie."""
    return round(score * _STEPS_IN_ONE) / _STEPS_IN_ONE


class _Worths:
    """What is worth the same in every sentence, under one set of weights. Each thing is worked out once."""

    def __init__(self, given: tuple[tuple[str, float], ...]) -> None:
        self.weights = {**STARTING_WEIGHTS, **dict(given)}
        self.unexpressed_pronoun = rounded(worth(_OF_A_PERFECT_LINK, self.weights) / 2 + _OVER_HALF)
        self.of_grammar = lru_cache(maxsize=20_000)(self._of_grammar)
        self.prices = cache(self._prices)

    def _of_grammar(self, source: Grammar, target: Grammar, in_scope: bool, is_lpt_only: bool) -> float:
        link = LinkGrammar(source, target, in_scope, is_lpt_only)
        total = 0.0
        for term in TERMS_OF_GRAMMAR.values():
            total += worth(term(link), self.weights)
        return total

    def _prices(self, side: Side, is_argument: bool, kind: FunctionKind) -> dict[int, float]:
        """What a dependant pays, by the value of its variable."""
        prices = {}
        for value in VALUES:
            prices[value] = sum(rounded(self.weights[name]) for name in charges(side, is_argument, kind, value))
        return prices


_worths = lru_cache(maxsize=8)(_Worths)


class Ranker:
    """Scores links between the predicates of two readings.

    Args:
        graphs: The readings' predicate graphs.
        probability: The link model's, for each source item with each target item.
        threshold: The probability at which evidence starts to count for a link.
        weights: Of the features. One that is missing has its starting weight.
        function_affinity: For the same items, how regularly the run's other pairs link their two functions.

    Attributes:
        probability: For the predicates only, and rounded.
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
        self._worths = _worths(tuple((weights or {}).items()))
        self.weights = self._worths.weights
        self._function_affinity = np.zeros_like(probability) if function_affinity is None else function_affinity
        probability = probability[: len(graphs.source.predicates), : len(graphs.target.predicates)]
        self.probability = np.rint(probability * _STEPS_IN_ONE) / _STEPS_IN_ONE
        self.predicates = Sides(
            _ranked_predicates(Side.SOURCE, graphs.source, self.probability, self._worths),
            _ranked_predicates(Side.TARGET, graphs.target, self.probability.T, self._worths),
        )

    def base_score(self) -> float:
        """The score of the alignment without links."""
        score = 0.0
        for graph, predicates in zip(self.graphs, self.predicates, strict=True):
            score -= self._worths.unexpressed_pronoun * graph.dropped_pronouns
            for predicate in predicates:
                score -= predicate.prices[UNLINKED]
                if predicate.grammar.is_auxiliary:
                    score += rounded(AUXILIARY)
        return score

    def gain(self, link: ProposedLink) -> float:
        """What a link adds to the score: its terms, and what its ends pay less than if they were unlinked."""
        p, q = self.predicates.source[head_of(link.source)], self.predicates.target[head_of(link.target)]
        if len(link.source) == len(link.target) == 1:
            amounts = evidence(p.probability[q.position], self.threshold, p.is_expletive or q.is_expletive)
            source, target, spared = p.grammar, q.grammar, 0.0
        else:
            amounts, of_merge, (source, target) = self._taken_apart(link)
            amounts |= of_merge
            spared = sum(self.predicates.source[member].prices[UNLINKED] for member in merged_into(link.source))
            spared += sum(self.predicates.target[member].prices[UNLINKED] for member in merged_into(link.target))
        amounts["functions linked elsewhere"] = self._function_affinity.item(p.position, q.position)
        terms = worth(amounts, self.weights) + self._worths.of_grammar(source, target, link.in_scope, link.is_lpt_only)
        source_value, target_value = _values_of_heads(link)
        spared += p.prices[UNLINKED] - p.prices[source_value] + q.prices[UNLINKED] - q.prices[target_value]
        return rounded(terms) + spared

    def terms(self, link: ProposedLink) -> dict[str, float]:
        """What each term is worth to a link, by the term's name. A term that adds nothing is left out."""
        values = {name: worth(amounts, self.weights) for name, amounts in self._amounts_by_term(link).items()}
        return {name: value for name, value in values.items() if value or name == "evidence"}

    def amounts(self, link: ProposedLink) -> Amounts:
        """All the features of a link. Its gain is what they are worth."""
        amounts: Amounts = {}
        for of_term in self._amounts_by_term(link).values():
            add_to(amounts, of_term)
        for side, members, value in zip(Side, (link.source, link.target), _values_of_heads(link), strict=True):
            for member in members:
                add_to(amounts, dict.fromkeys(self._charges(side, member, UNLINKED), 1))
            add_to(amounts, dict.fromkeys(self._charges(side, head_of(members), value), -1))
        return amounts

    def _charges(self, side: Side, position: int, value: int) -> tuple[str, ...]:
        predicate = self.predicates.on(side)[position]
        if predicate.prices is _FREE:
            return ()
        return charges(side, predicate.grammar.is_argument, predicate.grammar.kind, value)

    def _amounts_by_term(self, link: ProposedLink) -> dict[str, Amounts]:
        of_evidence, of_merge, grammars = self._taken_apart(link)
        grammar = LinkGrammar(*grammars, link.in_scope, link.is_lpt_only)
        by_term = {name: term(grammar) for name, term in TERMS_OF_GRAMMAR.items()}
        affinity = self._function_affinity.item(head_of(link.source), head_of(link.target))
        by_term["function"]["functions linked elsewhere"] = affinity
        return {"evidence": of_evidence, **by_term, "merge": of_merge}

    def _taken_apart(self, link: ProposedLink) -> tuple[Amounts, Amounts, Sides[Grammar]]:
        """For any link, a merge too: its terms `evidence` and `merge`, and the grammar of its ends."""
        cores, probability, _ = parts_of(link, self.graphs, self.probability)
        source = _end(self.graphs.source, self.predicates.source, link.source, cores.source)
        target = _end(self.graphs.target, self.predicates.target, link.target, cores.target)
        of_evidence = evidence(probability, self.threshold, source.core.is_expletive or target.core.is_expletive)
        return of_evidence, merge(source, target, self.threshold), Sides(source.grammar, target.grammar)


def _values_of_heads(link: ProposedLink) -> tuple[int, int]:
    """The values that a link gives to the variables of its ends. The lower members of a merge are no dependants."""
    if link.in_scope:
        return PAIRED, PAIRED
    return (
        FURTHER_DOWN if Side.SOURCE in link.further_down else OUTSIDE,
        FURTHER_DOWN if Side.TARGET in link.further_down else OUTSIDE,
    )


def _end(graph: Graph, predicates: list[RankedPredicate], members: Group, core: int) -> RankedEnd:
    grammar = predicates[core].grammar
    if core != head_of(members):
        head = predicates[head_of(members)].grammar
        grammar = Grammar(grammar.word_class, head.kind, grammar.frame, head.argument_place, grammar.is_auxiliary)
    others = [predicates[member] for member in members if member != core]
    return RankedEnd(graph, members, predicates[core], others, grammar)


def _ranked_predicates(side: Side, graph: Graph, probability: Floats, worths: _Worths) -> list[RankedPredicate]:
    """`probability` has a row for each. A root pays no price, as it is no dependant; nor does an expletive."""
    expletive_subjects = expletives(graph)
    ranked = []
    for position, row in enumerate(probability.tolist()):
        predicate, attachment = graph.predicates[position], graph.attachment[position]
        place = graph.argument_position[position]
        if place is not None and not attachment.thematic:
            place = _place_of_raised(graph, position)
        if predicate.arguments:
            frame = tuple([argument.kind for argument in predicate.arguments])
            grammar = Grammar(predicate.word_class, attachment.kind, frame, place, is_auxiliary(predicate))
        else:
            grammar = Grammar(predicate.word_class, attachment.kind, (), place, False)
        is_expletive = position in expletive_subjects
        is_free = is_expletive or graph.governor[position] == SENTENCE
        prices = _FREE if is_free else worths.prices(side, place is not None, attachment.kind)
        ranked.append(RankedPredicate(position, row, grammar, is_expletive, prices))
    return ranked


def _place_of_raised(graph: Graph, argument: int) -> int | None:
    """Its place in the order of arguments. In "Ana seems to sing", Ana has the place that "sing" gives her."""
    for sister in graph.children[graph.governor[argument]]:
        for place, of_sister in enumerate(graph.predicates[sister].arguments):
            if of_sister.node == argument:
                return place
    return graph.argument_position[argument]
