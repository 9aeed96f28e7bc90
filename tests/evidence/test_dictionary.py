import pytest

import lfgalign
from lfgalign import LfgalignWarning
from lfgalign.evidence.dictionary import Dictionary
from tests.support.data import EN, ES


def test_exact_case_wins_and_other_case_still_matches():
    dictionary = Dictionary([("kari", "port", 1.0), ("Kari", "vind", 1.0), ("KATA", "Katt", 1.0)])
    weights, _, _ = dictionary.look_up([("kari",), ("Kari",), ("kata",)], [("port",), ("vind",), ("katt",)])
    assert weights.tolist() == [[1, -1, -1], [-1, 1, -1], [-1, -1, 1]]


def test_a_word_form_or_an_undecorated_lemma_matches():
    dictionary = Dictionary([("qePa", "bjeffet", 0.5)])
    assert dictionary.look_up([("*-qePa", "qePs")], [("bjeffe", "bjeffet")])[0].tolist() == [[0.5]]


@pytest.mark.parametrize(
    ("content", "message"), [("perro\tdog\nleer\tread", "columns swapped"), ("x\ty", "matches nothing")]
)
def test_a_useless_dictionary_gets_a_warning(content, message, save):
    with pytest.warns(LfgalignWarning, match=message):
        lfgalign.align(EN, ES, lpt=save("d.tsv", content))
