"""All the items of a sentence as arrays, so that every pair of items can be judged at once."""

import struct
import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools, Ints
from lfgalign.evidence.inflection import Trait
from lfgalign.evidence.item import Item, list_items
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
_CODE_AS_GOVERNOR = {tag: GOVERNOR_CLASSES.index(_GOVERNOR_CLASS.get(tag, "other")) for tag in WordClass}
_NO_GOVERNOR = GOVERNOR_CLASSES.index("none")

WORD_CLASS_CODE = {word_class: code for code, word_class in enumerate(WordClass)}
KIND_CODE = {kind: code for code, kind in enumerate(FunctionKind)}

# The kinds of dependant that an item is marked as having or lacking.
TELLING_KINDS = (
    *(FunctionKind.SUBJECT, FunctionKind.OBJECT, FunctionKind.CLAUSE, FunctionKind.OPEN_CLAUSE),
    *(FunctionKind.RELATIVE, FunctionKind.CONJUNCT, FunctionKind.POSSESSOR, FunctionKind.NUMBER),
    *(FunctionKind.MARKER, FunctionKind.AUXILIARY, FunctionKind.CONJUNCTION),
)
TRAITS = (*Trait, *(f"with {kind}" for kind in TELLING_KINDS))
_TRAIT_ROW: dict[str, int] = {trait: row for row, trait in enumerate((*Trait, *TELLING_KINDS))}
_FIRST_IDEOGRAPH = "\u2e80"  # from here on, a single sign is a morpheme or a syllable

Codes = NDArray[np.int16]


class ItemFacts(NamedTuple):
    """What is known of each `Item`, in whole numbers. A yes is 1, and a no is 0."""

    word_class: Codes  # the categories by their numbers
    kind: Codes
    governor_class: Codes
    governor: Codes
    place: Codes
    side_of_governor: Codes
    is_predicate: Codes
    is_argument: Codes
    is_unexpressed: Codes
    has_adposition: Codes
    dependant_count: Codes
    depth: Codes
    phrase_size: Codes
    phrase_start: Codes
    phrase_end: Codes
    rank_in_class: Codes
    class_size: Codes
    rank_among_repeats: Codes
    repeats: Codes
    letters: Codes
    has_capital: Codes
    has_digits: Codes
    is_numeral: Codes
    is_quoted: Codes
    is_in_brackets: Codes
    follows_punctuation: Codes
    precedes_punctuation: Codes
    argument_position: Codes  # from 1
    is_light_head: Codes
    is_non_thematic: Codes
    is_shared: Codes
    is_unparsed: Codes
    is_name: Codes
    is_abbreviation: Codes
    follows_digits: Codes
    script: Codes  # a number for each alphabet; 0 for ideographs, syllables and digits


_FACTS_AS_BYTES = struct.Struct(f"{len(ItemFacts._fields)}h")
_KEY_AS_BYTES = struct.Struct("q")


@dataclass(frozen=True)
class Items:
    """Each list, and each row of an array, has an entry for every item. The predicates come first."""

    predicate_ids: list[str]
    words: list[int | None]  # positions among the sentence's words
    word_ids: list[str]
    names: list[Names]  # what a dictionary may list it as: lemma, form and alias
    spellings: Spellings
    keys: Ints  # a row for each of the VIEWS: the 31-bit hashes under which the corpus is counted
    codes: Codes  # the rows of `ItemFacts`; one array is spooled much faster than many
    traits: Bools  # a row for each `Trait`, and then for each of the TELLING_KINDS of dependant
    glosses: list[tuple[Names, ...]]  # the lexical words of each of its glosses

    def __len__(self) -> int:
        return len(self.words)

    @property
    def predicate_count(self) -> int:
        return len(self.predicate_ids)

    @cached_property
    def facts(self) -> ItemFacts:
        return ItemFacts(*self.codes)


def items_of(analysis: Analysis) -> Items:
    """An analysis as the link model sees it."""
    items = list_items(analysis)
    return Items(
        predicate_ids=[predicate.id for predicate in analysis.predicates],
        words=[item.word for item in items],
        word_ids=["" if item.word is None else analysis.words[item.word].id for item in items],
        names=[(item.lemma, item.form, item.alias) for item in items],
        spellings=Spellings.of([item.spelling for item in items]),
        keys=_keys(items),
        codes=_codes(items),
        traits=_traits(items),
        glosses=_glosses(analysis, items),
    )


def _keys(items: list[Item]) -> Ints:
    """In the order of the `VIEWS`. As bytes they are joined much faster than as numbers."""
    packed = []
    for item in items:
        fifth_of_sentence = 5 * item.place // len(items)
        packed.append(_lexical_keys(item.alias or item.lemma))
        packed.append(_grammatical_keys(item.word_class, item.kind, item.side_of_governor, fifth_of_sentence))
        packed.append(_marking_key(item.function, item.adposition))
        packed.append(_ending_key(item.word_class, item.form.lower()[-2:]))
    return np.frombuffer(b"".join(packed), np.int64).reshape(-1, len(VIEWS)).T.copy()


def _codes(items: list[Item]) -> Codes:
    """By way of bytes, as `np.array` is slow for a list with both numbers and truth values."""
    packed = b"".join([_packed_facts(item, items) for item in items])
    return np.frombuffer(packed, np.int16).reshape(-1, len(ItemFacts._fields)).T.copy()


def _packed_facts(item: Item, items: list[Item]) -> bytes:
    """In the order of `ItemFacts`."""
    spelling, has_capital = item.spelling, item.form[:1].isupper()
    return _FACTS_AS_BYTES.pack(
        WORD_CLASS_CODE[item.word_class],
        KIND_CODE[item.kind],
        _NO_GOVERNOR if item.governor == SENTENCE else _CODE_AS_GOVERNOR[items[item.governor].word_class],
        item.governor,
        item.place,
        item.side_of_governor,
        item.is_predicate,
        item.argument_position is not None,
        not item.form,
        bool(item.adposition),
        item.dependant_count,
        item.depth,
        item.phrase_size,
        item.phrase_start,
        item.phrase_end,
        item.rank_in_class,
        item.class_size,
        item.rank_among_repeats,
        item.repeats,
        len(spelling.form),
        has_capital,
        bool(spelling.digits),
        bool(spelling.value),
        item.punctuation.is_quoted,
        item.punctuation.is_in_brackets,
        item.punctuation.mark_before,
        item.punctuation.mark_after,
        0 if item.argument_position is None else item.argument_position + 1,
        item.is_light_head,
        item.is_non_thematic,
        item.is_shared,
        item.is_unparsed,
        item.word_class == WordClass.PROPN or (item.word_class == WordClass.X and has_capital and item.place > 0),
        has_capital and len(item.form) > 1 and item.form.isupper(),
        item.follows_digits,
        _script(item.form[:1]),
    )


@cache
def _script(letter: str) -> int:
    if not letter.isalpha() or letter >= _FIRST_IDEOGRAPH:
        return 0
    return 1 + crc32(unicodedata.name(letter, "").partition(" ")[0].encode()) % 30_000


def _traits(items: list[Item]) -> Bools:
    traits = np.zeros((len(TRAITS), len(items)), bool)
    for column, item in enumerate(items):
        for trait in item.traits:
            traits[_TRAIT_ROW[trait], column] = True
        if item.kind in _TRAIT_ROW and item.governor != SENTENCE:
            traits[_TRAIT_ROW[item.kind], item.governor] = True
    return traits


def _glosses(analysis: Analysis, items: list[Item]) -> list[tuple[Names, ...]]:
    glosses: list[tuple[Names, ...]] = [()] * len(items)
    for index, item in enumerate(items):
        if item.word is not None and (word := analysis.words[item.word]).gloss:
            glosses[index] = tuple(filter(None, map(lexical_words_of_gloss, (word.gloss, *word.other_glosses))))
    return glosses


@lru_cache(maxsize=1 << 16)
def _lexical_keys(lemma: str) -> bytes:
    """The stems are the first five and the first three letters; of ideographs, the first and the last."""
    lemma = lemma.lower()
    lemma = lemma.strip("*-_+^") or lemma
    long_stem, short_stem = (lemma[:1], lemma[-1:]) if lemma[:1] >= _FIRST_IDEOGRAPH else (lemma[:5], lemma[:3])
    return _key("lemma", lemma) + _key("long stem", long_stem) + _key("short stem", short_stem)


@cache
def _grammatical_keys(word_class: WordClass, kind: FunctionKind, side: int, fifth_of_sentence: int) -> bytes:
    """`side` is that of its governor on which the item stands."""
    function = f"{kind} {word_class} {side}"
    return _key("word class", word_class) + _key("function", function) + _key("place", str(fifth_of_sentence))


@lru_cache(maxsize=1 << 12)
def _marking_key(function: str, adposition: str) -> bytes:
    return _key("marking", f"{function} {adposition.lower()}")


@lru_cache(maxsize=1 << 16)
def _ending_key(word_class: WordClass, last_two: str) -> bytes:
    ending = last_two[-1:] if last_two[-1:] >= _FIRST_IDEOGRAPH else last_two
    return _key("ending", f"{word_class} {ending}")


def _key(view: str, text: str) -> bytes:
    return _KEY_AS_BYTES.pack(crc32(f"{view}: {text}".encode("utf-8", "replace")) >> 1)
