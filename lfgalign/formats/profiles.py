"""Profiles: the data that says what a grammar's attributes, or a treebank's relations, mean.

The shipped ones are the TOML files in `grammars/`; docs/profiles.md explains their keys.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from lfgalign.formats.conll.schemes.rules import SCHEME_KEYS, Scheme, scheme_of
from lfgalign.formats.tagsets import class_in_any_tagset
from lfgalign.formats.text.files import grammar_file, read_text
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.errors import input_error, unknown_name

WORD_CLASSES: Mapping[str, WordClass] = {word_class.value: word_class for word_class in WordClass}  # by name

_DEFAULT_PROFILES = {"xle": "pargram", "conllu": "ud", "trees": "tags"}  # for each value of the key `format`
_KEYS_OF_TABLES = {"functions": tuple(FunctionKind), "classes": tuple(WordClass), "categories": tuple(WordClass)}

_Toml: TypeAlias = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Profile:
    """What a profile file says, with the default's entries for all that it leaves out.

    Attributes:
        format: The input that it is for: `xle`, `conllu` or `trees`.
        lists: The file's lists of names, under its own keys.
        kinds: The kind of each grammatical function, as `SUBJ` is a subject.
        classes: For each word class, the paths in an f-structure that show it.
        categories: For each word class, a pattern for the start of its c-structure categories or tags.
        heads: For categories of phrases, the steps by which a head is found.
        scheme: For dependencies, how their trees are rewritten as Universal Dependencies, if they need be.
        path: The file that it was read from.
        alternatives: The user's further profiles for the same format.
    """

    format: str
    lists: Mapping[str, Sequence[str]]
    kinds: Mapping[str, FunctionKind]
    classes: Mapping[WordClass, Sequence[str]] = field(default_factory=dict)
    categories: Mapping[WordClass, str] = field(default_factory=dict)
    heads: Mapping[str, Sequence[str]] = field(default_factory=dict)
    scheme: Scheme | None = None
    path: Path | None = None
    alternatives: Sequence["Profile"] = ()


@cache
def class_of_category(category: str, profile: Profile, tagset: str | None = None) -> WordClass:
    """The word class of a tag or a leaf's category: the class of that name, or else the first whose pattern fits.

    For a tree's tag, the known tagsets come after the user's own patterns, and before the shipped ones. Where they
    disagree, `tagset` is believed.
    """
    if category in WORD_CLASSES:
        return WORD_CLASSES[category]
    fitting = [word_class for word_class, pattern in profile.categories.items() if re.match(pattern, category)]
    if profile.format == "trees":
        for word_class in fitting:
            if profile.categories[word_class] != default_profile("trees").categories.get(word_class):
                return word_class
        if in_tagset := class_in_any_tagset(category, tagset):
            return in_tagset
    return next(iter(fitting), WordClass.X)


@cache
def default_profile(format: str) -> Profile:
    """The shipped profile for `xle`, `conllu` or `trees`."""
    return load_profile(_DEFAULT_PROFILES[format])


def load_profile(name: str | Path) -> Profile:
    """A shipped profile by its name, or a user's file by its path.

    A list in the file replaces the default's. A table replaces only the entries that it has.
    """
    path = _path_of(name)
    given = _read_toml(path)
    format = given.get("format") or _format_by_keys(given)
    if not isinstance(format, str) or format not in _DEFAULT_PROFILES:
        raise input_error(path, f"format must be one of: {', '.join(_DEFAULT_PROFILES)}")
    default = _default_toml(format)
    scheme = _scheme(given, path) if format == "conllu" else None
    _check(given, default, path)

    lists = {}
    for key, value in default.items():
        if isinstance(value, list):
            lists[key] = given.get(key, value)
    classes = _by_word_class(default.get("classes", {}) | given.get("classes", {}))
    categories = _by_word_class(default.get("categories", {}) | given.get("categories", {}))
    kinds = _kinds(default.get("functions", {}), given.get("functions", {}))
    heads = default.get("heads", {}) | given.get("heads", {})
    return Profile(format, lists, kinds, classes, categories, heads, scheme=scheme, path=path)


@cache
def _default_toml(format: str) -> _Toml:
    return _read_toml(grammar_file(f"{_DEFAULT_PROFILES[format]}.toml"))


def _format_by_keys(given: _Toml) -> str:
    """A profile that names no format is for XLE, unless its keys are those of another format only."""
    for format in _DEFAULT_PROFILES:
        if given.keys() <= {*_default_toml(format), *(SCHEME_KEYS if format == "conllu" else ())}:
            return format
    return "xle"


def default_words() -> _Toml:
    """The lists of words that the rules of any dependency scheme may name."""
    return dict(_default_toml("conllu")["words"])


def _scheme(given: _Toml, path: Path) -> Scheme | None:
    """The scheme that a profile describes, if any. Its keys are taken out of `given`."""
    described = {key: given.pop(key) for key in SCHEME_KEYS if key in given}
    if described.keys() <= {"words"}:
        return None
    return scheme_of(_with_base(described, path), path)


def _with_base(described: _Toml, path: Path) -> _Toml:
    """A scheme's keys, with those of the shipped one that it is `based-on`. Its own entries and rules go first."""
    base: _Toml = {"words": default_words()}
    if "based-on" in described:
        shipped = {file.stem: _read_toml(file) for file in sorted(grammar_file("").glob("*.toml"))}
        schemes = [name for name, profile in shipped.items() if "labels" in profile]
        if described["based-on"] not in schemes:
            raise input_error(path, str(unknown_name("scheme", str(described["based-on"]), schemes)))
        base = _with_base(shipped[described["based-on"]], path)
    merged = base | described
    for key, value in described.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = base[key] | value
        elif isinstance(value, list) and isinstance(base.get(key), list):
            merged[key] = value + base[key]
    return merged


def _by_word_class(table: _Toml) -> dict[WordClass, Any]:
    return {WordClass(name): entry for name, entry in table.items()}


def _kinds(default: _Toml, given: _Toml) -> dict[str, FunctionKind]:
    """Turn the table [functions] round. Of two kinds that list the same function, the user's wins."""
    kinds = {}
    for table in (default | given, given):
        for kind, functions in table.items():
            for function in functions:
                kinds[function] = FunctionKind(kind)
    return kinds


def _path_of(name: str | Path) -> Path:
    shipped = sorted(path.stem for path in grammar_file("").glob("*.toml"))
    path = grammar_file(f"{name}.toml") if name in shipped else Path(name)
    if not path.exists() and not path.suffix:
        raise unknown_name("profile or file", str(name), shipped)
    return path


def _read_toml(path: Path) -> _Toml:
    try:
        return tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise input_error(path, f"this is not a profile in TOML: {error}") from None


def _check(given: _Toml, default: _Toml, path: Path) -> None:
    """A profile may have only the keys of its default, with values of the same kinds."""
    known_keys = dict.fromkeys([*default, *(SCHEME_KEYS if default["format"] == "conllu" else ())])
    for key, value in given.items():
        if key not in default:
            raise input_error(path, str(unknown_name("key", key, known_keys)))
        if isinstance(default[key], list):
            _check_names(key, value, path)
        elif key in _KEYS_OF_TABLES:
            _check_table(key, value, path)
        elif key == "heads":
            _check_head_rules(value, path)


def _check_table(table_name: str, table: object, path: Path) -> None:
    if not isinstance(table, dict):
        raise input_error(path, f"{table_name} must be a table, under a line [{table_name}]")
    known_keys = _KEYS_OF_TABLES[table_name]
    for key, value in table.items():
        if key not in known_keys:
            raise input_error(path, str(unknown_name(f"key of [{table_name}]", key, known_keys)))
        if table_name == "categories":
            _check_pattern(key, value, path)
        else:
            _check_names(key, value, path)


def _check_head_rules(rules: object, path: Path) -> None:
    if not isinstance(rules, dict):
        raise input_error(path, "heads must be a table, under a line [heads]")
    for categories, steps in rules.items():
        if not isinstance(steps, list) or not all(re.match(r"(first|last) +\S", str(step)) for step in steps):
            raise input_error(path, f'the head rule of {categories} must be a list such as ["first NOUN", "last NP"]')


def _check_names(key: str, names: object, path: Path) -> None:
    if not isinstance(names, list) or not all(isinstance(name, str) and name.strip(" =") for name in names):
        raise input_error(path, f'{key} must be a list of names, such as ["A", "B"]')


def _check_pattern(word_class: str, pattern: Any, path: Path) -> None:
    try:
        re.compile(pattern)
    except (re.error, TypeError) as error:
        raise input_error(path, f"the category pattern of {word_class} is wrong: {error}") from None
