"""One side of a corpus: a file or a folder, read into the spool."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from lfgalign import formats
from lfgalign.evidence.items import Items, items_of
from lfgalign.formats.folders import Ids, composed, files_of, without_strays
from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.settings import Settings
from lfgalign.pipeline.spool import Slip, Spool
from lfgalign.pipeline.workers import each

_FILES_IN_CHUNK = 25


class Entry(NamedTuple):
    """A sentence in the spool, or the reason why it could not be read. `items` are its first reading's."""

    id: str
    file: str  # the name of its file, without the ending
    error: str | None = None
    words: int = 0
    has_predicates: bool = False
    has_tree: bool = False
    is_packed: bool = False
    stored: tuple[Slip, Slip] | None = None

    def sentence(self) -> Sentence:
        assert self.stored
        sentence: Sentence = self.stored[0].fetch()
        return sentence if composed(sentence.id) == self.id else sentence.renamed(self.id)

    def items(self) -> Items:
        assert self.stored
        items: Items = self.stored[1].fetch()
        return items


@dataclass(frozen=True)
class Treebank:
    path: Path
    entries: list[Entry]


class _File(NamedTuple):
    path: Path
    entries: list[Entry]
    is_treebank: bool


def store(sentence: Sentence, file: str, spool: Spool) -> Entry:
    first = sentence.readings[0]
    stored = spool.put(sentence), spool.put(items_of(first))
    return Entry(
        composed(sentence.id),
        file,
        None,
        len(first.words),
        bool(first.predicates),
        bool(first.tree),
        len(sentence.readings) > 1,
        stored,
    )


def read_treebanks(
    paths: Sequence[Path], profiles: Sequence[Profile], settings: Settings, spool: Spool
) -> list[Treebank]:
    """Raises an error for a side of which nothing can be read. Stray files in a folder only get a warning."""
    listed = {path: files_of(path) for path in paths}
    chunks = [
        files[at : at + _FILES_IN_CHUNK] for files in listed.values() for at in range(0, len(files), _FILES_IN_CHUNK)
    ]
    work = partial(_read_files, profiles=profiles, encoding=settings.encoding, spool=spool)
    read = {
        file.path: file for chunk in each(work, chunks, settings.jobs, "reading" * settings.progress) for file in chunk
    }
    treebanks = {path: _treebank(path, [read[file] for file in files]) for path, files in listed.items()}
    return [treebanks[path] for path in paths]


def _read_files(paths: list[Path], profiles: Sequence[Profile], encoding: str | None, spool: Spool) -> list[_File]:
    files = []
    for path in paths:
        name = composed(path.stem)
        try:
            sentences = formats.read(path, profiles, encoding)
        except LfgalignError as error:
            files.append(_File(path, [Entry(name, name, str(error))], is_treebank=False))
            continue
        entries: list[Entry] = []
        while True:
            try:  # only reading may fail here; a full disk must end the run
                sentence = next(sentences, None)
            except LfgalignError as error:
                entries = [Entry(name, name, str(error))]
                break
            if sentence is None:
                break
            if isinstance(sentence, Unreadable):
                entries.append(Entry(composed(sentence.id), name, sentence.error))
            else:
                entries.append(store(sentence, name, spool))
        entries = entries or [Entry(name, name, str(input_error(path, "there is no sentence in this file")))]
        files.append(_File(path, entries, is_treebank=True))
    return files


def _treebank(path: Path, files: list[_File]) -> Treebank:
    kept = set(without_strays(path, {file.path: file.is_treebank for file in files}))
    ids = Ids()
    entries = [e._replace(id=ids.unique(e.id, e.file)) for file in files if file.path in kept for e in file.entries]
    ids.warn(path)
    if not any(entry.stored for entry in entries):
        raise LfgalignError(entries[0].error)
    return Treebank(path, entries)
