"""The `train` gold of each language pair. Nothing here reads a `check` file."""

import warnings
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

import lfgalign
from lfgalign.evidence.arrays import Bools
from lfgalign.formats.links.pharaoh import read_pharaoh
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.sides import Sides
from training import DATA

OF_PUD = ("fr", "ru", "zh", "ko")  # each with English; the gold links content words only
WITH_DANISH = ("da-en", "da-it", "da-de")  # all words are linked
OF_TEXT = ("fr-en", "grc-en")  # likewise, but neither side is parsed
GOLD_SETS = OF_PUD + WITH_DANISH + OF_TEXT

_OPEN_CLASSES = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")


class GoldPair(NamedTuple):
    """A sentence pair with its links between words.

    Attributes:
        links: None for a pair without gold.
        possible: Links that are neither right nor wrong.
        unjudged: The words that the gold passes over. It says nothing of a link between two of them.
    """

    source: Analysis
    target: Analysis
    links: list[WordLink] | None
    possible: tuple[WordLink, ...] = ()
    unjudged: Sides[frozenset[int]] = Sides(frozenset(), frozenset())

    @property
    def analyses(self) -> Sides[Analysis]:
        return Sides(self.source, self.target)

    def mirrored(self) -> "GoldPair":
        links = None if self.links is None else [(j, i) for i, j in self.links]
        possible = tuple((j, i) for i, j in self.possible)
        return GoldPair(self.target, self.source, links, possible, self.unjudged.swapped())

    def matrices(self) -> tuple[Bools, Bools]:
        """Of source words by target words: which are linked, and of which the gold says anything."""
        linked = np.zeros((len(self.source.words), len(self.target.words)), bool)
        judged = np.ones_like(linked)
        judged[np.ix_(*(np.array(sorted(words), int) for words in self.unjudged))] = False
        for link in self.possible:
            judged[link] = False
        for link in self.links or ():
            linked[link] = judged[link] = True
        return linked, judged


def of_content_words(source: Analysis, target: Analysis, links: list[WordLink] | None) -> GoldPair:
    """A pair whose gold passes over the words of closed classes, unless it links them."""
    linked = Sides({i for i, _ in links or ()}, {j for _, j in links or ()})
    unjudged = []
    for analysis, linked_words in zip((source, target), linked, strict=True):
        closed = {position for position, word in enumerate(analysis.words) if word.word_class not in _OPEN_CLASSES}
        unjudged.append(frozenset(closed - linked_words))
    return GoldPair(source, target, links, unjudged=Sides(*unjudged))


def pud_treebanks(language: str) -> Sides[Path]:
    folder = DATA / "pud" / f"en-{language}"
    return Sides(folder / "source.conllu", folder / "target.conllu")


@cache
def pairs_of(name: str) -> list[GoldPair]:
    """All the pairs of one of the `GOLD_SETS`. In `pud`, a quarter has gold."""
    if name in OF_PUD:
        sources, targets = pud_treebanks(name).map(_first_readings)
        lines = read_pharaoh(pud_treebanks(name).source.with_name("train.txt"))
        return [of_content_words(*pair, line.sure or None) for *pair, line in zip(sources, targets, lines, strict=True)]
    if name in WITH_DANISH:
        folder = DATA / name / "train"
        sources, targets = (_first_readings(folder / f"{language}.conll") for language in name.split("-"))
    else:
        folder = DATA / "text" / name / "train"
        sources, targets = _words_of_lines(folder / "source.txt"), _words_of_lines(folder / "target.txt")
    pairs = []
    for source, target, line in zip(sources, targets, read_pharaoh(folder / "links.txt"), strict=True):
        pairs.append(GoldPair(source, target, line.sure or None, tuple(line.possible)))
    return pairs


def gold_of(name: str) -> list[GoldPair]:
    """Those that have gold."""
    return [pair for pair in pairs_of(name) if pair.links]


def _first_readings(path: Path) -> list[Analysis]:
    with warnings.catch_warnings(action="ignore"):
        return [sentence.first for sentence in lfgalign.read(path)]


def _words_of_lines(path: Path) -> list[Analysis]:
    analyses = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines()):
        words = []
        for position, form in enumerate(line.strip().split(" ")):
            word_class = WordClass.X if any(map(str.isalnum, form)) else WordClass.PUNCT
            words.append(Word(str(position), form, form.lower(), word_class))
        analyses.append(Analysis(f"{path.parts[-3]} {number}", tuple(words)))
    return analyses


def by_way_of_english(first: str, second: str) -> list[GoldPair]:
    """Pairs of two other languages of `pud`, linked where their words are linked to the same English word."""
    with_second = {pair.source.text: pair for pair in gold_of(second)}
    pairs = []
    for pair in gold_of(first):
        if other := with_second.get(pair.source.text):
            links = set()
            for (english, word), (other_english, other_word) in product(pair.links or (), other.links or ()):
                if english == other_english:
                    links.add((word, other_word))
            pairs.append(of_content_words(pair.target, other.target, sorted(links)))
    return pairs
