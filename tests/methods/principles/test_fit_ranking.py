"""The learned ranking, and the scores and rivals of links."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest

import lfgalign
from lfgalign.link_model.model import shipped_model
from lfgalign.methods.principles.fit_ranking import JudgedPair, fit_ranking
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.methods.principles.ranking_terms import STARTING_WEIGHTS, worth
from lfgalign.methods.principles.scores.confidence import Confidence
from lfgalign.methods.principles.scores.fit_calibration import fit_calibration, fit_merge_scores
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from tests.support.data import SAMPLES, lemma_links, needs_shared, records
from tests.support.made_up import analysis, best, ends, evidence, lemmas_of, matrix
from tests.support.small_run import SmallRun

SOURCE = "see/VERB subject=Ana modifier=red; red/ADJ"
TARGET = "ver/VERB subject=Anna modifier=rojo modifier=casa; rojo/ADJ"
CHANCES = {"see=ver": 0.9, "Ana=Anna": 0.9, "red=rojo": 0.42, "red=casa": 0.5}


def gold_pair(links, probabilities=CHANCES):
    readings = Sides(analysis(SOURCE), analysis(TARGET))
    gold = matrix(readings.map(lemmas_of), dict.fromkeys(links.split(), True), default=False)
    return JudgedPair(readings, evidence(probabilities).table(*readings), gold, np.ones_like(gold))


def linked_with(weights):
    given = evidence(CHANCES)
    return lemma_links(best(SOURCE, TARGET, replace(given, model=replace(given.model, ranking=weights))))


def test_gold_that_keeps_word_classes_teaches_the_ranking_to():
    pair = gold_pair("see=ver Ana=Anna red=rojo")
    assert "red=casa" in linked_with({})
    assert linked_with(fit_ranking([pair] * 40, {})) == {"see=ver", "Ana=Anna", "red=rojo"}
    assert fit_ranking([pair], {}) == pytest.approx(STARTING_WEIGHTS, abs=0.02)


def test_what_the_principles_reward_is_never_turned_into_a_price():
    weights = fit_ranking([gold_pair("red=casa")] * 200, {})
    assert weights["margin"] == 1 and weights["same word class"] == STARTING_WEIGHTS["same word class"] / 2
    assert min(weights[feature] for feature, start in STARTING_WEIGHTS.items() if start > 0) > 0


def test_a_links_gain_is_what_its_features_are_worth():
    pair = gold_pair("")
    weights = {feature: random.Random(feature).uniform(-1, 1) for feature in STARTING_WEIGHTS}
    ranker = Ranker(pair.readings.map(graph_of), pair.table.probability, weights=weights)
    for text in ("see=ver", "Ana=casa", "see+Ana=ver", "see=ver+rojo+Anna"):
        for in_scope in (True, False):
            link = ProposedLink(*ends(pair.readings, text), in_scope)
            assert ranker.gain(link) == pytest.approx(worth(ranker.amounts(link), weights), abs=0.001)


def test_functions_that_the_run_links_elsewhere_are_worth_more():
    pair = gold_pair("")
    affinity = matrix(pair.readings.map(lemmas_of), {"Ana=casa": 0.5})
    weights = {"functions linked elsewhere": 0.2}
    ranker = Ranker(pair.readings.map(graph_of), pair.table.probability, weights=weights, function_affinity=affinity)
    assert ranker.terms(ProposedLink(*ends(pair.readings, "Ana=casa")))["function"] == pytest.approx(0.1)


def test_the_shipped_weights_are_fitted_and_train_adapts_them(tmp_path):
    """Only gold that the aligner doubts moves the weights. Paired one by one, some of these sentences do not match."""
    story = SAMPLES / "story" / "en.conllu", SAMPLES / "story" / "de.conllu"
    shipped = shipped_model().ranking
    assert shipped.keys() == STARTING_WEIGHTS.keys() and shipped != STARTING_WEIGHTS
    lfgalign.write(lfgalign.align(*story, method="f-align"), "json", tmp_path / "gold")
    lfgalign.train(*story, gold=tmp_path / "gold", output=tmp_path / "model")
    adapted = json.loads((tmp_path / "model").read_text(encoding="utf-8"))["ranking"]
    assert adapted != shipped and adapted == pytest.approx(shipped, abs=0.1)


def test_a_link_lists_the_other_partners_of_both_its_ends():
    alignment = best(SOURCE, TARGET, evidence(CHANCES | {"Ana=casa": 0.125, "red=ver": 0.01}))
    (link,) = [link for link in alignment.links if link.ends == ends(alignment.analyses, "red=casa")]
    expected = [ends(alignment.analyses, rival) for rival in ("red=rojo", "Ana=casa")]
    assert [rival.ends for rival in link.rivals] == expected
    assert [rival.score for rival in link.rivals] == pytest.approx([0.42, 0.125], abs=0.001)


def test_calibration_brings_a_model_that_is_too_sure_down_to_its_record():
    chances = {"see=ver": 0.95}
    pairs = [gold_pair("see=ver", chances)] * 70 + [gold_pair("see=casa", chances)] * 30
    confidence = Confidence(pairs[0].readings.map(graph_of), pairs[0].table.probability, fit_calibration(pairs))
    score = confidence.score(ProposedLink((0,), (0,)))
    assert score == pytest.approx(0.7, abs=0.01)


def test_a_link_is_surer_for_a_linked_governor_if_the_gold_shows_that():
    with_governor, without = {"see=ver": 0.9, "red=rojo": 0.5}, {"see=ver": 0.1, "red=rojo": 0.5}
    pairs = [gold_pair("see=ver red=rojo", with_governor), gold_pair("see=ver red=casa", without)] * 50
    weights = fit_calibration(pairs)
    link = ProposedLink(*ends(pairs[0].readings, "red=rojo"))
    high, low = (Confidence(pair.readings.map(graph_of), pair.table.probability, weights) for pair in pairs[:2])
    assert high.score(link) > 2 / 3 and low.score(link) < 1 / 3


def test_a_merge_is_scored_by_how_often_such_merges_are_wholly_right():
    chances = {"see=ver": 0.625, "Ana=ver": 0.6}
    right, wrong = gold_pair("see=ver Ana=ver", chances), gold_pair("see=ver", chances)
    merge = ProposedLink(*ends(right.readings, "see+Ana=ver"))
    for share, expected in ((90, 0.9), (20, 0.2)):
        weights = {"log-odds": 1.0} | fit_merge_scores([right] * share + [wrong] * (100 - share), {}, {})
        confidence = Confidence(right.readings.map(graph_of), right.table.probability, weights)
        assert confidence.score(merge) == pytest.approx(expected, abs=0.01)


@needs_shared
def test_in_a_small_run_the_scores_foretell_the_precision(save):
    small = SmallRun("zh", save)
    scores, outcomes = [], []
    for gold, record in zip(small.gold, records(lfgalign.write(lfgalign.align(*small.paths), "json")), strict=True):
        for link in record["alignments"][0]["f_links"]:
            partners = [gold[member["id"]] for member in link["source"] if member["id"] in gold]
            if partners:
                scores.append(link["score"])
                outcomes.append(any(member["id"] in ids for ids in partners for member in link["target"]))
    assert np.mean(scores) == pytest.approx(np.mean(outcomes), abs=0.07)
    assert np.corrcoef(scores, outcomes)[0, 1] > 0.25
