"""A TreeAligner file laid over two treebanks: which way round it is, and which sentences and nodes it names."""

from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from itertools import product
from pathlib import Path

from lfgalign.formats.links.saved_trees import FollowedPair, SavedTrees, follow_trees, named_treebank, read_sentences
from lfgalign.formats.links.treealigner import (
    AUTHOR,
    SENTENCE_LINK,
    NodeLink,
    NodeLinks,
    leaves_of_words,
    read_treealigner,
)
from lfgalign.formats.parallel.pairs import NamedPair
from lfgalign.formats.stored.release_0_1 import FormerNames, under_present_names
from lfgalign.formats.trees.word_trees import with_tree
from lfgalign.formats.trees.xml_ids import comparable, standard_id
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import LfgalignError, counted, input_error, some, warn
from lfgalign.model.saved import End, LinkSet, PairLinks, Snapshot
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.sentences import NOT_HERE
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.refinding.links import Tally

_SAMPLE = 300  # links that are tried both ways round


class _Nodes:
    """The nodes of one reading, each by its own name and by its standard id."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self._word_at = {leaf: word for word, leaf in leaves_of_words(analysis).items()}
        self.positions: dict[str, int | None] = {}  # None for a phrase that is only made up for TreeAligner
        before = 1 if analysis.parts and analysis.tree else 0  # in a unit: its root, and the earlier sentences
        for shown in map(with_tree, analysis.parts or [analysis]):
            for position, node in enumerate(shown.tree):
                own = position if analysis.tree else node.word
                meant = None if own is None else before + own
                self.positions[shown.node_name(position)] = meant
                self.positions.setdefault(comparable(standard_id(shown, position)), meant)
            before += len(shown.tree if analysis.tree else shown.words)

    def has(self, name: str) -> bool:
        return name in self.positions or comparable(name) in self.positions

    def word(self, name: str) -> int | None:
        """The position of the word that a node stands for, if it does."""
        position = self._position(name)
        return self._word_at.get(position) if position is not None and self.analysis.tree else position

    def id(self, name: str) -> str | None:
        """A node's own id; None if the reading lacks it, or has no tree."""
        position = self._position(name)
        return self.analysis.tree[position].id if position is not None and self.analysis.tree else None

    def _position(self, name: str) -> int | None:
        return self.positions.get(name if name in self.positions else comparable(name))


class _NodeIndex:
    """Finds the sentence of a treebank that a node's name belongs to."""

    def __init__(self, treebank: Treebank) -> None:
        self.path = treebank.path
        self._sentences = {stored.id: stored for stored in treebank.sentences}
        self._by_comparable_id: dict[str, str] = {}
        for id in self._sentences:
            self._by_comparable_id.setdefault(comparable(id), id)

    def former_names(self) -> FormerNames:
        names = FormerNames()
        for id, stored in self._sentences.items():
            names.add(stored.former_id or id, id, stored.sentence().former_ids if stored.is_tree_only else None)
        return names

    def sentences_of(self, node: str) -> list[str]:
        """A node's name starts with its sentence's id, as a rule. Only where it does not are the trees searched.

        There are several if the treebank uses the name in more than one sentence.
        """
        prefix, _, _ = node.rpartition("_")
        for id in (prefix, f"s{prefix}"):
            if id in self._sentences:
                return [id]
        if prefix and comparable(prefix) in self._by_comparable_id:
            return [self._by_comparable_id[comparable(prefix)]]
        for name in (node, comparable(node)):
            if name in self._sentences_by_node:
                return self._sentences_by_node[name]
        return [node] if node in self._sentences else []

    def has(self, node: str) -> bool:
        candidates = [self._sentences[id] for id in self.sentences_of(node)[:1]]
        return any(not stored.error and _Nodes(stored.sentence().first).has(node) for stored in candidates)

    @cached_property
    def _sentences_by_node(self) -> dict[str, list[str]]:
        sentences: dict[str, list[str]] = {}
        for stored in self._sentences.values():
            if not stored.error:
                for name in _Nodes(stored.sentence().first).positions:
                    prefix, _, _ = name.rpartition("_")
                    if prefix != stored.id:
                        sentences.setdefault(name, []).append(stored.id)
        return sentences


def _sentence_pairs_in(pair: SentencePair) -> list[Sides[str]]:
    """The ids of each source sentence with each target sentence. There are several if a side is a unit."""
    return [Sides(*ids) for ids in product(*(stored.member_ids or [stored.id] for stored in pair))]


class NodeLinkFile:
    """The links of a TreeAligner file, source first, grouped by sentence pair."""

    def __init__(self, path: Path, treebanks: Sides[Treebank], encoding: str | None) -> None:
        self._path = path
        self._indexes = treebanks.map(_NodeIndex)
        self._links: dict[Sides[str], list[NodeLink]] = {}
        self._followed: dict[Sides[str], FollowedPair] = {}
        self.tally = Tally()
        foreign = []
        file = read_treealigner(path, encoding)
        links = self._followed_from_saved_trees(file, treebanks, encoding)
        for link in self._source_first(file).links if links is None else links:
            source = self._sentence_of(link, Side.SOURCE)
            target = self._sentence_of(link, Side.TARGET)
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
            skipped = counted(len(foreign), "link")
            warn(f"{path}:{foreign[0].line}: passed over {skipped} between sentences that are in neither treebank")

    def _followed_from_saved_trees(
        self, file: NodeLinks, treebanks: Sides[Treebank], encoding: str | None
    ) -> list[NodeLink] | None:
        """The links under today's names; None unless the file names other treebanks than these, which can be read."""
        paths = file.treebanks.map(partial(named_treebank, self._path))
        if (
            file.is_former
            or None in paths
            or all(path and any(map(path.samefile, (each.path for each in treebanks))) for path in paths)
        ):
            return None
        saved = paths.map(lambda path: SavedTrees(read_sentences(path, encoding) if path else {}))
        today = treebanks.map(
            lambda side: {stored.id: None if stored.error else stored.sentence() for stored in side.sentences}
        )
        is_straight = file.order_by_name(treebanks.source.path, treebanks.target.path)
        ways = [] if is_straight is False else [follow_trees(file.links, saved, today)]
        ways += [] if is_straight else [follow_trees(file.swapped().links, saved.swapped(), today)]
        pairs = max(ways, key=lambda way: sum(bool(pair.ids) for pair in way or ()))
        if not pairs:
            return None
        for pair in pairs:
            if pair.ids:
                self._followed[pair.ids] = pair
                self.tally.add(pair.ids, pair.has_moved, pair.changes)
            else:
                self.tally.add_missing(pair.saved_ids)
        if not self._followed:
            raise input_error(self._path, NOT_HERE)
        return [link for pair in pairs for link in pair.links]

    def _sentence_of(self, link: NodeLink, side: Side) -> str | None:
        index, node = self._indexes.on(side), link.ends.on(side)
        sentences = index.sentences_of(node)
        if len(sentences) > 1:
            cause = f"the link names the node {node}, which is in several sentences of {index.path}"
            raise input_error(self._path, f"{cause} ({some(sentences, 3)})", link.line)
        return next(iter(sentences), None)

    def _source_first(self, file: NodeLinks) -> NodeLinks:
        """The treebanks' names tell which comes first; or else the way in which more of the nodes exist."""
        source, target = self._indexes
        names = self._indexes.map(lambda index: index.former_names() if file.is_former else FormerNames())
        is_straight = file.order_by_name(source.path, target.path)
        if is_straight is None:
            straight, swapped = under_present_names(file, names), under_present_names(file.swapped(), names)
            is_straight = self._count_existing(straight.links) >= self._count_existing(swapped.links)
        return under_present_names(file if is_straight else file.swapped(), names, self._path)

    def _count_existing(self, links: list[NodeLink]) -> int:
        source, target = self._indexes
        sample = links[:: 1 + len(links) // _SAMPLE]
        return sum(source.has(link.source) and target.has(link.target) for link in sample)

    def _missing_node(self, link: NodeLink, side: Side) -> LfgalignError:
        node = Sides(link.source, link.target).on(side)
        cause = f"the link names the node {node}, which {self._indexes.on(side).path} does not have"
        return input_error(self._path, cause, link.line)

    def pairs(self) -> Iterator[NamedPair]:
        """The sentence pairs that any link joins. A sentence that is linked to two makes two pairs."""
        if self.tally.missing:
            warn(f"{self._path}: {Tally(missing=self.tally.missing).summary('')}")
        for ids, links in self._links.items():
            yield NamedPair(f"{self._path}:{links[0].line}", ids.source, ids.target)

    def links_of(self, pair: SentencePair) -> PairLinks:
        """A pair's links, between the readings that have most of their nodes.

        A link of the two leaves that stand for words is a word link, and any other a constituent link.
        """
        found = PairLinks(str(self._path), pair.ids)
        named = [ids for ids in _sentence_pairs_in(pair) if ids in self._links]
        if pair.error or not named:
            return found
        links = [link for ids in named for link in self._links[ids] if link.kind != SENTENCE_LINK]
        source, target = (self._best_reading(pair.sentences().on(side), side, links) for side in Side)
        found.snapshots = Sides(source.analysis, target.analysis).map(Snapshot.of)
        for followed in filter(None, map(self._followed.get, named)):
            found.changes += followed.changes
            found.lost += tuple(followed.lost)
        kinds: dict[str, dict[tuple[End, End], str]] = {"words": {}, "constituents": {}}
        for link in links:
            words = source.word(link.source), target.word(link.target)
            nodes = source.id(link.source), target.id(link.target)
            level, ends = ("constituents", nodes) if None in words else ("words", words)
            if None in ends:
                cause = f"skipped the link {link.source} – {link.target}, as there is no such phrase"
                found.unplaced.append(f"{self._path}:{link.line}: {cause}")
                continue
            kinds[level][ends] = link.kind
            if ("author", AUTHOR) not in link.attributes:
                found.attributes[level, ends] = tuple(pair for pair in link.attributes if ":" not in pair[0])
        for level, kind_of in kinds.items():
            found.levels[level] = LinkSet.of(kind_of, [ends for ends in kind_of if kind_of[ends] != LinkType.GOOD])
        return found

    def _best_reading(self, sentence: Sentence, side: Side, links: list[NodeLink]) -> _Nodes:
        readings = list(map(_Nodes, sentence.readings))
        for link in links:
            if not any(nodes.has(link.ends.on(side)) for nodes in readings):
                raise self._missing_node(link, side)
        return max(readings, key=lambda nodes: sum(nodes.has(link.ends.on(side)) for link in links))

    def pairs_besides(self, pairs: Iterable[SentencePair]) -> set[Sides[str]]:
        """The sentence pairs that the file has, and that are not among these."""
        return self._links.keys() - {ids for pair in pairs for ids in _sentence_pairs_in(pair)}
