"""Label the links of a finished alignment by the five principles, whichever method or user made them."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from lfgalign.methods.groups import Ends, head_of, merged_into
from lfgalign.methods.principles.five_principles import (
    FURTHER_DOWN,
    OUTSIDE,
    UNLINKED,
    Rule,
    Variable,
    failing_rules,
    surplus_members,
)
from lfgalign.model.alignment import Alignment, Group, Violation
from lfgalign.model.enums import Cause, Principle, Status
from lfgalign.model.graph import SENTENCE, Graph, graph_of
from lfgalign.model.sides import Side, Sides


class LinkedSentence:
    """One side of a finished alignment. "Here" is this side, and "there" the other.

    Attributes:
        graph: This side's predicates.
        end_here: For each linked predicate, the end of the link that it is in.
        end_there: And the other end of that link.
        governors: For each predicate, all that have it as a dependant; `SENTENCE` for a root.
    """

    def __init__(self, graph: Graph, links: Mapping[Group, Group]) -> None:
        self.graph = graph
        self.end_here: dict[int, Group] = {}
        self.end_there: dict[int, Group] = {}
        for here, there in links.items():
            for predicate in here:
                self.end_here[predicate] = here
                self.end_there[predicate] = there

        self.governors = [[governor] for governor in graph.governor] if graph.is_tree else _all_governors(graph)


def _all_governors(graph: Graph) -> list[list[int]]:
    governors: list[list[int]] = [[] for _ in graph.predicates]
    for root in graph.roots:
        governors[root.node].append(SENTENCE)
    for governor, entry in enumerate(graph.predicates):
        for dependant in entry.dependants:
            governors[dependant.node].append(governor)
    return governors


class LinkEnd:
    """The p or the q of a link: a predicate or a merge. A dependant's *place* is its position in `dependants`."""

    __slots__ = ("argument_count", "dependants", "members", "sentence")

    def __init__(self, sentence: LinkedSentence, members: Group) -> None:
        self.sentence = sentence
        self.members = members
        graph, head = sentence.graph, head_of(members)
        if len(members) == 1 and len(graph.children[head]) == len(graph.predicates[head].dependants):  # none is shared
            self.dependants, self.argument_count = graph.children[head], len(graph.predicates[head].arguments)
        else:
            pooled = graph.pooled(members)
            self.dependants, self.argument_count = pooled.all, len(pooled.arguments)

    def value_of(self, place: int, there: "LinkEnd") -> int:
        """Where a dependant's partner is, seen from the link's other end: the value of its variable."""
        partners = self.sentence.end_there.get(self.dependants[place])
        if partners is None:
            return UNLINKED
        if self.sentence.graph.is_tree or not self._goes_with_its_sister(place):
            for partner in partners:
                if partner in there.dependants:
                    return there.dependants.index(partner)
        for member in there.members:
            if any(there.sentence.graph.contains(member, partner) for partner in partners):
                return FURTHER_DOWN
        return OUTSIDE

    def _goes_with_its_sister(self, place: int) -> bool:
        """Is it a shared adjunct, merged with a sister whose dependant it is too? Then the two count as one."""
        dependant = self.dependants[place]
        head = head_of(self.sentence.end_here[dependant])
        is_adjunct = place >= self.argument_count
        return is_adjunct and head in self.sentence.governors[dependant] and head in self.dependants

    def what_became_of(self, dependant: int, there: "LinkEnd") -> Cause:
        """Why a dependant is not where a principle asks it to be."""
        partners = self.sentence.end_there.get(dependant)
        if partners is None:
            return Cause.NO_PARTNER
        if any(partner in there.dependants for partner in partners):
            return Cause.NOT_LPT
        if any(partner in there.sentence.governors[head_of(there.members)] for partner in partners):
            return Cause.HEAD_SWITCH
        if dependant in merged_into(self.sentence.end_here[dependant]):
            return Cause.PART_OF_MERGE
        return Cause.LINKED_OUTSIDE


_PAPERS_ORDER = list(Principle)


def label_links(alignment: Alignment, not_lpt: Collection[Ends]) -> None:
    """Give each link its `violations`, the `breaks` and `status` that follow from them, and `governors_linked`.

    `not_lpt` are the links whose two ends are no LPTs. A link that the strict search left as `lpt-only` stays so.
    No principle is judged without a parse. In a parse of fragments, a failure says nothing about the translation.
    """
    are_parsed = alignment.source.is_parsed and alignment.target.is_parsed
    are_whole = not (alignment.source.is_fragments or alignment.target.is_fragments)
    all_ends = [link.ends for link in alignment.links]
    checker = Checker(alignment.analyses.map(graph_of), all_ends, not_lpt)
    for link, ends in zip(alignment.links, all_ends, strict=True):
        link.violations = checker.violations(ends) if are_parsed else ()
        link.governors_linked = not (are_parsed and are_whole) or checker.are_governors_linked(ends)
        if not are_parsed or (link.violations and not are_whole):
            link.violations, link.status = (), Status.UNJUDGED
        elif not link.violations:
            link.status = Status.PRINCIPLED
        elif link.status != Status.LPT_ONLY:
            link.status = Status.RELAXED
        link.breaks = tuple(dict.fromkeys([violation.principle for violation in link.violations]))


class Checker:
    """Judges any of the `links` of one alignment. `not_lpt` are those of them whose two ends are no LPTs."""

    def __init__(self, graphs: Sides[Graph], links: Sequence[Ends], not_lpt: Collection[Ends] = ()) -> None:
        self._source = LinkedSentence(graphs.source, {link.source: link.target for link in links})
        self._target = LinkedSentence(graphs.target, {link.target: link.source for link in links})
        self._not_lpt = Sides(
            {p for link in not_lpt for p in link.source}, {q for link in not_lpt for q in link.target}
        )

    def violations(self, link: Ends) -> tuple[Violation, ...]:
        """Each way in which the link fails a principle, in the paper's order. Only its own dependants count."""
        violations = self._of_dependants(link)
        if head_of(link.source) in self._not_lpt.source:
            violations.append(Violation(Principle.LPT, None, None, Cause.NOT_LPT))
        if len(link.source) > 1 or len(link.target) > 1:
            graphs = Sides(self._source.graph, self._target.graph)
            for side in Side:
                for member in surplus_members(graphs.seen_from(side), link.seen_from(side)):
                    violations.append(Violation(Principle.ONE_TO_ONE, side, member, Cause.PART_OF_MERGE))
        if len(violations) < 2:
            return tuple(violations)
        return tuple(sorted(dict.fromkeys(violations), key=lambda violation: _PAPERS_ORDER.index(violation.principle)))

    def are_governors_linked(self, link: Ends) -> bool:
        """Is a governor of one end linked with a governor of the other, or are both ends roots?"""
        target_governors = self._target.governors[head_of(link.target)]
        for governor in self._source.governors[head_of(link.source)]:
            for partner in (SENTENCE,) if governor == SENTENCE else self._source.end_there.get(governor, ()):
                if partner in target_governors and governor not in link.source:
                    return True
        return False

    def _of_dependants(self, link: Ends) -> list[Violation]:
        p, q = LinkEnd(self._source, link.source), LinkEnd(self._target, link.target)
        violations = []
        if p.dependants:
            violations += _of_one_end(Side.SOURCE, p, q, self._not_lpt.source)
        if q.dependants:
            violations += _of_one_end(Side.TARGET, q, p, self._not_lpt.target)
        return violations


def _of_one_end(side: Side, here: LinkEnd, there: LinkEnd, not_lpt: Collection[int]) -> list[Violation]:
    """The violations of one end's dependants. `not_lpt` are this side's predicates whose links are no LPTs."""
    places = range(len(here.dependants))
    values = _renumbered([here.value_of(place, there) for place in places])
    places_without_lpt = tuple([place for place in places if here.dependants[place] in not_lpt]) if not_lpt else ()
    violations = []
    for rule in _failing_rules(side, here.argument_count, values, places_without_lpt):
        dependants = [here.dependants[place] for place in rule.places]
        if rule.principle == Principle.ONE_TO_ONE:  # the two are one merge, and its lower member is at fault
            lower = max(dependants, key=lambda member: here.sentence.end_here[member].index(member))
            violations.append(Violation(rule.principle, side, lower, Cause.PART_OF_MERGE))
        else:
            (dependant,) = dependants
            violations.append(Violation(rule.principle, side, dependant, here.what_became_of(dependant, there)))
    return violations


def _renumbered(values: list[int]) -> tuple[int, ...]:
    """With the other end's dependants numbered as they come up. The rules ask only which partners are the same."""
    place_of: dict[int, int] = {}
    return tuple([value if value < 0 else place_of.setdefault(value, len(place_of)) for value in values])


@lru_cache(maxsize=5_000)
def _failing_rules(
    side: Side, argument_count: int, values: tuple[int, ...], places_without_lpt: tuple[int, ...]
) -> tuple[Rule, ...]:
    """The same shape comes up again and again. Of a dependant's LPTs, only the partner that it has can matter."""
    variables = []
    for place, value in enumerate(values):
        is_paired_with_lpt = value >= 0 and place not in places_without_lpt
        variables.append(Variable(place, place < argument_count, (value,) if is_paired_with_lpt else ()))
    return tuple(failing_rules(side, tuple(variables), values))
