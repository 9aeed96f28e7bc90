"""The XML of the Stockholm TreeAligner: links between the nodes of two treebanks, which are files of their own.

    <treebank id="de" filename="de.xml"/>
    <treebank id="es" filename="es.xml"/>
    <align type="good">
      <node treebank_id="de" node_id="s1_500"/>
      <node treebank_id="es" node_id="s1_502"/>
    </align>

A `<sen-align>` is written like an `<align>`, and says which sentences translate each other.
`treealigner_writer` writes the format.
"""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links.tree_files import origin_of
from lfgalign.formats.parallel.opus import is_opus
from lfgalign.formats.text.files import read_opening
from lfgalign.formats.text.xml import Element, elements
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

SENTENCE_LINK = "sentence"  # the kind of a `<sen-align>`
AUTHOR = "lfgalign"  # of the links that we write

_LINK_TYPES = {link_type.value: link_type for link_type in LinkType}


class NodeLink(NamedTuple):
    """A link between two nodes, by their ids in the file.

    Attributes:
        kind: A `LinkType`, a type of the file's own, or `SENTENCE_LINK`.
        line: Where it stands in its file, for messages.
        attributes: All that its element says, such as its `author`.
    """

    source: str
    target: str
    kind: LinkType | str = LinkType.GOOD
    probability: float | None = None
    line: int = 0
    attributes: tuple[tuple[str, str], ...] = ()

    @property
    def ends(self) -> Sides[str]:
        return Sides(self.source, self.target)

    def swapped(self) -> "NodeLink":
        return self._replace(source=self.target, target=self.source)


class NodeLinks(NamedTuple):
    """A TreeAligner file. Its source is the treebank that it names first, which need not be the user's source."""

    treebanks: Sides[str]  # the paths as the file has them, which may be out of date
    links: list[NodeLink]
    is_former: bool = False  # written by release 0.1, which signed its links and linked no sentences

    def swapped(self) -> "NodeLinks":
        """The same links, with source and target exchanged."""
        return NodeLinks(self.treebanks.swapped(), list(map(NodeLink.swapped, self.links)), self.is_former)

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
    """The last part of a path, which may be from Windows; for a file of trees that we wrote, their treebank's."""
    _folder, _, name = str(path).replace("\\", "/").rpartition("/")
    return origin_of(name)


def is_treealigner(path: Path) -> bool:
    """Of the files that hold links between words or nodes, only TreeAligner's are XML."""
    return read_opening(path).startswith("<")


def read_treealigner(path: Path, encoding: str | None = None) -> NodeLinks:
    """The links of a file, in order. One that has several nodes on a side gives a link for each pair of them."""
    if is_opus(path):
        raise input_error(path, "this is an OPUS alignment of sentences, not of their words; give it as --pairs")
    file_names: dict[str, str] = {}  # by the id of the treebank
    links: list[NodeLink] = []
    is_signed = False
    for element in elements(path, ("treebank", "align", "sen-align"), encoding):
        if element.tag == "treebank":
            file_names[element.attributes.get("id", "")] = element.attributes.get("filename", "")
        elif len(file_names) == 2:
            links += _links(element, list(file_names), path)
            is_signed = is_signed or element.attributes.get("author") == AUTHOR
    if len(file_names) != 2:
        cause = f"a TreeAligner file names two treebanks with different ids; this names {len(file_names)}"
        raise input_error(path, cause)
    is_former = is_signed and all(link.kind != SENTENCE_LINK for link in links)
    return NodeLinks(Sides(*file_names.values()), links, is_former)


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
        yield NodeLink(source, target, kind, probability, element.line, tuple(element.attributes.items()))


def _probability(element: Element, path: Path) -> float | None:
    text = element.attributes.get("prob")
    if text is None:
        return None
    try:
        return float(text)
    except ValueError:
        raise input_error(path, f"the probability {text!r} is not a number", element.line) from None


def leaves_of_words(analysis: Analysis) -> dict[int, int]:
    """For each word's position, that of the leaf which stands for it in links: the last, if several share it."""
    return {node.word: position for position, node in enumerate(analysis.tree) if node.word is not None}
