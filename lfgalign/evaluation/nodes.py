"""Scores for TreeAligner gold, as Tiedemann (2010) reports them: phrases and words, good and fuzzy.

Only the treebanks can tell a phrase from a word, so they are read too, if they can be found.
"""

from pathlib import Path
from typing import TypeAlias

from lfgalign.evaluation.links import report_absent
from lfgalign.evaluation.scores import Evaluation
from lfgalign.evaluation.treebanks import NodeNames, links_in_results, places_of_treebank, read_node_names
from lfgalign.formats.treealigner import SENTENCE_LINK, NodeLink, NodeLinks, is_treealigner, read_treealigner
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import input_error, warn
from lfgalign.model.sides import Side, Sides

_Ends: TypeAlias = tuple[str, str]  # the names of a source node and a target node
_Links: TypeAlias = dict[_Ends, LinkType]  # those of one sentence pair
_Treebanks: TypeAlias = Sides[NodeNames]


def evaluate_nodes(gold: Path, output: Path, common: bool, encoding: str | None) -> Evaluation:
    """`evaluate`, for TreeAligner gold. The output is TreeAligner XML or JSON results, in either direction.

    Unless `common` is set, the links of a pair that only the output has count as wrong.
    """
    gold_file = read_treealigner(gold, encoding)
    files = [(gold, gold_file)]
    output_file = None
    if is_treealigner(output):
        output_file = read_treealigner(output, encoding)
        if output_file.order_by_name(*gold_file.treebanks) is False:
            output_file = output_file.swapped()
        files.append((output, output_file))

    treebanks = _read_treebanks(files, encoding)
    if treebanks is not None:
        _check_nodes_exist(gold_file.links, treebanks, gold)
        output_links = output_file.links if output_file else links_in_results(output, treebanks, encoding)
    else:
        cause = f"the treebanks that it names ({', '.join(gold_file.treebanks)}) are not beside it"
        if output_file is None:
            raise input_error(gold, f"{cause}; put them there, or align with --format sta")
        warn(f"{gold}: {cause}, so phrases and words are not told apart")
        output_links = output_file.links

    gold_pairs = _by_sentence_pair(gold_file.links, treebanks)
    output_pairs = _by_sentence_pair(output_links, treebanks)
    absent = [name for name in gold_pairs if name not in output_pairs]
    report_absent(absent, len(gold_pairs), output, common)
    evaluation = Evaluation()
    for name in gold_pairs | output_pairs:
        if not common or (name in gold_pairs and name in output_pairs):
            _score_pair(evaluation, name, gold_pairs.get(name, {}), output_pairs.get(name, {}), treebanks)
    return evaluation


def _read_treebanks(files: list[tuple[Path, NodeLinks]], encoding: str | None) -> _Treebanks | None:
    """The two treebanks, each from the first of these files that leads to it; None if either is not found."""
    places: Sides[list[Path]] = Sides([], [])
    for path, file in files:
        for side in Side:
            places.on(side).extend(places_of_treebank(path, file.treebanks.on(side)))
    source = read_node_names(places.source, encoding)
    target = read_node_names(places.target, encoding)
    if source is None or target is None:
        return None
    return Sides(source, target)


def _check_nodes_exist(links: list[NodeLink], treebanks: _Treebanks, gold: Path) -> None:
    for link in links:
        if link.kind == SENTENCE_LINK:
            continue
        for node, treebank in zip(link.ends, treebanks, strict=True):
            if node not in treebank.sentence_of:
                raise input_error(gold, f"the link names the node {node}, which its treebank does not have", link.line)


def _by_sentence_pair(links: list[NodeLink], treebanks: _Treebanks | None) -> dict[str, _Links]:
    """The links between nodes, under the name of their pair, as `s1 / s1`. Any type but `good` counts as fuzzy."""
    sources, targets = treebanks or Sides(NodeNames(), NodeNames())
    pairs: dict[str, _Links] = {}
    for link in links:
        if link.kind != SENTENCE_LINK:
            name = f"{_sentence_of(link.source, sources)} / {_sentence_of(link.target, targets)}"
            link_type = LinkType.GOOD if link.kind == LinkType.GOOD else LinkType.FUZZY
            pairs.setdefault(name, {})[link.source, link.target] = link_type
    return pairs


def _sentence_of(node: str, treebank: NodeNames) -> str:
    """The id of a node's sentence. If the treebank does not tell, it is taken from the name: `s1_500` is in `s1`."""
    if node in treebank.sentence_of:
        return treebank.sentence_of[node]
    sentence_id, _, _number = node.rpartition("_")
    return sentence_id


def _score_pair(evaluation: Evaluation, name: str, gold: _Links, output: _Links, treebanks: _Treebanks | None) -> None:
    """Count one sentence pair. Differences are listed for phrases and words, or else for all nodes, but not twice."""
    if treebanks is None:
        evaluation.add(name, "all nodes", output.keys(), gold.keys())
    else:
        for kind in ("phrases", "words"):
            gold_of_kind = _links_between(kind, gold, treebanks)
            output_of_kind = _links_between(kind, output, treebanks)
            evaluation.add(name, kind, output_of_kind.keys(), gold_of_kind.keys())
            _score_link_types(evaluation, kind, gold_of_kind, output_of_kind)
        evaluation.score("all nodes").add(output.keys(), gold.keys())
    _score_link_types(evaluation, "all nodes", gold, output)


def _links_between(kind: str, links: _Links, treebanks: _Treebanks) -> _Links:
    """The links between two `words`, or between two `phrases`. One between a word and a phrase is neither."""
    wants_words = kind == "words"
    between = {}
    for (source, target), link_type in links.items():
        source_is_word = source in treebanks.source.leaves
        target_is_word = target in treebanks.target.leaves
        if source_is_word == target_is_word == wants_words:
            between[source, target] = link_type
    return between


def _score_link_types(evaluation: Evaluation, kind: str, gold: _Links, output: _Links) -> None:
    """Score the good links and the fuzzy ones apart; then all links, with the gold's fuzzy ones as only possible."""
    for link_type in LinkType:
        evaluation.score(f"{kind}, {link_type}").add(_of_type(link_type, output), _of_type(link_type, gold))
    evaluation.score(f"{kind}, recall on good").add(output.keys(), _of_type(LinkType.GOOD, gold), possible=gold.keys())


def _of_type(wanted: LinkType, links: _Links) -> set[_Ends]:
    return {ends for ends, link_type in links.items() if link_type == wanted}
