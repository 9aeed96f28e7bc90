"""The user's cache folder: work that a later run need not do again.

An entry is plain data under a key that is a hash of all that it depends on. One that is damaged, or a folder
that cannot be written, only costs time. Past the size limit, the entries that were used longest ago are removed.
"""

import contextlib
import hashlib
import os
import re
import sys
import time
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from lfgalign.formats.text.files import grammar_file
from lfgalign.version import __version__

MAX_BYTES = 500 * 1024**2

_CHECKSUM_BYTES = 32
_NAME_OF_ENTRY = re.compile("(text|dictionaries|sentences|drafts|weighed)-[0-9a-f]{40}")


class _Entry(NamedTuple):
    last_used: float
    size: int
    path: str


def cache_key(kind: Literal["text", "dictionaries", "sentences", "drafts", "weighed"], parts: Iterable[bytes]) -> str:
    """A name for the entry of this kind that is made from these parts by this version of lfgalign."""
    digest = hashlib.sha256(_version())
    for part in parts:
        digest.update(len(part).to_bytes(8) + part)
    return f"{kind}-{digest.hexdigest()[:40]}"


@cache
def _version() -> bytes:
    """The code may change under one version number, as in an installation from git. So its files' dates count too."""
    marks: list[object] = [__version__, sys.version]
    for top in (Path(__file__).parents[2], grammar_file("")):
        for folder, inner_folders, names in os.walk(top):
            inner_folders[:] = sorted(set(inner_folders) - {"__pycache__"})
            for name in sorted(names):
                with contextlib.suppress(OSError):
                    status = os.stat(os.path.join(folder, name))
                    marks += [name, status.st_size, status.st_mtime_ns]
    return hashlib.sha256(repr(marks).encode()).digest()


class Cache:
    def __init__(self, is_on: bool) -> None:
        self._folder = _cache_folder() if is_on else None

    @property
    def is_on(self) -> bool:
        return self._folder is not None

    def get(self, key: str) -> bytes | None:
        if self._folder is None:
            return None
        try:
            stored = (self._folder / key).read_bytes()
        except OSError:
            return None
        checksum, data = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
        if checksum != _checksum(key, data):
            return None
        with contextlib.suppress(OSError):
            os.utime(self._folder / key)
        return data

    def put(self, key: str, data: bytes) -> None:
        if self._folder is None or len(data) > MAX_BYTES // 2:
            return
        draft = self._folder / f"{key}.{os.getpid()}.{time.monotonic_ns()}.part"
        with contextlib.suppress(OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            try:
                draft.write_bytes(_checksum(key, data) + data)
                draft.replace(self._folder / key)
            finally:
                draft.unlink(missing_ok=True)

    def trim(self) -> None:
        """Keep the folder within `MAX_BYTES`. A step calls this once it has put all its entries."""
        if self._folder is None:
            return
        with contextlib.suppress(OSError):
            entries = []
            for file in os.scandir(self._folder):
                if _NAME_OF_ENTRY.match(file.name):  # the user may have named a folder with other files in it
                    entries.append(_Entry(file.stat().st_mtime, file.stat().st_size, file.path))
            excess = sum(entry.size for entry in entries) - MAX_BYTES
            for entry in sorted(entries):
                if excess <= 0:
                    break
                os.unlink(entry.path)
                excess -= entry.size


def _cache_folder() -> Path | None:
    if named := os.environ.get("LFGALIGN_CACHE"):
        return Path(named)

    from platformdirs import user_cache_path

    try:
        return user_cache_path("lfgalign", appauthor=False)
    except (KeyError, RuntimeError):  # the user has no home folder
        return None


def _checksum(key: str, data: bytes) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(data)
    return digest.digest()
