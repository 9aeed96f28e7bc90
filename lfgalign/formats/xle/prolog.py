"""Text becomes Prolog terms, by the Lark grammar in `grammars/xle.lark`."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, UnexpectedToken
from lark.lark import PostLex

from lfgalign.formats.text.files import grammar_file
from lfgalign.formats.xle.choices import TOO_MANY_ALTERNATIVES
from lfgalign.formats.xle.terms import FactRun, Term
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_ALTERNATIVES, MAX_NESTING, MAX_PROLOG_TOKENS, MAX_SENTENCE_CHARACTERS

_OPENING = "fstructure("
_BEFORE_OPENING_LINE = re.compile(r"^(?=[ \t]*fstructure\()", re.MULTILINE)
_ESCAPE = re.compile(r"\\(.)|'(')", re.DOTALL)  # a character after a backslash, or a doubled quotation mark
_NAME = re.compile(r"\w+")
_PART_OF_CONDITION = re.compile(r"(\w++)\(|(\w++)|\)")
_FACT = re.compile(r"\bcf\(\w+[,(]")
_FACT_WITH_CONDITION = re.compile(r"cf\((?!1,)")
_CHANGE_OF_DEPTH = {"OPENING": 1, "CHOICE_START": 1, "LPAR": 1, "_OPEN_LIST": 1, "RPAR": -1, "RSQB": -1}  # by token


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

    With `runs`, the commonest facts are left as `FactRun`s of text, which is much faster than making a term of each.
    Raises `LfgalignError`, with the line and the column, if the syntax is wrong or a limit is passed.
    """
    try:
        parts: Any = _parser(runs).parse(passage.text)
    except UnexpectedInput as error:
        raise _syntax_error(error, passage, path) from None
    except _PastLimit as error:
        raise input_error(path, error.cause, passage.lines_before + error.line) from None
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

    # The rest is for `grammars/xle-runs.lark`.

    def CONSTRAINT_RUN(self, token: Token) -> FactRun:
        return _run(token, is_of_tree=False)

    def TREE_RUN(self, token: Token) -> FactRun:
        return _run(token, is_of_tree=True)

    def FLAT_TERM(self, token: Token) -> Term:
        return tuple(_NAME.findall(token))

    def CONDITION(self, token: Token) -> Term:
        unfinished: list[list[Term]] = [[]]
        for operator, name in _PART_OF_CONDITION.findall(token):
            if operator:
                unfinished.append([operator])
            else:
                operand = name or tuple(unfinished.pop())  # a closing bracket has neither group
                unfinished[-1].append(operand)
        return operand

    def PROPERTY(self, token: Token) -> Term:
        _, name, _, value, _ = token.split("'")
        return name, value

    def EMPTY_LIST(self, _: Token) -> Term:
        return []

    FURTHER_EMPTY_LIST = EMPTY_LIST

    def choice(self, parts: list[Term]) -> Term:
        start, *others = parts
        functor, *alternatives = _NAME.findall(start)
        return functor, alternatives, *others


def _run(token: Token, is_of_tree: bool) -> FactRun:
    return FactRun(token.value, is_of_tree, is_packed=_FACT_WITH_CONDITION.search(token.value) is not None)


class _PastLimit(Exception):
    def __init__(self, cause: str, token: Token) -> None:
        self.cause = cause
        self.line = token.line or 1


class _Limits(PostLex):
    """Watches the tokens on their way to the parser, and stops at the first that is past a limit."""

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        depth = alternatives = 0
        opening = None
        for count, token in enumerate(stream):
            depth += _CHANGE_OF_DEPTH.get(token.type, 0)
            if token.type == "OPENING":
                opening, alternatives = token, 0
            elif token.type == "CHOICE_START":
                alternatives += token.count(",") + 1
            if alternatives > MAX_ALTERNATIVES:
                raise _PastLimit(TOO_MANY_ALTERNATIVES, opening or token)
            if depth > MAX_NESTING:
                raise _PastLimit(f"brackets are nested deeper than the limit of {MAX_NESTING:,}", token)
            if count >= MAX_PROLOG_TOKENS:
                cause = f"this analysis has more than the limit of {MAX_PROLOG_TOKENS:,} Prolog tokens"
                raise _PastLimit(f"{cause}; select among its readings in XLE, and save it again", opening or token)
            yield token


@cache
def _parser(runs: bool) -> Lark:
    grammar = grammar_file("xle.lark").read_text(encoding="utf-8")
    if runs:
        grammar += grammar_file("xle-runs.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", transformer=_ToTerms(), postlex=_Limits())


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
