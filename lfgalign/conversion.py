"""Write a treebank's trees in another format."""

import warnings
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from lfgalign.api import sentences_of
from lfgalign.formats import is_treebank
from lfgalign.formats.files import replacing
from lfgalign.formats.folders import Ids, files_of, without_strays
from lfgalign.model.analysis import Unreadable
from lfgalign.model.errors import LfgalignError, LfgalignWarning, input_error, unknown_name
from lfgalign.model.options import FilePath

TREE_FORMATS = ("tiger", "alpino", "penn")


def convert(
    input: FilePath,
    format: str,
    output: FilePath | None = None,
    *,
    profile: FilePath | None = None,
    encoding: str | None = None,
) -> str:
    """The trees of a file or folder as `tiger`, `alpino` or `penn`. A warning says what the format cannot hold."""
    failures: list[str] = []
    text = "".join(converted(Path(input), format, failures, profile, encoding))
    for failure in failures:
        warnings.warn(f"not converted: {failure}", LfgalignWarning, stacklevel=2)
    if output is not None:
        with replacing(Path(output)) as file:
            file.write(text)
    return text


def converted(
    path: Path, format: str, failures: list[str], profile: FilePath | None = None, encoding: str | None = None
) -> Iterator[str]:
    """The output, piece by piece. The errors of the sentences that are left out are added to `failures`."""
    if format not in TREE_FORMATS:
        raise unknown_name("format", format, TREE_FORMATS)
    writer = import_module(f"lfgalign.formats.{format}")
    lost: set[str] = set()
    ids = Ids()
    opening: str | None = writer.OPENING
    for file in without_strays(path, {file: is_treebank(file) for file in files_of(path)}):
        try:
            for sentence in sentences_of(file, profile, encoding):
                if isinstance(sentence, Unreadable):
                    failures.append(sentence.error)
                elif not (analysis := sentence.renamed(ids.unique(sentence.id, file.stem)).readings[0]).tree:
                    failures.append(str(input_error(file, f"the sentence {sentence.id} has no constituent tree")))
                else:
                    if analysis.structures:
                        lost.add("f-structures")
                    if sentence.reading_count > 1:
                        lost.add("more than one reading (the first is written)")
                    yield (opening or "") + writer.write(analysis, lost)
                    opening = None
        except LfgalignError as error:
            failures.append(str(error))
    if opening is not None:
        raise LfgalignError(failures[0] if failures else f"{path}: there is no sentence here")
    yield writer.CLOSING
    ids.warn(path)
    if lost:
        warnings.warn(f"the format {format} cannot hold: {'; '.join(sorted(lost))}", LfgalignWarning, stacklevel=1)
