"""The dynamic programme of Meyers, Yangarber and Grishman (1996), over all readings of two sentences at once.

Equal sub-structures of different readings have one identity, so each pair of them is scored once.
A predicate graph is taken as its spanning tree.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lfgalign.model.analysis import Analysis, Dependant, Predicate, Word
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.search import assignment
from lfgalign.search.assignment import NONE
from lfgalign.search.trampoline import Call, run

Matrix = Sequence[Sequence[float]]


class SharedForest:
    """The readings of one sentence. A node is a label and its arcs; the label of the sentence itself is -1.

    `labels` is a flat analysis with one predicate for each label, from which the lexical evidence is taken.
    """

    def __init__(self, readings: Sequence[Analysis], by_id: bool = False) -> None:
        """`by_id` keeps predicates apart that only their ids tell apart, as decisions need."""
        labels: dict[tuple[str, str, str, tuple[str, str, str] | None], int] = {}
        nodes: dict[tuple[int, tuple[tuple[str, int], ...]], int] = {}
        predicates: list[Predicate] = []
        words: list[Word] = []
        self.nodes_of: list[list[int]] = []  # for each reading, its predicates' nodes and then the sentence's
        for reading in readings:
            graph = graph_of(reading)
            own = [0] * (len(reading.predicates) + 1)
            for index in [*reversed(graph.order), SENTENCE]:
                label = -1
                if index != SENTENCE:
                    p = reading.predicates[index]
                    word = None if p.word is None else reading.words[p.word][:3]
                    label = labels.setdefault((p.lemma, p.word_class, p.alias + p.id * by_id, word), len(labels))
                    if label == len(predicates):
                        predicates.append(p._replace(word=len(words) if word else None, arguments=(), adjuncts=()))
                        words += [Word(*word)] if word else []
                arcs = tuple((graph.attachment[child].kind, own[child]) for child in graph.children[index])
                own[index] = nodes.setdefault((label, arcs), len(nodes))
            self.nodes_of.append(own)
        self.label = [label for label, _ in nodes]
        self.arcs = [arcs for _, arcs in nodes]
        roots = tuple(Dependant(index, "", "other") for index in range(len(predicates)))
        self.labels = Analysis("", tuple(words), tuple(predicates), roots)


@dataclass(frozen=True)
class Scoring:
    """`node` is the paper's Lex-node for each pair of labels. With `matches`, its Lex-Match heuristic is on."""

    node: Matrix
    arc: float
    penalty: float
    greedy: bool = False
    matches: Sequence[Sequence[bool]] | None = None


class Programme:
    def __init__(self, source: SharedForest, target: SharedForest, scoring: Scoring) -> None:
        self._source, self._target, self._scoring = source, target, scoring
        self.table: dict[tuple[int, int], float] = {}
        matches = scoring.matches or ()
        self._anchored = [any(row) for row in matches], [any(column) for column in zip(*matches, strict=True)]

    def score(self, source: int, target: int) -> float:
        """The best score for two readings, given by their numbers."""
        pair = self._source.nodes_of[source][SENTENCE], self._target.nodes_of[target][SENTENCE]
        return self.table[pair] if pair in self.table else run(self._fill(*pair))

    def _fill(self, v: int, w: int) -> Call[float]:
        table = self.table
        best = 0.0
        if not self._is_ruled_out(v, w):
            below = [(a, b) for _, a in self._source.arcs[v] for _, b in self._target.arcs[w]]
            collapsed = self._collapses(v, w)
            for pair in below + collapsed:
                if pair not in table:
                    yield self._fill(*pair)
            best = self._match(v, w)[0]
            for pair in collapsed:
                best = max(best, table[pair] - self._scoring.penalty)
        table[v, w] = best
        return best

    def _collapses(self, v: int, w: int) -> list[tuple[int, int]]:
        if self._source.label[v] < 0:
            return []
        return [(a, w) for _, a in self._source.arcs[v]] + [(v, b) for _, b in self._target.arcs[w]]

    def _is_ruled_out(self, v: int, w: int) -> bool:
        """Lex-Match: a word with a lexical match pairs only with that, or with its mother (the paper's note 7)."""
        matches, left, right = self._scoring.matches, self._source.label, self._target.label
        if matches is None or left[v] < 0 or not (self._anchored[0][left[v]] or self._anchored[1][right[w]]):
            return False
        return not any(matches[left[a]][right[b]] for a, b in [(v, w), *self._collapses(v, w)])

    def _match(self, v: int, w: int) -> tuple[float, list[tuple[int, int]]]:
        """The score if the two nodes are linked, and which children pair, by their places."""
        scoring, label = self._scoring, self._source.label[v]
        own = 0.0 if label < 0 else scoring.node[label][self._target.label[w]]
        left, right = self._source.arcs[v], self._target.arcs[w]
        if not (left and right):
            return own, []
        if len(left) == 1 or len(right) == 1:
            weight, i, j = max(
                (self.table[a, b] + scoring.arc * (kind == other), -i, -j)
                for i, (kind, a) in enumerate(left)
                for j, (other, b) in enumerate(right)
            )
            return (own + weight, [(-i, -j)]) if weight > 0 else (own, [])
        rows = [
            {NONE: 0.0} | {j: self.table[a, b] + scoring.arc * (kind == other) for j, (other, b) in enumerate(right)}
            for kind, a in left
        ]
        choice = _greedy(rows) if scoring.greedy else assignment.best(rows) or []
        return own + assignment.weight(rows, choice), [(i, j) for i, j in enumerate(choice) if j != NONE]

    def links(
        self, source: int, target: int, readings: tuple[Analysis, Analysis]
    ) -> Iterator[tuple[int, int, dict[str, float]]]:
        """The linked predicates of the best alignment of two readings, each with the parts of its score."""
        self.score(source, target)
        left, right = (graph_of(reading).children for reading in readings)
        nodes = self._source.nodes_of[source], self._target.nodes_of[target]
        scoring = self._scoring
        stack = [(SENTENCE, SENTENCE, 0.0, 0)]  # with the arc score earned above, and the edges collapsed since
        while stack:
            p, q, arc, collapses = stack.pop()
            v, w = nodes[0][p], nodes[1][q]
            if self._is_ruled_out(v, w):
                continue
            score, pairs = self._match(v, w)
            if score >= self.table[v, w]:
                if p != SENTENCE:
                    node = scoring.node[self._source.label[v]][self._target.label[w]]
                    yield p, q, {"node": node, "arc": arc, "collapse": 0 - scoring.penalty * collapses}
                for i, j in pairs:
                    same = self._source.arcs[v][i][0] == self._target.arcs[w][j][0]
                    stack.append((left[p][i], right[q][j], scoring.arc * same, 0))
            else:
                collapsed = [(a, q) for a in left[p]] + [(p, b) for b in right[q]]
                p, q = max(collapsed, key=lambda pair: self.table[nodes[0][pair[0]], nodes[1][pair[1]]])
                stack.append((p, q, arc, collapses + 1))


def _greedy(rows: Sequence[assignment.Options]) -> assignment.Choice:
    choice = [NONE] * len(rows)
    for loss, i, j in sorted((-weight, i, j) for i, row in enumerate(rows) for j, weight in row.items()):
        if loss < 0 and choice[i] == NONE and j not in choice:
            choice[i] = j
    return choice
