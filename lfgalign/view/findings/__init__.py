"""Findings as text, TSV, JSON and HTML. Each module has a function `as_FORMAT(found, out)` for each."""

FORMATS = ("text", "tsv", "json", "html")
