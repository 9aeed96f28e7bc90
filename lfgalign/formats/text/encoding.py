"""Which encoding a file has, told from its bytes."""

import codecs
import re
from pathlib import Path
from typing import IO

from lfgalign.model.errors import input_error, warn

BLOCK_SIZE = 256 * 1024  # bytes that are read at a time

_BYTE_ORDER_MARKS = {  # UTF-32 first, as its little-endian mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
ZIP_OR_OFFICE = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DECLARATION = re.compile(rb"""(?:-\*-.*?coding: *|<\?xml[^>]*encoding=["'])(?P<name>[\w-]+)""")  # Emacs's or XML's
_NOT_IN_CP1252 = re.compile(rb"[\x81\x8d\x8f\x90\x9d]")
_NOT_TEXT = re.compile(rb"[\x00-\x08\x0e-\x19]")
_WORD_BEYOND_ASCII = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")

_LATIN_ENCODINGS = ("cp1252", "mac-roman", "cp1250", "cp850")
_WINDOWS_ENCODINGS = ("cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257")
_COMMON_ENCODINGS = (*_WINDOWS_ENCODINGS, "koi8_r", "gb18030", "big5", "shift_jis", "euc_kr")


def detect_encoding(file: IO[bytes], path: Path, given: str | None) -> str:
    """The name of the encoding to read an open file with.

    A byte-order mark decides, and valid UTF-8 is UTF-8 whatever the file declares. Any other file has the encoding
    that the user has `given`, or else the one that it declares, or else one that is guessed, with a warning.
    """
    start = file.read(BLOCK_SIZE)
    if marked := marked_encoding(start):
        return marked
    if start.startswith(ZIP_OR_OFFICE):
        raise input_error(path, "this is a spreadsheet, a document or an archive; save it as CSV or plain text")
    block = _first_block_not_in_utf8(file, start)
    if block is None:
        return "utf-8"
    if given:
        return given
    if _is_damaged_utf8(start if block is start else start + block):
        return "utf-8"  # so that reading stops at the bad character, and names its line
    return _declared_encoding(start, block) or _guessed_encoding(block, path)


def marked_encoding(start: bytes) -> str | None:
    """The encoding that the start of a file shows: by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, name in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return name
    sample = start[:2000]
    if 0 not in sample:
        return None
    even_zeros = sample[::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if max(even_zeros, odd_zeros) > 4 * min(even_zeros, odd_zeros) + max(1, len(sample) // 40):
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def is_encoding(name: str) -> bool:
    """Does Python know a text encoding of this name?"""
    try:
        b"a".decode(name, "ignore")
    except (LookupError, ValueError):
        return False
    return True


def _first_block_not_in_utf8(file: IO[bytes], start: bytes) -> bytes | None:
    """Read on from the block `start` to the first that is not valid UTF-8; None if all are."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    block = start
    try:
        decoder.decode(block)
        while following := file.read(BLOCK_SIZE):
            block = following
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return block
    return None


def _is_damaged_utf8(data: bytes) -> bool:
    """Is at least half of what lies beyond ASCII valid UTF-8? In any other encoding next to nothing would be."""
    text = data.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii >= 2 * text.count("\ufffd")


def _declared_encoding(start: bytes, block: bytes) -> str | None:
    """What the start of a file declares, unless `block`, which is not UTF-8, shows that to be wrong."""
    declaration = _DECLARATION.search(start[:300])
    if declaration is None or not is_encoding(declaration["name"].decode()):
        return None
    name = codecs.lookup(declaration["name"].decode()).name
    if name.startswith(("utf", "ascii")):
        return None
    if name == "iso8859-1" and not _NOT_IN_CP1252.search(block):
        return "cp1252"  # Windows calls this Latin-1 too; it has quotation marks and dashes besides
    return name


def _guessed_encoding(block: bytes, path: Path) -> str:
    """Guess from the words that have bytes beyond ASCII, and show the user one of them as it will be read."""
    if len(_NOT_TEXT.findall(block[:4000])) > 4:
        raise input_error(path, "this is not a text file")
    words = _WORD_BEYOND_ASCII.findall(block)[:2000] or [b""]
    name = _latin_encoding(words) or _detected_by_library(words)
    example = words[0].decode(name, "replace")
    warn(
        f"{path}: not UTF-8, so read as {name}, which gives words such as {example!r}. "
        "If that is wrong, name the encoding with --encoding"
    )
    return name


def _latin_encoding(words: list[bytes]) -> str | None:
    """The first encoding of the Latin alphabet in which all the words look like words."""
    sample = b" ".join(words)
    beyond_ascii = sum(byte > 127 for byte in sample)
    if beyond_ascii > len(sample) / 2:  # another alphabet
        return None
    for name in _LATIN_ENCODINGS:
        if all(_looks_like_a_word(word.decode(name, "replace")) for word in words):
            return name
    return None


def _looks_like_a_word(text: str) -> bool:
    """Apart from punctuation it has only letters, and no capital in the middle."""
    letters = text.strip("“”‘’«»–—…€°\xa0").replace("’", "")
    if not letters:
        return True
    return letters.isalpha() and (len(letters) == 1 or letters[1:].islower() or letters.isupper())


def _detected_by_library(words: list[bytes]) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words), cp_isolation=list(_COMMON_ENCODINGS)).best()
    return best.encoding if best else "latin-1"
