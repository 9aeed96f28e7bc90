"""All the items of a sentence as arrays, so that every pair of items can be judged at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools, Floats, Ints
from lfgalign.evidence.inflection import Trait
from lfgalign.evidence.item import ITEM_MEASURES, TELLING_KINDS, Item, list_items
from lfgalign.evidence.loose_matches import Names, lexical_words_of_gloss
from lfgalign.evidence.spelling import Spellings
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE

# The corpus is counted under several views of an item, so that a rare word profits from its kin.
LEXICAL_VIEWS = ("lemma", "long stem", "short stem")
GRAMMATICAL_VIEWS = ("word class", "function", "place", "marking", "ending")
VIEWS = LEXICAL_VIEWS + GRAMMATICAL_VIEWS
LEMMA_VIEW = VIEWS.index("lemma")
FUNCTION_VIEW = VIEWS.index("function")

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
TRAITS = (*Trait, *(f"with {kind}" for kind in TELLING_KINDS))
_TRAIT_ROW: dict[str, int] = {trait: row for row, trait in enumerate((*Trait, *TELLING_KINDS))}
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
    names: list[Names]  # what a dictionary may list it as: lemma, form and alias
    spellings: Spellings
    keys: Ints  # a row for each of the VIEWS: the 31-bit hashes under which the corpus is counted
    codes: Codes  # the rows of `Grammar`; one array is spooled much faster than five
    measures: Floats  # a row for each of the ITEM_MEASURES
    traits: Bools  # a row for each `Trait`, and then for each of the TELLING_KINDS of dependant
    glosses: list[Names]  # the lexical words of its gloss

    def __len__(self) -> int:
        return len(self.words)

    @property
    def predicate_count(self) -> int:
        return len(self.predicate_ids)

    @cached_property
    def grammar(self) -> Grammar:
        return Grammar(*self.codes)

    def part(self, items: slice) -> "Items":
        """Some of the items. Their governors and places still count among all."""
        return Items(
            predicate_ids=self.predicate_ids[items],
            words=self.words[items],
            word_ids=self.word_ids[items],
            names=self.names[items],
            spellings=Spellings(*(spellings[items] for spellings in self.spellings)),
            keys=self.keys[:, items],
            codes=self.codes[:, items],
            measures=self.measures[:, items],
            traits=self.traits[:, items],
            glosses=self.glosses[items],
        )

    def measure(self, name: str) -> Floats:
        """The values of one of the `ITEM_MEASURES`."""
        values: Floats = self.measures[_MEASURE_ROW[name]]
        return values

    def measures_named(self, names: Sequence[str]) -> Floats:
        return self.measures[[_MEASURE_ROW[name] for name in names]]


def items_of(analysis: Analysis) -> Items:
    """An analysis as the link model sees it."""
    items = list_items(analysis)
    keys: list[int] = []
    codes: list[int] = []
    for item in items:
        keys += _lexical_keys(item.alias or item.lemma)
        keys += _grammatical_keys(item.word_class, item.kind, item.side_of_governor)
        keys += (
            _place_key(5 * item.place // item.sentence_length),
            _marking_key(item.function, item.adposition),
            _ending_key(item.word_class, item.form),
        )
        governor_class = GOVERNOR_CLASSES.index(_governor_class(item, items))
        codes += (WORD_CLASS_CODE[item.word_class], _KIND_CODE[item.kind], governor_class, item.governor, item.place)
    measures: list[float] = []
    for measure in ITEM_MEASURES.values():
        measures += map(measure, items)
    return Items(
        predicate_ids=[predicate.id for predicate in analysis.predicates],
        words=[item.word for item in items],
        word_ids=["" if item.word is None else analysis.words[item.word].id for item in items],
        names=[(item.lemma, item.form, item.alias) for item in items],
        spellings=Spellings.of(item.spelling for item in items),
        keys=np.array(keys, np.int64).reshape(-1, len(VIEWS)).T.copy(),
        codes=np.array(codes, np.int16).reshape(-1, len(Grammar._fields)).T.copy(),
        traits=_traits(items),
        glosses=[_gloss(analysis, item) for item in items],
        measures=np.array(measures, np.float32).reshape(len(ITEM_MEASURES), -1),
    )


def _traits(items: list[Item]) -> Bools:
    traits = np.zeros((len(TRAITS), len(items)), bool)
    for column, item in enumerate(items):
        for trait in (*item.traits, *item.dependant_kinds):
            if trait in _TRAIT_ROW:
                traits[_TRAIT_ROW[trait], column] = True
    return traits


def _gloss(analysis: Analysis, item: Item) -> Names:
    gloss = "" if item.word is None else analysis.words[item.word].gloss
    return lexical_words_of_gloss(gloss) if gloss else ()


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


@lru_cache(maxsize=1 << 12)
def _marking_key(function: str, adposition: str) -> int:
    return _key("marking", f"{function} {adposition.lower()}")


@lru_cache(maxsize=1 << 16)
def _ending_key(word_class: WordClass, form: str) -> int:
    form = form.lower()
    ending = form[-1:] if form[-1:] >= _FIRST_IDEOGRAPH else form[-2:]
    return _key("ending", f"{word_class} {ending}")


@cache
def _place_key(fifth_of_sentence: int) -> int:
    return _key("place", str(fifth_of_sentence))


def _key(view: str, text: str) -> int:
    return crc32(text.encode("utf-8", "replace"), VIEWS.index(view)) >> 1
