"""The neighbours of each item in its own sentence, as matrices with a row for each item that marks them."""

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.items import Items

# The kinds of close neighbour. Each kind in the source is tried with each kind in the target.
CLOSE_NEIGHBOURS = ("itself", "governor", "dependants", "sisters", "word before", "word after", "words nearby")


class Neighbours:
    """Where a kind of neighbour is graded, its weight falls off with the distance."""

    def __init__(self, items: Items) -> None:
        grammar = items.grammar
        itself = np.eye(len(items), dtype=np.float32)
        steps_back = np.subtract.outer(grammar.place, grammar.place).astype(np.float32)
        is_earlier, is_later = steps_back > 0, steps_back < 0

        self.governor: Floats = np.equal.outer(grammar.governor, np.arange(len(items))).astype(np.float32)
        self.grandparent = self.governor @ self.governor
        sisters = self.governor @ self.governor.T * (1 - itself)
        self.earlier_sisters, self.later_sisters = sisters * is_earlier, sisters * is_later

        path_up = _transitive(itself + self.governor)
        self.ancestors = path_up - itself
        self.descendants = self.ancestors.T
        depth = path_up.sum(axis=1)
        tree_distance = depth[:, None] + depth - 2 * path_up @ path_up.T
        self.near_in_tree = np.exp(tree_distance * np.float32(-0.6)) - itself

        in_reach = np.exp(np.abs(steps_back) * np.float32(-0.15))
        self.earlier_words, self.later_words = in_reach * is_earlier, in_reach * is_later
        self.place = items.measure("place in the sentence")

        close = {
            "itself": itself,
            "governor": self.governor,
            "dependants": self.governor.T,
            "sisters": sisters,
            "word before": steps_back == 1,
            "word after": steps_back == -1,
            "words nearby": (in_reach * in_reach - itself) / 2,
        }
        self.close: Floats = np.concatenate([close[kind] for kind in CLOSE_NEIGHBOURS], dtype=np.float32)


def _transitive(relation: Floats) -> Floats:
    """All that is reached in any number of steps. Each round doubles the number of steps taken."""
    while True:
        reached = np.minimum(relation @ relation, 1)
        if reached.sum() == relation.sum():
            return reached
        relation = reached
