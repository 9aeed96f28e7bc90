"""The feature matches of a treebank in every format. A `table` of values is left to value_table.py."""

from typing import NamedTuple, TextIO

from lfgalign.findings.examples import Example
from lfgalign.findings.features import THIN, FeatureMatch, FeatureMatches, Values
from lfgalign.formats.stored.results import dump
from lfgalign.formats.text.tables import write_row
from lfgalign.model.errors import counted, some
from lfgalign.model.sides import Side
from lfgalign.model.wording import JOINER
from lfgalign.view.columns import columns, indented
from lfgalign.view.findings import latex, value_table
from lfgalign.view.findings.pages import Cell, ExamplePanel, HeatMap, heaviest_first, panel_id, write_page
from lfgalign.view.findings.parts import example_json
from lfgalign.view.findings.tables import CrossTable, basis_json, left_out, pairs_searched, percent, share

MEANINGS = {
    "covariation": "the share of the changes in a feature alone that go with a change in the other alone",
    "predictability": "how much better a feature predicts the other than that one's commonest value does",
}


class MatchRow(NamedTuple):
    """The cells of a match's row, in the text and on the page."""

    source: str
    target: str
    score: str
    cases: str
    remarks: str
    values: str


def headline(findings: FeatureMatches) -> str:
    """As `46 aligned node pairs in 13 sentence pairs.`"""
    basis = findings.basis
    return f"{counted(findings.nodes, 'aligned node pair')} in {pairs_searched(basis)}.{left_out(basis)}"


def describe_link(example: Example) -> str:
    return " ↔ ".join(example.lemmas.map(JOINER.join))


def match_row(match: FeatureMatch) -> MatchRow:
    """A match with its three commonest pairs of values."""
    remarks = []
    if match.thin:
        remarks.append("thin")
    if match.iteration > 1:
        remarks.append(f"round {match.iteration}")
    return MatchRow(
        source=match.source,
        target=target_name(match),
        score=f"{match.score:.3f}",
        cases=f"{match.cases:,}",
        remarks=", ".join(remarks),
        values=_some_values(match, 3),
    )


def target_name(match: FeatureMatch) -> str:
    """The target feature; or the paper's NONE, for a feature that goes with no other."""
    return match.target or "NONE"


def matched_from(findings: FeatureMatches) -> Side:
    """The treebank whose features are each match's `source`."""
    return Side.TARGET if findings.reverse else Side.SOURCE


def matches_by(findings: FeatureMatches, measure: str) -> list[FeatureMatch]:
    """The matches that one measure chose."""
    return [match for match in findings.matches if match.measure == measure]


def _some_values(match: FeatureMatch, most: int) -> str:
    """The commonest pairs of values. A match with NONE shows none."""
    return some(map(_describe_values, match.values), most) if match.target else ""


def _describe_values(values: Values) -> str:
    """As `sg → sg (19 of 20, 95%)`."""
    counts = f"{values.together} of {values.total}, {share(values.together, values.total):.0%}"
    return f"{values.source} → {values.target} ({counts})"


def write_text(findings: FeatureMatches, out: TextIO) -> None:
    """Write a table of matches for each measure."""
    if findings.table:
        value_table.write_text(findings, findings.table, out)
        return
    out.write(f"{headline(findings)} Evidence is thin under {THIN} cases or comparisons.\n")
    side = matched_from(findings)
    header = MatchRow(side, side.other, "score", "cases", "", "values")
    for measure in findings.scores:
        out.write(f"\n{measure.capitalize()}: {MEANINGS[measure]}\n")
        rows = [match_row(match) for match in matches_by(findings, measure)]
        lines = columns([header, *rows], flush_right=[2, 3]) if rows else ["no match"]
        for line in indented(lines):
            out.write(f"{line}\n")
    out.write("\nFor the values of two features against each other, add --source-feature and --target-feature.\n")


def write_tsv(findings: FeatureMatches, out: TextIO) -> None:
    """Write one table, with a row for each match of each measure."""
    if findings.table:
        value_table.write_tsv(findings.table, out)
        return
    side = matched_from(findings)
    write_row(out, ["measure", side, side.other, "score", "cases", "evidence", "round", "values"])
    for match in findings.matches:
        features = match.source, target_name(match)
        evidence = "thin" if match.thin else ""
        values = _some_values(match, 100)
        write_row(out, [match.measure, *features, match.score, match.cases, evidence, match.iteration, values])


def write_latex(findings: FeatureMatches, out: TextIO) -> None:
    """Write a table of matches for each measure, and for each match an example of its commonest pair of values."""
    if findings.table:
        value_table.write_latex(findings, findings.table, out)
        return
    side = matched_from(findings)
    parts = [latex.paragraph(headline(findings))]
    for measure in findings.scores:
        matches = matches_by(findings, measure)
        rows = [[row.source, row.target, row.score, row.cases, row.remarks] for row in map(match_row, matches)]
        parts += [
            latex.heading(measure.capitalize()),
            latex.table([[side, side.other, "score", "cases", ""], *rows], 2),
        ]
        for match in matches:
            for values in match.values[:1]:
                if match.target and values.example:
                    parts.append(latex.heading(f"{match.source} – {match.target}: {_describe_values(values)}"))
                    parts.append(latex.numbered_example(values.example, describe_link(values.example)))
    latex.write_document(parts, findings.basis, out)


def write_json(findings: FeatureMatches, out: TextIO) -> None:
    """Write one line of JSON, with all the values of each match and an example of each; or with the `table`."""
    record = {
        "format": 1,
        "basis": basis_json(findings.basis),
        "nodes": findings.nodes,
        "reverse": findings.reverse,
        "matches": [_match_json(match) for match in findings.matches],
    }
    if findings.table:
        record["table"] = {**findings.table.features._asdict(), "cells": CrossTable(findings.table.counts).as_json()}
    out.write(dump(record) + "\n")


def _match_json(match: FeatureMatch) -> dict[str, object]:
    return {
        "measure": match.measure,
        "source": match.source,
        "target": match.target,
        "score": match.score,
        "cases": match.cases,
        "thin": match.thin,
        "values": [_values_json(values) for values in match.values],
        "iteration": match.iteration,
        "comparisons": match.comparisons,
    }


def _values_json(values: Values) -> dict[str, object]:
    return {
        "source": values.source,
        "target": values.target,
        "together": values.together,
        "total": values.total,
        "share": round(share(values.together, values.total), 4),
        "example": values.example and example_json(values.example),
    }


_MOST_FEATURES = 24  # on each axis of a heat map
_LEAST_SCORE = 0.005  # a lower one would be shown as 0.00
_MOST_VALUES = 8  # in a panel


class _Section(NamedTuple):
    """What the page shows for one measure. Each row of `matches` comes with the id of the panel that it opens."""

    measure: str
    meaning: str
    scores: HeatMap
    matches: list[tuple[MatchRow, str]]
    panels: list[ExamplePanel]


class _Panels:
    """The panels of one section. A pair of features has one, which both its cell and its row open."""

    def __init__(self, first_number: int) -> None:
        self._first_number = first_number
        self.by_features: dict[tuple[str, str | None], ExamplePanel] = {}

    def id_for(self, match: FeatureMatch) -> str:
        """The id of the panel with a match's values, which is made when it is first asked for."""
        features = match.source, match.target
        if features not in self.by_features:
            id = panel_id(self._first_number + len(self.by_features))
            title = f"{match.source} – {target_name(match)}: {counted(match.cases, 'case')}"
            unlisted = len(match.values) - _MOST_VALUES
            footer = f"And {counted(unlisted, 'rarer value')}." if unlisted > 0 else ""
            self.by_features[features] = ExamplePanel(id, title, match.values[:_MOST_VALUES], footer)
        return self.by_features[features].id


def write_html(findings: FeatureMatches, out: TextIO) -> None:
    """Write, for each measure, a heat map of its scores and a table of its matches."""
    if findings.table:
        value_table.write_html(findings, findings.table, out)
        return
    sections = []
    panel_count = 0
    for measure, scored in findings.scores.items():
        panels = _Panels(first_number=panel_count)
        matches = matches_by(findings, measure)
        heat_map = _heat_map(scored, matches, panels)
        rows = [(match_row(match), panels.id_for(match)) for match in matches]
        sections.append(_Section(measure, MEANINGS[measure], heat_map, rows, list(panels.by_features.values())))
        panel_count += len(panels.by_features)

    side = matched_from(findings)
    write_page(
        "findings/features.html",
        out,
        findings.basis,
        title="Feature matches",
        headline=headline(findings),
        thin=THIN,
        down=side,
        across=side.other,
        sections=sections,
        describe=describe_link,
        percent=percent,
    )


def _heat_map(scored: list[FeatureMatch], matches: list[FeatureMatch], panels: _Panels) -> HeatMap:
    """The commonest matched features, against the features that they score best with.

    Args:
        scored: Every pair of features that one measure scores above zero.
        matches: Those that it chose. Their cells are underlined.
        panels: Gets a panel for each cell.
    """
    rows = heaviest_first((match.source, match.cases) for match in matches)[:_MOST_FEATURES]
    in_rows = [pair for pair in scored if pair.source in rows]
    columns = heaviest_first((target_name(pair), pair.cases * pair.score) for pair in in_rows)[:_MOST_FEATURES]
    shown = [pair for pair in in_rows if target_name(pair) in columns and pair.score >= _LEAST_SCORE]

    highest = max((pair.score for pair in shown), default=1)
    chosen = {(match.source, match.target) for match in matches}
    cells = {}
    for pair in shown:
        is_chosen = (pair.source, pair.target) in chosen
        cell = Cell(f"{pair.score:.2f}", pair.score / highest, panels.id_for(pair), is_chosen)
        cells[pair.source, target_name(pair)] = cell
    return HeatMap(rows, columns, cells)
