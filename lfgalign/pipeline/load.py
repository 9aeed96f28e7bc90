"""The first step: read each side, a file or a folder, into the scratch files of `spool.py`.

The way of one file is `_store_file`, `read_file` and `store`. The rest shares the files out among processes.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lfgalign.evidence.items import Items, items_of
from lfgalign.formats.files import check_encoding
from lfgalign.formats.folders import UniqueIds, composed, treebank_files
from lfgalign.formats.profiles import Profile, load_profile
from lfgalign.formats.readers import read_file, warn_of_unused
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.options import paths_of
from lfgalign.model.sides import Sides
from lfgalign.pipeline.options import InputOptions
from lfgalign.pipeline.spool import Spool, SpooledValue
from lfgalign.pipeline.workers import in_chunks, map_chunks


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
    former_id: str = ""  # its id in release 0.1
    parallel_id: str = ""
    member_ids: tuple[str, ...] = ()  # if it is a unit of several sentences
    spooled_sentence: SpooledValue[Sentence] | None = None
    spooled_items: SpooledValue[Items] | None = None
    spooled_bare_items: SpooledValue[Items] | None = None

    def bare_tree(self) -> "StoredSentence":
        """As `Sentence.bare_tree`. The classifier judges a tree as it is given, whatever its heads are."""
        return self._replace(has_predicates=False, spooled_items=self.spooled_bare_items) if self.is_tree_only else self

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


_Keep: TypeAlias = Callable[[Sentence, str], StoredSentence]  # stores a sentence of the file with this name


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

    chunks = [chunk for listed in files.values() for chunk in in_chunks(listed)]
    keep = partial(store, spool=spool, with_items=with_items)
    store_files = partial(_store_files, profiles=profiles, encoding=options["encoding"], keep=keep)
    stored: dict[Path, list[StoredSentence]] = {}
    for stored_chunk in map_chunks(store_files, chunks, options, "reading"):
        stored |= stored_chunk

    treebanks = {path: _treebank(path, [stored[file] for file in listed]) for path, listed in files.items()}
    return Sides(treebanks[paths.source], treebanks[paths.target])


def _store_files(
    files: Sequence[Path], profiles: Sequence[Profile], encoding: str | None, keep: _Keep
) -> dict[Path, list[StoredSentence]]:
    return {file: _store_file(file, profiles, encoding, keep) for file in files}


def _store_file(file: Path, profiles: Sequence[Profile], encoding: str | None, keep: _Keep) -> list[StoredSentence]:
    """A file that cannot be read to its end counts as one unreadable sentence, named like the file."""
    name = composed(file.stem)
    stored = []
    for sentence in _sentences_or_error(file, profiles, encoding):
        if isinstance(sentence, LfgalignError):
            return [StoredSentence(name, name, str(sentence))]
        if isinstance(sentence, Unreadable):
            stored.append(StoredSentence(composed(sentence.id), name, sentence.error, parallel_id=sentence.parallel_id))
        else:
            stored.append(keep(sentence, name))
    return stored or [StoredSentence(name, name, str(input_error(file, "there is no sentence in this file")))]


def _sentences_or_error(
    file: Path, profiles: Sequence[Profile], encoding: str | None
) -> Iterator[Sentence | Unreadable | LfgalignError]:
    """Catches the errors of reading only: one of the spool, such as a full disk, must end the run."""
    try:
        yield from read_file(file, profiles, encoding)
    except LfgalignError as error:
        yield error


def store(sentence: Sentence, file: str, spool: Spool, with_items: bool = True) -> StoredSentence:
    """Put a sentence in the spool. `file` is the name of its file, without the ending."""
    first = sentence.first
    held = spool.hold(sentence) if len(sentence.readings) == 1 else None
    return StoredSentence(
        id=composed(sentence.id),
        file=file,
        word_count=len(first.words),
        has_predicates=bool(first.predicates),
        is_tree_only=first.is_tree_only,
        has_tree=bool(first.tree),
        is_packed=len(sentence.readings) > 1,
        former_id=composed(sentence.former_id or sentence.id),
        parallel_id=sentence.parallel_id,
        spooled_sentence=held or spool.put(sentence),
        spooled_items=spool.put(items_of(first)) if with_items and not held else None,
        spooled_bare_items=spool.put(items_of(first.bare_tree())) if with_items and first.is_tree_only else None,
    )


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
