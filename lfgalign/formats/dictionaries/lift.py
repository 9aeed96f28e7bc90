"""LIFT, the XML that FieldWorks and WeSay export."""

from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair, outermost, root_tag, text_of
from lfgalign.formats.dictionaries.words import gloss_words, words_in
from lfgalign.formats.text.xml import Element, elements

_ASIDES = ("example", "etymology", "note", "field", "relation", "annotation", "pronunciation", "illustration")


def is_lift(file: DictionaryFile) -> bool:
    return root_tag(file) == "lift"


def read_lift(file: DictionaryFile) -> Iterator[WordPair]:
    """Every form of the headword, in each writing system, gets the glosses in every language.

    FieldWorks writes a variant as an entry without senses, which points at its main entry or at one sense of that.
    """
    translations_of: dict[str, list[str]] = {}  # by the id of an entry or a sense
    variants = []
    for entry in elements(file.path, ["entry"], file.encoding, with_text=True):
        if "dateDeleted" in entry.attributes:
            continue
        headwords = []
        for text in _texts(entry, "lexical-unit", "citation", "variant"):
            headwords += words_in(text)
        translations = []
        for sense in [*entry.below("sense"), *entry.below("subsense")]:
            texts = _texts(sense, "gloss", "reversal") or _texts(sense, "definition")
            of_sense = translations_of[sense.attributes.get("id", "")] = [
                word for text in texts for word in gloss_words(text)
            ]
            translations += of_sense
        translations_of[entry.attributes.get("id", "")] = translations
        if not translations and (main_ids := _main_entries(entry)):
            variants.append((headwords, main_ids))
        else:
            yield from file.entry(list(dict.fromkeys(headwords)), list(dict.fromkeys(translations)))
    for headwords, main_ids in variants:
        translations = [word for id in main_ids for word in translations_of.get(id, ())]
        yield from file.entry(list(dict.fromkeys(headwords)), list(dict.fromkeys(translations)))


def _main_entries(entry: Element) -> list[str]:
    """The ids of what it is a variant of. A compound points at its parts in the same way, but with another trait."""
    ids = []
    for relation in entry.below("relation"):
        if any(trait.attributes.get("name") == "variant-type" for trait in relation.below("trait")):
            ids.append(relation.attributes.get("ref", ""))
    return list(filter(None, ids))


def _texts(parent: Element, *tags: str) -> list[str]:
    """The texts in those children that have one of the tags."""
    texts = []
    for child in parent.children:
        if child.tag in tags:
            texts += [text_of(text) for text in outermost(child, ["text"], but_not_in=(*_ASIDES, "main"))]
    return list(filter(None, texts))
