import pytest

import lfgalign
from lfgalign.model.alignment import Rival
from tests.support.data import conllu, records
from tests.support.made_up import best, evidence, lemmas_of, search

GO, IR = "go modifier=now modifier=far; far modifier=very", "ir modifier=ya modifier=lejos"


def reasons(source, target, given, **options):
    alignment = best(source, target, given, explain=True, **options)
    by_lemma = {}
    for reading, of_side in zip(
        alignment.analyses, (alignment.unlinked.source, alignment.unlinked.target), strict=True
    ):
        by_lemma |= {lemmas_of(reading)[predicate]: reason for predicate, reason in of_side.items()}
    return by_lemma


def test_a_reason_says_what_became_of_the_likeliest_partner():
    given = evidence({"go=ir": 0.9, "now=ya": 0.9, "far=lejos": 0.25, "very=ya": 0.125})
    assert reasons(GO, IR, given) == {
        "far": "its likeliest partner, lejos (0.25), has too little evidence",
        "very": "its likeliest partner, ya (0.12), is linked to now (0.90)",
        "lejos": "its likeliest partner, far (0.25), has too little evidence",
    }


def test_a_decision_is_named_on_both_sides():
    said = reasons(GO, IR, evidence({"go=ir": 0.9, "far=ya": 0.75}, forbidden="far=ya"))
    assert said["far"] == "its likeliest partner, ya (0.75), is ruled out by a decision"
    assert said["ya"] == "its likeliest partner, far (0.75), is ruled out by a decision"


def test_a_partner_under_the_least_score_is_named_as_that():
    said = reasons(GO, IR, evidence({"go=ir": 0.9, "now=ya": 0.5}), min_score=0.8)
    assert said["now"] == "its likeliest partner, ya (0.50), is under --min-score"


def test_strict_reasons_name_what_the_principles_rule_out():
    given = evidence({"go=ir": 0.9, "very=lejos": 0.75}, not_lpt="now=ir now=ya now=lejos")
    said = reasons(GO, IR, given, strict=True)
    assert said["now"] == "nothing on the other side is its LPT"
    assert said["very"] == "its governor far is unlinked"
    assert said["lejos"].endswith("very (0.75), is free, but their governors are not linked")
    said = reasons("see object=idea; idea object=a clause=b", "ver object=plan", evidence(), strict=True)
    assert said == dict.fromkeys("ab", "its governor idea is lpt-only")


@pytest.mark.parametrize(
    ("source", "target", "not_lpt", "cause"),
    [
        ("go", "ir", "go=ir", "lpt fails"),
        (
            "go subject=a modifier=b",
            "ir subject=x object=y clause=z",
            "a=y b=y a=z b=z",
            "target-arguments fails, as object y has",
        ),
        ("go subject=a object=b clause=c", "ir subject=x", "", "source-arguments fails, as go has more arguments"),
        (
            "go subject=a object=b clause=c",
            "ir modifier=x modifier=y modifier=z",
            "a=y a=z b=y b=z c=y c=z",
            "one-to-one fails, as the arguments (a, b, c)",
        ),
    ],
)
def test_a_failure_names_the_principle(source, target, not_lpt, cause):
    failure = search(source, target, evidence(not_lpt=not_lpt), strict=True).failure
    assert failure.startswith(f"no admissible alignment of go with ir: {cause}")
    assert "barred" not in failure


def test_a_links_reasons_name_its_place_in_the_structure():
    source = "see/VERB subject=Ana object=cat; cat modifier=big; big/ADJ"
    target = "ver/VERB subject=Eva modifier=gato modifier=enorme; enorme/ADJ"
    alignment = best(
        source, target, evidence(dict.fromkeys(["see=ver", "Ana=Eva", "cat=gato", "big=enorme"], 0.9)), explain=True
    )
    assert {lemmas_of(alignment.source)[link.source[0]]: link.reasons for link in alignment.links} == {
        "see": ("both main predicates", "2 pairs of their dependants are linked"),
        "Ana": ("both subjects of linked verbs",),
        "cat": ("object and modifier of linked verbs",),
        "big": ("both adjectives", "at about the same place in the sentence"),
    }


def test_a_links_reasons_name_the_evidence_of_its_words(save):
    names = ["Ana", "Boris", "Carmen", "Dmitri", "Eva", "Fatima", "Gustav", "Hilda"]
    source = save("s.conllu", conllu(*(f"{name}/PROPN/2/nsubj sings/VERB/0/root" for name in names)))
    target = save("t.conllu", conllu(*(f"{name}/PROPN/2/nsubj canta/VERB/0/root" for name in names)))
    results = lfgalign.align(source, target, lpt=save("d.tsv", "sings\tcanta\n"), explain=True)
    verb, name = results[0].best.links
    assert verb.reasons[:2] == ("in the dictionary", "linked 7 times elsewhere")
    assert name.reasons == ("spelt alike", "both subjects of linked verbs")
    assert records(lfgalign.write(results, "json"))[0]["alignments"][0]["f_links"][1]["reasons"] == list(name.reasons)

    verb.rivals = (Rival(verb.source, name.target, 0.02),)
    for format in ("text", "html"):
        shown = lfgalign.write(results[:1], format)
        assert "in the dictionary; linked 7 times elsewhere" in shown and "rivals: sings – Ana (0.02)" in shown
