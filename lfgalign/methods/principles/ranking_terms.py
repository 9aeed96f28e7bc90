"""What a link adds to its alignment's score. Each term is a function, and `TERMS` has the names that `--explain` shows.

A term gives the features that a link has, each with an amount, and a feature is worth its amount times its weight.
The weights are fitted to gold links by `fit_ranking.py`, and stored in the link model's file. The paper ranks by depth
and by the order of arguments (Unhammer 2010, section 3); those are two of the terms here.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from lfgalign.methods.principles.light_predicates import is_light
from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import Graph

Amounts: TypeAlias = dict[str, float]  # by the names of features
Weights: TypeAlias = Mapping[str, float]

THRESHOLD = 0.4  # the probability at which evidence starts to count for a link, and not against it

# Fitting starts from these, and a model that has no weights of its own uses them.
STARTING_WEIGHTS: Weights = {
    "margin": 1.0,  # so the others are in units of probability
    "margin of an expletive": -0.7,  # it has no meaning to translate, so little of its evidence counts
    "any link": 0.0,
    "same word class": 0.02,
    "auxiliary with a non-verb": -0.4,  # so that only good evidence keeps an auxiliary from merging with its verb
    "same function": 0.03,
    "functions linked elsewhere": 0.0,
    "argument with adjunct": 0.0,
    "same frame": 0.0,
    "arguments more or fewer": 0.0,
    "same argument position": 0.02,
    "in scope": 0.04,
    "paired subject": 0.14,  # an alignment pays these three for each such argument that it leaves unpaired
    "paired object": 0.14,
    "paired other argument": 0.14,
    "light member": 0.08,
    "margin of a member": 1.0,
    "merged part": 0.0,  # of a compound, a name or a number
    "merged argument": 0.0,
    "merged adjunct": -0.25,
}

_VERBS = (WordClass.VERB, WordClass.AUX)
_PARTS_OF_ONE_EXPRESSION = (FunctionKind.COMPOUND, FunctionKind.NAME, FunctionKind.NUMBER)


@dataclass(slots=True)
class RankedPredicate:
    """What the ranking needs to know of a predicate."""

    position: int
    probability: list[float]  # of a link with each predicate on the other side
    word_class: WordClass
    kind: FunctionKind  # of its function
    frame: tuple[FunctionKind, ...]  # the kinds of its own arguments
    is_argument: bool
    argument_place: int | None  # in its governor's order of arguments; a raised argument's, in its own predicate's
    is_auxiliary: bool
    is_expletive: bool
    pairing: str | None  # the feature of a link that pairs it, if it is an argument that needs a partner
    unpaired_price: float  # that feature's weight, which an alignment pays if it has no such link


@dataclass(slots=True)
class RankedEnd:
    """One end of a link. Unless it is a merge, its head and its core are the same predicate."""

    graph: Graph
    members: Group
    head: RankedPredicate  # the highest member, which has the end's function: "will" in "will sing"
    core: RankedPredicate  # the member that has the end's meaning: "sing"
    others: tuple[RankedPredicate, ...] = ()  # all the members but the core


@dataclass(slots=True)
class RankedLink:
    """A proposed link, with all that its terms depend on."""

    source: RankedEnd
    target: RankedEnd
    in_scope: bool
    is_lpt_only: bool
    threshold: float  # `THRESHOLD`, unless `--min-score` is lower
    function_affinity: float  # how regularly the run's other pairs link these two functions, from 0 to 1


def evidence(link: RankedLink) -> Amounts:
    """By how much the link's probability is over the threshold, or under it."""
    margin = link_probability(link) - link.threshold
    amounts = {"margin": margin, "any link": 1}
    if margin > 0 and (link.source.core.is_expletive or link.target.core.is_expletive):
        amounts["margin of an expletive"] = margin
    return amounts


def word_class(link: RankedLink) -> Amounts:
    """Do the two have the same word class? Or is an auxiliary linked to what is no verb?"""
    if link.source.core.word_class == link.target.core.word_class:
        return {"same word class": 1}
    if is_auxiliary_with_non_verb(link.source.core, link.target.core):
        return {"auxiliary with a non-verb": 1}
    return {}


def function(link: RankedLink) -> Amounts:
    """Do the two have the same kind of function, or two kinds that go together in this treebank?"""
    source, target = link.source.head, link.target.head
    amounts = {"functions linked elsewhere": link.function_affinity}
    if source.kind == target.kind:
        amounts["same function"] = 1
    if source.is_argument != target.is_argument:
        amounts["argument with adjunct"] = 1
    return amounts


def frame(link: RankedLink) -> Amounts:
    """Do the two take the same arguments?"""
    source, target = link.source.core.frame, link.target.core.frame
    if source == target:
        return {"same frame": 1} if source else {}
    return {"arguments more or fewer": abs(len(source) - len(target))}


def argument_order(link: RankedLink) -> Amounts:
    """Do the two have the same place among the arguments of linked predicates?"""
    source, target = link.source.head, link.target.head
    if link.in_scope and source.is_argument and source.argument_place == target.argument_place:
        return {"same argument position": 1}
    return {}


def depth(link: RankedLink) -> Amounts:
    """Does it carry the governors' link one level down? Then, of two alignments, the deeper wins."""
    return {"in scope": 1} if link.in_scope and not link.is_lpt_only else {}


def merge(link: RankedLink) -> Amounts:
    """What the members of a merge add besides its core."""
    amounts: Amounts = {}
    for here, there in ((link.source, link.target), (link.target, link.source)):
        for member in here.others:
            add_to(amounts, member_amounts(here.graph, member, here.members, there.core.position, link.threshold))
    return amounts


TERMS: dict[str, Callable[[RankedLink], Amounts]] = {
    "evidence": evidence,
    "word class": word_class,
    "function": function,
    "frame": frame,
    "argument order": argument_order,
    "depth": depth,
    "merge": merge,
}


def worth(amounts: Amounts, weights: Weights) -> float:
    """The sum of each feature's amount times its weight."""
    total = 0.0
    for feature, amount in amounts.items():
        total += weights[feature] * amount
    return total


def add_to(total: Amounts, amounts: Amounts) -> None:
    for feature, amount in amounts.items():
        total[feature] = total.get(feature, 0) + amount


def link_probability(link: RankedLink) -> float:
    """The link model's probability of the two cores.

    The link model does not know that a light member belongs to the core, and splits the probability between them.
    So a light member's share is added back.
    """
    source, target = link.source, link.target
    probability = source.core.probability[target.core.position]
    if source.others or target.others:
        probability += _share_of_light_members(source, target) + _share_of_light_members(target, source)
    return min(probability, 1.0)


def _share_of_light_members(here: RankedEnd, there: RankedEnd) -> float:
    share = 0.0
    for member in here.others:
        if is_light(here.graph, member.position, here.members):
            share += member.probability[there.core.position]
    return share


def is_auxiliary_with_non_verb(one: RankedPredicate, other: RankedPredicate) -> bool:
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
