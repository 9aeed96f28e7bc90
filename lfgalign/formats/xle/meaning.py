"""A profile applied to f-structures: what kind a function is, and what class a word."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from lfgalign.formats.profiles import Profile
from lfgalign.model.enums import WordClass
from lfgalign.model.fstructure import Value

Attributes = Mapping[int, Mapping[str, Value]]


class Test:
    """Attribute paths such as `NTYPE NSYN=proper`, of which one must be there."""

    def __init__(self, paths: Sequence[str]) -> None:
        self._paths = [(names.split(), value) for names, _, value in (path.partition("=") for path in paths)]
        self.starts = frozenset(names[0] for names, _ in self._paths if names)

    def find(self, attributes: Attributes, number: int) -> Value | None:
        """The value at the first path that fits."""
        if self.starts.isdisjoint(attributes.get(number, ())):
            return None
        for names, wanted in self._paths:
            value: Value | None = number
            for name in names:
                value = attributes[value].get(name) if isinstance(value, int) and value in attributes else None
            if value is not None and (not wanted or value == wanted):
                return value
        return None


class Meaning:
    def __init__(self, profile: Profile) -> None:
        lists = profile.lists
        self.bookkeeping = frozenset(lists["bookkeeping"])
        self.folded = frozenset(lists["folded"])
        self.discourse = frozenset(lists["discourse"])
        self.fragments = frozenset(lists["fragments"])
        self.pronouns = frozenset(lists["pronouns"])
        self.adposition = Test(lists["adposition"])
        self.adposition_object = Test(lists["adposition-object"])
        self.coordination = Test(lists["coordination"])
        self.aliases = Test(lists["aliases"])
        self._kinds = profile.kinds
        self._classes = [(name, Test(paths)) for name, paths in profile.classes.items()]
        self._categories = profile.categories
        self.kind = cache(self._kind)
        self.category_class = cache(self._category_class)

    def _kind(self, function: str) -> str:
        for name in (function, function.partition("-")[0], re.sub("[^A-Z].*", "", function)):
            if name in self._kinds:
                return self._kinds[name]
        return "other"

    def _category_class(self, category: str) -> str:
        if category in tuple(WordClass):
            return category
        return next((name for name, pattern in self._categories.items() if re.match(pattern, category)), "X")

    def structure_class(self, attributes: Attributes, number: int) -> str | None:
        own = attributes.get(number, ())
        for name, test in self._classes:
            if not test.starts.isdisjoint(own) and test.find(attributes, number) is not None:
                return name
        return None


meaning_of = cache(Meaning)
