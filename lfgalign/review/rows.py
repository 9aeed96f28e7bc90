"""A candidate's links in all layers, by the ids that a decision uses. The page lists them, and compares them."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Ids, Layer
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.view import names
from lfgalign.view.marks import word_link_key


class ReviewRow(NamedTuple):
    """A link; or an unlinked predicate, with one end empty.

    Attributes:
        layer: What it joins.
        ends: The ids at each end.
        places: The same as positions among the predicates, nodes or words.
        names: What a reader calls each end.
        key: What lights up with it in the picture.
        score: How likely the method finds it; None if it is derived, or no link.
        is_possible: Whether it is only possible, or fuzzy.
    """

    layer: Layer
    ends: Sides[Ids]
    places: Sides[Group]
    names: Sides[str]
    key: str = ""
    score: float | None = None
    is_possible: bool = False

    @property
    def id(self) -> str:
        """What the page knows it by, from one answer to the next."""
        return f"{self.layer}:{' '.join(sorted(self.ends.source))}:{' '.join(sorted(self.ends.target))}"

    @property
    def name(self) -> str:
        return " – ".join(name for name in self.names if name)

    @property
    def is_link(self) -> bool:
        return bool(self.ends.source and self.ends.target)


class RowMaker:
    """Names what is linked, or might be, in two readings."""

    def __init__(self, analyses: Sides[Analysis]) -> None:
        self._analyses = analyses
        self._yields = analyses.map(Analysis.yields)

    def row(self, layer: Layer, source: Group, target: Group) -> ReviewRow:
        """The row for a link between these positions."""
        places = Sides(source, target)
        ends = Sides(*(self._ids(layer, side, places.on(side)) for side in Side))
        return ReviewRow(layer, ends, places, Sides(*(self._name(layer, side, places.on(side)) for side in Side)))

    def _ids(self, layer: Layer, side: Side, group: Group) -> Ids:
        analysis = self._analyses.on(side)
        if layer == Layer.WORDS:
            return tuple(map(str, group))
        things = analysis.predicates if layer == Layer.PREDICATES else analysis.tree
        return tuple(things[place].id for place in group)

    def _name(self, layer: Layer, side: Side, group: Group) -> str:
        analysis = self._analyses.on(side)
        if not group:
            return ""
        if layer == Layer.PREDICATES:
            return names.predicate_name(analysis, group)
        if layer == Layer.CONSTITUENTS:
            return names.phrase_name(analysis, group, self._yields.on(side))
        return " ".join(analysis.words[word].form for word in group)


def rows_of(alignment: Alignment, level: Level) -> list[ReviewRow]:
    """The links of predicates, the predicates without one, the constituent links and the word links."""
    maker = RowMaker(alignment.analyses)
    rows = []
    for number, link in enumerate(alignment.links):
        row = maker.row(Layer.PREDICATES, *link.ends)
        rows.append(row._replace(key=f"L{number}", score=link.score, is_possible=link.kind == LinkType.FUZZY))
    if level == Level.PREDICATES:
        rows += _unlinked_rows(alignment, maker)
    for number, nodes in enumerate(alignment.constituents):
        row = maker.row(Layer.CONSTITUENTS, *nodes.ends)
        rows.append(row._replace(key=f"C{number}", score=nodes.score, is_possible=nodes.kind == LinkType.FUZZY))
    for number, (source, target) in enumerate(alignment.word_links):
        score, kind = alignment.word_scores.get((source, target), (None, LinkType.GOOD))
        row = maker.row(Layer.WORDS, (source,), (target,))
        rows.append(row._replace(key=word_link_key(number), score=score, is_possible=kind == LinkType.FUZZY))
    return rows


def _unlinked_rows(alignment: Alignment, maker: RowMaker) -> Iterator[ReviewRow]:
    for side in Side:
        linked: set[int] = set()
        for link in alignment.links:
            linked.update(link.ends.on(side))
        for node in graph_of(alignment.analyses.on(side)).order:
            if node not in linked:
                ends: Sides[Group] = Sides((node,), ())
                yield maker.row(Layer.PREDICATES, *ends.seen_from(side))
