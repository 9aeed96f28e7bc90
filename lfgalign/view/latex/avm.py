"""Attribute-value matrices in the notation of the package langsci-avm."""

from lfgalign.model.fstructure import SemanticForm
from lfgalign.view.latex.words import escape, stacked, with_mark
from lfgalign.view.marks import MarkedAnalysis
from lfgalign.view.matrices import Entry, Index, Matrix, matrices


def f_structure(marked: MarkedAnalysis) -> str:
    """One side's matrices, one under another; empty if it has no f-structures."""
    outermost = []
    for matrix in matrices(marked.analysis):
        outermost.append(rf"\avm{{{_matrix(matrix, marked, depth=1)}}}")
    return stacked(outermost, line_break=r"\\[1ex]") if outermost else ""


def _plain(latex: str) -> str:
    """Shield text from the notation of the matrix around it."""
    return rf"\plain{{{latex}}}"


def _entry(entry: Entry, marked: MarkedAnalysis, depth: int) -> str:
    if isinstance(entry, Matrix):
        return _matrix(entry, marked, depth)
    if isinstance(entry, SemanticForm):
        return _plain(_semantic_form(entry))
    if isinstance(entry, Index):
        return rf"\tag{{{entry.number}}}"
    return _plain(escape(entry))


def _semantic_form(form: SemanticForm) -> str:
    """As ‘seem⟨1⟩2’: the thematic arguments inside the angle brackets, and the others after them."""
    thematic = r"\,".join(map(_argument, form.thematic))
    non_thematic = r"\,".join(map(_argument, form.non_thematic))
    arguments = rf"$\langle${thematic}$\rangle${non_thematic}" if thematic or non_thematic else ""
    return rf"\textquoteleft {escape(form.lemma)}{arguments}\textquoteright{{}}"


def _argument(argument: int | str) -> str:
    """An f-structure's boxed index, or an atom such as NULL."""
    if isinstance(argument, int):
        return rf"{{\setlength{{\fboxsep}}{{1pt}}\fbox{{\scriptsize {argument}}}}}"
    return escape(argument)


def _matrix(matrix: Matrix, marked: MarkedAnalysis, depth: int) -> str:
    """A matrix in brackets, after its index if it needs one. A set without attributes has only its braces.

    `depth` only indents the LaTeX, for whoever edits it.
    """
    next_row = " \\\\\n" + "  " * depth
    rows = _attribute_rows(matrix, marked, depth)
    # A member stands in the second column, as langsci-avm 0.2 gives no width to a matrix in the first.
    members = next_row.join(f"& {_entry(member, marked, depth + 1)}" for member in matrix.members)
    in_braces = rf"\{{ {members} \}}"
    if matrix.members and not rows:
        body = in_braces
    else:
        if matrix.members:
            rows.append(f" & {in_braces}")
        content = next_row.join(rows) if rows else _plain(r"\dots")
        body = f"[ {content} ]"
    return rf"\tag{{{matrix.number}}} {body}" if matrix.shows_index else body


def _attribute_rows(matrix: Matrix, marked: MarkedAnalysis, depth: int) -> list[str]:
    """A row `name & value` for each attribute. A predicate's mark goes in the first row."""
    attributes = list(matrix.attributes)
    rows = []
    if matrix.predicate is not None:
        mark = marked.predicate_marks.get(matrix.predicate)
        first = attributes[0] if attributes else None
        if first and isinstance(first.value, SemanticForm):
            attributes.remove(first)
            rows.append(_row(first.name, _plain(with_mark(_semantic_form(first.value), mark))))
        else:  # a coordination or an expletive has no PRED, so its lemma stands in
            lemma = escape(marked.analysis.predicates[matrix.predicate].lemma)
            rows.append(" & " + _plain(with_mark(f"({lemma})", mark)))
    for name, entry in attributes:
        rows.append(_row(name, _entry(entry, marked, depth + 1)))
    return rows


def _row(name: str, value: str) -> str:
    return _plain(rf"\footnotesize {escape(name)}") + f" & {value}"
