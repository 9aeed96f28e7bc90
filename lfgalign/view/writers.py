"""The output formats of `align`. To add one, write a module with its writer, and give it a line in `_FORMATS`.

Every run imports the writers, but for those that are named with `_later`, as they draw and so need many modules.
Only `sta` cannot be written pair by pair, as it is three files that share ids: see formats/links/treealigner_writer.py.
"""

import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import NamedTuple, TextIO, TypeAlias

from lfgalign.formats.links import older_aligners, tsv
from lfgalign.formats.links import pharaoh as surface_links
from lfgalign.formats.stored import results
from lfgalign.model.alignment import Result
from lfgalign.model.errors import unknown_name
from lfgalign.view import text
from lfgalign.view.figure import WITH_PICTURES, FigureOptions

Treebanks: TypeAlias = Sequence[str | Path]  # the paths of the source and the target


class OutputFormat(NamedTuple):
    """How a format is written. Only `write` is needed.

    Attributes:
        write: Writes one pair. For a format with pictures, it is also given the `FigureOptions`.
        opening: Writes what comes before the first pair. It is also given the number of pairs and the treebanks.
        closing: Writes what comes after the last.
        document: For a format that needs more than an opening and a closing: writes the whole file. It is given the
            pairs' texts, the output, the number of pairs and the treebanks.
        write_in_colour: Takes the place of `write` on a terminal.
        comment: For a format that has no place for sentence ids: the sign that starts a comment. In a run of several
            pairs, a comment names each.
        best_only: Whether the format holds just one candidate for a pair.
    """

    write: Callable[..., None]
    opening: Callable[[TextIO, int, Treebanks], None] | None = None
    closing: Callable[[TextIO], None] | None = None
    document: Callable[[Iterable[str], TextIO, int, Treebanks], None] | None = None
    write_in_colour: Callable[[Result, TextIO], None] | None = None
    comment: str = ""
    best_only: bool = False


def _later(module: str, function: str) -> Callable[..., None]:
    """A function of a module in `view/`, which is imported only when it is called."""

    def call(*arguments: object) -> None:
        getattr(import_module(f"lfgalign.view.{module}"), function)(*arguments)

    return call


_FORMATS = {
    "text": OutputFormat(text.write_text, write_in_colour=text.write_text_in_colour),
    "json": OutputFormat(results.write_json),
    "tsv": OutputFormat(tsv.write_tsv, tsv.open_tsv),
    "html": OutputFormat(_later("html", "write_html"), document=_later("html", "write_report")),
    "svg": OutputFormat(_later("svg", "write_svg"), document=_later("svg", "write_svg_file"), best_only=True),
    "latex": OutputFormat(
        _later("latex", "write_latex"), _later("latex", "open_latex"), _later("latex", "close_latex"), best_only=True
    ),
    "pharaoh": OutputFormat(older_aligners.write_pharaoh, best_only=True),
    "pharaoh-surface": OutputFormat(surface_links.write_surface_links, best_only=True),
    "ria": OutputFormat(older_aligners.write_ria, comment="%", best_only=True),
    "sexp": OutputFormat(older_aligners.write_sexp, comment=";", best_only=True),
    "f-align": OutputFormat(older_aligners.write_f_align, comment="#", best_only=True),
}
FORMATS = tuple(_FORMATS)
ALL_FORMATS = (*FORMATS, "sta", "conllu")  # with those that cannot be written pair by pair


@dataclass(frozen=True)
class Writer:
    """Writes the results of one run. It holds only plain values, so that it can be sent to a worker process.

    Attributes:
        format: One of `FORMATS`.
        pairs: The number of sentence pairs in the run.
        treebanks: The paths of the source and the target, as the output should name them.
        colour: Whether the output goes to a terminal that shows colour.
        figure: What its pictures show, if it has any.

    Example:
        >>> import sys, lfgalign
        >>> results = lfgalign.align("samples/en/05-auxiliary.pl", "samples/es/05-auxiliary.pl")
        >>> writer = Writer("pharaoh", len(results))
        >>> writer.document(map(writer.text_of, results), sys.stdout)
        0-0 1-1 2-1 3-2
    """

    format: str
    pairs: int
    treebanks: Treebanks = ("source", "target")
    colour: bool = False
    figure: FigureOptions = field(default_factory=FigureOptions)

    def __post_init__(self) -> None:
        if self.format not in _FORMATS:
            raise unknown_name("format", self.format, ALL_FORMATS)

    @property
    def best_only(self) -> bool:
        """Does the format hold just one candidate for a pair?"""
        return _FORMATS[self.format].best_only

    def write(self, result: Result, out: TextIO) -> None:
        """Write one pair's part of the output."""
        format = _FORMATS[self.format]
        if format.comment and self.pairs > 1:
            out.write(older_aligners.heading(result, format.comment))
        if self.colour and format.write_in_colour:
            format.write_in_colour(result, out)
        elif self.format in WITH_PICTURES:
            format.write(result, out, self.figure)
        else:
            format.write(result, out)

    def text_of(self, result: Result) -> str:
        """What `write` would write for a pair."""
        out = io.StringIO()
        self.write(result, out)
        return out.getvalue()

    def document(self, pieces: Iterable[str], out: TextIO) -> None:
        """Write the whole output: the pairs' texts as they come, with whatever the format needs around them."""
        format = _FORMATS[self.format]
        if format.document:
            format.document(pieces, out, self.pairs, self.treebanks)
            return
        if format.opening:
            format.opening(out, self.pairs, self.treebanks)
        for piece in pieces:
            out.write(piece)
        if format.closing:
            format.closing(out)
