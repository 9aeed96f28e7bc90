"""The output formats of `align`. A format is one writer, and one line in `_FORMATS`."""

import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from lfgalign.model.alignment import Result
from lfgalign.model.errors import unknown_name


class _Format(NamedTuple):
    """A module with `write_NAME(result, out)`, and perhaps `open_NAME`, `close_NAME` or `join_NAME`."""

    module: str
    comment: str = ""  # starts the line that names each of several pairs, where the format has no place for ids
    best_only: bool = False


_FORMATS = {
    "text": _Format("view.text"),
    "json": _Format("formats.results"),
    "tsv": _Format("formats.tsv"),
    "html": _Format("view.html"),
    "svg": _Format("view.svg", best_only=True),
    "latex": _Format("view.latex", best_only=True),
    "sta": _Format("formats.treealigner", best_only=True),
    "pharaoh": _Format("formats.older", best_only=True),
    "ria": _Format("formats.older", "%", best_only=True),
    "sexp": _Format("formats.older", ";", best_only=True),
    "f-align": _Format("formats.older", "#", best_only=True),
}
FORMATS = tuple(_FORMATS)


@dataclass(frozen=True)
class Writer:
    """`treebanks` are the paths of the source and the target, as the output should name them."""

    format: str
    pairs: int
    treebanks: Sequence[str | Path] = ("source", "target")
    colour: bool = False

    def __post_init__(self) -> None:
        if self.format not in _FORMATS:
            raise unknown_name("format", self.format, FORMATS)

    @property
    def best_only(self) -> bool:
        return _FORMATS[self.format].best_only

    def _verb(self, verb: str) -> Callable[..., Any] | None:
        module = import_module(f"lfgalign.{_FORMATS[self.format].module}")
        return getattr(module, f"{verb}_{self.format.replace('-', '_')}", None)

    def document(self, pieces: Iterable[str], out: TextIO) -> None:
        """Write the pairs' texts as they come, with whatever the format needs around them."""
        if join := self._verb("join"):
            pieces = join(pieces)
        if opening := self._verb("open"):
            opening(out, self.pairs, self.treebanks)
        for piece in pieces:
            out.write(piece)
        if closing := self._verb("close"):
            closing(out)

    def write(self, result: Result, out: TextIO) -> None:
        if self.pairs > 1 and (comment := _FORMATS[self.format].comment):
            from lfgalign.formats.older import heading

            out.write(heading(result, comment))
        write = self._verb("write")
        assert write
        write(result, out, *([True] if self.colour and self.format == "text" else []))

    def text_of(self, result: Result) -> str:
        out = io.StringIO()
        self.write(result, out)
        return out.getvalue()
