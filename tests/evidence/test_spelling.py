import pytest

from lfgalign.evidence.cells import Cells
from lfgalign.evidence.spelling import SpellingComparison, Spellings, spelling_of


def similarity(a, b):
    source, target = ([Spellings.of([spelling_of(word, word)])] for word in (a, b))
    return SpellingComparison(source, target, Cells([1], [1])).similarity.item()


@pytest.mark.parametrize(
    ("a", "b"), [("Obama", "Обама"), ("Athena", "Αθηνα"), ("sigareti", "სიგარეტი"), ("1,500", "١٥٠٠"), ("café", "CAFE")]
)
def test_names_and_numbers_match_across_scripts(a, b):
    assert similarity(a, b) >= 0.8


def test_unrelated_and_unexpressed_words_do_not():
    assert similarity("window", "карта") < 0.3
    assert similarity("", "") == 0
