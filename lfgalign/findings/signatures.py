"""Aligned node pairs, grouped by their features.

A node's *signature* is all its features with their values. Node pairs that have the same two signatures are one
*group*. A large corpus has far fewer groups than node pairs, so all counting is done on the groups.
"""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lfgalign.findings.counting import Ints
from lfgalign.findings.labels import ABSENT_NAME, UNDECIDED
from lfgalign.model.fstructure import Features

FeatureValue: TypeAlias = tuple[str, str]  # as ("NUM", "sg")
Signature: TypeAlias = tuple[FeatureValue, ...]

ABSENT = 0  # the number of the value that a node has for a feature that it lacks
_CODE_BYTES = 8  # a feature's number and a value's, as two 32-bit integers
_TARGET_BITS = 32  # a group's key is one integer: its source's signature, and in these low bits its target's


def signature(features: Features, whole: bool) -> Signature:
    """Flatten a predicate's features. A sub-structure is one feature if `whole`, and else one for each of its parts.

    >>> features = {"NUM": "sg", "TNS-ASP": {"TENSE": "past", "MOOD": "ind"}}
    >>> signature(features, whole=False)
    (('NUM', 'sg'), ('TNS-ASP.TENSE', 'past'), ('TNS-ASP.MOOD', 'ind'))
    >>> signature(features, whole=True)
    (('NUM', 'sg'), ('TNS-ASP', '[MOOD ind, TENSE past]'))
    """
    if not whole:
        return tuple(_atomic_features(features))
    flat = []
    for name, value in features.items():
        flat.append((name, value if isinstance(value, str) else _as_one_value(value)))
    return tuple(flat)


def pooled_signature(signatures: Sequence[Signature]) -> Signature:
    """A merge has the features of all its members. Where they differ, the highest member's value counts."""
    if len(signatures) == 1:
        return signatures[0]
    values: dict[str, str] = {}
    for member in signatures:
        for name, value in member:
            values.setdefault(name, value)
    return tuple(values.items())


def _atomic_features(features: Features, prefix: str = "") -> Iterator[FeatureValue]:
    for name, value in features.items():
        if isinstance(value, str):
            yield prefix + name, value
        else:
            yield from _atomic_features(value, f"{prefix}{name}.")


def _as_one_value(structure: Features) -> str:
    parts = [f"{name} {value}" for name, value in sorted(_atomic_features(structure))]
    return f"[{', '.join(parts)}]"


@dataclass(frozen=True)
class LanguageFeatures:
    """The features of one language in all the groups. Features, values and signatures go by their numbers.

    Attributes:
        names: The name of each feature.
        value_names: For each feature, the name of each of its values, with `(absent)` first.
        values: A row for each feature and a column for each distinct signature, with the value there.
        signature_of: Each group's signature.
    """

    names: list[str]
    value_names: list[list[str]]
    values: NDArray[np.int32]
    signature_of: Ints

    @property
    def signature_count(self) -> int:
        _, count = self.values.shape
        return int(count)

    def values_in_groups(self, feature: int) -> Ints:
        """Each group's value for a feature."""
        return np.asarray(self.values[feature][self.signature_of], np.int64)

    def undecided_in_groups(self, feature: int) -> NDArray[np.bool_]:
        """For each group, whether a feature's value differs between tied readings."""
        names = self.value_names[feature]
        return np.asarray(self.values_in_groups(feature) == (names.index(UNDECIDED) if UNDECIDED in names else -1))

    def without(self, features: Sequence[int]) -> "LanguageFeatures":
        """The table as if no node had these features. All numbers stay as they are."""
        values = self.values.copy()
        values[list(features)] = ABSENT
        return replace(self, values=values)


@dataclass(frozen=True)
class Groups:
    """All the node pairs of a corpus: the features of each group's two nodes, and how many node pairs it has.

    `unsure` says how many of those rest on a link whose probability is under 0.7.
    """

    source: LanguageFeatures
    target: LanguageFeatures
    sizes: Ints
    unsure: Ints

    @property
    def node_pair_count(self) -> int:
        return int(self.sizes.sum())

    def reversed(self) -> "Groups":
        """The same groups, with the target as the source."""
        return replace(self, source=self.target, target=self.source)

    def decided(self) -> "Groups":
        """Without the groups that have an undecided value."""
        is_kept = np.ones(len(self.sizes), bool)
        for side in (self.source, self.target):
            for feature, names in enumerate(side.value_names):
                if UNDECIDED in names:
                    is_kept &= ~side.undecided_in_groups(feature)
        source, target = (replace(side, signature_of=side.signature_of[is_kept]) for side in (self.source, self.target))
        return Groups(source, target, self.sizes[is_kept], self.unsure[is_kept])


class _Feature(NamedTuple):
    number: int
    value_names: list[str]


class _Numbering:
    """Numbers one language's features, values and signatures as they first occur, so nothing depends on their names.

    There may be millions of signatures, so each is kept as bytes: the sorted codes of its features with their values.
    """

    def __init__(self) -> None:
        self._features: dict[str, _Feature] = {}
        self._codes: dict[FeatureValue, bytes] = {}
        self._signatures: dict[bytes, int] = {}

    def number_of(self, signature: Signature) -> int:
        """The number of a signature, whatever the order of its features."""
        known = self._codes
        codes = [known.get(feature_value) or self._new_code(feature_value) for feature_value in signature]
        codes.sort()
        return self._signatures.setdefault(b"".join(codes), len(self._signatures))

    def _new_code(self, feature_value: FeatureValue) -> bytes:
        name, value = feature_value
        if name not in self._features:
            self._features[name] = _Feature(len(self._features), [ABSENT_NAME])
        feature = self._features[name]
        code = np.array([feature.number, len(feature.value_names)], np.int32).tobytes()
        feature.value_names.append(value)
        self._codes[feature_value] = code
        return code

    def table(self, signature_of: Ints) -> LanguageFeatures:
        """Unpack all the signatures into a table, for groups that have these signatures."""
        all_codes = np.frombuffer(b"".join(self._signatures), np.int32)
        feature_of_code, value_of_code = all_codes.reshape(-1, 2).T
        code_counts = [len(packed) // _CODE_BYTES for packed in self._signatures]
        signature_of_code = np.repeat(np.arange(len(self._signatures), dtype=np.int32), code_counts)

        values = np.zeros((len(self._features), len(self._signatures)), np.int32)
        values[feature_of_code, signature_of_code] = value_of_code
        value_names = [feature.value_names for feature in self._features.values()]
        return LanguageFeatures(list(self._features), value_names, values, signature_of)


class Grouper:
    """Takes node pairs one at a time, and gathers them into groups, which are numbered as they first occur.

    >>> grouper = Grouper()
    >>> singular, plural = (("NUM", "sg"),), (("NUM", "pl"),)
    >>> grouper.add(singular, singular), grouper.add(plural, plural), grouper.add(singular, singular)
    (0, 1, 0)
    >>> grouper.groups().sizes.tolist()
    [2, 1]
    """

    def __init__(self) -> None:
        self._source = _Numbering()
        self._target = _Numbering()
        self._numbers: dict[int, int] = {}  # by the group's key
        self._sizes, self._unsure = array("q"), array("q")

    def add(self, source: Signature, target: Signature, is_unsure: bool = False) -> int:
        """Count a node pair, and return the number of its group."""
        key = self._source.number_of(source) << _TARGET_BITS | self._target.number_of(target)
        number = self._numbers.setdefault(key, len(self._numbers))
        if number == len(self._sizes):
            self._sizes.append(0)
            self._unsure.append(0)
        self._sizes[number] += 1
        self._unsure[number] += is_unsure
        return number

    def groups(self) -> Groups:
        """All that has been added."""
        keys = np.fromiter(self._numbers, np.int64, len(self._numbers))
        source_signatures, target_signatures = np.divmod(keys, 1 << _TARGET_BITS)
        source, target = self._source.table(source_signatures), self._target.table(target_signatures)
        return Groups(source, target, np.array(self._sizes, np.int64), np.array(self._unsure, np.int64))
