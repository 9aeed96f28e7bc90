"""XML, read as a stream with no external entities and no entity expansion, and written so that text stays text."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from lfgalign.formats.files import read_blocks
from lfgalign.model.errors import input_error
from lfgalign.model.limits import MAX_NESTING, MAX_WORDS

_MAX_ELEMENTS = 200 * MAX_WORDS  # in one sentence
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;", "\n": "&#10;", "\t": "&#9;"}
_SPECIAL = re.compile("[&<>\"'\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)

    def below(self, tag: str) -> Iterator["Element"]:
        """The descendants with this tag, in document order."""
        stack = self.children[::-1]
        while stack:
            element = stack.pop()
            if element.tag == tag:
                yield element
            stack += element.children[::-1]


def elements(path: Path, tags: Collection[str], encoding: str | None = None) -> Iterator[Element]:
    """The outermost elements with these tags, one at a time. Text between tags is not kept."""
    parser = expat.ParserCreate("utf-8")
    stack: list[Element] = []
    finished: list[Element] = []
    size = depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal size, depth
        tag = tag.rpartition(":")[2]
        size, depth = size + 1 if stack else 0, depth + 1
        if depth > MAX_NESTING or size > _MAX_ELEMENTS:
            limit = f"{MAX_NESTING:,} levels" if depth > MAX_NESTING else f"{_MAX_ELEMENTS:,} elements in a sentence"
            raise input_error(path, f"the XML has more than the limit of {limit}", parser.CurrentLineNumber)
        if stack or tag in tags:
            element = Element(tag, attributes, parser.CurrentLineNumber)
            if stack:
                stack[-1].children.append(element)
            stack.append(element)

    def end(_: str) -> None:
        nonlocal depth
        depth -= 1
        if len(stack) == 1:
            finished.append(stack[0])
        del stack[-1:]

    def refuse(name: str, *_: object) -> None:
        cause = f"the entity {name} is not expanded, for safety; write the text itself"
        raise input_error(path, cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    skipped = None  # blank lines before the declaration, which XML does not allow
    try:
        for block in read_blocks(path, encoding):
            if skipped is None:
                skipped, block = block[: len(block) - len(block.lstrip())].count("\n"), block.lstrip()
            parser.Parse(block.encode("utf-8", "replace"), False)
            yield from finished
            finished.clear()
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        hint = "; is the file cut off?" if cause.startswith(("no element", "unclosed")) else ""
        line = error.lineno + (skipped or 0)
        raise input_error(path, f"the XML is malformed: {cause}{hint}", line, error.offset + 1) from None
    yield from finished


def escape(text: str) -> str:
    """Text for XML or HTML, between tags or in an attribute. A character that XML forbids is replaced."""
    return _SPECIAL.sub(lambda match: _ESCAPES.get(match[0], "\ufffd"), text)


def attributes(values: dict[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in values.items())
