"""A link's score and its rivals: how likely each pair of predicates is to be linked, given the whole sentence.

The link model's last network has seen the guesses for all the other pairs. A logistic regression on held-out gold
then calibrates it (Platt scaling, with the pair's best rival as a second feature). So a pair has the same probability
in every candidate, and of the links that score 0.8, about eight in ten are right.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, sigmoid
from lfgalign.methods.principles.light_predicates import is_light
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking import Ranker
from lfgalign.methods.principles.ranking_terms import Weights
from lfgalign.model.alignment import Rival
from lfgalign.model.sides import Sides

SOME_CHANCE = 0.02  # the probability from which another partner is listed as a rival
_MOST_RIVALS = 5
_NEVER_QUITE_SURE = 1e-4


def _log_odds(ranker: Ranker) -> Floats:
    return np.asarray(np.log((ranker.probability + _NEVER_QUITE_SURE) / (1 - ranker.probability + _NEVER_QUITE_SURE)))


def _best_rival(ranker: Ranker) -> Floats:
    """The probability of the likeliest other pair that has one of the two predicates."""
    return np.maximum(_best_other_in_row(ranker.probability), _best_other_in_row(ranker.probability.T).T)


def _best_other_in_row(probability: Floats) -> Floats:
    ascending = np.sort(probability, axis=1)
    best = ascending[:, -1:]
    second = ascending[:, -2:-1] if probability.shape[1] > 1 else np.zeros_like(best)
    return np.where(probability == best, second, best)


FEATURES: dict[str, Callable[[Ranker], Floats]] = {"log-odds": _log_odds, "best rival": _best_rival}
CONSTANT = "constant"


class _Chance(NamedTuple):
    """Pairs of predicates sort with the likeliest first."""

    minus_probability: float
    source: int
    target: int


class Confidence:
    """The calibrated probabilities for one pair of readings. Without weights they are the link model's own."""

    def __init__(self, ranker: Ranker, weights: Weights) -> None:
        self.ranker, self._weights = ranker, weights

    @cached_property
    def probability(self) -> Floats:
        """For each source predicate with each target predicate."""
        if not self._weights:
            return self.ranker.probability
        log_odds = np.full(self.ranker.probability.shape, self._weights.get(CONSTANT, 0.0), np.float32)
        for name, feature in FEATURES.items():
            log_odds += self._weights.get(name, 0.0) * feature(self.ranker)
        return sigmoid(log_odds)

    def score(self, link: ProposedLink) -> float:
        """That of the link's cores; in a merge, with the share that went to light members."""
        p, q = self.ranker.cores(link)
        source, target = self.ranker.graphs
        score = self.probability.item(p, q)
        for member in link.source:
            if member != p and is_light(source, member, link.source):
                score += self.probability.item(member, q)
        for member in link.target:
            if member != q and is_light(target, member, link.target):
                score += self.probability.item(p, member)
        return min(score, 1.0)

    def rivals(self, link: ProposedLink) -> tuple[Rival, ...]:
        """The pairs with some chance that have a predicate of the link and one outside it, the likeliest first."""
        of_source, of_target = self._pairs_with_some_chance
        ranked = [pair for p in link.source for pair in of_source[p] if pair.target not in link.target]
        ranked += [pair for q in link.target for pair in of_target[q] if pair.source not in link.source]
        return tuple([Rival((p,), (q,), -minus_chance) for minus_chance, p, q in sorted(ranked)[:_MOST_RIVALS]])

    @cached_property
    def _pairs_with_some_chance(self) -> Sides[list[list[_Chance]]]:
        """Those that each predicate is in."""
        source_count, target_count = self.probability.shape
        pairs: Sides[list[list[_Chance]]] = Sides([[] for _ in range(source_count)], [[] for _ in range(target_count)])
        rows, columns = (self.probability >= SOME_CHANCE).nonzero()
        for pair in map(_Chance, (-self.probability[rows, columns]).tolist(), rows.tolist(), columns.tolist()):
            pairs.source[pair.source].append(pair)
            pairs.target[pair.target].append(pair)
        return pairs
