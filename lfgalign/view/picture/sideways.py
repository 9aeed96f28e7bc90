"""Long sentences, which run down the page: the two trees lie on their sides, with their words face to face."""

from lfgalign.model.alignment import Alignment
from lfgalign.model.sides import Sides
from lfgalign.view.picture.boxes import LINE, Box, row
from lfgalign.view.picture.sentence import DrawnSentence, word_link_lines
from lfgalign.view.picture.tree_layout import Place, Size, branches, lay_out

_WORD_PITCH = 22  # from one word of the longer sentence to the next
_CHANNEL = 110  # between the two sentences, for the lines of word links
_CHANNEL_MARGIN = 3  # between those lines and the words
_BEFORE_WORD = 14  # between a label and the word beside it


def trees_face_to_face(alignment: Alignment, sentences: Sides[DrawnSentence]) -> Box:
    """The source on the left and the target, mirrored, on the right, with a curve for each word link."""
    height = _WORD_PITCH * max(len(sentences.source.words), len(sentences.target.words))
    source_ys = _spread_evenly(len(sentences.source.words), height)
    target_ys = _spread_evenly(len(sentences.target.words), height)
    source = _tree_on_its_side(sentences.source, source_ys, height, mirrored=False)
    target = _tree_on_its_side(sentences.target, target_ys, height, mirrored=True)

    from_x = source.width + _CHANNEL_MARGIN
    middle_x = from_x + _CHANNEL / 2
    to_x = from_x + _CHANNEL

    def curve(source_word: int, target_word: int) -> str:
        from_y = source_ys[source_word]
        to_y = target_ys[target_word]
        control_points = f"{middle_x:.0f} {from_y:.0f} {middle_x:.0f} {to_y:.0f}"
        return f"M{from_x:.0f} {from_y:.0f}C{control_points} {to_x:.0f} {to_y:.0f}"

    both = row([source, target], gap=_CHANNEL + 2 * _CHANNEL_MARGIN)
    return Box(both.width, both.height, word_link_lines(alignment, sentences, curve) + both.svg)


def _spread_evenly(word_count: int, height: float) -> list[float]:
    """The y of the middle of each word, so that sentences of different lengths take the same height."""
    return [(position + 0.5) * height / word_count for position in range(word_count)]


def _tree_on_its_side(sentence: DrawnSentence, word_ys: list[float], height: float, mirrored: bool) -> Box:
    """One side's tree with its root on the left and its words flush right.

    Args:
        sentence: Its words and vertices.
        word_ys: The y of the middle of each word.
        height: That of the whole panel.
        mirrored: Put the root on the right and the words flush left, as for the target.
    """
    vertices = sentence.vertices
    sizes = [Size(along=LINE - 3, across=vertex.label.width) for vertex in vertices]
    places = lay_out(vertices, sizes, word_ys)
    width = _width_needed(sentence.words, word_ys, places)

    def to_page(along: float, across: float) -> tuple[float, float]:
        return (width - across if mirrored else across), along

    def put(label: Box, start: float, middle: float) -> str:
        x = width - start - label.width if mirrored else start
        return label.at(x, middle - LINE / 2)

    parts = [branches(vertices, places, width - 4, to_page)]
    for vertex, place in zip(vertices, places, strict=True):
        parts.append(put(vertex.label, place.start, place.middle))
    for word, y in zip(sentence.words, word_ys, strict=True):
        parts.append(put(word, width - word.width, y))
    return Box(width, height, "".join(parts))


def _width_needed(words: list[Box], word_ys: list[float], places: list[Place]) -> float:
    """The least width that holds the tree, and leaves each word clear of the labels that are level with it."""
    width = max((place.end for place in places), default=0)
    for word, y in zip(words, word_ys, strict=True):
        word_start = 0.0
        for place in places:
            if abs(place.middle - y) < LINE:
                word_start = max(word_start, place.end + _BEFORE_WORD)
        width = max(width, word_start + word.width)
    return width
