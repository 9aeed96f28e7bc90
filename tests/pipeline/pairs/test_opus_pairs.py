"""An OPUS sentence alignment as the list of pairs."""

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from tests.support.data import conllu

TEXT = conllu("owls/NOUN/0/root", "frogs/NOUN/0/root", "larks/NOUN/0/root")


def group(name, *links):
    elements = "".join(f'<link xtargets="{link}"/>\n' for link in links)
    return f'<linkGrp fromDoc="en/{name}.xml.gz" toDoc="es/{name}.xml.gz">\n{elements}</linkGrp>\n'


@pytest.fixture
def pairs(save):
    def pairs(source, target, *groups):
        doctype = '<!DOCTYPE cesAlign PUBLIC "-//CES//DTD XML cesAlign//EN" "">'
        path = save("pairs.xml", f"{doctype}<cesAlign>{''.join(groups)}</cesAlign>")
        return [" ".join(result.ids) for result in lfgalign.align(source, target, pairs=path)]

    return pairs


def test_a_link_with_an_empty_side_is_no_pair_and_either_language_may_come_first(pairs, save):
    en, es = save("en.conllu", TEXT), save("es.conllu", TEXT)
    links = group("tale", "s1;", ";s3", "s2 s3;s1")
    assert pairs(en, es, links) == ["s2 s1", "s3 s1"]
    assert pairs(es, en, links) == ["s1 s2", "s1 s3"]


@pytest.mark.filterwarnings("ignore:.*ids are used twice")
def test_each_document_is_the_file_of_its_name(pairs, save, tmp_path):
    for name in ("en/a", "en/b", "es/a", "es/b"):
        save(f"{name}.conllu", TEXT)
    groups = group("b", "s1;s2"), group("a", "s1;s1"), group("c", "s1;s1")
    with pytest.warns(LfgalignWarning, match="1 document that the treebanks lack: en/c.xml.gz"):
        assert pairs(tmp_path / "en", tmp_path / "es", *groups) == ["b:s1 b:s2", "s1 s1"]


def test_a_link_without_two_sides_is_refused(pairs, save):
    with pytest.raises(LfgalignError, match=r"pairs\.xml:2: a link needs source ids and target ids"):
        pairs(save("en.conllu", TEXT), save("es.conllu", TEXT), group("tale", "s1 s1"))
