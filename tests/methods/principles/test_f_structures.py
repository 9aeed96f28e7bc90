"""What only f-structures have: null pronouns, copulas, empty heads, fragments and competing readings."""

from dataclasses import replace

import pytest

from lfgalign.model.analysis import Sentence
from tests.support.data import lemma_links
from tests.support.made_up import analysis, best, evidence, search, sentence


def test_a_null_object_does_not_take_the_partner_that_the_subject_needs():
    source, target = (
        "turn/VERB subject=Ida object=_it; _it/PRON",
        "girar/VERB subject=ella modifier=ya; ella/PRON; ya/ADV",
    )
    likely = evidence({"turn=girar": 0.9, "Ida=ella": 0.35, "_it=ella": 0.55})
    assert lemma_links(best(source, target, likely)) == {"turn=girar", "Ida=ella"}


def test_a_null_pronoun_follows_its_governor():
    source = "say/VERB subject=Ida clause=go; go/VERB subject=_she; _she/PRON"
    target = "decir/VERB subject=Ida object=le clause=ir; le/PRON; ir/VERB subject=ella; ella/PRON"
    likely = evidence({"say=decir": 0.9, "Ida=Ida": 0.9, "go=ir": 0.9, "_she=le": 0.6, "_she=ella": 0.3})
    assert lemma_links(best(source, target, likely)) == {"say=decir", "Ida=Ida", "go=ir", "_she=ella"}


def test_a_copula_and_its_predicative_are_a_merge_against_one_verb():
    likely = evidence({"be=saber": 0.5, "sure=saber": 0.1, "Ida=Ida": 0.9})
    alignment = best("be/VERB subject=Ida predicative=sure; sure/ADJ", "saber/VERB subject=Ida", likely)
    assert lemma_links(alignment) == {"be+sure=saber", "Ida=Ida"}
    assert [link.status for link in alignment.links] == ["principled"] * 2


def test_two_copulas_are_linked_with_each_other():
    source, target = "be/VERB subject=Ida predicative=old; old/ADJ", "ser/VERB subject=Ida predicative=vieja; vieja/ADJ"
    likely = evidence({"be=ser": 0.5, "old=vieja": 0.9, "Ida=Ida": 0.9})
    assert lemma_links(best(source, target, likely)) == {"be=ser", "old=vieja", "Ida=Ida"}


@pytest.mark.parametrize("specifier", ["number", "determiner", "possessor"])
def test_an_empty_head_with_its_specifier_breaks_nothing(specifier):
    source, target = f"bark/VERB subject=_pro; _pro/PRON {specifier}=three", "ladrar/VERB subject=tres"
    alignment = best(source, target, evidence({"bark=ladrar": 0.9, "three=tres": 0.9}))
    assert lemma_links(alignment) == {"bark=ladrar", "_pro+three=tres"}
    assert not any(link.breaks for link in alignment.links)


def test_a_head_with_a_word_and_its_specifier_still_break_one_to_one():
    source, target = "bark/VERB subject=dog; dog number=three", "ladrar/VERB subject=tres"
    alignment = best(source, target, evidence({"bark=ladrar": 0.9, "three=tres": 0.9, "dog=tres": 0.9}))
    assert [link.breaks for link in alignment.links] == [(), ("one-to-one",)]


@pytest.mark.parametrize(("fields", "status"), [({}, "relaxed"), ({"is_fragments": True}, "unjudged")])
def test_a_fragment_parse_is_not_blamed_on_the_translation(fields, status):
    target = Sentence("s", (analysis("comer/VERB subject=Ida; pan", **fields),))
    likely = evidence({"eat=comer": 0.9, "Ida=Ida": 0.9, "bread=pan": 0.9})
    verb, *others = best("eat/VERB subject=Ida object=bread", target, likely).links
    assert (verb.status, bool(verb.violations), bool(verb.breaks)) == (status, not fields, not fields)
    assert [link.status for link in others] == ["principled"] * 2


def test_without_a_parse_nothing_is_judged_and_only_the_words_count():
    words = analysis("come/X; Ida/X; ya/X", is_parsed=False)
    target = Sentence("s", (replace(words, roots=tuple(root._replace(kind="other") for root in words.roots)),))
    likely = evidence({"eat=come": 0.9, "Ida=Ida": 0.9, "bread=ya": 0.35})
    alignment = best("eat/VERB subject=Ida object=bread", target, likely)
    assert lemma_links(alignment) == {"eat=come", "Ida=Ida"}
    assert {(link.status, link.violations) for link in alignment.links} == {("unjudged", ())}


class GuessedEvidence:
    """Probabilities that no word speaks for, but for the listed pairs."""

    def __init__(self, probabilities, of_words):
        self._guessed, self._of_words = evidence(probabilities), evidence(of_words)

    def __getattr__(self, name):
        return getattr(self._guessed, name)

    def table(self, *readings):
        table = self._guessed.table(*readings)
        vars(table)["lexical"] = self._of_words.table(*readings).lexical
        return table


def test_a_reading_does_not_win_by_leaving_an_argument_over():
    source = sentence("bark/VERB subject=dog object=yard", "bark/VERB subject=hound; hound possessor=garden")
    likely = GuessedEvidence({"bark=bellen": 0.9, "yard=Hofhund": 0.95, "hound=Hofhund": 0.45}, {"yard=Hofhund": 0.6})
    assert lemma_links(best(source, "bellen/VERB subject=Hofhund", likely)) == {"bark=bellen", "hound=Hofhund"}


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(("of_words", "reading"), [(0.0, "A2"), (1.0, "A1")])
def test_a_reading_does_not_win_by_having_more_to_link_unless_the_words_say_so(of_words, reading, strict):
    source = sentence(
        "has/VERB subject=Ida object=walk", "has/AUX open-clause=walked subject~Ida; walked/VERB subject=Ida"
    )
    probabilities = {"has=ir": 0.95, "walk=hoy": 0.95, "walked=ir": 0.9, "Ida=Ida": 0.95}
    likely = GuessedEvidence(probabilities, {"walk=hoy": of_words, "has=ir": of_words})
    answer = search(source, "ir/VERB subject=Ida modifier=hoy", likely, strict=strict)
    assert next(answer.candidates).source.reading == (reading,)


def test_a_merge_scores_the_chance_that_all_its_members_belong():
    source, target = "see/VERB object=dog; dog compound=yard", "sehen/VERB object=Hofhund"
    likely = evidence({"see=sehen": 0.875, "dog=Hofhund": 0.875, "yard=Hofhund": 0.5})
    assert [link.score for link in best(source, target, likely).links] == [0.875, 0.875 * 0.5]
    assert lemma_links(best(source, target, likely, min_score=0.45)) == {"see=sehen", "dog=Hofhund"}
