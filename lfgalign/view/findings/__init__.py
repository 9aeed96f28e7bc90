"""Findings as text, TSV, JSON and HTML. Each finding's module has a function `as_FORMAT(found, out)` for each."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, TextIO

from lfgalign.model.errors import unknown_name

_FORMATS = ("text", "tsv", "json", "html")


def finding_writer(finding: str, format: str) -> Callable[[Any, TextIO], None]:
    if format not in _FORMATS:
        raise unknown_name("format", format, _FORMATS)
    writer: Callable[[Any, TextIO], None] = getattr(import_module(f"{__name__}.{finding}"), f"as_{format}")
    return writer
