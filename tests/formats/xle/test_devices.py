"""What real grammars write besides plain f-structures: complex predicates, fragments, topics, tags, and XML."""

import re

import pytest

import lfgalign
from lfgalign.formats.xle.prolog import Passage, parse
from lfgalign.model.analysis import Sentence
from lfgalign.model.units import join_sentences
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain
from tests.support.data import sample
from tests.support.xle import xle

HOST = "0 X SUBJ=1 OBJ-TH=2 OBJ=3 ADJUNCT={4} VTYPE=main; 1 Ana; 2 Luis; 3 song; 4 today"


def complex_predicate(save, form, *facts):
    text = xle(HOST).replace("semform('X',0,[],[])))", f"{form}))" + "".join(f",cf(1,{fact})" for fact in facts))
    return lfgalign.read(save("a.pl", text))[0].first


def graph(analysis):
    return {
        predicate.lemma: [
            [f"{below.function} {analysis.predicates[below.node].lemma}" for below in dependants]
            for dependants in (predicate.arguments, predicate.adjuncts)
        ]
        for predicate in analysis.predicates
        if predicate.dependants
    }


@pytest.mark.parametrize(
    "written",
    [
        ["semform('let',9,[var(1),semform('sing',8,[var(2),var(3)],[])],[])"],
        ["semform('let',9,[var(1),var(7)],[])", "eq(var(7),semform('sing',8,[var(2),var(3)],[]))"],
        [  # with the f-structure that XLE's restriction leaves behind
            "semform('let',9,[var(1),var(7)],[])",
            "eq(var(7),semform('sing',8,[var(2),var(3)],[]))",
            "eq(attr(var(6),'PRED'),var(7))",
            "eq(attr(var(6),'SUBJ'),var(2))",
        ],
    ],
)
def test_a_complex_predicate_has_both_predicates_and_all_arguments(save, written):
    analysis = complex_predicate(save, *written)
    assert graph(analysis) == {
        "let": [["SUBJ Ana", "PRED sing"], ["ADJUNCT today"]],
        "sing": [["OBJ-TH Luis", "OBJ song"], []],
    }
    assert len(analysis.roots) == 1
    assert [predicate.lemma for predicate in analysis.predicates if predicate.word_class == "VERB"] == ["let", "sing"]


def test_complex_predicates_nest_and_share_arguments(save):
    inner = "semform('let',7,[var(2),semform('sing',8,[var(2),var(3)],[])],[])"
    assert graph(complex_predicate(save, f"semform('make',9,[var(1),{inner}],[])")) == {
        "make": [["SUBJ Ana", "PRED let"], ["ADJUNCT today"]],
        "let": [["OBJ-TH Luis", "PRED sing"], []],
        "sing": [["OBJ-TH Luis", "OBJ song"], []],
    }


def test_a_predicate_that_holds_itself_is_read(save):
    analysis = complex_predicate(save, "semform('a',9,[var(7)],[])", "eq(var(7),semform('b',8,[var(7),var(1)],[]))")
    assert graph(analysis)["b"] == [["SUBJ Ana"], []]


FRAGMENTS = xle("0 - FIRST=1 REST=5; 5 - FIRST=3; 1 sleep<2> SUBJ=2; 2 dog; 3 garden ADJUNCT={4}; 4 big")
WHOLE = xle("0 sleep<1> SUBJ=1 TOPIC=1 FOCUS={2} ADJUNCT={2}; 1 dog; 2 today")


def test_a_fragment_parse_is_known_with_its_pieces_through_units_and_the_cache(save):
    pieces, whole = lfgalign.read(save("a.pl", FRAGMENTS))[0], lfgalign.read(save("b.pl", WHOLE))[0]
    lemmas = [predicate.lemma for predicate in pieces.first.predicates]
    assert dict(zip(lemmas, pieces.first.pieces(), strict=True)) == {"sleep": 0, "dog": 0, "garden": 1, "big": 1}
    unit = from_plain(to_plain(join_sentences("b+a", [whole, pieces])), Sentence).first
    assert (whole.first.is_fragments, pieces.first.is_fragments, unit.is_fragments) == (False, True, True)
    assert unit.pieces() == [0, 0, 0, 1, 1, 2, 2]


@pytest.mark.parametrize("format", ["text", "json", "html", "svg", "latex"])
def test_the_output_says_that_a_side_is_a_fragment_parse(run, save, format):
    pieces, whole = save("a.pl", FRAGMENTS), save("b.pl", WHOLE)
    assert "he target is a fragment parse" in run("align", whole, pieces, "--format", format).out
    assert "fragment parse" in run("show", pieces).out and "fragment" not in run("show", whole).out


def test_discourse_functions_are_kept_beside_the_graph(save):
    whole = lfgalign.read(save("b.pl", WHOLE))[0]
    unit = join_sentences("b+b", [whole, whole.renamed("cb")]).first
    found = [(governor, below.function, unit.predicates[below.node].id) for governor, below in unit.discourse]
    assert found == [(0, "TOPIC", "b_1"), (0, "FOCUS", "b_2"), (3, "TOPIC", "cb_1"), (3, "FOCUS", "cb_2")]


def as_xml(prolog):
    def inside(term):
        if isinstance(term, str):
            return f"\n{term}"
        if term[:1] == ("var",):
            return f"\nvar:{term[1]}"
        label, parts = ("LIST", term) if isinstance(term, list) else (term[0], term[1:])
        return f"<label>{label}</label>" + "".join(f'<arg no="{n}">{inside(p)}</arg>' for n, p in enumerate(parts, 1))

    def context(term):
        return term if isinstance(term, str) else f"{term[0]}({','.join(map(context, term[1:]))})"

    def facts(terms):
        return "\n".join(f'<constraint context="{context(where)}">{inside(f)}</constraint>' for _, where, f in terms)

    ((_, (text, _, choices, _, constraints, tree)),) = parse(Passage(prolog), "", runs=False)
    packing = [f'<alternatives_for context="{context(c)}">[{", ".join(a)}]</alternatives_for>' for _, a, c in choices]
    return (
        f'<?xml version="1.0"?>\n<analysis type="structure">\n<sentence>{text}</sentence>\n<properties/>\n'
        f"<packing>{''.join(packing)}</packing>\n<fstructure>{facts(constraints)}</fstructure>\n"
        f"<cstructure>{facts(tree)}</cstructure></analysis>\n"
    )


THREE_READINGS = xle("0 a<1> SUBJ=1; 1 b", "", "0 a<1> SUBJ=1; 1 c", "", "0 a<1> OBJ=1; 1 c", "")


@pytest.mark.parametrize("prolog", [sample("packed")[1].read_text(encoding="utf-8"), THREE_READINGS], ids=["1", "2"])
def test_xml_is_read_as_its_prolog_is(run, save, prolog):
    from_xml = run("show", save("a.xml", as_xml(prolog)), "--all")
    assert from_xml.out == run("show", save("a.pl", prolog), "--all").out and "Predicates" in from_xml.out


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("</packing>", "<chosen>A1</chosen></packing>", r"a.xml:5: <chosen> is not known"),
        ('"or(A2,A3)"', '"or(A2"', r"a.xml:\d+: 'or\(A2' is not a context"),
        ("</analysis>", "", "cut off"),
        ("var:0", "zero", "zero stands where var"),
    ],
)
def test_a_fault_in_xml_is_named(run, save, old, new, message):
    status, _, err = run("show", save("a.xml", as_xml(THREE_READINGS).replace(old, new)))
    assert status == 2 and re.search(message, err)
