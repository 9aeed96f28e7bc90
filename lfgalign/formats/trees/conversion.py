"""Write a treebank's trees in another format. A format is one module and one line in `TREE_WRITERS`."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.profiles import load_profile
from lfgalign.formats.readers import is_treebank, reader_for
from lfgalign.formats.text.files import check_encoding, replacing
from lfgalign.formats.text.folders import read_treebank, treebank_files
from lfgalign.formats.trees import alpino, penn, tiger, tiger_writer
from lfgalign.formats.trees.xml_ids import can_keep_ids
from lfgalign.model.analysis import Analysis, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error, unknown_name, warn
from lfgalign.model.options import FilePath

# Takes the trees, a set, and whether XML can hold the treebank's own ids; and gives the text of the file in pieces.
# To the set it adds, in words for the user, whatever the trees have that the format cannot hold.
TreeWriter: TypeAlias = Callable[[Iterable[Analysis], set[str], bool], Iterator[str]]


def _tree_by_tree(
    write: Callable[[Analysis, set[str]], str],
    opening: str,
    closing: str,
    analyses: Iterable[Analysis],
    lost: set[str],
    _keeps_ids: bool,
) -> Iterator[str]:
    """A format in which each tree is written by itself, between a fixed opening and closing."""
    yield opening
    for analysis in analyses:
        yield write(analysis, lost)
    yield closing


TREE_WRITERS: dict[str, TreeWriter] = {
    "tiger": tiger_writer.write,
    "alpino": partial(_tree_by_tree, alpino.write, alpino.OPENING, alpino.CLOSING),
    "penn": partial(_tree_by_tree, penn.write, "", ""),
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
    """The text of `convert`, a piece at a time. The errors of the sentences that are left out are added to `failures`.

    Nothing is yielded before the first tree is, so that a run which fails has written nothing.
    """
    if format not in TREE_WRITERS:
        raise unknown_name("format", format, TREE_WRITERS)
    lost: set[str] = set()
    analyses = _first_readings(_sentences_with_trees(path, failures, profile, encoding), lost)
    first = next(analyses, None)
    if first is None:
        raise LfgalignError(failures[0] if failures else f"{path}: there is no sentence here")
    keeps_ids = format == "tiger" and _has_ids_to_keep(path, profile, encoding)
    yield from TREE_WRITERS[format](chain([first], analyses), lost, keeps_ids)
    if lost:
        warn(f"the format {format} cannot hold: {'; '.join(sorted(lost))}")


def _first_readings(sentences: Iterable[Sentence], lost: set[str]) -> Iterator[Analysis]:
    for sentence in sentences:
        if sentence.first.structures:
            lost.add("f-structures")
        if sentence.reading_count > 1:
            lost.add("more than one reading (the first is written)")
        yield sentence.first


def _has_ids_to_keep(path: Path, profile: FilePath | None, encoding: str | None) -> bool:
    """Only in TIGER may a node have a valid id that is not its standard one, so no other format is read twice."""
    with warnings.catch_warnings(action="ignore"):
        if not any(is_treebank(file) and reader_for(file).read is tiger.read for file in treebank_files(path)):
            return False
        return can_keep_ids(sentence.first for sentence in _sentences_with_trees(path, [], profile, encoding))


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
