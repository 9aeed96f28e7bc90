import pytest

import lfgalign
from tests.support.data import conllu
from tests.support.dependencies import graph, tagged

CAT = "cats/NOUN/2/nsubj purr/VERB/0/root"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{id} {form} _ _ {tag} _ {head} {label}"),
        ("", "{id} {form} _ _ {tag} _ {head} {label} _ _"),
        ("", "{id} {form} _ _ {tag} {tag} _ _ {head} {head} {label} {label} _ _ A0"),
        ("", "{id} {form} _ _ _ {tag} _ _ _ {head} _ {label} _ _"),
        ("", "{id} {form} _ {tag} O {head} {label}"),
        ("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n", "{id} {form} _ _ {tag} _ {head} {label} _ _"),
        ("word pos deprel head\n", "{form} {tag} {label} {head}"),
        ("# global.columns = ID FORM XPOS HEAD DEPREL\n", "{id} {form} {tag} {head} {label}"),
    ],
)
@pytest.mark.parametrize("separator", ["\t", " ", "   "])
def test_other_columns(header, row, separator, save):
    rows = [
        row.format(id=1, form="cats", tag="NNS", head=2, label="nsubj"),
        row.format(id=2, form="purr", tag="VBP", head=0, label="root"),
    ]
    text = (header + ("\n".join(rows) + "\n\n") * 2).replace(" ", separator)
    sentences = lfgalign.read(save("s.txt", text))
    assert [graph(sentence.first) for sentence in sentences] == ["purr(cats)"] * 2
    assert [word.word_class for word in sentences[1].first.words] == ["NOUN", "VERB"]


def test_malt_tab_has_no_ids_and_no_comments(save):
    text = "cats\tNNS\t2\tnsubj\nlike\tVBP\t0\troot\n#\tNN\t2\tobj\n1\tCD\t3\tnummod\n"
    assert [graph(sentence.first) for sentence in lfgalign.read(save("s.tab", text))] == ["like(cats, #(; 1))"]


@pytest.mark.parametrize("empty", ["# sent_id = gap\n# text =\n\n", "# sent_id = gap\n"])
def test_an_empty_sentence_keeps_its_place(empty, save):
    first, second, _ = conllu(CAT, CAT).split("\n\n")
    source = save("s.conllu", f"# newdoc\n\n{first}\n\n{empty}{second}\n\n# the end\n")
    results = lfgalign.align(source, save("t.conllu", conllu(CAT, CAT, CAT)))
    assert [(result.source_id, bool(result.error)) for result in results] == [
        ("s1", False),
        ("gap", True),
        ("s2", False),
    ]
    assert "s.conllu:7: the sentence has no words" in results[1].error


def test_an_empty_sentence_without_an_id_counts(save):
    rows = tagged("cats/NNS/0/root")
    path = save("s.conllu", f"# text = cats\n{rows}# text = ...\n\n# text = cats\n{rows}")
    assert [bool(result.error) for result in lfgalign.align(path, path)] == [False, True, False]


def test_id_text_and_glosses(save):
    text = (
        "# sent_id 7\n# text = Katte spinder.\n# text_en = Cats purr.\n\n"
        "1\tKatte\tkat\tNOUN\t_\t_\t2\tnsubj\t_\tGloss=cat|MGloss=cat-PL\n"
        "2\tspinder\tspinde\tVERB\t_\t_\t0\troot\t_\tLGloss=spin|Gloss=purr=PRS\n"
    )
    (sentence,) = lfgalign.read(save("s.conllu", text))
    assert (sentence.id, sentence.first.written, sentence.first.text) == ("7", "Katte spinder.", "Katte spinder")
    assert [word.gloss for word in sentence.first.words] == ["cat-PL", "purr=PRS"]


@pytest.mark.parametrize("space", [" ", "\n", "\n\n", "\n  "])
@pytest.mark.parametrize("id", [1, 3])
def test_white_space_is_no_predicate(space, id, save):
    head = 3 if id == 1 else 2
    rows = [f"cats\t_\tNOUN\t_\t_\t{head}\tnsubj", "purr\t_\tVERB\t_\t_\t0\troot"]
    rows.insert(id - 1, f"{space}\t{space}\tSPACE\t_SP\t_\t{head}\tdep")
    text = "".join(f"{number}\t{row}\t_\t_\n" for number, row in enumerate(rows, 1))
    assert [graph(sentence.first) for sentence in lfgalign.read(save("s", f"{text}\n{text}"))] == ["purr(cats)"] * 2


def test_a_file_that_is_only_tagged_is_aligned_by_its_words(save):
    source = save("s.conllu", conllu("the/DET/_/_ cats/NOUN/_/_ purr/VERB/_/_"))
    (result,) = lfgalign.align(source, save("t.conllu", conllu(CAT)))
    assert result.best.word_links == [(1, 0), (2, 1)] and not result.best.source.is_parsed


def test_a_sentence_without_heads_among_parsed_ones_is_named(save):
    with pytest.warns(lfgalign.LfgalignWarning, match=r"no heads or relations in 1 sentence \(s2\)"):
        lfgalign.read(save("s.conllu", conllu(CAT, "cats/NOUN/_/_ purr/VERB/_/_")))


def test_a_cycle_of_heads_is_broken_at_its_verb(save):
    path = save("s.conllu", conllu(CAT, "cats/NOUN/2/nsubj purr/VERB/1/acl"))
    with pytest.warns(lfgalign.LfgalignWarning, match=r"cycle in sentence s2 \(line 7\)"):
        assert graph(lfgalign.read(path)[1].first) == "purr(cats)"


def test_an_antecedent_with_a_relative_subtype_gives_way_to_its_pronoun(save):
    rows = [
        "1\tfish\t_\tNOUN\t_\t_\t0\troot\t0:root|5:obj:relobj\t_",
        "2\twhich\t_\tPRON\t_\t_\t5\tobj\t1:ref\t_",
        "3\tcats\t_\tNOUN\t_\t_\t4\tnsubj\t_\t_",
        "4\tlike\t_\tVERB\t_\t_\t1\tacl:relcl\t_\t_",
        "5\teating\t_\tVERB\t_\t_\t4\txcomp\t_\t_",
    ]
    (sentence,) = lfgalign.read(save("s.conllu", "\n".join(rows)))
    assert graph(sentence.first) == "fish(; like(cats, eating(which)))"
    assert sentence.former_fingerprint
