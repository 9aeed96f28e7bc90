"""TIGER-XML as it is written, and XML treebanks that come in several parts."""

import pytest

import lfgalign
from lfgalign import LfgalignError
from lfgalign.formats.text.folders import read_treebank
from tests.support.data import sample
from tests.support.tiger import checked_ids, corpus, sentence

OWLS, FROGS = sentence("s1", "Owls", "hoot"), sentence("s2", "Frogs", "jump")
ALPINO = """<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.3"><node id="0" cat="top" rel="top" begin="0" end="1">
<node id="1" rel="--" pos="noun" word="{0}" root="{0}" begin="0" end="1"/></node>
<sentence sentid="{1}">{0}</sentence></alpino_ds>
"""


def texts(path):
    return [entry.sentence.first.text for entry in read_treebank(path)]


def subcorpus(address):
    return f'<subcorpus name="part" external="{address}"/>\n'


def test_valid_ids_are_kept_and_the_head_declares_all_labels(save, tmp_path):
    lfgalign.convert(save("t.xml", corpus(sentence("a", "Owls", "hoot", "n"))), "tiger", tmp_path / "out.xml")
    assert checked_ids(tmp_path / "out.xml") == {"treebank", "a", "n1", "n2", "n500"}


@pytest.mark.parametrize("prefix", ["", "n"])
def test_ids_that_repeat_across_sentences_are_kept_apart(prefix, save, tmp_path):
    text = corpus(sentence("7", "Owls", "hoot", prefix), sentence("s-7", "Frogs", "jump", prefix))
    lfgalign.convert(save("t.xml", text), "tiger", tmp_path / "out.xml")
    assert {"s-7", f"s-7_{prefix}500", "s-7.copy2"} < checked_ids(tmp_path / "out.xml")
    assert texts(tmp_path / "out.xml") == ["Owls hoot", "Frogs jump"]


@pytest.mark.filterwarnings("ignore:the format tiger cannot hold")
def test_ids_are_valid_whatever_the_files_are_called(save, tmp_path):
    names = ["1", "a b", "a_b", "a&b", "-x", "niño (2)", "treebank"]
    for name in names:
        save(f"en/{name}.pl", sample("plain")[0].read_bytes())
    lfgalign.convert(tmp_path / "en", "tiger", tmp_path / "out.xml")
    assert {"s-1", "a.20.b", "a_b"} < checked_ids(tmp_path / "out.xml")
    assert len(texts(tmp_path / "out.xml")) == len(names)


@pytest.mark.parametrize("address", ["file:more/the part.xml", "file://./more/the%20part.xml", "more\\the part.xml"])
def test_an_external_subcorpus_is_read_in_its_place(address, save):
    save("more/the part.xml", f'<subcorpus name="part">{OWLS}</subcorpus>')
    assert texts(save("main.xml", corpus(subcorpus(address), FROGS))) == ["Owls hoot", "Frogs jump"]


def test_a_subcorpus_in_the_same_folder_is_read_once(save, tmp_path):
    save("a-part.xml", f'<subcorpus name="part">{FROGS}</subcorpus>')
    save("main.xml", corpus(OWLS, subcorpus("file:a-part.xml")))
    assert texts(tmp_path) == ["Owls hoot", "Frogs jump"]


@pytest.mark.parametrize(
    ("address", "cause"),
    [("file:gone.xml", "gone.xml is missing"), ("file:main.xml", "in itself"), ("urn:part", "is not fetched")],
)
def test_a_subcorpus_that_cannot_be_read_is_named(address, cause, save):
    with pytest.raises(LfgalignError, match=f"main.xml:2: .*{cause}"):
        texts(save("main.xml", corpus(subcorpus(address), OWLS)))


@pytest.mark.parametrize("between", ["", "\n\n", "\ufeff"])
def test_documents_that_were_joined_are_all_read(between, save):
    count = 600  # more than are read at once
    text = between.join(ALPINO.format(f"uil{number}", number) for number in range(count))
    assert texts(save("nl.xml", text)) == [f"uil{number}" for number in range(count)]


def test_a_fault_in_a_later_document_is_given_by_its_line_in_the_file(save):
    text = ALPINO.format("uil", 1) + ALPINO.format("a&b", 2)
    with pytest.raises(LfgalignError, match=r"nl\.xml:7:\d+: the XML is malformed"):
        texts(save("nl.xml", text))
