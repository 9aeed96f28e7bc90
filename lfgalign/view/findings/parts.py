"""What the views of both findings share: marked examples, and a heat map whose cells open them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from lfgalign.findings.examples import Example
from lfgalign.formats.xml import escape


def marked_text(example: Example, side: int) -> str:
    return " ".join(f"[{word}]" if at in example.marked[side] else word for at, word in enumerate(example.words[side]))


def example_json(example: Example) -> dict[str, Any]:
    return {
        side: {"id": id, "words": words, "marked": marked, "lemmas": lemmas}
        for side, id, words, marked, lemmas in zip(("source", "target"), *example, strict=True)
    }


def example_html(example: Example) -> str:
    lines = []
    for id, words, marked, _ in zip(*example, strict=True):
        text = " ".join(
            f"<mark>{escape(word)}</mark>" if at in marked else escape(word) for at, word in enumerate(words)
        )
        lines.append(f"<div><span class=id>{escape(id)}</span> <bdi>{text}</bdi></div>")
    return "".join(lines)


class Cell(NamedTuple):
    """`heat` runs from 0 to 1. `panel` is the id of what the cell opens."""

    text: str
    heat: float
    panel: str
    is_chosen: bool = False


def by_weight(weights: Iterable[tuple[str, float]]) -> list[str]:
    totals: Counter[str] = Counter()
    for name, weight in weights:
        totals[name] += weight  # type: ignore[assignment]
    return [name for name, _ in totals.most_common()]


def heat_map(cells: Mapping[tuple[str, str], Cell], rows: list[str], columns: list[str]) -> str:
    def cell(own: Cell | None) -> str:
        if own is None:
            return '<td style="background:#f6f6f6"></td>'
        colour = f"background:hsl(203 70% {96 - 66 * own.heat:.0f}%);color:{'#fff' if own.heat > 0.72 else '#000'}"
        text = f"<b><u>{own.text}</u></b>" if own.is_chosen else own.text
        return f'<td style="{colour}"><a href="#{own.panel}">{text}</a></td>'

    head = "".join(f"<th scope=col>{escape(name)}</th>" for name in columns)
    body = "".join(
        f"<tr><th scope=row>{escape(row)}</th>{''.join(cell(cells.get((row, column))) for column in columns)}</tr>\n"
        for row in rows
    )
    return f"<div class=scroll><table class=heat><thead><tr><td></td>{head}</tr></thead>\n{body}</table></div>\n"


def panel(id: str, title: str, items: Iterable[str], footer: str = "") -> str:
    listed = "".join(f"<li>{item}</li>" for item in items)
    heading = f'<h2>{escape(title)} <small><a href="#closed">close</a></small></h2>'
    return f'<section class=examples id="{id}">{heading}<ol>{listed}</ol><p>{escape(footer)}</p></section>\n'
