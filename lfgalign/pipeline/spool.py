"""The spool: a run's private scratch files. Sentences are parsed once and wait here, and so do not fill the memory.

To follow a run, read `spool.put(value)` and a later `.fetch()` as keeping the value in a variable.

>>> with open_spool() as spool:
...     spooled = spool.put(["Pablo", "likes", "music"])
...     spooled.fetch()
['Pablo', 'likes', 'music']
"""

import os
import pickle
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Generic, NamedTuple, TypeVar

from lfgalign.model.errors import LfgalignError

T = TypeVar("T")


class SpooledValue(NamedTuple, Generic[T]):
    """Where in the spool a value waits."""

    file: str
    start: int
    size: int
    held: T | None = None  # the value itself, if it stays in memory

    def fetch(self) -> T:
        """A fresh copy of the value, unless it is held in memory. The spool must still be open."""
        if self.held is not None:
            return self.held
        with open(self.file, "rb", buffering=0) as file:
            file.seek(self.start)
            value: T = pickle.loads(file.read(self.size))
        return value


class Spool:
    """Any process may write; each has a file of its own. Nothing but this run's own data is ever unpickled."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self.room_in_memory = 0  # the number of values that `hold` may still take

    def hold(self, value: T) -> SpooledValue[T] | None:
        """Keep a value in memory, if there is room."""
        self.room_in_memory -= 1
        return SpooledValue("", 0, 0, value) if self.room_in_memory >= 0 else None

    def put(self, value: T) -> SpooledValue[T]:
        """Write a value to the disk, and give the means to fetch it."""
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        path = os.path.join(self._folder, str(os.getpid()))
        try:
            with open(path, "ab") as file:
                start = file.tell()
                file.write(data)
        except OSError as error:
            raise _no_room(error) from None
        return SpooledValue(path, start, len(data))


@contextmanager
def open_spool() -> Iterator[Spool]:
    """A spool in a temporary folder, which is removed at the end of the `with` block."""
    try:
        scratch = tempfile.TemporaryDirectory(prefix="lfgalign-", ignore_cleanup_errors=True)
    except OSError as error:
        raise _no_room(error) from None
    with scratch as folder:
        yield Spool(folder)


def _no_room(error: OSError) -> LfgalignError:
    return LfgalignError(f"temporary files cannot be written ({error.strerror}); set TMPDIR to a folder with room")
