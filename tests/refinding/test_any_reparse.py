"""After any renumbering, reordering or renaming, each saved link is on the same words, or its pair is reported."""

import json
import random
import re
import warnings
from itertools import product

import pytest

import lfgalign
from tests.support.review import act
from tests.support.xle import xle

FUNCTIONS = ["SUBJ", "OBJ", "OBJth"]
PAIRS = 8


class Clause:
    """A verb with nouns and null pronouns, in two readings or one. A thing's `name` is the same in every parse."""

    def __init__(self, chance, verb):
        self.verb = verb
        self.arguments = [chance.choice(["pro", "pro", "owl", "owl", "lark"]) for _ in range(chance.randint(1, 3))]
        self.adverbs = chance.choices(["here", "often"], k=chance.randint(0, 2))
        self.is_packed = bool(self.adverbs) and chance.random() < 0.5

    def parse(self, chance, functions=FUNCTIONS, is_edited=False):
        """Its text with numbers drawn anew, the name of each id, and that of each word."""
        lemmas = dict(zip([f"argument {n}" for n in range(3)], self.arguments, strict=False))
        arguments = list(lemmas)
        lemmas |= {f"adverb {n}": lemma for n, lemma in enumerate(self.adverbs)}
        words = ["verb", *(name for name in lemmas if lemmas[name] != "pro")]
        if is_edited:
            lemmas["new"] = chance.choice(["often", "now"])
            words.insert(chance.randint(0, len(words)), "new")
        ids = dict(zip(lemmas, map(str, chance.sample(range(1, 9), len(lemmas))), strict=True)) | {"verb": "0"}
        lemmas["verb"] = self.verb

        def reading(attached):
            adverbs = [ids[name] for name in lemmas if name not in (*arguments, "verb", attached)]
            frame = " ".join(f"{function}={ids[name]}" for function, name in zip(functions, arguments, strict=False))
            verb = f"0 {self.verb}<{','.join(map(ids.get, arguments))}> {frame}"
            structures = [verb + (f" ADJUNCT={{{','.join(adverbs)}}}" if adverbs else "")]
            for name in lemmas.keys() - {"verb"}:
                below = f" ADJUNCT={{{ids[attached]}}}" if attached and name == "argument 0" else ""
                structures.append(f"{ids[name]} {lemmas[name]}{below}")
            leaves = " ".join(f"(XP:{ids[name]} (X:{ids[name]} *{lemmas[name]}))" for name in words)
            return "; ".join(sorted(structures)), f"(S:0 {leaves})"

        readings = [reading(None), reading("adverb 0")] if self.is_packed else [reading(None)]
        chance.shuffle(readings)
        nodes = chance.sample(range(2000, 2100), 100)
        text = re.sub(r"\b10(\d\d)\b", lambda old: str(nodes[int(old[1])]), xle(*sum(readings, ())))
        return text, {id: name for name, id in ids.items()}, words


def write_treebank(folder, clauses, chance, **changes):
    """The pairs in a new order, so that each has another's id. Gives the names in each sentence, by side and id."""
    names = {}
    for number, pair in enumerate(chance.sample(clauses, len(clauses))):
        edited_side = changes.get("edits") and chance.choice(["source", "target", None])
        for side, clause in zip(("source", "target"), pair, strict=True):
            is_edited = side == edited_side
            text, ids, words = clause.parse(chance, changes.get("functions", FUNCTIONS), is_edited)
            (folder / side).mkdir(parents=True, exist_ok=True)
            (folder / side / f"s{number}.pl").write_text(text)
            names[side, f"s{number}"] = ids, words
    return (folder / "source", folder / "target"), names


def links_by_name(result, names):
    """A pair's verb; and its links and attachments, in terms that no parse changes."""
    (source_ids, source_words), (target_ids, target_words) = (
        names["source", result.source_id],
        names["target", result.target_id],
    )
    best = result.best
    links = {("word", source_words[i], target_words[j]) for i, j in best.word_links}
    for link in best.links:
        for p, q in product(link.source, link.target):
            links.add(("predicate", source_ids[best.source.predicates[p].id], target_ids[best.target.predicates[q].id]))
    spans = best.source.yields(), best.target.yields()
    for link in best.constituents:
        for i, j in product(link.source, link.target):
            ends = tuple(source_words[word] for word in spans[0][i]), tuple(target_words[word] for word in spans[1][j])
            links.add(("node", best.source.tree[i].category, best.target.tree[j].category, *ends))
    links.add(("readings", *(len(analysis.predicates[0].adjuncts) for analysis in best.analyses)))
    return best.source.predicates[0].lemma, links


def without_analyses(path):
    """The file as release 0.2 had it."""
    records = [json.loads(line) for line in path.read_text().splitlines() if line]
    kept = [
        {key: value for key, value in record.items() if key != "analyses"}
        for record in records
        if "analysis" not in record
    ]
    older = path.with_name(f"older-{path.name}")
    older.write_text("".join(json.dumps(record) + "\n" for record in kept))
    return older


@pytest.fixture(params=[0, 37, 72], scope="module")
def saved(request, tmp_path_factory):
    """A treebank's clauses, its links by name, and the folder with the files that have them."""
    folder, chance = tmp_path_factory.mktemp("saved"), random.Random(request.param)
    verbs = ["".join(chance.sample("bcdfgjkmqvxyz", 12)) for _ in range(PAIRS)]
    clauses = [(Clause(chance, verb), Clause(chance, verb)) for verb in verbs]
    sides, names = write_treebank(folder, clauses, chance)
    act(*sides, folder / "decisions.jsonl")
    results = lfgalign.align(*sides, decisions=folder / "decisions.jsonl")
    lfgalign.write(results, "json", folder / "results.jsonl")
    lfgalign.write(results, "sta", folder / "links.xml")
    return clauses, dict(links_by_name(result, names) for result in results), folder, chance


FILES = [("decisions", "decisions.jsonl"), ("results", "results.jsonl"), ("start_from", "results.jsonl")]


def only(kinds, links):
    return {link for link in links if link[0] in kinds}


@pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")
def test_with_other_ids_and_names_everything_applies(saved, tmp_path):
    clauses, links, folder, chance = saved
    sides, names = write_treebank(tmp_path, clauses, chance, functions=["SUBJECT", "OBJth", "OBJ2"])
    for option, file in FILES:
        results = lfgalign.align(*sides, **{option: folder / file})
        assert dict(links_by_name(result, names) for result in results) == links
        assert all(result.accepted for result in results)
    lfgalign.write(results, "json", tmp_path / "new.jsonl")
    for file in ("decisions.jsonl", "results.jsonl", "links.xml"):
        assert not lfgalign.evaluate(folder / file, tmp_path / "new.jsonl").differences
    assert set(lfgalign.diff(folder / "results.jsonl", tmp_path / "new.jsonl").totals) == {"function changed"}
    for result in lfgalign.align(*sides, start_from=folder / "links.xml"):
        verb, found = links_by_name(result, names)
        differing = only(["word", "node"], found ^ links[verb])
        assert all(link[1:3] == ("X", "X") for link in differing)  # TreeAligner has a link of leaves as a word link


@pytest.mark.parametrize("is_older", [False, True])
def test_with_any_change_a_link_is_on_its_words_or_the_pair_is_reported(saved, is_older, tmp_path):
    clauses, links, folder, chance = saved
    sides, names = write_treebank(tmp_path, clauses, chance, edits=True)
    for option, file in FILES:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            results = lfgalign.align(*sides, **{option: without_analyses(folder / file) if is_older else folder / file})
        assert len(caught) == any(result.to_check for result in results) and len(results) == PAIRS
        for result in results:
            verb, found = links_by_name(result, names)
            is_edited = any(
                "new" in names[side, id][1] for side, id in zip(("source", "target"), result.ids, strict=True)
            )
            assert bool(result.to_check) == (not result.accepted) >= is_edited
            if not result.to_check:
                assert found == links[verb]
            elif option != "decisions":  # around whose pins the aligner adds links
                assert only(["word", "predicate"], found) <= links[verb]
