"""TEI dictionaries, as FreeDict writes them in P5 and P4, and in TEI Lex-0."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair, outermost, root_tag, text_of
from lfgalign.formats.dictionaries.words import PUBLISHED_LEADING_WORDS, words_in
from lfgalign.formats.text.files import read_opening
from lfgalign.formats.text.xml import Element, elements
from lfgalign.model.errors import input_error

_ENTRIES = ("entry", "entryFree", "re")  # `re` is a related entry, inside another
_DEEPEST_INCLUDE = 10
_ASIDES = ("eg", "etym", "xr", "note", "usg", "gramGrp", "gen", "pos")
_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")


def is_xml(file: DictionaryFile) -> bool:
    """Any XML comes here, so that another kind is refused and not read as a table."""
    return root_tag(file) in ("tei", "tei.2", "teicorpus") or read_opening(file.path).startswith(("<?xml", "<!"))


def read_tei(file: DictionaryFile) -> Iterator[WordPair]:
    for outer_entry in _outer_entries(file.path, file):
        entries = [outer_entry]
        while entries:
            entry = entries.pop()
            yield from file.entry(_headwords(entry), _translations(entry))
            entries += outermost(entry, _ENTRIES)
    if not file.entries_read:
        raise input_error(file.path, "this XML has no entry with a translation; of XML, TEI and LIFT can be read")


def _outer_entries(path: Path, file: DictionaryFile, depth: int = 0) -> Iterator[Element]:
    """Those of a file, and of the files that it names with XInclude. Each is read once, and none is downloaded."""
    for element in elements(path, (*_ENTRIES, "include"), file.encoding, with_text=True):
        address = element.attributes.get("href", "")
        if element.tag != "include":
            yield element
        elif re.match(r"[A-Za-z][\w+.-]+:|[/\\]{2}", address):
            cause = f"the included file {address} is not on this computer; download it, and name it by its path"
            raise input_error(path, cause, element.line)
        elif depth >= _DEEPEST_INCLUDE:
            raise input_error(path, f"files include each other more than {_DEEPEST_INCLUDE} deep", element.line)
        elif address and element.attributes.get("parse") != "text":
            included = Path(os.path.realpath(path.parent / unquote(address).replace("\0", "")))
            if included not in file.further_files and included != Path(os.path.realpath(file.path)):
                file.further_files.append(included)
                yield from _outer_entries(included, file, depth + 1)


def _headwords(entry: Element) -> list[str]:
    headwords = []
    for spelling in outermost(entry, ["orth"], but_not_in=(*_ENTRIES, *_ASIDES, "cit")):
        if spelling.attributes.get("extent", "full") == "full":  # not an ending alone
            headwords += words_in(text_of(spelling, _ASIDES), PUBLISHED_LEADING_WORDS)
    return headwords


def _translations(entry: Element) -> list[str]:
    """Not those of examples, which stand inside the example. An entry without any is translated by its definitions."""
    texts = []
    for element in outermost(entry, ("cit", "tr"), but_not_in=(*_ENTRIES, *_ASIDES)):
        if element.tag == "tr":
            texts.append(element)
        elif element.attributes.get("type") in _TRANSLATION_TYPES:
            texts += outermost(element, ("quote", "orth"), but_not_in=(*_ASIDES, "cit"))
        elif "type" not in element.attributes:
            texts += [quote for quote in element.children if quote.attributes.get("type") in _TRANSLATION_TYPES]
    translations = []
    for text in texts or outermost(entry, ["def"], but_not_in=(*_ENTRIES, *_ASIDES, "cit")):
        translations += words_in(text_of(text, _ASIDES), PUBLISHED_LEADING_WORDS)
    return list(dict.fromkeys(translations))
