"""TMX, the exchange format of translation memories."""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.text.xml import Element, elements, text_inside
from lfgalign.model.errors import counted, input_error, some, warn
from lfgalign.model.sides import Sides

_MARKUP = ("bpt", "ept", "it", "ph", "ut")  # these hold the codes of a word processor, and no text


def read_tmx(path: Path, encoding: str | None) -> Iterator[Sides[str]]:
    """The pairs of sentences, in the first two languages of the first unit that has two."""
    languages: Sides[str] | None = None
    other_languages: set[str] = set()
    incomplete = 0
    for unit in elements(path, ("tu",), encoding, with_text=True):
        texts = _texts_by_language(unit)
        if languages is None and len(texts) >= 2:
            languages = Sides(*list(texts)[:2])
        if languages and languages.source in texts and languages.target in texts:
            other_languages |= texts.keys() - set(languages)
            yield languages.map(texts.__getitem__)
        else:
            incomplete += 1
    if languages is None:
        raise input_error(path, "this is not TMX: there is no <tu> with a <tuv> in each of two languages")
    if other_languages:
        warn(f"{path}: only {' and '.join(languages)} are read, and not {some(sorted(other_languages))}")
    if incomplete:
        warn(f"{path}: passed over {counted(incomplete, 'unit')} without both {' and '.join(languages)}")


def _texts_by_language(unit: Element) -> dict[str, str]:
    """`en-GB` and `EN` are one language, unless the unit has no other."""
    texts = {}
    for variant in unit.below("tuv"):
        code = (variant.attributes.get("xml:lang") or variant.attributes.get("lang", "")).lower().replace("_", "-")
        texts[code] = " ".join(text_inside(segment, _MARKUP) for segment in variant.below("seg"))
    by_language = {code.partition("-")[0]: text for code, text in texts.items()}
    return by_language if len(by_language) > 1 else texts
