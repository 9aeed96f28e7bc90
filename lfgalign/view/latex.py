"""The best alignment as a figure in LaTeX, with the packages forest and langsci-avm. Each pair gets a page."""

import re
from collections.abc import Iterator
from typing import TextIO

from lfgalign.model.alignment import Result
from lfgalign.model.errors import printable
from lfgalign.model.fstructure import SemanticForm
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.view.marks import COLOURS, Mark, Marks
from lfgalign.view.matrices import Entry, Index, Matrix, matrices

_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    **{sign: f"{{\\char{ord(sign)}}}" for sign in '[]"`'},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "{-}",
    "\n": " ",
}
_SPECIAL = re.compile("[" + re.escape("".join(_ESCAPES)) + "]")

_PREAMBLE = r"""% For scripts other than Latin, compile with xelatex or lualatex, and name a font that has them below.
\documentclass[multi=alignment,border=8pt]{standalone}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\else
  \usepackage{fontspec}
  % \setmainfont{Noto Serif}
\fi
\usepackage[linguistics]{forest}
\usepackage{langsci-avm}
COLOURS
% A link's mark: its colour and its number, with + for a merge, and ! and a frame if it breaks a principle.
\newcommand{\linked}[2]{{\setlength{\fboxsep}{1.5pt}\,\colorbox{link#1}{\color{white}\upshape\sffamily\scriptsize#2}}}
\newcommand{\loosely}[2]{{\setlength{\fboxsep}{1.5pt}\,\fcolorbox{link#1}{white}{\upshape\sffamily\scriptsize#2}}}
\newcommand{\unlinked}[1]{\textcolor{black!55}{#1}}
% Text inside \avm, which would otherwise take brackets and signs in it for its own.
\newcommand{\plain}[1]{\mbox{\normalfont#1}}
\newenvironment{alignment}{\begin{tabular}{@{}c@{\qquad}c@{}}}{\end{tabular}}
\begin{document}
"""


def escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ESCAPES[match[0]], printable(text))


def open_latex(out: TextIO, *_: object) -> None:
    colours = "\n".join(rf"\definecolor{{link{n}}}{{HTML}}{{{colour.upper()}}}" for n, colour in enumerate(COLOURS))
    out.write(_PREAMBLE.replace("COLOURS", colours))


def close_latex(out: TextIO) -> None:
    out.write("\\end{document}\n")


def write_latex(result: Result, out: TextIO) -> None:
    rows = [[rf"\textsf{{{escape(id)}}}" for id in (result.source_id, result.target_id)]]
    if best := result.best:
        sides = Marks(best, 0), Marks(best, 1)
        rows += [cells for draw in (_sentence, _structures, _forest) if any(cells := [draw(marks) for marks in sides])]
    else:
        rows.append(["not aligned", ""])
    body = "\n\\\\[2ex]\n".join("\n&\n".join(f"{{{cell}}}" for cell in cells) for cells in rows)
    out.write(f"\\begin{{alignment}}\n{body}\n\\end{{alignment}}\n")


def _marked(text: str, mark: Mark | None) -> str:
    if mark is None:
        return rf"\unlinked{{{text}}}"
    return rf"{text}\{'loosely' if mark.is_loose else 'linked'}{{{mark.colour}}}{{{mark.text}}}"


def _word(marks: Marks, word: int) -> str:
    form = escape(marks.analysis.words[word].form)
    return form if word in marks.word_keys and word not in marks.words else _marked(form, marks.words.get(word))


def _sentence(marks: Marks) -> str:
    words = [_word(marks, word) for word in range(len(marks.analysis.words))]
    lines = (" ".join(words[at : at + 10]) for at in range(0, len(words), 10))
    return "\\begin{tabular}[t]{@{}l@{}}" + " \\\\\\relax\n".join(lines) + "\\end{tabular}"


def _structures(marks: Marks) -> str:
    tops = [rf"\avm{{{_entry(top, marks, 1)}}}" for top in matrices(marks.analysis)]
    return "\\begin{tabular}[t]{@{}l@{}}" + " \\\\[1ex]\n".join(tops) + "\\end{tabular}" if tops else ""


def _plain(text: str) -> str:
    return rf"\plain{{{text}}}"


def _entry(entry: Entry, marks: Marks, depth: int) -> str:
    if isinstance(entry, Matrix):
        return _matrix(entry, marks, depth)
    if isinstance(entry, SemanticForm):
        return _plain(_form(entry))
    return rf"\tag{{{entry.number}}}" if isinstance(entry, Index) else _plain(escape(entry))


def _form(form: SemanticForm) -> str:
    thematic, other = (
        "\\,".join(
            rf"{{\setlength{{\fboxsep}}{{1pt}}\fbox{{\scriptsize {s}}}}}" if isinstance(s, int) else escape(s)
            for s in slots
        )
        for slots in (form.thematic, form.non_thematic)
    )
    slots = rf"$\langle${thematic}$\rangle${other}" if thematic or other else ""
    return rf"\textquoteleft {escape(form.lemma)}{slots}\textquoteright{{}}"


def _matrix(matrix: Matrix, marks: Marks, depth: int) -> str:
    rows = [[_plain(rf"\footnotesize {escape(name)}"), _entry(value, marks, depth + 1)] for name, value in matrix.rows]
    if matrix.predicate is not None:
        form = matrix.rows[0][1] if matrix.rows else None
        if not isinstance(form, SemanticForm):
            rows.insert(0, ["", ""])
        name = (
            _form(form)
            if isinstance(form, SemanticForm)
            else f"({escape(marks.analysis.predicates[matrix.predicate].lemma)})"
        )
        rows[0][1] = _plain(_marked(name, marks.predicates.get(matrix.predicate)))
    new_line = " \\\\\n" + "  " * depth
    members = "\\{ " + new_line.join(_entry(member, marks, depth + 1) for member in matrix.members) + " \\}"
    if matrix.members and rows:
        rows.append(["", members])
    body = (
        members
        if matrix.members and not rows
        else "[ " + (new_line.join(map(" & ".join, rows)) or _plain(r"\dots")) + " ]"
    )
    return rf"\tag{{{matrix.number}}} {body}" if matrix.index else body


def _forest(marks: Marks) -> str:
    analysis = marks.analysis
    if not analysis.tree and (analysis.structures or not analysis.predicates):
        return ""
    return "\\begin{forest} for tree={s sep=4pt, l sep=6pt, l=0pt}\n" + "".join(_brackets(marks)) + "\n\\end{forest}"


def _brackets(marks: Marks) -> Iterator[str]:
    """The constituent tree, or else the dependency tree."""
    analysis = marks.analysis
    graph = graph_of(analysis)
    stack: list[int | None] = [0 if analysis.tree else SENTENCE]
    while stack:
        index = stack.pop()
        if index is None:
            yield "]"
        elif analysis.tree:
            node = analysis.tree[index]
            word = "" if node.word is None else f" [{{{_word(marks, node.word)}}}]"
            yield f" [{{{_marked(escape(node.category), marks.nodes.get(index))}}}{word}"
            stack += [None, *reversed(node.children)]
        else:
            word_of = None if index == SENTENCE else analysis.predicates[index].word
            label = (
                ""
                if word_of is None
                else rf"\textsf{{\scriptsize {escape(graph.attachment[index].function)}}}~{_word(marks, word_of)}"
            )
            yield f" [{{{label}}}" + ", phantom" * (index == SENTENCE)
            stack += [None, *sorted(graph.children[index], reverse=True)]
