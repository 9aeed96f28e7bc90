"""What the first two passes learn of a corpus, kept in the cache so that the next run need not make them again."""

from collections.abc import Mapping
from typing import NamedTuple

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.lexicon import Cooccurrence, DraftLinks, Lexicon
from lfgalign.link_model.model import Phase
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.load import StoredSentence
from lfgalign.pipeline.runtime.cache import Cache, cache_key
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain
from lfgalign.pipeline.runtime.spool import SpooledValue

_MOST_CELLS = 25_000_000  # pairs of words in all; the drafts of a larger corpus would take too much memory at once


class Drafts(NamedTuple):
    lexicon: Lexicon
    links: Mapping[int, SpooledValue[DraftLinks]]  # by the pair's index


class _Entry(NamedTuple):
    cooccurrence: Cooccurrence
    linked: Floats
    links: dict[int, DraftLinks]


def key_of_drafts(corpus: Corpus) -> str | None:
    """A name made from all that the drafts depend on; None if they are not to be kept.

    That is the sentences, their pairing, the model and the aids. It is not the method, or how results are shown.
    """
    aids, model = corpus.aids, corpus.models.link_model
    cells = sum(pair.source.word_count * pair.target.word_count for pair in corpus.pairs)
    if not corpus.options["cache"] or cells > _MOST_CELLS:
        return None
    pairs = []
    for index in corpus.readable(range(len(corpus.pairs))):
        sentences = [_mark_of(stored) for stored in corpus.pairs[index].sides]
        if None in sentences:
            return None
        word_links = aids.word_links[index].fetch() if index in aids.word_links else ()
        pairs.append((index, sentences, aids.decision(index).constraints, word_links))
    dictionaries = [dictionary and sorted(dictionary.entries()) for dictionary in (aids.dictionary, aids.word_list)]
    plain = to_plain([pairs, dictionaries, model.phases[Phase.DRAFT], model.features], sort=True)
    if plain is None:
        return None
    return cache_key("drafts", [plain, aids.text.digest() if aids.text else b""])


def _mark_of(stored: StoredSentence) -> tuple[str, bool] | bytes | None:
    """Something that differs whenever the sentence does."""
    return (stored.origin, stored.has_predicates) if stored.origin else to_plain(stored.sentence())


def recall_drafts(corpus: Corpus, key: str) -> Drafts | None:
    entry = from_plain(Cache(is_on=True).get(key), _Entry)
    if entry is None:
        return None
    links = {index: corpus.spool.put(links, links.nbytes) for index, links in entry.links.items()}
    return Drafts(Lexicon(entry.cooccurrence, entry.linked), links)


def keep_drafts(drafts: Drafts, key: str) -> None:
    links = {index: spooled.fetch() for index, spooled in drafts.links.items()}
    if data := to_plain(_Entry(drafts.lexicon.cooccurrence, drafts.lexicon.linked, links)):
        cache = Cache(is_on=True)
        cache.put(key, data)
        cache.trim()
