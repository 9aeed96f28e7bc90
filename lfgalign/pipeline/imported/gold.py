"""The gold links of each pair in a corpus, for fitting a model."""

from pathlib import Path

from lfgalign.formats.links.treealigner import is_treealigner, leaves_of_words
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import input_error
from lfgalign.model.saved import End, PairLinks
from lfgalign.model.sides import Sides
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.imported.placing import links_of_each_pair

NodeGold = dict[tuple[int, int], bool]  # links by the positions of their nodes; True for a good one, False for a fuzzy


def gold_of_each_pair(corpus: Corpus, path: Path) -> list[PairLinks]:
    """The gold of each pair of the corpus, in order. That of a pair without gold has no levels."""
    golds = links_of_each_pair(path, corpus.treebanks, corpus.pairs, corpus.options, needs_all={"link", "word"})
    if is_treealigner(path):  # which may name a pair for its phrases alone
        golds = [gold if gold.at("words").all else PairLinks(gold.place) for gold in golds]
    _refuse_if_only_possible(golds, path)
    return golds


def node_gold_of_each_pair(corpus: Corpus, path: Path) -> list[NodeGold]:
    """The gold links between the constituents and words of each pair's first readings."""
    node_golds = []
    golds = links_of_each_pair(path, corpus.treebanks, corpus.pairs, corpus.options, needs_all={"node", "word"})
    _refuse_if_only_possible(golds, path)
    for pair, gold in zip(corpus.pairs, golds, strict=True):
        node_golds.append(_node_gold(gold, pair.first_readings()) if gold.levels and not pair.error else {})
    return node_golds


def _refuse_if_only_possible(golds: list[PairLinks], path: Path) -> None:
    """Beside other levels, the lemmas only repeat the links of predicates, possible ones too."""
    levels = [
        links for gold in golds for level, links in gold.levels.items() if level != "lemmas" or len(gold.levels) == 1
    ]
    if levels and not any(links.sure for links in levels):
        raise input_error(path, "this gold has no sure link, so a model would learn to link nothing; write some as 0-1")


def _node_gold(gold: PairLinks, analyses: Sides[Analysis]) -> NodeGold:
    source, target = analyses
    is_packed = bool(source.reading or target.reading)
    node_gold = {}
    for level, nodes in (("constituents", analyses.map(_nodes_by_id)), ("words", analyses.map(_nodes_by_word))):
        links = gold.at(level)
        for source_end, target_end in sorted(links.all, key=str):
            if source_end in nodes.source and target_end in nodes.target:
                node_gold[nodes.source[source_end], nodes.target[target_end]] = (source_end, target_end) in links.sure
            elif not is_packed:  # or else another reading may have the node
                cause = f"the link {source_end}–{target_end} names a node that {source.id} / {target.id} does not have"
                raise input_error(gold.place, cause)
    return node_gold


def _nodes_by_id(analysis: Analysis) -> dict[End, int]:
    return {node.id: position for position, node in enumerate(analysis.tree)}


def _nodes_by_word(analysis: Analysis) -> dict[End, int]:
    """Without a tree, a word stands for itself."""
    return dict(leaves_of_words(analysis).items() or enumerate(range(len(analysis.words))))
