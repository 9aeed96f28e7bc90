"""A sentence's words and tree as labels that have no place yet, and the lines between linked words."""

import textwrap
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Analysis, Constituent, Word
from lfgalign.model.enums import LinkType, WordClass
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.view.marks import Mark, MarkedAnalysis, word_link_key
from lfgalign.view.picture.boxes import Box, Pick, column, low_text, pointable, row, text, with_badge

_FEATURES_ON_A_LINE = 48  # letters


class Vertex(NamedTuple):
    """A node of a drawn constituent tree. Mothers come before daughters.

    Attributes:
        label: Its category, with the label of the edge that leads to it.
        mother: Her position among the vertices; None for a root.
        word: The drawn word that it stands over. A vertex without one stands over its daughters.
        secondary: The vertices that it has a dotted line to, for a secondary edge.
    """

    label: Box
    mother: int | None
    word: int | None
    secondary: Sequence[int] = ()


class Arc(NamedTuple):
    """A dependency between two drawn words. The style is `minor` for a function word, and `second` if it is shared."""

    head: int | None  # None for a root
    dependant: int
    style: str = ""


class Tags(NamedTuple):
    """What stands between a word of a dependency tree and its arc."""

    relation: Box
    word_class: Box


class DrawnSentence(NamedTuple):
    """The parts of one side's picture.

    Attributes:
        words: A label for each word that is drawn, and for each gap where words are left out.
        places: For each word that is drawn, by its position in the sentence, its place among those labels.
        vertices: The constituent tree; empty if there is none.
        arcs: The dependency tree, likewise.
        tags: With a dependency tree, those of each label in `words`.
        word_marks: The marks of the words that introduce linked predicates, by their position in the sentence.
        is_right_to_left: Whether its first word belongs on the right.
    """

    words: list[Box]
    places: dict[int, int]
    vertices: list[Vertex]
    arcs: list[Arc]
    tags: list[Tags]
    word_marks: dict[int, Mark]
    is_right_to_left: bool


def draw_sentence(marked: MarkedAnalysis, unfolded: bool, shown: Collection[int] | None) -> DrawnSentence:
    """Label one side's words and tree. Input with neither a c-structure nor f-structures gets dependency arcs.

    Args:
        marked: The side.
        unfolded: Whether each word has its lemma and features, where no f-structure has them.
        shown: The positions of the words to draw; None for all.
    """
    analysis = marked.analysis
    drawn: list[int | None] = []  # None is a gap
    for position in range(len(analysis.words)):
        if not shown or position in shown:
            drawn.append(position)
        elif not drawn or drawn[-1] is not None:
            drawn.append(None)
    places = {position: place for place, position in enumerate(drawn) if position is not None}
    labels = _word_labels(marked, unfolded and not analysis.structures)
    words = [text("…", "word off") if position is None else labels[position] for position in drawn]

    vertices = _constituent_vertices(marked, places)
    arcs, tags = [], []
    is_annotated = any(word.gloss or word.word_class not in (WordClass.X, WordClass.PUNCT) for word in analysis.words)
    if not analysis.tree and not analysis.structures and (analysis.is_parsed or is_annotated):
        arcs = _arcs(analysis, places) if analysis.is_parsed else []
        tags = [Tags(text(""), text("")) if word is None else _tags(marked, word) for word in drawn]
    return DrawnSentence(words, places, vertices, arcs, tags, marked.word_marks, _is_right_to_left(analysis.text))


def _is_right_to_left(sentence: str) -> bool:
    """Are most of its letters in a script such as Hebrew or Arabic?"""
    directions = Counter(map(unicodedata.bidirectional, sentence))
    return directions["R"] + directions["AL"] > directions["L"]


def _word_labels(marked: MarkedAnalysis, with_features: bool) -> list[Box]:
    """Each word, with the badge of its predicate's link. It also lights up with the linked phrases over it."""
    analysis = marked.analysis
    predicate_ids: dict[int | None, str] = {}
    for predicate in analysis.predicates:
        predicate_ids.setdefault(predicate.word, predicate.id)
    leaf_ids = {node.word: node.id for node in analysis.tree}
    phrase_keys = marked.keys_over_words()
    labels = []
    for position, word in enumerate(analysis.words):
        mark = marked.word_marks.get(position)
        keys = list(mark.keys) if mark else []
        keys += marked.word_keys.get(position, [])
        pick = Pick(marked.side, predicate_ids.get(position, ""), str(position), leaf_ids.get(position, ""))
        label = with_badge(text(word.form, "word"), mark, gap=3)
        if with_features:
            label = column([label, *_feature_lines(word)], flush_right=marked.side == Side.SOURCE)
        labels.append(pointable(label, keys, pick, lit_by=phrase_keys[position]))
    return labels


def _feature_lines(word: Word) -> list[Box]:
    """As `‘dog’ NOUN Number=Plur`. TIGER has `--` for no value."""
    facts = [f"‘{word.lemma}’", word.word_class, word.gloss]
    facts += [f"{name}={value}" for name, value in word.features.items() if value.strip("-")]
    return [low_text(line, "small") for line in textwrap.wrap(" ".join(filter(None, facts)), _FEATURES_ON_A_LINE)]


def _constituent_vertices(marked: MarkedAnalysis, places: dict[int, int]) -> list[Vertex]:
    """The c-structure over the drawn words. A leaf without a mark of its own lights up with its word."""
    analysis = marked.analysis
    is_whole = len(places) == len(analysis.words)
    vertex_of: dict[int, int] = {}
    for position, words in enumerate(analysis.yields()):
        if is_whole or not places.keys().isdisjoint(words):
            vertex_of[position] = len(vertex_of)
    mother_of = {}
    for position, vertex in vertex_of.items():
        for daughter in analysis.tree[position].children:
            mother_of[daughter] = vertex

    vertices = []
    for position in vertex_of:
        node = analysis.tree[position]
        mark = marked.node_marks.get(position)
        keys: Sequence[str] = ()
        if mark:
            keys = mark.keys
        elif node.word is not None:
            keys = marked.word_keys.get(node.word, ())
        pick = Pick(marked.side, node=node.id, leaf="" if node.word is None else str(node.word))
        label = pointable(_node_label(node, mark), keys, pick, lit_by=marked.further_node_keys.get(position, ()))
        secondary = [vertex_of[edge.node] for edge in node.secondary if edge.node in vertex_of]
        word = None if node.word is None else places.get(node.word)
        vertices.append(Vertex(label, mother_of.get(position), word, secondary))
    return vertices


def _node_label(node: Constituent, mark: Mark | None) -> Box:
    """A phrase has its edge's label above it. A leaf has that before it, as there is one on every line."""
    label = with_badge(text(node.category), mark, gap=2)
    if not node.function.strip("-"):
        return label
    if node.word is None:
        return column([low_text(node.function, "edge"), label], gap=-2)
    return row([text(node.function, "edge"), label], gap=3)


def _arcs(analysis: Analysis, places: dict[int, int]) -> list[Arc]:
    """The predicate graph, and from each predicate to its function words. Punctuation gets no arc."""
    graph = graph_of(analysis)
    words = [predicate.word for predicate in analysis.predicates]
    edges: list[tuple[int | None, int | None, str]] = []
    arcs = []
    for node, predicate in enumerate(analysis.predicates):
        if graph.governor[node] == SENTENCE and predicate.word in places:
            arcs.append(Arc(None, places[predicate.word]))
        for dependant in predicate.dependants:
            style = "" if graph.governor[dependant.node] == node else "second"
            edges.append((predicate.word, words[dependant.node], style))
    for position, word in enumerate(analysis.words):
        if word.owner is not None and position not in words and word.word_class != WordClass.PUNCT:
            edges.append((words[word.owner], position, "minor"))
    for head, below, style in edges:
        if head in places and below in places and head != below:
            arcs.append(Arc(places[head], places[below], style))
    return arcs


def _tags(marked: MarkedAnalysis, position: int) -> Tags:
    analysis = marked.analysis
    word = analysis.words[position]
    word_class = text(word.word_class, "small off")
    if not analysis.is_parsed:  # its gloss stands where a function would
        return Tags(text(word.gloss, "edge"), word_class)
    if word.owner is None or analysis.predicates[word.owner].word != position:
        return Tags(text(word.function, "edge off"), word_class)
    mark = marked.predicate_marks.get(word.owner)
    relation = text(graph_of(analysis).attachment[word.owner].function, "edge")
    pick = Pick(marked.side, analysis.predicates[word.owner].id, str(position))
    return Tags(pointable(relation, mark.keys if mark else (), pick), word_class)


def word_link_lines(alignment: Alignment, sentences: Sides[DrawnSentence], route: Callable[[int, int], str]) -> str:
    """The SVG of a line for each word link: in the colour of the two words' predicate link, or else grey.

    `route` gives the SVG path from a source word to a target word, by their places among the drawn words.
    """
    fuzzy_links = {link for link, (_, kind) in alignment.word_scores.items() if kind == LinkType.FUZZY}
    lines = []
    for number, (source_word, target_word) in enumerate(alignment.word_links):
        if source_word not in sentences.source.places or target_word not in sentences.target.places:
            continue
        keys = [word_link_key(number)]
        classes = "tie"
        mark = sentences.source.word_marks.get(source_word)
        if mark and mark == sentences.target.word_marks.get(target_word):
            keys += mark.keys
            classes = f"c{mark.colour}"
        if (source_word, target_word) in fuzzy_links:
            classes += " possible"
        path = route(sentences.source.places[source_word], sentences.target.places[target_word])
        lines.append(f'<path class="{classes}" data-r="{" ".join(keys)}" d="{path}"/>')
    return "".join(lines)
