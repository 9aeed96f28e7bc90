import unicodedata

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.links.treealigner import NodeLink
from tests.support.data import EN, ES, sample
from tests.support.trees import treebank, write_links

TREES = "(S (NP (N dogs)) (VP (V bark)))\n(S (NP (N cats)) (VP (V sleep)))\n"
GOLD = [
    NodeLink("s1_501", "s1_501"),
    NodeLink("s1_502", "s1_502"),
    NodeLink("s1_503", "s1_503", "fuzzy"),
    NodeLink("s1_1", "s1_1"),
    NodeLink("s1_2", "s1_503"),  # a word with a phrase
]
OUTPUT = [NodeLink("s1_501", "s1_501"), NodeLink("s1_503", "s1_503"), NodeLink("s1_1", "s1_2")]


@pytest.fixture
def evaluate(save, tmp_path):
    """Score TreeAligner links between two copies of TREES."""
    save("source.penn", TREES)
    save("target.penn", TREES)

    def evaluate(gold, output, treebanks=("source.penn", "target.penn"), **options):
        write_links(tmp_path / "gold.xml", gold, treebanks)
        write_links(tmp_path / "output.xml", output, treebanks)
        return lfgalign.evaluate(tmp_path / "gold.xml", tmp_path / "output.xml", **options)

    return evaluate


def counts(score):
    return score.proposed, score.allowed, score.wanted, score.found


def test_phrases_and_words_good_and_fuzzy_are_scored_apart(evaluate):
    evaluation = evaluate(GOLD, OUTPUT)
    assert counts(evaluation.scores["phrases"]) == (2, 2, 3, 2)
    assert counts(evaluation.scores["phrases, good"]) == (2, 1, 2, 1)
    assert counts(evaluation.scores["phrases, fuzzy"]) == (0, 0, 1, 0)
    assert counts(evaluation.scores["phrases, recall on good"]) == (2, 2, 2, 1)
    assert counts(evaluation.scores["words"]) == (1, 0, 1, 0)
    assert counts(evaluation.scores["all nodes"]) == (3, 2, 5, 2)
    assert evaluation.differences == [
        ("s1 / s1", "phrases", [("s1_502", "s1_502")], []),
        ("s1 / s1", "words", [("s1_1", "s1_1")], [("s1_1", "s1_2")]),
    ]


def test_a_pair_that_only_the_output_has_counts_unless_common_is_set(evaluate):
    output = [*GOLD, NodeLink("s2_501", "s2_501")]
    assert evaluate(GOLD, output).scores["phrases"].precision == 75
    assert evaluate(GOLD, output, common=True).scores["phrases"].precision == 100


def test_treebanks_that_have_moved_are_found_beside_the_gold(evaluate):
    assert "phrases" in evaluate(GOLD, OUTPUT, ("C:\\old\\source.penn", "old/target.penn")).scores


def test_without_the_treebanks_all_nodes_are_scored_together(evaluate):
    with pytest.warns(LfgalignWarning, match="phrases and words are not told apart"):
        evaluation = evaluate(GOLD, OUTPUT, ("gone.penn", "target.penn"))
    assert "phrases" not in evaluation.scores and counts(evaluation.scores["all nodes"]) == (3, 2, 5, 2)


def test_gold_with_a_node_that_does_not_exist_is_refused(evaluate):
    with pytest.raises(LfgalignError, match=r"gold.xml:\d+: the link names the node s1_9"):
        evaluate([NodeLink("s1_1", "s1_9")], OUTPUT)


def test_eval_passes_over_the_backup_that_align_passes_over(run, save, tmp_path):
    source, target = save("en/text.penn", TREES).parent, save("de/text.penn", TREES).parent
    gold, output = tmp_path / "gold.xml", tmp_path / "output.jsonl"
    gold.write_text(run("align", source, target, "--format", "sta").out)  # so that it names the folders
    run("align", source, target, "--format", "json", "--output", output)
    without_backup = run("eval", gold, output)
    save("en/draft.penn.bak", "(S (X old))")
    with_backup = run("eval", gold, output)
    assert with_backup.status == 0 and with_backup.out == without_backup.out and "100.0" in with_backup.out
    assert "passed over what is not part of the treebank: draft.penn.bak" in with_backup.err


def test_a_file_name_with_decomposed_accents(run, save, tmp_path):
    name = unicodedata.normalize("NFD", "niño.pl")
    source, target = sample("plain")
    sides = save(f"en/{name}", source.read_bytes()).parent, save(f"es/{name}", target.read_bytes()).parent
    run("align", *sides, "--format", "sta", "--output", tmp_path / "gold.xml")
    run("align", *sides, "--format", "json", "--output", tmp_path / "output.jsonl")
    assert lfgalign.evaluate(tmp_path / "gold.xml", tmp_path / "output.jsonl").scores["all nodes"].f == 100


def test_treealigner_output_of_packed_input_serves_as_gold_in_either_order(run, tmp_path):
    run("align", EN, ES, "--format", "sta", "--output", tmp_path / "gold.xml")
    run("align", EN, ES, "--format", "json", "--output", tmp_path / "out")
    assert lfgalign.evaluate(tmp_path / "gold.xml", tmp_path / "out").scores["all nodes"].f == 100
    source, target, gold = treebank(tmp_path)
    lfgalign.write(lfgalign.align(target, source), "json", tmp_path / "out")
    assert lfgalign.evaluate(gold, tmp_path / "out").scores["phrases"].f >= 85
