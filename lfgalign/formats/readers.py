"""The treebank formats that lfgalign reads, and which of them a file has.

A format is one module and one line in `READERS`. The module has a `SIGN` and a `read` function, as `Reader` describes
them. Every command imports this table, so a module imports a heavy library only once its `read` is called.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats import xle
from lfgalign.formats.conll import conllu, proiel
from lfgalign.formats.profiles import Profile, default_profile
from lfgalign.formats.text.files import read_start
from lfgalign.formats.trees import alpino, penn, tiger
from lfgalign.formats.unparsed import flex, plain, toolbox
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error, warn


class Reader(NamedTuple):
    """A treebank format.

    Attributes:
        name: What messages call it.
        sign: A regular expression that is found near the start of its files.
        read: Takes a path, a profile, and the encoding that the user has named, if any. Yields each sentence, or an
            `Unreadable` in its place. Raises `LfgalignError` if the file as a whole cannot be read.
        profile_format: The `format` of the profiles that apply to it. A profile says what a treebank's labels mean.
            Text without a parse has none.
    """

    name: str
    sign: str
    read: Callable[[Path, Profile, str | None], Iterator[Sentence | Unreadable]]
    profile_format: str = ""


READERS = (  # a file has the first format whose sign is found in it
    Reader("CoNLL-U", conllu.SIGN, conllu.read, profile_format="conllu"),
    Reader("PROIEL XML", proiel.SIGN, proiel.read, profile_format="conllu"),
    Reader("FLEx", flex.SIGN, flex.read),
    Reader("Toolbox", toolbox.SIGN, toolbox.read),
    Reader("XLE XML", xle.XML_SIGN, xle.read_xml, profile_format="xle"),
    Reader("Alpino XML", alpino.SIGN, alpino.read, profile_format="trees"),
    Reader("TIGER-XML", tiger.SIGN, tiger.read, profile_format="trees"),
    Reader("XLE Prolog", xle.SIGN, xle.read, profile_format="xle"),
    Reader("Penn brackets", penn.SIGN, penn.read, profile_format="trees"),
)
PLAIN_TEXT = Reader("plain text", "", plain.read)  # any other file, unless it looks like something else


def read_file(
    path: Path, profiles: Sequence[Profile] = (), encoding: str | None = None, tokenised: bool = False
) -> Iterator[Sentence | Unreadable]:
    """The sentences of a file in any of the formats, one at a time.

    Args:
        path: The file. Its format is told from its content.
        profiles: The user's profiles. The first that is for this file's format is used, or else the shipped one.
        encoding: For a file that is not in UTF-8 or UTF-16.
        tokenised: Plain text is split at its spaces only.

    Returns:
        An iterator over the sentences, with an `Unreadable` in the place of each that has a fault.

    Raises:
        LfgalignError: If the file as a whole cannot be read: at once, as when it has no known format, or else
            when the iterator comes to the fault, perhaps after some sentences.

    Example:
        >>> [sentence.first.text for sentence in read_file(Path("samples/en/09-addition.pl"))]
        ['The dog slept .']
    """
    reader = reader_for(path, may_be_text=True)
    suitable = [profile for profile in profiles if profile.format == reader.profile_format]
    # The reader of dependencies tries the `alternatives` too, as two treebanks may have different schemes.
    profile, *alternatives = suitable or [default_profile(reader.profile_format or "conllu")]
    if tokenised and reader is PLAIN_TEXT:
        return plain.read_tokenised(path, encoding)
    return reader.read(path, replace(profile, alternatives=alternatives) if alternatives else profile, encoding)


def warn_of_unused(profiles: Sequence[Profile], files: Sequence[Path]) -> None:
    """Tell the user of each profile that is for none of these files."""
    for profile in profiles:
        formats = set()
        for file in filter(is_treebank, files):
            formats.add(reader_for(file).profile_format)
            if profile.format in formats:
                break
        formats.discard("")
        if formats and profile.format not in formats:
            warn(
                f'{profile.path}: this profile is not used, as it is for "{profile.format}" input; '
                f'for this input, its first line must be: format = "{min(formats)}"'
            )


def reader_for(path: Path, may_be_text: bool = False) -> Reader:
    """The format of a file, told from its content. Raises `LfgalignError` if it has none of them."""
    start = read_start(path, refuse_archive=True).removeprefix("\ufeff")
    for reader in READERS:
        if re.search(reader.sign, start):
            return reader
    if not start.strip():
        raise input_error(path, "the file is empty (XLE leaves an empty file where it found no parse)")
    names = ", ".join(reader.name for reader in READERS)
    cause = f"this is not a treebank in a format that lfgalign reads ({names})"
    if kind := plain.other_kind(path, start):
        raise input_error(path, f"{cause}, nor plain text: it looks like {kind}")
    if not may_be_text:
        raise input_error(path, cause)
    return PLAIN_TEXT


def is_treebank(path: Path) -> bool:
    """Is this a file that starts as one of the formats does? Plain text is none."""
    try:
        reader_for(path)
    except LfgalignError:
        return False
    return True
