"""Which grammatical features correspond, and on what evidence: what `lfgalign.features` returns.

matching.py works it out. A *node pair* is a link between predicates, seen as two sets of features.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.basis import Basis
from lfgalign.findings.examples import Example
from lfgalign.findings.value_table import FeatureValues

COVARIATION = "covariation"
PREDICTABILITY = "predictability"
MEASURES = (COVARIATION, PREDICTABILITY)

THIN = 30  # fewer cases than this are thin evidence


class Values(NamedTuple):
    """A value of a match's source feature, and the value of its target feature that goes with it most often.

    Attributes:
        source: The source feature's value.
        target: The target feature's. It is `(absent)` where the target mostly lacks the feature, and empty in
            a match without a target feature.
        together: The number of node pairs with both values.
        total: The number with the source's value.
        example: The first link with both values; None if it came late in a very large corpus.
        examples: The first 30.

    Example:
        >>> import lfgalign
        >>> tense = lfgalign.features("samples/en", "samples/es").matches[0]
        >>> [(values.source, values.target, values.together, values.total) for values in tense.values]
        [('pres', 'pres', 7, 8), ('past', 'past', 5, 5), ('fut', 'fut', 1, 1)]
    """

    source: str
    target: str
    together: int
    total: int
    example: Example | None = None
    examples: Sequence[Example] = ()


@dataclass(frozen=True)
class FeatureMatch:
    """A feature of one language, and the feature of the other that corresponds to it.

    Attributes:
        measure: `covariation` or `predictability`.
        source: The name of a feature, such as `NUM` or `TNS-ASP.TENSE`. With `reverse`, it is the target treebank's.
        target: The other language's feature. It is None for the paper's NONE: covariation has found that a change in
            the source feature goes with no change in a feature that is still to be had.
        score: From 0 to 1. For covariation, the share of the changes in the source feature alone that go with a
            change in the target feature alone. For predictability, the gain in accuracy over always guessing the
            target feature's commonest value.
        cases: The number of node pairs that have both features; or the source feature, if `target` is None.
        thin: Whether there are fewer than 30 cases that are decided, or fewer than 30 comparisons.
        values: A `Values` for each value of the source feature, those most often together first.
        iteration: The round of covariation that made the match, from 1.
        comparisons: For a match by covariation, how many changes its score is a share of; else None.
        total: The number of node pairs that have the source feature.
        unsure: How many of the cases rest on a link whose probability is under 0.7.
        undecided: In how many of them the value of either feature differs between tied readings.

    Example:
        >>> import lfgalign
        >>> match = lfgalign.features("samples/en", "samples/es", measure="predictability").matches[0]
        >>> match.source, match.target, match.cases, match.thin
        ('NUM', 'NUM', 25, True)
    """

    measure: str
    source: str
    target: str | None
    score: float
    cases: int
    thin: bool
    values: list[Values]
    iteration: int = 1
    comparisons: int | None = None
    total: int = 0
    unsure: int = 0
    undecided: int = 0


@dataclass
class FeatureMatches:
    """The grammatical features that correspond in a treebank, by the measures of Bryl and van Genabith (2010).

    Attributes:
        nodes: The number of node pairs that were looked at: the links between predicates.
        reverse: Whether features were matched from the target's side, so that each match's `source` is the target's.
        matches: Each `FeatureMatch` that was chosen, measure by measure.
        scores: For each measure, a `FeatureMatch` for every pair of features that scores above zero, chosen or not.
        basis: How many pairs were searched, and what was left out.
        table: With `source_feature` or `target_feature`, their values against each other, in the place of matches.

    Example:
        >>> import lfgalign
        >>> features = lfgalign.features("samples/en", "samples/es", measure="covariation")
        >>> [match.source for match in features.matches]
        ['TNS-ASP.TENSE', 'NTYPE.NSYN', 'NUM', 'DET-TYPE']
    """

    nodes: int
    reverse: bool
    matches: list[FeatureMatch] = field(default_factory=list)
    scores: dict[str, list[FeatureMatch]] = field(default_factory=dict)
    basis: Basis = field(default_factory=Basis)
    table: FeatureValues | None = None
