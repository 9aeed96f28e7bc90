"""The table of the formats that hold links. Each is read into a `PairLinks` for each sentence pair.

Two of them are small kinds of JSON for gold:

    links by lemma       {"source": "s1", "target": "s1", "sure": [["dog", "perro"]], "possible": []}
    a list of word ids   [{"1": ["2"], "3": ["X"]}, null]

TreeAligner's links name nodes, and mean nothing without treebanks: `pipeline/imported/node_links.py` reads those.
"""

import json
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from lfgalign.formats.links.conllu_links import is_conllu, read_linked_sentences
from lfgalign.formats.links.giza import is_giza, read_giza
from lfgalign.formats.links.pharaoh import read_pharaoh
from lfgalign.formats.stored.decisions import check_decision, read_decisions
from lfgalign.formats.stored.results import (
    links_of_result,
    looks_like_results,
    numbered_results,
    plain_lemma,
    read_json_lines,
)
from lfgalign.formats.text.files import read_opening, read_text
from lfgalign.model.errors import input_error
from lfgalign.model.saved import LinkSet, PairLinks, saved_links
from lfgalign.model.sides import Sides

_NO_PARTNER = "X"
_RANGE_OR_EMPTY_NODE = re.compile(r"\d+[.-]\d+")


class LinkFormat(NamedTuple):
    """`recognises` looks at the start of a file, and `read` takes the file and its encoding."""

    name: str
    recognises: Callable[[Path], bool]
    read: Callable[[Path, str | None], Iterable[PairLinks]]


def link_format(path: Path) -> LinkFormat:
    """The first of the `LINK_FORMATS` that recognises a file."""
    return next(format for format in LINK_FORMATS if format.recognises(path))


def read_links(path: Path, encoding: str | None = None) -> list[PairLinks]:
    """The links of each pair in a file, whose format is detected from its content."""
    return list(link_format(path).read(path, encoding))


def _is_gold_by_lemma(path: Path) -> bool:
    first_line, _, _ = read_opening(path).partition("\n")
    return first_line.startswith("{") and '"sure"' in first_line and '"alignments"' not in first_line


def is_decisions(path: Path) -> bool:
    """Is it a file that review has written?"""
    return re.match(r'\{[^\n]*"kind":\s*"decisions"', read_opening(path)) is not None


def _read_lines_of_links(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    """An empty line is a pair without gold."""
    for place, sure, possible in read_pharaoh(path, encoding):
        yield PairLinks(place, levels={"words": LinkSet(set(sure), frozenset(possible))} if sure or possible else {})


def _read_best_alignments(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    for line, record in numbered_results(path, encoding):
        yield links_of_result(record, f"{path}:{line}")


def _read_accepted_links(path: Path, _encoding: str | None) -> Iterator[PairLinks]:
    """The pairs of a decisions file whose alignment has been accepted."""
    for ids, decision in read_decisions(path).items():
        if decision.accepted:
            check_decision(decision, path)
            yield saved_links(decision, str(path), ids)


def _read_lemma_links(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    for number, record in read_json_lines(path, encoding):
        try:
            sure = _plain_lemma_pairs(record["sure"])
            possible = _plain_lemma_pairs(record.get("possible", ()))
            ids = Sides(str(record["source"]), str(record["target"]))
        except (AttributeError, KeyError, TypeError, ValueError):
            cause = 'gold by lemma needs "source" and "target" ids, and "sure" as a list of pairs of lemmas'
            raise input_error(path, cause, number) from None
        yield PairLinks(f"{path}:{number}", ids, {"lemmas": LinkSet(sure, frozenset(possible))})


def _plain_lemma_pairs(links: Any) -> set[tuple[str, str]]:
    return {(plain_lemma(source), plain_lemma(target)) for source, target in links}


def _read_word_ids(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    """A list with an annotation for each pair, or `null` for one without gold."""
    try:
        annotations = json.loads(read_text(path, encoding))
    except json.JSONDecodeError as error:
        raise input_error(path, f"this is not JSON: {error.msg}", error.lineno) from None
    except (ValueError, RecursionError) as error:  # a number that is too long, or lists that are too deep
        raise input_error(path, f"this is not JSON: {error}") from None
    for number, annotation in enumerate(annotations, 1):
        place = f"{path}, pair {number}"
        try:
            levels = _levels_of_annotation(annotation or {})
        except (AttributeError, TypeError, ValueError):
            raise input_error(place, 'this should be null, or word ids with their partners, as {"1": ["2"]}') from None
        yield PairLinks(place, levels=levels)


def _levels_of_annotation(annotation: Any) -> dict[str, LinkSet]:
    """An annotation gives source words their target words. One that it pairs with `X` is judged to have no partner."""
    links = set()
    judged: Sides[set[Hashable]] = Sides(set(), set())
    for source_id, target_ids in annotation.items():
        for target_id in target_ids:
            source, target = _position(source_id), _position(target_id)
            judged.source.add(source)
            judged.target.add(target)
            if source is not None and target is not None:
                links.add((source, target))
    return {"words": LinkSet(links, judged=judged)} if judged.source else {}


def _position(word_id: str | int) -> int | str | None:
    """A word's position from its id, which counts from 1; None for `X`.

    An empty node, such as 8.1, is no word. It keeps its id, so a link to it stays in the gold, and cannot be found.
    """
    if word_id == _NO_PARTNER:
        return None
    if _RANGE_OR_EMPTY_NODE.fullmatch(str(word_id)):
        return str(word_id)
    return int(word_id) - 1


LINK_FORMATS = (
    LinkFormat("word ids", lambda path: read_opening(path).startswith("["), _read_word_ids),
    LinkFormat("conllu", is_conllu, read_linked_sentences),
    LinkFormat("decisions", is_decisions, _read_accepted_links),
    LinkFormat("lemmas", _is_gold_by_lemma, _read_lemma_links),
    LinkFormat("results", looks_like_results, _read_best_alignments),
    LinkFormat("giza", is_giza, read_giza),
    LinkFormat("pharaoh", lambda path: True, _read_lines_of_links),
)
