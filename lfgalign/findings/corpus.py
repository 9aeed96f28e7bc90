"""Go through the aligned pairs of a corpus for a finding, and keep account of what the finding rests on.

Every finding gets its cases from `from_each_pair`, so all treat tied readings, fragment parses and `--min-score` alike.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar
from weakref import WeakValueDictionary

from lfgalign.findings.basis import Basis
from lfgalign.findings.examples import ExampleMaker, ShownPair
from lfgalign.findings.options import FindingOptions
from lfgalign.findings.printing import Printer, first_glosses, own_scripts, read_glosses
from lfgalign.findings.query.values import PairValues
from lfgalign.findings.query.vocabulary import PatternVocabulary, Sightings
from lfgalign.findings.readings import Counted, settled, tied_alignments
from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.options import FilePath, paths_of
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.align import align_all, align_pair
from lfgalign.pipeline.corpus import Corpus, open_corpus
from lfgalign.pipeline.imported.results import load_saved, options_for_saved
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.signature import method_in
from lfgalign.pipeline.summary import Report, Summary

T = TypeVar("T")

MAX_PICTURES = 1_000  # the sentence pairs whose examples keep their whole alignment


class _Extracted(NamedTuple, Generic[Counted]):
    """What one sentence pair adds to a finding. One that is not aligned has nothing `shown`."""

    report: Report
    signature: str
    shown: ShownPair | None
    cases: list[Counted]
    in_some_readings: int = 0
    fragment_ids: Sides[str] | None = None  # if a side is a fragment parse
    sightings: Iterable[Sightings] = ()


@dataclass(frozen=True)
class _Extractor(Generic[Counted]):
    """Runs where a pair is aligned, perhaps in another process."""

    extract: Callable[[ExampleMaker], Iterable[Counted]]
    pairs: Mapping[Sides[str], SentencePair]
    printer: Printer
    vocabulary: PatternVocabulary | None

    def __call__(self, result: Result) -> _Extracted[Counted]:
        best, report = result.best, Report.of(result)
        if best is None:
            return _Extracted(report, result.signature, None, [])
        tied = tied_alignments(best, result.ties, self.pairs[result.ids].sentences() if result.ties else None)
        written = [self.printer.written(side, [each.alignment.analyses.on(side) for each in tied]) for side in Side]
        shown = ShownPair(Sides(*written), best)
        cases, in_some = settled([list(self.extract(ExampleMaker(*each, shown))) for each in tied])
        fragment_ids = result.ids if best.source.is_fragments or best.target.is_fragments else None
        sightings = [self.vocabulary.look_at(PairValues(each.alignment)) for each in tied if self.vocabulary]
        return _Extracted(report, result.signature, shown, cases, in_some, fragment_ids, sightings)


def from_each_pair(
    extract: Callable[[ExampleMaker], Iterable[Counted]],
    source: FilePath,
    target: FilePath,
    options: FindingOptions,
    basis: Basis,
    summary: Summary,
    vocabulary: PatternVocabulary | None = None,
) -> Iterator[Counted]:
    """The cases that count, of those that `extract` finds in the best alignment of each pair.

    `basis`, `summary` and a pattern's `vocabulary` are filled in on the way.
    """
    basis.accepted, basis.min_score = options["accepted"], options["min_score"]
    basis.treebanks = Sides(source, target).map(lambda path: Path(path).resolve().name)
    pictured: WeakValueDictionary[int, ShownPair] = WeakValueDictionary()  # those that some example still refers to
    for extracted in _extractions(extract, source, target, options, vocabulary):
        summary.add(extracted.report)
        for sightings in extracted.sightings:
            if vocabulary:
                vocabulary.add(sightings)
        basis.signature = basis.signature or extracted.signature
        if extracted.shown is None:
            basis.unaligned += 1
        elif extracted.fragment_ids:
            basis.fragment_pairs.append(extracted.fragment_ids)
            basis.in_fragments += len(extracted.cases) + extracted.in_some_readings
        else:
            basis.pairs += 1
            basis.in_some_readings += extracted.in_some_readings
            if len(pictured) < MAX_PICTURES:
                pictured[basis.pairs] = extracted.shown
            else:
                extracted.shown.alignment = None
            yield from (case for case in extracted.cases if basis.keeps(case.example))
    method = method_in(basis.signature)
    if method not in ("", "principles") and not basis.accepted:
        basis.warn(
            f"the links are from the method {method}, so each 'probability' is only its score; do not cite it as one"
        )


def _extractions(
    extract: Callable[[ExampleMaker], Iterable[Counted]],
    source: FilePath,
    target: FilePath,
    options: FindingOptions,
    vocabulary: PatternVocabulary | None,
) -> Iterator[_Extracted[Counted]]:
    # The search gets no `min_score`: a link that it left out for that would count as an omission and an addition.
    with links_of(source, target, options, options["method"] or "principles", min_score=None) as linked:
        corpus = linked.corpus
        if corpus.method.level != Level.PREDICATES:
            raise LfgalignError("findings need links of predicates, and so a method other than classifier")
        pairs = {pair.ids: pair for pair in corpus.pairs}
        yield from linked.each(_Extractor(extract, pairs, _printer(corpus, options), vocabulary))


class LinkedCorpus(NamedTuple):
    """A corpus whose links are found by a search, or taken from `--results`."""

    corpus: Corpus
    options: FindingOptions

    def each(self, summarise: Callable[[Result], T]) -> Iterator[T]:
        """Apply a function to the result of each pair; or with `--accepted`, of each that is accepted."""
        results = self.options["results"]
        align = load_saved(self.corpus, results).align if results else align_pair
        run = learn(_accepted_part(self.corpus) if self.options["accepted"] else self.corpus)
        if _is_quicker_in_one_process(run.corpus, self.options):
            return (summarise(align(run, index)) for index in range(len(run.corpus.pairs)))
        return align_all(run, summarise, align)


@contextmanager
def links_of(
    source: FilePath, target: FilePath, options: FindingOptions, method: str | None, min_score: float | None
) -> Iterator[LinkedCorpus]:
    """Open two treebanks. `method` and `min_score` take the place of those in the options."""
    if options["accepted"] and not options["decisions"]:
        raise LfgalignError("--accepted needs --decisions FILE, the file in which review has saved them")
    results = options["results"]
    for_links = options.copy()
    for_links["min_score"] = min_score
    if not (options["lpt"] or options["text"]):  # they are for the examples alone
        for_links["letters"] = None
    run_options = options_for_saved(for_links, results) if results else for_links
    run_options["method"] = method
    with open_corpus(source, target, run_options, will_search=not results) as corpus:
        yield LinkedCorpus(corpus, options)


def _printer(corpus: Corpus, options: FindingOptions) -> Printer:
    """Without `--glosses`, a dictionary glosses a source from XLE by its translations."""

    def readings() -> Iterator[Sides[Analysis]]:
        return (pair.first_readings() for pair in corpus.pairs if not pair.error)

    scripts = own_scripts(options["letters"], options["encoding"], readings())
    if options["glosses"]:
        return Printer(scripts, read_glosses(paths_of(options["glosses"]), options["encoding"], readings(), scripts))
    dictionaries = [dictionary for dictionary in (corpus.aids.word_list, corpus.aids.dictionary) if dictionary]
    first = next(readings(), None) if dictionaries else None
    if first is None or first.source.structures is None:
        return Printer(scripts, Sides({}, {}))
    return Printer(scripts, Sides(first_glosses(entry for each in dictionaries for entry in each.entries()), {}))


def _is_quicker_in_one_process(corpus: Corpus, options: FindingOptions) -> bool:
    """Stored links need no search. Another process would take longer to send their alignments than to restore them."""
    has_only_stored_links = bool(options["results"]) and not options["decisions"]
    return has_only_stored_links and options["jobs"] == 1 and len(corpus.pairs) <= MAX_PICTURES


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
