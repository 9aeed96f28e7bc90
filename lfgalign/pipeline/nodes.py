"""A TreeAligner file laid over two treebanks: which way round it is, and which sentences and nodes it names."""

import warnings
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.pairs import NamedPair
from lfgalign.formats.treealigner import NodeLink, read_treealigner, word_names
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import LfgalignWarning, counted, input_error
from lfgalign.pipeline.pairing import Pair
from lfgalign.pipeline.treebank import Treebank

_SAMPLE = 300


class Resolved(NamedTuple):
    """A link by the positions of its nodes in the trees; without a tree, of its words."""

    source: int
    target: int
    is_good: bool


class _Index:
    def __init__(self, treebank: Treebank) -> None:
        self.treebank = treebank
        self._entries = {entry.id: entry for entry in treebank.entries}

    def sentence_of(self, node: str) -> str | None:
        """A node's id starts with its sentence's, as a rule."""
        guess = node.rpartition("_")[0]
        return next((id for id in (guess, f"s{guess}", node) if id in self._entries), None) or self._all.get(node)

    @cached_property
    def _all(self) -> dict[str, str]:
        readable = (entry for entry in self._entries.values() if entry.stored)
        return {
            name: e.id
            for e in readable
            for name in names_of(e.sentence().readings[0])
            if not name.startswith(f"{e.id}_")
        }

    def has(self, node: str) -> bool:
        entry = self._entries.get(self.sentence_of(node) or "")
        return bool(entry and entry.stored and node in names_of(entry.sentence().readings[0]))


def names_of(analysis: Analysis) -> dict[str, int]:
    if not analysis.tree:
        return {name: index for index, name in enumerate(word_names(analysis))}
    return {analysis.node_name(index): index for index in range(len(analysis.tree))}


class NodeFile:
    def __init__(self, path: Path, treebanks: Sequence[Treebank], encoding: str | None) -> None:
        self._path = path
        self._sides = left, right = _Index(treebanks[0]), _Index(treebanks[1])
        read = read_treealigner(path, encoding)
        is_straight = read.order_by_name(treebanks[0].path, treebanks[1].path)
        if is_straight is None:
            sample = read.links[:: 1 + len(read.links) // _SAMPLE]
            straight = sum(left.has(link.source) and right.has(link.target) for link in sample)
            is_straight = straight >= sum(left.has(link.target) and right.has(link.source) for link in sample)
        self._links: dict[tuple[str, str], list[NodeLink]] = {}
        foreign = []
        for link in (read if is_straight else read.swapped()).links:
            source, target = left.sentence_of(link.source), right.sentence_of(link.target)
            if source is None and target is None:
                foreign.append(link)
            elif source is None or target is None:
                raise self._missing(link, int(target is None))
            else:
                self._links.setdefault((source, target), []).append(link)
        if not self._links:
            raise self._missing(foreign[0], 0) if foreign else input_error(path, "there is no link in this file")
        if foreign:
            message = f"passed over {counted(len(foreign), 'link')} between sentences that are in neither treebank"
            warnings.warn(f"{path}:{foreign[0].line}: {message}", LfgalignWarning, stacklevel=1)

    def _missing(self, link: NodeLink, side: int) -> Exception:
        cause = f"the link names the node {link[side]}, which {self._sides[side].treebank.path} does not have"
        return input_error(self._path, cause, link.line)

    def pairs(self) -> Iterator[NamedPair]:
        """The pairs that any link joins. A sentence that is linked to two makes two pairs."""
        return (NamedPair(f"{self._path}:{links[0].line}", *ids) for ids, links in self._links.items())

    def links(self, pair: Pair) -> list[Resolved]:
        """The links between the nodes of each side's first reading."""
        own = [link for link in self._links.get((pair.source.id, pair.target.id), ()) if link.kind != "sentence"]
        if not own or pair.error:
            return []
        names = [[names_of(reading) for reading in entry.sentence().readings] for entry in pair]
        for link in own:
            for side in (0, 1):
                if not any(link[side] in reading for reading in names[side]):
                    raise self._missing(link, side)
        left, right = names[0][0], names[1][0]
        return [Resolved(left[a], right[b], kind == "good") for a, b, kind, *_ in own if a in left and b in right]

    def word_links(self, pair: Pair) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
        """The good and the other links between two words."""
        found: tuple[list[tuple[int, int]], list[tuple[int, int]]] = [], []
        if links := self.links(pair):
            source, target = (entry.sentence().readings[0].tree for entry in pair)
            for a, b, is_good in links:
                i, j = source[a].word if source else a, target[b].word if target else b
                if i is not None and j is not None:
                    found[not is_good].append((i, j))
        return found
