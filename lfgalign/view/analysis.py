"""One sentence as lfgalign understood it, as text: what the command `show` prints."""

from collections.abc import Iterator

from lfgalign.model.analysis import Analysis, Dependant, Predicate, Sentence
from lfgalign.model.errors import counted
from lfgalign.model.wording import FRAGMENT_PARSE
from lfgalign.view import names
from lfgalign.view.columns import columns, indented, one_line

_DEEPEST_INDENT = 30


def describe(sentence: Sentence, all_readings: bool = False) -> Iterator[str]:
    """The lines that show a sentence: its words, and then its predicate graph and tree.

    Of packed input only the first reading is shown, unless `all_readings` is set.
    """
    yield one_line(f"{sentence.id}: {sentence.first.text}")
    if sentence.reading_count > 1 or not sentence.complete:
        yield _ambiguity_line(sentence, all_readings)
    for analysis in sentence.readings if all_readings else [sentence.first]:
        if analysis.reading:
            yield ""
            yield one_line(f"Reading {' '.join(analysis.reading)}")
        if analysis.is_fragments:
            yield f"This is {FRAGMENT_PARSE}."
        yield from _section(
            "Predicates" if analysis.is_parsed else "Words, without a parse", _predicate_lines(analysis)
        )
        yield from _section("Tree", _tree_lines(analysis))


def _ambiguity_line(sentence: Sentence, all_readings: bool) -> str:
    """How many readings a packed sentence has, and how many of them differ in their predicates."""
    readings = counted(sentence.reading_count, "open reading")
    if not sentence.complete:
        readings += " or more"
    line = f"{readings}, with {counted(len(sentence.readings), 'distinct predicate graph')}."
    if len(sentence.readings) > 1 and not all_readings:
        line += " This is the first; --all shows each."
    return line


def _section(title: str, lines: list[str]) -> list[str]:
    """The lines under a title; or nothing, if there are none."""
    return ["", title, *indented(lines)] if lines else []


def _indent(depth: int) -> str:
    return "  " * min(depth, _DEEPEST_INDENT)


def _predicate_lines(analysis: Analysis) -> list[str]:
    """The predicate graph as an outline, with each predicate's function, word class, id and role."""
    rows = []
    latest_at_depth: dict[int, Predicate] = {}
    for depth, dependant, is_repeated in analysis.outline():
        predicate = analysis.predicates[dependant.node]
        latest_at_depth[depth] = predicate
        governor = latest_at_depth.get(depth - 1)
        name = f"{_indent(depth)}{dependant.function} {names.plain_name(analysis, (dependant.node,))}"
        remark = _role(dependant, governor, is_repeated)
        if not analysis.is_parsed and predicate.word is not None:
            name, remark = name.lstrip(), analysis.words[predicate.word].gloss
        rows.append((name, predicate.word_class, f"#{predicate.id}", remark))
    return columns(rows, widest=70)


def _role(dependant: Dependant, governor: Predicate | None, is_repeated: bool) -> str:
    """What a dependant is to its governor, as `argument 2, non-thematic, shared`. A root has no governor."""
    remarks = []
    if governor is not None and dependant in governor.arguments:
        remarks.append(f"argument {governor.arguments.index(dependant) + 1}")
    elif governor is not None:
        remarks.append("adjunct")
    if not dependant.thematic:
        remarks.append("non-thematic")
    if dependant.via:
        remarks.append(f"via {dependant.via}")
    if is_repeated:
        remarks.append("shared")
    return ", ".join(remarks)


def _tree_lines(analysis: Analysis) -> list[str]:
    """The c-structure as an outline, with each node's category, word and edge label."""
    lines = []
    stack = [(0, 0)] if analysis.tree else []  # the root is the first node, at depth 0
    while stack:
        position, depth = stack.pop()
        node = analysis.tree[position]
        line = _indent(depth) + node.category
        if node.word is not None:
            line += f" {analysis.words[node.word].form}"
        if node.function.strip("-"):  # TIGER writes "--" for no label
            line += f" ({node.function})"
        lines.append(one_line(line))
        for daughter in reversed(node.children):
            stack.append((daughter, depth + 1))
    return lines
