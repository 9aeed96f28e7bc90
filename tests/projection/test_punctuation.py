import pytest

from lfgalign.formats.unparsed.words import bare_word, unparsed_analysis
from lfgalign.model.sides import Sides
from lfgalign.projection.punctuation import punctuation_links


def links(text):
    return {tuple(map(int, link.split("-"))) for link in text.split()}


@pytest.mark.parametrize(
    ("source", "target", "of_words", "expected"),
    [
        ("a , b .", "x , y 。", "0-0 2-2", "1-1 3-3"),
        ("a , b , c .", "x y , z .", "0-0 2-1 4-3", "3-2 5-4"),
        ("“ a ” b", "y « x »", "1-2 3-0", "0-1 2-3"),
        ("a ( b ) .", "x -LRB- y -RRB- !", "0-0 2-2", "1-1 3-3"),
        ("a b .", "y x .", "0-1 1-0", "2-2"),
        ("a .", "x .", "", ""),
    ],
)
def test_like_marks_beside_linked_words_are_linked(source, target, of_words, expected):
    analyses = Sides(source, target).map(lambda text: unparsed_analysis("s", list(map(bare_word, text.split()))))
    analyses = analyses.map(with_penn_brackets)
    assert punctuation_links(analyses, links(of_words)) == links(expected)


def with_penn_brackets(analysis):
    words = [word._replace(word_class="PUNCT") if word.form.endswith("RB-") else word for word in analysis.words]
    return unparsed_analysis("s", words)
