import random
from itertools import combinations, islice

import pytest

import lfgalign
from lfgalign.search.forest import ForestNode, Hyperedge, matching_node
from lfgalign.search.k_best import solutions_in_order
from lfgalign.search.variety import varied_solutions
from tests.support.data import EN, ES, lemma_links, records, sample
from tests.support.made_up import evidence, search


def test_varied_solutions_are_the_forests_own_with_their_true_scores():
    chance = random.Random(1)
    grid = []
    for row in range(5):
        grid.append({column: ForestNode([Hyperedge(chance.randrange(8) / 8, ((row, column),))]) for column in range(5)})
    forest = ForestNode([Hyperedge(0.5, ("top",), (matching_node(grid, {0, 1}, {4}),))])
    ranked = {frozenset(solution.labels): solution.score for solution in solutions_in_order(forest)}
    varied = [(frozenset(solution.labels), solution.score) for solution in varied_solutions(forest, 20)]
    assert varied[0] == next(iter(ranked.items())) and len(dict(varied)) == len(varied) > 21
    assert all(ranked[labels] == score for labels, score in varied)
    assert [score for _, score in varied] == sorted((score for _, score in varied), reverse=True)


@pytest.mark.parametrize("strict", [False, True])
def test_diverse_candidates_differ_where_the_best_ones_do_not(strict):
    source = "go " + " ".join(f"modifier=a{number}" for number in range(14))
    target = "ir " + " ".join(f"modifier=b{number}" for number in range(14))
    given = evidence({"go=ir": 1} | {f"a{number}=b{number}": 0.42 + number / 50 for number in range(14)})

    def five(**options):
        return list(islice(search(source, target, given, top=5, strict=strict, **options).candidates, 5))

    def least_difference(candidates):
        return min(max(len(a - b), len(b - a)) for a, b in combinations(map(lemma_links, candidates), 2))

    exact, diverse = five(), five(diverse=True)
    assert least_difference(exact) == 1 and least_difference(diverse) >= 2
    assert [candidate.rank for candidate in diverse] == [1, 2, 3, 4, 5]
    assert (lemma_links(diverse[0]), diverse[0].score) == (lemma_links(exact[0]), exact[0].score)
    assert list(map(lemma_links, five(diverse=True))) == list(map(lemma_links, diverse))


def test_the_flag_holds_across_readings_and_is_signed(run):
    for record in records(run("align", EN, ES, "--top", "4", "--diverse", "--format", "json").out):
        assert "diverse:yes" in record["signature"]
        scores = [alignment["score"] for alignment in record["alignments"]]
        assert scores == sorted(scores, reverse=True) and len(scores) > 1
    (result,) = lfgalign.align(*sample("packed"), top=10, diverse=True)
    for one, other in combinations(map(lemma_links, result.alignments), 2):
        assert max(len(one - other), len(other - one)) >= 2


@pytest.mark.parametrize("top", [1, None])
def test_it_needs_a_number_of_candidates(top):
    with pytest.raises(lfgalign.LfgalignError, match="--diverse needs --top K"):
        lfgalign.align(*sample("plain"), top=top, diverse=True)
