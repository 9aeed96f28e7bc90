"""What links between the nodes of two trees say about their predicates.

Review and `align` link the nodes of trees by default, and findings count links of predicates. So the decisions and
results of the one are carried over to the other.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product

from lfgalign.formats.stored.results import Record
from lfgalign.model.analysis import Analysis, Constituent, Sentence
from lfgalign.model.decision import Constraints, Decision, Ids, Verdict
from lfgalign.model.sides import Sides

_Nodes = Sides[Constituent]


def constraints_of_decision(decision: Decision, sentences: Sides[Sentence]) -> Constraints:
    """What a decision on nodes asks of a method that links predicates. Of its bans, those on two words count."""
    trees = sentences.map(lambda sentence: sentence.first)
    on_nodes = decision.constraints(sentences)
    pins = [pair for link in on_nodes.pinned for pair in product(*link)]
    bans = set(on_nodes.forbidden)
    leaves = trees.map(lambda analysis: {str(node.word): node.id for node in analysis.tree})
    for link in decision.words:
        for source, target in link.pairs():
            pair = Sides(leaves.source.get(source, ""), leaves.target.get(target, ""))
            if link.verdict == Verdict.WRONG:
                bans.add(pair)
            else:
                pins.append(pair)
    linked = _nodes([pair for pair in pins if pair not in bans], trees)
    forbidden = set()
    for nodes in _nodes(bans, trees):
        if ids := _introduced(nodes, trees):
            forbidden.add(ids)
    on_words = replace(on_nodes, marked=(), alone=Sides((), ()), links_nodes=False, closed=frozenset())
    return replace(on_words, pinned=_links(linked, trees), forbidden=frozenset(forbidden))


def constraints_of_record(alignment: Record, trees: Sides[Analysis]) -> Constraints:
    """The links of predicates that follow from a classifier's stored alignment."""
    leaves = trees.map(lambda analysis: {node.word: node.id for node in analysis.tree})
    pairs = [(leaves.source.get(i, ""), leaves.target.get(j, "")) for i, j in alignment["word_links"]]
    for link in alignment["c_links"]:
        pairs += product(link["source"], link["target"])
    return Constraints(_links(_nodes(pairs, trees), trees), exact=True)


def _nodes(pairs_of_ids: Iterable[tuple[str, str]], trees: Sides[Analysis]) -> list[_Nodes]:
    """The nodes that have these ids. A pair with an id that its tree lacks is passed over."""
    sources, targets = trees.map(lambda analysis: {node.id: node for node in analysis.tree if node.id})
    pairs = []
    for source, target in pairs_of_ids:
        if source in sources and target in targets:
            pairs.append(Sides(sources[source], targets[target]))
    return pairs


def _projected(nodes: _Nodes, trees: Sides[Analysis]) -> Sides[str] | None:
    """The ids of the predicates that the two nodes project, if both do."""
    source, target = nodes.source.predicate, nodes.target.predicate
    if source is None or target is None:
        return None
    return Sides(trees.source.predicates[source].id, trees.target.predicates[target].id)


def _introduced(nodes: _Nodes, trees: Sides[Analysis]) -> Sides[str] | None:
    """The same, if both nodes are content words."""
    for node, analysis in zip(nodes, trees, strict=True):
        if node.predicate is None or node.word is None or analysis.predicates[node.predicate].word != node.word:
            return None
    return _projected(nodes, trees)


def _links(linked: Sequence[_Nodes], trees: Sides[Analysis]) -> tuple[Sides[Ids], ...]:
    """Linked content words link their predicates; linked phrases do so if neither head has a partner of its own.

    A word with several partners gives a merge.
    """
    links: list[Sides[set[str]]] = []
    for nodes in linked:
        if ids := _introduced(nodes, trees):
            merged = Sides({ids.source}, {ids.target})
            for link in _touching(links, ids):
                merged.source.update(link.source)
                merged.target.update(link.target)
                links.remove(link)
            links.append(merged)
    for nodes in linked:
        are_phrases = nodes.source.word is None and nodes.target.word is None
        if are_phrases and (ids := _projected(nodes, trees)) and not _touching(links, ids):
            links.append(Sides({ids.source}, {ids.target}))
    return tuple(Sides(tuple(sorted(link.source)), tuple(sorted(link.target))) for link in links)


def _touching(links: list[Sides[set[str]]], ids: Sides[str]) -> list[Sides[set[str]]]:
    return [link for link in links if ids.source in link.source or ids.target in link.target]
