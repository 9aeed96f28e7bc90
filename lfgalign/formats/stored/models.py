"""Model files: JSON with a format number and a kind. Never a pickle, so that opening one runs no code."""

import json
from pathlib import Path
from typing import Any

from lfgalign.formats.text.files import read_text
from lfgalign.model.errors import input_error

FORMAT = 3  # formats 1 and 2 have no adapters, and 1 does not list its features: see learning/stored_features.py
KINDS = ("link-model", "classifier")

_NO_MODEL = "this is not a model made by lfgalign train"


def read_model(path: Path) -> dict[str, Any]:
    """The content of a model file. Only its `format` and `kind` are checked here; the model checks the rest."""
    try:
        data = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise input_error(path, f"{_NO_MODEL}, or it is cut off: {error.msg}", error.lineno, error.colno) from None
    except (ValueError, RecursionError) as error:  # a number that is too long, or lists that are too deep
        raise input_error(path, f"{_NO_MODEL}, or it is cut off: {error}") from None
    if not isinstance(data, dict) or not isinstance(data.get("format"), int) or "kind" not in data:
        raise input_error(path, _NO_MODEL)
    if data["format"] > FORMAT or data["kind"] not in KINDS:
        raise input_error(path, f"this model (format {data['format']}, {data['kind']}) needs a newer lfgalign")
    return data


def model_text(kind: str, content: dict[str, Any]) -> str:
    """The text of a model file: one line, with no spaces to spare."""
    data = {"format": FORMAT, "kind": kind, **content}
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False) + "\n"
