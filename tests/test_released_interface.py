"""A program written against release 0.1 or 0.2 keeps working. Add to these lists; never take anything out of them."""

import inspect
import json
from operator import attrgetter
from pathlib import Path

import pytest

import lfgalign
from lfgalign.cli.flags import parser
from lfgalign.model.alignment import WordScore
from lfgalign.model.enums import LinkType
from tests.support.data import DICTIONARY, EN, ES, SAMPLES, records, sample
from tests.support.trees import treebank

STORY = SAMPLES / "story" / "en.conllu", SAMPLES / "story" / "de.conllu"
CONLLU = SAMPLES / "conllu" / "en.conllu", SAMPLES / "conllu" / "fr.conllu"
CONLLU_RESULTS = SAMPLES / "conllu" / "results.jsonl"
STORED = Path(__file__).with_name("stored")

CORPUS = """SOURCE TARGET --pairs F --profile F --profile G --encoding cp1251 --jobs 2 --lpt F --lpt G --word-links F
    --word-links G --no-learn --model F --encoder NAME --decisions F --method lca --strict --min-score 0.5
    --unexpressed --pairing greedy --lex-match --node-score 1.5 --arc-score 1.5 --collapse-penalty 1.5
    --parent-weight 0.1 --child-weight 0.1 --extended --inference greedy"""
CALLS = [
    f"align {CORPUS} --top 2 --explain --format json --output F",
    "align SOURCE TARGET --all",
    "show FILE --all --profile F --encoding cp1251",
    f"review {CORPUS} --top 2 --all --explain --port 8000 --no-browser",
    f"train {CORPUS} --gold F --output F --features tree --learner network",
    "eval GOLD OUTPUT --common --encoding cp1251 --format json --output F",
    f"lexicon {CORPUS} --min-count 2 --output F",
    f"divergences {CORPUS} --results F --format tsv --output F --source-function A --target-function B --kind merge "
    "--lemma like",
    f"features {CORPUS} --results F --format tsv --output F --measure both --reverse --reuse --iterations 3 "
    "--by-score --whole",
    "convert INPUT --format penn --output F --profile F --encoding cp1251",
]
CORPUS_0_2 = """SOURCE TARGET --find-pairs --no-cache --dictionary F --dictionary G --letters F --text F G --text H
    --start-from F --encoder"""
FINDINGS_0_2 = "--results F --accepted --format latex --output F"
CALLS += [
    f"align {CORPUS_0_2} --top 2 --diverse",
    "pair SOURCE TARGET --profile F --encoding cp1251 --jobs 2 --no-cache --dictionary F --letters F --text F G "
    "--encoder --output F",
    "show FILE --write-profile F",
    f"review {CORPUS_0_2} --compare F",
    f"train {CORPUS_0_2} --gold F --output F",
    f"lexicon {CORPUS_0_2}",
    f"query {CORPUS.replace('TARGET', 'TARGET PATTERN')} --count-by V --count-by W",
    f"query {CORPUS_0_2.replace('TARGET', 'TARGET PATTERN')} {FINDINGS_0_2}",
    f"divergences {CORPUS_0_2} {FINDINGS_0_2}",
    f"features {CORPUS_0_2} {FINDINGS_0_2} --source-feature A --target-feature B",
]

DEFAULTS = {
    **dict.fromkeys(("pairs", "encoding", "model", "encoder", "decisions", "method", "min_score", "inference")),
    **dict.fromkeys(("lpt", "word_links", "profile"), ()),
    **dict.fromkeys(("strict", "explain", "unexpressed", "lex_match", "extended", "progress"), False),
    "learn": True,
    "jobs": 1,
    "top": 1,
    "pairing": "exact",
    "parent_weight": 0.2,
    "child_weight": 0.2,
    "node_score": 100,
    "arc_score": 21,
    "collapse_penalty": 20,
    # Since 0.2
    **dict.fromkeys(("letters", "start_from")),
    **dict.fromkeys(("dictionary", "text"), ()),
    **dict.fromkeys(("find_pairs", "diverse"), False),
    "cache": True,
}


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.split()[0])
def test_every_flag_is_accepted(call):
    flags = parser().parse_args(call.split())
    if "--lpt" in call:
        assert (flags.lpt, flags.learn, flags.min_score, flags.jobs) == (["F", "G"], False, 0.5, 2)


def test_every_keyword_is_accepted_and_has_its_default():
    (plain,), (spelt_out,) = lfgalign.align(*sample("swap")), lfgalign.align(*sample("swap"), **DEFAULTS)
    assert lfgalign.write(plain, "json") == lfgalign.write(spelt_out, "json")  # the signature names what differs


@pytest.mark.parametrize(
    ("name", "positional", "keywords"),
    [
        ("align", "source target", ""),
        ("iter_align", "source target", ""),
        ("write", "results format output", "treebanks"),
        ("read", "path", "profile encoding"),
        ("show", "sentence", "all_readings profile encoding"),
        ("convert", "input format output", "profile encoding"),
        ("lexicon", "source target", "min_count output"),
        ("train", "source target", "gold output features learner"),
        ("evaluate", "gold output", "common encoding"),
        ("divergences", "source target", "results source_function target_function kind lemma"),
        ("features", "source target", "results measure reverse reuse iterations by_score whole"),
        ("review", "source target", "decisions port browser"),
        # Since 0.2
        ("show", "sentence", "write_profile"),
        ("pair", "source target", "output profile encoding jobs cache progress lpt dictionary letters text encoder"),
        ("query", "source target pattern", "count_by results accepted"),
        ("divergences", "source target", "accepted"),
        ("features", "source target", "accepted source_feature target_feature"),
        ("review", "source target", "compare"),
    ],
)
def test_every_function_has_its_arguments(name, positional, keywords):
    parameters = inspect.signature(getattr(lfgalign, name)).parameters
    assert list(parameters)[: len(positional.split())] == positional.split()
    known = set(parameters)
    if "options" in parameters:
        (group,) = parameters["options"].annotation.__args__
        known |= set(group.__annotations__)
        assert name == "pair" or known >= set(DEFAULTS)
    assert known >= set(keywords.split())


def test_review_stays_a_function_when_its_package_is_imported():
    from lfgalign.review import server

    assert lfgalign.review is server.review


def has(thing, names):
    return len(attrgetter(*names.split())(thing)) == len(names.split())


def test_every_type_has_its_attributes():
    (result,) = lfgalign.align(*sample("packed"), explain=True)
    best, (sentence,) = result.best, lfgalign.read(sample("packed")[0])
    analysis = best.source
    assert [type(thing).__name__ for thing in (result, best, best.links[0], sentence, analysis)] == [
        kind.__name__
        for kind in (lfgalign.Result, lfgalign.Alignment, lfgalign.Link, lfgalign.Sentence, lfgalign.Analysis)
    ]
    assert has(result, "source_id target_id alignments best error count ties notes confidence doubtful signature")
    assert list(result.ranked()) == result.alignments
    assert has(best, "rank score source target links constituents word_links unlinked")
    assert has(best.links[0], "source target score status breaks parts evidence")
    assert has(sentence, "id readings choices complete")
    assert has(analysis, "id text reading words predicates roots tree")
    assert analysis.features(0)["TNS-ASP"]["TENSE"] == "past"
    assert has(analysis.words[0], "id form lemma word_class")
    assert has(analysis.predicates[0], "id lemma word_class word arguments adjuncts")
    assert has(analysis.predicates[0].arguments[0], "node function")
    assert has(analysis.tree[0], "id category children word predicate")
    assert issubclass(lfgalign.LfgalignError, Exception) and issubclass(lfgalign.LfgalignWarning, UserWarning)
    assert isinstance(lfgalign.__version__, str)


def test_findings_and_scores_have_their_attributes(tmp_path):
    assert has(lfgalign.lexicon(EN, ES)[0], "source target weight links")
    divergences = lfgalign.divergences(EN, ES, lemma="like")
    for counts in (divergences.functions["ROOT", "ROOT"], divergences.kinds["merge"], *divergences.frames.values()):
        assert has(counts, "count pairs examples")
    assert divergences.examples[0].example.lemmas == (("like",), ("gustar",))
    assert has(lfgalign.features(EN, ES).matches[0], "measure source target score cases thin values")
    lfgalign.write(lfgalign.align(EN, ES), "json", tmp_path / "out")
    evaluation = lfgalign.evaluate(tmp_path / "out", tmp_path / "out")
    assert has(evaluation.scores["predicates"], "precision recall f aer") and evaluation.differences == []


def test_names_compare_and_print_as_text():
    best = lfgalign.align(*sample("head-switch"), lpt=DICTIONARY)[0].best
    link, verb = best.links[0], best.source.predicates[0]
    assert (link.status, verb.word_class) == ("relaxed", "VERB") and "adjunct-scope" in link.breaks
    assert f"{link.status} {[verb.word_class]} {link.breaks[-1:]}" == "relaxed ['VERB'] ('adjunct-scope',)"
    assert json.dumps({link.status: link.breaks[-1:]}) == '{"relaxed": ["adjunct-scope"]}'
    assert best.unlinked[0] == {} and repr(best.unlinked) == "({}, {})"


def keys_of(value, above=""):
    """Every key at any depth, as `alignments.f_links.score`."""
    keys = set()
    if isinstance(value, dict):
        for key, inner in value.items():
            keys |= {above + key} | keys_of(inner, f"{above}{key}.")
    elif isinstance(value, list):
        for inner in value:
            keys |= keys_of(inner, above)
    return keys


def under(above, names):
    return {f"{above}.{name}".lstrip(".") for name in names.split()}


def test_results_have_their_json_keys(save, tmp_path):
    results = lfgalign.align(EN, ES, top=3, explain=True, lpt=DICTIONARY)
    results += lfgalign.align(*sample("packed")[:1], *sample("plain")[1:], method="lca")
    results += lfgalign.align(STORED / "source.pl", STORED / "target.pl", method="classifier")
    results += lfgalign.align(*treebank(tmp_path)[:2])
    results[-1].best.word_scores = {(0, 0): WordScore(0.5, LinkType.FUZZY)}
    results += lfgalign.align(
        *sample("addition"), strict=True, lpt=save("poor.tsv", "sleep\tnada\ndog\tgato\nthe\tel\n")
    )
    wanted = under("", "format signature error candidates confidence doubtful notes")
    wanted |= under("alignments", "rank score word_links fuzzy_word_links")
    wanted |= under("alignments.f_links", "score status breaks parts.evidence evidence.spelling evidence.dictionary")
    wanted |= under("alignments.c_links", "source target score type")
    for side in ("source", "target"):
        wanted |= under(side, "id words") | under("tied_readings", side) | under("alignments.readings", side)
        wanted |= under(f"alignments.f_links.{side}", "id lemma")
        wanted |= under(f"alignments.unlinked.{side}", "id lemma why")
    assert wanted - keys_of(records(lfgalign.write(results, "json"))) == set()


def test_findings_and_scores_have_their_json_keys(run, save):
    wanted = under("", "format examples.functions examples.kinds") | under("functions", "source target count pairs")
    wanted |= under("frames", "source target functions count pairs")
    for side in ("source", "target"):
        wanted |= under(f"examples.{side}", "id lemmas marked words")
    for kind in [
        "argument-swap",
        "argument-adjunct",
        "merge",
        "head-switch",
        "word-class",
        "dropped-pronoun",
        "addition",
        "omission",
    ]:
        wanted |= under(f"kinds.{kind}", "count pairs")
    assert wanted <= keys_of(json.loads(run("divergences", EN, ES, "--lemma", "like", "--format", "json").out))

    wanted = under("", "format nodes reverse") | under("matches.values", "source target together total")
    wanted |= under("matches", "measure source target score cases comparisons iteration thin")
    assert wanted <= keys_of(json.loads(run("features", EN, ES, "--format", "json").out))

    wanted = under("scores.words", "precision recall f aer proposed allowed wanted found pairs exact")
    wanted |= under("differences", "pair level missing extra") | {"format"}
    gold, output = save("gold.txt", "0-0 1-1\n"), save("output.txt", "0-0 1-2\n")
    assert wanted <= keys_of(json.loads(run("eval", gold, output, "--format", "json").out))


@pytest.mark.parametrize(
    "format", ["text", "json", "tsv", "html", "svg", "latex", "sta", "pharaoh", "ria", "sexp", "f-align"]
)
def test_every_output_format_is_written(format):
    assert lfgalign.write(lfgalign.align(*sample("plain")), format).strip()


# What release 0.2 added

PATTERN = "V <-> W; e: V -> X <-> Y; f: W -> Y"
BASIS = under("basis", "accepted left_out min_score pairs signature")


def example_keys(above):
    sides = (under(f"{above}.{side}", "id lemmas marked spans text words") for side in ("source", "target"))
    return under(above, "probability").union(*sides)


def test_links_explain_themselves():
    results = lfgalign.align(EN, ES, top=3, explain=True)
    assert has(results[0], "member_ids accepted user_note") and not results[0].best.possible_word_links
    links = [link for result in results for alignment in result.alignments for link in alignment.links]
    assert has(links[0], "violations governors_linked rivals reasons")
    assert has(next(link.violations[0] for link in links if link.violations), "principle side dependant cause")
    assert has(next(link.rivals[0] for link in links if link.rivals), "source target score")

    wanted = under("alignments", "checksum") | under("alignments.f_links", "governors_linked reasons parts.frame")
    wanted |= under("alignments.f_links.violations", "principle side dependant cause")
    wanted |= under("alignments.f_links.rivals", "score source.id source.lemma target.id target.lemma")
    assert wanted - keys_of(records(lfgalign.write(results, "json"))) == set()


def test_pairs_and_units_have_their_attributes_and_keys(tmp_path):
    assert has(lfgalign.pair(*STORY, output=tmp_path / "pairs.tsv")[0], "source target score")
    results = lfgalign.align(*STORY, pairs=tmp_path / "pairs.tsv")
    unit = next(result for result in results if result.target_id == "de4+de5")
    assert len(unit.best.target.parts) == 2
    assert under("target", "ids word_counts") <= keys_of(records(lfgalign.write(unit, "json")))


def test_decisions_show_in_results_and_scores():
    decisions = STORED / "pronouns-decisions-2.jsonl"
    results = lfgalign.align(STORED / "pronouns-source.pl", STORED / "pronouns-target.pl", decisions=decisions)
    assert {"accepted", "user_note"} <= keys_of(records(lfgalign.write(results, "json")))
    assert has(lfgalign.evaluate(decisions, decisions).agreement["words"], "on_links on_marks")


def test_a_query_has_its_attributes_and_json_keys():
    answer = lfgalign.query(EN, ES, PATTERN, count_by=["e", "f"])
    assert has(answer, "count pairs basis") and has(answer.matches[0], "predicates values example")
    assert set(answer.matches[0].predicates) == {"V", "W", "X", "Y"}
    assert has(answer.groups["SUBJ", "SUBJ"], "count pairs examples")

    wanted = under("", "format pattern count count_by pairs matches.values") | BASIS | example_keys("matches")
    wanted |= under("groups", "count pairs share total values") | under("matches.predicates.V", "form id lemma side")
    assert wanted - keys_of(json.loads(lfgalign.write(answer, "json"))) == set()


def test_findings_say_what_they_rest_on():
    divergences = lfgalign.divergences(EN, ES, lemma="like")
    assert has(divergences, "count total basis")
    wanted = under("", "count total") | BASIS | example_keys("examples")
    for table in ("functions", "frames", "kinds.merge"):
        wanted |= under(table, "share total")
    assert wanted - keys_of(json.loads(lfgalign.write(divergences, "json"))) == set()

    wanted = under("matches.values", "share") | BASIS | example_keys("matches.values.example")
    assert wanted - keys_of(json.loads(lfgalign.write(lfgalign.features(EN, ES), "json"))) == set()

    numbers = lfgalign.features(EN, ES, source_feature="NUM")
    assert has(numbers, "basis table.counts")
    wanted = under("table", "source target") | under("table.cells", "source target count total share pairs")
    assert wanted - keys_of(json.loads(lfgalign.write(numbers, "json"))) == set()


def test_eval_names_the_words_that_differ(run, save):
    output = save("output.txt", "0-0\n" * 8)
    first = json.loads(run("eval", CONLLU_RESULTS, output, "--format", "json").out)["differences"][0]
    assert ["bridge", "pont"] in first["missing_words"] and first["extra_words"] == [["The", "Une"]]


@pytest.mark.parametrize(
    ("call", "columns"),
    [
        (
            ["align"],
            "source,target,rank,source id,source lemma,source word,source function,target id,target lemma,target word,"
            "target function,score,status,breaks,violations,governors linked,type,review,note",
        ),
        (
            ["divergences"],
            "row,source,target,detail,count,pairs,source sentence,target sentence,probability,total,share",
        ),
        (["features"], "measure,source,target,score,cases,evidence,round,values"),
        (["query", PATTERN, "--count-by", "e,f"], "e.label,f.label,count,total,share,pairs"),
    ],
    ids=["align", "divergences", "features", "query"],
)
def test_tsv_columns_keep_their_places(call, columns, run):
    header = run(call[0], *sample("plain"), *call[1:], "--format", "tsv").out.splitlines()[0]
    assert header.split("\t")[: len(columns.split(","))] == columns.split(",")


def test_links_in_conllu_and_over_written_tokens(run):
    call = "align", *CONLLU, "--format"
    assert len(run(*call, "pharaoh-surface").out.splitlines()) == 8
    treebanks = run(*call, "conllu").out
    for name in ("Align", "AlignForm", "AlignUpos", "AlignDeprel", "AlignPair", "AlignSide", "AlignIds"):
        assert f"{name}=" in treebanks
