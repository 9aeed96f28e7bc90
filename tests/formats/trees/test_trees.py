import pytest

import lfgalign
from lfgalign import LfgalignError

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


def test_penn_as_people_have_it(save):
    text = "( (S (NP-SBJ (-NONE- *))\n    (VP (VB go)(-LRB- ()(NN kid(s))(-RRB- )))) )\n(X (A -LRB-b))"
    one, two = (sentence.readings[0] for sentence in lfgalign.read(save("t.mrg", text)))
    assert (one.text, two.text) == ("go ( kid(s) )", "(b")
    assert [node.id for node in one.tree[:3]] == ["s1_501", "s1_502", "s1_1"]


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


def test_an_alpino_copy_is_a_secondary_edge_and_words_go_by_their_position(save):
    text = """<alpino_ds><node id="0" rel="top" cat="smain">
        <node id="1" rel="vc" cat="inf"><node id="2" rel="su" index="1"/>
        <node id="3" rel="hd" begin="10" word="slapen" pos="verb" root="slaap"/></node>
        <node id="4" rel="su" begin="2" word="Ik" pos="noun" index="1"/></node></alpino_ds>"""
    analysis = first(save("zin.xml", text))
    assert (analysis.id, analysis.text, analysis.words[1].lemma) == ("zin", "Ik slapen", "slaap")
    assert [node.id for node in analysis.tree] == ["0", "4", "1", "3"]
    (edge,) = analysis.tree[1].secondary
    assert (edge.function, edge.node) == ("su", 2)


def test_a_missing_bracket_spoils_one_line_of_a_file_with_a_tree_on_each(run, save):
    status, out, err = run("show", save("t.mrg", "(S (N one))\n(S (N two)\n(S (N three))\n"))
    assert status == 1 and "one" in out and "three" in out and "two" not in out
    assert "t.mrg:2:1: a bracket of this tree is never closed" in err
