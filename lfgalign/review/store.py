"""The decisions file while it is being edited, perhaps by several servers at once."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypeAlias

from filelock import FileLock, Timeout

from lfgalign.formats.stored.decisions import Key, decisions_text
from lfgalign.formats.text.files import replacing
from lfgalign.model.decision import Decision, has_fingerprints
from lfgalign.model.errors import input_error
from lfgalign.pipeline.imported.decisions import find_decisions, sentences_for, with_starts
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.refinding.decisions import with_analyses

_LONGEST_WAIT = 20  # seconds, for another server's change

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
        self._pairs: dict[Key, SentencePair] = {}
        self._unexpressed = False
        self._untouched: dict[Key, tuple[Decision, Decision]] = {}  # a changed pair's decision today, and as saved
        real_path = Path(os.path.realpath(path))  # servers that reach the file by different links share one lock
        self._lock = FileLock(real_path.with_name(f".{real_path.name}.lock"), timeout=_LONGEST_WAIT)
        self._content = b""  # the file as it was last read or written
        self._decisions: dict[Key, Decision] = {}  # and what that content says
        if not real_path.parent.is_dir():
            raise input_error(path, "the folder for the decisions does not exist")
        with self._locked():
            if not path.exists():
                self._write({})

    def use_ids_of(self, pairs: Sequence[SentencePair], unexpressed: bool = False) -> None:
        """From now on give the decisions in the terms of these pairs, which may have moved or been parsed anew."""
        self._pairs, self._unexpressed = {pair.ids: pair for pair in pairs}, unexpressed
        self._content, self._decisions = b"", {}

    def read(self) -> Mapping[Key, Decision]:
        """The decisions that are on disk, by the ids of their pairs. The file is parsed only if it has changed."""
        content = self.path.read_bytes() if self.path.exists() else b""
        if content != self._content:
            found = find_decisions(self.path, list(self._pairs.values()), self._unexpressed) if content else None
            self._decisions = found.decisions if found else {}
            self._untouched = (
                {key: (self._decisions[key], saved) for key, saved in found.as_saved.items()} if found else {}
            )
            self._content = content
        return self._decisions

    def change(self, key: Key, edit: Edit) -> Change:
        """Replace a pair's decision by what `edit` makes of it. If that raises an error, the file stays as it is."""
        with self._locked():
            decisions = dict(self.read())
            before = decisions.pop(key, None)
            after = edit(before)
            if after is not None:
                after = decisions[key] = self._completed(key, after)
            if after != before or not self.path.exists():
                self._write(decisions)
            return Change(before, after)

    def start_from(self, starts: Mapping[Key, Decision]) -> None:
        """Save the links of `--start-from`, for the pairs on which nothing is decided yet."""
        with self._locked():
            decisions = with_starts(self.read(), {key: self._completed(key, start) for key, start in starts.items()})
            if decisions != self._decisions:
                self._write(decisions)

    def _completed(self, key: Key, decision: Decision) -> Decision:
        """With the analyses by which it is found after a reparse. A pair that is accepted has been checked."""
        pair = self._pairs.get(key)
        if pair is None or pair.error or not has_fingerprints(pair.sentences(), decision.parses):
            return decision
        decision = replace(decision, changes=()) if decision.accepted else decision
        return with_analyses(decision, sentences_for(decision, pair))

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
        """A pair that has changed stays as saved until it is edited, so that it holds again if the change is undone."""
        saved = dict(decisions)
        for key, (today, as_saved) in self._untouched.items():
            if key in decisions and replace(decisions[key], note=today.note) == today:
                saved[key] = replace(as_saved, note=decisions[key].note)
        text = decisions_text(saved)
        with replacing(self.path) as file:
            file.write(text)
        self._content = text.encode(errors="replace")
        self._decisions = decisions
