"""The best alignment that preserves least common ancestors (Meyers, Yangarber and Grishman 1996, sections 4 to 6).

It is found by dynamic programming over two shared forests. The method `lca` is this algorithm, and the other
methods use it to choose among very many readings. As in the paper, `v` is a source subtree, and `w` (there v') a
target subtree; here they are given by their numbers.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lfgalign.methods.readings.shared_forest import SharedArc, SharedForest
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Sides
from lfgalign.search.assignment import UNMATCHED, Matching, Row, best_matching, weight_of
from lfgalign.search.trampoline import Call, run


@dataclass(frozen=True)
class Scoring:
    """The paper's parameters. The matrices are of source labels by target labels."""

    node: Sequence[Sequence[float]]  # Lex_node
    arc: float  # Lex_arc, for two arcs with the same kind of function; for others it is 0
    penalty: float  # P, for collapsing an arc: skipping the predicate at its top
    greedy: bool = False  # pair children by the heuristic of section 5
    lexical_matches: Sequence[Sequence[bool]] | None = None  # if given, the heuristic of section 6 is on


class ScoredLink(NamedTuple):
    """Two linked predicates, with what their link adds to the score."""

    source: int
    target: int
    node_score: float
    arc_score: float
    collapse_score: float  # 0 or less: for the predicates that were skipped just above these


class _Visit(NamedTuple):
    """A pair of predicates on the way down through the best alignment."""

    source: int
    target: int
    arc_score: float = 0.0  # earned by the arcs from the nearest link above
    collapses: int = 0  # since that link


class ScoreMatrix:
    """S(v, w): the score of the best alignment of two subtrees. `scores` has those that have been needed so far.

    `pairs_of_children` counts the work: how many pairs of children have been compared for them.
    """

    def __init__(self, forests: Sides[SharedForest], scoring: Scoring) -> None:
        self.forests = forests
        self.scoring = scoring
        self.scores: dict[tuple[int, int], float] = {}
        self.pairs_of_children = 0
        self._source_subtrees, self._target_subtrees = forests.source.subtrees, forests.target.subtrees
        matches = scoring.lexical_matches or ()
        self._has_match = Sides(list(map(any, matches)), list(map(any, zip(*matches, strict=True))))

    def score(self, readings: Sides[Analysis]) -> float:
        """The score of the best alignment of two of the forests' readings."""
        v = self.forests.source.subtree_of[readings.source][SENTENCE]
        w = self.forests.target.subtree_of[readings.target][SENTENCE]
        if (v, w) not in self.scores:
            run(self._fill(v, w))
        return self.scores[v, w]

    def _fill(self, v: int, w: int) -> Call[None]:
        """Formula (1): S(v, w) is the best of linking the two tops, and of skipping one of them at a penalty."""
        scores = self.scores
        if self._is_ruled_out(v, w):
            scores[v, w] = 0.0
            return
        for source_arc in self._source_subtrees[v].arcs:
            for target_arc in self._target_subtrees[w].arcs:
                if (source_arc.child, target_arc.child) not in scores:
                    yield self._fill(source_arc.child, target_arc.child)
        self.pairs_of_children += len(self._source_subtrees[v].arcs) * len(self._target_subtrees[w].arcs)
        best = self._match(v, w)
        for pair in self._collapsed(v, w):
            if pair not in scores:
                yield self._fill(*pair)
            best = max(best, scores[pair] - self.scoring.penalty)
        scores[v, w] = best

    def _collapsed(self, v: int, w: int) -> list[tuple[int, int]]:
        """The pairs in which a child stands in for v, or one for w. The sentence itself cannot be skipped."""
        pairs = []
        if self._source_subtrees[v].label != SENTENCE:
            for arc in self._source_subtrees[v].arcs:
                pairs.append((arc.child, w))
            for arc in self._target_subtrees[w].arcs:
                pairs.append((v, arc.child))
        return pairs

    def _is_ruled_out(self, v: int, w: int) -> bool:
        """Lex-Match: a word that has a lexical match pairs only with that, or with its mother (the paper's note 7)."""
        matches = self.scoring.lexical_matches
        if matches is None:
            return False
        sources, targets = self._source_subtrees, self._target_subtrees
        if sources[v].label == SENTENCE:
            return False
        if not (self._has_match.source[sources[v].label] or self._has_match.target[targets[w].label]):
            return False
        pairs = [(v, w), *self._collapsed(v, w)]
        return not any(matches[sources[source].label][targets[target].label] for source, target in pairs)

    def _match(self, v: int, w: int) -> float:
        """Formula (2), MATCH(v, w): the score if the two tops are linked, with the best pairing of their children."""
        source, target = self._source_subtrees[v], self._target_subtrees[w]
        score = 0.0 if source.label == SENTENCE else self.scoring.node[source.label][target.label]
        if source.arcs and target.arcs:
            rows = self._child_scores(source.arcs, target.arcs)
            score += weight_of(rows, self._pair_children(rows, len(target.arcs)))
        return score

    def _child_scores(self, source_arcs: Sequence[SharedArc], target_arcs: Sequence[SharedArc]) -> list[Row]:
        """The paper's matrix M: what each source child scores with each target child, the arcs to them included."""
        rows: list[Row] = []
        for source_arc in source_arcs:
            row = {UNMATCHED: 0.0}
            for column, target_arc in enumerate(target_arcs):
                row[column] = self.scores[source_arc.child, target_arc.child]
                if source_arc.kind == target_arc.kind:
                    row[column] += self.scoring.arc
            rows.append(row)
        return rows

    def _pair_children(self, rows: list[Row], columns: int) -> Matching:
        """For each source child, the place of its partner among the target's children."""
        if len(rows) == 1 or columns == 1:
            return _best_single_pair(rows)
        if self.scoring.greedy:
            return _greedy_matching(rows)
        return best_matching(rows) or []

    def links(self, readings: Sides[Analysis]) -> Iterator[ScoredLink]:
        """The links of the best alignment of two readings: go down from the top, and see how each score came about."""
        self.score(readings)
        stack = [_Visit(SENTENCE, SENTENCE)]
        while stack:
            visit = stack.pop()
            v, w = self._subtrees_at(readings, visit)
            if self._is_ruled_out(v, w):
                continue
            if self._match(v, w) < self._score_of(v, w):
                stack.append(self._best_collapse(readings, visit))
                continue
            if visit.source != SENTENCE:
                node_score = self.scoring.node[self._source_subtrees[v].label][self._target_subtrees[w].label]
                collapse_score = 0.0 - self.scoring.penalty * visit.collapses  # a bare minus would give -0.0
                yield ScoredLink(visit.source, visit.target, node_score, visit.arc_score, collapse_score)
            stack += self._paired_children(readings, visit)

    def _score_of(self, v: int, w: int) -> float:
        return self.scores[v, w]

    def _matching(self, v: int, w: int) -> Matching:
        """How the children are paired if the two tops are linked."""
        source_arcs, target_arcs = self._source_subtrees[v].arcs, self._target_subtrees[w].arcs
        return self._pair_children(self._child_scores(source_arcs, target_arcs), len(target_arcs))

    def _subtrees_at(self, readings: Sides[Analysis], visit: _Visit) -> tuple[int, int]:
        v = self.forests.source.subtree_of[readings.source][visit.source]
        w = self.forests.target.subtree_of[readings.target][visit.target]
        return v, w

    def _best_collapse(self, readings: Sides[Analysis], visit: _Visit) -> _Visit:
        """Skip one of the two predicates, in favour of the child that scores best with the other."""
        visits = []
        for child in graph_of(readings.source).children[visit.source]:
            visits.append(_Visit(child, visit.target, visit.arc_score, visit.collapses + 1))
        for child in graph_of(readings.target).children[visit.target]:
            visits.append(_Visit(visit.source, child, visit.arc_score, visit.collapses + 1))
        return max(visits, key=lambda next_visit: self._score_of(*self._subtrees_at(readings, next_visit)))

    def _paired_children(self, readings: Sides[Analysis], visit: _Visit) -> Iterator[_Visit]:
        """The pairs of children of two linked predicates. A subtree has its arcs in the order of these children."""
        v, w = self._subtrees_at(readings, visit)
        source_arcs, target_arcs = self._source_subtrees[v].arcs, self._target_subtrees[w].arcs
        if not (source_arcs and target_arcs):
            return
        source_children = graph_of(readings.source).children[visit.source]
        target_children = graph_of(readings.target).children[visit.target]
        for row, column in enumerate(self._matching(v, w)):
            if column != UNMATCHED:
                arc_score = self.scoring.arc if source_arcs[row].kind == target_arcs[column].kind else 0.0
                yield _Visit(source_children[row], target_children[column], arc_score)


def _best_single_pair(rows: Sequence[Row]) -> Matching:
    """Where one side has a single child, there is one pair at most: the best, if it scores anything."""
    best_row, best_column, best_score = 0, UNMATCHED, 0.0
    for position, row in enumerate(rows):
        for column, score in row.items():
            if score > best_score:
                best_row, best_column, best_score = position, column, score
    matching = [UNMATCHED] * len(rows)
    matching[best_row] = best_column
    return matching


def _greedy_matching(rows: Sequence[Row]) -> Matching:
    """Section 5: take the best pair whose children are both free, again and again."""
    pairs = []
    for position, row in enumerate(rows):
        for column, score in row.items():
            if score > 0:
                pairs.append((-score, position, column))
    matching = [UNMATCHED] * len(rows)
    for _, position, column in sorted(pairs):
        if matching[position] == UNMATCHED and column not in matching:
            matching[position] = column
    return matching
