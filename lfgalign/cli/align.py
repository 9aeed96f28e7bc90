"""The command `align`: run the steps of the pipeline, and write each result as it comes."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.cli.output import open_output, refuse_to_overwrite, say
from lfgalign.findings.printing import own_scripts
from lfgalign.formats.conll.writer import check_treebanks, files_in_folder, open_in_folder, write_treebanks
from lfgalign.formats.links.treealigner_writer import LinkedTreebank, linked_treebank, write_treealigner
from lfgalign.formats.text.files import is_stream
from lfgalign.formats.trees.xml_ids import can_keep_ids
from lfgalign.model.alignment import Result
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.align import whole_result
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.options import SelectionOptions, checked_options
from lfgalign.pipeline.runtime.collector import leave_to_the_end
from lfgalign.pipeline.selection import Selection, open_selection
from lfgalign.pipeline.summary import Report, Summary
from lfgalign.view.columns import wants_colour
from lfgalign.view.figure import WITH_PICTURES, FigureOptions, chosen_parts
from lfgalign.view.writers import Writer

_CANDIDATES_IN_HTML = 3
_ENDINGS_OF_OTHER_FORMATS = (".html", ".json", ".jsonl", ".tsv", ".csv", ".svg", ".tex", ".xml", ".conllu")


class _Written(NamedTuple):
    text: str
    report: Report


def align_and_write(
    source: str, target: str, format: str, output: str | None, given: SelectionOptions, panels: str | None = None
) -> Summary:
    """Align two treebanks, write the results to `output` or the screen, and tell how it went."""
    if format == "html":
        given.setdefault("top", _CANDIDATES_IN_HTML)
    _check_number_of_candidates(format, given.get("top", 1))
    parts = chosen_parts(panels, format)
    letters = given.get("letters") if format in WITH_PICTURES else None
    if letters and not (given.get("lpt") or given.get("text")):  # they are for the pictures alone
        del given["letters"]
    options = checked_options(given, SelectionOptions)
    is_whole_run = not (options["results"] or options["only"])  # advice needs the scores of all the pairs
    summary = Summary(say, options if is_whole_run else None)
    if format == "conllu":
        _align_into_treebanks(source, target, output, options, summary)
        return summary
    with (
        open_output(output, source, target, letters, *given.values()) as out,
        open_selection(source, target, options) as selection,
    ):
        corpus = selection.corpus
        _check_format(format, output, corpus)
        if format == "sta":
            _write_for_treealigner(selection, output, out, summary)
        else:
            treebanks = [os.path.abspath(source), os.path.abspath(target)]
            readings = (pair.first_readings() for pair in corpus.pairs if not pair.error)
            figure = FigureOptions(parts, own_scripts(letters, options["encoding"], readings))
            writer = Writer(format, len(selection.indexes), treebanks, wants_colour(out), figure)
            writer.document(_texts_of_pairs(selection, writer, out, summary), out)
        out.flush()
    leave_to_the_end(corpus)
    if not (options["method"] or options["results"]) and corpus.method.name == "classifier":
        reason = "the model is a classifier" if corpus.models.classifier else "the input has no f-structures"
        say(f"The method classifier was chosen, as {reason}.")
    return summary


def _texts_of_pairs(selection: Selection, writer: Writer, out: TextIO, summary: Summary) -> Iterator[str]:
    has_no_end = selection.corpus.options["top"] is None
    write = partial(_write_at_once, writer, out) if has_no_end else partial(_write_as_text, writer)
    for written in selection.results(write):
        yield written.text
        summary.add(written.report)


def _write_as_text(writer: Writer, result: Result) -> _Written:
    return _Written(writer.text_of(result), Report.of(result))


def _write_at_once(writer: Writer, out: TextIO, result: Result) -> _Written:
    """With `--all`, a pair may have more candidates than fit in memory, so each is written as it is found."""
    writer.write(result, out)
    return _Written("", Report.of(result))


def _write_for_treealigner(selection: Selection, output: str | None, out: TextIO, summary: Summary) -> None:
    """Ids must be unique in a whole file, so the main process writes every pair."""
    treebanks = Sides(*(_linked_treebank(side, selection.corpus, output) for side in Side))
    write_treealigner(_results(selection, summary), out, treebanks)
    if tree_files := [str(treebank.tree_file) for treebank in treebanks if treebank.tree_file]:
        say(f"The trees for TreeAligner are in {' and '.join(tree_files)}.")


def _linked_treebank(side: Side, corpus: Corpus, output: str | None) -> LinkedTreebank:
    """Only a file has a place beside it for the trees. Any other output names the treebank itself."""
    paths = corpus.treebanks.map(lambda treebank: treebank.path)
    sentences = corpus.treebanks.on(side).sentences
    keeps_ids = can_keep_ids(stored.sentence().first for stored in sentences if not stored.error)
    if output is None or output == "-" or is_stream(Path(output)):
        return LinkedTreebank(os.path.abspath(paths.on(side)), keeps_ids)
    return linked_treebank(side, paths, keeps_ids, Path(output))


def _check_number_of_candidates(format: str, top: int | None) -> None:
    if (format in ("sta", "conllu") or Writer(format, 0).best_only) and top != 1:
        raise LfgalignError(f"--format {format} holds the best candidate only; for more use text, json, tsv or html")
    if format == "html" and top is None:
        raise LfgalignError("--format html needs a bounded list; use --top K in place of --all")


def _check_format(format: str, output: str | None, corpus: Corpus) -> None:
    links_predicates = corpus.method.level == Level.PREDICATES
    if format == "text" and Path(output or "").suffix.lower() in _ENDINGS_OF_OTHER_FORMATS:
        say(f"warning: {output} gets plain text, as no --format is given")
    if format in ("ria", "f-align") and not links_predicates:
        raise LfgalignError(f"--format {format} holds predicate links, and the method classifier makes none")


def _align_into_treebanks(
    source: str, target: str, output: str | None, options: SelectionOptions, summary: Summary
) -> None:
    """Align two CoNLL-U treebanks, and write them back with their links. How each pair went is added to `summary`."""
    paths = Sides(Path(source), Path(target))
    inputs = [source, target, *(list(value) if isinstance(value, tuple) else value for value in options.values())]
    files = files_in_folder(output)
    with ExitStack() as stack:
        selection = stack.enter_context(open_selection(source, target, options))
        check_treebanks(paths, options["encoding"])
        if files:
            for file in files:
                refuse_to_overwrite(str(file), *inputs)
                if file.parent.resolve() in paths.map(Path.resolve):
                    raise input_error(file.parent, "this folder is a treebank; choose another name for --output")
            outs = stack.enter_context(open_in_folder(files))
        else:
            out = stack.enter_context(open_output(output, *inputs))
            outs = Sides(out, out)
        write_treebanks(_results(selection, summary), paths, outs, options["encoding"])
    if files:
        say(f"The treebanks with their links are {files.source} and {files.target}.")


def _results(selection: Selection, summary: Summary) -> Iterator[Result]:
    for result in selection.results(whole_result):
        summary.add(Report.of(result))
        yield result
