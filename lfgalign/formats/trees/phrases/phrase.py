"""What is known of a node once the nodes below it have been looked at, and what the profile says of its labels."""

import re
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from lfgalign.formats.profiles import Profile
from lfgalign.model.enums import FunctionKind, WordClass

VERBS = frozenset({WordClass.VERB, WordClass.AUX})
ARGUMENT_ORDER = (
    FunctionKind.SUBJECT,
    FunctionKind.OBJECT,
    FunctionKind.INDIRECT,
    FunctionKind.OBLIQUE,
    FunctionKind.CLAUSE,
    FunctionKind.OPEN_CLAUSE,
    FunctionKind.PREDICATIVE,
)

_NOMINALS = frozenset({WordClass.NOUN, WordClass.PROPN, WordClass.PRON, WordClass.NUM, WordClass.DET})


class Label(NamedTuple):
    """An edge label. `name` is empty where there is none, and `kind` is None where the profile gives none."""

    name: str
    kind: FunctionKind | None = None
    is_head: bool = False
    is_function_word: bool = False


@cache
def label_of(name: str, profile: Profile) -> Label:
    """A label that the profile does not list counts as the first of its parts that it does: `CD.Q` as `CD`.

    Of Penn's function tags, `PRD` comes first wherever it stands, so that `LOC-PRD` is a predicative.
    """
    if not name.strip("-"):
        return Label("")
    parts = re.split("[-._:]", name)
    parts.sort(key=lambda part: profile.kinds.get(part) != FunctionKind.PREDICATIVE or "-" not in name)
    for listed in (name, *parts):
        is_head = listed in profile.lists["head-labels"]
        is_function_word = listed in profile.lists["function-words"]
        if is_head or is_function_word or listed in profile.kinds:
            return Label(name, profile.kinds.get(listed), is_head, is_function_word)
    return Label(name)


@cache
def listed(key: str, profile: Profile) -> frozenset[str]:
    """One of the profile's lists, as a set."""
    return frozenset(profile.lists[key])


@dataclass(slots=True, eq=False)
class Phrase:
    """A node of the tree; a word counts as a phrase without daughters.

    Attributes:
        word: The position of its lexical head, which is a content word if it has any.
        word_class: That word's class.
        spellings: A word's form and lemma, in lower case; empty for a phrase.
        is_shared: Whether a secondary edge leads from it.
        is_clause: Whether it is headed by a verb, or by a predicative that has its copula.
        introducer: The adposition or subordinating word that is folded into its head, in lower case.
        is_possessive: Whether it is a possessive determiner, or has a possessive ending.
        has_conjunction: Whether a coordinating conjunction stands before it, as its sister.
        is_function_word: Whether all its words fold into its governor.
        kind: Its function; None for a head, and until its mother has been looked at.
        governor: The sister that it depends on; None for a head.
    """

    category: str
    label: Label
    word: int
    word_class: WordClass
    spellings: tuple[str, ...] = ()
    is_shared: bool = False
    is_clause: bool = False
    is_noun_phrase: bool = False
    has_subject: bool = False
    introducer: str = ""
    is_possessive: bool = False
    has_conjunction: bool = False
    is_function_word: bool = False
    kind: FunctionKind | None = None
    governor: "Phrase | None" = None

    @property
    def is_word(self) -> bool:
        return bool(self.spellings)

    @property
    def is_nominal(self) -> bool:
        return not self.is_clause and (self.is_noun_phrase or self.word_class in _NOMINALS)

    @property
    def is_bare_nominal(self) -> bool:
        """Is it a nominal without an adposition?"""
        return self.is_nominal and not self.introducer

    def is_among(self, words: frozenset[str]) -> bool:
        """Is it a word whose form or lemma is one of these?"""
        return not words.isdisjoint(self.spellings)
