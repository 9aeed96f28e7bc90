"""The interlinear texts that FieldWorks Language Explorer (FLEx) exports as `.flextext`.

    <phrase>
      <item type="segnum" lang="en">1</item>
      <words><word><item type="txt" lang="es">perros</item><morphemes>...</morphemes></word></words>
      <item type="gls" lang="en">Dogs.</item>
    </phrase>

A phrase is a sentence. Its id is the text's short title and its own number, as `dogs:1`.
"""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.xml import Element, elements, text_inside
from lfgalign.formats.unparsed.glossed import BOUNDARIES, Glossary, Morpheme
from lfgalign.formats.unparsed.words import bare_word, split_words, unparsed_sentence
from lfgalign.model.analysis import Sentence, Unreadable, Word

SIGN = r"\A\s*(?=<)(?s:.*)<interlinear-text\b"


def read(path: Path, _profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The phrases of all the file's texts. One with neither words nor a translation is an empty paragraph."""
    glossary = Glossary()
    titles: dict[str, str] = {}
    text_number = phrases_before = 0
    for element in elements(path, ["item", "phrases"], encoding, with_text=True, start_tags=["interlinear-text"]):
        if element.tag == "interlinear-text":
            titles, text_number, phrases_before = {}, text_number + 1, 0
        elif element.tag == "item" and (value := _text(element)):
            titles.setdefault(element.attributes.get("type", ""), value)
        elif element.tag == "phrases":
            for number, phrase in enumerate(element.children, phrases_before + 1):  # some versions call it `word`
                title = titles.get("title-abbreviation") or titles.get("title") or f"text{text_number}"
                id = f"{title}:{_first(phrase, 'segnum') or number}".replace(" ", "_")
                words, translations = _words(phrase, glossary), _items(phrase, "gls")
                if words or translations:
                    yield unparsed_sentence(id, words, _first(phrase, "txt"), path, phrase.line, translations)
            phrases_before += len(element.children)
    glossary.warn(path)


def _words(phrase: Element, glossary: Glossary) -> list[Word]:
    """A phrase that has not been analysed, as from ELAN, has only its text."""
    words = []
    for word in phrase.below("word"):
        morphemes = [_morpheme(morph) for morph in word.below("morph")]
        pieces = [_first(morph, "txt").strip(BOUNDARIES) for morph in word.below("morph")]
        if form := _first(word, "txt") or "".join(pieces):  # an export may leave the line of words out
            words.append(glossary.word(form, list(_items(word, "gls").values()), _first(word, "pos"), morphemes))
        else:
            words += map(bare_word, _first(word, "punct").split())
    return words or list(map(bare_word, split_words(_first(phrase, "txt"))))


def _morpheme(morph: Element) -> Morpheme:
    form = _first(morph, "txt")
    kind = morph.attributes.get("type", "")
    is_stem = not kind.endswith(("fix", "clitic")) and form == form.strip(BOUNDARIES)
    lemma = (_first(morph, "cf") or form).strip("*")  # which marks a bound stem
    return Morpheme(lemma if is_stem else form, list(_items(morph, "gls").values()), _first(morph, "msa"), is_stem)


def _items(element: Element, type: str) -> dict[str, str]:
    """The values of an element's own items of one type, by their languages."""
    values: dict[str, str] = {}
    for child in element.children:
        if child.tag == "item" and child.attributes.get("type") == type and (value := _text(child)):
            values.setdefault(child.attributes.get("lang", ""), value)
    return values


def _first(element: Element, type: str) -> str:
    return next(iter(_items(element, type).values()), "")


def _text(item: Element) -> str:
    """FLEx writes `***` for what is not analysed yet."""
    text = " ".join(text_inside(item).split())
    return "" if text == "***" and item.attributes.get("type") != "punct" else text
