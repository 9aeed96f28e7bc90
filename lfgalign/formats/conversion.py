"""Write a treebank's trees in another format. A format is one module and one line in `TREE_WRITERS`."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats import alpino, penn, tiger
from lfgalign.formats.files import check_encoding, replacing
from lfgalign.formats.folders import read_treebank
from lfgalign.formats.profiles import load_profile
from lfgalign.model.analysis import Analysis, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error, unknown_name, warn
from lfgalign.model.options import FilePath


class TreeWriter(NamedTuple):
    """A format that trees can be written in.

    Attributes:
        write: Takes an analysis and a set, and gives the text of the tree. To the set it adds, in words for the
            user, whatever the analysis has that the format cannot hold.
        opening: What stands before the first tree.
        closing: What stands after the last.
    """

    write: Callable[[Analysis, set[str]], str]
    opening: str = ""
    closing: str = ""


TREE_WRITERS = {
    "tiger": TreeWriter(tiger.write, tiger.OPENING, tiger.CLOSING),
    "alpino": TreeWriter(alpino.write, alpino.OPENING, alpino.CLOSING),
    "penn": TreeWriter(penn.write),
}


def convert(
    input: FilePath,
    format: str,
    output: FilePath | None = None,
    *,
    profile: FilePath | None = None,
    encoding: str | None = None,
) -> str:
    """Write the constituent trees of a treebank in another format.

    Of a sentence with several readings, the first is written. One warning says what the format cannot hold, and one
    for each sentence that is left out says why: it cannot be read, or has no tree.

    Args:
        input: A file or a folder, in any input format that has trees.
        format: `tiger`, `alpino` or `penn`.
        output: A file to save the text to.
        profile: The name or the file of a profile for the input.
        encoding: For input that is not in UTF-8 or UTF-16.

    Returns:
        The text, whether or not it is also saved.

    Raises:
        LfgalignError: If there is no such format, or not one tree can be converted.

    Example:
        >>> import warnings
        >>> import lfgalign
        >>> with warnings.catch_warnings(action="ignore"):  # brackets cannot hold the f-structure
        ...     print(lfgalign.convert("samples/en/09-addition.pl", "penn"), end="")
        (ROOT (S (NP (D The) (N dog)) (VP (V slept))) (PERIOD .))
    """
    failures: list[str] = []
    text = "".join(converted(Path(input), format, failures, profile, encoding))
    for failure in failures:
        warn(f"not converted: {failure}")
    if output is not None:
        with replacing(Path(output)) as file:
            file.write(text)
    return text


def converted(
    path: Path, format: str, failures: list[str], profile: FilePath | None = None, encoding: str | None = None
) -> Iterator[str]:
    """The text of `convert`, a tree at a time. The errors of the sentences that are left out are added to `failures`.

    Nothing is yielded before the first tree is, so that a run which fails has written nothing.
    """
    if format not in TREE_WRITERS:
        raise unknown_name("format", format, TREE_WRITERS)
    writer = TREE_WRITERS[format]
    lost: set[str] = set()
    is_opened = False
    for sentence in _sentences_with_trees(path, failures, profile, encoding):
        if not is_opened:
            yield writer.opening
            is_opened = True
        if sentence.first.structures:
            lost.add("f-structures")
        if sentence.reading_count > 1:
            lost.add("more than one reading (the first is written)")
        yield writer.write(sentence.first, lost)
    if not is_opened:
        raise LfgalignError(failures[0] if failures else f"{path}: there is no sentence here")
    yield writer.closing
    if lost:
        warn(f"the format {format} cannot hold: {'; '.join(sorted(lost))}")


def _sentences_with_trees(
    path: Path, failures: list[str], profile: FilePath | None, encoding: str | None
) -> Iterator[Sentence]:
    if encoding:
        check_encoding(encoding)
    profiles = [load_profile(str(profile))] if profile else []
    try:
        for id, file, sentence in read_treebank(path, profiles, encoding):
            if isinstance(sentence, Unreadable):
                failures.append(sentence.error)
            elif not sentence.first.tree:
                failures.append(str(input_error(file, f"the sentence {id} has no constituent tree")))
            else:
                yield sentence
    except LfgalignError as error:
        failures.append(str(error))
