"""Reading, aligning and writing, from Python. The options are those of the command, with the same defaults."""

import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lfgalign import formats
from lfgalign.formats.files import check_encoding, replacing
from lfgalign.formats.profiles import load_profile
from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError
from lfgalign.model.options import FilePath
from lfgalign.output import Writer
from lfgalign.view.findings import finding_writer

if TYPE_CHECKING:
    from lfgalign.findings.divergences import Divergences
    from lfgalign.findings.features import FeatureMatches


def align(source: FilePath, target: FilePath, **options: Any) -> list[Result]:
    """Align two files or folders, and give one result for each sentence pair. A pair that fails has an `error`."""
    results = []
    for result in iter_align(source, target, **options):
        result.alignments, result._rest = list(result.ranked()), None
        results.append(result)
    return results


def iter_align(source: FilePath, target: FilePath, **options: Any) -> Iterator[Result]:
    """As `align`, one result at a time. With `top=None`, `Result.ranked()` finds the candidates as they are needed."""
    from lfgalign.pipeline.run import Corpus

    with Corpus(source, target, **options) as corpus:
        yield from corpus.results()


def write(
    results: "Result | Iterable[Result] | Divergences | FeatureMatches",
    format: str = "text",
    output: FilePath | None = None,
    *,
    treebanks: Sequence[FilePath] = ("source", "target"),
) -> str:
    """Results or findings in one of the command's formats. With `output`, the text is also saved to that file."""
    out = io.StringIO()
    if isinstance(results, Result | Iterable):
        listed = [results] if isinstance(results, Result) else list(results)
        writer = Writer(format, len(listed), [Path(path) for path in treebanks])
        writer.document(map(writer.text_of, listed), out)
    else:
        finding_writer(type(results).__module__.rpartition(".")[2], format)(results, out)
    if output is not None:
        with replacing(Path(output)) as file:
            file.write(out.getvalue())
    return out.getvalue()


def sentences_of(path: FilePath, profile: FilePath | None, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    if encoding:
        check_encoding(encoding)
    return formats.read(Path(path), [load_profile(str(profile))] if profile else [], encoding)


def read(path: FilePath, *, profile: FilePath | None = None, encoding: str | None = None) -> list[Sentence]:
    """The sentences of a file in any of the input formats. Raises `LfgalignError` if one cannot be read."""
    sentences = []
    for sentence in sentences_of(path, profile, encoding):
        if isinstance(sentence, Unreadable):
            raise LfgalignError(sentence.error)
        sentences.append(sentence)
    return sentences


def show(sentence: Sentence | FilePath, *, all_readings: bool = False, **options: Any) -> str:
    """A sentence as lfgalign understood it; or each of a file, which is read with the options of `read`."""
    if not isinstance(sentence, Sentence):
        return "\n".join(show(own, all_readings=all_readings) for own in read(sentence, **options))
    from lfgalign.view.analysis import describe

    return "".join(f"{line}\n" for line in describe(sentence, all_readings))
