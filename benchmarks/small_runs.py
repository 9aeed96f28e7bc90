"""Word-link F on small treebanks: the pairs of pud that have `check` gold, aligned 20 to a run.

usage: small_runs.py TABLE...

  aids       with nothing added, and with each aid
  xle        the same pairs as XLE files
  sizes      in runs of other sizes
  thinned    with samples of the published dictionaries
  left-out   each language by a model that was fitted without it (this takes an hour)
"""

import json
import random
import re
import sys
import tempfile
import warnings
from functools import cache
from pathlib import Path

from common import BERT, DATA, LANGUAGES, pud, pud_as_xle, score, table  # isort: skip

import lfgalign
from training.dictionaries import published_dictionary, published_entries

RUN_SIZE = 20

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)


@cache
def gold(language):
    return json.loads((DATA / "pud" / f"en-{language}" / "check.json").read_text())


@cache
def sentences(language):
    """For each side, the lines of each sentence."""
    return [path.read_text(encoding="utf-8").strip().split("\n\n") for path in pud(language)]


def as_tokens(sentence):
    return " ".join(re.findall(r"(?m)^\d+\t([^\t]*)", sentence))


def as_written(sentence):
    return re.search(r"(?m)^# text = (.*)", sentence).group(1)


def conllu_run(language, run):
    paths = FOLDER / "source.conllu", FOLDER / "target.conllu"
    for path, side in zip(paths, sentences(language), strict=True):
        path.write_text("".join(side[index] + "\n\n" for index in run), encoding="utf-8")
    return paths


def xle_run(language, run):
    paths = FOLDER / "source.pl", FOLDER / "target.pl"
    for path, folder in zip(paths, pud_as_xle(language, FOLDER), strict=True):
        path.write_text("".join((folder / f"{index}.pl").read_text(encoding="utf-8") for index in run), "utf-8")
    return paths


def other_pairs(language, run, spell):
    """The corpus's other pairs, as two files of text."""
    paths = FOLDER / "source.txt", FOLDER / "target.txt"
    for path, side in zip(paths, sentences(language), strict=True):
        lines = [spell(sentence) + "\n" for index, sentence in enumerate(side) if index not in run]
        path.write_text("".join(lines), encoding="utf-8")
    return paths


AIDS = {
    "nothing added": lambda language, run: {},
    "`--text`, in tokens": lambda language, run: {"text": other_pairs(language, run, as_tokens)},
    "`--text`, as written": lambda language, run: {"text": other_pairs(language, run, as_written)},
    "`--dictionary`": lambda language, run: {"lpt": published_dictionary(language)},
    "`--encoder`": lambda language, run: {"encoder": True},
    "`--encoder` with multilingual BERT": lambda language, run: {"encoder": BERT},
}
LEFT_OUT_AIDS = ("nothing added", "`--text`, in tokens", "`--dictionary`")
MAIN_AIDS = (*LEFT_OUT_AIDS, "`--encoder`")


def small_runs(language, aid="nothing added", size=RUN_SIZE, files=conllu_run, **options):
    """The gold and the JSON record of each pair that has gold."""
    with_gold = [index for index, links in enumerate(gold(language)) if links]
    records = []
    for start in range(0, len(with_gold), size):
        run = with_gold[start : start + size]
        results = lfgalign.align(*files(language, run), **AIDS[aid](language, run), **options)
        records += map(json.loads, lfgalign.write(results, "json").split("\n")[:-1])
    return [gold(language)[index] for index in with_gold], records


def word_f(language, aid="nothing added", **options):
    if aid == "`--dictionary`" and not published_dictionary(language):
        return ""
    return score.words(*small_runs(language, aid, **options)).f


def aids():
    table(["runs of 20", *LANGUAGES], ([aid, *(word_f(language, aid) for language in LANGUAGES)] for aid in AIDS))


def xle():
    rows = ([aid, *(word_f(language, aid, files=xle_run) for language in LANGUAGES)] for aid in MAIN_AIDS)
    table(["as XLE", *LANGUAGES], rows)


def sizes():
    rows = ([size, *(word_f(language, size=size) for language in LANGUAGES)] for size in (1, 100))
    table(["pairs in a run", *LANGUAGES], rows)


def thinned():
    """Each dictionary, cut down to a sample of its word pairs. The smallest samples count as a user's own list."""

    def cell(language, size):
        entries = random.Random(0).sample(published_entries(language), size)
        path = FOLDER / "thinned.tsv"
        path.write_text("".join(f"{source}\t{target}\n" for source, target, _ in entries), encoding="utf-8")
        return word_f(language, dictionary=path)

    languages = ("fr", "ru", "zh")
    rows = ([size, *(cell(language, size) for language in languages)] for size in (250, 2000))
    table(["word pairs", *languages], rows)


def in_one_run(language, model):
    lines = lfgalign.write(lfgalign.align(*pud(language), model=model), "json").split("\n")[:-1]
    return score.words(gold(language), list(map(json.loads, lines))).f


def left_out():
    from fit_model import fit_and_save

    from training.mixture import LANGUAGES as FITTED

    def row(language):
        model, adapted = FOLDER / "model.json", FOLDER / "adapted.json"
        fit_and_save(model, [other for other in FITTED if other != language], with_encoders=False)
        small = [word_f(language, aid, model=model) for aid in LEFT_OUT_AIDS]
        training_gold = DATA / "pud" / f"en-{language}" / "train.txt"
        lfgalign.train(*pud(language), gold=training_gold, model=model, output=adapted)
        return language, *small, in_one_run(language, model), in_one_run(language, adapted)

    table(["left out", *LEFT_OUT_AIDS, "one run of all pairs", "the same after `train`"], map(row, LANGUAGES))


TABLES = {"aids": aids, "xle": xle, "sizes": sizes, "thinned": thinned, "left-out": left_out}

if __name__ == "__main__":
    if not sys.argv[1:] or not set(sys.argv[1:]) <= TABLES.keys():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", lfgalign.LfgalignWarning)
    for name in sys.argv[1:]:
        TABLES[name]()
