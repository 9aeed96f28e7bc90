"""What is written for TreeAligner is complete, destroys nothing, and is read again."""

import shutil

import pytest

import lfgalign
from lfgalign.formats.links.treealigner import NodeLink, read_treealigner
from tests.support.data import conllu, sample
from tests.support.tiger import checked_files, corpus, sentence
from tests.support.trees import write_links
from tests.test_stored import SIDES, STORED

TREES = corpus(sentence("1", "Pilots", "protest", ""), sentence("2", "Owls", "hoot", ""))
COPENHAGEN = STORED / "copenhagen-source.conll", STORED / "copenhagen-target.conll"


@pytest.fixture
def sides(save):
    return save("en.xml", TREES), save("de.xml", TREES)


@pytest.fixture
def write(run, tmp_path):
    def write(*arguments):
        links = tmp_path / "links.xml"
        assert run("align", *arguments, "--format", "sta", "--output", links).status == 0
        return links

    return write


def pair_ids(*sides, **options):
    return [tuple(result.ids) for result in lfgalign.align(*sides, **options)]


def test_the_trees_are_those_of_the_chosen_readings(write, tmp_path):
    sides = sample("packed")
    source, _ = checked_files(write(*sides))
    (result,) = lfgalign.align(*sides)
    assert result.source.reading != lfgalign.read(sides[0])[0].first.reading
    assert sorted(lfgalign.read(tmp_path / source)[0].first.yields()) == sorted(result.source.yields())


def test_dependencies_get_trees_and_their_word_links_are_read_again(write, run, save, tmp_path):
    text = conllu("the/DET/2/det pilot/NOUN/3/nsubj protests/VERB/0/root ./PUNCT/3/punct")
    sides = save("en.conllu", text), save("de.conllu", text)
    links = write(*sides)
    assert checked_files(links) == ["links.trees-of.en.conllu.xml", "links.trees-of.de.conllu.xml"]
    lfgalign.write(lfgalign.align(*sides, word_links=links), "json", tmp_path / "out")
    assert lfgalign.evaluate(links, tmp_path / "out").scores["words"].f == 100


def test_a_pair_without_links_is_kept(write, sides):
    links = write(*sides, "--min-score", "1")
    assert [link.kind for link in read_treealigner(links).links] == ["sentence", "sentence"]
    assert pair_ids(*sides, pairs=links) == [("1", "1"), ("2", "2")]


def test_links_are_read_with_the_input_and_with_the_written_trees(write, sides, tmp_path):
    links = write(*sides)
    for treebanks in (sides, [tmp_path / name for name in checked_files(links)]):
        lfgalign.write(lfgalign.align(*treebanks, pairs=links), "json", tmp_path / "out")
        assert lfgalign.evaluate(links, tmp_path / "out").scores["all nodes"].f == 100


def test_a_treebank_that_treealigner_opens_is_named_itself(write, sides, tmp_path):
    lfgalign.convert(sides[0], "tiger", tmp_path / "valid.xml")
    assert checked_files(write(tmp_path / "valid.xml", sides[1])) == ["valid.xml", "links.trees-of.de.xml"]


def test_trees_are_replaced_only_if_nobody_has_changed_or_needs_them(write, sides, tmp_path):
    names = checked_files(write(*sides))
    assert checked_files(write(*sides)) == names
    edited = tmp_path / names[0]
    edited.write_text(edited.read_text().replace("Owls", "Larks"))
    assert checked_files(write(*sides)) == ["links-2.trees-of.en.xml", names[1]]
    assert "Larks" in edited.read_text()
    shutil.copy(tmp_path / "links.xml", tmp_path / "gold.xml")
    assert checked_files(write(*sides)) == ["links-3.trees-of.en.xml", "links-2.trees-of.de.xml"]


def test_the_library_writes_the_trees_too(sides, tmp_path):
    lfgalign.write(lfgalign.align(*sides), "sta", tmp_path / "links.xml")
    assert checked_files(tmp_path / "links.xml") == ["links.trees-of.source.xml", "links.trees-of.target.xml"]


def test_gold_without_word_links_scores_no_words(save, tmp_path):
    for name in ("source.penn", "target.penn"):
        save(name, "(S (N owls) (V hoot))")
    write_links(tmp_path / "gold.xml", [NodeLink("s1_501", "s1_501")])
    write_links(tmp_path / "out.xml", [NodeLink("s1_501", "s1_501"), NodeLink("s1_1", "s1_1")])
    with pytest.warns(lfgalign.LfgalignWarning, match="links no words, so 1 link between words went unscored"):
        scores = lfgalign.evaluate(tmp_path / "gold.xml", tmp_path / "out.xml").scores
    assert "words" not in scores and scores["all nodes"].f == 100


def test_links_of_release_0_1_between_xle_nodes(write):
    former = STORED / "links-1.xml"
    assert pair_ids(*SIDES, pairs=former) == [("source", "target")]
    links = write(*SIDES)
    assert lfgalign.evaluate(former, STORED / "results-1.jsonl").scores["words"].f == 100
    one_way, other_way = (lfgalign.evaluate(*files).scores["words"] for files in ((former, links), (links, former)))
    assert (one_way.found, one_way.wanted, one_way.proposed) == (6, 6, 7)  # that release linked no full stops
    assert (other_way.found, other_way.wanted, other_way.proposed) == (6, 7, 6)


def test_links_of_release_0_1_follow_sentences_whose_ids_have_passed_to_others(write):
    former = STORED / "copenhagen-links-1.xml"  # its sentences 1 and 2 are now 2 and 3
    assert pair_ids(*COPENHAGEN, pairs=former) == [("2", "2"), ("3", "3")]
    assert pair_ids(*reversed(COPENHAGEN), pairs=former) == [("2", "2"), ("3", "3")]
    results = STORED / "copenhagen-results-1.jsonl"  # two of its nine word links are others, by a decision
    assert lfgalign.evaluate(former, results).scores["words"].found == 7
    links = write(*COPENHAGEN, "--pairs", former, "--word-links", former)
    for gold, output in ((former, links), (links, former)):
        assert lfgalign.evaluate(gold, output).scores["words"].found >= 9


@pytest.mark.filterwarnings("ignore:.*of empty elements")
def test_links_and_results_of_release_0_1_follow_nodes_that_have_other_numbers(write, run, save):
    former, results = STORED / "brackets-links-1.xml", STORED / "brackets-results-1.jsonl"  # of the same run
    assert lfgalign.evaluate(former, results).scores["all nodes"].f == 100
    arguments = STORED / "trees-source.psd", STORED / "trees-target.mrg", "--pairs", former
    names_the_input = save("gold.xml", run("align", *arguments, "--format", "sta").out)
    for gold, output in ((write(*arguments), former), (names_the_input, results)):
        assert lfgalign.evaluate(gold, output).scores["words"].precision > 70
