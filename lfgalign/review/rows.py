"""A candidate's links in all layers, by the ids that a decision uses. The page lists them, and compares them."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group, Link, WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Ids, Layer
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.graph import SENTENCE, graph_of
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
        if layer == Layer.WORDS:
            return " ".join(analysis.words[word].form + _which(analysis, [word]) for word in group)
        if layer == Layer.CONSTITUENTS:
            yields = self._yields.on(side)
            widest = max((yields[node] for node in group), key=len)
            return names.phrase_name(analysis, group, yields) + _which(analysis, widest)
        name = names.predicate_name(analysis, group)
        word, governor = analysis.predicates[group[0]].word, graph_of(analysis).governor[group[0]]
        if word is None and governor != SENTENCE:
            place = f"{names.function_name(analysis, group[0])} of {analysis.predicates[governor].lemma}"
            return name.replace("(no word)", f"({place})")
        return name if word is None else name + _which(analysis, [word])


def _which(analysis: Analysis, words: Sequence[int]) -> str:
    """As ` (2nd)`, if the sentence has these words more than once; else nothing."""
    forms = [word.form for word in analysis.words]
    own = [forms[word] for word in words]
    starts = [start for start in range(len(forms)) if own and forms[start : start + len(own)] == own]
    if len(starts) < 2 or words[0] not in starts:
        return ""
    number = starts.index(words[0]) + 1
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f" ({number}{ending})"


def words_of_link(alignment: Alignment, link: Link) -> set[WordLink]:
    """Each word at one end of a link between predicates with each at the other."""
    sources = {alignment.source.predicates[member].word for member in link.source}
    targets = {alignment.target.predicates[member].word for member in link.target}
    return {(one, other) for one, other in product(sources, targets) if one is not None and other is not None}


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


def mismatches(alignment: Alignment, rows: Sequence[ReviewRow]) -> dict[str, str]:
    """The rows in which the predicates and the words contradict each other, by their ids, each with how."""
    of_links = {link.ends: words_of_link(alignment, link) for link in alignment.links}
    implied: set[WordLink] = set().union(*of_links.values())
    with_predicate = alignment.analyses.map(_words_with_predicate)
    shown = set(alignment.word_links)
    found = {}
    for row in rows:
        if row.layer == Layer.WORDS:
            (source,), (target,) = row.places
            if source in with_predicate.source and target in with_predicate.target and (source, target) not in implied:
                found[row.id] = "the words are linked, but their predicates are not"
        elif row.layer == Layer.PREDICATES and (words := of_links.get(row.places)) and words.isdisjoint(shown):
            found[row.id] = "the predicates are linked, but their words are not"
    return found


def _words_with_predicate(analysis: Analysis) -> set[int | None]:
    """Without a parse every word is a predicate, and so none is in any linguist's sense."""
    return {predicate.word for predicate in analysis.predicates if analysis.is_parsed}


def _unlinked_rows(alignment: Alignment, maker: RowMaker) -> Iterator[ReviewRow]:
    for side in Side:
        linked: set[int] = set()
        for link in alignment.links:
            linked.update(link.ends.on(side))
        analysis = alignment.analyses.on(side)
        if not analysis.is_parsed:  # a word link is as good a partner
            words = {Sides(*word_link).on(side) for word_link in alignment.word_links}
            linked.update(node for node, predicate in enumerate(analysis.predicates) if predicate.word in words)
        for node in graph_of(analysis).order:
            if node not in linked:
                ends: Sides[Group] = Sides((node,), ())
                yield maker.row(Layer.PREDICATES, *ends.seen_from(side))
