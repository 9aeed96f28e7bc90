"""The one place where users' files are decoded and written."""

import codecs
import contextlib
import os
import re
import stat
import unicodedata
import warnings
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO, TextIO

from lfgalign.model.errors import LfgalignError, LfgalignWarning, input_error
from lfgalign.model.limits import MAX_FILE_BYTES, MAX_SENTENCE_CHARACTERS

_BLOCK = 1 << 18
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""(?:-\*-.*?coding: *|<\?xml[^>]*encoding=["'])([\w-]+)""")
_LEGACY_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_NOT_TEXT = re.compile(rb"[\x00-\x08\x0e-\x19]")


def grammar_file(name: str) -> Path:
    """A file of `grammars/`: inside the package once it is installed, beside it in a checkout."""
    package = Path(__file__).parent.parent
    inside = package / "grammars"
    return (inside if inside.is_dir() else package.parent / "grammars") / name


@contextlib.contextmanager
def open_bytes(path: Path) -> Iterator[IO[bytes]]:
    """Open a file, unpacking it if it is gzipped. Any failure becomes an error that names it."""
    try:
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            if not stat.S_ISREG(status.st_mode):
                raise input_error(path, "this is a pipe or a device; save the text to a file first")
            if status.st_size > MAX_FILE_BYTES:
                raise input_error(path, f"the file is larger than the limit of {MAX_FILE_BYTES >> 30} GB; split it")
            if file.peek(2)[:2] != b"\x1f\x8b":
                yield file
                return
            import gzip

            with gzip.GzipFile(fileobj=file) as unpacked:
                yield unpacked  # type: ignore[misc]
    except FileNotFoundError:
        raise input_error(path, "there is no such file or folder") from None
    except IsADirectoryError:
        raise input_error(path, "this is a folder, but a file is needed here") from None
    except (OSError, EOFError, zlib.error) as error:
        raise input_error(path, f"the file cannot be read: {getattr(error, 'strerror', None) or error}") from None


def read_blocks(path: Path, encoding: str | None = None) -> Iterator[str]:
    """A file's text in blocks of whole lines, with line ends as `\\n` and accents composed.

    A byte-order mark decides the encoding, and valid UTF-8 is UTF-8 whatever the file declares.
    Otherwise it is `encoding`, or what the file declares, or a guess with a warning.
    """
    with open_bytes(path) as file:
        name = _encoding(file, path, encoding)
        file.seek(0)
        decoder = codecs.getincrementaldecoder(name)()
        line, rest, more = 1, "", True
        while more:
            data = file.read(_BLOCK)
            more = bool(data)
            try:
                text = rest + decoder.decode(data, not more)
            except UnicodeError as error:
                line += data.count(b"\n", 0, getattr(error, "start", 0))
                cause = f"a character here is not valid {name}; retype it, or name the file's encoding with --encoding"
                raise input_error(path, cause, line) from None
            end = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1 if more else len(text)
            text, rest = text[:end], text[end:]
            if len(rest) > MAX_SENTENCE_CHARACTERS:
                raise input_error(path, f"a line is longer than the limit of {MAX_SENTENCE_CHARACTERS >> 20} MB", line)
            if "\r" in text:
                text = text.replace("\r\n", "\n").replace("\r", "\n")
            if text:
                line += text.count("\n")
                yield text if text.isascii() else unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def read_text(path: Path, encoding: str | None = None) -> str:
    return "".join(read_blocks(path, encoding))


def read_lines(path: Path, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """A file's lines, numbered from 1, without their ends."""
    lines = (line for block in read_blocks(path, encoding) for line in block.removesuffix("\n").split("\n"))
    return enumerate(lines, 1)


def read_start(path: Path) -> str:
    """The start of a file, decoded well enough to tell its format."""
    with open_bytes(path) as file:
        data = file.read(_BLOCK)
    return data.decode(_marked(data) or "latin-1", "replace").replace("\r", "\n")


def read_opening(path: Path) -> str:
    """The start of a file from its first sign on."""
    return read_start(path).lstrip("\ufeff \t\n")


def check_encoding(name: str) -> None:
    try:
        b"a".decode(name, "ignore")
    except (LookupError, ValueError):
        raise LfgalignError(
            f"there is no encoding {name!r}; try cp1252, cp1250, cp1251, mac-roman or gb18030"
        ) from None


def _marked(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(data[:2000]) // 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _encoding(file: IO[bytes], path: Path, given: str | None) -> str:
    start = data = file.read(_BLOCK)
    if marked := _marked(start):
        return marked
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise input_error(path, "this is a spreadsheet, a document or an archive; save it as CSV or plain text")
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while data:
            decoder.decode(data)
            if not (following := file.read(_BLOCK)):
                decoder.decode(b"", True)
                break
            data = following
    except UnicodeDecodeError:
        text = (data if data is start else start + data).decode("utf-8", "replace")
        is_damaged = len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd")
        return given or ("utf-8" if is_damaged else _legacy(start, data, path))
    return "utf-8"


def _legacy(start: bytes, block: bytes, path: Path) -> str:
    if declared := _DECLARED.search(start[:300]):
        with contextlib.suppress(LfgalignError):
            check_encoding(declared[1].decode())
            name = codecs.lookup(declared[1].decode()).name
            if not name.startswith(("utf", "ascii")):
                windows = name == "iso8859-1" and not re.search(rb"[\x81\x8d\x8f\x90\x9d]", block)
                return "cp1252" if windows else name
    if len(_NOT_TEXT.findall(block[:4000])) > 4:
        raise input_error(path, "this is not a text file")
    words = _LEGACY_WORD.findall(block)[:2000] or [b""]
    name = _guess(words)
    example = words[0].decode(name, "replace")
    warnings.warn(
        f"{path}: not UTF-8, so read as {name}, which gives words such as {example!r}. "
        "If that is wrong, name the encoding with --encoding",
        LfgalignWarning,
        stacklevel=1,
    )
    return name


def _guess(words: list[bytes]) -> str:
    """Western European if that gives plausible words; else the detector's best."""
    sample = b" ".join(words)
    if 2 * sum(byte > 127 for byte in sample) <= len(sample):
        for name in ("cp1252", "mac-roman", "cp1250", "cp850"):
            decoded = [word.decode(name, "replace").strip("“”‘’«»–—…€°\xa0").replace("’", "") for word in words]
            if all(
                word.isalpha() and (word[1:].islower() or word.isupper() or len(word) < 2) for word in decoded if word
            ):
                return name
    from charset_normalizer import from_bytes

    common = ["cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "koi8_r"]
    best = from_bytes(sample, cp_isolation=[*common, "gb18030", "big5", "shift_jis", "euc_kr"]).best()
    return best.encoding if best else "latin-1"


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """Write a UTF-8 file that takes the place of `path` only once it is complete and on disk."""
    real = Path(os.path.realpath(path))
    draft = real.with_name(f".{real.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
                yield file
            return
        with draft.open("x", encoding="utf-8", errors="replace", newline="\n") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if real.exists():
            draft.chmod(stat.S_IMODE(real.stat().st_mode))
        draft.replace(real)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise input_error(path, f"cannot be written ({error.strerror}); what was there is unchanged") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
