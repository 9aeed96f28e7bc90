"""The errors and warnings that lfgalign gives for input it cannot use."""

import re
import warnings
from collections.abc import Iterable
from os import PathLike

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_EXCERPT = 60


class LfgalignError(Exception):
    """A wrong call or unusable input. The message is written for the user.

    Example:
        >>> import lfgalign
        >>> lfgalign.align("samples/en", "samples/es", top=2.5)
        Traceback (most recent call last):
        lfgalign.model.errors.LfgalignError: --top must be a whole number, not 2.5
    """


class LfgalignWarning(UserWarning):
    """Input that was used, but perhaps not as the user meant.

    Example:
        >>> import warnings
        >>> import lfgalign
        >>> with warnings.catch_warnings(action="error", category=lfgalign.LfgalignWarning):
        ...     lfgalign.convert("samples/en/01-plain.pl", "penn")
        Traceback (most recent call last):
        lfgalign.model.errors.LfgalignWarning: the format penn cannot hold: ...
    """


def warn(message: str) -> None:
    """Tell the user of input that was used, but perhaps not as they meant."""
    warnings.warn(message, LfgalignWarning, stacklevel=2)


def printable(text: str) -> str:
    """Spell out the characters that a terminal would obey instead of showing."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def input_error(
    path: str | PathLike[str], cause: str, line: int | None = None, column: int | None = None, text: str | None = None
) -> LfgalignError:
    """An error that names the file, the place and the cause. With the line's `text`, a caret marks the column."""
    place = ":".join(str(part) for part in (path, line, column) if part is not None)
    message = f"{place}: {cause}"
    if text and text.strip() and column:
        start = max(0, column - 1 - _EXCERPT)
        before = printable(text[start : column - 1].replace("\t", " ")).lstrip()
        after = printable(text[column - 1 : column - 1 + _EXCERPT].replace("\t", " "))
        message += f"\n    {before}{after}\n    {' ' * len(before)}^"
    return LfgalignError(message)


def unknown_name(kind: str, name: str, known: Iterable[str]) -> LfgalignError:
    """The error for a name that does not exist, with the list of those that do."""
    return LfgalignError(f"there is no {kind} {name!r}; choose from: {', '.join(known)}")


def some(names: Iterable[str], most: int = 8) -> str:
    """The first few names for a message, and how many more there are."""
    listed = list(names)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most} more" if len(listed) > most else "")


def pair_name(ids: Iterable[str]) -> str:
    """`s1 / t4`, or one id if the two sentences share it."""
    return " / ".join(dict.fromkeys(ids))


def counted(number: int, noun: str) -> str:
    """`1 pair`, `2 pairs`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
