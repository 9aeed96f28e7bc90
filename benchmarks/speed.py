"""The speed and memory figures of docs/figures.md, each beside its baseline or bound from the same run.

usage: speed.py [PART...]     of: corpus, growth, start, search, review, features, query (default: all)

Run it on an idle machine. The work of `corpus` and `growth` is pud/en-fr as XLE.
"""

import compileall
import random
import re
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from common import DATA, LANGUAGES, SHARED, lfgalign, pud, python, table

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

READ = "import sys, pathlib, lfgalign\nfor f in sys.argv[1:]:\n for p in pathlib.Path(f).iterdir(): lfgalign.read(p)"


def as_xle(scratch):
    folders = scratch / "en", scratch / "fr"
    for treebank, folder in zip(pud("fr"), folders, strict=True):
        if not folder.exists():
            python(SHARED / "tools" / "ud_to_xle.py", treebank, folder)
    return folders


def best(measure, times=3):
    """Other work on the machine only ever adds time."""
    return min((measure() for _ in range(times)), key=lambda run: run.clock)


def corpus(scratch):
    folders = as_xle(scratch)
    baseline = min(float(python(SHARED / "tools" / "lark_baseline.py", *folders).output) for _ in range(2))
    one, two = (best(lambda jobs=jobs: lfgalign("align", *folders, "--jobs", jobs)) for jobs in (1, 2))
    reading = best(lambda: python("-c", READ, *folders))
    yield "baseline: plain Lark reads the 999 pairs", f"{baseline:.1f} s CPU", ""
    yield "`align`, start to finish", f"{one.cpu:.1f} s CPU, {one.cpu / baseline:.2f} of the baseline", "0.30"
    yield "reading alone", f"{reading.cpu:.1f} s CPU, {reading.cpu / baseline:.2f} of the baseline", "0.12"
    yield "`--jobs 2`, by the clock", f"{one.clock / two.clock:.2f} times as fast", "1.5"
    for language in LANGUAGES:
        run = lfgalign("align", *pud(language), "--format", "json")
        yield (
            f"CoNLL-U, en-{language}",
            f"{1000 * run.cpu / len(run.records()):.1f} ms a pair, {run.megabytes:.0f} MB",
            "25 ms, 500 MB",
        )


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
    small, large = (lfgalign("align", *own, "--output", scratch / "out") for own in (folders, larger))
    yield (
        "ten times the corpus",
        f"{large.cpu / small.cpu:.1f} times the CPU; {large.megabytes:.0f} MB against {small.megabytes:.0f}",
        "12 times, 1 GB",
    )


def start(_):
    pair = [DATA / "ka-nb" / side / "mrs-4.pl" for side in ("ka", "nb")]
    yield "one small pair, from a cold start", f"{best(lambda: lfgalign('align', *pair), 5).clock:.2f} s", "0.7 s"
    yield "`--help`", f"{best(lambda: lfgalign('--help'), 5).clock:.2f} s", "0.2 s"


def search(scratch):
    from tests.support.xle import xle

    paths = scratch / "a.pl", scratch / "b.pl"
    for path in paths:
        adjuncts = ";".join(f"{n} {path.stem * 3}{chr(97 + n % 26)}{chr(97 + n // 26)}" for n in range(2, 32))
        path.write_text(xle(f"0 go<1> SUBJ=1 ADJUNCT={{{','.join(map(str, range(2, 32)))}}}; 1 Ana; {adjuncts}"))
    for flags in ([], ["--strict"]):
        run = best(lambda flags=flags: lfgalign("align", *paths, "--top", 10, *flags))
        yield (
            f"30 adjuncts on each side, `{' '.join(['--top 10', *flags])}`",
            f"{run.clock:.1f} s, {run.megabytes:.0f} MB",
            "2 s, 200 MB",
        )
    packed = DATA / "xle-misc" / "many-readings-en.pl"
    copy = shutil.copy(packed, scratch / "copy.pl")
    run = best(lambda: lfgalign("align", packed, copy))
    yield "696 by 696 readings", f"{run.clock:.1f} s, {run.megabytes:.0f} MB", "10 s, 500 MB"


def review(scratch):
    from lfgalign.pipeline.corpus import open_corpus
    from lfgalign.pipeline.learn import learn
    from lfgalign.pipeline.options import AlignOptions, checked_options
    from lfgalign.review.server import application
    from lfgalign.review.session import Session
    from lfgalign.review.store import Store

    with open_corpus(*pud("fr"), checked_options({}, AlignOptions)) as corpus:
        http = application(Session(learn(corpus), Store(scratch / "decisions.jsonl")), 80).test_client()
        times = []
        for index in range(len(corpus.pairs)):  # each is pinned and then accepted, so the file grows to its full size
            address = f"/api/pairs/{index}"
            source, target = (ends[0][0] for ends in http.get(address).json["ends"])
            begun = time.perf_counter()
            view = http.post(address, json={"action": "pin", "source": [source], "target": [target]}).json
            times.append(1000 * (time.perf_counter() - begun))
            http.post(address, json={"action": "accept", "version": view["version"], **view["candidate"]})
    slowest = statistics.quantiles(times, n=100)[98]
    yield (
        "a pin in review, 999 pairs",
        f"median {statistics.median(times):.0f} ms, 99% within {slowest:.0f} ms, slowest {max(times):.0f} ms",
        "300 ms",
    )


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
    yield "`features`, both measures, 2 million node pairs", f"{run.output}, {run.megabytes:.0f} MB", "120 s, 2 GB"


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
        yield f"`query --results`, en-fr: `{pattern}`", f"{run.cpu:.1f} s CPU", "3 s"


PARTS = {part.__name__: part for part in (corpus, growth, start, search, features, query, review)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    compileall.compile_dir(ROOT / "lfgalign", quiet=1)  # as an installation does
    with tempfile.TemporaryDirectory() as folder:
        table(
            ["work", "measured", "bound"], (row for name in sys.argv[1:] or PARTS for row in PARTS[name](Path(folder)))
        )
