"""The default search: the same top-down forest, with prices in place of walls.

Any dependants of linked predicates may pair, an argument may stay unpaired, and merges compete
everywhere. A likely link that no top-down search would reach, because its governors are not
linked with each other, becomes a further starting point: its ends are lifted to the sentence.
That is how a head switches and a link leaves its scope. A shared dependant is searched once,
under its highest governor.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lfgalign.methods.principles.ranking import DEPTH, STRAY, Ranker, is_light
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.search.forest import Node, Step, edge, matching
from lfgalign.search.trampoline import Call, run

MAX_MERGE = 4  # members on one side
_PLAUSIBLE = 0.02  # below this probability, only two arguments are still tried as a pair
_MERGEABLE = 0.1
_MAX_GROUPS = 12  # for one pair of predicates


class RelaxedSearch:
    """`allowed` bars pairs that the user forbade. `pinned` links are in every candidate."""

    def __init__(self, ranker: Ranker, allowed: NDArray[np.bool_], pinned: Sequence[tuple[Group, Group]] = ()) -> None:
        self._ranker, self._pinned = ranker, pinned
        self._graphs = ranker.source, ranker.target
        allowed = allowed.copy()
        for source, target in pinned:
            allowed[list(source), :] = allowed[:, list(target)] = False
        self._allowed: list[list[bool]] = allowed.tolist()
        self._cells: dict[tuple[int, int], Node | None] = {}
        self._light = tuple(_light_pairs(graph) for graph in self._graphs)
        self._lifted = self._lift(allowed)
        self._children = []
        for side, graph in enumerate(self._graphs):
            gone = self._lifted[side].union(*(link[side] for link in pinned))
            self._children.append([[node for node in below if node not in gone] for below in graph.children])
            self._children[-1][SENTENCE] += sorted(self._lifted[side])

    def forest(self) -> Node:
        return run(self._top())

    def _top(self) -> Call[Node]:
        steps = tuple(Step(source, target, self._pin_in_scope(source, target)) for source, target in self._pinned)
        tails = yield self._dependants((SENTENCE,), (SENTENCE,))
        for source, target in self._pinned:
            tails += yield self._dependants(source, target)
        return Node([edge(sum(map(self._ranker.gain, steps)) + self._ranker.base(), steps, tails)])

    def _pin_in_scope(self, source: Group, target: Group) -> bool:
        above = self._graphs[0].governor[source[0]], self._graphs[1].governor[target[0]]
        return above == (SENTENCE, SENTENCE) or (SENTENCE not in above and self._ranker.matrix[above] > 0.5)

    def _dependants(self, source: Group, target: Group) -> Call[tuple[Node, ...]]:
        rows = [node for member in source for node in self._children[0][member] if node not in source]
        columns = [node for member in target for node in self._children[1][member] if node not in target]
        left, right = self._graphs
        cells = []
        for a in rows:
            options = {}
            likely, is_core = (
                self._ranker.probability[a],
                left.argument_position[a] is not None or left.governor[a] == SENTENCE,
            )
            for b in columns:
                if (
                    likely[b] >= _PLAUSIBLE
                    or (
                        is_core
                        and (right.argument_position[b] is not None or right.governor[b] == SENTENCE)
                        and self._in_scope(a, b)
                    )
                    or a in self._light[0]
                    or b in self._light[1]
                ):
                    cell = self._cells[a, b] if (a, b) in self._cells else (yield self._cell(a, b))
                    if cell is not None:
                        options[b] = cell
            if options:
                cells.append(options)
        node = matching(cells) if cells else None
        return () if node is None else (node,)

    def _in_scope(self, a: int, b: int) -> bool:
        return a not in self._lifted[0] and b not in self._lifted[1]

    def _cell(self, p: int, q: int) -> Call[Node | None]:
        edges = []
        if self._allowed[p][q]:
            in_scope = self._in_scope(p, q)
            steps = [Step((p,), (q,), in_scope)]
            if self._children[0][p]:
                steps += [Step(group, (q,), in_scope) for group in self._merges(0, p, q)]
            if self._children[1][q]:
                steps += [Step((p,), group, in_scope) for group in self._merges(1, q, p)]
            for step in steps:
                is_leaf = len(steps) == 1 and not (self._children[0][p] and self._children[1][q])
                tails = () if is_leaf else (yield self._dependants(step.source, step.target))
                edges.append(edge(self._ranker.gain(step), (step,), tails))
        node = self._cells[p, q] = Node(edges) if edges else None
        return node

    def _merges(self, side: int, top: int, partner: int) -> list[Group]:
        """The connected groups under `top` whose members could all belong with `partner`."""
        graph, probability = self._graphs[side], self._ranker.probability
        groups: list[Group] = [(top,)]
        for group in groups:
            for member in group if len(group) < MAX_MERGE else ():
                for node in self._children[side][member]:
                    p, q = (partner, node) if side else (node, partner)
                    least = _MERGEABLE if graph.argument_position[node] is None else _PLAUSIBLE
                    if (probability[p][q] >= least or node in self._light[side].get(member, ())) and self._allowed[p][
                        q
                    ]:
                        grown = (top, *sorted((*group[1:], node)))
                        if node not in group and grown not in groups and len(groups) <= _MAX_GROUPS:
                            groups.append(grown)
        return groups[1:]

    def _lift(self, allowed: NDArray[np.bool_]) -> tuple[set[int], set[int]]:
        """The highest members of the likely links whose governors are not in one likely link."""
        owners = self._likely_links(allowed)
        lifted: tuple[set[int], set[int]] = set(), set()
        tops: dict[tuple[int, int], list[int]] = {}
        for side, graph in enumerate(self._graphs):
            for node in reversed(graph.order):
                if node in owners[side]:
                    tops.setdefault(owners[side][node], [0, 0])[side] = node
        pinned = {(source[0], target[0]) for source, target in self._pinned}
        for link, ends in tops.items():
            above = [owners[side].get(self._graphs[side].governor[ends[side]]) for side in (0, 1)]
            if link not in pinned and (above[0] is None or above[0] != above[1]):
                for side in (0, 1):
                    if self._graphs[side].governor[ends[side]] != SENTENCE:
                        lifted[side].add(ends[side])
        return lifted

    def _likely_links(self, allowed: NDArray[np.bool_]) -> tuple[dict[int, tuple[int, int]], ...]:
        """A greedy first guess, as each side's nodes with the pair that stands for their link."""
        ranker = self._ranker
        left, right = self._graphs
        margin = np.where(allowed, ranker.matrix - ranker.threshold, -9.0)
        # What the search would add for keeping the scope: to the governors of a likely pair, and to its dependants.
        support = np.zeros((len(margin) + 1, len(margin[0]) + 1))
        likely = [(SENTENCE, SENTENCE), *zip(*(axis.tolist() for axis in (margin > 0).nonzero()), strict=True)]
        for p, q in likely:
            if p != SENTENCE:
                support[left.governor[p], right.governor[q]] += DEPTH + ranker.prices[0][p] + ranker.prices[1][q]
            for a in left.children[p]:
                for b in right.children[q]:
                    support[a, b] += DEPTH + ranker.prices[0][a] + ranker.prices[1][b]
        margin += support[:-1, :-1]

        owners: tuple[dict[int, tuple[int, int]], ...] = (
            {SENTENCE: (SENTENCE, SENTENCE)},
            {SENTENCE: (SENTENCE, SENTENCE)},
        )
        for source, target in self._pinned:
            owners[0].update(dict.fromkeys(source, (source[0], target[0])))
            owners[1].update(dict.fromkeys(target, (source[0], target[0])))
        rows, columns = (margin > 0).nonzero()
        for loss, p, q in sorted(zip((-margin[rows, columns]).tolist(), rows.tolist(), columns.tolist(), strict=True)):
            if p not in owners[0] and q not in owners[1] and -loss > STRAY * ranker.is_stray(p, q):
                owners[0][p] = owners[1][q] = p, q
        merged: set[tuple[int, int]] = {(source[0], target[0]) for source, target in self._pinned}
        for side, graph in enumerate(self._graphs):
            grown = set()
            queue = [node for node in graph.order if node in owners[side]]
            for node in queue:
                link = owners[side][node]
                for other in [graph.governor[node], *graph.children[node]] if link not in merged else ():
                    p, q = (link[0], other) if side else (other, link[1])
                    if other not in owners[side] and self._allowed[p][q]:
                        group = (node, other) if graph.governor[other] == node else (other, node)
                        if is_light(graph, node, group) or ranker.joining(side, other, link[1 - side], group) > 0:
                            owners[side][other] = link
                            queue.append(other)
                            grown.add(link)
            merged |= grown  # only one side of a link is a merge
        return owners


def _light_pairs(graph: Graph) -> dict[int, list[int]]:
    """For each predicate, the dependants with which it forms a merge that needs no lexical evidence."""
    pairs: dict[int, list[int]] = {}
    for node, parent in enumerate(graph.governor):
        edge = graph.attachment[node]
        may_be = parent != SENTENCE and (not edge.thematic or edge.kind in ("open-clause", "determiner", "number"))
        if may_be and (is_light(graph, node, (parent, node)) or is_light(graph, parent, (parent, node))):
            pairs.setdefault(parent, []).append(node)
    return pairs
