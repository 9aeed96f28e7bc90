"""The parsed sentences of a chunk of files: from the cache if an earlier run has left them there, or else read anew.

A chunk is kept in *pages* of sentences, so that a large file is never in memory whole. A last entry, its *contents*,
says how many pages there are and what warnings the reading gave.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lfgalign.evidence.items import Items, items_of
from lfgalign.formats.profiles import Profile
from lfgalign.formats.readers import read_file
from lfgalign.formats.text.files import file_digest
from lfgalign.formats.trees.tiger import external_files
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError
from lfgalign.pipeline.runtime.cache import MAX_BYTES, Cache, cache_key
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain

_SENTENCES_IN_PAGE = 50
_FORMATS_WITHOUT_PARTS = (".pl", ".conllu")


class ParsedSentence(NamedTuple):
    """A sentence with its items; or one that is `unreadable`; or the `error` of a file that cannot be read on."""

    file: int  # its position in the chunk
    sentence: Sentence | None = None
    items: Items | None = None
    unreadable: Unreadable | None = None
    error: str | None = None

    def with_items(self) -> "ParsedSentence":
        return self._replace(items=items_of(self.sentence.first)) if self.sentence else self


@dataclass(frozen=True)
class Chunk:
    """Some files of one side. `key` is their name in the cache, as they were at these `dates`."""

    files: Sequence[Path]
    key: str | None
    dates: list[int]

    def __len__(self) -> int:
        return len(self.files)

    def has_changed(self) -> bool:
        return _dates(self.files) != self.dates


def _dates(files: Sequence[Path]) -> list[int]:
    try:
        return [file.stat().st_mtime_ns for file in files]
    except OSError:
        return []


class Contents(NamedTuple):
    pages: int
    warnings: list[str]
    has_items: bool


class DamagedPage(Exception):
    """A part of a chunk is missing from the cache, or is not what was put there."""


@dataclass(frozen=True)
class Parser:
    """Reads files as the options of one run say."""

    profiles: Sequence[Profile]
    encoding: str | None
    cache: Cache
    with_items: bool = True
    tokenised: bool = False

    def keyed(self, files: Sequence[Path]) -> Chunk:
        dates = _dates(files)
        return Chunk(files, self._key(files), dates)

    def _key(self, files: Sequence[Path]) -> str | None:
        """The name of these files in the cache; None if they cannot be kept there.

        Their paths count besides their content, as ids and messages are made from those.
        """
        if not self.cache.is_on:
            return None
        parts = [repr((self.encoding, self.tokenised, len(self.profiles))).encode()]
        try:
            for file in [*(profile.path for profile in self.profiles if profile.path), *files]:
                parts += [bytes(file), file_digest(file)]
        except LfgalignError:
            return None
        if any(file.suffix not in _FORMATS_WITHOUT_PARTS and external_files(file) for file in files):
            return None  # a TIGER file whose sentences are in other files
        return cache_key("sentences", parts)

    def parse(self, files: Sequence[Path]) -> Iterator[list[ParsedSentence]]:
        """The files' sentences, in pages. Their items are built a page at a time, which is quicker than in turns."""
        for page in self._pages(files):
            yield [parsed.with_items() for parsed in page] if self.with_items else page

    def _pages(self, files: Sequence[Path]) -> Iterator[list[ParsedSentence]]:
        page = []
        for parsed in self._read(files):
            page.append(parsed)
            is_packed = parsed.sentence is not None and len(parsed.sentence.readings) > 1  # and so perhaps large
            if len(page) == _SENTENCES_IN_PAGE or is_packed:
                yield page
                page = []
        if page:
            yield page

    def _read(self, files: Sequence[Path]) -> Iterator[ParsedSentence]:
        """Catches the errors of reading only: one of the caller's, such as a full disk, must end the run."""
        for position, file in enumerate(files):
            try:
                for sentence in read_file(file, self.profiles, self.encoding, self.tokenised):
                    if isinstance(sentence, Unreadable):
                        yield ParsedSentence(position, unreadable=sentence)
                    else:
                        yield ParsedSentence(position, sentence)
            except LfgalignError as error:
                yield ParsedSentence(position, error=str(error))

    def contents(self, key: str) -> Contents | None:
        """None if the cache lacks the chunk, or has it without the items that this run needs."""
        contents = from_plain(self.cache.get(key), Contents)
        return contents if contents and (contents.has_items or not self.with_items) else None

    def recall(self, key: str, contents: Contents) -> Iterator[ParsedSentence]:
        """What `parse` gave in an earlier run. Raises `DamagedPage`, perhaps after some sentences."""
        for number in range(contents.pages):
            page = from_plain(self.cache.get(f"{key}-{number}"), list[ParsedSentence])
            if page is None:
                raise DamagedPage
            yield from page


class PageWriter:
    """Puts the sentences of a chunk into the cache as they come. Without a key it does nothing."""

    def __init__(self, cache: Cache, key: str | None) -> None:
        self._cache, self._key = cache, key
        self._pages = self._bytes = 0

    def add(self, page: list[ParsedSentence]) -> list[ParsedSentence]:
        """Gives the page back, so that it can be applied to pages on their way."""
        data = to_plain(page) if self._key else None
        if data is None or self._bytes + len(data) > MAX_BYTES // 2:  # the other side needs room too
            self._key = None
        else:
            self._cache.put(f"{self._key}-{self._pages}", data)
            self._pages += 1
            self._bytes += len(data)
        return page

    def finish(self, warnings: list[str], has_items: bool) -> None:
        if self._key and (contents := to_plain(Contents(self._pages, warnings, has_items))):
            self._cache.put(self._key, contents)
