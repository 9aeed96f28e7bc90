"""Labels: against a brute-force reading of the principles, with a dictionary, in words, and read back."""

import csv
import io
import json
import random
from collections import Counter

import pytest

import lfgalign
from lfgalign.methods.labels.check import label_links
from lfgalign.model.alignment import Alignment, Link, Rival
from lfgalign.model.decision import Constraints
from lfgalign.model.enums import Cause, Principle
from lfgalign.model.sides import Sides
from lfgalign.model.wording import violations_in_words
from lfgalign.pipeline.align import align_pair
from lfgalign.pipeline.imported.results import load_saved
from tests.support import label_oracle
from tests.support.data import DATA, DICTIONARY, EN, ES, KA_NB, conllu, needs_shared, open_run, records, sample
from tests.support.graphs import random_analysis
from tests.support.made_up import analysis, ends


def check_against_oracle(alignment, not_lpt=()):
    """Returns how often each principle was broken for each cause."""
    links = [link.ends for link in alignment.links]
    seen = Counter()
    for link in alignment.links:
        expected = label_oracle.violations(alignment.analyses, links, link.ends, not_lpt)
        if alignment.source.is_fragments or alignment.target.is_fragments:
            assert (link.violations, link.status) == ((), "unjudged" if expected else "principled")
            continue
        assert set(link.violations) == expected and len(link.violations) == len(expected)
        assert link.breaks == tuple(name for name in Principle if name in {principle for principle, *_ in expected})
        assert (link.status == "principled") == (not expected)
        assert link.governors_linked == label_oracle.are_governors_linked(alignment.analyses, links, link.ends)
        assert len(violations_in_words(alignment, link)) == len(expected)
        seen.update((principle, cause) for principle, _, _, cause in expected)
    return seen


def random_ends(chance, reading):
    """Most are single predicates; the others are merges, connected or not, as a user may pin them."""
    free = list(range(len(reading.predicates)))
    chance.shuffle(free)
    while free:
        yield tuple(sorted(free.pop() for _ in range(min(len(free), chance.choice([1, 1, 1, 1, 2, 2, 3])))))


def test_random_links_in_random_graphs():
    seen = Counter()
    for seed in range(1500):
        chance = random.Random(seed)
        source, target = (random_analysis(chance, chance.randint(1, 7), seed % 4, seed % 5 == 0) for _ in "st")
        pairs = zip(random_ends(chance, source), random_ends(chance, target), strict=False)
        alignment = Alignment(source, target, 0, [Link(*pair) for pair in pairs if chance.random() < 0.85])
        not_lpt = [link.ends for link in alignment.links if chance.random() < 0.15]
        label_links(alignment, not_lpt)
        seen += check_against_oracle(alignment, not_lpt)
    assert {principle for principle, _ in seen} == set(Principle) and {cause for _, cause in seen} == set(Cause)


@needs_shared
@pytest.mark.parametrize("options", [{}, {"strict": True}, {"method": "lca"}, {"method": "f-align"}], ids=str)
def test_every_method_on_real_treebanks(options, save):
    pud = []
    for side in ("source", "target"):
        sentences = (DATA / "pud" / "en-ru" / f"{side}.conllu").read_text(encoding="utf-8").split("\n\n")
        pud.append(save(f"{side}.conllu", "\n\n".join(sentences[:30]) + "\n\n"))
    pairs = save("pairs.tsv", "".join((KA_NB / "pairs.tsv").read_text().splitlines(keepends=True)[::5]))
    results = lfgalign.align(*pud, top=2, **options) + lfgalign.align(
        KA_NB / "ka", KA_NB / "nb", pairs=pairs, **options
    )
    seen = Counter()
    for result in results:
        for alignment in result.alignments:
            seen += check_against_oracle(alignment)
            if options.get("strict"):
                assert all(link.status != "relaxed" and link.governors_linked for link in alignment.links)
    assert seen["source-arguments", "no-partner"]


def words(source, target, links, not_lpt=""):
    """What is said of the first of the links."""
    readings = Sides(analysis(source), analysis(target))
    alignment = Alignment(*readings, 0, [Link(*ends(readings, link)) for link in links.split()])
    label_links(alignment, [ends(readings, link) for link in not_lpt.split()])
    return violations_in_words(alignment, alignment.links[0])


def test_each_cause_has_its_words():
    eat, comer = "eat subject=Ana object=cake", "comer subject=Anna"
    assert words(eat, comer, "eat=comer Ana=Anna") == ["the object cake has no partner"]
    assert words(comer, eat, "comer=eat Anna=Ana") == ["the object cake has no partner"]
    assert words(eat, f"{comer} modifier=trozo; trozo modifier=tarta", "eat=comer Ana=Anna cake=tarta") == [
        "the object cake is linked to tarta, which is no dependant of comer"
    ]
    assert words("go modifier=today", "decir clause=ir modifier=hoy", "go=ir today=hoy") == [
        "the modifier today is linked to hoy, outside ir"
    ]
    assert words("sing modifier=usually", "soler open-clause=cantar", "sing=cantar usually=soler") == [
        "the modifier usually is linked to soler, which governs cantar (a head switch)"
    ]
    assert words("go modifier=out", "salir", "go+out=salir") == [
        "the modifier out is part of the merge, so salir has several partners"
    ]
    assert words(eat, comer, "eat=comer Ana+cake=Anna") == [
        "the object cake is part of the merge Ana + cake, which is linked to Anna"
    ]
    assert words("go subject=Ana", "ir subject=Eva", "go=ir Ana=Eva", not_lpt="go=ir Ana=Eva") == [
        "by the dictionary, ir does not translate go",
        "the subject Ana is linked to Eva, against the dictionary",
        "the subject Eva is linked to Ana, against the dictionary",
    ]


@pytest.fixture
def cake(save):
    source = conllu("Ana/PROPN/2/nsubj ate/VERB/0/root <cake>/NOUN/2/obj")
    target = conllu("Ana/PROPN/2/nsubj comió/VERB/0/root")
    dictionary = save("d.tsv", "ate\tcomió\t1\n<cake>\tcomió\t0\n")
    return save("s.conllu", source), save("t.conllu", target), "--lpt", dictionary, "--min-score", "0.5"


@pytest.mark.parametrize(
    ("format", "cake_as"),
    [
        ("text", "<cake>"),
        ("tsv", "<cake>"),
        ("html", "&lt;cake&gt;"),
        ("svg", "&lt;cake&gt;"),
        ("latex", r"\textless{}cake\textgreater{}"),
    ],
)
def test_every_view_says_it_in_words(format, cake_as, cake, run):
    assert f"the object {cake_as} has no partner" in run("align", *cake, "--format", format).out


def test_the_json_names_the_dependant_by_its_id(cake, run):
    (record,) = records(run("align", *cake, "--format", "json").out)
    verb, name = record["alignments"][0]["f_links"]
    assert verb["violations"] == [
        {"principle": "source-arguments", "side": "source", "dependant": "3", "cause": "no-partner"}
    ]
    assert (name["status"], name["violations"], name["governors_linked"]) == ("principled", [], True)


def test_a_link_whose_governors_are_not_linked_breaks_nothing(save, run):
    source = save("s.conllu", conllu("saw/VERB/0/root photo/NOUN/1/obj Ljubljana/PROPN/2/nmod"))
    target = save("t.conllu", conllu("vio/VERB/0/root foto/NOUN/1/obj Ljubljana/PROPN/1/obl"))
    rows = csv.DictReader(io.StringIO(run("align", source, target, "--format", "tsv").out), delimiter="\t")
    labels = {row["source lemma"]: (row["status"], row["governors linked"]) for row in rows}
    assert (labels["Ljubljana"], labels["photo"]) == (("principled", "no"), ("relaxed", "yes"))
    (line,) = (
        line for line in run("align", source, target).out.split("\n") if line.count("Ljubljana") == 2 and "↔" in line
    )
    assert line.endswith("  governors not linked")


def breaks_with(dictionary, save, **options):
    """What dog – perro breaks, where a user has accepted it and cat – gato."""
    source = save("s.conllu", conllu("dog/NOUN/0/root cat/NOUN/1/conj"))
    target = save("t.conllu", conllu("perro/NOUN/0/root gato/NOUN/1/conj"))
    path = save("d.tsv", dictionary)
    with open_run(source, target, lpt=path, **options) as run:
        pins = Sides(("1",), ("1",)), Sides(("2",), ("2",))
        return align_pair(run, 0, Constraints(pins, exact=True)).best.links[0].breaks


@pytest.mark.parametrize(
    ("dictionary", "is_contradicted"),
    [
        ("dog\tperro\ncat\tgato\n", False),
        ("dog\tcan\nhound\tperro\ncat\tgato\n", False),  # it has both words, and lacks the pair
        ("dog\tgato\ncat\tgato\n", False),  # the other translation has a listed partner of its own
        ("dog\tgato\n", True),
        ("cat\tperro\n", True),
        ("dog\tperro\t0\ncat\tgato\t1\n", True),
    ],
)
def test_only_a_dictionary_that_speaks_against_a_pair_breaks_lpt(dictionary, is_contradicted, save):
    assert breaks_with(dictionary, save) == (("lpt",) if is_contradicted else ())


def test_with_strict_a_pair_that_the_dictionary_lacks_breaks_lpt(save):
    assert breaks_with("dog\tcan\ncat\tgato\n", save, strict=True) == ("lpt",)


def read_back(source, target, path):
    with open_run(source, target) as run:
        saved = load_saved(run.corpus, path)
        return [saved.align(run, index) for index in range(len(run.corpus.pairs))]


def links_as_json(results):
    return [record["alignments"][0]["f_links"] for record in records(lfgalign.write(results, "json"))]


def test_stored_labels_scores_and_rivals_are_read_back_without_the_dictionary(save):
    dictionary = save("d.tsv", DICTIONARY.read_text(encoding="utf-8") + "Marta\tMarta\t0\n")
    results = lfgalign.align(EN, ES, lpt=dictionary, method="f-align")
    results[0].best.links[0].rivals = (Rival((0,), (1,), 0.125),)
    written = links_as_json(results)
    assert written[0][0]["rivals"][0].keys() == {"source", "target", "score"}
    assert any("lpt" in link["breaks"] for links in written for link in links)
    assert links_as_json(read_back(EN, ES, save("r.jsonl", lfgalign.write(results, "json")))) == written


def test_results_without_violations_get_true_labels(save):
    (record,) = records(lfgalign.write(lfgalign.align(*sample("head-switch"), lpt=DICTIONARY), "json"))
    for link in record["alignments"][0]["f_links"]:
        del link["violations"], link["governors_linked"], link["rivals"]
        link |= {"status": "relaxed", "breaks": ["target-arguments"]}
    (result,) = read_back(*sample("head-switch"), save("r.jsonl", json.dumps(record)))
    assert Counter(link.status for link in result.best.links) == {"relaxed": 2, "principled": 1}
    check_against_oracle(result.best)


@pytest.mark.parametrize(
    "wrong", [{"violations": 3}, {"violations": ["lpt"]}, {"rivals": [{"source": ["1"]}]}, {"score": "high"}], ids=str
)
def test_a_stored_link_of_the_wrong_shape_is_an_error_with_its_line(wrong, save):
    (record,) = records(lfgalign.write(lfgalign.align(*sample("plain")), "json"))
    record["alignments"][0]["f_links"][0] |= wrong
    with pytest.raises(lfgalign.LfgalignError, match=r"r\.jsonl.*1.*should be"):
        lfgalign.divergences(*sample("plain"), results=save("r.jsonl", json.dumps(record)))
