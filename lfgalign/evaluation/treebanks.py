"""The two treebanks that a TreeAligner file names, as far as scoring needs them: what each node's name stands for."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links.saved_trees import FollowedPair, as_written, todays_nodes
from lfgalign.formats.links.treealigner import NodeLink, leaves_of_words
from lfgalign.formats.stored.release_0_1 import FormerNames
from lfgalign.formats.stored.results import Record, links_of_result, members_of, read_results
from lfgalign.formats.text.files import composed
from lfgalign.formats.text.folders import UniqueIds, read_treebank
from lfgalign.formats.trees.word_trees import with_tree
from lfgalign.formats.trees.xml_ids import comparable, standard_id
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Layer, Verdict
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import sentence_of_id
from lfgalign.refinding.readings import find_in_readings
from lfgalign.refinding.sentences import find_in_treebanks, letters
from lfgalign.refinding.words import find_words

_UNKNOWN_NODE = "output-"  # and its number: the name of a phrase that only the output's trees have
_UNKNOWN_WORD = "word-at-"  # and its position: the name of a word that the treebank does not have


class _Leaf(NamedTuple):
    name: str
    form: str


class NodeNames:
    """The nodes of one treebank, in all readings.

    A file of links may call a node by its own name or by its standard id. `name` gives one name for both, which is
    the one that the attributes have.

    Attributes:
        sentences: By their ids. Of several copies, each with one reading, the first has the readings of all.
        sentence_of: For each node's name, the id of its sentence.
        ambiguous: The names that the treebank uses in several sentences.
        former: Leads from the names of release 0.1 to today's.
    """

    def __init__(self) -> None:
        self.sentences: dict[str, Sentence] = {}
        self.sentence_of: dict[str, str] = {}
        self._leaves: set[str] = set()
        self.ambiguous: set[str] = set()
        self.former = FormerNames()
        self._names: dict[str, str] = {}  # by each name that a file may use
        self._sentence_ids: dict[str, str] = {}  # by their comparable form
        self._words: dict[str, list[list[_Leaf]]] = {}  # for each sentence, those of each reading

    def add(self, id: str, sentence: Sentence) -> None:
        """Add a sentence's nodes. Their names get composed accents, as they have in any file of links."""
        id = self._sentence_ids.setdefault(comparable(id), id)
        known = self.sentences.get(id)
        self.sentences[id] = replace(known, readings=known.readings + sentence.readings) if known else sentence
        for analysis in map(with_tree, sentence.readings):
            names = [self._add_node(id, analysis, position) for position in range(len(analysis.tree))]
            words = []
            for word, leaf in sorted(leaves_of_words(analysis).items()):
                words.append(_Leaf(names[leaf], analysis.words[word].form))
            self._words.setdefault(id, []).append(words)

    def _add_node(self, sentence_id: str, analysis: Analysis, position: int) -> str:
        own_name = composed(analysis.node_name(position))
        standard = comparable(standard_id(analysis, position))
        if self.sentence_of.get(own_name, sentence_id) != sentence_id:
            self.ambiguous.add(own_name)
        name = self._names.setdefault(standard, standard if own_name in self.ambiguous else own_name)
        self._names.setdefault(own_name, name)
        self.sentence_of[name] = sentence_id
        if analysis.tree[position].word is not None:
            self._leaves.add(name)
        return name

    def name(self, node: str) -> str:
        """The one name of a node that a file calls so."""
        return self._names.get(node) or self._names.get(comparable(node), comparable(node))

    def is_word(self, name: str) -> bool:
        return name in self._leaves or f"_{_UNKNOWN_WORD}" in name

    def sentence_id(self, id: str) -> str:
        """The one id of a sentence that a file calls so."""
        return self._sentence_ids.get(comparable(id), comparable(id))

    def unused_id(self, id: str) -> str:
        """For a sentence of the output that is not in this treebank, where another may have its id."""
        return f"{id}.output" if self.sentence_id(id) in self.sentences else id

    def phrases(self, sentence_id: str) -> dict[str, str]:
        """The category and words of a sentence's nodes, by their names."""
        sentence = self.sentences.get(sentence_id)
        readings = map(as_written, reversed(sentence.readings) if sentence else ())
        return {
            self.name(id): name for reading in readings for id, name in reading.names_in(Layer.CONSTITUENTS).items()
        }

    def forms(self, sentence_id: str) -> dict[str, str]:
        """The words of a sentence's first reading, by their names."""
        first, *_ = self._words.get(self.sentence_id(sentence_id), [[]])
        return dict(first)

    def name_of_node(self, sentence_id: str, node_id: str) -> str:
        """The name of a node in JSON results, where its id may be unique only within its sentence or its file."""
        file, colon, _ = sentence_id.rpartition(":")
        for name in (self.name(node_id), self.name(file + colon + node_id)):
            if self.sentence_of.get(name) == self.sentence_id(sentence_id):
                return name
        return self.name(node_id if node_id.startswith(f"{sentence_id}_") else f"{sentence_id}_{node_id}")

    def names_of_words(self, sentence_id: str, forms: list[str]) -> dict[int, str]:
        """The names of a sentence's words in JSON results, by position. One that the treebank lacks has none."""
        readings = self._words.get(self.sentence_id(sentence_id), [[]])
        for leaves in readings:
            if names := _names_of_forms(leaves, forms):
                return dict(enumerate(names))
        found = (
            find_words(forms, [leaf.form for leaf in readings[0]])
            if forms
            else {word: (word,) for word in range(len(readings[0]))}
        )
        return {word: readings[0][positions[-1]].name for word, positions in found.items()}


def _names_of_forms(leaves: list[_Leaf], forms: list[str]) -> list[str]:
    """The name of each form's leaf; none if the leaves have other words.

    A word that several of XLE's leaves share is repeated in TIGER, and the last of them stands for it.
    """
    names: list[str] = []
    for leaf in leaves:
        if len(names) < len(forms) and leaf.form == forms[len(names)]:
            names.append(leaf.name)
        elif names and leaf.form == forms[len(names) - 1]:
            names[-1] = leaf.name
        else:
            return []
    return names if len(names) == len(forms) else []


def add_treebank(names: NodeNames, path: Path | None, encoding: str | None) -> bool:
    """Add the nodes of a treebank. False if there is none that can be read."""
    is_read = False
    former_ids = UniqueIds()
    try:
        for id, file, sentence in read_treebank(path, encoding=encoding) if path else ():
            if isinstance(sentence, Sentence):
                names.add(id, sentence)
                former_id = former_ids.unique(composed(sentence.former_id or id), composed(file.stem))
                names.former.add(former_id, id, sentence.former_ids)
                is_read = True
    except LfgalignError:
        return False
    return is_read


def in_names_of_gold(pairs: list[FollowedPair], treebanks: Sides[NodeNames]) -> list[NodeLink]:
    """An output's links, once they have been followed into the gold's trees.

    One of a phrase or a pair that the gold's trees lack gets names of its own, and so is wrong. One of a word that has
    been added since cannot be judged.
    """
    links = []
    for pair in pairs:
        links += pair.links
        ids = pair.ids or Sides(*map(NodeNames.unused_id, treebanks, pair.saved_ids))
        for key, link in pair.lost:
            if key == "node" or not pair.ids:
                mark = _UNKNOWN_WORD if key == "word" else _UNKNOWN_NODE
                source, target = (f"{ids.on(side)}_{mark}{link.ends.on(side)[0].rpartition('_')[2]}" for side in Side)
                links.append(
                    NodeLink(source, target, LinkType.GOOD if link.verdict == Verdict.SURE else LinkType.FUZZY)
                )
    return links


def links_in_results(path: Path, treebanks: Sides[NodeNames], encoding: str | None) -> list[NodeLink]:
    """The best alignments in a file of JSON results, as links between named nodes.

    The results may have the gold's target as their source. They are read in the way that names more nodes that exist.
    """
    records = list(read_results(path, encoding))
    straight = _links_in_results(records, treebanks)
    crossed = list(map(NodeLink.swapped, _links_in_results(records, treebanks.swapped())))
    if _count_existing(crossed, treebanks) > _count_existing(straight, treebanks):
        return crossed
    return straight


def _links_in_results(records: list[Record], treebanks: Sides[NodeNames]) -> list[NodeLink]:
    """A pair is found in the treebanks by its words. A unit, and a result of release 0.1, go by their ids."""
    keys, texts = [], {}
    for record in records:
        keys.append(Sides(*(treebanks.on(side).sentence_id(record[side]["id"]) for side in Side)))
        if not (_is_former(record) or any("ids" in record[side] for side in Side)):
            texts[keys[-1]] = Sides(*(letters(record[side]["words"]) for side in Side))
    today = treebanks.map(
        lambda names: {id: letters(word.form for word in each.first.words) for id, each in names.sentences.items()}
    )
    found = find_in_treebanks(texts, today)
    links: list[NodeLink] = []
    for record, ids in zip(records, keys, strict=True):
        if ids in texts:
            ids = found.get(ids) or Sides(*map(NodeNames.unused_id, treebanks, ids))
            links += _links_in_result(record, ids, treebanks)
        else:
            links += _links_in_result(record, Sides(record["source"]["id"], record["target"]["id"]), treebanks)
    return links


def _is_former(record: Record) -> bool:
    return str(record.get("signature")).startswith("lfgalign:0.1.")


def _links_in_result(record: Record, ids: Sides[str], treebanks: Sides[NodeNames]) -> Iterator[NodeLink]:
    if not record["alignments"]:
        return
    best = record["alignments"][0]
    source, target = (_ResultSide(record, side, ids.on(side), treebanks.on(side)) for side in Side)
    links = []
    for link in best["c_links"]:
        for source_node, target_node in product(link["source"], link["target"]):
            links.append(NodeLink(source.node(source_node), target.node(target_node), link.get("type", LinkType.GOOD)))
    for link in best["word_links"]:
        source_word, target_word = link
        kind = LinkType.FUZZY if link in best.get("fuzzy_word_links", ()) else LinkType.GOOD
        links.append(NodeLink(source.word(source_word), target.word(target_word), kind))
    yield from (link for link in links if link.source and link.target)


class _ResultSide:
    """Names the nodes and words of one sentence in JSON results. What only release 0.1 took for a node has no name."""

    def __init__(self, record: Record, side: Side, id: str, treebank: NodeNames) -> None:
        self._treebank = treebank
        self._former = treebank.former if _is_former(record) else FormerNames()
        self._given_id: str = record[side]["id"]
        self._id = self._former.sentence(id)
        self._members = members_of(record[side])
        self._words: dict[int, str] = {}
        start, forms = 0, record[side]["words"]
        for member, count in (self._members or {self._id: len(forms)}).items():
            for position, name in treebank.names_of_words(member, forms[start : start + count]).items():
                self._words[start + position] = name
            start += count
        self._word_count = len(forms) if self._words else 0
        self._found: dict[str, str] | None = None  # the treebank's name of each node, if the result has its tree
        analysis = links_of_result(record, "the output").snapshots.on(side).analysis
        if analysis and analysis.tree and not self._members and self._id in treebank.sentences:
            self._found = _found_nodes(analysis, treebank.sentences[self._id], treebank)

    def node(self, node_id: str) -> str:
        if self._former.is_renumbered(self._given_id):
            _sentence, _, number = node_id.rpartition("_")
            return self._former.node(f"{self._given_id}_{number}")
        if self._members:
            return self._node_of_unit(node_id)
        if self._found is not None:
            return self._found.get(node_id) or f"{self._id}_{_UNKNOWN_NODE}{node_id.rpartition('_')[2]}"
        return self._treebank.name_of_node(self._id, node_id)

    def _node_of_unit(self, node_id: str) -> str:
        """Its id starts with that of its sentence, whether or not it does so in the treebank."""
        sentence_id = sentence_of_id(node_id, list(self._members))
        name = self._treebank.name_of_node(sentence_id, node_id)
        if name in self._treebank.sentence_of:
            return name
        return self._treebank.name_of_node(sentence_id, node_id.removeprefix(f"{sentence_id}_"))

    def word(self, position: int) -> str:
        if self._former.is_renumbered(self._given_id):
            return self.node(str(position + 1))  # the words of bracketed trees are numbered from 1
        is_added = position < self._word_count  # since the gold was made, which so cannot judge it
        return self._words.get(position, "" if is_added else f"{self._id}_{_UNKNOWN_WORD}{position}")


def _found_nodes(analysis: Analysis, sentence: Sentence, treebank: NodeNames) -> dict[str, str]:
    """By the ids of a result's nodes, their names in the treebank."""
    written = as_written(analysis)
    found = find_in_readings(written, list(map(as_written, sentence.readings)))
    assert written.analysis is not None
    names = {}
    for node, written_node in zip(analysis.tree, written.analysis.tree, strict=True):
        for name in todays_nodes(written_node.id, found):
            names[node.id] = treebank.name(name)
    return names


def _count_existing(links: list[NodeLink], treebanks: Sides[NodeNames]) -> int:
    sources, targets = treebanks.source.sentence_of, treebanks.target.sentence_of
    return sum(link.source in sources and link.target in targets for link in links)
