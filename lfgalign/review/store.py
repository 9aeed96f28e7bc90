"""The decisions file while it is being edited, perhaps by several servers at once."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TypeAlias

from filelock import FileLock, Timeout

from lfgalign.formats.stored.decisions import Key, decisions_text, read_decisions
from lfgalign.formats.text.files import replacing
from lfgalign.model.decision import Decision
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides
from lfgalign.pipeline.imported.decisions import with_starts
from lfgalign.pipeline.imported.release_0_1 import decisions_under_present_ids
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

_LONGEST_WAIT = 20  # seconds, for another server's change
_NO_PAIR = Sides("", "")

Edit: TypeAlias = Callable[[Decision | None], Decision | None]  # None stands for no decision


class Change(NamedTuple):
    """A pair's decision before an edit and after it."""

    before: Decision | None
    after: Decision | None


class Store:
    """Each change is made under a lock to what is on disk at that moment, and is on disk before it is confirmed.

    Making a store creates the file if there is none, so that a place that cannot be written is known at once.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._pairs: Sequence[SentencePair] = ()
        real_path = Path(os.path.realpath(path))  # servers that reach the file by different links share one lock
        self._lock = FileLock(real_path.with_name(f".{real_path.name}.lock"), timeout=_LONGEST_WAIT)
        self._content = b""  # the file as it was last read or written
        self._decisions: dict[Key, Decision] = {}  # and what that content says
        if not real_path.parent.is_dir():
            raise input_error(path, "the folder for the decisions does not exist")
        self.change(_NO_PAIR, lambda decision: decision)

    def use_ids_of(self, pairs: Sequence[SentencePair]) -> None:
        """Give the decisions under the present ids of these pairs, where the file has their former ones."""
        self._pairs = pairs
        self._content, self._decisions = b"", {}

    def read(self) -> Mapping[Key, Decision]:
        """The decisions that are on disk, by the ids of their pairs. The file is parsed only if it has changed."""
        content = self.path.read_bytes() if self.path.exists() else b""
        if content != self._content:
            self._decisions = decisions_under_present_ids(read_decisions(self.path), self._pairs) if content else {}
            self._content = content
        return self._decisions

    def change(self, key: Key, edit: Edit) -> Change:
        """Replace a pair's decision by what `edit` makes of it. If that raises an error, the file stays as it is."""
        with self._locked():
            decisions = dict(self.read())
            before = decisions.pop(key, None)
            after = edit(before)
            if after is not None:
                decisions[key] = after
            if after != before or not self.path.exists():
                self._write(decisions)
            return Change(before, after)

    def start_from(self, starts: Mapping[Key, Decision]) -> None:
        """Save the links of `--start-from`, for the pairs on which nothing is decided yet."""
        with self._locked():
            decisions = with_starts(self.read(), starts)
            if decisions != self._decisions:
                self._write(decisions)

    @contextmanager
    def _locked(self) -> Iterator[None]:
        try:
            with self._lock:
                yield
        except Timeout:
            raise input_error(self.path, "another program keeps the file locked") from None
        except OSError as error:
            raise input_error(self.path, f"cannot be written: {error.strerror}") from None

    def _write(self, decisions: dict[Key, Decision]) -> None:
        text = decisions_text(decisions)
        with replacing(self.path) as file:
            file.write(text)
        self._content = text.encode(errors="replace")
        self._decisions = decisions
