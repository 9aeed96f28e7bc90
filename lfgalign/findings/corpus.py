"""Go through the aligned pairs of a corpus for a finding, and keep account of what the finding rests on."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Generic, NamedTuple, TypeVar
from weakref import WeakValueDictionary

from lfgalign.findings.basis import Basis
from lfgalign.findings.examples import ExampleMaker, ShownPair
from lfgalign.findings.options import FindingOptions
from lfgalign.model.alignment import Result
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError, input_error, warn
from lfgalign.model.options import FilePath
from lfgalign.pipeline.align import align_all, align_pair
from lfgalign.pipeline.corpus import Corpus, open_corpus
from lfgalign.pipeline.imported.results import load_saved, options_for_saved
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.signature import method_in
from lfgalign.pipeline.summary import Report, Summary

T = TypeVar("T")

MAX_PICTURES = 1_000  # the sentence pairs whose examples keep their whole alignment


class _Extracted(NamedTuple, Generic[T]):
    report: Report
    signature: str
    shown: ShownPair | None = None
    items: Iterable[T] = ()


def from_each_pair(
    extract: Callable[[ExampleMaker], Iterable[T]],
    source: FilePath,
    target: FilePath,
    options: FindingOptions,
    basis: Basis,
    summary: Summary,
) -> Iterator[T]:
    """All that `extract` finds in the best alignment of each pair. `basis` and `summary` are filled in on the way."""
    basis.accepted, basis.min_score = options["accepted"], options["min_score"]
    results = options["results"]
    pictured: WeakValueDictionary[int, ShownPair] = WeakValueDictionary()  # those that some example still refers to
    with open_corpus(source, target, _options_for_links(options), will_search=not results) as corpus:
        if corpus.method.level != Level.PREDICATES:
            raise LfgalignError("findings need links of predicates, and so a method other than classifier")
        align = load_saved(corpus, results).align if results else align_pair
        run = learn(_accepted_part(corpus) if basis.accepted else corpus)
        extractions: Iterator[_Extracted[T]]
        if _is_quicker_in_one_process(run.corpus, options):
            extractions = (_extract(extract, align(run, index)) for index in range(len(run.corpus.pairs)))
        else:
            extractions = align_all(run, partial(_extract, extract), align)
        for extracted in extractions:
            summary.add(extracted.report)
            if extracted.shown is None:
                continue
            basis.pairs += 1
            basis.signature = basis.signature or extracted.signature
            if len(pictured) < MAX_PICTURES:
                pictured[basis.pairs] = extracted.shown
            else:
                extracted.shown.alignment = None
            yield from extracted.items
    _warn_if_uncalibrated(basis)


def _warn_if_uncalibrated(basis: Basis) -> None:
    method = method_in(basis.signature)
    if method not in ("", "principles") and not basis.accepted:
        warn(f"the links are from the method {method}, so each 'probability' is only its score; do not cite it as one")


def _is_quicker_in_one_process(corpus: Corpus, options: FindingOptions) -> bool:
    """Stored links need no search. Another process would take longer to send their alignments than to restore them."""
    has_only_stored_links = bool(options["results"]) and not options["decisions"]
    return has_only_stored_links and options["jobs"] == 1 and len(corpus.pairs) <= MAX_PICTURES


def _options_for_links(options: FindingOptions) -> AlignOptions:
    """The search gets no `min_score`: a link that it left out for that would count as an omission and an addition."""
    if options["accepted"] and not options["decisions"]:
        raise LfgalignError("--accepted needs --decisions FILE, the file in which review has saved them")
    for_links = options.copy()
    for_links["min_score"] = None
    run_options = options_for_saved(for_links, options["results"]) if options["results"] else for_links
    run_options["method"] = options["method"] or "principles"  # for trees too
    return run_options


def _accepted_part(corpus: Corpus) -> Corpus:
    """The pairs whose alignment has been accepted. As their links are given, nothing need be learned."""
    indexes = [index for index, decision in corpus.aids.decisions.items() if decision.is_accepted]
    if not indexes:
        cause = "none of these pairs is accepted here, or all that are have been parsed anew; see lfgalign review"
        raise input_error(str(corpus.options["decisions"]), cause)
    decisions = {new: corpus.aids.decisions[old] for new, old in enumerate(indexes)}
    options = corpus.options.copy()
    options["learn"] = False
    aids = replace(corpus.aids, decisions=decisions, word_links={})
    return replace(corpus, pairs=[corpus.pairs[index] for index in indexes], aids=aids, options=options)


def _extract(extract: Callable[[ExampleMaker], Iterable[T]], result: Result) -> _Extracted[T]:
    if result.best is None:
        return _Extracted(Report.of(result), result.signature)
    examples = ExampleMaker(result.best)
    return _Extracted(Report.of(result), result.signature, examples.shown, list(extract(examples)))
