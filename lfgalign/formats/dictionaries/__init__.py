"""Dictionaries: words of one language, each with a translation and perhaps a weight.

A format is one module here and one line in `READERS`. Readers stream, so that a caller can keep what it needs of a
very large dictionary.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.dictionaries import cedict, dictd, ding, facts, lift, moses, table, tei, toolbox, workbook
from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair
from lfgalign.model.errors import input_error

__all__ = ["DictionaryFile", "WordPair", "read_dictionary", "scaled", "word_pairs"]


class DictionaryReader(NamedTuple):
    recognises: Callable[[DictionaryFile], bool]
    read: Callable[[DictionaryFile], Iterator[WordPair]]


READERS = {  # the first that recognises a file reads it
    "workbook": DictionaryReader(workbook.is_workbook, workbook.read_workbook),
    "dictd": DictionaryReader(dictd.is_dictd, dictd.read_dictd),
    "LIFT": DictionaryReader(lift.is_lift, lift.read_lift),
    "TEI": DictionaryReader(tei.is_xml, tei.read_tei),
    "Toolbox": DictionaryReader(toolbox.is_toolbox, toolbox.read_toolbox),
    "facts": DictionaryReader(facts.is_facts, facts.read_facts),
    "CC-CEDICT": DictionaryReader(cedict.is_cedict, cedict.read_cedict),
    "Ding": DictionaryReader(ding.is_ding, ding.read_ding),
    "Moses": DictionaryReader(moses.is_moses, moses.read_moses),
    "table": DictionaryReader(lambda file: True, table.read_table),
}


def read_dictionary(path: Path, encoding: str | None = None) -> list[WordPair]:
    """All the word pairs of a dictionary, in the file's order. One without a weight has the weight 1.

    Raises `LfgalignError` if there are none, or a line does not fit the format of the others.
    """
    file = DictionaryFile(path, encoding)
    pairs = scaled(list(word_pairs(file)))
    file.warn_of_oddities()
    return pairs


def word_pairs(file: DictionaryFile) -> Iterator[WordPair]:
    """The word pairs one at a time, with their weights as written. `file` keeps count of its entries meanwhile."""
    reader = next(reader for reader in READERS.values() if reader.recognises(file))
    yield from reader.read(file)
    if not file.entries_read and not file.possible_headers:
        raise input_error(file.path, "the dictionary has no word pairs; write one on each line: source, tab, target")


def scaled(pairs: list[WordPair]) -> list[WordPair]:
    """Turn counts or percentages into weights: each word's are divided by its largest, if that is over 1."""
    largest: dict[str, float] = {}
    for source, _target, weight in pairs:
        if weight > largest.get(source, 1.0):
            largest[source] = weight
    if not largest:
        return pairs
    return [WordPair(source, target, weight / largest.get(source, 1.0)) for source, target, weight in pairs]
