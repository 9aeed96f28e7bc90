"""One sentence as lfgalign understood it, as text."""

from collections.abc import Iterator

from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.errors import counted
from lfgalign.view import names
from lfgalign.view.columns import columns, one_line

_DEEPEST = 30


def describe(sentence: Sentence, all_readings: bool = False) -> Iterator[str]:
    readings = sentence.readings
    yield one_line(f"{sentence.id}: {readings[0].text}")
    if sentence.reading_count > 1 or not sentence.complete:
        count = counted(sentence.reading_count, "open reading") + " or more" * (not sentence.complete)
        shown = "" if all_readings or len(readings) == 1 else " This is the first; --all shows each."
        yield f"{count}, with {counted(len(readings), 'distinct predicate graph')}.{shown}"
    for analysis in readings if all_readings else readings[:1]:
        if analysis.reading:
            yield ""
            yield one_line(f"Reading {' '.join(analysis.reading)}")
        for title, lines in (("Predicates", _predicates(analysis)), ("Tree", list(_tree(analysis)))):
            if lines:
                yield from ("", title, *(f"  {line}" for line in lines))


def _predicates(analysis: Analysis) -> list[str]:
    rows = []
    governors: list[int] = []
    for depth, edge, met in analysis.outline():
        governors[depth:] = [edge.node]
        predicate = analysis.predicates[edge.node]
        arguments = analysis.predicates[governors[depth - 1]].arguments if depth else ()
        role = f"argument {arguments.index(edge) + 1}" if edge in arguments else "adjunct" if depth else ""
        remarks = [role, "non-thematic" * (not edge.thematic), f"via {edge.via}" * bool(edge.via), "shared" * met]
        name = f"{'  ' * min(depth, _DEEPEST)}{edge.function} {names.predicate_name(analysis, (edge.node,))}"
        rows.append((name, predicate.word_class, f"#{predicate.id}", ", ".join(filter(None, remarks))))
    return columns(rows, widest=70)


def _tree(analysis: Analysis) -> Iterator[str]:
    stack = [(0, 0)] if analysis.tree else []
    while stack:
        index, depth = stack.pop()
        node = analysis.tree[index]
        word = "" if node.word is None else f" {analysis.words[node.word].form}"
        function = f" ({node.function})" if node.function.strip("-") else ""
        yield one_line(f"{'  ' * min(depth, _DEEPEST)}{node.category}{word}{function}")
        stack += [(child, depth + 1) for child in reversed(node.children)]
