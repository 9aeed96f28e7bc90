"""Counts of millions of integer keys, in two sorted arrays: a dictionary would take ten times the memory."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, Ints

ABSENT = -1  # the position of every key that was not counted
_ABOVE_ALL_KEYS = np.iinfo(np.int64).max


class Tally(NamedTuple):
    """The last key is above all real ones and has the count 0, so that every search lands somewhere."""

    keys: Ints
    counts: Floats

    @staticmethod
    def of(keys: Iterable[Ints]) -> "Tally":
        """Count how often each key occurs in these arrays."""
        distinct, counts = np.unique(np.concatenate([*keys, np.array([_ABOVE_ALL_KEYS])]), return_counts=True)
        counts[ABSENT] = 0
        return Tally(distinct, counts.astype(np.float32))

    @staticmethod
    def sum(tallies: Sequence["Tally"]) -> "Tally":
        keys = np.concatenate([tally.keys for tally in tallies])
        counts = np.concatenate([tally.counts for tally in tallies])
        order = keys.argsort(kind="stable")
        keys = keys[order]
        starts_of_runs = np.flatnonzero(np.diff(keys, prepend=-1))
        return Tally(keys[starts_of_runs], np.add.reduceat(counts[order], starts_of_runs))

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
