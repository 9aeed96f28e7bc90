"""Files that a release wrote must open whole in every later one. Add files to stored/; never change those there."""

from pathlib import Path

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import decisions_text, read_decisions
from tests.support.data import lemma_links
from tests.support.trees import treebank

STORED = Path(__file__).with_name("stored")
SIDES = STORED / "source.pl", STORED / "target.pl"


def test_results():
    assert lfgalign.evaluate(STORED / "results-1.jsonl", STORED / "results-1.jsonl").scores["predicates"].found == 5
    assert lfgalign.divergences(*SIDES, results=STORED / "results-1.jsonl").functions["ADJUNCT", "ADJUNCT"].count == 1


def test_decisions():
    path = STORED / "decisions-1.jsonl"
    (result,) = lfgalign.align(*SIDES, decisions=path)
    assert (result.notes, result.source.reading) == ([], ("A1",))
    assert lemma_links(result.best) == {"buy=comprar", "Pablo=Pablo", "book=libro", "train=tren"}
    migrated = path.read_text(encoding="utf-8").replace('"format": 1', '"format": 3', 1)
    assert decisions_text(read_decisions(path)) == migrated


def test_decisions_of_format_2():
    path = STORED / "decisions-2.jsonl"
    (result,) = lfgalign.align(*SIDES, decisions=path)
    assert (result.accepted, result.notes, result.source.reading) == (True, [], ("A1",))
    assert lfgalign.write([result], "pharaoh") == "0?0 1-1 3-3 5-5 6-6\n"
    assert decisions_text(read_decisions(path)) == path.read_text(encoding="utf-8").replace(
        '"format": 2', '"format": 3', 1
    )


def test_link_model():
    best = lfgalign.align(*SIDES, model=STORED / "link-model-1.json.gz")[0].best
    assert "book=libro" in lemma_links(best)
    assert [link.score for link in best.links] == pytest.approx([0.9998, 0.9998, 0.9995, 0.9998, 0.9998], abs=2e-4)


def test_link_model_with_named_features_a_ranking_and_a_calibration():
    best = lfgalign.align(*SIDES, model=STORED / "link-model-2.json.gz")[0].best
    assert [link.score for link in best.links] == pytest.approx([0.995, 0.997, 0.983, 0.995, 0.988], abs=2e-3)
    assert best.score == pytest.approx(3.76, abs=0.02)


def test_classifier(tmp_path):
    source, target, gold = treebank(tmp_path)
    results = lfgalign.align(source, target, model=STORED / "classifier-1.json.gz")
    scores = [link.score for link in results[0].best.constituents]
    assert scores == pytest.approx([0.9823, 0.9955, 0.9931, 0.9903], abs=2e-3)  # it weighs the shipped link model's
    lfgalign.write(results, "json", tmp_path / "out")
    assert lfgalign.evaluate(gold, tmp_path / "out").scores["phrases, fuzzy"].f >= 95
