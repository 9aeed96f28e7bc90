import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.model.decision import has_fingerprint
from tests.support.data import EN, conllu


def forms(analysis):
    return [word.form for word in analysis.words]


def test_a_line_has_words_and_no_structure(save):
    first, second = lfgalign.read(save("story.txt", "Dogs don't purr, Ana.\n\n我喜欢音乐。\n"))
    analysis = first.first
    assert (first.id, second.id, analysis.is_parsed) == ("1", "3", False)
    assert forms(analysis) == ["Dogs", "don't", "purr", ",", "Ana", "."]
    assert forms(second.first) == ["我", "喜欢", "音乐", "。"]
    assert [(each.lemma, each.word_class, each.dependants) for each in analysis.predicates] == [
        (form, "X", ()) for form in ("Dogs", "don't", "purr", "Ana")
    ]
    assert [(root.function, root.kind) for root in analysis.roots] == [("", "other")] * 4


def test_conllu_without_heads_is_read_as_plain_text_is(save):
    plain = lfgalign.read(save("s.txt", "the cats ."))[0].first
    headless = lfgalign.read(save("s.conllu", conllu("the/_/_/_ cats/_/_/_ ./_/_/_")))[0].first
    assert (headless.words, headless.predicates, headless.roots) == (plain.words, plain.predicates, plain.roots)


def test_decisions_of_release_0_2_still_know_a_sentence_without_heads(save):
    (sentence,) = lfgalign.read(save("s.conllu", conllu("the/DET/_/_ cats/NOUN/_/_ ./PUNCT/_/_")))
    assert has_fingerprint(sentence, "a15bdf86edbb03d6")


def test_tokenised_text_keeps_its_tokens_also_after_a_run_that_did_not(save):
    path = save("s.txt", "l' ami well-known \u3000 10\xa0000 ...\n")
    (split,), (kept,) = lfgalign.align(path, path), lfgalign.align(path, path, tokenised=True)
    assert (
        forms(kept.best.source) == ["l'", "ami", "well-known", "\u3000", "10\xa0000", "..."] != forms(split.best.source)
    )
    assert "tokenised:yes" in kept.signature


@pytest.mark.parametrize(
    "line",
    ["(Applause)", "(He laughs) Well (yes).", "<i>Hello</i>", "# 1 is mine", "1 In the beginning", "[Music]", "* * *"],
)
def test_text_may_start_oddly(line, save):
    assert len(lfgalign.read(save("s.txt", f"{line}\nIt rained.\n"))) == 2


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("s.txt", "My treebank\n" + conllu("cats/NOUN/2/nsubj purr/VERB/0/root"), "CoNLL"),
        ("s.txt", "s\t_\t_\n2\tpurr\tpurr\tVERB\t_\t_\t0\troot\t_\t_\n", "CoNLL"),
        ("s.conllu", "Cats purr.\n", "CoNLL"),
        ("s.txt", (EN / "01-plain.pl").read_text()[300:], "XLE Prolog"),
        ("s", "S (NP (N cats)) (V purr))\n", "bracketed trees"),
        ("s", 'graph root="s1_500">\n<t id="s1_1" word="cats"/>\n', "XML"),
        ("s", '<?xml version="1.0"?>\n<TEI>Cats purr.</TEI>', "XML"),
        ("s", '{"format": 1}\n', "JSON"),
        ("s.db", "\\lx gato\n\\ge cat\n", "a Toolbox file"),
        ("s.txt", "Cats purr.\tLos gatos ronronean.\n", "a table"),
        ("s.txt", "cats purr ||| ronronean\n", "a table"),
    ],
)
def test_what_is_something_else_is_never_read_as_text(name, content, kind, save):
    with pytest.raises(LfgalignError, match=f"{name}: .*it looks like {kind}"):
        lfgalign.read(save(name, content))


def test_text_among_a_folders_trees_is_a_damaged_file(save):
    save("trees/1.txt", "(S (N cats) (V purr))")
    folder = save("trees/2.txt", "no parse found").parent
    assert [bool(result.error) for result in lfgalign.align(folder, folder)] == [False, True]


def test_running_text_gets_the_next_step(save):
    with pytest.warns(LfgalignWarning, match="running text.*lfgalign parse"):
        lfgalign.read(save("s.txt", "It rained. We stayed in. The cat slept.\n"))


def test_the_summary_says_once_that_a_side_has_no_parse(run, save):
    source = save("s.conllu", conllu("Ida/PROPN/2/nsubj sings/VERB/0/root", "Karl/PROPN/2/nsubj sleeps/VERB/0/root"))
    status, out, err = run("align", source, save("t.txt", "Ida singt\nKarl schläft\n"))
    assert status == 0 and (out + err).count("no parse") == 1 and "There is no parse for the target, so" in err
