"""A corpus run: read, pair, count co-occurrence, align once to learn the lexicon, and align again."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, Self, TypeVar

import numpy as np

from lfgalign.evidence.items import Ints, Items, items_of
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, Share, lesson
from lfgalign.evidence.spelling import Floats
from lfgalign.evidence.table import Evidence, Table
from lfgalign.formats.decisions import read_decisions
from lfgalign.formats.models import read_model
from lfgalign.formats.pairs import read_pairs
from lfgalign.formats.profiles import load_profile
from lfgalign.formats.treealigner import is_treealigner
from lfgalign.learning.link_model import LinkModel, shipped_model
from lfgalign.methods import Task, method
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import Constraints
from lfgalign.model.errors import LfgalignError, LfgalignWarning, input_error, some
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Sides
from lfgalign.pipeline import word_links
from lfgalign.pipeline.dictionaries import load_dictionary
from lfgalign.pipeline.options import settings_from, signature, with_method
from lfgalign.pipeline.pairing import Pair, pair_by_name, pair_up
from lfgalign.pipeline.spool import Slip, Spool, scratch_folder
from lfgalign.pipeline.treebank import read_treebanks
from lfgalign.pipeline.workers import each

T = TypeVar("T")

CHUNK = 25  # pairs; fixed, so that sums come out the same for any number of jobs
DOUBTFUL = 0.25  # the confidence below which a pair may be no translation


class Corpus:
    """Two treebanks, paired and ready to align. Use it in a `with` block, which removes its scratch files."""

    def __init__(self, source: FilePath, target: FilePath, **options: Any) -> None:
        self.settings = settings_from(options)
        self.paths = Path(source), Path(target)
        with ExitStack() as stack:
            self._spool = Spool(stack.enter_context(scratch_folder()))
            self._load()
            self._scratch: ExitStack | None = stack.pop_all()
        self.signature = signature(self.settings)
        self._lexicon: Lexicon | None = None
        self._drafts: dict[int, Slip] = {}
        self._similarities: dict[int, Slip] = {}
        self.chunks = [range(at, min(at + CHUNK, len(self.pairs))) for at in range(0, len(self.pairs), CHUNK)]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._scratch:
            self._scratch.close()

    def __getstate__(self) -> dict[str, Any]:
        """What a worker process needs; the scratch folder stays the main process's to remove."""
        return {**self.__dict__, "_scratch": None}

    def _label(self, text: str) -> str | None:
        return text if self.settings.progress else None

    def _load(self) -> None:
        settings = self.settings
        profiles = [load_profile(str(name)) for name in settings.profile]
        stored = read_model(Path(settings.model)) if settings.model else None
        self.classifier = None
        if stored and stored["kind"] == "classifier":
            from lfgalign.learning.classifier import Classifier

            self.classifier = Classifier.from_data(stored, Path(str(settings.model)))
        if stored and stored["kind"] == "link-model":
            self.link_model = LinkModel.from_data(stored, Path(str(settings.model)))
        else:
            self.link_model = shipped_model()

        self.treebanks = read_treebanks(self.paths, profiles, settings, self._spool)
        self.pairs = self._pair_up()
        readable = [pair for pair in self.pairs if not pair.error]
        if not readable:
            raise LfgalignError(
                self.pairs[0].error if self.pairs else f"{settings.pairs}: no pair of sentences is named"
            )

        self.settings = with_method(settings, readable, has_classifier=self.classifier is not None)
        self.chose_method = settings.method is None and self.settings.method == "classifier"
        self._dictionary = load_dictionary(settings, readable)
        files = word_links.read_all(list(map(Path, settings.word_links)), self.treebanks, self.pairs, settings.encoding)
        self._word_links = [self._spool.put(own) for own in zip(*files, strict=True)]
        self._decided = self._apply_decisions(settings.decisions) if settings.decisions else {}

    def _apply_decisions(self, path: FilePath) -> dict[int, tuple[Constraints, list[str]]]:
        decisions = read_decisions(Path(path))
        if foreign := decisions.keys() - {(pair.source.id, pair.target.id) for pair in self.pairs}:
            names = some(sorted(" / ".join(ids) for ids in foreign))
            message = f"{path}: has decisions on pairs that are not in this run: {names}"
            warnings.warn(message, LfgalignWarning, stacklevel=1)
        return {
            index: (Constraints(), [f"a decision is stale and was not applied, as {cause}; see it in lfgalign review"])
            if decision.binds and (cause := decision.why_stale(Sides(source.sentence(), target.sentence()), self.level))
            else (decision.constraints(), [])
            for index, (source, target) in self._readable(range(len(self.pairs)))
            if (decision := decisions.get((source.id, target.id)))
        }

    def _pair_up(self) -> list[Pair]:
        if not self.settings.pairs:
            return pair_up(*self.treebanks)
        path, encoding = Path(self.settings.pairs), self.settings.encoding
        source, target = self.treebanks
        if is_treealigner(path):
            from lfgalign.pipeline.nodes import NodeFile

            return pair_by_name(source, target, NodeFile(path, self.treebanks, encoding).pairs())
        return pair_by_name(source, target, read_pairs(path, encoding), is_wider=path.suffix.lower() == ".ids")

    def prepare(self) -> None:
        """Learn the lexicon, and run the encoder. Aligning does this first if it is not done."""
        if self._lexicon is not None:
            return
        encode = self._encoder()
        jobs = self.settings.jobs
        learns = self.settings.learn and len(self.pairs) > 1
        counted = each(self._count, self.chunks, jobs, self._label("counting")) if learns else ()
        self._lexicon = draft = Lexicon.gather(counted)
        if learns:
            taught = replace(draft, linked=np.zeros_like(draft.linked))
            for drafts, places, weights in each(self._draft, self.chunks, jobs, self._label("learning")):
                self._drafts |= drafts
                taught.learn(places, weights)
            self._lexicon = taught
        if encode:
            for similarities in each(encode, self.chunks, 1, self._label("encoding")):
                self._similarities |= similarities

    def _readable(self, chunk: range) -> Iterator[tuple[int, Pair]]:
        return ((index, self.pairs[index]) for index in chunk if not self.pairs[index].error)

    def _counted(self, index: int) -> tuple[Items, Items]:
        """What a pair gives to the lexicon: the readings that the user decided on, or else the first."""
        source, target = self.pairs[index]
        decided = self.constraints(index)[0]
        left, right = (
            items_of(entry.sentence().reading(names)) if names else entry.items()
            for entry, names in ((source, decided.readings.source), (target, decided.readings.target))
        )
        return left, right

    def _count(self, chunk: range) -> Cooccurrence:
        return Cooccurrence.of(self._counted(index) for index, _ in self._readable(chunk))

    def _draft(self, chunk: range) -> tuple[dict[int, Slip], Ints, Floats]:
        drafts, places, weights = {}, [np.zeros(0, np.int64)], [np.zeros(0, np.float32)]
        for index, _ in self._readable(chunk):
            source, target = self._counted(index)
            evidence = self._evidence(index, Share(source.keys, target.keys), self.constraints(index)[0])
            table = Table(evidence, source, target, "draft")
            links, own_places, own_weights = lesson(table.counts, table.probability)
            drafts[index] = self._spool.put(links)
            places.append(own_places)
            weights.append(own_weights)
        return drafts, np.concatenate(places), np.concatenate(weights)

    def _encoder(self) -> Callable[[range], dict[int, Slip]] | None:
        if not self.settings.encoder:
            return None
        from lfgalign.evidence.encoder import Encoder

        encoder = Encoder(self.settings.encoder)
        if "encoder" not in self.link_model.phases:
            raise input_error(str(self.settings.model), "this model was not fitted for use with --encoder")

        def encode(chunk: range) -> dict[int, Slip]:
            pairs = dict(self._readable(chunk))
            readings = [(s.sentence().readings[0], t.sentence().readings[0]) for s, t in pairs.values()]
            return dict(zip(pairs, map(self._spool.put, encoder.similarities(readings)), strict=True))

        return encode

    @property
    def level(self) -> str:
        """What the method links first, and so what decisions are about."""
        return "constituents" if self.settings.method == "classifier" else "predicates"

    def constraints(self, index: int) -> tuple[Constraints, list[str]]:
        """What the user's decisions ask of a pair, and a note if they are stale."""
        return self._decided.get(index, (Constraints(), []))

    def _evidence(self, index: int, share: Share, constraints: Constraints) -> Evidence:
        assert self._lexicon is not None
        given = self._word_links[index].fetch() if self._word_links else ()
        links = [(own.sure, own.possible) for own in given if own.sure or own.possible]
        similarity = self._similarities[index].fetch() if index in self._similarities else None
        words: Any = (), ()
        if links or similarity is not None:
            words = tuple([word.id for word in entry.sentence().readings[0].words] for entry in self.pairs[index])
        return Evidence(self.link_model, self._lexicon, self._dictionary, share, links, similarity, words, constraints)

    def task(self, index: int, constraints: Constraints) -> Task:
        """A readable pair with all its evidence."""
        self.prepare()
        sentences, items = [e.sentence() for e in self.pairs[index]], self._counted(index)
        links = self._drafts[index].fetch() if index in self._drafts else None
        evidence = self._evidence(index, Share(items[0].keys, items[1].keys, links), constraints)
        for sentence, own in zip(sentences, items, strict=True):
            if len(sentence.readings) == 1:
                evidence.items[sentence.readings[0]] = own
        return Task(sentences[0], sentences[1], evidence, self.settings, self.classifier)

    def align(self, index: int, constraints: Constraints | None = None, **changes: Any) -> Result:
        """One pair's result. `constraints` stand in for the decisions file's, and `changes` for some settings."""
        pair = self.pairs[index]
        result = Result(pair.source.id, pair.target.id, self.signature, error=pair.error)
        if not pair.error and self.settings.method != "classifier" and not all(e.has_predicates for e in pair):
            result.error = "one side has no predicates; use --method classifier"
        if result.error:
            result.source, result.target = (entry.sentence().readings[0] if entry.stored else None for entry in pair)
            return result
        if constraints is None:
            constraints, result.notes = self.constraints(index)
        task = self.task(index, constraints)
        if changes:
            task = replace(task, settings=replace(task.settings, **changes))
        found = method(str(task.settings.method))(task)
        result.alignments = list(islice(found.candidates, task.settings.top or 1))
        result.count, result.ties, result.notes = found.count, found.ties, result.notes + found.notes
        if best := result.best:
            result.source, result.target = best.source, best.target
            result.confidence = _confidence(best)
            result.doubtful = result.confidence < DOUBTFUL and not constraints.exact
            result._rest = None if task.settings.top else found.candidates
        else:
            result.source, result.target, result.error = task.source.readings[0], task.target.readings[0], found.failure
        return result

    def results(self) -> Iterator[Result]:
        """Every pair's result, in order."""
        return self.each(_unchanged)

    def each(self, use: Callable[[Result], T]) -> Iterator[T]:
        """`use` of every pair's result, in order. It runs where the pair is aligned, so little need be sent back."""
        self.prepare()
        if self.settings.top is None:  # an endless list of candidates cannot come from another process
            return (use(self.align(index)) for index in range(len(self.pairs)))
        chunks = each(partial(self._align_chunk, use), self.chunks, self.settings.jobs, self._label("aligning"))
        return (outcome for chunk in chunks for outcome in chunk)

    def _align_chunk(self, use: Callable[[Result], T], chunk: range) -> list[T]:
        return [use(self.align(index)) for index in chunk]


def _unchanged(result: Result) -> Result:
    return result


def _confidence(best: Alignment) -> float:
    sides = best.source, best.target
    if all(side.predicates for side in sides) and (best.links or not best.constituents):
        linked = sum(link.score * (len(link.source) + len(link.target)) for link in best.links)
        return linked / sum(len(side.predicates) for side in sides)
    words = sum(len({link[side] for link in best.word_links}) for side in (0, 1))
    return words / sum(len(side.words) for side in sides)
