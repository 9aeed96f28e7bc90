"""The packed forest of candidates, counted without unpacking it, and its lazy k-best list.

The k-best algorithm is the third of Huang and Chiang (2005), "Better k-best parsing". A node's
edges may themselves be found lazily, which is how a matching of many dependants stays cheap.
"""

import heapq
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from lfgalign.model.alignment import Group
from lfgalign.search import assignment
from lfgalign.search.assignment import NONE
from lfgalign.search.trampoline import Call, run


class Step(NamedTuple):
    """A link as the search makes it. `in_scope` says that it pairs dependants of linked predicates."""

    source: Group
    target: Group
    in_scope: bool = True
    lpt_only: bool = False


class Edge(NamedTuple):
    """One way to build a node: some links, and any derivation of each tail. `best` includes the tails."""

    best: float
    steps: tuple[Step, ...]
    tails: tuple["Node", ...]


def edge(gain: float, steps: tuple[Step, ...], tails: tuple["Node", ...]) -> Edge:
    for tail in tails:
        gain += tail.best
    return Edge(gain, steps, tails)


class _Derivation(NamedTuple):
    loss: float  # the negated score, for the heap
    serial: int
    edge: Edge
    ranks: tuple[int, ...]


class Node:
    """A set of partial alignments, given by its edges."""

    __slots__ = ("_count", "_edges", "_expanded", "_found", "_heap", "_serial", "_waiting", "best", "first")

    def __init__(self, edges: list[Edge]) -> None:
        if len(edges) > 1:
            edges.sort(key=lambda edge: -edge.best)
        self._edges = edges
        self.first = edges[0]
        self.best = edges[0].best
        self._found: list[_Derivation] | None = None
        self._count: int | None = 0

    def _later_edges(self) -> Iterator[Edge]:
        return iter(self._edges[1:])

    def _derive(self, rank: int) -> Call[_Derivation | None]:
        if self._found is None:
            self._found = [_Derivation(-self.best, 0, self.first, (0,) * len(self.first.tails))]
            self._heap: list[_Derivation] = []
            self._waiting = self._later_edges()
            self._expanded = self._serial = 0
        found = self._found
        while len(found) <= rank:
            if self._expanded < len(found):
                self._expanded += 1
                yield self._push_successors(found[-1])
            if not self._heap:
                return None
            found.append(heapq.heappop(self._heap))
        return found[rank]

    def _push_successors(self, last: _Derivation) -> Call[None]:
        if not any(last.ranks) and (following := next(self._waiting, None)):
            self._push(-following.best, following, (0,) * len(following.tails))
        # Only the last raised rank and those after it are raised, so no derivation is reached twice.
        for index in reversed(range(len(last.ranks))):
            tail, rank = last.edge.tails[index], last.ranks[index]
            worse = yield tail._derive(rank + 1)
            if worse is not None:
                ranks = (*last.ranks[:index], rank + 1, *last.ranks[index + 1 :])
                self._push(last.loss + worse.loss - tail._found[rank].loss, last.edge, ranks)  # type: ignore[index]
            if rank:
                break

    def _push(self, loss: float, edge: Edge, ranks: tuple[int, ...]) -> None:
        self._serial += 1
        heapq.heappush(self._heap, _Derivation(loss, self._serial, edge, ranks))

    def ranked(self) -> Iterator[tuple[float, list[Step]]]:
        """Every derivation with its score, best first."""
        rank = 0
        while derivation := run(self._derive(rank)):
            steps: list[Step] = []
            stack: list[tuple[Node, int]] = [(self, rank)]
            while stack:
                node, place = stack.pop()
                if place and node._found:
                    _, _, own, ranks = node._found[place]
                    stack += zip(own.tails, ranks, strict=True)
                else:
                    own = node.first
                    stack += [(tail, 0) for tail in own.tails]
                steps += own.steps
            yield -derivation.loss, steps
            rank += 1

    def count(self) -> int | None:
        """The number of derivations; None if it is too much work to find."""
        return self._count if self._count != 0 else run(self._counted())

    def _counted(self) -> Call[int | None]:
        total = 0
        for own in self._edges:
            product = 1
            for tail in own.tails:
                ways = tail._count if tail._count != 0 else (yield tail._counted())
                if ways is None:
                    self._count = None
                    return None
                product *= ways
            total += product
        self._count = total
        return total


class Matching(Node):
    """All the ways to pair some dependants one to one. `cells` has, for each row, the node of each column."""

    __slots__ = ("_cells", "_choice", "_required", "_rows")

    def __init__(
        self,
        cells: Sequence[Mapping[int, Node]],
        rows: list[dict[int, float]],
        required: Collection[int],
        choice: list[int],
    ) -> None:
        self._cells, self._rows, self._required, self._choice = cells, rows, required, choice
        super().__init__([self._edge(choice)])

    def _edge(self, choice: list[int]) -> Edge:
        return edge(0.0, (), tuple([row[c] for row, c in zip(self._cells, choice, strict=True) if c != NONE]))

    def _later_edges(self) -> Iterator[Edge]:
        choices = assignment.in_order(self._rows, self._required, self._choice)
        next(choices)
        return map(self._edge, choices)

    def _counted(self) -> Call[int | None]:
        rows = []
        for cells, options in zip(self._cells, self._rows, strict=True):
            rows.append({NONE: 1} if NONE in options else {})
            for column, cell in cells.items():
                ways = cell._count if cell._count != 0 else (yield cell._counted())
                if ways is None:
                    self._count = None
                    return None
                rows[-1][column] = ways
        self._count = assignment.count(rows, self._required)
        return self._count


def matching(
    cells: Sequence[Mapping[int, Node]], required_rows: Collection[int] = (), required_columns: Collection[int] = ()
) -> Node | None:
    """The node for a matching in which the required rows and columns take part; None if there is none."""
    rows = [{} if index in required_rows else {NONE: 0.0} for index in range(len(cells))]
    for options, row in zip(rows, cells, strict=True):
        for column, cell in row.items():
            options[column] = cell.best
    choice = assignment.best(rows, required_columns)
    return None if choice is None else Matching(cells, rows, required_columns, choice)
