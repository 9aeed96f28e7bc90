"""Notice a name or value in a pattern that the treebanks do not have.

Such a slip of the pen gives no match, or inside `without` too many, and either would pass for a finding.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import TypeAlias

from lfgalign.findings.query.pattern import NO_VALUE, Pattern, Reference, Test, Thing, has_value
from lfgalign.findings.query.values import CLOSED, PREDICATE_PROPERTIES, PairValues
from lfgalign.model.errors import some

_Wanted: TypeAlias = tuple[Thing, Test]  # a test that names a single value

_OPEN_CLASSES = ("lemma", "form", "partner")  # their values are too many to list


@dataclass
class Sightings:
    """What some sentence pairs have.

    Attributes:
        met: The tests that something has passed.
        values: For the others, the values that their properties have.
        features: The names of the features, if a test asks for one that was not found.
        function_words: The relations of the words that are no predicates, if a test asks for a function in vain.
    """

    met: set[_Wanted] = field(default_factory=set)
    values: dict[_Wanted, set[str]] = field(default_factory=dict)
    features: set[str] = field(default_factory=set)
    function_words: set[str] = field(default_factory=set)


class PatternVocabulary:
    """`look_at` runs where a pair is aligned, perhaps in another process; `add` and `warnings` in the main one."""

    def __init__(self, pattern: Pattern, count_by: Sequence[Reference]) -> None:
        tests = [*pattern.tests(), *((pattern.main.thing(name), has_value(key)) for name, key in count_by)]
        self._unmet: list[_Wanted] = []
        for thing, test in tests:
            if (thing, test.key) not in CLOSED or test.key == "upos":
                self._unmet += [(thing, single) for single in _one_for_each_value(test)]
        self._unmet = list(dict.fromkeys(self._unmet))
        self._seen = Sightings()
        self._misspelt = list(_misspelt_names(pattern))

    def look_at(self, pair: PairValues) -> Sightings:
        """What a pair has of all that has not been met so far."""
        seen = Sightings()
        for thing, test in self._unmet:
            items = pair.items(thing)
            if any(test.names_any(pair.labels(item, test)) for item in items):
                seen.met.add((thing, test))
            elif test.key not in _OPEN_CLASSES:
                seen.values[thing, test] = {value for item in items for value in pair.values(item, test.key)}
                if thing == Thing.FUNCTION or test.key == "function":
                    for analysis in pair.analyses.values():
                        seen.function_words.update(word.function for word in analysis.words)
                elif test.key not in PREDICATE_PROPERTIES:
                    for node in pair.singles:
                        seen.features.update(pair.features(node))
        self._unmet = [wanted for wanted in self._unmet if wanted not in seen.met]
        return seen

    def add(self, seen: Sightings) -> None:
        self._seen.met |= seen.met
        self._seen.features |= seen.features
        self._seen.function_words |= seen.function_words
        for wanted, values in seen.values.items():
            self._seen.values.setdefault(wanted, set()).update(values)

    def warnings(self) -> list[str]:
        """A message for each name or value that no pair had."""
        unmet = [self._warning(*wanted) for wanted in self._unmet if wanted not in self._seen.met]
        return list(dict.fromkeys(self._misspelt + unmet))

    def _warning(self, thing: Thing, test: Test) -> str:
        (value,) = (*test.values, *test.wildcards)
        values = sorted(self._seen.values.get((thing, test), ()))
        if thing == Thing.PREDICATE and test.key not in PREDICATE_PROPERTIES and not values:
            names = [*PREDICATE_PROPERTIES, *sorted(self._seen.features)]
            return f"no predicate has the property {test.key}; there are {_likeliest_first(test.key, names)}"
        missing = f"no {thing} in either treebank has {test.key}={value}"
        if test.key in ("label", "function") and value in self._seen.function_words:
            return f"{missing}: such a word is a feature of its head, so write X [{value}] or X [{value}.Form=…]"
        return f"{missing}; there are {_likeliest_first(value, values)}" if values else missing


def _misspelt_names(pattern: Pattern) -> Iterator[str]:
    """A name inside `with` or `without` that nothing ties to the match, and that is nearly one of the match's own."""
    own_names = {name.casefold(): name for name in pattern.main.predicates}
    for block in (*pattern.required, *pattern.forbidden):
        if block.predicates.keys().isdisjoint(pattern.main.predicates):
            for name in block.predicates:
                for meant in get_close_matches(name.casefold(), own_names, n=1):
                    yield f"{name} is tied to nothing, so it is any predicate; is {own_names[meant]} meant?"


def _one_for_each_value(test: Test) -> Iterator[Test]:
    if test.is_absent or test.values & NO_VALUE:
        yield has_value(test.key)
    for value in sorted(test.values - NO_VALUE):
        yield Test(test.key, frozenset([value]))
    for wildcard in test.wildcards:
        yield Test(test.key, wildcards=(wildcard,))


def _likeliest_first(given: str, names: list[str]) -> str:
    """Some of the names, beginning with those that contain the given one or are spelt like it."""
    containing = [name for name in names if given.casefold() in name.casefold()]
    return some(dict.fromkeys([*sorted(containing, key=len), *get_close_matches(given, names), *names]), 12)
