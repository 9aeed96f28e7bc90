"""Facts about a predicate graph that several steps need, worked out once for each analysis."""

from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from lfgalign.model.analysis import Analysis, Dependant
from lfgalign.model.enums import FunctionKind, WordClass

SENTENCE = -1  # stands for the governor of the roots


class PooledDependants(NamedTuple):
    """The dependants of a predicate, or of all the members of a merge."""

    arguments: list[int]
    adjuncts: list[int]

    @property
    def all(self) -> list[int]:
        return self.arguments + self.adjuncts


@cache
def _unattached(node: int) -> Dependant:
    return Dependant(node, "", FunctionKind.OTHER)


class Graph:
    """A predicate graph with a spanning tree, in which a shared dependant hangs under its highest governor.

    Of several governors at the same depth, the earliest counts. Each list has an entry for each predicate.

    Attributes:
        governor: Its governor in the spanning tree, or `SENTENCE`.
        attachment: How it depends on that governor: its function, and whether it is thematic.
        argument_position: Its place among that governor's arguments, from 0; None for an adjunct.
        depth: 0 for a root.
        children: Its dependants in the spanning tree. `children[SENTENCE]` are the roots.
        order: All predicates, governors before their dependants.
        is_tree: Whether no dependant is shared.
    """

    def __init__(self, analysis: Analysis) -> None:
        self.predicates = analysis.predicates
        self.roots = analysis.roots
        size = len(self.predicates)
        self.governor = [SENTENCE] * size
        self.attachment = [_unattached(node) for node in range(size)]
        self.argument_position: list[int | None] = [None] * size
        self.depth = [0] * size
        self.children: list[list[int]] = [[] for _ in range(size + 1)]
        self.order: list[int] = []
        self.is_tree = True

        self._attached: set[int] = set()
        for root in self.roots:
            self._attach(root, SENTENCE, None)
        for governor in self.order:  # the list grows as dependants are attached, so this goes breadth first
            for position, argument in enumerate(self.predicates[governor].arguments):
                self._attach(argument, governor, position)
            for adjunct in self.predicates[governor].adjuncts:
                self._attach(adjunct, governor, None)

    def _attach(self, dependant: Dependant, governor: int, argument_position: int | None) -> None:
        node = dependant.node
        if node in self._attached:
            self.is_tree = False
            return
        self._attached.add(node)
        self.order.append(node)
        self.governor[node] = governor
        self.attachment[node] = dependant
        self.argument_position[node] = argument_position
        self.depth[node] = 0 if governor == SENTENCE else self.depth[governor] + 1
        self.children[governor].append(node)

    def is_argument(self, node: int) -> bool:
        """Is it an argument of its governor in the spanning tree?"""
        return self.argument_position[node] is not None

    @property
    def dropped_pronouns(self) -> int:
        """The number of unexpressed pronouns."""
        return sum(predicate.word is None and predicate.word_class == WordClass.PRON for predicate in self.predicates)

    def contains(self, outer: int, inner: int) -> bool:
        """Is `inner` the predicate `outer` itself, or embedded in it at any depth?"""
        return bool(self._contents[outer] >> inner & 1)

    def size_of(self, node: int) -> int:
        """The number of predicates that this one contains, itself among them."""
        return self._contents[node].bit_count()

    @cached_property
    def _contents(self) -> list[int]:
        """For each predicate, a bit set of those that it contains."""
        contents = [1 << node for node in range(len(self.predicates))]
        if self.is_tree:
            for node in reversed(self.order):
                for child in self.children[node]:
                    contents[node] |= contents[child]
            return contents

        import networkx  # slow to import, and a tree does without it

        digraph: networkx.DiGraph[int] = networkx.DiGraph()
        for node, predicate in enumerate(self.predicates):
            digraph.add_edges_from((node, dependant.node) for dependant in predicate.dependants)
        for node in digraph:
            contents[node] |= sum(1 << inner for inner in networkx.descendants(digraph, node))
        return contents

    def pooled(self, group: tuple[int, ...]) -> PooledDependants:
        """The dependants of a predicate or a merge, without the merge's own members (Unhammer 2010, section 2.3)."""
        arguments: list[int] = []
        adjuncts: list[int] = []
        listed = set(group)
        for member in group:
            for argument in self.predicates[member].arguments:
                if argument.node not in listed:
                    listed.add(argument.node)
                    arguments.append(argument.node)
        for member in group:
            for adjunct in self.predicates[member].adjuncts:
                if adjunct.node not in listed:
                    listed.add(adjunct.node)
                    adjuncts.append(adjunct.node)
        return PooledDependants(arguments, adjuncts)


@lru_cache(maxsize=64)
def graph_of(analysis: Analysis) -> Graph:
    """The graph of an analysis, which is built once however many steps ask for it."""
    return Graph(analysis)
