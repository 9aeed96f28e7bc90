"""The feature matches of a treebank in every format. A `table` of values is left to value_table.py."""

from collections.abc import Sequence
from typing import NamedTuple, TextIO

from lfgalign.findings.basis import DOUBT_COLUMNS
from lfgalign.findings.examples import Example
from lfgalign.findings.features import THIN, FeatureMatch, FeatureMatches, Values
from lfgalign.formats.stored.results import dump
from lfgalign.model.errors import counted, some
from lfgalign.model.sides import Side
from lfgalign.model.wording import JOINER
from lfgalign.view.columns import columns, indented, one_line
from lfgalign.view.findings import latex, value_table
from lfgalign.view.findings.pages import Cell, ExamplePanel, HeatMap, heaviest_first, panel_id, write_page
from lfgalign.view.findings.parts import example_json
from lfgalign.view.findings.tables import CrossTable, basis_json, caveats, pairs_searched, percent, share

_CASES = f"Cases have both features, out of those with the first. Evidence is thin under {THIN} cases or comparisons."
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


def headlines(findings: FeatureMatches) -> list[str]:
    """As `46 aligned node pairs in 13 sentence pairs.`; and then what they rest on."""
    basis = findings.basis
    lines = [f"{counted(findings.nodes, 'aligned node pair')} in {pairs_searched(basis)}.", *caveats(basis)]
    if basis.undecided:
        lines.insert(2, f"The scores are from the {findings.nodes - basis.undecided:,} that are decided.")
    return lines


def describe_link(example: Example) -> str:
    return " ↔ ".join(example.lemmas.map(JOINER.join))


def match_row(match: FeatureMatch) -> MatchRow:
    """A match with its three commonest pairs of values."""
    remarks = []
    if match.thin:
        remarks.append("thin")
    if match.iteration > 1:
        remarks.append(f"round {match.iteration}")
    for number, name in zip((match.unsure, match.undecided), DOUBT_COLUMNS, strict=True):
        if number:
            remarks.append(f"{number:,} {name}")
    return MatchRow(
        source=match.source,
        target=target_name(match),
        score=f"{match.score:.3f}",
        cases=f"{match.cases:,} of {match.total:,}",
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


class _Folded(NamedTuple):
    shown: list[FeatureMatch]
    thin: list[FeatureMatch]


def _folded(findings: FeatureMatches, measure: str) -> _Folded:
    """A measure's thin matches are folded away, unless it has no others."""
    matches = matches_by(findings, measure)
    solid = [match for match in matches if not match.thin]
    return _Folded(solid, [match for match in matches if match.thin]) if solid else _Folded(matches, [])


def _note_on_thin(matches: list[FeatureMatch]) -> str:
    return f"Not shown, as the evidence is thin: {len(matches)} more. They are in --format tsv, json and html."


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
    out.writelines(f"{one_line(line)}\n" for line in [*headlines(findings), _CASES])
    side = matched_from(findings)
    header = MatchRow(side, side.other, "score", "cases", "", "values")
    for measure in findings.scores:
        out.write(f"\n{measure.capitalize()}: {MEANINGS[measure]}\n")
        shown, thin = _folded(findings, measure)
        lines = columns([header, *map(match_row, shown)], flush_right=[2, 3]) if shown else ["no match"]
        for line in indented([*lines, _note_on_thin(thin)] if thin else lines):
            out.write(f"{line}\n")
    out.write("\nFor the values of two features against each other, add --source-feature and --target-feature.\n")


def write_tsv(findings: FeatureMatches, out: TextIO) -> None:
    """Write one table, with a row for each match of each measure."""
    if findings.table:
        value_table.write_tsv(findings, findings.table, out)
        return
    side = matched_from(findings)
    rows: list[list[str | float]] = []
    for match in findings.matches:
        features = match.source, target_name(match)
        evidence = "thin" if match.thin else ""
        values = _some_values(match, 100)
        numbers = match.total, match.unsure, match.undecided
        rows.append([match.measure, *features, match.score, match.cases, evidence, match.iteration, values, *numbers])
    header = ["measure", side, side.other, "score", "cases", "evidence", "round", "values", "total", *DOUBT_COLUMNS]
    findings.basis.write_table(out, header, rows)


def write_latex(findings: FeatureMatches, out: TextIO) -> None:
    """Write a table of matches for each measure, and for each match an example of its commonest pair of values."""
    if findings.table:
        value_table.write_latex(findings, findings.table, out)
        return
    side = matched_from(findings)
    parts = [latex.paragraph(" ".join([*headlines(findings), _CASES]))]
    for measure in findings.scores:
        matches, thin = _folded(findings, measure)
        rows = [[row.source, row.target, row.score, row.cases, row.remarks] for row in map(match_row, matches)]
        parts += [
            latex.heading(measure.capitalize()),
            latex.table([[side, side.other, "score", "cases", ""], *rows], 2),
        ]
        if thin:
            parts.append(latex.paragraph(_note_on_thin(thin)))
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
        "total": match.total,
        "unsure": match.unsure,
        "undecided": match.undecided,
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
    thin_matches: list[tuple[MatchRow, str]]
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
            title = f"{match.source} – {target_name(match)}: {match.source} is in {counted(match.total, 'node pair')}"
            if match.target:
                title += f", and {match.cases:,} of them have {match.target} on the other side"
            unlisted = len(match.values) - _MOST_VALUES
            footer = f"And {counted(unlisted, 'rarer value')}." if unlisted > 0 else ""
            self.by_features[features] = ExamplePanel(
                id, title, [(match, values) for values in match.values[:_MOST_VALUES]], footer
            )
        return self.by_features[features].id


class _SharedExamples:
    """A link is an example of many pairs of values. So it is in the page once, and is copied when a list is opened."""

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}  # by the identity of an example
        self.examples: list[Example] = []

    def numbers_of(self, examples: Sequence[Example]) -> str:
        for example in examples:
            if self._numbers.setdefault(id(example), len(self.examples)) == len(self.examples):
                self.examples.append(example)
        return " ".join(str(self._numbers[id(example)]) for example in examples)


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
        shown, thin = (
            [(match_row(match), panels.id_for(match)) for match in part] for part in _folded(findings, measure)
        )
        sections.append(_Section(measure, MEANINGS[measure], heat_map, shown, thin, list(panels.by_features.values())))
        panel_count += len(panels.by_features)

    side = matched_from(findings)
    write_page(
        "findings/features.html",
        out,
        findings.basis,
        title="Feature matches",
        headlines=[*headlines(findings), _CASES],
        shared=_SharedExamples(),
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
