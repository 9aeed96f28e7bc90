"""The paper's figures 2 and 3, with our own analyses: a fronted object, an auxiliary, pro-drop, an addition."""

import pytest

import lfgalign
from tests.support.data import lemma_links
from tests.support.xle import xle

FRONTED = xle(
    "0 perf<2>1 SUBJ=1 XCOMP=2 TOPIC=3 VTYPE=aux; 1 they PRON-TYPE=pers;"
    "2 talk<1,3> SUBJ=1 OBJ=3 VTYPE=main; 3 robot NTYPE=count",
    "(IP:0 (NP:3 (N:3 *robots)) (I':0 (Vfin:0 *had) (S:0 (PRON:1 *they) (VP:2 (V:2 *talked) (P:2 about)))))",
)
PRO_DROP = xle(
    "0 speak<1> SUBJ=1 ADJUNCT={2,3} VTYPE=main; 1 pro; 2 road NTYPE=count; 3 roboti NTYPE=count",
    "(IPtop:0 (PP:2 (N:2 *roadin)) (IPlow:0 (PP:3 (N:3 *roboton)) (I':0 (V:0 *spoke))))",
)


def category_links(alignment):
    return {
        tuple(
            " ".join(side.tree[node].category for node in nodes)
            for side, nodes in zip((alignment.source, alignment.target), link[:2], strict=True)
        )
        for link in alignment.constituents
    }


@pytest.mark.parametrize("strict", [False, True])
def test_figure_3_merges_the_auxiliary(strict, save):
    dictionary = save("d.tsv", "talk\tspeak\nrobot\troboti")
    (result,) = lfgalign.align(save("s.pl", FRONTED), save("t.pl", PRO_DROP), strict=strict, lpt=dictionary)
    assert lemma_links(result.best) == {"perf+talk=speak", "they=pro", "robot=roboti"}


def test_figure_2_links_nodes_that_dominate_the_same_links(save):
    (result,) = lfgalign.align(save("s.pl", FRONTED), save("t.pl", PRO_DROP))
    assert category_links(result.best) == {("IP", "IPtop IPlow"), ("NP N", "PP N"), ("I' Vfin S VP V", "I' V")}


def test_counting_unexpressed_arguments_unlinks_the_verb_phrase(save):
    (result,) = lfgalign.align(save("s.pl", FRONTED), save("t.pl", PRO_DROP), unexpressed=True)
    assert category_links(result.best) == {("IP", "IPtop IPlow"), ("NP N", "PP N"), ("I' S", "I' V")}


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ("(PP (APPR in) (NP (ART dem) (NN Hotel)))", {("PP", "PP"), ("NP NN", "NP NN")}),
        ("(PP (APPRART im) (NN Hotel))", {("PP", "PP"), ("NP NN", "NN")}),
        ("(NP (ART das) (NN Hotel))", {("PP NP NN", "NP NN")}),
    ],
)
def test_in_trees_an_adposition_counts_if_both_sides_have_one(place, expected, save):
    source = save("en.mrg", "(VP (VB tango) (PP (IN in) (NP (DT the) (NN hotel))))")
    (result,) = lfgalign.align(source, save("de.mrg", f"(VP (VVINF tango) {place})"), method="principles")
    assert category_links(result.best) == {("VP", "VP"), ("VB", "VVINF"), *expected}


def test_punctuation_that_introduces_a_linked_predicate_is_not_in_ll(save):
    """As when a comma has the PRED of a coordination."""
    path = save("s.pl", xle("0 go ADJUNCT={1}; 1 comma", "(S:0 (VP:0 (V:0 *go)) (COMMA:1 *,))"))
    (result,) = lfgalign.align(path, path)
    assert lemma_links(result.best) == {"go=go", "comma=comma"}
    assert category_links(result.best) == {("S VP V", "S VP V")}
