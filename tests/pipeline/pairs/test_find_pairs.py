import re

import pytest

import lfgalign
from lfgalign.formats.parallel.pairs import read_pairs
from tests.support.data import DATA, EN, ES, needs_shared, records, scorer
from tests.support.stories import SOURCE_WORDS, TARGET_WORDS, as_conllu, story


@pytest.fixture
def sides(save):
    """The target lacks the third sentence, and has the sixth and seventh as one."""
    source, target = story(12, lengths=(5, 9), numbers=1)
    target[5:7] = [target[5] + target[6]]
    del target[2]
    return save("source.conllu", as_conllu(source)), save("target.conllu", as_conllu(target))


def test_the_table_of_pair_gives_the_same_as_find_pairs(run, sides, save):
    status, out, err = run("pair", *sides)
    rows = [line.split("\t") for line in out.splitlines()]
    assert status == 0 and "10 pairs found, 1 with several" in err
    assert [row[:2] for row in rows[1:6]] == [["s2", "s2"], ["s3", ""], ["s4", "s3"], ["s5", "s4"], ["s6+s7", "s5"]]
    assert all(0.5 < float(score) <= 1 for _, _, score in rows)
    listed = run("align", *sides, "--pairs", save("pairs.tsv", out), "--format", "json")
    found = run("align", *sides, "--find-pairs", "--format", "json")
    assert "warning" not in listed.err and len(records(listed.out)) == 10
    assert records(listed.out) == records(found.out.replace("|find-pairs:yes", ""))


def test_the_function_gives_and_saves_the_rows(run, sides, tmp_path):
    rows = lfgalign.pair(*sides, output=tmp_path / "pairs.tsv")
    assert [row[:2] for row in rows[2:6:3]] == [(("s3",), ()), (("s6", "s7"), ("s5",))]
    assert (tmp_path / "pairs.tsv").read_text() == run("pair", *sides).out


@pytest.mark.parametrize("command", ["lexicon", "divergences", "features"])
def test_the_other_commands_suggest_and_take_find_pairs(run, sides, command):
    assert "--find-pairs" in run(command, *sides).err
    status, _, err = run(command, *sides, "--find-pairs")
    assert status == 0 and "10 of 10 pairs aligned" in err


def test_pairs_are_either_named_or_found(run, sides, save):
    status, _, err = run("align", *sides, "--find-pairs", "--pairs", save("pairs.tsv", "s1\ts1\n"))
    assert status == 2 and "only one of the two" in err


def test_unrelated_texts_get_a_warning(run, save):
    source, target = save("s.conllu", as_conllu(story(60, 1)[0])), save("t.conllu", as_conllu(story(60, 2)[1]))
    status, out, err = run("pair", source, target)
    assert status == 0 and "seem to be unrelated" in err and not re.search(r"(?m)^s\S+\ts\S+\t(0\.[89]|1)", out)


def test_an_unreadable_sentence_keeps_its_place(tmp_path):
    for file in ES.iterdir():
        (tmp_path / file.name).write_bytes(b"fstructure(" if file.stem == "05-auxiliary" else file.read_bytes())
    with pytest.warns(lfgalign.LfgalignWarning, match="05-auxiliary cannot be read"):
        assert all(row.source == row.target for row in lfgalign.pair(EN, tmp_path))


@pytest.mark.parametrize("aid", ["lpt", "swapped lpt", "text"])
@pytest.mark.filterwarnings("ignore:.*target language")
def test_a_dictionary_or_a_text_decides_where_lengths_cannot(save, aid):
    source, target = story(8, lengths=(6, 6))
    paths = save("s.conllu", as_conllu(source)), save("t.conllu", as_conllu(target[:3] + target[4:]))
    rows = {
        "lpt": zip(SOURCE_WORDS, TARGET_WORDS, strict=True),
        "swapped lpt": zip(TARGET_WORDS, SOURCE_WORDS, strict=True),
        "text": [map(" ".join, pair) for pair in zip(*story(300, seed=1), strict=True)],
    }
    file = save("aid.tsv", "".join("\t".join(row) + "\n" for row in rows[aid]))
    found = lfgalign.pair(*paths, **{aid.split()[-1]: file})
    assert [row.source for row in found if not row.target] == [("s4",)] and min(row.score for row in found) > 0.9


@pytest.mark.parametrize(
    "table",
    [
        "1\t1\t0.990\n2\t\t1.000\n3\t2+3\t0.700\n\t4\t0.900\n",
        "1;1;0,99\r\n2;;1\r\n3;2+3;0,7\r\n;4;0,9\r\n",
        '\ufeff1,1,"0,99",\n2,,1,left out\n3,2+3,,mended\n,4,0.9,\n',
        "1\t1\t99%\n2\t\t100%\n3\t2+3\t70%\n",
        "1\t1\n2\t\n3\t2+3\n\t4\n",
    ],
)
def test_the_table_as_spreadsheets_save_it(save, table):
    assert [pair[1:] for pair in read_pairs(save("pairs.csv", table))] == [("1", "1"), ("3", "2+3")]


@pytest.mark.parametrize("odd", ["=cmd", "#3", 'a"b', "a,b;c", "c++", "007"])
def test_any_id_comes_back_from_the_table(run, save, sides, odd):
    source = save("odd.conllu", sides[0].read_text().replace("= s6\n", f"= {odd}\n"))
    table = run("pair", source, sides[1]).out.replace("007", "7")
    assert "\n=" not in table
    results = lfgalign.align(source, sides[1], pairs=save("pairs.tsv", table), learn=False)
    assert results[4].member_ids.source == (odd, "s7")


def test_a_warning_says_from_where_the_sides_look_shifted(run, save):
    source, target = story(30)
    dictionary = save("words.tsv", "".join(f"{s}\t{t}\n" for s, t in zip(SOURCE_WORDS, TARGET_WORDS, strict=True)))
    source_path = save("s.conllu", as_conllu(source))
    shifted = save("shifted.conllu", as_conllu(target[:18] + target[19:] + target[:1]))
    assert "look shifted from s19 on" in run("align", source_path, shifted, "--lpt", dictionary).err
    assert "look shifted from s19 on" in run("align", source_path, shifted, "--method", "lca").err
    assert "shifted" not in run("align", source_path, save("t.conllu", as_conllu(target)), "--lpt", dictionary).err


def test_stored_results_do_not_look_shifted(run, tmp_path):
    results = tmp_path / "results.jsonl"
    run("align", EN, ES, "--format", "json", "--output", results)
    status, _, err = run("query", EN, ES, "X <-> Y", "--results", results)
    assert status == 0 and "13 of 13 pairs" in err and "shifted" not in err


@needs_shared
def test_the_german_and_spanish_text(run):
    source, target, gold = sorted((DATA / "de-es").iterdir())
    figures = scorer().pairs(scorer().sentence_pairs(gold), run("pair", source, target).out.splitlines())
    assert float(re.search(r"F (\S+)", str(figures))[1]) >= 92
