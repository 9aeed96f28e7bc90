"""Unparsed parallel text: two files with a sentence on each line, or one file in TSV, CSV, `a ||| b` or TMX."""

import csv
import html
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile, islice, zip_longest
from pathlib import Path

from lfgalign.formats.parallel.tmx import read_tmx
from lfgalign.formats.readers import is_treebank
from lfgalign.formats.text.files import read_lines, read_opening
from lfgalign.model.errors import LfgalignError, counted, input_error, some, warn
from lfgalign.model.sides import Sides

_BARS, _TAB = "|||", "\t"
_CSV_SEPARATORS = (";", ",")
_LINES_TO_JUDGE_BY = 200
_MOST_LINES_IN_ROW = 50
_NUMBER = re.compile(r"(?=\D*+\d)[\w.:-]*+")  # an id or a score, as in Tatoeba's and ParaCrawl's files
_ENTITY = re.compile(r"&#?\w{1,8};")  # as the tokeniser of Moses leaves them: l&apos;eau
_HOW = "give two files with a sentence on each line, or one with a tab or ||| between a sentence and its translation"


def group_into_texts(paths: Sequence[Path], encoding: str | None) -> list[tuple[Path, ...]]:
    """Tell the files that hold both sides from those that hold one, which go together two by two."""
    texts: list[tuple[Path, ...]] = []
    waiting: Path | None = None
    for path in paths:
        if waiting:
            texts.append((waiting, path))
            waiting = None
        elif _is_xml(path) or _separator(path, encoding):
            texts.append((path,))
        elif (path.suffix.lower() == ".csv" or len(paths) == 1) and _csv_separator(path, encoding):
            texts.append((path,))  # any other file with a comma on each line is taken for one side
        else:
            waiting = path
    if waiting:
        raise input_error(waiting, f"this has only one side of a text; {_HOW}")
    return texts


def read_parallel_text(files: tuple[Path, ...], encoding: str | None) -> Iterator[Sides[str]]:
    """The pairs of sentences of one of the `group_into_texts`, in the order of its files or columns."""
    first, *others = files
    if others:
        pairs = _from_two_files(Sides(*files), encoding)
    elif _is_xml(first):
        pairs = read_tmx(first, encoding)
    else:
        pairs = _from_one_file(first, encoding)
    return (pair.map(_without_entities) for pair in pairs)


def _without_entities(sentence: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity.group()), sentence)


def _is_xml(path: Path) -> bool:
    return read_opening(path).startswith(("<?xml", "<tmx", "<!DOCTYPE"))


def _separator(path: Path, encoding: str | None) -> str | None:
    """What stands between the two sides on most lines, if anything does."""
    lines = list(islice((line for _, line in read_lines(path, encoding) if line.strip()), _LINES_TO_JUDGE_BY))
    if not lines:
        raise input_error(path, "there is no text in this file")
    has_sentences = any(sum(" " in cell for cell in line.split(_TAB)) >= 2 for line in lines)
    if not has_sentences and is_treebank(path):  # numbered sentences have the columns of Malt-TAB
        raise input_error(path, f"this is a treebank, and --text takes plain sentences; {_HOW}")
    for separator in (_BARS, _TAB):
        if 2 * sum(len(_sentences_in(line.split(separator))) >= 2 for line in lines) >= len(lines):
            return separator
    return None


def _csv_separator(path: Path, encoding: str | None) -> str | None:
    """The sign that gives most rows two sentences, and all of those the same number of cells, if one does.

    In prose it stands inside a sentence and a space follows it, which a spreadsheet does not write.
    """
    for separator in _CSV_SEPARATORS:
        rows = [
            cells for _, cells in islice(_rows(path, separator, encoding), _LINES_TO_JUDGE_BY) if cells and any(cells)
        ]
        full = [cells for cells in rows if len(_sentences_in(cells)) >= 2]
        lines = [line for _, line in islice(read_lines(path, encoding), _LINES_TO_JUDGE_BY) if line.strip()]
        prose = re.compile(rf'[^"{separator}]*[^".!?…。»”{separator}]{separator} ')
        if 5 * sum(prose.match(line) is not None for line in lines) > len(lines):
            continue
        if len(set(map(len, full))) == 1 and 5 * len(full) >= 4 * len(rows):
            return separator
    return None


def _rows(path: Path, separator: str, encoding: str | None) -> Iterator[tuple[int, list[str] | None]]:
    """Each row's line and cells. Only in CSV do quotes hold a cell together: elsewhere they are often unbalanced.

    The cells are None for a line that opens a quotation which is never closed, and so would swallow the rows after it.
    """
    lines = read_lines(path, encoding)
    if separator not in _CSV_SEPARATORS:
        yield from ((number, line.split(separator)) for number, line in lines)
        return
    ahead: deque[tuple[int, str]] = deque()
    while True:
        ahead.extend(islice(lines, _MOST_LINES_IN_ROW - len(ahead)))
        if not ahead:
            return
        number = ahead[0][0]
        reader = csv.reader((line + "\n" for _, line in ahead), delimiter=separator, skipinitialspace=True)
        try:
            cells = next(reader)
        except csv.Error as error:
            raise input_error(path, f"this is not CSV ({error}); {_HOW}", number) from None
        is_whole = not any("\n" in cell for cell in cells) or _is_quoted_well(islice(ahead, reader.line_num), separator)
        for _ in range(reader.line_num if is_whole else 1):
            ahead.popleft()
        yield number, cells if is_whole else None


def _is_quoted_well(lines: Iterable[tuple[int, str]], separator: str) -> bool:
    """Are these lines one row with two sentences, whose quotations are closed where their cells end?"""
    try:
        rows = csv.reader((line + "\n" for _, line in lines), delimiter=separator, skipinitialspace=True, strict=True)
        return len(_sentences_in(next(rows))) >= 2
    except csv.Error:
        return False


def _has_gap(row: list[str]) -> bool:
    """Is there an empty cell between the first sentence and the next text?"""
    after_first = list(dropwhile(lambda cell: not cell.strip() or _NUMBER.fullmatch(cell.strip()), row))[1:]
    return bool(after_first) and not after_first[0].strip() and any(map(str.strip, after_first))


def _sentences_in(row: list[str]) -> list[str]:
    """The cells of a line, less ids and scores. A line that has only two keeps them, as they may be numbers."""
    cells = [cell.strip() for cell in row if cell.strip()]
    sentences = [cell for cell in cells if not _NUMBER.fullmatch(cell)]
    return cells if len(cells) == 2 and not sentences else sentences


def _from_one_file(path: Path, encoding: str | None) -> Iterator[Sides[str]]:
    separator = _separator(path, encoding) or _csv_separator(path, encoding) or _TAB
    sample = [row for _, row in islice(_rows(path, separator, encoding), _LINES_TO_JUDGE_BY) if row and any(row)]
    gaps_are_usual = 2 * sum(map(_has_gap, sample)) > len(sample)  # or else what follows a gap is a remark
    starts_empty = 2 * sum(not row[0].strip() for row in sample) > len(sample)
    one_sided, with_more, unclosed = [], [], []
    for number, row in _rows(path, separator, encoding):
        if row is None:
            unclosed.append(str(number))
            continue
        sentences = _sentences_in(row)
        lacks_a_side = sentences and ((_has_gap(row) and not gaps_are_usual) or not (row[0].strip() or starts_empty))
        if len(sentences) == 1 or lacks_a_side:
            one_sided.append(str(number))
        elif sentences:
            if len(sentences) > 2:
                with_more.append(str(number))
            yield Sides(*sentences[:2])
    if unclosed:
        warn(f"{path}: passed over line {some(unclosed, 5)}, where a quotation mark is never closed")
    if one_sided:
        warn(f"{path}: passed over {counted(len(one_sided), 'line')} without a translation: {some(one_sided, 5)}")
    if with_more:
        warn(f"{path}: only the first two columns of text are read; line {some(with_more, 5)} has more")


def _from_two_files(paths: Sides[Path], encoding: str | None) -> Iterator[Sides[str]]:
    """An empty line keeps its place. Only empty lines at the end of a file may be left over."""
    for path in paths:
        if _is_xml(path) or _separator(path, encoding):
            raise input_error(path, f"this has both sides of a text, so {paths.source} has no partner; {_HOW}")
    lines = zip_longest(read_lines(paths.source, encoding), read_lines(paths.target, encoding))
    for source, target in lines:
        if source and target:
            (_, source_text), (_, target_text) = source, target
            yield Sides(source_text, target_text)
            continue
        number, text = source or target
        if text.strip():
            longer, shorter = paths if source else paths.swapped()
            raise LfgalignError(
                f"{longer}:{number}: {shorter} has fewer lines, so the sentences do not pair up; "
                "each line must translate the line with the same number"
            )
