"""The default search takes its pairings and its prices from the one statement of the principles."""

import random
from dataclasses import replace
from itertools import product

import pytest

from lfgalign.methods.labels import check
from lfgalign.methods.principles import argalign, five_principles, ranking
from lfgalign.methods.principles.default import soft_principles
from lfgalign.methods.principles.default.soft_principles import pairings
from lfgalign.model.enums import Principle
from tests.support.data import lemma_links
from tests.support.made_up import best, evidence, search

PRICES = {
    "paired subject": 1 / 16,
    "paired object": 1 / 32,
    "paired other argument": 1 / 64,
    "adjunct in scope": 1 / 128,
}
TWO_CLAUSES = {"say=decir": 0.9, "go=ir": 0.9}


@pytest.fixture
def restate(monkeypatch):
    """Replaces a function of `five_principles`, and forgets all that has been worked out from the old one."""

    def forget():
        for cached in (
            soft_principles.charges,
            pairings,
            argalign.argalign,
            check._failing_rules,
            ranking._charges_by_value,
        ):
            cached.cache_clear()

    def replace_rule(name, rule):
        monkeypatch.setattr(five_principles, name, rule)
        forget()

    yield replace_rule
    forget()


def best_with(weights, source, target, probabilities):
    given = evidence(probabilities)
    return best(source, target, replace(given, model=replace(given.model, ranking=weights)))


def price_paid(*pair):
    """By how much the prices lower the best alignment's score; and the principles that the checker finds broken."""
    free, priced = best_with(dict.fromkeys(PRICES, 0.0), *pair), best_with(PRICES, *pair)
    assert lemma_links(free) == lemma_links(priced)
    return free.score - priced.score, [fault.principle for link in priced.links for fault in link.violations]


@pytest.mark.parametrize(
    ("source", "target", "probabilities", "prices", "broken"),
    [
        ("go subject=a", "ir subject=b", {"a=b": 0.9}, [], []),
        ("go modifier=a", "ir", {}, [], []),
        ("go subject=a", "ir", {}, ["paired subject"], [Principle.SOURCE_ARGUMENTS]),
        ("go", "ir object=b", {}, ["paired object"], [Principle.TARGET_ARGUMENTS]),
        ("go oblique=a", "ir", {}, ["paired other argument"], [Principle.SOURCE_ARGUMENTS]),
        ("go object=a", "ir modifier=b", {"a=b": 0.9}, [], []),
        # The source's adjunct is linked outside "ir". The target's is linked further down, but inside "say".
        (
            "say clause=go; go modifier=a",
            "decir clause=ir modifier=b",
            {"a=b": 0.9},
            ["adjunct in scope"],
            [Principle.ADJUNCT_SCOPE],
        ),
    ],
)
def test_an_alignment_pays_for_just_what_the_checker_finds_broken(source, target, probabilities, prices, broken):
    paid, found = price_paid(source, target, TWO_CLAUSES | probabilities)
    assert paid == sum(PRICES[name] for name in prices) and found == broken


def test_a_rule_that_is_stated_otherwise_changes_both_the_price_and_the_label(restate):
    pair = "go modifier=a", "ir", TWO_CLAUSES
    restate("is_in_scope", lambda partner: partner >= 0)  # as if an adjunct needed a partner
    assert price_paid(*pair) == (PRICES["adjunct in scope"], [Principle.ADJUNCT_SCOPE])


def test_a_hard_rule_that_is_stated_otherwise_changes_the_candidates(restate):
    def most_links():
        given = evidence({"go=ir": 0.9, "a=x": 0.9, "b=y": 0.9})
        answer = search("go modifier=a modifier=b", "ir modifier=x modifier=y", given)
        return max(len(alignment.links) for alignment in answer.candidates)

    assert most_links() == 3
    restate("have_different_partners", lambda one, other: one < 0 or other < 0)  # as if only one could have a partner
    assert most_links() == 2


def test_the_listed_pairings_are_all_those_that_are_one_to_one():
    """So the assignment algorithm, which takes over where there are many, solves the same problem."""
    chance = random.Random(0)
    for _ in range(40):
        choices = tuple(
            tuple(sorted(chance.sample(range(3), size))) for size in chance.choice([(1, 1, 3), (3, 3), (2,)])
        )
        expected = set()
        for partners in product(*[(None, *own) for own in choices]):
            pairs = tuple((place, partner) for place, partner in enumerate(partners) if partner is not None)
            if len({partner for _, partner in pairs}) == len(pairs):
                expected.add(pairs)
        assert sorted(pairings(choices)) == sorted(expected)
