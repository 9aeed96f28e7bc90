import math
import random
from collections import Counter

import numpy as np
import pytest

from lfgalign.model.analysis import Word
from lfgalign.model.sides import Sides
from lfgalign.pairing import band, lattice
from lfgalign.pairing.beads import PAIR_SHAPES, SOURCE_ONLY, TARGET_ONLY, USUAL_SHARES, Bead, likely_beads
from lfgalign.pairing.known import listed_matches
from lfgalign.pairing.search import find_beads
from lfgalign.pairing.text import Text
from tests.support.stories import SOURCE_WORDS, TARGET_WORDS, story


def texts_of(source, target):
    return Sides(source, target).map(lambda side: Text.of([Word("", word, word) for word in words] for words in side))


def partners(beads):
    return {(source, target) for bead in beads for source in bead.source for target in bead.target}


def test_split_joined_and_missing_sentences():
    source, target = story(120)
    target[90:93] = [target[90] + target[91] + target[92]]
    del target[60]
    source[30:32] = [source[30] + source[31]]
    del source[10]
    beads = find_beads(texts_of(source, target))
    odd = [(list(bead.source), list(bead.target)) for bead in beads if bead.shape != (1, 1)]
    assert odd == [([], [10]), ([29], [30, 31]), ([58], []), ([88, 89, 90], [89])]


@pytest.mark.parametrize("gap", [slice(0, 80), slice(60, 140), slice(120, 200)])
def test_a_long_gap_on_either_side(gap):
    source, target = story(200)
    kept = [position for position in range(200) if not gap.start <= position < gap.stop]
    del target[gap]
    assert partners(find_beads(texts_of(source, target))) == {(old, new) for new, old in enumerate(kept)}
    assert partners(find_beads(texts_of(target, source))) == set(enumerate(kept))


def test_a_gap_that_is_wider_than_the_band(monkeypatch):
    monkeypatch.setattr(band, "_SPARE_POINTS", 0)
    monkeypatch.setattr(band, "_LEAST_REACH", 10)
    source, target = story(400, numbers=0.3)
    del source[100:300]
    expected = {(position, position + 200 * (position >= 100)) for position in range(200)}
    assert partners(find_beads(texts_of(source, target))) == expected


def test_a_translation_that_splits_every_sentence():
    source, target = story(80, lengths=(8, 24))
    halves = [half for words in target for half in (words[: len(words) // 2], words[len(words) // 2 :])]
    found = partners(find_beads(texts_of(source, halves)))
    assert len(found ^ {(position // 2, position) for position in range(160)}) <= 4


def test_unrelated_texts_have_no_sure_pairs():
    beads = find_beads(texts_of(story(150, seed=1)[0], story(150, seed=2)[1]))
    assert not any(bead.is_pair and bead.is_sure for bead in beads)


@pytest.mark.parametrize("aid", ["dictionary", "vectors"])
def test_an_aid_decides_where_lengths_cannot(aid):
    source, target = story(8, lengths=(6, 6))
    del target[3]
    texts = texts_of(source, target)
    expected = {(position + (position >= 3), position) for position in range(7)}
    assert partners(find_beads(texts)) != expected
    if aid == "dictionary":
        beads = find_beads(texts, [listed_matches(texts, zip(SOURCE_WORDS, TARGET_WORDS, [1.0] * 300, strict=True))])
    else:
        vectors = np.random.default_rng(0).normal(size=(8, 50))
        beads = find_beads(texts, vectors=Sides(vectors, np.delete(vectors, 3, axis=0)))
    assert partners(beads) == expected


@pytest.mark.parametrize("seed", range(12))
def test_every_sentence_is_listed_once_and_in_order(seed):
    chance = random.Random(seed)
    sides = [[words * chance.randint(0, 2) for words in side[: chance.choice([1, 2, 21])]] for side in story(21, seed)]
    beads = find_beads(texts_of(*sides))
    assert [position for bead in beads for position in bead.source] == list(range(len(sides[0])))
    assert [position for bead in beads for position in bead.target] == list(range(len(sides[1])))
    assert all(0 <= bead.probability <= 1 for bead in beads)


def test_two_sentences_are_partners_although_no_bead_with_them_is_likely():
    candidates = [Bead(range(1), range(1), 0.4), Bead(range(1), range(2), 0.3)]
    assert likely_beads(candidates, 1, 2) == [Bead(range(1), range(1), 0.4), Bead(range(0), range(1, 2), 0.7)]


def all_paths(point, end, evidence):
    """Each way on from a point, as its weight and its beads: a step down, and then perhaps a run along the row."""
    row, column = point
    steps = [(SOURCE_ONLY, USUAL_SHARES[SOURCE_ONLY], [])]
    steps += [((length, 0), gap_weight(length), []) for length in range(1, end[0] + 1)]
    for number, shape in enumerate(PAIR_SHAPES):
        if row + shape.source <= end[0] and column + shape.target <= end[1]:
            weight = USUAL_SHARES[shape] * math.exp(evidence[number, row + shape.source, column + shape.target])
            steps.append((shape, weight, [(range(row, row + shape.source), range(column, column + shape.target))]))
    if point == end:
        yield 1, []
    for (down, along), weight, beads in steps:
        for length in range(end[1] - column - along + 1) if row + down <= end[0] else ():
            for rest, later in all_paths((row + down, column + along + length), end, evidence):
                yield weight * run_weight(length) * rest, beads + later


def gap_weight(length):
    return math.exp(lattice.gap_weight(length))


def run_weight(length):
    return USUAL_SHARES[TARGET_ONLY] ** length + gap_weight(length) if length else 1


def test_the_probabilities_are_those_of_all_paths_counted_one_by_one():
    end = Sides(4, 3)
    evidence = np.random.default_rng(3).normal(-2, 2, size=(len(PAIR_SHAPES), 5, 4))
    total, of_beads = 0, Counter()
    for start in range(end.target + 1):
        for weight, beads in all_paths((0, start), end, evidence):
            total += run_weight(start) * weight
            of_beads.update(dict.fromkeys(beads, run_weight(start) * weight))
    found = lattice.weigh_beads(band.band_around([], end), lambda block: evidence, USUAL_SHARES)
    assert found.weight == pytest.approx(math.log(total))
    expected = {bead: weight / total for bead, weight in of_beads.items() if weight / total > 0.005}
    assert {bead[:2]: bead.probability for bead in found.candidates} == pytest.approx(expected, abs=0.002)
