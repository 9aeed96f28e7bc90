"""Each principle on alignments that are written out in full, and the labels that follow."""

import pytest

from lfgalign.methods.labels.check import Checker
from lfgalign.methods.principles.five_principles import is_lpt
from lfgalign.model.enums import Principle, Status
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from tests.support.made_up import analysis, best, ends, evidence, lemmas_of, matrix

SEE, VER = "see subject=Ana object=cat modifier=today", "ver subject=Anna object=gato modifier=hoy"
ALL = "see=ver Ana=Anna cat=gato today=hoy"
WILL_SING = "will/AUX open-clause=sing subject~Ana; sing/VERB subject=Ana"


def checker_for(source, target, links, not_lpt=""):
    readings = Sides(analysis(source), analysis(target))
    lpt = matrix(readings.map(lemmas_of), dict.fromkeys(not_lpt.split(), False), default=True)
    links = [ends(readings, link) for link in links.split()]
    return Checker(readings.map(graph_of), links, [link for link in links if not is_lpt(link, lpt)]), readings


def faults(source, target, links, not_lpt=""):
    """The lemmas at fault in the first of the links, by principle."""
    checker, readings = checker_for(source, target, links, not_lpt)
    first, *_ = links.split()
    lemmas = {}
    for principle, side, dependant, _ in checker.violations(ends(readings, first)):
        lemmas.setdefault(principle, []).append(side and lemmas_of(readings.on(side))[dependant])
    return lemmas


@pytest.mark.parametrize(
    "links",
    [ALL, "see=ver Ana=Anna cat=gato", "see=ver Ana=gato cat=Anna", "see=ver Ana=Anna cat=hoy today=gato"],
    ids=["alike", "unlinked adjuncts", "arguments in another order", "arguments with adjuncts"],
)
def test_what_the_principles_allow(links):
    assert faults(SEE, VER, links) == {}


def test_3a_the_two_must_be_lpt():
    assert faults(SEE, VER, ALL, not_lpt="see=ver") == {"lpt": [None]}


def test_3a_holds_of_a_merge_if_one_member_is_lpt():
    alignment = WILL_SING, "cantar subject=Anna", "will+sing=cantar Ana=Anna"
    assert faults(*alignment, not_lpt="will=cantar") == faults(*alignment, not_lpt="sing=cantar") == {}
    assert list(faults(*alignment, not_lpt="will=cantar sing=cantar")) == ["lpt"]


def test_3b_and_3c_an_argument_needs_a_partner():
    assert faults(SEE, VER, "see=ver Ana=Anna today=gato") == {"source-arguments": ["cat"]}
    assert faults(SEE, VER, "see=ver Ana=Anna cat=hoy") == {"target-arguments": ["gato"]}


def test_an_arguments_partner_must_be_lpt_but_an_adjuncts_need_not():
    assert faults(SEE, VER, ALL, "cat=gato today=hoy") == {"source-arguments": ["cat"], "target-arguments": ["gato"]}


def test_an_arguments_partner_must_be_a_dependant_and_not_just_inside():
    target = "ver modifier=foto; foto modifier=gato"
    assert faults("see object=cat", target, "see=ver cat=gato") == {"source-arguments": ["cat"]}
    assert faults("see modifier=cat", target, "see=ver cat=gato") == {}


def test_3d_an_argument_may_not_be_merged_into_its_sister():
    assert faults(SEE, "ver subject=Anna", "see=ver Ana+cat=Anna") == {"one-to-one": ["cat"]}
    assert faults("see subject=Ana", VER, "see=ver Ana=Anna+gato") == {"one-to-one": ["gato"]}
    assert faults(SEE, "ver subject=Anna; eso", "see=ver Ana=Anna today+cat=eso") == {
        "source-arguments": ["cat"],
        "adjunct-scope": ["today"],
    }


@pytest.mark.parametrize(
    ("source", "target", "link", "members"),
    [
        ("take object=walk", "pasear", "take+walk=pasear", None),
        ("walk", "dar object=paseo", "walk=dar+paseo", None),
        ("go modifier=out", "salir", "go+out=salir", ["out"]),
        ("leave", "ir modifier=fuera", "leave=ir+fuera", ["fuera"]),
        ("be object=way; way object=home", "volver", "be+way+home=volver", ["way", "home"]),
        ("take object=walk", "dar object=paseo", "take+walk=dar+paseo", ["walk", "paseo"]),
    ],
)
def test_3d_the_only_merge_is_of_a_predicate_and_one_argument(source, target, link, members):
    assert faults(source, target, link) == ({"one-to-one": members} if members else {})


def test_3e_an_adjunct_may_not_be_linked_outside():
    low, high = "say clause=go; go modifier=today", "decir clause=ir modifier=hoy"
    assert faults(low, high, "go=ir say=decir today=hoy") == {"adjunct-scope": ["today"]}
    assert faults(high, low, "ir=go decir=say hoy=today") == {"adjunct-scope": ["today"]}
    assert faults(low, high, "say=decir go=ir today=hoy") == {}


def test_3e_a_partner_inside_any_member_of_a_merge_is_in_scope():
    target = "decir subject=Anna object=algo; algo modifier=hoy"
    assert faults("go modifier=today", target, "go=Anna+algo today=hoy").keys() == {"one-to-one"}


@pytest.mark.parametrize("function", ["object", "modifier"])
def test_a_link_that_leaves_its_governors_scope_breaks_nothing_itself(function):
    low, high = f"say clause=go; go {function}=town", "decir clause=ir modifier=villa"
    for source, target, links in ((low, high, "town=villa go=ir say=decir"), (high, low, "villa=town ir=go decir=say")):
        checker, readings = checker_for(source, target, links)
        links = [ends(readings, link) for link in links.split()]
        assert [bool(checker.violations(link)) for link in links] == [False, True, False]
        assert [checker.are_governors_linked(link) for link in links] == [False, True, True]


def test_labels_are_enums_in_the_papers_order_and_links_go_from_the_top():
    alignment = best(SEE, VER, evidence(not_lpt="see=ver", pinned="today=hoy see=ver", exact=True), strict=True)
    top, adjunct = alignment.links
    assert top.breaks == (Principle.LPT, Principle.SOURCE_ARGUMENTS, Principle.TARGET_ARGUMENTS)
    assert all(isinstance(principle, Principle) for principle in top.breaks)
    assert top.status is Status.RELAXED and adjunct.status is Status.PRINCIPLED
