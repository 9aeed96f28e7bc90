"""Scores for TreeAligner gold, as Tiedemann (2010) reports them: phrases and words, good and fuzzy."""

import warnings
from pathlib import Path
from typing import NamedTuple

from lfgalign import formats
from lfgalign.evaluation import report_absent
from lfgalign.evaluation.scores import Evaluation, Score
from lfgalign.formats.folders import Ids, files_of
from lfgalign.formats.results import Record, read_results
from lfgalign.formats.treealigner import NodeLink, NodeLinks, is_treealigner, read_treealigner, word_names
from lfgalign.model.analysis import Sentence
from lfgalign.model.errors import LfgalignError, LfgalignWarning, input_error

Grouped = dict[tuple[str, str], dict[tuple[str, str], bool]]  # sentences, then nodes; True for a good link


class _Nodes(NamedTuple):
    """One treebank's nodes by name."""

    sentence: dict[str, str]
    words: dict[tuple[str, int], str]  # by sentence and position, in the first reading
    leaves: set[str]


def evaluate_nodes(gold: Path, output: Path, common: bool, encoding: str | None) -> Evaluation:
    wanted = read_treealigner(gold, encoding)
    found = read_treealigner(output, encoding) if is_treealigner(output) else None
    if found and found.order_by_name(*wanted.treebanks) is False:
        found = found.swapped()
    sides = [_treebank([(gold, wanted), (output, found)], side, encoding) for side in (0, 1)]
    known = [side for side in sides if side is not None]
    if len(known) < 2:
        cause = f"the treebanks that it names ({', '.join(wanted.treebanks)}) are not beside it"
        if found is None:
            raise input_error(gold, f"{cause}; put them there, or align with --format sta")
        warnings.warn(f"{gold}: {cause}, so phrases and words are not told apart", LfgalignWarning, stacklevel=1)
        known = []
    for link in wanted.links if known else ():
        for side, nodes in enumerate(known):
            if link.kind != "sentence" and link[side] not in nodes.sentence:
                raise input_error(
                    gold, f"the link names the node {link[side]}, which its treebank does not have", link.line
                )

    expected = _grouped(wanted.links, known)
    proposed = _grouped(found.links if found else _from_json(output, known, encoding), known)
    report_absent([" / ".join(pair) for pair in expected if pair not in proposed], len(expected), output, common)
    words = [side.leaves for side in known]
    kinds = {"phrases": (False, False), "words": (True, True)} if known else {}
    evaluation = Evaluation()
    for pair in [pair for pair in expected | proposed if not common or (pair in expected and pair in proposed)]:
        for kind, are_words in [*kinds.items(), ("all nodes", None)]:
            gold_links, links = (
                {
                    link: good
                    for link, good in side.get(pair, {}).items()
                    if not are_words or are_words == (link[0] in words[0], link[1] in words[1])
                }
                for side in (expected, proposed)
            )
            if are_words or not known:
                evaluation.add(" / ".join(pair), kind, links.keys(), gold_links.keys())
            else:
                evaluation.scores.setdefault(kind, Score()).add(links.keys(), gold_links.keys())
            for name, is_good in (("good", True), ("fuzzy", False)):
                own, sure = ({link for link, good in side.items() if good == is_good} for side in (links, gold_links))
                evaluation.scores.setdefault(f"{kind}, {name}", Score()).add(own, sure)
            good_links = {link for link, good in gold_links.items() if good}
            evaluation.scores.setdefault(f"{kind}, recall on good", Score()).add(
                links.keys(), good_links, gold_links.keys()
            )
    return evaluation


def _treebank(files: list[tuple[Path, NodeLinks | None]], side: int, encoding: str | None) -> _Nodes | None:
    """The treebank where a file says that it is, or beside that file if the path is out of date."""
    for file, links in files:
        name = links.treebanks[side].replace("\\", "/") if links else ""
        for path in (file.parent / name, file.parent / Path(name).name) if name else ():
            nodes, ids = _Nodes({}, {}, set()), Ids()
            for part in files_of(path):
                try:
                    sentences = [s for s in formats.read(part, (), encoding) if isinstance(s, Sentence)]
                except LfgalignError:
                    continue
                for sentence in (own.renamed(ids.unique(own.id, part.stem)) for own in sentences):
                    for number, analysis in enumerate(sentence.readings):
                        words = word_names(analysis)
                        names = [*map(analysis.node_name, range(len(analysis.tree))), *words]
                        nodes.sentence.update(dict.fromkeys(names, sentence.id))
                        nodes.leaves.update(words)
                        if number == 0:
                            nodes.words.update(((sentence.id, place), name) for place, name in enumerate(words))
            if nodes.sentence:
                return nodes
    return None


def _grouped(links: list[NodeLink], known: list[_Nodes]) -> Grouped:
    grouped: Grouped = {}
    for link in links:
        if link.kind != "sentence":
            source, target = (
                (known[side].sentence.get(node) if known else None) or node.rpartition("_")[0]
                for side, node in enumerate(link[:2])
            )
            grouped.setdefault((source, target), {})[link.source, link.target] = link.kind == "good"
    return grouped


def _from_json(path: Path, known: list[_Nodes], encoding: str | None) -> list[NodeLink]:
    """The results may have the treebanks in the other order."""
    records = list(read_results(path, encoding))
    straight = _links_of(records, known)
    crossed = NodeLinks(("", ""), _links_of(records, known[::-1])).swapped().links

    def found(links: list[NodeLink]) -> int:
        return sum(link.source in known[0].sentence and link.target in known[1].sentence for link in links)

    return crossed if found(crossed) > found(straight) else straight


def _links_of(records: list[Record], known: list[_Nodes]) -> list[NodeLink]:
    links = []
    for record in records:
        ids = record["source"]["id"], record["target"]["id"]
        for best in record["alignments"][:1]:
            for link in best["c_links"]:
                sources, targets = (
                    [node if nodes.sentence.get(node) == id else f"{id}_{node}" for node in link[side]]
                    for side, id, nodes in zip(("source", "target"), ids, known, strict=True)
                )
                links += [NodeLink(s, t, link.get("type", "good")) for s in sources for t in targets]
            fuzzy = best.get("fuzzy_word_links", ())
            for i, j in best["word_links"]:
                ends = known[0].words.get((ids[0], i), ""), known[1].words.get((ids[1], j), "")
                links.append(NodeLink(*ends, "fuzzy" if [i, j] in fuzzy else "good"))
    return links
