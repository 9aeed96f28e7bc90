import random
from itertools import combinations
from math import comb, factorial

import pytest

import lfgalign
from lfgalign.methods.principles import strict
from lfgalign.methods.principles.check import Checker
from lfgalign.model.graph import Graph
from tests.support.data import ka_nb, lemma_links, needs_shared, sample
from tests.support.graphs import random_analysis
from tests.support.xle import xle


def link_sets(source, target):
    """Every set of one-to-one links and two-to-one merges in which no predicate is used twice."""
    singles = [[(node,) for node in range(len(side.predicates))] for side in (source, target)]
    merges = [
        [(n, edge.node) for n, p in enumerate(side.predicates) for edge in p.arguments] for side in (source, target)
    ]
    links = [(a, b) for a in singles[0] + merges[0] for b in singles[1]] + [
        (a, b) for a in singles[0] for b in merges[1]
    ]

    def extend(start, chosen, left, right):
        yield chosen
        for index in range(start, len(links)):
            a, b = links[index]
            if left.isdisjoint(a) and right.isdisjoint(b):
                yield from extend(index + 1, [*chosen, (a, b)], left | set(a), right | set(b))

    return extend(0, [], set(), set())


def brute_force(source, target, lpt):
    found = set()
    for links in link_sets(source, target):
        checker = Checker(source, target, lpt, links)
        if checker.reached([]) != set(links):  # marking links lpt-only reaches no more of them
            continue
        for size in range(len(links) + 1):
            for marked in combinations(links, size):
                if checker.admissible(marked):
                    found.add(frozenset((*link, link in marked) for link in links))
    return found


def compare_with_brute_force(seed):
    chance = random.Random(seed)
    source, target = (
        Graph(random_analysis(chance, chance.randint(2, 5), chance.choice([0, 0, 1, 2]), seed % 4 == 0)) for _ in "st"
    )
    density = chance.choice([1, 1, 0.8])
    lpt = [[chance.random() < density for _ in target.predicates] for _ in source.predicates]

    def gain(step):
        return random.Random(str((seed, step.source, step.target, step.lpt_only))).randint(-8, 8) / 4

    forest = strict.StrictSearch(source, target, lpt, gain).forest()
    ranked = list(forest.ranked()) if forest else []
    listed = [frozenset((s.source, s.target, s.lpt_only) for s in steps) for _, steps in ranked]
    assert len(listed) == len(set(listed)) == (forest.count() if forest else 0)
    assert set(listed) == brute_force(source, target, lpt)
    assert [score for score, _ in ranked] == sorted((sum(map(gain, steps)) for _, steps in ranked), reverse=True)
    assert all(score == sum(map(gain, steps)) for score, steps in ranked)
    return len(listed)


@pytest.mark.parametrize("few", [0, 24], ids=["by assignment", "by constraints"])
def test_enumeration_equals_brute_force_and_comes_sorted(few, monkeypatch):
    monkeypatch.setattr(strict, "_FEW", few)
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
