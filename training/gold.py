"""The `train` gold of each language pair. Nothing here reads a `check` file."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

import lfgalign
from lfgalign.evidence.arrays import Bools
from lfgalign.formats.links.pharaoh import read_pharaoh
from lfgalign.formats.unparsed.words import bare_word, unparsed_analysis
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind
from lfgalign.model.sides import Sides
from training import DATA

OF_PUD = ("fr", "ru", "zh", "ko")  # each with English; the gold links content words only
WITH_DANISH = ("da-en", "da-it", "da-de")  # all words are linked
OF_TEXT = ("fr-en", "grc-en")  # likewise, but neither side is parsed
GOLD_SETS = OF_PUD + WITH_DANISH + OF_TEXT

_OPEN_CLASSES = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")


class GoldPair(NamedTuple):
    """A sentence pair with its links between words, which are None without gold. A `possible` one is not judged."""

    source: Analysis
    target: Analysis
    links: list[WordLink] | None
    possible: tuple[WordLink, ...] = ()

    @property
    def analyses(self) -> Sides[Analysis]:
        return Sides(self.source, self.target)

    def mirrored(self) -> "GoldPair":
        links = None if self.links is None else [(j, i) for i, j in self.links]
        possible = tuple((j, i) for i, j in self.possible)
        return GoldPair(self.target, self.source, links, possible)

    def with_words(self, analyses: Sides[Analysis], places: Sides[Mapping[int, list[int]]]) -> "GoldPair":
        """The gold for other analyses. `places` says where each word has gone: nowhere, or to one or more places."""

        def moved(links: Iterable[WordLink]) -> list[WordLink]:
            return [new for i, j in links for new in product(places.source.get(i, ()), places.target.get(j, ()))]

        return GoldPair(*analyses, moved(self.links or ()), tuple(moved(self.possible)))

    def with_target(self, target: Analysis, places: Mapping[int, list[int]]) -> "GoldPair":
        unmoved = {word: [word] for word in range(len(self.source.words))}
        return self.with_words(Sides(self.source, target), Sides(unmoved, places))

    def matrices(self) -> tuple[Bools, Bools]:
        """Of source words by target words: which are linked, and of which the gold says anything."""
        linked = np.zeros((len(self.source.words), len(self.target.words)), bool)
        judged = np.ones_like(linked)
        for link in self.possible:
            judged[link] = False
        for link in self.links or ():
            linked[link] = judged[link] = True
        return linked, judged


def of_content_words(source: Analysis, target: Analysis, links: list[WordLink] | None) -> GoldPair:
    """A pair whose gold passes over the words of closed classes, unless it links them. Their links are inferred.

    Two function words of one kind are linked if their content words are, and neither has a second one of that kind.
    They are not if their content words have other partners. Nothing is said of the rest.
    """
    if links is None:
        return GoldPair(source, target, None)
    linked = Sides({i for i, _ in links}, {j for _, j in links})
    free = Sides(_free_words(source, linked.source), _free_words(target, linked.target))
    inferred, possible = [], []
    for (i, here), (j, there) in product(free.source.items(), free.target.items()):
        heads = here.content_word, there.content_word
        if heads in links and here.kind == there.kind and here.is_alone and there.is_alone:
            inferred.append((i, j))
        elif heads in links or heads[0] not in linked.source or heads[1] not in linked.target:
            possible.append((i, j))
    return GoldPair(source, target, links + inferred, tuple(possible))


class _FreeWord(NamedTuple):
    content_word: int | None  # the one that it is a function word of
    kind: FunctionKind
    is_alone: bool  # that word has no other function word of this kind


def _free_words(analysis: Analysis, linked: set[int]) -> dict[int, _FreeWord]:
    """The words of closed classes that the gold does not link, by their positions."""
    of_kind = Counter((word.owner, word.kind) for word in analysis.words)
    free = {}
    for position, word in enumerate(analysis.words):
        if word.word_class not in _OPEN_CLASSES and position not in linked:
            is_function_word = word.owner is not None and word.kind != FunctionKind.OTHER
            content_word = analysis.predicates[word.owner or 0].word if is_function_word else None
            free[position] = _FreeWord(content_word, word.kind, of_kind[word.owner, word.kind] == 1)
    return free


def pud_treebanks(language: str) -> Sides[Path]:
    folder = DATA / "pud" / f"en-{language}"
    return Sides(folder / "source.conllu", folder / "target.conllu")


@cache
def pairs_of(name: str) -> list[GoldPair]:
    """All the pairs of one of the `GOLD_SETS`. In `pud`, a quarter has gold."""
    if name in OF_PUD:
        sources, targets = pud_treebanks(name).map(_first_readings)
        lines = read_pharaoh(pud_treebanks(name).source.with_name("train.txt"))
        return [of_content_words(a, b, line.sure or None) for a, b, line in zip(sources, targets, lines, strict=True)]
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
        words = [bare_word(form) for form in line.strip().split(" ")]
        analyses.append(unparsed_analysis(f"{path.parts[-3]} {number}", words))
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
