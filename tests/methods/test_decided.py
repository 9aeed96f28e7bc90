"""Every method that links predicates obeys the user's decisions."""

import pytest

from lfgalign.model.sides import Sides
from tests.support.data import lemma_links
from tests.support.made_up import best, evidence, sentence

SEE, VER = "see subject=Ana object=cat", "ver subject=Anna object=gato"
LIKELY = {"see=ver": 0.9, "Ana=Anna": 0.9, "cat=gato": 0.9}
METHODS = pytest.mark.parametrize("method", ["principles", "lca", "f-align"])


@METHODS
def test_a_pinned_link_is_there_once_and_its_rivals_are_not(method):
    alignment = best(SEE, VER, evidence(LIKELY, pinned="Ana=gato"), method=method)
    assert lemma_links(alignment) - {"cat=Anna"} == {"see=ver", "Ana=gato"}
    assert len(alignment.links) == len(lemma_links(alignment))


@METHODS
def test_a_forbidden_link_is_not_there(method):
    assert lemma_links(best("see", "ver", evidence(LIKELY, forbidden="see=ver"), method=method)) == set()


@METHODS
def test_an_accepted_alignment_is_the_pins_that_can_be_placed(method):
    given = evidence(LIKELY, pinned="cat+see=ver Ana=gone gone=Anna cat=gato", exact=True)
    alignment = best(SEE, VER, given, method=method)
    assert lemma_links(alignment) == {"see+cat=ver"}
    assert [link.score for link in alignment.links] == [1]


@METHODS
@pytest.mark.parametrize(
    ("decided", "reading"),
    [
        ({"readings": Sides(("A2",), None)}, ("A2",)),
        ({"pinned": "dog=gato"}, ("A2",)),
        ({"readings": Sides(("B1",), None)}, ("A1",)),
    ],
)
def test_a_decision_chooses_the_reading_if_there_is_such_a_one(method, decided, reading):
    source = sentence(SEE, "see modifier=dog")
    assert best(source, VER, evidence(LIKELY, **decided), method=method).source.reading == reading
