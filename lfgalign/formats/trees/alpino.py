"""Alpino XML: nested `<node>` elements, each with its relation to its mother. A word's `begin` is its position.

    <alpino_ds>
      <node id="0" rel="top" cat="smain">
        <node id="1" rel="su" begin="0" word="Ik" pos="noun" index="1"/>
        <node id="2" rel="hd" begin="1" word="wil" pos="verb"/>
        <node id="3" rel="vc" cat="inf">
          <node id="4" rel="su" index="1"/>
          <node id="5" rel="hd" begin="2" word="slapen" pos="verb"/>
        </node>
      </node>
    </alpino_ds>

Node 4 is a copy: an empty node that shares another's `index`. It stands for a secondary edge from node 3 to node 1.
"""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.files import named_after_file
from lfgalign.formats.text.xml import Element, attributes, elements, escape
from lfgalign.formats.trees import building
from lfgalign.formats.trees.building import DraftEdge, DraftNode
from lfgalign.model.analysis import Analysis, SecondaryEdge, Sentence, Unreadable
from lfgalign.model.errors import input_error

SIGN = r"\A\s*(?=<)(?s:.*)<alpino_ds\b"  # XML with this element
OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<treebank>\n'
CLOSING = "</treebank>\n"

_NO_FEATURES = ("id", "rel", "begin", "end", "index", "word", "pos", "lemma", "cat")  # of the attributes of a word
_MAX_INDENT = 40  # levels


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. One without an id is named after the file."""
    for name, element in named_after_file(path, elements(path, ["alpino_ds"], encoding)):
        yield _sentence(_id_of(element) or name, element, path, profile)


def _id_of(element: Element) -> str | None:
    if id := element.attributes.get("id"):
        return id
    for sentence in element.below("sentence"):
        if id := sentence.attributes.get("sentid"):
            return id
    return None


def _sentence(id: str, element: Element, path: Path, profile: Profile) -> Sentence | Unreadable:
    nodes = list(element.below("node"))
    for number, node in enumerate(nodes):
        if "word" in node.attributes and not node.attributes.get("begin", "").isdecimal():
            return Unreadable(id, str(input_error(path, "this word has no position (begin)", node.line)))
        node.attributes.setdefault("id", f"n{number}")
    return building.sentence(id, _drafts(nodes), path, element.line, profile, node_prefix=f"{id}_")


def _is_copy(node: Element) -> bool:
    return "word" not in node.attributes and "cat" not in node.attributes and not node.children


def _phrases_then_words(node: Element) -> float:
    return float(node.attributes["begin"]) if "word" in node.attributes else -1


def _drafts(nodes: list[Element]) -> list[DraftNode]:
    """A draft for each node but the copies, which become secondary edges of their originals."""
    originals = [node for node in nodes if not _is_copy(node)]
    originals.sort(key=_phrases_then_words)
    drafts = []
    by_index = {}
    for node in originals:
        draft = _draft(node)
        drafts.append(draft)
        if index := node.attributes.get("index"):
            by_index[index] = draft
    for mother in originals:
        for daughter in mother.children:
            index = daughter.attributes.get("index")
            if index in by_index and _is_copy(daughter):
                by_index[index].secondary.append(DraftEdge(daughter.attributes.get("rel", ""), mother.attributes["id"]))
    return drafts


def _draft(node: Element) -> DraftNode:
    values = node.attributes
    edges = []
    for daughter in node.children:
        if daughter.tag == "node" and not _is_copy(daughter):
            edges.append(DraftEdge(daughter.attributes.get("rel", ""), daughter.attributes["id"]))
    if "word" not in values:
        return DraftNode(values["id"], values.get("cat", ""), node.line, edges=edges)
    return DraftNode(
        id=values["id"],
        category=values.get("pos", values.get("pt", "")),
        line=node.line,
        form=values["word"],
        lemma=values.get("lemma") or values.get("root", ""),
        features=building.features_among(values, _NO_FEATURES),
        edges=edges,
    )


def write(analysis: Analysis, lost: set[str]) -> str:
    """The `<alpino_ds>` element of one tree. What the format cannot hold is added to `lost`."""
    nodes = _NodeWriter(analysis, lost)
    lines = [f'<alpino_ds version="1.3"{attributes({"id": analysis.id})}>']
    for position, depth, is_leaving in _walk(analysis):
        indent = "  " * min(depth + 1, _MAX_INDENT)
        if analysis.tree[position].word is not None:
            lines.append(indent + nodes.leaf(position))
        elif is_leaving:
            for copy in nodes.copies_under(position):
                lines.append(f"{indent}  {copy}")
            lines.append(f"{indent}</node>")
        else:
            lines.append(indent + nodes.start_of_phrase(position))
    lines.append(f"  <sentence{attributes({'sentid': analysis.id})}>{escape(analysis.text)}</sentence>")
    lines.append("</alpino_ds>")
    return "\n".join(lines) + "\n"


def _walk(analysis: Analysis) -> Iterator[tuple[int, int, bool]]:
    """Go through a tree as its tags are written: a leaf once, and a phrase before and after its daughters.

    Yields each node's position, its depth, and whether the walk is leaving it.
    """
    stack = [(0, 0, False)]
    while stack:
        position, depth, is_leaving = stack.pop()
        yield position, depth, is_leaving
        node = analysis.tree[position]
        if node.word is None and not is_leaving:
            stack.append((position, depth, True))
            for daughter in reversed(node.children):
                stack.append((daughter, depth + 1, False))


class _NodeWriter:
    """The `<node>` tags of one tree. Its methods take the position of a node."""

    def __init__(self, analysis: Analysis, lost: set[str]) -> None:
        self._analysis = analysis
        self._yields = analysis.yields()
        self._index_of: dict[int, str] = {}  # for each node with further mothers
        self._copies: dict[int, list[SecondaryEdge]] = {}  # for each such mother, the edges down to those nodes
        for position, node in enumerate(analysis.tree):
            if node.secondary:
                self._index_of[position] = str(len(self._index_of) + 1)
            for edge in node.secondary:
                if analysis.tree[edge.node].word is None:
                    self._copies.setdefault(edge.node, []).append(SecondaryEdge(edge.function, position))
                else:
                    lost.add("secondary edges to a word")

    def start_of_phrase(self, position: int) -> str:
        values = self._attributes(position, self._id(position), self._relation(position))
        values["cat"] = self._analysis.tree[position].category
        return f"<node{attributes(values)}>"

    def leaf(self, position: int) -> str:
        node = self._analysis.tree[position]
        assert node.word is not None
        word = self._analysis.words[node.word]
        values = self._attributes(position, self._id(position), self._relation(position))
        values |= {"word": word.form, "lemma": word.lemma, "pos": node.category}
        values |= building.feature_attributes(word, _NO_FEATURES)
        return f"<node{attributes(values)}/>"

    def copies_under(self, mother: int) -> Iterator[str]:
        for number, edge in enumerate(self._copies.get(mother, ()), 1):
            values = self._attributes(edge.node, f"{self._id(mother)}-copy{number}", edge.function)
            yield f"<node{attributes(values)}/>"

    def _id(self, position: int) -> str:
        return self._analysis.node_name(position).removeprefix(f"{self._analysis.id}_")

    def _relation(self, position: int) -> str:
        return self._analysis.tree[position].function or ("top" if position == 0 else "--")

    def _attributes(self, position: int, id: str, relation: str) -> dict[str, str]:
        """What phrases, words and copies all have. A copy has the span and the index of its original."""
        values = {"id": id, "rel": relation}
        if words := self._yields[position]:
            values["begin"] = str(min(words))
            values["end"] = str(max(words) + 1)
        if position in self._index_of:
            values["index"] = self._index_of[position]
        return values
