import warnings

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.links.treealigner import read_treealigner
from lfgalign.formats.trees.xml_ids import xml_id
from tests.formats.trees.test_trees import TIGER, first, shape
from tests.support.data import EN, conllu, data_folder, needs_shared


@pytest.mark.parametrize("format", ["tiger", "alpino"])
def test_the_xml_formats_hold_everything(format, save):
    original = save("t.xml", TIGER)
    copy = first(save("copy.xml", lfgalign.convert(original, format)))
    assert shape(copy) == shape(first(original))
    assert [copy.node_name(n) for n in range(7)] == [first(original).node_name(n) for n in range(7)]


def test_penn_says_what_it_cannot_hold(save):
    with pytest.warns(LfgalignWarning, match="crossing branches.*secondary edges"):
        text = lfgalign.convert(save("t.xml", TIGER), "penn")
    assert text == "(VROOT (S (PP-MO (APPR Über) (NN a&b)) (VVFIN lacht)) ($-LRB- -LRB-))\n"


def test_xle_trees_convert_with_the_ids_that_sta_output_uses(save):
    with pytest.warns(LfgalignWarning, match="f-structures; more than one reading"):
        text = lfgalign.convert(EN, "tiger")
    links = read_treealigner(
        save("o.xml", lfgalign.write(lfgalign.align(EN / "01-plain.pl", EN / "01-plain.pl"), "sta"))
    ).links
    assert len(lfgalign.read(save("t.xml", text))) == 13
    assert links and all(f'id="{link.source}"' in text for link in links if link.kind != "sentence")


@needs_shared
@pytest.mark.parametrize("name", ["de-es/LAI_SQUOIA_DE.xml", "europarl-125/ep-00-12-15.125.nl.penn", "alpino/2.xml"])
@pytest.mark.parametrize("format", ["tiger", "alpino"])
def test_real_trees_survive_conversion(name, format, save):
    with warnings.catch_warnings(action="ignore"):
        copy = lfgalign.read(save("copy.xml", lfgalign.convert(data_folder(name) / name, format)))
    for new, old in zip(copy, lfgalign.read(data_folder(name) / name), strict=True):
        assert (new.id, new.readings[0].text, new.readings[0].yields()) == (
            xml_id(old.id) if format == "tiger" else old.id,
            old.readings[0].text,
            old.readings[0].yields(),
        )


def test_a_bad_sentence_is_left_out_aloud(run, save):
    status, out, err = run("convert", save("t.mrg", "(S (N one))\n(S (N two)) b)\n"), "--format", "penn")
    assert (status, out) == (1, "(S (N one))\n") and "not converted" in err and "t.mrg:2:" in err


def test_input_without_any_tree_is_refused_and_nothing_is_written(run, save):
    status, out, err = run("convert", save("t.conllu", conllu("cats/NOUN/0/root")), "--format", "tiger")
    assert (status, out) == (2, "") and "the sentence s1 has no constituent tree" in err


def test_an_unknown_format_gets_the_list_of_known_ones():
    with pytest.raises(LfgalignError, match="choose from: tiger, alpino, penn"):
        lfgalign.convert(EN, "negra")
