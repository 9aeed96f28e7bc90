"""XML, read as a stream with no external entities and no entity expansion, and written so that text stays text."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from lfgalign.formats.text.files import read_blocks
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_NESTING, MAX_WORDS

_MAX_ELEMENTS = 200 * MAX_WORDS  # in one sentence
_TEXT_AFTER_THE_END = expat.errors.codes[expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT]
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;", "\n": "&#10;", "\t": "&#9;"}
_SPECIAL = re.compile("[&<>\"'\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)
class Element:
    """An element with the line where it starts, for messages. Its tag has no namespace prefix.

    As in ElementTree, `text` stands before its first child, and `tail` between its end and the next tag. Both are
    empty unless `elements` was called `with_text`.
    """

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: str = ""
    tail: str = ""

    def below(self, tag: str) -> Iterator["Element"]:
        """The descendants with this tag, in document order."""
        stack = self.children[::-1]
        while stack:
            element = stack.pop()
            if element.tag == tag:
                yield element
            if element.children:
                stack.extend(reversed(element.children))


def elements(
    path: Path,
    tags: Collection[str],
    encoding: str | None = None,
    *,
    with_text: bool = False,
    start_tags: Collection[str] = (),
) -> Iterator[Element]:
    """The outermost elements with these tags, one at a time, so that a large file is never in memory.

    The text inside them is kept only `with_text`; they have no `tail` themselves. An element around them that has one
    of the `start_tags` is given too, where it starts, and without its content. The file may hold several documents,
    one after the other. Raises `LfgalignError` on coming to a place where the XML is malformed.
    """
    builder = _ElementBuilder(path, tags, start_tags, with_text)
    for block in read_blocks(path, encoding):
        builder.feed(block.encode("utf-8", "replace"))
        yield from builder.finished
        builder.finished.clear()
    builder.feed(b"", is_last=True)
    yield from builder.finished


class _ElementBuilder:
    """Parses a file's text, and puts each outermost element with one of the tags in `finished`."""

    def __init__(self, path: Path, tags: Collection[str], start_tags: Collection[str], with_text: bool) -> None:
        self.finished: list[Element] = []
        self._path = path
        self._tags = tags
        self._start_tags = start_tags
        self._with_text = with_text
        self._open: list[Element] = []  # the wanted element that the parser is in, and those open inside it
        self._size = 0  # the number of elements inside that one
        self._depth = 0  # in the whole document
        self._lines_before = 0  # this document
        self._last_block = b""  # the next document's first tag may start in it
        self._begin_document()

    def _begin_document(self) -> None:
        self._bytes_fed = 0
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._refuse_entity
        self._parser.SkippedEntityHandler = self._refuse_entity
        if self._with_text:
            self._parser.buffer_text = True
            self._parser.CharacterDataHandler = self._text

    def feed(self, block: bytes, is_last: bool = False) -> None:
        """Parse the next part of the file."""
        recent = self._last_block + block
        self._last_block = block
        while True:
            if not self._bytes_fed:  # blank lines before the declaration, which XML does not allow
                self._lines_before += block.count(b"\n", 0, len(block) - len(block.lstrip()))
                block = block.lstrip()
            self._bytes_fed += len(block)
            try:
                self._parser.Parse(block, is_last)
                return
            except expat.ExpatError as error:
                block = recent[self._parser.ErrorByteIndex - self._bytes_fed :]
                if error.code != _TEXT_AFTER_THE_END or not block.startswith(b"<"):
                    raise self._malformed(error) from None
                self._lines_before += error.lineno - 1
                self._begin_document()

    def _malformed(self, error: expat.ExpatError) -> LfgalignError:
        cause = expat.ErrorString(error.code)
        if cause.startswith(("no element", "unclosed")):
            cause += "; is the file cut off?"
        line = self._lines_before + error.lineno
        return input_error(self._path, f"the XML is malformed: {cause}", line, error.offset + 1)

    def _line(self) -> int:
        return self._lines_before + self._parser.CurrentLineNumber

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self._error(f"the XML has more than the limit of {MAX_NESTING:,} levels")
        _prefix, _, tag = tag.rpartition(":")
        if self._open:
            self._size += 1
            if self._size > _MAX_ELEMENTS:
                raise self._error(f"the XML has more than the limit of {_MAX_ELEMENTS:,} elements in a sentence")
            element = Element(tag, attributes, self._line())
            self._open[-1].children.append(element)
            self._open.append(element)
        elif tag in self._tags:
            self._size = 0
            self._open.append(Element(tag, attributes, self._line()))
        elif tag in self._start_tags:
            self.finished.append(Element(tag, attributes, self._line()))

    def _end(self, _tag: str) -> None:
        self._depth -= 1
        if self._open:
            element = self._open.pop()
            if not self._open:
                self.finished.append(element)

    def _text(self, text: str) -> None:
        if not self._open:
            return
        element = self._open[-1]
        if element.children:
            element.children[-1].tail += text
        else:
            element.text += text

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise self._error(f"the entity {name} is not expanded, for safety; write the text itself")

    def _error(self, cause: str) -> LfgalignError:
        return input_error(self._path, cause, self._line())


def escape(text: str) -> str:
    """Text for XML or HTML, between tags or in an attribute. A character that XML forbids is replaced."""
    return _SPECIAL.sub(_escaped, text)


def _escaped(character: re.Match[str]) -> str:
    return _ESCAPES.get(character.group(), "\ufffd")


def attributes(values: dict[str, str]) -> str:
    """The attributes of a start tag, each with a space before it.

    >>> attributes({"word": "a&b", "pos": "NN"})
    ' word="a&amp;b" pos="NN"'
    """
    return "".join(f' {name}="{escape(value)}"' for name, value in values.items())


def text_inside(element: Element, but_not_in: Collection[str] = ()) -> str:
    """All the text of an element that was read `with_text`, less that inside these tags."""
    pieces = []
    stack: list[Element | str] = [element]
    while stack:
        piece = stack.pop()
        if isinstance(piece, str):
            pieces.append(piece)
        elif piece.tag not in but_not_in:
            pieces.append(piece.text)
            for child in reversed(piece.children):
                stack += [child.tail, child]
    return "".join(pieces)
