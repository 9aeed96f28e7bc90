"""Bound the size of a tree. The limit on words does not: any number of phrases may stand above a single word."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from lfgalign.model.analysis import Analysis
from lfgalign.model.limits import MAX_WORDS

MAX_NODES = 2 * MAX_WORDS  # which a tree cannot exceed if all its phrases branch


class Thinned(NamedTuple):
    analysis: Analysis
    positions: Sequence[int]  # where each node of its tree stands in the whole tree


def thinned(analysis: Analysis, kept_ids: Collection[str]) -> Thinned:
    """The analysis as it is; or, if its tree is too large, without the phrases that do not branch.

    The root stays in any case, and so do the nodes with the `kept_ids`.
    """
    tree = analysis.tree
    if len(tree) <= MAX_NODES:
        return Thinned(analysis, range(len(tree)))

    daughters: dict[int, list[int]] = {}  # of the nodes that stay
    stand_ins: list[list[int]] = [[] for _ in tree]  # the node itself, or what takes its place
    for position in reversed(range(len(tree))):  # daughters come after their mother
        node = tree[position]
        below = [stand_in for daughter in node.children for stand_in in stand_ins[daughter]]
        if len(below) > 1 or node.word is not None or position == 0 or node.id in kept_ids:
            daughters[position] = below
            stand_ins[position] = [position]
        else:
            stand_ins[position] = below

    positions = sorted(daughters)
    new_position = {old: new for new, old in enumerate(positions)}
    nodes = []
    for position in positions:
        children = tuple(new_position[daughter] for daughter in daughters[position])
        nodes.append(tree[position]._replace(children=children, secondary=()))
    return Thinned(replace(analysis, tree=tuple(nodes)), positions)
