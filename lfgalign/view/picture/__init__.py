"""The picture of an alignment, as SVG: words, attribute-value matrices and trees.

Everything is a `Box` (boxes.py), and boxes are set in rows and columns. Short sentences get three panels: their words
in two rows, their f-structures (avm.py), and their trees (upright.py); dependency arcs (arcs.py) go with the words.
Long ones lie on their sides, with the words and trees in one panel (sideways.py); but trees that are too
deep to be read face to face get a panel each.
"""

import math
from typing import NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.enums import LinkType
from lfgalign.model.sides import Side, Sides
from lfgalign.view.figure import ALL_PARTS, Part
from lfgalign.view.marks import BY_POSITION, LinkNumbers, Mark, MarkedAnalysis, marked_analyses
from lfgalign.view.picture.avm import draw_f_structure
from lfgalign.view.picture.boxes import Box, badge, column, row, text
from lfgalign.view.picture.sentence import DrawnSentence, draw_sentence
from lfgalign.view.picture.sideways import tree_alone, trees_face_to_face
from lfgalign.view.picture.surroundings import Focus, Surroundings, surroundings
from lfgalign.view.picture.upright import upright_tree, words_in_two_rows


class Room(NamedTuple):
    """The size that a picture keeps to, as far as it can.

    Attributes:
        wide: What still reads well when it is scaled down to the page.
        widest: What can then just be read.
        tall: The height that is scaled down to the page as much as `wide` is.
    """

    wide: float
    widest: float
    tall: float = math.inf


ON_SCREEN = Room(1100, 1700)


class Panel(NamedTuple):
    """One part of the picture, showing both sides."""

    title: str
    box: Box


def panels(
    alignment: Alignment,
    unfolded: bool = False,
    focus: Sides[Focus] | None = None,
    parts: frozenset[Part] = ALL_PARTS,
    room: Room = ON_SCREEN,
    numbers: LinkNumbers = BY_POSITION,
) -> list[Panel]:
    """Draw an alignment.

    Args:
        alignment: A candidate, with or without links.
        unfolded: Whether to show all features: in the f-structures those that the profile folds away, or else those of
            the words.
        focus: The ends of a link, if only its surroundings are to be drawn.
        parts: What is to be drawn. A tree always has its words.
        room: How wide it may be.
        numbers: The links' numbers.

    Returns:
        Those of the words, f-structures and trees that the input has, from the top down.
    """
    marked = marked_analyses(alignment, numbers)
    near = surroundings(alignment, focus) if focus else Sides(None, None)
    f_structures = _f_structure_panels(marked, unfolded, near, room) if Part.F_STRUCTURES in parts else []
    if not alignment.source.words or not alignment.target.words:
        return f_structures

    shown_words = near.map(lambda side: side.words if side else None)
    sentences = Sides(*(draw_sentence(marked.on(side), unfolded, shown_words.on(side)) for side in Side))
    if Part.TREES not in parts:
        sentences = sentences.map(lambda sentence: sentence._replace(vertices=[]))
    if parts == {Part.WORDS}:
        sentences = sentences.map(lambda sentence: sentence._replace(arcs=[], tags=[]))
    has_words = Part.WORDS in parts or any(sentence.arcs for sentence in sentences)
    trees = [upright_tree(sentence) for sentence in sentences if sentence.vertices]
    words = [Panel("Words", words_in_two_rows(alignment, sentences))] if has_words else []

    has_features = unfolded and not (alignment.source.structures and alignment.target.structures)  # they need a line
    if has_features or any(box.width > room.wide for box in [*(panel.box for panel in words), *trees]):
        return [*f_structures, *_sideways_panels(alignment, sentences, has_words, room)]
    if not trees:
        return [*words, *f_structures]
    return [*words, *f_structures, Panel("Trees", _side_by_side(trees, room))]


def _f_structure_panels(
    marked: Sides[MarkedAnalysis], unfolded: bool, near: Sides[Surroundings | None], room: Room
) -> list[Panel]:
    """One panel; or none, if neither side has f-structures."""
    boxes = []
    for side, shown in zip(marked, near, strict=True):
        if side.analysis.structures:
            boxes.append(draw_f_structure(side, unfolded, shown.predicates if shown else ()))
    if not boxes:
        return []
    return [Panel("F-structures", _side_by_side(boxes, room))]


def _sideways_panels(alignment: Alignment, sentences: Sides[DrawnSentence], has_words: bool, room: Room) -> list[Panel]:
    """One panel for all; or, if that would be too wide, one for the words and one for each constituent tree."""
    together = trees_face_to_face(alignment, sentences)
    if together.width <= room.widest:
        has_tree = any(sentence.vertices or sentence.arcs for sentence in sentences)
        return [Panel("Trees and words" if has_tree else "Words", together)]
    bare = sentences.map(lambda sentence: sentence._replace(vertices=[]))
    apart = [Panel("Words", trees_face_to_face(alignment, bare))] if has_words else []
    for side in Side:
        if sentences.on(side).vertices:
            apart.append(Panel(f"{side.capitalize()} tree", tree_alone(sentences.on(side))))
    return apart


def _side_by_side(boxes: list[Box], room: Room) -> Box:
    """The boxes in a row if there is room for that, or more than for a column; and else one under another."""
    if sum(box.width for box in boxes) / room.wide <= max(1, sum(box.height for box in boxes) / room.tall):
        return row(boxes, gap=40)
    return column(boxes, gap=24)


def legend(alignment: Alignment) -> Box:
    """A row that says what the marks in this alignment's picture mean."""
    plain = Mark("1", colour=0, keys=())
    links_only_phrases = not alignment.links and (alignment.constituents or not alignment.source.predicates)
    meanings = {plain: "linked phrases" if links_only_phrases else "linked predicates"}
    if not links_only_phrases:
        meanings[plain._replace(is_merge=True)] = "several as one"
        meanings[plain._replace(is_loose=True)] = "not parallel"
        if alignment.constituents:
            meanings[plain._replace(label="1a")] = "linked constituents"
    kinds = [link.kind for link in alignment.links] + [link.kind for link in alignment.constituents]
    if LinkType.FUZZY in kinds + [score.kind for score in alignment.word_scores.values()]:
        meanings[plain._replace(is_possible=True)] = "or dashed: only possible"

    entries = []
    for mark, meaning in meanings.items():
        entries.append(row([badge(mark), text(meaning, "small")], gap=4, centred=True))
    entries += [text("grey line: links just the words", "small"), text("grey text: unlinked", "small off")]
    return row(entries, gap=16, centred=True)
