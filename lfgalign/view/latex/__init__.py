"""The best alignment as a figure in LaTeX, with the packages forest and langsci-avm. Each pair gets a page."""

from typing import TextIO

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.wording import notes_on_fragments
from lfgalign.view.figure import NOTHING_TO_DRAW, FigureOptions, Part
from lfgalign.view.latex.avm import f_structure
from lfgalign.view.latex.trees import forest
from lfgalign.view.latex.words import FONTS, escape, sentence, with_mark
from lfgalign.view.link_table import notes_on_links
from lfgalign.view.marks import COLOURS, MarkedAnalysis, marked_analyses

_PREAMBLE = r"""% For scripts other than Latin, compile with xelatex or lualatex, and name a font that has them below.
\documentclass[multi=alignment,border=2pt]{standalone}
\usepackage{iftex,adjustbox,xfp}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\else
  \usepackage{fontspec}
  \tracinglostchars=3 % a letter that the font lacks is an error, not a gap
FONTS\fi
\usepackage[linguistics]{forest}
\usepackage{langsci-avm}
COLOURS
% A link's mark: its colour and its number, with + for a merge, and ! and a frame if it breaks a principle.
\newcommand{\linked}[2]{{\setlength{\fboxsep}{1.5pt}\,\colorbox{link#1}{\color{white}\upshape\sffamily\scriptsize#2}}}
\newcommand{\loosely}[2]{{\setlength{\fboxsep}{1.5pt}\,\fcolorbox{link#1}{white}{\upshape\sffamily\scriptsize#2}}}
\newcommand{\unlinked}[1]{\textcolor{black!55}{#1}}
% Text inside \avm, which would otherwise take brackets and signs in it for its own.
\newcommand{\plain}[1]{\mbox{\normalfont#1}}
% The width of a figure, and the most height that one of its panels takes.
\newlength{\figurewidth}\setlength{\figurewidth}{158mm}
\newlength{\panelheight}\setlength{\panelheight}{200mm}
\newenvironment{alignment}{\begin{minipage}{\figurewidth}\raggedright}{\end{minipage}}
% A panel has the source's part and the target's. They stand side by side if that leaves them two thirds of their
% size, or more than they would have one under the other.
\newsavebox{\sourcepart}\newsavebox{\targetpart}
\newcommand{\fitted}[1]{\medskip\adjustbox{max totalsize={\figurewidth}{\panelheight}}{#1}}
\newcommand{\both}[1]{(#1\sourcepart+#1\targetpart)}
\newcommand{\panel}{\ifnum\fpeval{\both\wd/\figurewidth<max(1.45,(\both\ht+\both\dp)/\panelheight)}=1
    \fitted{\adjustbox{valign=t}{\usebox{\sourcepart}}\qquad\adjustbox{valign=t}{\usebox{\targetpart}}}%
  \else\fitted{\begin{tabular}{@{}l@{}}\usebox{\sourcepart}\\\noalign{\medskip}\usebox{\targetpart}\end{tabular}}\fi}
\begin{document}
"""


def open_latex(out: TextIO, *_: object) -> None:
    """Write the preamble, which defines the links' colours and the commands that the figures use."""
    definitions = []
    for number, colour in enumerate(COLOURS):
        definitions.append(rf"\definecolor{{link{number}}}{{HTML}}{{{colour.upper()}}}")
    out.write(_PREAMBLE.replace("FONTS", FONTS).replace("COLOURS", "\n".join(definitions)))


def write_latex(result: Result, out: TextIO, options: FigureOptions) -> None:
    """Write one pair: the two sentences, their f-structures and their trees, and the violations of the principles."""
    if result.best is None:
        paragraphs = [f"{' / '.join(result.ids.map(_heading))}: not aligned"]
    else:
        paragraphs = [*_panels(options.respelled(result.best), options.parts), r"\medskip\small"]
        paragraphs += [f"{note.capitalize()}." for note in notes_on_fragments(result.best.analyses)]
        paragraphs += [with_mark("", mark) + f" {escape(note)}" for mark, note in notes_on_links(result.best)]
    out.write("\\begin{alignment}\n" + "\\par\n".join(paragraphs) + "\n\\end{alignment}\n")


def _panels(alignment: Alignment, parts: frozenset[Part]) -> list[str]:
    """A panel that neither side has anything for is left out."""
    marked = marked_analyses(alignment)

    def tree(side: MarkedAnalysis) -> str:
        is_wanted = Part.TREES in parts or (Part.F_STRUCTURES in parts and not side.analysis.tree)
        return forest(side) if is_wanted else ""

    panels = [f"{_heading(side.analysis.id)}\\quad {sentence(side)}" for side in marked if Part.WORDS in parts]
    for draw in (f_structure, tree) if Part.F_STRUCTURES in parts else (tree,):
        source, target = marked.map(draw)
        if source or target:
            panels.append(_saved("sourcepart", source) + _saved("targetpart", target) + r"\panel")
    return panels or [NOTHING_TO_DRAW]


def _saved(box: str, latex: str) -> str:
    return f"\\begin{{lrbox}}{{\\{box}}}\\small{latex}\\end{{lrbox}}%\n"


def close_latex(out: TextIO) -> None:
    out.write("\\end{document}\n")


def _heading(id: str) -> str:
    return rf"\textsf{{\footnotesize {escape(id)}}}"
