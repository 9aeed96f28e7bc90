"""Learn a lexicon from unparsed parallel text, in bounded memory.

This is IBM model 1 (Brown et al. 1993) in both directions at once: a link is counted only as far as the two
directions agree on it (Liang, Taskar and Klein 2006). It starts from Dice's coefficient, and so needs few rounds.
"""

from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints
from lfgalign.evidence.scripts import CUTS, words_of
from lfgalign.evidence.tally import ABSENT, Tally
from lfgalign.evidence.text_lexicon import TextLexicon, UnitCounts, key_of, key_of_sentence, pair_keys
from lfgalign.model.sides import Sides

_ROUNDS = 4
_MOST_UNITS = 300  # different ones on one side; a longer pair is a paragraph, which teaches little at great cost
_CELLS_IN_BATCH = 1_000_000
_MAX_UNIT_PAIRS = 6_000_000  # past this many, the rarest are forgotten
_NO_PARTNER = 0.003  # the score that a unit's links must outweigh
_NEGLIGIBLE = 0.003  # expected links
_AGREEMENT = 0.75  # 0.5 would be the geometric mean of the two directions, and 1 their product


class _Sentences:
    """One side of the text under one cut: the keys of each sentence's distinct units."""

    def __init__(self) -> None:
        self._keys = array("i")
        self._lengths = array("i")

    def add(self, keys: set[int]) -> None:
        self._keys.extend(sorted(keys))
        self._lengths.append(len(keys))

    @property
    def keys(self) -> Ints:
        return np.frombuffer(self._keys, np.int32).astype(np.int64)

    @property
    def lengths(self) -> Ints:
        return np.frombuffer(self._lengths, np.int32).astype(np.int64)


class _Batch(NamedTuple):
    """Some sentence pairs. A cell is a source unit with a target unit of the same pair."""

    keys: Ints  # of each cell
    rows: Ints  # each cell's source unit, numbered through the batch
    columns: Ints


class TextCounter:
    """Takes the pairs of a text one by one, and then gives its lexicon. A pair that is repeated counts once."""

    STEPS = len(CUTS) * (1 + _ROUNDS)

    def __init__(self) -> None:
        self.sentences = 0
        self.too_long = 0  # pairs that were passed over
        self._units = {cut: Sides(_Sentences(), _Sentences()) for cut in CUTS}
        self._sentence_keys: set[Sides[int]] = set()
        self._seen: set[bytes] = set()

    def add(self, pair: Sides[str]) -> None:
        words = pair.map(words_of)
        digest = blake2b(repr(words).encode(), digest_size=8).digest()
        if not (words.source and words.target) or digest in self._seen:
            return
        self._seen.add(digest)
        keys = {cut: words.map(partial(_keys_of_units, cut)) for cut in CUTS}
        if any(len(source) > _MOST_UNITS or len(target) > _MOST_UNITS for source, target in keys.values()):
            self.too_long += 1
            return
        self.sentences += 1
        self._sentence_keys.add(words.map(key_of_sentence))
        for cut, (source, target) in keys.items():
            self._units[cut].source.add(source)
            self._units[cut].target.add(target)

    def lexicon(self, on_step: Callable[[], object] = lambda: None) -> TextLexicon:
        """Count and link the words of all the pairs. `on_step` is called `STEPS` times, to show progress."""
        source_keys = np.array([keys.source for keys in self._sentence_keys], np.int64)
        target_keys = np.array([keys.target for keys in self._sentence_keys], np.int64)
        sentence_keys = Sides(Tally.of([source_keys]), Tally.of([target_keys]))
        counts = {cut: _count_and_link(text, on_step) for cut, text in self._units.items()}
        return TextLexicon(self.sentences, sentence_keys, counts)


def _keys_of_units(cut: str, words: list[str]) -> set[int]:
    keys: set[int] = set()
    for word in words:
        keys.update(_keys_of_word(cut, word))
    return keys


@lru_cache(maxsize=1 << 16)
def _keys_of_word(cut: str, word: str) -> tuple[int, ...]:
    return tuple(map(key_of, CUTS[cut](word)))


def _count_and_link(text: Sides[_Sentences], on_step: Callable[[], object]) -> UnitCounts:
    source, target = Tally.of([text.source.keys]), Tally.of([text.target.keys])
    together = _count_cooccurrence(text)
    on_step()
    linked = together.counts
    for round in range(_ROUNDS):
        source_frequency = source.counts_of(together.keys >> 31)
        target_frequency = target.counts_of(together.keys & (1 << 31) - 1)
        scores = linked / np.sqrt((source_frequency + 1) * (target_frequency + 1))
        linked = _expected_links(text, together, scores if round else scores**2)
        kept = linked > _NEGLIGIBLE
        kept[ABSENT] = True
        together, linked = Tally(together.keys[kept], together.counts[kept]), linked[kept]
        on_step()
    return UnitCounts(source, target, together, linked)


def _count_cooccurrence(text: Sides[_Sentences]) -> Tally:
    """A sum sorts all its keys anew. So the larger the total is, the more batches wait to be added at one go."""
    total = Tally.of([])
    waiting: list[Tally] = []
    for batch in _batches(text):
        waiting.append(Tally.of([batch.keys]))
        if sum(len(part.keys) for part in waiting) > len(total.keys) // 2:
            total, waiting = Tally.sum([total, *waiting]).without_the_rarest(_MAX_UNIT_PAIRS), []
    return Tally.sum([total, *waiting]).without_the_rarest(_MAX_UNIT_PAIRS) if waiting else total


def _expected_links(text: Sides[_Sentences], pairs: Tally, scores: Floats) -> Floats:
    """One round. In a sentence pair, a link is as likely as its shares of the two units' scores make it."""
    linked = np.zeros(len(pairs.keys), np.float32)
    for batch in _batches(text):
        positions = pairs.find(batch.keys)
        score = scores[positions]
        source_total = np.bincount(batch.rows, score) + _NO_PARTNER
        target_total = np.bincount(batch.columns, score) + _NO_PARTNER
        probability = score * score / (source_total[batch.rows] * target_total[batch.columns])
        np.add.at(linked, positions, (probability**_AGREEMENT).astype(np.float32))
    return linked


def _batches(text: Sides[_Sentences]) -> Iterator[_Batch]:
    source_keys, target_keys = text.source.keys, text.target.keys
    source_lengths, target_lengths = text.source.lengths, text.target.lengths
    source_starts = np.cumsum(source_lengths) - source_lengths
    target_starts = np.cumsum(target_lengths) - target_lengths
    batch_of_pair = np.cumsum(source_lengths * target_lengths) // _CELLS_IN_BATCH
    for number in np.unique(batch_of_pair):
        pairs = np.flatnonzero(batch_of_pair == number)
        first_row, first_column = source_starts[pairs[0]], target_starts[pairs[0]]
        # Each source unit has a run of cells: one for each target unit of its pair.
        run_lengths = np.repeat(target_lengths[pairs], source_lengths[pairs])
        run_columns = np.repeat(target_starts[pairs] - first_column, source_lengths[pairs])
        rows = np.repeat(np.arange(len(run_lengths)), run_lengths)
        columns = np.arange(len(rows)) + (run_columns - (np.cumsum(run_lengths) - run_lengths))[rows]
        yield _Batch(pair_keys(source_keys[first_row + rows], target_keys[first_column + columns]), rows, columns)
