"""Model files: JSON with a format number and a kind. Never a pickle."""

import json
from pathlib import Path
from typing import Any

from lfgalign.formats.files import read_text
from lfgalign.model.errors import input_error

FORMAT = 1
KINDS = ("link-model", "classifier")


def read_model(path: Path) -> dict[str, Any]:
    try:
        data = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        cause = f"this is not a model made by lfgalign train, or it is cut off: {getattr(error, 'msg', error)}"
        raise input_error(path, cause, getattr(error, "lineno", None), getattr(error, "colno", None)) from None
    if not isinstance(data, dict) or not isinstance(data.get("format"), int) or "kind" not in data:
        raise input_error(path, "this is not a model made by lfgalign train")
    if data["format"] > FORMAT or data["kind"] not in KINDS:
        raise input_error(path, f"this model (format {data['format']}, {data['kind']}) needs a newer lfgalign")
    return data


def model_text(kind: str, content: dict[str, Any]) -> str:
    return json.dumps({"format": FORMAT, "kind": kind, **content}, separators=(",", ":"), ensure_ascii=False) + "\n"
