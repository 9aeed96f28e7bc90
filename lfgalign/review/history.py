"""What one tab has done to one pair, so that it can take its own actions back, and no one else's."""

from dataclasses import replace

from lfgalign.model.decision import Decision
from lfgalign.review.actions import version
from lfgalign.review.pair import Refused
from lfgalign.review.store import Change


class History:
    """The changes, the latest last. A note and the links are undone apart, as another tab may change just one."""

    def __init__(self) -> None:
        self._changes: list[Change] = []

    def __bool__(self) -> bool:
        return bool(self._changes)

    def add(self, change: Change) -> None:
        """A note is saved at each pause in typing, and all of those saves are one change."""
        if change.before == change.after:
            return
        if self._changes and self._changes[-1].after == change.before:
            latest = self._changes[-1]
            if version(latest.before) == version(latest.after) == version(change.after):
                change = Change(self._changes.pop().before, change.after)
        self._changes.append(change)

    def undone(self, stored: Decision | None) -> Decision | None:
        """The decision without the latest change. Raises `Refused` if what that changed has been changed again."""
        if not self._changes:
            raise Refused("There is nothing to undo in this pair.")
        before, after = self._changes[-1]
        changed_links, changed_note = version(before) != version(after), _note(before) != _note(after)
        if (changed_links and version(stored) != version(after)) or (changed_note and _note(stored) != _note(after)):
            raise Refused("This pair was changed elsewhere since your last action, so nothing was undone.")
        note = _note(before if changed_note else stored)
        links = before if changed_links else stored
        if links is not None and links.binds:
            return replace(links, note=note)
        some = stored or before
        return Decision(some.parses, some.texts, some.level, note=note) if some and note else None

    def drop_latest(self) -> None:
        self._changes.pop()


def _note(decision: Decision | None) -> str:
    return decision.note if decision else ""
