import random
import warnings

import pytest

import lfgalign
from tests.support.dependencies import graph, parsed, tagged

WORDS = [
    "Eva/NNP has/VBZ put/VBN her/PRP$ cat/NN on/IN the/DT mat/NN",
    "He/PRP says/VBZ that/IN cats/NNS want/VBP to/TO sleep/VB",
    "Eva/NNP Berg/NNP is/VBZ a/DT vet/NN",
    "Cats/NNS dogs/NNS and/CC hens/NNS were/VBD sold/VBN",
    "Eva/NNP is/VBZ in/IN Oslo/NNP",
    "There/EX are/VBP two/CD cats/NNS",
]
GRAPHS = [
    "put(Eva, cat(; her); on mat)",
    "says(He, want(cats, sleep))",
    "vet(Eva(; Berg))",
    "sold(Cats(; dogs, hens))",
    "Oslo(Eva)",
    "are(cats(; two))",
]
EDGES = {
    "ud": [
        "3/nsubj 3/aux 0/root 5/nmod:poss 3/obj 8/case 8/det 3/obl",
        "2/nsubj 0/root 5/mark 5/nsubj 2/ccomp 7/mark 5/xcomp",
        "5/nsubj 1/flat 5/cop 5/det 0/root",
        "6/nsubj:pass 1/conj 4/cc 1/conj 6/aux:pass 0/root",
        "4/nsubj 4/cop 4/case 0/root",
        "2/expl 0/root 4/nummod 2/nsubj",
    ],
    "ud1": [
        "3/nsubj 3/aux 0/root 5/nmod:poss 3/dobj 8/case 8/det 3/nmod",
        "2/nsubj 0/root 5/mark 5/nsubj 2/ccomp 7/mark 5/xcomp",
        "5/nsubj 1/name 5/cop 5/det 0/root",
        "6/nsubjpass 1/conj 1/cc 1/conj 6/auxpass 0/root",
        "4/nsubj 4/cop 4/case 0/root",
        "2/expl 0/root 4/nummod 2/nsubj",
    ],
    "stanford": [
        "3/nsubj 3/aux 0/root 5/poss 3/dobj 3/prep 8/det 6/pobj",
        "2/nsubj 0/root 5/mark 5/nsubj 2/ccomp 7/aux 5/xcomp",
        "2/nn 5/nsubj 5/cop 5/det 0/root",
        "6/nsubjpass 1/conj 1/cc 1/conj 6/auxpass 0/root",
        "2/nsubj 0/root 2/prep 3/pobj",
        "2/expl 0/root 4/num 2/nsubj",
    ],
    "spacy-en": [
        "3/nsubj 3/aux 0/ROOT 5/poss 3/dobj 3/prep 8/det 6/pobj",
        "2/nsubj 0/ROOT 5/mark 5/nsubj 2/ccomp 7/aux 5/xcomp",
        "2/compound 3/nsubj 0/ROOT 5/det 3/attr",
        "6/nsubjpass 1/conj 2/cc 2/conj 6/auxpass 0/ROOT",
        "2/nsubj 0/ROOT 2/prep 3/pobj",
        "2/expl 0/ROOT 4/nummod 2/attr",
    ],
    "sud": [
        "2/subj 0/root 2/comp:aux@tense 5/det@poss 3/comp:obj 3/udep 8/det 6/comp:obj",
        "2/subj 0/root 2/comp:obj 5/subj 3/comp:obj 5/comp:obj@x 6/comp:obj",
        "3/subj 1/flat@name 0/root 5/det 3/comp:pred",
        "5/subj@pass 1/conj:coord 4/cc 2/conj:coord 0/root 5/comp:aux@pass",
        "2/subj 0/root 2/comp:pred 3/comp:obj",
        "2/comp@expl 0/root 4/det@num 2/subj",
    ],
    "copenhagen": [
        "2/subj 0/ROOT 2/vobj 3/dobj 4/possd 3/mod 6/nobj 7/nobj",
        "2/subj 0/ROOT 2/dobj 5/subj 3/vobj 5/dobj 6/vobj",
        "2/namef 3/subj 0/ROOT 3/pred 4/nobj",
        "5/subj 1/conj 2/coord 3/conj 0/ROOT 5/vobj",
        "2/subj 0/ROOT 2/pred 3/nobj",
        "2/expl 0/ROOT 2/dobj 3/nobj",
    ],
}
UNKNOWN = tagged(
    "Eva/NNP/2/SBJ has/VBZ/0/TOP fed/VBN/2/VC the/DT/5/NMOD cat/NN/3/OBJ in/IN/3/LOC Oslo/NNP/6/PMOD !/./2/P",
    "Eva/NNP/2/SBJ is/VBZ/0/TOP tired/JJ/2/PRD",
)


def treebank(scheme):
    return tagged(*map(parsed, WORDS, EDGES[scheme]))


def analyses(path, **options):
    with warnings.catch_warnings(action="error"):
        return [sentence.first for sentence in lfgalign.read(path, **options)]


@pytest.mark.parametrize("scheme", EDGES)
def test_a_sentence_has_the_same_graph_classes_and_function_words_in_each_scheme(scheme, save):
    read, in_ud = analyses(save("s.conll", treebank(scheme))), analyses(save("ud.conll", treebank("ud")))
    assert list(map(graph, read)) == GRAPHS
    for analysis, expected in zip(read, in_ud, strict=True):
        for word, expected_word in zip(analysis.words, expected.words, strict=True):
            assert word._replace(function="") == expected_word._replace(function="")


def test_spacy_german(save):
    text = tagged(
        "Eva/NE/2/sb hat/VAFIN/0/ROOT dem/ART/4/nk Hund/NN/9/da im/APPRART/9/mo Hof/NN/5/nk ihr/PPOSAT/8/nk "
        "Brot/NN/9/oa gegeben/VVPP/2/oc",
        "Er/PPER/2/sb sagt/VVFIN/0/ROOT dass/KOUS/9/cp Eva/NE/5/pnc Berg/NE/9/sb und/KON/5/cd Jan/NE/6/cj "
        "müde/ADJD/9/pd sind/VAFIN/2/oc",
        "Eva/NE/2/sb hat/VAFIN/0/ROOT Zeit/NN/2/oa",
    )
    read = analyses(save("de.conll", text))
    assert list(map(graph, read)) == [
        "gegeben(Eva, Brot(; ihr), Hund; im Hof)",
        "sagt(Er, müde(Eva(; Berg, Jan)))",
        "hat(Eva, Zeit)",
    ]
    assert [word.word_class for word in read[2].words] == ["PROPN", "VERB", "NOUN"]


def test_a_possessor_and_a_numeral_keep_their_own_dependants(save):
    text = tagged(
        "the/DT/0/ROOT old/JJ/1/mod vet's/NN/1/nobj black/JJ/1/mod cat/NN/1/possd",
        "about/RB/2/mod ten/CD/0/ROOT long/JJ/2/mod years/NNS/2/nobj",
    )
    assert list(map(graph, analyses(save("s", text)))) == ["cat(; vet's(; old), black)", "years(; ten(; about), long)"]


def test_the_sides_may_have_different_schemes(save):
    for result in lfgalign.align(save("s", treebank("sud")), save("t", treebank("copenhagen")), profile="sud"):
        assert graph(result.source) == graph(result.target)
        assert all(link.status == "principled" for link in result.best.links)


def test_an_unknown_scheme_is_guessed_with_a_warning(save):
    with pytest.warns(lfgalign.LfgalignWarning, match=r"scheme is unknown.*SBJ \(2\).*--write-profile"):
        sentences = lfgalign.read(save("s.conll", UNKNOWN))
    assert [graph(sentence.first) for sentence in sentences] == ["fed(Eva, cat; in Oslo)", "tired(Eva)"]


def test_a_starting_profile_can_be_corrected_and_is_not_overwritten(save, run, tmp_path):
    path, profile = save("s.conll", UNKNOWN), tmp_path / "mine.toml"
    assert run("show", path, "--write-profile", profile).status == 0
    profile.write_text(profile.read_text().replace('"LOC" = "mod"', '"LOC" = "iobj"'))
    assert graph(analyses(path, profile=profile)[0]) == "fed(Eva, cat, in Oslo)"
    assert "this file exists" in run("show", path, "--write-profile", profile).err
    assert list(map(graph, analyses(save("t", treebank("sud")), profile=profile))) == GRAPHS


@pytest.mark.parametrize("scheme", EDGES)
def test_the_starting_profile_of_a_known_scheme_changes_nothing(scheme, save, tmp_path):
    path = save("s.conll", treebank(scheme))
    assert lfgalign.show(path, write_profile=tmp_path / "p.toml") == lfgalign.show(path, profile=tmp_path / "p.toml")


def test_a_stray_label_is_named(save):
    with pytest.warns(lfgalign.LfgalignWarning, match=r"taken for adjuncts: nsbj \(1\)"):
        lfgalign.read(save("s.conll", treebank("ud").replace("nsubj", "nsbj", 1)))


def test_a_profile_that_names_the_files_own_labels_takes_its_trees_as_they_stand(save):
    profile = save("p.toml", 'format = "conllu"\narguments = ["nsubj", "dobj", "pobj"]')
    with pytest.warns(lfgalign.LfgalignWarning, match="prep"):
        sentences = lfgalign.read(save("s.conll", treebank("spacy-en")), profile=profile)
    assert graph(sentences[0].first) == "put(Eva, cat(; her); on(mat))"


def test_a_profile_in_ud_terms_applies_to_any_scheme_and_needs_no_format(save):
    profile = save("p.toml", 'arguments = ["nsubj", "obj", "obl"]')
    assert graph(analyses(save("s", treebank("sud")), profile=profile)[0]) == "put(Eva, cat(; her), on mat)"


def test_a_profile_for_none_of_the_input_gets_a_warning(save, run):
    path, profile = save("s.conll", treebank("ud")), save("p.toml", '[functions]\nobject = ["dobj"]')
    for command in (["show", path], ["align", path, path]):
        assert 'must be: format = "conllu"' in run(*command, "--profile", profile).err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[labels]\nSU = "subject"', "for the label SU, there is no relation 'subject'"),
        ('based-on = "prague"', "there is no scheme 'prague'"),
        ('refinements = [{ label = "A" }]', "needs the keys label and is"),
        ('refinements = [{ label = "A", word = "noun", is = "obj" }]', "no word class or list"),
        ('function-heads = ["A"]', "must be a list of rules"),
    ],
)
def test_a_wrong_scheme_is_refused(text, cause, save):
    with pytest.raises(lfgalign.LfgalignError, match=cause):
        lfgalign.read(save("s", UNKNOWN), profile=save("p.toml", f'format = "conllu"\n{text}'))


@pytest.mark.filterwarnings("ignore::lfgalign.LfgalignWarning")
@pytest.mark.parametrize("scheme", EDGES)
def test_any_heads_give_a_graph_that_reaches_each_predicate_once(scheme, save):
    chance = random.Random(1)
    words = " ".join(WORDS).split() + [",/,"] * 4
    labels = [edge.partition("/")[2] for edge in " ".join(EDGES[scheme]).split()]
    sentences = []
    for _ in range(400):
        length = chance.randint(1, 9)
        edges = [f"{chance.randint(0, length)}/{chance.choice(labels)}" for _ in range(length)]
        sentences.append(parsed(" ".join(chance.choices(words, k=length)), " ".join(edges)))
    for sentence in lfgalign.read(save("s.conll", tagged(*sentences))):
        reached = [entry.dependant.node for entry in sentence.first.outline()]
        assert sorted(reached) == list(range(len(sentence.first.predicates)))
