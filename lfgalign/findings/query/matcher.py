"""Find the matches of a pattern in one sentence pair.

Each block is a python-constraint problem, with a variable for each name, whose values are the pair's predicates.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from constraint import BacktrackingSolver, Problem

from lfgalign.findings.context import Role
from lfgalign.findings.query.pattern import OF_ROLE, Comparison, Conjunction, Order, Pattern, Reference, Relation, Thing
from lfgalign.findings.query.values import Item, Node, PairValues
from lfgalign.model.alignment import Link
from lfgalign.model.errors import LfgalignError, pair_name
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides

MAX_MATCHES = 10_000  # in one sentence pair
MAX_STEPS = 500_000  # the same; a step is one check of a clause

ADVICE = "tie its predicates together with functions or links, or say more of each"

Choice: TypeAlias = Mapping[str, Node]  # a predicate for each name
_Table: TypeAlias = dict[tuple[Node, ...], Role | Link]  # what a relation holds of, by its named ends


class Match(NamedTuple):
    """One way in which a pattern fits a sentence pair.

    Attributes:
        nodes: For each name of a predicate, its `Node`.
        between: The `Role` or `Link` that each relation of the main block stands for.
        probability: The score of the least certain link that the pattern asks for; None if it asks for none.
    """

    nodes: Choice
    between: Mapping[Relation, Role | Link]
    probability: float | None

    @property
    def predicates(self) -> Sides[tuple[int, ...]]:
        """The positions of the source's predicates and of the target's, in the order of their names in the pattern."""
        return Sides(self._on(Side.SOURCE), self._on(Side.TARGET))

    def _on(self, side: Side) -> tuple[int, ...]:
        return tuple(member for node in self.nodes.values() if node.side == side for member in node.members)

    def item(self, reference: Reference, pattern: Pattern) -> Item:
        """The predicate, function or link that has a reference's value."""
        relation = pattern.main.relation_behind(reference)
        return self.between[relation] if relation else self.nodes[reference.name]


def find_matches(pattern: Pattern, pair: PairValues) -> list[Match]:
    """All the matches, in the order of the predicates. Raises `LfgalignError` at the limit of matches or of steps."""
    budget = _Budget(pair)
    main = _Search(pattern.main, pattern.main, pair, budget)
    if not main.is_possible:
        return []
    required = [_Search(block, pattern.main, pair, budget) for block in pattern.required]
    forbidden = [_Search(block, pattern.main, pair, budget) for block in pattern.forbidden]

    matches = []
    for choice in main.choices({}):
        if any(next(search.choices(choice), None) is not None for search in forbidden):
            continue
        scores = main.link_scores(choice)
        for search in required:
            extensions = [search.link_scores(extension) for extension in search.choices(choice)]
            if not extensions:
                break
            scores += max(extensions, key=lambda own: min(own, default=1))
        else:
            nodes = {name: choice[name] for name in pattern.main.predicates}
            between = {relation: main.between(relation, choice) for relation in pattern.main.relations}
            matches.append(Match(nodes, between, min(scores, default=None)))
            if len(matches) > MAX_MATCHES:
                raise budget.stopped(f"it has more than {MAX_MATCHES:,} matches")
    return sorted(matches, key=lambda match: list(match.nodes.values()))


class _Budget:
    """Counts steps and not seconds, so that a pattern is stopped on every computer or on none."""

    def __init__(self, pair: PairValues) -> None:
        self._pair = pair
        self._steps = 0

    def spend(self, steps: int = 1) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise self.stopped("there are too many ways to try it")

    def stopped(self, cause: str) -> LfgalignError:
        name = pair_name(analysis.id for analysis in self._pair.alignment.analyses)
        return LfgalignError(f"the pattern was stopped, as {cause} in the pair {name}; {ADVICE}")


class _Search:
    """One block of a pattern, made ready for one sentence pair."""

    def __init__(self, block: Conjunction, main: Conjunction, pair: PairValues, budget: _Budget) -> None:
        self._block = block
        self._pair = pair
        self._budget = budget
        self._tables: dict[Relation, _Table] = {}
        self._candidates = {}
        for name in block.predicates:
            is_linked = (main if name in main.predicates else block).is_linked(name)
            self._candidates[name] = set(pair.wholes if is_linked else pair.singles)
        self.is_possible = self._narrow()

    def _narrow(self) -> bool:
        """Drop the candidates that fail a test, or have no fellow for a relation. False as soon as a name has none."""
        candidates = self._candidates
        for name, tests in self._block.predicates.items():
            if self._block.governing(name):  # these tests are of the function: see `_table`
                tests = [test for test in tests if test.key not in OF_ROLE]
            if tests:
                candidates[name] = {node for node in candidates[name] if self._pair.passes(node, tests)}
            if not candidates[name]:
                return False
            for relation in self._block.relations:
                if name in relation.names:
                    self._narrow_by(relation)
        return all(candidates.values())

    def _narrow_by(self, relation: Relation) -> None:
        rows = list(self._table(relation))
        for place, name in enumerate(relation.names):
            candidates = self._candidates[name]
            rows = [ends for ends in rows if ends[place] in candidates]
        for place, name in enumerate(relation.names):
            self._candidates[name] &= {ends[place] for ends in rows}

    def _table(self, relation: Relation) -> _Table:
        if relation not in self._tables:
            table = self._tables[relation] = {}
            tests = list(relation.tests)
            if relation.right and relation == self._block.governing(relation.right):
                tests += [test for test in self._block.predicates[relation.right] if test.key in OF_ROLE]
            for left, right, between in self._rows(relation):
                if tests and not self._pair.passes(between, tests):
                    continue
                if relation.left is None:
                    table.setdefault((right,), between)
                    continue
                for start in self._at_or_above(left, right) if relation.is_deep else (left,):
                    table.setdefault((start,) if relation.right is None else (start, right), between)
        return self._tables[relation]

    def _rows(self, relation: Relation) -> Sequence[tuple[Node, Node, Role | Link]]:
        """A discourse function counts only for an arrow that asks for a label, as it repeats another function."""
        if relation.thing == Thing.LINK:
            return self._pair.links
        if any(test.key == "label" and not test.is_negated for test in relation.tests):
            return self._pair.functions + self._pair.discourse_functions
        return self._pair.functions

    def _at_or_above(self, governor: Node, dependant: Node) -> list[Node]:
        """The governor and all that contain it, but no merge that is the dependant."""
        graph = graph_of(self._pair.analyses[governor.side])
        above = []
        for node in dict.fromkeys([*self._pair.singles, *self._pair.wholes]):
            if node.side == governor.side and any(graph.contains(outer, governor.members[0]) for outer in node.members):
                above.append(node)
        return [node for node in above if len(node.members) == 1 or node != dependant]

    def between(self, relation: Relation, choice: Choice) -> Role | Link:
        """The function or link that a relation stands for in a choice that meets it."""
        return self._table(relation)[tuple(choice[name] for name in relation.names)]

    def link_scores(self, choice: Choice) -> list[float]:
        betweens = [self.between(relation, choice) for relation in self._block.relations]
        return [between.score for between in betweens if isinstance(between, Link)]

    def choices(self, given: Choice) -> Iterator[Choice]:
        """Each way to meet the block that keeps the `given` predicates. Different names are different predicates."""
        if not self.is_possible:
            return
        self._budget.spend()
        domains = {}
        for name, candidates in self._candidates.items():
            if name in given:
                domains[name] = sorted(candidates & {given[name]})
            else:
                domains[name] = sorted(node for node in candidates if not any(map(node.is_same, given.values())))
            if not domains[name]:
                return
        problem = Problem(BacktrackingSolver())
        for name, domain in domains.items():
            problem.addVariable(name, domain)
        self._budget.spend(len(domains) ** 2)
        for relation in self._block.relations:
            if len(relation.names) == 2:  # the candidates have been narrowed to meet the others
                problem.addConstraint(partial(self._is_in, self._table(relation)), relation.names)
        for names, holds in self._constraints([name for name in domains if name not in given]):
            problem.addConstraint(partial(self._check, names, holds), names)
        for solution in problem.getSolutionIter():
            self._budget.spend()
            yield solution

    def _constraints(self, new_names: list[str]) -> Iterator[tuple[list[str], Callable[[Choice], bool]]]:
        """Each further demand on several predicates, as the names that it depends on and its check."""
        for place, name in enumerate(new_names):
            for other in new_names[:place]:
                if not self._members_of(name).isdisjoint(self._members_of(other)):
                    yield [other, name], _are_different
        for order in self._block.orders:
            yield list(dict.fromkeys((order.first, order.second))), partial(self._is_in_order, order)
        for comparison in self._block.comparisons:
            names = self._block.predicates_behind(comparison.reference)
            if comparison.other:
                names += self._block.predicates_behind(comparison.other)
            yield list(dict.fromkeys(names)), partial(self._compares, comparison)

    def _members_of(self, name: str) -> set[tuple[Side, int]]:
        return {(node.side, member) for node in self._candidates[name] for member in node.members}

    def _check(self, names: list[str], holds: Callable[[Choice], bool], *nodes: Node) -> bool:
        self._budget.spend()
        return holds(dict(zip(names, nodes, strict=True)))

    def _is_in(self, table: _Table, *ends: Node) -> bool:
        self._budget.spend()
        return ends in table

    def _is_related(self, relation: Relation, choice: Choice) -> bool:
        return tuple(choice[name] for name in relation.names) in self._table(relation)

    def _is_in_order(self, order: Order, choice: Choice) -> bool:
        first, second = choice[order.first], choice[order.second]
        first_words, second_words = (
            [predicate.word for predicate in self._pair.predicates(node) if predicate.word is not None]
            for node in (first, second)
        )
        if first.side != second.side or not first_words or not second_words:
            return False
        if order.is_adjacent:
            return any(word + 1 in second_words for word in first_words)
        return min(first_words) < min(second_words)

    def _compares(self, comparison: Comparison, choice: Choice) -> bool:
        """As in Grew, `=` and `<>` both need a value on either hand."""
        item = self._item(comparison.reference, choice)
        if comparison.other is None:
            return item is not None and self._pair.passes(item, [comparison.test])
        other = self._item(comparison.other, choice)
        if item is None or other is None:
            return False
        left, right = self._pair.values(item, comparison.reference.key), self._pair.values(other, comparison.other.key)
        return bool(left and right) and set(left).isdisjoint(right) == comparison.test.is_negated

    def _item(self, reference: Reference, choice: Choice) -> Item | None:
        """What a name stands for; None for a function or a link that is not there in this choice."""
        relation = self._block.relation_behind(reference)
        if relation is None:
            return choice[reference.name]
        return self.between(relation, choice) if self._is_related(relation, choice) else None


def _are_different(choice: Choice) -> bool:
    one, other = choice.values()
    return not one.is_same(other)
