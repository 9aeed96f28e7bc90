"""Profiles: the data that says what a grammar's attributes, or a treebank's relations, mean."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from lfgalign.formats.files import grammar_file, read_text
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.errors import input_error, unknown_name

_DEFAULTS = {"xle": "pargram", "conllu": "ud", "trees": "tags"}
_TABLE_KEYS = {"functions": tuple(FunctionKind), "classes": tuple(WordClass), "categories": tuple(WordClass)}


@dataclass(frozen=True, eq=False)
class Profile:
    """The lists and tables of a profile file, under the file's own keys."""

    format: str
    lists: Mapping[str, Sequence[str]]
    kinds: Mapping[str, str]
    classes: Mapping[str, Sequence[str]] = field(default_factory=dict)
    categories: Mapping[str, str] = field(default_factory=dict)


def load_profile(name: str | Path) -> Profile:
    """A shipped profile by its name, or a user's file. What the file leaves out is as in the default."""
    shipped = sorted(path.stem for path in grammar_file("").glob("*.toml"))
    path = grammar_file(f"{name}.toml") if name in shipped else Path(name)
    if not path.exists() and not path.suffix:
        raise unknown_name("profile or file", str(name), shipped)
    data = _read(path)
    if not isinstance(data.setdefault("format", "xle"), str) or data["format"] not in _DEFAULTS:
        raise input_error(path, f"format must be one of: {', '.join(_DEFAULTS)}")
    default = _read(grammar_file(f"{_DEFAULTS[data['format']]}.toml"))
    _check(data, default, path)
    tables = {key: {**default.get(key, {}), **data.get(key, {})} for key in _TABLE_KEYS}
    functions = [*tables["functions"].items(), *data.get("functions", {}).items()]
    return Profile(
        data["format"],
        {key: data.get(key, value) for key, value in default.items() if isinstance(value, list)},
        {function: kind for kind, listed in functions for function in listed},
        tables["classes"],
        tables["categories"],
    )


@cache
def default_profile(format: str) -> Profile:
    return load_profile(_DEFAULTS[format])


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise input_error(path, f"this is not a profile in TOML: {error}") from None


def _check(data: dict[str, Any], default: dict[str, Any], path: Path) -> None:
    def names(key: str, value: object) -> None:
        if not isinstance(value, list) or not all(isinstance(item, str) and item.strip(" =") for item in value):
            raise input_error(path, f'{key} must be a list of names, such as ["A", "B"]')

    for key, value in data.items():
        if key not in default:
            raise input_error(path, str(unknown_name("key", key, default)))
        if isinstance(default[key], list):
            names(key, value)
        elif key in _TABLE_KEYS:
            if not isinstance(value, dict):
                raise input_error(path, f"{key} must be a table, under a line [{key}]")
            for name, entry in value.items():
                if name not in _TABLE_KEYS[key]:
                    raise input_error(path, str(unknown_name(f"key of [{key}]", name, _TABLE_KEYS[key])))
                if key != "categories":
                    names(name, entry)
                    continue
                try:
                    re.compile(entry)
                except (re.error, TypeError) as error:
                    raise input_error(path, f"the category pattern of {name} is wrong: {error}") from None
