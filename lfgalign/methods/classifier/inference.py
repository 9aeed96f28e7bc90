"""From the probabilities of node pairs to links, in the four ways of Tiedemann (2010), section 2.4."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.model.sides import Sides

NodePair: TypeAlias = tuple[int, int]  # the positions of a source node and a target node


class ScoredPairs(NamedTuple):
    """What the links are to be chosen from."""

    probability: Floats  # of source nodes by target nodes
    least: float  # the probability that a link needs
    descendants: Sides[Bools]  # for each node of a tree, a row that marks the nodes below it
    pinned: Sequence[NodePair] = ()  # links that are there in any case

    def likely_pairs(self) -> list[NodePair]:
        """The pairs that are likely enough, the likeliest first."""
        rows, columns = ((self.probability >= self.least) & (self.probability > 0)).nonzero()
        order = np.argsort(-self.probability[rows, columns], kind="stable")
        return list(zip(rows[order].tolist(), columns[order].tolist(), strict=True))


def threshold(scored: ScoredPairs) -> list[NodePair]:
    """Link every pair that is likely enough, so that a node may have several partners."""
    return [*scored.pinned, *scored.likely_pairs()]


def greedy(scored: ScoredPairs) -> list[NodePair]:
    """Link the likeliest pair whose nodes are both free, again and again."""
    return _link_greedily(scored, lambda pair, links: True)


def well_formed(scored: ScoredPairs) -> list[NodePair]:
    """As `greedy`, but a linked node's descendants and ancestors may be linked only to those of its partner."""
    return _link_greedily(scored, lambda pair, links: _keeps_dominance(pair, links, scored.descendants))


def assignment(scored: ScoredPairs) -> list[NodePair]:
    """The one-to-one links whose probabilities add up to the most."""
    from scipy.optimize import linear_sum_assignment

    weights = np.where(scored.probability >= scored.least, scored.probability, 0)
    rows, columns = linear_sum_assignment(weights, maximize=True)
    matched = set(zip(rows.tolist(), columns.tolist(), strict=True))
    return [*scored.pinned, *(pair for pair in scored.likely_pairs() if pair in matched)]


INFERENCES: dict[str, Callable[[ScoredPairs], list[NodePair]]] = {
    "threshold": threshold,
    "greedy": greedy,
    "assignment": assignment,
    "well-formed": well_formed,
}


def _link_greedily(scored: ScoredPairs, fits: Callable[[NodePair, list[NodePair]], bool]) -> list[NodePair]:
    """`fits` says whether a pair of free nodes may be added to the links so far."""
    links = list(scored.pinned)
    linked_sources = {source for source, _ in links}
    linked_targets = {target for _, target in links}
    for source, target in scored.likely_pairs():
        if source not in linked_sources and target not in linked_targets and fits((source, target), links):
            links.append((source, target))
            linked_sources.add(source)
            linked_targets.add(target)
    return links


def _keeps_dominance(pair: NodePair, links: list[NodePair], descendants: Sides[Bools]) -> bool:
    """Does every link lie below both of these nodes or below neither, and above both or above neither?"""
    source, target = pair
    for other_source, other_target in links:
        if descendants.source.item(source, other_source) != descendants.target.item(target, other_target):
            return False
        if descendants.source.item(other_source, source) != descendants.target.item(other_target, target):
            return False
    return True
