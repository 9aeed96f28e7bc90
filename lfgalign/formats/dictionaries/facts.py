"""The facts of the original lfgalign: `LPT('dog', 'perro').`"""

import re
from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair, is_comment, parse_weight
from lfgalign.model.errors import input_error

_ATOM = r"""\s*('(?:[^'\\]|\\.|'')*+'|"(?:[^"\\]|\\.)*+"|[^\s'",()]++)\s*"""  # in either quotation marks, or bare
_FACT_START = re.compile(r"\s*'?LPT'?\s*\(", re.IGNORECASE)
_FACT = re.compile(rf"{_FACT_START.pattern}{_ATOM},{_ATOM}(?:,{_ATOM})?\)\s*\.?\s*", re.IGNORECASE)
_ESCAPE = re.compile(r"\\(.)|'(')")  # a character after a backslash, or a doubled quotation mark


def is_facts(file: DictionaryFile) -> bool:
    return any(map(_FACT_START.match, file.sample))


def read_facts(file: DictionaryFile) -> Iterator[WordPair]:
    """A line has any number of facts, and then perhaps a comment. A fact may have a weight as its third argument."""
    for number, line in file.lines():
        end = 0
        while fact := _FACT.match(line, end):
            source, target, weight = map(_unquoted, fact.groups(default=""))
            yield from file.entry([source], [target], parse_weight(weight, file.path, number))
            end = fact.end()
        rest = line[end:]
        if rest.strip() and not is_comment(rest):
            raise input_error(file.path, "this should be a fact such as LPT('dog', 'Hund').", number, end + 1, line)


def _unquoted(atom: str) -> str:
    if atom.startswith(("'", '"')):
        return _ESCAPE.sub(r"\1\2", atom[1:-1]).strip()
    return atom
