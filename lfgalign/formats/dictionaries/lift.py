"""LIFT, the XML that FieldWorks and WeSay export."""

from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair, outermost, root_tag, text_of
from lfgalign.formats.dictionaries.words import gloss_words, words_in
from lfgalign.formats.text.xml import Element, elements

_ASIDES = ("example", "etymology", "note", "field", "relation", "annotation", "pronunciation", "illustration")


def is_lift(file: DictionaryFile) -> bool:
    return root_tag(file) == "lift"


def read_lift(file: DictionaryFile) -> Iterator[WordPair]:
    """Every form of the headword, in each writing system, gets the glosses in every language."""
    for entry in elements(file.path, ["entry"], file.encoding, with_text=True):
        if "dateDeleted" in entry.attributes:
            continue
        headwords = []
        for text in _texts(entry, "lexical-unit", "citation", "variant"):
            headwords += words_in(text)
        translations = []
        for sense in [*entry.below("sense"), *entry.below("subsense")]:
            for text in _texts(sense, "gloss", "reversal") or _texts(sense, "definition"):
                translations += gloss_words(text)
        yield from file.entry(list(dict.fromkeys(headwords)), list(dict.fromkeys(translations)))


def _texts(parent: Element, *tags: str) -> list[str]:
    """The texts in those children that have one of the tags."""
    texts = []
    for child in parent.children:
        if child.tag in tags:
            texts += [text_of(text) for text in outermost(child, ["text"], but_not_in=(*_ASIDES, "main"))]
    return list(filter(None, texts))
