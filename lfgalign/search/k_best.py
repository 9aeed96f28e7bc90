"""List the solutions in a packed forest, the best first, and find each only when it is asked for.

This is algorithm 3 of Huang and Chiang (2005), "Better k-best parsing". The next best derivation of a node is a
neighbour of one that has been listed: it has the next hyperedge, or the next best derivation of one tail.
"""

import heapq
from collections.abc import Iterator
from itertools import count, islice
from typing import Generic, NamedTuple

from lfgalign.search.forest import ForestNode, Hyperedge, Label
from lfgalign.search.trampoline import Call, run


class Solution(NamedTuple, Generic[Label]):
    """All the labels of one derivation, and the sum of their gains."""

    score: float
    labels: list[Label]


def solutions_in_order(root: ForestNode[Label]) -> Iterator[Solution[Label]]:
    """The solution of each derivation of the root, from the highest score downward.

    >>> drink = ForestNode([Hyperedge(1, ("tea",)), Hyperedge(3, ("milk",))])
    >>> meal = ForestNode([Hyperedge(3, ("bread",), (drink,)), Hyperedge(5, ("soup",))])
    >>> [tuple(solution) for solution in solutions_in_order(meal)]
    [(6, ['bread', 'milk']), (5, ['soup']), (4, ['bread', 'tea'])]
    """
    lister: _Lister[Label] = _Lister()
    for rank in count():
        derivation = run(lister.derivation(root, rank))
        if derivation is None:
            return
        yield Solution(-derivation.cost, lister.labels(root, rank))


class _Derivation(NamedTuple, Generic[Label]):
    """They compare by `cost`, and then by `serial`, so a heap gives the best first, and of equals the oldest."""

    cost: float  # minus the score
    serial: int
    hyperedge: Hyperedge[Label]
    tail_ranks: tuple[int, ...]  # which derivation of each tail it has; 0 is the best


class _Queue(Generic[Label]):
    """How far one node's derivations have been listed."""

    def __init__(self, node: ForestNode[Label]) -> None:
        self.listed: list[_Derivation[Label]] = []  # in order, so that a derivation's position is its rank
        self.waiting: list[_Derivation[Label]] = []  # a heap of neighbours of the listed ones
        self.newest: _Derivation[Label] | None = None  # the last one listed, until its neighbours are waiting
        self.later_hyperedges = islice(node.hyperedges(), 1, None)
        self._serials = count()
        self.add_best_of(node.best_hyperedge)

    def add(self, cost: float, hyperedge: Hyperedge[Label], tail_ranks: tuple[int, ...]) -> None:
        heapq.heappush(self.waiting, _Derivation(cost, next(self._serials), hyperedge, tail_ranks))

    def add_best_of(self, hyperedge: Hyperedge[Label]) -> None:
        self.add(-hyperedge.best_score, hyperedge, (0,) * len(hyperedge.tails))


class _Lister(Generic[Label]):
    """Keeps a queue for each node of which a derivation has been asked."""

    def __init__(self) -> None:
        self._queues: dict[ForestNode[Label], _Queue[Label]] = {}

    def derivation(self, node: ForestNode[Label], rank: int) -> Call[_Derivation[Label] | None]:
        """The node's derivation of this rank; None if it has not so many."""
        if node not in self._queues:
            self._queues[node] = _Queue(node)
        queue = self._queues[node]
        while len(queue.listed) <= rank:
            if queue.newest is not None:
                yield self._add_neighbours(queue.newest, queue)
                queue.newest = None
            if not queue.waiting:
                return None
            queue.newest = heapq.heappop(queue.waiting)
            queue.listed.append(queue.newest)
        return queue.listed[rank]

    def _add_neighbours(self, derivation: _Derivation[Label], queue: _Queue[Label]) -> Call[None]:
        """Queue the derivations that are one step worse than this one."""
        if not any(derivation.tail_ranks):  # it is its hyperedge's best, so the next hyperedge's best may follow
            next_hyperedge = next(queue.later_hyperedges, None)
            if next_hyperedge is not None:
                queue.add_best_of(next_hyperedge)

        for position in reversed(range(len(derivation.tail_ranks))):
            tail, rank = derivation.hyperedge.tails[position], derivation.tail_ranks[position]
            worse = yield self.derivation(tail, rank + 1)
            if worse is not None:
                present = self._queues[tail].listed[rank]
                tail_ranks = list(derivation.tail_ranks)
                tail_ranks[position] += 1
                queue.add(derivation.cost + worse.cost - present.cost, derivation.hyperedge, tuple(tail_ranks))
            if rank > 0:  # ranks are raised from left to right, so that no derivation is reached in two ways
                break

    def labels(self, root: ForestNode[Label], root_rank: int) -> list[Label]:
        """All the labels of a derivation that has been listed."""
        labels: list[Label] = []
        stack = [(root, root_rank)]
        while stack:
            node, rank = stack.pop()
            if rank == 0:  # the best derivation needs no queue
                hyperedge = node.best_hyperedge
                for tail in hyperedge.tails:
                    stack.append((tail, 0))
            else:
                derivation = self._queues[node].listed[rank]
                hyperedge = derivation.hyperedge
                stack += zip(hyperedge.tails, derivation.tail_ranks, strict=True)
            labels += hyperedge.labels
        return labels
