"""Trees and words. Short sentences stand upright; long ones lie on their sides, with their words face to face.

A tree is laid out along the sentence and across it, so that one layout serves both ways.
"""

import unicodedata
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.view.marks import Marks
from lfgalign.view.picture.boxes import LINE, PAGE, Box, badge, column, row, text, thing

Point = tuple[float, float]

_PITCH = 22  # between words that are set one under another
_CHANNEL = 110  # between the two sentences, for the lines of word links


class _Vertex(NamedTuple):
    """Mothers come before daughters. One with a word stands over it, and any other over its daughters."""

    box: Box
    mother: int | None
    word: int | None
    others: Sequence[int] = ()  # further mothers


def panels(alignment: Alignment, sides: tuple[Marks, Marks]) -> list[tuple[str, Box]]:
    if not all(marks.analysis.words for marks in sides):
        return []
    shapes = [_vertices(marks) for marks in sides]
    words = [_words(marks) for marks in sides]
    backwards = [_is_right_to_left(marks.analysis.text) for marks in sides]
    upright = [_upright(*parts) for parts in zip(shapes, words, backwards, strict=True) if parts[0]]
    facing = _word_rows(alignment, sides, words, backwards)
    if max(box.width for box in [facing, *upright]) > 1.1 * PAGE:
        return [("Trees and words" if upright else "Words", _sideways(alignment, sides, shapes, words))]
    if not upright:
        return [("Words", facing)]
    fits = sum(box.width for box in upright) <= PAGE
    return [("Words", facing), ("Trees", row(upright, 50) if fits else column(upright, 24))]


def _is_right_to_left(sentence: str) -> bool:
    classes = [unicodedata.bidirectional(letter) for letter in sentence]
    return classes.count("R") + classes.count("AL") > classes.count("L")


def _words(marks: Marks) -> list[Box]:
    analysis = marks.analysis
    picks = {p.word: p.id for p in reversed(analysis.predicates)} or {node.word: node.id for node in analysis.tree}
    boxes = []
    for index, word in enumerate(analysis.words):
        mark, keys = marks.words.get(index), marks.word_keys.get(index, [])
        label = row([text(word.form, "word"), badge(mark)], 3) if mark else text(word.form, "word")
        pick = (marks.side, picks[index]) if index in picks else None
        boxes.append(
            thing(label, [*(mark.keys if mark else ()), *keys], bool(mark or keys), pick, marks.covering.get(index, ()))
        )
    return boxes


def _vertices(marks: Marks) -> list[_Vertex]:
    analysis = marks.analysis
    vertices = []
    if analysis.tree:
        mothers = {child: index for index, node in enumerate(analysis.tree) for child in node.children}
        for index, node in enumerate(analysis.tree):
            mark = marks.nodes.get(index)
            label = row([text(node.category), badge(mark)], 2) if mark else text(node.category)
            keys = mark.keys if mark else marks.word_keys.get(node.word, ()) if node.word is not None else ()
            pick = None if analysis.predicates or not node.id else (marks.side, node.id)
            box = thing(label, keys, bool(keys), pick)
            vertices.append(_Vertex(box, mothers.get(index), node.word, [other for _, other in node.secondary]))
    elif not analysis.structures:
        graph = graph_of(analysis)
        places = {node: place for place, node in enumerate(graph.order)}
        for index in graph.order:
            predicate, mark, parent = analysis.predicates[index], marks.predicates.get(index), graph.governor[index]
            box = thing(
                text(graph.attachment[index].function),
                mark.keys if mark else (),
                bool(mark),
                (marks.side, predicate.id),
            )
            others = [
                places[g]
                for g in places
                if g != parent and any(e.node == index for e in analysis.predicates[g].arguments)
            ]
            vertices.append(_Vertex(box, None if parent == SENTENCE else places[parent], predicate.word, others))
    return vertices


def _lay_out(vertices: list[_Vertex], slots: list[float], sizes: list[Point], gap: float) -> list[Point]:
    """Each vertex's middle along the sentence, and its start across it. One that would overlap moves further out."""
    below: list[list[float]] = [[] for _ in vertices]
    along = [0.0] * len(vertices)
    for index in reversed(range(len(vertices))):
        _, mother, word, _ = vertices[index]
        own = below[index] if word is None else [slots[word]]
        along[index] = (min(own) + max(own)) / 2 if own else slots[0]
        if mother is not None:
            below[mother].append(along[index])
    across: list[float] = []
    for index, vertex in enumerate(vertices):
        start = 0.0 if vertex.mother is None else across[vertex.mother] + sizes[vertex.mother][1] + gap
        near = [o for o in range(index) if abs(along[o] - along[index]) < (sizes[o][0] + sizes[index][0]) / 2 + 3]
        for other in sorted(near, key=across.__getitem__):
            if across[other] < start + sizes[index][1] + 5 and start < across[other] + sizes[other][1] + 5:
                start = across[other] + sizes[other][1] + gap
        across.append(start)
    return list(zip(along, across, strict=True))


def _lines(
    vertices: list[_Vertex], places: list[Point], sizes: list[Point], end: float, turn: Callable[[float, float], Point]
) -> str:
    """The branches, the secondary edges, and a dotted leader from each leaf to its word at `end`."""
    paths = {"": "", "second": "", "leader": ""}

    def line(style: str, upper: int, lower: Point) -> None:
        (x, y), (u, v) = turn(places[upper][0], places[upper][1] + sizes[upper][1] + 1), turn(*lower)
        paths[style] += f"M{x:.0f} {y:.0f}L{u:.0f} {v:.0f}"

    for index, vertex in enumerate(vertices):
        for style, mothers in (("", [] if vertex.mother is None else [vertex.mother]), ("second", vertex.others)):
            for mother in mothers:
                line(style, mother, (places[index][0], places[index][1] - 1))
        if vertex.word is not None:
            line("leader", index, (places[index][0], end))
    return "".join(f'<path class="{style}" d="{path}"/>' for style, path in paths.items() if path)


def _slots(widths: Sequence[float], gap: float, backwards: bool) -> tuple[list[float], float]:
    ends = list(accumulate(width + gap for width in widths))
    middles = [end - gap - width / 2 for end, width in zip(ends, widths, strict=True)]
    total = ends[-1] - gap
    return [total - middle for middle in middles] if backwards else middles, total


def _upright(vertices: list[_Vertex], words: list[Box], backwards: bool) -> Box:
    widths = [word.width for word in words]
    over = [vertex.word for vertex in vertices]
    for index in reversed(range(len(vertices))):  # a chain of single daughters shares its word's slot
        mother, word = vertices[index].mother, over[index]
        if word is not None:
            widths[word] = max(widths[word], vertices[index].box.width)
            if mother is not None and over[mother] is None and sum(v.mother == mother for v in vertices) == 1:
                over[mother] = word
    slots, total = _slots(widths, 12, backwards)
    sizes = [(vertex.box.width, float(LINE)) for vertex in vertices]
    places = _lay_out(vertices, slots, sizes, 16)
    left = min(0, *(x - size[0] / 2 for (x, _), size in zip(places, sizes, strict=True)))
    right = max(total, *(x + size[0] / 2 for (x, _), size in zip(places, sizes, strict=True)))
    end = max(y for _, y in places) + LINE + 12
    parts = [_lines(vertices, places, sizes, end, lambda x, y: (x - left, y))]
    parts += [
        vertex.box.at(x - left - vertex.box.width / 2, y) for vertex, (x, y) in zip(vertices, places, strict=True)
    ]
    parts += [word.at(x - left - word.width / 2, end) for word, x in zip(words, slots, strict=True)]
    return Box(right - left, end + LINE, "".join(parts))


def _ties(alignment: Alignment, sides: tuple[Marks, Marks], ends: Callable[[int, int], str]) -> str:
    """A line for each word link, in its predicate link's colour if it has one."""
    paths = []
    for number, (i, j) in enumerate(alignment.word_links):
        mark = sides[0].words.get(i)
        mark = mark if mark == sides[1].words.get(j) else None
        is_loose = mark.is_loose if mark else alignment.word_scores.get((i, j), (0, ""))[1] == "fuzzy"
        style = (f"c{mark.colour}" if mark else "tie") + " loose" * is_loose
        keys = " ".join([f"W{number}", *(mark.keys if mark else ())])
        paths.append(f'<path class="{style}" data-r="{keys}" d="{ends(i, j)}"/>')
    return "".join(paths)


def _word_rows(alignment: Alignment, sides: tuple[Marks, Marks], words: list[list[Box]], backwards: list[bool]) -> Box:
    rows = [_slots([word.width for word in own], 14, flag) for own, flag in zip(words, backwards, strict=True)]
    width = max(total for _, total in rows)
    top, bottom = ([x + (width - total) / 2 for x in slots] for slots, total in rows)
    depth = LINE + 48
    parts = [_ties(alignment, sides, lambda i, j: f"M{top[i]:.0f} {LINE + 1}L{bottom[j]:.0f} {depth - 1}")]
    for own, slots, y in ((words[0], top, 0), (words[1], bottom, depth)):
        parts += [word.at(x - word.width / 2, y) for word, x in zip(own, slots, strict=True)]
    return Box(width, depth + LINE, "".join(parts))


def _sideways(
    alignment: Alignment, sides: tuple[Marks, Marks], shapes: list[list[_Vertex]], words: list[list[Box]]
) -> Box:
    height = _PITCH * max(map(len, words))
    slots = [[(index + 0.5) * height / len(own) for index in range(len(own))] for own in words]
    halves = [_half(shapes[side], words[side], slots[side], height, mirrored=bool(side)) for side in (0, 1)]
    start = halves[0].width + 3

    def curve(i: int, j: int) -> str:
        y, v, middle = slots[0][i], slots[1][j], start + _CHANNEL / 2
        return f"M{start:.0f} {y:.0f}C{middle:.0f} {y:.0f} {middle:.0f} {v:.0f} {start + _CHANNEL:.0f} {v:.0f}"

    both = row(halves, _CHANNEL + 6)
    return both._replace(svg=_ties(alignment, sides, curve) + both.svg)


def _half(vertices: list[_Vertex], words: list[Box], slots: list[float], height: float, mirrored: bool) -> Box:
    sizes = [(LINE - 3.0, vertex.box.width) for vertex in vertices]
    places = _lay_out(vertices, slots, sizes, 16)
    reach = [(y, x + size[1]) for (y, x), size in zip(places, sizes, strict=True)]
    width = max(
        max((end + 14 for y, end in reach if abs(y - slot) < LINE), default=0) + word.width
        for word, slot in zip(words, slots, strict=True)
    )
    width = max(width, *(end for _, end in reach), 0)

    def put(box: Box, start: float, middle: float) -> str:
        return box.at(width - start - box.width if mirrored else start, middle - LINE / 2)

    parts = [_lines(vertices, places, sizes, width - 4, lambda y, x: (width - x if mirrored else x, y))]
    parts += [put(vertex.box, x, y) for vertex, (y, x) in zip(vertices, places, strict=True)]
    parts += [put(word, width - word.width, y) for word, y in zip(words, slots, strict=True)]
    return Box(width, height, "".join(parts))
