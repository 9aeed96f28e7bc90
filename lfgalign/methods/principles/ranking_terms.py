"""What a link adds to its alignment's score. Each term is a function, and `TERMS` has the names that `--explain` shows.

The paper ranks by depth and by the order of arguments (Unhammer 2010, section 3). Here the link model's probability
comes first, and those two and the other small terms decide where it does not.
"""

from collections.abc import Callable
from dataclasses import dataclass

from lfgalign.methods.principles.light_predicates import is_light
from lfgalign.model.alignment import Group
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import Graph

THRESHOLD = 0.4  # the probability at which a link pays for itself
EXPLETIVE = 0.3  # the share of its evidence that counts for a link of an expletive, which has no meaning to translate
WORD_CLASS = 0.02
FUNCTION = 0.03
ARGUMENT_ORDER = 0.02
DEPTH = 0.04
LIGHT_MEMBER = 0.08  # for a member of a merge that has no lexical content of its own
MERGED_ADJUNCT = 0.25  # the price of merging an adjunct that is no part of a compound, a name or a number
AUXILIARY_WITH_NON_VERB = 0.4  # a price, so that only good evidence keeps an auxiliary from merging with its verb

_VERBS = (WordClass.VERB, WordClass.AUX)
_PARTS_OF_ONE_EXPRESSION = (FunctionKind.COMPOUND, FunctionKind.NAME, FunctionKind.NUMBER)


@dataclass(slots=True)
class RankedPredicate:
    """What the ranking needs to know of a predicate."""

    position: int
    probability: list[float]  # of a link with each predicate on the other side
    word_class: WordClass
    kind: FunctionKind  # of its function
    is_argument: bool
    argument_place: int | None  # in its governor's order of arguments; a raised argument's, in its own predicate's
    is_auxiliary: bool
    is_expletive: bool
    unpaired_price: float  # what an alignment pays if this is not paired with a dependant of its governor's partner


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


def evidence(link: RankedLink) -> float:
    """By how much the link's probability is over the threshold, or under it."""
    margin = link_probability(link) - link.threshold
    if margin > 0 and (link.source.core.is_expletive or link.target.core.is_expletive):
        return margin * EXPLETIVE
    return margin


def word_class(link: RankedLink) -> float | None:
    """A reward if the two have the same word class; a price if an auxiliary is linked to what is no verb."""
    if link.source.core.word_class == link.target.core.word_class:
        return WORD_CLASS
    if is_auxiliary_with_non_verb(link.source.core, link.target.core):
        return -AUXILIARY_WITH_NON_VERB
    return None


def function(link: RankedLink) -> float | None:
    """A reward if the two have the same kind of function."""
    return FUNCTION if link.source.head.kind == link.target.head.kind else None


def argument_order(link: RankedLink) -> float | None:
    """A reward if the two have the same place among the arguments of linked predicates."""
    source, target = link.source.head, link.target.head
    if link.in_scope and source.is_argument and source.argument_place == target.argument_place:
        return ARGUMENT_ORDER
    return None


def depth(link: RankedLink) -> float | None:
    """A reward for carrying the governors' link one level down, so that of two alignments the deeper wins."""
    return DEPTH if link.in_scope and not link.is_lpt_only else None


def merge(link: RankedLink) -> float | None:
    """What the members of a merge add besides its core."""
    if not (link.source.others or link.target.others):
        return None
    return _gain_of_others(link.source, link.target, link) + _gain_of_others(link.target, link.source, link)


# A term gives None for a link that it does not apply to.
TERMS: dict[str, Callable[[RankedLink], float | None]] = {
    "evidence": evidence,
    "word class": word_class,
    "function": function,
    "argument order": argument_order,
    "depth": depth,
    "merge": merge,
}


def link_probability(link: RankedLink) -> float:
    """The probability of the two cores.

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


def _gain_of_others(here: RankedEnd, there: RankedEnd, link: RankedLink) -> float:
    partner = there.core.position
    return sum(member_gain(here.graph, member, here.members, partner, link.threshold) for member in here.others)


def member_gain(graph: Graph, member: RankedPredicate, members: Group, partner: int, threshold: float) -> float:
    """What one more member adds to a merge: a light one a little, and any other its own evidence with the partner."""
    if is_light(graph, member.position, members):
        return LIGHT_MEMBER
    margin = member.probability[partner] - threshold
    return margin - MERGED_ADJUNCT if _is_joined_as_adjunct(graph, member.position, members) else margin


def _is_joined_as_adjunct(graph: Graph, member: int, members: Group) -> bool:
    """Is it an ordinary adjunct of another member? For the merge's head, that is asked of the first member below it."""
    lower = member
    if graph.governor[member] not in members:
        lower = next((other for other in members if graph.governor[other] == member), member)
    return not graph.is_argument(lower) and graph.attachment[lower].kind not in _PARTS_OF_ONE_EXPRESSION
