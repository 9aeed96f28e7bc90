"""Check a run's options, and sign its results with them."""

import hashlib
import math
import os
from collections.abc import Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from lfgalign.formats.files import check_encoding, open_bytes
from lfgalign.learning.link_model import SHIPPED
from lfgalign.methods import INFERENCES, METHODS
from lfgalign.model.errors import LfgalignError, input_error, unknown_name
from lfgalign.model.settings import Settings
from lfgalign.pipeline.pairing import Pair
from lfgalign.version import __version__

_LISTS = ("lpt", "word_links", "profile")
_FILES = ("pairs", "lpt", "word_links", "profile", "model", "decisions")
_SHIPPED = {"classifier": SHIPPED.with_name("classifier.json")}
_UNSIGNED = ("jobs", "progress", "method", "pairs")
_OWNERS = {
    "principles": ("strict",),
    "lca": ("pairing", "lex_match", "node_score", "arc_score", "collapse_penalty"),
    "f-align": ("parent_weight", "child_weight", "extended"),
    "classifier": ("inference",),
}


def settings_from(options: dict[str, Any]) -> Settings:
    known = [field.name for field in fields(Settings)]
    for name in options.keys() - known:
        raise unknown_name("option", name, known)
    for name in _FILES:
        value = options.get(name) or ()
        paths = value if isinstance(value, list | tuple) and (name in _LISTS or not value) else [value]
        if not all(isinstance(path, str | os.PathLike) for path in paths):
            raise LfgalignError(f"{name} takes the path of a file; save this {type(value).__name__} to one first")
    for name in _LISTS:
        value = options.get(name) or ()
        options = {**options, name: (value,) if isinstance(value, str | os.PathLike) else tuple(value)}
    settings = Settings(**options)
    for kind, value, names in (
        ("method", settings.method, METHODS),
        ("pairing", settings.pairing, ("exact", "greedy")),
        ("inference", settings.inference, INFERENCES),
    ):
        if value is not None and value not in names:
            raise unknown_name(kind, value, names)
    for name, least, most in (
        *(("jobs", 1, 256), ("top", 1, math.inf), ("min_score", 0, 1), ("parent_weight", 0, 1), ("child_weight", 0, 1)),
        *(("node_score", 0, 1e5), ("arc_score", 0, 1e5), ("collapse_penalty", 0, 1e5)),
    ):
        number = getattr(settings, name)
        if number is not None and not (isinstance(number, int | float) and least <= number <= most):
            wanted = f"{least} or more" if most == math.inf else f"from {least} to {most:g}"
            raise LfgalignError(f"{_flag(name)} must be {wanted}, not {number!r}")
    if settings.parent_weight + settings.child_weight > 1:
        raise LfgalignError("--parent-weight and --child-weight must not add up to more than 1")
    if settings.encoding:
        check_encoding(settings.encoding)
    return settings


def with_method(settings: Settings, pairs: Sequence[Pair], has_classifier: bool) -> Settings:
    """The settings with a method that suits the input. An option of another would have no effect, so it is refused."""
    has_predicates = any(source.has_predicates and target.has_predicates for source, target in pairs)
    has_trees = any(source.has_tree and target.has_tree for source, target in pairs)
    method = settings.method or ("principles" if has_predicates and not has_classifier else "classifier")
    if not (has_predicates or has_trees):
        raise LfgalignError("one side has only dependencies and the other only constituents, so no method fits")
    if method == "classifier" and not has_trees:
        raise LfgalignError("the method classifier needs constituent trees on both sides")
    if method != "classifier" and not has_predicates:
        raise LfgalignError(f"--method {method} needs f-structures or dependencies; use --method classifier")
    if method != "classifier" and has_classifier:
        raise input_error(str(settings.model), f"this is a model for --method classifier, not for {method}")
    for owner, names in _OWNERS.items():
        for name in names:
            if owner != method and getattr(settings, name) != getattr(Settings(), name):
                raise LfgalignError(f"{_flag(name)} belongs to --method {owner}, but the method here is {method}")
    return replace(settings, method=method)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def signature(settings: Settings) -> str:
    """The version, the method, and every setting that is not the default; files by the hash of their content."""
    parts = [f"lfgalign:{__version__}", f"method:{settings.method}"]
    for name in (field.name for field in fields(Settings) if field.name not in _UNSIGNED):
        value: Any = (
            (settings.model or _SHIPPED.get(str(settings.method), SHIPPED))
            if name == "model"
            else getattr(settings, name)
        )
        if value != getattr(Settings(), name):
            if name in _FILES:
                value = "+".join(_digest(Path(path)) for path in (value if name in _LISTS else [value]))
            shown = "all" if value is None else {True: "yes", False: "no"}[value] if isinstance(value, bool) else value
            parts.append(f"{name.replace('_', '-')}:{shown}")
    return "|".join(parts)


def _digest(path: Path) -> str:
    if not path.is_file():
        return path.name
    digest = hashlib.sha256()
    with open_bytes(path) as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()[:10]
