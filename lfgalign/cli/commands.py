"""One function for each command. It takes the flags that were given, and returns the exit status.

Each imports what it needs when it runs, so that `--help` is quick.
"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from lfgalign.cli.output import open_output, refuse_to_overwrite, say
from lfgalign.findings.options import DivergenceOptions, FeatureOptions, LexiconOptions, QueryOptions
from lfgalign.model.errors import counted, unknown_name
from lfgalign.pipeline.options import (
    PairOptions,
    ParseOptions,
    ReviewOptions,
    SelectionOptions,
    TrainOptions,
    checked_options,
)

if TYPE_CHECKING:
    from lfgalign.pipeline.summary import Summary

SUCCESS, PARTIAL, FAILURE = 0, 1, 2


def align(
    source: str,
    target: str,
    format: str = "text",
    output: str | None = None,
    panels: str | None = None,
    **options: Unpack[SelectionOptions],
) -> int:
    from lfgalign.cli.align import align_and_write

    summary = align_and_write(source, target, format, output, options, panels)
    if summary.pairs > 1:
        say(str(summary))
    return PARTIAL if summary.failed else SUCCESS


def pair(source: str, target: str, output: str | None = None, **options: Unpack[PairOptions]) -> int:
    from lfgalign.pipeline.pairs import find_pairs

    with open_output(output, source, target, *options.values()) as out:
        pairings, table = find_pairs.pairings_and_table(source, target, options)
        out.write(table)
    say(find_pairs.describe_pairings(pairings))
    return SUCCESS


def parse(file: str, output: str | None = None, **options: Unpack[ParseOptions]) -> int:
    from lfgalign.pipeline.parse import parse

    with open_output(output, file) as out:
        out.write(parse(file, **options))
    return SUCCESS


def show(
    file: str,
    profile: str | None = None,
    encoding: str | None = None,
    all_readings: bool = False,
    write_profile: str | None = None,
) -> int:
    from lfgalign import api
    from lfgalign.model.analysis import Unreadable

    if write_profile is not None:
        api.write_starting_profile(file, write_profile, encoding)
        say(
            f"Correct the guesses in {write_profile}, and try them with: lfgalign show {file} --profile {write_profile}"
        )
        return SUCCESS
    shown = failed = 0
    for sentence in api.sentences_of(file, profile, encoding):
        if isinstance(sentence, Unreadable):
            say(f"error: {sentence.error}")
            failed += 1
            continue
        if shown:
            sys.stdout.write("\n")
        sys.stdout.write(api.show(sentence, all_readings=all_readings))
        shown += 1
    if not shown:
        return FAILURE
    return PARTIAL if failed else SUCCESS


def review(source: str, target: str, **options: Unpack[ReviewOptions]) -> int:
    from lfgalign.review import server

    server.review(source, target, **options)
    return SUCCESS


def train(source: str, target: str, gold: str, output: str, **options: Unpack[TrainOptions]) -> int:
    from lfgalign.pipeline.train import train

    refuse_to_overwrite(output, source, target, gold, *options.values())
    pair_count = train(source, target, gold=gold, output=output, **options)
    say(f"Fitted to {counted(pair_count, 'sentence pair')}. Use it with: lfgalign align ... --model {output}")
    return SUCCESS


def evaluate(
    gold: str,
    results: str,
    format: str = "text",
    output: str | None = None,
    common: bool = False,
    encoding: str | None = None,
) -> int:
    from lfgalign import evaluate
    from lfgalign.view import scores

    writers = {"text": scores.as_text, "json": scores.as_json}
    if format not in writers:
        raise unknown_name("format", format, writers)
    with open_output(output, gold, results) as out:
        out.write(writers[format](evaluate(gold, results, common=common, encoding=encoding)))
    return SUCCESS


def diff(old: str, new: str, format: str = "text", output: str | None = None, encoding: str | None = None) -> int:
    from lfgalign import diff
    from lfgalign.view.diff import diff_as_json, diff_as_text

    writers = {"text": diff_as_text, "json": diff_as_json}
    if format not in writers:
        raise unknown_name("format", format, writers)
    with open_output(output, old, new) as out:
        out.write(writers[format](diff(old, new, encoding=encoding)))
    return SUCCESS


def lexicon(
    source: str, target: str, output: str | None = None, valency: bool = False, **options: Unpack[LexiconOptions]
) -> int:
    from lfgalign.findings.lexicon import write_lexicon
    from lfgalign.pipeline.summary import Summary

    summary = Summary(say)
    with open_output(output, source, target, *options.values()) as out:
        write_lexicon(source, target, valency, checked_options(options, LexiconOptions), summary, out)
    return _conclude(summary)


def query(
    source: str,
    target: str,
    pattern: str,
    format: str = "text",
    output: str | None = None,
    **options: Unpack[QueryOptions],
) -> int:
    from lfgalign.findings.api import find_answer
    from lfgalign.findings.query.answer import Answer
    from lfgalign.pipeline.summary import Summary
    from lfgalign.view.findings import finding_writer

    write = finding_writer(Answer, format)
    summary = Summary(say)
    with open_output(output, source, target, *options.values()) as out:
        write(find_answer(source, target, pattern, checked_options(options, QueryOptions), summary), out)
    return _conclude(summary)


def divergences(
    source: str, target: str, format: str = "text", output: str | None = None, **options: Unpack[DivergenceOptions]
) -> int:
    from lfgalign.findings.api import find_divergences
    from lfgalign.findings.divergences import Divergences
    from lfgalign.pipeline.summary import Summary
    from lfgalign.view.findings import finding_writer

    write = finding_writer(Divergences, format)
    summary = Summary(say)
    with open_output(output, source, target, *options.values()) as out:
        write(find_divergences(source, target, checked_options(options, DivergenceOptions), summary), out)
    return _conclude(summary)


def features(
    source: str, target: str, format: str = "text", output: str | None = None, **options: Unpack[FeatureOptions]
) -> int:
    from lfgalign.findings.api import find_features
    from lfgalign.findings.features import FeatureMatches
    from lfgalign.pipeline.summary import Summary
    from lfgalign.view.findings import finding_writer

    write = finding_writer(FeatureMatches, format)
    summary = Summary(say)
    with open_output(output, source, target, *options.values()) as out:
        write(find_features(source, target, checked_options(options, FeatureOptions), summary), out)
    return _conclude(summary)


def convert(
    input: str, format: str, output: str | None = None, profile: str | None = None, encoding: str | None = None
) -> int:
    from lfgalign.formats.trees.conversion import converted

    failures: list[str] = []
    with open_output(output, input) as out:
        out.writelines(converted(Path(input), format, failures, profile, encoding))
    for failure in failures:
        say(f"not converted: {failure}")
    return PARTIAL if failures else SUCCESS


def _conclude(summary: "Summary") -> int:
    say(str(summary))
    return PARTIAL if summary.failed else SUCCESS
