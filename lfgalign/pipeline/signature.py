"""The signature of a run: one line that says what gave its results, so that they can be cited and repeated."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lfgalign.formats.text.files import file_digest
from lfgalign.methods.method import Method
from lfgalign.model.options import Declared, declared
from lfgalign.pipeline.options import AlignOptions
from lfgalign.version import __version__

# The options that can change a result, in the order in which they are signed. The method's other options follow.
_SIGNED = (
    *("lpt", "letters", "text", "word_links", "profile", "encoding", "model", "encoder", "decisions"),
    *("start_from", "learn", "find_pairs", "strict", "top", "diverse", "min_score", "explain", "unexpressed"),
    "tokenised",
)


def signature(options: AlignOptions, method: Method, model: Path) -> str:
    """The version, the method, the model, and each option that is not at its default.

    Files are named by a hash of their content: `lfgalign:0.3.0|method:lca|lpt:3f2a9c01de|model:8be0c4d7a1|top:3`.
    """
    declarations = declared(AlignOptions) | declared(method.options)
    values: Mapping[str, Any] = {**options, "model": model}
    parts = [f"lfgalign:{__version__}", f"method:{method.name}"]
    for name in dict.fromkeys([*_SIGNED, *declared(method.options)]):
        if values[name] != declarations[name].option.default:
            parts.append(f"{name.replace('_', '-')}:{_as_text(values[name], declarations[name])}")
    return "|".join(parts)


def method_in(signature: str) -> str:
    """The name of the method that a signature gives; empty if it gives none."""
    _, _, rest = signature.partition("|method:")
    return rest.partition("|")[0]


def _as_text(value: Any, declaration: Declared) -> str:
    if declaration.takes_several_paths:
        return "+".join(_digest(Path(path)) for path in value)
    if declaration.takes_path and declaration.name != "encoder":
        return _digest(Path(value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "all" if value is None else str(value)


def _digest(path: Path) -> str:
    if not path.is_file():  # a shipped profile goes by its name
        return path.name
    return file_digest(path).hex()[:10]
