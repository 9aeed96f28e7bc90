"""Findings on f-structures whose links are given: tied readings, merges, fragments, the LFG layers, and glosses."""

import json

import pytest

import lfgalign
from lfgalign.model.alignment import Alignment, Link, Result
from lfgalign.model.sides import Sides
from lfgalign.projection.constituents import link_constituents
from tests.support.browser import browser, needs_browser, page  # noqa: F401
from tests.support.data import conllu
from tests.support.linked import EN_FR, EN_UD, FR_UD, saved_corpus
from tests.support.xle import xle


@pytest.fixture
def linked(save):
    """The arguments of a command, for two XLE files with links such as `0-0+2:0.5`. All other readings tie."""

    def linked(source, target, written, word_links=()):
        paths = save("s.pl", source), save("t.pl", target)
        sentences = [lfgalign.read(path)[0] for path in paths]
        best = Alignment(sentences[0].first, sentences[1].first, 1.0, word_links=list(word_links))
        for link in written.split():
            ends, _, score = link.partition(":")
            groups = []
            for end, analysis in zip(ends.split("-"), best.analyses, strict=True):
                groups.append(tuple(map([predicate.id for predicate in analysis.predicates].index, end.split("+"))))
            best.links.append(Link(*groups, float(score or 0.9)))
        best.constituents = link_constituents(best)
        ties = [Sides(reading.reading, best.target.reading) for reading in sentences[0].readings[1:]]
        result = Result("s", "t", "", best.source, best.target, [best], ties=ties)
        return (*paths, "--results", save("results.jsonl", lfgalign.write(result, "json")))

    return linked


def ask(call, pattern, count_by=None):
    answer = lfgalign.query(*call[:2], pattern, results=call[-1], count_by=count_by)
    return {", ".join(values): count.count for values, count in answer.groups.items()} if count_by else answer


TREE = "(S:0 (N:1 *cat) (V:0 *chase) (N:2 *dog))"
CHASE = "0 chase<1,2> SUBJ=1 OBJ=2 TENSE={}; 1 cat NUM=sg; 2 dog"
PLAIN = xle(CHASE.format("past"), TREE)


def test_a_feature_that_differs_between_tied_readings_is_undecided(run, linked):
    call = linked(xle(CHASE.format("pres"), TREE, CHASE.format("past"), TREE), PLAIN, "0-0 1-1:0.5 2-2")
    assert ask(call, "X <-> Y", "X.TENSE,Y.TENSE") == {"(none), (none)": 2, "(undecided), past": 1}
    for tense in ("pres", "past"):
        answer = ask(call, f"X [TENSE={tense}] <-> Y")
        assert (answer.count, answer.basis.in_some_readings, answer.basis.warnings) == (0, 1, [])
    assert "only some of the tied readings have them: 1." in run("query", *call, "X [TENSE=past] <-> Y").out
    out = run("features", *call, "--source-feature", "TENSE").out
    assert "On unchecked links under 0.7: 0 of 1. On undecided readings: 1." in out and "(undecided)" in out
    assert "On unchecked links under 0.7: 1 of 3. On undecided readings: 0." in run("divergences", *call).out
    assert "The scores are from the 2 that are decided." in run("features", *call).out


def test_functions_that_differ_between_tied_readings_are_undecided(linked):
    swapped = "0 chase<2,1> SUBJ=2 OBJ=1 TENSE=past; 1 cat NUM=sg; 2 dog"
    call = linked(xle(CHASE.format("past"), TREE, swapped, TREE), PLAIN, "0-0 1-1 2-2")
    found = lfgalign.divergences(*call[:2], results=call[-1])
    assert list(found.functions) == [("ROOT", "ROOT"), ("(undecided)", "SUBJ"), ("(undecided)", "OBJ")]
    assert (found.kinds["argument-swap"].count, found.kinds["(undecided)"].count) == (0, 2)
    (row,) = lfgalign.lexicon(*call[:2], results=call[-1], valency=True)
    assert (row.source_frame, row.mapping, row.links.undecided) == ("SUBJ OBJ", "(undecided)", 1)


def test_a_tree_that_differs_between_tied_readings_is_undecided(linked):
    other = TREE.replace("(N:2 *dog)", "(DP:2 (N:2 *dog))")
    call = linked(xle(CHASE.format("past"), TREE, CHASE.format("past"), other), PLAIN, "0-0 1-1 2-2")
    assert ask(call, "X <-> Y", "X.phrase") == {"S": 1, "N": 1, "(undecided)": 1}


PERFECT = xle(
    "0 perf<3>1 SUBJ=1 XCOMP=3 TOPIC=2 TENSE=pres VTYPE=aux; 1 cat; 2 dog; 3 chase<1,2> SUBJ=1 OBJ=2 PASSIVE=-",
    "(IP[main]:0 (NP:2 (N:2 *dog)) (AUX:0 *has) (NP:1 (N:1 *cat)) (VP:3 (V:3 *chased)))",
)


def test_a_merge_is_one_case_with_pooled_frame_and_features(linked):
    call = linked(PLAIN, PERFECT, "0-0+3 1-1 2-2")
    assert ask(call, "V [upos=VERB] <-> W", "W,W.frame,W.TENSE") == {"perf + chase, SUBJ OBJ, pres": 1}
    assert ask(call, "V [upos=VERB] <-> W without { W [PASSIVE] }").count == 0
    dependants = ask(call, "V <-> W; e: W -> X", "e,X.argument,X.thematic")
    assert dependants == {"SUBJ, 1, yes": 1, "OBJ, 2, yes": 1, "XCOMP, 1, yes": 1}  # its lower member is one too
    assert ask(call, "W -[XCOMP]-> X").count == 1 and ask(call, "X [side=target] without { * <-> X }").count == 0
    table = lfgalign.features(*call[:2], results=call[-1], source_feature="TENSE").table
    assert {values: count.count for values, count in table.counts.items()} == {("past", "pres"): 1}
    (row,) = lfgalign.lexicon(*call[:2], results=call[-1], valency=True)
    assert row[:5] == ("chase", "chase", "SUBJ OBJ", "SUBJ OBJ", "SUBJ → SUBJ, OBJ → OBJ")


def test_the_lfg_layers(linked):
    dropped = xle("0 chase<1,2> SUBJ=1 OBJ=2; 1 pro; 2 dog", "(S:0 (V:0 *chase) (NP:2 (N:2 *dog)))")
    call = linked(dropped, PERFECT, "0-0+3 1-1 2-2")
    assert ask(call, "V -[TOPIC]-> X", "V,X,X.function,X.discourse") == {"perf, dog, OBJ, TOPIC": 1}
    assert ask(call, "V <-> W; W -[TOPIC]-> X", "X.argument") == {"2": 1}
    assert ask(call, "X [function=TOPIC]").count == 1 and ask(call, "V [lemma=perf] -> X").count == 2
    assert ask(call, "V -> X [!thematic]", "V,X,X.argument") == {"perf, cat, 2": 1}
    assert ask(call, "X [unexpressed] <-> Y", "Y,Y.argument,Y.thematic") == {"cat, 1, yes": 1}
    assert ask(call, "l: X <-> Y", "X.phrase,Y.phrase,l.constituents") == {
        "S, IP[main], yes": 1,
        "(none), NP, no": 1,
        "NP, NP, yes": 1,
    }
    assert ask(call, "X <-[!constituents]-> Y").count == ask(call, "X [phrase=IP]").count == 1


def test_a_phrase_may_be_linked_only_in_part(linked):
    source = xle("0 bark<1> SUBJ=1; 1 dog ADJUNCT={2}; 2 here", "(S:0 (NP:1 (N:1 *dog) (ADV:2 *here)) (V:0 *barks))")
    target = xle("0 bark<1> SUBJ=1 ADJUNCT={2}; 1 dog; 2 here", "(S:0 (NP:1 (N:1 *dog)) (V:0 *barks) (ADV:2 *here))")
    assert ask(linked(source, target, "0-0 1-1 2-2"), "X <-[constituents=partly]-> Y", "X") == {"dog": 1}


@pytest.mark.parametrize("command", [("query", "X <-> Y"), ("divergences",), ("features",)], ids=lambda call: call[0])
def test_a_fragment_parse_is_left_out_and_counted(run, linked, command):
    call = linked(PLAIN, xle("0 - FIRST=3; 3 chase<1,2> SUBJ=1 OBJ=2; 1 cat; 2 dog"), "0-3 1-1 2-2")
    out = run(command[0], *call, *command[1:]).out
    assert out.startswith("0 ") and "Left out for a fragment parse: 3 in 1 further pair (s / t)." in out


WHICH = "(S:0 (NP:1 (D:{} {}which) (N:1 *dog)) (V:0 *barks))"
BARE = xle("0 bark<1> SUBJ=1; 1 dog", "(S:0 (N:1 *dog) (V:0 *barks))")
WITH_PRED = xle("0 bark<1> SUBJ=1; 1 dog DET=2; 2 which", WHICH.format(2, "*"))
EMPTY_HEAD = xle("0 bark<1> SUBJ=1; 1 pro NUMBER=2; 2 three", "(S:0 (NUM:2 *three) (V:0 *bark))")
MODAL = xle(
    "0 can<1,2> SUBJ=1 XCOMP=2 VTYPE=modal; 1 dog; 2 bark<1> SUBJ=1", "(S:0 (N:1 *dog) (AUX:0 *can) (V:2 *bark))"
)


@pytest.mark.parametrize(
    ("source", "target", "links", "kinds", "differences"),
    [
        (
            WITH_PRED,
            xle("0 bark<1> SUBJ=1; 1 dog", WHICH.format(1, "")),
            "0-0 1-1",
            {"analysis"},
            ["DET which – which"],
        ),
        (WITH_PRED, BARE, "0-0 1-1", {"omission"}, []),
        (PERFECT, PLAIN, "0+3-0 1-1 2-2", {"analysis"}, ["perf"]),
        (PERFECT, PLAIN, "3-0 1-1 2-2", {"analysis"}, ["perf"]),
        (MODAL, BARE, "0+2-0 1-1", {"merge"}, []),
        (EMPTY_HEAD, BARE, "0-0 1+2-1", {"analysis", "word-class"}, ["with NUMBER"]),
    ],
    ids=["no PRED", "no word", "merged auxiliary", "unlinked auxiliary", "modal", "empty head"],
)
def test_a_difference_between_the_grammars_is_no_omission_or_merge(linked, source, target, links, kinds, differences):
    call = linked(source, target, links)
    found = lfgalign.divergences(*call[:2], results=call[-1])
    assert {kind for kind, count in found.kinds.items() if count.count} == kinds
    assert [(side, detail) for side, _, detail in found.differences] == [("source", detail) for detail in differences]


def test_a_copula_with_a_pred_against_dependencies(run, save):
    source = save("s.pl", xle("0 be<1,2> SUBJ=1 PREDLINK=2; 1 Ana; 2 tall", "(S:0 (N:1 *Ana) (V:0 *is) (A:2 *tall))"))
    target = save("t.conllu", conllu("Ana/PROPN/3/nsubj es/AUX/3/cop alta/ADJ/0/root"))
    (result,) = lfgalign.align(source, target)
    result.best.links, result.best.word_links = [Link((0, 2), (1,), 0.9), Link((1,), (0,), 0.9)], []
    found = lfgalign.divergences(source, target, results=save("r.jsonl", lfgalign.write(result, "json")))
    assert found.kinds["merge"].count == 0 and list(found.differences) == [
        ("source", "word with a PRED", "VERB be – es")
    ]


def test_unparsed_text_has_no_functions_to_count(save):
    source = save("s.conllu", conllu("Ana/PROPN/2/nsubj visits/VERB/0/root Madrid/PROPN/2/obj"))
    target = save("t.txt", "Ana visita a Madrid\n")
    (result,) = lfgalign.align(source, target)
    result.best.links = [Link((0,), (0,), 0.9), Link((1,), (1,), 0.9), Link((2,), (3,), 0.9)]
    call = source, target, save("r.jsonl", lfgalign.write(result, "json"))
    found = lfgalign.divergences(source, target, results=call[-1])
    assert {functions.target for functions in found.functions} == {"(unparsed)"}
    assert found.total == 4 and not any(count.count for count in found.kinds.values())
    assert ask(call, "V -[obj]-> X <-> Y", "Y.form,Y.function") == {"Madrid, (none)": 1}
    (row,) = lfgalign.lexicon(source, target, results=call[-1], valency=True)
    assert row[:5] == ("visits", "visita", "nsubj obj", "(unparsed)", "(unparsed)")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("format", ["text", "tsv", "json", "html", "latex"])
def test_every_output_carries_the_warnings(format):
    answer = lfgalign.query(EN_UD, FR_UD, "V [aux:pas] <-> W without { w [aux:pass] }", results=EN_FR)
    written = lfgalign.write(answer, format)
    assert "no predicate has the property aux:pas" in written and "is W meant?" in written


def tagged(prolog, **tags):
    """Put a stem and tags under words, as XLE's morphology does. The tags of a tuple are those of A1 and of A2."""
    facts = []
    for number, (form, morphemes) in enumerate(tags.items()):
        line = next(line for line in prolog.split("\n") if "terminal(" in line and f"'{form}'" in line)
        token = line.split("terminal(")[1].split(",")[0]
        stem, *others = morphemes
        prolog = prolog.replace(line, line.replace(f"'{form}'", f"'{stem}'"))
        mother = next(line for line in prolog.split("\n") if line.rstrip(",").endswith(f",-,{token}))"))
        node, category = mother.split("subtree(")[1].split(",")[:2]
        left = 5000 + 100 * number
        prolog = prolog.replace(mother, mother.replace(f"subtree({node},", f"subtree({left},"))
        for place, tag in enumerate(others, 1):
            own = node if place == len(others) else left + 1
            facts.append(f"cf(1,subtree({own},{category},{left},{left + 50}))")
            for context, form_of_tag in zip(("A1", "A2"), tag, strict=True) if isinstance(tag, tuple) else [(1, tag)]:
                facts.append(f"cf({context},terminal({left + 50},'{form_of_tag}',[{token}]))")
            left += 1
    return prolog.replace("% C-Structure:\n\t[", "% C-Structure:\n\t[" + ",".join(facts) + ",")


def test_examples_are_glossed_from_tags_and_a_word_list_in_their_own_script(run, linked, save):
    structure, tree = "0 qePa<1> SUBJ=1 T={}; 1 jaGli", "(S:0 (N:1 *jaGlebs) (V:0 *qePs))"
    source = tagged(
        xle(structure.format("a"), tree, structure.format("b"), tree),
        jaGlebs=["jaGli", "+N", "+Dat", "+Pl", "+Odd"],
        qePs=["0-*-qePa-27-3/7", "+V", ("+Pres", "+Fut"), "+Subj3Sg"],
    )
    call = (*linked(source, BARE, "0-0 1-1"), "V [upos=VERB] <-> W", "--format", "latex")
    tags = r"\textsc{dat}.\textsc{pl}.\textsc{odd} {}.\textsc{prs}/\textsc{fut}.\textsc{sbj}.\textsc{3sg}\\"
    plain = run("query", *call).out
    assert r"\gll jaGlebs \textbf{qePs}\\" in plain and "jaGli." + tags.replace("{}", "qePa") in plain

    glosses = save("glosses.tsv", "jaGli\tdog\nყეფა\tcry out\n")
    letters = save("letters.tsv", "".join(f"{a}\t{b}\n" for a, b in zip("ძაღლებსყფი", "jaGlebsqPi", strict=True)))
    _, out, err = run("query", *call, "--glosses", glosses, "--letters", letters)
    assert r"\gll ძაღლებს \textbf{ყეფს}\\" in out and "dog." + tags.replace("{}", "cry.out") in out
    assert r"\ex dog \textbf{barks}" in out and "warning" not in err
    assert "dog.\\textsc{dat}" in run("query", *call, "--dictionary", glosses).out
    assert "none of the treebanks' words" in run("query", *call, "--glosses", save("g.tsv", "x\ty\n")).err
    assert "neither side is a transliteration" in run("query", *call, "--letters", save("l.tsv", "ш\tsh\n")).err


@pytest.fixture
def numbers(save):
    """Forty nouns: all the source's have Number, and the last eight of the target's have none."""
    values = ["Sing"] * 20 + ["Plur"] * 12 + ["Sing"] * 8
    source = conllu(*[f"a/NOUN/0/root/Number={value}" + "|Rare=Yes" * (n == 0) for n, value in enumerate(values)])
    features = [f"/Number={value}" + "|Odd=Yes" * (n == 0) for n, value in enumerate(values[:32])] + [""] * 8
    return saved_corpus(save, source, conllu(*[f"b/NOUN/0/root{own}" for own in features]), *["1-1"] * 40)


def test_a_value_has_the_same_numbers_by_both_measures_and_thin_rows_are_folded(run, numbers):
    call = "features", *numbers[:2], "--results", numbers[2]
    for match in json.loads(run(*call, "--format", "json").out)["matches"]:
        if match["source"] == "Number":
            assert (match["cases"], match["total"]) == (32, 40)
            assert [(own["source"], own["together"], own["total"]) for own in match["values"]] == [
                ("Sing", 20, 28),
                ("Plur", 12, 12),
            ]
    out = run(*call).out
    assert out.count("32 of 40") == 2 and "Rare" not in out and "evidence is thin: 1 more" in out
    assert "Rare\tOdd" in run(*call, "--format", "tsv").out


@needs_browser
def test_a_value_opens_its_own_examples_with_their_words_marked_and_esc_closes_them(page, numbers, tmp_path):  # noqa: F811
    lfgalign.write(lfgalign.features(*numbers[:2], results=numbers[2]), "html", tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri())
    assert page.inner_text("h1") == "Feature matches: source.conllu – target.conllu"
    page.click("td a")
    page.click(".examples:target summary:has-text('12 of the 12 with Plur')")
    page.wait_for_selector(".examples:target .example")
    assert page.locator(".examples:target .example .id").all_inner_texts()[::2] == [f"s{n}" for n in range(21, 33)]
    page.click(".examples:target .example summary")
    page.wait_for_selector(".example svg .asked")
    page.keyboard.press("Escape")
    page.wait_for_selector(".examples:target", state="detached")
