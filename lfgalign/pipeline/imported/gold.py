"""A file of gold links, matched with the pairs of a corpus."""

from pathlib import Path

from lfgalign.formats.links.conllu_links import is_conllu
from lfgalign.formats.links.gold import PairLinks, accepted_links, of_word_links, read_links
from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.formats.text.files import read_opening
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import counted, input_error, some, warn
from lfgalign.model.sides import Sides
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.imported.former import under_present_ids
from lfgalign.pipeline.imported.node_links import NodeLinkFile
from lfgalign.pipeline.imported.renumbered import with_present_nodes
from lfgalign.pipeline.imported.word_links import read_word_links

NodeGold = dict[tuple[int, int], bool]  # links by the positions of their nodes; True for a good one, False for a fuzzy


def gold_of_each_pair(corpus: Corpus, path: Path) -> list[PairLinks]:
    """The gold of each pair of the corpus, in order. That of a pair without gold has no levels."""
    pairs, encoding = corpus.pairs, corpus.options["encoding"]
    if is_conllu(path):
        return _gold_in_conllu(corpus, path)
    is_json = read_opening(path).startswith(("{", "["))
    if not is_json:
        return [of_word_links(links) for links in read_word_links(path, corpus.treebanks, pairs, encoding)]
    golds = read_links(path, encoding)
    if golds and golds[0].parses:
        golds = list(accepted_links(with_present_nodes(read_decisions(path), pairs), path))
    return _matched(corpus, golds, path)


def _gold_in_conllu(corpus: Corpus, path: Path) -> list[PairLinks]:
    """Its links may have been typed in, or be for a treebank whose words have changed since."""
    golds = _matched(corpus, read_links(path, corpus.options["encoding"]), path)
    for pair, gold in zip(corpus.pairs, golds, strict=True):
        if pair.error or not gold.levels:
            continue
        links = gold.levels["words"].sure | gold.levels["words"].possible
        for place, (stored, forms) in enumerate(zip(pair.sides, gold.forms, strict=True)):
            if len(forms) not in (0, stored.word_count) or any(link[place] >= stored.word_count for link in links):
                cause = (
                    f"these links do not fit the sentence {stored.id}, which has {counted(stored.word_count, 'word')}"
                )
                raise input_error(gold.place, cause)
    return golds


def _matched(corpus: Corpus, golds: list[PairLinks], path: Path) -> list[PairLinks]:
    """By their ids if they have any, and else by position."""
    pairs = corpus.pairs
    if not golds or golds[0].ids is not None:
        return _matched_by_id(corpus, golds, path)
    if len(golds) != len(pairs):
        raise input_error(path, f"this has gold for {counted(len(golds), 'pair')}, but the corpus has {len(pairs):,}")
    return golds


def _matched_by_id(corpus: Corpus, golds: list[PairLinks], path: Path) -> list[PairLinks]:
    by_ids = under_present_ids({gold.ids: gold for gold in golds if gold.ids}, corpus.pairs, lambda gold: gold.parses)
    if foreign := by_ids.keys() - {pair.ids for pair in corpus.pairs}:
        names = sorted(" / ".join(ids) for ids in foreign)
        warn(f"{path}: passed over gold for pairs that are not in the corpus: {some(names)}")
    stale = []
    for pair in corpus.pairs:
        if pair.ids in by_ids and not pair.error and by_ids[pair.ids].is_stale(*pair.sentences()):
            stale.append(" / ".join(pair.ids))
            del by_ids[pair.ids]
    if stale:
        warn(f"{path}: passed over stale gold, as the sentences have changed: {some(stale)}")
    return [by_ids.get(pair.ids, PairLinks(str(path))) for pair in corpus.pairs]


def node_gold_of_each_pair(corpus: Corpus, path: Path) -> list[NodeGold]:
    """The gold links between the constituents and words of each pair's first readings."""
    node_golds: list[NodeGold] = []
    if is_treealigner(path):
        file = NodeLinkFile(path, corpus.treebanks, corpus.options["encoding"])
        for pair in corpus.pairs:
            node_golds.append({(link.source, link.target): link.is_good for link in file.links(pair)})
    else:
        for pair, gold in zip(corpus.pairs, gold_of_each_pair(corpus, path), strict=True):
            node_golds.append(_node_gold(gold, pair.first_readings()) if gold.levels and not pair.error else {})
    return node_golds


def _node_gold(gold: PairLinks, analyses: Sides[Analysis]) -> NodeGold:
    source, target = analyses
    is_packed = bool(source.reading or target.reading)
    node_gold = {}
    for level, nodes in (("constituents", analyses.map(_nodes_by_id)), ("words", analyses.map(_nodes_by_word))):
        if level not in gold.levels:
            continue
        links = gold.levels[level]
        for source_end, target_end in sorted(links.sure | links.possible, key=str):
            if source_end in nodes.source and target_end in nodes.target:
                node_gold[nodes.source[source_end], nodes.target[target_end]] = (source_end, target_end) in links.sure
            elif not is_packed:  # or else another reading may have the node
                cause = f"the link {source_end}–{target_end} names a node that {source.id} / {target.id} does not have"
                raise input_error(gold.place, cause)
    return node_gold


def _nodes_by_id(analysis: Analysis) -> dict[object, int]:
    return {node.id: position for position, node in enumerate(analysis.tree)}


def _nodes_by_word(analysis: Analysis) -> dict[object, int]:
    return {node.word: position for position, node in enumerate(analysis.tree)}
