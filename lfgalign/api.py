"""Reading, aligning and writing, from Python. The options are those of the command, with the same defaults."""

import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from lfgalign.formats.conll.conllu import starting_profile
from lfgalign.formats.profiles import load_profile
from lfgalign.formats.readers import read_file, reader_for, warn_of_unused
from lfgalign.formats.text.files import check_encoding, replacing
from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.options import FilePath, checked_path
from lfgalign.pipeline.options import SelectionOptions, checked_options
from lfgalign.view.analysis import describe

if TYPE_CHECKING:
    from lfgalign.findings.divergences import Divergences
    from lfgalign.findings.features import FeatureMatches
    from lfgalign.findings.query.answer import Answer


def align(source: FilePath, target: FilePath, **options: Unpack[SelectionOptions]) -> list[Result]:
    """Align two treebanks.

    Args:
        source: A treebank file in any of the input formats, or a folder of them.
        target: Its translation.
        **options: The flags of `lfgalign align`, with `_` for `-`: such as `lpt` for a dictionary, `pairs`,
            `method`, `strict`, `top` (None for all candidates) and `explain`; `results` for saved links, and `only`
            for the ids of some pairs. See docs/commands.md.

    Returns:
        A `Result` for each sentence pair, in the order of the input. A pair that fails has an `error`.

    Raises:
        LfgalignError: An option is wrong, or the input cannot be used at all.

    Example:
        >>> import lfgalign
        >>> results = lfgalign.align("samples/en", "samples/es", lpt="samples/dictionary.tsv")
        >>> best = results[1].best
        >>> for link in best.links:
        ...     print(best.source.form(link.source[0]), best.target.form(link.target[0]), link.status)
        likes gusta principled
        Pablo Pablo principled
        music música principled
    """
    results = []
    for result in iter_align(source, target, **options):
        result.alignments = list(result.ranked())
        result._rest = None
        results.append(result)
    return results


def iter_align(source: FilePath, target: FilePath, **options: Unpack[SelectionOptions]) -> Iterator[Result]:
    """As `align`, but one result at a time, so that a large corpus need not fit in memory.

    With `top=None`, `Result.ranked()` finds the candidates only as they are asked for.

    Example:
        >>> import lfgalign
        >>> result = next(lfgalign.iter_align("samples/en", "samples/es", top=None))
        >>> candidates = result.ranked()
        >>> next(candidates).rank, next(candidates).rank
        (1, 2)
    """
    from lfgalign.pipeline.align import whole_result
    from lfgalign.pipeline.selection import open_selection

    with open_selection(source, target, checked_options(options, SelectionOptions)) as selection:
        yield from selection.results(whole_result)


def write(
    results: "Result | Iterable[Result] | Answer | Divergences | FeatureMatches",
    format: str = "text",
    output: FilePath | None = None,
    *,
    treebanks: Sequence[FilePath] = ("source", "target"),
    panels: str | Sequence[str] | None = None,
    letters: FilePath | None = None,
) -> str:
    """Write results or findings in one of the command's formats.

    Args:
        results: What `align`, `iter_align`, `query`, `divergences` or `features` gave, or a single `Result`.
        format: As in `--format`: see docs/formats.md.
        output: A file to save the text in as well.
        treebanks: The two paths that the format `sta` names as its treebanks. With an `output`, the trees are
            written beside it instead, if no paths are given or TreeAligner cannot open what is there. The format
            `conllu` needs them, as it writes those two files back.
        panels: The parts of an alignment's picture: any of `words`, `f` and `c`.
        letters: A table of letters, by which such a picture has a transliterated side in its own script.

    Returns:
        The text.

    Example:
        >>> import lfgalign
        >>> results = lfgalign.align("samples/en/06-dropped.pl", "samples/es/06-dropped.pl")
        >>> lfgalign.write(results, "pharaoh").strip()
        '1-0 2-1 3-2'
    """
    out = io.StringIO()
    if format == "sta" and isinstance(results, Result | Iterable):
        from lfgalign.formats.links.treealigner_writer import write_results

        links_file = None if output is None else Path(checked_path("output", output))
        write_results([results] if isinstance(results, Result) else list(results), out, treebanks, links_file)
    elif format == "conllu" and isinstance(results, Result | Iterable):
        from lfgalign.formats.conll.writer import text_of_results

        return text_of_results([results] if isinstance(results, Result) else results, treebanks, output)
    elif isinstance(results, Result | Iterable):
        from lfgalign.findings.printing import own_scripts
        from lfgalign.view.figure import FigureOptions, chosen_parts
        from lfgalign.view.writers import Writer

        listed = [results] if isinstance(results, Result) else list(results)
        scripts = own_scripts(letters, None, (result.best.analyses for result in listed if result.best))
        figure = FigureOptions(chosen_parts(panels, format), scripts)
        writer = Writer(format, len(listed), [Path(path) for path in treebanks], figure=figure)
        writer.document(map(writer.text_of, listed), out)
    else:
        from lfgalign.view.findings import finding_writer

        finding_writer(type(results), format)(results, out)
    if output is not None:
        with replacing(Path(checked_path("output", output))) as file:
            file.write(out.getvalue())
    return out.getvalue()


def read(path: FilePath, *, profile: FilePath | None = None, encoding: str | None = None) -> list[Sentence]:
    """Read a treebank file in any of the input formats.

    Args:
        path: The file.
        profile: What the grammar's attributes mean: a shipped profile's name, or a file.
        encoding: The code page, if the file is not Unicode.

    Returns:
        Its sentences, in order.

    Raises:
        LfgalignError: The file, or any sentence in it, cannot be read.

    Example:
        >>> import lfgalign
        >>> [(sentence.id, len(sentence.readings)) for sentence in lfgalign.read("samples/en/10-packed.pl")]
        [('10-packed', 2)]
    """
    sentences = []
    for sentence in sentences_of(path, profile, encoding):
        if isinstance(sentence, Unreadable):
            raise LfgalignError(sentence.error)
        sentences.append(sentence)
    return sentences


def sentences_of(path: FilePath, profile: FilePath | None, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """As `read`, but a sentence that cannot be read does not stop the others."""
    if encoding:
        check_encoding(encoding)
    profiles = [load_profile(str(profile))] if profile else []
    file = Path(checked_path("path", path))
    warn_of_unused(profiles, [file])
    return read_file(file, profiles, encoding)


def write_starting_profile(treebank: FilePath, output: FilePath, encoding: str | None) -> None:
    """Save a profile for the labels of a dependency treebank. An existing file may have been corrected, and is kept."""
    path, output_path = Path(checked_path("path", treebank)), Path(checked_path("write_profile", output))
    if encoding:
        check_encoding(encoding)
    if reader_for(path).profile_format != "conllu":
        raise input_error(path, "a starting profile is written only for dependencies; see docs/profiles.md")
    if output_path.is_file():
        raise input_error(output_path, "this file exists; give the profile another name, or remove the file")
    text = starting_profile(path, encoding)
    with replacing(output_path) as file:
        file.write(text)


def show(
    sentence: Sentence | FilePath,
    *,
    all_readings: bool = False,
    profile: FilePath | None = None,
    encoding: str | None = None,
    write_profile: FilePath | None = None,
) -> str:
    """Describe an analysis as lfgalign understood it, as the command `show` does.

    Args:
        sentence: A sentence from `read`; or a file, for all its sentences.
        all_readings: Show every open reading, and not only the first.
        profile: As in `read`, for a file.
        encoding: As in `read`, for a file.
        write_profile: For a file of dependencies, a new file to save a starting profile in, with a guess at each label.

    Example:
        >>> import lfgalign
        >>> print(lfgalign.show("samples/en/09-addition.pl"))
        09-addition: The dog slept .
        <BLANKLINE>
        Predicates
          ROOT sleep (slept)  VERB  #0
            SUBJ dog          NOUN  #1  argument 1
        ...
    """
    if write_profile is not None:
        if isinstance(sentence, Sentence):
            raise LfgalignError("a starting profile is made from a file, not from one sentence")
        write_starting_profile(sentence, write_profile, encoding)
    sentences = [sentence] if isinstance(sentence, Sentence) else read(sentence, profile=profile, encoding=encoding)
    return "\n".join("\n".join(describe(each, all_readings)) + "\n" for each in sentences)
