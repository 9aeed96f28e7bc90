"""The three findings, from two treebanks. Each takes the options of `align`, or its stored `results`."""

from functools import partial
from typing import Unpack

from lfgalign.findings.basis import Basis
from lfgalign.findings.cases import cases
from lfgalign.findings.corpus import from_each_pair
from lfgalign.findings.divergences import Divergences, Filter
from lfgalign.findings.examples import Example
from lfgalign.findings.features import MEASURES, FeatureMatches
from lfgalign.findings.labels import NOTHING
from lfgalign.findings.matching import match_features, node_pairs
from lfgalign.findings.options import DivergenceOptions, FeatureOptions, QueryOptions
from lfgalign.findings.query.answer import Answer, search_pair
from lfgalign.findings.query.parser import parse_pattern, parse_reference
from lfgalign.findings.query.vocabulary import PatternVocabulary
from lfgalign.findings.signatures import Grouper
from lfgalign.findings.value_table import FeatureValues
from lfgalign.model.errors import LfgalignError, unknown_name
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.options import checked_options
from lfgalign.pipeline.summary import Summary

_MAX_EXAMPLES = 20_000  # node pairs that keep theirs


def query(source: FilePath, target: FilePath, pattern: str, **options: Unpack[QueryOptions]) -> Answer:
    """Search two aligned treebanks with a pattern.

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        pattern: Predicates, the functions and links between them, and what must be absent: see docs/query.md.
        **options: Those of `align`; `results`, to use stored JSON results in the place of a new search; `count_by`,
            one or several values such as `W.lemma` to group the matches by; `min_score`, to leave out the matches
            that rest on a less likely link; and `accepted`, for only the pairs that are accepted in `decisions`.

    Returns:
        An `Answer`, with the `matches`, their `count` and `pairs`, and the `groups`.

    Raises:
        LfgalignError: The pattern has a mistake or would take too long, or the input cannot be used.

    Example:
        >>> import lfgalign
        >>> pattern = "S [function=SUBJ] <-> T [function<>SUBJ]"
        >>> answer = lfgalign.query("samples/en", "samples/es", pattern, count_by="T.function")
        >>> {values: count.count for values, count in answer.groups.items()}
        {('OBJ-TH',): 1}
    """
    return find_answer(source, target, pattern, checked_options(options, QueryOptions), Summary())


def find_answer(source: FilePath, target: FilePath, text: str, options: QueryOptions, summary: Summary) -> Answer:
    """As `query`, with checked options. How each pair went is added to `summary`."""
    if not isinstance(text, str):
        raise LfgalignError(f"the pattern must be text, not {text!r}")
    pattern = parse_pattern(text)
    given = options["count_by"] or ()
    names = given if isinstance(given, str) else ",".join(map(str, given))
    count_by = [parse_reference(name, pattern) for name in names.split(",") if name.strip()]

    answer = Answer(pattern.text, tuple(".".join(reference) for reference in count_by))
    vocabulary = PatternVocabulary(pattern, count_by)
    search = partial(search_pair, pattern, count_by)
    for match in from_each_pair(search, source, target, options, answer.basis, summary, vocabulary):
        answer.add(match)
    answer.groups = dict(sorted(answer.groups.items(), key=lambda group: -group[1].count))
    for message in vocabulary.warnings():
        answer.basis.warn(message)
    return answer


def divergences(source: FilePath, target: FilePath, **options: Unpack[DivergenceOptions]) -> Divergences:
    """Count where the two languages differ: source functions against target functions, and kinds of divergence.

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        **options: Those of `align`; `results`, to use stored JSON results in the place of a new search; `min_score`
            and `accepted`, as in `query`; and the filters `source_function`, `target_function`, `kind` and `lemma`,
            whose cases are listed as `examples`.

    Example:
        >>> import lfgalign
        >>> overview = lfgalign.divergences("samples/en", "samples/es", lpt="samples/dictionary.tsv")
        >>> overview.kinds["head-switch"].count, overview.functions["SUBJ", "OBJ-TH"].count
        (1, 1)
    """
    return find_divergences(source, target, checked_options(options, DivergenceOptions), Summary())


def find_divergences(source: FilePath, target: FilePath, options: DivergenceOptions, summary: Summary) -> Divergences:
    """As `divergences`, with checked options. How each pair went is added to `summary`."""
    wanted = Filter(options["source_function"], options["target_function"], options["kind"], options["lemma"])
    divergences = Divergences(wanted)
    seen = Sides({NOTHING}, {NOTHING})
    for case in from_each_pair(cases, source, target, options, divergences.basis, summary):
        divergences.add(case)
        for labels, own in zip(seen, case.labels, strict=True):
            labels.update(own)
    for side in Side:
        name = wanted.function(side)
        if name and name.casefold() not in map(str.casefold, seen.on(side)):
            stem = name.casefold().partition(":")[0] + ":"  # only its own are listed with subtypes and adpositions
            known = [label for label in seen.on(side) if ":" not in label or label.casefold().startswith(stem)]
            divergences.basis.warn(str(unknown_name(f"{side} function", name, sorted(known))))
    return divergences


def features(source: FilePath, target: FilePath, **options: Unpack[FeatureOptions]) -> FeatureMatches:
    """Find the grammatical features that correspond, after Bryl and van Genabith (2010).

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        **options: Those of `align`; `results`, to use stored JSON results in the place of a new search; `min_score`
            and `accepted`, as in `query`; `source_feature` and `target_feature`, for a `table` of their values; and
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
    source_feature, target_feature = options["source_feature"], options["target_feature"]
    either = source_feature or target_feature
    table = FeatureValues(Sides(source_feature or either, target_feature or either)) if either else None
    basis = Basis()
    grouper = Grouper()
    examples: list[tuple[int, Example]] = []
    extract = partial(node_pairs, whole=options["whole"])
    for node_pair in from_each_pair(extract, source, target, options, basis, summary):
        group = grouper.add(node_pair.source, node_pair.target, node_pair.example.is_unsure)
        if table:
            table.add(Sides(dict(node_pair.source), dict(node_pair.target)), node_pair.example)
        elif len(examples) < _MAX_EXAMPLES:
            examples.append((group, node_pair.example))

    groups = grouper.groups()
    if table:
        table.check_names(Sides(groups.source.names, groups.target.names))
        return FeatureMatches(groups.node_pair_count, reverse=False, basis=basis, table=table)
    findings = match_features(
        groups,
        MEASURES if options["measure"] == "both" else (options["measure"],),
        reverse=options["reverse"],
        reuse=options["reuse"],
        iterations=options["iterations"],
        by_score=options["by_score"],
        examples=examples,
    )
    findings.basis = basis
    return findings
