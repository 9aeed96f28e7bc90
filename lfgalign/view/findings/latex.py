r"""A finding as a LaTeX document, with its tables, and with numbered examples in the notation of gb4e.

    \begin{exe}\ex\begin{xlist}
      \ex Dogs \textbf{bark}. \sentenceid{s1}
      \ex \gll Perros \textbf{ladran}.\\
               dog-\textsc{pl} bark-\textsc{3pl}\\
          \glt \sentenceid{s1}
    \end{xlist}\end{exe}
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import TextIO

from lfgalign.findings.basis import Basis
from lfgalign.findings.examples import Example, MarkedSentence
from lfgalign.findings.written import WrittenSentence
from lfgalign.view.columns import one_line
from lfgalign.view.findings.parts import with_probability
from lfgalign.view.latex.words import FONTS, escape

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=25mm]{geometry}
\usepackage{iftex,booktabs,longtable,adjustbox}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\else
  \usepackage{fontspec}
  \tracinglostchars=3 % a letter that the font lacks is an error, not a gap
FONT\fi
\IfFileExists{gb4e.sty}{\usepackage{gb4e}\noautomath}{\usepackage{langsci-gb4e}}
\newcommand{\sentenceid}[1]{\mbox{\footnotesize(#1)}}
\setlength{\parindent}{0pt}
\raggedright
\begin{document}
"""
_OTHER_SCRIPTS = "% These examples have letters that need lualatex or xelatex, and a font that has them.\n"
_SMALL_CAPITALS = r"""  % That font has no small capitals.
  \IfFontExistsTF{DejaVu Serif}{\renewcommand{\textsc}[1]{{\footnotesize\MakeUppercase{#1}}}}{}
"""
_EAST_ASIAN = re.compile("[\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]+")
_EAST_ASIAN_COMMAND = r"""  % Chinese, Japanese and Korean get their own font, and break anywhere.
  \IfFontExistsTF{Noto Serif CJK SC}{\newfontfamily\eastasianfont{Noto Serif CJK SC}}{\let\eastasianfont\relax}
  \ExplSyntaxOn
  \NewDocumentCommand\eastasian{m}{{\eastasianfont\tl_map_inline:nn{#1}{##1\hspace{0pt}}}}
  \ExplSyntaxOff
"""
_IN_PDFLATEX = re.compile("[\x00-\u017e\u2013\u2014\u2018-\u201e\u2026\u20ac→↔]*")
_CATEGORY = re.compile(r"(?<![^\W_])([0-9]*[A-Z]{2,}[0-9A-Z]*|(?<=[-.=/])[A-Z])(?![^\W_])")  # in a gloss: PL, 3SG


def write_document(parts: Sequence[str], basis: Basis, out: TextIO) -> None:
    """Write a document that compiles as it is, and from which the parts can be copied."""
    body = "\n".join(parts)
    fonts = ""
    if not _IN_PDFLATEX.fullmatch(body):
        out.write(_OTHER_SCRIPTS)
        fonts = FONTS + _SMALL_CAPITALS
        if _EAST_ASIAN.search(body):
            fonts += _EAST_ASIAN_COMMAND
    out.write(f"% {one_line(basis.signature)}\n{_PREAMBLE.replace('FONT', fonts)}\n{body}\n\\end{{document}}\n")


def text(plain: str) -> str:
    """LaTeX that prints this text. A single hyphen stays as it is, so that the source is easy to read."""
    latex = re.sub(r"(?<!\{-\})\{-\}(?!\{-\})", "-", escape(one_line(plain)))
    latex = latex.replace("→", r"$\rightarrow$").replace("↔", r"$\leftrightarrow$")
    latex = _EAST_ASIAN.sub(r"\\eastasian{\g<0>}", latex)
    return re.sub("[\u2000-\u200a\u202f]", r"\\,", latex)  # thin spaces, as French has before ? and »


def paragraph(plain: str) -> str:
    return f"{text(plain)}\\par\\medskip\n"


def heading(plain: str) -> str:
    return f"\\subsection*{{{text(plain)}}}\n"


def table(rows: Sequence[Sequence[str]], text_columns: int = 1) -> str:
    """A table whose first row is its heading. A long one runs over pages, and any other is made to fit the line."""
    header, *body = ["{}" + " & ".join(map(text, row)) + r" \\" for row in rows]
    columns = "l" * text_columns + "r" * (len(rows[0]) - text_columns)
    inside = "\n".join([f"{{{columns}}}", r"\toprule", header, r"\midrule", *body, r"\bottomrule"])
    if len(body) > 40 and len(columns) < 8:
        return f"\\begin{{longtable}}[l]{inside}\n\\end{{longtable}}\n"
    tabular = f"\\begin{{tabular}}{inside}\n\\end{{tabular}}"
    return f"\\begin{{adjustbox}}{{max totalsize={{\\linewidth}}{{.9\\textheight}}}}\n{tabular}\n\\end{{adjustbox}}\n"


def numbered_example(example: Example, description: str) -> str:
    """An example with the source as (a) and the target as (b). A comment above it has its description."""
    lines = [f"% {one_line(with_probability(description, example))}", r"\begin{exe}\ex\begin{xlist}"]
    for sentence, written in zip(example.sentences(), example.shown.sentences, strict=True):
        id = f"\\sentenceid{{{text(sentence.id)}}}"
        if written.glosses:
            words, glosses = zip(*_glossed_columns(sentence, written), strict=True)
            lines += [f"  \\ex \\gll {' '.join(words)}\\\\", f"           {' '.join(glosses)}\\\\", f"      \\glt {id}"]
        else:
            lines.append(f"  \\ex {_marked(sentence)} {id}")
    return "\n".join([*lines, r"\end{xlist}\end{exe}", ""])


def _marked(sentence: MarkedSentence) -> str:
    parts = [f"\\textbf{{{text(part)}}}" if is_marked else text(part) for part, is_marked in sentence.stretches()]
    return "".join(parts)


def _glossed_columns(sentence: MarkedSentence, written: WrittenSentence) -> Iterator[tuple[str, str]]:
    """Each token with its gloss. Punctuation has no column: it stays with the token that it is written against."""
    words: list[str] = []
    glosses: list[str] = []
    waiting = ""  # punctuation that opens the next column
    previous_end = 0
    for token, span in zip(written.tokens, written.layout.spans, strict=True):
        form = sentence.text[span.start : span.end].strip() or token.form
        latex = f"\\textbf{{{text(form)}}}" if span in sentence.spans else text(form)
        gloss = ".".join(written.glosses[word] for word in token.words if written.glosses[word])
        if not form or not all(unicodedata.category(letter).startswith("P") for letter in form):
            words.append(waiting + latex)
            glosses.append(_gloss(gloss))
            waiting = ""
        elif words and not waiting and (span.start == previous_end or not _opens(form, span.end, sentence.text)):
            words[-1] += latex
        else:
            waiting += latex
        previous_end = span.end
    if waiting:
        words.append(waiting)
        glosses.append("")
    for word, gloss in zip(words, glosses, strict=True):
        yield _one_column(word), _one_column(gloss)


def _opens(punctuation: str, end: int, sentence: str) -> bool:
    """Does punctuation that follows a space belong to what comes after it?"""
    return unicodedata.category(punctuation[0]) in ("Ps", "Pi") or sentence[end : end + 1].isalnum()


def _one_column(latex: str) -> str:
    """gb4e cuts a line at its spaces."""
    return f"{{{latex}}}" if not latex or " " in latex or latex.startswith("*") else latex


def _gloss(gloss: str) -> str:
    """Grammatical categories get small capitals, as in the Leipzig Glossing Rules."""
    parts = _CATEGORY.split(gloss)
    return "".join(f"\\textsc{{{part.lower()}}}" if place % 2 else text(part) for place, part in enumerate(parts))
