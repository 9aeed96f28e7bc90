"""A run's private scratch files. Sentences are parsed once and wait here, so memory does not grow with the corpus."""

import os
import pickle
import tempfile
from typing import Any, NamedTuple

from lfgalign.model.errors import LfgalignError


class Slip(NamedTuple):
    """Where something was put."""

    file: str
    start: int
    size: int

    def fetch(self) -> Any:
        with open(self.file, "rb", buffering=0) as file:
            file.seek(self.start)
            return pickle.loads(file.read(self.size))


class Spool:
    """Any process may write; each has a file of its own. Nothing but this run's own data is ever unpickled."""

    def __init__(self, folder: str) -> None:
        self._folder = folder

    def put(self, value: object) -> Slip:
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        path = os.path.join(self._folder, str(os.getpid()))
        try:
            with open(path, "ab") as file:
                start = file.tell()
                file.write(data)
        except OSError as error:
            raise _no_room(error) from None
        return Slip(path, start, len(data))


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    try:
        return tempfile.TemporaryDirectory(prefix="lfgalign-", ignore_cleanup_errors=True)
    except OSError as error:
        raise _no_room(error) from None


def _no_room(error: OSError) -> LfgalignError:
    return LfgalignError(f"temporary files cannot be written ({error.strerror}); set TMPDIR to a folder with room")
