from dataclasses import replace

import pytest

import lfgalign
from lfgalign.model.analysis import Sentence, Word
from lfgalign.model.enums import FunctionKind, WordClass
from tests.support.data import sample
from tests.support.made_up import analysis, best, evidence


def with_function_words(text, **kinds):
    """A sentence whose main predicate has these function words."""
    reading = analysis(text)
    words = [Word(form, form, form, WordClass.PART, 0, kind, FunctionKind(kind)) for form, kind in kinds.items()]
    return Sentence("s", (replace(reading, words=(*reading.words, *words)),))


def linked_forms(alignment):
    source, target = alignment.analyses
    return {f"{source.words[i].form}={target.words[j].form}" for i, j in alignment.word_links}


def test_word_links_reach_function_words_and_punctuation():
    (result,) = lfgalign.align(*sample("relative"))
    pairs = {(result.source.words[i].form, result.target.words[j].form) for i, j in result.best.word_links}
    assert pairs == {
        ("The", "El"),
        ("cat", "gato"),
        ("that", "que"),
        ("Pablo", "Pablo"),
        ("found", "encontró"),
        ("sleeps", "duerme"),
        (".", "."),
    }


def test_function_words_are_linked_in_order_if_both_sides_have_as_many_of_a_kind():
    source = with_function_words("go", will="auxiliary", have="auxiliary", to="marker", up="adposition", oh="other")
    target = with_function_words("ir", que="marker", para="marker", va="auxiliary", haber="auxiliary", ay="other")
    assert linked_forms(best(source, target, evidence({"go=ir": 0.9}))) == {"go=ir", "will=va", "have=haber"}


@pytest.mark.parametrize(
    ("options", "partner"),
    [({}, "que"), ({"min_score": 0.6}, "va"), ({"strict": True}, "va"), ({"method": "lca"}, "va")],
)
def test_only_the_default_method_lets_the_link_model_link_function_words(options, partner):
    source, target = (
        with_function_words("go", will="auxiliary"),
        with_function_words("ir", que="marker", va="auxiliary"),
    )
    alignment = best(source, target, evidence({"go=ir": 0.9, "will=que": 0.45}), **options)
    assert linked_forms(alignment) == {"go=ir", f"will={partner}"}


def test_a_linked_word_gets_a_further_partner_unless_the_alignment_is_accepted():
    sides, likely = ("go modifier=out", "salir"), {"go=salir": 0.9, "out=salir": 0.5}
    assert linked_forms(best(*sides, evidence(likely))) == {"go=salir", "out=salir"}
    assert linked_forms(best(*sides, evidence(likely, pinned="go=salir", exact=True))) == {"go=salir"}


def test_two_linked_words_get_no_further_link_and_an_unexpressed_one_gets_none():
    given = evidence({"go=ir": 0.9, "now=ya": 0.9, "now=ir": 0.5, "she=_pro": 0.9})
    alignment = best("go subject=she modifier=now", "ir subject=_pro modifier=ya", given)
    assert len(alignment.links) == 3 and linked_forms(alignment) == {"go=ir", "now=ya"}
