import random
from math import comb, factorial

import pytest

import lfgalign
from lfgalign.methods.principles.strict import limits
from lfgalign.methods.principles.strict import search as strict
from lfgalign.methods.principles.strict.links import StrictRules
from lfgalign.methods.principles.strict.sharing import sharing_in
from lfgalign.model.enums import Status
from lfgalign.model.graph import Graph
from lfgalign.model.sides import Sides
from lfgalign.search.k_best import solutions_in_order
from lfgalign.search.trampoline import run
from tests.support.data import ka_nb, lemma_links, needs_shared, sample
from tests.support.graphs import random_analysis
from tests.support.made_up import analysis, best, evidence, lemmas_of, search
from tests.support.oracle import admissible_alignments
from tests.support.xle import xle


def compare_with_brute_force(seed):
    chance = random.Random(seed)

    def random_graph():
        return Graph(random_analysis(chance, chance.randint(2, 5), chance.choice([0, 0, 1, 2]), seed % 4 == 0))

    def gain(link):
        return random.Random(str((seed, link.source, link.target, link.is_lpt_only))).randint(-8, 8) / 4

    graphs = Sides(random_graph(), random_graph())
    density = chance.choice([1, 1, 0.8])
    lpt = [[chance.random() < density for _ in graphs.target.predicates] for _ in graphs.source.predicates]

    forest = run(strict.StrictSearch(StrictRules(graphs, lpt), gain).align_sentences())
    solutions = list(solutions_in_order(forest)) if forest else []
    listed = set()
    for score, links in solutions:
        assert score == sum(map(gain, links))
        listed.add(frozenset((link.source, link.target, link.is_lpt_only) for link in links))
    assert len(solutions) == len(listed) == (forest.count() if forest else 0)
    assert listed == admissible_alignments(graphs, lpt)
    scores = [solution.score for solution in solutions]
    assert scores == sorted(scores, reverse=True)
    return len(listed)


@pytest.mark.parametrize("few", [0, 24], ids=["by assignment", "by constraints"])
def test_enumeration_equals_brute_force_and_comes_sorted(few, monkeypatch):
    monkeypatch.setattr(strict, "_FEW_PAIRINGS", few)
    counts = [compare_with_brute_force(seed) for seed in range(few * 10, few * 10 + 200)]
    assert sum(count > 1 for count in counts) > 40


@needs_shared
@pytest.mark.parametrize(("name", "count"), [("mrs-1", 1), ("mrs-3", 2), ("mrs-4", 6)])
def test_the_papers_counts(name, count):
    (result,) = lfgalign.align(*ka_nb(name, name), strict=True, top=None)
    assert len(result.alignments) == result.count == count


@needs_shared
def test_a_dictionary_is_a_hard_test(save):
    (result,) = lfgalign.align(*ka_nb("mrs-4", "mrs-4"), strict=True, top=None, lpt=save("d.tsv", "Browne\tBrowne"))
    assert len(result.alignments) == 2


@needs_shared
def test_the_auxiliary_merge_ranks_first():
    (result,) = lfgalign.align(*ka_nb("mrs-34", "mrs-35"), strict=True, top=None)
    assert lemma_links(result.best) == {"qePa=perf+bjeffe", "jaGli=hund"}
    assert {link.status for link in result.best.links} == {"principled"}


def test_a_shared_subject_is_counted_once():
    (result,) = lfgalign.align(*sample("control"), strict=True, top=None)
    assert lemma_links(result.best) == {"want=querer", "Marta=Marta", "sing=cantar"}
    assert len(result.best.links) == 3


def test_dependants_that_cannot_be_linked_stay_lpt_only(save):
    source = save("s.pl", xle("0 see<1> SUBJ=1; 1 idea<2,3,4> OBJ=2 OBL=3 COMP=4; 2 a; 3 b; 4 c"))
    (result,) = lfgalign.align(source, save("t.pl", xle("0 ver<1> SUBJ=1; 1 idea")), strict=True, top=None)
    assert [(link.status, link.breaks) for link in result.best.links] == [
        ("principled", ()),
        ("lpt-only", ("source-arguments",)),
    ]


def test_a_failure_names_the_principle_and_the_argument(run, save):
    source = save("s.pl", xle("0 read<1,2> SUBJ=1 OBJ=2; 1 Ana; 2 book"))
    target = save("t.pl", xle("0 leer<1,2> SUBJ=1 OBJ=2; 1 Ana; 2 libro"))
    status, out, err = run("align", source, target, "--strict", "--lpt", save("d.tsv", "read\tleer\nbook\treservar\n"))
    assert status == 1
    assert "source-arguments fails, as OBJ book has no LPT" in err
    assert "not aligned" in out


def test_a_pronoun_passes_with_a_noun_that_is_in_the_dictionary(save):
    source = save("s.pl", xle("0 run<1> SUBJ=1; 1 dog NTYPE=count"))
    target = save("t.pl", xle("0 correr<1> SUBJ=1; 1 pro"))
    (result,) = lfgalign.align(source, target, strict=True, lpt=save("d.tsv", "dog\tperro\nrun\tcorrer"))
    assert lemma_links(result.best) == {"run=correr", "dog=pro"}


def test_thirty_adjuncts_are_counted_and_ranked_without_listing_them(save):
    members = ",".join(map(str, range(1, 31)))
    path = save("s.pl", xle(f"0 go ADJUNCT={{{members}}};" + ";".join(f"{n} word{n}" for n in range(1, 31))))
    (result,) = lfgalign.align(path, path, strict=True, top=10)
    assert result.count == sum(comb(30, k) ** 2 * factorial(k) for k in range(31))
    scores = [alignment.score for alignment in result.alignments]
    assert len(scores) == 10 and scores == sorted(scores, reverse=True)


@pytest.mark.parametrize(
    ("text", "not_self_contained", "not_independent"),
    [
        ("see subject=Ana object=cat", "", ""),
        ("want subject=Ana open-clause=sing; sing subject=Ana modifier=now", "sing", "Ana sing"),
        ("sleep subject=cat; cat relative=find; find subject=Ana object=cat", "find", "find"),
    ],
)
def test_what_can_be_aligned_on_its_own(text, not_self_contained, not_independent):
    reading = analysis(text)
    sharing = sharing_in(Graph(reading))
    assert sharing.is_self_contained == [lemma not in not_self_contained.split() for lemma in lemmas_of(reading)]
    assert sharing.is_independent == [lemma not in not_independent.split() for lemma in lemmas_of(reading)]


def test_the_limit_on_pairings_is_for_shared_dependants_only(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SHARED_PAIRINGS", 2)
    control, plain = "want subject=Ana open-clause=sing; sing subject=Ana", "see subject=Ana object=cat"
    for source, target in ((control, plain), (plain, control)):
        assert "can be paired in too many ways" in search(source, target, evidence(), strict=True).failure
    assert search(plain, plain, evidence(), strict=True).count == 2


def test_a_forbidden_pair_is_not_linked_by_a_merge():
    source, target = "take object=walk", "pasear"
    assert lemma_links(best(source, target, evidence(), strict=True)) == {"take+walk=pasear"}
    failure = search(source, target, evidence(forbidden="walk=pasear"), strict=True).failure
    assert failure.endswith("(counting barred pairs as not LPT)")


@pytest.mark.parametrize("decided", [{"pinned": "go=ir"}, {"exact": True}])
def test_a_users_links_are_obeyed_though_they_break_a_principle(decided):
    answer = search("go", "ir", evidence(not_lpt="go=ir", **decided), strict=True)
    assert [link.breaks for link in next(answer.candidates).links] == ([("lpt",)] if "pinned" in decided else [])
    assert answer.notes == ["links are pinned, so the search is not strict; each link names what it breaks"]


def test_no_argument_has_a_price_and_an_lpt_only_pair_adds_no_depth():
    alignment = best("see object=idea; idea object=a clause=b", "ver object=plan", evidence(), strict=True)
    assert alignment.score == pytest.approx((-0.4 + 0.09) + (-0.4 + 0.07), abs=0.001)
    _, pair = alignment.links
    assert pair.status is Status.LPT_ONLY
