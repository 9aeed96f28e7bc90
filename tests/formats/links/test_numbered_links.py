"""Word links that carry the numbers of their pairs."""

import pytest

import lfgalign
from lfgalign import LfgalignError
from lfgalign.formats.links.pharaoh import read_pharaoh
from tests.support.data import conllu

PLAIN = "0-1 1?0\n\n1-1\n"
NUMBERED = [
    "0\t0-1 1?0\n1\n2\t1-1\n",
    "3: 1-1\n1: 0-1 1?0\n",
    "0001 1 2 S\n0001 2 1 P\n0003 2 2\n0003 1 0 S\n",
    "1\t1\t2\tS\t0.9\n1\t2\t1\tP\t0.4\n\n3\t2\t2\tS\t1\n",
]


@pytest.mark.parametrize("text", NUMBERED)
def test_they_are_read_as_plain_links_are(text, save):
    path = save("links.txt", text)
    links = [(pair.sure, pair.possible) for pair in read_pharaoh(path)]
    assert links == [([(0, 1)], [(1, 0)]), ([], []), ([(1, 1)], [])]
    assert lfgalign.evaluate(path, save("plain.txt", PLAIN)).scores["words"].f == 100


def test_the_last_pairs_may_have_no_line_for_a_link(save):
    treebank = save("t.conllu", conllu(*["owls/NOUN/2/nsubj hoot/VERB/0/root"] * 3))
    assert len(lfgalign.align(treebank, treebank, word_links=save("links.wa", "1 1 1 S\n"))) == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 0-0\n1 1-1\n", "the pair 1 has a line already"),
        ("1 0-0\n1-1\n", "this line does not start with the number"),
        ("1 1 1 S\n1 2\n", "a line needs the numbers of a pair and of two words"),
        ("1 1 1 S\n999999999 1 1\n", "the pair's number is over the limit"),
    ],
)
def test_errors_name_the_place(text, cause, save):
    with pytest.raises(LfgalignError, match=f"links.txt:2: {cause}"):
        list(read_pharaoh(save("links.txt", text)))
