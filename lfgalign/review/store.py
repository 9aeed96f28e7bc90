"""The decisions file while it is being edited, perhaps by several servers at once."""

import os
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock, Timeout

from lfgalign.formats.decisions import Key, decisions_text, read_decisions
from lfgalign.formats.files import replacing
from lfgalign.model.decision import Decision
from lfgalign.model.errors import input_error

_WAIT = 20  # seconds, for another server's change


class Store:
    """Each change is made under a lock to what is on disk at that moment, and is on disk before it is confirmed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        real = Path(os.path.realpath(path))
        self._lock = FileLock(real.with_name(f".{real.name}.lock"), timeout=_WAIT)
        self._known: tuple[bytes, dict[Key, Decision]] = b"", {}
        if not real.parent.is_dir():
            raise input_error(path, "the folder for the decisions does not exist")
        self.change(("", ""), lambda decision: decision)  # so that a file that cannot be written is known at once

    def read(self) -> dict[Key, Decision]:
        content = self.path.read_bytes() if self.path.exists() else b""
        if content != self._known[0]:
            self._known = content, read_decisions(self.path) if content else {}
        return self._known[1]

    def change(
        self, key: Key, edit: Callable[[Decision | None], Decision | None]
    ) -> tuple[Decision | None, Decision | None]:
        """Replace a pair's decision by `edit` of it, and give the old one and the new."""
        try:
            with self._lock:
                decisions = dict(self.read())
                before = decisions.pop(key, None)
                after = edit(before)
                if after != before or not self.path.exists():
                    decisions |= {key: after} if after else {}
                    text = decisions_text(decisions)
                    with replacing(self.path) as file:
                        file.write(text)
                    self._known = text.encode(errors="replace"), decisions
                return before, after
        except Timeout:
            raise input_error(self.path, "another program keeps the file locked") from None
        except OSError as error:
            raise input_error(self.path, f"cannot be written: {error.strerror}") from None
