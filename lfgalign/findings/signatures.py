"""Aligned node pairs, grouped by their features. All counting is done on the groups."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from lfgalign.model.fstructure import Features

Ints = NDArray[np.int64]
Signature = tuple[tuple[str, str], ...]  # a node's features and their values

ABSENT = "(absent)"


def signature(features: Features, whole: bool) -> Signature:
    """A sub-structure without a PRED is one feature if `whole`, and else one for each part, as `TNS-ASP.TENSE`."""
    return tuple(_flat(features, whole, ""))


def _flat(features: Features, whole: bool, prefix: str) -> Iterator[tuple[str, str]]:
    for name, value in features.items():
        if isinstance(value, str):
            yield prefix + name, value
        elif whole:
            yield name, "[" + ", ".join(f"{part} {atom}" for part, atom in sorted(_flat(value, False, ""))) + "]"
        else:
            yield from _flat(value, False, f"{prefix}{name}.")


@dataclass(frozen=True)
class Side:
    """`codes` is features by distinct signatures, with 0 for absent. `of` gives each group's signature."""

    names: list[str]
    values: list[list[str]]
    codes: NDArray[np.int32]
    of: Ints

    def column(self, feature: int) -> Ints:
        """Each group's value."""
        return np.asarray(self.codes[feature][self.of], np.int64)

    def without(self, features: Sequence[int]) -> "Side":
        codes = self.codes.copy()
        codes[list(features)] = 0
        return replace(self, codes=codes)


@dataclass(frozen=True)
class Groups:
    source: Side
    target: Side
    sizes: Ints

    def reversed(self) -> "Groups":
        return Groups(self.target, self.source, self.sizes)


class _Coder:
    """Features and values are numbered as they first occur, so nothing depends on their names."""

    def __init__(self) -> None:
        self._numbers: dict[bytes, int] = {}
        self._codes: dict[tuple[str, str], bytes] = {}
        self._features: dict[str, tuple[int, list[str]]] = {}

    def number(self, features: Signature) -> int:
        codes = self._codes
        packed = b"".join(sorted([codes.get(item) or self._code(item) for item in features]))
        return self._numbers.setdefault(packed, len(self._numbers))

    def _code(self, item: tuple[str, str]) -> bytes:
        feature, values = self._features.setdefault(item[0], (len(self._features), [ABSENT]))
        values.append(item[1])
        return self._codes.setdefault(item, np.array([feature, len(values) - 1], np.int32).tobytes())

    def side(self, of: Ints) -> Side:
        codes = np.zeros((len(self._features), len(self._numbers)), np.int32)
        features, values = np.frombuffer(b"".join(self._numbers), np.int32).reshape(-1, 2).T
        codes[
            features, np.repeat(np.arange(len(self._numbers), dtype=np.int32), [len(key) // 8 for key in self._numbers])
        ] = values
        return Side(list(self._features), [own for _, own in self._features.values()], codes, of)


class Grouper:
    def __init__(self) -> None:
        self._coders = _Coder(), _Coder()
        self._sizes: Counter[int] = Counter()

    def add(self, source: Signature, target: Signature) -> int | None:
        """Count a node pair. If it starts a group, give that group's number."""
        key = self._coders[0].number(source) << 32 | self._coders[1].number(target)
        self._sizes[key] += 1
        return len(self._sizes) - 1 if self._sizes[key] == 1 else None

    def groups(self) -> Groups:
        keys, sizes = (np.fromiter(part, np.int64, len(self._sizes)) for part in (self._sizes, self._sizes.values()))
        return Groups(self._coders[0].side(keys >> 32), self._coders[1].side(keys & 0xFFFFFFFF), sizes)


def dense(keys: Ints) -> Ints:
    """Equal keys get equal numbers, from 0 up."""
    return np.asarray(np.unique(keys, return_inverse=True)[1], np.int64)


def sums(keys: Ints, sizes: Ints) -> Ints:
    """The total size for each key; some totals may be 0."""
    keys = keys if keys.max(initial=0) < 4 * len(keys) + 1024 else dense(keys)
    return np.bincount(keys, sizes).astype(np.int64)
