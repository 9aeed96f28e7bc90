"""The first step: read each side, a file or a folder, into the spool of `spool.py`.

The way of some files is `_read`, `Parser.parse` and `_store_all`. The rest asks the cache first, and shares the files
out among processes.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from lfgalign.evidence.items import Items, items_of
from lfgalign.formats.profiles import load_profile
from lfgalign.formats.readers import reader_for, warn_of_unused
from lfgalign.formats.text.files import check_encoding
from lfgalign.formats.text.folders import UniqueIds, composed, treebank_files
from lfgalign.model.analysis import Sentence
from lfgalign.model.errors import LfgalignError, input_error, warn
from lfgalign.model.options import paths_of
from lfgalign.model.sides import Sides
from lfgalign.pairing.fit import Sketch
from lfgalign.pipeline.options import InputOptions
from lfgalign.pipeline.runtime.cache import Cache
from lfgalign.pipeline.runtime.collector import lasting_objects
from lfgalign.pipeline.runtime.notices import caught_warnings
from lfgalign.pipeline.runtime.parse_cache import Chunk, DamagedPage, PageWriter, ParsedSentence, Parser
from lfgalign.pipeline.runtime.spool import Spool, SpooledValue
from lfgalign.pipeline.runtime.workers import in_chunks, map_chunks


class StoredSentence(NamedTuple):
    """A sentence that waits in the spool, or the reason why it could not be read.

    The few facts that the run needs of every sentence are kept at hand. They are those of its first reading.
    """

    id: str
    file: str  # the name of its file, without the ending
    error: str | None = None
    word_count: int = 0
    has_predicates: bool = False
    is_tree_only: bool = False
    has_tree: bool = False
    is_packed: bool = False
    is_parsed: bool = True
    sketch: Sketch = Sketch()
    former_id: str = ""  # its id in release 0.1
    parallel_id: str = ""
    member_ids: tuple[str, ...] = ()  # if it is a unit of several sentences
    origin: str = ""  # its place in the cache, which changes with all that it depends on; empty if it has none
    spooled_sentence: SpooledValue[Sentence] | None = None
    spooled_items: SpooledValue[Items] | None = None

    def bare_tree(self) -> "StoredSentence":
        """As `Sentence.bare_tree`. The classifier links a tree as it is given; its heads serve only as evidence."""
        return self._replace(has_predicates=False) if self.is_tree_only else self

    def sentence(self) -> Sentence:
        """The sentence itself, fetched from the spool, under the id that it has in the treebank."""
        assert self.spooled_sentence, self.error
        sentence = self.spooled_sentence.fetch()
        if not self.has_predicates:
            sentence = sentence.bare_tree()
        return sentence if composed(sentence.id) == self.id else sentence.renamed(self.id)

    def items(self) -> Items:
        """The predicates and function words of its first reading, as the link model sees them."""
        return self.spooled_items.fetch() if self.spooled_items else items_of(self.sentence().first)


@dataclass(frozen=True)
class Treebank:
    """One side of the corpus. Its sentences are in the order of the input, and their ids are unique."""

    path: Path
    sentences: list[StoredSentence]


class _StoredChunk(NamedTuple):
    sentences: list[list[StoredSentence]]  # of each file
    warnings: list[str]


def load_treebanks(paths: Sides[Path], options: InputOptions, spool: Spool, with_items: bool = True) -> Sides[Treebank]:
    """Read both sides. A sentence that cannot be read keeps its place, with its error.

    Without `with_items`, a sentence's items are built each time that they are asked for, which is quicker for a run
    that links nothing. Raises `LfgalignError` for a side of which nothing can be read.
    """
    if options["encoding"]:
        check_encoding(options["encoding"])
    profiles = [load_profile(str(name)) for name in paths_of(options["profile"])]
    files = {path: treebank_files(path) for path in dict.fromkeys(paths)}  # read once, if both sides are the same
    warn_of_unused(profiles, list(chain.from_iterable(files.values())))

    parser = Parser(profiles, options["encoding"], Cache(options["cache"]), with_items, options["tokenised"])
    chunks = [chunk for listed in files.values() for chunk in in_chunks(listed)]
    stored: dict[Path, list[StoredSentence]] = {}
    with lasting_objects():
        stored_chunks = _store_chunks(chunks, parser, options, spool)
    for chunk, stored_chunk in zip(chunks, stored_chunks, strict=True):
        stored.update(zip(chunk, stored_chunk.sentences, strict=True))
        for message in stored_chunk.warnings:
            warn(message)

    for file in stored.keys() - set(paths):
        stored[file] = _unless_plain_text(file, stored[file])
    treebanks = {path: _treebank(path, [stored[file] for file in listed]) for path, listed in files.items()}
    return Sides(treebanks[paths.source], treebanks[paths.target])


def _unless_plain_text(file: Path, sentences: list[StoredSentence]) -> list[StoredSentence]:
    """In a folder of treebank files, one that reads only as plain text is damaged."""
    try:
        if not all(stored.is_parsed for stored in sentences):
            reader_for(file)
    except LfgalignError as error:
        return [StoredSentence(sentences[0].file, sentences[0].file, str(error))]
    return sentences


def _store_chunks(
    chunks: list[Sequence[Path]], parser: Parser, options: InputOptions, spool: Spool
) -> list[_StoredChunk]:
    """Take from the cache what it has, and share the reading of the rest out among processes."""
    keyed = [parser.keyed(files) for files in chunks]
    recalled = [_recall(chunk, parser, spool) for chunk in keyed]
    unread = [chunk for chunk, stored in zip(keyed, recalled, strict=True) if stored is None]
    read = iter(list(map_chunks(partial(_read, parser=parser, spool=spool), unread, options, "reading")))
    if unread:
        parser.cache.trim()
    return [stored or next(read) for stored in recalled]


def _recall(chunk: Chunk, parser: Parser, spool: Spool) -> _StoredChunk | None:
    files, key = chunk.files, chunk.key
    contents = parser.contents(key) if key else None
    if key is None or contents is None:
        return None
    try:
        return _StoredChunk(_store_all(parser.recall(key, contents), files, key, spool), contents.warnings)
    except DamagedPage:
        return None


def _read(chunk: Chunk, parser: Parser, spool: Spool) -> _StoredChunk:
    files, key = chunk.files, chunk.key
    pages = PageWriter(parser.cache, key)
    with caught_warnings() as warnings:
        sentences = _store_all(chain.from_iterable(map(pages.add, parser.parse(files))), files, key, spool)
    if key and chunk.has_changed():  # a file was saved meanwhile, so the key may be that of its old content
        return _StoredChunk([[stored._replace(origin="") for stored in file] for file in sentences], warnings)
    pages.finish(warnings, parser.with_items)
    return _StoredChunk(sentences, warnings)


def _store_all(
    sentences: Iterable[ParsedSentence], files: Sequence[Path], key: str | None, spool: Spool
) -> list[list[StoredSentence]]:
    """A file that cannot be read to its end counts as one unreadable sentence, named like the file."""
    names = [composed(file.stem) for file in files]
    stored: list[list[StoredSentence]] = [[] for _ in files]
    for number, parsed in enumerate(sentences):
        name = names[parsed.file]
        if parsed.sentence:
            stored[parsed.file].append(_spooled(parsed, name, f"{key}:{number}" if key else "", spool))
        elif parsed.unreadable:
            id, error, parallel_id = parsed.unreadable
            stored[parsed.file].append(StoredSentence(composed(id), name, error, parallel_id=parallel_id))
        else:
            stored[parsed.file] = [StoredSentence(name, name, parsed.error)]
    for file, name, of_file in zip(files, names, stored, strict=True):
        if not of_file:
            of_file.append(StoredSentence(name, name, str(input_error(file, "there is no sentence in this file"))))
    return stored


def store(sentence: Sentence, file: str, spool: Spool) -> StoredSentence:
    """Put a sentence in the spool. `file` is the name of its file, without the ending."""
    return _spooled(ParsedSentence(0, sentence).with_items(), file, "", spool)


def _spooled(parsed: ParsedSentence, file: str, origin: str, spool: Spool) -> StoredSentence:
    sentence, items = parsed.sentence, parsed.items
    assert sentence is not None
    first = sentence.first
    parts = sum(len(reading.words) + len(reading.predicates) + len(reading.tree) for reading in sentence.readings)
    return StoredSentence(
        id=composed(sentence.id),
        file=file,
        word_count=len(first.words),
        has_predicates=bool(first.predicates),
        is_tree_only=first.is_tree_only,
        has_tree=bool(first.tree),
        is_packed=len(sentence.readings) > 1,
        is_parsed=first.is_parsed,
        sketch=Sketch.of(first.words),
        former_id=composed(sentence.former_id or sentence.id),
        parallel_id=sentence.parallel_id,
        origin=origin,
        spooled_sentence=spool.put(sentence, _size(parts), is_record=True),
        spooled_items=_spooled_items(items, spool),
    )


def _spooled_items(items: Items | None, spool: Spool) -> SpooledValue[Items] | None:
    return None if items is None else spool.put(items, _size(len(items)), is_record=True)


def _size(parts: int) -> int:
    """About how many bytes of memory a sentence takes, or its items, by the number of words, nodes or items."""
    return 2000 + 350 * parts


def _treebank(path: Path, files: list[list[StoredSentence]]) -> Treebank:
    """Join the sentences of one side's files, and make their ids unique."""
    ids, former_ids = UniqueIds(), UniqueIds()
    sentences = []
    for file in files:
        for stored in file:
            former_id = stored.former_id and former_ids.unique(stored.former_id, stored.file)
            sentences.append(stored._replace(id=ids.unique(stored.id, stored.file), former_id=former_id))
    ids.warn(path)
    if all(stored.error for stored in sentences):
        raise LfgalignError(sentences[0].error)
    return Treebank(path, sentences)
