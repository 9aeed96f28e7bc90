"""Each link of an alignment with what surrounds it: its functions, its governors, its sisters and its dependants."""

from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis, Dependant, Predicate
from lfgalign.model.enums import WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides

_COUNTS_AS = {WordClass.PROPN: WordClass.NOUN, WordClass.AUX: WordClass.VERB}


class Role(NamedTuple):
    """What a predicate is to one of its governors."""

    dependant: Dependant
    is_argument: bool

    @property
    def function(self) -> str:
        return self.dependant.function


class LinkedGroup:
    """One end of a link: a predicate, or a merge.

    Attributes:
        group: The positions of its predicates.
        predicates: The predicates themselves.
        head: The position of the highest of them.
        governor: The head's highest governor, or `SENTENCE`.
        role: What the head is to that governor.
        dependants: The role of each dependant of any of its predicates, by position, with the arguments first.
        word_classes: Those of its predicates. A name counts as a noun, and an auxiliary as a verb.
    """

    def __init__(self, analysis: Analysis, group: Group) -> None:
        graph = graph_of(analysis)
        self.group = group
        self.predicates = [analysis.predicates[node] for node in group]
        self.head = group[0]
        self.governor = graph.governor[self.head]
        self.role = Role(graph.attachment[self.head], graph.is_argument(self.head))
        self.dependants = _pooled_roles(self.predicates, group)
        self.word_classes = set()
        for predicate in self.predicates:
            self.word_classes.add(_COUNTS_AS.get(predicate.word_class, predicate.word_class))


def _pooled_roles(predicates: list[Predicate], group: Group) -> dict[int, Role]:
    """The roles of the dependants of a predicate or a merge, without the merge's own members.

    The lowest member comes first, so that a shared subject has its function from the lexical verb, not the auxiliary.
    """
    roles: dict[int, Role] = {}
    for predicate in reversed(predicates):
        for argument in predicate.arguments:
            if argument.node not in group:
                roles.setdefault(argument.node, Role(argument, is_argument=True))
    for predicate in reversed(predicates):
        for adjunct in predicate.adjuncts:
            if adjunct.node not in group:
                roles.setdefault(adjunct.node, Role(adjunct, is_argument=False))
    return roles


class LinkInContext(NamedTuple):
    """A link, with all that is needed to tell how its two ends differ.

    Attributes:
        source: Its end in the source.
        target: Its end in the target.
        roles: What its ends are to their governors. A shared dependant has several governors, and those that are
            linked to each other count, if there are any.
        sisters: The roles of all the links under those linked governors, this one among them. It is empty if the
            governors are not linked to each other.
        partners: For every linked predicate of the source, the target end of its link.
    """

    source: LinkedGroup
    target: LinkedGroup
    roles: Sides[Role]
    sisters: list[Sides[Role]]
    partners: dict[int, LinkedGroup]


def links_in_context(alignment: Alignment) -> list[LinkInContext]:
    """The predicate links of an alignment, in its order, each with its context."""
    links = []
    partners = {}
    for link in alignment.links:
        ends = Sides(LinkedGroup(alignment.source, link.source), LinkedGroup(alignment.target, link.target))
        links.append(ends)
        for node in link.source:
            partners[node] = ends.target

    roles = [Sides(ends.source.role, ends.target.role) for ends in links]
    link_headed_by = {ends.source.head: number for number, ends in enumerate(links)}
    sisters_of: dict[int, list[int]] = {}
    for governors in reversed(links):  # so that of several linked governors, the first has the last word
        roles_below = _roles_below(governors, links, link_headed_by)
        for number, link_roles in roles_below.items():
            roles[number] = link_roles
            sisters_of[number] = list(roles_below)

    in_context = []
    for number, ends in enumerate(links):
        sisters = [roles[sister] for sister in sisters_of.get(number, ())]
        in_context.append(LinkInContext(ends.source, ends.target, roles[number], sisters, partners))
    return in_context


def _roles_below(
    governors: Sides[LinkedGroup], links: list[Sides[LinkedGroup]], link_headed_by: dict[int, int]
) -> dict[int, Sides[Role]]:
    """The links, by number, whose ends depend on the two ends of one link; each with its two roles there."""
    target_roles = governors.target.dependants
    roles = {}
    for dependant, source_role in governors.source.dependants.items():
        number = link_headed_by.get(dependant)
        if number is not None and links[number].target.head in target_roles:
            roles[number] = Sides(source_role, target_roles[links[number].target.head])
    return roles
