"""The `train` gold of each language pair."""

import tempfile
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from common import DATA, pud, pud_as_xle

import lfgalign
from lfgalign.formats.links.pharaoh import read_pharaoh
from lfgalign.formats.text.folders import read_treebank
from lfgalign.model.analysis import Analysis
from lfgalign.model.sides import Sides


class GoldPair(NamedTuple):
    source: Analysis
    target: Analysis
    links: list[tuple[int, int]] | None  # of words; None for a pair without gold
    possible: list[tuple[int, int]] | None = None  # only where the gold is complete for function words too

    @property
    def analyses(self):
        return Sides(self.source, self.target)


def _first_readings(path):
    return [sentence.first for sentence in lfgalign.read(path)]


@cache
def pud_pairs(language):
    """All pairs of English with this language. A quarter has gold."""
    lines = read_pharaoh(DATA / "pud" / f"en-{language}" / "train.txt")
    sources, targets = map(_first_readings, pud(language))
    return [GoldPair(*pair, line.sure or None) for *pair, line in zip(sources, targets, lines, strict=True)]


@cache
def pud_gold_as_xle(language):
    """The pairs with gold as f-structures, which know fewer functions and word classes."""
    with tempfile.TemporaryDirectory() as scratch:
        folders = pud_as_xle(language, Path(scratch))
        pairs = []
        for index, pair in enumerate(pud_pairs(language)):
            if pair.links:
                source, target = (lfgalign.read(folder / f"{index}.pl")[0] for folder in folders)
                pairs.append(GoldPair(replace(source.first, id=pair.source.id), target.first, pair.links))
    return pairs


def by_way_of_english(first, second):
    """Pairs of two of the other languages, linked where their words are linked to the same English word."""
    with_second = {pair.source.text: pair for pair in pud_pairs(second) if pair.links}
    pairs = []
    for pair in pud_pairs(first):
        other = with_second.get(pair.source.text)
        if pair.links and other:
            links = set()
            for (english, word), (other_english, other_word) in product(pair.links, other.links):
                if english == other_english:
                    links.add((word, other_word))
            pairs.append(GoldPair(pair.target, other.target, sorted(links)))
    return pairs


@cache
def danish_pairs():
    folder = DATA / "da-en" / "train"
    sources, targets = (read_treebank(folder / name) for name in ("da.conll", "en.conll"))
    pairs = []
    for source, target, line in zip(sources, targets, read_pharaoh(folder / "links.txt"), strict=True):
        pairs.append(GoldPair(source.sentence.first, target.sentence.first, line.sure or None, line.possible))
    return pairs
