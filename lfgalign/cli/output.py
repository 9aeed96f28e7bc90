"""Where a command's results and messages go."""

import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from lfgalign.model.errors import LfgalignError, printable


def say(message: str) -> None:
    """Tell the user something on standard error, apart from the results."""
    with contextlib.suppress(OSError):
        print(printable(message), file=sys.stderr)


@contextlib.contextmanager
def open_output(path: str | None, *inputs: object) -> Iterator[TextIO]:
    """The file of `--output`, or standard output. It is opened before the work starts, so a wrong path costs no time.

    `inputs` are the command's other arguments, none of whose files may be overwritten.
    """
    from lfgalign.formats.text.files import replacing

    if path is None or path == "-":
        yield sys.stdout
        return
    refuse_to_overwrite(path, *inputs)
    with replacing(Path(path)) as file:
        yield file


def refuse_to_overwrite(output: str, *inputs: object) -> None:
    """Raises `LfgalignError` if the output is one of the input files, or a treebank in one of the input folders."""
    from lfgalign.formats.readers import is_treebank

    if not os.path.isfile(output):
        return
    for value in inputs:
        for given in value if isinstance(value, list) else [value]:
            if not (isinstance(given, str) and os.path.exists(given)):
                continue
            is_in_folder = os.path.samefile(given, Path(output).parent) and is_treebank(Path(output))
            if is_in_folder or os.path.samefile(given, output):
                raise LfgalignError(f"{output}: this file is also read as input; choose another name for --output")
