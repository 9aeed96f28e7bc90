import random
from itertools import combinations
from math import prod

import numpy as np
import pytest

import lfgalign
from lfgalign.methods.f_align import search as f_align
from lfgalign.model.sides import Sides
from tests.support.data import conllu, lemma_links


def test_scores_are_the_papers(save):
    source = conllu("dog/NOUN/2/nsubj runs/VERB/0/root", "dog/NOUN/2/nsubj eats/VERB/0/root", "7/NUM/0/root")
    target = conllu("perro/NOUN/2/nsubj corre/VERB/0/root", "perro/NOUN/2/nsubj come/VERB/0/root", "7/NUM/0/root")
    first, _, number = lfgalign.align(save("s.conllu", source), save("t.conllu", target), method="f-align")
    dog, run = 2 / 3, 1 / 2  # N(pair) / (N + 1), which is the same in both directions here
    assert lemma_links(first.best) == {"dog=perro", "runs=corre"}
    assert [link.score for link in first.best.links] == pytest.approx(
        [0.6 * run + 0.2 * dog + 0.2, 0.6 * dog + 0.2 + 0.2 * run]
    )
    assert number.best.links[0].score == pytest.approx(1)
    above = lfgalign.align(save("s.conllu", source), save("t.conllu", target), method="f-align", min_score=0.65)[0]
    assert lemma_links(above.best) == {"dog=perro"}


def test_the_extended_score_takes_grandchildren_on_one_side_only():
    chain = np.eye(3, k=1, dtype=bool)
    lexical = np.array([[0, 0, 0], [0, 0.1, 0.5], [0, 0.3, 0.9]])
    assert f_align.neighbour_scores(lexical, Sides(chain, chain), extended=False)[0, 0] == 0.1
    extended = f_align.neighbour_scores(lexical, Sides(chain, chain), extended=True)
    assert (extended[0, 0], extended[2, 2], extended[0, 2]) == (0.5, 1, 0)


def test_no_exchange_or_replacement_improves_the_match():
    assert f_align.match(np.array([[0.9, 0.8], [0.8, 0.1]])) == [(0, 1), (1, 0)]
    for seed in range(50):
        chance = random.Random(seed)
        rows, columns = chance.randint(1, 5), chance.randint(1, 5)
        scores = np.array([[chance.random() for _ in range(columns)] for _ in range(rows)])
        links = f_align.match(scores)
        assert len(links) == min(rows, columns)
        assert all(
            prod(scores[[a, c], [d, b]]) <= prod(scores[[a, c], [b, d]]) + 1e-9
            for (a, b), (c, d) in combinations(links, 2)
        )
        free_rows, free_columns = (
            set(range(size)) - {link[side] for link in links} for side, size in enumerate(scores.shape)
        )
        assert all(scores[a, b] >= scores[r, b] for a, b in links for r in free_rows)
        assert all(scores[a, b] >= scores[a, c] for a, b in links for c in free_columns)
