"""Pharaoh word links: a line for each sentence pair, such as `0-0 1-2 2?1`, with words counted from 0.

In gold, a link that is written `i?j`, `ipj`, `i-j-P` or `i-jP` is only possible. A score after a link is passed over.
Each line may start with the number of its pair. The format of the NAACL 2003 shared task is read here too: it has a
line for each link, such as `7 2 3 S`, with the pair and its two words counted from 1, and 0 for no word.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.formats.text.files import read_lines, read_opening
from lfgalign.model.alignment import Result, WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import input_error
from lfgalign.model.surface import surface_tokens, token_of_each_word

_ITEM = re.compile(r"\S+")
_LINK = re.compile(
    r"""
    (?P<source>[0-9]{1,9}) (?P<sign>[-–?p]) (?P<target>[0-9]{1,9})
    (?: (?: [-:/] | (?=[SP]) ) (?P<mark> [SP] | [01]?\.?[0-9]+ ) )?  # sure, possible, or a score
    [,;]?
    """,
    re.VERBOSE,
)
_PAIR_NUMBER = re.compile(r"\s*([0-9]{1,9})(?:[:.]?\s+|\Z)")
_NAACL_LINK = re.compile(r"\s*([0-9]{1,9})\s+([0-9]{1,9})\s+([0-9]{1,9})(?:\s+([SPsp]))?(?:\s+[01]?\.?[0-9]+)?\s*")
_MAX_PAIR_NUMBER = 1_000_000


class WordLinks(NamedTuple):
    """One pair's links. `place` is the file and line, for messages."""

    place: str
    sure: list[WordLink]
    possible: list[WordLink]


def read_pharaoh(path: Path, encoding: str | None = None) -> Iterator[WordLinks]:
    """The links of each pair, also of one that has none. Raises `LfgalignError` at anything that is no link."""
    if is_naacl(path):
        return _in_order(_read_naacl(path, encoding), path)
    if _PAIR_NUMBER.match(_first_line(path)):
        return _in_order(_read_numbered(path, encoding), path)
    return (_links_of_line(line, 0, path, number) for number, line in read_lines(path, encoding))


def is_naacl(path: Path) -> bool:
    """Has the file a line for each link? Then it does not show how many pairs without links follow its last."""
    return _NAACL_LINK.fullmatch(_first_line(path)) is not None


def _first_line(path: Path) -> str:
    line, _, _ = read_opening(path).partition("\n")
    return line


def _links_of_line(line: str, start: int, path: Path, number: int) -> WordLinks:
    links = WordLinks(f"{path}:{number}", [], [])
    for item in _ITEM.finditer(line, start):
        link = _LINK.fullmatch(item.group())
        if link is None:
            cause = f"{item.group()[:30]!r} is not a word link such as 0-2"
            raise input_error(path, cause, number, item.start() + 1, line)
        source, sign, target, mark = link.groups()
        if sign in "?p" or mark == "P":
            links.possible.append((int(source), int(target)))
        else:
            links.sure.append((int(source), int(target)))
    return links


def _read_numbered(path: Path, encoding: str | None) -> dict[int, WordLinks]:
    by_pair = {}
    for number, line in read_lines(path, encoding):
        if not line.strip():
            continue
        start = _PAIR_NUMBER.match(line)
        if start is None:
            raise input_error(path, "this line does not start with the number of its pair, as the first does", number)
        pair = int(start.group(1))
        if pair in by_pair:
            raise input_error(path, f"the pair {pair} has a line already", number)
        by_pair[pair] = _links_of_line(line, start.end(), path, number)
    return by_pair


def _read_naacl(path: Path, encoding: str | None) -> dict[int, WordLinks]:
    by_pair: dict[int, WordLinks] = {}
    for number, line in read_lines(path, encoding):
        if not line.strip():
            continue
        link = _NAACL_LINK.fullmatch(line)
        if link is None:
            raise input_error(path, "a line needs the numbers of a pair and of two words, and perhaps S or P", number)
        pair, source, target, mark = link.groups()
        links = by_pair.setdefault(int(pair), WordLinks(f"{path}:{number}", [], []))
        if int(source) and int(target):
            (links.possible if mark in ("P", "p") else links.sure).append((int(source) - 1, int(target) - 1))
    return by_pair


def _in_order(by_pair: dict[int, WordLinks], path: Path) -> Iterator[WordLinks]:
    """Pairs count from 1, unless there is a pair 0. One whose number is left out has no links."""
    last = max(by_pair, default=0)
    if last > _MAX_PAIR_NUMBER:
        raise input_error(by_pair[last].place, f"the pair's number is over the limit of {_MAX_PAIR_NUMBER:,}")
    for pair in range(0 if 0 in by_pair else 1, last + 1):
        yield by_pair.get(pair) or WordLinks(str(path), [], [])


def write_surface_links(result: Result, out: TextIO) -> None:
    """A Pharaoh line, in which a contraction has the links of all its words. A failed pair is an empty line."""
    links, sure = set(), set()
    if result.best:
        tokens = result.best.analyses.map(_token_positions)
        for source, target in result.best.word_links:
            links.add((tokens.source[source], tokens.target[target]))
            if (source, target) not in result.best.possible_word_links:
                sure.add((tokens.source[source], tokens.target[target]))
    out.write(" ".join(f"{i}{'-' if (i, j) in sure else '?'}{j}" for i, j in sorted(links)) + "\n")


def _token_positions(analysis: Analysis) -> list[int]:
    return token_of_each_word(surface_tokens([word.form for word in analysis.words], analysis.contractions))
