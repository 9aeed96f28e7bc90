"""Find the bracketed trees in a file, among comments and whatever else a parser has printed.

The brackets are round or square, as the file's first tree has them. `penn` says what their contents mean.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.text.files import read_lines
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_NESTING, MAX_WORDS

# What the Stanford parser and CoreNLP print before a sentence, and before all the sentences.
_HEADING = r"(?:Sentence #\d+ \(\d+ tokens?\b|Parsing \[sent\. \d+ len\. \d+\])"
_PREAMBLE = r"(?:Document: ID=|Parsing file: |Loading parser from )"
_TAGGED_WORDS = r"(?:[^\s(]\S*/[^\s/()]++[ \t]*+)++$"  # Ana/NNP sings/VBZ
_COMMENT = r"[#%*;].*|/\*(?s:.*?)\*/|/~\*(?s:.*?)\*~/"
_ROUND_TREE = r"\(\s*+[^\s()]*+[^()\n]*+\s*+\("
_SQUARE_TREE = r"(?:\\Tree\s*)?\[\.?[^\W\d_][^\[\]\n]*+\s*+\["

SIGN = (
    rf"(?m)\A(?:[ \t]*(?:{_COMMENT}|{_TAGGED_WORDS})?\n)*+\s*(?:{_ROUND_TREE}|{_SQUARE_TREE})"
    rf"|^{_HEADING}(?s:.*)^{_ROUND_TREE}"
)

# Some files have a bare bracket as a word, as in `(punct ()` and `(punct ))`, or inside one, as in `(noun kind(eren))`.
# Such a leaf is matched whole. Anything else is a bracket, or a text between brackets and spaces.
_LEAF_WITH_BRACKET = r"\(\s*+(?P<tag>[^\s()]++) (?P<word>\(|\)|[^\s()]++(?:\([^\s()]++\)[^\s()]*+)++)\)"
_ROUND_TOKEN = re.compile(_LEAF_WITH_BRACKET + r"|(?P<opening>\()|(?P<closing>\))|[^\s()]+")
_SQUARE_TOKEN = re.compile(r"(?P<opening>(?:\\Tree\s*)?\[(?:\.(?=\w))?)|(?P<closing>\])|[^\s\[\]]+")

_STARTS_SENTENCE = re.compile(_HEADING)
_STARTS_REPORT = re.compile(f"{_HEADING}|{_PREAMBLE}")
_STARTS_TREE_IN_REPORT = re.compile(r"\((?:ROOT|TOP|[A-Z]+(?= \(\S+ ))?\s*(?:\(|$)")
_IS_PARSERS_LINE = re.compile(rf"[\w:'-]+\(.+-\d+'*, .+-\d+'*\)\s*$|{_TAGGED_WORDS}")  # nsubj(sings-2, Ana-1)
_IS_FAILED_PARSE = re.compile("SENTENCE_SKIPPED_OR_UNPARSABLE|Sentence skipped")
_COMMENT_STARTS = ("#", "%", "*", ";")
_COMMENT_ENDS = {"/*": "*/", "/~*": "*~/"}
_MAX_NODES = 50 * MAX_WORDS


class BracketText(NamedTuple):
    """A word, and where it stands."""

    text: str
    line: int
    column: int


@dataclass(slots=True, eq=False)
class Bracket:
    """A pair of brackets. Its label is the text that directly follows the opening one."""

    line: int
    column: int
    mother: "Bracket | None"
    label: str = ""
    contents: "list[Bracket | BracketText]" = field(default_factory=list)

    @property
    def words(self) -> list[str]:
        return [content.text for content in self.contents if isinstance(content, BracketText)]


class _Line(NamedTuple):
    number: int
    text: str


class _Tree:
    """The brackets of one tree as they are read, in the order in which they open; and its first fault."""

    def __init__(self, path: Path) -> None:
        self.brackets: list[Bracket] = []
        self.depth = 0
        self.last_line = 0
        self._path = path
        self._open: Bracket | None = None
        self._error: LfgalignError | None = None

    def open(self, line: int, column: int) -> None:
        bracket = Bracket(line, column, self._open)
        if self._open is not None:
            self._open.contents.append(bracket)
        self.brackets.append(bracket)
        self._open = bracket
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.fail(f"brackets are nested deeper than the limit of {MAX_NESTING:,}", line)
        if len(self.brackets) > _MAX_NODES:
            raise input_error(self._path, "this tree never ends, or is larger than the limit", self.brackets[0].line)

    def close(self, line: int, column: int) -> None:
        self.last_line = line
        if self._open is None:
            self.fail("this bracket closes nothing", line, column)
        else:
            self._open = self._open.mother
            self.depth -= 1

    def add_text(self, text: str, line: int, column: int) -> None:
        if self._open is None:
            self.fail(f"the word {text[:30]!r} is outside the brackets of any tree", line, column)
        elif not (self._open.label or self._open.contents):
            self._open.label = text
        elif len(self._open.contents) <= MAX_WORDS:  # a longer sentence is refused, so the rest need not be kept
            self._open.contents.append(BracketText(text, line, column))

    def fail(self, cause: str, line: int, column: int | None = None) -> None:
        self._error = self._error or input_error(self._path, cause, line, column)

    @property
    def is_started(self) -> bool:
        return bool(self.brackets or self._error)

    def result(self) -> list[Bracket] | LfgalignError:
        if self.depth:
            first = self.brackets[0]
            self.fail("a bracket of this tree is never closed; is the file cut off?", first.line, first.column)
        return self._error or self.brackets


def bracketed_trees(path: Path, encoding: str | None) -> Iterator[list[Bracket] | LfgalignError]:
    """For each tree, its brackets in the order in which they open; or what is wrong with it.

    Once a tree has stood on one line, a bracket at the start of a line opens a new tree even if the one before is not
    closed. So in a file with a tree on each line, a missing bracket spoils only one.
    """
    tree = _Tree(path)
    between = _BetweenTrees()
    tokens: re.Pattern[str] | None = None
    has_tree_per_line = False
    for number, line in read_lines(path, encoding):
        if tree.depth and ((has_tree_per_line and line.startswith(("(", "["))) or _STARTS_SENTENCE.match(line)):
            yield tree.result()
            tree = _Tree(path)
        if not tree.depth:
            if unparsed := between.unparsed_sentence(_Line(number, line)):
                if tree.is_started:
                    yield tree.result()
                    tree = _Tree(path)
                yield _no_tree(path, unparsed)
            if between.passes_over(_Line(number, line)):
                continue
        tokens = tokens or (_SQUARE_TOKEN if line.lstrip().startswith(("[", "\\Tree")) else _ROUND_TOKEN)
        for match in tokens.finditer(line):
            token, column = match.lastgroup, match.start() + 1
            if token is None:
                tree.add_text(match.group(), number, column)
                continue
            if token != "closing":
                if not tree.depth and tree.is_started:
                    has_tree_per_line |= bool(tree.brackets) and tree.brackets[0].line == tree.last_line
                    yield tree.result()
                    tree = _Tree(path)
                tree.open(number, column)
            if token == "word":
                tree.add_text(match["tag"], number, column)
                tree.add_text(match["word"], number, column)
            if token != "opening":
                tree.close(number, column)
    if tree.is_started:
        yield tree.result()
    if between.heading:
        yield _no_tree(path, between.heading)


def _no_tree(path: Path, line: _Line) -> LfgalignError:
    return input_error(path, "the parser gave no tree for this sentence", line.number)


class _BetweenTrees:
    """Judges the lines that start outside any tree. In a parser's report, all that starts no tree is passed over."""

    def __init__(self) -> None:
        self.heading: _Line | None = None  # of a sentence whose tree is still to come
        self._is_report = False
        self._comment_end = ""

    def unparsed_sentence(self, line: _Line) -> _Line | None:
        """Where a sentence starts that, as this line shows, has no tree. It must keep its place in the file."""
        if self.heading:
            return self.heading if _STARTS_SENTENCE.match(line.text) else None
        return line if _IS_FAILED_PARSE.match(line.text) else None

    def passes_over(self, line: _Line) -> bool:
        """Is this line no part of a tree?"""
        text = line.text.strip()
        for start, end in _COMMENT_ENDS.items():
            if text.startswith(start) and not self._is_report:
                self._comment_end = self._comment_end or end
        if self._comment_end:
            if text.endswith(self._comment_end):
                self._comment_end = ""
            return True
        if _STARTS_REPORT.match(text):
            self._is_report = True
            self.heading = line if _STARTS_SENTENCE.match(text) else self.heading
            return True
        if self._is_report:
            if not _STARTS_TREE_IN_REPORT.match(text):
                return True
            self.heading = None
        if not text or text.startswith(_COMMENT_STARTS):
            return True
        return not text.startswith("[") and bool(_IS_PARSERS_LINE.match(text) or _IS_FAILED_PARSE.match(text))
