import pytest

from lfgalign import LfgalignError
from lfgalign.formats.links.treealigner import read_treealigner
from lfgalign.model.enums import LinkType
from tests.support.data import DATA, needs_shared
from tests.support.trees import write_links

LINKS = """<treealign><treebank id="de" filename="old\\de.xml"/><treebank id="es" filename="es.xml"/>
<align type="fuzzy" prob="0.5"><node treebank_id="es" node_id="t1"/><node treebank_id="de" node_id="s1"/></align>
<align type="idiom"><node treebank_id="de" node_id="s2"/><node treebank_id="de" node_id="s3"/>
<node treebank_id="es" node_id="t2"/></align>
</treealign>"""


def test_nodes_go_by_their_treebank_and_several_give_a_link_each(save):
    links = read_treealigner(save("links.xml", LINKS)).links
    facts = [(link.source, link.target, link.kind, link.probability, link.line) for link in links]
    assert facts == [("s1", "t1", "fuzzy", 0.5, 2), ("s2", "t2", "idiom", None, 3), ("s3", "t2", "idiom", None, 3)]
    assert links[0].kind is LinkType.FUZZY


def test_the_names_of_the_files_tell_the_direction(save):
    file = read_treealigner(save("links.xml", LINKS))
    assert file.order_by_name("new/de.xml", "other.xml") is True
    assert file.order_by_name("es.xml", "de.xml") is False
    assert file.order_by_name("a.xml", "b.xml") is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('prob="0.5"', 'prob="high"', "links.xml:2: the probability 'high'"),
        ('"es" node_id="t2"', '"fr" node_id="t2"', "links.xml:4: a node needs"),
        ('"es" node_id="t2"', '"de" node_id="t2"', "links.xml:3: a link needs a node of each"),
        ('<treebank id="es"', '<treebank id="de"', "this names 1"),
    ],
)
def test_errors_name_the_place(old, new, message, save):
    with pytest.raises(LfgalignError, match=message):
        read_treealigner(save("links.xml", LINKS.replace(old, new)))


@needs_shared
def test_links_read_and_written_again_are_the_same(tmp_path):
    links = [
        link
        for link in read_treealigner(DATA / "de-es/LAI_alignments_squoia_de_es.xml").links
        if link.kind != "sentence"
    ]
    write_links(tmp_path / "copy.xml", links)
    assert len(links) == 3913
    assert [link[:4] for link in read_treealigner(tmp_path / "copy.xml").links] == [link[:4] for link in links]
