"""Attribute-value matrices in SVG: brackets, sets in braces, and boxed indices for shared values."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from lfgalign.formats.text.xml import escape
from lfgalign.model.fstructure import SemanticForm
from lfgalign.view.marks import MarkedAnalysis
from lfgalign.view.matrices import Entry, Index, Matrix, matrices
from lfgalign.view.picture.boxes import LINE, Box, Pick, column, pointable, row, text, with_badge

_BRACKET_INSET = 6  # from the edge of a matrix to its content
_BRACE_INSET = 11
_PADDING = 3  # above and below the content


class _DrawnAttribute(NamedTuple):
    name: Box
    value: Box


def draw_f_structure(marked: MarkedAnalysis, unfolded: bool, shown: Collection[int] = ()) -> Box:
    """One side's matrices under the sentence's id, with a badge at each linked PRED.

    If some predicates are named as `shown`, the rest is left out as far as may be.
    """
    boxes = [text(marked.analysis.id, "small off")]
    for outermost in matrices(marked.analysis, unfolded):
        for matrix in _parts_with(outermost, shown) if shown else [outermost]:
            boxes.append(_matrix(matrix, marked))
    return column(boxes, gap=6)


def _parts_with(matrix: Matrix, shown: Collection[int]) -> list[Matrix]:
    """The highest matrices of the shown predicates, in this one or below it."""
    if matrix.predicate in shown:
        return [_cut_down(matrix, shown)]
    parts = []
    for entry in [*(attribute.value for attribute in matrix.attributes), *matrix.members]:
        if isinstance(entry, Matrix):
            parts += _parts_with(entry, shown)
    return parts


def _cut_down(matrix: Matrix, shown: Collection[int]) -> Matrix:
    """A matrix in which a predicate that has nothing shown in it keeps only its PRED."""
    if matrix.predicate is not None and matrix.predicate not in shown and not _parts_with(matrix, shown):
        pred = [attribute for attribute in matrix.attributes if attribute.name == "PRED"]
        others = [attribute.name for attribute in matrix.attributes if attribute.name != "PRED"]
        return replace(matrix, attributes=pred, members=[], folded=others + matrix.folded)

    def cut(entry: Entry) -> Entry:
        return _cut_down(entry, shown) if isinstance(entry, Matrix) else entry

    attributes = [attribute._replace(value=cut(attribute.value)) for attribute in matrix.attributes]
    return replace(matrix, attributes=attributes, members=list(map(cut, matrix.members)))


def _entry(entry: Entry, marked: MarkedAnalysis) -> Box:
    if isinstance(entry, Matrix):
        return _matrix(entry, marked)
    if isinstance(entry, SemanticForm):
        return _semantic_form(entry)
    if isinstance(entry, Index):
        return _boxed_index(entry.number)
    return text(entry)


def _boxed_index(number: int) -> Box:
    label = text(str(number), "small")
    width = label.width + 6
    frame = f'<rect class="index" x="1.5" y="2.5" width="{width - 1:.0f}" height="13"/>'
    return Box(width + 2, LINE, frame + label.at(4, 0))


def _semantic_form(form: SemanticForm) -> Box:
    """As ‘seem⟨1⟩2’: the thematic arguments inside the angle brackets, and the others after them."""
    if not form.thematic and not form.non_thematic:
        return text(f"‘{form.lemma}’", "pred")
    thematic = map(_argument, form.thematic)
    non_thematic = map(_argument, form.non_thematic)
    return row([text(f"‘{form.lemma}", "pred"), text("⟨"), *thematic, text("⟩"), *non_thematic, text("’")], gap=1)


def _argument(argument: int | str) -> Box:
    """An f-structure's index, or an atom such as NULL."""
    return _boxed_index(argument) if isinstance(argument, int) else text(argument, "small")


def _matrix(matrix: Matrix, marked: MarkedAnalysis) -> Box:
    """A matrix in brackets, after its index if it needs one. A set without attributes has only its braces."""
    lines = _attribute_lines(matrix, marked)
    if matrix.members and not lines:
        box = _set(matrix.members, marked)
    else:
        if matrix.members:
            lines.append(_set(matrix.members, marked))
        if matrix.folded:
            lines.append(_dots(matrix.folded))
        box = _in_brackets(column(lines or [text(" ")], gap=1))
    if matrix.shows_index:
        return row([_boxed_index(matrix.number), box], gap=2)
    return box


def _attribute_lines(matrix: Matrix, marked: MarkedAnalysis) -> list[Box]:
    """A line for each attribute, with the values flush. A predicate without a PRED gets a first line in its place."""
    attributes = []
    has_pred = any(attribute.name == "PRED" for attribute in matrix.attributes)
    if matrix.predicate is not None and not has_pred:  # a coordination or an expletive
        stand_in = text(f"({marked.analysis.predicates[matrix.predicate].lemma})")
        attributes.append(_DrawnAttribute(text(""), _marked_pred(stand_in, matrix.predicate, marked)))
    for name, entry in matrix.attributes:
        value = _entry(entry, marked)
        if name == "PRED":
            value = _marked_pred(value, matrix.predicate, marked)
        attributes.append(_DrawnAttribute(text(name, "attr"), value))

    name_width = max((attribute.name.width for attribute in attributes), default=0) + 8
    return [row([attribute.name._replace(width=name_width), attribute.value]) for attribute in attributes]


def _marked_pred(value: Box, predicate: int | None, marked: MarkedAnalysis) -> Box:
    """The value of a PRED with its link's badge. It is grey if it is unlinked, or if it is a skipped adposition."""
    if predicate is None:
        return pointable(value, keys=())
    mark = marked.predicate_marks.get(predicate)
    pick = Pick(marked.side, marked.analysis.predicates[predicate].id)
    return pointable(with_badge(value, mark, gap=4), mark.keys if mark else (), pick)


def _set(members: list[Entry], marked: MarkedAnalysis) -> Box:
    return _in_braces(column([_entry(member, marked) for member in members], gap=4))


def _dots(folded: list[str]) -> Box:
    """A low line of dots, whose tooltip names the attributes that are left out."""
    dots = text("…", "small off")
    return Box(dots.width, 9, f"<g><title>{escape(', '.join(folded))}</title>{dots.at(0, -7)}</g>")


def _in_brackets(content: Box) -> Box:
    width = round(content.width) + 2 * _BRACKET_INSET
    height = round(content.height) + 2 * _PADDING
    bottom = height - 1.5
    opening = f"M5 1.5H.5V{bottom}H5"
    closing = f"M{width - 5} 1.5H{width - 0.5}V{bottom}H{width - 5}"
    return Box(width, height, f'<path d="{opening}{closing}"/>{content.at(_BRACKET_INSET, _PADDING)}')


def _in_braces(content: Box) -> Box:
    width = round(content.width) + 2 * _BRACE_INSET
    height = round(content.height) + 2 * _PADDING
    opening = _brace(9, height, outward=-4)
    closing = _brace(width - 9, height, outward=4)
    return Box(width, height, f'<path d="{opening}{closing}"/>{content.at(_BRACE_INSET, _PADDING)}')


def _brace(x: int, height: int, outward: int) -> str:
    """The path of a brace whose tips are at `x`: a curve, an arm, the two curves of the point, an arm and a curve.

    `outward` is how far each curve goes toward the point, which for an opening brace is to the left.
    """
    inward = -outward
    arm = (height - 18) / 2
    upper_half = f"q{outward} 0 {outward} 4v{arm}q0 4 {outward} 4"
    lower_half = f"q{inward} 0 {inward} 4v{arm}q0 4 {inward} 4"
    return f"M{x} 1{upper_half}{lower_half}"
