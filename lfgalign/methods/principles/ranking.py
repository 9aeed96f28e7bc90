"""The score by which the candidates of a sentence pair are ranked.

It is a base score for the two readings, plus a gain for each link. No gain depends on the other links, which is what
lets the searches pack their candidates in a forest. The terms of a gain are in `ranking_terms.py`.

The prices come from `soft_principles.py`. The base score pays them for every dependant as if it were unlinked, and a
link's gain makes up the difference to what its ends pay where they then stand.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import product

import numpy as np
from msgspec import structs

from lfgalign.evidence.arrays import Floats
from lfgalign.methods.groups import head_of, merged_into
from lfgalign.methods.principles.default.soft_principles import PAIRED, VALUES, charges
from lfgalign.methods.principles.five_principles import FURTHER_DOWN, OUTSIDE, UNLINKED
from lfgalign.methods.principles.merges import parts_of
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking_terms import (
    FEATURES_OF_TERM,
    PRICES,
    STARTING_WEIGHTS,
    THRESHOLD,
    Amounts,
    Grammar,
    LinkGrammar,
    RankedEnd,
    RankedPredicate,
    Weights,
    evidence,
    merge,
    of_grammar,
    worth,
)
from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.light_predicates import expletives, is_auxiliary, is_null_pronoun
from lfgalign.model.sides import Side, Sides

# These keep the choice among readings fair: see `Ranker.fairness`.
_GUESSED = 0.5  # the share of a link's margin that does not count, if nothing in its words speaks for it
_CLEAR_EVIDENCE = 0.5  # lexical evidence from which it counts in full
_LEFT_OVER = 0.35  # for an overt argument without a partner, besides its price
_SURPLUS = 0.5  # besides, if no alignment could give it one
_NULL_PRONOUN = 0.3  # over half of the most that its link can then bring
AUXILIARY = 0.45  # what it would bring if it were read as a full verb

_FREE: Mapping[int, tuple[str, ...]] = dict.fromkeys(VALUES, ())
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
        self.weights = {**STARTING_WEIGHTS, **(weights or {})}
        for name in PRICES:
            self.weights[name] = rounded(self.weights[name])
        self._function_affinity = np.zeros_like(probability) if function_affinity is None else function_affinity
        probability = probability[: len(graphs.source.predicates), : len(graphs.target.predicates)]
        self.probability = np.rint(probability * _STEPS_IN_ONE) / _STEPS_IN_ONE
        self.predicates = Sides(
            _ranked_predicates(Side.SOURCE, graphs.source, self.probability),
            _ranked_predicates(Side.TARGET, graphs.target, self.probability.T),
        )

    def base_score(self) -> float:
        """The score of the alignment without links."""
        return -sum(self.price(predicate, UNLINKED) for predicates in self.predicates for predicate in predicates)

    def fairness(self, best: Sequence[ProposedLink], lexical: Floats) -> float:
        """What to add to these readings' scores, given their `best` links, to compare them with other readings'.

        A reading is not to win by having more to link. So a link counts in full only as far as `lexical` evidence
        speaks for it, a null pronoun has a price, and an auxiliary is credited with the link that a full verb
        would have. Nor is a reading to win by leaving an argument over.
        """
        amount = 0.0
        for link in best:
            probability = parts_of(link, self.graphs, self.probability).probability
            of_words = min(max(map(lexical.item, product(link.source, link.target))) / _CLEAR_EVIDENCE, 1)
            amount -= _GUESSED * (1 - of_words) * max(probability - self.threshold, 0)
            amount -= _SURPLUS * self._surplus_arguments(link)
        for side, graph, predicates in zip(Side, self.graphs, self.predicates, strict=True):
            linked = {member for link in best for member in Sides(link.source, link.target).on(side)}
            amount -= _NULL_PRONOUN * graph.dropped_pronouns
            for predicate in predicates:
                grammar = predicate.grammar
                amount += AUXILIARY * grammar.is_auxiliary
                if grammar.is_argument and not grammar.is_empty_pronoun and predicate.position not in linked:
                    amount -= _LEFT_OVER
        return rounded(amount)

    def _surplus_arguments(self, link: ProposedLink) -> int:
        """The overt arguments that no alignment could pair, as the link's other end has too few dependants."""
        pooled = Sides(self.graphs.source.pooled(link.source), self.graphs.target.pooled(link.target))
        surplus = 0
        for predicates, here, there in zip(self.predicates, pooled, pooled.swapped(), strict=True):
            overt = [argument for argument in here.arguments if not predicates[argument].grammar.is_empty_pronoun]
            surplus += max(len(overt) - len(there.all), 0)
        return surplus

    def price(self, predicate: RankedPredicate, value: int) -> float:
        """What an alignment pays for a dependant whose variable has this value."""
        return sum([self.weights[name] for name in predicate.charges[value]])

    def gain(self, link: ProposedLink) -> float:
        """What a link adds to the score: each of its features' amounts times that feature's weight."""
        return rounded(worth(self.amounts(link), self.weights))

    def amounts(self, link: ProposedLink) -> Amounts:
        """All the features of a link: those of its terms, and the prices that its ends pay less than if unlinked."""
        p, q = self.predicates.source[head_of(link.source)], self.predicates.target[head_of(link.target)]
        if len(link.source) == len(link.target) == 1:
            amounts = evidence(p.probability[q.position], self.threshold, p.is_expletive or q.is_expletive)
            source, target = p.grammar, q.grammar
        else:
            amounts, (source, target) = self._of_merge(link)
        amounts |= of_grammar(LinkGrammar(source, target, link.in_scope, link.is_lpt_only))
        amounts["functions linked elsewhere"] = self._function_affinity.item(p.position, q.position)
        for head, value in zip((p, q), _values_of_heads(link), strict=True):
            _count(amounts, head.charges[UNLINKED], 1)
            _count(amounts, head.charges[value], -1)
        return amounts

    def terms(self, link: ProposedLink) -> dict[str, float]:
        """What each term is worth to a link, by the term's name. A term that adds nothing is left out."""
        amounts, values = self.amounts(link), {}
        for term, features in FEATURES_OF_TERM.items():
            value = worth({name: amounts.get(name, 0) for name in features}, self.weights)
            if value or term == "evidence":
                values[term] = value
        return values

    def _of_merge(self, link: ProposedLink) -> tuple[Amounts, Sides[Grammar]]:
        """Its terms `evidence` and `merge` with the prices that its lower members spare; and its ends' grammar."""
        cores, probability, _ = parts_of(link, self.graphs, self.probability)
        source = _end(self.graphs.source, self.predicates.source, link.source, cores.source)
        target = _end(self.graphs.target, self.predicates.target, link.target, cores.target)
        amounts = evidence(probability, self.threshold, source.core.is_expletive or target.core.is_expletive)
        amounts |= merge(source, target, self.threshold)
        for predicates, members in zip(self.predicates, (link.source, link.target), strict=True):
            for member in merged_into(members):
                _count(amounts, predicates[member].charges[UNLINKED], 1)
        return amounts, Sides(source.grammar, target.grammar)


def _count(amounts: Amounts, features: tuple[str, ...], amount: int) -> None:
    for feature in features:
        amounts[feature] = amounts.get(feature, 0) + amount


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
        grammar = structs.replace(grammar, kind=head.kind, argument_place=head.argument_place)
    if len(members) > 1:
        arguments = [
            each for member in members for each in graph.predicates[member].arguments if each.node not in members
        ]
        kind_of = {argument.node: argument.kind for argument in arguments}  # a shared one counts once
        grammar = structs.replace(grammar, frame=tuple(kind_of.values()))
    others = [predicates[member] for member in members if member != core]
    return RankedEnd(graph, members, predicates[core], others, grammar)


def _ranked_predicates(side: Side, graph: Graph, probability: Floats) -> list[RankedPredicate]:
    """`probability` has a row for each. A root pays no price, as it is no dependant; nor does an expletive."""
    expletive_subjects = expletives(graph)
    ranked = []
    for position, row in enumerate(probability.tolist()):
        predicate, attachment = graph.predicates[position], graph.attachment[position]
        place = graph.argument_position[position]
        if place is not None and not attachment.thematic:
            place = _place_of_raised(graph, position)
        is_expletive, is_null = position in expletive_subjects, is_null_pronoun(graph, position)
        frame = tuple([argument.kind for argument in predicate.arguments])
        is_auxiliary_verb = bool(frame) and is_auxiliary(predicate)
        grammar = Grammar(
            predicate.word_class, attachment.kind, frame, place, is_auxiliary_verb, is_expletive or is_null
        )
        is_free = is_expletive or graph.governor[position] == SENTENCE
        charged = _FREE if is_free else _charges_by_value(side, place is not None, attachment.kind, is_null)
        ranked.append(RankedPredicate(position, row, grammar, is_expletive, charged))
    return ranked


@cache
def _charges_by_value(
    side: Side, is_argument: bool, kind: FunctionKind, is_null: bool
) -> Mapping[int, tuple[str, ...]]:
    return {value: charges(side, is_argument, kind, value, is_null) for value in VALUES}


def _place_of_raised(graph: Graph, argument: int) -> int | None:
    """Its place in the order of arguments. In "Ana seems to sing", Ana has the place that "sing" gives her."""
    for sister in graph.children[graph.governor[argument]]:
        for place, of_sister in enumerate(graph.predicates[sister].arguments):
            if of_sister.node == argument:
                return place
    return graph.argument_position[argument]
