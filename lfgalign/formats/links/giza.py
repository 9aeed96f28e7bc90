"""GIZA++'s A3 files. Each pair has three lines: a heading, one sentence, and the other with its words' partners.

    # Sentence pair (1) source length 2 target length 3 alignment score : 0.01
    el perro ladra
    NULL ({ 1 }) dog ({ 2 }) barks ({ 3 })

The partners are positions in the second line, from 1.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.text.files import read_lines, read_opening
from lfgalign.model.alignment import WordLink
from lfgalign.model.errors import input_error
from lfgalign.model.saved import LinkSet, PairLinks, Snapshot
from lfgalign.model.sides import Sides

SIGN = "# Sentence pair"

_WORD_WITH_PARTNERS = re.compile(r"\s*(?P<word>\S+) \(\{(?P<partners>(?: +[0-9]{1,9})*) *\}\)")


def is_giza(path: Path) -> bool:
    return read_opening(path).startswith(SIGN)


def read_giza(path: Path, encoding: str | None = None) -> Iterator[PairLinks]:
    """The pairs of a file, over GIZA++'s own tokens. Their source is the third line, whichever is the corpus's."""
    lines = read_lines(path, encoding)
    for heading_number, heading in lines:
        if not heading.strip():
            continue
        second, third = next(lines, None), next(lines, None)
        if not heading.startswith(SIGN) or second is None or third is None:
            cause = f"a pair in an A3 file has three lines, and the first starts with {SIGN!r}"
            raise input_error(path, cause, heading_number)
        _, target_line = second
        number, source_line = third
        source_words, links = _words_and_links(source_line, path, number)
        tokens = Sides(Snapshot(source_words), Snapshot(target_line.split()))
        yield PairLinks(f"{path}:{number}", levels={"words": LinkSet(set(links))}, snapshots=tokens)


def _words_and_links(line: str, path: Path, number: int) -> tuple[list[str], list[WordLink]]:
    """What the third line of a pair says, without its first word, NULL, whose partners are the unlinked words."""
    words: list[str] = []
    links = []
    end = 0
    while match := _WORD_WITH_PARTNERS.match(line, end):
        if end > 0:
            for partner in match["partners"].split():
                links.append((len(words), int(partner) - 1))
            words.append(match["word"])
        end = match.end()
    counts_from_zero = any(target < 0 for _, target in links)
    if end == 0 or line[end:].strip() or counts_from_zero:
        raise input_error(
            path, "this should be a word and its partners, such as: word ({ 1 2 })", number, end + 1, line
        )
    return words, links
