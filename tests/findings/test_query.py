"""The pattern language, on links that are given."""

import json
import random
import re
import warnings
from collections import Counter
from itertools import permutations

import pytest

import lfgalign
from lfgalign.findings.query.matcher import find_matches
from lfgalign.findings.query.parser import parse_pattern
from lfgalign.findings.query.values import PairValues
from tests.support.data import DATA, EN, ES, conllu, needs_shared, records, sample
from tests.support.linked import EN_FR, EN_UD, FR_UD, rows_of, saved_corpus

SOURCE = conllu(
    "old/ADJ/2/amod dogs/NOUN/5/nsubj:pass/Number=Plur will/AUX/5/aux be/AUX/5/aux:pass fed/VERB/0/root "
    "by/ADP/7/case Ana/PROPN/5/obl/Number=Sing|Number[psor]=Plur today/ADV/5/advmod",
    "Ana/PROPN/2/nsubj wants/VERB/0/root sing/VERB/2/xcomp",
)
TARGET = conllu(
    "Ana/PROPN/2/nsubj/Number=Sing nourrira/VERB/0/root vieux/ADJ/4/amod chien/NOUN/2/obj/Number=Sing",
    "Ana/PROPN/2/nsubj chantera/VERB/0/root",
)


@pytest.fixture
def corpus(save):
    return saved_corpus(save, SOURCE, TARGET, "5-2:0.95 2-4:0.6 1-3:0.8 7-1:0.99", "2+3-2:0.7 1-1")


@pytest.fixture
def ask(corpus):
    source, target, results = corpus
    return lambda pattern, **options: lfgalign.query(source, target, pattern, results=results, **options)


def matches_in(text, alignment):
    return find_matches(parse_pattern(text), PairValues(alignment))


def named(answer):
    return [" ".join(predicate.lemma for predicate in match.predicates.values()) for match in answer.matches]


@pytest.mark.parametrize(
    ("pattern", "matches"),
    [
        ("X [upos=NOUN]", ["dogs", "chien"]),
        ("X [upos=NOUN, side=target]", ["chien"]),
        ("X [lemma=dogs|vieux]", ["dogs", "vieux"]),
        ("X [lemma=ch*]", ["chien", "chantera"]),
        ("X [lemma=\"dogs\"]; Y [lemma=“fed”]; Z [lemma='old']", ["dogs fed old"]),
        ("X [Number<>Sing]", ["dogs"]),
        ("X [upos=PROPN, !Number]", ["Ana", "Ana"]),
        ("X [Number[psor]=Plur, Number__psor]", ["Ana"]),
        ("X [aux:pass, aux.Form=will]", ["fed"]),
        ("X [via=by]", ["Ana"]),
        ("X [function=obl:by]", ["Ana"]),
        ('X [frame="nsubj:pass obl:by"]', ["fed"]),
        ("X [!partner]", ["today"]),
        ("V -[nsubj]-> S", ["nourrira Ana", "wants Ana", "chantera Ana"]),
        ("V [lemma=fed] -[1=nsubj, 2=pass]-> S", ["fed dogs"]),
        ("V [lemma=fed] -[kind=subject]-> S", ["fed dogs"]),
        ("V [lemma=fed] -[^nsubj*|advmod]-> S", ["fed Ana"]),
        ("V -[obl:by]-> X", ["fed Ana"]),
        ("V [upos=VERB] -[amod]->> A", ["fed old", "nourrira vieux"]),
        ("V [lemma=nourrira] ->> X", ["nourrira Ana", "nourrira vieux", "nourrira chien"]),
        ("* -[xcomp]-> V", ["sing"]),
        ("V [upos=VERB] <-> W", ["fed nourrira", "wants + sing chantera"]),
        ("V <-[merge]-> W; V -> X", ["wants + sing chantera Ana", "wants + sing chantera sing"]),
        ("* -[xcomp]-> V with { V <-[merge]-> * }", ["sing"]),
        ("V -[nsubj:pass]-> S <-> T; W -[obj]-> T; V <-> W", ["fed dogs chien nourrira"]),
        ("pattern { V <-> W; V -[nsubj*]-> * } without { W -[obj]-> * }", ["wants + sing chantera"]),
        ("V <-> W with { V -> X [upos=ADV] }", ["fed nourrira"]),
        ("X [side=source] without { X <-> * }", ["today"]),
        ("V -[nsubj]-> S without { V -> Other }", ["chantera Ana"]),
        ("N <-> M; N.Number <> M.Number", ["dogs chien"]),
        ("N <-> M\nN.Number = M.Number  % both need a value", ["Ana Ana"]),
        ("e: V -> A; f: W -> B; A <-> B; e.label <> f.label; e.kind = subject", ["fed dogs nourrira chien"]),
        ("V [lemma=fed] -> X; X << V", ["fed dogs"]),
        ("A [upos=ADJ]; B []; A < B", ["old dogs", "vieux chien"]),
    ],
)
def test_what_a_pattern_matches(ask, pattern, matches):
    assert named(ask(pattern)) == matches


def test_a_links_status_and_cause_are_true_even_of_corrected_results(save):
    source, target, results = saved_corpus(save, SOURCE, TARGET, "5-2 7-1", "")  # stored as principled
    for tests in ("status=relaxed", "cause=no-partner", "breaks=source-arguments", "relaxed, no-partner"):
        assert named(lfgalign.query(source, target, f"V <-[{tests}]-> W", results=results)) == ["fed nourrira"]
    answer = lfgalign.query(source, target, "l: V <-> *", count_by="l, l.cause", results=results)
    assert set(answer.groups) == {("relaxed", "no-partner"), ("principled", "(none)")}


def test_stored_labels_are_not_trusted_once_a_link_is_taken_out(save):
    (result,) = lfgalign.align(*sample("plain"))
    record = json.loads(lfgalign.write(result, "json"))
    pattern = "V <-[no-partner]-> W"
    assert lfgalign.query(*sample("plain"), pattern, results=save("a.jsonl", json.dumps(record))).count == 0
    del record["alignments"][0]["f_links"][1:]
    assert lfgalign.query(*sample("plain"), pattern, results=save("b.jsonl", json.dumps(record))).count == 1


def test_counts_by_named_values(ask):
    answer = ask("e: V -> X <-> Y", count_by=["e", "Y.function"])
    counts = {values: count.count for values, count in answer.groups.items()}
    assert counts[("nsubj:pass", "obj")] == counts[("obl", "nsubj")] == 1 and sum(counts.values()) == answer.count == 4
    assert list(ask("X [upos=PROPN]", count_by="X.Number").groups) == [("Sing",), ("(none)",)]


def test_a_match_is_as_likely_as_its_weakest_link(ask):
    pattern = "V <-> W; V -[nsubj*]-> S <-> T"
    assert [match.example.probability for match in ask(pattern).matches] == [0.6, 0.7]
    answer = ask(pattern, min_score=0.7)
    assert (named(answer), answer.basis.left_out) == (["wants + sing chantera Ana Ana"], 1)
    assert named(ask("X [side=source] without { X <-> * }", min_score=1)) == ["today"]


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("V [upos=VERB‸", "ends too early"),
        ("V [upos=‸verb]", "choose from: NOUN"),
        ("V [a=b ‸c]", "unexpected 'c'"),
        ('V [lemma=‸"a]', "never ends"),
        ('V [lemma=‸re"a.*"]', "no regular expressions"),
        ("V <-[‸colour=red]-> W", "choose from: label, status"),
        ("V <-[cause=‸none]-> W", "no-partner"),
        ("V <-> W;\n‸X.Tense = Past", "the name X"),
        ("V <-> W; V.Tense = ‸X.Tense", "the name X"),
        ("V [‸NOUN|VERB]", "upos=NOUN|PROPN"),
        ("V <-> W; ‸V: W -> X", "already the name"),
        ("V <-> W ‸without { }", "nothing"),
        ("* ‸-> *", "needs a name"),
        ("‸without { V [] }", "names no predicate"),
    ],
)
def test_a_mistake_gets_a_caret_before_any_file_is_read(run, marked, cause):
    status, out, err = run("query", "nowhere", "nothing", marked.replace("‸", ""))
    line = next(line for line in marked.split("\n") if "‸" in line)
    assert (status, out) == (2, "") and cause in err
    assert err.endswith(f"\n    {line.replace('‸', '')}\n    {' ' * line.index('‸')}^\n")


@pytest.mark.parametrize(
    ("pattern", "options", "message"),
    [
        ("X [Nmber=Sing]", {}, "no predicate has the property Nmber; there are Number"),
        ("X [Number=Sing|Pl]", {}, "has Number=Pl; there are Plur, Sing"),
        ("V [] without { V -[aux:pass]-> * }", {}, r"write X \[aux:pass\]"),
        ("V [lemma=feed]", {}, "has lemma=feed$"),
        ("V []", {"count_by": "V.Tense"}, "the property Tense"),
    ],
)
def test_a_name_that_the_treebanks_lack_gets_a_warning(ask, pattern, options, message):
    with pytest.warns(lfgalign.LfgalignWarning, match=message):
        ask(pattern, **options)


def test_count_by_needs_a_name_of_the_pattern(ask):
    with pytest.raises(lfgalign.LfgalignError, match=r"names no 'lemma'; write one of V, W"):
        ask("V <-> W", count_by="lemma")


@pytest.mark.parametrize("ending", ["", " without { A [] }"])
def test_a_pattern_that_would_run_for_ever_is_stopped(run, save, monkeypatch, ending):
    monkeypatch.setattr("lfgalign.findings.query.matcher.MAX_STEPS", 50_000)
    sentence = conllu("go/VERB/0/root " + " ".join(f"w{number}/NOUN/1/obl" for number in range(30)))
    source, target, results = saved_corpus(save, sentence, sentence, "1-1")
    pattern = "; ".join(f"{name} []" for name in "CDEFGHIJKL") + "; A []; B []" + ending
    status, out, err = run("query", source, target, pattern, "--results", results)
    assert (status, out) == (2, "") and "the pattern was stopped" in err and "s1" in err


def test_too_many_matches_in_a_corpus_stop_the_pattern(ask, monkeypatch):
    monkeypatch.setattr("lfgalign.findings.query.answer._MAX_MATCHES", 0)
    with pytest.raises(lfgalign.LfgalignError, match="stopped at 51 matches in the first 1 pair"):
        ask("A []; B []")


def test_trees_are_searched_too(save):
    source = save("s.mrg", "(S (NP-SBJ (NNP Ana)) (VP (VBZ visits) (NP (DT the) (NN museum))))")
    target = save("t.mrg", "(S (NP-SBJ (NNP Ana)) (VP (VBZ visita) (NP (DT el) (NN museo))))")
    assert named(lfgalign.query(source, target, "V -[kind=object]-> O [Tag=NN] <-> P")) == ["visits museum museo"]


@pytest.mark.parametrize(
    ("pattern", "matches"),
    [
        ("X [] without { X <-> * }", ["today"]),
        ("X [] without { * <-> X }", []),
        ("X [] without { X <-> * } without { * <-> X }", ["today"]),
        ("V [upos=VERB] without { V -[nsubj*]-> S <-> * }", ["sing"]),
        ("V -> X [upos=NOUN|ADV] without { X <-> * }", ["fed today"]),
        ("V [side=target] -> X [upos=NOUN] without { X <-> * }", ["nourrira chien"]),
    ],
)
def test_a_forbidden_link_puts_a_name_on_its_side_unless_something_else_does(pattern, matches, ask):
    assert named(ask(pattern)) == matches


@pytest.mark.parametrize("name", ["X.Number", "X.via", "X.partner", "Y.partner", "l.cause", "l.kind", "l.label"])
def test_every_value_that_is_counted_can_be_asked_for(name, ask):
    groups = ask("l: X <-> Y", count_by=name).groups
    assert groups
    for (value,), group in groups.items():
        with warnings.catch_warnings(action="error"):
            counted = ask(f'l: X <-> Y; {name} = "{value}"', count_by=name).groups
        assert counted[value,].count == group.count


def test_what_other_commands_print_can_be_asked_for(ask, save):
    assert named(ask('X [lemma="wants + sing"]')) == ["wants", "sing"] and named(ask("X [lemma=w*]")) == ["wants"]
    assert named(ask("X [upos=PROPN, Number=(absent)] <-> *")) == ["Ana"]
    assert named(ask("X [Number<>(absent)] <-> *")) == ["dogs", "Ana"]
    source, target, results = saved_corpus(save, SOURCE, TARGET, "2-4 1-3", "2-2")
    assert named(lfgalign.query(source, target, 'X <-["governors not linked"]-> Y', results=results)) == ["dogs chien"]


def test_the_scores_of_other_methods_do_not_pass_for_probabilities(tmp_path):
    lfgalign.write(lfgalign.align(EN, ES, method="f-align"), "json", tmp_path / "results")
    for options, method in (({"method": "lca"}, "lca"), ({"results": tmp_path / "results"}, "f-align")):
        with pytest.warns(lfgalign.LfgalignWarning, match=f"method {method}, so each 'probability' is only its score"):
            lfgalign.query(EN, ES, "X <-> Y", **options)


def test_the_matches_in_one_alignment():
    (result,) = lfgalign.align(*sample("swap"))
    (match,) = matches_in("V [lemma=like] -[SUBJ]-> S <-> T", result.best)
    source, target = match.predicates
    assert [result.best.source.predicates[position].lemma for position in source] == ["like", "Pablo"]
    assert [result.best.target.predicates[position].lemma for position in target] == ["Pablo"]
    with pytest.raises(lfgalign.LfgalignError, match=r"V \[\n +\^"):
        matches_in("V [", result.best)


def test_random_patterns_match_as_by_brute_force():
    (result,) = lfgalign.align(*sample("control"))  # it has a shared subject
    best = result.best
    nodes = [(side, p) for side in ("source", "target") for p in range(len(getattr(best, side).predicates))]
    below = {(n, (n[0], d.node)) for n in nodes for d in getattr(best, n[0]).predicates[n[1]].dependants}
    inside = set(below)
    for _ in nodes:
        inside |= {(a, d) for a, b in inside for c, d in below if b == c}
    linked = {(("source", p), ("target", q)) for link in best.links for p in link.source for q in link.target}
    holds = {"->": below, "->>": inside, "<->": linked}

    def choices(clauses, given):
        names = sorted({name for left, _, right in clauses for name in (left, right)} - given.keys())
        for chosen in permutations([node for node in nodes if node not in given.values()], len(names)):
            choice = given | dict(zip(names, chosen, strict=True))
            if all((choice[left], choice[right]) in holds[arrow] for left, arrow, right in clauses):
                yield choice

    generator, total = random.Random(1), 0

    def some_clauses(names):
        ends = [generator.sample(names, 2) for _ in range(generator.randint(1, 2))]
        return [(left, generator.choice(list(holds)), right) for left, right in ends]

    for _ in range(150):
        main, absent = some_clauses("ABC"), some_clauses("ABCD")
        either_side = [(f"{left}.side", "=", "source|target") for left, _, _ in main]  # whatever `absent` suggests
        blocks = ["; ".join(map(" ".join, clauses)) for clauses in (main + either_side, absent)]
        text = "{} without {{ {} }}".format(*blocks)
        expected = [sorted(choice.items()) for choice in choices(main, {}) if not any(choices(absent, choice))]
        found = [
            [(name, (node.side, *node.members)) for name, node in match.nodes.items()]
            for match in matches_in(text, best)
        ]
        assert sorted(map(sorted, found)) == sorted(expected), text
        total += len(expected)
    assert total > 100


def test_a_garbled_pattern_gives_matches_or_a_message():
    (result,) = lfgalign.align(*sample("swap"))
    parts = re.findall(
        r"\w+|<->|->>|->|<-|<>|<<|\S",
        'l: V [lemma="a"|b, !c] <-[relaxed]-> W; e: V -[^x]->> S; '
        "e.via <> l.kind; V << S with { S <-> * } without { e.label = W.lemma }",
    )
    generator, outcomes = random.Random(2), Counter()
    for _ in range(600):
        garbled = list(parts)
        garbled[generator.randrange(len(garbled))] = generator.choice(["", *parts])
        try:
            matches_in(re.sub(r' ?([."]) ?', r"\1", " ".join(garbled)), result.best)
            outcomes["matched"] += 1
        except lfgalign.LfgalignError as error:
            assert str(error).endswith("^")
            outcomes["refused"] += 1
    assert outcomes["matched"] and outcomes["refused"]


def test_the_answer_is_the_same_in_several_processes(save):
    source, target, results = saved_corpus(
        save, conllu(*["a/NOUN/0/root"] * 60), conllu(*["b/VERB/0/root"] * 60), *["1-1"] * 60
    )
    with warnings.catch_warnings(action="error", category=lfgalign.LfgalignWarning):
        answers = [lfgalign.query(source, target, "A [lemma=a] <-> B", results=results, jobs=n) for n in (1, 2)]
    assert answers[0] == answers[1] and answers[0].count == 60


def test_the_formats_hold_the_same_answer(run):
    call = ("query", EN_UD, FR_UD, "V [lemma=give] <-> W", "--results", EN_FR)
    record = json.loads(run(*call, "--format", "json", "--count-by", "W.Tense").out)
    assert (record["count"], record["basis"]["pairs"]) == (2, 8)
    assert [(group["values"], group["share"]) for group in record["groups"]] == [(["Past"], 0.5), (["Imp"], 0.5)]
    assert record["matches"][0]["predicates"]["W"] == {"side": "target", "id": "3", "lemma": "donner", "form": "donné"}
    _header, row, _ = run(*call, "--format", "tsv").out.splitlines()
    assert row.startswith("rose\tgive\tdonner\tPaul [gave] the pianist a rose.\tPaul a [donné] une rose au pianiste.\t")
    answer = lfgalign.query(EN, ES, "V [lemma=like] <-> W")
    assert lfgalign.write(answer) == run("query", EN, ES, "V [lemma=like] <-> W").out


@needs_shared
def test_three_patterns_on_pud_count_as_an_independent_script_does(run, tmp_path):
    paths = DATA / "pud" / "en-fr" / "source.conllu", DATA / "pud" / "en-fr" / "target.conllu"
    results = tmp_path / "results.jsonl"
    run("align", *paths, "--no-learn", "--format", "json", "--output", results)
    english, french = (rows_of(path.read_text(encoding="utf-8")) for path in paths)

    def number(rows):
        """That of the first member that has one."""
        return next((item[7:] for row in rows for item in row[5].split("|") if item.startswith("Number=")), None)

    def has_auxiliary(rows, heads):
        return any(row[6] in [head[0] for head in heads] and row[7] == "aux:pass" for row in rows)

    numbers, adverbs, passives = Counter(), 0, 0
    for record in records(results.read_text(encoding="utf-8")):
        sources, targets = english[record["source"]["id"]], french[record["target"]["id"]]
        for link in record["alignments"][0]["f_links"]:
            s = [sources[int(member["id"]) - 1] for member in link["source"]]
            t = [targets[int(member["id"]) - 1] for member in link["target"]]
            s_classes, t_classes = {s[0][3]}, {t[0][3]}  # a merge has the class of its head
            if "NOUN" in s_classes & t_classes and number(s) and number(t) and number(s) != number(t):
                numbers[number(s), number(t)] += 1
            adverbs += "ADV" in s_classes and "VERB" in t_classes
            passives += has_auxiliary(sources, s) and "VERB" in t_classes and not has_auxiliary(targets, t)

    def ask(pattern, **options):
        return lfgalign.query(*paths, pattern, results=results, **options)

    answer = ask("N [upos=NOUN] <-> M [upos=NOUN]; N.Number <> M.Number", count_by="N.Number,M.Number")
    assert {values: count.count for values, count in answer.groups.items()} == numbers != {}
    assert ask("A [upos=ADV] <-> V [upos=VERB]").count == adverbs > 0
    assert ask("V [aux:pass] <-> W [upos=VERB] without { W [aux:pass] }").count == passives > 0


def test_a_merge_has_its_members_as_dependants_and_the_word_class_of_its_head(save, tmp_path):
    source = save(
        "en.conllu", conllu("not/PART/2/advmod/Polarity=Neg makes/VERB/0/root/Number=Sing plans/NOUN/2/obj/Number=Plur")
    )
    target = save("fr.conllu", conllu("improvisations/NOUN/0/root/Number=Plur"))
    links = save("links.txt", "0-0 1-0 2-0\n")
    (result,) = lfgalign.align(source, target, word_links=links)
    result.best.links[:] = [lfgalign.Link((1, 0, 2), (0,), 1.0)]
    lfgalign.write([result], "json", tmp_path / "links.jsonl")

    def count(pattern):
        return lfgalign.query(source, target, pattern, results=tmp_path / "links.jsonl").count

    assert count("V <-> W; V -> N [Polarity=Neg] without { W -> M [Polarity=Neg] }") == 1
    assert count("N [upos=NOUN] <-> M [upos=NOUN]; N.Number <> M.Number") == 0
