"""TEI dictionaries, as FreeDict writes them in P5 and P4, and in TEI Lex-0."""

from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair, outermost, root_tag, text_of
from lfgalign.formats.dictionaries.words import PUBLISHED_LEADING_WORDS, words_in
from lfgalign.formats.text.files import read_opening
from lfgalign.formats.text.xml import Element, elements
from lfgalign.model.errors import input_error

_ENTRIES = ("entry", "entryFree", "re")  # `re` is a related entry, inside another
_ASIDES = ("eg", "etym", "xr", "note", "usg", "gramGrp", "gen", "pos")
_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")


def is_xml(file: DictionaryFile) -> bool:
    """Any XML comes here, so that another kind is refused and not read as a table."""
    return root_tag(file) in ("tei", "tei.2", "teicorpus") or read_opening(file.path).startswith(("<?xml", "<!"))


def read_tei(file: DictionaryFile) -> Iterator[WordPair]:
    for outer_entry in elements(file.path, _ENTRIES, file.encoding, with_text=True):
        entries = [outer_entry]
        while entries:
            entry = entries.pop()
            yield from file.entry(_headwords(entry), _translations(entry))
            entries += outermost(entry, _ENTRIES)
    if not file.entries_read:
        raise input_error(file.path, "this XML has no entry with a translation; of XML, TEI and LIFT can be read")


def _headwords(entry: Element) -> list[str]:
    headwords = []
    for spelling in outermost(entry, ["orth"], but_not_in=(*_ENTRIES, *_ASIDES, "cit")):
        if spelling.attributes.get("extent", "full") == "full":  # not an ending alone
            headwords += words_in(text_of(spelling, _ASIDES), PUBLISHED_LEADING_WORDS)
    return headwords


def _translations(entry: Element) -> list[str]:
    """Not those of examples, which stand inside the example."""
    texts = []
    for element in outermost(entry, ("cit", "tr"), but_not_in=(*_ENTRIES, *_ASIDES)):
        if element.tag == "tr":
            texts.append(element)
        elif element.attributes.get("type") in _TRANSLATION_TYPES:
            texts += outermost(element, ("quote", "orth"), but_not_in=(*_ASIDES, "cit"))
    translations = []
    for text in texts:
        translations += words_in(text_of(text, _ASIDES), PUBLISHED_LEADING_WORDS)
    return list(dict.fromkeys(translations))
