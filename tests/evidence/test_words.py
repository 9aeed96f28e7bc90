"""Cutting text into units, matching by stem, glosses, numerals and word order."""

import numpy as np
import pytest

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.items import items_of
from lfgalign.evidence.joined_items import JoinedItems
from lfgalign.evidence.loose_matches import lexical_words_of_gloss
from lfgalign.evidence.scripts import CUTS, words_of
from lfgalign.evidence.spelling import significant_digits
from lfgalign.evidence.word_order import count_orders, lean_of, rearranged
from tests.support.made_up import analysis


def test_a_raw_sentence_and_its_tokens_have_units_in_common():
    assert words_of("L'homme a 1,5 € : 猫が好き!") == ["l", "homme", "a", "1,5", "€", "猫が好き"]
    assert set(CUTS["long stem"]("图书馆")) <= set(CUTS["long stem"]("我在图书馆看书"))
    assert set(CUTS["long stem"]("หนังสือ")) <= set(CUTS["long stem"]("อ่านหนังสือทุกวัน"))


def matches(entries, source, target):
    dictionary = Dictionary((*entry.split("="), 1.0) for entry in entries)
    return dictionary.loose.match(*([(word,) for word in side.split()] for side in (source, target)))


def test_an_inflected_form_matches_less_than_the_headword_and_a_stranger_not_at_all():
    exact, inflected, other = matches(["book=книга"], "book", "книга книгами князь").whole[0]
    assert 1 == exact > inflected > other == 0


def test_an_entry_of_several_words_counts_in_full_where_the_sentence_has_them_all():
    entries = ["potato=pomme de terre"]
    assert matches(entries, "potato", "pomme de terre").partial.tolist() == [[1, 1, 1]]
    assert matches(entries, "potato", "pomme rouge").partial[0].tolist() == pytest.approx([1 / 3, 0])


@pytest.mark.parametrize(
    ("gloss", "words"), [("3SG-go.out-PST", ("go", "out")), ("dog=ERG", ("dog",)), ("1sg.NOM", ()), ("I", ("i",))]
)
def test_a_gloss_is_matched_without_its_grammatical_labels(gloss, words):
    assert lexical_words_of_gloss(gloss) == words


@pytest.mark.parametrize("numeral", ["12", "1,200", "1200万", "十二", "١٢", "1.2"])
def test_a_numeral_has_the_same_digits_in_any_script_and_grouping(numeral):
    assert significant_digits(numeral) == "12"


def test_a_sentence_is_rearranged_in_the_order_that_the_other_language_has_shown():
    items = JoinedItems([items_of(analysis("see/VERB object=cat"))])
    lean = lean_of(5 * count_orders(items))
    assert np.argsort(rearranged(items, lean, lean)).tolist() == [0, 1]
    assert np.argsort(rearranged(items, lean, -lean)).tolist() == [1, 0]
