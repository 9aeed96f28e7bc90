"""The two findings, from two treebanks. Both take the options of `align`, or its stored `results`."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar, Unpack

from lfgalign.findings.cases import NOTHING, cases
from lfgalign.findings.divergences import Divergences, Filter
from lfgalign.findings.features import MEASURES, FeatureMatches
from lfgalign.findings.matching import match_features, node_pairs
from lfgalign.findings.options import DivergenceOptions, FeatureOptions, FindingOptions
from lfgalign.findings.signatures import Grouper
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError, unknown_name, warn
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.align import align_all, align_pair
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import checked_options
from lfgalign.pipeline.saved import load_saved, options_for_saved
from lfgalign.pipeline.summary import Report, Summary

T = TypeVar("T")

_MAX_EXAMPLES = 20_000  # groups of node pairs that keep one


def divergences(source: FilePath, target: FilePath, **options: Unpack[DivergenceOptions]) -> Divergences:
    """Count where the two languages differ: source functions against target functions, and kinds of divergence.

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        **options: Those of `align`; `results`, to use stored JSON results in the place of a new search; and the
            filters `source_function`, `target_function`, `kind` and `lemma`, whose cases are listed as `examples`.

    Example:
        >>> import lfgalign
        >>> overview = lfgalign.divergences("samples/en", "samples/es", lpt="samples/dictionary.tsv")
        >>> overview.kinds["merge"].count, overview.functions["SUBJ", "OBJ-TH"].count
        (1, 1)
    """
    return find_divergences(source, target, checked_options(options, DivergenceOptions), Summary())


def find_divergences(source: FilePath, target: FilePath, options: DivergenceOptions, summary: Summary) -> Divergences:
    """As `divergences`, with checked options. How each pair went is added to `summary`."""
    wanted = Sides(options["source_function"], options["target_function"])
    divergences = Divergences(Filter(wanted.source, wanted.target, options["kind"], options["lemma"]))
    seen = Sides({NOTHING}, {NOTHING})
    for case in _from_each_pair(cases, source, target, options, summary):
        divergences.add(case)
        for functions, function in zip(seen, case.functions, strict=True):
            functions.add(function)
    for side in Side:
        name = wanted.on(side)
        if name and name.casefold() not in map(str.casefold, seen.on(side)):
            warn(str(unknown_name(f"{side} function", name, sorted(seen.on(side)))))
    return divergences


def features(source: FilePath, target: FilePath, **options: Unpack[FeatureOptions]) -> FeatureMatches:
    """Find the grammatical features that correspond, after Bryl and van Genabith (2010).

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        **options: Those of `align`; `results`, to use stored JSON results in the place of a new search; and
            `measure`, `reverse`, `reuse`, `iterations`, `by_score` and `whole`: see docs/findings.md.

    Example:
        >>> import lfgalign
        >>> best = lfgalign.features("samples/en", "samples/es", measure="predictability").matches[0]
        >>> best.source, best.target
        ('NUM', 'NUM')
    """
    return find_features(source, target, checked_options(options, FeatureOptions), Summary())


def find_features(source: FilePath, target: FilePath, options: FeatureOptions, summary: Summary) -> FeatureMatches:
    """As `features`, with checked options. How each pair went is added to `summary`."""
    grouper = Grouper()
    examples = {}
    extract = partial(node_pairs, whole=options["whole"])
    for source_features, target_features, example in _from_each_pair(extract, source, target, options, summary):
        group = grouper.add(source_features, target_features)
        if group is not None and group < _MAX_EXAMPLES:
            examples[group] = example
    return match_features(
        grouper.groups(),
        MEASURES if options["measure"] == "both" else (options["measure"],),
        reverse=options["reverse"],
        reuse=options["reuse"],
        iterations=options["iterations"],
        by_score=options["by_score"],
        examples=examples,
    )


def _from_each_pair(
    extract: Callable[[Alignment], Iterator[T]],
    source: FilePath,
    target: FilePath,
    options: FindingOptions,
    summary: Summary,
) -> Iterator[T]:
    """All that `extract` finds in the best alignment of each pair."""
    results = options["results"]
    run_options = options_for_saved(options, results) if results else options.copy()
    run_options["method"] = options["method"] or "principles"  # for trees too
    with open_corpus(source, target, run_options) as corpus:
        align = load_saved(corpus, results).align if results else align_pair
        if corpus.method.level != Level.PREDICATES:
            raise LfgalignError("findings need links of predicates, and so a method other than classifier")
        for report, extracted in align_all(learn(corpus), partial(_report_and_extract, extract), align):
            summary.add(report)
            yield from extracted


def _report_and_extract(extract: Callable[[Alignment], Iterator[T]], result: Result) -> tuple[Report, list[T]]:
    return Report.of(result), list(extract(result.best)) if result.best else []
