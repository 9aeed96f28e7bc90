"""Word-link F on small treebanks: the pairs of pud that have `check` gold, aligned 20 to a run.

usage: small_runs.py TABLE... [MODEL.json]

  aids       with nothing added, and with each aid that needs no encoder
  encoders   with each encoder
  unparsed   with the target, or both sides, as plain text
  merges     one-to-many links, and the scores of merges
  swapped    how many swapped translations are called doubtful
  sizes      in runs of other sizes
  thinned    with samples of the published dictionaries
  left-out   each language by the model that `make model` fitted without it
"""

import json
import random
import re
import sys
import tempfile
import warnings
from collections import Counter
from functools import cache
from pathlib import Path
from statistics import mean

from common import DATA, LANGUAGES, pud, score, table  # isort: skip

import lfgalign
from training.adapters import BERT, LABSE
from training.dictionaries import published_dictionary, published_entries
from training.steps import FOLDER as BUILT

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


def as_tokens(sentence, space=" "):
    return " ".join(form.replace(" ", space) for form in re.findall(r"(?m)^\d+\t([^\t]*)", sentence))


def as_written(sentence):
    return re.search(r"(?m)^# text = (.*)", sentence).group(1)


def conllu_run(language, run):
    paths = FOLDER / "source.conllu", FOLDER / "target.conllu"
    for path, side in zip(paths, sentences(language), strict=True):
        path.write_text("".join(side[index] + "\n\n" for index in run), encoding="utf-8")
    return paths


def text_run(language, run):
    paths = FOLDER / "source-words.txt", FOLDER / "target-words.txt"
    for path, side in zip(paths, sentences(language), strict=True):
        path.write_text("".join(as_tokens(side[index], space="_") + "\n" for index in run), encoding="utf-8")
    return paths


def half_parsed_run(language, run):
    return conllu_run(language, run)[0], text_run(language, run)[1]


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
    "`--encoder` with LaBSE": lambda language, run: {"encoder": LABSE},
    "`--encoder` with multilingual BERT": lambda language, run: {"encoder": BERT},
}
LEFT_OUT_AIDS = ("nothing added", "`--text`, in tokens", "`--dictionary`")
MODEL = {}  # the option, if a model is given


def small_runs(language, aid="nothing added", size=RUN_SIZE, files=conllu_run, **options):
    """The gold and the JSON record of each pair that has gold."""
    with_gold = [index for index, links in enumerate(gold(language)) if links]
    records = []
    for start in range(0, len(with_gold), size):
        run = with_gold[start : start + size]
        results = lfgalign.align(*files(language, run), **AIDS[aid](language, run), **MODEL | options)
        records += map(json.loads, lfgalign.write(results, "json").split("\n")[:-1])
    return [gold(language)[index] for index in with_gold], records


def word_f(language, aid="nothing added", **options):
    if aid == "`--dictionary`" and not published_dictionary(language):
        return ""
    return score.words(*small_runs(language, aid, **options)).f


def _table_of(aids):
    table(["runs of 20", *LANGUAGES], ([aid, *(word_f(language, aid) for language in LANGUAGES)] for aid in aids))


def aids():
    _table_of(aid for aid in AIDS if "--encoder" not in aid)


def encoders():
    _table_of(aid for aid in AIDS if "--encoder" in aid)


def unparsed():
    def row(name, files, aid="nothing added"):
        return name, *(word_f(language, aid, files=files, tokenised=True) for language in LANGUAGES)

    rows = ("the target", half_parsed_run), ("both", text_run), ("both, with `--encoder`", text_run, "`--encoder`")
    table(["unparsed", *LANGUAGES], (row(*arguments) for arguments in rows))


def merges():
    """A merge counts if the gold mentions one of its words, and is right if the gold has all its pairs."""

    def column(language):
        found, scores, right = [], [], []
        for annotation, record in zip(*small_runs(language), strict=True):
            marked = {(s, t) for s, targets in annotation.items() for t in targets}
            links = {link for link in marked if "X" not in link}
            sources, targets = Counter(s for s, _ in links), Counter(t for _, t in links)
            made = {(str(s + 1), str(t + 1)) for s, t in score.best(record, "word_links")}
            found += [(s, t) in made for s, t in links if sources[s] + targets[t] > 2]
            for link in score.best(record, "f_links"):
                pairs = {(s["id"], t["id"]) for s in link["source"] for t in link["target"]}
                if len(pairs) > 1 and any(s == i or t == j for s, t in pairs for i, j in marked):
                    scores.append(link["score"])
                    right.append(pairs <= links)
        return 100 * mean(found), len(scores), 100 * mean(scores), 100.0 * mean(right)

    rows = ("recall of one-to-many links", "merges", "their mean score", "share wholly right")
    table(["runs of 20", *LANGUAGES], zip(rows, *map(column, LANGUAGES), strict=True))


def swapped_runs(language, indexes):
    """Each result, and whether it is one of the two in its run that have each other's translation."""
    for start in range(0, len(indexes) - RUN_SIZE + 1, RUN_SIZE):
        run = indexes[start : start + RUN_SIZE]
        places = random.Random(start).sample(range(RUN_SIZE), 2)
        targets = run.copy()
        targets[places[0]], targets[places[1]] = run[places[1]], run[places[0]]
        paths = FOLDER / "source.conllu", FOLDER / "target.conllu"
        for path, side, order in zip(paths, sentences(language), (run, targets), strict=True):
            path.write_text("".join(re.sub("(?m)^#.*\n", "", side[index]) + "\n\n" for index in order), "utf-8")
        for place, result in enumerate(lfgalign.align(*paths, **MODEL)):
            yield result, place in places


def swapped():
    def column(language):
        results = list(swapped_runs(language, [index for index, links in enumerate(gold(language)) if links]))
        kinds = ([result.doubtful for result, is_swapped in results if is_swapped == kind] for kind in (True, False))
        return [f"{sum(doubtful)} of {len(doubtful)}" for doubtful in kinds]

    table(["doubtful", *LANGUAGES], zip(("swapped pairs", "right pairs"), *map(column, LANGUAGES), strict=True))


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


def left_out():
    def row(language):
        model = BUILT / f"full-without-{language}.json"
        return language, *(word_f(language, aid, model=model) for aid in LEFT_OUT_AIDS)

    table(["left out", *LEFT_OUT_AIDS], map(row, LANGUAGES))


TABLES = {each.__name__: each for each in (aids, encoders, unparsed, merges, swapped, sizes, thinned)}
TABLES["left-out"] = left_out

if __name__ == "__main__":
    if sys.argv[-1].endswith(".json"):
        MODEL["model"] = sys.argv.pop()
    if not sys.argv[1:] or not set(sys.argv[1:]) <= TABLES.keys():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", lfgalign.LfgalignWarning)
    for name in sys.argv[1:]:
        TABLES[name]()
