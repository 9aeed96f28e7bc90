"""Users' text in LaTeX: escaped, and with the marks of its links."""

import re

from lfgalign.model.enums import WordClass
from lfgalign.model.errors import printable
from lfgalign.view.marks import Mark, MarkedAnalysis

# For lualatex and xelatex: fonts with many scripts. The last that is installed counts.
FONTS = "".join(
    f"  \\IfFontExistsTF{{{font}}}{{\\setmainfont{{{font}}}}}{{}}\n" for font in ("Noto Serif", "DejaVu Serif")
)

_ESCAPES = {
    "&": r"\&",
    "%": r"\%",
    "$": r"\$",
    "#": r"\#",
    "_": r"\_",
    "{": r"\{",
    "}": r"\}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": r"{\char91}",  # forest and \avm take brackets for their own
    "]": r"{\char93}",
    '"': r"{\char34}",
    "`": r"{\char96}",
    "-": "{-}",  # so that two do not become a dash
    "\n": " ",
}
_SPECIAL = re.compile("[" + re.escape("".join(_ESCAPES)) + "]")


def escape(text: str) -> str:
    """LaTeX that prints this text as it is."""
    return _SPECIAL.sub(lambda match: _ESCAPES[match.group()], printable(text))


def with_mark(latex: str, mark: Mark | None) -> str:
    """A word, category or PRED followed by its link's mark; or in grey, if it has none."""
    if mark is None:
        return rf"\unlinked{{{latex}}}"
    command = r"\loosely" if mark.is_loose else r"\linked"
    return f"{latex}{command}{{{mark.colour}}}{{{mark.text}}}"


def marked_word(marked: MarkedAnalysis, word: int) -> str:
    """The word at this position. One that has a word link but no linked predicate is neither marked nor grey."""
    form = escape(marked.analysis.words[word].form)
    mark = marked.word_marks.get(word)
    if mark is None and word in marked.word_keys:
        return form
    return with_mark(form, mark)


def sentence(marked: MarkedAnalysis) -> str:
    """One side's words. No line starts with punctuation."""
    latex = ""
    for position, word in enumerate(marked.analysis.words):
        latex += ("~" if word.word_class == WordClass.PUNCT else " ") + marked_word(marked, position)
    return latex[1:]


def stacked(lines: list[str], line_break: str) -> str:
    """Lines one under another and flush left, as one cell of a table."""
    return r"\begin{tabular}[t]{@{}l@{}}" + f" {line_break}\n".join(lines) + r"\end{tabular}"
