"""The best alignment as a figure in LaTeX, with the packages forest and langsci-avm. Each pair gets a page."""

from typing import TextIO

from lfgalign.model.alignment import Result
from lfgalign.model.sides import Sides
from lfgalign.view.latex.avm import f_structure
from lfgalign.view.latex.trees import forest
from lfgalign.view.latex.words import escape, sentence, stacked, with_mark
from lfgalign.view.link_table import notes_on_links
from lfgalign.view.marks import COLOURS, marked_analyses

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
_NEXT_ROW = "\n\\\\[2ex]\n"


def open_latex(out: TextIO, *_: object) -> None:
    """Write the preamble, which defines the links' colours and the commands that the figures use."""
    definitions = []
    for number, colour in enumerate(COLOURS):
        definitions.append(rf"\definecolor{{link{number}}}{{HTML}}{{{colour.upper()}}}")
    out.write(_PREAMBLE.replace("COLOURS", "\n".join(definitions)))


def write_latex(result: Result, out: TextIO) -> None:
    """Write one pair as a table with a column for each side: its id, words, f-structure and tree.

    A row that neither side has anything for is left out. The violations of the principles stand underneath.
    """
    rows = [result.ids.map(_heading)]
    notes = []
    if result.best is None:
        rows.append(Sides("not aligned", ""))
    else:
        marked = marked_analyses(result.best)
        for draw in (sentence, f_structure, forest):
            cells = marked.map(draw)
            if cells.source or cells.target:
                rows.append(cells)
        notes = [with_mark("", mark) + f" {escape(note)}" for mark, note in notes_on_links(result.best)]
    out.write("\\begin{alignment}\n")
    out.write(_NEXT_ROW.join(map(_table_row, rows)))
    if notes:
        lines = stacked(notes, line_break=r"\\")
        out.write(rf"{_NEXT_ROW}\multicolumn{{2}}{{@{{}}l@{{}}}}{{\small{lines}}}")
    out.write("\n\\end{alignment}\n")


def close_latex(out: TextIO) -> None:
    out.write("\\end{document}\n")


def _heading(id: str) -> str:
    return rf"\textsf{{{escape(id)}}}"


def _table_row(cells: Sides[str]) -> str:
    return f"{{{cells.source}}}\n&\n{{{cells.target}}}"
