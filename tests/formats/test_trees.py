import warnings

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.treealigner import read_treealigner
from tests.support.data import DATA, EN, needs_shared
from tests.support.trees import write_links

TIGER = """<?xml version="1.0" encoding="ISO-8859-1"?>
<corpus><body><s id="s7"><graph root="s7_501"><terminals>
<t id="s7_1" word="Über" pos="APPR"/><t id="s7_2" word="lacht" pos="VVFIN"/>
<t id="s7_3" word="a&amp;b" pos="NN" lemma="ab"><secedge label="SB" idref="s7_501"/></t><t id="s7_4" word="(" pos="$("/>
</terminals><nonterminals>
<nt id="s7_500" cat="PP"><edge label="AC" idref="s7_1"/><edge label="NK" idref="s7_3"/></nt>
<nt id="s7_501" cat="S"><edge label="HD" idref="s7_2"/><edge label="MO" idref="s7_500"/></nt>
</nonterminals></graph></s></body></corpus>"""


def shape(analysis):
    yields = analysis.yields()
    return analysis.text, [
        (n.category, yields[i], n.function.strip("-"), n.secondary) for i, n in enumerate(analysis.tree)
    ]


def first(path):
    return lfgalign.read(path)[0].readings[0]


def test_tiger_with_crossing_branches_secondary_edges_and_loose_punctuation(save):
    assert shape(first(save("t.xml", TIGER.encode("latin-1")))) == (
        "Über lacht a&b (",
        [
            ("VROOT", [0, 1, 2, 3], "", ()),
            ("S", [0, 1, 2], "", ()),
            ("PP", [0, 2], "MO", ()),
            ("APPR", [0], "AC", ()),
            ("NN", [2], "NK", (("SB", 1),)),
            ("VVFIN", [1], "HD", ()),
            ("$(", [3], "", ()),
        ],
    )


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


def test_penn_as_people_have_it(save):
    text = "( (S (NP-SBJ (-NONE- *))\n    (VP (VB go)(-LRB- ()(NN kid(s))(-RRB- )))) )\n(X (A -LRB-b))"
    one, two = (sentence.readings[0] for sentence in lfgalign.read(save("t.mrg", text)))
    assert (one.text, two.text) == ("go ( kid(s) )", "(b")
    assert [node.id for node in one.tree[:3]] == ["s1_501", "s1_502", "s1_1"]


def test_xle_trees_convert_with_the_ids_that_sta_output_uses(save):
    with pytest.warns(LfgalignWarning, match="f-structures; more than one reading"):
        text = lfgalign.convert(EN, "tiger")
    links = read_treealigner(
        save("o.xml", lfgalign.write(lfgalign.align(EN / "01-plain.pl", EN / "01-plain.pl"), "sta"))
    ).links
    assert len(lfgalign.read(save("t.xml", text))) == 13
    assert links and all(f'id="{link.source}"' in text for link in links)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TIGER.replace("</terminals>", ""), r"t.xml:8:\d+: the XML is malformed"),
        (TIGER[:300], "cut off"),
        (TIGER.replace('idref="s7_1"', 'idref="s7_9"'), "t.xml:6: s7_500 has an edge to s7_9"),
        (TIGER.replace('idref="s7_1"', 'idref="s7_501"'), "cyclic"),
        (
            TIGER.replace("<corpus>", '<!DOCTYPE c [<!ENTITY e "text">]><corpus>'),
            "t.xml:2: the entity e is not expanded",
        ),
        (
            TIGER.replace("<corpus>", '<!DOCTYPE c [<!ENTITY e SYSTEM "other.txt">]><corpus>'),
            "the entity e is not expanded",
        ),
        ("(S (NP (N a))\n", "t.xml:1:1: a bracket of this tree is never closed"),
        ("(S (N a)) b)\n", "t.xml:1:11: the word 'b'"),
    ],
)
def test_errors_name_the_place(text, message, save):
    with pytest.raises(LfgalignError, match=message):
        lfgalign.read(save("t.xml", text))


@needs_shared
@pytest.mark.parametrize("name", ["de-es/LAI_SQUOIA_DE.xml", "europarl-125/ep-00-12-15.125.nl.penn", "alpino/2.xml"])
@pytest.mark.parametrize("format", ["tiger", "alpino"])
def test_real_trees_survive_conversion(name, format, save):
    with warnings.catch_warnings(action="ignore"):
        copy = lfgalign.read(save("copy.xml", lfgalign.convert(DATA / name, format)))
    for new, old in zip(copy, lfgalign.read(DATA / name), strict=True):
        assert (new.id, new.readings[0].text, new.readings[0].yields()) == (
            old.id,
            old.readings[0].text,
            old.readings[0].yields(),
        )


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
