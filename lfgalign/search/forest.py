"""A packed forest: very many solutions, stored so that a part which they share is there only once.

A `ForestNode` stands for a set of solutions, and has a `Hyperedge` for each way to build one. A hyperedge has some
labels, and some further nodes, its tails. A *derivation* of a node picks one of its hyperedges, and then a derivation
of each tail. The solution is all the labels that it meets on the way, and its score is the sum of their gains.
The terms are those of Huang and Chiang (2005). `k_best.py` lists the derivations in order.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import Generic, TypeAlias, TypeVar

from lfgalign.search.assignment import UNMATCHED, Matching, Row, best_matching, matchings_in_order
from lfgalign.search.counting import count_matchings
from lfgalign.search.trampoline import Call, run

Label = TypeVar("Label")


class Hyperedge(Generic[Label]):
    """One way to build a node. `gain` is what its labels score; `best_score` adds the best that each tail can."""

    __slots__ = ("best_score", "labels", "tails")

    def __init__(self, gain: float, labels: tuple[Label, ...], tails: tuple["ForestNode[Label]", ...] = ()) -> None:
        self.labels = labels
        self.tails = tails
        self.best_score: float = gain
        for tail in tails:
            self.best_score += tail.best_score


class ForestNode(Generic[Label]):
    """A set of solutions, given by one hyperedge or more. Of hyperedges that score the same, the earlier goes first.

    >>> drink = ForestNode([Hyperedge(1, ("tea",)), Hyperedge(2, ("milk",))])
    >>> meal = ForestNode([Hyperedge(3, ("bread",), (drink,)), Hyperedge(4, ("soup",))])
    >>> meal.best_score, meal.count()
    (5, 3)
    """

    __slots__ = ("_count", "_hyperedges", "_is_counted", "best_hyperedge", "best_score")

    def __init__(self, hyperedges: list[Hyperedge[Label]]) -> None:
        if len(hyperedges) > 1:
            hyperedges = sorted(hyperedges, key=attrgetter("best_score"), reverse=True)
        self._hyperedges = hyperedges
        self.best_hyperedge = hyperedges[0]
        self.best_score: float = self.best_hyperedge.best_score
        self._is_counted = len(hyperedges) == 1 and not self.best_hyperedge.tails  # as most nodes are
        self._count: int | None = 1 if self._is_counted else None

    def hyperedges(self) -> Iterator[Hyperedge[Label]]:
        """All its hyperedges, the best first."""
        return iter(self._hyperedges)

    def with_added_gains(self, added: Mapping[Label, float], copies: "_Copies[Label]") -> Call["ForestNode[Label]"]:
        """A copy in which each label gains this much more. `copies` has the nodes that are copied already."""
        hyperedges = []
        for hyperedge in self._hyperedges:
            gain = hyperedge.best_score + sum(added[label] for label in hyperedge.labels)
            tails = []
            for tail in hyperedge.tails:
                gain -= tail.best_score
                tails.append(copies.get(tail) or (yield tail.with_added_gains(added, copies)))
            hyperedges.append(Hyperedge(gain, hyperedge.labels, tuple(tails)))
        copies[self] = ForestNode(hyperedges)
        return copies[self]

    def count(self) -> int | None:
        """The number of its derivations; None if that is too much work to find."""
        return self._count if self._is_counted else run(self._count_derivations())

    def _count_derivations(self) -> Call[int | None]:
        """A sum over the hyperedges, of the product of their tails' counts. It is remembered."""
        total = 0
        for hyperedge in self._hyperedges:
            product = 1
            for tail in hyperedge.tails:
                ways = tail._count if tail._is_counted else (yield tail._count_derivations())
                if ways is None:
                    return self._remember_count(None)
                product *= ways
            total += product
        return self._remember_count(total)

    def _remember_count(self, count: int | None) -> int | None:
        self._count, self._is_counted = count, True
        return count


_Copies: TypeAlias = dict[ForestNode[Label], ForestNode[Label]]


class _MatchingNode(ForestNode[Label]):
    """A node with a hyperedge for each matching. There may be billions, so each is made only when it is asked for."""

    __slots__ = ("_best_matching", "_grid", "_required_columns", "_rows")

    def __init__(
        self,
        grid: Sequence[Mapping[int, ForestNode[Label]]],
        rows: Sequence[Row],
        required_columns: Collection[int],
        best: Matching,
    ) -> None:
        self._grid = grid
        self._rows = rows
        self._required_columns = required_columns
        self._best_matching = best
        super().__init__([self._hyperedge_for(best)])
        self._is_counted = False  # it has more hyperedges than that

    def _hyperedge_for(self, matching: Matching) -> Hyperedge[Label]:
        tails = [nodes[column] for nodes, column in zip(self._grid, matching, strict=True) if column != UNMATCHED]
        return Hyperedge(0.0, (), tuple(tails))

    def hyperedges(self) -> Iterator[Hyperedge[Label]]:
        return map(self._hyperedge_for, matchings_in_order(self._rows, self._required_columns, self._best_matching))

    def with_added_gains(self, added: Mapping[Label, float], copies: _Copies[Label]) -> Call[ForestNode[Label]]:
        grid = []
        for nodes in self._grid:
            copied = {}
            for column, node in nodes.items():
                copied[column] = copies.get(node) or (yield node.with_added_gains(added, copies))
            grid.append(copied)
        required_rows = {position for position, row in enumerate(self._rows) if UNMATCHED not in row}
        copies[self] = matching_node(grid, required_rows, self._required_columns) or self  # it has the same matchings
        return copies[self]

    def _count_derivations(self) -> Call[int | None]:
        ways_of_rows = []
        for nodes, row in zip(self._grid, self._rows, strict=True):
            ways_of_row = {UNMATCHED: 1} if UNMATCHED in row else {}
            for column, node in nodes.items():
                ways = node._count if node._is_counted else (yield node._count_derivations())
                if ways is None:
                    return self._remember_count(None)
                ways_of_row[column] = ways
            ways_of_rows.append(ways_of_row)
        return self._remember_count(count_matchings(ways_of_rows, self._required_columns))


def matching_node(
    grid: Sequence[Mapping[int, ForestNode[Label]]],
    required_rows: Collection[int] = (),
    required_columns: Collection[int] = (),
) -> ForestNode[Label] | None:
    """The node for all the ways to match rows with columns one to one.

    `grid[row][column]` is the node that goes into a solution in which that row takes that column. Rows and columns
    may stay unmatched unless they are required. The result is None if no matching has all the required ones.
    """
    rows = []
    for position, nodes in enumerate(grid):
        row = {} if position in required_rows else {UNMATCHED: 0.0}
        for column, node in nodes.items():
            row[column] = node.best_score
        rows.append(row)
    best = best_matching(rows, required_columns)
    return None if best is None else _MatchingNode(grid, rows, required_columns, best)
