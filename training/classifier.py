"""Refit the shipped classifier: nl-en/train, the first 100 pairs of europarl-125, and de-es.

It has no label features, so that it serves any treebank. It sees each corpus in both directions,
with the corpus's word links and without.
"""

import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from lfgalign.formats.stored.models import model_text
from lfgalign.methods.classifier.fit import NETWORKS_ALONE, NodeExample, fit_classifier
from lfgalign.methods.classifier.model import SHIPPED
from lfgalign.methods.classifier.node_features import GROUPS
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.options import AlignOptions, checked_options
from lfgalign.pipeline.train import node_examples
from training import DATA
from training.steps import origin, save

NL_EN = DATA / "nl-en"
EUROPARL = [
    DATA / "europarl-125" / name for name in ("ep-00-12-15.125.en.tiger", "ep-00-12-15.125.nl.tiger", "nl-en_125.xml")
]
EUROPARL_LINKS = [
    DATA / "europarl-125" / "moses" / name
    for name in ("giza.src-trg/src-trg.A3.final.gz", "giza.trg-src/trg-src.A3.final.gz", "model/aligned.grow-diag")
]
DE_ES = DATA / "de-es"
_REPOSITORIES = ("GideonK/TBLign", "Helsinki-NLP/Lingua-Align", "a-rios/squoia")


def europarl_split(folder: Path) -> tuple[Path, Path]:
    """Files for --pairs with the first 100 pairs, and the last 25."""
    ids = [re.findall(r'<s id="([^"]*)"', path.read_text(encoding="utf-8")) for path in EUROPARL[:2]]
    lines = [f"{source}\t{target}\n" for source, target in zip(*ids, strict=True)]
    paths = folder / "first.tsv", folder / "last.tsv"
    for path, part in zip(paths, (lines[:100], lines[100:]), strict=True):
        path.write_text("".join(part))
    return paths


def _examples(scratch: Path) -> Iterator[NodeExample]:
    train = NL_EN / "train"
    links = DE_ES / "LAI_alignments_squoia_de_es.xml"
    first = europarl_split(scratch)[0]
    backwards = scratch / "backwards.tsv"
    backwards.write_text("".join("\t".join(line.split()[::-1]) + "\n" for line in first.read_text().splitlines()))
    dutch, german = (train / "nl.xml", train / "en.xml"), (DE_ES / "LAI_SQUOIA_DE.xml", DE_ES / "LAI_SQUOIA_ES.xml")
    corpora: list[tuple[Sequence[Path], Path, dict[str, Any]]] = [
        (dutch, train / "gold.xml", {"word_links": train / "words.xml"}),
        (dutch[::-1], train / "gold.xml", {}),
        (EUROPARL[:2], EUROPARL[2], {"pairs": first}),
        (EUROPARL[1::-1], EUROPARL[2], {"pairs": backwards, "word_links": EUROPARL_LINKS}),
        (german, links, {"pairs": links}),
        (german[::-1], links, {"pairs": links}),
    ]
    for (source, target), gold, options in corpora:
        with open_corpus(source, target, checked_options(options, AlignOptions)) as corpus:
            yield from node_examples(corpus, gold)


def fit_shipped_classifier(seed: int) -> None:
    made = {"origin": origin(_REPOSITORIES, seed)}
    with tempfile.TemporaryDirectory() as folder:
        groups = tuple(group for group in GROUPS if group != "labels")
        model = fit_classifier(list(_examples(Path(folder))), groups, NETWORKS_ALONE, seed)
    save(SHIPPED, model_text("classifier", made | model.to_data()))
