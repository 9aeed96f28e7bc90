"""A sentence's words and tree as labels that have no place yet, and the lines between linked words."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import LinkType
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Sides
from lfgalign.view.marks import Mark, MarkedAnalysis, word_link_key
from lfgalign.view.picture.boxes import Box, Pick, pointable, text, with_badge


class Vertex(NamedTuple):
    """A node of a drawn tree: a constituent, or a predicate of a dependency tree. Mothers come before daughters.

    Attributes:
        label: Its category or function.
        mother: Her position among the vertices; None for a root.
        word: The word that it stands over. A vertex without one stands over its daughters.
        secondary: The vertices that it has a dotted line to, for a secondary edge or a shared argument.
    """

    label: Box
    mother: int | None
    word: int | None
    secondary: Sequence[int] = ()


class DrawnSentence(NamedTuple):
    """The parts of one side's picture.

    Attributes:
        words: A label for each word.
        vertices: The tree; empty if there is none.
        word_marks: The marks of the words that introduce linked predicates.
        is_right_to_left: Whether its first word belongs on the right.
    """

    words: list[Box]
    vertices: list[Vertex]
    word_marks: dict[int, Mark]
    is_right_to_left: bool


def draw_sentence(marked: MarkedAnalysis) -> DrawnSentence:
    """Label one side's words and tree. Input with neither a c-structure nor f-structures gets a dependency tree."""
    analysis = marked.analysis
    if analysis.tree:
        vertices = _constituent_vertices(marked)
    elif analysis.structures:
        vertices = []
    else:
        vertices = _dependency_vertices(marked)
    return DrawnSentence(_word_labels(marked), vertices, marked.word_marks, _is_right_to_left(analysis.text))


def _is_right_to_left(sentence: str) -> bool:
    """Are most of its letters in a script such as Hebrew or Arabic?"""
    directions = Counter(map(unicodedata.bidirectional, sentence))
    return directions["R"] + directions["AL"] > directions["L"]


def _word_labels(marked: MarkedAnalysis) -> list[Box]:
    """Each word, with the badge of its predicate's link. It also lights up with the linked phrases over it."""
    id_of_word = _ids_of_words(marked.analysis)
    phrase_keys = marked.keys_over_words()
    labels = []
    for position, word in enumerate(marked.analysis.words):
        mark = marked.word_marks.get(position)
        keys = list(mark.keys) if mark else []
        keys += marked.word_keys.get(position, [])
        pick = Pick(marked.side, id_of_word[position]) if position in id_of_word else None
        label = with_badge(text(word.form, "word"), mark, gap=3)
        labels.append(pointable(label, keys, pick, lit_by=phrase_keys[position]))
    return labels


def _ids_of_words(analysis: Analysis) -> dict[int | None, str]:
    """What a click on a word chooses: the first predicate that it introduces; or its leaf, if there are none at all."""
    if not analysis.predicates:
        return {node.word: node.id for node in analysis.tree}
    ids: dict[int | None, str] = {}
    for predicate in analysis.predicates:
        ids.setdefault(predicate.word, predicate.id)
    return ids


def _constituent_vertices(marked: MarkedAnalysis) -> list[Vertex]:
    """The c-structure, labelled with categories. A leaf without a mark of its own lights up with its word."""
    analysis = marked.analysis
    mother_of = {}
    for position, node in enumerate(analysis.tree):
        for daughter in node.children:
            mother_of[daughter] = position

    vertices = []
    for position, node in enumerate(analysis.tree):
        mark = marked.node_marks.get(position)
        keys: Sequence[str] = ()
        if mark:
            keys = mark.keys
        elif node.word is not None:
            keys = marked.word_keys.get(node.word, ())
        can_be_picked = node.id and not analysis.predicates  # where there are predicates, review links those
        pick = Pick(marked.side, node.id) if can_be_picked else None
        label = pointable(with_badge(text(node.category), mark, gap=2), keys, pick)
        secondary = [edge.node for edge in node.secondary]
        vertices.append(Vertex(label, mother_of.get(position), node.word, secondary))
    return vertices


def _dependency_vertices(marked: MarkedAnalysis) -> list[Vertex]:
    """The predicate graph, labelled with functions. A shared argument has a dotted line to each further governor."""
    analysis = marked.analysis
    graph = graph_of(analysis)
    vertex_of = {node: vertex for vertex, node in enumerate(graph.order)}
    further_governors: dict[int, set[int]] = {}
    for governor in graph.order:
        for argument in analysis.predicates[governor].arguments:
            if governor != graph.governor[argument.node]:
                further_governors.setdefault(argument.node, set()).add(vertex_of[governor])

    vertices = []
    for node in graph.order:
        predicate = analysis.predicates[node]
        mark = marked.predicate_marks.get(node)
        function = text(graph.attachment[node].function)
        label = pointable(function, mark.keys if mark else (), Pick(marked.side, predicate.id))
        governor = graph.governor[node]
        mother = None if governor == SENTENCE else vertex_of[governor]
        vertices.append(Vertex(label, mother, predicate.word, sorted(further_governors.get(node, ()))))
    return vertices


def word_link_lines(alignment: Alignment, sentences: Sides[DrawnSentence], route: Callable[[int, int], str]) -> str:
    """The SVG of a line for each word link: in the colour of the two words' predicate link, or else grey.

    `route` gives the SVG path from a source word to a target word, by their positions.
    """
    fuzzy_links = {link for link, (_, kind) in alignment.word_scores.items() if kind == LinkType.FUZZY}
    lines = []
    for number, (source_word, target_word) in enumerate(alignment.word_links):
        keys = [word_link_key(number)]
        mark = sentences.source.word_marks.get(source_word)
        if mark and mark == sentences.target.word_marks.get(target_word):
            keys += mark.keys
            classes = f"c{mark.colour}"
            is_loose = mark.is_loose
        else:
            classes = "tie"
            is_loose = (source_word, target_word) in fuzzy_links
        if is_loose:
            classes += " loose"
        lines.append(f'<path class="{classes}" data-r="{" ".join(keys)}" d="{route(source_word, target_word)}"/>')
    return "".join(lines)
