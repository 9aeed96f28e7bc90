import json

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from tests.support.data import DATA, EN, ES, KA_NB, needs_shared, records, scorer


def test_sure_and_possible_links(run, save):
    out = run(
        "eval", save("gold", "0-0 1-1 2?2 3-3\n\n0-0\n"), save("out", "0-0 2-2 3-4\n5-5\n0-0\n"), "--format", "json"
    ).out
    score = json.loads(out)["scores"]["words"]
    assert [score[name] for name in ("precision", "recall", "f", "aer", "exact", "pairs")] == [75, 50, 60, 37.5, 1, 2]
    assert json.loads(out)["differences"] == [
        {"pair": "pair 1", "level": "words", "missing": [[1, 1], [3, 3]], "extra": [[3, 4]]}
    ]


def test_results_as_gold_are_scored_at_all_three_levels(save):
    results = lfgalign.align(EN, ES)
    gold = save("gold", lfgalign.write(results, "json"))
    assert {name: score.f for name, score in lfgalign.evaluate(gold, gold).scores.items()} == dict.fromkeys(
        ["predicates", "words", "constituents"], 100
    )
    part = save("part", lfgalign.write(results[:6], "json"))
    with pytest.warns(LfgalignWarning, match="7 pairs of the gold count as missed"):
        assert lfgalign.evaluate(gold, part).scores["words"].recall < 60
    assert lfgalign.evaluate(gold, part, common=True).scores["words"].recall == 100


def test_gold_that_counts_from_one_gets_a_warning(save):
    with pytest.warns(LfgalignWarning, match="count words from 1"):
        lfgalign.evaluate(save("gold", "1-1 2-3\n"), save("out", "0-0 1-2\n"))


def test_files_of_unequal_length_are_refused(save):
    with pytest.raises(LfgalignError, match=r"has 2 pairs and .* has 1"):
        lfgalign.evaluate(save("gold", "0-0\n0-0\n"), save("out", "0-0\n"))


def figures(score):
    return score.precision, score.recall, score.f, score.pairs


@needs_shared
def test_lemmas_agree_with_the_independent_scorer(save):
    text = lfgalign.write(
        lfgalign.align(KA_NB / "ka", KA_NB / "nb", pairs=KA_NB / "pairs.tsv", method="f-align"), "json"
    )
    ours, theirs = (
        lfgalign.evaluate(KA_NB / "gold.jsonl", save("out", text)),
        scorer().lemmas(scorer().read_jsonl(KA_NB / "gold.jsonl"), records(text)),
    )
    assert figures(ours.scores["predicates"]) == figures(theirs) and len(ours.differences) == len(theirs.wrong)


@needs_shared
def test_words_agree_with_the_independent_scorer(run, save):
    folder = DATA / "pud/en-zh"
    text = run(
        "align", folder / "source.conllu", folder / "target.conllu", "--format", "json", "--no-learn", "--jobs", 2
    ).out
    theirs = scorer().words(json.loads((folder / "check.json").read_text()), records(text))
    assert figures(lfgalign.evaluate(folder / "check.json", save("out", text)).scores["words"]) == figures(theirs)


def test_blank_lines_at_the_end_are_no_pairs(save):
    assert lfgalign.evaluate(save("gold", "0-0\n\n\n"), save("out", "0-0\n")).scores["words"].pairs == 1


def test_only_links_with_an_annotated_end_are_judged(save):
    gold = save("gold", '[{"1": ["1"], "2": ["X"]}, null]')
    evaluation = lfgalign.evaluate(gold, save("out", "0-0 1-1 2-2\n0-0\n"))
    assert evaluation.differences == [("pair 1", "words", [], [(1, 1)])]


def test_gold_by_lemma_is_reported_as_predicates(save):
    output = save("out", lfgalign.write(lfgalign.align(EN / "09-addition.pl", ES / "09-addition.pl"), "json"))
    record = {"source": "09-addition", "target": "09-addition", "sure": [["*-sleep", "dormir"], ["dog", "gato"]]}
    evaluation = lfgalign.evaluate(save("gold", json.dumps(record)), output)
    assert list(evaluation.scores) == ["predicates"] and evaluation.differences[0].missing == [("dog", "gato")]
    with pytest.raises(LfgalignError, match="the gold links lemmas, but this does not"):
        lfgalign.evaluate(save("gold", json.dumps(record)), save("out", "0-0\n"))
