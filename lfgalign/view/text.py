"""An alignment as text, readable at a glance."""

from collections.abc import Iterator, Mapping
from typing import TextIO

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.view import names
from lfgalign.view.columns import columns, one_line, paint

_TIES_SHOWN = 3
_DEEPEST = 8


def write_text(result: Result, out: TextIO, colour: bool = False) -> None:
    sides = (result.source_id, result.source), (result.target_id, result.target)
    lines = columns([(f"{id}:", analysis.text if analysis else "") for id, analysis in sides])
    out.writelines(paint(line, "bold", colour) + "\n" for line in lines)
    if result.error:
        out.write(paint(f"  not aligned: {one_line(result.error.partition(chr(10))[0])}", "red", colour) + "\n")
    for alignment in result.ranked():
        out.write("\n")
        out.writelines(f"  {line}\n" for line in _alignment(alignment, result, colour))
    out.write("\n")


def _alignment(alignment: Alignment, result: Result, colour: bool) -> Iterator[str]:
    source, target = alignment.source, alignment.target
    same_readings = source is result.source and target is result.target
    count = f" of {names.large(result.count or 0)}" if same_readings and alignment.rank <= (result.count or 0) else ""
    readings = names.readings_name(source.reading, target.reading)
    yield one_line(
        f"Candidate {alignment.rank}{count}, score {alignment.score:.2f}" + f", readings: {readings}" * bool(readings)
    )
    if alignment.rank == 1 and result.ties:
        shown = [names.readings_name(*tie) for tie in result.ties[:_TIES_SHOWN]]
        more = len(result.ties) - len(shown)
        yield paint(
            one_line(f"Other readings tie: {'; '.join(shown)}" + f"; and {more} more" * bool(more)), "faint", colour
        )
    if alignment.rank == 1 and result.doubtful:
        yield paint("Doubtful: there is little evidence that these translate each other", "yellow", colour)
    yield from _links(alignment, colour)
    for side, (label, analysis) in enumerate((("source", source), ("target", target))):
        nodes = names.unlinked(alignment, side)
        named = [f"{names.predicate_name(analysis, (n,))} {names.function_name(analysis, n)}" for n in nodes]
        if alignment.unlinked[side]:
            yield f"Unlinked in the {label}"
            yield from (
                one_line(f"  {name}: {alignment.unlinked[side][n]}") for n, name in zip(nodes, named, strict=True)
            )
        elif nodes and (alignment.links or not alignment.constituents):
            yield paint(one_line(f"Unlinked in the {label}: {', '.join(named)}"), "faint", colour)
    if alignment.constituents:
        yield "Constituents"
        left, right = source.yields(), target.yields()
        rows = [
            (names.phrase_name(source, link.source, left), "↔", names.phrase_name(target, link.target, right))
            + (() if link.score is None else (f"{link.score:.2f}", link.kind))
            for link in alignment.constituents
        ]
        yield from (f"  {line}" for line in columns(rows, widest=56))


def _links(alignment: Alignment, colour: bool) -> Iterator[str]:
    """The links as an outline of the source."""
    source, target = alignment.source, alignment.target
    graph = graph_of(source)
    starting = {link.source[0]: link for link in alignment.links}
    rows, links = [], []
    stack = [(SENTENCE, 0)]
    while stack:
        node, depth = stack.pop()
        if link := starting.get(node):
            links.append(link)
            left = "  " * min(depth, _DEEPEST) + names.predicate_name(source, link.source)
            functions = names.function_name(source, node), "↔", names.function_name(target, link.target[0])
            right = names.predicate_name(target, link.target)
            rows.append((left, *functions, right, f"{link.score:.2f}", names.status_name(link)))
        stack += [(child, depth + (node in starting)) for child in reversed(graph.children[node])]
    for link, line in zip(links, columns(rows, right=[1]), strict=True):
        yield "  " + paint(line, "green" if link.status == "principled" else "yellow", colour)
        for label, values, form in (("score parts", link.parts, "+.2f"), ("evidence", link.evidence, ".2f")):
            if values:
                yield paint(f"        {label}: {_listed(values, form)}", "faint", colour)


def _listed(values: Mapping[str, float], form: str) -> str:
    return ", ".join(f"{name} {value:{form}}" for name, value in values.items())
