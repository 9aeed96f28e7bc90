"""Label the links of a finished alignment by the five principles, whichever method or user made them."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from lfgalign.methods.groups import Ends, head_of
from lfgalign.methods.principles.five_principles import Rule, Variable, Variables, rules, surplus_members
from lfgalign.methods.principles.link_end import LinkedSentence, LinkEnd
from lfgalign.model.alignment import Alignment, Group, Violation
from lfgalign.model.enums import Cause, Principle, Status
from lfgalign.model.graph import SENTENCE, Graph, graph_of
from lfgalign.model.sides import Side, Sides

_PAPERS_ORDER = list(Principle)


def label_links(alignment: Alignment, not_lpt: Collection[Ends]) -> None:
    """Give each link its `violations`, the `breaks` and `status` that follow from them, and `governors_linked`.

    `not_lpt` are the links whose two ends are no LPTs. A link that the strict search left as `lpt-only` stays so.
    """
    all_ends = [link.ends for link in alignment.links]
    checker = Checker(alignment.analyses.map(graph_of), all_ends, not_lpt)
    for link, ends in zip(alignment.links, all_ends, strict=True):
        link.violations = checker.violations(ends)
        link.breaks = tuple(dict.fromkeys([violation.principle for violation in link.violations]))
        link.governors_linked = checker.are_governors_linked(ends)
        if not link.breaks:
            link.status = Status.PRINCIPLED
        elif link.status != Status.LPT_ONLY:
            link.status = Status.RELAXED


class Checker:
    """Judges any of the `links` of one alignment. `not_lpt` are those of them whose two ends are no LPTs."""

    def __init__(self, graphs: Sides[Graph], links: Sequence[Ends], not_lpt: Collection[Ends] = ()) -> None:
        self._source = LinkedSentence(graphs.source, {link.source: link.target for link in links})
        self._target = LinkedSentence(graphs.target, {link.target: link.source for link in links})
        self._not_lpt = Sides({link.source for link in not_lpt}, {link.target for link in not_lpt})

    def violations(self, link: Ends) -> tuple[Violation, ...]:
        """Each way in which the link fails a principle, in the paper's order. Only its own dependants count."""
        violations = list(self._of_dependants(link))
        if link.source in self._not_lpt.source:
            violations.append(Violation(Principle.LPT, None, None, Cause.NOT_LPT))
        if len(link.source) > 1 or len(link.target) > 1:
            for side, sentence in zip(Side, (self._source, self._target), strict=True):
                for member in surplus_members(sentence.graph, *link.seen_from(side)):
                    violations.append(Violation(Principle.ONE_TO_ONE, side, member, Cause.PART_OF_MERGE))
        if not violations:
            return ()
        return tuple(sorted(dict.fromkeys(violations), key=lambda violation: _PAPERS_ORDER.index(violation.principle)))

    def are_governors_linked(self, link: Ends) -> bool:
        """Is a governor of one end linked with a governor of the other, or are both ends roots?"""
        target_governors = self._target.governors[head_of(link.target)]
        for governor in self._source.governors[head_of(link.source)]:
            partners = (SENTENCE,) if governor == SENTENCE else self._source.end_there.get(governor, ())
            if governor not in link.source and any(partner in target_governors for partner in partners):
                return True
        return False

    def _of_dependants(self, link: Ends) -> Iterator[Violation]:
        p, q = LinkEnd(self._source, link.source), LinkEnd(self._target, link.target)
        if not (p.dependants or q.dependants):
            return
        source_variables, source_values = _filled_in(p, q, self._not_lpt.source)
        target_variables, target_values = _filled_in(q, p, self._not_lpt.target)
        for rule in _failing_rules(Sides(source_variables, target_variables), Sides(source_values, target_values)):
            here, there = Sides(p, q).seen_from(rule.side)
            dependants = [here.dependants[place] for place in rule.places]
            if rule.principle == Principle.ONE_TO_ONE:  # the two are one merge, and its lower member is at fault
                lower = max(dependants, key=lambda member: here.sentence.end_here[member].index(member))
                yield Violation(rule.principle, rule.side, lower, Cause.PART_OF_MERGE)
            else:
                (dependant,) = dependants
                yield Violation(rule.principle, rule.side, dependant, here.what_became_of(dependant, there))


def _filled_in(
    here: LinkEnd, there: LinkEnd, not_lpt: Collection[Group]
) -> tuple[tuple[Variable, ...], tuple[int, ...]]:
    """The variables of one end and their values. Of a dependant's LPTs, only the partner that it has can matter."""
    variables, values = [], []
    for place, dependant in enumerate(here.dependants):
        value = here.value_of(place, there)
        is_paired_with_lpt = value >= 0 and here.sentence.end_here[dependant] not in not_lpt
        variables.append(Variable(place, place < here.argument_count, (value,) if is_paired_with_lpt else ()))
        values.append(value)
    return tuple(variables), tuple(values)


@lru_cache(maxsize=5_000)
def _failing_rules(variables: Variables, values: Sides[tuple[int, ...]]) -> tuple[Rule, ...]:
    failing = []
    for rule in rules(variables):
        of_side = values.on(rule.side)
        if not rule.holds(*[of_side[place] for place in rule.places]):
            failing.append(rule)
    return tuple(failing)
