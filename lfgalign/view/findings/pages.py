"""What the HTML pages of all findings share: a heat map, panels of examples, and the examples' pictures."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TextIO

from lfgalign.findings.basis import Basis, Count
from lfgalign.findings.examples import Example
from lfgalign.model.alignment import Alignment
from lfgalign.model.sides import Side
from lfgalign.view import page
from lfgalign.view.findings.parts import with_probability
from lfgalign.view.findings.tables import CountTable, CrossTable, percent


def heaviest_first(weights: Iterable[tuple[str, float]]) -> list[str]:
    """Add up the weights that each name is given, and list the names by their totals. Ties keep their order.

    >>> heaviest_first([("SUBJ", 2), ("OBJ", 3), ("SUBJ", 2)])
    ['SUBJ', 'OBJ']
    """
    totals: dict[str, float] = {}
    for name, weight in weights:
        totals[name] = totals.get(name, 0) + weight
    return sorted(totals, key=lambda name: -totals[name])


class ExamplePanel(NamedTuple):
    """The examples that a click on a count or a score opens.

    Attributes:
        id: What the link to it names, from `panel_id`.
        title: Its heading.
        items: The cases, or the pairs of values, that it lists.
        footer: How many more there are; empty if it lists them all.
    """

    id: str
    title: str
    items: Sequence[object]
    footer: str


def panel_id(number: int) -> str:
    """The id of a page's panel, counting from 0."""
    return f"e{number}"


class Cell(NamedTuple):
    """A cell of a heat map.

    Attributes:
        text: The count or score.
        heat: From 0 for the palest to 1 for the darkest.
        panel_id: The panel that a click opens.
        is_chosen: Whether it is underlined, as a match.
        share: For a count, its share of the row.
    """

    text: str
    heat: float
    panel_id: str
    is_chosen: bool = False
    share: str = ""

    @property
    def background(self) -> str:
        """A shade of blue, as CSS."""
        lightness = 96 - 66 * self.heat
        return f"hsl(203 70% {lightness:.0f}%)"

    @property
    def ink(self) -> str:
        """White or black, whichever is easier to read on the background."""
        return "#fff" if self.heat > 0.72 else "#000"


class HeatMap(NamedTuple):
    """The names of the rows and of the columns, and the cells that are not empty, by row and column.

    A map of counts also has the `table` that it shows, for the totals.
    """

    rows: list[str]
    columns: list[str]
    cells: Mapping[tuple[str, str], Cell]
    table: CrossTable | None = None


class PageTable(NamedTuple):
    """A `CountTable` whose counts open their examples. A row without cases has no panel."""

    title: str
    header: Sequence[str]
    name_count: int  # the columns before the counts
    rows: list[tuple[Sequence[str], str | None]]  # the cells, and the id of the panel


def page_table(table: CountTable, panels: list[ExamplePanel], advice: str) -> PageTable:
    """Each count adds to `panels`, as `add_panel` does."""
    header, *rows = table.cells()
    opened = []
    for names, count in table.counts.items():
        opened.append(add_panel(panels, ", ".join(names), count, table.total, advice) if count.count else None)
    return PageTable(table.title, header, len(table.header), list(zip(rows, opened, strict=True)))


def heat_map_of_counts(table: CrossTable, panels: list[ExamplePanel], advice: str) -> HeatMap:
    """The shades are logarithmic, so that rare cases still show. Each cell adds to `panels`, as `add_panel` does."""
    highest = max((count.count for count in table.counts.values()), default=1)
    cells = {}
    for (source, target), count in table.counts.items():
        heat = math.log1p(count.count) / math.log1p(highest)
        opens = add_panel(panels, f"{source} – {target}", count, table.rows[source], advice)
        cells[source, target] = Cell(str(count.count), heat, opens, share=percent(count.count, table.rows[source]))
    return HeatMap(list(table.rows), list(table.columns), cells, table)


def add_panel(panels: list[ExamplePanel], name: str, count: Count[Any], total: int, advice: str) -> str:
    """Add a panel with a count's examples to the page's, and return its id. `advice` says how to get the rest."""
    unlisted = count.count - len(count.examples)
    footer = f"And {unlisted:,} more. {advice}" if unlisted else ""
    panel = ExamplePanel(panel_id(len(panels)), f"{name}: {count.count:,} of {total:,}", count.examples, footer)
    panels.append(panel)
    return panel.id


class _Pictures:
    """The pictures of a page. A sentence pair has one, however many examples come from it."""

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}  # by the identity of an alignment
        self._alignments: list[Alignment] = []

    def number_for(self, example: Example) -> int | None:
        """The number of an example's picture; None if its alignment was not kept."""
        alignment = example.shown.alignment
        if alignment is None:
            return None
        if id(alignment) not in self._numbers:
            self._numbers[id(alignment)] = len(self._alignments)
            self._alignments.append(alignment)
        return self._numbers[id(alignment)]

    def marks_for(self, example: Example) -> str:
        """What its picture marks, as JSON: for each side, the positions of the words and the ids of the predicates."""
        marks = {}
        for side, analysis in zip(
            Side, example.shown.alignment.analyses if example.shown.alignment else (), strict=False
        ):
            ids = [analysis.predicates[node].id for node in example.predicates.on(side)]
            marks[side] = {"word": list(map(str, example.marked.on(side))), "id": ids}
        return json.dumps(marks)

    def figures(self) -> Iterator[page.Figure]:
        """All that have been asked for, by number. Each is drawn only when it is written."""
        return map(page.figure, self._alignments)


def write_page(template: str, out: TextIO, basis: Basis, title: str, **values: object) -> None:
    """Write a page whose template extends templates/findings/page.html."""
    values |= {"title": f"{title}: {' – '.join(basis.treebanks)}", "treebanks": basis.treebanks}
    values |= {"pictures": _Pictures(), "with_probability": with_probability}
    out.writelines(page.render_in_parts(template, signature=basis.signature, **values))
