"""The options of `query`, `divergences`, `features` and `lexicon`, besides those of `align`."""

from collections.abc import Sequence
from typing import Annotated, Literal, TypedDict

from lfgalign.model.options import FilePath, FilePaths, Option
from lfgalign.pipeline.options import AlignOptions


class FindingOptions(AlignOptions, total=False):
    results: Annotated[FilePath | None, Option(None, "use what align --format json wrote, and do not align anew")]
    accepted: Annotated[bool, Option(False, "only the pairs that are accepted in --decisions")]
    glosses: Annotated[FilePaths | None, Option((), "a word list to gloss the examples of --format latex with")]


class LexiconOptions(FindingOptions, total=False):
    """The keywords of `lfgalign.lexicon`."""

    glosses: Annotated[FilePaths | None, Option(())]  # it has no use for them, and so no flag
    min_count: Annotated[float, Option(1, "leave out pairs that are linked less often", "N")]


class QueryOptions(FindingOptions, total=False):
    """The keywords of `lfgalign.query`."""

    count_by: Annotated[str | Sequence[str] | None, Option(None)]


class FilterOptions(TypedDict, total=False):
    """Which cases `divergences` lists as examples."""

    source_function: Annotated[str | None, Option(None, "such as SUBJ, nsubj or obl:with")]
    target_function: Annotated[str | None, Option(None, "the same for the target")]
    kind: Annotated[str | None, Option(None, "such as argument-swap, merge or head-switch")]
    lemma: Annotated[str | None, Option(None, "on either side; for a verb, also how its frames map", "LEMMA")]


class MatchingOptions(TypedDict, total=False):
    """How `features` matches."""

    measure: Annotated[Literal["covariation", "predictability", "both"], Option("both", "what a match is measured by")]
    reverse: Annotated[bool, Option(False, "match the target's features with the source's")]
    reuse: Annotated[bool, Option(False, "covariation: a target feature may be matched again")]
    iterations: Annotated[int, Option(2, "covariation: rounds", "N", least=1)]
    by_score: Annotated[bool, Option(False, "predictability: match by the score alone")]
    whole: Annotated[bool, Option(False, "take sub-structures such as TNS-ASP whole, not split")]


class TableOptions(TypedDict, total=False):
    """The two features whose values `features` sets against each other."""

    source_feature: Annotated[str | None, Option(None, "such as Tense; its values run down")]
    target_feature: Annotated[str | None, Option(None, "such as Aspect; either alone stands for both")]


class DivergenceOptions(FindingOptions, FilterOptions, total=False):
    """The keywords of `lfgalign.divergences`."""


class FeatureOptions(FindingOptions, MatchingOptions, TableOptions, total=False):
    """The keywords of `lfgalign.features`."""
