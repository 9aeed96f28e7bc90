"""The feature matches of a treebank as text, TSV and JSON."""

from typing import NamedTuple, TextIO

from lfgalign.findings.features import THIN, FeatureMatches, Match, Values
from lfgalign.formats.results import dump
from lfgalign.formats.tables import write_row
from lfgalign.model.errors import counted, some
from lfgalign.model.sides import Side
from lfgalign.view.columns import columns, indented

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


def match_row(match: Match) -> MatchRow:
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


def target_name(match: Match) -> str:
    """The target feature; or the paper's NONE, for a feature that goes with no other."""
    return match.target or "NONE"


def matched_from(findings: FeatureMatches) -> Side:
    """The treebank whose features are each match's `source`."""
    return Side.TARGET if findings.reverse else Side.SOURCE


def matches_by(findings: FeatureMatches, measure: str) -> list[Match]:
    """The matches that one measure chose."""
    return [match for match in findings.matches if match.measure == measure]


def _some_values(match: Match, most: int) -> str:
    """The commonest pairs of values, as `sg → sg (20 of 20), pl → pl (5 of 5)`. A match with NONE shows none."""
    if not match.target:
        return ""
    pairs = [f"{values.source} → {values.target} ({values.together} of {values.total})" for values in match.values]
    return some(pairs, most)


def write_text(findings: FeatureMatches, out: TextIO) -> None:
    """Write a table of matches for each measure."""
    out.write(f"{counted(findings.nodes, 'aligned node pair')}. Evidence is thin under {THIN} cases or comparisons.\n")
    side = matched_from(findings)
    header = MatchRow(side, side.other, "score", "cases", "", "values")
    for measure in findings.scores:
        out.write(f"\n{measure.capitalize()}: {MEANINGS[measure]}\n")
        rows = [match_row(match) for match in matches_by(findings, measure)]
        lines = columns([header, *rows], flush_right=[2, 3]) if rows else ["no match"]
        for line in indented(lines):
            out.write(f"{line}\n")


def write_tsv(findings: FeatureMatches, out: TextIO) -> None:
    """Write one table, with a row for each match of each measure."""
    side = matched_from(findings)
    write_row(out, ["measure", side, side.other, "score", "cases", "evidence", "round", "values"])
    for match in findings.matches:
        features = match.source, target_name(match)
        evidence = "thin" if match.thin else ""
        values = _some_values(match, 100)
        write_row(out, [match.measure, *features, match.score, match.cases, evidence, match.iteration, values])


def write_json(findings: FeatureMatches, out: TextIO) -> None:
    """Write one line of JSON, with all the values of each match, but without examples."""
    matches = [_match_json(match) for match in findings.matches]
    out.write(dump({"format": 1, "nodes": findings.nodes, "reverse": findings.reverse, "matches": matches}) + "\n")


def _match_json(match: Match) -> dict[str, object]:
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
    return {"source": values.source, "target": values.target, "together": values.together, "total": values.total}
