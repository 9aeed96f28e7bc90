"""CoNLL-U: a block of lines for each sentence, with a row of ten columns for each word.

    # sent_id = s1
    1   Dogs   dog    NOUN   _   Number=Plur   2   nsubj   _   _
    2   bark   bark   VERB   _   _             0   root    _   _

This module reads the rows; `dependencies` turns them into a predicate graph. The cells that have a syntax of their own
are parsed by the library `conllu`, which is imported where it is needed.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.dependencies import EnhancedEdge, Token, dependency_analysis
from lfgalign.formats.files import read_lines
from lfgalign.formats.profiles import WORD_CLASSES, Profile
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_WORDS

# After any comments, a line that starts with a word's id and has columns, between tabs or runs of spaces.
SIGN = r"(?m)\A(?:[ \t]*(?:#.*)?\n)*+ *[0-9][-.0-9]* *(?:\t.*\t|  .*  )"

_COLUMNS = 10
_CLASS_OF_TAG = {**WORD_CLASSES, "CONJ": WordClass.CCONJ}  # version 1 of Universal Dependencies has CONJ
_HEAD = re.compile("[0-9]{1,9}")
_MAX_ROWS = 3 * MAX_WORDS  # the rest of a longer sentence is not even kept, as it will be refused


class _Block(NamedTuple):
    """The lines of one sentence."""

    sent_id: str | None
    rows: dict[int, str]  # by line number, without the comments


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. One without `sent_id` has its position as id, counted from 1."""
    for number, block in enumerate(_blocks(path, encoding), 1):
        id = block.sent_id or str(number)
        try:
            analysis = dependency_analysis(id, _tokens(block, path), profile, path)
        except LfgalignError as error:
            yield Unreadable(id, str(error))
        else:
            yield Sentence(id, (analysis,))


def _blocks(path: Path, encoding: str | None) -> Iterator[_Block]:
    """A sentence ends at an empty line; or, if that is missing, where the next one's id or first word stands."""
    from conllu.parser import parse_comment_line

    sent_id: str | None = None
    rows: dict[int, str] = {}
    for number, line in read_lines(path, encoding):
        line = line.strip(" \t\xa0")
        starts_sentence = line.startswith(("1\t", "# sent_id"))
        if rows and (not line or (starts_sentence and _has_word(rows))):
            yield _Block(sent_id, rows)
            sent_id, rows = None, {}
        if line.startswith("#"):
            if "sent_id" in line:
                sent_id = dict(parse_comment_line(line)).get("sent_id", sent_id)
        elif line and len(rows) <= _MAX_ROWS:
            rows[number] = line
    if rows:
        yield _Block(sent_id, rows)


def _has_word(rows: dict[int, str]) -> bool:
    """Is any row a word's? A sentence may open with a range or an empty node before its word 1."""
    for row in rows.values():
        id, _, _ = row.partition("\t")
        if id.isdecimal():
            return True
    return False


def _tokens(block: _Block, path: Path) -> list[Token]:
    """The words of a sentence. A range, such as `1-2`, and an empty node, such as `8.1`, are no words."""
    from conllu.exceptions import ParseException

    tokens: list[Token] = []
    for line, row in block.rows.items():
        try:
            token = _token(row, len(tokens) + 1, path, line)
        except (ParseException, ValueError) as error:
            raise input_error(path, f"this is not a CoNLL-U row: {error}", line) from None
        if token is not None:
            tokens.append(token)
    first_line = min(block.rows)
    if not tokens:
        raise input_error(path, "the sentence has no words", first_line)
    if len(tokens) > MAX_WORDS:
        raise input_error(path, f"the sentence has more than the limit of {MAX_WORDS:,} words", first_line)
    return tokens


def _token(row: str, expected_id: int, path: Path, line: int) -> Token | None:
    """The word in a row; None for a range or an empty node."""
    cells = list(map(str.strip, row.split("\t"))) if "\t" in row else re.split(" {2,}", row)
    if len(cells) != _COLUMNS:
        raise input_error(path, f"a CoNLL-U row has {_COLUMNS} columns between tabs; this has {len(cells)}", line)
    id, form, lemma, upos, _xpos, feats, head, deprel, deps, _misc = cells
    if id != str(expected_id):
        if _is_range_or_empty_node(id):
            return None
        raise input_error(path, f"the word's id is {id}, where {expected_id} should come", line)
    if not _HEAD.fullmatch(head):
        raise input_error(path, f"the head is {head!r}, not a word's number; is the sentence parsed?", line)
    head_id = int(head)
    return Token(
        line=line,
        form=form,
        lemma=form if lemma in ("_", "") else lemma,
        word_class=_CLASS_OF_TAG.get(upos, WordClass.X),
        features=_features(feats),
        head=head_id - 1 if head_id else None,
        relation=deprel,
        enhanced=_enhanced_edges(deps) if "|" in deps else (),  # a single edge shares nothing
    )


def _is_range_or_empty_node(id: str) -> bool:
    from conllu.parser import parse_id_value

    return isinstance(parse_id_value(id), tuple)


@lru_cache(maxsize=4096)
def _features(cell: str) -> Mapping[str, str]:
    """`Case=Nom|Number=Sing` as a table. Words with the same features share one."""
    from conllu.parser import parse_dict_value

    features = parse_dict_value(cell) or {}
    return {name: value for name, value in features.items() if value}


def _enhanced_edges(cell: str) -> list[EnhancedEdge]:
    """The edges in a cell such as `2:nsubj|4:nsubj:xsubj`, without those from the root or from an empty node."""
    from conllu.parser import parse_paired_list_value

    pairs = parse_paired_list_value(cell)
    edges = []
    if isinstance(pairs, list):
        for relation, head_id in pairs:
            if isinstance(head_id, int) and head_id > 0:
                edges.append(EnhancedEdge(relation, head_id - 1))
    return edges
