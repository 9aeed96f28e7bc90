"""Edits, starts and lessons without a browser: what is stored, and what the other commands make of it."""

import csv
import json
import random

import pytest

import lfgalign
from lfgalign.formats.links.treealigner import read_treealigner
from lfgalign.formats.stored.decisions import decisions_text, read_decisions
from tests.review.test_guidance_in_browser import crossed
from tests.support.data import DATA, EN, ES, conllu, lemma_links, needs_shared, sample
from tests.support.trees import treebank
from tests.support.xle import xle
from tests.test_stored import STORED


def export(paths, format, **options):
    return lfgalign.write(lfgalign.align(*paths, **options), format)


def links_on_show(view):
    return {(row["id"], row["possible"]) for row in view["links"] + view["other_rows"]}


@pytest.mark.parametrize("kind", ["f-structures", "dependencies", "phrases"])
def test_after_any_edits_what_is_on_show_is_what_is_accepted_stored_and_exported(kind, serve, save, path, tmp_path):
    dependencies = save(
        "s.conllu", conllu("the/DET/2/det dog/NOUN/3/nsubj ran/VERB/0/root to/ADP/5/case us/PRON/3/obl")
    )
    paths = {"f-structures": sample("packed"), "dependencies": [dependencies] * 2}.get(kind) or treebank(tmp_path, 1)[
        :2
    ]
    client, chance = serve(*paths), random.Random(kind)
    view = client.view()
    for step in range(24):
        layer = chance.choice(sorted(view["ends_by_layer"]))
        source, target = ([chance.choice(options)[0]] for options in view["ends_by_layer"][layer])
        if layer == view["level"] == "constituents":
            source = [chance.choice(["s1_501", "s1_502", "s1_503"])]  # a link of two leaves would be a word link
        action = chance.choice(["pin", "pin", "forbid", "alone" if layer == view["level"] else "unpin"])
        verdict = chance.choice(["sure", "possible"])
        view = client.act(action, layer=layer, source=source, target=target, verdict=verdict)
        assert not view["refused"]
        shown = [row for row in view["links"] + view["other_rows"] if row["layer"] == layer]
        joining = [row["possible"] for row in shown if source[0] in row["source"] and target[0] in row["target"]]
        if action != "unpin":
            assert joining == ([verdict == "possible"] if action == "pin" else [])
        if step % 6 == 3:
            assert links_on_show(client.accept(view=view)) == links_on_show(view)
        if step % 12 == 11:
            view = client.act("reopen")
    client.accept()
    assert decisions_text(read_decisions(path)) == path.read_text(encoding="utf-8")
    output = save("out.jsonl", export(paths, "json", decisions=path))
    assert not lfgalign.evaluate(path, output).differences and not lfgalign.evaluate(output, path).differences


def test_html_and_tsv_show_what_is_accepted_and_the_notes(serve, path):
    client = serve(*sample("plain"))
    client.act("note", text="=<b>literal</b>")
    client.accept()
    rows = csv.DictReader(export(sample("plain"), "tsv", decisions=path).splitlines(), delimiter="\t")
    assert {(row["review"], row["note"]) for row in rows} == {("accepted", "'=<b>literal</b>")}
    report = export(sample("plain"), "html", decisions=path)
    assert '"state accepted">checked<' in report and "=&lt;b&gt;literal&lt;/b&gt;" in report


def test_a_possible_link_is_neither_wanted_nor_wrong(serve, save, path):
    client = serve(*sample("plain"))
    client.act("pin", source=["1"], target=["1"], verdict="possible")
    client.act("pin", layer="words", source=["4"], target=["4"], verdict="possible")
    client.accept()
    scores = lfgalign.evaluate(path, save("out", export(sample("plain"), "json"))).scores
    assert [(scores[level].wanted, scores[level].f) for level in ("predicates", "words")] == [(3, 100), (3, 100)]


def test_conllu_and_surface_links_keep_the_edits(serve, save, path):
    paths = [save(name, conllu("the/DET/2/det dog/NOUN/3/nsubj ran/VERB/0/root")) for name in ("s.conllu", "t.conllu")]
    client = serve(*paths)
    client.act("forbid", layer="words", source=["0"], target=["0"])
    client.act("pin", layer="words", source=["0"], target=["1"], verdict="possible")
    client.accept()
    assert export(paths, "pharaoh-surface", decisions=path) == "0?1 1-1 2-2\n"
    written = save("out.conllu", lfgalign.write(lfgalign.align(*paths, decisions=path), "conllu", treebanks=paths))
    score = lfgalign.evaluate(written, path).scores["words"]
    assert (score.wanted, score.proposed, score.f) == (2, 3, 100)


def test_links_from_a_file_do_not_count_as_accepted(serve, save, path):
    paths = crossed(save)
    serve(*paths, start_from=save("start.txt", "0-0\n" * 7)).accept(1)
    assert lfgalign.divergences(*paths, decisions=path, accepted=True).basis.pairs == 1


@pytest.mark.parametrize("options", [{"strict": True}, {"method": "lca"}, {"method": "f-align"}])
def test_an_argument_may_have_no_partner_in_every_method(options, serve):
    view = serve(*sample("plain"), **options).act("alone", source=["1"])
    assert {("predicates:0:0", False), ("predicates:1:", False)} <= links_on_show(view)


def test_train_obeys_edits_of_words_and_marks(serve, path, tmp_path):
    models = set()
    for edit in ({}, {"action": "forbid", "layer": "words"}, {"action": "pin", "verdict": "possible"}):
        path.unlink(missing_ok=True)
        client = serve(*sample("packed"))
        if edit:
            ends = ["4"] if "layer" in edit else ["1"]
            client.act(**edit, source=ends, target=ends)
        client.accept()
        lfgalign.train(*sample("packed"), gold=path, output=tmp_path / "model")
        models.add((tmp_path / "model").read_text())
    assert len(models) == 3


def test_a_file_of_format_1_becomes_format_3_at_its_first_change_and_keeps_every_line(serve, path):
    old = (STORED / "decisions-1.jsonl").read_text(encoding="utf-8")
    path.write_text(old, encoding="utf-8")
    client = serve(STORED / "source.pl", STORED / "target.pl")
    assert client.view()["state"] == "accepted" and path.read_text(encoding="utf-8") == old
    client.act("alone", source=["3"])
    gone, new = set(old.splitlines()), set(path.read_text(encoding="utf-8").splitlines())
    assert gone - new == {'{"format": 1, "kind": "decisions"}'} and len(new - gone) == 4  # with both analyses


def test_edits_are_carried_over_to_a_new_parse(serve, save):
    tree = "(S:0 (N:{} *Ana) (V:0 *sees) (N:2 *Eva))"
    source, target = (
        save(name, xle("0 see<1,2> SUBJ=1 OBJ=2; 1 Ana; 2 Eva", tree.format(1))) for name in ("s.pl", "t.pl")
    )
    client = serve(source, target)
    client.act("alone", source=["1"])
    client.act("pin", layer="words", source=["1"], target=["2"], verdict="possible")
    save("s.pl", xle("0 see<7,2> SUBJ=7 OBJ=2; 7 Ana; 2 Eva", tree.format(7)))
    view = serve(source, target).view()
    assert {("predicates:7:", False), ("words:1:2", True)} <= links_on_show(view) and view["note"] == ""


def test_pharaoh_goes_in_and_out_whole(serve, save, path):
    paths = crossed(save)
    links = "0-0 1-1 1-2 2-1 2-2\n0?0 0-1 1?2\n" + "0-1\n" * 5
    start = save("start.txt", links)
    assert export(paths, "pharaoh", start_from=start) == links
    client = serve(*paths, start_from=start)
    assert export(paths, "pharaoh", decisions=path) == links
    client.accept(1)
    assert export(paths, "pharaoh", decisions=path) == links


def test_a_start_replaces_no_decision(serve, save, path):
    serve(*sample("plain")).act("pin", source=["1"], target=["2"])
    before = path.read_text()
    with pytest.warns(lfgalign.LfgalignWarning, match="1 pair has decisions already"):
        serve(*sample("plain"), start_from=save("start.txt", "0-0"))
    assert path.read_text() == before


def test_our_json_goes_in_and_out_whole(serve, save, path):
    def links(text):
        found = []
        for line in text.splitlines():
            best = json.loads(line)["alignments"][0]
            ends = [[(link["source"], link["target"]) for link in best[key]] for key in ("f_links", "c_links")]
            found.append((best["readings"], ends, best["word_links"]))
        return found

    start = export((EN, ES), "json", method="lca")
    serve(start_from=save("start.jsonl", start))
    assert links(export((EN, ES), "json", decisions=path)) == links(start) != links(export((EN, ES), "json"))


def test_json_keeps_what_was_accepted_and_noted(serve, save, path, tmp_path):
    client = serve(*sample("plain"))
    client.act("pin", source=["1"], target=["1"], verdict="possible")
    client.act("note", text="a name")
    client.accept()
    start = save("start.jsonl", export(sample("plain"), "json", decisions=path))
    view = serve(*sample("plain"), start_from=start, file=tmp_path / "new.jsonl").view()
    assert (view["state"], view["note"]) == ("accepted", "a name")
    agreement = lfgalign.evaluate(path, tmp_path / "new.jsonl").agreement
    assert [counts.same_pairs for counts in agreement.values()] == [1, 1, 1]


def node_links(path):
    return {(*link.ends, link.attributes) for link in read_treealigner(path).links if link.kind != "sentence"}


def test_treealigner_goes_in_and_out_whole(serve, path, tmp_path, run):
    *paths, gold = treebank(tmp_path, 3)
    theirs = gold.read_text().replace('"lfgalign"', '"Ana" comment="a &lt; b"').replace('"fuzzy" ', '"loose" ', 2)
    gold.write_text(theirs)
    client = serve(*paths, start_from=gold)
    client.accept(1)
    run("align", *paths, "--decisions", path, "--format", "sta", "--output", tmp_path / "out.xml")
    assert node_links(tmp_path / "out.xml") == node_links(gold)


def test_a_unit_of_sentences_is_started_edited_and_exported(serve, save, path, tmp_path, run):
    *paths, gold = treebank(tmp_path, 2)
    gold.write_text(gold.read_text().replace('"lfgalign"', '"Ana"'))
    pairs = save("pairs.tsv", "s1+s2\ts1+s2\n")
    client = serve(*paths, pairs=pairs, start_from=gold)
    client.act("pin", layer="words", source=["0"], target=["6"], verdict="possible")
    assert client.accept()["ids"] == ["s1+s2", "s1+s2"]
    run("align", *paths, "--pairs", pairs, "--decisions", path, "--format", "sta", "--output", tmp_path / "out.xml")
    assert [link[:2] for link in node_links(tmp_path / "out.xml") ^ node_links(gold)] == [("s1_1", "s2_2")]


def test_a_unit_of_f_structures_is_reviewed(serve, save, path):
    pairs = save("pairs.tsv", "01-plain+10-packed\t01-plain+10-packed\n")
    client = serve(pairs=pairs)
    (question,), _ = client.view()["questions"]
    view = client.act("affirm", side=0, discriminant=question["answers"][0]["discriminant"])
    gone = view["links"][-1]
    client.act("alone", source=gone["source"])
    view = client.accept()
    assert question["about"] == "on trains" and gone["id"] not in {row["id"] for row in view["links"]}
    assert client.http.get("/api/pairs/0", query_string={"around": view["links"][0]["id"]}).status_code == 200
    (result,) = lfgalign.align(EN, ES, pairs=pairs, decisions=path)
    assert result.accepted and len(result.best.links) == len(view["links"])


def test_treealigner_links_of_f_structures_go_in_and_out_whole_in_their_reading(run, tmp_path):
    first, second = tmp_path / "first" / "out.xml", tmp_path / "second" / "out.xml"
    for output, flags in ((first, ["--method", "lca"]), (second, ["--start-from", first])):
        output.parent.mkdir()
        assert run("align", EN, ES, *flags, "--format", "sta", "--output", output).status == 0
    there, back = ({(*link.ends, link.kind) for link in read_treealigner(path).links} for path in (first, second))
    assert there == back


@needs_shared
def test_real_treealigner_gold_goes_in_and_out_whole(tmp_path, run):
    names = ("ep-00-12-15.125.en.tiger", "ep-00-12-15.125.nl.tiger", "nl-en_125.xml")
    *paths, gold = (DATA / "europarl-125" / name for name in names)
    run("align", *paths, "--start-from", gold, "--no-learn", "--format", "sta", "--output", tmp_path / "out.xml")
    assert not lfgalign.evaluate(gold, tmp_path / "out.xml").differences


@pytest.mark.parametrize(
    ("content", "cause"),
    [("0-0 9-9", "start:1"), ("0-0 x", "not a word link"), ('{"format": 2, "kind": "decisions"}', "start:1")],
)
def test_a_start_that_does_not_fit_is_refused(content, cause, save, run):
    status, _, err = run("align", *sample("plain"), "--start-from", save("start", content))
    assert status == 2 and cause in err


def test_what_review_learns_is_what_a_new_run_learns_and_undo_forgets_it(serve, save, path):
    paths = crossed(save)
    client = serve(*paths)
    before = client.view(1)["links"]
    client.act("pin", source=["2"], target=["3"])
    restarted = lfgalign.align(*paths, decisions=path)[1].best
    assert "bbb=mmmm" in lemma_links(restarted) - lemma_links(lfgalign.align(*paths)[1].best)
    certainties = [row["certainty"] for row in client.view(1)["links"]]
    assert certainties == pytest.approx([link.score for link in restarted.links], abs=0.002)
    client.act("undo")
    assert [row["id"] for row in client.view(1)["links"]] == [row["id"] for row in before]


def test_a_discriminant_leaves_the_readings_that_have_it(serve, save, path):
    tree = "(S:0 (V:0 *saw) (N:1 *man) (A:2 *here))"
    first = "0 see<1> OBJ=1 ADJUNCT={2}; 1 man; 2 here"
    source = save("s.pl", xle(first, tree, "0 saw<1> OBJ=1; 1 man ADJUNCT={2}; 2 here", tree))
    client = serve(source, save("t.pl", xle(first, tree)))
    (question,), _ = client.view()["questions"]  # the two lemmas of `saw` divide the readings alike
    assert [(answer["text"], answer["shown"]) for answer in question["answers"]] == [
        ("modifies saw", True),
        ("modifies man", False),
    ]
    discriminant = question["answers"][1]["discriminant"]
    client.act("affirm", side=0, discriminant=discriminant)
    assert lfgalign.align(source, source.with_name("t.pl"), decisions=path)[0].source.reading == ("A2",)
    assert client.act("affirm", side=0, discriminant=["attachment", "9", "x"])["refused"]
    client.act("withdraw", side=0, discriminant=discriminant)
    assert not read_decisions(path)


def test_eval_of_two_people_gives_their_agreement_on_what_both_accepted(serve, path, tmp_path, run):
    other = tmp_path / "other.jsonl"
    first, second = serve(), serve(file=other)
    second.act("forbid", layer="words", source=["0"], target=["0"])
    second.act("pin", source=["2"], target=["2"], verdict="possible")
    for client, index in ((first, 0), (second, 0), (first, 1)):
        client.accept(index)
    with pytest.warns(lfgalign.LfgalignWarning, match="left out 1 pair"):
        there, back = lfgalign.evaluate(path, other).agreement, lfgalign.evaluate(other, path).agreement
    assert there["words"].on_links == back["words"].on_links == pytest.approx(200 * 4 / 9)
    assert (there["predicates"].on_links, there["predicates"].on_marks, there["predicates"].pairs) == (100, 75, 1)
    assert "on links" in run("eval", path, other).out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ({"word": [["a"], ["0"]]}, "position"),
        ({"pin": [["0"], ["0"]], "is": "wrong"}, "forbid"),
        ({"node": [["0"], ["0"]], "is": "maybe"}, "sure or possible or wrong"),
        ({"from": "x", "closed": ["trees"]}, "predicates or constituents or words"),
    ],
)
def test_a_line_of_format_2_that_makes_no_sense_is_named(line, cause, save):
    lines = [{"format": 2, "kind": "decisions"}, {"parses": ["x", "y"]}, line]
    path = save("d.jsonl", "".join(json.dumps({"pair": ["s", "s"], **line}) + "\n" for line in lines))
    with pytest.raises(lfgalign.LfgalignError, match=f"d.jsonl:3.*{cause}"):
        read_decisions(path)
