"""Findings as text, TSV, JSON, HTML and LaTeX. To add a format, give its function a line in `_WRITERS`."""

from collections.abc import Callable
from typing import Any, TextIO, TypeAlias

from lfgalign.findings.divergences import Divergences
from lfgalign.findings.features import FeatureMatches
from lfgalign.findings.query.answer import Answer
from lfgalign.model.errors import LfgalignError, unknown_name
from lfgalign.view.findings import answer, divergences, features

FindingWriter: TypeAlias = Callable[[Any, TextIO], None]  # it takes one of the three kinds of finding

_WRITERS: dict[type, dict[str, FindingWriter]] = {
    Answer: {
        "text": answer.write_text,
        "tsv": answer.write_tsv,
        "json": answer.write_json,
        "html": answer.write_html,
        "latex": answer.write_latex,
    },
    Divergences: {
        "text": divergences.write_text,
        "tsv": divergences.write_tsv,
        "json": divergences.write_json,
        "html": divergences.write_html,
        "latex": divergences.write_latex,
    },
    FeatureMatches: {
        "text": features.write_text,
        "tsv": features.write_tsv,
        "json": features.write_json,
        "html": features.write_html,
        "latex": features.write_latex,
    },
}
FORMATS = tuple(dict.fromkeys(name for writers in _WRITERS.values() for name in writers))


def finding_writer(finding: type, format: str) -> FindingWriter:
    """The function that writes a finding in a format.

    Args:
        finding: `Answer`, `Divergences` or `FeatureMatches`.
        format: As the user gave it. One that the finding does not have raises `LfgalignError`.

    Returns:
        A function of the finding and the open file to write it to.
    """
    if finding not in _WRITERS:
        raise LfgalignError(f"only results and findings can be written, and not this {finding.__name__}")
    writers = _WRITERS[finding]
    if format not in writers:
        raise unknown_name("format", format, writers)
    return writers[format]
