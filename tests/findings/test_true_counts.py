"""Each kind of table against a plain count of the stored links and the input, which shares no code with it."""

import csv
import json
import re
from collections import Counter

import pytest

import lfgalign
from tests.support.data import KA_NB, needs_shared

pytestmark = needs_shared

SIDES = ("source", "target")
FOLDERS = (KA_NB / "ka", KA_NB / "nb")


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("ka-nb") / "results.jsonl"
    lfgalign.write(lfgalign.align(*FOLDERS, pairs=KA_NB / "pairs.tsv", learn=False), "json", path)
    return path


class Side:
    """One side of a stored pair, in the chosen reading and in each that ties. XLE's `select` picks them out."""

    def __init__(self, record, side, folder, scratch):
        self.text = (folder / f"{record[side]['id']}.pl").read_text(encoding="utf-8")
        best = record["alignments"][0]
        names = [best["readings"][side], *(tie[side] for tie in record.get("tied_readings", ()))]
        self.readings = [self.read(choices, scratch) for choices in dict.fromkeys(map(tuple, names))]
        self.analysis = self.readings[0]
        self.at = {predicate.id: position for position, predicate in enumerate(self.analysis.predicates)}
        self.ends = [[self.at[member["id"]] for member in link[side]] for link in best["f_links"]]

    def read(self, choices, scratch):
        selects = "".join(f"select({choice}, 1)," for choice in choices)
        scratch.write_text(re.sub(r"(% Equivalences:\s*\[)", rf"\1{selects}", self.text), encoding="utf-8")
        return lfgalign.read(scratch)[0].first

    def is_verb(self, end):
        return any(self.analysis.predicates[member].word_class == "VERB" for member in end)

    def arguments(self, end):
        """Those of the lowest member, and then any further ones of the others."""
        pooled = {}
        for member in reversed(end):
            for argument in self.analysis.predicates[member].arguments:
                if argument.node not in end:
                    pooled.setdefault(argument.node, argument)
        return pooled

    def tense(self, end):
        """That of the highest member that has one. In another reading, a member is known by its word, or its id."""
        values = set()
        for reading in self.readings:
            tenses = []
            for own in (self.analysis.predicates[member] for member in end):
                for position, other in enumerate(reading.predicates):
                    if other.word == own.word and (own.word is not None or other.id == own.id):
                        tenses.append(reading.features(position).get("TNS-ASP", {}).get("TENSE"))
            values.add(next(filter(None, tenses), "(none)"))
        return "(undecided)" if len(values) > 1 else values.pop()


@pytest.fixture(scope="module")
def stored(results):
    """The pairs that are no fragment parses, each as its two sides and its links; and the records of the others."""
    whole, fragments = [], []
    for record in map(json.loads, results.read_text(encoding="utf-8").splitlines()):
        sides = [
            Side(record, side, folder, results.with_name("a.pl")) for side, folder in zip(SIDES, FOLDERS, strict=True)
        ]
        if any("'FIRST'" in side.text for side in sides):
            fragments.append(record)
        else:
            whole.append((*sides, record["alignments"][0]["f_links"]))
    return whole, fragments


def links(stored):
    for source, target, records in stored[0]:
        for p, q, record in zip(source.ends, target.ends, records, strict=True):
            yield source, p, target, q, record["score"]


def test_the_totals_and_what_they_rest_on(results, stored):
    whole, fragments = stored
    answer = lfgalign.query(*FOLDERS, "X <-> Y", results=results)
    basis, scores = answer.basis, [score for *_, score in links(stored)]
    assert answer.count + basis.in_some_readings == len(scores) and basis.in_some_readings < 5
    assert 0 <= sum(score < 0.7 for score in scores) - basis.unsure <= basis.in_some_readings
    assert (basis.pairs, basis.fragment_pairs) == (len(whole), [("sofie-41", "sofie-46")])
    assert basis.in_fragments == len(fragments[0]["alignments"][0]["f_links"])


def test_tenses_in_query_and_features(results, stored):
    expected = Counter((s.tense(p), t.tense(q)) for s, p, t, q, _ in links(stored))
    del expected["(none)", "(none)"]
    answer = lfgalign.query(*FOLDERS, "X <-> Y", results=results, count_by="X.TNS-ASP.TENSE,Y.TNS-ASP.TENSE")
    table = lfgalign.features(*FOLDERS, results=results, source_feature="TNS-ASP.TENSE").table
    for counts in (answer.groups, table.counts):
        found = Counter()
        for values, count in counts.items():
            found[tuple(value.replace("(absent)", "(none)") for value in values)] += count.count
        del found["(none)", "(none)"]
        assert not found - expected and (expected - found).total() <= answer.basis.in_some_readings
    expected = found  # which is the same, less any link whose end a tied reading lacks
    undecided = sum(count for values, count in expected.items() if "(undecided)" in values)
    assert answer.basis.undecided == undecided > 5

    for match in lfgalign.features(*FOLDERS, results=results).scores["predictability"]:
        if match.source == match.target == "TNS-ASP.TENSE":
            assert match.cases == sum(count for values, count in expected.items() if "(none)" not in values)
            (past,) = [values for values in match.values if values.source == "past"]
            total = sum(count for (source, _), count in expected.items() if source == "past")
            assert (past.together, past.total, len(past.examples)) == (expected["past", "past"], total, 30)
            break
    else:
        pytest.fail("tense predicts nothing")


def test_frames_of_merges_in_query_and_the_valency_lexicon(results, stored, run):
    def frame(side, end):
        return frozenset(argument.function for argument in side.arguments(end).values())

    def functions(printed):
        return frozenset(name.split(":")[0] for name in printed.split()) - {"(none)"}

    verbs = [link for link in links(stored) if link[0].is_verb(link[1]) and link[2].is_verb(link[3])]
    expected = Counter((frame(s, p), frame(t, q)) for s, p, t, q, _ in verbs)
    answer = lfgalign.query(*FOLDERS, "V [upos=VERB] <-> W [upos=VERB]", results=results, count_by="V.frame,W.frame")
    found = Counter(tuple(map(functions, match.values)) for match in answer.matches if not match.example.is_undecided)
    assert not found - expected and (expected - found).total() == answer.basis.undecided + answer.basis.in_some_readings

    rows = list(
        csv.DictReader(run("lexicon", *FOLDERS, "--results", results, "--valency").out.splitlines(), delimiter="\t")
    )
    barking = [row for row in rows if (row["source"], row["target"]) == ("qePa", "bjeffe")]
    lemmas = [
        [
            sorted({side.analysis.predicates[member].lemma.lstrip("*-") for member in end} - {"perf", "future"})
            for side, end in ((s, p), (t, q))
        ]
        for s, p, t, q, _ in verbs
    ]
    assert sum(int(row["count"]) for row in barking) == int(barking[0]["total"]) == lemmas.count([["qePa"], ["bjeffe"]])


def test_functions_and_unlinked_words_in_divergences(results, stored):
    found = lfgalign.divergences(*FOLDERS, results=results)
    unlinked = Counter()
    for pair in stored[0]:
        for name, side in zip(SIDES, pair, strict=False):
            linked = {member for end in side.ends for member in end}
            unlinked[name] += len(side.analysis.predicates) - len(linked)
    slack = found.basis.in_some_readings
    assert 0 <= len(list(links(stored))) + unlinked.total() - found.total <= slack < 10
    for place, name in enumerate(SIDES):
        alone = sum(count.count for functions, count in found.functions.items() if functions[1 - place] == "(none)")
        assert 0 <= unlinked[name] - alone <= slack
    roots = [link for link in links(stored) if 0 in link[1] and 0 in link[3]]  # the main predicate comes first
    assert found.functions["ROOT", "ROOT"].count == len(roots)
    perfects = [
        link for link in links(stored) if len(link[3]) > 1 and link[2].analysis.predicates[link[3][0]].lemma == "perf"
    ]
    assert found.differences["target", "auxiliary as head", "perf"].count >= len(perfects) > 2
    assert ("mrs-24", "mrs-25") not in found.kinds["omission"].pairs


def test_topics_and_argument_positions(results, stored):
    topics = 0
    for _, target, _ in stored[0]:
        attributes = target.analysis.structures.attributes
        topics += sum(
            "TOPIC" in attributes[int(predicate.id)]
            for predicate in target.analysis.predicates
            if int(predicate.id) in attributes
        )
    answer = lfgalign.query(*FOLDERS, "V [side=target] -[TOPIC]-> *", results=results)
    assert 0 <= topics - answer.count <= answer.basis.in_some_readings and topics > 50

    expected = Counter()
    for source, p, target, q, _ in links(stored):
        partner = {end[0]: other[0] for end, other in zip(source.ends, target.ends, strict=True)}
        there = list(target.arguments(q))
        for place, node in enumerate(source.arguments(p), 1):
            if len(p) == len(q) == 1 and partner.get(node) in there:
                expected[str(place), str(there.index(partner[node]) + 1)] += 1
    pattern = "V <-[^merge]-> W; V -> X [argument] <-> Y [argument]; W -> Y"
    answer = lfgalign.query(*FOLDERS, pattern, results=results, count_by="X.argument,Y.argument")
    found = Counter(match.values for match in answer.matches if not match.example.is_undecided)
    assert not found - expected and (expected - found).total() <= answer.basis.undecided + answer.basis.in_some_readings
