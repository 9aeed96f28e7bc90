import random
from itertools import combinations, permutations

import pytest

import lfgalign
from lfgalign.methods.lca.score_matrix import ScoreMatrix, Scoring
from lfgalign.methods.readings.shared_forest import SharedForest
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Sides
from tests.support.data import DICTIONARY, lemma_links, sample
from tests.support.graphs import random_analysis
from tests.support.made_up import best, evidence


def path_up(graph, node):
    path = [node]
    while path[-1] != SENTENCE:
        path.append(graph.governor[path[-1]])
    return path


def lca(graph, a, b):
    return next(node for node in path_up(graph, a) if node in path_up(graph, b))


def score_of(mapping, source, target, node, arc, penalty):
    """None unless the mapping preserves least common ancestors."""
    whole = {**mapping, SENTENCE: SENTENCE}
    if any(whole.get(lca(source, a, b)) != lca(target, whole[a], whole[b]) for a, b in combinations(mapping, 2)):
        return None
    total = 0
    for p, q in mapping.items():
        ups = path_up(source, p), path_up(target, q)
        steps = [
            next(n for n in range(1, len(up)) if up[n] in ends)
            for up, ends in zip(ups, (whole, whole.values()), strict=True)
        ]
        same = source.attachment[ups[0][steps[0] - 1]].kind == target.attachment[ups[1][steps[1] - 1]].kind
        total += node[p][q] + arc * same - penalty * (sum(steps) - 2)
    return total


def matrix_for(source, target, node, **options):
    forests = Sides(SharedForest([source]), SharedForest([target]))
    labels = forests.map(lambda forest: [int(predicate.id) for predicate in forest.labels.predicates])
    return ScoreMatrix(forests, Scoring([[node[p][q] for q in labels.target] for p in labels.source], **options))


def test_exact_pairing_equals_brute_force():
    for seed in range(120):
        chance = random.Random(seed)
        analyses = Sides(random_analysis(chance, chance.randint(1, 5)), random_analysis(chance, chance.randint(1, 5)))
        source, target = map(Graph, analyses)
        node = [[chance.choice([0, 0, 40, 100]) for _ in target.predicates] for _ in source.predicates]
        arc, penalty = chance.choice([0, 21]), chance.choice([0, 20, 50])
        mappings = (
            dict(zip(left, right, strict=True))
            for size in range(min(len(node), len(node[0])) + 1)
            for left in combinations(range(len(node)), size)
            for right in permutations(range(len(node[0])), size)
        )
        scores = [score_of(mapping, source, target, node, arc, penalty) for mapping in mappings]
        exact = matrix_for(*analyses, node, arc=arc, penalty=penalty)
        highest = exact.score(analyses)
        assert highest == max(score for score in scores if score is not None)
        links = list(exact.links(analyses))
        assert score_of({link.source: link.target for link in links}, source, target, node, arc, penalty) == highest
        assert sum(link.node_score + link.arc_score + link.collapse_score for link in links) == highest
        assert matrix_for(*analyses, node, arc=arc, penalty=penalty, greedy=True).score(analyses) <= highest


@pytest.mark.parametrize("options", [{}, {"pairing": "greedy"}, {"lex_match": True}])
def test_the_method_gives_all_three_kinds_of_link(options):
    (result,) = lfgalign.align(*sample("swap"), method="lca", lpt=DICTIONARY, **options)
    assert lemma_links(result.best) == {"like=gustar", "Pablo=Pablo", "music=música"}
    assert result.best.constituents and (0, 1) in result.best.word_links


def test_lex_match_keeps_a_word_from_all_but_its_match(save):
    options = {"method": "lca", "lpt": save("d.tsv", "music\tmúsica"), "arc_score": 500}
    assert "Pablo=música" in lemma_links(lfgalign.align(*sample("swap"), **options)[0].best)
    assert "Pablo=música" not in lemma_links(lfgalign.align(*sample("swap"), lex_match=True, **options)[0].best)


def test_a_links_parts_are_the_papers_and_its_score_their_share_of_the_most():
    given = evidence({"see=ver": 1, "cat=gato": 0.5})
    alignment = best("see object=photo; photo modifier=cat", "ver object=gato", given, method="lca", explain=True)
    assert lemma_links(alignment) == {"see=ver", "cat=gato"}
    _, link = alignment.links
    assert link.parts == {"node": 50, "arc": 21, "collapse": -20}
    assert (link.score, alignment.score) == (71 / 121, 121 + 51)


def test_greedy_pairing_takes_the_best_pair_first_whatever_follows():
    given = evidence({"go=ir": 1, "a=x": 0.9, "a=y": 0.8, "b=x": 0.8})
    sides = "go modifier=a modifier=b", "ir modifier=x modifier=y"
    assert lemma_links(best(*sides, given, method="lca", arc_score=0)) == {"go=ir", "a=y", "b=x"}
    assert lemma_links(best(*sides, given, method="lca", arc_score=0, pairing="greedy")) == {"go=ir", "a=x"}
