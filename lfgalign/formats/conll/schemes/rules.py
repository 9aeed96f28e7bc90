"""What a profile says of a dependency scheme: its labels, and the rules that rewrite its trees.

docs/profiles.md explains the keys.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lfgalign.formats.conll.tokens import Token, main_type
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import input_error, unknown_name

SCHEME_KEYS = ("based-on", "labels", "function-heads", "refinements", "chains", "words")

UD_RELATIONS = frozenset({
    "acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound", "conj", "cop", "csubj",
    "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "goeswith", "iobj", "list", "mark", "nmod",
    "nsubj", "nummod", "obj", "obl", "orphan", "parataxis", "punct", "reparandum", "root", "vocative", "xcomp",
})  # fmt: skip
ANY_MODIFIER, ANY_COMPLEMENT = "mod", "comp"  # for these, the word classes settle the relation

_CONDITIONS = ("label", "word", "tag", "stands", "has", "lacks", "head", "head-label", "beside", "not-beside")


class WordTest(NamedTuple):
    """A word passes if it has any of these word classes, lemmas or forms, or features."""

    classes: frozenset[str]
    words: frozenset[str]
    features: frozenset[tuple[str, str]]

    def passes(self, token: Token) -> bool:
        if token.word_class in self.classes or token.lemma.lower() in self.words or token.form.lower() in self.words:
            return True
        return not self.features.isdisjoint(token.features.items())


class RelationRule(NamedTuple):
    """The conditions on a word and its head, and the relation that follows. An empty condition always holds."""

    labels: frozenset[str]
    word: WordTest | None
    tag: str  # a pattern for the word's whole tag
    stands: str  # before or after its head
    has: frozenset[str]  # labels, of which one is on a dependant of the word
    lacks: frozenset[str]
    head: WordTest | None
    head_labels: frozenset[str]  # `=` stands for the word's own
    beside: frozenset[str]  # labels, of which one is on another dependant of the head
    not_beside: frozenset[str]
    relation: str


@dataclass(frozen=True, eq=False)
class Scheme:
    """How a scheme's trees become those of Universal Dependencies. Labels are matched in lower case.

    Attributes:
        labels: The relation for each label, as the profile writes it.
        function_heads: Where a rule fits, the word takes its head's place, and the head gets the rule's relation.
        refinements: Where a rule fits, the word gets the rule's relation, and not that of `labels`.
        chains: The relations whose members each hang on the one before, and not all on the first.
    """

    labels: Mapping[str, str]
    function_heads: Sequence[RelationRule]
    refinements: Sequence[RelationRule]
    chains: Sequence[str]

    @cached_property
    def relations(self) -> dict[str, str]:
        return {label.lower(): relation for label, relation in self.labels.items()}


@lru_cache(maxsize=4096)
def listed_label(label: str, scheme: Scheme) -> str | None:
    """The entry of the scheme that a label counts as; None if there is none.

    For `comp:obl@agent`, that is the first of `comp:obl@agent`, `@agent`, `comp:obl` and `comp` that is listed.
    """
    name = label.lower()
    _, at, deep_feature = name.partition("@")
    for candidate in (name, at + deep_feature):
        if candidate in scheme.relations:
            return candidate
    while shorter := re.fullmatch(r"(.+)[:@_#$/(].*", name):
        (name,) = shorter.groups()
        if name in scheme.relations:
            return name
    return None


def scheme_of(profile: Mapping[str, Any], path: Path) -> Scheme:
    """The scheme in a profile's TOML. Raises `LfgalignError` if a key has a value of the wrong kind."""
    labels = _table(profile, "labels", path)
    for label, relation in labels.items():
        _check_relation(relation, f"the label {label}", path)
    words = {name: _names(name, listed, path) for name, listed in _table(profile, "words", path).items()}
    return Scheme(
        labels,
        function_heads=_rules(profile, "function-heads", "head-is", words, path),
        refinements=_rules(profile, "refinements", "is", words, path),
        chains=_names("chains", profile.get("chains", []), path),
    )


def _table(profile: Mapping[str, Any], key: str, path: Path) -> dict[str, Any]:
    table = profile.get(key, {})
    if not isinstance(table, dict):
        raise input_error(path, f"{key} must be a table, under a line [{key}]")
    return table


def _names(key: str, names: object, path: Path) -> list[str]:
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise input_error(path, f'{key} must be a list of names, such as ["A", "B"]')
    return [name.lower() for name in names]


def _check_relation(relation: object, place: str, path: Path) -> None:
    known = sorted(UD_RELATIONS | {ANY_MODIFIER, ANY_COMPLEMENT})
    if not isinstance(relation, str) or not (relation in known or main_type(relation) in UD_RELATIONS):
        raise input_error(path, f"for {place}, {unknown_name('relation', str(relation), known)}")


def _rules(
    profile: Mapping[str, Any], key: str, outcome: str, words: dict[str, list[str]], path: Path
) -> list[RelationRule]:
    entries = profile.get(key, [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise input_error(path, f'{key} must be a list of rules, such as [{{ label = "A", {outcome} = "case" }}]')
    rules = []
    for number, entry in enumerate(entries, 1):
        _check_rule(entry, outcome, f"rule {number} of {key}", path)
        rules.append(
            RelationRule(
                labels=_labels(entry, "label"),
                word=_word_test(entry.get("word", ""), words, path),
                tag=entry.get("tag", ""),
                stands=entry.get("stands", ""),
                has=_labels(entry, "has"),
                lacks=_labels(entry, "lacks"),
                head=_word_test(entry.get("head", ""), words, path),
                head_labels=_labels(entry, "head-label"),
                beside=_labels(entry, "beside"),
                not_beside=_labels(entry, "not-beside"),
                relation=entry[outcome],
            )
        )
    return rules


def _check_rule(entry: dict[str, Any], outcome: str, place: str, path: Path) -> None:
    for key, value in entry.items():
        if key not in (*_CONDITIONS, outcome):
            raise input_error(path, f"in {place}, {unknown_name('key', key, (*_CONDITIONS, outcome))}")
        if not isinstance(value, str):
            raise input_error(path, f'in {place}, {key} must be a text, such as "A B"')
    if "label" not in entry or outcome not in entry:
        raise input_error(path, f"{place} needs the keys label and {outcome}")
    if entry.get("stands", "before") not in ("before", "after"):
        raise input_error(path, f'in {place}, stands must be "before" or "after"')
    _check_relation(entry[outcome], place, path)
    try:
        re.compile(entry.get("tag", ""))
    except re.error as error:
        raise input_error(path, f"in {place}, the pattern for the tag is wrong: {error}") from None


def _labels(entry: dict[str, str], key: str) -> frozenset[str]:
    return frozenset(entry.get(key, "").lower().split())


def _word_test(alternatives: str, words: dict[str, list[str]], path: Path) -> WordTest | None:
    """The test that a text such as `AUX copulas Poss=Yes` stands for."""
    classes, listed_words, features = set(), set(), set()
    for name in alternatives.split():
        if name in WordClass.__members__:
            classes.add(name)
        elif name in words:
            listed_words.update(words[name])
        elif "=" in name:
            feature, _, value = name.partition("=")
            features.add((feature, value))
        else:
            raise input_error(path, str(unknown_name("word class or list of [words]", name, [*WordClass, *words])))
    return WordTest(frozenset(classes), frozenset(listed_words), frozenset(features)) if alternatives else None
