"""The review server without a browser, and what the other commands do with its decisions."""

import shutil

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.methods.classifier import search as thinning
from lfgalign.methods.readings import search as readings
from lfgalign.methods.readings import shortlist
from lfgalign.pipeline.learn import counted_items
from lfgalign.review import doubt, searching
from tests.pipeline.test_run import invented
from tests.support.data import EN, ES, lemma_links, open_run, sample
from tests.support.trees import treebank
from tests.support.xle import xle

PLAIN, PACKED = 0, 9
KEY = "01-plain", "01-plain"


def id_links(view):
    return {(*link["source"], *link["target"]) for link in view["links"]}


@pytest.mark.parametrize("options", [{}, {"strict": True}, {"method": "lca"}, {"method": "f-align"}])
def test_a_correction_that_breaks_a_principle_is_obeyed_and_labelled(options, serve, path):
    assert ("1", "3") in id_links(serve(**options).act("pin", source=["1"], target=["3"]))
    best = lfgalign.align(EN, ES, decisions=path, **options)[PLAIN].best
    assert "Marta=un" in lemma_links(best) and any(link.status == "relaxed" and link.breaks for link in best.links)


def test_the_rest_is_ranked_again_around_a_pin_or_a_ban(serve):
    client = serve()
    assert ("2", "2") not in id_links(client.act("pin", source=["1"], target=["2"]))
    assert ("2", "2") in id_links(client.act("undo"))
    assert ("2", "2") not in id_links(client.act("forbid", source=["2"], target=["2"]))
    assert ("2", "2") in id_links(client.act("allow", source=["2"], target=["2"]))


def test_an_accepted_candidate_is_the_alignment(serve, path):
    client = serve()
    first, second = client.view(rank=1), client.view(rank=2)
    assert id_links(second) != id_links(first)
    assert first["differences"] == [] and "less than candidate 1" in second["differences"][0]

    accepted = client.accept(view=second)
    assert (accepted["title"], accepted["has_next"], accepted["accepted_pairs"]) == ("Accepted", False, 1)
    assert id_links(accepted) == id_links(second)
    assert id_links(serve().view()) == id_links(second)  # after a restart too
    assert {(*link.source, *link.target) for link in read_decisions(path)[KEY].accepted.links} == id_links(second)

    free_first, free_second = lfgalign.align(EN, ES, top=2)[PLAIN].alignments
    obeyed = lfgalign.align(EN, ES, decisions=path)[PLAIN].best
    assert lemma_links(obeyed) == lemma_links(free_second) != lemma_links(free_first)
    assert id_links(client.act("reopen")) == id_links(second)


def test_an_accepted_candidate_serves_as_gold(serve, path, save, tmp_path):
    client = serve()
    client.accept(view=client.view(rank=2))
    obeyed = save("obeyed", lfgalign.write(lfgalign.align(EN, ES, decisions=path), "json"))
    free = save("free", lfgalign.write(lfgalign.align(EN, ES), "json"))

    scores = lfgalign.evaluate(path, obeyed).scores
    assert {level: score.f for level, score in scores.items()} == {"predicates": 100, "constituents": 100, "words": 100}
    assert lfgalign.evaluate(path, free).scores["predicates"].f < 100
    assert lfgalign.train(EN, ES, gold=path, output=tmp_path / "model") == 1
    assert KEY not in lfgalign.divergences(EN, ES, results=free).kinds["omission"].pairs
    assert KEY in lfgalign.divergences(EN, ES, decisions=path, results=free).kinds["omission"].pairs


def test_the_list_has_the_least_certain_first_and_the_accepted_and_failed_last(serve, tmp_path):
    source = shutil.copytree(EN, tmp_path / "en")
    (source / "02-swap.pl").write_text("fstructure('cut off',[")
    client = serve(source)
    client.accept()
    *open_pairs, accepted, failed = client.http.get("/api/pairs").json
    assert (accepted["index"], accepted["state"], failed["index"], failed["state"]) == (PLAIN, "accepted", 1, "failed")
    confidences = [pair["confidence"] for pair in open_pairs]
    assert confidences == sorted(confidences) and len(set(confidences)) > 1
    assert client.view(1)["title"] == "No candidate"
    assert "cannot be read" in client.act("note", 1, text="parse again")["message"]


def test_accepted_links_teach_the_lexicon(serve, path, save):
    source, target = invented(save, 1)[0]
    for side in (source, target):
        side.write_text("".join(side.read_text().replace("s1", f"s{number}") for number in range(4)))
    client = serve(source, target)
    for index in range(3):
        client.act("pin", index, source=["2"], target=["3"])
        client.act("pin", index, source=["3"], target=["2"])
        client.accept(index)
    assert lfgalign.align(source, target)[3].best.word_links != [(0, 0), (1, 2), (2, 1)]
    assert lfgalign.align(source, target, decisions=path)[3].best.word_links == [(0, 0), (1, 2), (2, 1)]


def test_another_reading(serve, path):
    serve().act("reading", PACKED, side=0, choice=1)
    assert lfgalign.align(EN, ES, decisions=path)[PACKED].source.reading == ("A1",)


def test_phrases_are_reviewed_where_there_are_no_predicates(serve, path, tmp_path):
    paths = treebank(tmp_path, 3)[:2]
    client = serve(*paths)
    assert ("s1_502", "s1_504") in id_links(client.act("pin", source=["s1_502"], target=["s1_504"]))
    shown = id_links(client.accept())
    best = lfgalign.align(*paths, decisions=path)[0].best
    assert {
        (best.source.tree[a].id, best.target.tree[b].id) for (a,), (b,), *_ in best.constituents
    } == shown and best.word_links


def test_after_a_new_parse_a_pair_is_listed_to_check_with_what_changed(serve, path, tmp_path, run):
    serve().act("pin", source=["1"], target=["2"])
    source = shutil.copytree(EN, tmp_path / "en")
    file = source / "01-plain.pl"
    file.write_text(file.read_text().replace("var(1)", "var(77)").replace("semform('a'", "semform('one'"))
    before = path.read_text()
    assert "1 pair changed, to be checked again" in run("align", source, ES, "--decisions", path).err

    client = serve(source)
    view = client.view()
    assert client.http.get("/api/pairs").json[0]["state"] == "changed" and path.read_text() == before
    assert ("77", "2") in id_links(view) and "the lemma a is now one" in view["notices"][0]
    view = client.accept()
    assert (view["state"], view["notices"]) == ("accepted", [])


def test_two_servers_on_one_file_lose_nothing(serve, path):
    first, second = serve(), serve()
    old = second.view()
    first.act("pin", source=["1"], target=["1"])
    second.act("forbid", source=["3"], target=["3"])
    first.act("note", text="one", previous="")
    second.act("note", text="two", previous="")
    second.accept(PACKED)
    assert second.accept(view=old)["refused"] and first.act("undo")["refused"]
    decisions = read_decisions(path)
    assert (len(decisions), len(decisions[KEY].pinned), len(decisions[KEY].forbidden), decisions[KEY].note) == (
        2,
        1,
        1,
        "one\ntwo",
    )


def test_a_damaged_file_is_never_overwritten(serve, path):
    client = serve()
    path.write_text(path.read_text() + "<<<<<<< HEAD\n")
    assert "decisions.jsonl:2:1: this line is not JSON" in client.act("pin", source=["1"], target=["1"])["error"]
    assert path.read_text().endswith("HEAD\n")


@pytest.mark.parametrize(
    "headers",
    [{"Host": "example.org"}, {"Origin": "http://example.org"}, {"Origin": "null"}, {"Sec-Fetch-Site": "cross-site"}],
)
def test_other_origins_and_hosts_are_refused(headers, serve, path):
    response = serve().http.post("/api/pairs/0", json={"action": "note", "text": "x"}, headers=headers)
    assert response.status_code == 403 and not read_decisions(path)


def test_it_serves_only_its_own_files_and_actions(serve):
    http = serve().http
    names = ["", "review.js", "page.css", "report.js", "decisions.jsonl", "../server.py", "api/pairs/99"]
    assert [http.get(f"/{name}").status_code for name in names] == [200, 200, 200, 404, 404, 404, 404]
    assert http.post("/api/pairs/0", data='{"action": "undo"}').status_code == 415
    assert [http.post("/api/pairs/0", json=body).status_code for body in ([], {"action": "x"}, {"action": "pin"})] == [
        400
    ] * 3


@pytest.mark.parametrize("options", [{}, {"strict": True}, {"method": "lca"}])
def test_a_ban_is_not_hidden_in_a_merge(options, serve):
    view = serve(**options).act("forbid", 4, source=["2"], target=["0"])
    assert not any("2" in link["source"] and "0" in link["target"] for link in view["links"])


def test_a_page_that_is_out_of_date_changes_nothing(serve, path):
    client = serve()
    old = client.act("pin", source=["1"], target=["1"])
    client.accept()
    assert client.act("undo", version=old["version"])["refused"]
    assert client.act("forbid", 1, source=["1"], target=["1"], pair=old["pair"])["refused"]
    assert [bool(decision.accepted) for decision in read_decisions(path).values()] == [True]


TREE = "(S:0 (PRON:{} *he) (V:0 *sees) (PRON:{} *her))"
SEES, SEES_RENUMBERED = "0 see<1,2> SUBJ=1 OBJ=2; 1 pro; 2 pro", "0 see<2,1> SUBJ=2 OBJ=1; 1 pro; 2 pro"


def test_a_link_of_a_repeated_lemma_is_not_carried_over_by_its_id(serve, save):
    source, target = (save(name, xle(SEES, TREE.format(1, 2))) for name in ("s.pl", "t.pl"))
    serve(source, target).accept()
    view = serve(save("s.pl", xle(SEES_RENUMBERED, TREE.format(2, 1))), target).view()
    assert id_links(view) == {("0", "0"), ("2", "1"), ("1", "2")} and view["state"] == "accepted"


def test_the_lexicon_learns_from_the_reading_that_was_decided(serve, save, path):
    source = save(
        "s.pl",
        xle(
            "0 saw<1> SUBJ=1; 1 Ana",
            "(S:0 (N:1 *Ana) (V:0 *saw))",
            "0 see<1> SUBJ=1; 1 Ana",
            "(S:0 (N:1 *Ana) (V:0 *saw))",
        ),
    )
    client = serve(source, source)
    client.act("reading", side=0, choice=2)
    client.act("forbid", source=["1"], target=["1"])
    assert None not in read_decisions(path)["s", "s"].readings
    with open_run(source, source, decisions=path) as run:
        assert "see" in counted_items(run.corpus, 0).source.names[0]


def test_rivals_in_a_very_large_tree_are_among_the_nodes_that_the_classifier_sees(serve, save, monkeypatch):
    tree = save("tree", "(S (XP (XP (NP (DT the) (NN owl)))) (VP (VBD saw) (XP (NP (DT the) (NN owl)))))")
    other = save("other", "(S (XP (XP (NP (DT the) (NN owl) (NN owl)))) (VP (VBD slept)))")
    monkeypatch.setattr(thinning, "MAX_NODES", 5)
    monkeypatch.setattr(doubt, "_LEAST_RIVAL", 1e-9)
    view = serve(tree, other).view()
    rivals = [rival["name"] for link in view["links"] for rival in link["rivals"]]
    assert any(name.startswith(("NP [the owl] (1st) – ", "NP [the owl] (2nd) – ")) for name in rivals) and not any(
        "XP" in name for name in rivals
    )
    of_words = [(*own["source"], *own["target"], own["name"]) for row in view["other_rows"] for own in row["rivals"]]
    source_words, target_words = (
        ["the (1st)", "owl (1st)", "saw", "the (2nd)", "owl (2nd)"],
        ["the", "owl (1st)", "owl (2nd)", "slept"],
    )
    assert len(of_words) > 1
    assert ("3", "0", "the (2nd) – the") in of_words
    for source, target, name in of_words:
        assert name == f"{source_words[int(source)]} – {target_words[int(target)]}"


def test_many_readings_are_compared_once_while_a_pair_is_on_show(serve, save, monkeypatch):
    monkeypatch.setattr(readings, "MAX_SEARCHED", 2)
    calls = []
    compare = shortlist.shortlist
    monkeypatch.setattr(shortlist, "shortlist", lambda *args, **options: calls.append(1) or compare(*args, **options))
    packed, _ = sample("packed")
    client = serve(packed, packed)
    client.view()
    client.view(rank=2)
    assert len(calls) == 1
    serve(packed, packed, dictionary=save("words.tsv", "buy\tbook\n")).view()
    assert len(calls) == 2


def test_a_search_in_turns_warns_at_its_end_of_what_no_pair_has(serve, monkeypatch):
    monkeypatch.setattr(searching, "_TURN", -1)
    client, answers = serve(), [{"next": 0}]
    while (start := answers[-1]["next"]) is not None:
        query = {"pattern": "X [lemma=like|lkie]", "start": start}
        answers.append(client.http.get("/api/search", query_string=query).json)
    assert len(answers) > 3 and not any(answer.get("warnings") for answer in answers[:-1])
    assert answers[-1]["warnings"] == ["no predicate in either treebank has lemma=lkie"]
