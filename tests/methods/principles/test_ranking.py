"""Each term of the ranking, with figures worked out from its definition."""

import pytest

from lfgalign.methods.principles.merges import parts_of
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.methods.principles.scores.confidence import Confidence
from lfgalign.model.graph import graph_of
from lfgalign.model.light_predicates import expletives, is_auxiliary, is_light, light_merges
from lfgalign.model.sides import Sides
from tests.support.made_up import analysis, ends, group, lemmas_of, matrix, mirrored, mirrored_keys

WILL_SING = "will/AUX open-clause=sing subject~Ana; sing/VERB subject=Ana"
IT_RAINS = "rain/VERB subject~it; it/PRON"


def about(value):
    return pytest.approx(value, abs=0.001)


def ranker_for(source, target, probabilities, **options):
    readings = Sides(analysis(source), analysis(target))
    return Ranker(readings.map(graph_of), matrix(readings.map(lemmas_of), probabilities), **options), readings


def judged(measure, source, target, link, probabilities, **how):
    """What a method of the ranker says of a link. It must say the same if source and target change places."""
    ranker, readings = ranker_for(source, target, probabilities)
    forward = measure(ranker, ProposedLink(*ends(readings, link), **how))
    ranker, readings = ranker_for(target, source, mirrored_keys(probabilities))
    assert measure(ranker, ProposedLink(*ends(readings, mirrored(link)), **how)) == forward
    return forward


def score(ranker, link):
    return Confidence(ranker.graphs, ranker.probability, {}).score(link)


def terms(source, target, link, probabilities=None, **how):
    return judged(Ranker.terms, source, target, link, probabilities or {}, **how)


def test_two_like_arguments_get_every_small_term():
    subjects = "go subject=Ana", "ir subject=Anna", "Ana=Anna", {"Ana=Anna": 0.75}
    anywhere = {"evidence": 0.35, "word class": 0.02, "function": 0.03}
    assert terms(*subjects) == about(anywhere | {"argument order": 0.02, "depth": 0.04})
    assert terms(*subjects, is_lpt_only=True) == about(anywhere | {"argument order": 0.02})
    assert terms(*subjects, in_scope=False) == about(anywhere)


def test_unlike_dependants_get_only_evidence_and_depth():
    target = "ir subject=Anna object=casa; casa/PRON"
    assert terms("go subject=Ana", target, "Ana=casa") == about({"evidence": -0.4, "depth": 0.04})
    assert "argument order" not in terms("go modifier=now", "ir modifier=ya", "now=ya")


def test_a_raised_subject_has_the_place_that_its_own_verb_gives_it():
    target = "cantar subject=Anna object=aria"
    assert "argument order" in terms(WILL_SING, target, "Ana=Anna")
    assert "argument order" not in terms(WILL_SING, target, "Ana=aria")
    assert "argument order" in terms("want open-clause=sing subject=Ana; sing subject=Ana", target, "Ana=aria")


@pytest.mark.parametrize(("probability", "evidence"), [(0.9, 0.15), (0.1, -0.3)])
def test_an_expletive_gains_little_from_evidence_and_loses_as_much_as_any(probability, evidence):
    assert terms(IT_RAINS, "caer subject=eso", "it=eso", {"it=eso": probability})["evidence"] == about(evidence)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (IT_RAINS, ["it"]),
        ("rain subject=it; it/PRON", []),
        ("rain subject~sky", []),
        ("wash object~self; self/PRON", []),
        ("seem open-clause=sing subject~she; sing subject=she; she/PRON", []),
        ("seem open-clause=rain subject~it; rain subject~it; it/PRON", ["it"]),
    ],
)
def test_what_is_an_expletive(text, expected):
    reading = analysis(text)
    assert [lemmas_of(reading)[predicate] for predicate in expletives(graph_of(reading))] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("will/AUX open-clause=sing", True),
        ("seem/VERB open-clause=sing subject~Ana", True),
        ("want/VERB open-clause=sing subject=Ana", False),
        ("expect/VERB open-clause=sing object~Ana", False),
        ("be/AUX object=cat", False),
    ],
)
def test_what_is_an_auxiliary(text, expected):
    head, *_ = analysis(text).predicates
    assert is_auxiliary(head) == expected


@pytest.mark.parametrize(
    ("text", "merge", "light"),
    [
        (WILL_SING, "will+sing", ["will"]),
        (WILL_SING, "will+Ana", []),
        ("want/VERB open-clause=sing", "want+sing", []),
        ("_pro determiner=these", "_pro+these", ["_pro"]),
        ("_pro number=two", "_pro+two", ["_pro"]),
        ("_pro modifier=old", "_pro+old", []),
        ("cat determiner=the", "cat+the", []),
        ("souvenir object~se; se/PRON", "souvenir+se", ["se"]),
        ("laver object=se; se/PRON", "laver+se", []),
        ("kick object~bucket", "kick+bucket", []),
        (IT_RAINS, "rain+it", []),
    ],
)
def test_which_members_of_a_merge_are_light(text, merge, light):
    reading = analysis(text)
    graph, members = graph_of(reading), group(reading, merge)
    assert [lemmas_of(reading)[member] for member in members if is_light(graph, member, members)] == light
    head, dependant = members
    assert (dependant in light_merges(graph).get(head, ())) == bool(light)


def test_a_reflexive_is_light_only_with_its_own_verb():
    reading = analysis("souvenir object~se; se/PRON modifier=même")
    assert not is_light(graph_of(reading), *group(reading, "se"), group(reading, "se+même"))


def test_an_auxiliary_pays_for_a_partner_that_is_no_verb():
    assert terms(WILL_SING, "mañana/ADV", "will=mañana")["word class"] == about(-0.4)
    assert "word class" not in terms(WILL_SING, "ir/VERB", "will=ir")
    assert "word class" not in terms(WILL_SING, "canto/NOUN", "sing=canto")
    assert "word class" not in terms("likely/ADJ open-clause=sing subject~Ana", "quizá/ADV", "likely=quizá")


def test_a_merge_has_its_heads_function_its_cores_class_and_its_light_members_share():
    merge = WILL_SING, "cantar/VERB", "will+sing=cantar"
    shares = {"will=cantar": 0.5, "sing=cantar": 0.25}
    expected = {"evidence": 0.35, "word class": 0.02, "function": 0.03, "depth": 0.04, "merge": 0.08}
    assert terms(*merge, shares) == about(expected)
    assert judged(score, *merge, shares) == 0.75
    assert judged(score, *merge, {"will=cantar": 0.5, "sing=cantar": 0.75}) == 1


@pytest.mark.parametrize(
    ("function", "gain"), [("object", 0.1), ("compound", 0.1), ("name", 0.1), ("number", 0.1), ("modifier", -0.15)]
)
@pytest.mark.parametrize(("core", "member"), [("head", "part"), ("part", "head")])
def test_a_member_with_content_brings_its_own_evidence_and_an_adjunct_pays(function, gain, core, member):
    merged = terms(f"head {function}=part", "todo", "head+part=todo", {f"{core}=todo": 0.75, f"{member}=todo": 0.5})
    assert (merged["evidence"], merged["merge"]) == about((0.35, gain))


@pytest.mark.parametrize(
    ("text", "score", "fairness"),
    [
        ("go modifier=now", 0, 0),
        ("see subject=Ana object=cat", -0.28, -0.7),
        (IT_RAINS, 0, 0),
        ("go subject=_pro; _pro/PRON", -0.04, -0.3),
        (WILL_SING, -0.28, 0.45 - 0.7),
    ],
)
def test_the_score_without_links_and_what_is_added_between_readings(text, score, fairness):
    for sides in ((text, "sí"), ("yes", text)):
        ranker, _ = ranker_for(*sides, {})
        assert ranker.fairness([], ranker.probability) == about(fairness)
        assert ranker.base_score() == about(score)


@pytest.mark.parametrize(
    ("link", "in_scope", "refund"),
    [("Ana=Anna", True, 0.28), ("Ana=ya", True, 0.14), ("Ana=Anna", False, 0), ("will+sing=cantar", False, 0.14)],
)
def test_a_link_wins_back_the_price_of_the_arguments_that_it_pairs_or_merges(link, in_scope, refund):
    case = WILL_SING, "cantar subject=Anna modifier=ya", link, {}
    gain = judged(Ranker.gain, *case, in_scope=in_scope)
    assert gain - sum(terms(*case, in_scope=in_scope).values()) == about(refund)
    assert (gain * 4096).is_integer()


def test_where_every_member_is_light_the_likeliest_is_the_core():
    ranker, readings = ranker_for("do/AUX open-clause~so; so/PRON", "hacer", {"so=hacer": 0.5})
    cores = parts_of(ProposedLink(*ends(readings, "do+so=hacer")), ranker.graphs, ranker.probability).cores
    assert lemmas_of(readings.source)[cores.source] == "so"
