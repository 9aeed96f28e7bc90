"""The lexicon that an unparsed parallel text teaches: how often each two of its words translate each other."""

import hashlib
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints, row_blocks
from lfgalign.evidence.items import Items
from lfgalign.evidence.loose_matches import Names
from lfgalign.evidence.scripts import CUTS, words_of
from lfgalign.evidence.tally import Tally
from lfgalign.model.sides import Sides


class UnitCounts(NamedTuple):
    """The counts of a text under one of the `CUTS`."""

    source: Tally  # in how many sentences each unit occurs
    target: Tally
    together: Tally  # in how many two units occur together; only for those that are ever linked
    linked: Floats  # the expected number of links, for each pair in `together`


class TextCounts(NamedTuple):
    """What the text says of the items of a sentence pair. Each array has a row for each of the `CUTS`."""

    source: Floats  # in how many sentences each item occurs
    target: Floats
    dice: Floats  # of the sentences in which the two occur
    linked: Floats  # how often they are linked
    of_source: Floats  # the share of the source item's occurrences that this is
    of_target: Floats

    @property
    def of_pairs(self) -> tuple[Floats, ...]:
        return self.dice, self.linked, self.of_source, self.of_target

    def of_rows(self, rows: slice) -> "TextCounts":
        return TextCounts(self.source[:, rows], self.target, *(counts[:, rows] for counts in self.of_pairs))


def key_of(unit: str) -> int:
    return crc32(unit.encode("utf-8", "replace")) >> 1


def key_of_sentence(words: Iterable[str]) -> int:
    """A key of its letters, whatever their order, and so however the sentence is split into tokens."""
    return key_of("".join(sorted(filter(str.isalpha, "".join(words)))))


def pair_keys(source: Ints, target: Ints) -> Ints:
    return source << 31 | target


def split_keys(pairs: Ints) -> Sides[Ints]:
    """The reverse of `pair_keys`."""
    return Sides(pairs >> 31, pairs & (1 << 31) - 1)


@lru_cache(maxsize=1 << 16)
def _keys_of_names(names: Names, cut: str) -> tuple[int, ...]:
    """The units of an item's word form and of its lemma. One without any gets a key that matches nothing."""
    keys = {key_of(unit) for word in words_of(" ".join(names)) for unit in CUTS[cut](word)}
    return tuple(keys) or (0,)


class _Units(NamedTuple):
    """The units of a sentence's items, one item after the other."""

    keys: Ints
    starts: list[int]  # where each item's begin

    @staticmethod
    def of(items: Sequence[Names], cut: str) -> "_Units":
        keys: list[int] = []
        starts = []
        for names in items:
            starts.append(len(keys))
            keys += _keys_of_names(names, cut)
        return _Units(np.array(keys, np.int64), starts)


@dataclass(frozen=True)
class TextLexicon:
    sentences: int  # the number of pairs
    sentence_keys: Sides[Tally]  # by which a treebank's sentence is known to be in the text too
    counts: Mapping[str, UnitCounts]  # for each of the CUTS

    def look_up(self, items: Sides[Items]) -> TextCounts:
        """Of an item's units, the best counts. A pair that is in the text itself is judged by the rest of it."""
        own_count = int(any(map(_is_among, items, self.sentence_keys)))
        source, target = items
        counts = TextCounts(
            np.empty((len(CUTS), len(source)), np.float32),
            np.empty((len(CUTS), len(target)), np.float32),
            *np.empty((4, len(CUTS), len(source), len(target)), np.float32),
        )
        for position, cut in enumerate(CUTS):
            columns = _Units.of(target.names, cut)
            for rows in row_blocks(len(source), len(columns.keys)):
                of_block = self._look_up(_Units.of(source.names[rows], cut), columns, cut, own_count)
                for of_each_cut, of_this_cut in zip(counts.of_rows(rows), of_block, strict=True):
                    of_each_cut[position] = of_this_cut
        return counts

    def _look_up(self, rows: _Units, columns: _Units, cut: str, own_count: int) -> TextCounts:
        counts = self.counts[cut]
        source = np.maximum(counts.source.counts_of(rows.keys) - own_count, 0)
        target = np.maximum(counts.target.counts_of(columns.keys) - own_count, 0)
        positions = counts.together.find(pair_keys(rows.keys[:, None], columns.keys))
        together = np.maximum(counts.together.counts[positions] - own_count, 0)
        linked = counts.linked[positions] * together / np.maximum(together + own_count, 1)
        of_units = [
            2 * together / (source[:, None] + target + 1),
            linked,
            linked / (source[:, None] + np.float32(0.5)),
            linked / (target + np.float32(0.5)),
        ]
        of_items = np.maximum.reduceat(np.maximum.reduceat(of_units, rows.starts, axis=1), columns.starts, axis=2)
        return TextCounts(
            np.maximum.reduceat(source, rows.starts), np.maximum.reduceat(target, columns.starts), *of_items
        )

    def _arrays(self) -> list[np.ndarray]:
        arrays = [np.array(self.sentences), *self.sentence_keys.source, *self.sentence_keys.target]
        for source, target, together, linked in map(self.counts.__getitem__, CUTS):
            arrays += [*source, *target, *together, linked]
        return arrays

    def digest(self) -> bytes:
        """A hash of its counts."""
        digest = hashlib.sha256()
        for array in self._arrays():
            digest.update(np.ascontiguousarray(array).data)
        return digest.digest()

    def to_bytes(self) -> bytes:
        """Its arrays, one after the other in NumPy's own format."""
        out = io.BytesIO()
        for array in self._arrays():
            np.save(out, array, allow_pickle=False)
        return out.getvalue()

    @staticmethod
    def from_bytes(data: bytes) -> "TextLexicon | None":
        """None if the data is not what `to_bytes` gives."""
        file = io.BytesIO(data)

        def array() -> np.ndarray:
            return np.asarray(np.load(file, allow_pickle=False))

        def tally() -> Tally:
            return Tally(array(), array())

        try:
            sentences, sentence_keys = int(array()), Sides(tally(), tally())
            counts = {cut: UnitCounts(tally(), tally(), tally(), array()) for cut in CUTS}
        except (EOFError, TypeError, ValueError):
            return None
        return TextLexicon(sentences, sentence_keys, counts)


def _is_among(items: Items, sentence_keys: Tally) -> bool:
    forms = {word: form for word, (_, form, _) in zip(items.words, items.names, strict=True)}
    return bool(sentence_keys.counts_of(np.array([key_of_sentence(words_of(" ".join(forms.values())))])))
