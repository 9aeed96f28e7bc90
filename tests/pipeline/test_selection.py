"""`align --results` and `--only`."""

import pytest

import lfgalign
from lfgalign.view.writers import FORMATS
from tests.support.data import DICTIONARY, EN, ES, conllu, records
from tests.support.linked import saved_corpus
from tests.support.review import act
from tests.support.trees import treebank


@pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")
@pytest.mark.parametrize("kind", ["f-structures", "candidates", "trees"])
def test_saved_links_are_written_as_the_run_wrote_them(kind, save, tmp_path):
    sides = treebank(tmp_path, 3)[:2] if kind == "trees" else (EN, ES)
    top = 3 if kind == "candidates" else 1
    results = lfgalign.align(*sides, lpt=DICTIONARY, top=top, explain=top > 1)
    text = lfgalign.write(results, "json")
    restored = lfgalign.align(*sides, results=save("r.jsonl", text), top=top)
    assert lfgalign.write(restored, "json") == text
    for format in FORMATS:
        assert lfgalign.write(restored, format)
    assert lfgalign.write(restored, "pharaoh") == lfgalign.write(results, "pharaoh")


SENTENCE = conllu("a/NOUN/3/nsubj b/NOUN/3/obj c/VERB/0/root d/ADV/3/advmod e/ADV/3/advmod")


def scores(result):
    return {(link.source[0], link.target[0]): link.score for link in result.best.links}


def test_a_decision_changes_only_the_links_that_it_overrules(save, tmp_path):
    *sides, results = saved_corpus(save, SENTENCE, SENTENCE, "3-3:0.8 1-2:0.3 2-1:0.4 4-5:0.6")
    path = tmp_path / "d.jsonl"
    act(*sides, path, (0, {"action": "pin", "source": ["3"], "target": ["3"]}))
    (result,) = lfgalign.align(*sides, results=results, decisions=path)
    assert scores(result) == {(2, 2): 1, (0, 1): 0.3, (1, 0): 0.4, (3, 4): 0.6}

    act(*sides, path, (0, {"action": "pin", "source": ["1"], "target": ["1"]}))
    (result,) = lfgalign.align(*sides, results=results, decisions=path)
    assert scores(result).items() >= {(2, 2): 1, (0, 0): 1, (3, 4): 0.6}.items() and (4, 3) not in scores(result)
    assert {(0, 0), (3, 4)} <= set(result.best.word_links) and (0, 1) not in result.best.word_links


def test_only_gives_pairs_of_the_whole_run(run, save):
    pairs = save(
        "pairs.tsv", "".join(f"{path.stem}\t{path.stem}\n" for path in sorted(EN.iterdir())[1:]) + "01-plain\t02-swap\n"
    )
    call = "align", EN, ES, "--pairs", pairs, "--format", "json"
    whole = records(run(*call).out)
    assert records(run(*call, "--only", "10-packed", "02-swap").out) == [whole[0], whole[8], whole[-1]]
    assert [result.source_id for result in lfgalign.align(EN, ES, only="03-adjunct")] == ["03-adjunct"]
    status, _, err = run(*call, "--only", "swap")
    assert status == 2 and "no pair has the id swap; the ids are 02-swap" in err
