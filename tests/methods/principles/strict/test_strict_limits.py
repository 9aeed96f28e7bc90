"""The strict search stays within bounds where there are very many ways to pair dependants."""

from math import factorial

from lfgalign.methods.principles.argalign import argalign, most_pairings
from lfgalign.methods.principles.strict import limits
from lfgalign.methods.principles.strict import search as strict
from tests.support.made_up import evidence, search


def test_the_pairings_of_many_arguments_are_counted_without_listing_them(monkeypatch):
    def argalign_of_few(variables):
        assert most_pairings(variables) < 1000
        return argalign(variables)

    monkeypatch.setattr(strict, "argalign", argalign_of_few)
    sentence = "bet " + " ".join(f"oblique=thing{number}" for number in range(10))
    assert search(sentence, sentence, evidence(), strict=True).count == factorial(10)


def test_the_limit_on_shared_pairings_is_for_the_whole_sentence(monkeypatch):
    def failure(clauses):
        entries = ["and " + " ".join(f"conjunct=want{number}" for number in range(clauses))]
        for number in range(clauses):
            entries.append(f"want{number} subject=Ana{number} open-clause=sing{number}")
            entries.append(f"sing{number} subject=Ana{number}")
        sentence = "; ".join(entries)
        return search(sentence, sentence, evidence(), strict=True).failure

    monkeypatch.setattr(limits, "MAX_SHARED_PAIRINGS", 50)
    assert not failure(clauses=1)
    assert "can be paired in too many ways" in failure(clauses=4)
