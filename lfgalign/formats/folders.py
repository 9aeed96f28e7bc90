"""Folders of treebank files, as people keep them."""

import re
import unicodedata
import warnings
from collections.abc import Mapping
from itertools import chain, count
from pathlib import Path

from lfgalign.model.errors import LfgalignWarning, input_error, some

_TREEBANK_ENDINGS = {".pl", ".conllu"}
_DOCUMENTS = {"readme", "license", "licence", "notes", "thumbs", "desktop"}


def files_of(path: Path) -> list[Path]:
    """A file, or a folder's entries in natural order (2 before 10), without hidden ones."""
    try:
        if not path.is_dir():
            return [path]
        files = [file for file in path.iterdir() if not file.name.startswith(".")]
    except OSError as error:
        raise input_error(path, f"this cannot be opened: {error.strerror}") from None
    return sorted(files, key=lambda file: (natural(composed(file.stem)), file.name))


def natural(name: str) -> str:
    return re.sub(r"\d+", lambda match: match[0].zfill(20), name)


def composed(name: str) -> str:
    """Some systems keep file names with decomposed accents, and an ASCII locale hands them over as bytes."""
    if name.isascii():
        return name
    return unicodedata.normalize("NFC", name.encode("utf-8", "surrogateescape").decode("utf-8", "replace"))


def without_strays(path: Path, is_treebank: Mapping[Path, bool]) -> list[Path]:
    """The files that belong to a folder's treebank: the readable ones, and any other with the same ending."""
    if not path.is_dir():
        return list(is_treebank)
    documents = {file for file in is_treebank if file.stem.lower() in _DOCUMENTS and file.suffix.lower() != ".pl"}
    documents |= {file for file in is_treebank if file.name.lower().endswith(("~", ".bak", ".md")) or file.is_dir()}
    endings = {file.suffix.lower() for file, fits in is_treebank.items() if fits and file not in documents}
    kept = {
        file: None
        for file in is_treebank
        if file not in documents and file.suffix.lower() in endings | _TREEBANK_ENDINGS
    }
    if not kept:
        raise input_error(path, "there is no treebank file in this folder")
    if stray := [file.name for file in is_treebank if file not in kept]:
        warnings.warn(
            f"{path}: passed over what is not part of the treebank: {some(stray)}", LfgalignWarning, stacklevel=1
        )
    return list(kept)


class Ids:
    """Keeps a treebank's sentence ids apart: one that is already used gets its file's name before it."""

    def __init__(self) -> None:
        self._used: set[str] = set()
        self._changed: list[str] = []

    def unique(self, id: str, file: str) -> str:
        candidates = chain([id, f"{file}:{id}"], (f"{file}-{number}:{id}" for number in count(2)))
        own = next(name for name in candidates if name not in self._used)
        self._used.add(own)
        self._changed += [own] * (own != id)
        return own

    def warn(self, path: Path) -> None:
        if self._changed:
            message = f"{path}: some sentence ids are used twice, so the later ones are called {some(self._changed, 3)}"
            warnings.warn(message, LfgalignWarning, stacklevel=1)
