"""Text becomes Prolog terms, by the Lark grammar in `grammars/xle.lark`."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from lfgalign.formats.files import grammar_file
from lfgalign.formats.xle.terms import Run, Term
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_NESTING, MAX_SENTENCE_CHARACTERS

_OPENING = "fstructure("
_BEFORE_OPENING_LINE = re.compile(r"^(?=[ \t]*fstructure\()", re.MULTILINE)
_ESCAPE = re.compile(r"\\(.)|'(')", re.DOTALL)  # a character after a backslash, or a doubled quotation mark
# Quoted atoms and comments are matched too, so that the brackets in them are not.
_BRACKET = re.compile(r"'(?:[^'\\]++|\\.)*+'|%.*|(?P<opening>[(\[])|(?P<closing>[)\]])")
_FACT = re.compile(r"\bcf\(\w+[,(]")


class Passage(NamedTuple):
    """A part of a file, which as a rule has one `fstructure` term."""

    text: str
    lines_before: int = 0

    def line_at(self, offset: int) -> int:
        """The number, in the file, of the line that has this character of the text."""
        return self.lines_before + self.text.count("\n", 0, offset) + 1


class Parsed(NamedTuple):
    """The arguments of one `fstructure` term, and the line where it starts."""

    line: int
    arguments: list[Term]


def passages(blocks: Iterable[str], path: Path) -> Iterator[Passage]:
    """Cut a file's text before each line that opens a further term, so that one bad term does not spoil the others."""
    text = ""
    lines_before = 0
    has_term = False
    for block in blocks:
        terms_so_far = block.count(_OPENING) + has_term
        continuation, *term_starts = _BEFORE_OPENING_LINE.split(block) if terms_so_far > 1 else [block]
        text += continuation
        has_term = has_term or _OPENING in continuation
        for term_start in term_starts:
            if has_term:
                yield Passage(text, lines_before)
                lines_before += text.count("\n")
                text = ""
            text += term_start
            has_term = True
        if len(text) > MAX_SENTENCE_CHARACTERS:
            cause = f"this analysis is larger than the limit of {MAX_SENTENCE_CHARACTERS // 1024**2} MB"
            raise input_error(path, cause, lines_before + 1)
    yield Passage(text, lines_before)


def parse(passage: Passage, path: Path, *, runs: bool = True) -> list[Parsed]:
    """The `fstructure` terms of a passage. Text around them, as on a saved web page, is passed over.

    With `runs`, the commonest facts are left as `Run`s of text, which is much faster than making a term of each.
    Raises `LfgalignError`, with the line and the column, if the syntax is wrong.
    """
    _check_nesting(passage, path)
    try:
        parts: Any = _parser(runs).parse(passage.text)
    except UnexpectedInput as error:
        raise _syntax_error(error, passage, path) from None
    terms = []
    for part in parts:
        if isinstance(part, Parsed):
            terms.append(Parsed(passage.lines_before + part.line, part.arguments))
        elif _FACT.search(part):
            cause = "this fact stands outside any fstructure(...); is the start of an analysis missing?"
            raise input_error(path, cause, passage.lines_before + part.line, part.column)
    return terms


class _ToTerms(Transformer[Token, Any]):
    """For each rule of the grammar, what Lark makes of its parts."""

    start = list
    sequence = list
    compound = tuple

    def analysis(self, parts: list[Term]) -> Parsed:
        opening, *arguments = parts
        return Parsed(opening.line, arguments)

    def bare(self, parts: list[Token]) -> str:
        (token,) = parts
        return str(token)

    def quoted(self, parts: list[Token]) -> str:
        (token,) = parts
        text = token[1:-1]
        if "\\" in text or "'" in text:
            return _ESCAPE.sub(r"\1\2", text)
        return text

    def RUN(self, token: Token) -> Run:
        return Run(token.value)


@cache
def _parser(runs: bool) -> Lark:
    grammar = grammar_file("xle.lark").read_text(encoding="utf-8")
    if runs:
        grammar += grammar_file("xle-runs.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", transformer=_ToTerms())


def _check_nesting(passage: Passage, path: Path) -> None:
    if passage.text.count("(") + passage.text.count("[") <= MAX_NESTING:
        return
    depth = 0
    for match in _BRACKET.finditer(passage.text):
        if match.lastgroup == "closing":
            depth -= 1
        elif match.lastgroup == "opening":
            depth += 1
            if depth > MAX_NESTING:
                cause = f"brackets are nested deeper than the limit of {MAX_NESTING:,}"
                raise input_error(path, cause, passage.line_at(match.start()))


def _syntax_error(error: UnexpectedInput, passage: Passage, path: Path) -> LfgalignError:
    """Lark's error in a user's words, with the line and a caret."""
    lines = passage.text.rstrip().split("\n")
    line, column = error.line, error.column
    rest = passage.text[error.pos_in_stream or 0 :]
    token = error.token if isinstance(error, UnexpectedToken) else None
    if token is not None and token.type == "$END":
        line, column = len(lines), len(lines[-1]) + 1
        cause = "the analysis ends here before it is complete; is the file cut off?"
    elif rest.startswith("'") and rest.count("'") == 1:
        cause = "this quotation never ends; is the file cut off?"
    else:
        character = error.char if isinstance(error, UnexpectedCharacters) else str(token)[:1]
        cause = f"unexpected {character!r} in XLE Prolog; is a comma, a bracket or a quotation mark missing?"
    return input_error(path, cause, passage.lines_before + line, column, lines[min(line, len(lines)) - 1])
