import random
from itertools import islice, permutations

import pytest

import lfgalign
from lfgalign.evidence.lexicon import Lexicon
from lfgalign.link_model.model import shipped_model
from lfgalign.link_model.table import Evidence
from lfgalign.methods import principles
from lfgalign.methods.method import SearchOptions, Task
from lfgalign.model.analysis import Sentence
from lfgalign.model.options import checked
from lfgalign.model.sides import Sides
from tests.support.data import (
    DICTIONARY,
    EN,
    ES,
    KA_NB,
    conllu,
    ka_nb,
    lemma_links,
    needs_shared,
    real_files,
    records,
    sample,
    scorer,
)
from tests.support.graphs import random_analysis
from tests.support.xle import xle

EXPECTED = {
    "plain": "read=leer Marta=Marta letter=carta a=un",
    "swap": "like=gustar Pablo=Pablo music=música",
    "adjunct": "leave=salir train=tren the=el Sevilla=Sevilla",
    "preposition": "wait=esperar Marta=Marta train=tren the=el",
    "auxiliary": "will+sing=cantar Pablo=Pablo",
    "dropped": "read=leer pro=pro book=libro",
    "control": "want=querer Marta=Marta sing=cantar",
    "coordination": "sleep=dormir and=y cat=gato dog=perro the=el",
    "addition": "sleep=dormir dog=perro the=el",
    "packed": "buy=comprar Pablo=Pablo book=libro a=un train=tren",
    "head-switch": "sing=cantar usually=soler Marta=Marta",
    "relative": "sleep=dormir cat=gato the=el find=encontrar Pablo=Pablo",
    "ditransitive": "give=dar Marta=Marta Pablo=Pablo letter=carta",
}


def test_the_samples():
    found = {r.source_id[3:]: lemma_links(r.best) for r in lfgalign.align(EN, ES, lpt=DICTIONARY)}
    assert found == {name: set(links.split()) for name, links in EXPECTED.items()}


@pytest.mark.parametrize("name", sorted(EXPECTED.keys() - {"head-switch"}))
def test_a_sample_on_its_own_needs_no_dictionary(name):
    assert lemma_links(lfgalign.align(*sample(name))[0].best) == set(EXPECTED[name].split())


def test_a_head_switch_is_relaxed_and_names_what_it_breaks():
    (result,) = lfgalign.align(*sample("head-switch"), lpt=DICTIONARY)
    link = next(link for link in result.best.links if result.source.predicates[link.source[0]].lemma == "sing")
    assert (link.status, link.breaks, link.violations[0].cause) == ("relaxed", ("adjunct-scope",), "head-switch")


def test_a_merge_may_chain(save):
    source = xle(
        "0 will<2>1 SUBJ=1 XCOMP=2 VTYPE=aux; 2 have<3>1 SUBJ=1 XCOMP=3 VTYPE=aux; 3 sing<1> SUBJ=1 VTYPE=main; 1 Ana",
        "(S:0 (NAME:1 *Ana) (AUX:0 *will) (AUX:2 *have) (V:3 *sung))",
    )
    target = xle("0 cantar<1> SUBJ=1 VTYPE=main; 1 Ana", "(S:0 (NAME:1 *Ana) (V:0 *cantaverit))")
    (result,) = lfgalign.align(save("s.pl", source), save("t.pl", target))
    assert lemma_links(result.best) == {"will+have+sing=cantar", "Ana=Ana"}
    assert result.best.links[0].breaks == ("one-to-one",)


def test_a_dictionary_that_lacks_the_sense_does_not_forbid_the_link(save):
    (result,) = lfgalign.align(*sample("plain"), lpt=save("d.tsv", "letter\tletra\nread\tleer"))
    link = next(link for link in result.best.links if result.source.predicates[link.source[0]].lemma == "letter")
    assert (result.target.predicates[link.target[0]].lemma, link.breaks) == ("carta", ())


# The paper's example 2: four ways to divide the parties to a bet into arguments and adjuncts.
PARTIES = "1 Ada NTYPE=proper; 2 coin NTYPE=count; 3 Boris NTYPE=proper; 4 snow VTYPE=main"
WITH, ON = "5 with<3> OBJ=3 PTYPE=sem", "6 on<2> OBJ=2 PTYPE=sem"
BETS = {
    "en": f"0 bet<1,2,4> SUBJ=1 OBJ=2 COMP=4 ADJUNCT={{5}}; {WITH}; {PARTIES}",
    "nb": f"0 bet<1,2,5,4> SUBJ=1 OBJ=2 OBL=5 COMP=4; {WITH}; {PARTIES}",
    "ka": f"0 bet<1,3,4> SUBJ=1 OBJth=3 COMP=4 ADJUNCT={{6}}; {ON}; {PARTIES}",
    "de": f"0 bet<1,4> SUBJ=1 COMP=4 ADJUNCT={{5,6}}; {WITH}; {ON}; {PARTIES}",
}
BET_TREE = "(S:0 (N:1 *Ada) (V:0 *bet) (N:2 *coin) (N:3 *Boris) (V:4 *snow))"


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(("source", "target"), list(permutations(BETS, 2)))
def test_the_four_ways_of_betting_align(source, target, strict, save):
    (result,) = lfgalign.align(
        save("s.pl", xle(BETS[source], BET_TREE)), save("t.pl", xle(BETS[target], BET_TREE)), strict=strict
    )
    assert lemma_links(result.best) == {f"{lemma}={lemma}" for lemma in ("bet", "Ada", "coin", "Boris", "snow")}
    assert {link.status for link in result.best.links} == {"principled"}


def test_candidates_are_distinct_sorted_and_counted():
    for seed in range(60):
        chance = random.Random(seed)
        source, target = (
            Sentence("s", (random_analysis(chance, chance.randint(1, 5), seed % 3, seed % 5 == 0),)) for _ in "st"
        )
        found = principles.METHOD.search(
            Task(Sides(source, target), Evidence(Lexicon.gather(), model=shipped_model()), checked({}, SearchOptions)),
            {"strict": False},
        )
        listed = list(islice(found.candidates, 3000))
        keys = [frozenset((link.source, link.target) for link in alignment.links) for alignment in listed]
        assert len(set(keys)) == len(keys) == min(found.count, 3000)
        assert [a.score for a in listed] == sorted((a.score for a in listed), reverse=True)
        for alignment in listed:
            for ends in (
                [p for link in alignment.links for p in link.source],
                [q for link in alignment.links for q in link.target],
            ):
                assert len(ends) == len(set(ends))


def test_explain_gives_parts_that_add_up_and_reasons():
    (result,) = lfgalign.align(*sample("addition"), explain=True, lpt=DICTIONARY)
    assert sum(sum(link.parts.values()) for link in result.best.links) == pytest.approx(result.best.score, abs=0.005)
    assert all(link.evidence["dictionary"] == 1 for link in result.best.links)
    (reason,) = result.best.unlinked.target.values()
    assert reason.startswith("its likeliest partner, ") and " is linked to " in reason


def test_min_score_leaves_out_the_weaker_links():
    everything, sure = (
        [link for r in lfgalign.align(EN, ES, min_score=least) for link in r.best.links] for least in (0.1, 0.97)
    )
    assert 0 < len(sure) < len(everything) and min(link.score for link in sure) >= 0.97


@needs_shared
def test_each_real_file_links_every_predicate_to_itself():
    files = real_files()
    assert len(files) == 198
    for path in files:
        (result,) = lfgalign.align(path, path)
        assert result.source.reading == result.target.reading, path
        expected = {((node,), (node,)) for node in range(len(result.source.predicates))}
        assert {(link.source, link.target) for link in result.best.links} == expected, path


@needs_shared
def test_unhammers_seven_pairs_are_exact_each_on_its_own():
    gold = scorer().read_jsonl(KA_NB / "gold.jsonl")[:7]
    output = [records(lfgalign.write(lfgalign.align(*ka_nb(g["source"], g["target"])), "json"))[0] for g in gold]
    assert scorer().lemmas(gold, output).wrong == []


def test_other_names_speak_against_a_short_pair(save):
    def result(name, **options):
        source = save("en.conllu", conllu("Kasimir/PROPN/2/nsubj sings/VERB/0/root"))
        target = save("sv.conllu", conllu(f"{name}/PROPN/2/nsubj badar/VERB/0/root"))
        return lfgalign.align(source, target, **options)[0]

    assert result("Ylva").doubtful and "Kasimir=Ylva" not in lemma_links(result("Ylva").best)
    for same in (result("Casimir"), result("張偉"), result("Ylva", dictionary=save("names.tsv", "Kasimir\tYlva\n"))):
        assert not same.doubtful and len(same.best.links) == 2
