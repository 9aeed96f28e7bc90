"""Write two CoNLL-U treebanks back as they are, with their word links in MISC: see conllu_links.py."""

import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TextIO, TypeAlias
from urllib.parse import quote

from lfgalign.formats.conll.columns import CONLLU, columns_of
from lfgalign.formats.conll.rows import read_blocks
from lfgalign.formats.links import conllu_links as names
from lfgalign.formats.readers import reader_for
from lfgalign.formats.text.files import composed, detect_encoding, is_stream, open_bytes, read_lines, replacing
from lfgalign.formats.text.folders import UniqueIds, treebank_files
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.errors import LfgalignError, input_error, pair_name, some, warn
from lfgalign.model.options import FilePath, checked_path
from lfgalign.model.sides import Side, Sides

_Additions: TypeAlias = list[list[str]]  # for each word of a sentence, what its MISC gets

_FIRST_LINES = 200  # from which the columns are told
_LINE = re.compile(r"([^\r\n]*)(\r\n|\r|\n|\Z)")
_RESERVED = re.compile(r"[%|,=\s\x00-\x1f\x7f]")


def check_treebanks(paths: Sides[Path], encoding: str | None) -> None:
    """Raises `LfgalignError` unless both sides are in CoNLL-U's ten columns, and so have a place for links."""
    for path in paths:
        for file in treebank_files(path):
            lines = [line for _number, line in islice(read_lines(file, encoding), _FIRST_LINES)]
            if reader_for(file).name != "CoNLL-U" or columns_of(lines).names != CONLLU:
                raise input_error(file, "--format conllu writes links into CoNLL-U with ten columns, which this is not")


def files_in_folder(output: FilePath | None) -> Sides[Path] | None:
    """The two files to write, if the output names a folder: one that exists, or a new name without an ending."""
    if output is None or output == "-":
        return None
    path = Path(output)
    is_new_folder = not path.exists() and not is_stream(path) and (not path.suffix or str(output).endswith(os.sep))
    return Sides(path / "source.conllu", path / "target.conllu") if is_new_folder or path.is_dir() else None


@contextmanager
def open_in_folder(files: Sides[Path]) -> Iterator[Sides[TextIO]]:
    """Open the two files of `files_in_folder`, whose folder is made if need be."""
    try:
        files.source.parent.mkdir(exist_ok=True)
    except OSError as error:
        raise input_error(files.source.parent, f"this folder cannot be made ({error.strerror})") from None
    with replacing(files.source) as source, replacing(files.target) as target:
        yield Sides(source, target)


def text_of_results(results: Iterable[Result], treebanks: Sequence[FilePath], output: FilePath | None) -> str:
    """For `lfgalign.write`: the two treebanks one after the other, which are also saved if there is an `output`."""
    if len(treebanks) != 2 or not all(map(os.path.exists, treebanks)):
        raise LfgalignError("the format conllu needs the paths of the two treebanks, as treebanks=(source, target)")
    paths = Sides(*map(Path, treebanks))
    check_treebanks(paths, None)
    texts = Sides(io.StringIO(), io.StringIO())
    write_treebanks(results, paths, texts, None)
    if output is not None:
        files = files_in_folder(checked_path("output", output))
        inputs = [file.resolve() for path in paths for file in treebank_files(path)]
        for file in files or [Path(output)]:
            if file.resolve() in inputs:
                raise input_error(file, "this is one of the treebanks; choose another output")
        with open_in_folder(files) if files else _open_for_both(Path(output)) as outs:
            for out, text in zip(outs, texts, strict=True):
                out.write(text.getvalue())
    return texts.source.getvalue() + texts.target.getvalue()


@contextmanager
def _open_for_both(path: Path) -> Iterator[Sides[TextIO]]:
    with replacing(path) as file:
        yield Sides(file, file)


def write_treebanks(results: Iterable[Result], paths: Sides[Path], outs: Sides[TextIO], encoding: str | None) -> None:
    """Write the source with its links, and then the target. The two `outs` may be one file."""
    additions: Sides[dict[str, _Additions]] = Sides({}, {})
    passed_over = []
    for number, result in enumerate(results, 1):
        if result.best is None:
            continue
        of_pair = Sides(*(_by_sentence(result.best, side, number, result.ids) for side in Side))
        if any(id in additions.on(side) for side in Side for id in of_pair.on(side)):
            passed_over.append(pair_name(result.ids))
            continue
        for side in Side:
            additions.on(side).update(of_pair.on(side))
    if passed_over:
        warn(f"CoNLL-U holds the links of one pair for each sentence, so these are left out: {some(passed_over)}")

    if outs.source is outs.target and (repeated := [id for id in additions.source if id in additions.target]):
        advice = "give a folder as --output, to get a file for each side"
        warn(f"both sides have the sent_id {some(repeated, 3)}, which other tools refuse in one file; {advice}")

    for side in Side:
        ids = UniqueIds()
        for file in treebank_files(paths.on(side)):
            _write_file(file, _by_line(file, ids, additions.on(side), encoding), outs.on(side), encoding)
        if additions.on(side):
            raise input_error(paths.on(side), f"this treebank lacks the aligned sentences {some(additions.on(side))}")


def _by_sentence(alignment: Alignment, side: Side, number: int, ids: Sides[str]) -> dict[str, _Additions]:
    """Each sentence of a unit names the pair, and says at which of the unit's words it starts."""
    analysis = alignment.analyses.on(side)
    of_words = _additions(alignment, side)
    additions, start = {}, 0
    for part in analysis.parts or [analysis]:
        own = additions[composed(part.id) if analysis.parts else ids.on(side)] = of_words[
            start : start + len(part.words)
        ]
        own[0] += [f"{names.PAIR}={number}", f"{names.SIDE}={side}", _attribute(names.IDS, ids)]
        own[0] += [f"{names.START}={start + 1}"] if start else []
        start += len(part.words)
    return additions


def _additions(alignment: Alignment, side: Side) -> _Additions:
    """A partner goes by its number, which counts on through all the sentences of a unit."""
    here, there = alignment.analyses.seen_from(side)
    partners_of: list[list[int]] = [[] for _ in here.words]
    for link in sorted(alignment.word_links):
        word, partner = Sides(*link).seen_from(side)
        partners_of[word].append(partner)

    additions = []
    possible = {Sides(*link).seen_from(side) for link in alignment.possible_word_links}
    for word, positions in enumerate(partners_of):
        partners = [there.words[position] for position in positions]
        marks = ["?" if (word, position) in possible else "" for position in positions]
        values = {
            names.PARTNERS: [f"{position + 1}{mark}" for position, mark in zip(positions, marks, strict=True)],
            names.FORM: [partner.form for partner in partners],
            names.UPOS: [str(partner.word_class) for partner in partners],
            names.DEPREL: [partner.function for partner in partners],
        }
        additions.append([_attribute(name, listed) for name, listed in values.items() if listed])
    return additions


def _attribute(name: str, values: Iterable[str]) -> str:
    """Signs that mean something in MISC are written as in a URL: `%7C` for a bar."""
    return f"{name}=" + ",".join(_RESERVED.sub(lambda sign: quote(sign.group()), value) for value in values)


def _by_line(
    file: Path, ids: UniqueIds, additions: dict[str, _Additions], encoding: str | None
) -> dict[int, list[str]]:
    """What each word of a file gets, by the number of its line. The file's sentences are taken out of `additions`."""
    by_line = {}
    for number, block in enumerate(read_blocks(file, encoding), 1):
        id = ids.unique(composed(block.comments.get("sent_id") or str(number)), composed(file.stem))
        own = additions.pop(id, None) or [[] for _ in block.tokens]
        if len(own) != len(block.tokens):
            raise input_error(file, f"the sentence {id} has other words than the one that was aligned", block.line)
        for token, attributes in zip(block.tokens, own, strict=True):
            by_line[token.line] = attributes
    return by_line


def _write_file(file: Path, additions: dict[int, list[str]], out: TextIO, encoding: str | None) -> None:
    """The file is decoded here, as the usual reading would change its line ends and compose its accents."""
    with open_bytes(file) as data:
        encoding = detect_encoding(data, file, encoding)
        data.seek(0)
        text = data.read().decode(encoding).removeprefix("\ufeff")
    for number, match in enumerate(_LINE.finditer(text), 1):
        line, end = match.groups()
        out.write((_with_attributes(line, additions[number], file, number) if number in additions else line) + end)
    closing = text[len(text.rstrip()) :].replace("\r\n", "\n").replace("\r", "\n")
    out.write("\n" * (2 - closing.count("\n")))  # another file may follow


def _with_attributes(row: str, attributes: list[str], file: Path, number: int) -> str:
    """A word's row with these attributes at the end of its MISC, in the place of any earlier links."""
    cells = re.fullmatch(r"(.*\t *)([^\t]*?)(\s*)" if "\t" in row else r"(.* )(\S+)(\s*)", row.rstrip("\t"))
    if cells is None or 0 < row.strip().count("\t") < len(CONLLU) - 1:
        raise input_error(file, "this row has no column MISC to write links in", number)
    before, misc, after = cells.groups()
    kept = [item for item in misc.split("|") if item != "_" and item.partition("=")[0] not in names.ATTRIBUTES]
    return before + ("|".join([*kept, *attributes]) or "_") + after + row[len(row.rstrip("\t")) :]
