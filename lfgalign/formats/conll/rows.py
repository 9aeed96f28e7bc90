"""The lines of a CoNLL file become sentences, and their rows words, just as the file has them.

The cells that have a syntax of their own are parsed by the library `conllu`, which is imported where it is needed.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path

from lfgalign.formats.conll.columns import Columns, columns_of, header_names
from lfgalign.formats.conll.tokens import EnhancedEdge, Token
from lfgalign.formats.profiles import WORD_CLASSES
from lfgalign.formats.text.files import read_lines
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_WORDS
from lfgalign.model.surface import SurfaceToken

_CLASS_OF_UPOS = {**WORD_CLASSES, "CONJ": WordClass.CCONJ}  # version 1 of Universal Dependencies has CONJ
_HEAD = re.compile("[0-9]{1,9}")
_COMMENT = re.compile(r"#\s*(sent_id|parallel_id|text)\s*(=|\s|$)\s*(.*)")
# As `text_en`, `text[rus]`, `english_text` or `translation`.
_TRANSLATION = re.compile(r"#\s*(?:(?:text|translation)[_\[]([\w-]+)\]?|([a-z]+)_text|(translation))\s*=\s*(\S.*)")
_GLOSS = re.compile(r"(?:^|\|)(M?Gloss)=([^|]*)")
_PROIEL_FEATURES = re.compile(r"[A-Z]{4}[a-z123](?:\|[A-Z]{4}[a-z123])*")  # as NUMBs|CASEn
_MAX_ROWS = 3 * MAX_WORDS  # the rest of a longer sentence is not even kept, as it will be refused
_FIRST_LINES = 200  # from which the columns are told
_EMPTY = ("_", "")


@dataclass
class SentenceBlock:
    """One sentence of the file.

    Attributes:
        line: Where it starts.
        comments: The values of its `sent_id`, `parallel_id` and `text`.
        translations: By their languages.
        rows: By line number.
        has_old_id: Its id is written as in version 1 of Universal Dependencies, without `=`.
        inner_gaps: The number of its tokens that hold an empty line.
        contractions: Its ranges, such as `1-2`.
        error: Why it has no `tokens`.
    """

    line: int = 0
    comments: dict[str, str] = field(default_factory=dict)
    translations: dict[str, str] = field(default_factory=dict)
    rows: dict[int, str] = field(default_factory=dict)
    has_old_id: bool = False
    inner_gaps: int = 0
    tokens: list[Token] = field(default_factory=list)
    contractions: list[SurfaceToken] = field(default_factory=list)
    error: str = ""


def read_blocks(path: Path, encoding: str | None) -> Iterator[SentenceBlock]:
    """Each sentence of a file, with its words or with the reason why they cannot be read."""
    lines = read_lines(path, encoding)
    first_lines = list(islice(lines, _FIRST_LINES))
    columns = columns_of([line for _number, line in first_lines])
    for block in _blocks(chain(first_lines, lines), has_ids=columns.names.count("id") > 0):
        try:
            block.tokens = _tokens(block, columns, path)
        except LfgalignError as error:
            block.error = str(error)
        yield block


def _blocks(lines: Iterator[tuple[int, str]], has_ids: bool) -> Iterator[SentenceBlock]:
    """A sentence ends at an empty line; or, if that is missing, where the next one's id or first word stands."""
    block = SentenceBlock()
    broken_row = None  # the number of a row whose word is a line break, until its last line comes
    last_gap = 0  # the number of the latest empty line
    for number, raw_line in lines:
        line = raw_line.strip(" \t\xa0")
        if broken_row is not None:
            if not line or raw_line.lstrip(" ").startswith("\t"):
                block.rows[broken_row] += raw_line
                if line:
                    block.inner_gaps += number > broken_row + 1
                    broken_row = None
                continue
            broken_row = None
        if block.rows and (not line or (has_ids and line.startswith(("1\t", "# sent_id")) and _has_word(block))):
            yield block
            block = SentenceBlock()
        if line.startswith("#") and (has_ids or not line.startswith("#\t")):
            if comment := _COMMENT.match(line):
                key, separator, value = comment.groups()
                if _ends_empty_sentence(block, key, value, is_after_gap=last_gap > block.line):
                    yield block
                    block = SentenceBlock()
                if separator == "=" or key == "sent_id":
                    block.line = block.line or number
                    block.comments[key] = value
                    block.has_old_id |= key == "sent_id" and separator != "="
            elif translation := _TRANSLATION.match(line):
                language, text = filter(None, translation.groups())
                block.translations[language] = f"{block.translations.get(language, '')} {text}".lstrip()
        elif not line:
            last_gap = number
        elif line.isdecimal() and "\t" in raw_line:
            if line == "1" and _has_word(block):
                yield block
                block = SentenceBlock()
            block.rows[number], broken_row = raw_line, number
        elif len(block.rows) <= _MAX_ROWS and (block.rows or not _is_header(line)):
            block.rows[number] = line
    if block.rows or block.comments:
        yield block


def _ends_empty_sentence(block: SentenceBlock, key: str, value: str, is_after_gap: bool) -> bool:
    """Does this comment start a sentence, after one that had only comments? A text may run over several lines."""
    if block.rows or key not in block.comments:
        return False
    return is_after_gap or (key != "text" and block.comments[key] != value)


def _is_header(line: str) -> bool:
    return not line[:1].isdecimal() and header_names(line) is not None


def _has_word(block: SentenceBlock) -> bool:
    """Is any row a word's? A sentence may open with a range or an empty node before its word 1."""
    for row in block.rows.values():
        id, _, _ = row.partition("\t")
        if id.isdecimal():
            return True
    return False


def _tokens(block: SentenceBlock, columns: Columns, path: Path) -> list[Token]:
    """The words of a sentence. A range, such as `1-2`, and an empty node, such as `8.1`, are no words."""
    from conllu.exceptions import ParseException

    tokens: list[Token] = []
    headless = []  # the lines of the words without a head
    has_ids = "id" in columns.names
    for line, row in block.rows.items():
        try:
            id, form, lemma, upos, xpos, feats, head, deprel, deps, misc = columns.cells(row)
        except ValueError as error:
            raise input_error(path, str(error), line) from None
        try:
            if has_ids and id != str(len(tokens) + 1):
                if _is_range_or_empty_node(id):
                    first, _, last = id.partition("-")
                    if last and int(first) < int(last) and form not in _EMPTY:
                        block.contractions.append(SurfaceToken(form, range(int(first) - 1, int(last))))
                    continue
                raise input_error(path, f"the word's id is {id}, where {len(tokens) + 1} should come", line)
            features = _features(feats)
            enhanced = _enhanced_edges(deps) if "|" in deps else ()  # a single edge shares nothing
        except (ParseException, ValueError) as error:
            raise input_error(path, f"this is not a CoNLL-U row: {error}", line) from None
        if _HEAD.fullmatch(head):
            head_id = int(head)
        elif head in _EMPTY and deprel in _EMPTY:
            headless.append(line)
            head_id = 0
        else:
            raise input_error(path, f"the head is {head!r}, not a word's number; is the sentence parsed?", line)
        tokens.append(
            Token(
                line,
                form,
                form if lemma in _EMPTY else lemma,
                _CLASS_OF_UPOS.get(upos, WordClass.X),
                upos if xpos in _EMPTY else xpos,
                upos in _CLASS_OF_UPOS,
                features,
                head_id - 1 if head_id else None,
                deprel,
                enhanced,
                *(_glosses(misc) if "Gloss=" in misc else ("", ())),
            )
        )
    if 0 < len(headless) < len(tokens):
        raise input_error(path, "the head is '_', not a word's number; is the sentence parsed?", min(headless))
    _check_size_and_heads(tokens, path, min(block.rows, default=block.line))
    return tokens


def _check_size_and_heads(tokens: list[Token], path: Path, first_line: int) -> None:
    if not tokens:
        raise input_error(path, "the sentence has no words", first_line)
    if len(tokens) > MAX_WORDS:
        raise input_error(path, f"the sentence has more than the limit of {MAX_WORDS:,} words", first_line)
    for token in tokens:
        if token.head is not None and token.head >= len(tokens):
            cause = f"the head is {token.head + 1}, but the sentence has {len(tokens)} words"
            raise input_error(path, cause, token.line)


def _glosses(misc: str) -> tuple[str, tuple[str, ...]]:
    """The gloss in a MISC cell, and any other. `MGloss`, which has each morpheme's, goes before `Gloss`."""
    glosses: dict[str, str] = dict(_GLOSS.findall(misc))
    first, *others = [glosses[key] for key in ("MGloss", "Gloss") if glosses.get(key)] or [""]
    return first, tuple(others)


def _is_range_or_empty_node(id: str) -> bool:
    from conllu.parser import parse_id_value

    return isinstance(parse_id_value(id), tuple)


@lru_cache(maxsize=4096)
def _features(cell: str) -> Mapping[str, str]:
    """`Case=Nom|Number=Sing` as a table. Words with the same features share one."""
    from conllu.parser import parse_dict_value

    if _PROIEL_FEATURES.fullmatch(cell):
        return {feature[:4]: feature[4:] for feature in cell.split("|")}
    features = parse_dict_value(cell) or {}
    return {name: value for name, value in features.items() if value}


@lru_cache(maxsize=4096)
def _enhanced_edges(cell: str) -> tuple[EnhancedEdge, ...]:
    """The edges in a cell such as `2:nsubj|4:nsubj:xsubj`, without those from the root or from an empty node."""
    from conllu.parser import parse_paired_list_value

    pairs = parse_paired_list_value(cell)
    edges = []
    if isinstance(pairs, list):
        for relation, head_id in pairs:
            if isinstance(head_id, int) and head_id > 0:
                edges.append(EnhancedEdge(relation, head_id - 1))
    return tuple(edges)
