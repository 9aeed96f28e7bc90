"""A stray quotation mark, an empty cell or a remark costs no other row, and is never taken for a translation."""

import pytest

from lfgalign import LfgalignWarning
from lfgalign.formats.dictionaries import read_dictionary
from lfgalign.formats.dictionaries.letters import read_letters
from lfgalign.formats.parallel.parallel_text import group_into_texts, read_parallel_text
from tests.support.data import EN, ES

ROWS = [("Owls hoot.", "Ugglor hoar."), ("Cats purr.", "Katter spinner."), ("Dogs bark.", "Hundar skäller.")]


def read(path):
    return list(read_parallel_text(*group_into_texts([path], None), None))


def table(separator, rows=ROWS):
    return "".join(separator.join(row) + "\n" for row in rows)


@pytest.mark.parametrize("later", [[], [('"Yes," she said.', "Ja.")]])
def test_a_quotation_that_is_never_closed_costs_one_line(later, save):
    with pytest.warns(LfgalignWarning, match="line 4, where a quotation mark is never closed"):
        pairs = read(save("t.csv", table(";") + '"Oh no;Å nej\n' + table(";", ROWS * 2 + later)))
    assert pairs[:9] == ROWS * 3 and len(pairs) == 9 + len(later)


@pytest.mark.parametrize("row", ["Larks sing.\t\task Eva\n", "\tLärkor sjunger.\task Eva\n"])
def test_a_remark_beside_an_empty_cell_is_no_translation(row, save):
    with pytest.warns(LfgalignWarning, match="1 line without a translation: 4"):
        assert read(save("t.tsv", table("\t") + row)) == ROWS


@pytest.mark.parametrize("separator", ["; ", ", ", "\t\t"])
def test_the_columns_may_have_space_between_them(separator, save):
    assert read(save("t.csv", table(separator))) == ROWS


def test_the_cache_keeps_a_texts_warnings(run, save):
    command = "align", EN / "01-plain.pl", ES / "01-plain.pl", "--text", save("t.tsv", table("\t") + "Larks sing.\n")
    assert all("1 line without a translation: 4" in run(*command).err for _ in range(2))


@pytest.mark.parametrize("text", ["ш\tsh\tsure\nъ\t\tsilent\nа\ta\n", '"ш"\t"sh"\n"ъ"\n"а"\t"a"\n'])
def test_a_letter_without_a_spelling_is_left_out_whatever_stands_beside_it(text, save):
    assert read_letters(save("letters.tsv", text)).respell("шъа") == "sha"


def test_a_word_list_with_remarks_has_no_translation_in_them(save):
    with pytest.warns(LfgalignWarning, match="without a translation|no weight"):
        pairs = read_dictionary(save("d.tsv", "owl\tuggla\tsure\nlark\t\task Eva\ncat\tkatt\tp. 12\n"))
    assert [pair[:2] for pair in pairs] == [("owl", "uggla"), ("cat", "katt")]


def test_a_remark_after_an_empty_weight_is_no_weight(save):
    text = "owl\tuggla\t0.5\tsure\ncat\tkatt\t\task Eva\n"
    assert read_dictionary(save("d.tsv", text)) == [("owl", "uggla", 0.5), ("cat", "katt", 1)]
