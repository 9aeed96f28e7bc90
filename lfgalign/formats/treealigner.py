"""The XML of the Stockholm TreeAligner: links between the nodes of two treebanks, which are files of their own.

    <treebank id="de" filename="de.xml"/>
    <treebank id="es" filename="es.xml"/>
    <align type="good">
      <node treebank_id="de" node_id="s1_500"/>
      <node treebank_id="es" node_id="s1_502"/>
    </align>

A `<sen-align>` is written like an `<align>`, and says which sentences translate each other.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.formats.files import read_opening
from lfgalign.formats.xml import Element, attributes, elements
from lfgalign.model.alignment import Alignment, Link, Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

SENTENCE_LINK = "sentence"  # the kind of a `<sen-align>`

_LINK_TYPES = {link_type.value: link_type for link_type in LinkType}
_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<treebanks>
  <treebank{source}/>
  <treebank{target}/>
</treebanks>
<alignment-features>
  <alignment-feature color="#33aa33" name="good">Exact translation</alignment-feature>
  <alignment-feature color="#dd5533" name="fuzzy">Loose translation</alignment-feature>
</alignment-features>
</head>
<alignments>
"""


class NodeLink(NamedTuple):
    """A link between two nodes, by the names that `Analysis.node_name` gives them.

    Attributes:
        kind: A `LinkType`, a type of the file's own, or `SENTENCE_LINK`.
        line: Where it stands in its file, for messages.
    """

    source: str
    target: str
    kind: LinkType | str = LinkType.GOOD
    probability: float | None = None
    line: int = 0

    @property
    def ends(self) -> Sides[str]:
        return Sides(self.source, self.target)

    def swapped(self) -> "NodeLink":
        return self._replace(source=self.target, target=self.source)


class NodeLinks(NamedTuple):
    """A TreeAligner file. Its source is the treebank that it names first, which need not be the user's source."""

    treebanks: Sides[str]  # the paths as the file has them, which may be out of date
    links: list[NodeLink]

    def swapped(self) -> "NodeLinks":
        """The same links, with source and target exchanged."""
        return NodeLinks(self.treebanks.swapped(), list(map(NodeLink.swapped, self.links)))

    def order_by_name(self, source: str | Path, target: str | Path) -> bool | None:
        """Do the names of the files show that `source` is the source here too? None if they do not tell."""
        named = self.treebanks.map(_file_name)
        given = Sides(_file_name(source), _file_name(target))
        straight = (named.source == given.source) + (named.target == given.target)
        crossed = (named.source == given.target) + (named.target == given.source)
        if straight == crossed:
            return None
        return straight > crossed


def _file_name(path: str | Path) -> str:
    """The last part of a path, which may have been written on Windows."""
    _folder, _, name = str(path).replace("\\", "/").rpartition("/")
    return name


def is_treealigner(path: Path) -> bool:
    """Of the files that hold links or pairs, only TreeAligner's are XML."""
    return read_opening(path).startswith("<")


def read_treealigner(path: Path, encoding: str | None = None) -> NodeLinks:
    """The links of a file, in order. One that has several nodes on a side gives a link for each pair of them."""
    file_names: dict[str, str] = {}  # by the id of the treebank
    links: list[NodeLink] = []
    for element in elements(path, ("treebank", "align", "sen-align"), encoding):
        if element.tag == "treebank":
            file_names[element.attributes.get("id", "")] = element.attributes.get("filename", "")
        elif len(file_names) == 2:
            links += _links(element, list(file_names), path)
    if len(file_names) != 2:
        cause = f"a TreeAligner file names two treebanks with different ids; this names {len(file_names)}"
        raise input_error(path, cause)
    return NodeLinks(Sides(*file_names.values()), links)


def _links(element: Element, treebank_ids: list[str], path: Path) -> Iterator[NodeLink]:
    """The links of an `<align>` or `<sen-align>`. Its nodes may come in any order, and go by their `treebank_id`."""
    sources: list[str] = []
    targets: list[str] = []
    nodes_of = dict(zip(treebank_ids, (sources, targets), strict=True))
    for node in element.below("node"):
        treebank_id, node_id = node.attributes.get("treebank_id"), node.attributes.get("node_id")
        if treebank_id not in nodes_of or not node_id:
            cause = f"a node needs a node_id, and a treebank_id of {' or '.join(treebank_ids)}"
            raise input_error(path, cause, node.line)
        nodes_of[treebank_id].append(node_id)

    kind = SENTENCE_LINK
    if element.tag == "align":
        if not sources or not targets:
            raise input_error(path, "a link needs a node of each treebank", element.line)
        type_name = element.attributes.get("type", LinkType.GOOD)
        kind = _LINK_TYPES.get(type_name, type_name)
    probability = _probability(element, path)
    for source, target in product(sources, targets):
        yield NodeLink(source, target, kind, probability, element.line)


def _probability(element: Element, path: Path) -> float | None:
    text = element.attributes.get("prob")
    if text is None:
        return None
    try:
        return float(text)
    except ValueError:
        raise input_error(path, f"the probability {text!r} is not a number", element.line) from None


def node_links(alignment: Alignment) -> Iterator[NodeLink]:
    """An alignment's constituent links and then its word links, once for each pair of nodes."""
    links = {}
    for link in _constituent_links(alignment):
        links[link.source, link.target] = link
    for link in _word_links(alignment):
        links.setdefault((link.source, link.target), link)
    return iter(links.values())


def _type_of(link: Link) -> LinkType:
    return LinkType.FUZZY if link.breaks else LinkType.GOOD


def _constituent_links(alignment: Alignment) -> Iterator[NodeLink]:
    """Linked nodes get the type and score of the link between their predicates, or else the classifier's."""
    source, target = alignment.source, alignment.target
    link_of: dict[int | None, Link] = {}  # for each source predicate
    for link in alignment.links:
        for predicate in link.source:
            link_of[predicate] = link
    for nodes in alignment.constituents:
        kind, score = nodes.kind, nodes.score
        if predicate_link := link_of.get(source.tree[nodes.source[0]].predicate):
            kind, score = _type_of(predicate_link), predicate_link.score
        for source_node, target_node in product(nodes.source, nodes.target):
            yield NodeLink(source.node_name(source_node), target.node_name(target_node), kind, score)


def _word_links(alignment: Alignment) -> Iterator[NodeLink]:
    """Linked words get the classifier's type and score, or those of the link between their predicates.

    Any others, which are function words, are fuzzy and have no score.
    """
    source, target = alignment.source, alignment.target
    link_of = {}  # for each pair of words
    for link in alignment.links:
        for source_member, target_member in product(link.source, link.target):
            link_of[source.predicates[source_member].word, target.predicates[target_member].word] = link
    names = alignment.analyses.map(word_names)
    for words in alignment.word_links:
        score: float | None = None
        kind = LinkType.FUZZY
        if words in alignment.word_scores:
            score, kind = alignment.word_scores[words]
        elif words in link_of:
            score, kind = link_of[words].score, _type_of(link_of[words])
        source_word, target_word = words
        yield NodeLink(names.source[source_word], names.target[target_word], kind, score)


def word_names(analysis: Analysis) -> list[str]:
    """For each word, the name of its leaf. Without a tree, it is made of the sentence's id and the word's."""
    names = [f"{analysis.id}_{word.id}" for word in analysis.words]
    for position, node in enumerate(analysis.tree):
        if node.word is not None:
            names[node.word] = analysis.node_name(position)
    return names


def open_sta(out: TextIO, _: int, treebanks: Sequence[str | Path]) -> None:
    """What stands before the links. `treebanks` are the paths of the source and the target, as it should name them."""
    source_path, target_path = treebanks
    source = attributes({"id": "source", "language": "Unknown", "filename": str(source_path)})
    target = attributes({"id": "target", "language": "Unknown", "filename": str(target_path)})
    out.write(_OPENING.format(source=source, target=target))


def write_sta(result: Result, out: TextIO) -> None:
    """The links of a pair's best candidate."""
    if result.best is not None:
        for link in node_links(result.best):
            write_link(link, out)


def write_link(link: NodeLink, out: TextIO) -> None:
    """One `<align>` element."""
    values = {"type": link.kind}
    if link.probability is not None:
        values["prob"] = f"{link.probability:.4f}"
    values["author"] = "lfgalign"
    out.write(f"  <align{attributes(values)}>\n")
    out.write(f"    <node{attributes({'treebank_id': 'source', 'node_id': link.source})}/>\n")
    out.write(f"    <node{attributes({'treebank_id': 'target', 'node_id': link.target})}/>\n")
    out.write("  </align>\n")


def close_sta(out: TextIO) -> None:
    """What stands after the links."""
    out.write("</alignments>\n</treealign>\n")
