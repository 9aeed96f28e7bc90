"""Files that a release wrote must open whole in every later one. Add files to stored/; never change those there."""

import re
from pathlib import Path

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import decisions_text, read_decisions
from lfgalign.model.options import DEFAULT_ENCODER
from lfgalign.pipeline.aids.load import load_models
from tests.support.data import lemma_links
from tests.support.review import act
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
    best = lfgalign.align(*SIDES, model=STORED / "link-model-2.json.gz", explain=True)[0].best
    assert [link.score for link in best.links] == pytest.approx([0.995, 0.997, 0.983, 0.995, 0.988], abs=2e-3)
    # Of packed input, `best.score` also compares the readings, which is not the model's doing.
    assert sum(sum(link.parts.values()) for link in best.links) == pytest.approx(3.76, abs=0.02)


def test_link_model_with_adapters():
    path = STORED / "link-model-3.json.gz"
    best = lfgalign.align(*SIDES, model=path)[0].best
    assert [link.score for link in best.links] == pytest.approx([0.995, 0.992, 0.994, 0.993, 0.995], abs=2e-3)
    matrices = load_models(path).link_model.adapters_for(DEFAULT_ENCODER).matrices()
    assert matrices.shape == (2, 2, 1, 384) and matrices.sum() == pytest.approx(0.405, abs=1e-3)


def test_classifier(tmp_path):
    source, target, gold = treebank(tmp_path)
    results = lfgalign.align(source, target, model=STORED / "classifier-1.json.gz")
    scores = [link.score for link in results[0].best.constituents]
    assert scores == pytest.approx([0.9794, 0.9957, 0.9925, 0.9889], abs=2e-3)  # it weighs the shipped link model's
    lfgalign.write(results, "json", tmp_path / "out")
    assert lfgalign.evaluate(gold, tmp_path / "out").scores["phrases, fuzzy"].f >= 95


def test_classifier_of_format_2(tmp_path):
    source, target, gold = treebank(tmp_path)
    lfgalign.write(lfgalign.align(source, target, model=STORED / "classifier-2.json.gz"), "json", tmp_path / "out")
    assert lfgalign.evaluate(gold, tmp_path / "out").scores["phrases, fuzzy"].f >= 95


PRONOUNS = STORED / "pronouns-source.pl", STORED / "pronouns-target.pl"  # two null pronouns, and then two owls
CROSSED = {(0, 0), (1, 2), (2, 1)}
OF_PRONOUNS = [
    ("decisions", "pronouns-decisions-2.jsonl"),
    ("decisions", "pronouns-decisions-3.jsonl"),
    ("results", "pronouns-results-1.jsonl"),
    ("results", "pronouns-results-with-analyses-1.jsonl"),
    ("start_from", "pronouns-results-1.jsonl"),
]


def reparsed(save, *replacements):
    """The source under another name, in which the two arguments have each other's numbers."""
    text = re.sub(r"var\(([12])\)", lambda old: f"var({3 - int(old[1])})", PRONOUNS[0].read_text(encoding="utf-8"))
    for old, new in replacements:
        text = text.replace(old, new)
    return save("reparsed.pl", text), PRONOUNS[1]


def positions(result):
    return {(link.source[0], link.target[0]) for link in result.best.links}


@pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")
@pytest.mark.parametrize(("option", "name"), OF_PRONOUNS)
def test_they_apply_before_and_after_a_renumbering(option, name, save):
    for sides in (PRONOUNS, reparsed(save)):
        results = lfgalign.align(*sides, **{option: STORED / name})
        assert [(result.accepted, positions(result)) for result in results] == [(True, CROSSED)] * 2
        assert results[1].user_note == "The owls swap roles." and len(results[1].best.constituents) == 4


@pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")
def test_treealigner_links_of_release_0_2_follow_a_renumbering(save):
    sides = reparsed(save, ("100", "700"))
    owls = lfgalign.align(*sides, start_from=STORED / "pronouns-links-2.xml")[1]
    assert owls.best.word_links == [(0, 2), (1, 1), (2, 0)]


def test_where_lemmas_do_not_tell_two_pronouns_apart_neither_is_taken(save):
    sides = reparsed(save, ("'OBJ'", "'OBJth'"))
    with pytest.warns(lfgalign.LfgalignWarning, match="1 pair changed, to be checked again"):
        dropped, owls = lfgalign.align(*sides, decisions=STORED / "pronouns-decisions-2.jsonl")
    assert (dropped.accepted, dropped.to_check) == (False, ("not found for certain: pro – pro",))
    assert owls.accepted and positions(owls) == CROSSED  # by their word links


def test_decisions_gain_their_analyses_when_review_next_saves(save):
    path = save("d.jsonl", (STORED / "pronouns-decisions-2.jsonl").read_bytes())
    act(*PRONOUNS, path, (0, {"action": "note", "text": "Both are dropped."}))
    assert all(decision.analyses for decision in read_decisions(path).values())
    results = lfgalign.align(*reparsed(save, ("'OBJ'", "'OBJth'")), decisions=path)
    assert [(result.accepted, positions(result)) for result in results] == [(True, CROSSED)] * 2
