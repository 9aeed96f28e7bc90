"""Each link of an alignment with what surrounds it: its functions, its governors, its sisters and its dependants."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lfgalign.findings.grammar_differences import GrammarDifference
from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis, Dependant
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides

_COUNTS_AS = {WordClass.PROPN: WordClass.NOUN, WordClass.AUX: WordClass.VERB}


class Role(NamedTuple):
    """What a predicate is to one of its governors.

    Attributes:
        dependant: Its function.
        argument: Its place in the governor's argument list, from 1; None for an adjunct.
        adposition: The one that leads to it: in small letters, unless it is a PRED, which is spelt as it should be.
    """

    dependant: Dependant
    argument: int | None
    adposition: str

    @staticmethod
    def of(analysis: Analysis, dependant: Dependant, argument: int | None = None) -> "Role":
        return Role(dependant, argument, dependant.via if analysis.structures else dependant.via.lower())

    @property
    def with_adposition(self) -> str:
        """As `ADJUNCT:-ze` or `obl:with`."""
        return f"{self.function}:{self.adposition}" if self.adposition else self.function

    @property
    def function(self) -> str:
        return self.dependant.function

    @property
    def is_argument(self) -> bool:
        return self.argument is not None


class LinkedGroup:
    """One end of a link: a predicate, or a merge.

    Attributes:
        analysis: Its sentence.
        group: The positions of its predicates.
        predicates: The predicates themselves.
        head: The position of the highest of them.
        governor: The head's highest governor, or `SENTENCE`.
        role: What the head is to that governor.
        dependants: Its `pooled_roles`.
        word_classes: Those of its predicates. A name counts as a noun, and an auxiliary as a verb.
        differences: By position, those of its members that only one grammar has a PRED for.
    """

    def __init__(self, analysis: Analysis, group: Group, differences: Mapping[int, GrammarDifference]) -> None:
        graph = graph_of(analysis)
        self.analysis = analysis
        self.group = group
        self.predicates = [analysis.predicates[node] for node in group]
        self.head = group[0]
        self.governor = graph.governor[self.head]
        place = graph.argument_position[self.head]
        self.role = Role.of(analysis, graph.attachment[self.head], None if place is None else place + 1)
        self.dependants = pooled_roles(analysis, group)
        self.word_classes = set()
        for predicate in self.predicates:
            self.word_classes.add(_COUNTS_AS.get(predicate.word_class, predicate.word_class))
        self.differences = {member: differences[member] for member in group if member in differences}


def pooled_roles(analysis: Analysis, group: Group) -> dict[int, Role]:
    """The roles of the dependants of a predicate or a merge, by position, with the arguments first.

    In a merge, a member's arguments take its place in its governor's list. So `perf<XCOMP>SUBJ` with `see<SUBJ, OBJ>`
    has SUBJ and OBJ. One that they share has its function from the lowest: the lexical verb, not the auxiliary.
    """
    argument_of: dict[int, Dependant] = {}
    for member in group:
        argument_of |= {argument.node: argument for argument in analysis.predicates[member].arguments}
    roles: dict[int, Role] = {}
    expanded = set()
    stack = list(reversed(group))
    while stack:
        node = stack.pop()
        if node not in group:
            roles.setdefault(node, Role.of(analysis, argument_of[node], len(roles) + 1))
        elif node not in expanded:
            expanded.add(node)
            stack += [argument.node for argument in reversed(analysis.predicates[node].arguments)]
    for member in reversed(group):
        for adjunct in analysis.predicates[member].adjuncts:
            if adjunct.node not in group:
                roles.setdefault(adjunct.node, Role.of(analysis, adjunct))
    return roles


def frame_of(roles: Iterable[Role]) -> str:
    """The arguments and obliques among these roles, as `nsubj obj obl:to`. In UD, most obliques are adjuncts."""
    arguments, obliques = [], []
    for role in roles:
        if role.is_argument:
            arguments.append(role.with_adposition)
        elif role.dependant.kind == FunctionKind.OBLIQUE or role.function == "obl":
            obliques.append(role.with_adposition)
    return " ".join([*arguments, *sorted(obliques)])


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


def links_in_context(alignment: Alignment, differences: Sides[dict[int, GrammarDifference]]) -> list[LinkInContext]:
    """The links of an alignment, in its order, each with its context. `differences` are its `grammar_differences`."""
    links = []
    partners = {}
    for link in alignment.links:
        ends = Sides(*map(LinkedGroup, alignment.analyses, link.ends, differences))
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
