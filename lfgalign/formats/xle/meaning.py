"""A profile applied to f-structures: what kind a function is, and what class a word.

Grammars name their attributes differently, so none but PRED is named in the code. A *profile* is a file that says
which attribute marks an adposition, a coordination, a topic and so on.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple, TypeAlias

from lfgalign.formats.profiles import Profile, class_of_category
from lfgalign.model.analysis import Morphology
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.fstructure import Value

Attributes: TypeAlias = Mapping[int, Mapping[str, Value]]  # of each f-structure, by its number

_TAG = re.compile(r"[+^][A-Z0-9]\S*|[A-Z]\w*\+")  # +Pl, ^VINF or Neg+
_PART_OF_TAG = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")  # Subj3Sg has Subj, 3 and Sg
_AROUND_STEM = re.compile(r"^(?:[0-9]+-)?[*_^ -]*(?=[^\W\d])|(?<=[^\W\d])(?:[-/][0-9]+)+$")  # as in 0-*-qePa-2746-3


class _AttributePath(NamedTuple):
    """`NTYPE NSYN=proper` has the names NTYPE and NSYN, and wants the value `proper`. An empty value wants any."""

    names: list[str]
    wanted: str


class Paths:
    """A profile's list of attribute paths, of which an f-structure must have one."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._paths = []
        self.first_names = set()  # an f-structure that has none of these attributes has none of the paths
        for text in texts:
            names, _, wanted = text.partition("=")
            self._paths.append(_AttributePath(names.split(), wanted))
            self.first_names.update(names.split()[:1])

    def find(self, attributes: Attributes, number: int) -> Value | None:
        """The value at the end of the first path that the f-structure with this number has; None if it has none."""
        if self.first_names.isdisjoint(attributes.get(number, ())):
            return None
        for names, wanted in self._paths:
            value: Value | None = number
            for name in names:
                value = attributes[value].get(name) if isinstance(value, int) and value in attributes else None
            if value is not None and (not wanted or value == wanted):
                return value
        return None


class Meaning:
    """A profile for XLE, ready for use. `grammars/pargram.toml` says what each of its lists is for."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.bookkeeping = frozenset(profile.lists["bookkeeping"])
        self.folded = frozenset(profile.lists["folded"])
        self.discourse = frozenset(profile.lists["discourse"])
        self.fragments = frozenset(profile.lists["fragments"])
        self.pronouns = frozenset(profile.lists["pronouns"])
        self.adposition = Paths(profile.lists["adposition"])
        self.adposition_object = Paths(profile.lists["adposition-object"])
        self.coordination = Paths(profile.lists["coordination"])
        self.aliases = Paths(profile.lists["aliases"])
        self._classes = {word_class: Paths(paths) for word_class, paths in profile.classes.items()}
        self._labels = {tag.casefold(): "" for tag in profile.lists["unglossed"]}
        for entry in profile.lists["glosses"]:
            tag, _, label = entry.partition("=")
            self._labels[tag.strip(" +").casefold()] = label.strip()
        self.morphology = lru_cache(maxsize=4096)(self._morphology)
        self.kind = cache(self._kind)
        self.class_of_category = lru_cache(maxsize=4096)(partial(class_of_category, profile=profile))

    def _kind(self, function: str) -> FunctionKind:
        """The kind of a grammatical function. `OBL-AG` and `OBLben` count as `OBL`, unless they are listed."""
        before_hyphen, _, _ = function.partition("-")
        first_capitals = re.sub("[^A-Z].*", "", function)
        for name in (function, before_hyphen, first_capitals):
            if name in self.profile.kinds:
                return self.profile.kinds[name]
        return FunctionKind.OTHER

    def _morphology(self, morphemes: tuple[str, ...]) -> Morphology | None:
        """A word's stem, and a gloss for its tags. None if the grammar has not analysed the word."""
        stems, labels = [], []
        for morpheme in morphemes:
            if _TAG.fullmatch(morpheme):
                labels.append(self._label(morpheme.strip("+^")))
            else:
                stems.append(_AROUND_STEM.sub("", morpheme))
        return Morphology("-".join(stems), _joined(dict.fromkeys(labels))) if labels else None

    def _label(self, tag: str) -> str:
        """The Leipzig label of a tag, or those of its parts if each has one; or else the tag itself, in capitals."""
        if tag.casefold() in self._labels:
            return self._labels[tag.casefold()]
        if "/" in tag:
            return "/".join(filter(None, map(self._label, tag.split("/"))))
        parts = [part if part.isdecimal() else self._labels.get(part.casefold()) for part in _PART_OF_TAG.findall(tag)]
        return _joined(map(str, parts)) if parts and all(parts) else tag.upper()

    def class_of_structure(self, attributes: Attributes, number: int) -> WordClass | None:
        """The first word class that the attributes of this f-structure show, as `VTYPE` shows a verb."""
        names = attributes.get(number, ())
        for word_class, paths in self._classes.items():
            if not paths.first_names.isdisjoint(names) and paths.find(attributes, number) is not None:
                return word_class
        return None

    def alias(self, attributes: Attributes, number: int) -> str:
        """Another name of this f-structure's predicate, such as a numeral's digits; empty if it has none."""
        alias = self.aliases.find(attributes, number)
        return alias if isinstance(alias, str) else ""


def _joined(labels: Iterable[str]) -> str:
    """With full stops between them, but none between a person and its number: `PST.3SG`."""
    return re.sub(r"(?<=[123])\.(?=SG|DU|PL)", "", ".".join(filter(None, labels)))


@cache
def meaning_of(profile: Profile) -> Meaning:
    """The meaning of a profile, which is prepared once however many files are read with it."""
    return Meaning(profile)
