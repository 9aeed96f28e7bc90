import random
import re
from pathlib import Path

import pytest

import lfgalign
from lfgalign import LfgalignError
from lfgalign.formats.text.files import read_text
from lfgalign.formats.xle.choices import ChoiceSpace
from lfgalign.formats.xle.collect import collect
from lfgalign.formats.xle.prolog import Passage, parse
from tests.support.data import SAMPLES, needs_shared, real_files, sample
from tests.support.xle import xle


def term(constraints, choices="", equivalences="", tree="", sentence="a b"):
    return f"fstructure('{sentence}', [], [{choices}], [{equivalences}], [{constraints}], [{tree}])."


def pred(lemma, context="1"):
    return f"cf({context},eq(attr(var(0),'PRED'),semform({lemma},0,[],[])))"


def outline(analysis):
    return " ".join(
        f"{depth}:{edge.function}:{analysis.predicates[edge.node].lemma}" for depth, edge, _ in analysis.outline()
    )


@pytest.fixture
def read(save):
    return lambda text: lfgalign.read(save("s.pl", text))[0]


def lemmas(sentence):
    return [reading.predicates[0].lemma for reading in sentence.readings]


@pytest.mark.parametrize(
    ("written", "lemma"),
    [
        ("'it\\'s'", "it's"),
        ("'it''s'", "it's"),
        ("'a\\\\b'", "a\\b"),
        ("bare", "bare"),
        ("''", ""),
        ("'a(b), %c'", "a(b), %c"),
    ],
)
def test_atoms(written, lemma, read):
    assert lemmas(read(term(pred(written)))) == [lemma]


def test_what_real_files_do(read):
    body = f"{pred('a')}, cf(1,'quoted'(x)), cf(1,scopes(var(0),var(1))), cf(1,unknown([1,2.5],-)), odd,"
    assert lemmas(read(f"Page (text) isn't read\n% comment\n{term(body)}\nDesign: someone, 2021")) == ["a"]


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1", "utf-16"])
def test_the_coding_line_may_lie(encoding, read):
    assert lemmas(read(("% -*- coding: iso-8859-1 -*-\n" + term(pred("'blåbær'"))).encode(encoding))) == ["blåbær"]


def test_a_file_of_several_terms_keeps_the_good_ones(run, save):
    path = save("many.pl", "\n".join([term(pred("a")), term(pred("b"))[:-9], term(pred("c"))]))
    status, out, err = run("show", path)
    assert (status, re.findall(r"many:\d", out)) == (1, ["many:1", "many:3"])
    assert f"{path}:2:" in err


def test_variables_are_unified(read):
    facts = """cf(1,eq(attr(var(0),'PRED'),var(5))), cf(1,eq(var(5),semform('go',0,['NULL',var(2)],[var(4)]))),
        cf(1,eq(attr(var(0),'SUBJ'),var(1))), cf(1,eq(var(2),var(1))),
        cf(1,eq(attr(var(2),'PRED'),semform('cat',1,[],[]))),
        cf(1,eq(attr(var(1),'PRED'),semform('cat',1,[],[]))), cf(1,eq(attr(var(0),'OBJ'),var(4))),
        cf(1,eq(proj(var(0),'m::'),var(9))), cf(1,eq(attr(var(9),'relation'),semform('no',7,[],[])))"""
    assert outline(read(term(facts)).readings[0]) == "0:ROOT:go 1:SUBJ:cat 1:OBJ:pro"


@pytest.mark.parametrize(
    ("structures", "expected"),
    [
        ("0 - COORD-FORM=and {1,2,2}; 1 a; 2 b", "0:ROOT:and 1:CONJUNCT:a 1:CONJUNCT:b"),
        ("0 - FIRST=1 REST=2; 1 a; 2 - FIRST=3; 3 b", "0:FRAGMENT:a 0:FRAGMENT:b"),
        ("0 a; 1 b<2> OBJ=2; 2 c", "0:ROOT:a 0:UNATTACHED:b 1:OBJ:c"),
        ("0 a ADJUNCT={1}; 1 in<2> OBJ=2 PTYPE=sem; 2 b SPEC.POSS=3; 3 c", "0:ROOT:a 1:ADJUNCT:b 2:POSS:c"),
        ("0 a<2> OBL=2; 1 on<2> OBJ=2 PTYPE=sem; 2 b", "0:ROOT:a 1:OBL:b"),
        ("0 a<1> TOPIC=1 SUBJ=1 FOCUS=2; 1 b; 2 c", "0:ROOT:a 1:SUBJ:b 1:FOCUS:c"),
        ("0 a<1> OBL=1; 1 on<>2 OBJ=2 PTYPE=nosem; 2 b", "0:ROOT:a 1:OBL:b"),
        ("0 be<1>3 SUBJ=3 XCOMP=1; 1 in<3,2> SUBJ=3 OBJ=2 PTYPE=sem; 2 b; 3 c", "0:ROOT:be 1:XCOMP:b 1:SUBJ:c"),
        ("0 wait<1,2> SUBJ=1 OBJ=2 PFORM=for VTYPE=main; 1 a; 2 b", "0:ROOT:wait 1:SUBJ:a 1:OBJ:b"),
        ("0 a ADJUNCT={1}; 1 b<0> OBJ=0", "0:ROOT:a 1:ADJUNCT:b 2:OBJ:a"),
    ],
)
def test_the_predicate_graph(structures, expected, read):
    assert outline(read(xle(structures)).readings[0]) == expected


def test_the_tree_has_no_partial_or_sublexical_nodes(read):
    tree = """cf(1,subtree(1,'S',2,4)), cf(1,subtree(2,'S',-,3)), cf(1,subtree(3,'N',5,7)), cf(1,subtree(5,'N',-,6)),
        cf(1,subtree(6,'N_BASE',-,10)), cf(1,subtree(7,'N_SFX_BASE',-,11)), cf(1,subtree(4,'V',-,12)),
        cf(1,terminal(10,'cat',[20])), cf(1,terminal(11,'+Pl',[20])), cf(1,terminal(12,'go',[21])),
        cf(1,surfaceform(21,'go',6,8)), cf(1,surfaceform(20,'^ cats',1,5)), cf(1,phi(4,var(0))),
        cf(1,semform_data(0,4,6,8))"""
    analysis = read(term(pred("go"), tree=tree)).readings[0]
    assert [(node.id, node.category, node.word) for node in analysis.tree] == [
        ("1", "S", None),
        ("3", "N", 0),
        ("4", "V", 1),
    ]
    assert (analysis.text, analysis.predicates[0].word) == ("cats go", 1)


THREE = ",".join([pred("a", "A1"), pred("b", "and(A2,not(B2))"), pred("c", "CV_1")])
SPACE = "choice([A1,A2],1), choice([B1,B2],A2), choice([C1],or(A1,B2))"


@pytest.mark.parametrize(
    ("choices", "selects", "expected"),
    [
        (SPACE, "", ["a", "b", "c"]),
        (SPACE, "select(A2,1)", ["b", "c"]),
        (SPACE, "select(B2,1)", ["c"]),
        (SPACE, "select(C1,1)", ["a", "c"]),
        (SPACE + ", probability(A1,0.1), probability(A2,0.9), weight(B1,-2), weight(B2,-1.5)", "", ["c", "b", "a"]),
    ],
)
def test_choices(choices, selects, expected, read):
    assert lemmas(read(term(THREE, choices, f"define(CV_1,B2),{selects}"))) == expected


def test_a_derived_selection_is_solved_among_many_choices(read):
    choices = ",".join(f"choice([X{n}a,X{n}b],1)" for n in range(60)) + ",choice([Z1,Z2],X0b)"
    sentence = read(term(f"{pred('a', 'X0a')},{pred('b', 'X0b')}", choices, "select(Z2,1)"))
    assert (lemmas(sentence), sentence.complete, sentence.reading_count) == (["b"], False, 1000)


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("\n", "s.pl: ", "empty"),
        ("Dear diary,\n", "s.pl: ", "not a treebank"),
        ("fstructure('a',\n[], [], [],\n[cf(1,eq(", "s.pl:3:10:", "cut off"),
        ("fstructure('a',\n[] [])", "s.pl:2:4:", "unexpected '['"),
        ("fstructure('a', []).", "s.pl:1:", "five lists"),
        (term(pred("a", "Q9")), "s.pl:1:", "Q9"),
        (term(pred("a", "CV"), "", "define(CV,or(CV,1))"), "s.pl:1:", "defined by itself"),
        (term(pred("a"), SPACE, "select(A1,1),select(B1,1)"), "s.pl:1:", "select"),
        (term(pred("a"), tree="\ncf(1,subtree(1,'S',-,2)),cf(1,subtree(2,'VP',-,1))"), "s.pl:2:", "cyclic"),
        (term("cf(1,eq(attr(x,'A'),b))"), "s.pl:1:", "var(N)"),
        (term(""), "s.pl:1:", "no PRED"),
        pytest.param(term("[" * 3000), "s.pl:1:", "limit of 2,000", id="deep"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(text, place, cause, run, save):
    status, out, err = run("align", save("s.pl", text), sample("plain")[1])
    assert (status, out, err.count("error:")) == (2, "", 1)
    assert place in err and cause in err.split("s.pl")[1]


def test_a_profile_says_what_attributes_mean(save):
    path = save("s.pl", xle("0 a ADJUNCT={1}; 1 in<2> GROUND=2 CAT=p; 2 b"))
    profile = save("p.toml", 'adposition = ["CAT=p"]\nadposition-object = ["GROUND"]')
    assert outline(lfgalign.read(path)[0].readings[0]) == "0:ROOT:a 1:ADJUNCT:in 2:GROUND:b"
    assert outline(lfgalign.read(path, profile=profile)[0].readings[0]) == "0:ROOT:a 1:ADJUNCT:b"
    with pytest.raises(LfgalignError, match="no key 'adpositions'; choose from: format"):
        lfgalign.read(path, profile=save("p.toml", "adpositions = []"))


def facts_of(text, runs):
    try:
        return [
            (t.arguments[:4], collect(t.arguments[4] + t.arguments[5]))
            for t in parse(Passage(text), Path("s.pl"), runs=runs)
        ]
    except LfgalignError as error:
        return str(error)


def test_runs_equal_the_plain_grammar_on_generated_files():
    texts = [path.read_text(encoding="utf-8") for path in SAMPLES.glob("e?/*.pl")]
    for seed in range(300):
        chance = random.Random(seed)
        text = chance.choice(texts)
        for _ in range(chance.randint(0, 3)):
            old = chance.choice(["'PRED'", "'NUM'", "cf(1,", ",\n\t", "var(1)", "[]", "'N'", "'the'", "'dog'"])
            new = {
                "cf(1,": ["cf(or(A1,A2),", "cf(or(A1),", "cf( 1,"],
                ",\n\t": [",", ", % c\n", "", ",,"],
                "var(1)": ["var(01)", "var( 1)"],
                "[]": ["['NULL']", "[var(1),]"],
            }.get(old, ["'a\\'b'", "'\\''", "'a\\\\'", "'cf(1,phi(1,var(2)))'", "'a''b'", "''", "']'"])
            at = chance.choice([m.start() for m in re.finditer(re.escape(old), text)] or [0])
            text = text[:at] + text[at:].replace(old, chance.choice(new), 1)
        assert facts_of(text, True) == facts_of(text, False), seed


def test_nested_contexts_and_choices_are_read_alike_by_both_grammars():
    def condition(chance, depth):
        if depth == 0 or chance.random() < 0.2:
            return chance.choice(["A1", "A2", "CV_1", "1", "'A1'"] * 5 + ["", " A1"])
        operands = [condition(chance, depth - 1) for _ in range(chance.randint(1, 2))]
        return f"{chance.choice(['or', 'and', 'not'])}({','.join(operands)}{chance.choice([''] * 20 + [','])})"

    def terms_of(text, runs):
        try:
            return parse(Passage(text), Path("s.pl"), runs=runs)
        except LfgalignError as error:
            return str(error)

    for seed in range(200):
        chance = random.Random(seed)
        choice = f"choice([B1,{chance.choice(['B2', ' B2', 'B2,'])}],{condition(chance, 3)})"
        text = term("", choice, f"define(CV_2, {condition(chance, 8)})")
        assert terms_of(text, True) == terms_of(text, False), seed


@needs_shared
def test_runs_equal_the_plain_grammar_on_all_real_files():
    for path in real_files():
        assert facts_of(read_text(path), True) == facts_of(read_text(path), False), path


@needs_shared
def test_the_number_of_readings_is_xles_own():
    agree = packed = 0
    for path in real_files():
        _, properties, choices, equivalences, *_ = parse(Passage(read_text(path)), path)[0].arguments
        if choices:
            found = sum(1 for _ in ChoiceSpace(choices, [e for e in equivalences if e[0] != "select"]).readings())
            best, others = re.match(
                r"\*?(\d+)\+?(\d*)", dict(p for p in properties if len(p) == 2)["statistics"]
            ).groups()
            packed += 1
            agree += found in (int(best), int(best) + int(others or 0))
    assert packed > 120 and packed - agree <= 2


def test_subsumption_passes_along_a_chain_and_other_projections_have_no_preds(read):
    facts = """cf(1,eq(attr(var(0),'PRED'),semform('go',0,[var(3)],[]))), cf(1,eq(attr(var(0),'SUBJ'),var(3))),
        cf(1,subsume(var(2),var(3))), cf(1,subsume(var(1),var(2))),
        cf(1,eq(attr(var(1),'PRED'),semform('dog',1,[],[]))),
        cf(1,eq(proj(var(0),'m::'),var(5))), cf(1,eq(attr(var(5),'PRED'),semform('ghost',2,[],[])))"""
    assert outline(read(term(facts)).readings[0]) == "0:ROOT:go 1:SUBJ:dog"


def test_readings_that_differ_only_in_a_feature_are_searched_once(read):
    sentence = read(xle("0 a NUM=sg", "(N:0 *a)", "0 b", "(N:0 *a)", "0 a NUM=pl", "(N:0 *a)"))
    assert [(analysis.reading, analysis.alike) for analysis in sentence.readings] == [
        (("A1",), (("A3",),)),
        (("A2",), ()),
    ]


def test_without_a_tree_a_predicate_gets_the_word_that_is_spelt_like_it(read):
    facts = f"""{pred("bark")}, cf(1,eq(attr(var(0),'ADJUNCT'),var(1))),
        cf(1,eq(attr(var(1),'PRED'),semform(dog,1,[],[])))"""
    analysis = read(term(facts, sentence="Do dogs bark?")).first
    assert [analysis.form(position) for position in range(2)] == ["bark", "dogs"]


def test_a_dropped_pronoun_has_no_word_though_its_verb_introduces_it(read):
    text = xle("0 sleep<1> SUBJ=1; 1 pro", "(V:0 *duerme)")
    analysis = read(text.replace("cf(1,semform_data(", "cf(1,semform_data(1,1,1,7)),cf(1,semform_data(")).first
    assert [(predicate.lemma, predicate.word) for predicate in analysis.predicates] == [("sleep", 0), ("pro", None)]
