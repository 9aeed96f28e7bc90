"""The spool: where a run keeps its sentences until they are needed.

A small treebank stays in memory. What does not fit there waits in private scratch files. To follow a run, read
`spool.put(value)` and a later `.fetch()` as keeping the value in a variable.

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
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain

T = TypeVar("T")

MAX_BYTES_IN_MEMORY = 100 * 1024**2


class SpooledValue(NamedTuple, Generic[T]):
    """A value that is `kept` in memory, or else the place in a file where it waits."""

    kept: T | None
    file: str = ""
    start: int = 0
    size: int = 0
    plain_type: type[T] | None = None  # if it waits as plain data, and is not pickled

    def fetch(self) -> T:
        """The value, which must not be changed. The spool must still be open."""
        if self.kept is not None:
            return self.kept
        with open(self.file, "rb", buffering=0) as file:
            file.seek(self.start)
            data = file.read(self.size)
        value: T | None = from_plain(data, self.plain_type) if self.plain_type else pickle.loads(data)
        if value is None:
            raise LfgalignError(f"{self.file}: this temporary file has been damaged during the run; try again")
        return value


class Spool:
    """Any process may write; each has a file of its own. Nothing but this run's own data is ever unpickled."""

    def __init__(self, folder: str, memory: int) -> None:
        self._folder = folder
        self._free_memory = memory
        self._main_process = os.getpid()

    def put(self, value: T, size: int | None = None, *, is_record: bool = False) -> SpooledValue[T]:
        """Give the means to fetch a value. It may stay in memory if its `size` there, in bytes, is roughly known.

        A record that `plain_data.py` can restore is written that way, which is several times as fast as pickling it.
        """
        if size is not None and size <= self._free_memory and os.getpid() == self._main_process:
            self._free_memory -= size
            return SpooledValue(value)
        plain = to_plain(value) if is_record else None
        data = plain or pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        path = os.path.join(self._folder, str(os.getpid()))
        try:
            with open(path, "ab") as file:
                start = file.tell()
                file.write(data)
        except OSError as error:
            raise _no_room(error) from None
        return SpooledValue(None, path, start, len(data), type(value) if plain else None)


@contextmanager
def open_spool(use_memory: bool = True) -> Iterator[Spool]:
    """A spool in a temporary folder, which is removed at the end of the `with` block."""
    try:
        scratch = tempfile.TemporaryDirectory(prefix="lfgalign-", ignore_cleanup_errors=True)
    except OSError as error:
        raise _no_room(error) from None
    with scratch as folder:
        yield Spool(folder, MAX_BYTES_IN_MEMORY if use_memory else 0)


def _no_room(error: OSError) -> LfgalignError:
    return LfgalignError(f"temporary files cannot be written ({error.strerror}); set TMPDIR to a folder with room")
