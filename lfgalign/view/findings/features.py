"""The feature matches of a treebank, in each format."""

from typing import TextIO

from lfgalign.findings.features import THIN, FeatureMatches, Match
from lfgalign.formats.results import dump
from lfgalign.formats.tables import write_row
from lfgalign.formats.xml import escape
from lfgalign.model.errors import counted, some
from lfgalign.view import page
from lfgalign.view.columns import columns
from lfgalign.view.findings import parts

_NONE = "NONE"
_MEANING = {
    "covariation": "the share of the changes in a feature alone that go with a change in the other alone",
    "predictability": "how much better a feature predicts the other than that one's commonest value does",
}
_HEAT_FEATURES, _PANEL_VALUES = 24, 8


def _direction(found: FeatureMatches) -> tuple[str, str]:
    return ("target", "source") if found.reverse else ("source", "target")


def _values(match: Match, most: int) -> str:
    return (
        some((f"{v.source} → {v.target} ({v.together} of {v.total})" for v in match.values), most)
        if match.target
        else ""
    )


def _row(match: Match) -> list[str]:
    later = f"round {match.iteration}" * (match.iteration > 1)
    remark = ", ".join(filter(None, ["thin" * match.thin, later]))
    return [match.source, match.target or _NONE, f"{match.score:.3f}", f"{match.cases:,}", remark, _values(match, 3)]


def as_text(found: FeatureMatches, out: TextIO) -> None:
    out.write(f"{counted(found.nodes, 'aligned node pair')}. Evidence is thin under {THIN} cases or comparisons.\n")
    for measure in found.scores:
        rows = [_row(match) for match in found.matches if match.measure == measure]
        out.write(f"\n{measure.capitalize()}: {_MEANING[measure]}\n")
        table = (
            columns([[*_direction(found), "score", "cases", "", "values"], *rows], right=[2, 3])
            if rows
            else ["no match"]
        )
        out.writelines(f"  {line}\n" for line in table)


def as_tsv(found: FeatureMatches, out: TextIO) -> None:
    write_row(out, ["measure", *_direction(found), "score", "cases", "evidence", "round", "values"])
    for m in found.matches:
        write_row(
            out,
            [m.measure, m.source, m.target or _NONE, m.score, m.cases, "thin" * m.thin, m.iteration, _values(m, 100)],
        )


def as_json(found: FeatureMatches, out: TextIO) -> None:
    matches = [
        {**vars(match), "values": [{name: getattr(row, name) for name in row._fields[:4]} for row in match.values]}
        for match in found.matches
    ]
    out.write(dump({"format": 1, "nodes": found.nodes, "reverse": found.reverse, "matches": matches}) + "\n")


def as_html(found: FeatureMatches, out: TextIO) -> None:
    out.write(page.opening("Feature matches") + f"<p>{counted(found.nodes, 'aligned node pair')}. ")
    out.write(
        f"Click a score for examples. Matches are underlined; evidence is thin under {THIN} cases or comparisons.</p>\n"
    )
    panels: dict[tuple[str, str, str | None], str] = {}

    def opens(match: Match) -> str:
        key = match.measure, match.source, match.target
        if key not in panels:
            items = [
                f"<b>{page.isolated(v.source)} → {page.isolated(v.target or _NONE)}</b>, {v.together:,} of {v.total:,}"
                + (parts.example_html(v.example) if v.example else "")
                for v in match.values[:_PANEL_VALUES]
            ]
            panels[key] = id = f"e{len(panels)}"
            rest = len(match.values) - len(items)
            title = f"{match.source} – {match.target or _NONE}: {counted(match.cases, 'case')}"
            out.write(parts.panel(id, title, items, f"And {counted(rest, 'rarer value')}." * bool(rest)))
        return panels[key]

    down, across = _direction(found)
    for measure, scored in found.scores.items():
        matches = [match for match in found.matches if match.measure == measure]
        chosen = {(match.source, match.target) for match in matches}
        rows = parts.by_weight((m.source, m.cases) for m in matches)[:_HEAT_FEATURES]
        others = parts.by_weight((m.target or _NONE, m.cases * m.score) for m in scored if m.source in rows)[
            :_HEAT_FEATURES
        ]
        shown = [m for m in scored if m.source in rows and (m.target or _NONE) in others and m.score >= 0.005]
        most = max((match.score for match in shown), default=1)
        cells = {
            (m.source, m.target or _NONE): parts.Cell(
                f"{m.score:.2f}", m.score / most, opens(m), (m.source, m.target) in chosen
            )
            for m in shown
        }
        table = ""
        for match in matches:
            texts = list(map(escape, _row(match)))
            texts[2] = f'<a href="#{opens(match)}">{texts[2]}</a>'
            table += f"<tr>{''.join(f'<td>{text}</td>' for text in texts)}</tr>\n"
        head = "".join(f"<th>{name}</th>" for name in (down, across, "score", "cases", "", "values"))
        out.write(f"<h2>{measure.capitalize()}</h2><p>The score is {_MEANING[measure]}. ")
        out.write(f"The commonest features of the {down} run down, and those of the {across} across.</p>\n")
        out.write(
            parts.heat_map(cells, rows, others) + f"<h3>Matches</h3><table class=plain><tr>{head}</tr>{table}</table>\n"
        )
    out.write(page.CLOSING)
