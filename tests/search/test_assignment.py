import random
from itertools import product
from math import prod

import pytest

from lfgalign.search import assignment
from lfgalign.search.assignment import UNMATCHED, best_matching, matchings_in_order, weight_of
from lfgalign.search.counting import count_matchings


@pytest.mark.parametrize("small", [0, 7], ids=["SciPy", "subsets"])
def test_order_and_count_equal_brute_force(small, monkeypatch):
    monkeypatch.setattr(assignment, "_FEW_COLUMNS", small)
    for seed in range(250):
        chance = random.Random(seed)
        columns = range(chance.randint(1, 4))
        rows = [
            {c: chance.randint(1, 3) for c in [UNMATCHED, *columns] if chance.random() < 0.75}
            for _ in range(chance.randint(1, 4))
        ]
        required = {column for column in columns if chance.random() < 0.2}
        everything = [
            list(choice)
            for choice in product(*rows)
            if required <= set(choice) and all(choice.count(c) < 2 for c in choice if c != UNMATCHED)
        ]
        first = best_matching(rows, required)
        listed = [] if first is None else list(matchings_in_order(rows, required, first))
        assert sorted(listed) == sorted(everything)
        weights = [weight_of(rows, choice) for choice in listed]
        assert weights == sorted(weights, reverse=True)
        assert count_matchings(rows, required) == sum(
            prod(r[c] for r, c in zip(rows, m, strict=True)) for m in everything
        )


def test_a_loss_is_taken_where_staying_unmatched_loses_more():
    rows = [{0: 5, 1: -1, UNMATCHED: -3}, {0: 9}]
    assert best_matching(rows) == [1, 0]


def test_a_required_column_is_taken_whatever_that_costs():
    assert best_matching([{0: 50_000, 1: -50_000}], required={1}) == [1]
