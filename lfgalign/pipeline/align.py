"""The last step: hand each pair with its evidence to the method, and make a `Result` of its answer.

Begin with `align_pair`. A *candidate* is one whole alignment of the pair, and *constraints* are a user's decisions.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeVar

from lfgalign.methods.edited import with_edits
from lfgalign.methods.method import Search, SearchOptions, Task
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints
from lfgalign.model.enums import Level
from lfgalign.model.options import part
from lfgalign.pipeline.imported.former import between_predicates, with_decided_words
from lfgalign.pipeline.learn import Run, counted_items, pair_evidence
from lfgalign.pipeline.runtime.cache import Cache
from lfgalign.pipeline.runtime.workers import in_chunks, map_chunks
from lfgalign.pipeline.weighed import WeighedChunk, key_of_weighing

T = TypeVar("T")

DOUBTFUL = 0.25  # the confidence below which a pair may be no translation
_PREDICATE_PAIRS_AT_ONCE = 20_000  # in the searches that are in memory together, besides the last


class _Begun(NamedTuple):
    """A pair on its way to a result. One that cannot be aligned has no task."""

    result: Result
    task: Task | None = None
    constraints: Constraints = NO_CONSTRAINTS

    @property
    def predicate_pairs(self) -> int:
        """In all its pairs of readings."""
        if self.task is None:
            return 0
        source, target = (sum(len(reading.predicates) for reading in side.readings) for side in self.task.sentences)
        return source * target


def align_pair(
    run: Run, index: int, constraints: Constraints | None = None, options: SearchOptions | None = None
) -> Result:
    """Align one pair of the corpus. If it cannot be aligned, the result has an `error`.

    Review passes `constraints` in the place of the decisions file's, and `options` in the place of some of the run's.
    """
    begun = _begin(run, index, constraints, options)
    return _complete(begun, _search(run, begun))


def _begin(
    run: Run, index: int, constraints: Constraints | None = None, options: SearchOptions | None = None
) -> _Begun:
    corpus = run.corpus
    pair = corpus.pairs[index]
    result = Result(pair.source.id, pair.target.id, corpus.signature, error=pair.error)
    result.member_ids = pair.sides.map(lambda stored: stored.member_ids)
    result.user_note = corpus.aids.decision(index).user_note
    if not pair.error and corpus.method.level == Level.PREDICATES and not pair.has_predicates:
        result.error = "one side has no predicates"
    if result.error:
        result.source, result.target = pair.sides.map(lambda stored: None if stored.error else stored.sentence().first)
        return _Begun(result)

    if constraints is None:
        decision = corpus.aids.decision(index)
        constraints = decision.constraints
        result.notes += decision.notes
        result.accepted = decision.is_accepted
    return _Begun(result, task_for(run, index, constraints, options), constraints)


def _search(run: Run, begun: _Begun) -> Search | None:
    """By default this is `search` in methods/principles/search.py. It is given the method's own options only."""
    if begun.task is None:
        return None
    method = run.corpus.method
    return method.search(begun.task, part(run.corpus.options, method.options))


def _complete(begun: _Begun, search: Search | None) -> Result:
    result, task, constraints = begun
    if task is None or search is None:
        return result
    top = task.options["top"]  # None asks for all: one is taken now, and `Result.ranked` takes the rest on demand
    candidates = (
        with_edits(with_decided_words(candidate, constraints), constraints) for candidate in search.candidates
    )
    result.alignments = list(islice(candidates, top or 1))
    result.count, result.ties = search.count, search.ties
    result.notes += search.notes
    if result.best is None:
        result.source, result.target = task.sentences.source.first, task.sentences.target.first
        result.error = search.failure
        return result
    result.source, result.target = result.best.analyses
    result.confidence = _confidence(result.best)
    result.doubtful = result.confidence < DOUBTFUL and not constraints.exact
    if top is None:
        result._rest = candidates
    return result


def task_for(run: Run, index: int, constraints: Constraints, options: SearchOptions | None = None) -> Task:
    """Fetch a readable pair from the spool, and put it together with its evidence and the options of the search."""
    corpus = run.corpus
    sentences = corpus.pairs[index].sentences()
    counted = counted_items(corpus, index)
    evidence = pair_evidence(run, index, counted, between_predicates(constraints, sentences))
    for sentence, items in zip(sentences, counted, strict=True):
        if len(sentence.readings) == 1:  # its items need not be built again
            evidence.known_items[sentence.first] = items
    if run.weighed and constraints == NO_CONSTRAINTS and (weighed := run.weighed(index)):
        evidence.weighed[sentences.map(lambda sentence: sentence.first)] = weighed
    search_options = part(corpus.options, SearchOptions)
    search_options.update(options or {})
    return Task(sentences, evidence, search_options, corpus.models.classifier)


def _confidence(best: Alignment) -> float:
    """The share of the predicates that is linked, weighed by the links' scores; for the classifier, of the words."""
    source, target = best.analyses
    if source.predicates and target.predicates and (best.links or not best.constituents):
        linked = sum(link.score * (len(link.source) + len(link.target)) for link in best.links)
        return linked / (len(source.predicates) + len(target.predicates))
    source_words = {source_word for source_word, _ in best.word_links}
    target_words = {target_word for _, target_word in best.word_links}
    return (len(source_words) + len(target_words)) / (len(source.words) + len(target.words))


def align_all(
    run: Run, summarise: Callable[[Result], T], align: Callable[[Run, int], Result] = align_pair
) -> Iterator[T]:
    """Align every pair, apply `summarise` to each result, and yield the summaries in input order.

    `summarise` runs in the worker process that aligned the pair, so that little need be sent back.
    """
    options = run.corpus.options
    chunks = in_chunks(range(len(run.corpus.pairs)))
    key = key_of_weighing(run)
    if options["top"] is None:  # candidates that are found one by one cannot come from another process
        for chunk in chunks:
            weighed = _with_weighing(run, key, chunk)
            for index in chunk:
                yield summarise(align(weighed, index))
    else:
        for summaries in map_chunks(partial(_align_chunk, run, key, summarise, align), chunks, options, "aligning"):
            yield from summaries
    Cache(is_on=key is not None).trim()


def _with_weighing(run: Run, key: str | None, chunk: Sequence[int]) -> Run:
    return replace(run, weighed=WeighedChunk(run, chunk, key).of_pair)


def _align_chunk(
    run: Run,
    key: str | None,
    summarise: Callable[[Result], T],
    align: Callable[[Run, int], Result],
    chunk: Sequence[int],
) -> list[T]:
    run = _with_weighing(run, key, chunk)
    if align is align_pair and run.corpus.options["top"] == 1:  # more candidates would take too much memory
        return list(map(summarise, _align_step_by_step(run, chunk)))
    return [summarise(align(run, index)) for index in chunk]


def _align_step_by_step(run: Run, chunk: Sequence[int]) -> list[Result]:
    """As `align_pair` for each. It is quicker to take many pairs through one step before the next."""
    results: list[Result] = []
    waiting: list[_Begun] = []
    size = 0
    for index in chunk:
        begun = _begin(run, index)
        waiting.append(begun)
        size += begun.predicate_pairs
        if size > _PREDICATE_PAIRS_AT_ONCE or index == chunk[-1]:
            results += map(_complete, waiting, [_search(run, begun) for begun in waiting])
            waiting, size = [], 0
    return results


def whole_result(result: Result) -> Result:
    """For `align_all`, where the results themselves are wanted."""
    return result
