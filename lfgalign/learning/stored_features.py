"""The features that a stored model was fitted with.

A model lists their names. One that does not is from release 0.1, whose names are kept in `features-0.1.json`.
"""

import json
from pathlib import Path
from typing import Any

_OF_FIRST_RELEASE = Path(__file__).with_name("features-0.1.json")


def stored_features(model: dict[str, Any], kind: str) -> list[str]:
    """The names, in the order of the columns of the model's weights. `kind` is `link-model` or `classifier`."""
    if "features" in model:
        return list(model["features"])
    return list(json.loads(_OF_FIRST_RELEASE.read_bytes())[kind])
