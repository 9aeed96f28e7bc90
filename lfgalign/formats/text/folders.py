"""A treebank as people keep it: one file, or a folder of files with notes and backups among them.

Every command finds a treebank's files with `treebank_files`, and keeps its sentences' ids apart with `UniqueIds`.
`read_treebank` does both, and reads the files one after the other.
"""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links.tree_files import is_tree_file
from lfgalign.formats.profiles import Profile
from lfgalign.formats.readers import is_treebank, read_file, reader_for
from lfgalign.formats.text.files import composed as composed
from lfgalign.formats.trees.tiger import external_files
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error, some, warn

_TREEBANK_ENDINGS = (".pl", ".conllu")
_ARCHIVE_ENDINGS = (".zip", ".tar", ".tgz", ".tar.gz", ".bz2", ".xz", ".7z", ".rar")
_DOCUMENT_NAMES = ("readme", "license", "licence", "notes", "thumbs", "desktop")
_DOCUMENT_AND_BACKUP_ENDINGS = ("~", ".bak", ".md")


class TreebankSentence(NamedTuple):
    """A sentence with its place in a treebank."""

    id: str  # unique in the treebank, and with composed accents
    file: Path
    sentence: Sentence | Unreadable


def read_treebank(
    path: Path, profiles: Sequence[Profile] = (), encoding: str | None = None
) -> Iterator[TreebankSentence]:
    """All the sentences of a file or a folder, under the ids that `align` gives them.

    In a folder, a file that cannot be read as a whole counts as one `Unreadable` sentence with the file's name as
    its id. If `path` is itself such a file, `LfgalignError` is raised, perhaps after some of its sentences.

    Example:
        >>> [entry.id for entry in read_treebank(Path("samples/en"))][8:10]
        ['09-addition', '10-packed']
    """
    ids = UniqueIds()
    for file in treebank_files(path):
        read = read_file if file == path else _read_file_of_folder
        for sentence in read(file, profiles, encoding):
            id_in_file = composed(sentence.id)
            id = ids.unique(id_in_file, composed(file.stem))
            if isinstance(sentence, Sentence) and id != id_in_file:
                sentence = sentence.renamed(id)
            yield TreebankSentence(id, file, sentence)
    ids.warn(path)


def _read_file_of_folder(
    file: Path, profiles: Sequence[Profile], encoding: str | None
) -> Iterable[Sentence | Unreadable]:
    """A file's sentences; or, if the file fails as a whole or has none, one `Unreadable` that says so."""
    try:
        reader_for(file)  # among treebank files, plain text is a damaged one
        sentences = list(read_file(file, profiles, encoding))
    except LfgalignError as error:
        return [Unreadable(file.stem, str(error))]
    return sentences or [Unreadable(file.stem, str(input_error(file, "there is no sentence in this file")))]


def treebank_files(path: Path) -> list[Path]:
    """The files of a treebank, in natural order (2 before 10). A path that is no folder is its only file.

    In a folder, a file belongs to the treebank if it has the same ending as one whose format is recognised, or ends
    in `.pl` or `.conllu`. So a failed parse is reported as such, and keeps its place among the others. Other files,
    documents, backups and inner folders are passed over with a warning; hidden files, without one.

    Raises `LfgalignError` if the folder cannot be opened, or no file of it belongs to a treebank.
    """
    try:
        if not path.is_dir():
            return [path]
        entries = [entry for entry in path.iterdir() if not entry.name.startswith(".")]
    except OSError as error:
        raise input_error(path, f"this cannot be opened: {error.strerror}") from None
    entries.sort(key=lambda entry: (natural(composed(entry.stem)), entry.name))

    candidates = list(filter(_may_belong, entries))
    endings = set(_TREEBANK_ENDINGS)
    for file in candidates:
        if file.suffix.lower() not in endings and is_treebank(file):
            endings.add(file.suffix.lower())
    files = [file for file in candidates if file.suffix.lower() in endings]
    if not files:
        raise input_error(path, _why_no_treebank(entries))

    kept = set(files)
    strays = [entry.name for entry in entries if entry not in kept]
    if strays:
        warn(f"{path}: passed over what is not part of the treebank: {some(strays)}")
    return _without_subcorpora(files)


def _why_no_treebank(entries: list[Path]) -> str:
    cause = "there is no treebank file in this folder"
    if folders := [entry.name for entry in entries if entry.is_dir()]:
        advice = "name one of them, or put their files in one folder"
        return f"{cause}, and its sub-folders ({some(folders, 3)}) are not read; {advice}"
    if archives := [entry.name for entry in entries if entry.name.lower().endswith(_ARCHIVE_ENDINGS)]:
        return f"{cause}, and its archives ({some(archives, 3)}) are not read; unpack them first"
    if any(entry.suffix.lower() == ".txt" for entry in entries):
        return f"{cause}. Plain text is read only as a single file; name it, or join several into one"
    return cause


def _without_subcorpora(files: list[Path]) -> list[Path]:
    """A TIGER file that another includes is read as a part of that one, and not once more by itself.

    A file that has subcorpora itself is kept if all such are included, so that a loop is reported.
    """
    included: set[str] = set()
    including = []
    for file in files:
        if file.suffix.lower() not in _TREEBANK_ENDINGS and (parts := external_files(file)):
            included.update(map(os.path.realpath, parts))
            including.append(os.path.realpath(file))
    if included.issuperset(including):
        included.difference_update(including)
    if not included:
        return files
    return [file for file in files if os.path.realpath(file) not in included]


def _may_belong(entry: Path) -> bool:
    """Is it no document, backup, folder or output of ours? A `.pl` file may be a sentence that is called `notes`."""
    if is_tree_file(entry.name):
        return False
    if entry.stem.lower() in _DOCUMENT_NAMES and entry.suffix.lower() != ".pl":
        return False
    return not entry.name.lower().endswith(_DOCUMENT_AND_BACKUP_ENDINGS) and not entry.is_dir()


def natural(name: str) -> str:
    """A key that sorts the numbers in names by their value: `s2` before `s10`."""
    return re.sub(r"\d+", lambda digits: digits.group().zfill(20), name)


class UniqueIds:
    """Keeps the sentence ids of one treebank apart: an id that is already used gets its file's name before it.

    >>> ids = UniqueIds()
    >>> ids.unique("s1", "ch1"), ids.unique("s1", "ch2"), ids.unique("s1", "ch2")
    ('s1', 'ch2:s1', 'ch2-2:s1')
    """

    def __init__(self) -> None:
        self._used: set[str] = set()
        self._changed: list[str] = []

    def unique(self, id: str, file_stem: str) -> str:
        """The id that the next sentence gets. `file_stem` is the name of its file, without the ending."""
        unique_id = id
        attempt = 1
        while unique_id in self._used:
            unique_id = f"{file_stem}:{id}" if attempt == 1 else f"{file_stem}-{attempt}:{id}"
            attempt += 1
        self._used.add(unique_id)
        if unique_id != id:
            self._changed.append(unique_id)
        return unique_id

    def warn(self, path: Path) -> None:
        """Tell the user which ids of the treebank at `path` have been changed, if any."""
        if self._changed:
            warn(f"{path}: some sentence ids are used twice, so the later ones are called {some(self._changed, 3)}")
