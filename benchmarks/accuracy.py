"""The accuracy figures of docs/figures.md, scored by score.py.

usage: accuracy.py TABLE...

  ka-nb      each method, on the Georgian and Norwegian pairs
  readings   the choice among readings there, against the annotators'
  pud        each method, on word links in four languages; and principled links beside relaxed ones
  da-en      each method, on the complete word links of the Copenhagen treebank
  phrases    the classifier, trained and as shipped
  trees      the constituent links of the methods that link predicates, against people's links
  features   the classifier's feature groups against its inference
"""

import json
import re
import sys
import tempfile
from itertools import product
from pathlib import Path

from common import DATA, LANGUAGES, lfgalign, pud, score, table  # isort: skip

from lfgalign import align, read
from training.classifier import EUROPARL, EUROPARL_LINKS, NL_EN, europarl_split

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
MODEL = FOLDER / "model.json"
METHODS = ("", "--no-learn", "--strict", "--method lca", "--method lca --pairing greedy", "--method f-align")


def name(flags):
    return f"`{flags}`" if flags else "default"


def ka_nb():
    folder = DATA / "ka-nb"

    def row(flags):
        records = lfgalign(
            "align", folder / "ka", folder / "nb", "--pairs", folder / "pairs.tsv", "--format", "json", *flags.split()
        ).records()
        found = score.lemmas(score.read_jsonl(folder / "gold.jsonl"), records)
        answered = sum(bool(record["alignments"]) for record in records)
        of_sofie = [pair for pair in score.read_jsonl(folder / "gold.jsonl") if pair["source"].startswith("sofie")]
        exact = found.pairs - len(found.wrong)
        return name(flags), answered, found.precision, found.recall, found.f, exact, score.lemmas(of_sofie, records).f

    table(["method", "answered, of 76", "precision", "recall", "F", "exact, of 42", "F on Sofie"], map(row, METHODS))


def readings():
    """With the annotators' choices taken out of the files, how often is their reading found again?"""
    folder, chosen = DATA / "ka-nb", {}
    for language in ("ka", "nb"):
        (FOLDER / language).mkdir()
        for path in (folder / language).glob("*.pl"):
            unchosen = FOLDER / language / path.name
            unchosen.write_bytes(re.sub(rb"select\(\w+, ?1\),?", b"", path.read_bytes()))
            if path.stat().st_size > 1:
                before, after = (set(map(shape, read(file)[0].readings)) for file in (path, unchosen))
                if len(before) < len(after):
                    chosen[language, path.stem] = before

    def row(name, **options):
        sides = []
        for result in align(FOLDER / "ka", FOLDER / "nb", pairs=folder / "pairs.tsv", **options):
            if result.best:
                sides += [
                    (("ka", result.source_id), result.best.source),
                    (("nb", result.target_id), result.best.target),
                ]
        right = [shape(analysis) in chosen[key] for key, analysis in sides if key in chosen]
        return name, f"{sum(right)} of {len(right)}"

    table(["method", "readings found again"], [row("default"), row("`--strict`", strict=True)])


def shape(analysis):
    """A reading's predicate graph, without the numbers that differ between readings."""
    lines = [(depth, each.function, analysis.predicates[each.node].lemma) for depth, each, _ in analysis.outline()]
    return tuple(sorted(lines))


def gold(language):
    return json.loads((DATA / "pud" / f"en-{language}" / "check.json").read_text())


def aligned(language, *flags):
    return lfgalign("align", *pud(language), "--format", "json", "--jobs", 2, *flags).records()


def word_f(language, *flags):
    return score.words(gold(language), aligned(language, *flags)).f


def pud_methods():
    table(
        ["method", *LANGUAGES],
        ([name(flags), *(word_f(language, *flags.split()) for language in LANGUAGES)] for flags in METHODS),
    )
    results = {language: aligned(language) for language in LANGUAGES}

    def precision(language, status):
        for record in results[language]:
            best = record["alignments"][0]
            links = [link for link in best["f_links"] if link["status"] == status]
            best["word_links"] = [
                [int(s["id"]) - 1, int(t["id"]) - 1] for k in links for s in k["source"] for t in k["target"]
            ]
        found = score.words(gold(language), results[language])
        return f"{found.precision:.1f} of {found.proposed:,}"

    table(
        ["links", *LANGUAGES],
        ([status, *(precision(lang, status) for lang in LANGUAGES)] for status in ("principled", "relaxed")),
    )


def da_en():
    folder = DATA / "da-en" / "check"

    def row(flags):
        records = lfgalign(
            "align", folder / "da.conll", folder / "en.conll", "--format", "json", *flags.split()
        ).records()
        scores = score.pharaoh(score.read_lines(folder / "links.txt"), records)
        failed = sum(not record["alignments"] for record in records)
        return name(flags), failed, scores.precision, scores.recall, scores.f

    table(["method", "failed", "precision", "recall", "F"], map(row, METHODS))


def nl_en(part, links=True):
    folder = NL_EN / part
    return [folder / "nl.xml", folder / "en.xml", *(["--word-links", folder / "words.xml"] if links else [])]


def phrase_f(*flags):
    lfgalign("align", *flags, "--format", "sta", "--output", FOLDER / "out.xml")
    return score.phrases(NL_EN / "check" / "gold.xml", FOLDER / "out.xml").f


def train_nl_en(*flags):
    lfgalign("train", *flags, "--gold", NL_EN / "train" / "gold.xml", "--output", MODEL)


def phrases():
    first, last = europarl_split(FOLDER)

    def row(links, learner):
        given = [part for path in EUROPARL_LINKS for part in ("--word-links", path)] if links else []
        model, seconds = ["--model", MODEL] if learner else [], 0
        if learner:
            train_nl_en(*nl_en("train", links), "--learner", learner)
        dutch = phrase_f(*nl_en("check", links), *model)
        if learner:
            seconds = lfgalign(
                "train",
                *EUROPARL[:2],
                "--pairs",
                first,
                "--gold",
                EUROPARL[2],
                *given,
                "--learner",
                learner,
                "--output",
                MODEL,
            ).cpu
        seconds += lfgalign(
            "align", *EUROPARL[:2], "--pairs", last, *given, *model, "--format", "sta", "--output", FOLDER / "out.xml"
        ).cpu
        scores = json.loads(lfgalign("eval", EUROPARL[2], FOLDER / "out.xml", "--common", "--format", "json").output)[
            "scores"
        ]
        figures = [scores[f"{kind}, recall on good"]["f"] for kind in ("all nodes", "phrases")]
        return learner or "shipped", "given" if links else "its own", dutch, *figures, seconds

    header = ["model", "word links", "nl-en, phrases", "europarl, all nodes", "europarl, phrases", "europarl, CPU s"]
    table(header, (row(links, learner) for learner in ("network", "log-linear", None) for links in (True, False)))


def trees():
    german = DATA / "de-es"
    de_es = [german / f"LAI_{name}.xml" for name in ("SQUOIA_DE", "SQUOIA_ES", "alignments_squoia_de_es")]
    corpora = {
        "de-es": de_es,
        "nl-en": [*nl_en("check", links=False), NL_EN / "check" / "gold.xml"],
        "europarl-125": EUROPARL,
    }

    def row(corpus, method):
        source, target, links = corpora[corpus]
        output = FOLDER / "out.xml"
        lfgalign("align", source, target, "--pairs", links, "--method", method, "--format", "sta", "--output", output)
        result = score.phrases(links, output)
        return corpus, f"`{method}`", result.precision, result.recall, result.f

    rows = (row(*cell) for cell in product(corpora, ("principles", "lca", "f-align")))
    table(["corpus", "method", "precision", "recall", "F"], rows)


def features():
    inferences = ("threshold", "greedy", "assignment", "well-formed")
    steps = ("lexical", "tree", "alignment", "labels", "context,products")

    def row(count):
        cells = []
        for history in ([], ["history"]):
            train_nl_en(*nl_en("train"), "--learner", "log-linear", "--features", ",".join([*steps[:count], *history]))
            cells.append([phrase_f(*nl_en("check"), "--model", MODEL, "--inference", way) for way in inferences])
        return "+ " * (count > 1) + steps[count - 1].replace(",", ", "), *(
            f"{a:.1f} / {b:.1f}" for a, b in zip(*cells, strict=True)
        )

    table(["features", *inferences], map(row, range(1, len(steps) + 1)))


TABLES = {"ka-nb": ka_nb, "pud": pud_methods, "da-en": da_en} | {
    own.__name__: own for own in (readings, phrases, trees, features)
}

if __name__ == "__main__":
    if not sys.argv[1:] or not set(sys.argv[1:]) <= set(TABLES):
        sys.exit(__doc__)
    with SCRATCH:
        for wanted in sys.argv[1:]:
            TABLES[wanted]()
