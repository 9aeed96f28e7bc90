"""The parts of HTML pages: a frame that needs no network, and an alignment's picture and table."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.xml import escape
from lfgalign.model.alignment import Alignment
from lfgalign.model.decision import NamedLink
from lfgalign.view import names, picture
from lfgalign.view.marks import Mark, link_mark, node_mark
from lfgalign.view.picture.boxes import STYLE, badge, element

ASSETS = Path(__file__).with_name("assets")
CLOSING = "</body>\n</html>\n"


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def style() -> str:
    return asset("page.css") + STYLE


def opening(title: str, *scripts: str) -> str:
    policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title>\n<style>{style()}</style>\n"
        + "".join(f"<script>{asset(script)}</script>\n" for script in scripts)
        + f'</head>\n<body class="report">\n<h1>{escape(title)}</h1>\n'
    )


def isolated(text: str) -> str:
    """Users' text, which keeps its own writing direction."""
    return f"<bdi>{escape(text)}</bdi>"


def figure(alignment: Alignment, unfolded: bool = False) -> str:
    panels = "".join(f"<h3>{title}</h3>{element(box, title)}" for title, box in picture.panels(alignment, unfolded))
    return f'<div class="figure">{panels}<p>{element(picture.legend(alignment), "Legend")}</p></div>'


class Row(NamedTuple):
    """A link as a table shows it, and as a decision names it."""

    link: NamedLink
    mark: Mark
    source: str
    functions: str
    target: str
    score: float
    status: str
    why: str

    def cells(self) -> str:
        ends = f"<td>{isolated(self.source)}</td><td class=faint>{escape(self.functions)}</td>"
        ends += f"<td>{isolated(self.target)}</td>"
        why = f"<div class=why>{escape(self.why)}</div>" if self.why else ""
        mark = element(badge(self.mark), f"link {self.mark.text}")
        return (
            f"<td class=mark>{mark}</td>{ends}<td class=number>{self.score:.2f}</td><td>{escape(self.status)}{why}</td>"
        )


def rows(alignment: Alignment) -> Iterator[Row]:
    """The predicate links; or a classifier's links of phrases."""
    source, target = alignment.source, alignment.target
    for number, link in enumerate(alignment.links):
        ends = [
            [side.predicates[node] for node in group] for side, group in ((source, link.source), (target, link.target))
        ]
        named = NamedLink(*(tuple(p.id for p in own) for own in ends), *(tuple(p.lemma for p in own) for own in ends))
        functions = f"{names.function_name(source, link.source[0])} – {names.function_name(target, link.target[0])}"
        why = [f"{name} {value:.2f}" for name, value in link.evidence.items() if value >= 0.3]
        why += [f"{name} {value:+.2f}" for name, value in link.parts.items()]
        left, right = names.predicate_name(source, link.source), names.predicate_name(target, link.target)
        yield Row(
            named, link_mark(number, link), left, functions, right, link.score, names.status_name(link), ", ".join(why)
        )
    yields = source.yields(), target.yields()
    for number, nodes in enumerate(alignment.constituents):
        if nodes.score is not None:
            left, right = (
                names.phrase_name(source, nodes.source, yields[0]),
                names.phrase_name(target, nodes.target, yields[1]),
            )
            named = NamedLink((source.tree[nodes.source[0]].id,), (target.tree[nodes.target[0]].id,), (left,), (right,))
            yield Row(named, node_mark(number, nodes), left, "", right, nodes.score, nodes.kind, "")


def differences(alignment: Alignment, best: Alignment) -> list[str]:
    """What sets a candidate apart from the best one, and what that costs."""
    own, other = ({row.link: row for row in rows(side)} for side in (alignment, best))

    def described(row: Row) -> str:
        return f"{row.source} – {row.target} ({row.score:.2f})"

    found = [f"links {described(row)}" for link, row in own.items() if link not in other]
    found += [f"does not link {described(row)}" for link, row in other.items() if link not in own]
    if (alignment.source.reading, alignment.target.reading) != (best.source.reading, best.target.reading):
        found.append(f"takes the readings {names.readings_name(alignment.source.reading, alignment.target.reading)}")
    broken = [sum(len(link.breaks) for link in side.links) for side in (alignment, best)]
    if broken[0] != broken[1]:
        found.append(f"breaks principles {broken[0]} times, against {broken[1]}")
    return found
