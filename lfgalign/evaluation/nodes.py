"""Scores for TreeAligner gold, as Tiedemann (2010) reports them: phrases and words, good and fuzzy.

Only the treebanks can tell a phrase from a word, so they are read too, if they can be found.
"""

from functools import partial
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from lfgalign.evaluation.links import report_absent
from lfgalign.evaluation.scores import Evaluation, word_names
from lfgalign.evaluation.treebanks import NodeNames, add_treebank, in_names_of_gold, links_in_results
from lfgalign.formats.links.saved_trees import SavedTrees, follow_trees, named_treebank, read_sentences
from lfgalign.formats.links.tree_files import is_tree_file
from lfgalign.formats.links.treealigner import SENTENCE_LINK, NodeLink, NodeLinks, is_treealigner, read_treealigner
from lfgalign.formats.stored.release_0_1 import under_present_names
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import counted, input_error, pair_name, some, warn
from lfgalign.model.sides import Side, Sides

_Ends: TypeAlias = tuple[str, str]  # the names of a source node and a target node
_Links: TypeAlias = dict[_Ends, LinkType]  # those of one sentence pair
_Treebanks: TypeAlias = Sides[NodeNames]

_KINDS = ("phrases", "words")


def evaluate_nodes(gold: Path, output: Path, common: bool, encoding: str | None) -> Evaluation:
    """`evaluate`, for TreeAligner gold. The output is TreeAligner XML or JSON results, in either direction.

    Unless `common` is set, the links of a pair that only the output has count as wrong.
    """
    gold_file = read_treealigner(gold, encoding)
    if all(link.kind == SENTENCE_LINK for link in gold_file.links):
        raise input_error(gold, "there are no gold links between nodes here")
    output_file = read_treealigner(output, encoding) if is_treealigner(output) else None
    if output_file and output_file.order_by_name(*gold_file.treebanks) is False:
        output_file = output_file.swapped()

    treebanks = Sides(NodeNames(), NodeNames())
    former_names = treebanks.map(lambda names: names.former)
    paths = gold_file.treebanks.map(partial(named_treebank, gold))
    for side in Side:
        if add_treebank(treebanks.on(side), paths.on(side), encoding):
            _check_nodes_exist(under_present_names(gold_file, former_names), side, treebanks.on(side), gold)
    if output_file:
        output_file = _in_trees_of_gold(output_file, output, paths, treebanks, encoding)
    gold_file = under_present_names(gold_file, former_names, gold)
    output_file = output_file and under_present_names(output_file, former_names, output)
    has_treebanks = all(names.sentence_of for names in treebanks)
    if not has_treebanks:
        cause = f"the treebanks that it names ({', '.join(gold_file.treebanks)}) are not beside it"
        if output_file is None:
            raise input_error(gold, f"{cause}; put them there, or align with --format sta")
        warn(f"{gold}: {cause}, so phrases and words are not told apart")

    output_links = output_file.links if output_file else links_in_results(output, treebanks, encoding)
    gold_pairs = _by_sentence_pair(gold_file.links, treebanks)
    output_pairs = _by_sentence_pair(output_links, treebanks)
    kinds = _kinds_to_score(gold_pairs, output_pairs, treebanks, gold) if has_treebanks else []
    gold_pairs = {name: links for name, links in gold_pairs.items() if links}
    output_pairs = {name: links for name, links in output_pairs.items() if links or name in gold_pairs}
    absent = [name for name in gold_pairs if name not in output_pairs]
    report_absent(absent, len(gold_pairs), output, common)
    evaluation = Evaluation()
    for name in gold_pairs | output_pairs:
        if not common or (name in gold_pairs and name in output_pairs):
            _score_pair(evaluation, name, gold_pairs.get(name, {}), output_pairs.get(name, {}), kinds, treebanks)
    return evaluation


def _in_trees_of_gold(
    file: NodeLinks, output: Path, gold_paths: Sides[Path | None], treebanks: _Treebanks, encoding: str | None
) -> NodeLinks:
    """The output's links under the gold's names, if it names other trees. Else its trees stand in for missing ones."""
    paths = file.treebanks.map(partial(named_treebank, output))
    is_other = any(
        own and of_gold and not own.samefile(of_gold) for own, of_gold in zip(paths, gold_paths, strict=True)
    )
    if is_other and not file.is_former and all(names.sentences for names in treebanks):
        saved = paths.map(lambda path: SavedTrees(read_sentences(path, encoding) if path else {}))
        if pairs := follow_trees(file.links, saved, treebanks.map(lambda names: names.sentences)):
            if changed := [pair_name(pair.ids) for pair in pairs if pair.ids and pair.changes]:
                warn(f"{output}: {counted(len(changed), 'pair')} with other trees than the gold's ({some(changed, 3)})")
            return file._replace(links=in_names_of_gold(pairs, treebanks))
    for path, gold_path, names in zip(paths, gold_paths, treebanks, strict=True):
        if not names.sentences or (gold_path and is_tree_file(gold_path.name)):  # which has only the chosen readings
            add_treebank(names, path, encoding)
    return file


def _check_nodes_exist(file: NodeLinks, side: Side, treebank: NodeNames, gold: Path) -> None:
    for link in file.links:
        node = link.ends.on(side)
        if link.kind != SENTENCE_LINK and treebank.name(node) not in treebank.sentence_of:
            raise input_error(gold, f"the link names the node {node}, which its treebank does not have", link.line)
        if node in treebank.ambiguous:
            cause = f"the link names the node {node}, which is in several sentences of its treebank"
            raise input_error(gold, cause, link.line)


def _by_sentence_pair(links: list[NodeLink], treebanks: _Treebanks) -> dict[str, _Links]:
    """The links between nodes, under the name of their pair, as `s1 / s1`. Any type but `good` counts as fuzzy."""
    pairs: dict[str, _Links] = {}
    for link in links:
        source, target = treebanks.source.name(link.source), treebanks.target.name(link.target)
        name = f"{_sentence_of(source, treebanks.source)} / {_sentence_of(target, treebanks.target)}"
        links_of_pair = pairs.setdefault(name, {})
        if link.kind != SENTENCE_LINK:
            links_of_pair[source, target] = LinkType.GOOD if link.kind == LinkType.GOOD else LinkType.FUZZY
    return pairs


def _sentence_of(node: str, treebank: NodeNames) -> str:
    """The id of a node's sentence. If the treebank does not tell, it is taken from the name: `s1_500` is in `s1`."""
    if node in treebank.sentence_of:
        return treebank.sentence_of[node]
    sentence_id, _, _number = node.rpartition("_")
    return treebank.sentence_id(sentence_id) if sentence_id else ""


def _kinds_to_score(
    gold_pairs: dict[str, _Links], output_pairs: dict[str, _Links], treebanks: _Treebanks, gold: Path
) -> list[str]:
    """Those of `phrases` and `words` that the gold links. The output's links of another kind are taken out of it."""
    kinds = []
    for kind in _KINDS:
        if any(_links_between(kind, links, treebanks) for links in gold_pairs.values()):
            kinds.append(kind)
            continue
        taken_out = 0
        for links in output_pairs.values():
            for ends in _links_between(kind, links, treebanks):
                del links[ends]
                taken_out += 1
        if taken_out:
            warn(f"{gold}: this gold links no {kind}, so {counted(taken_out, 'link')} between {kind} went unscored")
    return kinds


def _score_pair(
    evaluation: Evaluation, name: str, gold: _Links, output: _Links, kinds: list[str], treebanks: _Treebanks
) -> None:
    """Count one sentence pair. Differences are listed for each of the `kinds`, or else for all nodes, but not twice."""
    for ends in islice(gold | output, 1):  # any link tells the two sentences
        forms = (names.forms(_sentence_of(end, names)) for end, names in zip(ends, treebanks, strict=True))
        evaluation.words[name] = Sides(*map(word_names, forms))
        if gold.keys() != output.keys():
            phrases = (names.phrases(_sentence_of(end, names)) for end, names in zip(ends, treebanks, strict=True))
            evaluation.names[name, "phrases"] = Sides(*phrases)
    for kind in kinds:
        gold_of_kind = _links_between(kind, gold, treebanks)
        output_of_kind = _links_between(kind, output, treebanks)
        evaluation.add(name, kind, output_of_kind.keys(), gold_of_kind.keys())
        _score_link_types(evaluation, kind, gold_of_kind, output_of_kind)
    if kinds:
        evaluation.score("all nodes").add(output.keys(), gold.keys())
    else:
        evaluation.add(name, "all nodes", output.keys(), gold.keys())
    _score_link_types(evaluation, "all nodes", gold, output)


def _links_between(kind: str, links: _Links, treebanks: _Treebanks) -> _Links:
    """The links between two `words`, or between two `phrases`. One between a word and a phrase is neither."""
    wants_words = kind == "words"
    between = {}
    for (source, target), link_type in links.items():
        if treebanks.source.is_word(source) == treebanks.target.is_word(target) == wants_words:
            between[source, target] = link_type
    return between


def _score_link_types(evaluation: Evaluation, kind: str, gold: _Links, output: _Links) -> None:
    """Score the good links and the fuzzy ones apart; then all links, with the gold's fuzzy ones as only possible."""
    for link_type in LinkType:
        evaluation.score(f"{kind}, {link_type}").add(_of_type(link_type, output), _of_type(link_type, gold))
    evaluation.score(f"{kind}, recall on good").add(output.keys(), _of_type(LinkType.GOOD, gold), possible=gold.keys())


def _of_type(wanted: LinkType, links: _Links) -> set[_Ends]:
    return {ends for ends, link_type in links.items() if link_type == wanted}
