"""The one place where users' files are opened, decoded and written."""

import codecs
import contextlib
import io
import os
import re
import stat
import unicodedata
import zlib
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO, TextIO, TypeVar, cast

from lfgalign.model.errors import LfgalignError, input_error, warn
from lfgalign.model.limits import MAX_FILE_BYTES, MAX_SENTENCE_CHARACTERS

T = TypeVar("T")

BLOCK_SIZE = 256 * 1024  # bytes that are read at a time

_SMALL_FILE_BYTES = 100_000
_BYTES_TO_GUESS_FROM = 16 * 1024**2
_WORD_BEYOND_ASCII = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,29}")
_GZIP_SIGN = b"\x1f\x8b"
_ARCHIVE_SIGNS = {
    "zip": re.compile(rb"PK\x03\x04|PK\x05\x06"),
    "tar": re.compile(rb"(?s:.{257})ustar[\x00 ]"),
    "bzip2": re.compile(rb"BZh[1-9]1AY&SY"),
    "xz": re.compile(rb"\xfd7zXZ\x00"),
    "7z": re.compile(rb"7z\xbc\xaf"),
    "RAR": re.compile(rb"Rar!\x1a"),
}


def grammar_file(name: str) -> Path:
    """A file of `grammars/`: inside the package once it is installed, beside it in a checkout."""
    package = Path(__file__).parents[2]
    if (package / "grammars").is_dir():
        return package / "grammars" / name
    return package.parent / "grammars" / name


def check_encoding(name: str) -> None:
    """Raises `LfgalignError` if the user has named an encoding that does not exist."""
    try:
        b"a".decode(name, "ignore")
    except (LookupError, ValueError):
        advice = "try cp1252, cp1250, cp1251, mac-roman or gb18030"
        raise LfgalignError(f"there is no encoding {name!r}; {advice}") from None


def detect_encoding(file: IO[bytes], path: Path, given: str | None) -> str:
    """The name of the encoding to read an open file with.

    Unicode is read as such, whatever the file declares. Any other file has the encoding that the user has `given`,
    or else the one that chardet finds. The user is warned of that, unless it is what an XML file declares.
    """
    valid = invalid = zeros = 0
    for text in codecs.iterdecode(iter(lambda: file.read(BLOCK_SIZE), b""), "utf-8", "replace"):
        invalid += text.count("\ufffd")
        valid += len(text) - len(text.encode("ascii", "ignore")) - text.count("\ufffd")  # beyond ASCII
        zeros += text.count("\0")  # which UTF-16 is full of
    if zeros <= 1 and invalid <= (0 if given else valid):
        return "utf-8"  # if it is damaged, reading stops at the bad character and names its line
    file.seek(0)
    data = file.read(_BYTES_TO_GUESS_FROM)
    name, media_type = _guess(data)
    if name and name.startswith("utf"):
        return name
    if name is None:
        raise input_error(path, "this is not a text file; save a spreadsheet or a document as CSV or plain text")
    if not given and media_type != "text/xml":
        word = _WORD_BEYOND_ASCII.search(data)
        example = word[0].decode(name, "replace") if word else ""
        advice = "If that is wrong, name the encoding with --encoding"
        warn(f"{path}: not UTF-8, so read as {name}, which gives words such as {example!r}. {advice}")
    return given or name


def _guess(data: bytes) -> tuple[str | None, str | None]:
    """The encoding, which is None for what is not text, and the media type."""
    import chardet

    rare = ["mac-cyrillic"]  # which has the small letters of the far commoner cp1251, but other capitals
    guess = chardet.detect(data, max_bytes=len(data), prefer_superset=True, compat_names=False, exclude_encodings=rare)
    return guess["encoding"], guess["mime_type"]


@contextlib.contextmanager
def open_bytes(path: Path) -> Iterator[IO[bytes]]:
    """Open a file, unpacking it if it is gzipped. Any failure becomes an `LfgalignError` that names it."""
    try:
        with io.FileIO(path) as raw, _buffered(raw, path) as file:
            is_gzipped = file.read(len(_GZIP_SIGN)) == _GZIP_SIGN
            file.seek(0)
            if is_gzipped:
                import gzip

                with gzip.GzipFile(fileobj=file) as unpacked:
                    yield cast(IO[bytes], unpacked)
            else:
                yield file
    except FileNotFoundError:
        raise input_error(path, "there is no such file or folder") from None
    except IsADirectoryError:
        raise input_error(path, "this is a folder, but a file is needed here") from None
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise input_error(path, f"the file cannot be read: {cause}") from None


def _buffered(raw: io.FileIO, path: Path) -> IO[bytes]:
    """A small file is taken into memory at one go, as a treebank may have thousands."""
    status = os.fstat(raw.fileno())
    if not stat.S_ISREG(status.st_mode):  # a file is read more than once
        raise input_error(path, "this is a pipe or a device; save the text to a file first")
    if status.st_size > MAX_FILE_BYTES:
        raise input_error(path, f"the file is larger than the limit of {MAX_FILE_BYTES // 1024**3} GB; split it")
    if 0 < status.st_size < BLOCK_SIZE:
        return io.BytesIO(raw.readall())
    return io.BufferedReader(raw)


def read_blocks(path: Path, encoding: str | None = None) -> Iterator[str]:
    """A file's text in blocks of whole lines, with line ends as `\\n` and accents composed.

    `encoding` is used only for a file that is not in Unicode: see `detect_encoding`.
    """
    with open_bytes(path) as file:
        yield from _blocks_of(file, path, encoding)


def _blocks_of(file: IO[bytes], path: Path, encoding: str | None) -> Iterator[str]:
    encoding = detect_encoding(file, path, encoding)
    file.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1  # the number of the next block's first line
    unfinished_line = ""
    is_at_end = False
    while not is_at_end:
        data = file.read(BLOCK_SIZE)
        is_at_end = not data
        try:
            text = unfinished_line + decoder.decode(data, final=is_at_end)
        except UnicodeError as error:
            line += data.count(b"\n", 0, getattr(error, "start", 0))
            advice = "retype it, or name the file's encoding with --encoding"
            raise input_error(path, f"a character here is not valid {encoding}; {advice}", line) from None
        end = len(text) if is_at_end else _end_of_whole_lines(text)
        unfinished_line = text[end:]
        if len(unfinished_line) > MAX_SENTENCE_CHARACTERS:
            limit = MAX_SENTENCE_CHARACTERS // 1024**2
            raise input_error(path, f"a line is longer than the limit of {limit} MB", line)
        if end:
            block = normalised(text[:end])
            line += block.count("\n")
            yield block


def _end_of_whole_lines(text: str) -> int:
    """A `\\r` at the very end does not count, as its `\\n` may be still to come."""
    return max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1


def normalised(text: str) -> str:
    """With line ends as `\\n` and accents composed."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.replace("\ufeff", ""))  # joined files have byte-order marks inside


def file_digest(path: Path) -> bytes:
    """A hash of a file's content."""
    import hashlib

    digest = hashlib.sha256()
    with open_bytes(path) as file:
        while block := file.read(BLOCK_SIZE):
            digest.update(block)
    return digest.digest()


def read_text(path: Path, encoding: str | None = None) -> str:
    """A file's whole text."""
    return "".join(read_blocks(path, encoding))


def read_lines(path: Path, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """Each line of a file with its number, counted from 1, and without its line end."""
    lines = chain.from_iterable(map(_lines_of, read_blocks(path, encoding)))
    return enumerate(lines, 1)


def _lines_of(block: str) -> list[str]:
    return block.removesuffix("\n").split("\n")


def read_start(path: Path, *, refuse_archive: bool = False) -> str:
    """The start of a file, decoded well enough to tell its format.

    With `refuse_archive`, raises `LfgalignError` for an archive of a kind that `open_bytes` does not unpack.
    """
    with open_bytes(path) as file:
        start = file.read(BLOCK_SIZE)
    for kind, sign in _ARCHIVE_SIGNS.items():
        if refuse_archive and sign.match(start):
            raise input_error(path, f"this is a {kind} archive; unpack it first, and name the file or folder in it")
    encoding = _guess(start)[0] if start.count(0) > 1 else None  # it may be UTF-16
    return start.decode(encoding or "utf-8-sig", "replace").replace("\r", "\n")


def read_opening(path: Path) -> str:
    """The start of a file, without the white space before its first character."""
    return read_start(path).lstrip("\ufeff \t\n")


def composed(name: str) -> str:
    """A file's name, or an id made from one, with its accents composed, as all text inside files is.

    Some systems keep file names with decomposed accents, and an ASCII locale hands them over as bytes.
    """
    if name.isascii():
        return name
    text = name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return unicodedata.normalize("NFC", text)


def named_after_file(path: Path, sentences: Iterator[T]) -> Iterator[tuple[str, T]]:
    """Each sentence of a file with an id, for formats that need not have ids.

    The only sentence of `text.pl` is `text`; several are `text:1`, `text:2` and so on.
    """
    first_two = list(islice(sentences, 2))
    for number, sentence in enumerate(chain(first_two, sentences), 1):
        id = f"{path.stem}:{number}" if len(first_two) > 1 else path.stem
        yield id, sentence


def is_stream(path: Path) -> bool:
    """Is this a device or a pipe, or a name for standard output, which may lead to a file anywhere?"""
    names_an_open_file = os.path.abspath(path).startswith(("/dev/std", "/dev/fd/", "/proc/"))
    return names_an_open_file or (os.path.exists(path) and not os.path.isfile(path))


def is_write_protected(path: Path) -> bool:
    """Is this a file that the user may not write to, or that is marked as read-only for everyone?"""
    anyone_may_write = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    return os.path.isfile(path) and not (os.access(path, os.W_OK) and path.stat().st_mode & anyone_may_write)


def refuse_write_protected(path: Path) -> None:
    """Raises `LfgalignError` for such a file, though its folder would allow another to take its place."""
    if is_write_protected(path):
        raise input_error(path, "this file is write-protected, and is left as it is; choose another name")


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """Open a UTF-8 file for writing, which takes the place of `path` only once it is complete and on disk.

    If `path` is a symbolic link, the file that it points at is replaced. Its permissions are kept.
    """
    real = Path(os.path.realpath(path))
    draft = real.with_name(f".{real.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
                yield file
            return
        refuse_write_protected(path)
        with draft.open("x", encoding="utf-8", errors="replace", newline="\n") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if real.exists():
            draft.chmod(stat.S_IMODE(real.stat().st_mode))
        draft.replace(real)
    except BrokenPipeError:  # the reader of the output has had enough, which is no error
        raise
    except OSError as error:
        raise input_error(path, f"cannot be written ({error.strerror}); what was there is unchanged") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
