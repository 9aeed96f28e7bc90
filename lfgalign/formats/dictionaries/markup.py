"""What the readers of dictionaries in XML share."""

import re
from collections.abc import Collection, Iterator

from lfgalign.formats.dictionaries.file import DictionaryFile
from lfgalign.formats.files import read_opening
from lfgalign.formats.xml import Element, text_inside

_FIRST_TAG = re.compile(r"<(?:\w+:)?(?P<name>[A-Za-z][\w.-]*)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)


def root_tag(file: DictionaryFile) -> str | None:
    """The name of the outermost element, in small letters; None if the file does not start like XML."""
    opening = read_opening(file.path)
    tag = _FIRST_TAG.search(_COMMENT.sub("", opening)) if opening.startswith("<") else None
    return tag["name"].lower() if tag else None


def outermost(parent: Element, tags: Collection[str], but_not_in: Collection[str] = ()) -> Iterator[Element]:
    """The descendants with one of these tags, in document order, without looking inside them."""
    stack = parent.children[::-1]
    while stack:
        element = stack.pop()
        if element.tag in tags:
            yield element
        elif element.tag not in but_not_in:
            stack.extend(reversed(element.children))


def text_of(element: Element, but_not_in: Collection[str] = ()) -> str:
    """All the text inside an element, with single spaces."""
    return " ".join(text_inside(element, but_not_in).split())
