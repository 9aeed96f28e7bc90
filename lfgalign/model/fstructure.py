"""The attribute-value matrices of an LFG analysis. They give predicates their features, and are drawn in pictures."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

_FEATURE_DEPTH = 4  # how far down sub-structures still count as features


class SemanticForm(NamedTuple):
    """The value of a PRED. An argument is the number of an f-structure, or an atom such as `NULL`."""

    lemma: str
    instance: str
    thematic: tuple[int | str, ...]
    non_thematic: tuple[int | str, ...]


Value: TypeAlias = int | str | SemanticForm  # an int is the number of an f-structure
Features: TypeAlias = dict[str, "str | Features"]


@dataclass(frozen=True)
class FStructures:
    """All the f-structures of one reading, by XLE's variable numbers, with variables unified."""

    root: int
    attributes: Mapping[int, Mapping[str, Value]]
    members: Mapping[int, list[Value]]  # of those that are sets
    bookkeeping: frozenset[str] = frozenset()  # attributes that are no grammatical features
    folded: frozenset[str] = frozenset()  # and those that a picture leaves out besides
    numbers: Mapping[str, int] = field(default_factory=dict)  # by a predicate's id, where that is not the number

    def number_of(self, predicate_id: str) -> int:
        """The number of a predicate's f-structure."""
        return self.numbers[predicate_id] if self.numbers else int(predicate_id)

    def features(self, number: int, above: tuple[int, ...] = ()) -> Features:
        """The atomic features of an f-structure, and those of its sub-structures that have no PRED.

        `above` are the f-structures on the way here, so that a cycle is not followed.
        """
        features: Features = {}
        for name, value in self.attributes.get(number, {}).items():
            if name in self.bookkeeping or name.startswith("_"):
                continue
            if isinstance(value, str):
                features[name] = value
            elif isinstance(value, int) and value not in above and len(above) < _FEATURE_DEPTH:
                inner = self._as_feature(value, (*above, number))
                if inner:
                    features[name] = inner
        return features

    def _as_feature(self, number: int, above: tuple[int, ...]) -> str | Features | None:
        """A set of atoms is one value, as `{acc,dat}`. A set of f-structures, or one with a PRED, is no feature."""
        if members := self.members.get(number):
            if all(isinstance(member, str) for member in members):
                return "{" + ",".join(sorted(map(str, members))) + "}"
            return None
        if "PRED" in self.attributes.get(number, ()):
            return None
        return self.features(number, above)
