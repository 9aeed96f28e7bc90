"""The grammatical features that a translation tends to keep, under the names of UD, ParGram and TIGER alike."""

from collections.abc import Iterable
from functools import lru_cache

from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Name


class Trait(Name):
    SINGULAR = "singular"
    PLURAL = "plural"
    DEFINITE = "definite"
    FIRST_PERSON = "first person"
    SECOND_PERSON = "second person"
    NEGATIVE = "negative"
    PERSONAL = "personal"
    DEMONSTRATIVE = "demonstrative"
    WH_WORD = "relative or interrogative"
    REFLEXIVE = "reflexive"
    ORDINAL = "ordinal"
    COMPARED = "comparative or superlative"
    PASSIVE = "passive"
    THIRD_PERSON = "third person"


_NUMBER = ("number", "num")
_PERSON = ("person", "pers")
_TYPE = ("prontype", "pron-type", "det-type", "quant-type", "adv-type")

# For each trait: the features that can show it, and the values that do. Letter case does not count.
_SIGNS = {
    Trait.SINGULAR: (_NUMBER, ("sing", "sg")),
    Trait.PLURAL: (_NUMBER, ("plur", "pl", "dual", "du")),
    Trait.DEFINITE: (("definite", "definiteness", "def", "det-type"), ("def", "+")),
    Trait.FIRST_PERSON: (_PERSON, ("1",)),
    Trait.SECOND_PERSON: (_PERSON, ("2",)),
    Trait.THIRD_PERSON: (_PERSON, ("3",)),
    Trait.NEGATIVE: (("polarity", "pol", "adjunct-type", *_TYPE), ("neg", "negative")),
    Trait.PERSONAL: (_TYPE, ("prs", "pers", "poss")),
    Trait.DEMONSTRATIVE: (_TYPE, ("dem", "demon")),
    Trait.WH_WORD: (_TYPE, ("rel", "int", "int,rel")),
    Trait.REFLEXIVE: (("reflex", *_TYPE), ("yes", "refl")),
    Trait.ORDINAL: (("numtype", "number-type"), ("ord",)),
    Trait.COMPARED: (("degree",), ("cmp", "sup", "comparative", "superlative")),
    Trait.PASSIVE: (("voice", "passive"), ("pass", "+")),
}


def traits_of_predicate(analysis: Analysis, node: int) -> frozenset[Trait]:
    predicate = analysis.predicates[node]
    if analysis.structures is not None:
        return traits_of(analysis.structures.attributes.get(analysis.structures.number_of(predicate.id), {}).items())
    return frozenset() if predicate.word is None else traits_of(analysis.words[predicate.word].features.items())


def traits_of(features: Iterable[tuple[str, object]]) -> frozenset[Trait]:
    """The traits that these features, each a name and a value, show."""
    traits = []
    for name, value in features:
        if isinstance(value, str) and (trait := _trait(name, value)):
            traits.append(trait)
    return frozenset(traits)


@lru_cache(maxsize=1 << 12)
def _trait(name: str, value: str) -> Trait | None:
    for trait, (names, values) in _SIGNS.items():
        if name.lower() in names and value.lower() in values:
            return trait
    return None
