"""Readers and writers. A treebank format is one module with a `read` function, and one line in `_READERS`."""

import re
from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path

from lfgalign.formats.files import read_start
from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error

# The module, what its files hold near their start, and the format's name. The first that fits is taken.
_READERS = (
    ("conllu", r"(?m)\A(?:[ \t]*(?:#.*)?\n)*+ *[0-9][-.0-9]* *(?:\t.*\t|  .*  )", "CoNLL-U"),
    ("alpino", r"\A\s*(?=<)(?s:.*)<alpino_ds\b", "Alpino XML"),
    ("tiger", r"\A\s*(?=<)(?s:.*)<(?:\w+:)?(?:terminals|corpus)\b", "TIGER-XML"),
    ("xle", r"\bfstructure'?\s*\(", "XLE Prolog"),
    ("penn", r"\A(?:[ \t]*(?:[#%*;].*)?\n)*+\s*\(\s*[^\s()]*\s*\(", "Penn brackets"),
)


def detect(path: Path) -> str:
    """The format of a treebank file, told from its content."""
    start = read_start(path).removeprefix("\ufeff")
    for module, sign, _ in _READERS:
        if re.search(sign, start):
            return module
    if not start.strip():
        raise input_error(path, "the file is empty (XLE leaves an empty file where it found no parse)")
    known = ", ".join(name for _, _, name in _READERS)
    raise input_error(path, f"this is not a treebank in a format that lfgalign reads ({known})")


def is_treebank(path: Path) -> bool:
    try:
        return bool(detect(path))
    except LfgalignError:
        return False


def read(path: Path, profiles: Sequence[Profile] = (), encoding: str | None = None) -> Iterator[Sentence | Unreadable]:
    """The sentences of a file. Raises `LfgalignError` if the file as a whole cannot be read."""
    format = detect(path)
    family = format if format in ("xle", "conllu") else "trees"
    profile = next((profile for profile in profiles if profile.format == family), None)
    sentences: Iterator[Sentence | Unreadable] = import_module(f"{__name__}.{format}").read(path, profile, encoding)
    return sentences
