"""XLE's XML output becomes the terms that its Prolog output has for the same analysis.

    <constraint context="A1"><label>in_set</label><arg no="1">var:2</arg><arg no="2">var:5</arg></constraint>

is `cf(A1,in_set(var(2),var(5)))`. An `arg` with a `label` is a compound term, or a list if the label is `LIST`.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.text.xml import Element, elements
from lfgalign.formats.xle.prolog import Parsed, Passage, parse
from lfgalign.formats.xle.terms import Term
from lfgalign.model.errors import LfgalignError, input_error

_VARIABLE = re.compile("var:([0-9]+)")
_PARTS = ("sentence", "properties", "packing", "fstructure", "cstructure")
_NAME = re.compile(r"\w+")


def xml_terms(path: Path, encoding: str | None) -> Iterator[Parsed | LfgalignError]:
    """For each `analysis` of a file, the arguments of its `fstructure` term; or its error."""
    for analysis in elements(path, ["analysis"], encoding, with_text=True):
        try:
            yield Parsed(analysis.line, _arguments(analysis, path))
        except LfgalignError as error:
            yield error


def _arguments(analysis: Element, path: Path) -> list[Term]:
    text = next((sentence.text.strip() for sentence in analysis.below("sentence")), "")
    for part in analysis.children:
        if part.tag not in _PARTS and (part.children or part.text.strip()):
            raise _unknown(part, path)
    choices = []
    for packing in analysis.below("packing"):
        choices += [_choice(choice, path) for choice in packing.children]
    facts = []
    for fact in analysis.below("constraint"):
        facts.append(("cf", _context(fact, path), _term(fact)))
    return [text, [], choices, [], facts, []]


def _unknown(element: Element, path: Path) -> LfgalignError:
    """Such an element might rule out readings, so it must not be skipped."""
    return input_error(path, f"<{element.tag}> is not known here; save this analysis from XLE as Prolog", element.line)


def _choice(choice: Element, path: Path) -> Term:
    if choice.tag != "alternatives_for":
        raise _unknown(choice, path)
    return "choice", _NAME.findall(choice.text), _context(choice, path)


def _context(element: Element, path: Path) -> Term:
    """A context is written as in Prolog: `1`, `A1` or `or(A1,B2)`."""
    written = element.attributes.get("context", "1").strip()
    if _NAME.fullmatch(written):
        return written
    try:
        ((_, (condition,)),) = parse(Passage(f"fstructure({written})."), path, runs=False)
    except (LfgalignError, ValueError):
        raise input_error(path, f"{written!r} is not a context such as A1 or or(A1,B2)", element.line) from None
    return condition


def _term(top: Element) -> Term:
    """The inner terms are made first, as they may be nested too deeply for recursion."""
    terms: dict[int, Term] = {}  # by the identity of their elements
    for element in reversed([top, *top.below("arg")]):
        labels = [child.text.strip() for child in element.children if child.tag == "label"]
        parts = [terms[id(child)] for child in element.children if child.tag == "arg"]
        if labels:
            terms[id(element)] = parts if labels[0] == "LIST" else (labels[0], *parts)
        elif variable := _VARIABLE.fullmatch(element.text.strip()):
            terms[id(element)] = ("var", variable[1])
        else:
            terms[id(element)] = element.text.strip()
    return terms[id(top)]
