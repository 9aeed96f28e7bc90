import json

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from tests.support.data import DATA, EN, ES, KA_NB, needs_shared, records, scorer
from tests.support.trees import treebank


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


def test_treealigner_output_of_packed_input_serves_as_gold_in_either_order(run, tmp_path):
    run("align", EN, ES, "--format", "sta", "--output", tmp_path / "gold.xml")
    run("align", EN, ES, "--format", "json", "--output", tmp_path / "out")
    assert lfgalign.evaluate(tmp_path / "gold.xml", tmp_path / "out").scores["all nodes"].f == 100
    source, target, gold = treebank(tmp_path)
    lfgalign.write(lfgalign.align(target, source), "json", tmp_path / "out")
    assert lfgalign.evaluate(gold, tmp_path / "out").scores["phrases"].f >= 85
