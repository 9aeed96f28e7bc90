import json
import xml.etree.ElementTree as ET
from itertools import product

import pytest

import lfgalign
from lfgalign.formats.links.treealigner import read_treealigner
from lfgalign.model.units import join_sentences
from lfgalign.review.server import application
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from tests.support.data import DICTIONARY, EN, ES, conllu, open_run, records

SOURCE = conllu("Anna/PROPN/2/nsubj sings/VERB/0/root", "Berta/PROPN/2/nsubj dances/VERB/0/root")
TARGET = conllu("Anna/PROPN/2/nsubj singt/VERB/0/root und/CCONJ/5/cc Berta/PROPN/5/nsubj tanzt/VERB/2/conj")
TREES = (
    "(S (NP (NNP Anna)) (VP (VBZ sings)))\n(S (NP (NNP Berta)) (VP (VBZ dances)))\n",
    "(S (S (NP (NNP Anna)) (VP (VBZ singt))) (CC und) (S (NP (NNP Berta)) (VP (VBZ tanzt))))\n",
)


@pytest.fixture
def unit(save):
    """The arguments of a call with two source sentences for one target sentence."""
    return save("s.conllu", SOURCE), save("t.conllu", TARGET), "--pairs", save("pairs.tsv", "s1+s2\ts1\n")


def id_links(record):
    links = record["alignments"][0]["f_links"]
    return {(s["id"], t["id"]) for link in links for s, t in product(link["source"], link["target"])}


@pytest.mark.parametrize("method", ["principles", "f-align"])
def test_each_predicate_gets_one_partner_across_both_sentences(run, unit, method):
    (record,) = records(run("align", *unit, "--format", "json", "--method", method).out)
    words = ["Anna", "sings", "Berta", "dances"]
    assert record["source"] == {"id": "s1+s2", "ids": ["s1", "s2"], "word_counts": [2, 2], "words": words}
    assert "ids" not in record["target"]
    assert id_links(record) == {("s1_1", "1"), ("s1_2", "2"), ("s2_1", "4"), ("s2_2", "5")}


def test_conllu_output_has_a_units_links_and_reads_back_as_gold(run, unit, save):
    status, out, err = run("align", *unit, "--format", "conllu")
    assert status == 0 and out.count("AlignIds=s1+s2,s1") == 3 and out.count("AlignStart=3") == 1
    assert "both sides have the sent_id s1" in err and "give a folder" in err
    results = save("results.jsonl", run("align", *unit, "--format", "json").out)
    assert lfgalign.evaluate(save("gold.conllu", out), results).scores["words"].f == 100


def test_a_sentence_on_two_lines_gives_two_pairs(unit, save):
    results = lfgalign.align(*unit[:2], pairs=save("two.tsv", "s1\ts1\ns2\ts1\n"))
    assert [result.ids for result in results] == [("s1", "s1"), ("s2", "s1")]


def test_an_id_with_a_plus_is_one_sentence(run, unit, save):
    source = save("plus.conllu", SOURCE + conllu("Carla/PROPN/0/root").replace("s1", "s1+s2"))
    pairs = save("plus.tsv", "s1+s2\ts1\ns1 + s2\ts1\ns2+s1+s2\ts1\n")
    out = run("align", source, unit[1], "--pairs", pairs, "--format", "json").out
    assert [record["source"].get("ids") for record in records(out)] == [None, ["s1", "s2"], ["s2", "s1+s2"]]
    assert run("align", source, unit[1], "--pairs", save("results.jsonl", out), "--format", "json").out == out


@pytest.mark.parametrize(
    ("cell", "cause"), [("s1+s9", "has no sentence 's9'"), ("s1+s1", "joined with itself"), ("s1+", "no sentence ''")]
)
def test_a_wrong_unit_is_named(run, unit, save, cell, cause):
    status, _, err = run("align", *unit[:3], save("wrong.tsv", f"{cell}\ts1\n"))
    assert status == 2 and "wrong.tsv:1" in err and cause in err


@pytest.mark.parametrize("format", ["text", "tsv", "html", "svg", "latex", "pharaoh", "ria", "sexp", "f-align"])
def test_every_format_writes_units_of_f_structures(run, save, format):
    pairs = save("pairs.tsv", "02-swap+10-packed\t02-swap+10-packed\n")
    status, out, _ = run("align", EN, ES, "--pairs", pairs, "--lpt", DICTIONARY, "--format", format)
    assert status == 0 and out.strip()
    if format == "svg":
        assert {"Pablo", "PRED"} <= {text.strip() for text in ET.fromstring(out).itertext()}


def test_a_unit_has_its_sentences_features_and_chooses_their_readings(save):
    alone = lfgalign.align(EN, ES, pairs=save("one.tsv", "10-packed\t10-packed\n"), lpt=DICTIONARY)[0].source
    pairs = save("pairs.tsv", "01-plain+10-packed\t01-plain+10-packed\n")
    joined = lfgalign.align(EN, ES, pairs=pairs, lpt=DICTIONARY)[0].source
    assert joined.reading == tuple(f"10-packed_{choice}" for choice in alone.reading)
    position_of = {predicate.id: position for position, predicate in enumerate(joined.predicates)}
    for position, predicate in enumerate(alone.predicates):
        assert joined.features(position_of[f"10-packed_{predicate.id}"]) == alone.features(position)


def test_the_readings_of_a_unit_are_bounded():
    (packed,) = lfgalign.read(EN / "10-packed.pl")
    assert len(join_sentences("unit", [packed.renamed(f"{n}:10-packed") for n in range(3)]).readings) == 8
    large = join_sentences("unit", [packed.renamed(f"{n}:10-packed") for n in range(10)])
    assert not large.complete and len({analysis.reading for analysis in large.readings}) == 1000


@pytest.mark.parametrize("ending", ["conllu", "penn"])
def test_treealigner_output_names_the_single_sentences_and_eval_follows(run, save, tmp_path, ending):
    texts = TREES if ending == "penn" else (SOURCE, TARGET)
    sides = save(f"s.{ending}", texts[0]), save(f"t.{ending}", texts[1])
    ids = [[sentence.id for sentence in lfgalign.read(side)] for side in sides]
    call = ["align", *sides, "--pairs", save("pairs.tsv", f"{'+'.join(ids[0])}\t{ids[1][0]}\n")]
    assert run(*call, "--format", "sta", "--output", tmp_path / "links.xml").status == 0
    file = read_treealigner(tmp_path / "links.xml")
    written = {element.get("id") for element in ET.parse(tmp_path / file.treebanks.source).iter()}
    assert all(link.source in written for link in file.links if link.kind != "sentence")
    assert sum(link.kind == "sentence" for link in file.links) == 2

    results = save("results.jsonl", run(*call, "--format", "json").out)
    assert lfgalign.evaluate(tmp_path / "links.xml", results).scores["all nodes"].f == 100
    (guided,) = lfgalign.align(*sides, pairs=call[-1], word_links=tmp_path / "links.xml")
    assert (2, 3) in guided.best.word_links


def test_gold_for_single_sentences_scores_a_unit(run, unit, save):
    gold = []
    for id, links in (("s1", [[0, 0], [1, 1]]), ("s2", [[0, 3], [1, 4]])):
        f_links = [
            {"source": [{"id": str(s + 1), "lemma": ""}], "target": [{"id": str(t + 1), "lemma": ""}]} for s, t in links
        ]
        alignment = {"word_links": links, "f_links": f_links}
        gold.append(json.dumps({"source": {"id": id}, "target": {"id": "s1"}, "alignments": [alignment]}))
    results = save("results.jsonl", run("align", *unit, "--format", "json").out)
    scores = lfgalign.evaluate(save("gold.jsonl", "\n".join(gold)), results).scores
    assert scores["words"].recall == scores["predicates"].f == 100


@pytest.mark.parametrize("kind", ["conllu", "penn", "xle"])
def test_a_decision_on_a_unit_is_kept_and_obeyed(save, tmp_path, kind):
    if kind == "xle":
        sides, line = (EN, ES), "01-plain+10-packed\t10-packed\n"
    else:
        texts = TREES if kind == "penn" else (SOURCE, TARGET)
        sides, line = (save(f"s.{kind}", texts[0]), save(f"t.{kind}", texts[1])), "s1+s2\ts1\n"
    options = {"pairs": save("pairs.tsv", line), "method": "principles"}
    decisions = tmp_path / "decisions.jsonl"
    before = lfgalign.align(*sides, **options)[0].best
    link = before.source.predicates[-1].id, before.target.predicates[0].id
    with open_run(*sides, **options) as started:
        page = application(Session(started, Store(decisions)), 80).test_client()
        view = page.post("/api/pairs/0", json={"action": "pin", "source": link[:1], "target": link[1:]}).json
        page.post("/api/pairs/0", json={"action": "accept", "version": view["version"], **view["candidate"]})
    after = lfgalign.align(*sides, decisions=decisions, **options)
    results = save("results.jsonl", lfgalign.write(after, "json"))
    assert link in id_links(json.loads(results.read_text()))
    assert lfgalign.evaluate(decisions, results).scores["predicates"].f == 100
