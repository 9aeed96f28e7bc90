"""The table of two features' values as text, TSV, HTML and LaTeX."""

from typing import TextIO

from lfgalign.findings.basis import DOUBT_COLUMNS
from lfgalign.findings.examples import EXAMPLE_COLUMNS
from lfgalign.findings.features import FeatureMatches
from lfgalign.findings.value_table import FeatureValues, ValueCase
from lfgalign.model.errors import counted
from lfgalign.model.wording import JOINER
from lfgalign.view.columns import indented, one_line
from lfgalign.view.findings import latex
from lfgalign.view.findings.pages import ExamplePanel, heat_map_of_counts, write_page
from lfgalign.view.findings.tables import CrossTable, caveats, pairs_searched, share


def _headlines(findings: FeatureMatches, table: CrossTable) -> list[str]:
    links, basis = counted(findings.nodes, "aligned node pair"), findings.basis
    totals = f"{table.total:,} of {links} in {pairs_searched(basis)} have either feature."
    return [totals, *caveats(basis, table.counts.values())]


def _title(values: FeatureValues) -> str:
    return f"Source {values.features.source} (down) against target {values.features.target} (across)"


def _describe(case: ValueCase) -> str:
    ends = [f"{JOINER.join(lemmas)} {value}" for lemmas, value in zip(case.example.lemmas, case.values, strict=True)]
    return " ↔ ".join(ends)


def write_text(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write the table, with each count's share of its row."""
    table = CrossTable(values.counts)
    for line in [*map(one_line, _headlines(findings, table)), "", one_line(_title(values)), *indented(table.lines())]:
        out.write(f"{line}\n")


def write_tsv(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write a row for each pair of values, with its first example."""
    table = CrossTable(values.counts)
    rows = []
    for (source, target), count in values.counts.items():
        total, example = table.rows[source], count.examples[0].example.cells()
        numbers = count.count, total, share(count.count, total)
        rows.append([source, target, *numbers, count.some_pairs(), *example, count.unsure, count.undecided])
    features = f"source {values.features.source}", f"target {values.features.target}"
    findings.basis.write_table(
        out, [*features, "count", "total", "share", "pairs", *EXAMPLE_COLUMNS, *DOUBT_COLUMNS], rows
    )


def write_html(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write the table as a heat map whose cells open their examples."""
    table = CrossTable(values.counts)
    panels: list[ExamplePanel] = []
    write_page(
        "findings/value_table.html",
        out,
        findings.basis,
        title=_title(values),
        headlines=_headlines(findings, table),
        table=heat_map_of_counts(table, panels, "lfgalign query lists them all."),
        panels=panels,
        describe=_describe,
    )


def write_latex(findings: FeatureMatches, values: FeatureValues, out: TextIO) -> None:
    """Write the table, and the likeliest of each cell's examples."""
    table = CrossTable(values.counts)
    parts = [
        latex.paragraph(" ".join(_headlines(findings, table))),
        latex.heading(f"Source {values.features.source} against target {values.features.target}"),
        latex.table(*table.on_paper()),
    ]
    for (source, target), count in sorted(values.counts.items(), key=lambda cell: -cell[1].count):
        case = count.likeliest
        parts += [latex.heading(f"{source} → {target}"), latex.numbered_example(case.example, _describe(case))]
    latex.write_document(parts, findings.basis, out)
