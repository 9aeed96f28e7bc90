"""Bracketed trees as parsers, corpora and textbooks write them."""

import pytest

import lfgalign

HENS = "(ROOT\n  (S\n    (NP (NNS Hens))\n    (VP (VBP peck))))\n"
OWLS = "(ROOT\n  (S\n    (NP (NNS Owls))\n    (VP (VBP hoot))))\n"


def trees(save, text):
    return [sentence.first for sentence in lfgalign.read(save("trees.txt", text))]


def phrases(analysis):
    """Each phrase as `category:function words`."""
    lines = []
    for node, words in zip(analysis.tree, analysis.yields(), strict=True):
        if node.word is None:
            label = f"{node.category}:{node.function}".rstrip(":")
            lines.append(" ".join([label, *(analysis.words[word].form for word in sorted(words))]))
    return lines


@pytest.mark.parametrize(
    "text",
    [
        f"{HENS}\nnsubj(peck-2, Hens-1)\nroot(ROOT-0, peck-2)\n\n{OWLS}\nnmod:poss(hoot-2', Owls-1)\n",
        f"Sentence #1 (2 tokens):\nHens peck (loudly)\n{HENS}\nSentence #2 (2 tokens):\n(Owls hoot\n{OWLS}",
        f"Hens/NNS peck/VBP\n\n{HENS}\nOwls/NNS hoot/VBP\n\n{OWLS}",
        f"Parsing file: a.txt\nParsing [sent. 1 len. 2]: Hens peck\n{HENS}Parsing [sent. 2 len. 2]: Owls hoot\n{OWLS}",
        f"/*\nA remark (with brackets)\n*/\n{HENS}# another\n{OWLS}",
    ],
)
def test_what_a_parser_prints_around_its_trees_is_passed_over(text, save):
    assert [(tree.id, tree.text) for tree in trees(save, text)] == [("s1", "Hens peck"), ("s2", "Owls hoot")]


def test_a_sentence_that_the_parser_skipped_keeps_its_place(save):
    source = save("a.txt", f"Sentence #1 (90 tokens):\nLong\n\nSentence #2 (2 tokens):\nOwls hoot\n{OWLS}")
    skipped, parsed = lfgalign.align(source, save("b.txt", HENS + OWLS))
    assert "a.txt:1: the parser gave no tree" in skipped.error
    assert parsed.source.text == parsed.target.text == "Owls hoot"


def test_historical_corpora_have_ids_remarks_empty_words_and_lemmas(save):
    text = """( (CODE <P_2>))
( (IP-MAT (NP-SBJ *pro*) (CODE {COM:torn}) (VBDI sá-sjá)
    (NP-OB1 (N-A skip-skip) (CP-REL (WNP-1 0) (C sem-sem) (IP-SUB (NP-SBJ *T*-1) (VBDI sökk-sökkva)))))
  (ID TALE,2.7))"""
    (tree,) = trees(save, text)
    assert (tree.id, tree.text) == ("TALE,2.7", "sá skip sem sökk")
    assert [word.lemma for word in tree.words] == ["sjá", "skip", "sem", "sökkva"]


def test_historical_tags_have_their_word_classes(save):
    text = """(IP-MAT (NP-SBJ (D-N those) (ADJ-N old) (NS-N monks)) (HVD had) (BEN been) (VAG walking) (FP only)
    (PP (P to) (NP (NPR^D Ely))))"""
    (tree,) = trees(save, text)
    assert " ".join(word.word_class for word in tree.words) == "DET ADJ NOUN AUX AUX VERB ADV ADP PROPN"
    assert [predicate.lemma for predicate in tree.predicates] == ["old", "monks", "walking", "only", "Ely"]


@pytest.mark.parametrize("determiner", ["D", "Det"])
def test_textbook_prepositions_and_complementizers_are_function_words(determiner, save):
    text = f"[S [NP [N Bo]] [VP [V knows] [CP [C that] [S [NP [N owls]] [VP [V hoot] [PP [P in] [NP [{determiner} the]"
    (tree,) = trees(save, text + " [N dark]]]]]]]]")
    assert " ".join(word.word_class for word in tree.words) == "NOUN VERB SCONJ NOUN VERB ADP DET NOUN"
    (hoot,) = [predicate for predicate in tree.predicates if predicate.lemma == "hoot"]
    assert [(tree.form(adjunct.node), adjunct.via) for adjunct in hoot.adjuncts] == [("dark", "in")]


def test_a_textbook_tense_is_an_auxiliary(save):
    (tree,) = trees(save, "[TP [NP [N owls]] [T' [T will] [VP [V hoot]]]]")
    assert [predicate.lemma for predicate in tree.predicates] == ["owls", "hoot"]


def test_a_zero_or_a_star_with_a_tag_is_a_word(save):
    assert trees(save, "(S (NP (CD 0)) (SYM *) (NP (CD 3)))")[0].text == "0 * 3"


@pytest.mark.parametrize(
    "text",
    [
        "(S (NP an owl) (VP eats (NP mice)))",
        "[S [NP an owl] [VP eats [NP mice]]]",
        r"\Tree [.S [.NP an owl ] [.VP eats [.NP mice ] ] ]",
    ],
)
def test_words_without_tags_are_words_under_their_phrases(text, save):
    (tree,) = trees(save, text)
    assert [word.form for word in tree.words] == ["an", "owl", "eats", "mice"]
    assert phrases(tree) == ["S an owl eats mice", "NP an owl", "VP eats mice", "NP mice"]


def test_numbered_words_give_crossing_branches(save):
    (tree,) = trees(save, "(S (VP (WP 0=what) (VB 3=eat)) (VBP 1=do) (NP (NNS 2=owls)))")
    assert phrases(tree) == ["S what do owls eat", "VP what eat", "NP owls"]


def test_an_equals_sign_in_one_word_is_no_position(save):
    assert trees(save, "(S (NP (NN 1=x)) (VP (VBZ holds)))")[0].text == "1=x holds"


def test_an_index_is_part_of_neither_category_nor_function(save):
    (tree,) = trees(save, "(S (NP-SBJ-12 (NNS Owls)) (VP (VBP eat) (NP=1 (NNS mice)) (NP-TMP=2-3 (NN today))))")
    assert phrases(tree) == ["S Owls eat mice today", "NP:SBJ Owls", "VP eat mice today", "NP mice", "NP:TMP today"]


def test_an_untagged_word_may_follow_an_empty_element(save):
    (sentence,) = lfgalign.read(save("s.mrg", "(S (NP owls) (VP (-NONE- *) hoot))"))
    assert sentence.first.text == "owls hoot"
