"""An alignment as text, readable at a glance."""

from collections.abc import Container, Iterator
from typing import TextIO

from lfgalign.model.alignment import Alignment, Link, Result
from lfgalign.model.analysis import Choices
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import LinksByPredicate, links_by_predicate, notes_on_fragments, violations_in_words
from lfgalign.view import names
from lfgalign.view.columns import columns, indented, one_line, paint

_TIES_SHOWN = 3
_DEEPEST_INDENT = 8


def write_text(result: Result, out: TextIO, colour: bool = False) -> None:
    """Write the two sentences of a pair, and then each candidate as soon as it is found."""
    sentences = []
    for id, analysis in zip(result.ids, result.analyses, strict=True):
        sentences.append((f"{id}:", analysis.text if analysis else ""))
    for line in columns(sentences):
        out.write(paint(line, "bold", colour) + "\n")

    if result.error:
        first_line, _, _ = result.error.partition("\n")
        out.write(paint(f"  not aligned: {one_line(first_line)}", "red", colour) + "\n")
    for alignment in result.ranked():
        out.write("\n")
        out.write("\n".join(indented(_candidate_lines(alignment, result, colour))) + "\n")
    out.write("\n")


def write_text_in_colour(result: Result, out: TextIO) -> None:
    """As `write_text`, for a terminal."""
    write_text(result, out, colour=True)


def _candidate_lines(alignment: Alignment, result: Result, colour: bool) -> Iterator[str]:
    """A candidate's title, its predicate links, what it leaves unlinked, and its constituent links."""
    yield one_line(names.candidate_title(alignment, out_of=_candidate_count(alignment, result)))
    if alignment.rank == 1 and result.ties:
        yield paint(_ties_line(result.ties), "faint", colour)
    if alignment.rank == 1 and result.doubtful:
        yield paint("Doubtful: there is little evidence that these translate each other", "yellow", colour)
    for note in notes_on_fragments(alignment.analyses):
        yield paint(note.capitalize(), "yellow", colour)
    by_predicate = links_by_predicate(alignment)
    yield from _link_lines(alignment, by_predicate, colour)
    for side in Side:
        yield from _unlinked_lines(alignment, side, by_predicate.on(side), colour)
    if alignment.constituents:
        yield "Constituents"
        yield from indented(_constituent_lines(alignment))


def _candidate_count(alignment: Alignment, result: Result) -> int | None:
    """How many candidates this is one of. The result counts only those of the best readings, so it may be unknown."""
    has_best_readings = alignment.source is result.source and alignment.target is result.target
    if has_best_readings and result.count and alignment.rank <= result.count:
        return result.count
    return None


def _ties_line(ties: list[Sides[Choices]]) -> str:
    """The first few pairs of readings that score as well as the best."""
    listed = [names.readings_name(tie) for tie in ties[:_TIES_SHOWN]]
    if len(ties) > _TIES_SHOWN:
        listed.append(f"and {len(ties) - _TIES_SHOWN} more")
    return one_line(f"Other readings tie: {'; '.join(listed)}")


def _links_from_the_top(alignment: Alignment) -> Iterator[tuple[Link, int]]:
    """The links in the order of an outline of the source, each with the number of links above it."""
    graph = graph_of(alignment.source)
    link_headed_by = {link.source[0]: link for link in alignment.links}
    stack = [(SENTENCE, 0)]
    while stack:
        node, depth = stack.pop()
        if node in link_headed_by:
            yield link_headed_by[node], depth
            depth += 1
        for dependant in reversed(graph.children[node]):
            stack.append((dependant, depth))


def _link_lines(alignment: Alignment, by_predicate: LinksByPredicate, colour: bool) -> Iterator[str]:
    """A line for each predicate link; and under it its violations, and with `--explain` what its score rests on."""
    links = []
    rows = []
    for link, depth in _links_from_the_top(alignment):
        indent = "  " * min(depth, _DEEPEST_INDENT)
        source = indent + names.predicate_name(alignment.source, link.source)
        target = names.predicate_name(alignment.target, link.target)
        functions = names.link_functions(alignment, link)
        score = f"{link.score:.2f}"
        links.append((link, indent))
        rows.append((source, functions.source, "↔", functions.target, target, score, names.status_name(link)))

    for (link, indent), line in zip(links, columns(rows, flush_right=[1]), strict=True):
        yield "  " + paint(line, "yellow" if link.breaks else "green", colour)
        for violation in violations_in_words(alignment, link, by_predicate):
            yield f"        {indent}{paint(one_line(f'! {violation}'), 'yellow', colour)}"
        for remark in _explanation(alignment, link, colour):
            yield f"        {indent}{remark}"


def _explanation(alignment: Alignment, link: Link, colour: bool) -> Iterator[str]:
    if link.reasons:  # they are given with --explain only
        yield one_line(f"reasons: {'; '.join(link.reasons)}")
        if link.rivals:
            yield one_line(f"rivals: {', '.join(names.rival_names(alignment, link))}")
    if link.parts:
        yield paint(f"score parts: {names.score_parts(link)}", "faint", colour)
    if link.evidence:
        evidence = ", ".join(f"{name} {value:.2f}" for name, value in link.evidence.items())
        yield paint(f"evidence: {evidence}", "faint", colour)


def _unlinked_lines(alignment: Alignment, side: Side, linked: Container[int], colour: bool) -> Iterator[str]:
    """One side's unlinked predicates: all on one line; or with `--explain` a line for each, with the reason."""
    analysis, reasons = alignment.analyses.on(side), alignment.unlinked.on(side)
    name_of = {}
    for node in graph_of(analysis).order:
        if node not in linked:
            name_of[node] = f"{names.predicate_name(analysis, (node,))} {names.function_name(analysis, node)}"

    links_only_phrases = alignment.constituents and not alignment.links  # as the classifier does
    if reasons:
        yield f"Unlinked in the {side}"
        for node, name in name_of.items():
            yield one_line(f"  {name}: {reasons[node]}")
    elif name_of and not links_only_phrases:
        yield paint(one_line(f"Unlinked in the {side}: {', '.join(name_of.values())}"), "faint", colour)


def _constituent_lines(alignment: Alignment) -> list[str]:
    """A line for each constituent link, with its score and kind if a classifier made it."""
    source_yields = alignment.source.yields()
    target_yields = alignment.target.yields()
    rows = []
    for link in alignment.constituents:
        source = names.phrase_name(alignment.source, link.source, source_yields)
        target = names.phrase_name(alignment.target, link.target, target_yields)
        row = [source, "↔", target]
        if link.score is not None:
            row += [f"{link.score:.2f}", link.kind]
        rows.append(row)
    return columns(rows, widest=56)
