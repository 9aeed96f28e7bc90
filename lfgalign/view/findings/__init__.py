"""Findings as text, TSV, JSON and HTML. To add a format, write its function, and give it a line in `_WRITERS`."""

from collections.abc import Callable
from typing import Any, TextIO, TypeAlias

from lfgalign.model.errors import unknown_name
from lfgalign.view.findings import divergences, divergences_page, features, features_page

FindingWriter: TypeAlias = Callable[[Any, TextIO], None]  # it takes `Divergences` or `FeatureMatches`

_WRITERS: dict[str, dict[str, FindingWriter]] = {
    "divergences": {
        "text": divergences.write_text,
        "tsv": divergences.write_tsv,
        "json": divergences.write_json,
        "html": divergences_page.write_html,
    },
    "features": {
        "text": features.write_text,
        "tsv": features.write_tsv,
        "json": features.write_json,
        "html": features_page.write_html,
    },
}


def finding_writer(name: str, format: str) -> FindingWriter:
    """The function that writes a finding in a format.

    Args:
        name: `divergences` or `features`.
        format: As the user gave it. One that the finding does not have raises `LfgalignError`.

    Returns:
        A function of the finding and the open file to write it to.
    """
    writers = _WRITERS[name]
    if format not in writers:
        raise unknown_name("format", format, writers)
    return writers[format]
