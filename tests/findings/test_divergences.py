import json
import re

import lfgalign
from tests.support.data import DICTIONARY, EN, ES, KA_NB, conllu, needs_shared
from tests.support.linked import saved_corpus


def test_each_kind_leads_to_its_pairs():
    kinds = lfgalign.divergences(EN, ES, lpt=DICTIONARY).kinds
    assert {kind: [source[3:] for source, _ in own.pairs] for kind, own in kinds.items()} == {
        "argument-swap": ["swap", "ditransitive"],
        "argument-adjunct": ["adjunct"],
        "merge": [],
        "head-switch": ["head-switch"],
        "word-class": ["head-switch"],
        "dropped-pronoun": ["dropped"],
        "addition": ["swap", "addition"],
        "omission": [],
        "analysis": ["auxiliary"],
    }


def test_a_filter_lists_examples_with_the_words_marked(run):
    out = run("divergences", EN, ES, "--source-function", "obj", "--target-function", "SUBJ").out
    assert "1 example" in out and "Pablo likes [music] ." in out and "la [música] ." in out


def test_a_verbs_frame(run):
    assert "SUBJ → OBJ-TH, OBJ → SUBJ" in run("divergences", EN, ES, "--lemma", "like").out


def test_conllu_and_omissions(save):
    source = save("s.conllu", conllu("Ana/PROPN/2/nsubj visits/VERB/0/root Madrid/PROPN/2/obj happily/ADV/2/advmod"))
    target = save("t.conllu", conllu("Ana/PROPN/2/nsubj visita/VERB/0/root a/ADP/4/case Madrid/PROPN/2/obl"))
    found = lfgalign.divergences(source, target)
    assert (
        found.functions["obj", "obl"].count
        == found.kinds["argument-adjunct"].count
        == found.kinds["omission"].count
        == 1
    )


def test_saved_results_give_the_same_findings(run, save):
    saved = save("results", run("align", EN, ES, "--format", "json").out)
    for command in ("divergences", "features"):
        assert (
            run(command, EN, ES, "--format", "tsv", "--results", saved).out
            == run(command, EN, ES, "--format", "tsv").out
        )
    status, out, err = run(
        "divergences", EN, ES, "--format", "json", "--results", save("old", saved.read_text().replace('"leer"', '"x"'))
    )
    assert status == 1 and "have changed" in err and json.loads(out)["functions"]


def test_every_cell_of_the_heat_map_leads_to_examples(run):
    page = run("divergences", EN, ES, "--format", "html").out
    targets = set(re.findall(r'href="#(e\d+)"', page))
    assert len(targets) > 10 and targets == set(re.findall(r'id="(e\d+)"', page))


@needs_shared
def test_what_ka_nb_must_show():
    paths, options = (KA_NB / "ka", KA_NB / "nb"), {"pairs": KA_NB / "pairs.tsv"}
    found = lfgalign.divergences(*paths, **options)
    assert found.functions["OBJth", "OBJ"].count >= 5
    assert {"perf", "future"} <= {difference.detail for difference in found.differences}
    examples = [case.example for case in found.kinds["argument-adjunct"].examples]
    assert (("sigareti",), ("sigarett",)) in [example.lemmas for example in examples if example.ids[0] == "mrs-5"]


def test_the_library_writes_what_the_command_does(run):
    assert lfgalign.write(lfgalign.divergences(EN, ES), "html") == run("divergences", EN, ES, "--format", "html").out


def test_a_wide_table_is_printed_as_a_list(save):
    relations = ["obj", "iobj", "obl", "nsubj", "csubj", "ccomp", "xcomp", "advcl", "advmod", "nmod", "amod"]
    source = conllu(*["a/VERB/0/root b/NOUN/1/obj"] * 11)
    target = conllu(*[f"a/VERB/0/root b/NOUN/1/{relation}" for relation in relations])
    *paths, results = saved_corpus(save, source, target, *["1-1 2-2"] * 11)
    assert r"obj & amod & 1 & 11 & 9.1\% \\" in lfgalign.write(lfgalign.divergences(*paths, results=results), "latex")
