"""The XML of the Stockholm TreeAligner: links between the nodes of two treebanks."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.formats.files import read_opening
from lfgalign.formats.xml import Element, attributes, elements
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import input_error


class NodeLink(NamedTuple):
    """`kind` is `good`, `fuzzy`, a type of the file's own, or `sentence` for a `<sen-align>`."""

    source: str
    target: str
    kind: str = "good"
    probability: float | None = None
    line: int = 0


class NodeLinks(NamedTuple):
    treebanks: tuple[str, str]  # as the file names them, which may be out of date
    links: list[NodeLink]

    def swapped(self) -> "NodeLinks":
        links = [link._replace(source=link.target, target=link.source) for link in self.links]
        return NodeLinks((self.treebanks[1], self.treebanks[0]), links)

    def order_by_name(self, source: str | Path, target: str | Path) -> bool | None:
        """Do the files' names show that the source comes first here? None if they do not tell."""
        own, given = (
            [str(p).replace("\\", "/").rpartition("/")[2] for p in pair] for pair in (self.treebanks, (source, target))
        )
        straight, crossed = (own[0] == given[0]) + (own[1] == given[1]), (own[0] == given[1]) + (own[1] == given[0])
        return None if straight == crossed else straight > crossed


def is_treealigner(path: Path) -> bool:
    return read_opening(path).startswith("<")


def read_treealigner(path: Path, encoding: str | None = None) -> NodeLinks:
    """A link's two nodes may come in any order, so they are told apart by their treebank."""
    treebanks: dict[str, str] = {}
    links = []
    for element in elements(path, ("treebank", "align", "sen-align"), encoding):
        if element.tag == "treebank":
            treebanks[element.attributes.get("id", "")] = element.attributes.get("filename", "")
        elif len(treebanks) == 2:
            links += _links(element, list(treebanks), path)
    if len(treebanks) != 2:
        raise input_error(
            path, f"a TreeAligner file names two treebanks with different ids; this names {len(treebanks)}"
        )
    first, second = treebanks.values()
    return NodeLinks((first, second), links)


def _links(element: Element, treebanks: list[str], path: Path) -> list[NodeLink]:
    ends: dict[str, list[str]] = {id: [] for id in treebanks}
    for node in element.below("node"):
        if node.attributes.get("treebank_id") not in ends or not node.attributes.get("node_id"):
            raise input_error(path, f"a node needs a node_id, and a treebank_id of {' or '.join(treebanks)}", node.line)
        ends[node.attributes["treebank_id"]].append(node.attributes["node_id"])
    sources, targets = ends.values()
    if element.tag == "align" and not (sources and targets):
        raise input_error(path, "a link needs a node of each treebank", element.line)
    try:
        probability = float(element.attributes["prob"]) if "prob" in element.attributes else None
    except ValueError:
        raise input_error(
            path, f"the probability {element.attributes['prob']!r} is not a number", element.line
        ) from None
    kind = element.attributes.get("type", "good") if element.tag == "align" else "sentence"
    return [NodeLink(source, target, kind, probability, element.line) for source in sources for target in targets]


def node_links(alignment: Alignment) -> Iterator[NodeLink]:
    """An alignment's constituent and word links, one for each pair of nodes."""
    source, target = alignment.source, alignment.target
    found: dict[tuple[str, str], NodeLink] = {}
    left, right = word_names(source), word_names(target)
    scores = {
        (source.predicates[p].word, target.predicates[q].word): (link.score, "fuzzy" if link.breaks else "good")
        for link in alignment.links
        for p in link.source
        for q in link.target
    }
    by_phi = {p: link for link in alignment.links for p in link.source}
    for nodes in alignment.constituents:
        link = by_phi.get(source.tree[nodes.source[0]].predicate)  # type: ignore[arg-type]
        score, kind = (link.score, "fuzzy" if link.breaks else "good") if link else (nodes.score, nodes.kind)
        for names in ((source.node_name(a), target.node_name(b)) for a in nodes.source for b in nodes.target):
            found[names] = NodeLink(*names, kind, score)
    for i, j in alignment.word_links:
        score, kind = alignment.word_scores.get((i, j)) or scores.get((i, j)) or (None, "fuzzy")
        found.setdefault((left[i], right[j]), NodeLink(left[i], right[j], kind, score))
    return iter(found.values())


def word_names(analysis: Analysis) -> list[str]:
    """Each word's node. Without a tree, the words' own ids stand in."""
    names = [f"{analysis.id}_{word.id}" for word in analysis.words]
    for index, node in enumerate(analysis.tree):
        if node.word is not None:
            names[node.word] = analysis.node_name(index)
    return names


def open_sta(out: TextIO, _: int, treebanks: Sequence[str | Path]) -> None:
    out.write('<?xml version="1.0" encoding="UTF-8"?>\n<treealign subversion="3" version="2">\n<head>\n<treebanks>\n')
    for id, path in zip(("source", "target"), treebanks, strict=True):
        out.write(f"  <treebank{attributes({'id': id, 'language': 'Unknown', 'filename': str(path)})}/>\n")
    out.write("</treebanks>\n<alignment-features>\n")
    for name, colour, meaning in (("good", "#33aa33", "Exact translation"), ("fuzzy", "#dd5533", "Loose translation")):
        out.write(f'  <alignment-feature color="{colour}" name="{name}">{meaning}</alignment-feature>\n')
    out.write("</alignment-features>\n</head>\n<alignments>\n")


def write_sta(result: Result, out: TextIO) -> None:
    for link in node_links(result.best) if result.best else ():
        write_link(link, out)


def write_link(link: NodeLink, out: TextIO) -> None:
    probability = {} if link.probability is None else {"prob": f"{link.probability:.4f}"}
    out.write(f"  <align{attributes({'type': link.kind, **probability, 'author': 'lfgalign'})}>\n")
    for treebank, node in (("source", link.source), ("target", link.target)):
        out.write(f"    <node{attributes({'treebank_id': treebank, 'node_id': node})}/>\n")
    out.write("  </align>\n")


def close_sta(out: TextIO) -> None:
    out.write("</alignments>\n</treealign>\n")
