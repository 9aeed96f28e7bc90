"""Trees under every method. Release 0.1 wrote stored/trees-*-1; it numbered the source's first two trees otherwise."""

import shutil

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.pipeline.imported.gold import node_gold_of_each_pair
from lfgalign.review.server import application
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from tests.support.data import lemma_links, open_run
from tests.test_stored import STORED

SIDES = STORED / "trees-source.psd", STORED / "trees-target.mrg"
DECISIONS = STORED / "trees-decisions-1.jsonl"
ENGLISH = "(S (NP (NNP Marta)) (VP (VBZ dances) (PP (IN in) (NP (DT the) (NN hotel)))))"
GERMAN = "(S (NP (NE Marta)) (VVFIN tanzt) (PP (APPR in) (NP (ART dem) (NN Hotel))))"

pytestmark = pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")


def linked_forms(alignment):
    return {f"{alignment.source.words[i].form}={alignment.target.words[j].form}" for i, j in alignment.word_links}


@pytest.mark.parametrize(
    "options", [{"method": "principles", "strict": True}, {"method": "lca"}, {"method": "f-align"}]
)
def test_the_methods_for_predicates_take_trees(options, save):
    (result,) = lfgalign.align(save("en.mrg", ENGLISH), save("de.mrg", GERMAN), **options)
    assert lemma_links(result.best) == {"dances=tanzt", "Marta=Marta", "hotel=Hotel"}
    assert result.best.constituents


def test_the_classifier_is_the_default_and_sees_no_predicates(save):
    (result,) = lfgalign.align(save("en.mrg", ENGLISH), save("de.mrg", GERMAN))
    assert "method:classifier" in result.signature
    assert result.best.constituents and not result.source.predicates


def test_a_tree_aligns_with_dependencies(save):
    rows = "1\tMarta\tMarta\tPROPN\t_\t_\t2\tnsubj\t_\t_\n2\tbaila\tbailar\tVERB\t_\t_\t0\troot\t_\t_\n"
    (result,) = lfgalign.align(save("en.mrg", ENGLISH), save("es.conllu", rows))
    assert lemma_links(result.best) == {"dances=bailar", "Marta=Marta"}


def test_findings_need_no_flag(save):
    findings = lfgalign.divergences(save("en.mrg", ENGLISH), save("de.mrg", GERMAN))
    assert findings.functions["subject", "subject"].count == 1


def test_findings_take_the_classifiers_results(save, tmp_path):
    sides = save("en.mrg", ENGLISH), save("de.mrg", GERMAN)
    lfgalign.write(lfgalign.align(*sides), "json", tmp_path / "results.jsonl")
    with pytest.warns(lfgalign.LfgalignWarning, match="from the method classifier"):
        findings = lfgalign.divergences(*sides, results=tmp_path / "results.jsonl")
    assert findings.functions["subject", "subject"].count == findings.functions["modifier", "modifier"].count == 1


@pytest.mark.parametrize("method", [None, "principles"])
def test_decisions_of_the_first_release_apply(method):
    results = lfgalign.align(*SIDES, decisions=DECISIONS, method=method)
    assert not any(result.notes for result in results)
    accepted, renumbered, indexed, plain = (linked_forms(result.best) for result in results)
    assert accepted == {"Marta=Piano", "painted=bemalte"}
    assert "hotel=Hotel" not in renumbered and "visited=besuchte" in renumbered
    assert "Pablo=Limonen" in indexed
    assert "Pablo=Marta" in plain


def test_review_keeps_them_with_their_links_of_what_is_no_word(tmp_path):
    path = tmp_path / "decisions.jsonl"
    shutil.copy(DECISIONS, path)
    with open_run(*SIDES) as run:
        http = application(Session(run, Store(path)), 80).test_client()
        assert [http.get(f"/api/pairs/{index}").json["state"] for index in range(4)] == ["accepted", *["started"] * 3]
        http.post("/api/pairs/3", json={"action": "note", "text": "odd", "previous": ""})
    decisions = read_decisions(path)
    assert decisions["TALE,1", "s1"].accepted.constituents == (("TALE,1_502", "s1_503"),)
    assert "*con*" in str(*decisions["TALE,2", "s2"].lost)
    assert linked_forms(lfgalign.align(*SIDES, decisions=path)[0].best) == {"Marta=Piano", "painted=bemalte"}


def test_their_accepted_pairs_are_gold(tmp_path):
    assert lfgalign.train(*SIDES, gold=DECISIONS, method="principles", output=tmp_path / "model.json") == 1


def test_review_links_the_predicates_of_trees(tmp_path):
    path = tmp_path / "decisions.jsonl"
    with open_run(*SIDES, method="principles") as run:
        http = application(Session(run, Store(path)), 80).test_client()
        http.post("/api/pairs/3", json={"action": "pin", "source": ["s4_1"], "target": ["s4_3"]})
    assert "Pablo=Marta" in lemma_links(lfgalign.align(*SIDES, decisions=path, method="principles")[3].best)
    (note,) = lfgalign.align(*SIDES, decisions=path)[3].notes
    assert "it links predicates, and this method links constituents" in note


def test_its_treealigner_files_are_read():
    links = STORED / "trees-links-1.xml"
    with pytest.warns(lfgalign.LfgalignWarning, match="passed over 1 link of empty elements"):
        results = lfgalign.align(*SIDES, pairs=links)
        with open_run(*SIDES) as run:
            gold = node_gold_of_each_pair(run.corpus, links)[0]
    source, target = results[0].analyses
    assert [result.source_id for result in results] == ["TALE,1", "TALE,2", "s3", "s4"]
    assert {(source.tree[i].category, target.tree[j].category) for i, j in gold} == {
        ("NPR", "NN"),
        ("VBD", "VVFIN"),
        ("NP", "NP"),
    }
