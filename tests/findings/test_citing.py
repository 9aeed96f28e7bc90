"""What all three findings share: totals, probabilities, sentences as written, pictures and LaTeX."""

import json
import re
import subprocess

import pytest

import lfgalign
from lfgalign.findings.written import WrittenSentence
from lfgalign.formats.stored.decisions import decisions_text
from lfgalign.model.decision import Accepted, Decision, NamedLink, fingerprint
from lfgalign.model.sides import Sides
from tests.support.browser import browser, needs_browser, page  # noqa: F401
from tests.support.data import conllu, needs_tex
from tests.support.linked import EN_FR, EN_UD, FR_UD, saved_corpus

UD = (EN_UD, FR_UD, "--results", EN_FR)
CALLS = {
    "query": ("query", *UD, "V [lemma=give] <-> W", "--count-by", "W.Tense"),
    "divergences": ("divergences", *UD, "--lemma", "give"),
    "overview": ("divergences", *UD),
    "features": ("features", *UD),
    "values": ("features", *UD, "--source-feature", "Tense"),
}


@pytest.fixture
def tenses(save):
    source = conllu(*["ran/VERB/0/root/Tense=Past in/ADP/3/case Lima/PROPN/1/obl"] * 4, "run/VERB/0/root")
    aspects = ["Perf", "Perf", "Perf", "Imp", "Imp"]
    target = conllu(*[f"bežal/VERB/0/root/Aspect={aspect} Lima/PROPN/1/obj" for aspect in aspects])
    return saved_corpus(save, source, target, "1-1 3-2", "1-1 3-2", "1-1:0.4 3-2", "1-1 3-2:0.3", "1-1")


def test_the_values_of_two_features_against_each_other(run, tenses):
    source, target, results = tenses
    call = ("features", source, target, "--results", results, "--source-feature", "Tense", "--target-feature")
    rows = [line.split() for line in run(*call, "Aspect").out.splitlines()[4:]]
    assert rows == [
        ["Perf", "Imp", "total"],
        ["Past", "3", "(75%)", "1", "(25%)", "4"],
        ["(absent)", ".", "1", "(100%)", "1"],
        ["total", "3", "2", "5"],
    ]
    cell, *_ = json.loads(run(*call, "Aspect", "--min-score", 0.5, "--format", "json").out)["table"]["cells"]
    assert (cell["source"], cell["target"], cell["count"], cell["total"]) == ("Past", "Perf", 2, 3)
    assert "Past\tPerf\t3\t4\t0.750\ts1, s2, s3" in run(*call, "Aspect", "--format", "tsv").out
    status, _, err = run(*call, "Mood")
    assert status == 2 and "no target feature 'Mood'; choose from: Aspect" in err


@pytest.mark.parametrize("text", ["", "s1:  ran in Lima\n", "s1\ts1\n", '[\n{"format": 1}\n]\n'])
def test_a_file_that_holds_no_results_is_refused_as_that(run, tenses, save, text):
    source, target, _ = tenses
    status, _, err = run("divergences", source, target, "--results", save("links.txt", text))
    assert status == 2 and "links.txt: this does not begin with a result" in err and "--format json" in err


def test_a_link_under_the_least_score_is_left_out_and_makes_no_omission(run, tenses):
    source, target, results = tenses
    everything, likely = (lfgalign.divergences(source, target, results=results, min_score=p) for p in (None, 0.5))
    assert (everything.total, likely.total, likely.basis.left_out) == (10, 8, 2)
    assert (likely.kinds["omission"].count, likely.kinds["addition"].count) == (0, 1)
    _, out, err = run("divergences", source, target, "--results", results, "--min-score", 0.5, "--lemma", "Lima")
    assert "8 cases" in out and "under 0.5: 2." in out and "leaves 4: 50.0% of all" in out and "warning" not in err
    assert "s1: Lima obl ↔ Lima obj (argument-adjunct); probability 0.90" in out


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ({"source_function": "obl:in"}, 4),
        ({"source_function": "OBL:IN", "target_function": "obj"}, 4),
        ({"source_function": "(none)"}, 1),
        ({"lemma": "run (ran)"}, 1),
    ],
)
def test_a_printed_label_is_a_filter(tenses, options, count, recwarn):
    source, target, results = tenses
    assert lfgalign.divergences(source, target, results=results, **options).count == count and not recwarn


def test_the_lemmas_of_a_merge_are_a_filter(save):
    texts = conllu("wants/VERB/0/root sing/VERB/1/xcomp"), conllu("chantera/VERB/0/root")
    source, target, results = saved_corpus(save, *texts, "1+2-1")
    (case,) = lfgalign.divergences(source, target, results=results, lemma="wants + sing").examples
    assert case.example.lemmas.target == ("chantera",)


def test_only_accepted_pairs(run, tenses, save):
    source, target, results = tenses
    parses = Sides(fingerprint(lfgalign.read(source)[3]), fingerprint(lfgalign.read(target)[3]))
    link = NamedLink(("1",), ("1",), ("ran",), ("bežal",))
    decisions = {("s4", "s4"): Decision(parses, accepted=Accepted((link,))), ("s1", "s1"): Decision(parses, note="?")}
    path = save("decisions.jsonl", decisions_text(decisions))
    for stored in ({}, {"results": results}):
        options = {"decisions": path, "accepted": True, **stored}
        (match,) = lfgalign.query(source, target, "V <-> W", **options).matches
        assert (match.example.ids, match.example.probability) == (("s4", "s4"), 1)
        assert lfgalign.divergences(source, target, **options).total == 3
        assert lfgalign.features(source, target, **options).nodes == 1
    assert (
        "1 of 1 accepted sentence pair"
        in run("query", source, target, "V <-> W", "--accepted", "--decisions", path).out
    )
    assert "needs --decisions" in run("features", source, target, "--accepted").err


def test_an_example_is_shown_as_it_was_written(run):
    assert "Paul a donné une rose au [pianiste]." in run("divergences", *UD, "--lemma", "pianiste").out
    assert "Le train vient d'[arriver]." in run("query", *UD, "V [lemma=arriver]").out


def test_a_word_of_a_contraction_marks_all_of_it(run, save):
    rows = ["1-2\tDámelo" + "\t_" * 8, "1\tda\tdar\tVERB\t_\t_\t0\troot\t_\t_", "2\tlo\tlo\tPRON\t_\t_\t1\tobj\t_\t_"]
    text = "# sent_id = s1\n# text = Dámelo\n" + "\n".join(rows) + "\n\n"
    source, target, results = saved_corpus(save, text, text, "1-1")
    assert run("query", source, target, "V <-> W; V -> O", "--results", results).out.count("  [Dámelo]\n") == 2


@pytest.mark.parametrize(
    ("text", "shown", "marked"),
    [
        ("“No,” he said", "“No,” he said", "he"),
        ("“No,” she said", "“No,” she said", "he"),
        ("别的句子", "`` No , '' he said", "he"),
        ("", "`` No , '' he said", "he"),
    ],
)
def test_a_text_that_differs_from_its_tokens(text, shown, marked):
    written = WrittenSentence(("``", "No", ",", "''", "he", "said"), text)
    ((start, end),) = written.spans_of((4,))
    assert (written.layout.text, written.layout.text[start:end]) == (shown, marked)


def test_only_the_first_pairs_keep_their_pictures(monkeypatch):
    monkeypatch.setattr("lfgalign.findings.corpus.MAX_PICTURES", 2)
    html = lfgalign.write(lfgalign.query(EN_UD, FR_UD, "V [function=root, side=source]", results=EN_FR), "html")
    assert (html.count("<template"), html.count("<details class=example"), html.count("<div class=example>")) == (
        2,
        2,
        6,
    )


AWKWARD = "<script>alert(1)</script>&{}$%#~^_\\x]"


@pytest.fixture
def awkward(save):
    row = f"1\t{AWKWARD}\t{AWKWARD}\tVERB\t_\tF={AWKWARD}\t0\troot\t_\t"
    text = f"# sent_id = {AWKWARD}\n# text = {AWKWARD}\n{row}"
    source, target, results = saved_corpus(save, f"{text}_\n\n", f"{text}Gloss={AWKWARD}-PL\n\n", "1-1")
    return lfgalign.query(source, target, f'V [lemma="{AWKWARD}"] <-> W', count_by="W.F", results=results)


@needs_browser
def test_text_stays_text_and_an_example_opens_its_picture(page, awkward, tmp_path):  # noqa: F811
    lfgalign.write(awkward, "html", tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri())
    assert AWKWARD in page.inner_text(".pattern") and page.locator("body script, svg").count() == 0
    page.click("td a")
    assert page.locator("mark").all_inner_texts() == [AWKWARD, AWKWARD]
    page.click(".example summary")
    page.wait_for_selector(".example svg")
    assert AWKWARD in page.text_content(".example svg") and page.locator("body script").count() == 0


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_every_example_on_a_page_has_its_picture_and_every_finding_its_latex(run, call):
    html = run(*call, "--format", "html").out
    assert set(re.findall(r'data-picture="(\w+)"', html)) == set(re.findall(r'<template id="(p\w+)"', html)) != set()
    assert "probability" in html and r"\gll" in run(*call, "--format", "latex").out


def test_a_numbered_example_has_the_treebanks_glosses(run):
    latex = run("query", *UD, "N [lemma=pianist] <-> M", "--format", "latex").out
    assert r"\ex Paul gave the \textbf{pianist} a rose. \sentenceid{rose}" in latex
    assert r"\gll Paul a donné une rose au \textbf{pianiste}.\\" in latex
    assert r"Paul have.\textsc{3sg} give.\textsc{ptcp} a.\textsc{f} rose to.the.\textsc{m} pianist\\" in latex


@needs_tex("geometry.sty", "booktabs.sty", "adjustbox.sty", "lmodern.sty", "langsci-gb4e.sty")
def test_the_examples_compile(run, awkward, tmp_path):
    for name, latex in {
        "awkward": lfgalign.write(awkward, "latex"),
        "all": run(*CALLS["divergences"], "--format", "latex").out,
    }.items():
        (tmp_path / f"{name}.tex").write_text(latex, encoding="utf-8")
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", name], cwd=tmp_path, capture_output=True
        )
        assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
