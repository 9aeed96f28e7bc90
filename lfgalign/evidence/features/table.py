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
        self._rows: dict[str, slice] = {}
        for group in groups:
            for feature in group.features:
                self._rows[feature.name] = slice(len(self.names), len(self.names) + len(feature.names))
                self.names += feature.names

    def __len__(self) -> int:
        return len(self.names)

    def compute(self, subject: Subject, *shape: int) -> Floats:
        """The values of all features. `shape` is that of one feature's: the items, or source by target items."""
        values = np.zeros((len(self.names), *shape), np.float32)
        for group in self.groups.values():
            if group.applies(subject):
                for name, function, _ in group.features:
                    values[self._rows[name]] = function(subject)
        return values
