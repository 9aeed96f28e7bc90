"""Where the tests' data is: the samples, and the real treebanks, in data/ or beside the checkout."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from benchmarks import score
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions, checked_options
from training import DATA, ROOT

SAMPLES = ROOT / "samples"
EN, ES, DICTIONARY = SAMPLES / "en", SAMPLES / "es", SAMPLES / "dictionary.tsv"
SHARED = ROOT.parent / "shared"
KA_NB = DATA / "ka-nb"


def needs(is_there, what):
    """Skip where a program is missing; but never in CI, which installs them all."""
    return pytest.mark.skipif(not is_there and not os.environ.get("CI"), reason=f"needs {what}")


needs_shared = pytest.mark.skipif(not DATA.is_dir(), reason="needs the real treebanks; get them with: make data")


def shared_folder(name):
    """A folder of other people's files that `make data` does not make, such as `data/glossed`; or the test skips."""
    if not (SHARED / name).is_dir():
        pytest.skip(f"needs the files in ../shared/{name}")
    return SHARED / name


def data_folder(name):
    """The folder that has a file of real data. The few Alpino trees are not made by `make data`."""
    return shared_folder("data/alpino").parent if name.startswith("alpino/") else DATA


def needs_tex(*files):
    """Skip without pdflatex, or without one of these classes and packages."""
    is_there = shutil.which("pdflatex") and shutil.which("kpsewhich")
    is_there = is_there and subprocess.run(["kpsewhich", *files], capture_output=True).returncode == 0
    return needs(is_there, f"pdflatex with {', '.join(files)}")


def scorer():
    return score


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
