"""One function for each command. Each imports what it needs when it runs, and returns the exit status."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from lfgalign.cli import say
from lfgalign.formats import is_treebank
from lfgalign.formats.files import replacing
from lfgalign.model.errors import LfgalignError, counted, unknown_name

if TYPE_CHECKING:
    from lfgalign.model.alignment import Result
    from lfgalign.output import Writer
    from lfgalign.pipeline.summary import Report


_OTHER_ENDINGS = (".html", ".json", ".jsonl", ".tsv", ".csv", ".svg", ".tex", ".xml")


@contextmanager
def _output(path: str | None, *inputs: object) -> Iterator[TextIO]:
    """The file is opened before the work starts, so that a wrong path costs no time."""
    if path is None or path == "-":
        yield sys.stdout
        return
    _protect(path, *inputs)
    with replacing(Path(path)) as file:
        yield file


def _protect(path: str, *inputs: object) -> None:
    for given in (name for value in inputs for name in (value if isinstance(value, list) else [value])):
        if isinstance(given, str) and os.path.exists(given) and os.path.isfile(path):
            is_inside = os.path.samefile(given, Path(path).parent) and is_treebank(Path(path))
            if is_inside or os.path.samefile(given, path):
                raise LfgalignError(f"{path}: this file is also read as input; choose another name for --output")


def align(source: str, target: str, format: str = "text", output: str | None = None, **options: Any) -> int:
    from lfgalign.output import Writer
    from lfgalign.pipeline.run import Corpus
    from lfgalign.pipeline.summary import Report, Summary
    from lfgalign.view.columns import wants_colour

    if Writer(format, 0).best_only and options.get("top", 1) != 1:
        raise LfgalignError(f"--format {format} holds the best candidate only; for more use text, json, tsv or html")
    if format == "html" and options.setdefault("top", 3) is None:
        raise LfgalignError("--format html needs a bounded list; use --top K in place of --all")
    summary = Summary(say)
    with (
        _output(output, source, target, *options.values()) as out,
        Corpus(source, target, progress=True, **options) as corpus,
    ):
        treebanks = [
            os.path.relpath(path, Path(output).parent) if output else os.path.abspath(path) for path in (source, target)
        ]
        writer = Writer(format, len(corpus.pairs), treebanks, wants_colour(out))

        if format == "text" and Path(output or "").suffix.lower() in _OTHER_ENDINGS:
            say(f"warning: {output} gets plain text, as no --format is given")
        if format in ("ria", "f-align") and corpus.level != "predicates":
            raise LfgalignError(f"--format {format} holds predicate links, and the method classifier makes none")
        if format == "sta" and corpus.level == "predicates" and any(e.is_packed for pair in corpus.pairs for e in pair):
            say("warning: where a reading other than the first is chosen, convert does not write all the nodes named")

        def stream(result: "Result") -> tuple[str, Report]:
            writer.write(result, out)
            return "", Report.of(result)

        def pieces() -> Iterator[str]:
            for text, report in corpus.each(stream if corpus.settings.top is None else partial(_render, writer)):
                yield text
                summary.add(report)

        corpus.prepare()
        writer.document(pieces(), out)
        out.flush()
    if corpus.chose_method:
        reason = "the model is a classifier" if corpus.classifier else "the input has no f-structures"
        say(f"The method classifier was chosen, as {reason}.")
    if summary.pairs > 1:
        say(str(summary))
    return int(bool(summary.failed))


def _render(writer: "Writer", result: "Result") -> tuple[str, "Report"]:
    from lfgalign.pipeline.summary import Report

    return writer.text_of(result), Report.of(result)


def show(file: str, profile: str | None = None, encoding: str | None = None, all_readings: bool = False) -> int:
    from lfgalign import api
    from lfgalign.model.analysis import Unreadable

    shown = failed = 0
    for sentence in api.sentences_of(file, profile, encoding):
        if isinstance(sentence, Unreadable):
            say(f"error: {sentence.error}")
            failed += 1
        else:
            sys.stdout.write("\n" * bool(shown) + api.show(sentence, all_readings=all_readings))
            shown += 1
    return 2 if not shown else int(bool(failed))


def train(source: str, target: str, gold: str, output: str, **options: Any) -> int:
    from lfgalign.pipeline import training

    _protect(output, source, target, gold, *options.values())
    pairs = training.train(source, target, gold=gold, output=output, progress=True, **options)
    say(f"Fitted to {counted(pairs, 'sentence pair')}. Use it with: lfgalign align ... --model {output}")
    return 0


def eval(gold: str, results: str, format: str = "text", output: str | None = None, **options: Any) -> int:
    from lfgalign.evaluation import evaluate
    from lfgalign.view import scores

    writers = {"text": scores.as_text, "json": scores.as_json}
    if format not in writers:
        raise unknown_name("format", format, writers)
    with _output(output, gold, results) as out:
        out.write(writers[format](evaluate(gold, results, **options)))
    return 0


def lexicon(source: str, target: str, min_count: int = 1, output: str | None = None, **options: Any) -> int:
    from lfgalign.pipeline.lexicon import translations, write_lexicon
    from lfgalign.pipeline.run import Corpus
    from lfgalign.pipeline.summary import Summary

    summary = Summary(say)
    with (
        _output(output, source, target, *options.values()) as out,
        Corpus(source, target, progress=True, **options) as corpus,
    ):
        write_lexicon(translations(corpus, summary, min_count), out)
    say(str(summary))
    return int(bool(summary.failed))


def convert(input: str, format: str, output: str | None = None, **options: Any) -> int:
    from lfgalign.conversion import converted

    failures: list[str] = []
    with _output(output, input) as out:
        out.writelines(converted(Path(input), format, failures, **options))
    for failure in failures:
        say(f"not converted: {failure}")
    return int(bool(failures))


def review(source: str, target: str, **options: Any) -> int:
    from lfgalign.review import server

    server.review(source, target, progress=True, **options)
    return 0


def _finding(
    name: str, source: str, target: str, format: str = "text", output: str | None = None, **options: Any
) -> int:
    from lfgalign.findings import api
    from lfgalign.pipeline.summary import Summary
    from lfgalign.view.findings import finding_writer

    write = finding_writer(name, format)
    summary = Summary(say)
    with _output(output, source, target, *options.values()) as out:
        found = getattr(api, name)(source, target, progress=True, _summary=summary, **options)
        write(found, out)
    say(str(summary))
    return int(bool(summary.failed))


divergences = partial(_finding, "divergences")
features = partial(_finding, "features")
