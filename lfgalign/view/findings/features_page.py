"""The feature matches of a treebank as an HTML page, on which each score opens its values and their examples."""

from typing import NamedTuple, TextIO

from lfgalign.findings.features import THIN, FeatureMatch, FeatureMatches
from lfgalign.model.errors import counted
from lfgalign.view.findings import value_table
from lfgalign.view.findings.features import (
    MEANINGS,
    MatchRow,
    describe_link,
    headline,
    match_row,
    matched_from,
    matches_by,
    target_name,
)
from lfgalign.view.findings.pages import Cell, ExamplePanel, HeatMap, heaviest_first, panel_id, write_page
from lfgalign.view.findings.tables import percent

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
