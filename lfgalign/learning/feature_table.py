"""A table of named features. The table is the documentation, and a stored model lists the names that it weighs."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from lfgalign.evidence.arrays import Floats

Subject = TypeVar("Subject")


class Feature(NamedTuple, Generic[Subject]):
    """A named function that gives the feature's value for all items, or all pairs of items, at once.

    With `variants` it is a family of features, such as one for each word class, and the function gives
    the values of each variant in turn. A feature's meaning must never change under its name, as stored
    models rely on it: give the changed one a new name.
    """

    name: str
    values: Callable[[Subject], Any]
    variants: Sequence[str] = ()

    @property
    def names(self) -> list[str]:
        return [f"{self.name}: {variant}" for variant in self.variants] or [self.name]


class FeatureGroup(NamedTuple, Generic[Subject]):
    """Features of one kind of evidence. Where that evidence is missing, they are all 0."""

    name: str
    features: Sequence[Feature[Subject]]
    applies: Callable[[Subject], object] = lambda subject: True

    @property
    def names(self) -> list[str]:
        return [name for feature in self.features for name in feature.names]


class FeatureTable(Generic[Subject]):
    """Groups of features, laid out one after the other as the rows of an array."""

    def __init__(self, *groups: FeatureGroup[Subject]) -> None:
        self.groups = {group.name: group for group in groups}
        self.names: list[str] = []
        self._rows: list[tuple[slice, Callable[[Subject], Any]]] = []
        self._parts: dict[tuple[str, ...], FeatureTable[Subject]] = {}
        for group in groups:
            for feature in group.features:
                self._rows.append((slice(len(self.names), len(self.names) + len(feature.names)), feature.values))
                self.names += feature.names

    def __len__(self) -> int:
        return len(self.names)

    def applying_to(self, subject: Subject) -> "FeatureTable[Subject]":
        """The table without the groups whose evidence is missing. As those are all 0, no network need weigh them."""
        names = tuple([name for name, group in self.groups.items() if group.applies(subject)])
        if names not in self._parts:
            self._parts[names] = FeatureTable(*(self.groups[name] for name in names))
        return self._parts[names]

    def compute(self, subject: Subject, *shape: int) -> Floats:
        """The values of all features, which must all apply. `shape` is that of one feature's values."""
        values = np.empty((len(self.names), *shape), np.float32)
        for rows, function in self._rows:
            values[rows] = function(subject)
        return values
