"""What all readers of dictionaries share: the file with its counts, word pairs, and weights."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, product
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.text.files import read_lines, read_opening
from lfgalign.formats.text.tables import SAMPLE_ROWS
from lfgalign.formats.text.xml import Element, text_inside
from lfgalign.model.errors import input_error, some, warn

MAX_SYNONYMS = 100
NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,．]\d*)?|[.,．]\d+)(?:[eE][-+]?\d+)?\s*%?")
NO_TRANSLATION = "a word without a translation was passed over"

_SAMPLE_LINES = 2000
_LINES_FOR_LAYOUT = 2 * SAMPLE_ROWS  # are never left out
_BARE_WORD = r"(?!ال)[\w\u0900-\u0eff]++"  # with the vowel signs of India and South-East Asia
_BARE_PAIR = re.compile(rf"({_BARE_WORD})([\t;, ])({_BARE_WORD})(?:\2\d++(?:[.,]\d++)?+(?:e-\d++)?+)?+")


class WordPair(NamedTuple):
    """A word, one translation of it, and a weight. An entry with synonyms gives several."""

    source: str
    target: str
    weight: float


@dataclass
class DictionaryFile:
    """A dictionary that is read once, and what its reader has met so far."""

    path: Path
    encoding: str | None = None
    is_wanted: Callable[[str], bool] | None = None  # a pair with no wanted word may be counted and left out
    entries_read: int = 0
    entries_passed_over: int = 0
    # The pairs in each row above a table that looks like a header or title. Only the corpus can show it to be an entry.
    possible_headers: list[list[WordPair]] = field(default_factory=list)
    further_files: list[Path] = field(default_factory=list)  # that were read with it, such as an index
    _oddities: dict[str, list[str]] = field(default_factory=dict)

    @cached_property
    def _unread_lines(self) -> Iterator[tuple[int, str]]:
        return ((number, line) for number, line in read_lines(self.path, self.encoding) if line.strip())

    @cached_property
    def _first_lines(self) -> list[tuple[int, str]]:
        return list(islice(self._unread_lines, _SAMPLE_LINES))

    @cached_property
    def sample(self) -> list[str]:
        """The first lines that are no comments, to tell the format by."""
        return [line for _, line in self._first_lines if not is_comment(line)]

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, each with its number."""
        return chain(self._first_lines, self._unread_lines)

    def wanted_lines(self) -> Iterator[tuple[int, str]]:
        """The lines of a table, less those with two bare words that are not wanted: in a large one, nearly all."""
        lines, is_wanted = self.lines(), self.is_wanted
        if is_wanted is None:
            yield from lines
            return
        yield from islice(lines, _LINES_FOR_LAYOUT)
        for number, line in lines:
            if pair := _BARE_PAIR.fullmatch(line):
                word, _separator, translation = pair.groups()
                if not is_wanted(word) and not is_wanted(translation):
                    self.entries_read += 1
                    continue
            yield number, line

    def entry(self, words: Sequence[str], translations: Sequence[str], weight: float = 1.0) -> list[WordPair]:
        """Count an entry, and give its word pairs. Without words or translations it counts as passed over."""
        if words and translations:
            self.entries_read += 1
        else:
            self.entries_passed_over += 1
        return pairs_of(words, translations, weight)

    def pass_over(self, cause: str, line: int | str) -> None:
        """Count an entry that cannot be used, and that the user should hear of."""
        self.entries_passed_over += 1
        self.note_oddity(cause, line)

    def note_oddity(self, what: str, line: int | str) -> None:
        self._oddities.setdefault(what, []).append(str(line))

    def warn_of_oddities(self) -> None:
        """One warning for each kind, with its lines."""
        for what, lines in self._oddities.items():
            warn(f"{self.path}: {what} on line {some(lines)}")


def pairs_of(words: Sequence[str], translations: Sequence[str], weight: float = 1.0) -> list[WordPair]:
    """Each word with each translation."""
    combinations = product(words[:MAX_SYNONYMS], translations[: 10 * MAX_SYNONYMS])
    return [WordPair(word, translation, weight) for word, translation in combinations]


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def parse_weight(text: str, path: Path, line: int | str) -> float:
    """The number in `0.8`, `0,8` or `80%`; 1 if there is no text."""
    if not text:
        return 1.0
    if NUMBER.fullmatch(text):
        weight = float(text.rstrip("% \xa0\u202f").replace(",", ".").replace("．", "."))
        if 0 <= weight < math.inf:
            return weight / 100 if text.endswith("%") else weight
    cause = f"the third column is {text[:40]!r}, but should be a weight such as 0.8, or empty"
    raise input_error(f"{path}:{line}", cause)


_FIRST_TAG = re.compile(r"<(?:\w+:)?(?P<name>[A-Za-z][\w.-]*)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)


def root_tag(file: DictionaryFile) -> str | None:
    """The name of the outermost element, in small letters; None if the file does not start like XML."""
    opening = read_opening(file.path)
    tag = _FIRST_TAG.search(_COMMENT.sub("", opening)) if opening.startswith("<") else None
    return tag["name"].lower() if tag else None


def outermost(parent: Element, tags: Collection[str], but_not_in: Collection[str] = ()) -> Iterator[Element]:
    """The descendants with one of these tags, in document order, without looking inside them."""
    stack = parent.children[::-1]
    while stack:
        element = stack.pop()
        if element.tag in tags:
            yield element
        elif element.tag not in but_not_in:
            stack.extend(reversed(element.children))


def text_of(element: Element, but_not_in: Collection[str] = ()) -> str:
    """All the text inside an element, with single spaces."""
    return " ".join(text_inside(element, but_not_in).split())
