import pytest

import lfgalign
from tests.support.data import conllu, lemma_links, sample

AWKWARD = """\
1-2	Al	_	_	_	_	_	_	_	_
1	A	_	ADP	_	_	3	case	_	_
2	el	_	DET	_	Number=Sing	3	det	_	_
3	New York	_	PROPN	_	_	5	obl	_	_
4	Ana	Ana	PROPN	_	_	5	nsubj	5:nsubj|6:nsubj:xsubj	_
5	quiere	querer	VERB	_	Tense=Pres	0	root	_	_
5.1	_	_	_	_	_	_	_	5:conj	_
6	ir	ir	VERB	_	_	5	xcomp	5:xcomp|5.1:dep	_
7	Sí	sí	INTJ	_	_	0	root	_	_"""


def test_ranges_empty_nodes_spaces_missing_lemmas_and_several_roots(save):
    (sentence,) = lfgalign.read(save("s.conllu", AWKWARD))
    analysis = sentence.readings[0]
    outline = [
        (depth, edge.function, analysis.predicates[edge.node].lemma, met) for depth, edge, met in analysis.outline()
    ]
    assert (sentence.id, len(analysis.words)) == ("1", 7)
    assert outline == [
        (0, "root", "querer", False),
        (1, "nsubj", "Ana", False),
        (1, "xcomp", "ir", False),
        (2, "nsubj:xsubj", "Ana", True),
        (1, "obl", "New York", False),
        (0, "root", "sí", False),
    ]
    assert analysis.features(0) == {"case": {"Form": "a"}, "det": {"Form": "el", "Number": "Sing"}}
    assert [len(analysis.predicates[2].arguments), len(analysis.predicates[2].adjuncts)] == [2, 1]


def test_one_side_may_be_xle(save):
    target = conllu("Marta/PROPN/2/nsubj lee/VERB/0/root una/DET/4/det carta/NOUN/2/obj")
    (result,) = lfgalign.align(sample("plain")[0], save("t.conllu", target))
    assert lemma_links(result.best) == {"read=lee", "Marta=Marta", "letter=carta"}
    assert result.best.word_links == [(0, 0), (1, 1), (2, 2), (3, 3)]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ("a/X/9/dep", ":5: the head is 9"),
        ("a/X/_/dep", ":5: the head is '_'"),
    ],
)
def test_a_bad_sentence_fails_alone(bad, message, run, save):
    good = "cats/NOUN/0/root"
    status, out, err = run(
        "align",
        save("s.conllu", conllu(good, bad, good)),
        save("t.conllu", conllu(good, good, good)),
        "--format",
        "pharaoh",
    )
    assert (status, out) == (1, "0-0\n\n0-0\n")
    assert f"s.conllu{message}" in err and "1 failed (s2)" in err


def test_arguments_are_in_the_profiles_order_and_adpositions_are_skipped(save):
    text = conllu("it/NOUN/2/obj wrote/VERB/0/root Ana/X/2/nsubj:pass out/X/6/case of/X/6/case fun/NOUN/2/obl")
    verb = lfgalign.read(save("s.conllu", text))[0].first.predicates[1]
    assert [(argument.function, argument.kind) for argument in verb.arguments] == [
        ("nsubj:pass", "subject"),
        ("obj", "object"),
    ]
    assert [adjunct.via for adjunct in verb.adjuncts] == ["out of"]


def test_a_relative_clause_has_its_pronoun_as_subject_and_not_the_antecedent_too(save):
    rows = [
        "1\tdogs\tdog\tNOUN\t_\t_\t3\tnsubj\t3:nsubj|4:nsubj\t_",
        "2\tthat\tthat\tPRON\t_\t_\t4\tnsubj\t1:ref\t_",
        "3\tsleep\tsleep\tVERB\t_\t_\t0\troot\t0:root\t_",
        "4\tbark\tbark\tVERB\t_\t_\t1\tacl:relcl\t1:acl:relcl\t_",
    ]
    predicates = lfgalign.read(save("s.conllu", "\n".join(rows)))[0].first.predicates
    assert [predicates[argument.node].lemma for argument in predicates[3].arguments] == ["that"]


def test_sentences_are_told_apart_without_an_empty_line(save):
    text = conllu("cats/NOUN/0/root", "dogs/NOUN/0/root").replace("\n\n", "\n")
    sentences = lfgalign.read(save("s.conllu", text))
    assert [(sentence.id, sentence.first.text) for sentence in sentences] == [("s1", "cats"), ("s2", "dogs")]
