"""What a link adds to its alignment's score. Each term is a function, and `--explain` shows what each is worth.

A term gives the features that a link has, each with an amount, and a feature is worth its amount times its weight.
The weights are fitted to gold links by `fit_ranking.py`, and stored in the link model's file. The paper ranks by depth
and by the order of arguments (Unhammer 2010, section 3); those are two of the terms here.
"""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from msgspec import Struct

from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import Graph
from lfgalign.model.light_predicates import is_light

Amounts: TypeAlias = dict[str, float]  # by the names of features
Weights: TypeAlias = Mapping[str, float]

THRESHOLD = 0.4  # the probability at which evidence starts to count for a link, and not against it

# Each term's features, with the weights that fitting starts from. A model that has none of its own uses these.
FEATURES_OF_TERM: Mapping[str, Weights] = {
    "evidence": {
        "margin": 1.0,  # so the others are in units of probability
        "margin of an expletive": -0.7,  # it has no meaning to translate, so little of its evidence counts
        "any link": 0.0,
    },
    "word class": {
        "same word class": 0.02,
        "auxiliary with a non-verb": -0.4,  # so that only good evidence keeps an auxiliary from merging with its verb
    },
    "function": {"same function": 0.03, "functions linked elsewhere": 0.0, "argument with adjunct": 0.0},
    "frame": {"same frame": 0.0, "arguments more or fewer": 0.0},
    "argument order": {"same argument position": 0.02},
    "depth": {"in scope": 0.04},
    # A null pronoun or an expletive has no translation to look up. Its governor's link and its function must decide.
    "empty pronoun": {"empty pronoun out of scope": -0.3, "empty pronoun in another function": -0.2},
    "merge": {
        "light member": 0.08,
        "margin of a member": 1.0,
        "merged part": 0.0,  # of a compound, a name or a number
        "merged argument": 0.0,
        "merged adjunct": -0.25,
    },
}
# The prices of the rules that `soft_principles.py` lets fail. A link is credited with those that it spares.
PRICES: Weights = {
    "paired subject": 0.14,
    "paired object": 0.14,
    "paired other argument": 0.14,
    "paired null pronoun": 0.04,  # less, so that it takes no partner that an overt argument needs
    "adjunct in scope": 0.04,
}
STARTING_WEIGHTS: Weights = dict(ChainMap(dict(PRICES), *map(dict, FEATURES_OF_TERM.values())))

# Where a side has no parse, only the evidence for the words counts.
WITHOUT_STRUCTURE: Weights = {
    feature: 0.0 for feature in STARTING_WEIGHTS if feature not in ("margin", *FEATURES_OF_TERM["merge"])
}

_VERBS = (WordClass.VERB, WordClass.AUX)
_PARTS_OF_ONE_EXPRESSION = (FunctionKind.COMPOUND, FunctionKind.NAME, FunctionKind.NUMBER)


class Grammar(Struct, frozen=True, gc=False):
    """What the grammar says of a predicate."""

    word_class: WordClass
    kind: FunctionKind  # of its function
    frame: tuple[FunctionKind, ...]  # the kinds of its own arguments
    argument_place: int | None  # among its governor's arguments, or if raised its own predicate's; None for an adjunct
    is_auxiliary: bool
    is_empty_pronoun: bool = False  # null, or an expletive

    @property
    def is_argument(self) -> bool:
        return self.argument_place is not None


class LinkGrammar(NamedTuple):
    """What the grammar says of a link."""

    source: Grammar
    target: Grammar
    in_scope: bool
    is_lpt_only: bool


class RankedPredicate(Struct, gc=False):
    """What the ranking needs to know of a predicate."""

    position: int
    probability: list[float]  # of a link with each predicate on the other side
    grammar: Grammar
    is_expletive: bool
    charges: Mapping[int, tuple[str, ...]]  # the prices that are paid for it as a dependant, by its variable's value


class RankedEnd(Struct, gc=False):
    """One end of a link. Unless it is a merge, its core is its only member."""

    graph: Graph
    members: Group
    core: RankedPredicate  # the member that has the end's meaning: "sing" in "will sing"
    others: Sequence[RankedPredicate]  # all the members but the core
    grammar: Grammar  # with the function of the highest member, the core's word class, and all their arguments


def evidence(probability: float, threshold: float, has_expletive: bool) -> Amounts:
    """By how much a link's probability is over the threshold, or under it."""
    margin = probability - threshold
    amounts = {"margin": margin, "any link": 1}
    if margin > 0 and has_expletive:
        amounts["margin of an expletive"] = margin
    return amounts


def word_class(link: LinkGrammar) -> Amounts:
    """Do the two have the same word class? Or is an auxiliary linked to what is no verb?"""
    if link.source.word_class == link.target.word_class:
        return {"same word class": 1}
    if is_auxiliary_with_non_verb(link.source, link.target):
        return {"auxiliary with a non-verb": 1}
    return {}


def function(link: LinkGrammar) -> Amounts:
    """Do the two have the same kind of function? Or is one an argument, and the other an adjunct?"""
    amounts: Amounts = {}
    if link.source.kind == link.target.kind:
        amounts["same function"] = 1
    if link.source.is_argument != link.target.is_argument:
        amounts["argument with adjunct"] = 1
    return amounts


def frame(link: LinkGrammar) -> Amounts:
    """Do the two take the same arguments?"""
    source, target = link.source.frame, link.target.frame
    if source == target:
        return {"same frame": 1} if source else {}
    return {"arguments more or fewer": abs(len(source) - len(target))}


def argument_order(link: LinkGrammar) -> Amounts:
    """Do the two have the same place among the arguments of linked predicates?"""
    if link.in_scope and link.source.is_argument and link.source.argument_place == link.target.argument_place:
        return {"same argument position": 1}
    return {}


def depth(link: LinkGrammar) -> Amounts:
    """Does it carry the governors' link one level down? Then, of two alignments, the deeper wins."""
    return {"in scope": 1} if link.in_scope and not link.is_lpt_only else {}


def empty_pronoun(link: LinkGrammar) -> Amounts:
    """Is such a pronoun linked although its governor is not, or to a dependant with another function?"""
    amounts: Amounts = {}
    if link.source.is_empty_pronoun or link.target.is_empty_pronoun:
        if not link.in_scope:
            amounts["empty pronoun out of scope"] = 1
        if link.source.kind != link.target.kind:
            amounts["empty pronoun in another function"] = 1
    return amounts


def merge(source: RankedEnd, target: RankedEnd, threshold: float) -> Amounts:
    """What the members of a merge add besides its core."""
    amounts: Amounts = {}
    for here, there in ((source, target), (target, source)):
        for member in here.others:
            add_to(amounts, member_amounts(here.graph, member, here.members, there.core.position, threshold))
    return amounts


@lru_cache(maxsize=20_000)
def of_grammar(link: LinkGrammar) -> Amounts:
    """The terms that depend on the grammar alone, so that many links have the same. Do not change the result."""
    return word_class(link) | function(link) | frame(link) | argument_order(link) | depth(link) | empty_pronoun(link)


def worth(amounts: Amounts, weights: Weights) -> float:
    """The sum of each feature's amount times its weight."""
    total = 0.0
    for feature, amount in amounts.items():
        total += weights[feature] * amount
    return total


def add_to(total: Amounts, amounts: Amounts) -> None:
    for feature, amount in amounts.items():
        total[feature] = total.get(feature, 0) + amount


def is_auxiliary_with_non_verb(one: Grammar, other: Grammar) -> bool:
    """Is just one of the two a verb, and is that an auxiliary?"""
    if one.word_class in _VERBS:
        return one.is_auxiliary and other.word_class not in _VERBS
    return other.is_auxiliary and other.word_class in _VERBS


def member_amounts(graph: Graph, member: RankedPredicate, members: Group, partner: int, threshold: float) -> Amounts:
    """What one more member adds to a merge. One that is not light brings its own evidence with the partner."""
    if is_light(graph, member.position, members):
        return {"light member": 1}
    margin = member.probability[partner] - threshold
    if graph.predicates[member.position].word is None:  # it has no word for the partner to translate
        margin = min(margin, 0)
    return {"margin of a member": margin, _joining(graph, member.position, members): 1}


def _joining(graph: Graph, member: int, members: Group) -> str:
    """How it depends on another member. For the merge's head, that is asked of the first member below it."""
    lower = member
    if graph.governor[member] not in members:
        lower = next((other for other in members if graph.governor[other] == member), member)
    if graph.is_argument(lower):
        return "merged argument"
    return "merged part" if graph.attachment[lower].kind in _PARTS_OF_ONE_EXPRESSION else "merged adjunct"
