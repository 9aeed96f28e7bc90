"""A table of letters, which says how one script is written in another: `ш`, tab, `sh` on each line."""

import csv
import re
from collections.abc import Mapping
from pathlib import Path

from lfgalign.formats.text.files import read_lines
from lfgalign.formats.text.tables import parse_table
from lfgalign.model.errors import input_error


class Letters:
    """Rewrites words letter by letter. The longest group of letters that is listed wins, and case counts.

    >>> Letters({"ш": "sh", "а": "a", "р": "r", "ь": ""}).respell("Шарь")
    'Shar'
    """

    def __init__(self, spellings: Mapping[str, str]) -> None:
        self._listed = spellings
        capitals = {letters.capitalize(): spelling.capitalize() for letters, spelling in spellings.items()}
        self._spellings = {**capitals, **spellings}
        self._pattern = re.compile("|".join(map(re.escape, sorted(self._spellings, key=len, reverse=True))))

    def __repr__(self) -> str:
        return f"Letters({dict(self._listed)!r})"

    def respell(self, word: str) -> str:
        return self._pattern.sub(lambda letters: self._spellings[letters.group()], word)

    def reversed(self) -> "Letters":
        """The table from its second column to its first."""
        return Letters({spelling: letters for letters, spelling in self._listed.items() if spelling})

    @property
    def tells_letters_by_case(self) -> bool:
        """Does it write two letters as `t` and `T`, so that these are not one letter, small and capital?"""
        letters_of = {spelling: letters.casefold() for letters, spelling in self._listed.items()}
        return any(letters_of.get(spelling.lower(), letters) != letters for spelling, letters in letters_of.items())


def read_letters(path: Path, encoding: str | None = None) -> Letters:
    """A letter with nothing beside it is left out of words. Raises `LfgalignError` if one has two spellings."""
    try:
        rows = list(parse_table(read_lines(path, encoding), ("->", "→", "=", ":")).rows)
    except csv.Error as error:
        raise input_error(path, f"this is not a table of letters: {error}") from None
    spellings: dict[str, str] = {}
    for row in rows:
        letters, spelling, *_ = [*row.cells, "", ""]
        if letters and spellings.setdefault(letters, spelling) != spelling:
            raise input_error(path, f"{letters!r} is already written as {spellings[letters]!r}", row.line)
    if not any(spellings.values()):
        raise input_error(path, "no letters are here; write a letter, a tab and its spelling on each line")
    return Letters(spellings)
