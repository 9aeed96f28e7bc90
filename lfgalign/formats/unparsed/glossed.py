"""An interlinear word, as FLEx and Toolbox have it: its morphemes, and the glosses and categories of both."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.tagsets import class_in_tagset
from lfgalign.formats.unparsed.words import bare_word
from lfgalign.model.analysis import Word
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import some, warn

BOUNDARIES = "-=~"  # between morphemes: of an affix, a clitic and a reduplicant


class Morpheme(NamedTuple):
    form: str  # as the lexicon has it
    glosses: Sequence[str]  # one for each language that the text is glossed in
    category: str
    is_stem: bool


class Glossary:
    """Makes the words of one file, and notes the categories that it does not know."""

    def __init__(self) -> None:
        self._unknown: Counter[str] = Counter()

    def word(self, form: str, glosses: Sequence[str], category: str, morphemes: Sequence[Morpheme]) -> Word:
        """The lemma is the stem. Without a `category` of its own, the word has that of its stem.

        >>> parts = [Morpheme("go", ["gehen"], "v", True), Morpheme("-ed", ["PST"], "v:Any", False)]
        >>> word = Glossary().word("went", ["ging"], "", parts)
        >>> word.lemma, word.word_class, word.gloss, word.other_glosses
        ('go', 'VERB', 'gehen-PST', ('ging', 'gehen'))
        """
        stems = [morpheme for morpheme in morphemes if morpheme.is_stem]
        stems = [stem for stem in stems if not any(map(is_grammatical, stem.glosses))] or stems[:1]
        lemma = "".join(stem.form for stem in stems)
        category = category or (stems[0].category if stems else "")
        stem_glosses = [gloss for stem in stems for gloss in stem.glosses]
        known = [gloss for gloss in (_joined_gloss(morphemes), *glosses, *stem_glosses) if gloss]
        gloss, *others = dict.fromkeys(known or [""])
        word = bare_word(form)
        word_class = self._word_class(category) or word.word_class
        return word._replace(lemma=lemma or form, word_class=word_class, gloss=gloss, other_glosses=tuple(others))

    def _word_class(self, category: str) -> WordClass | None:
        word_class = class_in_tagset(category.lower().rstrip("."), "interlinear")
        if word_class is None and category:
            self._unknown[category] += 1
        return None if word_class == WordClass.X else word_class

    def warn(self, path: Path) -> None:
        if self._unknown:
            categories = some(category for category, _count in self._unknown.most_common())
            warn(f"{path}: these categories are unknown, so their words have no class: {categories}")


def is_grammatical(gloss: str) -> bool:
    """As `PL` and `3sg` are, and `dog` is not."""
    return gloss.isupper() or gloss.lstrip(BOUNDARIES).startswith(("1", "2", "3"))


def _joined_gloss(morphemes: Sequence[Morpheme]) -> str:
    """As the Leipzig rules have it: `dog-PL=DEF`, with `?` for a morpheme that has no gloss."""
    if not any(morpheme.glosses for morpheme in morphemes):
        return ""
    text = previous = ""
    for morpheme in morphemes:
        if text:
            text += "=" if previous.endswith("=") or morpheme.form.startswith("=") else "-"
        text += next(iter(morpheme.glosses), "").strip(BOUNDARIES).replace(" ", ".") or "?"
        previous = morpheme.form
    return text
