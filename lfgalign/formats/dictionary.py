"""Dictionaries: words of the source language, each with a translation and perhaps a weight.

There are four formats, which are told from the content:

    a table                          dog;perro;0,8
    facts of the original lfgalign   LPT('dog', 'perro').
    a Moses lexical table            dog perro 0.8
    Ding                             Hund {m}; Köter | Hunde {pl} :: dog | dogs
"""

import csv
import math
import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lfgalign.formats.files import read_lines
from lfgalign.formats.tables import Row, parse_table
from lfgalign.model.errors import input_error, some, warn


class Entry(NamedTuple):
    """A source word, a translation of it, and a weight from 0 to 1."""

    source: str
    target: str
    weight: float


_Lines: TypeAlias = list[tuple[int, str]]  # each with its number

_COMMENT_STARTS = ("#", "%")
_MAX_SYNONYMS = 100
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?\s*%?")

_ATOM = r"""\s*('(?:[^'\\]|\\.|'')*+'|"(?:[^"\\]|\\.)*+"|[^\s'",()]++)\s*"""  # in either quotation marks, or bare
_FACT_START = re.compile(r"\s*'?LPT'?\s*\(", re.IGNORECASE)
_FACT = re.compile(rf"{_FACT_START.pattern}{_ATOM},{_ATOM}(?:,{_ATOM})?\)\s*\.?\s*", re.IGNORECASE)
_ESCAPE = re.compile(r"\\(.)|'(')")  # a character after a backslash, or a doubled quotation mark

_DING_NOTE = re.compile(r"\{[^{}]*\}|\[[^][]*\]|\([^()]*\)|<[^<>]*>|/[^/ ]+/")  # gender, register, abbreviation
_DING_FILLER = re.compile(r"^(?:to |sich )|(?:^| )(?:etw|jdn|jdm|jds|jd|sth|sb)\.(?:/\w+\.)*")

_HEADING = re.compile(r"(source|target|src|tr?gt?|word|lemma|translation|weight|from|to|l[12])\b.*", re.IGNORECASE)
_MAX_HEADER_ROWS = 5
_BETWEEN_SYNONYMS = re.compile(r"(?<=\w)[,;] +(?=\w)")


def read_dictionary(path: Path, encoding: str | None = None) -> list[Entry]:
    """The entries of a dictionary, in the file's order. One without a weight has the weight 1.

    Raises `LfgalignError` if there are none, or a line does not fit the format of the others.
    """
    lines = [(number, line) for number, line in read_lines(path, encoding) if line.strip()]
    sample = [line for _, line in lines[:2000] if not _is_comment(line)]
    if any(map(_FACT_START.match, sample)):
        read = _read_facts
    elif sum(" :: " in line for line in sample) > len(sample) / 2:
        read = _read_ding
    elif sample and all(map(_is_moses_line, sample)):
        read = _read_moses
    else:
        read = _read_table
    entries = list(read(lines, path))
    if not entries:
        raise input_error(path, "the dictionary has no word pairs; write one on each line: source, tab, target")
    if any(entry.weight > 1 for entry in entries):
        return _scaled(entries)
    return entries


def _scaled(entries: list[Entry]) -> list[Entry]:
    """Turn counts or percentages into weights: each word's are divided by its largest, if that is over 1."""
    largest: dict[str, float] = {}
    for entry in entries:
        largest[entry.source] = max(largest.get(entry.source, 1.0), entry.weight)
    return [Entry(source, target, weight / largest[source]) for source, target, weight in entries]


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(_COMMENT_STARTS)


def _weight(text: str, path: Path, line: int) -> float:
    """The number in `0.8`, `0,8` or `80%`; 1 if there is no text."""
    if not text:
        return 1.0
    if _NUMBER.fullmatch(text):
        weight = float(text.rstrip("% \xa0\u202f").replace(",", "."))
        if 0 <= weight < math.inf:
            return weight / 100 if text.endswith("%") else weight
    raise input_error(path, f"the third column is {text[:40]!r}, but should be a weight such as 0.8, or empty", line)


def _read_facts(lines: _Lines, path: Path) -> Iterator[Entry]:
    """A line has any number of facts, and then perhaps a comment. A fact may have a weight as its third argument."""
    for number, line in lines:
        end = 0
        while fact := _FACT.match(line, end):
            source, target, weight = map(_unquoted, fact.groups(default=""))
            yield Entry(source, target, _weight(weight, path, number))
            end = fact.end()
        rest = line[end:]
        if rest.strip() and not _is_comment(rest):
            raise input_error(path, "this should be a fact such as LPT('dog', 'Hund').", number, end + 1, line)


def _unquoted(atom: str) -> str:
    if atom.startswith(("'", '"')):
        return _ESCAPE.sub(r"\1\2", atom[1:-1]).strip()
    return atom


def _read_ding(lines: _Lines, path: Path) -> Iterator[Entry]:
    """`::` stands between the languages, `|` between sub-entries that pair up in order, and `;` between synonyms."""
    for number, line in lines:
        if line.lstrip().startswith("#"):
            continue
        without_notes = _DING_NOTE.sub("", _DING_NOTE.sub("", line))  # twice, for a note inside a note
        source_half, separator, target_half = without_notes.partition("::")
        if not separator:
            raise input_error(path, "a line of a Ding dictionary needs :: between its two languages", number)
        if source_half.count("|") != target_half.count("|"):  # they do not pair up, so all are taken as synonyms
            source_half, target_half = source_half.replace("|", ";"), target_half.replace("|", ";")
        for sources, targets in zip(source_half.split("|"), target_half.split("|"), strict=True):
            for source, target in product(_ding_words(sources), _ding_words(targets)):
                yield Entry(source, target, 1.0)


def _ding_words(synonyms: str) -> list[str]:
    """The synonyms of a sub-entry, without what only shows their use: `to read sth.` is `read`."""
    words = []
    for synonym in synonyms.split(";")[:_MAX_SYNONYMS]:
        word = " ".join(_DING_FILLER.sub("", synonym.strip()).split())
        if word:
            words.append(word)
    return words


def _is_moses_line(line: str) -> bool:
    """Two words and a number with single spaces between them; but `dog, perro, 0.8` is a row of a table."""
    cells = line.strip().split(" ")
    if len(cells) != 3 or "\t" in line:
        return False
    source, target, probability = cells
    for separator in ",;":
        if source != separator and source.endswith(separator) and target.endswith(separator):
            return False
    return bool(_NUMBER.fullmatch(probability))


def _read_moses(lines: _Lines, path: Path) -> Iterator[Entry]:
    """`NULL` stands for no word, so its lines are left out."""
    for number, line in lines:
        cells = line.strip().split(" ")
        if len(cells) == 3:
            source, target, probability = cells
            if source != "NULL" and target != "NULL":
                yield Entry(source, target, _weight(probability, path, number))
        elif not _is_comment(line):
            raise input_error(path, "a line of a Moses lexical table has two words and a probability", number)


def _read_table(lines: _Lines, path: Path) -> Iterator[Entry]:
    """Source, target and perhaps a weight, after any title and header. A third column without a number is remarks."""
    rows = _rows_of_three(lines, path)
    has_weights = _has_weights(rows)
    lines_without_translation = []
    lines_with_remark = []
    has_started = False
    for position, row in enumerate(rows):
        sources, targets, third = row.cells
        if not sources or not targets:
            if has_started:  # before the first pair it is a title
                lines_without_translation.append(str(row.line))
            continue
        if not has_started and position < _MAX_HEADER_ROWS and _is_header(row, has_weights):
            continue
        has_started = True
        if third and not has_weights:
            lines_with_remark.append(str(row.line))
        weight = _weight(third, path, row.line) if has_weights else 1.0
        for source, target in product(_synonyms(sources), _synonyms(targets)):
            yield Entry(source, target, weight)
    if lines_without_translation:
        warn(f"{path}: a word without a translation was passed over on line {some(lines_without_translation)}")
    if lines_with_remark:
        warn(f"{path}: a third column that is no weight was passed over on line {some(lines_with_remark)}")


def _rows_of_three(lines: _Lines, path: Path) -> list[Row]:
    """The rows of a table, each cut or filled up to three cells."""
    try:
        rows, separator = parse_table(lines)
    except csv.Error as error:
        raise input_error(path, f"this is not a table of word pairs: {error}") from None
    for row in rows:
        match row.cells:
            case [source, target, "0" | "1" as units, decimals] if separator == "," and decimals.isdecimal():
                row.cells = [source, target, f"{units}.{decimals}"]  # a decimal comma, typed without quotation marks
            case cells:
                row.cells = [*cells, "", ""][:3]
    return rows


def _has_weights(rows: list[Row]) -> bool:
    for row in rows:
        _source, _target, third = row.cells
        if _NUMBER.fullmatch(third):
            return True
    return False


def _is_header(row: Row, has_weights: bool) -> bool:
    """Does the row name the columns? A header such as `English, German` looks like a pair, and does no harm as one."""
    source, target, third = row.cells
    if _HEADING.fullmatch(source) and _HEADING.fullmatch(target):
        return True
    return has_weights and third != "" and not _NUMBER.fullmatch(third)


def _synonyms(cell: str) -> list[str]:
    """The words in a cell such as `can, perro`."""
    return _BETWEEN_SYNONYMS.split(cell)[:_MAX_SYNONYMS]
