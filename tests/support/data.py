"""Where the tests' data is: the samples, and the real treebanks beside the checkout."""

import importlib.util
import json
import os
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest

from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions, checked_options

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
EN, ES, DICTIONARY = SAMPLES / "en", SAMPLES / "es", SAMPLES / "dictionary.tsv"
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
KA_NB = DATA / "ka-nb"


def needs(is_there, what):
    """Skip where something is missing; but never in CI, which must have everything."""
    return pytest.mark.skipif(not is_there and not os.environ.get("CI"), reason=f"needs {what}")


needs_shared = needs(DATA.is_dir(), "the real treebanks in ../shared")


@cache
def scorer():
    spec = importlib.util.spec_from_file_location("score", SHARED / "tools" / "score.py")
    module = sys.modules["score"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def sample(name):
    return next(EN.glob(f"*{name}*")), next(ES.glob(f"*{name}*"))


def ka_nb(source, target):
    return KA_NB / "ka" / f"{source}.pl", KA_NB / "nb" / f"{target}.pl"


def real_files():
    return [path for path in [*KA_NB.glob("*/*.pl"), *(DATA / "xle-misc").iterdir()] if path.stat().st_size > 1]


def records(text):
    return [json.loads(line) for line in text.split("\n") if line]


def lemma_links(alignment):
    """The links as `source=target`, with `+` in a merge."""
    return {
        "+".join(alignment.source.predicates[p].lemma for p in link.source)
        + "="
        + "+".join(alignment.target.predicates[q].lemma for q in link.target)
        for link in alignment.links
    }


def conllu(*sentences):
    """CoNLL-U from words written as `form/CLASS/head/relation` or with `/features` too."""
    blocks = []
    for number, sentence in enumerate(sentences, 1):
        rows = [f"# sent_id = s{number}"]
        for position, word in enumerate(sentence.split(), 1):
            form, tag, head, relation, features = [*word.split("/"), "_"][:5]
            rows.append(f"{position}\t{form}\t{form}\t{tag}\t_\t{features}\t{head}\t{relation}\t_\t_")
        blocks.append("\n".join(rows) + "\n\n")
    return "".join(blocks)


@contextmanager
def open_run(source, target, **options):
    """The pipeline up to its last step."""
    with open_corpus(source, target, checked_options(options, AlignOptions)) as corpus:
        yield learn(corpus)
