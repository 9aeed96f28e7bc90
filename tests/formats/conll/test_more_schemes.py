"""SUD's deep features, mSUD's affixes, spaCy's fixed expressions and copulas, and PROIEL."""

import pytest

import lfgalign
from tests.support.dependencies import graph


@pytest.fixture
def read(save):
    """From words written as `form|class or tag|head|label`, with `|features` too."""

    def read(sentence, profile=None):
        rows = []
        for position, word in enumerate(sentence.split(), 1):
            form, tag, head, label, features = [*word.split("|"), "_"][:5]
            rows.append(f"{position}\t{form}\t{form}\t{tag}\t{tag}\t{features}\t{head}\t{label}\t_\t_\n")
        return lfgalign.read(save("s.conllu", "".join(rows)), profile=profile)[0].first

    return read


@pytest.mark.parametrize(
    ("sentence", "relations"),
    [
        ("elle|PRON|2|subj@pass fut|AUX|0|root vue|VERB|2|comp:aux@pass", "nsubj:pass aux:pass root"),
        (
            "on|PRON|2|subj@caus fait|AUX|0|root dormir|VERB|2|comp:aux@caus Zoé|PROPN|3|comp:obj@agent",
            "nsubj:caus aux:caus root obj:agent",
        ),
        ("il|PRON|2|subj@expl reste|VERB|0|root Zoé|PROPN|2|comp:obj@agent", "expl root nsubj"),
        ("ça|PRON|3|subj@pass se|PRON|3|comp@pass boit|VERB|0|root", "nsubj:pass expl:pass root"),
        (
            "pars|VERB|0|root bien|ADV|1|mod|ExtPos=SCONJ que|SCONJ|2|unk pleuve|VERB|2|comp:obj",
            "root mark fixed advcl",
        ),
        ("mbwa|NOUN|3|subj a-|PRON|3|subj/m lala|VERB|0|root", "nsubj expl:agr root"),
        ("a-|PRON|2|subj/m lala|VERB|0|root", "nsubj root"),
        ("ki-|PRON|2|comp:obj/m ona|VERB|0|root kiti|NOUN|2|comp:obj Ali|PROPN|2|subj", "expl:agr root obj nsubj"),
    ],
)
def test_sud_has_the_relations_of_ud(sentence, relations, read):
    assert [word.function for word in read(sentence).words] == relations.split()


def test_the_noun_after_an_adposition_of_two_words_is_the_predicate(read):
    assert graph(read("walk|VERB|0|ROOT instead|ADV|1|prep of|ADP|2|pcomp Ben|PROPN|2|pobj")) == "walk(; instead Ben)"
    assert (
        graph(read("came|VERB|0|ROOT from|ADP|1|prep under|ADP|2|pcomp beds|NOUN|3|pobj")) == "came(; from under beds)"
    )


@pytest.mark.parametrize(
    "sentence",
    [
        "Ben|PROPN|2|sb ist|AUX|0|ROOT in|ADP|2|mo Ulm|PROPN|3|nk",
        "ob|SCONJ|5|cp Ben|PROPN|5|sb in|ADP|5|mo Ulm|PROPN|3|nk ist|AUX|0|ROOT",
    ],
)
def test_a_german_copula_is_folded_wherever_it_stands(sentence, read):
    assert graph(read(sentence)) == "Ulm(Ben)"


def test_proiel_in_conll(read):
    analysis = read("canis|Nb|3|sub|CASEn currit|V-|3|pred et|C-|0|pred latrat|V-|3|pred in|R-|4|adv via|Nb|5|obl")
    assert graph(analysis) == "currit(canis; latrat(; in via))"
    assert (analysis.words[0].word_class, analysis.words[0].features) == ("NOUN", {"CASE": "n"})


def test_proiel_in_xml_with_a_verb_and_a_conjunction_left_out(save):
    text = """<proiel><source><sentence id="9">
        <token id="11" form="vita" part-of-speech="Nb" morphology="-s---fn--i" head-id="14" relation="sub"/>
        <token id="12" form="brevis" part-of-speech="A-" head-id="15" relation="xobj"/>
        <token id="13" form="dura" part-of-speech="A-" head-id="15" relation="xobj"/>
        <token id="14" empty-token-sort="V" relation="pred"/>
        <token id="15" empty-token-sort="C" head-id="14" relation="xobj"/>
    </sentence></source></proiel>"""
    (sentence,) = lfgalign.read(save("s.xml", text))
    assert (sentence.id, graph(sentence.first)) == ("9", "brevis(vita; dura)")
    assert sentence.first.words[0].features["CASE"] == "n"
    with pytest.raises(lfgalign.LfgalignError, match=r"s\.xml:2: the head 77 is no token"):
        lfgalign.read(save("s.xml", text.replace('head-id="14" relation="sub"', 'head-id="77" relation="sub"')))


def test_a_perseus_treebank_is_named_with_a_way_on(save):
    text = '<treebank><sentence><word id="1" form="veni" head="0" relation="PRED"/></sentence></treebank>'
    with pytest.raises(lfgalign.LfgalignError, match=r"Perseus treebank.*Universal Dependencies"):
        lfgalign.read(save("s.xml", text))
