"""The last step: hand each pair with its evidence to the method, and make a `Result` of its answer.

Begin with `align_pair`. A *candidate* is one whole alignment of the pair, and *constraints* are a user's decisions.
"""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice
from typing import TypeVar

from lfgalign.evidence.table import ItemEvidence
from lfgalign.link_model.batch import Weighed, weigh_all
from lfgalign.link_model.model import Phase
from lfgalign.methods.edited import between_predicates, with_edits
from lfgalign.methods.method import Search, SearchOptions, Task
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints
from lfgalign.model.enums import Level
from lfgalign.model.options import part
from lfgalign.model.wording import notes_on_fragments
from lfgalign.pipeline.learn import Run, counted_items, pair_evidence
from lfgalign.pipeline.runtime.cache import Cache, cache_key
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain
from lfgalign.pipeline.runtime.workers import in_chunks, map_chunks

T = TypeVar("T")

# A pair may be no translation if its confidence is under this share of the run's sureness, within these bounds.
_DOUBTFUL_SHARE, _LEAST_DOUBTFUL, _MOST_DOUBTFUL = 0.6, 0.15, 0.35
_DOUBTFUL = 0.25  # where that is not known, or is of another kind than the method's scores


def align_pair(
    run: Run, index: int, constraints: Constraints | None = None, options: SearchOptions | None = None
) -> Result:
    """Align one pair of the corpus. If it cannot be aligned, the result has an `error`.

    Review passes `constraints` in the place of the decisions file's, and `options` in the place of some of the run's.
    """
    corpus = run.corpus
    pair = corpus.pairs[index]
    result = Result(pair.source.id, pair.target.id, corpus.signature, error=pair.error)
    result.member_ids = pair.sides.map(lambda stored: stored.member_ids)
    result.user_note = corpus.aids.decision(index).user_note
    if not pair.error and corpus.method.level == Level.PREDICATES and not pair.has_predicates:
        result.error = "one side has no predicates"
    if result.error:
        result.source, result.target = pair.sides.map(lambda stored: None if stored.error else stored.sentence().first)
        return result

    if constraints is None:
        decision = corpus.aids.decision(index)
        constraints = decision.constraints
        result.notes += decision.notes
        result.accepted, result.to_check = decision.is_accepted, decision.changes
    task = task_for(run, index, constraints, options)
    # By default this is `search` in methods/principles/search.py. It is given the method's own options only.
    search = corpus.method.search(task, part(corpus.options, corpus.method.options))
    _add_candidates(result, search, task, constraints)
    result.doubtful = result.best is not None and result.confidence < _doubtful_under(run) and not constraints.exact
    return result


def _doubtful_under(run: Run) -> float:
    """Between close languages, a confidence is suspect that is usual between distant ones."""
    if run.sureness is None or run.corpus.method.name != "principles" or run.corpus.options["strict"]:
        return _DOUBTFUL
    return min(max(_DOUBTFUL_SHARE * run.sureness, _LEAST_DOUBTFUL), _MOST_DOUBTFUL)


def _add_candidates(result: Result, search: Search, task: Task, constraints: Constraints) -> None:
    top = task.options["top"]  # None asks for all: one is taken now, and `Result.ranked` takes the rest on demand
    candidates = (with_edits(candidate, constraints) for candidate in search.candidates)
    result.alignments = list(islice(candidates, top or 1))
    result.count, result.ties = search.count, search.ties
    result.notes += search.notes
    if result.best is None:
        result.source, result.target = task.sentences.source.first, task.sentences.target.first
        result.error = search.failure
        return
    result.source, result.target = result.best.analyses
    result.notes += notes_on_fragments(result.best.analyses)
    result.confidence = _confidence(result.best)
    if top is None:
        result._rest = candidates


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
    run: Run,
    summarise: Callable[[Result], T],
    align: Callable[[Run, int], Result] = align_pair,
    only: Container[int] | None = None,
) -> Iterator[T]:
    """Align every pair, apply `summarise` to each result, and yield the summaries in input order.

    `summarise` runs in the worker process that aligned the pair, so that little need be sent back. With `only`, the
    other pairs are skipped.
    """
    options = run.corpus.options
    chunks = in_chunks(range(len(run.corpus.pairs)))
    only = range(len(run.corpus.pairs)) if only is None else only
    key = _key_of_weighing(run)
    if options["top"] is None:  # candidates that are found one by one cannot come from another process
        for chunk in chunks:
            weighed = _with_weighing(run, key, chunk)
            for index in filter(only.__contains__, chunk):
                yield summarise(align(weighed, index))
    else:
        for summaries in map_chunks(
            partial(_align_chunk, run, key, summarise, align, only), chunks, options, "aligning"
        ):
            yield from summaries
    Cache(is_on=key is not None).trim()


def _with_weighing(run: Run, key: str | None, chunk: Sequence[int]) -> Run:
    return replace(run, weighed=_WeighedChunk(run, chunk, key).of_pair)


def _align_chunk(
    run: Run,
    key: str | None,
    summarise: Callable[[Result], T],
    align: Callable[[Run, int], Result],
    only: Container[int],
    chunk: Sequence[int],
) -> list[T]:
    run = _with_weighing(run, key, chunk)
    return [summarise(align(run, index)) for index in chunk if index in only]


def whole_result(result: Result) -> Result:
    """For `align_all`, where the results themselves are wanted."""
    return result


def _key_of_weighing(run: Run) -> str | None:
    """A name made from all that the probabilities depend on; None if they are not to be kept.

    An encoder's part is not kept, as its model may change under its name.
    """
    if run.key is None or run.similarities:
        return None
    model = to_plain(run.corpus.models.link_model.phases[Phase.FINAL])
    return cache_key("weighed", [run.key.encode(), model]) if model else None


class _WeighedChunk:
    """The link model's probabilities for all pairs of a chunk, found at once and kept in the cache under `key`.

    Pairs with several readings or with a user's decisions are left to their own `EvidenceTable`.
    """

    def __init__(self, run: Run, chunk: Sequence[int], key: str | None) -> None:
        self._run = run
        self._key = key and cache_key("weighed", [key.encode(), repr(list(chunk)).encode()])
        self._indexes = []
        for index in run.corpus.readable(chunk):
            is_packed = any(stored.is_packed for stored in run.corpus.pairs[index].sides)
            if not is_packed and run.corpus.aids.decision(index).constraints == NO_CONSTRAINTS:
                self._indexes.append(index)

    def of_pair(self, index: int) -> Weighed | None:
        return self._weighed[index] if index in self._indexes else None

    @cached_property
    def _weighed(self) -> dict[int, Weighed]:
        if not self._key:
            return self._weigh()
        cache = Cache(is_on=True)
        weighed = from_plain(cache.get(self._key), dict[int, Weighed])
        if weighed is None:
            weighed = self._weigh()
            if data := to_plain(weighed):
                cache.put(self._key, data)
        return weighed

    def _weigh(self) -> dict[int, Weighed]:
        phase = Phase.ENCODER if self._run.similarities else Phase.FINAL
        tables = []
        for index in self._indexes:
            items = counted_items(self._run.corpus, index)
            evidence = pair_evidence(self._run, index, items, NO_CONSTRAINTS)
            tables.append(ItemEvidence(evidence, *items))
        return dict(zip(self._indexes, weigh_all(self._run.corpus.models.link_model, phase, tables), strict=True))
