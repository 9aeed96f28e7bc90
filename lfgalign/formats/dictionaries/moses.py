"""A Moses lexical table: `dog perro 0.8`."""

from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import NUMBER, DictionaryFile, WordPair, is_comment, parse_weight
from lfgalign.model.errors import input_error


def is_moses(file: DictionaryFile) -> bool:
    return bool(file.sample) and all(map(_is_moses_line, file.sample))


def _is_moses_line(line: str) -> bool:
    """Two words and a number with single spaces between them; but `dog, perro, 0.8` is a row of a table."""
    cells = line.strip().split(" ")
    if len(cells) != 3 or "\t" in line:
        return False
    source, target, probability = cells
    for separator in ",;":
        if source != separator and source.endswith(separator) and target.endswith(separator):
            return False
    return bool(NUMBER.fullmatch(probability))


def read_moses(file: DictionaryFile) -> Iterator[WordPair]:
    """`NULL` stands for no word, so its lines are passed over."""
    for number, line in file.wanted_lines():
        cells = line.strip().split(" ")
        if len(cells) == 3:
            source, target, probability = cells
            if source == "NULL" or target == "NULL":
                file.entries_passed_over += 1
            else:
                file.entries_read += 1
                yield WordPair(source, target, parse_weight(probability, file.path, number))
        elif not is_comment(line):
            raise input_error(file.path, "a line of a Moses lexical table has two words and a probability", number)
