"""The command `align`: run the steps of the pipeline, and write each result as it comes."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.cli.output import open_output, say
from lfgalign.model.alignment import Result
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError
from lfgalign.pipeline.align import align_all
from lfgalign.pipeline.corpus import Corpus, open_corpus
from lfgalign.pipeline.learn import Run, learn
from lfgalign.pipeline.options import AlignOptions, checked_options
from lfgalign.pipeline.summary import Report, Summary
from lfgalign.view.columns import wants_colour
from lfgalign.view.writers import Writer

_CANDIDATES_IN_HTML = 3
_ENDINGS_OF_OTHER_FORMATS = (".html", ".json", ".jsonl", ".tsv", ".csv", ".svg", ".tex", ".xml")


class _Written(NamedTuple):
    text: str
    report: Report


def align_and_write(source: str, target: str, format: str, output: str | None, given: AlignOptions) -> Summary:
    """Align two treebanks, write the results to `output` or the screen, and tell how it went."""
    if format == "html":
        given.setdefault("top", _CANDIDATES_IN_HTML)
    _check_number_of_candidates(format, given.get("top", 1))
    options = checked_options(given, AlignOptions)
    summary = Summary(say, options)
    with open_output(output, source, target, *given.values()) as out, open_corpus(source, target, options) as corpus:
        _check_format(format, output, corpus)
        treebanks = [_as_named_in(output, path) for path in (source, target)]
        writer = Writer(format, len(corpus.pairs), treebanks, wants_colour(out))
        run = learn(corpus)
        writer.document(_texts_of_pairs(run, writer, out, summary), out)
        out.flush()
    if options["method"] is None and corpus.method.name == "classifier":
        reason = "the model is a classifier" if corpus.models.classifier else "the input has no f-structures"
        say(f"The method classifier was chosen, as {reason}.")
    return summary


def _texts_of_pairs(run: Run, writer: Writer, out: TextIO, summary: Summary) -> Iterator[str]:
    has_no_end = run.corpus.options["top"] is None
    write = partial(_write_at_once, writer, out) if has_no_end else partial(_write_as_text, writer)
    for written in align_all(run, write):
        yield written.text
        summary.add(written.report)


def _write_as_text(writer: Writer, result: Result) -> _Written:
    return _Written(writer.text_of(result), Report.of(result))


def _write_at_once(writer: Writer, out: TextIO, result: Result) -> _Written:
    """With `--all`, a pair may have more candidates than fit in memory, so each is written as it is found."""
    writer.write(result, out)
    return _Written("", Report.of(result))


def _as_named_in(output: str | None, treebank: str) -> str:
    """A treebank's path as the output names it: from the output's own folder, so that they can be moved together."""
    return os.path.relpath(treebank, Path(output).parent) if output else os.path.abspath(treebank)


def _check_number_of_candidates(format: str, top: int | None) -> None:
    if Writer(format, 0).best_only and top != 1:
        raise LfgalignError(f"--format {format} holds the best candidate only; for more use text, json, tsv or html")
    if format == "html" and top is None:
        raise LfgalignError("--format html needs a bounded list; use --top K in place of --all")


def _check_format(format: str, output: str | None, corpus: Corpus) -> None:
    links_predicates = corpus.method.level == Level.PREDICATES
    if format == "text" and Path(output or "").suffix.lower() in _ENDINGS_OF_OTHER_FORMATS:
        say(f"warning: {output} gets plain text, as no --format is given")
    if format in ("ria", "f-align") and not links_predicates:
        raise LfgalignError(f"--format {format} holds predicate links, and the method classifier makes none")
    is_packed = any(pair.source.is_packed or pair.target.is_packed for pair in corpus.pairs)
    if format == "sta" and links_predicates and is_packed:
        say("warning: where a reading other than the first is chosen, convert does not write all the nodes named")
