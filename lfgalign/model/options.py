"""How an option is declared, and the one place where the values that a user gives are checked.

A group of options is a `TypedDict`, so that editors and mypy know each keyword and its type. Each entry
is annotated with an `Option`, from which come its default, its flag and its line in `--help`:

    class SomeOptions(TypedDict, total=False):
        arc_score: Annotated[float, Option(21.0, "for equal functions", least=0)]

The types that can be checked are bool, int, float, str, a `Literal` of names, `FilePath` and `FilePaths`,
each perhaps with `| None`.
"""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar, cast, get_args, get_origin, get_type_hints

from lfgalign.model.errors import LfgalignError, unknown_name

FilePath: TypeAlias = str | os.PathLike[str]
FilePaths: TypeAlias = FilePath | Sequence[FilePath]  # one or several; always a tuple once it is checked

DEFAULT_ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"

Options = TypeVar("Options", bound=Mapping[str, object])


@dataclass(frozen=True)
class Option:
    """What there is to know about an option besides its name and type."""

    default: object
    help: str = ""  # an option without help has no flag of its own
    metavar: str | None = None
    least: float = -math.inf
    most: float = math.inf
    flags: tuple[str, ...] = ()  # only where the flag is not the name with `-` for `_`
    if_bare: str | None = None  # the value of a flag that is given without one, and of True in Python
    takes_two: bool = False  # the flag may be followed by two files


class Declared(NamedTuple):
    """An option as its group declares it."""

    name: str
    type: Any
    option: Option

    @property
    def flag(self) -> str:
        return self.option.flags[0] if self.option.flags else "--" + self.name.replace("_", "-")

    def allows(self, kind: object) -> bool:
        """Is this the option's type, or one of its alternatives?"""
        return kind in (self.type, *get_args(self.type))

    @property
    def takes_path(self) -> bool:
        return self.allows(os.PathLike[str])

    @property
    def takes_several_paths(self) -> bool:
        return self.allows(Sequence[FilePath])

    @property
    def choices(self) -> tuple[str, ...]:
        """The names to choose from, if its type is a `Literal`."""
        for kind in (self.type, *get_args(self.type)):
            if get_origin(kind) is Literal:
                return get_args(kind)
        return ()


@cache
def declared(group: type) -> dict[str, Declared]:
    """The options of a group, by name, in the order in which they are written."""
    options = {}
    for name, annotation in get_type_hints(group, include_extras=True).items():
        kind, option = get_args(annotation)
        options[name] = Declared(name, kind, option)
    return options


def checked(given: Mapping[str, object], group: type[Options], *further_groups: type) -> Options:
    """The options of a call, each checked, and with the defaults of all that are not given.

    Raises `LfgalignError` for a name that none of the groups has, or a value of the wrong type or out of range.
    """
    known: dict[str, Declared] = {}
    for each_group in (group, *further_groups):
        known |= declared(each_group)
    values = {name: declaration.option.default for name, declaration in known.items()}
    for name, value in given.items():
        if name not in known:
            raise unknown_name("option", name, known)
        values[name] = _checked_value(value, known[name])
    return cast(Options, values)


def part(options: Mapping[str, object], group: type[Options]) -> Options:
    """Those of the options that belong to one group."""
    names = declared(group)
    return cast(Options, {name: value for name, value in options.items() if name in names})


def paths_of(value: FilePaths | None) -> tuple[FilePath, ...]:
    """The files of an option that takes one or several."""
    if not value:
        return ()
    return (value,) if isinstance(value, str | os.PathLike) else tuple(value)


def checked_path(name: str, value: object) -> FilePath:
    """Raises `LfgalignError` unless the argument of this name is a path."""
    if not isinstance(value, str | os.PathLike):
        raise LfgalignError(f"{name} takes the path of a file; save this {type(value).__name__} to one first")
    return value


def _checked_value(value: object, declaration: Declared) -> object:
    if value is True and declaration.option.if_bare:
        return declaration.option.if_bare
    if declaration.takes_several_paths:
        paths = value if isinstance(value, list | tuple) else [value] if value else []
        return tuple(checked_path(declaration.name, path) for path in paths)
    if declaration.takes_path:
        return checked_path(declaration.name, value) if value else declaration.option.default
    if value is None and declaration.allows(type(None)):
        return None
    if declaration.choices:
        if value is None:
            return declaration.option.default
        if value not in declaration.choices:
            raise unknown_name(declaration.name, str(value), declaration.choices)
        return value
    if declaration.allows(bool):
        if isinstance(value, str) or value not in (True, False, None):
            raise LfgalignError(f"{declaration.name} must be True or False, not {value!r}")
        return bool(value)
    if declaration.allows(int) or declaration.allows(float):
        return _checked_number(value, declaration)
    if declaration.allows(Sequence[str]) and isinstance(value, list | tuple | set | frozenset):
        return tuple(value)
    if not isinstance(value, str):
        raise LfgalignError(f"{declaration.flag} must be a name, not {value!r}")
    return value


def _checked_number(value: object, declaration: Declared) -> object:
    least, most = declaration.option.least, declaration.option.most
    if not (isinstance(value, Real) and least <= float(value) <= most):
        wanted = f"{least:g} or more" if most == math.inf else f"from {least:g} to {most:g}"
        raise LfgalignError(f"{declaration.flag} must be {wanted}, not {value!r}")
    if declaration.allows(int) and not isinstance(value, Integral):
        raise LfgalignError(f"{declaration.flag} must be a whole number, not {value!r}")
    return value
