"""What the default search tries and what it leaves, with probabilities that the test chooses."""

import pytest

from lfgalign.methods.principles.default.first_guess import linked_out_of_scope
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from tests.support.data import lemma_links
from tests.support.made_up import analysis, best, ends, evidence, lemmas_of, matrix, mirrored, mirrored_keys, search

WILL_SING = "will/AUX open-clause=sing subject~Ana; sing/VERB subject=Ana"
LOW, HIGH = "say clause=go; go modifier=today", "decir clause=ir modifier=hoy"
CLAUSES = {"say=decir": 0.9, "go=ir": 0.9}


def all_links(source, target, given, **options):
    links = set()
    for alignment in search(source, target, given, **options).candidates:
        links |= lemma_links(alignment)
    return links


def tried(source, target, probabilities):
    """The links of all candidates. They must be the same if source and target change places."""
    links = all_links(source, target, evidence(probabilities))
    assert set(map(mirrored, all_links(target, source, evidence(mirrored_keys(probabilities))))) == links
    return links


def guessed(source, target, probabilities, forbidden, pinned):
    readings = Sides(analysis(source), analysis(target))
    lemmas = readings.map(lemmas_of)
    ranker = Ranker(readings.map(graph_of), matrix(lemmas, probabilities))
    allowed = matrix(lemmas, dict.fromkeys(forbidden, False), default=True)
    out = linked_out_of_scope(ranker, allowed, [ends(readings, link) for link in pinned])
    return {lemmas.source[p] for p in out.source} | {lemmas.target[q] for q in out.target}


def out_of_scope(source, target, probabilities, forbidden=(), pinned=()):
    """The lemmas that the first guess takes out of scope, which must not depend on which side is the source."""
    lemmas = guessed(source, target, probabilities, forbidden, pinned)
    assert (
        guessed(target, source, mirrored_keys(probabilities), map(mirrored, forbidden), map(mirrored, pinned)) == lemmas
    )
    return lemmas


@pytest.mark.parametrize(
    ("functions", "probability", "is_tried"),
    [
        (("modifier", "modifier"), 0.025, True),
        (("modifier", "modifier"), 0.015, False),
        (("object", "modifier"), 0, False),
        (("object", "subject"), 0, True),
    ],
)
def test_a_pair_needs_some_evidence_unless_both_want_a_partner(functions, probability, is_tried):
    source, target = functions
    links = tried(f"go {source}=a", f"ir {target}=b", {"a=b": probability})
    assert links == ({"go=ir", "a=b"} if is_tried else {"go=ir"})


def test_a_merge_with_a_light_member_needs_no_evidence():
    assert "_pro+these=ya" in tried("go modifier=_pro; _pro determiner=these", "ir modifier=ya", {})


@pytest.mark.parametrize(
    ("function", "probability", "is_tried"),
    [("object", 0.025, True), ("object", 0.015, False), ("modifier", 0.11, True), ("modifier", 0.09, False)],
)
def test_an_adjunct_needs_more_evidence_to_be_merged_than_an_argument(function, probability, is_tried):
    assert ("go+out=salir" in tried(f"go {function}=out", "salir", {"out=salir": probability})) == is_tried


def test_a_merge_has_four_members_at_most():
    chain = "a object=b; b object=c; c object=d; d object=e"
    links = tried(chain, "x", {f"{lemma}=x": 0.05 for lemma in "abcde"})
    assert links == {"a=x", "a+b=x", "a+b+c=x", "a+b+c+d=x"}


def test_the_twelve_smallest_merges_are_tried():
    answer = search("a object=b object=c object=d object=e", "x", evidence({f"{lemma}=x": 0.05 for lemma in "bcde"}))
    sizes = sorted(len(link.source) for alignment in answer.candidates for link in alignment.links)
    assert sizes == [1] + [2] * 4 + [3] * 6 + [4] * 2


def test_only_a_likely_link_whose_governors_are_not_linked_is_out_of_scope():
    assert out_of_scope(LOW, HIGH, CLAUSES | {"today=hoy": 0.45}) == {"today", "hoy"}
    assert out_of_scope(LOW, HIGH, CLAUSES | {"today=hoy": 0.35}) == set()
    assert out_of_scope(LOW, HIGH, CLAUSES | {"today=hoy": 0.9}, forbidden=["today=hoy"]) == set()
    assert out_of_scope(LOW, HIGH, CLAUSES, pinned=["today=hoy"]) == set()


def test_a_link_under_two_unlinked_governors_is_out_of_scope():
    assert out_of_scope("go modifier=now", "ir modifier=ya", {"now=ya": 0.9}) == {"now", "ya"}
    assert out_of_scope("go modifier=now", "ir modifier=ya", {"now=ya": 0.9}, pinned=["go=ir"]) == set()


def test_a_root_is_never_out_of_scope():
    assert out_of_scope("sing", "soler modifier=cantar", {"sing=cantar": 0.9}) == {"cantar"}


@pytest.mark.parametrize(
    ("function", "in_scope", "elsewhere", "stays"),
    [
        ("modifier", 0.6, 0.71, True),
        ("modifier", 0.6, 0.73, False),
        ("object", 0.3, 0.6, True),
        ("object", 0.3, 0.65, False),
    ],
)
def test_a_partner_in_scope_may_be_less_likely_by_what_the_scope_brings(function, in_scope, elsewhere, stays):
    source, target = f"say clause=go; go {function}=a", f"decir clause=ir modifier=far; ir {function}=near"
    lemmas = out_of_scope(source, target, CLAUSES | {"a=near": in_scope, "a=far": elsewhere})
    assert lemmas == (set() if stays else {"a", "far"})


def test_likely_dependants_speak_for_their_governors():
    assert out_of_scope("go subject=Ana", "ir subject=Anna", {"go=ir": 0.1, "Ana=Anna": 0.9}) == set()
    assert out_of_scope("go subject=Ana", "ir subject=Anna", {"Ana=Anna": 0.9}) == {"Ana", "Anna"}


def test_a_dependant_of_any_member_of_a_merge_is_in_scope():
    source, target = "take object=walk modifier=now; walk modifier=long", "pasear modifier=ya modifier=mucho"
    others = {"take=pasear": 0.9, "now=ya": 0.9, "long=mucho": 0.9}
    assert out_of_scope(source, target, others | {"walk=pasear": 0.45}) == set()
    assert out_of_scope(source, target, others | {"walk=pasear": 0.35}) == {"long", "mucho"}
    assert out_of_scope(source, target, others | {"walk=pasear": 0.45}, forbidden=["walk=pasear"]) == {"long", "mucho"}
    assert out_of_scope(source, target, others | {"walk=pasear": 0.45}, pinned=["take=pasear"]) == {"long", "mucho"}


def test_a_guessed_merge_takes_in_auxiliaries_one_after_another():
    source = "will/AUX open-clause=have; have/AUX open-clause=sing; sing/VERB"
    assert out_of_scope(source, "cantar/VERB", {"sing=cantar": 0.9}) == set()
    assert out_of_scope(source, "cantar/VERB", {"will=cantar": 0.9}) == set()


def test_a_guessed_auxiliary_takes_in_its_verb():
    source, target = "will/AUX open-clause=sing; sing/VERB modifier=now", "cantar/VERB modifier=ya"
    assert out_of_scope(source, target, {"will=cantar": 0.9, "now=ya": 0.9}) == set()


def test_only_one_side_of_a_guessed_link_is_a_merge():
    source, target = "will/AUX open-clause=sing; sing/VERB", "ir/AUX open-clause=cantar; cantar/VERB"
    assert guessed(source, target, {"sing=cantar": 0.9}, (), ()) == {"cantar"}


@pytest.mark.parametrize(("probability", "expected"), [(0.75, set()), (0.85, {"luego"})])
def test_only_good_evidence_links_an_auxiliary_to_an_adverb(probability, expected):
    source, target = "will/AUX open-clause=sing; sing/VERB", "cantar/VERB modifier=luego; luego/ADV"
    assert out_of_scope(source, target, {"will=luego": probability}) == expected


def test_a_link_out_of_scope_gets_no_reward_for_depth():
    for source, target, probabilities in (
        (LOW, HIGH, CLAUSES | {"today=hoy": 0.9}),
        ("sing", "soler modifier=cantar", {"sing=cantar": 0.9}),
        ("soler modifier=cantar", "sing", {"cantar=sing": 0.9}),
    ):
        *others, leaving = best(source, target, evidence(probabilities), explain=True).links
        assert "depth" not in leaving.parts and all("depth" in link.parts for link in others)


def test_an_argument_out_of_scope_is_not_tried_with_the_roots():
    links = tried("go modifier=far; far object=town", "ir object=villa", {"go=ir": 0.9, "town=villa": 0.9})
    assert links == {"go=ir", "town=villa"}


def test_a_pin_is_in_every_candidate_and_its_dependants_are_searched():
    given = evidence(CLAUSES | {"today=hoy": 0.9, "say=ir": 0.3}, pinned="go=decir")
    candidates = [lemma_links(alignment) for alignment in search(LOW, HIGH, given).candidates]
    assert all("go=decir" in links and "say=decir" not in links for links in candidates)
    assert {"go=decir", "today=hoy"} in candidates


@pytest.mark.parametrize(
    ("pin", "governors", "in_scope"),
    [
        ("say=decir", 0, True),
        ("go=ir", 0.55, True),
        ("go=ir", 0.45, False),
        ("go=decir", 1, False),
        ("say=ir", 1, False),
    ],
)
def test_a_pin_is_in_scope_if_its_governors_are_likely_partners(pin, governors, in_scope):
    probabilities = {"say=decir": governors, "say=hoy": governors, "today=decir": governors}
    alignment = best(LOW, HIGH, evidence(probabilities, pinned=pin), explain=True)
    pinned = next(link for link in alignment.links if link.ends == ends(alignment.analyses, pin))
    assert ("depth" in pinned.parts) == in_scope


def test_a_forbidden_pair_is_in_no_link_and_in_no_merge():
    given = evidence({"sing=cantar": 0.9, "Ana=Anna": 0.9}, forbidden="sing=cantar Ana=Anna")
    assert all_links(WILL_SING, "cantar/VERB subject=Anna", given) == {"will=cantar", "sing=Anna"}


@pytest.mark.parametrize(
    ("least", "probability", "is_linked"),
    [(None, 0.25, False), (0.25, 0.25, True), (None, 0.5, True), (0.75, 0.5, False)],
)
def test_min_score_lets_weaker_links_in_or_keeps_them_out(least, probability, is_linked):
    given = evidence({"go=ir": 0.9, "now=ya": probability})
    assert ("now=ya" in lemma_links(best("go modifier=now", "ir modifier=ya", given, min_score=least))) == is_linked


def test_the_score_is_the_base_and_the_gains():
    source, target, given = (
        "see subject=Ana object=cat",
        "ver subject=Anna",
        evidence({"see=ver": 0.9, "Ana=Anna": 0.9}),
    )
    for least in (None, 0.8):
        alignment = best(source, target, given, min_score=least)
        assert alignment.score == pytest.approx(0.59 + 0.61 - 0.14, abs=0.001)
