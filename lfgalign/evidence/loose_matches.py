"""A dictionary matched loosely: by stem, by one word of an entry of several, and by part of a compound."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.scripts import words_of
from lfgalign.evidence.stems import beginning, parts_of, stem_likeness
from lfgalign.model.sides import Sides

T = TypeVar("T")
Names: TypeAlias = tuple[str, ...]  # what an item may be listed as: its lemma, word form and alias

MOST_PHRASES = 300  # a word that is in more entries, such as "of", says nothing of any
_MORPHEME_BOUNDARY = re.compile(r"[-.=~:_/\\<>\s]+")


class Matches(NamedTuple):
    """What dictionaries and glosses say of the items of a sentence pair. The matrices run from 0 to 1."""

    whole: Floats  # the two are listed together; less than 1 if only their stems match
    partial: Floats  # a part of one, or a phrase that one is part of, is listed with the other
    translations: Sides[Floats]  # how many each item has; 0 if it is not in the dictionary

    @property
    def listed(self) -> Floats:
        """How strongly they speak for each two items, by a whole match or a partial one."""
        return np.asarray(np.maximum(self.whole, 0.6 * self.partial))

    def joined(self, other: "Matches") -> "Matches":
        translations = Sides(*map(np.add, self.translations, other.translations))
        return Matches(np.maximum(self.whole, other.whole), np.maximum(self.partial, other.partial), translations)


class _Match(NamedTuple):
    """How well an item fits a headword."""

    share: float  # under 1 if it is only a word of the headword, or if the headword is only a part of it
    likeness: float  # under 1 if only the stems match


class _Index:
    """The headwords of one language, by the words that they consist of."""

    def __init__(self, translation_counts: Mapping[str, int]) -> None:
        self._translation_counts = translation_counts
        self._single: dict[str, list[str]] = {}
        self._phrases: dict[str, list[str]] = {}
        for headword in translation_counts:
            words = words_of(headword)
            for word in words:
                (self._single if len(words) == 1 else self._phrases).setdefault(word, []).append(headword)
        self._by_beginning: dict[str, list[str]] = {}
        for word in self._single | self._phrases:
            self._by_beginning.setdefault(beginning(word), []).append(word)
        self._known: dict[Names, dict[str, _Match]] = {}

    def headwords_of(self, names: Names) -> dict[str, _Match]:
        if names not in self._known:
            matches: dict[str, _Match] = {}
            for name in dict.fromkeys(names):
                for headword, match in self._matches(words_of(name)):
                    matches[headword] = max(match, matches.get(headword, match))
            self._known[names] = matches
        return self._known[names]

    def _matches(self, words: list[str]) -> Iterable[tuple[str, _Match]]:
        for word in words:
            for listed in self._by_beginning.get(beginning(word), ()):
                if likeness := stem_likeness(word, listed):
                    for headword in self._single.get(listed, ()):
                        yield headword, _Match(1 / len(words), likeness)
                    phrases = self._phrases.get(listed, [])
                    for headword in phrases if len(phrases) <= MOST_PHRASES else ():
                        yield headword, _Match(min(1, len(words) / len(_words_of(headword))), likeness)
            for part in parts_of(word):
                for headword in self._single.get(part, ()):
                    yield headword, _Match(len(part) / len(word) / len(words), 1.0)

    def translation_count(self, names: Names) -> int:
        matches = self.headwords_of(names)
        return sum(self._translation_counts[headword] for headword, match in matches.items() if match.share == 1)


_words_of = lru_cache(maxsize=1 << 16)(words_of)


class LooseDictionary:
    def __init__(self, translations: Mapping[str, Mapping[str, float]]) -> None:
        self._translations = translations
        sources_of: dict[str, int] = {}
        for targets in translations.values():
            for target in targets:
                sources_of[target] = sources_of.get(target, 0) + 1
        self._source = _Index({source: len(targets) for source, targets in translations.items()})
        self._target = _Index(sources_of)

    def match(self, source: Sequence[Names], target: Sequence[Names]) -> Matches:
        """Look up every source item with every target item; a word that is there several times, only once."""
        (sources, rows), (targets, columns) = _distinct(source), _distinct(target)
        whole, partial, translations = self._match_distinct(sources, targets)
        cells = np.ix_(rows, columns)
        return Matches(whole[cells], partial[cells], Sides(translations.source[rows], translations.target[columns]))

    def _match_distinct(self, source: Sequence[Names], target: Sequence[Names]) -> Matches:
        columns_of: dict[str, list[tuple[int, _Match]]] = {}
        for column, names in enumerate(target):
            for headword, match in self._target.headwords_of(names).items():
                columns_of.setdefault(headword, []).append((column, match))

        beginnings = Sides(source, target).map(_beginnings)
        whole, partial = np.zeros((2, len(source), len(target)), np.float32)
        for row, names in enumerate(source):
            for headword, source_match in self._source.headwords_of(names).items():
                translations = self._translations[headword]
                for translation in translations.keys() & columns_of.keys():
                    source_share = _share(source_match, headword, beginnings.source)
                    for column, target_match in columns_of[translation]:
                        share = source_share * _share(target_match, translation, beginnings.target)
                        strength = translations[translation] * source_match.likeness * target_match.likeness * share
                        matrix = whole if source_match.share == target_match.share == 1 else partial
                        matrix[row, column] = max(matrix[row, column], strength)
        source_counts = np.array([self._source.translation_count(names) for names in source], np.float32)
        target_counts = np.array([self._target.translation_count(names) for names in target], np.float32)
        return Matches(whole, partial, Sides(source_counts, target_counts))


def _distinct(items: Sequence[T]) -> tuple[list[T], list[int]]:
    """Each item once, and for each of the given ones its position among those."""
    position_of: dict[T, int] = {}
    positions = [position_of.setdefault(item, len(position_of)) for item in items]
    return list(position_of), positions


def _beginnings(items: Sequence[Names]) -> set[str]:
    beginnings: set[str] = set()
    for names in items:
        beginnings.update(map(beginning, _words_of(" ".join(names))))
    return beginnings


def _share(match: _Match, headword: str, beginnings: set[str]) -> float:
    """An entry of several words counts in full if the sentence has them all."""
    words = _words_of(headword) if match.share < 1 else []
    return 1.0 if len(words) > 1 and all(beginning(word) in beginnings for word in words) else match.share


def lexical_words_of_gloss(gloss: str) -> Names:
    """Without its grammatical labels, which have capitals or digits: `3SG-go.out-PST` gives `go` and `out`."""
    morphemes = _MORPHEME_BOUNDARY.split(gloss)
    lexical = [
        morpheme for morpheme in morphemes if morpheme == "I" or not re.fullmatch(r"[A-Z\d]*|[123][a-z]{1,3}", morpheme)
    ]
    if gloss.isdecimal():
        lexical = [gloss]
    return tuple(words_of(" ".join(lexical)))


def match_glosses(names: Sides[Sequence[Names]], glosses: Sides[Sequence[tuple[Names, ...]]]) -> Matches:
    """A gloss is a dictionary entry for one word. It matches the other side's words, or their glosses."""
    words = names.map(lambda items: [tuple(_words_of(" ".join(item))) for item in items])
    sources, rows = _distinct(list(zip(words.source, glosses.source, strict=True)))
    targets, columns = _distinct(list(zip(words.target, glosses.target, strict=True)))
    columns_with: dict[str, set[int]] = {}  # only words that begin alike can match
    for column, (target_words, target_glosses) in enumerate(targets):
        for word in sum(target_glosses, target_words):
            columns_with.setdefault(beginning(word), set()).add(column)

    whole, partial = np.zeros((2, len(sources), len(targets)), np.float32)
    for row, (source_words, source_glosses) in enumerate(sources):
        alike = [columns_with.get(beginning(word), set()) for word in sum(source_glosses, source_words)]
        for column in set[int]().union(*alike):
            target_words, target_glosses = targets[column]
            comparisons = [(gloss, sum(target_glosses, target_words)) for gloss in source_glosses]
            for gloss, others in comparisons + [(gloss, source_words) for gloss in target_glosses]:
                if others:
                    likeness = [max(stem_likeness(other, word) for other in others) for word in gloss]
                    whole[row, column] = max(whole[row, column], min(likeness))
                    partial[row, column] = max(partial[row, column], max(likeness) * (min(likeness) == 0))
    cells = np.ix_(rows, columns)
    are_glossed = glosses.map(lambda side: np.array(list(map(bool, side)), np.float32))
    return Matches(whole[cells], partial[cells], are_glossed)
