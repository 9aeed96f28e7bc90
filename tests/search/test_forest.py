import random
from itertools import product

from lfgalign.search import counting
from lfgalign.search.forest import ForestNode, Hyperedge, matching_node
from lfgalign.search.k_best import solutions_in_order


def leaf(**gains):
    return ForestNode([Hyperedge(gain, (label,)) for label, gain in gains.items()])


def listed(node):
    return ["".join(sorted(solution.labels)) for solution in solutions_in_order(node)]


def random_forest(chance):
    """A root, and all its solutions found by brute force. Nodes are shared, and a hyperedge has up to three tails."""
    solutions_of = {}
    for level in range(4):
        hyperedges, solutions = [], []
        for way in range(chance.randint(1, 2)):
            gain, label = chance.randint(-3, 3), f"{level}.{way}"
            tails = chance.sample(list(solutions_of), chance.randint(0, level))
            hyperedges.append(Hyperedge(gain, (label,), tuple(tails)))
            for choice in product(*map(solutions_of.get, tails)):
                score, labels = gain, [label]
                for tail_score, tail_labels in choice:
                    score, labels = score + tail_score, labels + tail_labels
                solutions.append((score, sorted(labels)))
        root = ForestNode(hyperedges)
        solutions_of[root] = solutions
    return root, solutions


def test_solutions_and_their_count_equal_brute_force():
    for seed in range(100):
        root, expected = random_forest(random.Random(seed))
        solutions = list(solutions_in_order(root))
        assert sorted((score, sorted(labels)) for score, labels in solutions) == sorted(expected)
        assert [score for score, _ in solutions] == sorted((score for score, _ in expected), reverse=True)
        assert root.count() == root.count() == len(expected)


def test_of_equal_solutions_the_earlier_hyperedge_goes_first():
    assert listed(leaf(a=1, b=2, c=1, d=2)) == ["b", "d", "a", "c"]


def test_a_matching_node_has_only_matchings_with_the_required_rows_and_columns():
    grid = [{0: leaf(a=4), 1: leaf(b=3)}, {0: leaf(c=2)}]
    assert listed(matching_node(grid)) == ["bc", "a", "b", "c", ""]
    assert listed(matching_node(grid, required_rows={1})) == ["bc", "c"]
    assert listed(matching_node(grid, required_columns={1})) == ["bc", "b"]
    assert matching_node(grid, required_columns={2}) is None
    assert matching_node([{0: leaf(a=1)}, {0: leaf(b=1)}], required_rows={0, 1}) is None


def test_a_count_that_is_too_much_work_is_unknown_all_the_way_up(monkeypatch):
    monkeypatch.setattr(counting, "_MAX_USAGES", 2)
    hard = matching_node([{0: leaf(a=1), 1: leaf(b=1, c=1)}, {0: leaf(d=1), 1: leaf(e=1)}])
    assert ForestNode([Hyperedge(0, (), (matching_node([{0: hard}]),))]).count() is None
    assert len(listed(hard)) == 9


def test_a_matching_is_counted_once_for_each_solution_of_its_cells():
    node = matching_node([{0: leaf(a=1, b=1)}, {1: leaf(c=1, d=1, e=1)}], required_rows={0, 1})
    assert node.count() == len(listed(node)) == 6
