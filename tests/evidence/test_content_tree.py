"""The link model sees one shape, whatever a grammar makes the head."""

import pytest

from lfgalign.evidence.item import list_items
from tests.support.made_up import analysis


def shape(text):
    """Each item as `lemma<kind<governor`."""
    items = list_items(analysis(text))
    return {f"{item.lemma}<{item.kind}<{items[item.governor].lemma if item.governor >= 0 else ''}" for item in items}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "will/AUX open-clause=be subject~Ida modifier=soon; be/VERB subject=Ida predicative=old; old/ADJ",
            "old<root< will<auxiliary<old be<auxiliary<old Ida<subject<old soon<modifier<old",
        ),
        (
            "see/VERB object=and; and/CCONJ conjunct=cat conjunct=dog",
            "see<root< cat<object<see dog<conjunct<cat and<conjunction<dog",
        ),
        ("bark/VERB subject=_pro; _pro/PRON number=three", "bark<root< three<subject<bark _pro<determiner<three"),
        (
            "want/VERB subject=Ida open-clause=go; go/VERB subject=Ida",
            "want<root< Ida<subject<want go<open-clause<want",
        ),
    ],
)
def test_content_words_are_on_top(text, expected):
    assert shape(text) == set(expected.split())


def test_control_is_told_from_raising_and_from_an_expletive():
    def subject(text):
        item = next(item for item in list_items(analysis(text)) if item.lemma == "it")
        return item.is_shared, item.is_non_thematic

    assert subject("want/VERB subject=it open-clause=go; go/VERB subject=it") == (True, False)
    assert subject("seem/VERB open-clause=go subject~it; go/VERB subject=it") == (False, False)
    assert subject("rain/VERB subject~it") == (False, True)
