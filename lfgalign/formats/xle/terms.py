"""Step one of reading XLE: text becomes Prolog terms, by the Lark grammar in `grammars/`.

An atom is a `str`, a list a `list`, and a compound term a tuple that starts with its functor.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from lfgalign.formats.files import grammar_file
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_NESTING, MAX_SENTENCE_CHARACTERS

Term: TypeAlias = Any

_ESCAPE = re.compile(r"\\(.)|'(')", re.DOTALL)
_NEXT_TERM = re.compile(r"^(?=[ \t]*fstructure\()", re.MULTILINE)
_BRACKET = re.compile(r"'(?:[^'\\]++|\\.)*+'|%.*|([(\[])|([)\]])")
_STRAY_FACT = re.compile(r"\bcf\(\w+[,(]")


class Run(NamedTuple):
    """The text of a run of common facts, which `grammars/xle-runs.lark` reads as one token."""

    text: str


class Parsed(NamedTuple):
    """The arguments of one `fstructure` term, and the line where it starts."""

    line: int
    arguments: list[Term]


class _Terms(Transformer[Token, Any]):
    compound = tuple
    sequence = start = list

    def analysis(self, parts: list[Term]) -> Parsed:
        return Parsed(parts[0].line, parts[1:])

    def bare(self, parts: list[Token]) -> str:
        return str(parts[0])

    def quoted(self, parts: list[Token]) -> str:
        text = parts[0][1:-1]
        return _ESCAPE.sub(lambda match: match[1] or match[2], text) if "\\" in text or "'" in text else text

    def RUN(self, token: Token) -> Run:
        return Run(token.value)


@cache
def _parser(runs: bool) -> Lark:
    names = ["xle.lark", "xle-runs.lark"] if runs else ["xle.lark"]
    grammar = "".join(grammar_file(name).read_text(encoding="utf-8") for name in names)
    return Lark(grammar, parser="lalr", transformer=_Terms())


def split_terms(blocks: Iterable[str], path: Path) -> Iterator[tuple[int, str]]:
    """Cut a file before each line that opens a term, so that one bad term does not spoil the others.

    Yields each piece with the number of lines before it.
    """
    before, piece, opened = 0, "", False
    for block in blocks:
        first, *others = _NEXT_TERM.split(block) if block.count("fstructure(") > (not opened) else [block]
        opened = opened or "fstructure(" in first
        piece += first
        for other in others:
            if opened:
                yield before, piece
                before, piece = before + piece.count("\n"), ""
            piece, opened = piece + other, True
        if len(piece) > MAX_SENTENCE_CHARACTERS:
            cause = f"this analysis is larger than the limit of {MAX_SENTENCE_CHARACTERS >> 20} MB"
            raise input_error(path, cause, before + 1)
    yield before, piece


def parse(text: str, path: Path, before: int = 0, *, runs: bool = True) -> list[Parsed]:
    """The `fstructure` terms of a text that stands `before` lines into its file."""
    _check_nesting(text, path, before)
    try:
        parts: Any = _parser(runs).parse(text)
    except UnexpectedInput as error:
        raise _explain(error, text, path, before) from None
    for part in parts:
        if isinstance(part, Token) and _STRAY_FACT.search(part):
            cause = "this fact stands outside any fstructure(...); is the start of an analysis missing?"
            raise input_error(path, cause, before + (part.line or 1), part.column)
    return [Parsed(before + part.line, part.arguments) for part in parts if isinstance(part, Parsed)]


def _check_nesting(text: str, path: Path, before: int) -> None:
    if text.count("(") + text.count("[") <= MAX_NESTING:
        return
    depth = 0
    for match in _BRACKET.finditer(text):
        depth += 1 if match[1] else -1 if match[2] else 0
        if depth > MAX_NESTING:
            line = before + text.count("\n", 0, match.start()) + 1
            raise input_error(path, f"brackets are nested deeper than the limit of {MAX_NESTING:,}", line)


def _explain(error: UnexpectedInput, text: str, path: Path, before: int) -> LfgalignError:
    lines = text.rstrip().split("\n")
    line, column = error.line, error.column
    found = error.token if isinstance(error, UnexpectedToken) else None
    if found is not None and found.type == "$END":
        line, column = len(lines), len(lines[-1]) + 1
        cause = "the analysis ends here before it is complete; is the file cut off?"
    elif text[error.pos_in_stream or 0 :].startswith("'") and text.count("'", error.pos_in_stream) == 1:
        cause = "this quotation never ends; is the file cut off?"
    else:
        shown = error.char if isinstance(error, UnexpectedCharacters) else str(found)[:1]
        cause = f"unexpected {shown!r} in XLE Prolog; is a comma, a bracket or a quotation mark missing?"
    return input_error(path, cause, before + line, column, lines[min(line, len(lines)) - 1])
