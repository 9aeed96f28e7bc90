"""The values of one source feature against those of one target feature: `features --source-feature`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.basis import Count
from lfgalign.findings.examples import Example
from lfgalign.findings.labels import ABSENT_NAME, UNDECIDED
from lfgalign.model.errors import unknown_name
from lfgalign.model.sides import Side, Sides


class ValueCase(NamedTuple):
    """A link, with the value at each of its ends."""

    values: Sides[str]
    example: Example


@dataclass
class FeatureValues:
    """How often each value of a source feature is linked with each value of a target feature.

    Attributes:
        features: The names of the two features.
        counts: A `Count` for each pair of values that occurs. An end without the feature has `(absent)`, and a link
            where neither has it is not counted.

    Example:
        >>> import lfgalign
        >>> table = lfgalign.features("samples/en", "samples/es", source_feature="NUM").table
        >>> table.features, table.counts["pl", "pl"].count
        (('NUM', 'NUM'), 5)
    """

    features: Sides[str]
    counts: dict[tuple[str, str], Count[ValueCase]] = field(default_factory=dict)

    def add(self, features: Sides[Mapping[str, str]], example: Example) -> None:
        """Count a link whose ends have these features."""
        values = Sides(*(features.on(side).get(self.features.on(side), ABSENT_NAME) for side in Side))
        if values != (ABSENT_NAME, ABSENT_NAME):
            example = example._replace(is_undecided=UNDECIDED in values)  # whatever its other features are
            self.counts.setdefault(values, Count()).add(ValueCase(values, example))

    def check_names(self, names: Sides[list[str]]) -> None:
        """Raises `LfgalignError` unless each side has its feature among its `names`."""
        for side in Side:
            if self.features.on(side) not in names.on(side):
                raise unknown_name(f"{side} feature", self.features.on(side), sorted(names.on(side)))
