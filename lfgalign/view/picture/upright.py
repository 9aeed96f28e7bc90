"""Short sentences, which run across the page: their words in two rows, and a tree over its words."""

from collections import Counter
from typing import NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.sides import Sides
from lfgalign.view.picture.arcs import draw_arcs, room_for_arcs
from lfgalign.view.picture.boxes import LINE, Box, column
from lfgalign.view.picture.sentence import DrawnSentence, word_link_lines
from lfgalign.view.picture.tree_layout import Size, branches, lay_out

_LOWER_ROW = LINE + 48  # where the target's words are, with room above them for the lines of word links
_TAG_ROW = 15
_ABOVE_WORDS = 12  # between a tree's lowest label and the words


class _WordRow(NamedTuple):
    """The x of the middle of each word, and the width of them all."""

    middles: list[float]
    width: float

    def centred_in(self, width: float) -> list[float]:
        """The words' middles, when the row is centred in something wider."""
        margin = (width - self.width) / 2
        return [middle + margin for middle in self.middles]


def _word_row(widths: list[float], gap: float, is_right_to_left: bool) -> _WordRow:
    """Set words of these widths one after another, in the direction of their script."""
    middles = []
    x = 0.0
    for width in widths:
        x += width + gap
        middles.append(x - gap - width / 2)
    total = x - gap
    if is_right_to_left:
        middles = [total - middle for middle in middles]
    return _WordRow(middles, total)


def _centred(label: Box, x: float, y: float) -> str:
    """A label's SVG, with the middle of its top edge at this point."""
    return label.at(x - label.width / 2, y)


def words_in_two_rows(alignment: Alignment, sentences: Sides[DrawnSentence]) -> Box:
    """The source's words over the target's, with a straight line for each word link.

    A side with dependencies has its arcs on the outside: the source's above, and the target's below.
    """

    def row_of(sentence: DrawnSentence) -> _WordRow:
        widths = [word.width for word in sentence.words]
        for place, tags in enumerate(sentence.tags):
            widths[place] = max(widths[place], tags.relation.width, tags.word_class.width)
        return _word_row(widths, gap=14, is_right_to_left=sentence.is_right_to_left)

    rows = sentences.map(row_of)
    width = max(rows.source.width, rows.target.width)
    upper = rows.source.centred_in(width)
    lower = rows.target.centred_in(width)

    def straight_line(source_word: int, target_word: int) -> str:
        return f"M{upper[source_word]:.0f} {LINE + 1}L{lower[target_word]:.0f} {_LOWER_ROW - 1}"

    parts = [word_link_lines(alignment, sentences, straight_line)]
    for word, x in zip(sentences.source.words, upper, strict=True):
        parts.append(_centred(word, x, 0))
    for word, x in zip(sentences.target.words, lower, strict=True):
        parts.append(_centred(word, x, _LOWER_ROW))
    words = Box(width, _LOWER_ROW + LINE, "".join(parts))
    return column([_arcs(sentences.source, upper, below=False), words, _arcs(sentences.target, lower, below=True)])


def _arcs(sentence: DrawnSentence, middles: list[float], below: bool) -> Box:
    """From the words outward: a row of word classes, one of relations, and the arcs."""
    if not sentence.tags:
        return Box(0, 0, "")
    height = 2 * _TAG_ROW + 2 + room_for_arcs(sentence.arcs)

    def to_page(along: float, across: float) -> tuple[float, float]:
        outward = 2 * _TAG_ROW + 2 + across
        return along, (outward if below else height - outward)

    parts = [draw_arcs(sentence.arcs, middles, to_page)]
    for tags, x in zip(sentence.tags, middles, strict=True):
        for number, tag in enumerate([tags.word_class, tags.relation]):
            outward = (number + 0.5) * _TAG_ROW
            parts.append(_centred(tag, x, (outward if below else height - outward) - LINE / 2))
    return Box(0, height, "".join(parts))


def upright_tree(sentence: DrawnSentence) -> Box:
    """One side's tree, with its root at the top and its words in a row at the bottom."""
    vertices = sentence.vertices
    words = _word_row(_room_for_words(sentence), gap=12, is_right_to_left=sentence.is_right_to_left)
    sizes = [Size(along=vertex.label.width, across=vertex.label.height) for vertex in vertices]
    places = lay_out(vertices, sizes, words.middles)

    left_edge = 0.0
    right_edge = words.width
    for place in places:  # a wide label may stick out beyond the words
        left_edge = min(left_edge, place.middle - place.length / 2)
        right_edge = max(right_edge, place.middle + place.length / 2)
    words_top = max(place.end for place in places) + _ABOVE_WORDS

    def to_page(along: float, across: float) -> tuple[float, float]:
        return along - left_edge, across

    parts = [branches(vertices, places, words_top, to_page)]
    for vertex, place in zip(vertices, places, strict=True):
        parts.append(_centred(vertex.label, place.middle - left_edge, place.start))
    for word, middle in zip(sentence.words, words.middles, strict=True):
        parts.append(_centred(word, middle - left_edge, words_top))
    return Box(right_edge - left_edge, words_top + LINE, "".join(parts))


def _room_for_words(sentence: DrawnSentence) -> list[float]:
    """The width that each word needs: its own, or that of the widest label in the unbranching chain over it."""
    vertices = sentence.vertices
    widths = [word.width for word in sentence.words]
    daughter_count = Counter(vertex.mother for vertex in vertices)
    word_under = [vertex.word for vertex in vertices]
    for position in reversed(range(len(vertices))):  # daughters come after their mother
        word = word_under[position]
        if word is None:
            continue
        vertex = vertices[position]
        widths[word] = max(widths[word], vertex.label.width)
        if vertex.mother is not None and word_under[vertex.mother] is None and daughter_count[vertex.mother] == 1:
            word_under[vertex.mother] = word
    return widths
