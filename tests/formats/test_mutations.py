"""Whatever is done to a valid file, the outcome is a result or our own error."""

import contextlib
import random
import re
import warnings
from pathlib import Path

import pytest

import lfgalign
from lfgalign.formats.decisions import read_decisions
from lfgalign.formats.dictionaries import read_dictionary
from lfgalign.formats.giza import read_giza
from lfgalign.formats.gold import read_links
from lfgalign.formats.pairs import read_pairs
from lfgalign.formats.profiles import load_profile
from lfgalign.formats.treealigner import read_treealigner
from tests.formats.test_conllu import AWKWARD
from tests.formats.test_trees import TIGER
from tests.support.data import ROOT, sample

STORED = Path(__file__).parents[1] / "stored"


def align_with_itself(path):
    results = lfgalign.align(path, path, explain=True, top=2)
    for format in ("text", "json", "html", "latex", "sta"):
        lfgalign.write(results, format)


ALPINO = """<alpino_ds><node id="0" cat="top"><node id="1" begin="0" word="a" pos="n" index="1"/>
<node id="2" cat="vp"><node id="3" index="1" rel="su"/>
<node id="4" begin="1" word="b" pos="verb"/></node></node></alpino_ds>"""
LINKS = """<treealign><treebank id="a" filename="a"/><treebank id="b" filename="b"/>
<align type="good" prob="0.5">
<node treebank_id="a" node_id="s1_1"/><node treebank_id="b" node_id="s1_2"/></align></treealign>"""
CASES = {
    "xle": (align_with_itself, sample("packed")[0]),
    "xle with sharing": (align_with_itself, sample("relative")[1]),
    "xle coordination": (align_with_itself, sample("coordination")[0]),
    "conllu": (align_with_itself, AWKWARD),
    "tiger": (align_with_itself, TIGER),
    "alpino": (align_with_itself, ALPINO),
    "penn": (align_with_itself, "(S (NP-SBJ (DT a) (NN b)) (VP (VB c) (-NONE- *)))\n(S (X d))"),
    "table": (read_dictionary, 'Title\nsource;target;weight\na;"b";0,5\nc;d\n'),
    "facts": (read_dictionary, "LPT('a', 'b').\nLPT(c, d, 0.5).\n"),
    "ding": (read_dictionary, "a {m}; b | c :: d [x] | e\nf :: g\n"),
    "moses": (read_dictionary, "a b 0.5\nc d 1e-3\n"),
    "pairs": (read_pairs, "a\tb\nc\td\n"),
    "pharaoh": (read_links, "0-0 1?2\n\n3p4\n"),
    "published gold": (read_links, '[null, {"1": ["2", "X"]}]'),
    "gold by lemma": (read_links, '{"source": "a", "target": "b", "sure": [["c", "d"]], "possible": []}'),
    "giza": (lambda path: list(read_giza(path)), "# Sentence pair (1)\na b\nNULL ({ }) c ({ 1 2 })\n"),
    "treealigner": (read_treealigner, LINKS),
    "results": (read_links, STORED / "results-1.jsonl"),
    "decisions": (read_decisions, STORED / "decisions-1.jsonl"),
    "profile": (load_profile, ROOT / "grammars" / "tags.toml"),
}


def mutated(text, chance):
    """Most changes swap a word or number for another, so that the text gets past the syntax."""
    for _ in range(chance.randint(1, 3)):
        tokens = re.findall(r"\d+|\w+|.", text, re.DOTALL) or [""]
        at = chance.randrange(len(tokens))
        roll = chance.random()
        if roll < 0.6:
            is_like = chance.choice([str.isdigit, str.isdigit, str.isalpha])
            places = [place for place, token in enumerate(tokens) if is_like(token)] or [at]
            tokens[chance.choice(places)] = tokens[chance.choice(places)]
        elif roll < 0.75:
            lines = text.split("\n")
            lines[chance.randrange(len(lines))] = chance.choice(lines)
            tokens = ["\n".join(lines)]
        elif roll < 0.85:
            del tokens[at : at + chance.choice([1, 3, 10_000])]
        else:
            tokens.insert(at, chance.choice([*"()[]{}<>'\",;\t\n\0²é\\", "-1", "9" * 30, "null"]))
        text = "".join(tokens)
    return text


@pytest.mark.parametrize("name", CASES)
def test_mutated_input_gives_a_result_or_our_own_error(name, save, seeds=range(80)):
    read, valid = CASES[name]
    valid = valid.read_text(encoding="utf-8") if isinstance(valid, Path) else valid
    read(save("file", valid))
    refused = 0
    for seed in seeds:
        path = save("file", mutated(valid, random.Random(seed)))
        refused += 1
        with contextlib.suppress(lfgalign.LfgalignError), warnings.catch_warnings(action="ignore"):
            read(path)
            refused -= 1
    assert 0 < refused < len(seeds)
