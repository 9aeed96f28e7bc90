import random
from itertools import combinations, permutations

import pytest

import lfgalign
from lfgalign.methods.score_matrix import ScoreMatrix, Scoring
from lfgalign.methods.shared_forest import SharedForest
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Sides
from tests.support.data import DICTIONARY, lemma_links, sample
from tests.support.graphs import random_analysis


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
        best = exact.score(analyses)
        assert best == max(score for score in scores if score is not None)
        links = list(exact.links(analyses))
        assert score_of({link.source: link.target for link in links}, source, target, node, arc, penalty) == best
        assert sum(link.node_score + link.arc_score + link.collapse_score for link in links) == best
        assert matrix_for(*analyses, node, arc=arc, penalty=penalty, greedy=True).score(analyses) <= best


@pytest.mark.parametrize("options", [{}, {"pairing": "greedy"}, {"lex_match": True}])
def test_the_method_gives_all_three_kinds_of_link(options):
    (result,) = lfgalign.align(*sample("swap"), method="lca", lpt=DICTIONARY, **options)
    assert lemma_links(result.best) == {"like=gustar", "Pablo=Pablo", "music=música"}
    assert result.best.constituents and (0, 1) in result.best.word_links


def test_lex_match_keeps_a_word_from_all_but_its_match(save):
    options = {"method": "lca", "lpt": save("d.tsv", "music\tmúsica"), "arc_score": 500}
    assert "Pablo=música" in lemma_links(lfgalign.align(*sample("swap"), **options)[0].best)
    assert "Pablo=música" not in lemma_links(lfgalign.align(*sample("swap"), lex_match=True, **options)[0].best)
