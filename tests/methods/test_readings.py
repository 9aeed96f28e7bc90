import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import lfgalign
from lfgalign.methods.lca.score_matrix import ScoreMatrix, Scoring
from lfgalign.methods.readings import search as readings
from lfgalign.methods.readings import shortlist
from lfgalign.methods.readings.shared_forest import SharedForest
from lfgalign.model.sides import Sides
from tests.support.data import DICTIONARY, ka_nb, lemma_links, needs_shared, sample
from tests.support.graphs import random_analysis
from tests.support.made_up import evidence, lemmas_of, search, sentence
from tests.support.xle import xle

TREE = "(S:0 (N:1 *Ana) (V:0 *eats))"
PLAIN, WITH_OBJECT = "0 eat<1> SUBJ=1 VTYPE=main; 1 Ana", "0 eat<1,2> SUBJ=1 OBJ=2 VTYPE=main; 1 Ana; 2 pro"
METHODS = pytest.mark.parametrize("method", ["principles", "lca", "f-align"])


@METHODS
def test_the_translation_chooses_the_attachment(method):
    (result,) = lfgalign.align(*sample("packed"), lpt=DICTIONARY, method=method)
    assert result.source.reading == ("A2",)


@METHODS
def test_a_spurious_dropped_object_does_not_win_even_on_both_sides(method, save):
    path = save("s.pl", xle(WITH_OBJECT, TREE, PLAIN, TREE))
    (result,) = lfgalign.align(path, path, method=method)
    assert result.source.reading == result.target.reading == ("A2",)


def test_a_dropped_object_wins_where_the_translation_has_one(save):
    target = xle("0 comer<1,2> SUBJ=1 OBJ=2 VTYPE=main; 1 Ana; 2 pro", "(S:0 (N:1 *Ana) (PRON:2 *lo) (V:0 *come))")
    (result,) = lfgalign.align(save("s.pl", xle(PLAIN, TREE, WITH_OBJECT, TREE)), save("t.pl", target))
    assert result.source.reading == ("A2",) and "pro=pro" in lemma_links(result.best)


def test_readings_that_differ_in_features_only_tie(run, save):
    source = save("s.pl", xle(f"{PLAIN} NUM=sg", TREE, f"{PLAIN} NUM=pl", TREE))
    assert "Other readings tie: source A2" in run("align", source, save("t.pl", xle(PLAIN, TREE))).out


@METHODS
def test_the_best_score_is_that_of_trying_each_pair_of_readings(method, save):
    tree = "(S:0 (N:1 *Ana) (V:0 *sees) (N:2 *cats) (ADV:3 *here))"
    rest = "1 Ana; 3 here"
    ways = [
        f"0 see<1,2> SUBJ=1 OBJ=2 ADJUNCT={{3}}; 2 cat; {rest}",
        f"0 see<1,2> SUBJ=1 OBJ=2; 2 cat ADJUNCT={{3}}; {rest}",
        f"0 see<2,1> SUBJ=2 OBJ=1 ADJUNCT={{3}}; 2 cat; {rest}",
    ]
    source, target = ([part for way in own for part in (way, tree)] for own in (ways, ways[1:]))

    def best(left, right):
        paths = save("s.pl", xle(*source, select=left)), save("t.pl", xle(*target, select=right))
        return lfgalign.align(*paths, method=method)[0].best.score

    assert best(None, None) == max(best(left, right) for left in ("A1", "A2", "A3") for right in ("A1", "A2"))


def matrix_of_equal_lemmas(sources, targets):
    forests = Sides(SharedForest(sources), SharedForest(targets))
    lemmas = forests.map(lambda forest: lemmas_of(forest.labels))
    return ScoreMatrix(forests, Scoring((5.0 * np.equal.outer(*lemmas)).tolist(), arc=1, penalty=0.5))


def test_sharing_changes_no_score_and_saves_work():
    for seed in range(30):
        chance = random.Random(seed)
        sources = [random_analysis(random.Random(seed + chance.randrange(3)), 4) for _ in range(4)]
        targets = [random_analysis(random.Random(seed + chance.randrange(3)), 4) for _ in range(4)]
        together = matrix_of_equal_lemmas(sources, targets)
        work_apart = 0
        for source, target in product(sources, targets):
            apart = matrix_of_equal_lemmas([source], [target])
            assert together.score(Sides(source, target)) == apart.score(Sides(source, target))
            work_apart += len(apart.scores)
        assert len(together.scores) < work_apart


def test_past_the_limit_a_part_is_searched_and_a_note_says_so(monkeypatch, save):
    monkeypatch.setattr(readings, "MAX_SEARCHED", 2)
    monkeypatch.setattr(shortlist, "MAX_SUBTREE_PAIRS", 1)
    (result,) = lfgalign.align(sample("packed")[0], sample("packed")[0])
    assert result.notes == ["of 4 pairs of readings, the 1 most alike were searched"]
    assert result.source.reading == result.target.reading


@needs_shared
def test_the_real_cases():
    assert lemma_links(lfgalign.align(*ka_nb("mrs-33", "mrs-34"))[0].best) == {"*-qePa=bjeffe", "jaGli=hund"}
    assert len(lfgalign.align(*ka_nb("mrs-33", "mrs-34"))[0].source.predicates) == 2
    assert "*-laparaki=perf+snakke" in lemma_links(lfgalign.align(*ka_nb("sofie-4", "sofie-2"))[0].best)


@needs_shared
def test_strict_reads_the_papers_example_as_the_paper_does(save):
    dictionary = save("words.tsv", "gza\tvei\nlaparaki\tsnakke\n")  # rules out the one-to-one links
    best = lfgalign.align(*ka_nb("sofie-4", "sofie-2"), strict=True, dictionary=dictionary)[0].best
    assert lemma_links(best) == {"*-laparaki=perf+snakke", "pro=de", "roboti=robot"}


def test_the_candidates_of_all_readings_are_ranked_together_without_repeats():
    source = sentence("go modifier=now", "go modifier=now modifier=far")
    answer = search(source, "ir modifier=ya", evidence({"go=ir": 0.9, "now=ya": 0.5, "far=ya": 0.75}))
    ranking = [(alignment.rank, lemma_links(alignment)) for alignment in answer.candidates]
    assert ranking == [(1, {"go=ir", "far=ya"}), (2, {"go=ir", "now=ya"}), (3, {"go=ir"}), (4, set())]
    assert (answer.count, answer.ties) == (4, [])


@pytest.mark.parametrize(("probability", "ties"), [(0.75, [(("A2",), ("A1",))]), (0.748, [])])
def test_readings_tie_only_if_they_score_the_same_and_then_the_preferred_one_wins(probability, ties):
    answer = search(sentence("go", "walk"), "ir", evidence({"go=ir": 0.75, "walk=ir": probability}))
    assert next(answer.candidates).source.reading == ("A1",)
    assert answer.ties == ties and all(isinstance(tie, Sides) for tie in answer.ties)


@pytest.mark.parametrize(("probability", "winner"), [(0.7505, "A1"), (0.752, "A2")])
def test_a_reading_that_ties_does_not_beat_the_preferred_one_by_a_trifle(probability, winner):
    answer = search(sentence("go", "walk"), "ir", evidence({"go=ir": 0.75, "walk=ir": probability}))
    first, second, *_ = answer.candidates
    assert first.source.reading == (winner,) and first.score >= second.score
    assert bool(answer.ties) == (first.score == second.score) == (winner == "A1")


def test_readings_without_a_candidate_do_not_use_up_the_limit(monkeypatch):
    monkeypatch.setattr(readings, "MAX_SEARCHED", 2)
    source = sentence("a", "b", "c", "d", "e")
    answer = search(source, "ir", evidence(not_lpt="a=ir b=ir"), strict=True, top=None)
    assert [lemma_links(alignment) for alignment in answer.candidates] == [{"c=ir"}, {"d=ir"}]
    assert answer.notes == ["only the candidates of the best 2 pairs of readings are listed"]


def test_where_no_reading_has_a_candidate_the_failure_is_the_preferred_ones():
    answer = search(sentence("go", "walk"), "ir", evidence(not_lpt="go=ir walk=ir"), strict=True)
    assert answer.failure.startswith("no admissible alignment of go with ir")


@pytest.mark.parametrize("bound", [1, 1000], ids=["by the estimate", "by the scores"])
def test_the_shortlist_begins_with_the_readings_that_are_most_alike(bound, monkeypatch):
    monkeypatch.setattr(shortlist, "MAX_SUBTREE_PAIRS", bound)
    source = sentence(
        "walk object=cat", "see modifier=cat", "see object=cat modifier=_pro; _pro/PRON", "see object=cat"
    )
    target = sentence("ver object=gato")
    given = evidence({"see=ver": 1, "cat=gato": 1})
    first, *_ = shortlist.most_alike_first(Sides(source.readings, target.readings), given)
    assert first.source.reading == ("A4",)


def test_the_estimate_sees_which_governor_a_dependant_has(monkeypatch):
    monkeypatch.setattr(shortlist, "MAX_SUBTREE_PAIRS", 1)
    source = sentence("see object=cat modifier=here", "see object=cat; cat modifier=here")
    target = sentence("ver object=gato; gato modifier=aquí")
    given = evidence({"see=ver": 1, "cat=gato": 1, "here=aquí": 1})
    (only,) = shortlist.most_alike_first(Sides(source.readings, target.readings), given)
    assert only.source.reading == ("A2",)


def test_there_is_a_note_only_where_readings_were_left_out():
    whole = sentence("go", "walk")
    assert search(whole, "ir", evidence(), top=None).notes == []
    assert search("ir", replace(whole, complete=False), evidence()).notes == [
        "the target has more readings than the limit; the 2 likeliest were searched"
    ]
