"""The table of two features' values as text, TSV, HTML and LaTeX."""

from typing import TextIO

from lfgalign.findings.features import FeatureMatches
from lfgalign.findings.value_table import FeatureValues, ValueCase
from lfgalign.formats.text.tables import write_row
from lfgalign.model.errors import counted
from lfgalign.view.columns import indented, one_line
from lfgalign.view.findings import latex
from lfgalign.view.findings.pages import ExamplePanel, heat_map_of_counts, write_page
from lfgalign.view.findings.parts import example_cells
from lfgalign.view.findings.tables import MOST_PAIRS_IN_A_CELL, CrossTable, left_out, pairs_searched, share, some_pairs


def _headline(findings: FeatureMatches, table: CrossTable) -> str:
    links = counted(findings.nodes, "aligned node pair")
    basis = findings.basis
    return f"{table.total:,} of {links} in {pairs_searched(basis)} have either feature.{left_out(basis)}"


def _title(values: FeatureValues) -> str:
    return f"Source {values.features.source} (down) against target {values.features.target} (across)"


def _describe(case: ValueCase) -> str:
    ends = [f"{lemma} {value}" for (lemma,), value in zip(case.example.lemmas, case.values, strict=True)]
    return " ↔ ".join(ends)


def write_text(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write the table, with each count's share of its row."""
    table = CrossTable(values.counts)
    for line in [_headline(findings, table), "", one_line(_title(values)), *indented(table.lines())]:
        out.write(f"{line}\n")


def write_tsv(values: FeatureValues, out: TextIO) -> None:
    """Write a row for each pair of values, with its first example."""
    table = CrossTable(values.counts)
    features = f"source {values.features.source}", f"target {values.features.target}"
    write_row(out, [*features, "count", "total", "share", "pairs", "source sentence", "target sentence", "probability"])
    for (source, target), count in values.counts.items():
        total, pairs = table.rows[source], some_pairs(count, MOST_PAIRS_IN_A_CELL)
        example = example_cells(count.examples[0].example)
        write_row(out, [source, target, count.count, total, share(count.count, total), pairs, *example])


def write_html(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write the table as a heat map whose cells open their examples."""
    table = CrossTable(values.counts)
    panels: list[ExamplePanel] = []
    write_page(
        "findings/value_table.html",
        out,
        findings.basis,
        title=_title(values),
        headline=_headline(findings, table),
        table=heat_map_of_counts(table, panels, "lfgalign query lists them all."),
        panels=panels,
        describe=_describe,
    )


def write_latex(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write the table, and the likeliest of each cell's examples."""
    table = CrossTable(values.counts)
    parts = [latex.paragraph(_headline(findings, table)), latex.heading(_title(values)), latex.table(table.cells())]
    for (source, target), count in sorted(values.counts.items(), key=lambda cell: -cell[1].count):
        case = max(count.examples, key=lambda case: case.example.probability or 0)
        parts += [latex.heading(f"{source} → {target}"), latex.numbered_example(case.example, _describe(case))]
    latex.write_document(parts, findings.basis, out)
