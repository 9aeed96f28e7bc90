"""The time and memory that large dictionaries cost.

usage: dictionaries.py [DICTIONARY...]     published ones with English on one side, besides the made-up tables
"""

import sys
import tempfile
from pathlib import Path

from common import lfgalign, pud, table

SYLLABLES = {
    "Latin": ["ta", "re", "mi", "so", "lu", "ka", "ne", "pi", "do", "gu"],
    "Cyrillic": ["та", "ре", "ми", "со", "лу", "ка", "не", "пи", "до", "гу"],
    "Chinese": list("山水火木金土日月人口"),
}


def save_million(path, script, weight):
    def word(number, syllables):
        return "".join(syllables[int(digit)] for digit in f"{number:03}")

    with path.open("w", encoding="utf-8") as file:
        for number in range(1_000_000):
            file.write(f"{word(number, SYLLABLES['Latin'])}\t{word(number + 1, SYLLABLES[script])}{weight}\n")
    return path


def twenty_pairs(scratch):
    paths = []
    for treebank in pud("zh"):
        sentences = treebank.read_text(encoding="utf-8").split("\n\n")[:20]
        paths.append(scratch / treebank.name)
        paths[-1].write_text("\n\n".join(sentences) + "\n\n", encoding="utf-8")
    return paths


def rows(scratch, published):
    treebanks = twenty_pairs(scratch)

    def cost(*flags):
        run = lfgalign("align", *treebanks, *flags)
        return f"{run.cpu:.1f} s", f"{run.megabytes:.0f} MB"

    yield "none", *cost()
    for script, weight in (("Latin", ""), ("Latin", "\t0.5"), ("Cyrillic", ""), ("Chinese", "")):
        path = save_million(scratch / "million.tsv", script, weight)
        yield f"a million rows, Latin to {script}{', with weights' if weight else ''}", *cost("--dictionary", path)
    for path in published:
        yield Path(path).name, *cost("--dictionary", path)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        table(["dictionary", "CPU", "memory"], rows(Path(folder), sys.argv[1:]))
