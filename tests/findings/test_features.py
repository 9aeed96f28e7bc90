import json
import random
import re
from collections import Counter
from itertools import combinations

import pytest

import lfgalign
from lfgalign.findings.matching import match_features
from lfgalign.findings.signatures import Grouper, signature
from tests.support.data import DATA, EN, ES, needs_shared


def planted(seed, size=300):
    """NUM goes with N, and CASE less surely with K. NOISE and DECOY go with nothing, and any feature may be absent."""
    chance = random.Random(seed)
    nodes = []
    for _ in range(size):
        source = {"NUM": chance.choice("sp"), "CASE": chance.choice("nad"), "NOISE": chance.choice("xy")}
        target = {
            "N": source["NUM"].upper() if chance.random() < 0.95 else "D",
            "K": source["CASE"].upper() if chance.random() < 0.85 else chance.choice("NAD"),
            "DECOY": chance.choice("1111111112"),
        }
        nodes.append(
            tuple({name: value for name, value in side.items() if chance.random() < 0.9} for side in (source, target))
        )
    return nodes


def matched(nodes, measure, **options):
    grouper = Grouper()
    for source, target in nodes:
        grouper.add(tuple(source.items()), tuple(target.items()))
    return match_features(grouper.groups(), (measure,), **options)


def slow_covariation(nodes):
    """Step 3 of the paper's figure 3, pair by pair."""
    counts, totals = Counter(), Counter()
    for (x1, y1), (x2, y2) in combinations(nodes, 2):
        if x1.keys() == x2.keys() and y1.keys() == y2.keys():
            changed, answered = [a for a in x1 if x1[a] != x2[a]], [b for b in y1 if y1[b] != y2[b]]
            if len(changed) == 1 and len(answered) <= 1:
                counts[changed[0], answered[0] if answered else None] += 1
                totals[changed[0]] += 1
    return {pair: count / totals[pair[0]] for pair, count in counts.items()}


def slow_predictability(nodes):
    """The paper's formula 1, less the baseline."""
    scores = {}
    for a in {name for source, _ in nodes for name in source}:
        for b in {name for _, target in nodes for name in target}:
            both = Counter((source.get(a), target.get(b)) for source, target in nodes)
            best = sum(max(n for (x, _), n in both.items() if x == value) for value in {x for x, _ in both})
            if gain := best - max(Counter(target.get(b) for _, target in nodes).values()):
                scores[a, b] = gain / len(nodes)
    return scores


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("reverse", [False, True])
def test_scores_equal_a_slow_reading_of_the_paper(seed, reverse):
    nodes = planted(seed)
    turned = [node[::-1] for node in nodes] if reverse else nodes
    for measure, slow in (("covariation", slow_covariation), ("predictability", slow_predictability)):
        found = matched(nodes, measure, iterations=1, reverse=reverse)
        assert {(m.source, m.target): m.score for m in found.scores[measure]} == pytest.approx(slow(turned))


@pytest.mark.parametrize("measure", ["covariation", "predictability"])
def test_planted_matches_are_found_with_their_values(measure):
    matches = {match.source: match for match in matched(planted(0), measure).matches}
    assert (matches["NUM"].target, matches["CASE"].target) == ("N", "K")
    assert {(row.source, row.target) for row in matches["NUM"].values} == {("s", "S"), ("p", "P")}
    assert matches["NOISE"].target is None if measure == "covariation" else "NOISE" not in matches
    assert not matches["NUM"].thin and all(match.thin for match in matched(planted(0, 20), measure).matches)


def test_a_second_round_sees_what_a_matched_feature_hid():
    nodes = [({"A": a, "B": b}, {"X": a, "Y": b}) for a, b in ("11", "21", "32")]
    assert [(m.source, m.target, m.iteration) for m in matched(nodes, "covariation").matches] == [
        ("A", "X", 1),
        ("B", "Y", 2),
    ]


def test_a_target_feature_is_used_again_only_on_request():
    nodes = [({name: value}, {"X": value}) for name in "AB" for value in "12"]
    assert [m.target for m in matched(nodes, "covariation").matches] == ["X", None]
    assert [m.target for m in matched(nodes, "covariation", reuse=True).matches] == ["X", "X"]


def test_marking_the_same_word_class_does_not_outrank_matching_values():
    nouns = [({"NUM": n}, {"N": n, "PERS": "3"}) for n in "sssp" * 10]
    others = [({}, {"N": "s"})] * 40
    assert matched(nouns + others, "predictability").matches[0].target == "N"
    assert matched(nouns + others, "predictability", by_score=True).matches[0].target == "PERS"


def test_sub_structures_are_whole_or_split():
    features = {"TNS-ASP": {"TENSE": "past", "MOOD": "ind"}}
    assert signature(features, whole=True) == (("TNS-ASP", "[MOOD ind, TENSE past]"),)
    assert signature(features, whole=False) == (("TNS-ASP.TENSE", "past"), ("TNS-ASP.MOOD", "ind"))


def test_every_format_has_the_tense_match(run):
    assert any(
        m["source"] == m["target"] == "TNS-ASP.TENSE"
        for m in json.loads(run("features", EN, ES, "--format", "json").out)["matches"]
    )
    for format in ("text", "tsv", "html"):
        assert "past → past" in run("features", EN, ES, "--format", format).out


@needs_shared
@pytest.mark.parametrize("language", ["fr", "ru"])
def test_number_matches_number_whatever_the_target_calls_it(language, save):
    source, target = (DATA / "pud" / f"en-{language}" / f"{side}.conllu" for side in ("source", "target"))
    saved = save("results", lfgalign.write(lfgalign.align(source, target, jobs=2), "json"))
    plain = lfgalign.features(source, target, results=saved, jobs=2).matches
    for measure in ("covariation", "predictability"):
        (match,) = [m for m in plain if (m.measure, m.source) == (measure, "Number")]
        assert match.target == "Number" and {row[:2] for row in match.values} == {("Sing", "Sing"), ("Plur", "Plur")}

    nonsense = re.sub(
        r"(?<=[\t|])([A-Z]\w+)=([\w,]+)", lambda m: f"Q{m[1][::-1]}=Z{m[2][::-1]}", target.read_text(encoding="utf-8")
    )
    renamed = lfgalign.features(source, save("t.conllu", nonsense), results=saved, jobs=2).matches
    restored = [
        (m.source, m.target and re.sub(r"Q(\w+)", lambda name: name[1][::-1], m.target), m.score) for m in renamed
    ]
    assert restored == [(m.source, m.target, m.score) for m in plain]
