"""Dictionaries: tables as people type them and spreadsheets save them, `LPT` facts, Moses tables, and Ding."""

import csv
import math
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.files import read_lines
from lfgalign.formats.tables import rows_of
from lfgalign.model.errors import LfgalignWarning, input_error, some

Entry = tuple[str, str, float]
Lines = list[tuple[int, str]]

_ATOM = r"""\s*('(?:[^'\\]|\\.|'')*+'|"(?:[^"\\]|\\.)*+"|[^\s'",()]++)\s*"""
_FACT = re.compile(rf"\s*'?LPT'?\s*\({_ATOM},{_ATOM}(?:,{_ATOM})?\)\s*\.?\s*", re.IGNORECASE)
_FACT_START = re.compile(r"\s*'?LPT'?\s*\(", re.IGNORECASE)
_DING_NOTE = re.compile(r"\{[^{}]*\}|\[[^][]*\]|\([^()]*\)|<[^<>]*>|/[^/ ]+/")
_DING_FILLER = re.compile(r"^(?:to |sich )|(?:^| )(?:etw|jdn|jdm|jds|jd|sth|sb)\.(?:/\w+\.)*")
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?\s*%?")
_HEADINGS = re.compile(r"(source|target|src|tr?gt?|word|lemma|translation|weight|from|to|l[12])\b.*", re.IGNORECASE)


def read_dictionary(path: Path, encoding: str | None = None) -> list[Entry]:
    """Source word, target word and a weight from 0 to 1. The format is told from the content."""
    lines = [(number, line) for number, line in read_lines(path, encoding) if line.strip()]
    sample = [line for _, line in lines[:2000] if not line.lstrip().startswith(("#", "%"))]
    if any(_FACT_START.match(line) for line in sample):
        entries = list(_facts(lines, path))
    elif sum(" :: " in line for line in sample) > len(sample) / 2:
        entries = list(_ding(lines, path))
    elif sample and all(_is_moses(line) for line in sample):
        entries = list(_moses(lines, path))
    else:
        try:
            entries = list(_table(lines, path))
        except csv.Error as error:
            raise input_error(path, f"this is not a table of word pairs: {error}") from None
    if not entries:
        raise input_error(path, "the dictionary has no word pairs; write one on each line: source, tab, target")
    if max(weight for _, _, weight in entries) <= 1:
        return entries
    # Counts or percentages: each word's best translation gets the weight 1.
    most: dict[str, float] = {}
    for source, _, weight in entries:
        most[source] = max(most.get(source, 1.0), weight)
    return [(source, target, weight / most[source]) for source, target, weight in entries]


def _weight(text: str, path: Path, line: int) -> float:
    if not text:
        return 1.0
    weight = float(text.rstrip("% \xa0\u202f").replace(",", ".")) if _NUMBER.fullmatch(text) else math.nan
    if not 0 <= weight < math.inf:
        raise input_error(
            path, f"the third column is {text[:40]!r}, but should be a weight such as 0.8, or empty", line
        )
    return weight / 100 if text.endswith("%") else weight


def _facts(lines: Lines, path: Path) -> Iterator[Entry]:
    for number, line in lines:
        at = 0
        while fact := _FACT.match(line, at):
            source, target, weight = (_unquote(atom or "") for atom in fact.groups())
            yield source, target, _weight(weight, path, number)
            at = fact.end()
        if line[at:].strip() and not line[at:].lstrip().startswith(("%", "#")):
            raise input_error(path, "this should be a fact such as LPT('dog', 'Hund').", number, at + 1, line)


def _unquote(atom: str) -> str:
    return re.sub(r"\\(.)|'(')", r"\1\2", atom[1:-1]).strip() if atom.startswith(("'", '"')) else atom


def _ding(lines: Lines, path: Path) -> Iterator[Entry]:
    for number, line in lines:
        if line.lstrip().startswith("#"):
            continue
        left, separator, right = _DING_NOTE.sub("", _DING_NOTE.sub("", line)).partition("::")
        if not separator:
            raise input_error(path, "a line of a Ding dictionary needs :: between its two languages", number)
        sources, targets = left.split("|"), right.split("|")
        if len(sources) != len(targets):  # the sub-entries do not pair up, so all are taken as synonyms
            sources, targets = [";".join(sources)], [";".join(targets)]
        for source, target in zip(sources, targets, strict=True):
            yield from ((a, b, 1.0) for a in _ding_words(source) for b in _ding_words(target))


def _ding_words(synonyms: str) -> list[str]:
    words = (" ".join(_DING_FILLER.sub("", word.strip()).split()) for word in synonyms.split(";")[:100])
    return [word for word in words if word]


def _is_moses(line: str) -> bool:
    cells = line.strip().split(" ")
    return (
        len(cells) == 3
        and "\t" not in line
        and bool(_NUMBER.fullmatch(cells[2]))
        and not (cells[0][-1:] in ",;" and cells[1][-1:] == cells[0][-1:] and len(cells[0]) > 1)
    )


def _moses(lines: Lines, path: Path) -> Iterator[Entry]:
    for number, line in lines:
        cells = line.strip().split(" ")
        if len(cells) != 3:
            if line.lstrip().startswith(("#", "%")):
                continue
            raise input_error(path, "a line of a Moses lexical table has two words and a probability", number)
        if "NULL" not in cells[:2]:
            yield cells[0], cells[1], _weight(cells[2], path, number)


def _table(lines: Lines, path: Path) -> Iterator[Entry]:
    rows = []
    for number, cells, separator in rows_of(lines):
        if separator == "," and len(cells) == 4 and cells[2] in ("0", "1") and cells[3].isdecimal():
            cells = [*cells[:2], f"{cells[2]}.{cells[3]}"]  # a decimal comma, typed without quotes
        rows.append((number, [*cells, "", ""][:3]))
    has_weights = any(_NUMBER.fullmatch(weight) for _, (_, _, weight) in rows)
    lonely, remarks = [], []
    started = False
    for index, (number, (source, target, weight)) in enumerate(rows):
        # A header such as `English, German` looks like a pair, and does no harm as one.
        is_header = all(map(_HEADINGS.fullmatch, (source, target))) or (
            weight and has_weights and not _NUMBER.fullmatch(weight)
        )
        if not (source and target):
            lonely += [str(number)] if started else []  # before the first pair it is a title
        elif started or index > 4 or not is_header:
            started = True
            remarks += [str(number)] if weight and not has_weights else []
            own = _weight(weight, path, number) if has_weights else 1.0
            yield from ((a, b, own) for a in _synonyms(source) for b in _synonyms(target))
    for numbers, what in ((lonely, "a word without a translation"), (remarks, "a third column that is no weight")):
        if numbers:
            warnings.warn(f"{path}: {what} was passed over on line {some(numbers)}", LfgalignWarning, stacklevel=1)


def _synonyms(cell: str) -> list[str]:
    return re.split(r"(?<=\w)[,;] +(?=\w)", cell)[:100]
