"""The two treebanks that a TreeAligner file names, as far as scoring needs them: what each node's name stands for."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from lfgalign.formats.folders import composed, read_treebank
from lfgalign.formats.results import Record, read_results
from lfgalign.formats.treealigner import NodeLink, word_names
from lfgalign.model.analysis import Sentence
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Sides


@dataclass
class NodeNames:
    """The nodes of one treebank, in all readings.

    Attributes:
        sentence_of: For each node's name, the id of its sentence.
        leaves: The names of the nodes that are words.
        words_of: For each sentence's id, the names of its first reading's words, by position.
    """

    sentence_of: dict[str, str] = field(default_factory=dict)
    leaves: set[str] = field(default_factory=set)
    words_of: dict[str, dict[int, str]] = field(default_factory=dict)

    def add(self, id: str, sentence: Sentence) -> None:
        """Add a sentence's nodes. Their names get composed accents, as they have in any file of links."""
        for analysis in sentence.readings:
            words = list(map(composed, word_names(analysis)))
            self.leaves.update(words)
            self.words_of.setdefault(id, dict(enumerate(words)))
            self.sentence_of.update(dict.fromkeys(words, id))
            for node in range(len(analysis.tree)):
                self.sentence_of[composed(analysis.node_name(node))] = id

    def name_of_node(self, sentence_id: str, node_id: str) -> str:
        """The name of a node in JSON results, where its id may be unique only within its sentence."""
        return node_id if self.sentence_of.get(node_id) == sentence_id else f"{sentence_id}_{node_id}"

    def name_of_word(self, sentence_id: str, position: int) -> str:
        """The name of a word in JSON results; empty if the treebank has no such word."""
        return self.words_of.get(sentence_id, {}).get(position, "")


def places_of_treebank(links_file: Path, written_path: str) -> list[Path]:
    """Where to look for a treebank: where a file of links says that it is, and beside that file if it has moved."""
    if not written_path:
        return []
    path = Path(written_path.replace("\\", "/"))
    return [links_file.parent / path, links_file.parent / path.name]


def read_node_names(places: list[Path], encoding: str | None) -> NodeNames | None:
    """The nodes of the first treebank that can be read at one of these places; None if there is none."""
    for path in places:
        names = NodeNames()
        try:
            for id, _, sentence in read_treebank(path, encoding=encoding):
                if isinstance(sentence, Sentence):
                    names.add(id, sentence)
        except LfgalignError:
            continue
        if names.sentence_of:
            return names
    return None


def links_in_results(path: Path, treebanks: Sides[NodeNames], encoding: str | None) -> list[NodeLink]:
    """The best alignments in a file of JSON results, as links between named nodes.

    The results may have the gold's target as their source. They are read in the way that names more nodes that exist.
    """
    straight: list[NodeLink] = []
    crossed: list[NodeLink] = []
    for record in read_results(path, encoding):
        straight += _links_in_result(record, treebanks)
        crossed += map(NodeLink.swapped, _links_in_result(record, treebanks.swapped()))
    if _count_existing(crossed, treebanks) > _count_existing(straight, treebanks):
        return crossed
    return straight


def _links_in_result(record: Record, treebanks: Sides[NodeNames]) -> Iterator[NodeLink]:
    if not record["alignments"]:
        return
    best = record["alignments"][0]
    source_id, target_id = record["source"]["id"], record["target"]["id"]
    for link in best["c_links"]:
        for source_node, target_node in product(link["source"], link["target"]):
            source = treebanks.source.name_of_node(source_id, source_node)
            target = treebanks.target.name_of_node(target_id, target_node)
            yield NodeLink(source, target, link.get("type", LinkType.GOOD))
    fuzzy_links = best.get("fuzzy_word_links", ())
    for link in best["word_links"]:
        source_word, target_word = link
        source = treebanks.source.name_of_word(source_id, source_word)
        target = treebanks.target.name_of_word(target_id, target_word)
        yield NodeLink(source, target, LinkType.FUZZY if link in fuzzy_links else LinkType.GOOD)


def _count_existing(links: list[NodeLink], treebanks: Sides[NodeNames]) -> int:
    sources, targets = treebanks.source.sentence_of, treebanks.target.sentence_of
    return sum(link.source in sources and link.target in targets for link in links)
