"""The published method: a forest of exactly the admissible alignments.

A pair of predicates has a cell in the memo table if each is *sealed*: nothing inside it can be
reached from outside, nor leads out. Such a cell combines freely with any other. The pairs that
touch a shared dependant or a cycle are spelt out together in the nearest sealed pair's cell, so
that the dependant gets one partner and is counted once.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from lfgalign.methods.principles.constraints import Shape, pairings
from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.search import assignment
from lfgalign.search.assignment import NONE
from lfgalign.search.forest import Edge, Node, Step, edge, matching
from lfgalign.search.trampoline import Call, run

MAX_STEPS = 60_000  # partial combinations of shared dependants, for one pair of readings
_FEW = 24  # with more pairings of the arguments than this, an assignment problem stands for them
_TOP = (SENTENCE,)


class TooTangled(Exception):
    """The shared dependants can be combined in more ways than the limit allows."""


class _Side:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        nodes = range(len(graph.predicates))
        self.sealed = [True for _ in nodes]
        self.open = [False for _ in nodes]  # unsealed, or shared by several governors
        if graph.is_tree:
            return
        import networkx

        edges = [(SENTENCE, root.node) for root in graph.roots]
        edges += [(node, below.node) for node in nodes for below in graph.predicates[node].dependants]
        digraph = networkx.DiGraph(edges)
        dominators = networkx.immediate_dominators(digraph, SENTENCE)
        dominated = [1 << node for node in nodes]
        for node in reversed(graph.order):
            if dominators[node] != SENTENCE:
                dominated[dominators[node]] |= dominated[node]
        for node in nodes:
            self.sealed[node] = dominated[node] == graph._contents[node]
            governors = [g for g in digraph.predecessors(node) if g == SENTENCE or not dominated[node] >> g & 1]
            self.open[node] = len(governors) > 1 or not self.sealed[node]

    def dependants(self, group: Group) -> tuple[list[int], int]:
        """The pooled dependants, arguments first, and the number of arguments."""
        if group == _TOP:
            return [root.node for root in self.graph.roots], 0
        arguments, adjuncts = self.graph.pooled(group)
        return arguments + adjuncts, len(arguments)

    def merges(self, node: int) -> list[Group]:
        return [(node, argument.node) for argument in self.graph.predicates[node].arguments]

    def main(self) -> int | None:
        return next((root.node for root in self.graph.roots if root.kind == "root"), None)


class _State(NamedTuple):
    """A cell's edge in the making. `partners` has each side's decided nodes, with the other side's group."""

    pending: tuple[tuple[int, int], ...]
    partners: tuple[dict[int, Group], dict[int, Group]]
    steps: tuple[Step, ...]
    sealed: tuple[tuple[int, int], ...]
    tails: tuple[Node, ...]


class StrictSearch:
    def __init__(
        self,
        source: Graph,
        target: Graph,
        lpt: Sequence[Sequence[bool]],
        gain: Callable[[Step], float],
        barred: Collection[tuple[int, int]] = (),
    ) -> None:
        """The `barred` pairs, which the user forbade, are in no merge either."""
        self._barred = barred
        self._sides = self._source, self._target = _Side(source), _Side(target)
        self._lpt, self._gain = lpt, gain
        self._cells: dict[tuple[int, int], Node | None] = {}
        self._options: dict[tuple[int, int], list[tuple[Group, Group]]] = {}
        self._steps = 0

    def forest(self) -> Node | None:
        """Main predicates are linked with each other. Fragments and unattached predicates pair as adjuncts do."""
        mains = self._source.main(), self._target.main()
        start = _State((), ({}, {}), (), (), ())
        if mains[0] is not None and mains[1] is not None:
            start = _State(((mains[0], mains[1]),), ({mains[0]: (mains[1],)}, {mains[1]: (mains[0],)}), (), (), ())
        return run(self._top(start))

    def _top(self, start: _State) -> Call[Node | None]:
        states = yield self._pair_dependants(start, _TOP, _TOP)
        node: Node | None = yield self._complete(states, start.pending[0] if start.pending else None, None)
        return node

    def _cell(self, p: int, q: int) -> Call[Node | None]:
        node: Node | None = yield self._complete([_State(((p, q),), ({p: (q,)}, {q: (p,)}), (), (), ())], None, (p, q))
        self._cells[p, q] = node
        return node

    def _complete(
        self, stack: list[_State], main: tuple[int, int] | None, own: tuple[int, int] | None
    ) -> Call[Node | None]:
        """Decide the pending pairs in every way, and make a node of the outcomes."""
        edges: dict[object, Edge] = {}
        while stack:
            state = stack.pop()
            if not state.pending:
                key = frozenset(state.steps), frozenset(state.sealed)
                if key not in edges and self._holds(state):
                    edges[key] = edge(sum(map(self._gain, state.steps)), state.steps, state.tails)
                continue
            pair = p, q = state.pending[0]
            state = state._replace(pending=state.pending[1:])
            is_sealed = self._source.sealed[p] and self._target.sealed[q]
            if is_sealed and pair != own and pair != main:
                cell = self._cells[pair] if pair in self._cells else (yield self._cell(p, q))
                if cell is not None:
                    stack.append(state._replace(sealed=(*state.sealed, pair), tails=(*state.tails, cell)))
                continue
            options = self._ways(p, q)
            if pair != main and not (is_sealed and options):
                stack.append(state._replace(steps=(*state.steps, Step((p,), (q,), lpt_only=True))))
            for source, target in options:
                left, right = state.partners
                if not any(node in left for node in source[1:]) and not any(node in right for node in target[1:]):
                    partners = left | dict.fromkeys(source, target), right | dict.fromkeys(target, source)
                    linked = state._replace(partners=partners, steps=(*state.steps, Step(source, target)))
                    stack += yield self._pair_dependants(linked, source, target)
        return Node(list(edges.values())) if edges else None

    def _pair_dependants(self, state: _State, source: Group, target: Group) -> Call[list[_State]]:
        (rows, left_arguments), (columns, right_arguments) = (
            self._source.dependants(source),
            self._target.dependants(target),
        )
        if not (rows and columns):
            return [state]
        fits = tuple(tuple(self._fits(a, b, state) for b in columns) for a in rows)
        tied = [
            tuple(index for index, node in enumerate(nodes) if side.open[node] or node in decided)
            for side, nodes, decided in zip(self._sides, (rows, columns), state.partners, strict=True)
        ]
        settled = tuple(sorted({*tied[0], *range(left_arguments)})), tuple(sorted({*tied[1], *range(right_arguments)}))
        shape = Shape((left_arguments, right_arguments), fits, len(columns), settled)
        if shape.size() > _FEW:
            shape = shape._replace(settled=(tied[0], tied[1]))
        if any(tied):
            self._steps += shape.size()
            if self._steps > MAX_STEPS:
                raise TooTangled
        states = []
        for pairing in pairings(shape):
            used_rows = {*shape.settled[0], *(row for row, _ in pairing)}
            used_columns = {*shape.settled[1], *(column for _, column in pairing)}
            free_rows = [row for row in range(len(rows)) if row not in used_rows]
            free_columns = [column for column in range(len(columns)) if column not in used_columns]
            cells: list[dict[int, Node]] = [{} for _ in free_rows]
            for row, options in zip(free_rows, cells, strict=True):
                for column in free_columns:
                    if fits[row][column]:
                        pair = rows[row], columns[column]
                        cell = self._cells[pair] if pair in self._cells else (yield self._cell(*pair))
                        if cell is not None:
                            options[column] = cell
            required = {index for index, row in enumerate(free_rows) if row < left_arguments}
            rest = matching(cells, required, {column for column in free_columns if column < right_arguments})
            if rest is not None:
                new = tuple((rows[r], columns[c]) for r, c in pairing if rows[r] not in state.partners[0])
                partners = state.partners[0] | {a: (b,) for a, b in new}, state.partners[1] | {b: (a,) for a, b in new}
                states.append(_State(state.pending + new, partners, state.steps, state.sealed, (*state.tails, rest)))
        return states

    def _fits(self, a: int, b: int, state: _State | None) -> bool:
        """May these dependants be paired, given what is decided?"""
        if state is not None and (a in state.partners[0] or b in state.partners[1]):
            return state.partners[0].get(a, _TOP)[0] == b and state.partners[1].get(b, _TOP)[0] == a and self._lpt[a][b]
        return self._lpt[a][b]

    def _can_pair(self, source: Group, target: Group, state: _State | None = None) -> bool:
        (rows, left), (columns, right) = self._source.dependants(source), self._target.dependants(target)
        if not (left or right):
            return True
        options = [
            {c: 0.0 for c, b in enumerate(columns) if (r < left or c < right) and self._fits(a, b, state)}
            | ({} if r < left else {NONE: 0.0})
            for r, a in enumerate(rows)
        ]
        return assignment.best(options, range(right)) is not None

    def _ways(self, p: int, q: int) -> list[tuple[Group, Group]]:
        """The link of p with q if their arguments can be paired; only otherwise the merges whose arguments can."""
        if (p, q) not in self._options:
            if self._lpt[p][q] and self._can_pair((p,), (q,)):
                self._options[p, q] = [((p,), (q,))]
            else:
                self._options[p, q] = [pair for pair in self._merges(p, q) if self._can_pair(*pair)]
        return self._options[p, q]

    def _merges(self, p: int, q: int) -> Iterator[tuple[Group, Group]]:
        merges: list[tuple[Group, Group]] = [(group, (q,)) for group in self._source.merges(p)]
        merges += [((p,), group) for group in self._target.merges(q)]
        for source, target in merges:
            pairs = list(product(source, target))
            if any(self._lpt[a][b] for a, b in pairs) and not any(pair in self._barred for pair in pairs):
                yield source, target

    def _holds(self, state: _State) -> bool:
        """What can be judged only once all the shared dependants have their partners."""
        left, right = state.partners
        for step in state.steps:
            if step.lpt_only:
                for source, target in self._ways(step.source[0], step.target[0]):
                    is_free = not any(n in left for n in source[1:]) and not any(n in right for n in target[1:])
                    if is_free and self._can_pair(source, target, state):
                        return False
                continue
            for side, (own, other) in enumerate(((step.source, step.target), (step.target, step.source))):
                inside = self._sides[1 - side].graph._contents[other[0]]
                for adjunct in self._sides[side].graph.pooled(own)[1]:
                    if adjunct in state.partners[side] and not inside >> state.partners[side][adjunct][0] & 1:
                        return False
        return True
