"""Word classes from a treebank's own part-of-speech tags. The tagsets are the files in `grammars/tagsets/`."""

import re
import tomllib
from collections import Counter
from functools import cache, lru_cache

from lfgalign.formats.text.files import grammar_file
from lfgalign.model.enums import WordClass

_HISTORICAL = "penn-historical"
# Of two that fit equally well, the first is taken.
TAGSETS = ("penn", "stts", "plain", "eagles", "cgn", "parole", _HISTORICAL)
_OF_DEPENDENCIES = (*TAGSETS, "proiel")  # its tags are short, and would be mistaken for those of trees


def recognise_tagset(tags: Counter[str]) -> str | None:
    """The tagset that has the most of these tags; None if none has even half of them.

    A single tag may not tell: `VA` is an auxiliary in EAGLES, and any active verb in the Danish PAROLE corpus.
    """

    def known(tagset: str) -> int:
        return sum(count for tag, count in tags.items() if class_in_tagset(tag, tagset))

    best = max(_OF_DEPENDENCIES, key=known)
    return best if tags and 2 * known(best) >= tags.total() else None


def tagset_of_sentence(tags: Counter[str]) -> str | None:
    """The tagset, where one sentence is enough to tell it. It is too little to tell EAGLES from PAROLE.

    The historical corpora need this: their `VAG` is a participle, and in EAGLES an auxiliary.
    """
    return _HISTORICAL if recognise_tagset(tags) == _HISTORICAL else None


@lru_cache(maxsize=8192)
def class_in_tagset(tag: str, tagset: str) -> WordClass | None:
    """The word class of a tag; None if the tagset has no such tag."""
    for word_class, pattern in _patterns(tagset).items():
        if pattern.fullmatch(tag):
            return word_class
    return None


def class_in_any_tagset(tag: str, likeliest: str | None = None) -> WordClass | None:
    """The word class of a tag in the `likeliest` tagset, or else in the first that has it."""
    for tagset in (likeliest, *TAGSETS) if likeliest else TAGSETS:
        if word_class := class_in_tagset(tag, tagset):
            return word_class
    return None


@cache
def _patterns(tagset: str) -> dict[WordClass, re.Pattern[str]]:
    table = tomllib.loads(grammar_file(f"tagsets/{tagset}.toml").read_text(encoding="utf-8"))
    return {WordClass(name): re.compile(pattern) for name, pattern in table.items()}
