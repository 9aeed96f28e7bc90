"""Sentences and words are found by their text, and never by a guess."""

import pytest

from lfgalign.model.sides import Sides
from lfgalign.refinding.sentences import find_in_treebanks, find_pairs, letters
from lfgalign.refinding.words import find_words


@pytest.mark.parametrize(
    ("saved", "today", "positions"),
    [
        ("owls hoot", "Now Owls hoot", {0: (1,), 1: (2,)}),
        ("we can not go", "we cannot go now", {0: (0,), 1: (1,), 2: (1,), 3: (2,)}),
        ("we cannot go", "we really can not go", {0: (0,), 1: (2, 3), 2: (4,)}),
        ("the owl hoots", "the lark and the owl hoots", {1: (4,), 2: (5,)}),
        ("a very very old owl", "a very old owl", {0: (0,), 3: (2,), 4: (3,)}),
        ("the cat sleeps", "the cattle sleeps", {0: (0,), 2: (2,)}),
        ("today owls hoot", "owls hoot today", {0: (2,), 1: (0,), 2: (1,)}),
    ],
)
def test_words(saved, today, positions):
    assert find_words(saved.split(), today.split()) == positions


def pairs(**texts):
    return {id: Sides(*(letters([side]) for side in text.split("|"))) for id, text in texts.items()}


OWLS, LARKS, YES = "Owls hoot at night|Eulen rufen nachts", "Larks sing|Lerchen singen", "Yes|Ja"


def test_pairs_that_have_exchanged_their_ids():
    assert find_pairs(pairs(a=OWLS, b=LARKS), pairs(a=LARKS, b=OWLS)) == {"a": "b", "b": "a"}


def test_an_edited_pair_is_known_by_its_ids_or_by_its_other_side():
    edited = OWLS.replace("at night", "all night")
    assert find_pairs(pairs(a=OWLS), pairs(a=edited.replace("rufen", "riefen"))) == {"a": "a"}
    assert find_pairs(pairs(a=OWLS), pairs(a=LARKS, b=edited)) == {"a": "b"}


def test_another_pair_under_the_same_ids_is_not_taken():
    assert find_pairs(pairs(a=OWLS), pairs(a=LARKS)) == {}


def test_of_two_like_pairs_only_one_that_has_stayed_is_found():
    assert find_pairs(pairs(a=YES, b=YES), pairs(a=YES, c=YES)) == {"a": "a", "b": "c"}
    assert find_pairs(pairs(a=YES), pairs(b=YES, c=YES)) == find_pairs(pairs(a=YES, b=YES), pairs(c=YES)) == {}


def test_a_sentence_that_occurs_twice_goes_with_its_translation():
    treebanks = Sides({"1": "yes", "2": "no", "3": "yes"}, {"1": "doch", "2": "nein", "3": "ja"})
    assert find_in_treebanks({Sides("1", "1"): Sides("yes", "ja")}, treebanks) == {("1", "1"): ("3", "3")}
