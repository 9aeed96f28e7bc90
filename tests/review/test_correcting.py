"""What the page's corrections mean, without a browser: levels in step, the candidate on show, versions and undo."""

import random
from itertools import product

import pytest

from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.review import session as sessions
from lfgalign.review.actions import ACTIONS
from tests.support.data import conllu, sample
from tests.support.trees import treebank

SOURCE = "she/PRON/2/nsubj takes/VERB/0/root the/DET/4/det bath/NOUN/2/obj in/ADP/7/case the/DET/7/det sea/NOUN/2/obl"
TARGET = "sie/PRON/2/nsubj badet/VERB/0/root in/ADP/5/case dem/DET/5/det Meer/NOUN/2/obl gern/ADV/2/advmod"


@pytest.fixture
def bath(save):
    return save("s.conllu", conllu(SOURCE)), save("t.conllu", conllu(TARGET))


def rows(view, layer=None):
    return [row for row in view["links"] + view["other_rows"] if layer in (None, row["layer"])]


def pairs(view, layer):
    return {pair for row in rows(view, layer) for pair in product(row["source"], row["target"])}


def all_links(view):
    return [pairs(view, layer) for layer in ("predicates", "words", "constituents")]


def ends(row):
    return {key: row[key] for key in ("layer", "source", "target")}


def words(source, target):
    return [[["words", str(word)] for word in side] for side in (source, target)]


def word_link(source, target):
    return {"layer": "words", "source": [str(source)], "target": [str(target)]}


def partners(view, layer, source):
    return {other for own, other in pairs(view, layer) if own == str(source)}


def test_linking_two_words_links_their_predicates_in_place_of_what_they_had(serve, bath):
    client = serve(*bath)
    view = client.correct(client.view(), "link", things=words([6], [5]), only="words")
    assert "6" not in partners(view, "predicates", 7) and any(row["mismatch"] for row in rows(view, "words"))
    view = client.correct(view, "link", things=words([6], [0]))
    assert partners(view, "predicates", 7) == {"1"} and partners(view, "words", 6) - {"2", "3"} == {"0"}


def test_function_words_are_linked_to_their_like_or_else_to_the_content_word(serve, bath):
    client = serve(*bath)
    view = client.correct(client.view(), "link", things=words([2, 3], [3, 4]))
    assert (partners(view, "words", 2), partners(view, "words", 3)) == ({"3"}, {"4"})
    view = client.correct(view, "link", things=words([4], [4]))
    assert partners(view, "words", 4) == {"4"} and partners(view, "predicates", 4) == {"5"}


@pytest.mark.parametrize("is_accepted", [False, True])
def test_a_predicate_leaves_its_link_with_its_last_word_link(is_accepted, serve, bath):
    client = serve(*bath)
    view = client.correct(client.view(), "link", things=words([1, 3], [1]), verdict="possible")
    view = client.accept() if is_accepted else view
    view = client.correct(view, "remove", **word_link(3, 1))
    assert [(row["source"], row["possible"]) for row in view["links"] if "2" in row["target"]] == [(["2"], True)]
    view = client.correct(view, "remove", **word_link(1, 1))
    assert ("2", "2") not in pairs(view, "predicates") and ("1", "1") not in pairs(view, "words")


def test_one_level_alone_is_changed_on_request_and_the_row_says_so(serve):
    client = serve(*sample("plain"))
    link = {"layer": "predicates", "source": ["1"], "target": ["1"]}
    view = client.correct(client.view(), "remove", **link, only="words")
    assert [row["id"] for row in rows(view) if row["mismatch"]] == ["predicates:1:1"]
    view = client.correct(client.act("undo"), "remove", **link, only="predicates")
    assert [row["id"] for row in rows(view) if row["mismatch"]] == ["words:0:0"]


def test_confirming_an_unlinked_predicate_keeps_its_word_link(serve, bath):
    client = serve(*bath)
    client.act("forbid", source=["7"], target=["6"])
    client.act("alone", source=["7"])
    view = client.correct(client.view(), "link", things=words([6], [5]), only="words")
    kept = client.correct(view, "keep", layer="predicates", source=["7"], target=[])
    assert ("6", "5") in pairs(kept, "words") and all_links(kept) == all_links(view)


@pytest.mark.parametrize("options", [{}, {"strict": True}, {"method": "lca"}])
def test_the_chosen_candidate_stays_through_a_mark_and_through_reopening(options, serve, bath):
    client = serve(*bath, **options)
    third = client.view(rank=3)
    marked = client.correct(third, "keep", **ends(rows(third, "words")[0]), verdict="possible")
    assert all_links(marked) == all_links(third)
    client.act("undo")
    reopened = client.correct(client.accept(view=third), "reopen")
    assert reopened["state"] != "accepted" and all_links(reopened) == all_links(third)


def test_a_removed_link_of_many_nodes_is_one_thing_to_allow_again(serve, path):
    client = serve(*sample("plain"))
    view = client.view()
    row = max(rows(view, "constituents"), key=lambda row: len(row["source"]) * len(row["target"]))
    (ban,) = client.correct(view, "remove", **ends(row))["forbidden"]
    assert len(row["source"]) > 1 and all_links(client.correct(client.view(), "release", **ends(ban))) == all_links(
        view
    )
    assert not read_decisions(path)


def test_a_reading_is_free_again_when_nothing_holds_it_and_an_acceptance_does_not_end_silently(serve, path):
    client = serve(*sample("packed"))
    (question,), _ = client.view()["questions"]
    other = {"side": 0, "discriminant": next(one["discriminant"] for one in question["answers"] if not one["shown"])}
    link = {"layer": "predicates", "source": ["1"], "target": ["1"]}
    client.correct(client.act("affirm", **other), "keep", **link)
    view = client.act("withdraw", **other)
    assert view["fixed_reading"] == "links"
    assert client.correct(view, "release", **link)["fixed_reading"] is None and not read_decisions(path)
    client.accept()
    assert "no longer accepted" in client.act("affirm", **other)["message"]


def test_equal_words_have_rows_that_differ(serve, bath):
    names = [thing["name"] for thing in serve(*bath).view()["things"][0]["words"].values()]
    assert names == ["she", "takes", "the (1st)", "bath", "in", "the (2nd)", "sea"]


LINK = {"layer": "predicates", "source": ["2"], "target": ["2"]}
EVERY_ACTION = {
    **dict.fromkeys(["remove", "keep", "release", "pin", "unpin", "forbid", "allow", "alone"], LINK),
    **{action: {"things": words([0], [1])} for action in ("link", "unlink")},
    **{action: {"side": 0, "discriminant": ["attachment", "1", ""]} for action in ("affirm", "withdraw")},
    **{action: {} for action in ("accept", "reopen", "undo", "carry", "free")},
    "reading": {"side": 0, "choice": 1},
    "settle": {"differences": ["any"]},
}


def test_every_action_from_an_outdated_view_is_refused(serve, path):
    assert set(ACTIONS) - set(EVERY_ACTION) == {"note"}
    client = serve(*sample("packed"))
    old = client.view()
    client.correct(old, "keep", **LINK, tab="other")
    saved = path.read_text()
    for action, details in EVERY_ACTION.items():
        assert "changed elsewhere" in client.correct(old, action, **details)["message"] and path.read_text() == saved


def test_undo_takes_back_ones_own_action_and_a_note_as_a_whole(serve, path):
    client = serve(*sample("plain"))
    client.correct(client.view(), "keep", **LINK, tab="B")
    client.act("note", text="a", previous="", tab="A")
    client.act("note", text="a name", previous="a", tab="A")
    view = client.act("undo", tab="B")
    assert view["note"] == "a name" and not any(row["pinned"] for row in view["links"])
    client.correct(view, "remove", **LINK, tab="B")
    view = client.act("undo", tab="A")
    assert view["note"] == "" and view["forbidden"] and client.act("undo", tab="A")["refused"]
    client.accept()
    assert client.act("undo", tab="B")["refused"] and client.view()["state"] == "accepted"


def test_a_second_start_is_set_beside_the_first_and_each_difference_can_be_settled(serve, save):
    serve(*sample("plain"), start_from=save("first.txt", "0-3 1-1"))
    with pytest.warns(UserWarning, match="second.txt: 1 pair has decisions already"):
        client = serve(*sample("plain"), start_from=save("second.txt", "0-0 1-1"))
    view = client.view()
    assert view["differs_from"] == ["lfgalign", "second.txt"] and client.http.get("/api/doubts").json
    ours, theirs = view["opinions"]
    assert client.correct(view, "settle", differences=ours["keys"])["differs_from"] == ["second.txt"]
    client.act("settle", differences=theirs["keys"])
    assert not serve(*sample("plain")).view()["differs"] and client.http.get("/api/doubts").json == []


def test_two_starts_in_one_command_are_refused(run, save, capsys):
    start = save("links.txt", "0-0")
    with pytest.raises(SystemExit):
        run("align", *sample("plain"), "--start-from", start, "--start-from", start)
    assert "--start-from takes one file" in capsys.readouterr().err


def test_a_word_without_a_parse_may_have_several_partners_without_a_contradiction(serve, bath, save):
    client = serve(bath[0], save("t.txt", "sie badet im Meer gern\n"))
    view = client.correct(client.view(), "link", things=words([6], [3]))
    view = client.correct(view, "link", things=words([6], [2]), only="words")
    assert partners(view, "words", 6) >= {"2", "3"} and not any(row["mismatch"] for row in rows(view))
    assert all_links(client.accept()) == all_links(view) and "im" not in [row["name"] for row in rows(view)]


def test_a_large_treebank_opens_before_it_is_aligned(serve, monkeypatch):
    whole = serve().http.get("/api/pairs").json
    monkeypatch.setattr(sessions, "_ALIGNED_AT_ONCE", 5)
    client = serve()
    assert client.view(3)["links"]
    listed = client.http.get("/api/pairs?partial").json
    assert [pair["index"] for pair in listed if pair["confidence"] is not None] == [3] and all(listed[-1]["written"])
    assert client.http.post("/api/learn").json["changes"] == {} and client.http.get("/api/pairs").json == whole


def correct_at_random(client, view, chance):
    """Make one correction, and check that it did what its button says."""
    level = view["level"]
    if view["has_next"] and chance.random() < 0.3:
        view = client.view(view["index"], rank=chance.randint(2, 4))
    row = chance.choice(rows(view))
    own = set(product(row["source"], row["target"]))
    layer = chance.choice(sorted(view["things"][0]))
    things = [
        [[layer, id] for id in chance.sample(sorted(side[layer]), chance.choice([1, 1, 2]))] for side in view["things"]
    ]
    has_leaf = layer == "constituents" and any(
        side[layer][id]["word"] for side, some in zip(view["things"], things, strict=True) for _, id in some
    )
    action = chance.choice(["link", "link", "remove", "keep", "mark", "unlink", "accept", "release"])

    if action == "link" and not (has_leaf and level == "constituents"):
        things = [some[:1] for some in things] if layer == "words" else things
        after = client.correct(view, "link", things=things)
        assert set(product(*([id for _, id in some] for some in things))) <= pairs(after, layer)
    elif action == "unlink" and not has_leaf:
        after = client.correct(view, "unlink", things=[things[0], []])
        assert not any(
            partners(after, layer, id) for _, id in things[0] if view["things"][0][layer][id].get("predicate") is None
        )
    elif action == "remove" and own:
        after = client.correct(view, "remove", **ends(row))
        assert own.isdisjoint(pairs(after, row["layer"]))
    elif action == "mark" and own:
        after = client.correct(view, "keep", **ends(row), verdict="sure" if row["possible"] else "possible")
        marked = [other for other in rows(after, row["layer"]) if own & set(product(other["source"], other["target"]))]
        assert all_links(after) == all_links(view) and {other["possible"] for other in marked} == {not row["possible"]}
    elif action == "release":
        after = client.correct(view, "release", **ends(chance.choice(view["forbidden"] or [row])))
    elif action == "accept":
        after = client.correct(view, "reopen" if view["state"] == "accepted" else "accept")
        assert all_links(after) == all_links(view)
    else:
        after = client.correct(view, "keep", **ends(row))
        assert all_links(after) == all_links(view)
    assert not after["refused"]
    return after


@pytest.mark.parametrize("kind", ["f-structures", "dependencies", "phrases"])
def test_each_of_many_corrections_does_what_it_says(kind, serve, bath, tmp_path):
    paths = {"f-structures": sample("packed"), "dependencies": bath}.get(kind) or treebank(tmp_path, 1)[:2]
    client = serve(*paths)
    view, chance = client.view(), random.Random(kind)
    for step in range(25):
        view = correct_at_random(client, view, chance)
        assert step % 6 or all_links(serve(*paths).view()) == all_links(view)  # after a restart too
