import gzip
import json
import random

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.links.treealigner import read_treealigner
from tests.support.data import DATA, EN, ES, conllu, needs_shared, sample, scorer
from tests.support.trees import treebank


@pytest.mark.parametrize("format", ["pharaoh", "json"])
def test_the_link_model_learns_the_users_conventions(format, run, save, tmp_path):
    """Here modifiers always cross, which the shipped model has no reason to expect."""
    chance = random.Random(0)

    def side(letters):
        words = [["".join(chance.choices(letters, k=6)) for _ in range(3)] for _ in range(80)]
        return conllu(*(f"{a}/VERB/0/root {b}/NOUN/1/obl {c}/NOUN/1/obl" for a, b, c in words))

    paths = save("s.conllu", side("abcdefghijk")), save("t.conllu", side("nopqrstuvwx"))
    wanted = "0-0 1-2 2-1\n"
    gold = save("gold", wanted * 60 + "\n" * 20)
    if format == "json":
        gold = save(
            "gold",
            lfgalign.write(lfgalign.align(*paths, word_links=[save("w", wanted * 80)], strict=True)[:60], "json"),
        )
    assert run("train", *paths, "--gold", gold, "--output", tmp_path / "model").status == 0
    before, after = (
        run("align", *paths, "--format", "pharaoh", *flags).out[-20 * len(wanted) :]
        for flags in ([], ["--model", tmp_path / "model"])
    )
    assert before.count(wanted) <= 5 and after.count(wanted) >= 18


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{", "cut off"),
        ('{"format": 4, "kind": "link-model"}', "newer lfgalign"),
        ('{"format": 1, "kind": "link-model"}', "damaged"),
        ('{"format": 1, "kind": "classifier", "groups": []}', "damaged"),
    ],
)
def test_a_bad_model_is_refused(content, message, save):
    with pytest.raises(LfgalignError, match=message):
        lfgalign.align(*sample("plain"), model=save("model", content))


@pytest.mark.parametrize("options", [[], ["--learner", "log-linear"], ["--features", "lexical,tree,labels"]])
def test_the_classifier_learns_links_and_their_kinds(options, run, tmp_path):
    source, target, gold = treebank(tmp_path)
    assert run("train", source, target, "--gold", gold, "--output", tmp_path / "m", *options).status == 0
    assert json.loads((tmp_path / "m").read_text())["kind"] == "classifier"
    run("align", source, target, "--model", tmp_path / "m", "--format", "sta", "--output", tmp_path / "o.xml")
    scores = lfgalign.evaluate(gold, tmp_path / "o.xml").scores
    assert min(scores[name].f for name in ("phrases", "words", "phrases, fuzzy")) >= 95


@pytest.mark.parametrize("inference", ["threshold", "greedy", "assignment", "well-formed"])
def test_trees_get_the_shipped_classifier_by_themselves(inference, run, tmp_path):
    source, target, gold = treebank(tmp_path)
    _, _, err = run(
        "align", source, target, "--inference", inference, "--format", "json", "--output", tmp_path / "o.json"
    )
    assert "classifier was chosen" in err
    assert lfgalign.evaluate(gold, tmp_path / "o.json").scores["phrases"].f >= 85


def test_the_classifier_takes_xle_trees_too():
    assert all(result.best.constituents for result in lfgalign.align(EN, ES, method="classifier"))


def test_a_gold_link_to_a_missing_node_names_the_place(tmp_path):
    source, target, gold = treebank(tmp_path, 3)
    gold.write_text(gold.read_text().replace('"s2_502"', '"s2_777"', 1))
    with pytest.raises(LfgalignError, match=r"gold.xml:\d+: the link names the node s2_777"):
        lfgalign.train(source, target, gold=gold, output=tmp_path / "m")
    assert not (tmp_path / "m").exists()


def test_giza_files_are_turned_round_retokenised_and_keyed_by_moses_ids(save):
    source, target = (
        save("s.penn", "(S (N Ana) (V can't) (V go))\n(S (N b))"),
        save("t.penn", "(S (V ir) (V puede) (N Ana))\n(S (N c))"),
    )
    pair = "# Sentence pair (1)\nana can 't go\nNULL ({ }) ir ({ 4 }) puede ({ 2 3 }) ana ({ 1 })\n"
    giza = save("a3.gz", gzip.compress(("# Sentence pair (0)\nx\nNULL ({ }) y ({ 1 })\n" + pair).encode()))
    with pytest.warns(LfgalignWarning, match="no word links for 1 pair: s2"):
        results = lfgalign.align(source, target, word_links=[giza, save("aligned.ids", "9\t9\n1\t1\n")])
    assert results[0].best.word_links == [(0, 2), (1, 1), (2, 0)]


@needs_shared
def test_nl_en_reaches_the_required_accuracy_and_eval_agrees_with_the_scorer(tmp_path):
    train, check = DATA / "nl-en/train", DATA / "nl-en/check"
    lfgalign.train(
        train / "nl.xml",
        train / "en.xml",
        gold=train / "gold.xml",
        word_links=train / "words.xml",
        output=tmp_path / "m",
    )
    results = lfgalign.align(check / "nl.xml", check / "en.xml", word_links=check / "words.xml", model=tmp_path / "m")
    lfgalign.write(results, "sta", tmp_path / "o.xml")
    theirs, ours = (
        scorer().phrases(check / "gold.xml", tmp_path / "o.xml"),
        lfgalign.evaluate(check / "gold.xml", tmp_path / "o.xml"),
    )
    assert theirs.f >= 85
    assert (ours.scores["phrases"].precision, ours.scores["phrases"].recall) == (theirs.precision, theirs.recall)


@needs_shared
def test_de_es_pairs_by_its_own_links_and_every_node_written_exists(tmp_path):
    source, target, links = (
        DATA / "de-es" / f"LAI_{name}.xml" for name in ("SQUOIA_DE", "SQUOIA_ES", "alignments_squoia_de_es")
    )
    assert (
        lfgalign.train(source, target, gold=links, pairs=links, output=tmp_path / "m", features="lexical,tree") == 165
    )
    results = lfgalign.align(source, target, pairs=links, model=tmp_path / "m")
    lfgalign.write(results, "sta", tmp_path / "o.xml")
    assert len({result.target_id for result in results}) < len(results) == 165
    for side, path in enumerate((source, target)):
        ids = {node.id for sentence in lfgalign.read(path) for node in sentence.readings[0].tree}
        assert {link[side] for link in read_treealigner(tmp_path / "o.xml").links if link.kind != "sentence"} <= ids
