"""Refit the shipped classifier: nl-en/train, the first 100 pairs of europarl-125, and de-es.

It has no label features, so that it serves any treebank. It sees each corpus in both directions,
with the corpus's word links and without.
"""

import tempfile
import warnings
from pathlib import Path

from common import DATA, EUROPARL, EUROPARL_LINKS, NL_EN, europarl_split  # isort: skip

from lfgalign.formats.stored.models import model_text
from lfgalign.methods.classifier.fit import NETWORKS_ALONE, fit_classifier
from lfgalign.methods.classifier.model import SHIPPED
from lfgalign.methods.classifier.node_features import GROUPS
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.options import AlignOptions, checked_options
from lfgalign.pipeline.train import node_examples

DE_ES = DATA / "de-es"


def examples(scratch):
    train = NL_EN / "train"
    links = DE_ES / "LAI_alignments_squoia_de_es.xml"
    first = europarl_split(scratch)[0]
    backwards = scratch / "backwards.tsv"
    backwards.write_text("".join("\t".join(line.split()[::-1]) + "\n" for line in first.read_text().splitlines()))
    dutch, german = (train / "nl.xml", train / "en.xml"), (DE_ES / "LAI_SQUOIA_DE.xml", DE_ES / "LAI_SQUOIA_ES.xml")
    for sides, gold, options in (
        (dutch, train / "gold.xml", {"word_links": train / "words.xml"}),
        (dutch[::-1], train / "gold.xml", {}),
        (EUROPARL[:2], EUROPARL[2], {"pairs": first}),
        (EUROPARL[1::-1], EUROPARL[2], {"pairs": backwards, "word_links": EUROPARL_LINKS}),
        (german, links, {"pairs": links}),
        (german[::-1], links, {"pairs": links}),
    ):
        with open_corpus(*sides, checked_options(options, AlignOptions)) as corpus:
            yield from node_examples(corpus, gold)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        groups = tuple(group for group in GROUPS if group != "labels")
        model = fit_classifier(list(examples(Path(folder))), groups, NETWORKS_ALONE)
    SHIPPED.write_text(model_text("classifier", model.to_data()), encoding="utf-8")
