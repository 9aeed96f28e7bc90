"""Speed and memory of whole runs, beside a baseline from the same run where there is one.

usage: speed.py [--pairs N] [PART...]

The parts are ratio, turns, cache, cores, dependencies, growth, start, long, search, features and query
(default: all). The first six align pud/en-fr, as XLE but for `dependencies`; with --pairs only its first N pairs.
Run it under Linux, when idle. Unless a row says otherwise, a run is in one process and starts with an empty cache.
"""

import argparse
import compileall
import os
import random
import re
import shutil
import statistics
import string
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache as once
from functools import partial
from pathlib import Path

from common import DATA, ROOT, UD_TO_XLE, lfgalign, pud, python, table

READ = "import sys, pathlib, lfgalign\nfor f in sys.argv[1:]:\n for p in pathlib.Path(f).iterdir(): lfgalign.read(p)"


def as_conllu(scratch):
    """The treebanks that `prepare` has cut to size."""
    return scratch / "en.conllu", scratch / "fr.conllu"


def prepare(scratch, pairs):
    for treebank, part in zip(pud("fr"), as_conllu(scratch), strict=True):
        sentences = treebank.read_text(encoding="utf-8").strip().split("\n\n")
        part.write_text("\n\n".join(sentences[:pairs]) + "\n\n", encoding="utf-8")


@once
def as_xle(scratch):
    folders = scratch / "en", scratch / "fr"
    for treebank, folder in zip(as_conllu(scratch), folders, strict=True):
        python(UD_TO_XLE, treebank, folder)
    return folders


def best(measure, times=3):
    """Other work on the machine only ever adds time."""
    return min((measure() for _ in range(times)), key=lambda run: run.clock)


def first_run(*arguments):
    shutil.rmtree(os.environ["LFGALIGN_CACHE"], ignore_errors=True)
    return lfgalign("align", *arguments)


@once
def two_runs(*treebanks):
    first = best(lambda: first_run(*treebanks, "--jobs", 1))
    second = best(lambda: lfgalign("align", *treebanks, "--jobs", 1))
    assert first.output == second.output
    return first, second


def side_by_side(longer, shorter):
    """The one run of `longer`, and the runs of `shorter` that were made meanwhile.

    A shared machine's speed changes by the second. On one core, both meet the same changes, so their ratio is steady.
    """
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    with ThreadPoolExecutor() as threads:
        long_run = threads.submit(longer)
        short_runs = [shorter()]
        while not long_run.done():
            short_runs.append(shorter())
    os.sched_setaffinity(0, cores)
    return long_run.result(), short_runs


def mean_cpu(runs):
    return statistics.mean(run.cpu for run in runs)


def of_five_rounds(shares):
    return f"{statistics.median(shares):.3f} of the baseline; {min(shares):.2f} to {max(shares):.2f} in five rounds"


def ratio(scratch):
    folders = as_xle(scratch)
    plain_lark = partial(python, ROOT / "benchmarks" / "lark_baseline.py", *folders)
    shares = []
    for _ in range(5):
        baseline, runs = side_by_side(plain_lark, lambda: first_run(*folders, "--jobs", 1))
        shares.append(mean_cpu(runs) / float(baseline.output))
    yield "baseline: plain Lark reads the files", f"{float(baseline.output):.1f} s CPU"
    yield "`align`, start to finish", f"{of_five_rounds(shares)}; {runs[0].megabytes:.0f} MB"
    baseline, runs = side_by_side(plain_lark, lambda: python("-c", READ, *folders))
    yield "reading alone", f"{mean_cpu(runs) / float(baseline.output):.2f} of the baseline"


def turns(scratch):
    """As `ratio`, but each has the machine to itself, as a user's run does. This repeats less well."""
    folders = as_xle(scratch)
    shares = []
    for _ in range(5):
        before = first_run(*folders, "--jobs", 1)
        baseline = python(ROOT / "benchmarks" / "lark_baseline.py", *folders)
        after = first_run(*folders, "--jobs", 1)
        shares.append(mean_cpu([before, after]) / float(baseline.output))
    yield "`align` and the baseline in turns", of_five_rounds(shares)


def cache(scratch):
    first, second = two_runs(*as_xle(scratch))
    yield "a second run, with the cache", f"{second.cpu / first.cpu:.2f} of the first's CPU"


def cores(scratch):
    (one, _), several = two_runs(*as_xle(scratch)), best(lambda: first_run(*as_xle(scratch)))
    assert one.output == several.output
    measured = f"{one.clock / several.clock:.2f} times as fast by the clock, for {several.cpu / one.cpu:.2f} of the CPU"
    yield f"without `--jobs`, on {os.cpu_count()} cores", measured


def dependencies(scratch):
    first, second = two_runs(*as_conllu(scratch))
    pairs = as_conllu(scratch)[0].read_text(encoding="utf-8").count("\n\n")
    yield "the same as CoNLL-U", f"{1000 * first.cpu / pairs:.1f} ms a pair, {first.megabytes:.0f} MB"
    yield "a second run on that", f"{second.cpu / first.cpu:.2f} of the first's CPU"


def growth(scratch):
    """Each copy has a third of its words respelt, so that the vocabulary grows as in a real corpus."""
    folders = as_xle(scratch)
    larger = [scratch / f"{folder.name}-10" for folder in folders]
    for folder, copy in zip(folders, larger, strict=True):
        copy.mkdir()
        for path in folder.iterdir():
            text = path.read_text(encoding="utf-8")
            for number, letter in enumerate("abcdefghij"):
                respelt = re.sub(r"(?<=semform\(')\w+", lambda m, own=letter: own * (len(m[0]) % 3 == 0) + m[0], text)
                (copy / f"{number}-{path.name}").write_text(respelt, encoding="utf-8")
    large, small = side_by_side(
        lambda: lfgalign("align", *larger, "--jobs", 1, "--no-cache", "--output", scratch / "out"),
        lambda: lfgalign("align", *folders, "--jobs", 1, "--no-cache"),
    )
    yield (
        "ten times the pairs, without the cache",
        f"{large.cpu / mean_cpu(small):.1f} times the CPU; {large.megabytes:.0f} MB against {small[0].megabytes:.0f}",
    )


def start(_):
    pair = [DATA / "ka-nb" / side / "mrs-4.pl" for side in ("ka", "nb")]
    for name, run in (
        ("one small pair, from a cold start", best(lambda: first_run(*pair), 5)),
        ("`--help`", best(lambda: lfgalign("--help"), 5)),
    ):
        yield name, f"{run.cpu:.2f} s CPU, {run.clock:.2f} s by the clock"


def long(scratch):
    """Sentences of 1,000 made-up nouns. Each shape gives the head of the word with a number."""
    chance = random.Random(0)
    shapes = {"flat": lambda _: 1, "a chain": lambda number: number - 1, "bushy": lambda number: number // 3 + 1}
    sides = [["".join(chance.choices(string.ascii_lowercase, k=7)) for _ in range(1000)] for _ in range(2)]
    paths = scratch / "long-a.conllu", scratch / "long-b.conllu"

    def measured(head_of, lengths, *flags):
        for path, words in zip(paths, sides, strict=True):
            rows = [f"1\t{words[0]}\t_\tVERB\t_\t_\t0\troot\t_\t_\n"]
            rows += [f"{n}\t{w}\t_\tNOUN\t_\t_\t{head_of(n)}\tnmod\t_\t_\n" for n, w in enumerate(words[1:], 2)]
            path.write_text("".join("".join(rows[:length]) + "\n" for length in lengths))
        run = first_run(*paths, *flags)
        return f"{run.cpu:.1f} s CPU, {run.megabytes:.0f} MB"

    for name, head_of in shapes.items():
        yield f"a pair of 1,000 words, {name}", measured(head_of, [1000])
    dictionary, text = scratch / "words.tsv", scratch / "text.tsv"
    entries = list(zip(*sides, strict=True))
    dictionary.write_text("".join(f"{source}\t{target}\n" for source, target in entries))
    lines = ("\t".join(map(" ".join, zip(*chance.sample(entries, 8), strict=True))) for _ in range(500))
    text.write_text("\n".join(lines) + "\n")
    aids = "--dictionary", dictionary, "--text", text
    yield "bushy, with a dictionary and `--text`", measured(shapes["bushy"], [1000], *aids)
    yield "the same beside two short pairs, so that it is drafted", measured(shapes["bushy"], [1000, 8, 9], *aids)


def search(scratch):
    from tests.support.xle import xle

    paths = scratch / "a.pl", scratch / "b.pl"
    for path in paths:
        adjuncts = ";".join(f"{n} {path.stem * 3}{chr(97 + n % 26)}{chr(97 + n // 26)}" for n in range(2, 32))
        path.write_text(xle(f"0 go<1> SUBJ=1 ADJUNCT={{{','.join(map(str, range(2, 32)))}}}; 1 Ana; {adjuncts}"))
    for flags in ([], ["--strict"]):
        run = best(lambda flags=flags: first_run(*paths, "--top", 10, *flags))
        yield (
            f"30 adjuncts on each side, `{' '.join(['--top 10', *flags])}`",
            f"{run.clock:.1f} s, {run.megabytes:.0f} MB",
        )
    packed = DATA / "xle-misc" / "many-readings-en.pl"
    copy = shutil.copy(packed, scratch / "copy.pl")
    run = first_run(packed, copy)
    yield "696 by 696 readings", f"{run.clock:.1f} s, {run.megabytes:.0f} MB"


def match_two_million():
    """Nouns and verbs with seven features each, of which the target copies some, with noise."""
    from lfgalign.findings.matching import match_features
    from lfgalign.findings.signatures import Grouper

    chance = random.Random(0)
    classes = [
        [[(f"F{c}{f}", str(v)) for v in range(size)] for f, size in enumerate((2, 2, 3, 3, 4, 6, 12))] for c in range(2)
    ]
    grouper, seconds = Grouper(), 0
    for _ in range(200):
        batch = []
        for own in chance.choices(classes, k=10_000):
            source = [chance.choice(values) for values in own]
            batch.append(
                (
                    source,
                    [
                        v if chance.random() < 0.8 else chance.choice(values)
                        for v, values in zip(source, own, strict=True)
                    ],
                )
            )
        begun = time.process_time()
        for source, target in batch:
            grouper.add(source, target)
        seconds += time.process_time() - begun
    begun = time.process_time()
    groups = grouper.groups()
    match_features(groups)
    print(f"{seconds + time.process_time() - begun:.0f} s for {len(groups.sizes):,} distinct signatures", end="")


def features(_):
    run = python(
        "-c", f"import sys; sys.path.insert(0, {str(Path(__file__).parent)!r}); import speed; speed.match_two_million()"
    )
    yield "`features`, both measures, 2 million node pairs", f"{run.output}, {run.megabytes:.0f} MB"


def query(scratch):
    results = scratch / "results.jsonl"
    lfgalign("align", *pud("fr"), "--format", "json", "--output", results)
    for pattern in (
        "V [aux:pass] <-> W [upos=VERB] without { W [aux:pass] }",
        "V <-> W; V -[nsubj*]-> S <-> O; W -[obl*]-> O",
        "N [upos=NOUN] <-> M [upos=NOUN]; N.Number <> M.Number",
        "V <-[no-partner]-> W",
    ):
        run = best(lambda pattern=pattern: lfgalign("query", *pud("fr"), pattern, "--results", results))
        yield f"`query --results`, en-fr: `{pattern}`", f"{run.cpu:.1f} s CPU"


PARTS = {
    part.__name__: part
    for part in (ratio, turns, cache, cores, dependencies, growth, start, long, search, features, query)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--pairs", type=int)
    parser.add_argument("parts", nargs="*")
    given = parser.parse_args()
    if not set(given.parts) <= set(PARTS):
        sys.exit(__doc__)
    compileall.compile_dir(ROOT / "lfgalign", quiet=1)  # as an installation does
    with tempfile.TemporaryDirectory() as folder:
        prepare(Path(folder), given.pairs)
        rows = (row for name in given.parts or PARTS for row in PARTS[name](Path(folder)))
        table(["work", "measured"], rows)
