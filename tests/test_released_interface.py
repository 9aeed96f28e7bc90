"""A program written against release 0.1 keeps working. Add to these lists; never take anything out of them."""

import inspect
import json
from operator import attrgetter
from pathlib import Path

import pytest

import lfgalign
from lfgalign.cli.flags import parser
from lfgalign.model.alignment import WordScore
from lfgalign.model.enums import LinkType
from tests.support.data import DICTIONARY, EN, ES, records, sample
from tests.support.trees import treebank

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
    ],
)
def test_every_function_has_its_arguments(name, positional, keywords):
    parameters = inspect.signature(getattr(lfgalign, name)).parameters
    assert list(parameters)[: len(positional.split())] == positional.split()
    known = set(parameters)
    if "options" in parameters:
        (group,) = parameters["options"].annotation.__args__
        known |= set(group.__annotations__)
        assert known >= set(DEFAULTS)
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
    stored = Path(__file__).with_name("stored")
    results = lfgalign.align(EN, ES, top=3, explain=True, lpt=DICTIONARY)
    results += lfgalign.align(*sample("packed")[:1], *sample("plain")[1:], method="lca")
    results += lfgalign.align(stored / "source.pl", stored / "target.pl", method="classifier")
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
