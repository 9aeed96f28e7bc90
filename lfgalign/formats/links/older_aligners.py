"""The output of older aligners, so that their users' scripts go on working. Each has the best candidate only."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple, TextIO

from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import printable


class _IdPair(NamedTuple):
    source: str
    target: str
    score: float


def _id_pairs(result: Result) -> Iterator[_IdPair]:
    """The best candidate's links, by the ids of their predicates. A merge is a pair for each of its members."""
    best = result.best
    if best is None:
        return
    for link in best.links:
        for source, target in product(link.source, link.target):
            yield _IdPair(best.source.predicates[source].id, best.target.predicates[target].id, link.score)


def heading(result: Result, comment: str) -> str:
    """The line that says which pair follows, in a run of several. `comment` is what starts a comment in the format."""
    line = f"{comment} {result.source_id} {result.target_id}"
    if result.error:
        line += " failed"
    return printable(line.replace("\n", " ")) + "\n"


def write_ria(result: Result, out: TextIO) -> None:
    """A Prolog fact for each link: `alignment( 0, 0).`"""
    for pair in _id_pairs(result):
        out.write(f"alignment( {pair.source}, {pair.target}).\n")


def write_f_align(result: Result, out: TextIO) -> None:
    """A line for each link, with its score: `var(0) => var(0) (0.970000)`."""
    for pair in _id_pairs(result):
        out.write(f"var({pair.source}) => var({pair.target}) ({pair.score:.6f})\n")


def write_sexp(result: Result, out: TextIO) -> None:
    """A Lisp list with `(f 0 0)` for each link between predicates, and `(c (7 9) (12))` for each between nodes."""
    out.write("'(alignment\n")
    for pair in _id_pairs(result):
        out.write(f"(f {_symbol(pair.source)} {_symbol(pair.target)})\n")
    if best := result.best:
        for link in best.constituents:
            out.write(f"(c {_list_of_nodes(best.source, link.source)} {_list_of_nodes(best.target, link.target)})\n")
    out.write(")\n")


def _list_of_nodes(analysis: Analysis, nodes: tuple[int, ...]) -> str:
    return "(" + " ".join(_symbol(analysis.tree[node].id) for node in nodes) + ")"


def _symbol(id: str) -> str:
    """An id as Lisp reads it: bare if it can be, or else as a string."""
    if re.fullmatch(r"[\w-]+", id):
        return id
    escaped = printable(id).replace("\\", "\\\\").replace('"', '\\"')
    return f'"{escaped}"'


def write_pharaoh(result: Result, out: TextIO) -> None:
    """A line of word links, `0-0 1-2`. A failed pair is an empty line, so that lines and pairs stay in step."""
    links = result.best.word_links if result.best else []
    possible = result.best.possible_word_links if result.best else ()
    out.write(" ".join(f"{i}{'?' if (i, j) in possible else '-'}{j}" for i, j in links) + "\n")
