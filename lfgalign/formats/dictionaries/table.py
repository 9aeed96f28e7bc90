"""A table as people type it: source, target and perhaps a weight, after any title and header."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from lfgalign.formats.dictionaries.file import NO_TRANSLATION, NUMBER, DictionaryFile, WordPair, pairs_of, parse_weight
from lfgalign.formats.dictionaries.function_words import WORD_CLASSES
from lfgalign.formats.dictionaries.words import is_plain, typed_words
from lfgalign.formats.text.files import read_opening
from lfgalign.formats.text.tables import SAMPLE_ROWS, Row, parse_table
from lfgalign.model.errors import input_error

# What people put between a word and its translation, besides the separators of any table. Each comes before its parts.
_SIGNS = (
    *("|||", "::", "<->", "<=>", "-->", "==>", "->", "=>", "→", "↔", "⇒", "⟶", "➔"),
    *(" = ", " - ", " – ", " — ", " -- ", " > ", "=", "＝", ":", "：", "—", "–", "，", "；"),
)
_HEADING = re.compile(r"(source|target|src|tr?gt?|word|lemma|translation|weight|from|to|l[12])\b.*", re.IGNORECASE)
_WEIGHT_HEADING = re.compile(r"weight|score|prob|count|freq|conf|p\b")
_PRONUNCIATION = re.compile(r"\[.+\]|/.+/")
_OTHER_KINDS = {
    "JSON": re.compile(r'\[?\s*\{\s*"[^"]*"\s*:|\[\s*\[\s*"'),
    "RTF": re.compile(r"\{\\rtf"),
    "PDF": re.compile("%PDF-"),
    "HTML": re.compile("<(?:html|table)", re.IGNORECASE),
}
_MAX_HEADER_ROWS = 5
_MAX_WORD_CLASSES = 30


def read_table(file: DictionaryFile) -> Iterator[WordPair]:
    """Any file that no other reader knows comes here, so those that would be misread as a table are refused."""
    opening = read_opening(file.path)
    for kind, start in _OTHER_KINDS.items():
        if start.match(opening):
            raise input_error(file.path, f"a dictionary cannot be read from {kind}; save it as plain text or CSV")
    try:
        rows, separator = parse_table(file.wanted_lines(), _SIGNS)
        yield from read_rows(map(_with_decimal_comma, rows) if separator == "," else rows, file)
    except csv.Error as error:
        raise input_error(file.path, f"this is not a table of word pairs: {error}") from None


def read_rows(rows: Iterator[Row], file: DictionaryFile, sheet: str = "") -> Iterator[WordPair]:
    """The word pairs in the rows of a table, or of one `sheet` of several. A third column of text is remarks."""
    sample = list(islice(rows, SAMPLE_ROWS))
    label_column = _label_column(sample)
    if label_column is not None:
        sample = [_without_column(row, label_column) for row in sample]
        rows = (_without_column(row, label_column) for row in rows)
    has_weights = any(NUMBER.fullmatch(third) for _, _, third in map(_three_cells, sample))
    start = _start_of_entries(sample, has_weights)
    for source, target, _third in map(_three_cells, sample[:start]):
        if source and target:
            file.possible_headers.append(pairs_of(typed_words(source), typed_words(target)))

    first_row = sample[start] if start < len(sample) else None
    for row in chain(sample[start:], rows):
        source, target, third = _three_cells(row)
        line = f"{row.line} of {sheet}" if sheet else row.line
        if not source or not target:
            file.pass_over(NO_TRANSLATION, line)
            continue
        if row.is_irregular:
            file.note_oddity("a pair with another separator than the rest was read", line)
        if not third:
            weight = 1.0
        elif (has_weights and row is not first_row) or NUMBER.fullmatch(third):
            weight = parse_weight(third, file.path, line)
        else:
            weight = 1.0
            file.note_oddity("a third column that is no weight was passed over", line)
        if is_plain(source) and is_plain(target):
            file.entries_read += 1
            yield WordPair(source, target, weight)
        else:
            yield from file.entry(typed_words(source), typed_words(target), weight)


def _three_cells(row: Row) -> list[str]:
    return [*row.cells, "", "", ""][:3]


def _with_decimal_comma(row: Row) -> Row:
    """Mend a weight such as `0,5` that was typed without quotation marks in a table with commas."""
    match row.cells:
        case [source, target, "0" | "1" as units, decimals] if decimals.isdecimal():
            row.cells = [source, target, f"{units}.{decimals}"]
    return row


def _start_of_entries(rows: list[Row], has_weights: bool) -> int:
    """The number of rows that are titles and headers. A title that can be read as a pair is one only above a header."""
    start = 0
    for position, row in enumerate(rows):
        source, target, _third = _three_cells(row)
        if not source or not target:
            if position == start:
                start += 1
        elif position < _MAX_HEADER_ROWS and _is_header(row, has_weights):
            start = position + 1
        elif row.has_separator and not _has_weight_heading(rows[position + 1 : _MAX_HEADER_ROWS]):
            break
    return start


def _has_weight_heading(rows: list[Row]) -> bool:
    """Is one of the rows a header beyond doubt? Then those above it group the columns."""
    return any(third.casefold() == "weight" for _, _, third in map(_three_cells, rows))


def _is_header(row: Row, has_weights: bool) -> bool:
    """Does the row name the columns? A header such as `English, German` looks like a pair, and does no harm as one."""
    source, target, third = _three_cells(row)
    if _HEADING.fullmatch(source) and _HEADING.fullmatch(target):
        return True
    is_heading = third[:1].isupper() or bool(_WEIGHT_HEADING.match(third))
    return has_weights and is_heading


def _label_column(rows: list[Row]) -> int | None:
    """The column of word classes or pronunciations, if one stands before the translations.

    In a language whose names for word classes are not known, the second column is told by having few different values.
    """
    pairs = [row for row in rows if len(row.cells) > 1]
    triples = [cells for cells in map(_three_cells, pairs) if cells[-1] and not NUMBER.fullmatch(cells[-1])]
    if not triples or len(triples) < 0.75 * len(pairs):
        return None
    firsts, seconds, thirds = zip(*triples, strict=True)
    if _are_labels(thirds):
        return None
    if _are_labels(seconds):
        return 1
    if _are_labels(firsts):
        return 0
    different = len(set(seconds))
    return 1 if different <= min(len(set(thirds)) / 2.5, _MAX_WORD_CLASSES) else None


def _are_labels(cells: tuple[str, ...]) -> bool:
    filled = list(filter(None, cells))
    return sum(map(_is_label, filled)) > len(filled) / 2


def _is_label(cell: str) -> bool:
    words = re.findall(r"\w+", cell.casefold())
    return bool(_PRONUNCIATION.fullmatch(cell)) or (bool(words) and WORD_CLASSES.issuperset(words))


def _without_column(row: Row, column: int) -> Row:
    """A row of two cells has no label, and stays as it is; unless it is the translation that it lacks."""
    if len(row.cells) > 2 or (len(row.cells) == 2 and _is_label(row.cells[column])):
        del row.cells[column]
    return row
