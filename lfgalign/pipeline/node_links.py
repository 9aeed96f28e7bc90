"""A TreeAligner file laid over two treebanks: which way round it is, and which sentences and nodes it names."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.pairs import NamedPair
from lfgalign.formats.pharaoh import WordLinks
from lfgalign.formats.treealigner import NodeLink, NodeLinks, read_treealigner, word_names
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import LfgalignError, counted, input_error, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.renumbered import with_present_names
from lfgalign.pipeline.sentence_pair import SentencePair

_SAMPLE = 300  # links that are tried both ways round


class ResolvedLink(NamedTuple):
    """A link by the positions of its nodes in the trees; without a tree, of its words."""

    source: int
    target: int
    is_good: bool


def node_positions(analysis: Analysis) -> dict[str, int]:
    """Each node's position, by the name that TreeAligner files have for it. Without a tree, the words are the nodes."""
    if not analysis.tree:
        return {name: position for position, name in enumerate(word_names(analysis))}
    return {analysis.node_name(position): position for position in range(len(analysis.tree))}


class _NodeIndex:
    """Finds the sentence of a treebank that a node's name belongs to."""

    def __init__(self, treebank: Treebank) -> None:
        self.path = treebank.path
        self._sentences = {stored.id: stored for stored in treebank.sentences}

    def sentence_of(self, node: str) -> str | None:
        """A node's name starts with its sentence's id, as a rule. Only where it does not are the trees searched."""
        prefix, _, _ = node.rpartition("_")
        for id in (prefix, f"s{prefix}", node):
            if id in self._sentences:
                return id
        return self._irregular_names.get(node)

    def has(self, node: str) -> bool:
        stored = self._sentences.get(self.sentence_of(node) or "")
        return stored is not None and not stored.error and node in node_positions(stored.sentence().first)

    @cached_property
    def _irregular_names(self) -> dict[str, str]:
        sentence_of = {}
        for stored in self._sentences.values():
            if not stored.error:
                for name in node_positions(stored.sentence().first):
                    if not name.startswith(f"{stored.id}_"):
                        sentence_of[name] = stored.id
        return sentence_of


class NodeLinkFile:
    """The links of a TreeAligner file, source first, grouped by sentence pair."""

    def __init__(self, path: Path, treebanks: Sides[Treebank], encoding: str | None) -> None:
        self._path = path
        self._indexes = treebanks.map(_NodeIndex)
        self._links: dict[Sides[str], list[NodeLink]] = {}
        foreign = []
        for link in with_present_names(self._source_first(read_treealigner(path, encoding)).links, path, treebanks):
            source = self._indexes.source.sentence_of(link.source)
            target = self._indexes.target.sentence_of(link.target)
            if source is None and target is None:
                foreign.append(link)
            elif source is None or target is None:
                raise self._missing_node(link, Side.SOURCE if source is None else Side.TARGET)
            else:
                self._links.setdefault(Sides(source, target), []).append(link)
        if not self._links and not foreign:
            raise input_error(path, "there is no link in this file")
        if not self._links:
            raise self._missing_node(foreign[0], Side.SOURCE)
        if foreign:
            links = counted(len(foreign), "link")
            warn(f"{path}:{foreign[0].line}: passed over {links} between sentences that are in neither treebank")

    def _source_first(self, file: NodeLinks) -> NodeLinks:
        """The treebanks' names tell which comes first; or else the way in which more of the nodes exist."""
        source, target = self._indexes
        is_straight = file.order_by_name(source.path, target.path)
        if is_straight is None:
            sample = file.links[:: 1 + len(file.links) // _SAMPLE]
            straight = sum(source.has(link.source) and target.has(link.target) for link in sample)
            swapped = sum(source.has(link.target) and target.has(link.source) for link in sample)
            is_straight = straight >= swapped
        return file if is_straight else file.swapped()

    def _missing_node(self, link: NodeLink, side: Side) -> LfgalignError:
        node = Sides(link.source, link.target).on(side)
        cause = f"the link names the node {node}, which {self._indexes.on(side).path} does not have"
        return input_error(self._path, cause, link.line)

    def pairs(self) -> Iterator[NamedPair]:
        """The sentence pairs that any link joins. A sentence that is linked to two makes two pairs."""
        for ids, links in self._links.items():
            yield NamedPair(f"{self._path}:{links[0].line}", ids.source, ids.target)

    def links(self, pair: SentencePair) -> list[ResolvedLink]:
        """A pair's links between the nodes of each side's first reading. Those of other readings are left out."""
        links = [link for link in self._links.get(pair.ids, ()) if link.kind != "sentence"]
        if not links or pair.error:
            return []
        readings = pair.sentences().map(lambda sentence: list(map(node_positions, sentence.readings)))
        first_source, first_target = readings.source[0], readings.target[0]
        resolved = []
        for link in links:
            for side, node in zip(Side, (link.source, link.target), strict=True):
                if not any(node in nodes for nodes in readings.on(side)):
                    raise self._missing_node(link, side)
            if link.source in first_source and link.target in first_target:
                is_good = link.kind == LinkType.GOOD
                resolved.append(ResolvedLink(first_source[link.source], first_target[link.target], is_good))
        return resolved

    def word_links(self, pair: SentencePair) -> WordLinks:
        """A pair's links between two words. The good ones are sure, and the others possible."""
        word_links = WordLinks(str(self._path), [], [])
        links = self.links(pair)
        if not links:
            return word_links
        source, target = pair.first_readings()
        for link in links:
            source_word = source.tree[link.source].word if source.tree else link.source
            target_word = target.tree[link.target].word if target.tree else link.target
            if source_word is not None and target_word is not None:
                (word_links.sure if link.is_good else word_links.possible).append((source_word, target_word))
        return word_links
