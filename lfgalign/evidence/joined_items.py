"""The items of several sentences of one side, one sentence after the other. See `cells.py` for the reason."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools, Floats, Ints
from lfgalign.evidence.cells import starts_of
from lfgalign.evidence.items import KIND_CODE, ItemFacts, Items
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE
from lfgalign.model.sides import Sides

Pair = TypeVar("Pair")

CELLS_IN_BATCH = 16_000  # about 25 pairs of ordinary sentences; more are no quicker


def in_batches(pairs: Iterable[Pair], items_of: Callable[[Pair], Sides[Items]]) -> Iterator[list[Pair]]:
    """Sentence pairs in their order, as many at a time as are worth joining. A long one is a batch by itself."""
    batch: list[Pair] = []
    cells = 0
    for pair in pairs:
        size = max(map(len, items_of(pair))) ** 2
        if batch and cells + size > CELLS_IN_BATCH:
            yield batch
            batch, cells = [], 0
        batch.append(pair)
        cells += size
    if batch:
        yield batch


class Ancestry(NamedTuple):
    """Every item with itself and with each of its ancestors."""

    lower: Ints
    upper: Ints


class JoinedItems:
    """Each array has an entry for every item of every sentence.

    Attributes:
        facts, keys, traits: As in `Items`. A place or governor among the `facts` counts within its own sentence.
        sentence: The number of the sentence that the item is in.
        sentence_length: The length of that, in items.
        governor: Counted among all the items; or `SENTENCE`.
    """

    def __init__(self, sentences: Sequence[Items]) -> None:
        self.sentences = sentences
        self.lengths = [len(items) for items in sentences]
        self.starts = starts_of(self.lengths)
        self.sentence: Ints = np.repeat(np.arange(len(sentences)), self.lengths)
        self.sentence_length: Ints = np.repeat(self.lengths, self.lengths)
        self.facts: ItemFacts = ItemFacts(*np.concatenate([items.codes for items in sentences], axis=1))
        self.keys: Ints = np.concatenate([items.keys for items in sentences], axis=1)
        self.traits: Bools = np.concatenate([items.traits for items in sentences], axis=1)
        governor = self.facts.governor
        self.governor: Ints = np.where(governor == SENTENCE, SENTENCE, governor + self.starts[self.sentence])

    def __len__(self) -> int:
        return len(self.sentence)

    def by_sentence(self, values: Floats) -> list[Floats]:
        """Cut a value for each item into those of each sentence."""
        return [
            values[start : start + length] for start, length in zip(self.starts.tolist(), self.lengths, strict=True)
        ]

    def sum_in_sentence(self, values: NDArray[Any]) -> Floats:
        """For each sentence, the sum of its items' values."""
        return np.add.reduceat(values, self.starts, dtype=np.float32)

    def mean_in_sentence(self, values: NDArray[Any]) -> Floats:
        return np.asarray(self.sum_in_sentence(values) / self.lengths, np.float32)

    @cached_property
    def ancestry(self) -> Ancestry:
        lower, upper = [np.arange(len(self))], [np.arange(len(self))]
        while len(upper[-1]):
            governors = self.governor[upper[-1]]
            lower.append(lower[-1][governors != SENTENCE])
            upper.append(governors[governors != SENTENCE])
        return Ancestry(np.concatenate(lower), np.concatenate(upper))

    @cached_property
    def measures(self) -> Floats:
        """A row for each of the `ITEM_MEASURES`."""
        return np.array([measure(self) for measure in ITEM_MEASURES.values()], np.float32)

    def measure(self, name: str) -> Floats:
        """The values of one of the `ITEM_MEASURES`."""
        values: Floats = self.measures[_MEASURE_ROW[name]]
        return values

    def measures_named(self, names: Sequence[str]) -> Floats:
        return self.measures[[_MEASURE_ROW[name] for name in names]]


def _relative_length(items: JoinedItems) -> Floats:
    """In letters, against the sentence's average."""
    average = items.mean_in_sentence(items.facts.letters)[items.sentence]
    return np.asarray(items.facts.letters / np.where(average == 0, 1, average))


def _share_of_modifiers(items: JoinedItems) -> Floats:
    """Among the sentence's adjuncts. It is near 1 where a grammar tells no kinds of adjunct apart."""
    facts = items.facts
    is_adjunct = (facts.is_predicate == 1) & (facts.is_argument == 0) & (facts.depth > 0)
    modifiers = items.sum_in_sentence(is_adjunct & (facts.kind == KIND_CODE[FunctionKind.MODIFIER]))
    return np.asarray((modifiers / (items.sum_in_sentence(is_adjunct) + 0.5))[items.sentence])


def _stands_by_governor(items: JoinedItems) -> Bools:
    """No item stands between the two."""
    place = items.facts.place
    return np.asarray((items.governor != SENTENCE) & (np.abs(place - place[items.governor]) == 1))


# What the link model is told of each item by itself, besides its word class and function.
ITEM_MEASURES: dict[str, Callable[[JoinedItems], NDArray[Any]]] = {
    "place in the sentence": lambda items: (items.facts.place + 0.5) / items.sentence_length,
    "side of its governor": lambda items: items.facts.side_of_governor,
    "is a predicate": lambda items: items.facts.is_predicate,
    "has a capital": lambda items: items.facts.has_capital,
    "has digits": lambda items: items.facts.has_digits,
    "length in letters": lambda items: np.minimum(items.facts.letters, 12) / 6,
    "is unexpressed": lambda items: items.facts.is_unexpressed,
    "has an adposition": lambda items: items.facts.has_adposition,
    "is repeated": lambda items: items.facts.repeats > 1,
    "is an argument": lambda items: items.facts.is_argument,
    "number of dependants": lambda items: np.minimum(items.facts.dependant_count, 4) / 2,
    "depth": lambda items: np.minimum(items.facts.depth, 6) / 3,
    "length of the sentence": lambda items: np.minimum(items.sentence_length, 40) / 20,
    "is a numeral": lambda items: items.facts.is_numeral,
    "is quoted": lambda items: items.facts.is_quoted,
    "is in brackets": lambda items: items.facts.is_in_brackets,
    "follows punctuation": lambda items: items.facts.follows_punctuation,
    "precedes punctuation": lambda items: items.facts.precedes_punctuation,
    "size of its phrase": lambda items: np.log(items.facts.phrase_size) / 2,
    "share of its phrase": lambda items: items.facts.phrase_size / items.sentence_length,
    "start of its phrase": lambda items: items.facts.phrase_start / items.sentence_length,
    "end of its phrase": lambda items: (items.facts.phrase_end + 1) / items.sentence_length,
    "place in its word class": lambda items: (items.facts.rank_in_class + 0.5) / items.facts.class_size,
    "rarity of its word class": lambda items: 1 / items.facts.class_size,
    "place among its repeats": lambda items: (items.facts.rank_among_repeats + 0.5) / items.facts.repeats,
    "relative length": lambda items: np.minimum(_relative_length(items), 3),
    "share of plain modifiers": _share_of_modifiers,
    "stands by its governor": _stands_by_governor,
    "is a light head": lambda items: items.facts.is_light_head,
    "is non-thematic": lambda items: items.facts.is_non_thematic,
    "is shared": lambda items: items.facts.is_shared,
    "is unparsed": lambda items: items.facts.is_unparsed,
    "is a name": lambda items: items.facts.is_name,
    "is an abbreviation": lambda items: items.facts.is_abbreviation,
    "follows digits": lambda items: items.facts.follows_digits,
}
_MEASURE_ROW = {name: row for row, name in enumerate(ITEM_MEASURES)}
