"""Writes results for the Stockholm TreeAligner: the links, and the TIGER files of the trees that they join."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from typing import NamedTuple, TextIO

from lfgalign.formats.links.tree_files import (
    opens_in_treealigner,
    origin_of,
    place_for_trees,
    shortened,
    write_tree_file,
)
from lfgalign.formats.links.treealigner import AUTHOR, SENTENCE_LINK, NodeLink, leaves_of_words
from lfgalign.formats.text.files import is_stream, refuse_write_protected
from lfgalign.formats.text.xml import attributes
from lfgalign.formats.trees.tiger_writer import TigerCorpus, new_corpus
from lfgalign.formats.trees.word_trees import with_tree
from lfgalign.formats.trees.xml_ids import IdGiver, TreeIds, can_keep_ids
from lfgalign.model.alignment import Alignment, Link, Result
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.enums import LinkType
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Side, Sides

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
_CLOSING = "</alignments>\n</treealign>\n"
_UNNAMED = ("source", "target")  # the treebanks of `lfgalign.write`, if it is given none


class LinkedTreebank(NamedTuple):
    """One side of a TreeAligner file.

    Attributes:
        filename: The path that the links name it by.
        keeps_ids: What `can_keep_ids` says of the treebank.
        tree_file: Where its trees are to be written; None if they are not.
    """

    filename: str
    keeps_ids: bool
    tree_file: Path | None = None


def _path_from(output: Path, treebank: Path) -> str:
    """The way from the folder that the file of links is really in, as `..` does not go back over a symbolic link."""
    real = os.path.join(os.path.realpath(treebank.parent), treebank.name)
    try:
        return os.path.relpath(real, os.path.realpath(output.parent))
    except ValueError:  # on Windows, the two are on different drives
        return real


def linked_treebank(side: Side, paths: Sides[Path], keeps_ids: bool, output: Path) -> LinkedTreebank:
    """How links in the file `output` name a side: as it is if TreeAligner opens it, or else by a new TIGER file."""
    if opens_in_treealigner(paths.on(side)):
        return LinkedTreebank(_path_from(output, paths.on(side)), keeps_ids=True)
    names = paths.map(lambda path: origin_of(os.path.basename(os.path.abspath(path))))
    is_same_name = shortened(names.source).casefold() == shortened(names.target).casefold()
    name = side.value if is_same_name else names.on(side)
    tree_file = place_for_trees(output, name, paths)
    return LinkedTreebank(tree_file.name, keeps_ids, tree_file)


class _Names(NamedTuple):
    """The ids under which one side of a pair is written. A unit has several sentences."""

    sentences: list[str]
    nodes: list[str]  # by position in the side's tree
    leaves: dict[int, str]  # by the position of the word


class _Trees:
    """The trees of one side that the links name. A reading that is in several pairs is written once."""

    def __init__(self, keeps_ids: bool, corpus: TigerCorpus | None) -> None:
        self._giver = IdGiver(keeps_ids)
        self._corpus = corpus
        self._written: dict[tuple[str, Choices], TreeIds] = {}

    def names_of(self, analysis: Analysis) -> _Names:
        """The sentences of a unit are written one by one, without the root that holds them together."""
        names = _Names([], [""] if analysis.parts else [], {})
        words_before = 0
        for sentence in map(with_tree, analysis.parts or [analysis]):
            ids = self._ids_of(sentence)
            names.sentences.append(ids.sentence)
            names.nodes.extend(ids.nodes)
            for word, leaf in leaves_of_words(sentence).items():
                names.leaves[words_before + word] = ids.nodes[leaf]
            words_before += len(sentence.words)
        return names

    def _ids_of(self, analysis: Analysis) -> TreeIds:
        key = analysis.id, analysis.reading
        if key not in self._written:
            self._written[key] = self._giver.ids_for(analysis)
            if self._corpus is not None:
                self._corpus.add(analysis, self._written[key])
        return self._written[key]


def write_treealigner(results: Iterable[Result], out: TextIO, treebanks: Sides[LinkedTreebank]) -> None:
    """Write each pair with the links of its best candidate, and then the trees of the readings that were chosen."""
    with ExitStack() as stack:
        corpora = treebanks.map(lambda treebank: stack.enter_context(new_corpus()) if treebank.tree_file else None)
        trees = Sides(*(_Trees(treebanks.on(side).keeps_ids, corpora.on(side)) for side in Side))
        write_links(_links_of_pairs(results, trees), out, [treebank.filename for treebank in treebanks])
        for treebank, corpus in zip(treebanks, corpora, strict=True):
            if treebank.tree_file and corpus:
                write_tree_file(treebank.tree_file, corpus.lines())


def write_results(results: Sequence[Result], out: TextIO, treebanks: Sequence[FilePath], output: Path | None) -> None:
    """`write_treealigner` for a caller who has only the results, and will save `out` as `output`.

    A path that leads nowhere from here is meant as seen from the output, or for another computer, and is kept.
    """
    if output:
        refuse_write_protected(output)
    paths = Sides(*map(Path, treebanks))
    linked = []
    for side in Side:
        analyses = filter(None, (result.analyses.on(side) for result in results))
        by_id = {sentence.id: sentence for analysis in analyses for sentence in analysis.parts or [analysis]}
        keeps_ids = can_keep_ids(by_id.values())
        if output and not is_stream(output) and (treebanks == _UNNAMED or paths.on(side).exists()):
            linked.append(linked_treebank(side, paths, keeps_ids, output))
        else:
            linked.append(LinkedTreebank(str(paths.on(side)), keeps_ids))
    write_treealigner(results, out, Sides(*linked))


def _links_of_pairs(results: Iterable[Result], trees: Sides[_Trees]) -> Iterator[NodeLink]:
    """A pair with a sentence that could not be read has no tree to show, and is left out."""
    for result in results:
        if result.source is None or result.target is None:
            continue
        ids = Sides(trees.source.names_of(result.source), trees.target.names_of(result.target))
        # TreeAligner puts such a root over every tree, whether or not the treebank has it.
        for source, target in product(ids.source.sentences, ids.target.sentences):
            yield NodeLink(f"{source}_VROOT", f"{target}_VROOT", SENTENCE_LINK)
        if result.best is None:
            continue
        links = {link.ends: link for link in _constituent_links(result.best, ids, result.accepted)}
        for link in _word_links(result.best, ids, result.accepted):
            if link.attributes or link.ends not in links:
                links[link.ends] = link
        yield from links.values()


def _type_of(link: Link, is_accepted: bool) -> LinkType:
    """In an accepted pair only the user's mark makes a link fuzzy, as when the decisions are taken as gold."""
    return link.kind or (LinkType.FUZZY if link.breaks and not is_accepted else LinkType.GOOD)


def _constituent_links(alignment: Alignment, ids: Sides[_Names], is_accepted: bool) -> Iterator[NodeLink]:
    """Linked nodes get the type and score of the link between their predicates, or else the classifier's."""
    link_of: dict[int | None, Link] = {}  # for each source predicate
    for link in alignment.links:
        for predicate in link.source:
            link_of[predicate] = link
    for nodes in alignment.constituents:
        kind, score = nodes.kind, nodes.score
        if score is None and (predicate_link := link_of.get(alignment.source.tree[nodes.source[0]].predicate)):
            kind, score = _type_of(predicate_link, is_accepted), predicate_link.score
        for source_node, target_node in product(nodes.source, nodes.target):
            given = alignment.given_attributes.get(("constituents", source_node, target_node), ())
            yield NodeLink(ids.source.nodes[source_node], ids.target.nodes[target_node], kind, score, attributes=given)


def _word_links(alignment: Alignment, ids: Sides[_Names], is_accepted: bool) -> Iterator[NodeLink]:
    """Linked words get the classifier's type and score, or those of the link between their predicates.

    Any others, which are function words, have no score, and are fuzzy until the pair is accepted.
    """
    source, target = alignment.source, alignment.target
    link_of = {}  # for each pair of words
    for link in alignment.links:
        for source_member, target_member in product(link.source, link.target):
            link_of[source.predicates[source_member].word, target.predicates[target_member].word] = link
    for words in alignment.word_links:
        score: float | None = None
        kind = LinkType.GOOD if is_accepted else LinkType.FUZZY
        if words in alignment.word_scores:
            score, kind = alignment.word_scores[words]
        elif words in link_of:
            score, kind = link_of[words].score, _type_of(link_of[words], is_accepted)
        source_word, target_word = words
        given = alignment.given_attributes.get(("words", source_word, target_word), ())
        yield NodeLink(ids.source.leaves[source_word], ids.target.leaves[target_word], kind, score, attributes=given)


def write_links(links: Iterable[NodeLink], out: TextIO, filenames: Sequence[str]) -> None:
    """A TreeAligner file with these links. `filenames` are the paths of the source and the target."""
    source_path, target_path = filenames
    source = attributes({"id": "source", "language": "Unknown", "filename": source_path})
    target = attributes({"id": "target", "language": "Unknown", "filename": target_path})
    out.write(_OPENING.format(source=source, target=target))
    for link in links:
        out.write(_element(link))
    out.write(_CLOSING)


def _element(link: NodeLink) -> str:
    tag = "sen-align"
    values = {}
    if link.kind != SENTENCE_LINK:
        tag = "align"
        values["type"] = link.kind
        if link.probability is not None:
            values["prob"] = f"{link.probability:.4f}"
        values["author"] = AUTHOR
        values = dict(link.attributes) or values
    return (
        f"  <{tag}{attributes(values)}>\n"
        f"    <node{attributes({'treebank_id': 'source', 'node_id': link.source})}/>\n"
        f"    <node{attributes({'treebank_id': 'target', 'node_id': link.target})}/>\n"
        f"  </{tag}>\n"
    )
