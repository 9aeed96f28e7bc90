"""Decisions, results and gold meet a treebank whose sentences have moved, or have other words or analyses."""

import json

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.stored.decisions import read_decisions
from tests.support.data import conllu, lemma_links, records
from tests.support.review import act
from tests.support.xle import xle

MISS, SLEEP = (
    "Ida/PROPN/2/nsubj misses/VERB/0/root Oslo/PROPN/2/obj",
    "the/DET/2/det owl/NOUN/3/nsubj sleeps/VERB/0/root",
)
MANQUE, DORT = (
    "Oslo/PROPN/2/nsubj manque/VERB/0/root Ida/PROPN/2/obj",
    "le/DET/2/det hibou/NOUN/3/nsubj dort/VERB/0/root",
)
WITH_NOW = "Now/ADV/3/advmod Ida/PROPN/3/nsubj misses/VERB/0/root Oslo/PROPN/3/obj"
WITHOUT_OSLO = "Ida/PROPN/2/nsubj misses/VERB/0/root"
LINKS = "0-2 1-1 2-0\n0-0 1-1 2-2\n"
FILES = ["decisions.jsonl", "results.jsonl", "links.xml", "linked/source.conllu", "linked/target.conllu"]


@pytest.fixture
def sides(save, tmp_path):
    """Two pairs, with their accepted links in each of the `FILES`. Gives a function for another version of them."""
    paths = save("en.conllu", conllu(MISS, SLEEP)), save("fr.conllu", conllu(MANQUE, DORT))
    act(*paths, tmp_path / "decisions.jsonl", start_from=save("start.txt", LINKS))
    results = lfgalign.align(*paths, decisions=tmp_path / "decisions.jsonl")
    for format, name in (("json", "results.jsonl"), ("sta", "links.xml"), ("conllu", "linked")):
        lfgalign.write(results, format, tmp_path / name, treebanks=paths)
    return lambda sources, targets=(MANQUE, DORT): (
        save("a.conllu", conllu(*sources)),
        save("b.conllu", conllu(*targets)),
    )


def pharaoh(*paths, **options):
    return lfgalign.write(lfgalign.align(*paths, **options), "pharaoh")


@pytest.mark.parametrize("name", FILES[1:])
def test_links_follow_their_words_and_sentences(name, sides, tmp_path, save):
    paths = sides([SLEEP, WITH_NOW], [DORT, MANQUE])
    with pytest.warns(LfgalignWarning, match=r"1 pair found again under other ids.* 1 pair changed.* \(s2\)"):
        results = lfgalign.align(*paths, start_from=tmp_path / name)
    assert lfgalign.write(results, "pharaoh") == "0-0 1-1 2-2\n1-2 2-1 3-0\n"
    assert "source: new words: “Now”" in results[1].to_check and not results[1].accepted


@pytest.mark.filterwarnings("ignore:.*with other")
@pytest.mark.parametrize("name", FILES)
def test_eval_follows_them_too_and_does_not_judge_a_new_word(name, sides, tmp_path, save):
    results = lfgalign.align(
        *sides([SLEEP, WITH_NOW], [DORT, MANQUE]), start_from=save("s", "0-0 1-1 2-2\n0-1 1-2 2-1 3-0")
    )
    for format in ["json", "sta"] if name == "links.xml" else ["json"]:
        lfgalign.write(results, format, tmp_path / "out")
        score = lfgalign.evaluate(tmp_path / name, tmp_path / "out").scores["words"]
        assert (score.f, score.found) == (100, 6)


@pytest.mark.parametrize("name", FILES)
def test_gold_that_has_lost_a_link_is_named_and_left_out(name, sides, tmp_path):
    with pytest.warns(LfgalignWarning, match=r"1 pair (left out|changed, and not used).* \(s1\)"):
        assert lfgalign.train(*sides([WITHOUT_OSLO, SLEEP]), gold=tmp_path / name, output=tmp_path / "model") == 1


def test_word_links_follow_their_words(sides, tmp_path, save):
    paths = sides([WITH_NOW, SLEEP])
    with pytest.warns(LfgalignWarning, match="1 pair changed"):
        followed = lfgalign.align(*paths, word_links=tmp_path / "links.xml")
    typed = lfgalign.align(*paths, word_links=save("typed", "1-2 2-1 3-0\n0-0 1-1 2-2\n"))
    assert [link.score for link in followed[0].best.links] == [link.score for link in typed[0].best.links]


def test_results_keep_what_is_found_but_a_finding_does_not_count_the_pair(sides, tmp_path, run):
    paths = sides([WITHOUT_OSLO, SLEEP])
    assert run("align", *paths, "--results", tmp_path / "results.jsonl", "--format", "pharaoh").out.startswith(
        "0-2 1-1\n"
    )
    status, _, err = run("divergences", *paths, "--results", tmp_path / "results.jsonl")
    assert status == 1 and "s1: not aligned: the sentences have changed" in err


@pytest.mark.parametrize("option", ["--results", "--start-from", "--word-links"])
def test_swapped_sides_are_refused(option, sides, tmp_path, run):
    status, _, err = run("align", *sides([MANQUE, DORT], [MISS, SLEEP]), option, tmp_path / "results.jsonl")
    assert status == 2 and "swapped" in err


@pytest.mark.filterwarnings("ignore:.*to be checked again")
def test_a_changed_pair_is_accepted_again_if_the_change_is_undone(sides, tmp_path):
    path = tmp_path / "decisions.jsonl"
    view = act(*sides([WITHOUT_OSLO, SLEEP]), path, (0, {"action": "note", "text": "Oslo?"}))
    assert view["state"] == "changed" and "not applied: Oslo – Oslo" in view["notices"][0]
    result = lfgalign.align(*sides([MISS, SLEEP]), decisions=path)[0]
    assert (result.accepted, result.user_note, result.best.word_links) == (True, "Oslo?", [(0, 2), (1, 1), (2, 0)])


@pytest.mark.filterwarnings("ignore:.*to be checked again")
def test_what_is_not_found_stays_in_the_file_through_edits(sides, tmp_path):
    path, paths = tmp_path / "decisions.jsonl", sides([WITHOUT_OSLO, SLEEP])
    act(*paths, path, (0, {"action": "forbid", "source": ["2"], "target": ["1"]}))
    (result, _) = lfgalign.align(*paths, decisions=path)
    assert result.to_check and lemma_links(result.best) == {"Ida=Ida", "misses=manque"}
    assert act(*paths, path, (0, "accept"))["state"] == "accepted"
    decision = read_decisions(path)["s1", "s1"]
    assert (decision.changes, decision.note, set(map(str, decision.lost))) == ((), "", {"Oslo – Oslo"})


def test_a_pair_that_is_gone_waits_until_it_is_back(sides, tmp_path):
    path = tmp_path / "decisions.jsonl"
    with pytest.warns(LfgalignWarning, match=r"1 pair not in this run \(s1\)"):
        lfgalign.align(*sides([SLEEP], [DORT]), decisions=path)
    act(*sides([SLEEP], [DORT]), path, (0, {"action": "note", "text": "an owl"}))
    results = lfgalign.align(*sides([MISS, SLEEP]), decisions=path)
    assert [(result.accepted, result.user_note) for result in results] == [(True, ""), (True, "an owl")]


def test_a_run_says_it_in_one_line(sides, tmp_path, run):
    paths = sides([WITH_NOW, SLEEP.replace("nsubj", "obl")])
    _, out, err = run("align", *paths, "--decisions", tmp_path / "decisions.jsonl", "--format", "json")
    assert [line for line in err.splitlines() if "s1" in line or "s2" in line] == [
        f"warning: {tmp_path / 'decisions.jsonl'}: 2 pairs changed, to be checked again in lfgalign review (s1, s2)"
    ]
    assert records(out)[1]["to_check"] == ["source: owl was nsubj of sleeps, and is now obl of sleeps"]


TREE = "(S:0 (V:0 *saw) (N:1 *man) (A:2 *here))"
HIGH, LOW = "0 see<1> OBJ=1 ADJUNCT={2}; 1 man; 2 here", "0 see<1> OBJ=1; 1 man ADJUNCT={2}; 2 here"


def test_a_discriminant_is_asked_again_in_the_new_names(save, tmp_path):
    paths, path = (save("s.pl", xle(HIGH, TREE, LOW, TREE)), save("t.pl", xle(HIGH, TREE))), tmp_path / "d.jsonl"
    (question,), _ = act(*paths, path, (0, None))["questions"]
    low = next(answer["discriminant"] for answer in question["answers"] if "man" in answer["text"])
    act(*paths, path, (0, {"action": "affirm", "side": 0, "discriminant": low}))
    save("s.pl", xle(LOW, TREE, HIGH, TREE).replace("ADJUNCT", "MOD"))
    (result,) = lfgalign.align(*paths, decisions=path)
    assert (result.source.reading, result.to_check) == (("A1",), ())

    older = save("older", "".join(line for line in path.read_text().splitlines(True) if '"analysis"' not in line))
    save("s.pl", xle(LOW, TREE, HIGH, TREE))
    (result,) = lfgalign.align(*paths, decisions=older)
    assert (result.source.reading, result.to_check) == (("A1",), ())


def test_a_null_pronoun_keeps_its_function_where_the_frame_grows(save, tmp_path):
    tree = "(S:0 (V:0 *gives))"
    paths = [save(name, xle("0 give<1,2> SUBJ=1 OBJ=2; 1 pro; 2 pro", tree)) for name in ("s.pl", "t.pl")]
    act(*paths, tmp_path / "d.jsonl", (0, {"action": "pin", "source": ["2"], "target": ["1"]}))
    save("s.pl", xle("0 give<1,2,3> SUBJ=1 OBJth=2 OBJ=3; 1 pro; 2 pro; 3 pro", tree))
    with pytest.warns(LfgalignWarning, match="1 pair changed"):
        (result,) = lfgalign.align(*paths, decisions=tmp_path / "d.jsonl")
    assert ((3,), (1,)) in [link.ends for link in result.best.links]
    assert "source: new predicates: pro(OBJth of give)" in result.to_check


@pytest.mark.parametrize("is_moved", [False, True])
@pytest.mark.parametrize(
    ("fact", "cause"),
    [
        ({"pin": [["9"], ["1"]]}, "names the predicate 9, which the source does not have"),
        ({"forbid": [["2"], ["1"]], "names": [["Ida"], ["Oslo"]]}, "names Ida, but the source's predicate 2 is misses"),
        ({"word": [["0"], ["7"]], "is": "sure"}, "names the word 7, which the target does not have"),
        ({"pins": [["1"], ["1"]]}, 'the key "pins" is unknown'),
        ({"pin": [["1"], ["3"]], "forbid": [["2"], ["1"]]}, "each needs a line of its own"),
        ({"pin": [["1"], ["3"]], "names": [["Ida", "x"], ["Ida"]]}, 'one of the "names" for each id'),
        ({"pin": ["1", "3"]}, "should be a list of texts"),
        ({"pin": [["1"], ["1"]]}, r"this pin contradicts the pin on line \d"),
        ({"forbid": [["1"], ["3"]]}, r"this forbid contradicts the link on line \d"),
        ({"alone": [["1"], []]}, r"this alone contradicts the link on line \d"),
        ({"accepted": {"words": "0-0", "constituents": []}}, "accepts other links for this pair"),
        ({"side": "source", "reading": [], "words": [], "analysis": {"roots": 3}}, "an analysis is damaged"),
    ],
)
def test_a_line_that_was_edited_wrongly_is_named(fact, cause, is_moved, sides, tmp_path):
    path = tmp_path / "decisions.jsonl"
    lines = [*path.read_text().splitlines(), json.dumps({"pair": ["s1", "s1"], **fact})]
    path.write_text("\n".join(lines))
    paths = sides([SLEEP, WITH_NOW], [DORT, MANQUE]) if is_moved else sides([MISS, SLEEP])
    with pytest.raises(LfgalignError, match=f"decisions.jsonl:{len(lines)}: .*{cause}"):
        lfgalign.align(*paths, decisions=path)


def test_an_accepted_word_past_the_end_is_named(sides, tmp_path, run):
    path = tmp_path / "decisions.jsonl"
    lines = path.read_text().replace('"0-2 ', '"50-50 0-2 ').splitlines()
    path.write_text("\n".join(lines))
    (line,) = [number for number, text in enumerate(lines, 1) if "50-50" in text]
    for call in (["align", *sides([MISS, SLEEP]), "--decisions", path], ["eval", path, path], ["diff", path, path]):
        assert f"decisions.jsonl:{line}: 50-50 is past the end of the source" in run(*call).err


def test_a_file_that_was_joined_with_itself_is_the_same_and_keeps_a_note_on_any_line(sides, tmp_path, save):
    text = (tmp_path / "decisions.jsonl").read_text()
    assert read_decisions(save("twice", text * 2)) == read_decisions(tmp_path / "decisions.jsonl")
    noted = read_decisions(save("noted", text.replace('"pin"', '"note": "why?", "pin"', 1)))
    assert noted["s1", "s1"].note == "why?" and len(noted["s1", "s1"].pinned) == 3


@pytest.mark.parametrize("option", ["--results", "--start-from", "--pairs"])
def test_decisions_are_not_taken_for_results(option, sides, tmp_path, run):
    assert "give them as --decisions" in run("align", *sides([MISS, SLEEP]), option, tmp_path / "decisions.jsonl").err
