"""Accuracy, speed and memory of `lfgalign pair`. Give the names of the tables to print, or none for all.

python benchmarks/pairing.py [real] [dropped] [joined] [aids] [unrelated] [speed]
"""

import math
import random
import re
import sys
import tempfile
from functools import cache
from pathlib import Path

from common import DATA, lfgalign, pud, score, table  # isort: skip

from lfgalign import read
from training.classifier import NL_EN

PUD = ("fr", "ru", "zh", "ko")
UNTUNED = 500  # the constants were chosen on made-up changes to the sentences of pud before this one
GALE_CHURCH_PRIORS = {(1, 1): 0.89, (1, 0): 0.0099, (0, 1): 0.0099, (2, 1): 0.089, (1, 2): 0.089, (2, 2): 0.011}


@cache
def sentences(path):
    """Each sentence as its words' forms and lemmas."""
    return [[(word.form, word.lemma) for word in sentence.first.words] for sentence in read(path)]


def gale_church(source, target, reach=60):
    """Gale and Church's (1993) pairs of positions, with their constants, and the two texts' own ratio of lengths."""
    source, target = ([sum(len(form) for form, _ in words) for words in side] for side in (source, target))
    ratio = sum(target) / sum(source)
    best = {(0, 0): (0.0, None)}
    for i in range(len(source) + 1):
        middle = i * len(target) // len(source)
        for j in range(max(middle - reach, 0), min(middle + reach, len(target)) + 1):
            for (a, b), prior in GALE_CHURCH_PRIORS.items():
                if (i - a, j - b) in best:
                    x, y = sum(source[i - a : i]), sum(target[j - b : j]) / ratio
                    deviation = abs(x - y) / math.sqrt(6.8 * (x + y) / 2)
                    cost = best[i - a, j - b][0] - math.log(prior * max(math.erfc(deviation / math.sqrt(2)), 1e-300))
                    if (i, j) not in best or cost < best[i, j][0]:
                        best[i, j] = cost, (a, b)
    pairs, (i, j) = set(), (len(source), len(target))
    while step := best[i, j][1]:
        pairs |= {(s, t) for s in range(i - step[0], i) for t in range(j - step[1], j)}
        i, j = i - step[0], j - step[1]
    return pairs


def changed(paths, drop=0.0, join=0.0, gap=0, first=0, count=None):
    """A parallel text with sentences dropped from each side, joined on one, and a passage left out; and its gold."""
    chance = random.Random(15)
    pairs = list(zip(*map(sentences, paths), strict=True))[first:][:count]
    sides, gold = ([], []), set()
    position = 0
    while position < len(pairs):
        size = 1
        while chance.random() < join:
            size += 1
        runs = list(map(list, zip(*pairs[position : position + size], strict=True)))
        run = chance.choice(runs)
        run[:] = [[word for words in run[:-1] for word in words[:-1]] + run[-1]]  # without the full stops between
        runs = [[] if chance.random() < drop else run for run in runs]
        if 0 <= position - len(pairs) // 3 < gap:
            runs[1] = []
        sources, targets = (range(len(side), len(side) + len(run)) for side, run in zip(sides, runs, strict=True))
        gold |= {(s, t) for s in sources for t in targets}
        for side, run in zip(sides, runs, strict=True):
            side += run
        position += size
    return sides, gold


def saved(folder, sides):
    """As CoNLL-U, with ids that only count."""
    paths = folder / "source.conllu", folder / "target.conllu"
    for path, side in zip(paths, sides, strict=True):
        with path.open("w", encoding="utf-8") as file:
            for number, words in enumerate(side):
                file.write(f"# sent_id = {number}\n")
                for position, (form, lemma) in enumerate(words, 1):
                    head, relation = ("0", "root") if position == 1 else ("1", "dep")
                    file.write(f"{position}\t{form}\t{lemma}\tX\t_\t_\t{head}\t{relation}\t_\t_\n")
                file.write("\n")
    return paths


def f_score(gold, lines):
    assert lines, "the command failed"
    named = {(str(source), str(target)) for source, target in gold}
    return float(re.search(r"F ([\d.]+)", str(score.pairs(named, lines)))[1])


def both_scores(folder, sides, gold):
    baseline = [f"{source}\t{target}" for source, target in gale_church(*sides)]
    return f_score(gold, lfgalign("pair", *saved(folder, sides)).output.splitlines()), f_score(gold, baseline)


def real(folder):
    paths = [DATA / "de-es" / f"LAI_SQUOIA_{language}.xml" for language in ("DE", "ES")]
    gold = score.sentence_pairs(DATA / "de-es" / "LAI_alignments_squoia_de_es.xml")
    source_ids, target_ids = ([sentence.id for sentence in read(path)] for path in paths)
    baseline = [f"{source_ids[s]}\t{target_ids[t]}" for s, t in gale_church(*map(sentences, paths))]
    found = lfgalign("pair", *paths).output.splitlines()
    table(["text", "F", "Gale and Church"], [["de-es", f_score(gold, found), f_score(gold, baseline)]])


def dropped(folder):
    def row(language):
        whole = both_scores(folder, *changed(pud(language), drop=0.1))
        return [language, *whole, *both_scores(folder, *changed(pud(language), drop=0.1, first=UNTUNED))]

    table(["pud", "F", "Gale and Church", "F, from sentence 501", "Gale and Church"], map(row, PUD))


def joined(folder):
    texts = {
        "da-en": (DATA / "da-en" / "check" / "da.conll", DATA / "da-en" / "check" / "en.conll"),
        "nl-en": (NL_EN / "check" / "nl.xml", NL_EN / "check" / "en.xml"),
    }
    changes = {
        "none": {},
        "3% joined": {"join": 0.03},
        "15% joined, 5% dropped": {"join": 0.15, "drop": 0.05},
        "the same, and a gap of 50": {"join": 0.15, "drop": 0.05, "gap": 50},
        "the same, in 40 pairs, no gap": {"join": 0.15, "drop": 0.05, "count": 40},
    }

    def row(name):
        return [name, *(f for paths in texts.values() for f in both_scores(folder, *changed(paths, **changes[name])))]

    table(["changes", "da-en", "Gale and Church", "nl-en", "Gale and Church"], map(row, changes))


def aids(folder):
    """Short texts in Chinese, where the two sides have little to show by themselves."""
    text = folder / "text.tsv"
    with text.open("w", encoding="utf-8") as file:
        for pair in list(zip(*map(sentences, pud("zh")), strict=True))[:UNTUNED]:
            print(*(" ".join(form for form, _ in words) for words in pair), sep="\t", file=file)
    words = folder / "words.tsv"
    lfgalign("lexicon", *saved(folder, changed(pud("zh"), count=UNTUNED)[0]), "--output", words)
    flags = {"none": [], "`--lpt`": ["--lpt", words], "`--text`": ["--text", text], "`--encoder`": ["--encoder"]}

    def row(name):
        scores = []
        for first in range(UNTUNED, UNTUNED + 200, 50):
            sides, gold = changed(pud("zh"), drop=0.15, join=0.15, first=first, count=50)
            scores.append(f_score(gold, lfgalign("pair", *saved(folder, sides), *flags[name]).output.splitlines()))
        return [name, sum(scores) / len(scores)]

    table(["help", "F"], map(row, flags))


def unrelated(folder):
    def row(language):
        source, target = map(sentences, pud(language))
        counts = []
        for size in (20, 100, 400):
            output = lfgalign("pair", *saved(folder, (source[:size], target[-size:]))).output
            counts.append(sum(all(cells) for cells in (line.split("\t") for line in output.splitlines())))
        return [language, *counts]

    table(["pairs found in unrelated parts of pud", "of 20", "of 100", "of 400"], map(row, PUD))


def speed(folder):
    """The sentences of pud in French, with their trees, shuffled anew as often as it takes."""
    blocks = [path.read_text(encoding="utf-8").strip().split("\n\n") for path in pud("fr")]
    pairs = [[re.sub(r"(?m)^#.*\n", "", block) for block in pair] for pair in zip(*blocks, strict=True)]

    def row(size):
        chance = random.Random(15)
        text = [pair for _ in range(size // 800) for pair in chance.sample(pairs, len(pairs))]
        paths, kept = (folder / "source.conllu", folder / "target.conllu"), []
        for side, path in enumerate(paths):
            kept.append(sorted(chance.sample(range(size * 10 // 9), size)))
            numbered = (f"# sent_id = {number}\n{text[place][side]}\n\n" for number, place in enumerate(kept[side]))
            path.write_text("".join(numbered), encoding="utf-8")
        target_of = {place: number for number, place in enumerate(kept[1])}
        gold = {(number, target_of[place]) for number, place in enumerate(kept[0]) if place in target_of}
        run = lfgalign("pair", *paths)
        return [f"{size:,}", run.cpu, round(run.megabytes), f_score(gold, run.output.splitlines())]

    table(["sentences a side", "CPU seconds", "MB", "F"], map(row, (2_500, 5_000, 10_000)))


if __name__ == "__main__":
    tables = {function.__name__: function for function in (real, dropped, joined, aids, unrelated, speed)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or tables:
            tables[name](Path(scratch))
