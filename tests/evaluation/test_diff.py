import json

import pytest

import lfgalign
from tests.support.data import conllu
from tests.support.review import act
from tests.support.xle import xle

TREE = "(S:0 (NP:1 (N:1 *Ana)) (V:0 *saw) (NP:2 (N:2 *Eva)) (A:3 *here))"
HIGH = "0 see<1,2> SUBJ=1 OBJ=2 ADJUNCT={3}; 1 Ana; 2 Eva; 3 here"
LOW = "0 see<1,2> SUBJ=1 OBJ=2; 1 Ana; 2 Eva ADJUNCT={3}; 3 here"
RAIN = xle("0 rain", "(S:0 (V:0 *rains))")


@pytest.fixture
def results(save, tmp_path):
    """Save the results of two pairs, whose first has these word links."""

    def results(name, source, links="0-0 1-1 2-2 3-3", second=RAIN):
        for side, sentences in (("en", [source, second]), ("es", [xle(HIGH, TREE), RAIN])):
            for number, text in enumerate(sentences, 1):
                save(f"{side}/s{number}.pl", text)
        aligned = lfgalign.align(tmp_path / "en", tmp_path / "es", start_from=save("start", f"{links}\n\n"))
        return save(name, lfgalign.write(aligned, "json"))

    return results


def changes(old, new):
    return {(change.kind, change.text) for change in lfgalign.diff(old, new).changes}


def test_other_ids_are_no_change(results, run):
    old, new = (
        results("old", xle(HIGH, TREE)),
        results("new", xle(HIGH, TREE).replace("var(1)", "var(9)").replace("100", "70")),
    )
    assert not lfgalign.diff(old, new) and run("diff", old, new).out == "No change in 2 pairs.\n"


def test_a_renamed_function_is_counted(results, run):
    old, new = results("old", xle(HIGH, TREE)), results("new", xle(HIGH.replace("OBJ", "OBJth"), TREE))
    assert json.loads(run("diff", old, new, "--format", "json").out) == {
        "format": 1,
        "pairs": 2,
        "totals": {"function changed": 1},
        "functions": [{"side": "source", "old": "OBJ", "new": "OBJth", "count": 1}],
        "changes": [{"pair": "s1", "kind": "function changed", "text": "source: Eva, OBJ → OBJth"}],
    }
    assert "source    OBJ → OBJth      1" in run("diff", old, new).out


def test_links_gained_and_lost_are_named_in_diff_and_in_eval(results, run):
    old, new = (
        results("old", xle(HIGH, TREE)),
        results("new", xle(HIGH, TREE).replace("var(1)", "var(9)"), "0-2 1-1 2-0 3-3"),
    )
    assert changes(old, new) >= {
        ("link lost", "Ana – Ana"),
        ("link gained", "Ana – Eva"),
        ("word link gained", "Eva – Ana"),
        ("constituent link lost", "[Eva] – [Eva]"),
    }
    out = run("eval", old, new).out
    assert "s1, predicates: missing Eva–Eva, Ana–Ana; extra Eva–Ana, Ana–Eva" in out and "NP [Ana]–NP [Eva]" in out


def test_another_reading_with_its_attachment_and_labels(results):
    old = results("old", xle(HIGH, TREE, LOW, TREE))
    new = results("new", xle(LOW, TREE))
    assert changes(old, new) >= {
        ("analysis changed", "source: here was ADJUNCT of see, and is now ADJUNCT of Eva"),
        ("label changed", "Eva – Eva: principled → relaxed (adjunct-scope)"),
    }
    other = old.with_name("other")
    other.write_text(results("low", xle(LOW, TREE, HIGH, TREE)).read_text().replace('"A1"', '"A2"'))
    assert ("other reading", "source: A1 → A2") in changes(old, other)


def test_a_pair_that_now_fails(results):
    old, new = results("old", xle(HIGH, TREE)), results("new", xle(HIGH, TREE), second="\n")
    assert [change[:2] for change in lfgalign.diff(old, new).changes] == [("s2", "now fails")]
    assert lfgalign.diff(new, old).totals == {"no longer fails": 1}


def test_decisions(save, tmp_path):
    text = conllu("owls/NOUN/2/nsubj hoot/VERB/0/root", "larks/NOUN/2/nsubj sing/VERB/0/root")
    sides, old, new = (save("a.conllu", text), save("b.conllu", text)), tmp_path / "old", tmp_path / "new"
    act(*sides, old, (0, {"action": "pin", "source": ["1"], "target": ["1"]}))
    act(
        *sides,
        new,
        (0, {"action": "forbid", "source": ["1"], "target": ["1"]}),
        (0, {"action": "note", "text": "\x1bno"}),
        (1, "accept"),
    )
    assert changes(old, new) == {
        ("link lost", "owls – owls"),
        ("link gained", "not owls – owls"),
        ("review changed", "the note is now “\x1bno”"),
        ("only in the new file", "larks sing ↔ larks sing"),
    }


def test_other_files_are_refused(save, run):
    status, _, err = run("diff", save("a", "0-0\n"), save("b", "0-0\n"))
    assert status == 2 and "for other links use eval" in err
