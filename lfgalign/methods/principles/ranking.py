"""What a link adds to an alignment's score, part by part, and what an alignment pays."""

import numpy as np
from numpy.typing import NDArray

from lfgalign.model.analysis import Predicate
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.search.forest import Step

THRESHOLD = 0.4  # the probability at which a link pays for itself
FUNCTION = 0.03  # both have the same kind of function
ORDER = 0.02  # both have the same place among their governors' arguments
WORD_CLASS = 0.02
DEPTH = 0.04  # the link carries on its governors' link
LIGHT = 0.08  # a merge takes in a predicate with no lexical content of its own
STRAY = 0.4  # the price of linking an auxiliary to what is no verb, so that only good evidence keeps it from its merge
SWALLOWED = 0.25  # the price of a merge with an adjunct that is not part of a compound or a name
UNPAIRED = 0.14  # the price of an argument without a partner among the linked predicate's dependants
EXPLETIVE = 0.3  # the share of its evidence that counts for a link of an expletive, which has no meaning to translate

# No reading is to win just by having more to link. So an unexpressed pronoun costs over half of the most
# that a link can bring, and an auxiliary is credited with what it would bring if it were read as a full verb.
UNEXPRESSED = (1 - THRESHOLD + FUNCTION + ORDER + WORD_CLASS + DEPTH) / 2 + 0.02
AUXILIARY = 0.45

_VERBS = ("VERB", "AUX")
_GRAIN = 4096  # scores are whole multiples of a power of two, so sums are exact and ties are real


def exact(score: float) -> float:
    return round(score * _GRAIN) / _GRAIN


def is_auxiliary(predicate: Predicate) -> bool:
    """An auxiliary, a modal or a raising verb, with the verb that it governs."""
    if not any(edge.kind == "open-clause" for edge in predicate.arguments):
        return False
    return predicate.word_class == "AUX" or any(not e.thematic and e.kind == "subject" for e in predicate.arguments)


def _expletives(graph: Graph) -> set[int]:
    """Pronoun subjects that no predicate has as a thematic argument."""
    found = {edge.node for edge in graph.attachment if not edge.thematic and edge.kind == "subject"}
    if found:
        found -= {edge.node for predicate in graph.predicates for edge in predicate.arguments if edge.thematic}
    return {node for node in found if graph.predicates[node].word_class == "PRON"}


def is_light(graph: Graph, node: int, group: tuple[int, ...]) -> bool:
    """Is a merge's member there for the grammar only: an auxiliary, a reflexive, or an empty head?"""
    own = graph.predicates[node]
    below = [edge for edge in own.dependants if edge.node in group and graph.governor[edge.node] == node]
    if any(edge.kind == "open-clause" for edge in below):
        return is_auxiliary(own)
    if any(edge.kind in ("determiner", "number") for edge in below):
        return own.word is None
    edge = graph.attachment[node]
    return graph.governor[node] in group and not edge.thematic and edge.kind != "subject" and own.word_class == "PRON"


class Ranker:
    """`pays_for_arguments` is off in the strict search, where every argument is paired anyway."""

    def __init__(
        self, source: Graph, target: Graph, probability: NDArray[np.float32], threshold: float, pays_for_arguments: bool
    ) -> None:
        self.source, self.target, self.threshold = source, target, threshold
        self.matrix = np.round(probability[: len(source.predicates), : len(target.predicates)] * _GRAIN) / _GRAIN
        self.probability: list[list[float]] = self.matrix.tolist()
        price = exact(UNPAIRED) if pays_for_arguments else 0.0
        self._expletives = _expletives(source), _expletives(target)
        self.prices = tuple(
            [
                0.0 if place is None or node in expletives else price
                for node, place in enumerate(graph.argument_position)
            ]
            for graph, expletives in zip((source, target), self._expletives, strict=True)
        )

    def base(self) -> float:
        """The score of the empty alignment. A link that pairs an argument wins its price back."""
        score = -sum(self.prices[0]) - sum(self.prices[1])
        for graph in (self.source, self.target):
            score += (
                exact(AUXILIARY) * sum(map(is_auxiliary, graph.predicates))
                - exact(UNEXPRESSED) * graph.dropped_pronouns
            )
        return score

    def gain(self, step: Step) -> float:
        """What a link changes: its parts, and the prices that are no longer due."""
        left, right = self.prices
        refund = left[step.source[0]] + right[step.target[0]] if step.in_scope else 0.0
        if len(step.source) + len(step.target) > 2:
            refund += sum(left[node] for node in step.source[1:]) + sum(right[node] for node in step.target[1:])
        return exact(sum(self.parts(step).values())) + refund

    def core(self, step: Step) -> tuple[int, int]:
        """The pair that carries a link: the likeliest of a merge's members with lexical content."""
        if len(step.source) == len(step.target) == 1:
            return step.source[0], step.target[0]
        left, right = (
            [node for node in group if not is_light(graph, node, group)] or group
            for graph, group in ((self.source, step.source), (self.target, step.target))
        )
        return max(((p, q) for p in left for q in right), key=lambda pair: self.probability[pair[0]][pair[1]])

    def score(self, step: Step) -> float:
        """The link's probability. The model does not know that a light member belongs to the core, so shares add up."""
        p, q = self.core(step)
        total = self.probability[p][q]
        if len(step.source) + len(step.target) > 2:
            total += sum(
                self.probability[a][q] for a in step.source if a != p and is_light(self.source, a, step.source)
            )
            total += sum(
                self.probability[p][b] for b in step.target if b != q and is_light(self.target, b, step.target)
            )
        return min(total, 1.0)

    def parts(self, step: Step) -> dict[str, float]:
        source, target = self.source, self.target
        top, other_top = step.source[0], step.target[0]
        p, q = self.core(step)
        parts = {"evidence": self.score(step) - self.threshold}
        if parts["evidence"] > 0 and (p in self._expletives[0] or q in self._expletives[1]):
            parts["evidence"] *= EXPLETIVE
        if source.predicates[p].word_class == target.predicates[q].word_class:
            parts["word class"] = WORD_CLASS
        elif self.is_stray(p, q):
            parts["word class"] = -STRAY
        if source.attachment[top].kind == target.attachment[other_top].kind:
            parts["function"] = FUNCTION
        if step.in_scope:
            if source.argument_position[top] is not None and _place(source, top) == _place(target, other_top):
                parts["argument order"] = ORDER
            if not step.lpt_only:
                parts["depth"] = DEPTH
        if len(step.source) + len(step.target) > 2:
            parts["merge"] = sum(self.joining(0, a, q, step.source) for a in step.source if a != p) + sum(
                self.joining(1, b, p, step.target) for b in step.target if b != q
            )
        return parts

    def is_stray(self, p: int, q: int) -> bool:
        own, other = self.source.predicates[p], self.target.predicates[q]
        if own.word_class in _VERBS:
            return other.word_class not in _VERBS and is_auxiliary(own)
        return other.word_class in _VERBS and is_auxiliary(other)

    def joining(self, side: int, node: int, partner: int, group: tuple[int, ...]) -> float:
        """What a further member adds to a merge."""
        graph = self.target if side else self.source
        if is_light(graph, node, group):
            return LIGHT
        lower = node if graph.governor[node] in group else next((n for n in group if graph.governor[n] == node), node)
        is_loose = graph.argument_position[lower] is None and graph.attachment[lower].kind not in (
            "compound",
            "name",
            "number",
        )
        probability = self.probability[partner][node] if side else self.probability[node][partner]
        return probability - self.threshold - SWALLOWED * is_loose


def _place(graph: Graph, node: int) -> int | None:
    """The place in the argument order. A raised argument has the place that its own predicate gives it."""
    if graph.governor[node] != SENTENCE and not graph.attachment[node].thematic:
        for sister in graph.children[graph.governor[node]]:
            for place, edge in enumerate(graph.predicates[sister].arguments):
                if edge.node == node:
                    return place
    return graph.argument_position[node]
