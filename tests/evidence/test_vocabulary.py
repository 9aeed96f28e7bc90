import random

import pytest

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.scripts import words_of
from lfgalign.evidence.stems import parts_of, stem_likeness
from lfgalign.evidence.vocabulary import Occurrences, Vocabulary


def can_match(name, headword):
    """As it is, or by the stem or a part of any word."""
    if Dictionary([(headword, "x", 1.0)]).look_up([(name,)], []).source_is_known.any():
        return True
    return any(
        stem_likeness(word, listed) or listed in parts_of(word)
        for word in words_of(name)
        for listed in words_of(headword)
    )


@pytest.mark.parametrize("letters", ["aaabB", "aaab -#*'", "ддяЁ-", "ssßﬁfi", "가가다 ", "鳥唱歌a", "ककाि", "กาน"])
def test_no_headword_that_can_match_is_ruled_out(letters):
    chance = random.Random(1)
    matches = 0
    for _ in range(600):
        name, other = ("".join(chance.choices(letters, k=chance.randint(1, 9))) for _ in range(2))
        headword = (name[chance.randint(0, 1) : chance.randint(1, 9)] + other[: chance.randint(0, 4)]).strip()
        if headword and can_match(name, headword):
            matches += 1
            assert Vocabulary([name]).may_match(headword), (name, headword)
    assert matches > 50


def test_what_only_begins_alike_is_ruled_out():
    words = Vocabulary(["contains", "A380", "1990s"])
    assert not any(map(words.may_match, ["continent", "A320", "co", "big continent"]))
    assert all(map(words.may_match, ["contain", "a380", "1990", "to contain sth."]))


def test_where_a_word_and_its_forms_stand():
    occurrences = Occurrences()
    for position, names in enumerate([["Chanter", "da-Sveba"], ["chantait"], ["chat"]]):
        occurrences.add(names, position)
    assert occurrences.of_word("chanter") == occurrences.of_word("daSveba") == {0}
    assert occurrences.of_any_form("chanter") == {0, 1}
