"""CoNLL-U: a Universal Dependencies tree becomes a predicate graph, as the profile says."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from conllu.exceptions import ParseException
from conllu.parser import parse_comment_line, parse_dict_value, parse_id_value, parse_paired_list_value

from lfgalign.formats.files import read_lines
from lfgalign.formats.profiles import Profile, default_profile
from lfgalign.model.analysis import Analysis, Dependant, Predicate, Sentence, Unreadable, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_WORDS

_COLUMNS = 10
_OLD_TAGS = {"CONJ": "CCONJ"}


class _Row(NamedTuple):
    line: int
    form: str
    lemma: str
    word_class: str
    features: Mapping[str, str]
    head: int  # counted from 0; -1 for a root
    relation: str
    enhanced: list[tuple[str, Any]]


class _Role(NamedTuple):
    kind: str
    is_function_word: bool
    rank: int | None  # among the arguments


def read(path: Path, profile: Profile | None = None, encoding: str | None = None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. One without `sent_id` has its position as id, counted from 1."""
    profile = profile or default_profile("conllu")
    for number, (id, lines) in enumerate(_blocks(path, encoding), 1):
        id = id or str(number)
        try:
            rows = _rows(lines, path)
            yield Sentence(id, (_analysis(id, rows, profile, path),))
        except LfgalignError as error:
            yield Unreadable(id, str(error))


def _blocks(path: Path, encoding: str | None) -> Iterator[tuple[str | None, list[tuple[int, str]]]]:
    id: str | None = None
    lines: list[tuple[int, str]] = []
    for number, line in read_lines(path, encoding):
        line = line.strip(" \t\xa0")
        if lines and (not line or (line.startswith(("1\t", "# sent_id")) and _has_words(lines))):
            yield id, lines
            id, lines = None, []
        if line.startswith("#"):
            if "sent_id" in line:
                id = dict(parse_comment_line(line)).get("sent_id", id)
        elif line and len(lines) <= 3 * MAX_WORDS:
            lines.append((number, line))
    if lines:
        yield id, lines


def _has_words(lines: list[tuple[int, str]]) -> bool:
    """A sentence may open with a range or an empty node before its word 1."""
    return any(line.partition("\t")[0].isdecimal() for _, line in lines)


def _rows(lines: list[tuple[int, str]], path: Path) -> list[_Row]:
    """The rows with a whole-number id. Ranges and empty nodes are no words."""
    rows: list[_Row] = []
    for number, line in lines:
        cells = [cell.strip() for cell in line.split("\t")] if "\t" in line else re.split(" {2,}", line)
        if len(cells) != _COLUMNS:
            raise input_error(path, f"a CoNLL-U row has {_COLUMNS} columns between tabs; this has {len(cells)}", number)
        id, form, lemma, tag, _, features, head, relation, enhanced, _ = cells
        try:
            if id != str(len(rows) + 1):
                if isinstance(parse_id_value(id), tuple):
                    continue
                raise input_error(path, f"the word's id is {id}, where {len(rows) + 1} should come", number)
            if not re.fullmatch("[0-9]{1,9}", head):
                raise input_error(path, f"the head is {head!r}, not a word's number; is the sentence parsed?", number)
            parents = parse_paired_list_value(enhanced) if "|" in enhanced else None
        except (ParseException, ValueError) as error:
            raise input_error(path, f"this is not a CoNLL-U row: {error}", number) from None
        tag = tag if tag in tuple(WordClass) else _OLD_TAGS.get(tag, "X")
        lemma = form if lemma in ("_", "") else lemma
        extra = parents if isinstance(parents, list) else []
        rows.append(_Row(number, form, lemma, tag, _features(features), int(head) - 1, relation, extra))
    if not rows or len(rows) > MAX_WORDS:
        cause = f"the sentence has more than the limit of {MAX_WORDS:,} words" if rows else "the sentence has no words"
        raise input_error(path, cause, lines[0][0])
    return rows


@lru_cache(maxsize=4096)
def _features(text: str) -> Mapping[str, str]:
    return {name: value for name, value in (parse_dict_value(text) or {}).items() if value}


@cache
def _role(relation: str, profile: Profile) -> _Role:
    parts = relation.split(":")
    names = [":".join(parts[:length]) for length in range(len(parts), 0, -1)]
    lists = profile.lists
    listed = next((name for name in names for key in lists if name in lists[key]), None)
    return _Role(
        next((profile.kinds[name] for name in names if name in profile.kinds), "other"),
        listed in lists["function-words"],
        lists["arguments"].index(listed) if listed in lists["arguments"] else None,
    )


def _owners(rows: list[_Row], roles: list[_Role], path: Path) -> list[int]:
    """For each word, itself if it is a predicate, or else the nearest predicate above it."""
    owners: dict[int, int] = {}
    for row in rows:
        if row.head >= len(rows):
            raise input_error(path, f"the head is {row.head + 1}, but the sentence has {len(rows)} words", row.line)
    for start in range(len(rows)):
        chain: dict[int, None] = {}
        word = start
        while word >= 0 and word not in owners:
            if word in chain:
                raise input_error(path, f"word {word + 1} is its own ancestor: the heads form a cycle", rows[word].line)
            chain[word] = None
            word = rows[word].head
        for word in reversed(chain):
            head = rows[word].head
            owners[word] = owners[head] if head >= 0 and roles[word].is_function_word else word
    return [owners[word] for word in range(len(rows))]


def _analysis(id: str, rows: list[_Row], profile: Profile, path: Path) -> Analysis:
    roles = [_role(row.relation, profile) for row in rows]
    owners = _owners(rows, roles, path)
    numbers = {word: index for index, word in enumerate(sorted(set(owners)))}
    via: dict[int, str] = {}
    for word, row in enumerate(rows):
        if roles[word].kind == "adposition" and word not in numbers:
            via[owners[word]] = f"{via.get(owners[word], '')} {row.lemma}".lstrip()

    roots: list[Dependant] = []
    below: dict[int, dict[int, tuple[int | None, Dependant]]] = {word: {} for word in numbers}
    for word, index in numbers.items():
        row = rows[word]
        if row.head < 0:
            roots.append(Dependant(index, row.relation, "other" if roots else "root"))
            continue
        shared = [(r, head - 1) for r, head in row.enhanced if isinstance(head, int) and 0 < head <= len(rows)]
        for order, (relation, head) in enumerate([(row.relation, row.head), *shared]):
            role = _role(relation, profile)
            if (order == 0 or role.rank is not None) and owners[head] != word:
                edge = Dependant(index, relation, role.kind, True, via.get(word, ""))
                below[owners[head]].setdefault(word, (role.rank, edge))
    _drop_referring_pronouns(rows, below)

    predicates = []
    for word in numbers:
        row, edges = rows[word], below[word].values()
        arguments = tuple(edge for _, edge in sorted(item for item in edges if item[0] is not None))
        adjuncts = tuple(edge for rank, edge in edges if rank is None)
        predicates.append(Predicate(str(word + 1), row.lemma, row.word_class, word, arguments, adjuncts))
    words = tuple(
        Word(str(word + 1), row.form, row.lemma, row.word_class, numbers[owner], row.relation, role.kind, row.features)
        for word, (row, role, owner) in enumerate(zip(rows, roles, owners, strict=True))
    )
    return Analysis(id, words, tuple(predicates), tuple(roots))


def _drop_referring_pronouns(rows: list[_Row], below: dict[int, dict[int, tuple[int | None, Dependant]]]) -> None:
    """The enhanced graph gives a relative pronoun's function to its antecedent too; one of them is enough."""
    for governor, dependants in below.items():
        antecedent = rows[governor].head
        if antecedent in dependants:
            function = dependants[antecedent][1].function
            if any(edge.function == function for word, (_, edge) in dependants.items() if word != antecedent):
                del dependants[antecedent]
