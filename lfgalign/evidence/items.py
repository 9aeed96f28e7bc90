"""All the items of a sentence as arrays, so that every pair of items can be judged at once."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.item import ITEM_MEASURES, Item, list_items
from lfgalign.evidence.spelling import Spellings
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE

# The corpus is counted under several views of an item, so that a rare word profits from its kin.
LEXICAL_VIEWS = ("lemma", "long stem", "short stem")
GRAMMATICAL_VIEWS = ("word class", "function")
VIEWS = LEXICAL_VIEWS + GRAMMATICAL_VIEWS
LEMMA_VIEW = VIEWS.index("lemma")

GOVERNOR_CLASSES = ("noun", "name", "verb", "adjective", "other", "none")
_GOVERNOR_CLASS = {
    WordClass.NOUN: "noun",
    WordClass.PROPN: "name",
    WordClass.VERB: "verb",
    WordClass.AUX: "verb",
    WordClass.ADJ: "adjective",
}

WORD_CLASS_CODE = {word_class: code for code, word_class in enumerate(WordClass)}
_KIND_CODE = {kind: code for code, kind in enumerate(FunctionKind)}
_MEASURE_ROW = {name: row for row, name in enumerate(ITEM_MEASURES)}
_FIRST_IDEOGRAPH = "\u2e80"  # from here on, a single sign is a morpheme or a syllable

Codes = NDArray[np.int16]


class Grammar(NamedTuple):
    """For each item, its categories by their numbers, and where it stands."""

    word_class: Codes
    kind: Codes
    governor_class: Codes
    governor: Codes
    place: Codes


@dataclass(frozen=True)
class Items:
    """Each list, and each row of an array, has an entry for every item. The predicates come first."""

    predicate_ids: list[str]
    words: list[int | None]  # positions among the sentence's words
    word_ids: list[str]
    names: list[tuple[str, ...]]  # what a dictionary may list it as: lemma, form and alias
    spellings: Spellings
    keys: Ints  # a row for each of the VIEWS: the 31-bit hashes under which the corpus is counted
    codes: Codes  # the rows of `Grammar`; one array is spooled much faster than five
    measures: Floats  # a row for each of the ITEM_MEASURES

    def __len__(self) -> int:
        return len(self.words)

    @property
    def predicate_count(self) -> int:
        return len(self.predicate_ids)

    @property
    def grammar(self) -> Grammar:
        return Grammar(*self.codes)

    def measure(self, name: str) -> Floats:
        """The values of one of the `ITEM_MEASURES`."""
        values: Floats = self.measures[_MEASURE_ROW[name]]
        return values


def items_of(analysis: Analysis) -> Items:
    """An analysis as the link model sees it."""
    items = list_items(analysis)
    keys, codes = [], []
    for item in items:
        lexical_keys = _lexical_keys(item.alias or item.lemma)
        keys.append(lexical_keys + _grammatical_keys(item.word_class, item.kind, item.side_of_governor))
        governor_class = GOVERNOR_CLASSES.index(_governor_class(item, items))
        codes.append(
            (WORD_CLASS_CODE[item.word_class], _KIND_CODE[item.kind], governor_class, item.governor, item.place)
        )
    return Items(
        predicate_ids=[predicate.id for predicate in analysis.predicates],
        words=[item.word for item in items],
        word_ids=["" if item.word is None else analysis.words[item.word].id for item in items],
        names=[(item.lemma, item.form, item.alias) for item in items],
        spellings=Spellings.of(item.spelling for item in items),
        keys=np.array(keys, np.int64).T,
        codes=np.array(codes, np.int16).T,
        measures=np.array([list(map(measure, items)) for measure in ITEM_MEASURES.values()], np.float32),
    )


def _governor_class(item: Item, items: list[Item]) -> str:
    return "none" if item.governor == SENTENCE else _GOVERNOR_CLASS.get(items[item.governor].word_class, "other")


@lru_cache(maxsize=1 << 16)
def _lexical_keys(lemma: str) -> tuple[int, ...]:
    """The stems are the first five and the first three letters; of ideographs, the first and the last."""
    lemma = lemma.lower()
    lemma = lemma.strip("*-_+^") or lemma
    long_stem, short_stem = (lemma[:1], lemma[-1:]) if lemma[:1] >= _FIRST_IDEOGRAPH else (lemma[:5], lemma[:3])
    return _key("lemma", lemma), _key("long stem", long_stem), _key("short stem", short_stem)


@cache
def _grammatical_keys(word_class: WordClass, kind: FunctionKind, side_of_governor: int) -> tuple[int, ...]:
    return _key("word class", word_class), _key("function", f"{kind} {word_class} {side_of_governor}")


def _key(view: str, text: str) -> int:
    return crc32(text.encode("utf-8", "replace"), VIEWS.index(view)) >> 1
