"""TIGER-XML: each sentence lists its terminals and its nonterminals, and edges name daughters by their ids.

    <s id="s1"><graph root="s1_500">
      <terminals> <t id="s1_1" word="Dogs" pos="NN"/> <t id="s1_2" word="bark" pos="VB"/> </terminals>
      <nonterminals>
        <nt id="s1_500" cat="S"> <edge label="SB" idref="s1_1"/> <edge label="HD" idref="s1_2"/> </nt>
      </nonterminals>
    </graph></s>

A secondary edge, `<secedge>`, stands in the dependant, and points at its further mother.
"""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats import trees
from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees import Draft, DraftEdge
from lfgalign.formats.xml import Element, attributes, elements
from lfgalign.model.analysis import Analysis, Sentence, Unreadable

SIGN = r"\A\s*(?=<)(?s:.*)<(?:\w+:)?(?:terminals|corpus)\b"  # XML with one of these two elements
OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<corpus id="treebank">\n<body>\n'
CLOSING = "</body>\n</corpus>\n"

_NO_FEATURES = ("id", "word", "pos", "lemma")  # of the attributes of a terminal
_UNKNOWN_LEMMAS = ("--", "<unknown>", "unknown")


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. One without an id is named by its position: `s1`, `s2` and so on."""
    for number, element in enumerate(elements(path, ["s"], encoding), 1):
        id = element.attributes.get("id") or f"s{number}"
        drafts = [*map(_terminal, element.below("t")), *map(_nonterminal, element.below("nt"))]
        yield trees.sentence(id, drafts, path, element.line, profile)


def _terminal(element: Element) -> Draft:
    values = element.attributes
    lemma = values.get("lemma") or values.get("root", "")
    return Draft(
        id=values.get("id", ""),
        category=values.get("pos", ""),
        line=element.line,
        form=values.get("word", ""),
        lemma="" if lemma in _UNKNOWN_LEMMAS else lemma,
        features=trees.features_among(values, _NO_FEATURES),
        secondary=_edges(element, "secedge"),
    )


def _nonterminal(element: Element) -> Draft:
    return Draft(
        id=element.attributes.get("id", ""),
        category=element.attributes.get("cat", ""),
        line=element.line,
        edges=_edges(element, "edge"),
        secondary=_edges(element, "secedge"),
    )


def _edges(node: Element, tag: str) -> list[DraftEdge]:
    edges = []
    for edge in node.below(tag):
        edges.append(DraftEdge(edge.attributes.get("label", ""), edge.attributes.get("idref", "")))
    return edges


def write(analysis: Analysis, lost: set[str]) -> str:
    """The `<s>` element of one tree. What the format cannot hold is added to `lost`."""
    leaves = []  # each with its word first, to sort them by
    phrases = []
    for position, node in enumerate(analysis.tree):
        if node.word is None:
            phrases.append(position)
        else:
            leaves.append((node.word, position))
    if len(leaves) > len(analysis.words):
        lost.add("words shared by two leaves (each leaf gets the word)")

    lines = [f"<s{attributes({'id': analysis.id})}>", f"  <graph{attributes({'root': analysis.node_name(0)})}>"]
    lines.append("    <terminals>")
    for word_position, leaf in sorted(leaves):
        word = analysis.words[word_position]
        values = {"word": word.form, "lemma": word.lemma, "pos": analysis.tree[leaf].category}
        lines += _node_lines("t", values | trees.feature_attributes(word, _NO_FEATURES), analysis, leaf)
    lines += ["    </terminals>", "    <nonterminals>"]
    for phrase in phrases:
        lines += _node_lines("nt", {"cat": analysis.tree[phrase].category}, analysis, phrase)
    lines += ["    </nonterminals>", "  </graph>", "</s>"]
    return "\n".join(lines) + "\n"


def _node_lines(tag: str, values: dict[str, str], analysis: Analysis, position: int) -> list[str]:
    """The element of the node at this position, with its id, the attributes in `values`, and its edges."""
    node = analysis.tree[position]
    edges = []
    for daughter in node.children:
        edges.append(_edge_line("edge", analysis.tree[daughter].function or "--", analysis.node_name(daughter)))
    for edge in node.secondary:
        edges.append(_edge_line("secedge", edge.function, analysis.node_name(edge.node)))
    start = f"      <{tag}{attributes({'id': analysis.node_name(position), **values})}"
    if not edges:
        return [f"{start}/>"]
    return [f"{start}>", *edges, f"      </{tag}>"]


def _edge_line(tag: str, label: str, node_name: str) -> str:
    return f"        <{tag}{attributes({'label': label, 'idref': node_name})}/>"
