"""Where the vertices of a tree go, and the branches between them.

A tree is laid out *along* the sentence and *across* it, from the root toward the words. For an upright tree these are
x and y, and for one on its side y and x, so that one layout serves both. On its side a tree has *square* branches,
since slanted ones would run together: a mother has a bar along the sentence, with a line from it to each daughter.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from lfgalign.view.picture.sentence import Vertex

_LEVEL_GAP = 14  # across, between a mother and her daughters
_BAR_GAP = _LEVEL_GAP / 2  # across, on each side of a bar
_MARGIN_ALONG = 3  # two labels that come closer than both of these margins overlap
_MARGIN_ACROSS = 5
_STRETCH = 20  # along the sentence; see `Taken`

ToPage: TypeAlias = Callable[[float, float], tuple[float, float]]  # from along and across to x and y


class Size(NamedTuple):
    """How much room a vertex's label takes."""

    along: float
    across: float


class Place(NamedTuple):
    """Where a label is: its `middle` and `length` along the sentence, and its `start` and `end` across it.

    `bar` is how far across its daughters branch off, if their branches are square.
    """

    middle: float
    length: float
    start: float
    end: float
    bar: float | None = None


class Taken:
    """Places by the stretches of the sentence that they touch, so that not each need be compared with all others."""

    def __init__(self, places: Iterable[Place] = ()) -> None:
        self._in_stretch: dict[int, list[Place]] = {}
        for place in places:
            self.add(place)

    def add(self, place: Place) -> None:
        for stretch in _stretches(place.middle, place.length):
            self._in_stretch.setdefault(stretch, []).append(place)

    def near(self, middle: float, length: float) -> set[Place]:
        """All those that are level with any of this length of the sentence, and perhaps some of their neighbours."""
        places: set[Place] = set()
        for stretch in _stretches(middle, length):
            places.update(self._in_stretch.get(stretch, ()))
        return places


def _stretches(middle: float, length: float) -> range:
    return range(int((middle - length / 2) // _STRETCH), int((middle + length / 2) // _STRETCH) + 1)


def lay_out(vertices: list[Vertex], sizes: list[Size], word_middles: list[float], square: bool = False) -> list[Place]:
    """Place each vertex over its word or its daughters, one level beyond its mother.

    Args:
        vertices: The tree, mothers first.
        sizes: The size of each vertex's label.
        word_middles: Where each word is, along the sentence.
        square: Whether each mother gets a bar.

    Returns:
        A place for each vertex. No two labels or bars overlap, even where branches cross.
    """
    middles = _middles(vertices, word_middles, square)
    daughter_middles: dict[int | None, list[float]] = {}
    for vertex, middle in zip(vertices, middles, strict=True):
        daughter_middles.setdefault(vertex.mother, []).append(middle)

    places: list[Place] = []
    taken = Taken()
    for position, (vertex, size, middle) in enumerate(zip(vertices, sizes, middles, strict=True)):
        start = 0.0 if vertex.mother is None else _start_of_daughters(places[vertex.mother])
        start = _first_free_start(start, middle, size, taken)
        place = Place(middle, size.along, start, start + size.across)
        if square and position in daughter_middles:
            bar = _bar(place, daughter_middles[position], taken)
            taken.add(bar)
            place = place._replace(bar=bar.start)
        taken.add(place)
        places.append(place)
    return places


def _start_of_daughters(mother: Place) -> float:
    return mother.end + _LEVEL_GAP if mother.bar is None else mother.bar + _BAR_GAP


def _bar(mother: Place, daughter_middles: list[float], taken: Taken) -> Place:
    """The first free place beyond a mother for a line that reaches from her to all her daughters."""
    first, last = min(mother.middle, *daughter_middles), max(mother.middle, *daughter_middles)
    middle, length = (first + last) / 2, last - first
    across = _first_free_start(mother.end + _BAR_GAP, middle, Size(along=length, across=0), taken)
    return Place(middle, length, across, across)


def _middles(vertices: list[Vertex], word_middles: list[float], square: bool) -> list[float]:
    """Where each vertex is along the sentence: at its word, or halfway between its outermost daughters.

    Halfway may be in the gap of a discontinuous phrase, where its square branch would run through the labels of other
    phrases. Then it is level with its nearest daughter.
    """
    words_under: list[set[int]] = [set() if vertex.word is None else {vertex.word} for vertex in vertices]
    middles = [0.0] * len(vertices)
    daughter_middles: list[list[float]] = [[] for _ in vertices]
    for position in reversed(range(len(vertices))):  # daughters come after their mother
        vertex = vertices[position]
        daughters = daughter_middles[position]
        if vertex.word is not None:
            middles[position] = word_middles[vertex.word]
        elif daughters:
            middle = (min(daughters) + max(daughters)) / 2
            if square and not _words_level_with(middle, word_middles) <= words_under[position]:
                _, middle = min((abs(daughter - middle), daughter) for daughter in daughters)
            middles[position] = middle
        else:  # an empty node
            middles[position] = word_middles[0]
        if vertex.mother is not None:
            daughter_middles[vertex.mother].append(middles[position])
            words_under[vertex.mother] |= words_under[position]
    return middles


def _words_level_with(middle: float, word_middles: list[float]) -> set[int]:
    """The word at this point along the sentence, or the two that it lies between."""
    return {bisect_left(word_middles, middle), bisect_right(word_middles, middle) - 1}


def _first_free_start(start: float, middle: float, size: Size, taken: Taken) -> float:
    """Move a label toward the words until it overlaps no other, and return where it then starts.

    Args:
        start: Where it would start, across the sentence, if nothing were in its way.
        middle: Where it is along the sentence, which does not change.
        size: The room that it takes.
        taken: The places of the labels before it.
    """
    in_line = []
    for place in taken.near(middle, size.along + 2 * _MARGIN_ALONG):
        if abs(place.middle - middle) < (place.length + size.along) / 2 + _MARGIN_ALONG:
            in_line.append(place)
    for place in sorted(in_line, key=lambda place: (place.start, -place.end)):
        if place.start < start + size.across + _MARGIN_ACROSS and start < place.end + _MARGIN_ACROSS:
            start = place.end + _LEVEL_GAP
    return start


def branches(vertices: list[Vertex], places: list[Place], words_start: float, to_page: ToPage) -> str:
    """The SVG of a tree's lines: branches, secondary edges, and a dotted leader from a vertex to its word.

    Args:
        vertices: The tree.
        places: Where `lay_out` put its vertices.
        words_start: How far across the leaders go.
        to_page: Turns a point along and across the sentence into x and y.
    """

    def line(upper: Place, along: float, across: float) -> str:
        from_x, from_y = to_page(upper.middle, upper.end + 1)
        to_x, to_y = to_page(along, across)
        return f"M{from_x:.0f} {from_y:.0f}L{to_x:.0f} {to_y:.0f}"

    def branch(mother: Place, daughter: Place) -> str:
        if mother.bar is None:
            return line(mother, daughter.middle, daughter.start - 1)
        corner_x, corner_y = to_page(daughter.middle, mother.bar)
        to_x, to_y = to_page(daughter.middle, daughter.start - 1)
        return f"{line(mother, mother.middle, mother.bar)}L{corner_x:.0f} {corner_y:.0f}L{to_x:.0f} {to_y:.0f}"

    primary = secondary = leaders = ""
    for vertex, place in zip(vertices, places, strict=True):
        if vertex.mother is not None:
            primary += branch(places[vertex.mother], place)
        for other in vertex.secondary:
            secondary += line(places[other], place.middle, place.start - 1)
        if vertex.word is not None:
            leaders += line(place, place.middle, words_start)
    return _path(primary, "") + _path(secondary, "second") + _path(leaders, "leader")


def _path(lines: str, style: str) -> str:
    return f'<path class="{style}" d="{lines}"/>' if lines else ""
