"""Where the vertices of a tree go, and the branches between them.

A tree is laid out *along* the sentence and *across* it, from the root toward the words. For an upright tree these are
x and y, and for one on its side y and x, so that one layout serves both.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from lfgalign.view.picture.sentence import Vertex

_LEVEL_GAP = 14  # across, between a mother and her daughters
_MARGIN_ALONG = 3  # two labels that come closer than both of these margins overlap
_MARGIN_ACROSS = 5

ToPage: TypeAlias = Callable[[float, float], tuple[float, float]]  # from along and across to x and y


class Size(NamedTuple):
    """How much room a vertex's label takes."""

    along: float
    across: float


class Place(NamedTuple):
    """Where a label is: its `middle` and `length` along the sentence, and its `start` and `end` across it."""

    middle: float
    length: float
    start: float
    end: float


def lay_out(vertices: list[Vertex], sizes: list[Size], word_middles: list[float]) -> list[Place]:
    """Place each vertex over its word or its daughters, one level beyond its mother.

    Args:
        vertices: The tree, mothers first.
        sizes: The size of each vertex's label.
        word_middles: Where each word is, along the sentence.

    Returns:
        A place for each vertex. No two overlap, even where branches cross.
    """
    places: list[Place] = []
    for vertex, size, middle in zip(vertices, sizes, _middles(vertices, word_middles), strict=True):
        start = 0.0 if vertex.mother is None else places[vertex.mother].end + _LEVEL_GAP
        start = _first_free_start(start, middle, size, places)
        places.append(Place(middle, size.along, start, start + size.across))
    return places


def _middles(vertices: list[Vertex], word_middles: list[float]) -> list[float]:
    """Where each vertex is along the sentence: at its word, or halfway between its outermost daughters."""
    middles = [0.0] * len(vertices)
    daughter_middles: list[list[float]] = [[] for _ in vertices]
    for position in reversed(range(len(vertices))):  # daughters come after their mother
        vertex = vertices[position]
        daughters = daughter_middles[position]
        if vertex.word is not None:
            middles[position] = word_middles[vertex.word]
        elif daughters:
            middles[position] = (min(daughters) + max(daughters)) / 2
        else:  # an empty node
            middles[position] = word_middles[0]
        if vertex.mother is not None:
            daughter_middles[vertex.mother].append(middles[position])
    return middles


def _first_free_start(start: float, middle: float, size: Size, taken: list[Place]) -> float:
    """Move a label toward the words until it overlaps no other, and return where it then starts.

    Args:
        start: Where it would start, across the sentence, if nothing were in its way.
        middle: Where it is along the sentence, which does not change.
        size: The room that it takes.
        taken: The places of the labels before it.
    """
    in_line = []
    for place in taken:
        if abs(place.middle - middle) < (place.length + size.along) / 2 + _MARGIN_ALONG:
            in_line.append(place)
    for place in sorted(in_line, key=lambda place: place.start):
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

    primary = secondary = leaders = ""
    for vertex, place in zip(vertices, places, strict=True):
        if vertex.mother is not None:
            primary += line(places[vertex.mother], place.middle, place.start - 1)
        for other in vertex.secondary:
            secondary += line(places[other], place.middle, place.start - 1)
        if vertex.word is not None:
            leaders += line(place, place.middle, words_start)
    return _path(primary, "") + _path(secondary, "second") + _path(leaders, "leader")


def _path(lines: str, style: str) -> str:
    return f'<path class="{style}" d="{lines}"/>' if lines else ""
