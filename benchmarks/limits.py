"""Time and memory at the limits of docs/limits.md.

usage: limits.py [pairs|text] [WORD...]

`pairs` aligns one pair of each shape with each method; with words, only the rows that have one in their name.
`text` counts a parallel text of 10,000 pairs and one of 100,000, and then runs again.
"""

import os
import sys
import tempfile
from functools import partial
from pathlib import Path

import large_inputs as large
from common import lfgalign, pud, table

METHODS = {
    "principles": ["--method", "principles"],
    "`--strict`": ["--method", "principles", "--strict"],
    "lca": ["--method", "lca"],
    "f-align": ["--method", "f-align"],
    "classifier": ["--method", "classifier"],
}
DEPENDENCIES = {
    "1,000 words under one verb": partial(large.conllu, shape="flat"),
    "the same, all arguments": partial(large.conllu, shape="flat", relation="ccomp"),
    "a chain of 1,000 words": partial(large.conllu, shape="chain"),
    "1,000 verbs with two arguments or none": partial(large.conllu, shape="binary", relation="ccomp"),
    "one word 1,000 times, 31 to a head": partial(large.conllu, shape="bushy", different_words=1),
}
XLE = {
    "999 control verbs with one subject": large.control,
    "60 binary choices": partial(large.packed, choices=60),
    "997 binary choices": partial(large.packed, choices=997),
    "5,000 choices of features": partial(large.packed, choices=5000, features=True),
    "5,000 nested choices, all selected": large.nested_selections,
    "8 MB of choices with long conditions": large.long_conditions,
    "8 MB of facts in long contexts": partial(large.many_contexts, choices=500, size=100),
    "8 MB of facts in short contexts": partial(large.many_contexts, choices=5000, size=10),
    "30,000 definitions": partial(large.definitions, number=30_000),
}
TREES = {
    "a binary tree of 1,000 words": partial(large.tiger, shape="binary"),
    "a right-branching tree": partial(large.tiger, shape="chain"),
    "a tree with 20 phrases over each word": partial(large.tiger, shape="binary", unary=20),
}
TOO_LARGE = {
    "100,000 words, refused": partial(large.conllu, shape="binary", size=100_000),
    "a tree of 40,000 words, refused": partial(large.tiger, shape="binary", size=40_000),
    "50,000 choices, refused": partial(large.packed, choices=50_000, features=True),
    "8 MB of choices, refused": partial(large.with_declarations, choices=large.binary_choices(280_000)),
    "8 MB of definitions, refused": partial(large.definitions, number=200_000),
}


def cost(run):
    return f"{run.cpu:.1f} s, {run.megabytes:.0f} MB"


def pair_rows(scratch, words):
    for inputs, methods in (
        (DEPENDENCIES | XLE, list(METHODS)[:-1]),
        (TREES, ["classifier"]),
        (TOO_LARGE, ["principles"]),
    ):
        for name, make in inputs.items():
            if words and not any(word in name for word in words):
                continue
            files = scratch / "source", scratch / "target"
            for side, file in enumerate(files):
                file.write_text(make(side), encoding="utf-8")
            runs = {
                method: lfgalign("align", *files, "--no-cache", *METHODS[method], statuses=(0, 1, 2))
                for method in methods
            }
            yield name, *(cell(runs[method], inputs is TOO_LARGE) if method in runs else "" for method in METHODS)


def cell(run, is_too_large):
    is_aligned = run.status == 0
    return cost(run) + ("" if is_aligned != is_too_large else ", aligned" if is_aligned else ", refused")


def text_rows(scratch):
    """The treebank has five pairs."""
    os.environ["XDG_CACHE_HOME"] = str(scratch / "cache")
    files = scratch / "source", scratch / "target"
    treebanks = [path.read_text(encoding="utf-8") for path in pud("fr")]
    for file, treebank in zip(files, treebanks, strict=True):
        file.write_text("\n\n".join(treebank.split("\n\n")[:5]) + "\n\n", encoding="utf-8")
    sentences = list(zip(*map(large.sentences_of, treebanks), strict=True))
    for pairs in (10_000, 100_000):
        with (scratch / "text.tsv").open("w", encoding="utf-8") as text:
            text.writelines(large.parallel_text(sentences, pairs))
        yield f"{pairs:,}", *(cost(lfgalign("align", *files, "--text", text.name)) for _ in range(2))


if __name__ == "__main__":
    part, *words = sys.argv[1:] or [None]
    if part not in (None, "pairs", "text"):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        if part != "text":
            table(["input", *METHODS], pair_rows(Path(folder), words))
        if part != "pairs":
            table(["pairs of --text", "first run", "next run"], text_rows(Path(folder)))
