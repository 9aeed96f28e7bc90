"""Where in a predicate graph dependants are shared, as in control, raising and relative clauses.

The paper aligns each pair of dependants on its own. That would give "Marta" in "Marta wants to sing" one partner
under *want* and another under *sing*. So the strict search needs to know what it can align on its own.
"""

from typing import NamedTuple

from lfgalign.model.graph import SENTENCE, Graph


class Sharing(NamedTuple):
    """Each list has an entry for every predicate. In a tree, all are self-contained and independent.

    Attributes:
        is_self_contained: All that is embedded in it can be reached only through it. Above, *want* and *Marta* are
            self-contained; *sing* is not, since its subject is also that of *want*.
        is_independent: It is self-contained, and has a single governor outside itself. Whatever it is paired with,
            that has no bearing on any other pair. Above, only *want* is.
    """

    is_self_contained: list[bool]
    is_independent: list[bool]


def sharing_in(graph: Graph) -> Sharing:
    """Which of the graph's predicates are self-contained, and which are independent.

    A predicate is self-contained if it dominates all that it contains, in the sense of flow graphs: every path from
    the sentence to any of that goes through it.
    """
    size = len(graph.predicates)
    if graph.is_tree:
        return Sharing([True] * size, [True] * size)
    import networkx

    edges = [(SENTENCE, root.node) for root in graph.roots]
    for governor, predicate in enumerate(graph.predicates):
        edges += [(governor, dependant.node) for dependant in predicate.dependants]
    digraph = networkx.DiGraph(edges)

    dominator_of = networkx.immediate_dominators(digraph, SENTENCE)
    dominated_count = [1] * size  # a predicate dominates itself
    for node in reversed(graph.order):
        if dominator_of[node] != SENTENCE:
            dominated_count[dominator_of[node]] += dominated_count[node]

    sharing = Sharing([], [])
    for node in range(size):
        is_self_contained = dominated_count[node] == graph.size_of(node)
        outer_governors = 0
        for governor in digraph.predecessors(node):
            if governor == SENTENCE or not graph.contains(node, governor):
                outer_governors += 1
        sharing.is_self_contained.append(is_self_contained)
        sharing.is_independent.append(is_self_contained and outer_governors == 1)
    return sharing
