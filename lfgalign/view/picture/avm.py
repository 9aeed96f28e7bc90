"""Attribute-value matrices: brackets, sets in braces, and boxed indices for shared values."""

from lfgalign.formats.xml import escape
from lfgalign.model.fstructure import SemanticForm
from lfgalign.view.marks import Marks
from lfgalign.view.matrices import Entry, Index, Matrix, matrices
from lfgalign.view.picture.boxes import LINE, Box, badge, column, row, text, thing


def draw(marks: Marks, unfolded: bool) -> Box | None:
    tops = matrices(marks.analysis, unfolded)
    return column([text(marks.analysis.id, "small off"), *(_entry(top, marks) for top in tops)], 6) if tops else None


def _entry(entry: Entry, marks: Marks) -> Box:
    if isinstance(entry, Matrix):
        return _matrix(entry, marks)
    if isinstance(entry, SemanticForm):
        return _form(entry)
    return _index(entry.number) if isinstance(entry, Index) else text(entry)


def _index(number: int) -> Box:
    label = text(str(number), "small")
    width = label.width + 6
    return Box(
        width + 2, LINE, f'<rect class="index" x="1.5" y="2.5" width="{width - 1:.0f}" height="13"/>{label.at(4, 0)}'
    )


def _form(form: SemanticForm) -> Box:
    def slots(own: tuple[int | str, ...]) -> list[Box]:
        return [_index(slot) if isinstance(slot, int) else text(slot, "small") for slot in own]

    if not (form.thematic or form.non_thematic):
        return text(f"‘{form.lemma}’", "pred")
    return row(
        [
            text(f"‘{form.lemma}", "pred"),
            text("⟨"),
            *slots(form.thematic),
            text("⟩"),
            *slots(form.non_thematic),
            text("’"),
        ],
        1,
    )


def _matrix(matrix: Matrix, marks: Marks) -> Box:
    rows = [(text(name, "attr"), _entry(value, marks)) for name, value in matrix.rows]
    if matrix.predicate is not None:
        predicate = marks.analysis.predicates[matrix.predicate]
        if not matrix.rows or matrix.rows[0][0] != "PRED":  # a coordination or an expletive
            rows.insert(0, (text(""), text(f"({predicate.lemma})")))
        mark = marks.predicates.get(matrix.predicate)
        named = row([rows[0][1], badge(mark)], 4) if mark else rows[0][1]
        rows[0] = rows[0][0], thing(named, mark.keys if mark else (), bool(mark), (marks.side, predicate.id))
    elif matrix.rows and matrix.rows[0][0] == "PRED":  # a skipped adposition
        rows[0] = rows[0][0], thing(rows[0][1], (), is_linked=False)
    margin = max((name.width for name, _ in rows), default=0) + 8
    lines = [row([name._replace(width=margin), value]) for name, value in rows]
    if matrix.members:
        lines.append(_fenced(column([_entry(member, marks) for member in matrix.members], 4), braces=True))
    if matrix.folded and (rows or not matrix.members):
        dots = text("…", "small off")
        lines.append(Box(dots.width, 9, f"<g><title>{escape(', '.join(matrix.folded))}</title>{dots.at(0, -7)}</g>"))
    box = lines[0] if matrix.members and not rows else _fenced(column(lines or [text(" ")], 1), braces=False)
    return row([_index(matrix.number), box], 2) if matrix.index else box


def _fenced(box: Box, braces: bool) -> Box:
    inset = 11 if braces else 6
    width, height = round(box.width) + 2 * inset, round(box.height) + 6
    if braces:
        arm = (height - 18) / 2
        path = "".join(
            f"M{x} 1q{-4 * s} 0 {-4 * s} 4v{arm}q0 4 {-4 * s} 4q{4 * s} 0 {4 * s} 4v{arm}q0 4 {4 * s} 4"
            for x, s in ((9, 1), (width - 9, -1))
        )
    else:
        path = f"M5 1.5H.5V{height - 1.5}H5M{width - 5} 1.5H{width - 0.5}V{height - 1.5}H{width - 5}"
    return Box(width, height, f'<path d="{path}"/>{box.at(inset, 3)}')
