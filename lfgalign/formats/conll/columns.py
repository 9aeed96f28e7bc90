"""The columns of the CoNLL formats and their kin, and which of them a file has."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter

CONLLU = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")

_CONLL_2009 = (
    "id",
    "form",
    "lemma",
    "plemma",
    "xpos",
    "pxpos",
    "feats",
    "pfeats",
    "head",
    "phead",
    "deprel",
    "pdeprel",
)
_BY_WIDTH = {
    3: ("form", "xpos", "head"),
    4: ("form", "xpos", "head", "deprel"),  # Malt-TAB
    6: ("id", "form", "lemma", "xpos", "head", "deprel"),
    7: ("id", "form", "lemma", "xpos", "ner", "head", "deprel"),  # CoreNLP
    8: ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel"),  # CoNLL-X without its last two
}
_OTHER_NAMES = {
    "index": "id", "idx": "id", "word": "form", "token": "form", "cpostag": "upos", "upostag": "upos", "cpos": "upos",
    "postag": "xpos", "xpostag": "xpos", "pos": "xpos", "ppos": "pxpos", "tag": "xpos", "feat": "feats",
    "pfeat": "pfeats", "dep": "deprel", "rel": "deprel", "relation": "deprel",
}  # fmt: skip
_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")


@dataclass(frozen=True)
class Columns:
    """The names of a file's columns, in lower case. In CoNLL-2009, a row `may_have_more` for its semantic roles."""

    names: tuple[str, ...]
    may_have_more: bool = False

    def cells(self, row: str) -> Sequence[str]:
        """A row's ten cells as CoNLL-U has them, with `_` for those that it lacks. Raises `ValueError` if it is cut."""
        cells = split_row(row, len(self.names))
        if len(cells) != len(self.names) and not (self.may_have_more and len(cells) > len(self.names)):
            kind = "a CoNLL-U row" if len(self.names) == len(CONLLU) else "a row of this file"
            raise ValueError(f"{kind} has {len(self.names)} columns between tabs; this has {len(cells)}")
        if self.names == CONLLU:
            return cells
        for column, predicted in self._predicted.items():
            if cells[column] == "_":
                cells[column] = cells[predicted]
        return self._in_conllu_order([*cells, "_"])

    @cached_property
    def _in_conllu_order(self) -> Callable[[list[str]], Sequence[str]]:
        """Picks the cells from a row that has one more at its end, for the columns that are missing."""
        return itemgetter(*(self.names.index(name) if name in self.names else -1 for name in CONLLU))

    @cached_property
    def _predicted(self) -> dict[int, int]:
        """For a column of CoNLL-2009, the one that has a parser's value instead."""
        if "plemma" not in self.names:
            return {}
        return {
            column: self.names.index(f"p{name}") for column, name in enumerate(self.names) if f"p{name}" in self.names
        }


def split_row(row: str, width: int = len(CONLLU)) -> list[str]:
    """Cells stand between tabs; or else between runs of spaces, if that gives `width` cells; or between spaces."""
    if "\t" in row:
        return list(map(str.strip, row.split("\t")))
    cells = re.split(" {2,}", row)
    return cells if len(cells) == width else row.split()


def header_names(row: str) -> tuple[str, ...] | None:
    """The columns that a header row names; None if this is no header."""
    names = tuple(_OTHER_NAMES.get(cell.lower(), cell.lower()) for cell in split_row(row))
    return names if {"form", "head"} <= set(names) else None


def columns_of(first_lines: Sequence[str]) -> Columns:
    """The columns that a file's first lines declare, or else those that most of its rows have room for."""
    rows: list[list[str]] = []
    for line in map(str.strip, first_lines):
        if declared := _DECLARATION.match(line):
            return Columns(tuple(declared.group(1).lower().split()))
        if line and not line.startswith("#"):
            if not rows and (names := header_names(line)):
                return Columns(names, may_have_more="plemma" in names)
            rows.append(split_row(line))
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    if not widths or len(CONLLU) in widths:
        return Columns(CONLLU)
    ((width, _count),) = widths.most_common(1)
    if width < len(_CONLL_2009):
        return Columns(_BY_WIDTH.get(width, CONLLU))
    return Columns(_CONLL_2009, may_have_more=True)
