"""The two findings, from two treebanks. Both take the options of `align`, or its stored `results`."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

from lfgalign.findings.cases import NOTHING, cases
from lfgalign.findings.divergences import Divergences, Filter
from lfgalign.findings.features import MEASURES, FeatureMatches, match_features, node_pairs
from lfgalign.findings.signatures import Grouper
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.errors import LfgalignError, LfgalignWarning, unknown_name
from lfgalign.model.options import FilePath
from lfgalign.pipeline.run import Corpus
from lfgalign.pipeline.saved import SavedCorpus
from lfgalign.pipeline.summary import Report, Summary

T = TypeVar("T")

_MAX_EXAMPLES = 20_000  # groups of node pairs that keep one


def divergences(
    source: FilePath,
    target: FilePath,
    *,
    source_function: str | None = None,
    target_function: str | None = None,
    kind: str | None = None,
    lemma: str | None = None,
    **options: Any,
) -> Divergences:
    """Source functions against target functions, and counts by kind. A filter also lists its examples."""
    found = Divergences(Filter(source_function, target_function, kind, lemma))
    seen: tuple[set[str], set[str]] = {NOTHING}, {NOTHING}
    for case in _gathered(cases, source, target, **options):
        found.add(case)
        for names, function in zip(seen, case.functions, strict=True):
            names.add(function)
    for side, name, names in (("source", source_function, seen[0]), ("target", target_function, seen[1])):
        if name and name.casefold() not in map(str.casefold, names):
            warnings.warn(str(unknown_name(f"{side} function", name, sorted(names))), LfgalignWarning, stacklevel=2)
    return found


def features(
    source: FilePath,
    target: FilePath,
    *,
    measure: str = "both",
    reverse: bool = False,
    reuse: bool = False,
    iterations: int = 2,
    by_score: bool = False,
    whole: bool = False,
    **options: Any,
) -> FeatureMatches:
    """The grammatical features that correspond, by covariation, by predictability, or by both."""
    if measure not in (*MEASURES, "both"):
        raise unknown_name("measure", measure, (*MEASURES, "both"))
    if iterations < 1:
        raise LfgalignError(f"--iterations must be 1 or more, not {iterations}")
    grouper, examples = Grouper(), {}
    for left, right, example in _gathered(partial(node_pairs, whole=whole), source, target, **options):
        group = grouper.add(left, right)
        if group is not None and group < _MAX_EXAMPLES:
            examples[group] = example
    measures = MEASURES if measure == "both" else (measure,)
    return match_features(
        grouper.groups(),
        measures,
        reverse=reverse,
        reuse=reuse,
        iterations=iterations,
        by_score=by_score,
        examples=examples,
    )


def _gathered(
    extract: Callable[[Alignment], Iterator[T]],
    source: FilePath,
    target: FilePath,
    results: FilePath | None = None,
    _summary: Summary | None = None,
    **options: Any,
) -> Iterator[T]:
    summary = _summary or Summary()
    with SavedCorpus(source, target, results, **options) if results else Corpus(source, target, **options) as corpus:
        if corpus.level != "predicates":
            raise LfgalignError(
                "findings need links of predicates: XLE or CoNLL-U input, and a method other than classifier"
            )
        for report, extracted in corpus.each(partial(_extract, extract)):
            summary.add(report)
            yield from extracted


def _extract(extract: Callable[[Alignment], Iterator[T]], result: Result) -> tuple[Report, list[T]]:
    return Report.of(result), list(extract(result.best)) if result.best else []
