"""Long sentences, which run down the page: the two trees lie on their sides, with their words face to face."""

from lfgalign.model.alignment import Alignment
from lfgalign.model.sides import Sides
from lfgalign.view.picture.arcs import draw_arcs, room_for_arcs
from lfgalign.view.picture.boxes import LINE, Box, row
from lfgalign.view.picture.sentence import DrawnSentence, word_link_lines
from lfgalign.view.picture.tree_layout import Place, Size, Taken, branches, lay_out

_WORD_GAP = 3  # between the words of the longer sentence
_TAG_GAP = 6  # between an arc, its relation, and the word class
_CHANNEL = 110  # between the two sentences, for the lines of word links
_CHANNEL_MARGIN = 3  # between those lines and the words
_BEFORE_WORD = 14  # between a label and the word beside it


def trees_face_to_face(alignment: Alignment, sentences: Sides[DrawnSentence]) -> Box:
    """The source on the left and the target, mirrored, on the right, with a curve for each word link."""
    height = max(map(_least_height, sentences))
    source_ys = _spread_evenly(sentences.source.words, height)
    target_ys = _spread_evenly(sentences.target.words, height)
    source = _on_its_side(sentences.source, source_ys, height, mirrored=False)
    target = _on_its_side(sentences.target, target_ys, height, mirrored=True)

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


def tree_alone(sentence: DrawnSentence) -> Box:
    """One side's tree, with its root on the left."""
    height = _least_height(sentence)
    return _tree_on_its_side(sentence, _spread_evenly(sentence.words, height), height, mirrored=False)


def _least_height(sentence: DrawnSentence) -> float:
    return sum(word.height + _WORD_GAP for word in sentence.words)


def _spread_evenly(words: list[Box], height: float) -> list[float]:
    """The y of the middle of each word's first line, so that sentences of different lengths take the same height."""
    gap = (height - sum(word.height for word in words)) / len(words)
    middles = []
    top = gap / 2
    for word in words:
        middles.append(top + LINE / 2)
        top += word.height + gap
    return middles


def _on_its_side(sentence: DrawnSentence, word_ys: list[float], height: float, mirrored: bool) -> Box:
    draw = _arcs_on_their_side if sentence.tags else _tree_on_its_side
    return draw(sentence, word_ys, height, mirrored)


def _arcs_on_their_side(sentence: DrawnSentence, word_ys: list[float], height: float, mirrored: bool) -> Box:
    """From the outside in: the arcs, a column of relations, one of word classes, and the words."""
    room = room_for_arcs(sentence.arcs)
    relations_start = room + _TAG_GAP / 2
    classes_start = relations_start + max(tags.relation.width for tags in sentence.tags) + _TAG_GAP
    words_start = classes_start + max(tags.word_class.width for tags in sentence.tags) + _TAG_GAP
    width = words_start + max(word.width for word in sentence.words)

    def to_page(along: float, across: float) -> tuple[float, float]:
        return (width - room + across if mirrored else room - across), along

    def put(label: Box, start: float, middle: float) -> str:
        return label.at(width - start - label.width if mirrored else start, middle - LINE / 2)

    parts = [draw_arcs(sentence.arcs, word_ys, to_page)]
    for word, tags, y in zip(sentence.words, sentence.tags, word_ys, strict=True):
        parts += [put(tags.relation, relations_start, y), put(tags.word_class, classes_start, y)]
        parts.append(put(word, width - word.width, y))
    return Box(width, height, "".join(parts))


def _tree_on_its_side(sentence: DrawnSentence, word_ys: list[float], height: float, mirrored: bool) -> Box:
    """One side's tree with its root on the left and its words flush right.

    Args:
        sentence: Its words and vertices.
        word_ys: The y of the middle of each word.
        height: That of the whole panel.
        mirrored: Put the root on the right and the words flush left, as for the target.
    """
    vertices = sentence.vertices
    sizes = [Size(along=vertex.label.height - 3, across=vertex.label.width) for vertex in vertices]
    places = lay_out(vertices, sizes, word_ys, square=True)
    width = _width_needed(sentence.words, word_ys, places)

    def to_page(along: float, across: float) -> tuple[float, float]:
        return (width - across if mirrored else across), along

    def put(label: Box, start: float, middle: float) -> str:
        x = width - start - label.width if mirrored else start
        return label.at(x, middle - LINE / 2)

    parts = [branches(vertices, places, width - 4, to_page)]
    for vertex, place in zip(vertices, places, strict=True):
        parts.append(put(vertex.label, place.start, place.middle - (vertex.label.height - LINE) / 2))
    for word, y in zip(sentence.words, word_ys, strict=True):
        parts.append(put(word, width - word.width, y))
    return Box(width, height, "".join(parts))


def _width_needed(words: list[Box], word_ys: list[float], places: list[Place]) -> float:
    """The least width that holds the tree, and leaves each word clear of the labels that are level with it."""
    width = max((place.end for place in places), default=0)
    taken = Taken(places)
    for word, y in zip(words, word_ys, strict=True):
        word_start = 0.0
        for place in taken.near(y + (word.height - LINE) / 2, word.height + 4):
            if -LINE / 2 - place.length / 2 - 2 < place.middle - y < word.height - LINE / 2 + place.length / 2 + 2:
                word_start = max(word_start, place.end + _BEFORE_WORD)
        width = max(width, word_start + word.width)
    return width
