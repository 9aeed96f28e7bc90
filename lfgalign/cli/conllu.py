"""`align --format conllu`: the output is the two treebanks themselves, in a folder or one after the other."""

from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from lfgalign.cli.output import open_output, refuse_to_overwrite, say
from lfgalign.formats.conllu_writer import check_treebanks, files_in_folder, open_in_folder, write_treebanks
from lfgalign.model.alignment import Result
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides
from lfgalign.pipeline.align import align_all, whole_result
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import Run, learn
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.summary import Report, Summary


def align_into_treebanks(source: str, target: str, output: str | None, options: AlignOptions, summary: Summary) -> None:
    """Align two CoNLL-U treebanks, and write them back with their links. How each pair went is added to `summary`."""
    paths = Sides(Path(source), Path(target))
    inputs = [source, target, *(list(value) if isinstance(value, tuple) else value for value in options.values())]
    files = files_in_folder(output)
    with ExitStack() as stack:
        corpus = stack.enter_context(open_corpus(source, target, options))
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
        write_treebanks(_results(learn(corpus), summary), paths, outs, options["encoding"])
    if files:
        say(f"The treebanks with their links are {files.source} and {files.target}.")


def _results(run: Run, summary: Summary) -> Iterator[Result]:
    for result in align_all(run, whole_result):
        summary.add(Report.of(result))
        yield result
