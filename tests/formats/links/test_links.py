"""The files of pairs, word links, results and decisions."""

import json
from pathlib import Path

import pytest

from lfgalign import LfgalignError
from lfgalign.formats.links.giza import read_giza
from lfgalign.formats.links.pharaoh import read_pharaoh
from lfgalign.formats.parallel.pairs import read_pairs
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.formats.stored.results import read_result_words, read_results
from lfgalign.model.enums import Level

DECISIONS = Path(__file__).parents[2] / "stored" / "decisions-1.jsonl"


def test_pairs_may_have_a_title_but_no_line_with_one_id(save):
    pairs = read_pairs(save("pairs", "Chapter\na;b\nc;d\n"))
    assert [(pair.source, pair.target) for pair in pairs] == [("a", "b"), ("c", "d")]
    with pytest.raises(LfgalignError, match="pairs:2: a line needs a source id"):
        read_pairs(save("pairs", "a;b\nc\ne;f\n"))


def test_pharaoh_links_are_sure_or_possible(save):
    (links,) = read_pharaoh(save("links", "0-1 1?2 2p3 3-4-P 4-5-S 5-6:0.9,\n"))
    assert (links.sure, links.possible) == ([(0, 1), (4, 5), (5, 6)], [(1, 2), (2, 3), (3, 4)])


def test_a_link_may_have_its_mark_right_after_it(save):
    (links,) = read_pharaoh(save("links", "0-0S 2-1P 12-13\n"))
    assert (links.sure, links.possible) == ([(0, 0), (12, 13)], [(2, 1)])


def test_giza_links_count_from_zero_without_null(save):
    (pair,) = read_giza(save("links", "# Sentence pair (1)\nel perro ladra\nNULL ({ 1 }) dog ({ 2 3 }) barks ({ })\n"))
    assert pair.forms == (["dog", "barks"], ["el", "perro", "ladra"])
    assert pair.at("words").sure == {(0, 1), (0, 2)}


def result(**alignment):
    return json.dumps({"source": {"id": "a"}, "target": {"id": "b"}, "alignments": [alignment]})


def test_the_lists_that_a_result_lacks_are_empty(save):
    (record,) = read_results(save("results", result()))
    assert record["alignments"] == [{"f_links": [], "c_links": [], "word_links": []}]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (result(word_links=[[1]]), '"word_links" should be a list of pairs'),
        (result(f_links=[{"source": [{"id": "1"}]}]), '"lemma" should be text'),
        (result().replace("alignments", "candidates"), '"alignments" should be a list'),
        ('{"format": 2}', "need a newer lfgalign"),
        ('{"source": ', "this line is not JSON"),
    ],
)
def test_a_wrong_result_is_refused_with_its_line(line, message, save):
    with pytest.raises(LfgalignError, match=f"results:2:.*{message}"):
        list(read_results(save("results", f"{result()}\n{line}\n")))


def test_decisions_are_read_as_the_models_records():
    (decision,) = read_decisions(DECISIONS).values()
    assert decision.level is Level.PREDICATES and decision.readings.source == ("A1",)
    assert decision.accepted.constituents[0].source.isdecimal()


def test_a_decision_at_an_unknown_level_is_refused(save):
    text = DECISIONS.read_text(encoding="utf-8").replace('"predicates"', '"words"')
    with pytest.raises(LfgalignError, match=r'decisions:3: .* the level "words" should be predicates or constituents'):
        read_decisions(save("decisions", text))


def test_results_name_their_pairs_and_a_wrong_line_is_refused_there_too(save):
    odd = result(score=float("nan")).replace('"a"', '"c"')  # not JSON, but Python's scripts write it
    for lines, sources in ((f"{result()}\n\n{result()}\n", ["a", "a"]), (f"{result()}\n{odd}\n", ["a", "c"])):
        assert [ids.source for ids, _, _ in read_result_words(save("results", lines))] == sources
    for line, message in ((result().replace("{", '{"format": 2, ', 1), "newer"), ('{"source": ', "not JSON")):
        with pytest.raises(LfgalignError, match=f"results:2:.*{message}"):
            read_result_words(save("results", f"{result()}\n{line}\n"))
