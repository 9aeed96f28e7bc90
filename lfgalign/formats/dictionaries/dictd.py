"""dictd, as FreeDict ships it: the articles in `NAME.dict.dz` or `NAME.dict`, and their places in `NAME.index`.

An article is text for people. Its first line has the headword, and the translations follow:

    case /keis/ <n>
    1. affaire, cas
          "an example"
    2. boîte
"""

import re
import string
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair
from lfgalign.formats.dictionaries.words import PUBLISHED_LEADING_WORDS, without_notes, words_in
from lfgalign.formats.text.files import open_bytes, read_lines, read_start
from lfgalign.model.errors import input_error
from lfgalign.model.limits import MAX_SENTENCE_CHARACTERS

_ENDINGS_OF_ARTICLES = (".dict.dz", ".dict", ".dict.gz")
_DIGITS = {digit: value for value, digit in enumerate(f"{string.ascii_uppercase}{string.ascii_lowercase}0123456789+/")}
_INDEX_LINE = re.compile(r"(?P<key>[^\t]*)\t(?P<start>[A-Za-z0-9+/]{1,8})\t(?P<size>[A-Za-z0-9+/]{1,8})(?:\t.*)?")
_ABOUT_THE_FILE = re.compile(r"^00-?database", re.MULTILINE)
_NUMBERED = re.compile(r"\s*(?:\d{1,2}|[IVX]{1,4})\.(?:\s|$)")
_REMARK = re.compile(r"""\s*(?:["“„]|- |(?:see(?: also)?|synonyms?|antonyms?|notes?):)""", re.IGNORECASE)


class _Place(NamedTuple):
    """Where an article is, in bytes."""

    start: int
    size: int


class _Index(NamedTuple):
    articles: list[_Place]
    descriptions: list[_Place]  # of the dictionary itself


def is_dictd(file: DictionaryFile) -> bool:
    articles = _articles_path(file.path)
    if articles.name.endswith(_ENDINGS_OF_ARTICLES) and _index_path(articles).is_file():
        return True
    return file.path.name.endswith(".dict.dz") or bool(_ABOUT_THE_FILE.search(read_start(file.path)))


def read_dictd(file: DictionaryFile) -> Iterator[WordPair]:
    """`file` may be either of the two files."""
    path = _articles_path(file.path)
    if path.suffix == ".index":
        raise input_error(path, f"this is the index of a dictd dictionary; put {path.stem}.dict.dz beside it")
    if not _index_path(path).is_file():
        raise input_error(path, f"a dictd dictionary needs its index; put {_index_path(path).name} beside it")
    file.further_files += [path, _index_path(path)]
    index = _read_index(_index_path(path), file.encoding)
    # WikDict, the source of many of FreeDict's dictionaries, defines each sense on the line after its translations.
    has_definitions = any("WikDict" in text for text in _texts(path, index.descriptions, file.encoding))
    for article in _texts(path, index.articles, file.encoding):
        heading, _, body = article.strip().partition("\n")
        yield from file.entry(words_in(heading, PUBLISHED_LEADING_WORDS), _translations(body, has_definitions))


def _articles_path(path: Path) -> Path:
    if path.suffix == ".index":
        for ending in _ENDINGS_OF_ARTICLES:
            if path.with_suffix(ending).is_file():
                return path.with_suffix(ending)
    return path


def _index_path(articles: Path) -> Path:
    name = articles.name.removesuffix(".dz").removesuffix(".gz").removesuffix(".dict")
    return articles.with_name(f"{name}.index")


def _read_index(path: Path, encoding: str | None) -> _Index:
    """The places in the order of the file, each once: an article with several headwords is listed under each."""
    articles, descriptions = set(), set()
    for number, line in read_lines(path, encoding):
        if fields := _INDEX_LINE.fullmatch(line):
            place = _Place(_number(fields["start"]), _number(fields["size"]))
            if _ABOUT_THE_FILE.match(fields["key"]):
                descriptions.add(place)
            else:
                articles.add(place)
        elif line.strip():
            raise input_error(path, "a line of a dictd index has a word, its place and its size, with tabs", number)
    return _Index(sorted(articles), sorted(descriptions))


def _number(base64: str) -> int:
    number = 0
    for digit in base64:
        number = 64 * number + _DIGITS[digit]
    return number


def _texts(path: Path, places: list[_Place], encoding: str | None) -> Iterator[str]:
    with open_bytes(path) as file:
        end = 0
        for start, size in places:
            if start < end:  # inside the article before; going back would unpack the file again
                continue
            if start > end:
                file.seek(start)
            data = file.read(min(size, MAX_SENTENCE_CHARACTERS))
            if len(data) < size:
                raise input_error(path, "the file is cut off, or its index belongs to another dictionary")
            end = start + size
            yield unicodedata.normalize("NFC", _decoded(data, path, encoding))


def _decoded(data: bytes, path: Path, encoding: str | None) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeError:
        if encoding:
            return data.decode(encoding, "replace")
    cause = "an article is not UTF-8; name the encoding with --encoding, or see that the index belongs to this file"
    raise input_error(path, cause)


def _translations(body: str, has_definitions: bool) -> list[str]:
    """Those on the first line of text, on each numbered line, and on further lines at the margin."""
    translations: list[str] = []
    for line in body.split("\n"):
        if not line.strip() or _REMARK.match(line):
            continue
        is_continuation = not has_definitions and not line.startswith((" ", "\t"))
        if not translations or is_continuation or _NUMBERED.match(line):
            translations += words_in(without_notes(line).replace("~", " ").strip(), PUBLISHED_LEADING_WORDS)
    return list(dict.fromkeys(translations))
