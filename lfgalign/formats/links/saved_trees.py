"""The treebanks that a TreeAligner file names. Its links mean their nodes, which may have other ids today."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lfgalign.formats.links.treealigner import SENTENCE_LINK, NodeLink
from lfgalign.formats.text.folders import read_treebank
from lfgalign.formats.trees.word_trees import with_tree
from lfgalign.formats.trees.xml_ids import comparable, standard_id
from lfgalign.model.analysis import Analysis, Sentence, Word
from lfgalign.model.decision import Layer, LostLink, NamedLink, Verdict
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import LfgalignError
from lfgalign.model.saved import Snapshot
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found
from lfgalign.refinding.changes import changes_in_pair
from lfgalign.refinding.readings import find_in_readings
from lfgalign.refinding.sentences import find_in_treebanks, letters

Sentences: TypeAlias = Mapping[str, Sentence | None]  # by their ids; None for one that cannot be read


def named_treebank(links_file: Path, written_path: str) -> Path | None:
    """Where a file of links says that a treebank is; or beside that file, if it has moved."""
    path = Path(written_path.replace("\\", "/"))
    for place in (links_file.parent / path, links_file.parent / path.name) if path.name else ():
        with suppress(OSError, ValueError):
            if place.is_file() or place.is_dir():
                return place
    return None


def read_sentences(path: Path, encoding: str | None) -> dict[str, Sentence]:
    """Those that can be read; none if the file is no treebank."""
    try:
        return {id: each for id, _, each in read_treebank(path, encoding=encoding) if isinstance(each, Sentence)}
    except LfgalignError:
        return {}


def as_written(analysis: Analysis) -> Snapshot:
    """A reading as a TIGER file has it: a tree with standard ids, and a word for each leaf."""
    shown = with_tree(analysis)
    leaves = sorted((node.word, position) for position, node in enumerate(shown.tree) if node.word is not None)
    word_of = {leaf: word for word, (_, leaf) in enumerate(leaves)}
    words = tuple(Word("", shown.words[word].form, "") for word, _ in leaves)
    tree = []
    for position, node in enumerate(shown.tree):
        tree.append(node._replace(id=comparable(standard_id(shown, position)), word=word_of.get(position)))
    return Snapshot.of(Analysis(analysis.id, words, tree=tuple(tree), reading=analysis.reading))


def letters_as_written(sentence: Sentence | None) -> str:
    return letters(as_written(sentence.first).forms) if sentence else ""


class FollowedPair(NamedTuple):
    """The links of one sentence pair under today's names. Those of a pair that is not found are all lost."""

    saved_ids: Sides[str]
    ids: Sides[str] | None
    links: list[NodeLink]
    lost: list[LostLink]
    changes: tuple[str, ...] = ()
    has_moved: bool = False


class SavedTrees:
    """One of the two treebanks, as it was when the links were made."""

    def __init__(self, sentences: Sentences) -> None:
        self.sentences = {id: sentence for id, sentence in sentences.items() if sentence}
        self._nodes: dict[str, dict[str, str]] = {}  # for each name of a node, its standard id in each sentence with it
        for id, sentence in self.sentences.items():
            self._nodes.setdefault(f"{id}_VROOT", {})[id] = comparable(f"{id}_VROOT")
            for shown in map(with_tree, sentence.readings):
                for position in range(len(shown.tree)):
                    standard = standard_id(shown, position)
                    for name in (shown.node_name(position), standard):
                        self._nodes.setdefault(name, {})[id] = comparable(standard)

    def node(self, name: str) -> tuple[str, str] | None:
        """The id of a node's sentence, and its own standard id; None unless just one sentence has it."""
        known = self._nodes.get(name) or self._nodes.get(comparable(name), {})
        return next(iter(known.items())) if len(known) == 1 else None

    def reading_with(self, id: str, nodes: set[str]) -> Snapshot:
        """The reading that has most of these nodes."""
        readings = map(as_written, self.sentences[id].readings)
        return max(readings, key=lambda reading: len(nodes & reading.names_in(Layer.CONSTITUENTS).keys()))


def follow_trees(links: list[NodeLink], saved: Sides[SavedTrees], today: Sides[Sentences]) -> list[FollowedPair] | None:
    """The links under the names that their nodes have today. None if they were not made for these trees."""
    by_pair: dict[Sides[str], list[NodeLink]] = {}
    for link in links:
        source, target = saved.source.node(link.source), saved.target.node(link.target)
        if source and target:
            by_pair.setdefault(Sides(source[0], target[0]), []).append(
                link._replace(source=source[1], target=target[1])
            )
        elif link.kind != SENTENCE_LINK:
            return None

    own_ids = today.map(lambda sentences: {comparable(id): id for id in sentences})
    keys, texts = {}, {}
    for ids in by_pair:
        keys[ids] = Sides(*(own_ids.on(side).get(comparable(ids.on(side)), ids.on(side)) for side in Side))
        texts[keys[ids]] = Sides(*(letters_as_written(saved.on(side).sentences[ids.on(side)]) for side in Side))
    found = find_in_treebanks(
        texts, today.map(lambda side: {id: letters_as_written(each) for id, each in side.items()})
    )
    return [_followed(ids, keys[ids], found.get(keys[ids]), links, saved, today) for ids, links in by_pair.items()]


def _followed(
    saved_ids: Sides[str],
    own_ids: Sides[str],
    ids: Sides[str] | None,
    links: list[NodeLink],
    saved: Sides[SavedTrees],
    today: Sides[Sentences],
) -> FollowedPair:
    sides = []
    for side in Side:
        reading = saved.on(side).reading_with(saved_ids.on(side), {link.ends.on(side) for link in links})
        sentence = today.on(side)[ids.on(side)] if ids else None
        sides.append(
            find_in_readings(reading, list(map(as_written, sentence.readings))) if sentence else Found(reading, reading)
        )
    found = Sides(*sides)
    pair = FollowedPair(own_ids, ids, [], [])
    if ids:
        pair.links.append(NodeLink(f"{ids.source}_VROOT", f"{ids.target}_VROOT", SENTENCE_LINK, line=links[0].line))
    has_moved = ids != own_ids
    for link in links:
        if link.kind != SENTENCE_LINK:
            ends = list(product(todays_nodes(link.source, found.source), todays_nodes(link.target, found.target)))
            pair.links.extend(link._replace(source=source, target=target) for source, target in ends)
            has_moved = has_moved or ends != [link.ends]
            if not ends:
                pair.lost.append(_lost(link, found))
    return pair._replace(changes=changes_in_pair(found) if ids else (), has_moved=has_moved)


def _word_of(id: str, reading: Snapshot) -> int | None:
    assert reading.analysis is not None
    return next((node.word for node in reading.analysis.tree if node.id == id), None)


def todays_nodes(id: str, found: Found) -> list[str]:
    """What a node is in a reading that is `as_written`. A leaf goes by its word, and is several if that was split."""
    word = None if found.is_as_it_was else _word_of(id, found.saved)
    if word is None:
        return list(found.ids(Layer.CONSTITUENTS, id))
    assert found.today.analysis is not None
    return [node.id for node in found.today.analysis.tree if node.word in found.positions(word)]


def _lost(link: NodeLink, found: Sides[Found]) -> LostLink:
    words = Sides(*(_word_of(link.ends.on(side), found.on(side).saved) for side in Side))
    layer = Layer.CONSTITUENTS if None in words else Layer.WORDS
    ids = link.ends if layer == Layer.CONSTITUENTS else words.map(str)
    source, target = (found.on(side).saved.names_in(layer).get(ids.on(side), "") for side in Side)
    verdict = Verdict.SURE if link.kind == LinkType.GOOD else Verdict.POSSIBLE
    named = NamedLink((ids.source,), (ids.target,), (source,), (target,), verdict)
    return LostLink("word" if layer == Layer.WORDS else "node", named)
