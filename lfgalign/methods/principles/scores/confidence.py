"""A link's score and its rivals, from the probabilities of `calibration.py`.

A pair of predicates has the same probability in every candidate, whether it is a link there or a rival. A merge's score
is the chance that it is right as it stands, with all its members.
"""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from lfgalign.evidence.arrays import Floats, sigmoid
from lfgalign.methods.principles.merges import MergeParts, parts_of
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.scores.calibration import calibrated, log_odds
from lfgalign.model.alignment import Rival
from lfgalign.model.graph import Graph
from lfgalign.model.sides import Sides

SOME_CHANCE = 0.02  # the probability from which another partner is listed as a rival
_MOST_RIVALS = 5
_SURE_CORE = 0.98  # the shares of light members may add up to 1


def merge_features(parts: MergeParts) -> dict[str, float]:
    """For the logistic regression that scores a merge."""
    return {
        "whole merge": 1.0,
        "whole merge: log-odds of its core": float(log_odds(min(parts.probability, _SURE_CORE))),
        "whole merge: log of its further members": math.log(math.prod(parts.further) + SOME_CHANCE),
        "whole merge: further members": len(parts.further),
    }


class Confidence:
    """Scores the links between two readings.

    Args:
        graphs: The readings' predicate graphs.
        of_items: The link model's probability, for each source item with each target item.
        weights: The model's `calibration`. Without any, the probabilities stay the link model's own.

    Attributes:
        probability: The calibrated one, for each source predicate with each target predicate.
    """

    def __init__(self, graphs: Sides[Graph], of_items: Floats, weights: Mapping[str, float]) -> None:
        self._graphs, self._weights = graphs, weights
        self.probability = calibrated(graphs, of_items, weights)

    def score(self, link: ProposedLink) -> float:
        """The probability that the link is right."""
        if len(link.source) == len(link.target) == 1:
            return self.probability.item(*link.source, *link.target)
        parts = parts_of(link, self._graphs, self.probability)
        if "whole merge" not in self._weights:
            return parts.probability * math.prod(parts.further)
        total = sum(self._weights.get(name, 0.0) * amount for name, amount in merge_features(parts).items())
        return float(sigmoid(np.asarray(total)))

    def rivals(self, link: ProposedLink) -> tuple[Rival, ...]:
        """The pairs with some chance that have a predicate of the link and one outside it, the likeliest first."""
        partners_of_source, partners_of_target = self._partners_with_some_chance
        rivals = []
        for p in link.source:
            for q in partners_of_source[p]:
                if q not in link.target:
                    rivals.append(Rival((p,), (q,), self.probability.item(p, q)))
        for q in link.target:
            for p in partners_of_target[q]:
                if p not in link.source:
                    rivals.append(Rival((p,), (q,), self.probability.item(p, q)))
        if len(rivals) > 1:
            rivals.sort(key=lambda rival: (-rival.score, rival.source, rival.target))
        return tuple(rivals[:_MOST_RIVALS])

    @cached_property
    def _partners_with_some_chance(self) -> Sides[list[list[int]]]:
        """Those of each predicate."""
        source_count, target_count = self.probability.shape
        partners: Sides[list[list[int]]] = Sides([[] for _ in range(source_count)], [[] for _ in range(target_count)])
        rows, columns = (self.probability >= SOME_CHANCE).nonzero()
        for p, q in zip(rows.tolist(), columns.tolist(), strict=True):
            partners.source[p].append(q)
            partners.target[q].append(p)
        return partners
