"""The third step: learn a lexicon from the corpus itself, and run the encoder if there is one.

The paper takes LPT-correspondence from a dictionary, if there is one. Here the corpus itself supplies evidence too, so
that none is needed.

The corpus is gone through twice. The first pass counts which words occur together. The second drafts
each pair's links from those counts, and counts which words get linked. `pair_evidence` then puts all
that is known about one pair together.

An *item* is a predicate or a function word. The work is done in *chunks* of pairs, which processes can share.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import median
from typing import NamedTuple

from lfgalign.evidence.encoder import Encoder, Similarity, encoder_named, typical_clarity
from lfgalign.evidence.items import Items, items_of
from lfgalign.evidence.lessons import Lesson, Lessons
from lfgalign.evidence.lexicon import Cooccurrence, DraftLinks, Lexicon, LinkCounts, OwnCounts
from lfgalign.evidence.table import GivenLinks
from lfgalign.link_model.batch import Weighed, draft_all
from lfgalign.link_model.model import Phase
from lfgalign.link_model.table import Evidence, EvidenceTable
from lfgalign.model.analysis import Choices
from lfgalign.model.decision import Constraints
from lfgalign.model.errors import input_error, warn
from lfgalign.model.sides import Sides
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.load import StoredSentence
from lfgalign.pipeline.runtime.lexicon_cache import Drafts, keep_drafts, key_of_drafts, recall_drafts
from lfgalign.pipeline.runtime.spool import SpooledValue
from lfgalign.pipeline.runtime.workers import in_chunks, map_chunks

_USELESS, _UNCLEAR = 0.28, 0.34  # clarity; runs have 0.19 to 0.33 in Ancient Greek, and 0.34 to 0.48 in Korean
_FEW_PAIRS = 8
_MOST_ITEMS = 300  # in a longer sentence everything occurs with everything, which teaches little and takes long


@dataclass(frozen=True)
class Run:
    """A corpus with what has been learned from it, ready to be aligned. The mappings go by a pair's index."""

    corpus: Corpus
    lexicon: Lexicon
    draft_links: Mapping[int, SpooledValue[DraftLinks]] = field(default_factory=dict)
    similarities: Mapping[int, SpooledValue[Similarity]] = field(default_factory=dict)  # of words, by the encoder
    lessons: Lessons = field(default_factory=Lessons)
    sureness: float | None = None  # how much of a typical pair the draft links with confidence, from 0 to 1
    key: str | None = None  # stands for all that has been learned, in the cache
    weighed: Callable[[int], Weighed | None] | None = None  # gives a pair's probabilities, if its chunk has them


class _DraftedChunk(NamedTuple):
    links: dict[int, SpooledValue[DraftLinks]]
    link_counts: LinkCounts


def learn(corpus: Corpus) -> Run:
    """Learn all that can be learned before any pair is aligned for good.

    A pair is judged by what the other pairs teach. So with a single pair, as with `--no-learn`, the lexicon is empty.
    """
    encoder = load_encoder(corpus)  # first, so that a wrong name costs no time
    run = Run(corpus, Lexicon.gather())
    if corpus.options["learn"] and len(corpus.pairs) > 1:
        key = key_of_drafts(corpus)
        lexicon, draft_links = _drafts(corpus, key)
        run = Run(corpus, lexicon, draft_links, sureness=_sureness(list(draft_links.values())), key=key)
        for index in corpus.readable(list(corpus.aids.decisions)):
            run.lessons.replace(index, lesson_of(corpus, index, corpus.aids.decision(index).constraints))
    if encoder:
        run = replace(run, similarities=encode(corpus, encoder))
    return run


def _sureness(drafts: Sequence[SpooledValue[DraftLinks]]) -> float | None:
    """The median of a sample of the pairs; None if they are too few to say what is typical."""
    if len(drafts) < _FEW_PAIRS:
        return None
    sample = [draft.fetch().astype(float) for draft in drafts[:: 1 + len(drafts) // 100]]
    return float(median(2 * (links * links).sum() / sum(links.shape) for links in sample))


def _drafts(corpus: Corpus, key: str | None) -> Drafts:
    """The outcome of both passes; from the cache, if an earlier run had the same input."""
    drafts = recall_drafts(corpus, key) if key else None
    if drafts is None:
        drafts = _draft_links(Run(corpus, _count_cooccurrence(corpus)))
        if key:
            keep_drafts(drafts, key)
    return drafts


def _count_cooccurrence(corpus: Corpus) -> Lexicon:
    """A lexicon that knows in how many pairs each source item and each target item occur together."""
    chunks = in_chunks(range(len(corpus.pairs)))
    return Lexicon.gather(map_chunks(partial(_count_chunk, corpus), chunks, corpus.options, "counting"))


def _count_chunk(corpus: Corpus, chunk: Sequence[int]) -> Cooccurrence:
    return Cooccurrence.of(filter(_teaches, (counted_items(corpus, index) for index in corpus.readable(chunk))))


def _teaches(items: Sides[Items]) -> bool:
    """Is a pair counted and drafted for the lexicon?"""
    return max(len(items.source), len(items.target)) <= _MOST_ITEMS


def _draft_links(run: Run) -> Drafts:
    """Draft every pair's links, and give them with a lexicon that has counted them.

    A draft is the link model's probability for each two items. No method searches, and no principle applies.
    """
    corpus = run.corpus
    lexicon = run.lexicon.without_links()
    draft_links: dict[int, SpooledValue[DraftLinks]] = {}
    chunks = in_chunks(range(len(corpus.pairs)))
    for drafted in map_chunks(partial(_draft_chunk, run), chunks, corpus.options, "learning"):
        draft_links |= drafted.links
        lexicon.add_links(drafted.link_counts)
    return Drafts(lexicon, draft_links)


def _draft_chunk(run: Run, chunk: Sequence[int]) -> _DraftedChunk:
    corpus = run.corpus
    tables = {}
    for index in corpus.readable(chunk):
        table = draft_table(run, index, corpus.aids.decision(index).constraints)
        if _teaches(table.items):
            tables[index] = table
    links, link_counts = {}, []
    for index, draft in zip(tables, draft_all(corpus.models.link_model, list(tables.values())), strict=True):
        links[index] = corpus.spool.put(draft.links, draft.links.nbytes)
        link_counts.append(draft.link_counts)
    return _DraftedChunk(links, LinkCounts.joined(link_counts))


def draft_table(run: Run, index: int, constraints: Constraints) -> EvidenceTable:
    """A pair's evidence as it is before the lexicon has counted any links."""
    items = counted_items(run.corpus, index)
    return EvidenceTable(pair_evidence(run, index, items, constraints), *items, Phase.DRAFT)


def load_encoder(corpus: Corpus) -> Encoder | None:
    if not corpus.options["encoder"]:
        return None
    name = str(corpus.options["encoder"])
    encoder = encoder_named(name, corpus.models.link_model.adapters_for(name))
    if Phase.ENCODER not in corpus.models.link_model.phases:
        raise input_error(str(corpus.options["model"]), "this model was not fitted for use with --encoder")
    return encoder


def encode(corpus: Corpus, encoder: Encoder) -> dict[int, SpooledValue[Similarity]]:
    """For each readable pair, how similar the encoder finds each source word and each target word.

    There are none if it does not know the languages, as it would then do harm.
    """

    def encode_chunk(chunk: Sequence[int]) -> dict[int, SpooledValue[Similarity]]:
        indexes = corpus.readable(chunk)
        matrices = encoder.similarities([corpus.pairs[index].first_readings() for index in indexes])
        return {index: corpus.spool.put(matrix) for index, matrix in zip(indexes, matrices, strict=True)}

    in_one_process = corpus.options.copy()
    in_one_process["jobs"] = 1  # the encoder uses all the cores by itself
    similarities: dict[int, SpooledValue[Similarity]] = {}
    for part in map_chunks(encode_chunk, in_chunks(range(len(corpus.pairs))), in_one_process, "encoding"):
        similarities |= part
    clarity = typical_clarity(similarity.fetch() for similarity in similarities.values())
    if clarity < _UNCLEAR:
        outcome = "so it is not used" if clarity < _USELESS else "so it may not help"
        warn(
            f"the encoder {corpus.options['encoder']} finds these sentences hardly alike, {outcome}. "
            "It may not know one of the languages, or its script; or the sentences are paired wrongly"
        )
    if clarity < _USELESS:
        return {}
    return similarities


def counted_items(corpus: Corpus, index: int) -> Sides[Items]:
    """What a pair gives to the lexicon: the items of the readings that the user decided on, or else of the first."""
    pair = corpus.pairs[index]
    readings = corpus.aids.decision(index).constraints.readings
    return Sides(_items_of_reading(pair.source, readings.source), _items_of_reading(pair.target, readings.target))


def lesson_of(corpus: Corpus, index: int, constraints: Constraints) -> Lesson:
    """What a decision on a readable pair teaches the others."""
    sides = zip(corpus.pairs[index].sides, constraints.readings, strict=True)
    return Lesson.of(Sides(*(_items_of_reading(stored, choices) for stored, choices in sides)), constraints)


def _items_of_reading(stored: StoredSentence, choices: Choices | None) -> Items:
    return items_of(stored.sentence().reading(choices)) if choices else stored.items()


def pair_evidence(run: Run, index: int, counted: Sides[Items], constraints: Constraints) -> Evidence:
    """All that speaks for or against the links of one pair.

    `counted` are its `counted_items`. What they gave to the lexicon is taken out again, as `own_counts`, so that the
    pair is no evidence for itself. `constraints` are the links and readings that the user has decided on.
    """
    corpus = run.corpus
    files = corpus.aids.word_links[index].fetch() if index in corpus.aids.word_links else ()
    given_links = [GivenLinks(file.sure, file.possible) for file in files if file.sure or file.possible]
    draft_links = run.draft_links[index].fetch() if index in run.draft_links else None
    similarity = run.similarities[index].fetch() if index in run.similarities else None
    word_ids: Sides[Sequence[str]] = Sides((), ())
    if given_links or similarity is not None:
        word_ids = corpus.pairs[index].first_readings().map(lambda analysis: [word.id for word in analysis.words])
    return Evidence(
        model=corpus.models.link_model,
        lexicon=run.lexicon,
        own_counts=OwnCounts.of(counted, draft_links) if _teaches(counted) else None,
        dictionary=corpus.aids.dictionary,
        word_list=corpus.aids.word_list,
        text=corpus.aids.text,
        word_links=given_links,
        similarity=similarity,
        word_ids=word_ids,
        constraints=constraints,
        taught=partial(run.lessons.offset, index) if run.lessons else None,
    )
