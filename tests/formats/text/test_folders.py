import re

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.text.folders import read_treebank, treebank_files
from lfgalign.model.analysis import Unreadable
from tests.formats.trees.test_trees import TIGER

TREE = "(S (N dogs) (V bark))\n"


def names(paths):
    return [path.name for path in paths]


def test_files_are_in_natural_order_without_hidden_ones(save, tmp_path):
    for name in ("s10.mrg", "s2.mrg", ".s1.mrg", "a.mrg"):
        save(name, TREE)
    assert names(treebank_files(tmp_path)) == ["a.mrg", "s2.mrg", "s10.mrg"]


def test_a_file_is_its_own_treebank_whatever_it_is_called(save):
    assert names(treebank_files(save("notes.bak", "anything"))) == ["notes.bak"]


@pytest.mark.parametrize("stray", ["b.mrg.bak", "b.mrg~", "README.mrg", "b.md", "inner.mrg/b.mrg"])
def test_backups_documents_and_inner_folders_are_passed_over_even_if_they_hold_trees(stray, save, tmp_path):
    save("a.mrg", TREE)
    save(stray, TREE)
    with pytest.warns(LfgalignWarning, match=f"not part of the treebank: {stray.removesuffix('/b.mrg')}$"):
        assert names(treebank_files(tmp_path)) == ["a.mrg"]


def test_a_file_that_cannot_be_read_belongs_if_it_has_a_treebanks_ending(save, tmp_path):
    save("b.mrg", TREE)
    for name in ("a.MRG", "notes.pl", "list.txt"):
        save(name, "")
    with pytest.warns(LfgalignWarning, match=r"not part of the treebank: list\.txt$"):
        assert names(treebank_files(tmp_path)) == ["a.MRG", "b.mrg", "notes.pl"]


def test_a_folder_without_a_treebank_is_refused(save):
    with pytest.raises(LfgalignError, match="there is no treebank file in this folder"):
        treebank_files(save("list.txt", "milk").parent)


@pytest.mark.filterwarnings("ignore")
def test_align_convert_and_read_treebank_give_the_same_ids(save, tmp_path):
    save("1.xml", TIGER.replace('idref="s7_1"', 'idref="s7_9"'))  # a sentence with a fault keeps its id
    save("2.xml", TIGER.removesuffix("</corpus>"))  # a file that is cut off fails as a whole
    save("3.xml", "<corpus/>")
    save("4.xml", TIGER)
    save("5.xml", TIGER.replace("s7", "s8"))
    entries = list(read_treebank(tmp_path))
    assert [entry.id for entry in entries] == ["s7", "2", "3", "4:s7", "s8"]
    assert [isinstance(entry.sentence, Unreadable) for entry in entries] == [True, True, True, False, False]
    assert [result.source_id for result in lfgalign.align(tmp_path, tmp_path)] == [entry.id for entry in entries]
    assert re.findall('<s id="(.*?)"', lfgalign.convert(tmp_path, "tiger")) == ["s-4.3A.s7", "s8"]


def test_a_repeated_id_gets_its_files_name_and_so_do_its_nodes(save, tmp_path):
    save("a.mrg", TREE)
    save("b.mrg", TREE)
    with pytest.warns(LfgalignWarning, match="used twice, so the later ones are called b:s1"):
        entries = list(read_treebank(tmp_path))
    assert [entry.sentence.first.node_name(0) for entry in entries] == ["s1_501", "b:s1_501"]
