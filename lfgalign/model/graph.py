"""Facts about a predicate graph that several steps need, worked out once for each analysis."""

from functools import cached_property, lru_cache

from lfgalign.model.analysis import Analysis, Edge

SENTENCE = -1  # the governor of the roots


class Graph:
    """The graph with a spanning tree: a shared dependant's `parent` is its highest, then earliest, governor."""

    def __init__(self, analysis: Analysis) -> None:
        self.predicates = predicates = analysis.predicates
        self.roots = analysis.roots
        size = len(predicates)
        self.parent = [SENTENCE] * size
        self.edge: list[Edge] = [Edge(node, "", "other") for node in range(size)]
        self.position: list[int | None] = [None] * size  # among the parent's arguments; None for an adjunct
        self.depth = [0] * size
        self.children: list[list[int]] = [[] for _ in range(size + 1)]  # the last is SENTENCE's
        self.order: list[int] = []  # parents before children
        self.is_tree = True
        seen = set()
        queue = [SENTENCE]
        for node in queue:
            arguments = 0 if node == SENTENCE else len(predicates[node].arguments)
            for position, edge in enumerate(self.roots if node == SENTENCE else predicates[node].dependants):
                child = edge.node
                if child in seen:
                    self.is_tree = False
                    continue
                seen.add(child)
                queue.append(child)
                self.parent[child], self.edge[child] = node, edge
                self.position[child] = position if position < arguments else None
                self.depth[child] = 0 if node == SENTENCE else self.depth[node] + 1
                self.children[node].append(child)
        self.order = queue[1:]

    @property
    def dropped(self) -> int:
        """The number of unexpressed pronouns."""
        return sum(predicate.word is None and predicate.word_class == "PRON" for predicate in self.predicates)

    @cached_property
    def within(self) -> list[int]:
        """For each predicate, a bit set of itself and all that it contains."""
        within = [1 << node for node in range(len(self.predicates))]
        changed = True
        while changed:
            changed = False
            for node in reversed(self.order):
                reach = within[node]
                for edge in self.predicates[node].dependants:
                    reach |= within[edge.node]
                changed |= reach != within[node] and not self.is_tree
                within[node] = reach
        return within

    def pooled(self, group: tuple[int, ...]) -> tuple[list[int], list[int]]:
        """The arguments and the adjuncts of a predicate or a merge, without the merge's own members."""
        members = [self.predicates[member] for member in group]
        arguments = {edge.node: None for member in members for edge in member.arguments if edge.node not in group}
        adjuncts = {edge.node: None for member in members for edge in member.adjuncts if edge.node not in group}
        return list(arguments), [node for node in adjuncts if node not in arguments]


@lru_cache(maxsize=64)
def graph_of(analysis: Analysis) -> Graph:
    return Graph(analysis)
