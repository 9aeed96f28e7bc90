"""The output of older aligners, so that their users' scripts go on working. Each has the best candidate only."""

import re
from collections.abc import Iterator
from typing import TextIO

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.errors import printable


def _id_pairs(best: Alignment | None) -> Iterator[tuple[str, str, float]]:
    """A merge is a pair for each of its members."""
    if best is not None:
        for link in best.links:
            for p in link.source:
                for q in link.target:
                    yield best.source.predicates[p].id, best.target.predicates[q].id, link.score


def heading(result: Result, comment: str) -> str:
    """In a run of several pairs, a comment line that says which pair follows."""
    failure = " failed" if result.error else ""
    return printable(f"{comment} {result.source_id} {result.target_id}{failure}".replace("\n", " ")) + "\n"


def write_ria(result: Result, out: TextIO) -> None:
    out.writelines(f"alignment( {p}, {q}).\n" for p, q, _ in _id_pairs(result.best))


def write_f_align(result: Result, out: TextIO) -> None:
    out.writelines(f"var({p}) => var({q}) ({score:.6f})\n" for p, q, score in _id_pairs(result.best))


def write_sexp(result: Result, out: TextIO) -> None:
    out.write("'(alignment\n")
    out.writelines(f"(f {_symbol(p)} {_symbol(q)})\n" for p, q, _ in _id_pairs(result.best))
    if best := result.best:
        for link in best.constituents:
            source = " ".join(_symbol(best.source.tree[node].id) for node in link.source)
            target = " ".join(_symbol(best.target.tree[node].id) for node in link.target)
            out.write(f"(c ({source}) ({target}))\n")
    out.write(")\n")


def _symbol(id: str) -> str:
    return id if re.fullmatch(r"[\w-]+", id) else '"' + re.sub(r'(["\\])', r"\\\1", printable(id)) + '"'


def write_pharaoh(result: Result, out: TextIO) -> None:
    """A failed pair is an empty line, so that lines and pairs stay in step."""
    out.write(" ".join(f"{i}-{j}" for i, j in (result.best.word_links if result.best else ())) + "\n")
