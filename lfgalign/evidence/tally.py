"""Counts of millions of integer keys, in two sorted arrays: a dictionary would take ten times the memory."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints

ABSENT = -1  # the position of every key that was not counted
_ABOVE_ALL_KEYS = np.iinfo(np.int64).max

_SLOTS_FOR_A_KEY = 4  # or more
_MOST_BITS = 22
_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)  # its fraction, in 64 bits


class Tally(NamedTuple):
    """The last key is above all real ones and has the count 0, so that every search lands somewhere."""

    keys: Ints
    counts: Floats

    @staticmethod
    def of(keys: Iterable[Ints]) -> "Tally":
        """Count how often each key occurs in these arrays."""
        in_order = np.concatenate([*keys, np.array([_ABOVE_ALL_KEYS])])
        in_order.sort()  # in place, where `np.unique` would hold several copies
        starts_of_runs = np.flatnonzero(np.append(True, in_order[1:] != in_order[:-1]))
        counts = np.zeros(len(starts_of_runs), np.float32)
        np.subtract(starts_of_runs[1:], starts_of_runs[:-1], out=counts[:ABSENT], casting="unsafe")
        return Tally(in_order[starts_of_runs], counts)

    @staticmethod
    def sum(tallies: Sequence["Tally"]) -> "Tally":
        """Most keys of a part have the count 1, so it is quickest to count the parts, and then add what that lacks."""
        total = Tally.of(tally.keys[:ABSENT] for tally in tallies)
        for tally in tallies:
            others = np.flatnonzero(tally.counts[:ABSENT] != 1)
            total.counts[total.keys.searchsorted(tally.keys[others])] += tally.counts[others] - 1
        return total

    def find(self, keys: Ints) -> Ints:
        """Where each of these keys stands, or `ABSENT`."""
        positions = self.keys.searchsorted(keys)
        return np.where(self.keys.take(positions) == keys, positions, ABSENT)

    def counts_of(self, keys: Ints) -> Floats:
        return self.counts[self.find(keys)]

    def above(self, count: float) -> "Tally":
        """Without the keys that were counted this often or less."""
        kept = self.counts > count
        kept[ABSENT] = True
        return Tally(self.keys[kept], self.counts[kept])

    def without_the_rarest(self, most: int) -> "Tally":
        """With this many keys at most. Those that were counted once go first, then those counted twice, and so on."""
        tally, forgotten = self, 0
        while len(tally.keys) > most:
            forgotten += 1
            tally = tally.above(forgotten)
        return tally


class QuickFinder:
    """Does what `Tally.find` does, several times as fast, for a tally that is asked again and again.

    A key's hash leads to a slot. That has the position of the commonest key with this hash, doubled; and 1 more if
    there are others. Only then may the tally have to be searched.
    """

    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        self._bits = min((_SLOTS_FOR_A_KEY * len(tally.keys)).bit_length(), _MOST_BITS)
        commonest_last = tally.counts.argsort(kind="stable")
        slots = self._slots(tally.keys[commonest_last])
        self._in_slot = np.full(1 << self._bits, 2 * ABSENT, np.int32)
        self._in_slot[slots] = 2 * commonest_last
        self._in_slot[slots[self._in_slot[slots] != 2 * commonest_last]] |= 1

    def _slots(self, keys: Ints) -> Ints:
        """Fibonacci hashing: the highest bits of the product, which overflows, depend on all of the key."""
        return (keys.view(np.uint64) * _GOLDEN_RATIO >> np.uint64(64 - self._bits)).view(np.int64)

    def find(self, keys: Ints) -> Ints:
        in_slot = self._in_slot.take(self._slots(keys))
        positions, has_others = (in_slot >> 1).astype(np.int64), (in_slot & 1).astype(bool)
        is_missed = self._tally.keys.take(positions) != keys
        np.putmask(positions, is_missed, ABSENT)
        to_search = np.flatnonzero(is_missed & has_others)
        positions.put(to_search, self._tally.find(keys.take(to_search)))
        return positions

    def counts_of(self, keys: Ints) -> Floats:
        return self._tally.counts.take(self.find(keys))
