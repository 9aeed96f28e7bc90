"""What the methods do for very large pairs, tried on small ones with the bounds lowered."""

import random

import numpy as np
import pytest

import lfgalign
from lfgalign.methods.classifier import node_pairs, tree_matrices
from lfgalign.methods.classifier import search as thinning
from lfgalign.methods.lca.score_matrix import ScoreMatrix, Scoring
from lfgalign.methods.lca.whole_matrix import WholeScoreMatrix
from lfgalign.methods.principles.default import search as relaxed
from lfgalign.methods.principles.strict import limits as strict_limits
from lfgalign.methods.readings import shortlist
from lfgalign.methods.readings.shared_forest import SharedForest
from lfgalign.model.sides import Sides
from lfgalign.search import assignment
from tests.support.data import lemma_links, sample
from tests.support.graphs import random_analysis
from tests.support.made_up import evidence, search, sentence

TREE = "(S (NP (NP (DT the) (JJ old) (NN owl))) (VP (VBD saw) (NP (NP (NNP Ana))) (PP (IN in) (NP (NNP Lima)))) (. .))"


@pytest.mark.parametrize("greedy", [False, True])
@pytest.mark.parametrize("lex_match", [False, True])
def test_the_whole_matrix_has_the_scores_of_the_lazy_one(greedy, lex_match):
    for seed in range(40):
        chance = random.Random(seed)
        readings = Sides(random_analysis(chance, chance.randint(1, 12)), random_analysis(chance, chance.randint(1, 12)))
        forests = readings.map(lambda reading: SharedForest([reading]))
        rows, columns = forests.map(lambda forest: len(forest.labels.predicates))
        node = np.random.default_rng(seed).choice([-22, 0, 0, 0, 40, 100], (rows, columns))
        scoring = Scoring(node.tolist(), 21, 20, greedy, (node == 100).tolist() if lex_match else None)
        whole = WholeScoreMatrix(forests, scoring)
        assert whole.score(readings) == ScoreMatrix(forests, scoring).score(readings)
        if not lex_match:
            parts = [link.node_score + link.arc_score + link.collapse_score for link in whole.links(readings)]
            assert sum(parts) == whole.score(readings)


@pytest.mark.parametrize("method", ["principles", "lca", "f-align"])
def test_long_sentences_still_choose_their_readings(method, monkeypatch):
    (usual,) = lfgalign.align(*sample("packed"), method=method)
    monkeypatch.setattr(shortlist, "_LONG", 1)
    (long,) = lfgalign.align(*sample("packed"), method=method)
    assert (long.source.reading, lemma_links(long.best)) == (usual.source.reading, lemma_links(usual.best))


def test_readings_with_little_in_common_are_not_all_compared(monkeypatch):
    monkeypatch.setattr(shortlist, "_MAX_ATTACHMENTS", 6)
    readings = sentence("a object=b", "c object=d", "e object=f").readings
    assert shortlist.comparable(readings) == readings[:2]


def many_dependants(function):
    source = "bet " + " ".join(f"{function}=s{number}" for number in range(8))
    target = "apostar " + " ".join(f"{function}=t{number}" for number in range(8))
    likely = {"bet=apostar": 0.9} | {f"s{number}=t{7 - number}": 0.9 for number in range(6)}
    return source, target, likely


@pytest.mark.parametrize("function", ["modifier", "oblique"])
def test_a_narrow_strict_search_finds_the_likely_links_and_pairs_every_argument(function, monkeypatch):
    monkeypatch.setattr(strict_limits, "MAX_TABLE_ENTRIES", 20)
    source, target, likely = many_dependants(function)
    answer = search(source, target, evidence(likely), strict=True)
    best = next(answer.candidates)
    assert lemma_links(best) >= set(likely) and not any(link.breaks for link in best.links)
    assert len(best.links) == 9 or function == "modifier"
    assert answer.count is None and "likeliest partners only" in answer.notes[0]


def test_a_narrow_strict_search_does_not_pair_arguments_in_every_way(monkeypatch):
    monkeypatch.setattr(strict_limits, "MAX_TABLE_ENTRIES", 20)
    monkeypatch.setattr(strict_limits, "MAX_STEPS", 60_000)
    tree = "; ".join(f"v{n} subject=v{2 * n} object=v{2 * n + 1}" for n in range(1, 32))
    assert len(next(search(tree, tree, evidence(), strict=True).candidates).links) == 63


def test_a_strict_search_that_takes_too_long_fails(monkeypatch):
    monkeypatch.setattr(strict_limits, "MAX_STEPS", 100)
    source, target, likely = many_dependants("modifier")
    assert "too many ways for --strict" in search(source, target, evidence(likely), strict=True).failure


def test_with_a_full_table_the_default_search_tries_the_likeliest_partners(monkeypatch):
    source, target, likely = many_dependants("oblique")
    count = search(source, target, evidence(likely)).count
    monkeypatch.setattr(relaxed, "MAX_TABLE_ENTRIES", 3)
    answer = search(source, target, evidence(likely))
    assert lemma_links(next(answer.candidates)) >= set(likely) and answer.count < count


def test_the_next_matching_of_many_rows_takes_few_solutions(monkeypatch):
    rows = [{assignment.UNMATCHED: 0.0, row: 1 + row / 256, row + 1: 0.25} for row in range(200)]
    solved = []
    solve = assignment._best_completion
    monkeypatch.setattr(assignment, "_best_completion", lambda *problem: solved.append(1) or solve(*problem))
    matchings = assignment.matchings_in_order(rows, (), list(range(200)))
    assert [next(matchings)[:2] for _ in range(3)] == [[0, 1], [-1, 1], [0, -1]]
    assert len(solved) < 10


@pytest.mark.parametrize("small_tree", [0, 200], ids=["by a walk", "by a product"])
def test_values_are_gathered_over_a_tree(small_tree, monkeypatch, save):
    monkeypatch.setattr(tree_matrices, "_SMALL_TREE", small_tree)
    tree = tree_matrices.TreeMatrices(lfgalign.read(save("tree", TREE))[0].first)
    chance = np.random.default_rng(0)
    of_nodes, of_words = (chance.integers(4, size=(count, 5)).astype(np.float32) for count in tree.covers.shape)
    for node, covered in enumerate(tree.covers > 0):
        daughters = list(tree.analysis.tree[node].children)
        sisters = [other for other in range(1, len(tree)) if tree.mother[other] == tree.mother[node] and other != node]
        for found, rows, combine in (
            (tree.sum_of_daughters(of_nodes), of_nodes[daughters], np.sum),
            (tree.best_of_daughters(of_nodes), of_nodes[daughters], np.max),
            (tree.best_of_sisters(of_nodes), of_nodes[sisters if node else []], np.max),
            (tree.sum_of_descendants(of_nodes), of_nodes[tree.descendants[node]], np.sum),
            (tree.sum_inside(of_words), of_words[covered], np.sum),
            (tree.best_inside(of_words), of_words[covered], np.max),
            (tree.best_outside(of_words), of_words[~covered], np.max),
        ):
            assert found[node].tolist() == combine(rows, axis=0, initial=0).tolist()


def linked_categories(result):
    tree = result.source.tree
    return [tree[link.source[0]].category for link in result.best.constituents if link.source == link.target]


def test_a_tree_with_too_many_nodes_loses_the_phrases_that_do_not_branch(monkeypatch, save):
    monkeypatch.setattr(thinning, "MAX_NODES", 5)
    (result,) = lfgalign.align(save("tree", TREE), save("tree", TREE))
    assert linked_categories(result) == ["S", "NP", "VP", "PP"]
    assert result.best.word_links == [(word, word) for word in range(8)]
    assert "the phrases that branch" in result.notes[0]


def test_of_too_many_node_pairs_the_promising_ones_are_classified(monkeypatch, save):
    monkeypatch.setattr(node_pairs, "MAX_NODE_PAIRS", 36)
    (result,) = lfgalign.align(save("tree", TREE), save("tree", TREE))
    assert {"S", "VP", "PP"} <= set(linked_categories(result))
    assert "most promising partners" in result.notes[0]
