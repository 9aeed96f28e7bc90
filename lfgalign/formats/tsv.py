"""Predicate links as a table for a spreadsheet: a row for each link."""

from typing import TextIO

from lfgalign.formats.tables import write_row
from lfgalign.model.alignment import Group, Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of

_END = ("id", "lemma", "word", "function")
HEADER = ["source", "target", "rank", *(f"{side} {n}" for side in ("source", "target") for n in _END)]
HEADER += ["score", "status", "breaks"]


def open_tsv(out: TextIO, *_: object) -> None:
    write_row(out, HEADER)


def write_tsv(result: Result, out: TextIO) -> None:
    if result.error:
        write_row(out, [result.source_id, result.target_id, *[""] * (len(HEADER) - 4), "failed", result.error])
    for alignment in result.ranked():
        start = result.source_id, result.target_id, alignment.rank
        source, target = alignment.source, alignment.target
        for link in alignment.links:
            ends = *_end(source, link.source), *_end(target, link.target)
            write_row(out, [*start, *ends, float(link.score), link.status, " ".join(link.breaks)])
        if source.predicates and target.predicates:
            continue
        left, right = source.yields(), target.yields()
        for nodes in alignment.constituents:
            ends = *_constituent(source, nodes.source, left), *_constituent(target, nodes.target, right)
            write_row(out, [*start, *ends, "" if nodes.score is None else float(nodes.score), nodes.kind, ""])


def _end(analysis: Analysis, group: Group) -> tuple[str | int, ...]:
    ids = " ".join(analysis.predicates[node].id for node in group)
    lemmas = " + ".join(analysis.predicates[node].lemma for node in group)
    words = " ".join(filter(None, map(analysis.form, group)))
    return int(ids) if ids.isdecimal() else ids, lemmas, words, graph_of(analysis).attachment[group[0]].function


def _constituent(analysis: Analysis, nodes: tuple[int, ...], yields: list[list[int]]) -> tuple[str | int, ...]:
    """Where there are no predicates, a constituent link takes the row: its category stands as the lemma."""
    top = analysis.tree[nodes[0]]
    words = " ".join(analysis.words[word].form for word in yields[nodes[0]])
    return " ".join(analysis.tree[node].id for node in nodes), top.category, words, top.function
